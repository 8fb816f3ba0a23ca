//! Montgomery's products with a carry-less multiplier, which is what they wait for.
//!
//! A product of W words takes it W(W + 1)/2 times, and each half of a reduction about W²/4 times.

use super::ring::Products;
use crate::binary::by_pairs;
use crate::simd::{Carryless, Vector};

/// Each word of a residue is the low word of a cell, whose other word is ignored.
pub(super) struct Registers<S: Carryless, const W: usize> {
    simd: S,
    f: [S::Vector; W],
    /// The low word is all ones if f has degree 64W.
    top: S::Vector,
    inverse: [S::Vector; W],
}

impl<S: Carryless, const W: usize> Registers<S, W> {
    #[inline(always)]
    pub(super) fn new(simd: S, f: &[u64], inverse: &[u64]) -> Self {
        let (top, zeros) = (simd.splat(f[W].wrapping_neg()), [simd.zero(); W]);
        let mut registers = Self { simd, f: zeros, top, inverse: zeros };
        for i in 0..W {
            (registers.f[i], registers.inverse[i]) = (simd.splat(f[i]), simd.splat(inverse[i]));
        }
        registers
    }

    /// The low and the high half. The compiler drops the work for a half that is not used.
    #[inline(always)]
    fn product(&self, a: [S::Vector; W], b: [S::Vector; W]) -> [[S::Vector; W]; 2] {
        let simd = self.simd;
        let mut halves = [[simd.zero(); W]; 2];
        let (columns, mut carry) = (halves.as_flattened_mut(), simd.zero());
        by_pairs(
            columns,
            a,
            b,
            #[inline(always)]
            |x, y| simd.mul_low(x, y),
        );
        for column in columns {
            (*column, carry) = (*column ^ carry, simd.highs(*column, *column));
        }
        halves
    }

    #[inline(always)]
    fn reduce(&self, [low, mut high]: [[S::Vector; W]; 2]) -> [S::Vector; W] {
        let multiple = self.product(low, self.inverse)[0];
        let upper = self.product(multiple, self.f)[1];
        for i in 0..W {
            high[i] = high[i] ^ upper[i] ^ multiple[i] & self.top;
        }
        high
    }
}

impl<S: Carryless, const W: usize> Products<W> for Registers<S, W> {
    type Word = S::Vector;

    #[inline(always)]
    fn import(&self, word: u64) -> S::Vector {
        self.simd.splat(word)
    }

    #[inline(always)]
    fn export(word: S::Vector) -> u64 {
        word.to_array()[0]
    }

    #[inline(always)]
    fn square(&self, a: [S::Vector; W]) -> [S::Vector; W] {
        let mut halves = [a; 2];
        for (words, &word) in halves.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(&a) {
            let square = self.simd.mul_low(word, word);
            *words = [square, self.simd.highs(square, square)];
        }
        self.reduce(halves)
    }

    #[inline(always)]
    fn mul(&self, a: [S::Vector; W], b: [S::Vector; W]) -> [S::Vector; W] {
        self.reduce(self.product(a, b))
    }
}
