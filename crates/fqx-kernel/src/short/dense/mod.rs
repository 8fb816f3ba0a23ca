//! Polynomials with one coefficient to a lane, over prime fields and GF(2^k).
//!
//! Everything is a schoolbook sum of products, reduced once. Only those sums, in [`kernel`], know the
//! field and the back end; the rest is compiled once, and moves [`Run`]s of cells about.

mod arithmetic;
mod binary;
mod cells;
mod digits;
mod division;
mod euclid;
mod field;
mod frobenius;
mod kernel;
mod powers;
mod term;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use super::elements::{self, MAX_WORDS};
use cells::{CACHED_LEN, Cells, INWARD, ONE, OUTWARD, Run, X, ZERO};
pub(super) use field::Field;
use frobenius::Frobenius;
use kernel::{Kernel, Sum};
use term::Term;

use super::{Parity, Short, Sifted};
use crate::limbs::carry::bit_length;

/// The arithmetic of polynomials.
struct Space<'a> {
    field: &'a Field,
    kernel: &'a dyn Kernel,
    cells: Cells,
    /// Products with a large matrix go up and down by turns, and so begin with the part that is still cached.
    descends: bool,
}

impl Space<'_> {
    /// The first `len` coefficients of the sum of `terms`, of which the first `subtracted` are negated.
    #[inline]
    fn signed_sum(&mut self, len: usize, subtracted: usize, terms: &[Term]) -> Run {
        let out = self.cells.allocate(len);
        self.sum_into(out, subtracted, terms);
        out
    }

    #[inline]
    fn sum_into(&mut self, out: Run, subtracted: usize, terms: &[Term]) {
        let is_large = out.len > CACHED_LEN && terms[0].is_matrix();
        self.descends ^= is_large;
        let sum = Sum { out, subtracted, terms, descends: is_large && self.descends };
        self.kernel.sum(&mut self.cells.words, &sum);
    }

    #[inline]
    fn sum(&mut self, len: usize, terms: &[Term]) -> Run {
        self.signed_sum(len, 0, terms)
    }

    fn difference(&mut self, a: Run, b: Run) -> Run {
        self.signed_sum(a.len.max(b.len), 1, &[Term::shifted(b, 0), Term::shifted(a, 0)])
    }

    fn scaled(&mut self, scalar: Run, a: Run) -> Run {
        self.sum(a.len, &[Term::product(scalar, a, 0)])
    }

    fn monomial(&mut self, degree: usize) -> Run {
        self.sum(degree + 1, &[Term::shifted(ONE, degree)])
    }

    fn read(&mut self, words: &[u64]) -> Run {
        let (layout, width) = (&self.field.layout, self.field.elements.width());
        let raw = self.cells.zeros(if width == 1 { words.len() } else { words.len() / width });
        if layout.digits == 1 {
            self.cells.digit_mut(raw, 0).copy_from_slice(words);
        } else {
            for digit in 0..layout.digits {
                for (i, cell) in self.cells.digit_mut(raw, digit).iter_mut().enumerate() {
                    *cell = layout.digit(&words[i * width..][..width], digit);
                }
            }
        }
        let raw = self.cells.trimmed(raw);
        self.scaled(INWARD, raw)
    }

    /// `a` may be any run.
    fn write(&mut self, a: Run, words: &mut [u64]) {
        let raw = self.sum(a.len, &[Term::product(OUTWARD, a, 0)]);
        self.join_digits(raw, words);
    }

    /// Writes the integers that the cells of `a` hold.
    fn join_digits(&self, a: Run, words: &mut [u64]) {
        let (layout, width) = (&self.field.layout, self.field.elements.width());
        if layout.digits == 1 {
            return words.copy_from_slice(self.cells.digit(a, 0));
        }
        words.fill(0);
        for digit in 0..layout.digits {
            let (limb, shift) = (digit * layout.digit_bits / 64, digit * layout.digit_bits % 64);
            for (i, &cell) in self.cells.digit(a, digit).iter().enumerate() {
                let limbs = &mut words[i * width..][..width];
                let halves = [cell << shift, cell >> 1 >> (63 - shift)];
                limbs.iter_mut().skip(limb).zip(halves).for_each(|(limb, half)| *limb |= half);
            }
        }
    }

    fn inverse(&mut self, scalar: Run) -> Run {
        let words = &mut [0; MAX_WORDS][..self.field.elements.width()];
        self.write(scalar, words);
        self.field.elements.invert(words);
        self.read(words)
    }

    /// Whether a scalar other than zero is a square, in odd characteristic. R is one.
    fn is_square(&self, scalar: Run) -> bool {
        let words = &mut [0; MAX_WORDS][..self.field.order.len()];
        self.join_digits(scalar, words);
        elements::is_square(words, &self.field.order)
    }

    fn monic(&mut self, a: Run) -> Run {
        if self.cells.is_one(a.lead().at) {
            return a;
        }
        let inverse = self.inverse(a.lead());
        self.scaled(inverse, a)
    }
}

/// A workspace.
pub(super) struct Dense<'a> {
    space: Space<'a>,
    frobenius: Frobenius,
}

impl<'a> Dense<'a> {
    #[inline]
    pub(super) fn new(field: &'a Field, degree: usize) -> Self {
        let expected = (degree + 16) * (bit_length(&field.order) + 3 * degree + 32);
        let kernel = &*field.layout.kernel;
        let cells = Cells::new(&field.constants, kernel.tile(), expected);
        Self {
            space: Space { field, kernel, cells, descends: false },
            frobenius: Frobenius::default(),
        }
    }
}

impl Short for Dense<'_> {
    type Poly = Run;

    const STEPS_PER_GCD: usize = 3;

    fn read(&mut self, words: &[u64]) -> Run {
        self.space.read(words)
    }

    fn write(&mut self, a: Run, words: &mut [u64]) {
        self.space.write(a, words);
    }

    #[inline]
    fn degree(&self, a: Run) -> usize {
        a.len.saturating_sub(1)
    }

    fn monic(&mut self, a: Run) -> Run {
        self.space.monic(a)
    }

    fn divide(&mut self, a: Run, b: Run) -> Option<Run> {
        let (quotient, remainder) = self.space.div_rem(a, b);
        (self.space.cells.trimmed(remainder).len == 0).then_some(quotient)
    }

    /// Where x^q − x is shorter than `f`, its gcd with `f` has the roots.
    fn sift(&mut self, f: Run, cleared: usize) -> Sifted<Run> {
        let (Some(q), 0) = (self.space.field.order_up_to(f.len - 2), cleared) else {
            return Sifted::Clear(cleared);
        };
        let power = self.space.monomial(q);
        let binomial = self.space.difference(power, X);
        let part = self.space.gcd(f, binomial);
        if part.len > 1 { Sifted::Part(part, 1) } else { Sifted::Clear(1) }
    }

    fn parity(&mut self, f: Run) -> Parity {
        self.space.parity(f)
    }

    fn gcd(&mut self, f: Run, a: Run) -> Run {
        self.space.gcd(f, a)
    }

    fn set_modulus(&mut self, f: Run, steps: usize) {
        self.frobenius.set_modulus(&mut self.space, f, steps);
    }

    fn vanishing(&mut self, degrees: RangeInclusive<usize>) -> Run {
        let product = self.frobenius.vanishing(&mut self.space, degrees);
        self.space.cells.trimmed(product)
    }

    fn splitter(&mut self, part: Run, d: usize, random: Run) -> Run {
        let space = &mut self.space;
        let trace = self.frobenius.trace(space, random, d);
        let splitter = match space.field.elements.odd_prime() {
            Some(_) if d == 1 => space.root_splitter(part, random.part(0, 1)),
            Some(_) if part.len - 1 == 2 * d => space.pair_splitter(part, trace),
            _ => space.value_splitter(part, trace),
        };
        space.cells.trimmed(splitter)
    }
}
