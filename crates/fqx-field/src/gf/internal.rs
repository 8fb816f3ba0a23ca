//! What the upper crates need of a [`Gf`] beyond its hooks. It may change in any release.

use std::borrow::Cow;

use fqx_seq::{Buffer, Bulk, Words};

use super::digits::Storage;
use super::{Element, Gf};
use crate::{Error, FiniteField};

#[doc(hidden)]
impl Gf {
    /// The extension by `modulus`, which the caller has proved irreducible unless it asks to `check`.
    pub fn extension_by(&self, modulus: &Words, check: bool) -> Result<Self, Error> {
        self.new_extension(modulus, check)
    }

    /// The element with these coordinates over the base, of which there are not too many.
    pub fn element_from_seq(&self, mut coordinates: Words) -> Element {
        self.base_or_self().resize(&mut coordinates, self.relative_degree());
        self.build(|words| match self.is_flattened() {
            true => self.flat_words(words, &coordinates),
            false => words.copy_from_slice(&coordinates.words),
        })
    }

    /// The coordinates of `a` over the base.
    pub fn coordinate_seq(&self, a: &Element) -> Words {
        match self.is_flattened() {
            true => self.flat_coordinates(a),
            false => Words::from_slice(self.words_of(a), self.relative_degree()),
        }
    }

    /// For each run of `terms` ≥ 1 indices in `sources`, the sum of those coefficients of `a`.
    pub fn gather_sums(&self, a: &Words, sources: &[u32], terms: usize) -> Words {
        self.repr().gather_sums(a, sources, terms)
    }

    /// Whether this is the prime field GF(2).
    #[inline]
    pub fn is_binary(&self) -> bool {
        self.core().level.is_none() && !self.core().characteristic.bit(0)
    }

    /// The limbs that hold any element's number.
    #[inline]
    pub fn number_width(&self) -> usize {
        match self.core().width {
            1 => 1,
            // The order has one more bit than any number if it is a power of 2.
            _ if !self.characteristic().bit(0) => self.degree().div_ceil(64),
            _ => self.order().iter_u64_digits().len(),
        }
    }

    /// The numbers of the coefficients of `a`.
    #[inline]
    pub fn numbers<'a>(&self, a: &'a Words) -> Cow<'a, [u64]> {
        self.numbers_of(&a.words)
    }

    /// The sequence with these numbers, if all are below the order.
    pub fn numbered_sequence(&self, mut numbers: Buffer) -> Option<Words> {
        self.take_numbered_sequence(&mut numbers)
    }

    /// The same, which leaves `numbers` as they are if one is too large.
    #[inline]
    pub fn take_numbered_sequence(&self, numbers: &mut Buffer) -> Option<Words> {
        let mut a = Words { words: std::mem::take(numbers), len: 0 };
        if self.settle_numbers(&mut a) {
            return Some(a);
        }
        *numbers = a.words;
        None
    }

    /// The same in place, for an `a` whose words are the numbers. Returns whether all are below the order.
    #[inline]
    pub fn settle_numbers(&self, a: &mut Words) -> bool {
        if self.is_binary() {
            a.len = 64 * a.words.len();
            return true;
        }
        let width = self.number_width();
        if !self.are_numbers(&a.words, width) {
            return false;
        }
        match self.storage() {
            Storage::Number if width == 1 => a.len = a.words.len(),
            storage => *a = self.stored(std::mem::take(&mut a.words), &storage),
        }
        true
    }

    /// The numbers of the coordinates of `a` over the prime field, lower levels lower.
    pub fn digit_numbers<'a>(&self, a: &'a Element) -> Cow<'a, [u64]> {
        self.digit_numbers_of(self.words_of(a))
    }

    /// The same for `a[index]`.
    pub fn digit_numbers_at<'a>(&self, a: &'a Words, index: usize) -> Cow<'a, [u64]> {
        if self.is_binary() {
            return vec![a.words[index / 64] >> (index % 64) & 1].into();
        }
        self.digit_numbers_of(&a.words[index * self.core().width..][..self.core().width])
    }
}
