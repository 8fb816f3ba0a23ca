//! Four lanes. A factor has 26 bits in each half of its word, so a product takes four multiplications.

use std::arch::x86_64::*;

use super::{Digits, Job, Size, pair_at, pair_at_mut};
use crate::{Backend, InstructionSet};

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn new(backend: Backend) -> Self {
        assert_eq!(backend.instruction_set(), InstructionSet::Avx2);
        Self(())
    }

    #[target_feature(enable = "avx2,bmi2")]
    fn run(self, job: impl Job, size: impl Size) {
        job.run(self, size);
    }
}

const HALF_BITS: usize = 26;
const HALF_MASK: u64 = (1 << HALF_BITS) - 1;

pub(super) fn factor(word: u64) -> u64 {
    word & HALF_MASK | (word >> HALF_BITS & HALF_MASK) << 32
}

impl Digits for Avx2 {
    const LANES: usize = 4;
    type Word = __m256i;
    type Sum = [__m256i; 3];

    fn enter<J: Job>(self, job: J, size: impl Size) {
        // SAFETY: `self` proves the instructions.
        unsafe { self.run(job, size) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256i {
        // SAFETY: `self` proves the instructions, and the words are in bounds.
        unsafe { _mm256_loadu_si256(words[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: __m256i) {
        // SAFETY: `self` proves the instructions, and the words are in bounds.
        unsafe { _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn shl(self, a: __m256i, bits: usize) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_sllv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn shr(self, a: __m256i, bits: usize) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_srlv_epi64(a, self.splat(bits as u64)) }
    }

    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [__m256i; 2] {
        let lane = |i: usize| pair_at(words, start.wrapping_add(i * stride)).as_ptr().cast();
        // SAFETY: `self` proves the instructions, and each pointer is to two words.
        unsafe {
            let (even, odd) =
                (_mm256_loadu2_m128i(lane(2), lane(0)), _mm256_loadu2_m128i(lane(3), lane(1)));
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
        }
    }

    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, [a, b]: [__m256i; 2]) {
        // SAFETY: `self` proves the instructions, and each store is to two words.
        unsafe {
            let (even, odd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            let lanes = [
                _mm256_extracti128_si256::<0>(even),
                _mm256_extracti128_si256::<0>(odd),
                _mm256_extracti128_si256::<1>(even),
                _mm256_extracti128_si256::<1>(odd),
            ];
            for (i, lane) in lanes.into_iter().enumerate() {
                if let Some(pair) = pair_at_mut(words, start + i * stride) {
                    _mm_storeu_si128(pair.as_mut_ptr().cast(), lane);
                }
            }
        }
    }

    #[inline(always)]
    fn if_negative(self, sign: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (sign, a, b) =
                (_mm256_castsi256_pd(sign), _mm256_castsi256_pd(a), _mm256_castsi256_pd(b));
            _mm256_castpd_si256(_mm256_blendv_pd(b, a, sign))
        }
    }

    #[inline(always)]
    fn factor(self, a: __m256i) -> __m256i {
        let high = self.and(self.shl(a, 32 - HALF_BITS), self.splat(HALF_MASK << 32));
        self.or(self.and(a, self.splat(HALF_MASK)), high)
    }

    #[inline(always)]
    fn sum_of(self, a: __m256i) -> [__m256i; 3] {
        [a, self.splat(0), self.splat(0)]
    }

    #[inline(always)]
    fn mul_add(self, sum: [__m256i; 3], a: __m256i, b: __m256i) -> [__m256i; 3] {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (a_high, b_high) = (self.shr(a, 32), self.shr(b, 32));
            let middle = self.add(_mm256_mul_epu32(a, b_high), _mm256_mul_epu32(a_high, b));
            [
                self.add(sum[0], _mm256_mul_epu32(a, b)),
                self.add(sum[1], middle),
                self.add(sum[2], _mm256_mul_epu32(a_high, b_high)),
            ]
        }
    }

    #[inline(always)]
    fn parts(self, sum: [__m256i; 3]) -> (__m256i, __m256i) {
        let middle_low = self.shl(self.and(sum[1], self.splat(HALF_MASK)), HALF_BITS);
        (self.add(sum[0], middle_low), self.add(sum[2], self.shr(sum[1], HALF_BITS)))
    }
}
