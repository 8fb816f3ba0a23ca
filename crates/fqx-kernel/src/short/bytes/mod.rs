//! Polynomials over an odd prime below 2^8, with signed 16-bit coefficients of at most (p + 1)/2 in size.
//!
//! Products are schoolbook sums, and the Frobenius map is a matrix.

mod division;
mod products;
mod roots;

use std::ops::RangeInclusive;

use division::Divisor;
use products::{Matrix, Right};
pub(super) use roots::roots;

use super::{Parity, Short, Sifted, elements};
use crate::Backend;
use crate::word::{ByteSteps, Coding, Modulus};

/// Below this, one coefficient to a lane is quicker.
pub(super) const LEAST_DEGREE: usize = 40;
const MAX_DEGREE: usize = 319;
/// The coefficients that a step of Euclid's algorithm takes at a time, and the most that a product does.
const LINE: usize = ByteSteps::LINE;
const TILE: usize = 2 * LINE;

/// Beyond this degree transforms are quicker. The matrix of the Frobenius map takes pn² products.
pub(super) fn max_degree(p: u64) -> usize {
    if p < 128 { MAX_DEGREE } else { 255 }
}

/// A line of zeros, the coefficients, and zeros.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Poly {
    words: [i16; LINE + MAX_DEGREE + 1 + TILE],
    len: usize,
}

impl Poly {
    const ZERO: Self = Self { words: [0; _], len: 0 };

    fn monomial(degree: usize) -> Self {
        let mut monomial = Self { len: degree + 1, ..Self::ZERO };
        monomial.terms_mut()[degree] = 1;
        monomial
    }

    /// The coefficients, and the zeros after them.
    #[inline(always)]
    fn terms(&self) -> &[i16] {
        self.terms_from(0)
    }

    #[inline(always)]
    fn terms_from(&self, exponent: isize) -> &[i16] {
        &self.words[LINE.wrapping_add_signed(exponent)..]
    }

    #[inline(always)]
    fn terms_mut(&mut self) -> &mut [i16] {
        &mut self.words[LINE..]
    }

    /// The two highest coefficients, the leading one first.
    #[inline(always)]
    fn top(&self) -> [i16; 2] {
        [self.words[LINE + self.len - 1], self.words[LINE + self.len - 2]]
    }

    /// Finds the length, which is at most `len`.
    #[inline(always)]
    fn trim_from(&mut self, len: usize) {
        self.len = self.terms()[..len].iter().rposition(|&c| c != 0).map_or(0, |top| top + 1);
    }

    /// Multiplies by x^`by`, modulo x^`len`.
    #[inline(always)]
    fn shift(&mut self, by: usize, len: usize) {
        let (by, end) = (by.min(len), len.min(self.len + by));
        self.terms_mut().copy_within(..len - by, by);
        self.terms_mut()[..by].fill(0);
        self.trim_from(end);
    }
}

/// The arithmetic of polynomials.
struct Prime<'a> {
    backend: Backend,
    steps: ByteSteps<'a>,
    p: i16,
    reciprocal: f32,
}

impl Prime<'_> {
    /// The polynomial whose first `len` coefficients are congruent to these.
    #[inline(always)]
    fn collect(&self, len: usize, terms: impl Iterator<Item = i16>) -> Poly {
        let mut a = Poly::ZERO;
        a.terms_mut()[..len].iter_mut().zip(terms).for_each(|(a, c)| *a = self.steps.reduce(c));
        a.trim_from(len);
        a
    }

    fn scaled(&self, a: &Poly, c: i16) -> Poly {
        self.collect(a.len, a.terms().iter().map(|a| a * c))
    }

    /// a − x^`degree`.
    fn less_monomial(&self, mut a: Poly, degree: usize) -> Poly {
        a.terms_mut()[degree] = self.steps.reduce(a.terms()[degree] - 1);
        a.trim_from(a.len.max(degree + 1));
        a
    }

    fn remainder(&self, mut a: Poly, f: &Poly) -> Poly {
        self.div_rem(&mut a, f, None);
        a
    }

    /// The rows x^(ip) mod f. Each is a shift of the one before, whose top goes through a smaller matrix.
    fn frobenius(&self, f: &Poly) -> Matrix {
        let (n, p) = (f.len - 1, self.p as usize);
        let first = self.remainder(Poly::monomial(n.max(p)), f);
        let overflow = Matrix::new([n.min(p), n], first, |row| {
            row.shift(1, n + 1);
            self.div_rem(row, f, None);
        });
        Matrix::new([n, n], Poly::monomial(0), |row| {
            let last = *row;
            row.shift(p, n);
            self.add_product((row, n), (&last, n.saturating_sub(p)), Right::Matrix(&overflow));
        })
    }
}

/// A workspace.
pub(super) struct Bytes<'a> {
    prime: Prime<'a>,
    f: Poly,
    /// Made for the first degree above 1.
    prepared: Option<(Divisor, Matrix)>,
    /// x^(p^d) − x, for d from 1 on.
    differences: Vec<Poly>,
}

impl<'a> Bytes<'a> {
    #[inline]
    pub(super) fn new(modulus: &'a Modulus) -> Self {
        let (steps, p) = (ByteSteps::new(modulus), modulus.get() as i16);
        let prime = Prime { backend: modulus.backend, steps, p, reciprocal: 1.0 / f32::from(p) };
        Self { prime, f: Poly::ZERO, prepared: None, differences: Vec::new() }
    }
}

impl Short for Bytes<'_> {
    type Poly = Poly;

    const STEPS_PER_GCD: usize = 3;

    fn read(&mut self, words: &[u64]) -> Poly {
        self.prime.collect(words.len(), words.iter().map(|&word| word as i16))
    }

    fn write(&mut self, a: Poly, words: &mut [u64]) {
        words.iter_mut().zip(a.terms()).for_each(|(word, &c)| *word = self.prime.steps.export(c));
    }

    #[inline]
    fn degree(&self, a: Poly) -> usize {
        a.len.saturating_sub(1)
    }

    fn monic(&mut self, a: Poly) -> Poly {
        self.prime.scaled(&a, -self.prime.steps.minus_inverse(a.top()[0]))
    }

    fn divide(&mut self, mut a: Poly, b: Poly) -> Option<Poly> {
        let mut quotient = Poly { len: (a.len + 1).saturating_sub(b.len), ..Poly::ZERO };
        self.prime.div_rem(&mut a, &b, Some(&mut quotient));
        (a.len == 0).then(|| self.prime.scaled(&quotient, -1))
    }

    /// By a gcd with x^(p^d) − x itself, for roots and wherever that is shorter than `f`.
    fn sift(&mut self, f: Poly, mut cleared: usize) -> Sifted<Poly> {
        let (prime, p) = (&self.prime, self.prime.p as usize);
        while let Some(order) = p.checked_pow(cleared as u32 + 1).filter(|&q| q <= p.max(f.len - 1))
        {
            let part = prime.euclid(f, prime.less_monomial(Poly::monomial(order), 1)).0;
            cleared += 1;
            if part.len > 1 {
                return Sifted::Part(part, cleared);
            }
        }
        Sifted::Clear(cleared)
    }

    fn parity(&mut self, f: Poly) -> Parity {
        let (prime, n) = (&self.prime, f.len - 1);
        let terms = f.terms_from(1).iter().zip(1..).map(|(&c, i)| prime.reduce(i * i32::from(c)));
        let (last, resultant) = prime.euclid(f, prime.collect(n, terms));
        if last.len > 1 {
            return Parity::Repeated;
        }
        let discriminant = prime.steps.export(if n / 2 % 2 == 1 { -resultant } else { resultant });
        Parity::of(n, elements::is_square(&mut [discriminant], &[prime.p as u64]))
    }

    fn gcd(&mut self, f: Poly, a: Poly) -> Poly {
        self.prime.euclid(f, a).0
    }

    fn set_modulus(&mut self, f: Poly, _: usize) {
        // The steps start anew, which pays only if they have become much cheaper.
        if self.prepared.is_none() || 2 * f.len <= self.f.len && 8 * self.differences.len() < f.len
        {
            let first = self.prime.less_monomial(Poly::monomial(self.prime.p as usize), 1);
            (self.f, self.prepared) = (f, None);
            self.differences = vec![self.prime.remainder(first, &f)];
        }
    }

    fn vanishing(&mut self, degrees: RangeInclusive<usize>) -> Poly {
        let ((first, last), Self { prime, f, prepared, differences }) =
            (degrees.into_inner(), self);
        if last == 1 {
            return differences[0];
        }
        let (divisor, frobenius) =
            prepared.get_or_insert_with(|| (prime.divisor(f), prime.frobenius(f)));
        for d in differences.len()..last {
            differences.push(differences[0]);
            let (known, next) = differences.split_at_mut(d);
            prime.add_product(
                (&mut next[0], f.len - 1),
                (&known[d - 1], 0),
                Right::Matrix(frobenius),
            );
        }
        let mut product = differences[first - 1];
        differences[first..last].iter().for_each(|a| prime.mul_mod(&mut product, a, divisor));
        product
    }

    /// The trace of `random` to the power (p − 1)/2, less 1.
    fn splitter(&mut self, part: Poly, d: usize, random: Poly) -> Poly {
        let (prime, divisor) = (&self.prime, &mut self.prime.divisor(&part));
        let mut trace = random;
        for _ in 1..d {
            let last = std::mem::replace(&mut trace, random);
            if let Some((_, frobenius)) = &self.prepared {
                prime.add_product(
                    (&mut trace, self.f.len - 1),
                    (&last, 0),
                    Right::Matrix(frobenius),
                );
            } else {
                let image = prime.pow_mod(&last, prime.p, divisor);
                let terms = image.terms().iter().zip(random.terms()).map(|(a, b)| a + b);
                trace = prime.collect(part.len - 1, terms);
            }
        }
        prime.less_monomial(prime.pow_mod(&prime.remainder(trace, &part), prime.p / 2, divisor), 0)
    }
}
