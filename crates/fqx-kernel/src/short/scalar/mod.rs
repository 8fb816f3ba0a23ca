//! Polynomials of the lowest degrees over a word prime, in the scalar registers.
//!
//! Here each step waits for the one before, and a vector would take three times as long to arrive.

mod powers;
mod residues;

use std::ops::{Deref, DerefMut, RangeInclusive};

pub(super) use residues::Residues;
use smallvec::SmallVec;

use super::elements::{is_square, word_inverse};
use super::{Parity, Short, Sifted};

const MAX_DEGREE: usize = max_degree(true);
/// Up to this prime, trying every root is quicker than a power of x and a gcd.
const MOST_TRIED: u64 = 23;

/// Beyond this degree, vectors are quicker.
pub(super) const fn max_degree(is_narrow: bool) -> usize {
    if is_narrow { 10 } else { 8 }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Poly {
    /// Zero from `len` on.
    coefficients: [u64; MAX_DEGREE + 1],
    len: usize,
}

impl Poly {
    #[inline(always)]
    fn from_fn(len: usize, mut coefficient: impl FnMut(usize) -> u64) -> Self {
        let mut a = Self { len, ..Self::default() };
        a.iter_mut().enumerate().for_each(|(i, c)| *c = coefficient(i));
        a.trim();
        a
    }

    #[inline(always)]
    fn trim(&mut self) {
        while self.last() == Some(&0) {
            self.len -= 1;
        }
    }

    #[inline(always)]
    fn at(&self, i: usize) -> u64 {
        self.coefficients[i]
    }

    #[inline(always)]
    fn lead(&self) -> u64 {
        self.coefficients[self.len - 1]
    }
}

impl Deref for Poly {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.coefficients[..self.len]
    }
}

impl DerefMut for Poly {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.coefficients[..self.len]
    }
}

/// A residue for each power of x below the degree of a modulus.
type Matrix = [[u64; MAX_DEGREE]; MAX_DEGREE];

impl<const NARROW: bool> Residues<NARROW> {
    /// For a residue other than zero.
    fn is_square(self, a: u64) -> bool {
        is_square(&mut [self.decode(a)], &[self.p])
    }

    /// The quotient and the remainder by monic `f`, side by side from x^(deg f) up and below it.
    fn divided(self, mut a: Poly, f: &Poly) -> Poly {
        let n = f.len - 1;
        for i in (0..a.len).rev() {
            let terms = (i + 1).max(n)..(i + n + 1).min(a.len);
            a[i] = self.sub(a[i], self.dot(terms, |j| [a.at(j), f.at(i + n - j)]));
        }
        a
    }

    fn rem(self, a: Poly, f: &Poly) -> Poly {
        let both = self.divided(a, f);
        Poly::from_fn(f.len - 1, |i| both.at(i))
    }

    /// Euclid's algorithm without inverses, for `a` no shorter than `b`. Returns the last remainder
    /// that is not zero; if that is constant, Res(b, a) is a square times the second result.
    fn euclid<'a>(self, mut a: &'a mut Poly, mut b: &'a mut Poly) -> (&'a Poly, u64) {
        let mut character = self.one;
        while b.len > 0 {
            let (m, k, lead, mut scalings) = (a.len - 1, b.len - 1, b.lead(), 0);
            a.len = if k > 0 { a.len } else { 0 };
            while a.len > k {
                let (top, shift) = (a.lead(), a.len - b.len);
                let (low, high) = a.split_at_mut(shift);
                low.iter_mut().for_each(|a| *a = self.mul(*a, lead));
                high.iter_mut()
                    .zip(&b[..k])
                    .for_each(|(a, &b)| *a = self.cross([lead, *a], [top, b]));
                (high[k], scalings) = (0, scalings + 1);
                a.trim();
            }
            // Res(b, a) = (−1)^(kj)·lead^(m − k·scalings − j)·Res(remainder, b).
            let j = a.len.saturating_sub(1);
            if (m + k * scalings + j) % 2 == 1 {
                character = self.mul(character, lead);
            }
            character = if k * j % 2 == 1 { self.p - character } else { character };
            (a, b) = (b, a);
        }
        (a, character)
    }

    /// The residues a·xⁱ modulo monic `f`, transposed.
    fn multiples(self, a: &Poly, f: &Poly) -> Matrix {
        let (n, mut columns) = (f.len - 1, Matrix::default());
        (0..n).for_each(|j| columns[j][0] = a.at(j));
        for i in 1..n {
            let (top, mut lower) = (columns[n - 1][i - 1], 0);
            for (column, &f) in columns.iter_mut().zip(&f[..n]) {
                (column[i], lower) = (self.sub(lower, self.mul(top, f)), column[i - 1]);
            }
        }
        columns
    }

    /// The inner product of `a` with each of the columns.
    fn combine(self, a: &Poly, columns: &[[u64; MAX_DEGREE]]) -> Poly {
        // A fixed length unrolls, and the terms beyond that of `a` are zero.
        let pair = |j: usize| move |i| [a.at(i), columns[j][i]];
        match a.len {
            ..=4 => Poly::from_fn(columns.len(), |j| self.dot(0..4, pair(j))),
            5..=7 => Poly::from_fn(columns.len(), |j| self.dot(0..7, pair(j))),
            _ => Poly::from_fn(columns.len(), |j| self.dot(0..max_degree(NARROW), pair(j))),
        }
    }

    fn mul_mod(self, a: &Poly, b: &Poly, f: &Poly) -> Poly {
        self.combine(a, &self.multiples(b, f)[..f.len - 1])
    }

    /// a − x^`degree`.
    fn minus_power(self, mut a: Poly, degree: usize) -> Poly {
        a.len = a.len.max(degree + 1);
        a[degree] = self.sub(a[degree], self.one);
        a.trim();
        a
    }

    fn power_of_x(self, mut f: Poly, exponent: u64) -> Poly {
        f.len -= 1;
        f.coefficients[f.len] = 0;
        powers::power_of_x(self, &mut f, exponent);
        f.trim();
        f
    }

    /// a(x + c).
    fn translated(self, mut a: Poly, c: u64) -> Poly {
        for end in 1..a.len {
            (end..a.len).rev().for_each(|i| a[i - 1] = self.add(a[i - 1], self.mul(c, a[i])));
        }
        a
    }

    /// (x + c)^((p − 1)/2) − 1 modulo monic `f`; or 0, if that is seen not to split `f`.
    fn root_splitter(self, f: Poly, c: u64) -> Poly {
        let moved = self.translated(f, self.p - c);
        // Two roots are told apart exactly when their product is no square.
        if f.len == 3 && moved[0] != 0 && self.is_square(moved[0]) {
            return Poly::default();
        }
        self.minus_power(self.translated(self.power_of_x(moved, self.p / 2), c), 0)
    }

    /// a^((p − 1)/2) − 1 modulo monic `f`, at each of whose factors the residue `a` has a value in the field.
    fn value_splitter(self, f: &Poly, a: &Poly, factors: usize) -> Poly {
        if a.len <= 1 {
            return Poly::default();
        } else if factors > 2 {
            let step = |power: Poly, bit| {
                let square = self.mul_mod(&power, &power, f);
                if self.p >> bit & 1 == 1 { self.mul_mod(&square, a, f) } else { square }
            };
            return self.minus_power((1..self.p.ilog2()).rev().fold(*a, step), 0);
        }
        // u is a times its leading coefficient, so that u² = trace·u − norm with no division.
        let (square, u) =
            (self.mul_mod(a, a, f), Poly::from_fn(a.len, |i| self.mul(a[i], a.lead())));
        let trace = square.at(a.len - 1);
        let quadratic =
            [self.cross([trace, u[0]], [u.lead(), square.at(0)]), self.sub(0, trace), self.one];
        let linear = self.root_splitter(Poly::from_fn(3, |i| quadratic[i]), 0);
        Poly::from_fn(u.len, |i| {
            self.add(self.mul(linear.at(1), u[i]), if i == 0 { linear.at(0) } else { 0 })
        })
    }

    /// Replaces `tail` by x^`exponent` modulo xⁿ + `tail`, all in least residues.
    pub(super) fn plain_power_of_x(self, tail: &mut [u64], exponent: u64) {
        tail.iter_mut().for_each(|c| *c = self.encode(*c));
        powers::power_of_x(self, tail, exponent);
        tail.iter_mut().for_each(|c| *c = self.decode(*c));
    }
}

/// A workspace for the [degrees](Residues::degrees) of the field.
pub(super) struct Scalar<const NARROW: bool> {
    field: Residues<NARROW>,
    modulus: Poly,
    /// x^(p^d), for d from 1 on.
    images: SmallVec<[Poly; MAX_DEGREE / 2]>,
    /// The powers of the first image, transposed, once there is a second.
    frobenius: Option<Matrix>,
}

impl<const NARROW: bool> Scalar<NARROW> {
    #[inline]
    pub(super) fn new(field: Residues<NARROW>) -> Self {
        Self { field, modulus: Poly::default(), images: SmallVec::new(), frobenius: None }
    }

    /// a^p.
    fn step(&mut self, a: &Poly) -> Poly {
        let (field, n) = (self.field, self.modulus.len - 1);
        let columns = self.frobenius.get_or_insert_with(|| {
            let (mut power, mut columns) = (self.images[0], Matrix::default());
            let multiples = field.multiples(&power, &self.modulus);
            columns[0][0] = field.one;
            for i in 1..n {
                columns.iter_mut().zip(power.iter()).for_each(|(column, &c)| column[i] = c);
                if i + 1 < n {
                    power = field.combine(&power, &multiples[..n]);
                }
            }
            columns
        });
        field.combine(a, &columns[..n])
    }
}

impl<const NARROW: bool> Short for Scalar<NARROW> {
    type Poly = Poly;

    const STEPS_PER_GCD: usize = 3;

    #[inline]
    fn read(&mut self, words: &[u64]) -> Poly {
        Poly::from_fn(words.len(), |i| self.field.encode(words[i]))
    }

    fn write(&mut self, a: Poly, words: &mut [u64]) {
        words.iter_mut().zip(a.iter()).for_each(|(word, &c)| *word = self.field.decode(c));
    }

    #[inline]
    fn degree(&self, a: Poly) -> usize {
        a.len.saturating_sub(1)
    }

    #[inline]
    fn monic(&mut self, mut a: Poly) -> Poly {
        let field = self.field;
        if a.lead() != field.one {
            let inverse = field.encode(word_inverse(field.decode(a.lead()), field.p));
            a.iter_mut().for_each(|c| *c = field.mul(*c, inverse));
        }
        a
    }

    fn divide(&mut self, a: Poly, b: Poly) -> Option<Poly> {
        let (both, n) = (self.field.divided(a, &b), b.len - 1);
        let is_exact = both.iter().take(n).all(|&c| c == 0);
        is_exact.then(|| Poly::from_fn(a.len.saturating_sub(n), |i| both.at(n + i)))
    }

    /// Tries each element of a tiny field.
    #[inline]
    fn sift(&mut self, f: Poly, cleared: usize) -> Sifted<Poly> {
        let field = self.field;
        if cleared > 0 || field.p > MOST_TRIED {
            return Sifted::Clear(cleared);
        }
        let value = |c| f.iter().rev().fold(0, |value, &term| field.add(field.mul(value, c), term));
        match (0..field.p).find(|&c| value(c) == 0) {
            Some(root) => Sifted::Part(Poly::from_fn(2, |i| [field.sub(0, root), field.one][i]), 1),
            None => Sifted::Clear(1),
        }
    }

    fn parity(&mut self, mut f: Poly) -> Parity {
        let (field, n, mut exponent) = (self.field, f.len - 1, 0);
        let mut derivative = Poly::from_fn(n, |i| {
            exponent = field.add(exponent, field.one);
            field.mul(f[i + 1], exponent)
        });
        // The discriminant is (−1)^(n(n − 1)/2)·Res(f, f′).
        let is_negated = (n / 2 + n * derivative.len.saturating_sub(1)) % 2 == 1;
        let (last, character) = field.euclid(&mut f, &mut derivative);
        if last.len > 1 {
            return Parity::Repeated;
        }
        Parity::of(n, field.is_square(if is_negated { field.p - character } else { character }))
    }

    fn gcd(&mut self, mut f: Poly, mut a: Poly) -> Poly {
        let (a, b) = if f.len >= a.len { (&mut f, &mut a) } else { (&mut a, &mut f) };
        *self.field.euclid(a, b).0
    }

    /// A modulus is kept once it has a table.
    fn set_modulus(&mut self, f: Poly, _: usize) {
        match &mut self.images[..] {
            [] => self.images.push(self.field.power_of_x(f, self.field.p)),
            [image] if f.len < self.modulus.len => *image = self.field.rem(*image, &f),
            _ => return,
        }
        self.modulus = f;
    }

    fn vanishing(&mut self, degrees: RangeInclusive<usize>) -> Poly {
        let (field, (first, last)) = (self.field, degrees.into_inner());
        while self.images.len() < last {
            let image = self.images[self.images.len() - 1];
            let next = self.step(&image);
            self.images.push(next);
        }
        let difference = |d: usize| field.minus_power(self.images[d - 1], 1);
        (first..last).fold(difference(last), |product, d| {
            field.mul_mod(&product, &difference(d), &self.modulus)
        })
    }

    fn splitter(&mut self, part: Poly, d: usize, random: Poly) -> Poly {
        let field = self.field;
        if d == 1 {
            return field.root_splitter(part, random.at(0));
        }
        let trace = (1..d).fold(random, |sum, _| {
            let image = self.step(&sum);
            Poly::from_fn(MAX_DEGREE, |i| field.add(image.at(i), random.at(i)))
        });
        field.value_splitter(&part, &field.rem(trace, &part), (part.len - 1) / d)
    }
}
