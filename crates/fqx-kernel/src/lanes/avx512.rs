//! Eight lanes, with AVX-512 and its 52-bit multiplier.

use std::arch::x86_64::*;

use super::{Floats, Lanes, Vector, operators};

/// Proof that the CPU runs [`InstructionSet::Avx512`](crate::InstructionSet::Avx512).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    /// # Safety
    ///
    /// The CPU must run the instruction set.
    pub(super) unsafe fn new() -> Self {
        Self(())
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 8;
    const HAS_MUL52: bool = true;

    type Vector = Words;
    type Floats = Doubles;

    #[inline(always)]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,adx,lzcnt,popcnt")]
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,avx512vnni")]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Words {
        // SAFETY: `self` proves that the CPU has the instructions.
        Words(unsafe { _mm512_set1_epi64(word as i64) })
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> Words {
        // SAFETY: `self` proves the instructions, and the slice has the words that are accessed.
        Words(unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) })
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Words {
        if words.len() >= 8 {
            return self.load(words);
        }
        // SAFETY: `self` proves the instructions, and the mask keeps the access within the slice.
        Words(unsafe { _mm512_maskz_loadu_epi64(mask(words.len()), words.as_ptr().cast()) })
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
}

/// Selects the first `count` lanes.
#[inline(always)]
fn mask(count: usize) -> __mmask8 {
    ((1u32 << count.min(8)) - 1) as __mmask8
}

/// Eight words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words(pub(super) __m512i);

operators!(Words: Add add _mm512_add_epi64, Sub sub _mm512_sub_epi64);
operators!(Words: BitAnd bitand _mm512_and_si512, BitOr bitor _mm512_or_si512);

impl Words {
    /// Chooses among the sixteen lanes of `self` and `other`.
    #[inline(always)]
    fn select(self, other: Self, lanes: [u64; 8]) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_permutex2var_epi64(self.0, Avx512(()).load(&lanes).0, other.0) })
    }
}

impl Vector for Words {
    type Floats = Doubles;

    #[inline(always)]
    fn as_floats(self) -> Doubles {
        // SAFETY: `self` proves that the CPU has the instructions.
        Doubles(unsafe { _mm512_castsi512_pd(self.0) })
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has the words that are accessed.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64]) {
        if words.len() >= 8 {
            return self.store(words);
        }
        // SAFETY: `self` proves the instructions, and the mask keeps the access within the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask(words.len()), self.0) }
    }

    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_sllv_epi64(self.0, _mm512_set1_epi64(bits.into())) })
    }

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_srlv_epi64(self.0, _mm512_set1_epi64(bits.into())) })
    }

    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_min_epu64(self.0, (self - bound).0) })
    }

    #[inline(always)]
    fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe {
            _mm512_mask_add_epi64(self.0, _mm512_cmplt_epu64_mask(a.0, b.0), self.0, addend.0)
        })
    }

    #[inline(always)]
    fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe {
            _mm512_mask_sub_epi64(
                self.0,
                _mm512_test_epi64_mask(self.0, bits.0),
                self.0,
                subtrahend.0,
            )
        })
    }

    #[inline(always)]
    fn mul32(self, other: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_mul_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn mul64(self, other: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_mullo_epi64(self.0, other.0) })
    }

    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_madd52lo_epu64(self.0, a.0, b.0) })
    }

    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_madd52hi_epu64(self.0, a.0, b.0) })
    }

    #[inline(always)]
    fn add_short_products(self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_dpwssd_epi32(self.0, a.0, b.0) })
    }

    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        (
            self.select(other, [0, 8, 1, 9, 2, 10, 3, 11]),
            self.select(other, [4, 12, 5, 13, 6, 14, 7, 15]),
        )
    }

    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        (
            self.select(other, [0, 2, 4, 6, 8, 10, 12, 14]),
            self.select(other, [1, 3, 5, 7, 9, 11, 13, 15]),
        )
    }
}

/// Eight doubles.
#[derive(Clone, Copy)]
pub(crate) struct Doubles(__m512d);

operators!(Doubles: Add add _mm512_add_pd, Sub sub _mm512_sub_pd, Mul mul _mm512_mul_pd);

impl Floats for Doubles {
    type Words = Words;

    #[inline(always)]
    fn as_words(self) -> Words {
        // SAFETY: `self` proves that the CPU has the instructions.
        Words(unsafe { _mm512_castpd_si512(self.0) })
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_fmadd_pd(self.0, factor.0, addend.0) })
    }

    #[inline(always)]
    fn mul_sub_from(self, factor: Self, minuend: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm512_fnmadd_pd(self.0, factor.0, minuend.0) })
    }
}
