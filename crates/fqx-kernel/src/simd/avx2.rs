//! Four lanes, with AVX2. Products of 52 bits come from fused multiply-adds of doubles.

use std::arch::x86_64::*;

use super::lanes::{pair_at, pair_at_mut};
use super::{
    Avx2Pclmul, Carryless, Floats, LOW_52, Lanes, Vector, features, intrinsics, operators,
};

const TWO_52: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Lanes for Avx2 {
    type Vector = Words;
    type Floats = Doubles;

    features!(Avx2, is_x86_feature_detected: "avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt");

    intrinsics! {
        fn splat(self, word: u64) -> Words { Words(_mm256_set1_epi64x(word as i64)) }
        fn splat_low(self, word: u64) -> Words { Words(_mm256_set1_epi32(word as i32)) }
    }

    #[inline(always)]
    fn load_short(self, words: &[u64]) -> Words {
        let mask = self.load(&[!0, !0, !0, 0, 0, 0, 0][3 - words.len() % 4..]);
        // SAFETY: `self` proves the instructions, and the mask keeps the access within the slice.
        Words(unsafe { _mm256_maskload_epi64(words.as_ptr().cast(), mask.0) })
    }

    #[inline(always)]
    fn load_repeating(self, words: &[u64], count: usize) -> Words {
        match count {
            1 => self.splat(words[0]),
            // SAFETY: `self` proves the instructions, and the slice has the two words.
            2 => Words(unsafe {
                _mm256_broadcastsi128_si256(_mm_loadu_si128(words[..2].as_ptr().cast()))
            }),
            _ => self.load(words),
        }
    }

    // Gather instructions are slower.
    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Words; 2] {
        let lane = |i: usize| pair_at(words, start.wrapping_add(i * stride)).as_ptr().cast();
        // SAFETY: `self` proves the instructions, and each pointer is to two words.
        unsafe {
            let even = _mm256_loadu2_m128i(lane(2), lane(0));
            let odd = _mm256_loadu2_m128i(lane(3), lane(1));
            [Words(_mm256_unpacklo_epi64(even, odd)), Words(_mm256_unpackhi_epi64(even, odd))]
        }
    }

    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, [a, b]: [Words; 2]) {
        // SAFETY: `self` proves the instructions, and each store is to two words.
        unsafe {
            let (even, odd) = (_mm256_unpacklo_epi64(a.0, b.0), _mm256_unpackhi_epi64(a.0, b.0));
            let cells: [[__m128i; 2]; 2] = std::mem::transmute([even, odd]);
            for i in 0..4 {
                if let Some(pair) = pair_at_mut(words, start + i * stride) {
                    _mm_storeu_si128(pair.as_mut_ptr().cast(), cells[i % 2][i / 2]);
                }
            }
        }
    }
}

/// The same vectors as two cells, multiplied by VPCLMULQDQ.
#[derive(Clone, Copy)]
pub(crate) struct Vpclmul(());

impl Lanes for Vpclmul {
    type Vector = Words;
    type Floats = Doubles;

    features!(Vpclmul, is_x86_feature_detected:
        "avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq", "vpclmulqdq");

    #[inline(always)]
    fn splat(self, word: u64) -> Words {
        Avx2(()).splat(word)
    }

    #[inline(always)]
    fn load_short(self, words: &[u64]) -> Words {
        Avx2(()).load_short(words)
    }
}

impl From<Vpclmul> for Avx2Pclmul {
    fn from(_: Vpclmul) -> Self {
        Self(())
    }
}

impl Vpclmul {
    intrinsics! {
        /// The low cells of both, and their high cells.
        pub(crate) fn transpose_cells(self, [a, b]: [Words; 2]) -> [Words; 2] {
            let low = _mm256_permute2x128_si256::<0x20>(a.0, b.0);
            [Words(low), Words(_mm256_permute2x128_si256::<0x31>(a.0, b.0))]
        }
    }
}

impl Carryless for Vpclmul {
    #[inline(always)]
    fn clmul(self, a: u64, b: u64) -> u128 {
        Avx2Pclmul::from(self).clmul(a, b)
    }

    intrinsics! {
        fn mul_low(self, a: Words, b: Words) -> Words { Words(_mm256_clmulepi64_epi128::<0x00>(a.0, b.0)) }
        fn mul_high(self, a: Words, b: Words) -> Words { Words(_mm256_clmulepi64_epi128::<0x11>(a.0, b.0)) }
        fn mul_cross(self, a: Words, b: Words) -> Words { Words(_mm256_clmulepi64_epi128::<0x10>(a.0, b.0)) }
        fn lows(self, a: Words, b: Words) -> Words { Words(_mm256_unpacklo_epi64(a.0, b.0)) }
        fn highs(self, a: Words, b: Words) -> Words { Words(_mm256_unpackhi_epi64(a.0, b.0)) }
        fn straddle(self, a: Words, b: Words) -> Words { Words(_mm256_alignr_epi8::<8>(b.0, a.0)) }
        fn carry(self, previous: Words, current: Words) -> Words {
            self.straddle(Words(_mm256_permute2x128_si256::<0x21>(previous.0, current.0)), current)
        }
        fn spread(self, a: Words) -> [Words; 2] {
            let mixed = Words(_mm256_permute4x64_epi64::<0b11_01_10_00>(a.0));
            [self.mul_low(mixed, mixed), self.mul_high(mixed, mixed)]
        }
    }
}

/// Four words.
#[derive(Clone, Copy)]
pub(crate) struct Words(__m256i);

operators!(Words: Add add _mm256_add_epi64, Sub sub _mm256_sub_epi64, BitAnd bitand _mm256_and_si256);
operators!(Words: BitOr bitor _mm256_or_si256, BitXor bitxor _mm256_xor_si256);

impl Words {
    #[inline(always)]
    fn lanes(self) -> Avx2 {
        Avx2(())
    }

    /// The low 52 bits, as doubles.
    #[inline(always)]
    fn to_doubles(self) -> Doubles {
        let offset = self.lanes().splat_float(TWO_52);
        (self & self.lanes().splat(LOW_52) | offset.as_words()).as_floats() - offset
    }

    /// The product of the low 52 bits as `(low, high)`, where `low` is signed and at most 2^51 in size.
    #[inline(always)]
    fn mul52(self, other: Self) -> (Self, Self) {
        let (lanes, a, b) = (self.lanes(), self.to_doubles(), other.to_doubles());
        // Adding 2^104 rounds to a multiple of 2^52, and adding 1.5 · 2^52 fixes the exponent.
        let (high_offset, low_offset) =
            (lanes.splat_float(TWO_52 * TWO_52), lanes.splat_float(1.5 * TWO_52));
        let high = a.mul_add(b, high_offset);
        let low = a.mul_add(b, high_offset - high) + low_offset;
        (low.as_words() - low_offset.as_words(), high.as_words() - high_offset.as_words())
    }
}

// `store_short` keeps its default, since a masked store is very slow on AMD processors.
// SAFETY: the type is four words.
unsafe impl Vector for Words {
    type Floats = Doubles;

    intrinsics! {
        fn as_floats(self) -> Doubles { Doubles(_mm256_castsi256_pd(self.0)) }
        fn shl(self, bits: usize) -> Self { Self(_mm256_sllv_epi64(self.0, _mm256_set1_epi64x(bits as i64))) }
        fn shr(self, bits: usize) -> Self { Self(_mm256_srlv_epi64(self.0, _mm256_set1_epi64x(bits as i64))) }
        fn zip(self, other: Self) -> (Self, Self) {
            let (even, odd) = (_mm256_unpacklo_epi64(self.0, other.0), _mm256_unpackhi_epi64(self.0, other.0));
            let low = _mm256_permute2x128_si256::<0x20>(even, odd);
            (Self(low), Self(_mm256_permute2x128_si256::<0x31>(even, odd)))
        }
        fn unzip(self, other: Self) -> (Self, Self) {
            let low = _mm256_permute2x128_si256::<0x20>(self.0, other.0);
            let high = _mm256_permute2x128_si256::<0x31>(self.0, other.0);
            (Self(_mm256_unpacklo_epi64(low, high)), Self(_mm256_unpackhi_epi64(low, high)))
        }
        fn reduce_once(self, bound: Self) -> Self {
            let difference = (self - bound).as_floats().0;
            Doubles(_mm256_blendv_pd(difference, self.as_floats().0, difference)).as_words()
        }
        fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self {
            let sign = self.lanes().splat(1 << 63);
            self + (addend & Self(_mm256_cmpgt_epi64((b + sign).0, (a + sign).0)))
        }
        fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self {
            let clear = _mm256_cmpeq_epi64((self & bits).0, _mm256_setzero_si256());
            self - Self(_mm256_andnot_si256(clear, subtrahend.0))
        }
        fn sub_halves(self, other: Self) -> Self { Self(_mm256_sub_epi32(self.0, other.0)) }
        fn mul_halves(self, other: Self) -> Self { Self(_mm256_mullo_epi32(self.0, other.0)) }
        fn min_halves(self, other: Self) -> Self { Self(_mm256_min_epu32(self.0, other.0)) }
        fn mul32(self, other: Self) -> Self { Self(_mm256_mul_epu32(self.0, other.0)) }
        fn add_short_products(self, a: Self, b: Self) -> Self {
            Self(_mm256_add_epi32(self.0, _mm256_madd_epi16(a.0, b.0)))
        }
    }

    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        self + (a.mul52(b).0 & self.lanes().splat(LOW_52))
    }

    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        let (low, high) = a.mul52(b);
        self + high - low.shr(63)
    }
}

/// Four doubles.
#[derive(Clone, Copy)]
pub(crate) struct Doubles(__m256d);

operators!(Doubles: Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd);

impl Floats for Doubles {
    type Words = Words;

    intrinsics! {
        fn as_words(self) -> Words { Words(_mm256_castpd_si256(self.0)) }
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            Self(_mm256_fmadd_pd(self.0, factor.0, addend.0))
        }
        fn mul_sub_from(self, factor: Self, minuend: Self) -> Self {
            Self(_mm256_fnmadd_pd(self.0, factor.0, minuend.0))
        }
    }
}
