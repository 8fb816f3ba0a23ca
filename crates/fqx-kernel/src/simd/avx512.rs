//! Eight lanes, with AVX-512, its 52-bit multiplier, VPCLMULQDQ and GFNI.

use std::arch::x86_64::*;

use super::lanes::{pair_at, pair_at_mut};
use super::{Carryless, Floats, Lanes, Pclmul, Vector, features, intrinsics, operators};

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Lanes for Avx512 {
    const HAS_MUL52: bool = true;

    type Vector = Words;
    type Floats = Doubles;

    features!(Avx512, is_x86_feature_detected:
        "avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq", "vpclmulqdq", "gfni",
        "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512ifma", "avx512vnni",
        "avx512vbmi", "avx512vbmi2");

    intrinsics! {
        fn splat(self, word: u64) -> Words { Words(_mm512_set1_epi64(word as i64)) }
        fn splat_low(self, word: u64) -> Words { Words(_mm512_set1_epi32(word as i32)) }
    }

    #[inline(always)]
    fn load_short(self, words: &[u64]) -> Words {
        // SAFETY: `self` proves the instructions, and the mask keeps the access within the slice.
        Words(unsafe { _mm512_maskz_loadu_epi64(first_lanes(words.len()), words.as_ptr().cast()) })
    }

    #[inline(always)]
    fn load_repeating(self, words: &[u64], count: usize) -> Words {
        // SAFETY: `self` proves the instructions, and the slice has the words that are accessed.
        unsafe {
            match count {
                1 => self.splat(words[0]),
                2 => Words(_mm512_broadcast_i32x4(_mm_loadu_si128(words[..2].as_ptr().cast()))),
                4 => Words(_mm512_broadcast_i64x4(_mm256_loadu_si256(words[..4].as_ptr().cast()))),
                _ => self.load(words),
            }
        }
    }

    // Gather instructions are slower.
    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Words; 2] {
        let lane = |i: usize| pair_at(words, start.wrapping_add(i * stride)).as_ptr().cast();
        // SAFETY: `self` proves the instructions, and each pointer is to two words.
        unsafe {
            let even = _mm512_castsi256_si512(_mm256_loadu2_m128i(lane(2), lane(0)));
            let even = _mm512_inserti64x4::<1>(even, _mm256_loadu2_m128i(lane(6), lane(4)));
            let odd = _mm512_castsi256_si512(_mm256_loadu2_m128i(lane(3), lane(1)));
            let odd = _mm512_inserti64x4::<1>(odd, _mm256_loadu2_m128i(lane(7), lane(5)));
            [self.lows(Words(even), Words(odd)), self.highs(Words(even), Words(odd))]
        }
    }

    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, [a, b]: [Words; 2]) {
        let (even, odd) = (self.lows(a, b).0, self.highs(a, b).0);
        // SAFETY: `self` proves the instructions, and each store is to two words.
        unsafe {
            let cells = [
                _mm512_extracti32x4_epi32::<0>(even),
                _mm512_extracti32x4_epi32::<0>(odd),
                _mm512_extracti32x4_epi32::<1>(even),
                _mm512_extracti32x4_epi32::<1>(odd),
                _mm512_extracti32x4_epi32::<2>(even),
                _mm512_extracti32x4_epi32::<2>(odd),
                _mm512_extracti32x4_epi32::<3>(even),
                _mm512_extracti32x4_epi32::<3>(odd),
            ];
            for (i, &cell) in cells.iter().enumerate() {
                if let Some(pair) = pair_at_mut(words, start + i * stride) {
                    _mm_storeu_si128(pair.as_mut_ptr().cast(), cell);
                }
            }
        }
    }
}

/// A mask of `count` lanes, for fewer than eight, and never of more.
#[inline(always)]
fn first_lanes(count: usize) -> __mmask8 {
    (1u8 << (count % 8)) - 1
}

impl Carryless for Avx512 {
    #[inline(always)]
    fn clmul(self, a: u64, b: u64) -> u128 {
        Pclmul(()).clmul(a, b)
    }

    intrinsics! {
        fn mul_low(self, a: Words, b: Words) -> Words { Words(_mm512_clmulepi64_epi128::<0x00>(a.0, b.0)) }
        fn mul_high(self, a: Words, b: Words) -> Words { Words(_mm512_clmulepi64_epi128::<0x11>(a.0, b.0)) }
        fn mul_cross(self, a: Words, b: Words) -> Words { Words(_mm512_clmulepi64_epi128::<0x10>(a.0, b.0)) }
        fn lows(self, a: Words, b: Words) -> Words { Words(_mm512_unpacklo_epi64(a.0, b.0)) }
        fn highs(self, a: Words, b: Words) -> Words { Words(_mm512_unpackhi_epi64(a.0, b.0)) }
        fn straddle(self, a: Words, b: Words) -> Words { Words(_mm512_alignr_epi8::<8>(b.0, a.0)) }
    }

    #[inline(always)]
    fn carry(self, previous: Words, current: Words) -> Words {
        self.window::<7>(previous, current)
    }

    #[inline(always)]
    fn spread(self, a: Words) -> [Words; 2] {
        let mixed = self.permute(a, [0, 4, 1, 5, 2, 6, 3, 7]);
        [self.mul_low(mixed, mixed), self.mul_high(mixed, mixed)]
    }
}

/// What only this back end's own kernels use.
impl Avx512 {
    intrinsics! {
        /// Word i is word `from[i]` of `a`.
        pub(crate) fn permute(self, a: Words, from: [u64; 8]) -> Words {
            Words(_mm512_permutexvar_epi64(self.load(&from).0, a.0))
        }

        /// Byte i is byte `from[i]` of `a` if bit i of `keep` is set, and zero otherwise.
        pub(crate) fn permute_bytes(self, a: Words, from: Words, keep: u64) -> Words {
            Words(_mm512_maskz_permutexvar_epi8(keep, from.0, a.0))
        }

        /// Shifts each word up by its own count.
        pub(crate) fn shl_each(self, a: Words, bits: Words) -> Words { Words(_mm512_sllv_epi64(a.0, bits.0)) }

        /// Shifts each word down by its own count.
        pub(crate) fn shr_each(self, a: Words, bits: Words) -> Words { Words(_mm512_srlv_epi64(a.0, bits.0)) }

        /// Bit j of each byte is its inner product with byte 7 − j of the same word of `matrices`.
        pub(crate) fn map_bytes(self, a: Words, matrices: Words) -> Words {
            Words(_mm512_gf2p8affine_epi64_epi8::<0>(a.0, matrices.0))
        }

        /// Cell j of vector i becomes cell i of vector j.
        pub(crate) fn transpose_cells(self, [a, b, c, d]: [Words; 4]) -> [Words; 4] {
            let low = [_mm512_shuffle_i64x2::<0x44>(a.0, b.0), _mm512_shuffle_i64x2::<0x44>(c.0, d.0)];
            let high = [_mm512_shuffle_i64x2::<0xee>(a.0, b.0), _mm512_shuffle_i64x2::<0xee>(c.0, d.0)];
            [
                Words(_mm512_shuffle_i64x2::<0x88>(low[0], low[1])),
                Words(_mm512_shuffle_i64x2::<0xdd>(low[0], low[1])),
                Words(_mm512_shuffle_i64x2::<0x88>(high[0], high[1])),
                Words(_mm512_shuffle_i64x2::<0xdd>(high[0], high[1])),
            ]
        }

        /// Chooses among the sixteen lanes of `a` and `b`.
        fn select(self, a: Words, b: Words, lanes: [u64; 8]) -> Words {
            Words(_mm512_permutex2var_epi64(a.0, self.load(&lanes).0, b.0))
        }
    }

    /// The vector that starts at word `START` of `low` followed by `high`.
    #[inline(always)]
    pub(crate) fn window<const START: i32>(self, low: Words, high: Words) -> Words {
        // SAFETY: `self` proves the instructions.
        Words(unsafe { _mm512_alignr_epi64::<START>(high.0, low.0) })
    }

    /// Writes a vector from byte `at` on, where at least nine words are left.
    #[inline(always)]
    pub(crate) fn store_bytes(self, words: &mut [u64], at: usize, a: Words) {
        let words = &mut words[at / 8..][..9];
        // SAFETY: `self` proves the instructions, and 64 bytes from any of the first 8 fit.
        unsafe { _mm512_storeu_si512(words.as_mut_ptr().byte_add(at % 8).cast(), a.0) }
    }
}

/// Eight words.
#[derive(Clone, Copy)]
pub(crate) struct Words(__m512i);

operators!(Words: Add add _mm512_add_epi64, Sub sub _mm512_sub_epi64, BitAnd bitand _mm512_and_si512);
operators!(Words: BitOr bitor _mm512_or_si512, BitXor bitxor _mm512_xor_si512);

// SAFETY: the type is eight words.
unsafe impl Vector for Words {
    type Floats = Doubles;

    intrinsics! {
        fn as_floats(self) -> Doubles { Doubles(_mm512_castsi512_pd(self.0)) }
        fn shl(self, bits: usize) -> Self { Self(_mm512_sllv_epi64(self.0, _mm512_set1_epi64(bits as i64))) }
        fn shr(self, bits: usize) -> Self { Self(_mm512_srlv_epi64(self.0, _mm512_set1_epi64(bits as i64))) }
        fn reduce_once(self, bound: Self) -> Self { Self(_mm512_min_epu64(self.0, (self - bound).0)) }
        fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self {
            Self(_mm512_mask_add_epi64(self.0, _mm512_cmplt_epu64_mask(a.0, b.0), self.0, addend.0))
        }
        fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self {
            Self(_mm512_mask_sub_epi64(self.0, _mm512_test_epi64_mask(self.0, bits.0), self.0, subtrahend.0))
        }
        fn sub_halves(self, other: Self) -> Self { Self(_mm512_sub_epi32(self.0, other.0)) }
        fn mul_halves(self, other: Self) -> Self { Self(_mm512_mullo_epi32(self.0, other.0)) }
        fn min_halves(self, other: Self) -> Self { Self(_mm512_min_epu32(self.0, other.0)) }
        fn mul32(self, other: Self) -> Self { Self(_mm512_mul_epu32(self.0, other.0)) }
        fn mul64(self, other: Self) -> Self { Self(_mm512_mullo_epi64(self.0, other.0)) }
        fn add_low52(self, a: Self, b: Self) -> Self { Self(_mm512_madd52lo_epu64(self.0, a.0, b.0)) }
        fn add_high52(self, a: Self, b: Self) -> Self { Self(_mm512_madd52hi_epu64(self.0, a.0, b.0)) }
        fn add_short_products(self, a: Self, b: Self) -> Self { Self(_mm512_dpwssd_epi32(self.0, a.0, b.0)) }
    }

    #[inline(always)]
    fn store_short(self, words: &mut [u64]) {
        let mask = first_lanes(words.len());
        // SAFETY: `self` proves the instructions, and the mask keeps the access within the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask, self.0) }
    }

    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        let low = Avx512(()).select(self, other, [0, 8, 1, 9, 2, 10, 3, 11]);
        (low, Avx512(()).select(self, other, [4, 12, 5, 13, 6, 14, 7, 15]))
    }

    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        let even = Avx512(()).select(self, other, [0, 2, 4, 6, 8, 10, 12, 14]);
        (even, Avx512(()).select(self, other, [1, 3, 5, 7, 9, 11, 13, 15]))
    }
}

/// Eight doubles.
#[derive(Clone, Copy)]
pub(crate) struct Doubles(__m512d);

operators!(Doubles: Add add _mm512_add_pd, Sub sub _mm512_sub_pd, Mul mul _mm512_mul_pd);

impl Floats for Doubles {
    type Words = Words;

    intrinsics! {
        fn as_words(self) -> Words { Words(_mm512_castpd_si512(self.0)) }
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            Self(_mm512_fmadd_pd(self.0, factor.0, addend.0))
        }
        fn mul_sub_from(self, factor: Self, minuend: Self) -> Self {
            Self(_mm512_fnmadd_pd(self.0, factor.0, minuend.0))
        }
    }
}
