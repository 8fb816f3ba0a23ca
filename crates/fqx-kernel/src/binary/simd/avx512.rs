//! Four lanes, multiplied by VPCLMULQDQ.

use std::arch::x86_64::*;

use super::Simd;
use crate::binary::product::add_four_lane_product;

/// Exists only if the CPU has the instructions.
#[derive(Clone, Copy)]
pub(in crate::binary) struct Avx512(pub(super) ());

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vbmi2")]
#[target_feature(enable = "vpclmulqdq,gfni")]
fn enabled<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// A mask of at most `count` words.
#[inline(always)]
fn first_words(count: usize) -> __mmask8 {
    (1u8 << (count % 8)) - 1
}

impl Avx512 {
    /// Word i is word `from[i]` of `a`.
    #[inline(always)]
    pub(in crate::binary) fn permute(self, a: __m512i, from: [u64; 8]) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_permutexvar_epi64(self.load(&from, 0), a) }
    }

    /// Byte i is byte `from[i]` of `a` if bit i of `keep` is set, and zero otherwise.
    #[inline(always)]
    pub(in crate::binary) fn permute_bytes(self, a: __m512i, from: __m512i, keep: u64) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_maskz_permutexvar_epi8(keep, from, a) }
    }

    /// Shifts each word up by its own count.
    #[inline(always)]
    pub(in crate::binary) fn shl_each(self, a: __m512i, bits: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_sllv_epi64(a, bits) }
    }

    /// Shifts each word down by its own count.
    #[inline(always)]
    pub(in crate::binary) fn shr_each(self, a: __m512i, bits: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_srlv_epi64(a, bits) }
    }

    /// Bit j of each byte is its inner product with byte 7 − j of the same word of `matrices`.
    #[inline(always)]
    pub(in crate::binary) fn map_bytes(self, a: __m512i, matrices: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(a, matrices) }
    }

    /// The vector that starts at byte `at`, where at least nine words are left.
    #[inline(always)]
    pub(in crate::binary) fn load_bytes(self, words: &[u64], at: usize) -> __m512i {
        let words = &words[at / 8..][..9];
        // SAFETY: the token proves the instructions, and 64 bytes from any of the first 8 fit.
        unsafe { _mm512_loadu_si512(words.as_ptr().byte_add(at % 8).cast()) }
    }

    /// Writes a vector from byte `at` on, where at least nine words are left.
    #[inline(always)]
    pub(in crate::binary) fn store_bytes(self, words: &mut [u64], at: usize, a: __m512i) {
        let words = &mut words[at / 8..][..9];
        // SAFETY: the token proves the instructions, and 64 bytes from any of the first 8 fit.
        unsafe { _mm512_storeu_si512(words.as_mut_ptr().byte_add(at % 8).cast(), a) }
    }

    /// The vector that starts at word `START` of `low` followed by `high`.
    #[inline(always)]
    pub(in crate::binary) fn window<const START: i32>(
        self,
        low: __m512i,
        high: __m512i,
    ) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_alignr_epi64::<START>(high, low) }
    }

    /// Lane j of vector i becomes lane i of vector j.
    #[inline(always)]
    pub(in crate::binary) fn transpose_lanes(self, [a, b, c, d]: [__m512i; 4]) -> [__m512i; 4] {
        // SAFETY: the token proves the instructions.
        unsafe {
            let low = [_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0x44>(c, d)];
            let high = [_mm512_shuffle_i64x2::<0xee>(a, b), _mm512_shuffle_i64x2::<0xee>(c, d)];
            [
                _mm512_shuffle_i64x2::<0x88>(low[0], low[1]),
                _mm512_shuffle_i64x2::<0xdd>(low[0], low[1]),
                _mm512_shuffle_i64x2::<0x88>(high[0], high[1]),
                _mm512_shuffle_i64x2::<0xdd>(high[0], high[1]),
            ]
        }
    }
}

// SAFETY: the vector is 8 words, aligned to its size.
unsafe impl Simd for Avx512 {
    type Vector = __m512i;
    const WORDS: usize = 8;
    const FFT_WORDS: usize = 6000;

    #[inline(always)]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves the instructions.
        unsafe { enabled(body) }
    }

    #[inline(always)]
    fn clmul(self, a: u64, b: u64) -> u128 {
        super::Avx2(()).clmul(a, b)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn shl(self, a: __m512i, bits: usize) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_sllv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn shr(self, a: __m512i, bits: usize) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_srlv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_clmulepi64_epi128::<0x00>(a, b) }
    }

    #[inline(always)]
    fn mul_high(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_clmulepi64_epi128::<0x11>(a, b) }
    }

    #[inline(always)]
    fn mul_cross(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_clmulepi64_epi128::<0x10>(a, b) }
    }

    #[inline(always)]
    fn lows(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_unpacklo_epi64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_unpackhi_epi64(a, b) }
    }

    #[inline(always)]
    fn straddle(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_alignr_epi8::<8>(b, a) }
    }

    #[inline(always)]
    fn carry(self, previous: __m512i, current: __m512i) -> __m512i {
        // SAFETY: the token proves the instructions.
        unsafe { _mm512_alignr_epi64::<7>(current, previous) }
    }

    #[inline(always)]
    fn spread(self, a: __m512i) -> [__m512i; 2] {
        let mixed = self.permute(a, [0, 4, 1, 5, 2, 6, 3, 7]);
        [self.mul_low(mixed, mixed), self.mul_high(mixed, mixed)]
    }

    #[inline(always)]
    fn load_short(self, words: &[u64]) -> __m512i {
        // SAFETY: the token proves the instructions, and the mask keeps to the slice.
        unsafe { _mm512_maskz_loadu_epi64(first_words(words.len()), words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_short(self, words: &mut [u64], a: __m512i) {
        // SAFETY: the token proves the instructions, and the mask keeps to the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), first_words(words.len()), a) }
    }

    fn add_karatsuba_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        add_four_lane_product(self, out, a, b);
    }
}
