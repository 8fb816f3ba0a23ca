//! Packing elements into slots, and reducing and unpacking the slots of a product.
//!
//! For k ≤ 64, Barrett's two products are taken on the packed form, so each carry-less product
//! serves all the slots in its word.

use std::ops::Range;

use super::Extension;
use crate::binary::bits::{extract, truncate, word_at};
use crate::binary::product::WordProduct;
use crate::binary::scratch::Scratch;
use crate::binary::simd::{MAX_WORDS, Simd, Token, dispatch, steps};

/// The zero words after a packed sequence, which let whole vectors be read and written.
const SLACK: usize = 2 * MAX_WORDS + 1;

#[derive(Debug)]
pub(super) struct Slots {
    /// The bits of a slot.
    stride: usize,
    /// f − x^k, if k ≤ 64.
    tail: u64,
    /// ⌊x^(2k − 2)/f⌋, if k ≤ 64.
    reciprocal: u64,
    /// The low k bits of each slot, for two periods and one more vector.
    mask: Vec<u64>,
    #[cfg(target_arch = "x86_64")]
    shuffle: Option<super::shuffle::Shuffle>,
}

impl Slots {
    /// From the low words of f and of ⌊x^(64 + k)/f⌋.
    pub(super) fn new(k: usize, f: u64, reciprocal: u64) -> Self {
        // Elements two slots apart must not share a byte.
        let stride = (2 * k - 1).max(5);
        let (ones, mut mask) = (u64::MAX >> 64usize.saturating_sub(k), Vec::new());
        if k <= 64 {
            mask.resize(2 * stride + MAX_WORDS + 2, 0);
            for start in (0..64 * (2 * stride + MAX_WORDS)).step_by(stride) {
                place(&mut mask, start, ones);
            }
        }
        let reciprocal = (1 << 64 | u128::from(reciprocal)) >> 66usize.saturating_sub(k);
        Self {
            stride,
            tail: f & ones,
            reciprocal: reciprocal as u64,
            mask,
            #[cfg(target_arch = "x86_64")]
            shuffle: super::shuffle::Shuffle::new(k, stride),
        }
    }

    /// Adds `factor` times the k bits from bit k − 1 of each slot of `a` to `out`.
    #[inline(always)]
    fn add_top_product<S: Simd>(&self, simd: S, k: usize, out: &mut [u64], a: &[u64], factor: u64) {
        let (mut product, mut phase) = (WordProduct::new(simd, factor), 0);
        for at in steps(simd, out.len()) {
            let top = simd.and(simd.load_shifted(a, at, k - 1), simd.load(&self.mask, phase));
            simd.add_at(out, at, product.next(top));
            phase += S::WORDS;
            phase -= if phase >= 2 * self.stride { 2 * self.stride } else { 0 };
        }
    }
}

/// Adds `word` from bit `start` on.
#[inline(always)]
fn place(packed: &mut [u64], start: usize, word: u64) {
    let shifted = u128::from(word) << (start % 64);
    packed[start / 64] ^= shifted as u64;
    packed[start / 64 + 1] ^= (shifted >> 64) as u64;
}

impl Extension {
    /// The words that hold `len` slots.
    pub fn packed_words(&self, len: usize) -> usize {
        (len * self.slots.stride).div_ceil(64)
    }

    /// The words that hold the slots in `range`.
    pub fn packed_range(&self, range: Range<usize>) -> Range<usize> {
        range.start * self.slots.stride / 64..self.packed_words(range.end)
    }

    /// The packed form of `elements`.
    pub fn pack(&self, elements: &[u64]) -> Vec<u64> {
        let (width, stride) = (self.modulus.words(), self.slots.stride);
        let len = elements.len() / width;
        let mut packed = vec![0; self.packed_words(len) + SLACK];
        match (Token::new(self.backend), &self.slots) {
            #[cfg(target_arch = "x86_64")]
            (Token::Avx512(simd), Slots { shuffle: Some(shuffle), .. }) => {
                shuffle.pack(simd, &mut packed, elements);
            }
            _ if width == 1 => {
                dispatch!(self.backend, |_simd| pack_words(&mut packed, elements, stride))
            }
            _ => {
                for (start, element) in (0..).step_by(stride).zip(elements.chunks_exact(width)) {
                    for (i, &word) in element.iter().enumerate() {
                        place(&mut packed, start + 64 * i, word);
                    }
                }
            }
        }
        // The upper half of the last slot is empty.
        packed.truncate((len * stride + self.modulus.degree()).saturating_sub(stride).div_ceil(64));
        packed
    }

    /// Reduces the slots of `packed` from the `first` on into the elements of `out`.
    pub fn unpack(&self, out: &mut [u64], packed: &[u64], first: usize) {
        let (k, width, slots) = (self.modulus.degree(), self.modulus.words(), &self.slots);
        if width > 1 {
            let mut slot = Scratch::new(2 * width);
            for (i, element) in out.chunks_exact_mut(width).enumerate() {
                for (j, word) in slot.iter_mut().enumerate() {
                    *word = word_at(packed, (first + i) * slots.stride + 64 * j);
                }
                truncate(&mut slot, slots.stride);
                self.modulus.reduce(element, &slot);
            }
            return;
        }
        let words = self.packed_words(out.len()).next_multiple_of(MAX_WORDS);
        let mut reduced = Scratch::new(words + SLACK);
        let mut quotients = Scratch::zeroed(words + 1);
        extract(self.backend, &mut reduced[..words + MAX_WORDS], packed, first * slots.stride);
        dispatch!(self.backend, |simd| {
            slots.add_top_product(simd, k, &mut quotients[..words], &reduced, slots.reciprocal);
            slots.add_top_product(simd, k, &mut reduced[..words], &quotients, slots.tail);
        });
        match (Token::new(self.backend), slots) {
            #[cfg(target_arch = "x86_64")]
            (Token::Avx512(simd), Slots { shuffle: Some(shuffle), .. }) => {
                shuffle.unpack(simd, out, &reduced);
            }
            _ => dispatch!(self.backend, |_simd| {
                for (i, element) in out.iter_mut().enumerate() {
                    *element = word_at(&reduced, i * slots.stride) & u64::MAX >> (64 - k);
                }
            }),
        }
    }
}

/// Keeps the current word in a register, since a sum in memory would wait for the last one.
#[inline(always)]
fn pack_words(packed: &mut [u64], elements: &[u64], stride: usize) {
    let mut current = 0;
    for (i, &element) in elements.iter().enumerate() {
        let (at, next) = (i * stride / 64, (i + 1) * stride / 64);
        let shifted = u128::from(element) << (i * stride % 64);
        let (low, high) = (current | shifted as u64, (shifted >> 64) as u64);
        (packed[at], packed[at + 1]) = (low, high);
        current =
            std::hint::select_unpredictable(next == at, low, if next == at + 1 { high } else { 0 });
    }
}
