//! Products modulo a short polynomial f of degree n, reduced by a table of xⁿ, …, x^(2n−1).
//!
//! A product takes 2n² terms, and the table n².

use std::sync::Arc;

use super::planes::{Combine, Pattern};
use super::{Planes, Vectors};

/// A monic polynomial of degree n ≥ 1. Its residues are sequences of exactly n coefficients.
#[derive(Debug)]
pub struct ShortModulus {
    vectors: Arc<Vectors>,
    degree: usize,
    powers: Planes,
}

impl ShortModulus {
    /// Prepares xⁿ + `tail`.
    pub fn new(vectors: Arc<Vectors>, tail: &[u64]) -> Self {
        let (modulus, row) = (vectors.modulus(), tail.len());
        let degree = row / modulus.width();
        let mut powers = vec![0; degree * row];
        modulus.sub(&mut powers[..row], tail);
        for i in 1..degree {
            let (earlier, next) = powers.split_at_mut(i * row);
            let (lower, top) = earlier[(i - 1) * row..].split_at(row - modulus.width());
            next[modulus.width()..row].copy_from_slice(lower);
            vectors.update(&mut next[..row], None, top, &earlier[..row]);
        }
        Self { powers: vectors.planes(&powers), vectors, degree }
    }

    /// n.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Leaves the remainder of `a`, which has n to 2n coefficients, in the first n of them.
    pub fn reduce(&self, a: &mut [u64]) {
        self.reduce_with(a, &mut Planes::default());
    }

    /// For each of `steps`, squares the residue `a`, and multiplies it by x if the step is set.
    pub fn square_and_shift(&self, a: &mut [u64], steps: impl Iterator<Item = bool>) {
        let (vectors, width) = (&*self.vectors, self.vectors.modulus().width());
        let [mut rows, mut scalars, mut high] = <[Planes; 3]>::default();
        // The square goes after a zero coefficient, so that reading from that one shifts it.
        let mut shifted = vec![0; 2 * a.len()];
        for shift in steps {
            rows.cut(vectors, a, false);
            scalars.cut(vectors, a, true);
            vectors.run(Combine {
                vectors,
                out: &mut shifted[width..],
                accumulate: false,
                rows: &rows,
                scalars: &scalars,
                terms: 0..self.degree,
                pattern: Pattern::Convolution { first: 0 },
            });
            let product = &mut shifted[if shift { 0 } else { width }..];
            self.reduce_with(product, &mut high);
            a.copy_from_slice(&product[..a.len()]);
            shifted[..width].fill(0);
        }
    }

    fn reduce_with(&self, a: &mut [u64], scalars: &mut Planes) {
        let (vectors, columns) = (&*self.vectors, self.degree);
        let (out, high) = a.split_at_mut(columns * vectors.modulus().width());
        scalars.cut(vectors, high, true);
        let (terms, pattern) = (0..scalars.len(), Pattern::Matrix { columns });
        vectors.run(Combine {
            vectors,
            out,
            accumulate: true,
            rows: &self.powers,
            scalars,
            terms,
            pattern,
        });
    }
}
