//! The vector operations that the kernels are written against, and a token for each back end.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

pub(super) use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub(super) use {avx2::Avx2, avx512::Avx512};

/// Evaluates `$body` with `$simd` bound to the token of `$backend` and its instructions enabled.
macro_rules! dispatch {
    ($backend:expr, |$simd:ident| $body:expr) => {{
        use $crate::binary::simd::{Simd, Token};
        match Token::new($backend) {
            Token::Portable($simd) => Simd::enable(
                $simd,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Token::Avx2($simd) => Simd::enable(
                $simd,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Token::Avx512($simd) => Simd::enable(
                $simd,
                #[inline(always)]
                || $body,
            ),
        }
    }};
}
pub(super) use dispatch;

use crate::{Backend, InstructionSet};

/// The most words in a vector of any back end.
pub(super) const MAX_WORDS: usize = 8;

/// The only source of tokens, so that a token proves what its [`Backend`] proves.
pub(super) enum Token {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Token {
    #[inline(always)]
    pub(super) fn new(backend: Backend) -> Self {
        match backend.instruction_set() {
            InstructionSet::Portable => Self::Portable(Portable),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => Self::Avx2(Avx2(())),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => Self::Avx512(Avx512(())),
        }
    }
}

/// Operations on vectors of words. A *lane* is two words, and holds one carry-less product.
///
/// # Safety
///
/// `Vector` is `WORDS` words, any value of which is valid, aligned to at most 64 bytes.
pub(super) unsafe trait Simd: Copy {
    type Vector: Copy;
    const WORDS: usize;
    /// The length in words from which the additive FFT beats Karatsuba's product.
    const FFT_WORDS: usize;
    /// About how many shifts and sums take as long as a carry-less product.
    const CLMUL_SHIFTS: u32 = 2;

    /// Calls `body` from a function that is compiled for these instructions.
    fn enable<R>(self, body: impl FnOnce() -> R) -> R;

    fn clmul(self, a: u64, b: u64) -> u128;

    fn splat(self, word: u64) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each word up by at most 64 bits.
    fn shl(self, a: Self::Vector, bits: usize) -> Self::Vector;
    /// Shifts each word down by at most 64 bits.
    fn shr(self, a: Self::Vector, bits: usize) -> Self::Vector;

    /// In each lane, the product of the low words.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the product of the high words.
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the low word of `a` times the high word of `b`.
    fn mul_cross(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the low words of `a` and `b`.
    fn lows(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the high words of `a` and `b`.
    fn highs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each lane, the high word of `a` and the low word of `b`.
    fn straddle(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `current` moved up by one word, with the last word of `previous` moved in.
    fn carry(self, previous: Self::Vector, current: Self::Vector) -> Self::Vector;
    /// The square of the polynomial `a`, low half first.
    fn spread(self, a: Self::Vector) -> [Self::Vector; 2];

    /// Loads fewer than `WORDS` words, and zeros for the rest.
    fn load_short(self, words: &[u64]) -> Self::Vector;
    /// Stores as many words as fit, which are fewer than `WORDS`.
    fn store_short(self, words: &mut [u64], a: Self::Vector);

    /// Adds `a * b` to `out`, in quadratic time or by Karatsuba's method. Words that do not fit
    /// are dropped. `b` is the shorter operand.
    fn add_karatsuba_product(self, out: &mut [u64], a: &[u64], b: &[u64]);

    #[inline(always)]
    fn words(self) -> usize {
        Self::WORDS
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    #[inline(always)]
    fn xor3(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.xor(self.xor(a, b), c)
    }

    /// Each word of `high`, joined above the same word of `low`, shifted down by at most 64 bits.
    #[inline(always)]
    fn funnel(self, low: Self::Vector, high: Self::Vector, bits: usize) -> Self::Vector {
        self.xor(self.shr(low, bits), self.shl(high, 64 - bits))
    }

    /// Aligned words as whole vectors.
    #[inline(always)]
    fn vectors(self, words: &[u64]) -> &[Self::Vector] {
        // SAFETY: any words make valid vectors.
        let (before, vectors, _) = unsafe { words.align_to() };
        assert!(before.is_empty());
        vectors
    }

    /// Aligned words as whole vectors.
    #[inline(always)]
    fn vectors_mut(self, words: &mut [u64]) -> &mut [Self::Vector] {
        // SAFETY: any words make valid vectors, and any vectors valid words.
        let (before, vectors, _) = unsafe { words.align_to_mut() };
        assert!(before.is_empty());
        vectors
    }

    /// The vector that starts at word `at`. Words beyond the end are zero.
    #[inline(always)]
    fn load(self, words: &[u64], at: usize) -> Self::Vector {
        match words.get(at..at.wrapping_add(Self::WORDS)) {
            // SAFETY: the slice has the size of a vector, and any words make a valid one.
            Some(whole) => unsafe { whole.as_ptr().cast::<Self::Vector>().read_unaligned() },
            None if at < words.len() => self.load_short(&words[at..]),
            None => self.zero(),
        }
    }

    /// Writes a vector from word `at` on. Words beyond the end are dropped.
    #[inline(always)]
    fn store(self, words: &mut [u64], at: usize, a: Self::Vector) {
        match words.get_mut(at..at.wrapping_add(Self::WORDS)) {
            // SAFETY: the slice has the size of a vector, which is nothing but words.
            Some(whole) => unsafe { whole.as_mut_ptr().cast::<Self::Vector>().write_unaligned(a) },
            None => {
                if at < words.len() {
                    self.store_short(&mut words[at..], a);
                }
            }
        }
    }

    /// Adds a vector from word `at` on. Words beyond the end are dropped.
    #[inline(always)]
    fn add_at(self, words: &mut [u64], at: usize, a: Self::Vector) {
        self.store(words, at, self.xor(self.load(words, at), a));
    }

    /// The vector that starts at bit `64 * at + bits`, for `bits` at most 64.
    #[inline(always)]
    fn load_shifted(self, words: &[u64], at: usize, bits: usize) -> Self::Vector {
        self.funnel(self.load(words, at), self.load(words, at + 1), bits)
    }

    /// The sum of the lanes.
    #[inline(always)]
    fn sum_lanes(self, a: Self::Vector) -> u128 {
        let mut words = [0; MAX_WORDS];
        self.store(&mut words, 0, a);
        let lanes = words[..Self::WORDS].chunks_exact(2);
        lanes.fold(0, |sum, lane| sum ^ u128::from(lane[0]) ^ u128::from(lane[1]) << 64)
    }
}

/// The first word of each vector that covers `words` words.
#[inline(always)]
pub(super) fn steps<S: Simd>(_: S, words: usize) -> impl Iterator<Item = usize> {
    (0..words.div_ceil(S::WORDS)).map(|index| index * S::WORDS)
}
