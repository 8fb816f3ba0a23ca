//! Montgomery's products without a carry-less multiplier. A reduction looks up each nibble.

use std::array::from_fn;

use super::gcd::shifted_down;
use super::ring::{Products, sum};
use crate::Backend;
use crate::binary::{add_product, by_pairs};
use crate::simd::{Carryless, Vector};

/// Up to this many words, products of single words beat the tables of a general product.
const MOST_PAIRED: usize = 3;

pub(super) struct Tables<S, const W: usize> {
    simd: S,
    /// Each value of each nibble of a word, over x^64 and modulo f.
    quotients: [[[u64; W]; 16]; 16],
}

impl<S: Carryless, const W: usize> Tables<S, W> {
    #[inline(always)]
    pub(super) fn new(simd: S, f: &[u64]) -> Self {
        let over_x: [u64; W] = from_fn(|i| f[i] >> 1 | f[i + 1] << 63);
        let (mut quotients, mut power) = ([[[0; W]; 16]; 16], over_x);
        for table in quotients.iter_mut().rev() {
            for bit in [8, 4, 2, 1] {
                for value in (0..16).step_by(2 * bit) {
                    table[value + bit] = sum(table[value], power);
                }
                let is_odd = (power[0] & 1).wrapping_neg();
                power = sum(shifted_down(power, 1), over_x.map(|word| word & is_odd));
            }
        }
        Self { simd, quotients }
    }

    #[inline(always)]
    fn reduce(&self, [mut low, high]: [[u64; W]; 2]) -> [u64; W] {
        for _ in 0..W {
            let word = low[0];
            low = from_fn(|i| if i + 1 < W { low[i + 1] } else { 0 });
            for (i, table) in self.quotients.iter().enumerate() {
                low = sum(low, table[(word >> (4 * i)) as usize % 16]);
            }
        }
        sum(low, high)
    }
}

impl<S: Carryless, const W: usize> Products<W> for Tables<S, W> {
    type Word = u64;

    #[inline(always)]
    fn import(&self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn export(word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn square(&self, a: [u64; W]) -> [u64; W] {
        let mut halves = [a; 2];
        for (words, word) in halves.as_flattened_mut().chunks_exact_mut(2).zip(a) {
            self.simd.spread(self.simd.splat(word))[0].store(words);
        }
        self.reduce(halves)
    }

    #[inline(always)]
    fn mul(&self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        let mut halves = [[0; W]; 2];
        if const { W <= MOST_PAIRED } {
            let (mut columns, mut carry) = ([[0; W]; 2], 0);
            by_pairs(columns.as_flattened_mut(), a, b, |x, y| self.simd.clmul(x, y));
            for (word, &column) in halves.as_flattened_mut().iter_mut().zip(columns.as_flattened())
            {
                (*word, carry) = (column as u64 ^ carry, (column >> 64) as u64);
            }
        } else {
            add_product(Backend::of(self.simd), halves.as_flattened_mut(), &a, &b, 0);
        }
        self.reduce(halves)
    }
}
