//! Eight lanes, whose products IFMA adds up as low and high digits.

use std::arch::x86_64::*;

use super::{Digits, Job, Size};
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
    fn load_pairs(self, words: &[u64], stride: usize) -> [__m512i; 2] {
        let words = words[..stride.saturating_mul(7).saturating_add(2)].as_ptr();
        // SAFETY: `self` proves the instructions, and the words are in bounds.
        unsafe {
            let mut halves = [_mm512_setzero_si512(); 2];
            for (parity, half) in halves.iter_mut().enumerate() {
                let lane = |i: usize| words.add((2 * i + parity) * stride).cast();
                let (low, high) =
                    (_mm256_loadu2_m128i(lane(1), lane(0)), _mm256_loadu2_m128i(lane(3), lane(2)));
                *half = _mm512_inserti64x4::<1>(_mm512_castsi256_si512(low), high);
            }
            let [even, odd] = halves;
            [_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)]
        }
    }

    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], stride: usize, [a, b]: [__m512i; 2]) {
        let words = words[..stride.saturating_mul(7).saturating_add(2)].as_mut_ptr();
        // SAFETY: `self` proves the instructions, and the words are in bounds.
        unsafe {
            for (parity, half) in
                [(0, _mm512_unpacklo_epi64(a, b)), (1, _mm512_unpackhi_epi64(a, b))]
            {
                let lane = |i: usize| words.add((2 * i + parity) * stride).cast();
                _mm256_storeu2_m128i(lane(1), lane(0), _mm512_castsi512_si256(half));
                _mm256_storeu2_m128i(lane(3), lane(2), _mm512_extracti64x4_epi64::<1>(half));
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
