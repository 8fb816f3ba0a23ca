//! One lane, in plain Rust.

use std::num::Wrapping;

use super::{Floats, LOW_52, Lanes, Vector};

/// The token that needs no proof.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    const WIDTH: usize = 1;

    type Vector = Wrapping<u64>;
    type Floats = f64;

    #[inline(never)]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        Wrapping(word)
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        Wrapping(words[0])
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Self::Vector {
        Wrapping(words.first().copied().unwrap_or(0))
    }

    #[inline(always)]
    fn load_repeating(self, words: &[u64], _count: usize) -> Self::Vector {
        self.load(words)
    }
}

impl Vector for Wrapping<u64> {
    type Floats = f64;

    #[inline(always)]
    fn as_floats(self) -> f64 {
        f64::from_bits(self.0)
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        words[0] = self.0;
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64]) {
        if let Some(word) = words.first_mut() {
            *word = self.0;
        }
    }

    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        Self(self.0 << bits)
    }

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        Self(self.0 >> bits)
    }

    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        self.min(self - bound)
    }

    #[inline(always)]
    fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self {
        std::hint::select_unpredictable(a < b, self + addend, self)
    }

    #[inline(always)]
    fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self {
        std::hint::select_unpredictable(self.0 & bits.0 != 0, self - subtrahend, self)
    }

    #[inline(always)]
    fn mul32(self, other: Self) -> Self {
        Self(u64::from(self.0 as u32) * u64::from(other.0 as u32))
    }

    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        self + ((a * b) & Self(LOW_52))
    }

    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        self + Self(((u128::from(a.0 & LOW_52) * u128::from(b.0 << 12)) >> 64) as u64)
    }

    #[inline(always)]
    fn add_short_products(self, a: Self, b: Self) -> Self {
        let product =
            |at: u32| (i32::from((a.0 >> at) as i16) * i32::from((b.0 >> at) as i16)) as u32;
        let half = |at: u32| {
            ((self.0 >> at) as u32).wrapping_add(product(at)).wrapping_add(product(at + 16))
        };
        Self(u64::from(half(0)) | u64::from(half(32)) << 32)
    }

    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        (self, other)
    }

    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        (self, other)
    }
}

impl Floats for f64 {
    type Words = Wrapping<u64>;

    #[inline(always)]
    fn as_words(self) -> Wrapping<u64> {
        Wrapping(self.to_bits())
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    #[inline(always)]
    fn mul_sub_from(self, factor: Self, minuend: Self) -> Self {
        minuend - self * factor
    }
}
