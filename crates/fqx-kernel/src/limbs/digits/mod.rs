//! Lanes of 52-bit digits, and exact sums of their products, on each instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use super::size::{Size, SizedJob};
use crate::{Backend, InstructionSet};

pub(super) const DIGIT_BITS: usize = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// The most lanes that any back end has.
pub(super) const MAX_LANES: usize = 8;
/// How many products a sum holds, with room left to add two such sums and a carry in a word.
pub(super) const MAX_PRODUCTS: usize = 2000;

/// An instruction set. A value proves that the CPU runs it.
///
/// A *factor* is a digit laid out as the multiplier wants it.
pub(super) trait Digits: Copy {
    const LANES: usize;
    /// A word in each lane.
    type Word: Copy;
    /// A sum of products in each lane.
    type Sum: Copy;

    /// Runs `job` in a function of its own that may use these instructions.
    fn enter<J: Job>(self, job: J, size: impl Size);

    fn splat(self, word: u64) -> Self::Word;
    fn load(self, words: &[u64]) -> Self::Word;
    fn store(self, words: &mut [u64], a: Self::Word);
    /// The two words at start + i·stride in lane i, or zeros if there are none. Indices wrap.
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Self::Word; 2];
    /// The reverse, which drops what has no place.
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, pair: [Self::Word; 2]);

    fn add(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn sub(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn and(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn or(self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// A shift by fewer than 64 bits.
    fn shl(self, a: Self::Word, bits: usize) -> Self::Word;
    /// A shift by fewer than 64 bits.
    fn shr(self, a: Self::Word, bits: usize) -> Self::Word;
    /// `a` where the top bit of `sign` is set, and `b` elsewhere.
    fn if_negative(self, sign: Self::Word, a: Self::Word, b: Self::Word) -> Self::Word;

    /// The low digit of `a`, as a factor.
    fn factor(self, a: Self::Word) -> Self::Word;
    /// The sum with the value `a`, which counts as a product for each 2^52.
    fn sum_of(self, a: Self::Word) -> Self::Sum;
    /// Adds the product of two factors.
    fn mul_add(self, sum: Self::Sum, a: Self::Word, b: Self::Word) -> Self::Sum;
    /// Words with sum = low + high·2^52. The low one may exceed a digit.
    fn parts(self, sum: Self::Sum) -> (Self::Word, Self::Word);

    #[inline(always)]
    fn zero_sum(self) -> Self::Sum {
        self.sum_of(self.splat(0))
    }

    /// The low digit of the product of two factors, as a factor.
    #[inline(always)]
    fn mul_low(self, a: Self::Word, b: Self::Word) -> Self::Word {
        self.factor(self.parts(self.mul_add(self.zero_sum(), a, b)).0)
    }

    /// The low digit of `a`, and the rest.
    #[inline(always)]
    fn split(self, a: Self::Word) -> (Self::Word, Self::Word) {
        (self.and(a, self.splat(DIGIT_MASK)), self.shr(a, DIGIT_BITS))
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

/// The low digit of `word` as a factor of `backend`, for tables.
pub(super) fn factor(backend: Backend, word: u64) -> u64 {
    match backend.instruction_set() {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => avx2::factor(word),
        _ => word & DIGIT_MASK,
    }
}

pub(super) fn lanes(backend: Backend) -> usize {
    match backend.instruction_set() {
        InstructionSet::Portable => portable::Portable::LANES,
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => avx2::Avx2::LANES,
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => avx512::Avx512::LANES,
    }
}

/// A kernel that is written once for all instruction sets and sizes.
pub(super) trait Job: Sized {
    /// The body, which must be `#[inline(always)]`, as must all that it calls.
    fn run<S: Digits>(self, simd: S, size: impl Size);

    fn dispatch(self, backend: Backend, limbs: usize) {
        On(backend, self).run_with_limbs(limbs);
    }

    /// For a job that ignores the size.
    fn dispatch_unsized(self, backend: Backend) {
        On(backend, self).run(0);
    }
}

struct On<J>(Backend, J);

impl<J: Job> SizedJob for On<J> {
    fn run(self, size: impl Size) {
        let Self(backend, job) = self;
        match backend.instruction_set() {
            InstructionSet::Portable => portable::Portable.enter(job, size),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => avx2::Avx2::new(backend).enter(job, size),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => avx512::Avx512::new(backend).enter(job, size),
        }
    }
}
