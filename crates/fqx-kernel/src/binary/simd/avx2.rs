//! One lane, multiplied by PCLMULQDQ.

use std::arch::x86_64::*;

use super::Simd;
use crate::binary::product::add_one_lane_product;

/// Exists only if the CPU has the instructions.
#[derive(Clone, Copy)]
pub(in crate::binary) struct Avx2(pub(super) ());

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn enabled<R>(body: impl FnOnce() -> R) -> R {
    body()
}

// SAFETY: the vector is 2 words, aligned to its size.
unsafe impl Simd for Avx2 {
    type Vector = __m128i;
    const WORDS: usize = 2;
    const FFT_WORDS: usize = 5500;

    #[inline(always)]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves the instructions.
        unsafe { enabled(body) }
    }

    #[inline(always)]
    fn clmul(self, a: u64, b: u64) -> u128 {
        // SAFETY: the token proves the instructions, and any 16 bytes are a `u128`.
        unsafe {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            std::mem::transmute::<__m128i, u128>(self.mul_low(a, b))
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn shl(self, a: __m128i, bits: usize) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_sllv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn shr(self, a: __m128i, bits: usize) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_srlv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_clmulepi64_si128::<0x00>(a, b) }
    }

    #[inline(always)]
    fn mul_high(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_clmulepi64_si128::<0x11>(a, b) }
    }

    #[inline(always)]
    fn mul_cross(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_clmulepi64_si128::<0x10>(a, b) }
    }

    #[inline(always)]
    fn lows(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_unpacklo_epi64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_unpackhi_epi64(a, b) }
    }

    #[inline(always)]
    fn straddle(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_alignr_epi8::<8>(b, a) }
    }

    #[inline(always)]
    fn carry(self, previous: __m128i, current: __m128i) -> __m128i {
        self.straddle(previous, current)
    }

    #[inline(always)]
    fn spread(self, a: __m128i) -> [__m128i; 2] {
        [self.mul_low(a, a), self.mul_high(a, a)]
    }

    #[inline(always)]
    fn load_short(self, words: &[u64]) -> __m128i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm_cvtsi64_si128(words.first().copied().unwrap_or(0) as i64) }
    }

    #[inline(always)]
    fn store_short(self, words: &mut [u64], a: __m128i) {
        if let Some(first) = words.first_mut() {
            // SAFETY: the token proves the instructions.
            *first = unsafe { _mm_cvtsi128_si64(a) } as u64;
        }
    }

    fn add_karatsuba_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        add_one_lane_product(self, out, a, b);
    }
}
