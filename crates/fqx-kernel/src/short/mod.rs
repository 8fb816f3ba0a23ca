//! Polynomials of low degree: all that a test or a factorisation asks of them, in one workspace.
//!
//! Up to a degree of some hundreds, plans, allocations and dispatch would cost more than the
//! arithmetic. So a caller writes its algorithm once, as a [`Job`] that is generic over [`Short`],
//! and a [`Field`] runs it on the representation that suits the coefficients.

mod bits;
mod bytes;
mod dense;
mod elements;
mod logarithms;
mod scalar;
#[cfg(test)]
mod tests;
mod trits;

use std::ops::RangeInclusive;

use bytes::Bytes;
use scalar::{Residues, Scalar};

use crate::{Backend, limbs, word};

/// Polynomials over a field of order q, and the Frobenius map modulo one of them.
///
/// A *monic* argument is never constant.
pub trait Short {
    /// A polynomial without leading zeros, which lives as long as the workspace.
    type Poly: Copy;

    /// About how many steps of [`Self::vanishing`] take as long as a gcd.
    const STEPS_PER_GCD: usize;

    /// The polynomial with these coefficients, in the words of the field's own kernels.
    fn read(&mut self, words: &[u64]) -> Self::Poly;

    /// The inverse of [`Self::read`], into exactly as many words as `a` takes.
    fn write(&mut self, a: Self::Poly, words: &mut [u64]);

    /// The degree, or 0 for zero.
    fn degree(&self, a: Self::Poly) -> usize;

    /// `a`, which is not zero, over its leading coefficient.
    fn monic(&mut self, a: Self::Poly) -> Self::Poly;

    /// `a/b`, if monic `b` divides `a`.
    fn divide(&mut self, a: Self::Poly, b: Self::Poly) -> Option<Self::Poly>;

    /// Looks for factors of monic `f` whose degree is so low that they need no residues.
    ///
    /// It is known to have none up to degree `cleared`.
    fn sift(&mut self, f: Self::Poly, cleared: usize) -> Sifted<Self::Poly>;

    /// What the discriminant of monic `f` tells.
    fn parity(&mut self, f: Self::Poly) -> Parity;

    /// A greatest common divisor of `a` and monic `f`, which has passed [`Self::sift`] or was found by it.
    fn gcd(&mut self, f: Self::Poly, a: Self::Poly) -> Self::Poly;

    /// From now on, residues are needed only modulo monic `f`, for about `steps` Frobenius steps.
    ///
    /// `f` has passed [`Self::sift`], and divides the modulus before it.
    fn set_modulus(&mut self, f: Self::Poly, steps: usize);

    /// The product of x^(q^d) − x over these positive degrees, as a residue and up to a unit.
    fn vanishing(&mut self, degrees: RangeInclusive<usize>) -> Self::Poly;

    /// A polynomial that about half of the factors of `part` divide, as `random` chooses.
    ///
    /// Monic `part` is a product of distinct irreducibles of degree `d`, and divides the modulus
    /// unless [`Self::sift`] found it or `d` is 1. `random` is uniform among the polynomials of lower degree than `part`.
    fn splitter(&mut self, part: Self::Poly, d: usize, random: Self::Poly) -> Self::Poly;
}

/// The outcome of [`Short::sift`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sifted<P> {
    /// A divisor that is a product of distinct irreducibles of this degree.
    Part(P, usize),
    /// No factor has this degree or less.
    Clear(usize),
}

/// The number of irreducible factors. By Stickelberger's theorem, for odd q it has the parity of the
/// degree exactly when the discriminant is a square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// The factors are distinct, and their number is odd.
    Odd,
    /// The factors are distinct, and their number is even.
    Even,
    /// Some factor is repeated.
    Repeated,
    /// The discriminant was not asked.
    Unknown,
}

impl Parity {
    /// For a discriminant that is not zero.
    fn of(degree: usize, is_square: bool) -> Self {
        if is_square == (degree % 2 == 1) { Self::Odd } else { Self::Even }
    }
}

/// An algorithm on polynomials of low degree.
pub trait Job {
    /// Its result.
    type Output;

    /// Runs it in an empty workspace.
    fn run<S: Short>(self, short: &mut S) -> Self::Output;
}

/// A field of coefficients.
#[derive(Debug)]
pub struct Field(Representation);

#[derive(Debug)]
enum Representation {
    Bits(Backend),
    Trits(Box<word::Modulus>),
    Word(Box<Word>),
    Dense(Box<dense::Field>),
    Logarithms(Box<logarithms::Tables>),
}

/// A word prime has three representations, of which the first two end before the degrees beside them.
#[derive(Debug)]
struct Word {
    narrow: (Residues<true>, usize),
    wide: (Residues<false>, usize),
    dense: dense::Field,
    /// A fourth takes over from [`bytes::LEAST_DEGREE`] on, if the prime is below 2^8.
    byte: Option<word::Modulus>,
}

impl Field {
    /// GF(2), with 64 coefficients to a word.
    pub fn binary(backend: Backend) -> Self {
        Self(Representation::Bits(backend))
    }

    /// GF(2)\[a]/f for an irreducible `f`, if its degree is from 2 to 128.
    pub fn binary_extension(backend: Backend, f: &[u64]) -> Option<Self> {
        dense::Field::binary_extension(backend, f).map(Self::dense)
    }

    /// The integers modulo an odd prime.
    pub fn word(backend: Backend, p: u64) -> Self {
        if p == 3 {
            return Self(Representation::Trits(Box::new(word::Modulus::new(backend, p))));
        }
        let (narrow, wide) = (Residues::new(p), Residues::new(p));
        let (narrow, wide) = ((narrow, narrow.degrees().end), (wide, wide.degrees().end));
        Self(Representation::Word(Box::new(Word {
            narrow,
            wide,
            dense: dense::Field::word(backend, p),
            byte: (p < word::BYTE_BOUND).then(|| word::Modulus::new(backend, p)),
        })))
    }

    /// The integers modulo a prime, if it has at most 545 bits.
    pub fn limbs(p: &limbs::Modulus) -> Option<Self> {
        dense::Field::limbs(p).map(Self::dense)
    }

    /// GF(p)\[a]/(a^k + `tail`), for an odd prime and an irreducible modulus, if the field is small.
    pub fn word_extension(p: u64, tail: &[u64]) -> Option<Self> {
        logarithms::Tables::new(p, tail)
            .map(|tables| Self(Representation::Logarithms(Box::new(tables))))
    }

    fn dense(field: dense::Field) -> Self {
        Self(Representation::Dense(Box::new(field)))
    }

    /// The highest degree that [`Self::run`] takes. It is the same on every back end.
    #[inline]
    pub fn max_degree(&self) -> usize {
        match &self.0 {
            Representation::Bits(_) => bits::max_degree(bits::MANY),
            Representation::Trits(three) => bytes::max_degree(three.get()),
            Representation::Word(word) => match &word.byte {
                Some(p) => bytes::max_degree(p.get()),
                None => word.dense.max_degree(),
            },
            Representation::Dense(field) => field.max_degree(),
            Representation::Logarithms(_) => logarithms::MAX_DEGREE,
        }
    }

    /// Runs `job`, whose polynomials have at most that degree.
    ///
    /// # Panics
    ///
    /// If the degree is above [`Self::max_degree`].
    #[inline]
    pub fn run<J: Job>(&self, degree: usize, job: J) -> J::Output {
        assert!(degree <= self.max_degree());
        match &self.0 {
            Representation::Bits(backend) if degree <= bits::max_degree(bits::FEW) => {
                job.run(&mut bits::Bits::<{ bits::FEW }>::new(*backend))
            }
            Representation::Bits(backend) => {
                job.run(&mut bits::Bits::<{ bits::MANY }>::new(*backend))
            }
            Representation::Trits(_) if degree < 64 => job.run(&mut trits::Trits::<u64>::new()),
            Representation::Trits(_) if degree < 128 => job.run(&mut trits::Trits::<u128>::new()),
            Representation::Trits(three) => job.run(&mut Bytes::new(three)),
            Representation::Word(word) => match **word {
                Word { narrow: (field, end), .. } if degree < end => {
                    job.run(&mut Scalar::new(field))
                }
                Word { wide: (field, end), .. } if degree < end => job.run(&mut Scalar::new(field)),
                Word { byte: Some(ref p), .. } if degree >= bytes::LEAST_DEGREE => {
                    job.run(&mut Bytes::new(p))
                }
                _ => job.run(&mut dense::Dense::new(&word.dense, degree)),
            },
            Representation::Logarithms(field) => job.run(&mut logarithms::Logarithms::new(field)),
            Representation::Dense(field) => job.run(&mut dense::Dense::new(field, degree)),
        }
    }

    /// The distinct roots of `f`, which is not constant, where it is quick to try every element.
    pub fn tried_roots(&self, f: &[u64]) -> Option<Vec<u64>> {
        match &self.0 {
            Representation::Logarithms(field) => field.roots(f),
            Representation::Trits(three) => Some(bytes::roots(three, f)),
            Representation::Word(word) => word.byte.as_ref().map(|p| bytes::roots(p, f)),
            _ => None,
        }
    }

    /// Whether the element `a`, which is not zero, is a square, if this is a prime field of several words.
    pub fn is_square(&self, a: &[u64]) -> Option<bool> {
        let Representation::Dense(field) = &self.0 else { return None };
        field.is_square(a)
    }

    /// [`Short::sift`] for a polynomial above [`Self::max_degree`], where that is quick.
    pub fn sift_long(&self, f: &[u64], cleared: usize) -> Sifted<()> {
        match &self.0 {
            Representation::Bits(backend) => match bits::sift(*backend, f, cleared) {
                Sifted::Part(_, degree) => Sifted::Part((), degree),
                Sifted::Clear(depth) => Sifted::Clear(depth),
            },
            _ => Sifted::Clear(cleared),
        }
    }
}
