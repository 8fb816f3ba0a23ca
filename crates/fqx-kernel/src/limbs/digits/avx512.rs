//! Eight lanes, whose products IFMA adds up as low and high digits.

use std::arch::x86_64::*;

use super::{Digits, Job, Size, pair_at, pair_at_mut};
use crate::{Backend, InstructionSet};

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    pub(super) fn new(backend: Backend) -> Self {
        assert_eq!(backend.instruction_set(), InstructionSet::Avx512);
        Self(())
    }

    #[target_feature(enable = "avx2,bmi2,avx512f,avx512dq,avx512vl,avx512ifma")]
    fn run(self, job: impl Job, size: impl Size) {
        job.run(self, size);
    }
}

impl Digits for Avx512 {
    const LANES: usize = 8;
    type Word = __m512i;
    type Sum = (__m512i, __m512i);

    fn enter<J: Job>(self, job: J, size: impl Size) {
        // SAFETY: `self` proves the instructions.
        unsafe { self.run(job, size) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the words are in bounds.
        unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: __m512i) {
        // SAFETY: `self` proves the instructions, and the words are in bounds.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn shl(self, a: __m512i, bits: usize) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_sllv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn shr(self, a: __m512i, bits: usize) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_srlv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [__m512i; 2] {
        let lane = |i: usize| pair_at(words, start.wrapping_add(i * stride)).as_ptr().cast();
        // SAFETY: `self` proves the instructions, and each pointer is to two words.
        unsafe {
            let mut halves = [_mm512_setzero_si512(); 2];
            for (i, half) in halves.iter_mut().enumerate() {
                let low = _mm512_castsi256_si512(_mm256_loadu2_m128i(lane(i + 2), lane(i)));
                *half = _mm512_inserti64x4::<1>(low, _mm256_loadu2_m128i(lane(i + 6), lane(i + 4)));
            }
            let [even, odd] = halves;
            [_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)]
        }
    }

    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, [a, b]: [__m512i; 2]) {
        // SAFETY: `self` proves the instructions, and each store is to two words.
        unsafe {
            let (even, odd) = (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
            let lanes = [
                _mm512_extracti32x4_epi32::<0>(even),
                _mm512_extracti32x4_epi32::<0>(odd),
                _mm512_extracti32x4_epi32::<1>(even),
                _mm512_extracti32x4_epi32::<1>(odd),
                _mm512_extracti32x4_epi32::<2>(even),
                _mm512_extracti32x4_epi32::<2>(odd),
                _mm512_extracti32x4_epi32::<3>(even),
                _mm512_extracti32x4_epi32::<3>(odd),
            ];
            for (i, lane) in lanes.into_iter().enumerate() {
                if let Some(pair) = pair_at_mut(words, start + i * stride) {
                    _mm_storeu_si128(pair.as_mut_ptr().cast(), lane);
                }
            }
        }
    }

    #[inline(always)]
    fn if_negative(self, sign: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_mask_blend_epi64(_mm512_movepi64_mask(sign), b, a) }
    }

    #[inline(always)]
    fn factor(self, a: __m512i) -> __m512i {
        // IFMA ignores the top 12 bits.
        a
    }

    #[inline(always)]
    fn sum_of(self, a: __m512i) -> (__m512i, __m512i) {
        (a, self.splat(0))
    }

    #[inline(always)]
    fn mul_add(self, sum: (__m512i, __m512i), a: __m512i, b: __m512i) -> (__m512i, __m512i) {
        // SAFETY: `self` proves the instructions.
        unsafe { (_mm512_madd52lo_epu64(sum.0, a, b), _mm512_madd52hi_epu64(sum.1, a, b)) }
    }

    #[inline(always)]
    fn parts(self, sum: (__m512i, __m512i)) -> (__m512i, __m512i) {
        sum
    }
}
