//! One lane, in plain Rust.

use super::{DIGIT_BITS, DIGIT_MASK, Digits, Job, Size, pair_at, pair_at_mut};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Digits for Portable {
    const LANES: usize = 1;
    type Word = u64;
    type Sum = u128;

    #[inline(never)]
    fn enter<J: Job>(self, job: J, size: impl Size) {
        job.run(self, size);
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: u64) {
        words[0] = a;
    }

    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, _stride: usize) -> [u64; 2] {
        let pair = pair_at(words, start);
        [pair[0], pair[1]]
    }

    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], start: usize, _stride: usize, [a, b]: [u64; 2]) {
        if let Some(pair) = pair_at_mut(words, start) {
            pair.copy_from_slice(&[a, b]);
        }
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn shl(self, a: u64, bits: usize) -> u64 {
        a << bits
    }

    #[inline(always)]
    fn shr(self, a: u64, bits: usize) -> u64 {
        a >> bits
    }

    #[inline(always)]
    fn if_negative(self, sign: u64, a: u64, b: u64) -> u64 {
        std::hint::select_unpredictable(sign >> 63 == 1, a, b)
    }

    #[inline(always)]
    fn factor(self, a: u64) -> u64 {
        a & DIGIT_MASK
    }

    #[inline(always)]
    fn sum_of(self, a: u64) -> u128 {
        a.into()
    }

    #[inline(always)]
    fn mul_add(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }

    #[inline(always)]
    fn parts(self, sum: u128) -> (u64, u64) {
        (sum as u64 & DIGIT_MASK, (sum >> DIGIT_BITS) as u64)
    }
}
