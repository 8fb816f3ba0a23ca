//! Sums of products of 16-bit residues, two to each 32-bit part of a vector.
//!
//! The right factor is laid out in *pairs*: the two residues that a pair of neighbouring
//! coefficients of the left factor multiplies for one coefficient of the result.

use super::{Poly, Prime, TILE};
use crate::simd::{Lanes, Vector, with_floats};

/// Adding this rounds a float below 2^22 in size to an integer, which is left in the low bits.
const ROUNDER: f32 = (3 << 22) as f32;

/// A polynomial b as a right factor: the pairs (b_j, b_(j−1)), between zeros.
#[derive(Default)]
pub(super) struct Factor(Vec<u32>);

impl Factor {
    const PADDING: usize = TILE + 2;

    #[inline(always)]
    pub(super) fn set(&mut self, b: &Poly) {
        self.0.clear();
        self.0.resize(b.len + 2 * Self::PADDING, 0);
        let (pairs, len) = (&mut self.0[Self::PADDING..], (b.len + 1).next_multiple_of(TILE / 2));
        for ((pair, &own), &lower) in pairs[..len].iter_mut().zip(b.terms()).zip(b.terms_from(-1)) {
            *pair = pair_of(own, lower);
        }
    }
}

/// Rows of equal length, each two of them as pairs.
pub(super) struct Matrix {
    pairs: Vec<u32>,
    stride: usize,
}

impl Matrix {
    /// Takes that many rows from `next`, which changes the row before into the one after.
    #[inline(always)]
    pub(super) fn new(
        [rows, columns]: [usize; 2],
        mut row: Poly,
        mut next: impl FnMut(&mut Poly),
    ) -> Self {
        let stride = columns.next_multiple_of(TILE);
        let mut pairs = vec![0; rows.div_ceil(2) * stride];
        for i in 0..rows {
            for (pair, &entry) in pairs[i / 2 * stride..][..stride].iter_mut().zip(row.terms()) {
                *pair |= pair_of(entry, 0) << (i % 2 * 16);
            }
            next(&mut row);
        }
        Self { pairs, stride }
    }
}

#[inline(always)]
fn pair_of(first: i16, second: i16) -> u32 {
    u32::from(first as u16) | u32::from(second as u16) << 16
}

/// What the coefficients of a left factor multiply.
#[derive(Clone, Copy)]
pub(super) enum Right<'a> {
    /// The product is divided by x to this power.
    Factor(&'a Factor, usize),
    Matrix(&'a Matrix),
}

impl Prime<'_> {
    /// Adds the product of `left`, from coefficient `skipped` on, to `out`, which keeps `len` coefficients.
    #[inline(never)]
    pub(super) fn add_product(
        &self,
        (out, len): (&mut Poly, usize),
        (left, skipped): (&Poly, usize),
        right: Right,
    ) {
        let left = &left.terms()[skipped..][..left.len.saturating_sub(skipped).next_multiple_of(2)];
        with_floats!(self.backend, |lanes| self.add_tiles(lanes, (out, len), left, right));
        out.terms_mut()[len..][..TILE].fill(0);
        out.trim_from(len);
    }

    #[inline(always)]
    fn add_tiles<L: Lanes>(
        &self,
        lanes: L,
        (out, len): (&mut Poly, usize),
        left: &[i16],
        right: Right,
    ) {
        // Four sums are enough to keep the multiplier busy.
        let (width, left) = (4 * 2 * L::WIDTH, left.as_chunks().0);
        for start in (0..len).step_by(width) {
            let (pairs, terms, mut at, step) = match right {
                Right::Matrix(matrix) => (&matrix.pairs, 0..left.len(), start, matrix.stride),
                Right::Factor(Factor(pairs), from) => {
                    let at = Factor::PADDING + from + start;
                    let least = (at + Factor::PADDING).saturating_sub(pairs.len()) / 2;
                    let end = left.len().min((from + start + width).div_ceil(2));
                    (pairs, least.min(end)..end, at - 2 * least, 2usize.wrapping_neg())
                }
            };
            let mut sums = [lanes.zero(); 4];
            for &[first, second] in &left[terms] {
                let factors = lanes.splat(u64::from(pair_of(first, second)) * (1 << 32 | 1));
                let pairs = &pairs[at..][..width];
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum =
                        sum.add_short_products(factors, lanes.load_halves(&pairs[i * width / 4..]));
                }
                at = at.wrapping_add(step);
            }
            let out = &mut out.terms_mut()[start..][..width];
            for (out, &sum) in out.iter_mut().zip(Vector::halves(&sums)) {
                *out = self.reduce(i32::from(*out) + sum as i32);
            }
        }
    }

    /// A residue of at most (p + 1)/2 in size. A sum of up to 511 products is exact in a float and
    /// below 2^15 · p, so the quotient is off by under 1/256.
    #[inline(always)]
    pub(super) fn reduce(&self, x: i32) -> i16 {
        let quotient = (x as f32 * self.reciprocal + ROUNDER).to_bits() as i16;
        (x as i16).wrapping_sub(quotient.wrapping_mul(self.p))
    }
}
