//! Between lanes and records of several words, two words at a time. Gather instructions are slower.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::num::Wrapping;

#[cfg(target_arch = "x86_64")]
use super::{Avx2, Avx512, avx2, avx512};
use super::{Lanes, Portable};

pub(crate) trait Pairs: Lanes {
    /// The two words at start + i·stride in lane i, or zeros if there are none. Indices wrap.
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Self::Vector; 2];

    /// The reverse, which drops what has no place.
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, pair: [Self::Vector; 2]);
}

impl Pairs for Portable {
    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, _stride: usize) -> [Self::Vector; 2] {
        let pair = pair_at(words, start);
        [pair[0], pair[1]].map(Wrapping)
    }

    #[inline(always)]
    fn store_pairs(
        self,
        words: &mut [u64],
        start: usize,
        _stride: usize,
        [a, b]: [Self::Vector; 2],
    ) {
        if let Some(pair) = pair_at_mut(words, start) {
            pair.copy_from_slice(&[a.0, b.0]);
        }
    }
}

#[cfg(target_arch = "x86_64")]
impl Pairs for Avx2 {
    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Self::Vector; 2] {
        let lane = |i: usize| pair_at(words, start.wrapping_add(i * stride)).as_ptr().cast();
        // SAFETY: `self` proves the instructions, and each pointer is to two words.
        unsafe {
            let (even, odd) =
                (_mm256_loadu2_m128i(lane(2), lane(0)), _mm256_loadu2_m128i(lane(3), lane(1)));
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)].map(avx2::Words)
        }
    }

    #[inline(always)]
    fn store_pairs(
        self,
        words: &mut [u64],
        start: usize,
        stride: usize,
        [a, b]: [Self::Vector; 2],
    ) {
        // SAFETY: `self` proves the instructions, and each store is to two words.
        unsafe {
            let (even, odd) = (_mm256_unpacklo_epi64(a.0, b.0), _mm256_unpackhi_epi64(a.0, b.0));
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
}

#[cfg(target_arch = "x86_64")]
impl Pairs for Avx512 {
    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Self::Vector; 2] {
        let lane = |i: usize| pair_at(words, start.wrapping_add(i * stride)).as_ptr().cast();
        // SAFETY: `self` proves the instructions, and each pointer is to two words.
        unsafe {
            let mut halves = [_mm512_setzero_si512(); 2];
            for (i, half) in halves.iter_mut().enumerate() {
                let low = _mm512_castsi256_si512(_mm256_loadu2_m128i(lane(i + 2), lane(i)));
                *half = _mm512_inserti64x4::<1>(low, _mm256_loadu2_m128i(lane(i + 6), lane(i + 4)));
            }
            let [even, odd] = halves;
            [_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)].map(avx512::Words)
        }
    }

    #[inline(always)]
    fn store_pairs(
        self,
        words: &mut [u64],
        start: usize,
        stride: usize,
        [a, b]: [Self::Vector; 2],
    ) {
        // SAFETY: `self` proves the instructions, and each store is to two words.
        unsafe {
            let (even, odd) = (_mm512_unpacklo_epi64(a.0, b.0), _mm512_unpackhi_epi64(a.0, b.0));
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
}

#[inline(always)]
fn pair_at(words: &[u64], index: usize) -> &[u64] {
    if index < words.len().saturating_sub(1) { &words[index..index + 2] } else { &[0; 2] }
}

#[inline(always)]
fn pair_at_mut(words: &mut [u64], index: usize) -> Option<&mut [u64]> {
    (index < words.len().saturating_sub(1)).then(|| &mut words[index..index + 2])
}
