//! Factoring at low degree, in O(n² log q + n³) operations.
//!
//! Factors are found by degree and split by Cantor and Zassenhaus's method. There is no square-free
//! stage: each factor is divided out as often as it goes, unless the discriminant says that is once.

use fqx_field::{FiniteField, Gf, Stopped};
use fqx_poly::Poly;
use fqx_seq::Bulk;
use fqx_seq::control::checkpoint;
use fqx_seq::short::{Job, Parity, Search, Short};
use rand_core::Rng;

use crate::roots::{LOW_DEGREE, by_formula, linear_factor, linear_factors};
use crate::square_free::Powers;

/// The irreducible factors of `f`, which is not zero, with their multiplicities.
///
/// `only_linear` is for odd q.
pub(crate) struct Factor<'a> {
    pub(crate) f: &'a Poly,
    pub(crate) only_linear: bool,
    pub(crate) rng: &'a mut dyn Rng,
}

impl Job for Factor<'_> {
    type Output = Result<Powers, Stopped>;

    fn run<S: Short>(self, short: &mut S) -> Self::Output {
        let (field, rng) = (self.f.field(), self.rng);
        let search = Search::new(field, short, &self.f.seq().words, 0);
        let mut factoring = Factoring { field, search, rng, found: Vec::with_capacity(8) };
        factoring.find(if self.only_linear { 1 } else { usize::MAX })?;
        Ok(factoring.found)
    }
}

/// Whether the workspace splits the shortest polynomials in scalar registers, and so beats a formula.
pub(crate) fn halves_quickly(field: &Gf) -> bool {
    field.degree() == 1 && field.order().bits() <= 64
}

struct Factoring<'a, S: Short> {
    field: &'a Gf,
    search: Search<'a, Gf, S>,
    rng: &'a mut dyn Rng,
    found: Powers,
}

impl<S: Short> Factoring<'_, S> {
    /// Finds the factors up to that degree.
    fn find(&mut self, highest: usize) -> Result<(), Stopped> {
        while !self.search.is_done()
            && let Some((part, d)) = self.search.sift().filter(|&(_, d)| d <= highest)
        {
            let part = self.search.short.monic(part);
            self.take_part(part, d)?;
        }
        if !self.search.is_done() && highest > 1 {
            self.search.find_parity();
        }
        while !self.search.is_done() && self.search.cleared < highest {
            // A long block may run past the degree at which the rest turns out to be irreducible.
            let len = (self.search.cleared + 1).clamp(S::STEPS_PER_GCD, 3 * S::STEPS_PER_GCD);
            let (common, last) = self.search.block(len, self.search.degree() / 3)?;
            self.take_block(common, last)?;
            self.search.cleared = last;
        }
        if (1..=highest).contains(&self.search.degree()) {
            self.push(self.search.rest, 1);
        }
        Ok(())
    }

    /// Takes the factors of `common`, whose degrees are at most `last`.
    fn take_block(&mut self, mut common: S::Poly, last: usize) -> Result<(), Stopped> {
        for d in self.search.cleared + 1..=last {
            let degree = self.search.short.degree(common);
            if degree == 0 {
                break;
            }
            common = self.search.short.monic(common);
            if degree < 2 * d {
                return self.take_part(common, degree);
            } else if d == last && self.is_square_free() {
                return self.take_part(common, d);
            } else if degree < 3 * d && degree > d + last {
                // A factor of degree d would leave a single one that is too long.
                continue;
            }
            let vanishing = self.search.short.vanishing(d..=d);
            let part = self.search.gcd(common, vanishing);
            if self.search.short.degree(part) > 0 {
                let part = self.search.short.monic(part);
                self.take_part(part, d)?;
                common = self.quotient(common, part);
                if !self.is_square_free() && self.search.short.degree(common) > 0 {
                    common = self.search.gcd(common, self.search.rest);
                }
            }
        }
        Ok(())
    }

    /// Takes the factors of monic `part`, which are distinct and have degree `d`.
    fn take_part(&mut self, part: S::Poly, d: usize) -> Result<(), Stopped> {
        let degree = self.search.short.degree(part);
        if degree == d {
            self.take(part);
            return Ok(());
        } else if d == 1
            && let Some(factors) = self.linear_factors(part)?
        {
            self.take_all(part, factors);
            return Ok(());
        }
        loop {
            checkpoint()?;
            let random = self.search.short.read(&self.field.random_seq(degree, self.rng).words);
            let splitter = self.search.short.splitter(part, d, random);
            let some = self.search.gcd(part, splitter);
            if (1..degree).contains(&self.search.short.degree(some)) {
                let some = self.search.short.monic(some);
                let others = self.quotient(part, some);
                self.take_part(some, d)?;
                return self.take_part(others, d);
            }
        }
    }

    /// The factors of `part`, which are linear, if there is a quicker way to them than halving.
    fn linear_factors(&mut self, part: S::Poly) -> Result<Option<Vec<Poly>>, Stopped> {
        if self.search.short.degree(part) > LOW_DEGREE && self.field.order().bit(0) {
            return linear_factors(self.poly(part), self.rng).map(Some);
        } else if halves_quickly(self.field) {
            return Ok(None);
        }
        Ok(by_formula(&self.poly(part))?.map(|roots| roots.iter().map(linear_factor).collect()))
    }

    /// Takes all the `factors` of `part`, with one division unless some are repeated.
    fn take_all(&mut self, part: S::Poly, factors: Vec<Poly>) {
        let rest = self.quotient(self.search.rest, part);
        let repeated = (!self.is_square_free()).then(|| self.search.gcd(part, rest));
        if repeated.is_some_and(|repeated| self.search.short.degree(repeated) > 0) {
            for factor in factors {
                let factor = self.search.short.read(&factor.seq().words);
                self.take(factor);
            }
        } else {
            self.leave(rest, factors.len());
            self.found.extend(factors.into_iter().map(|factor| (factor, 1)));
        }
    }

    /// Divides the rest by its irreducible `factor`, as often as that goes.
    fn take(&mut self, factor: S::Poly) {
        let (mut rest, mut multiplicity) = (self.quotient(self.search.rest, factor), 1);
        while !self.is_square_free()
            && let Some(quotient) = self.search.short.divide(rest, factor)
        {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        self.leave(rest, 1);
        self.push(factor, multiplicity);
    }

    /// Goes on with `rest`, which has `taken` fewer distinct factors.
    fn leave(&mut self, rest: S::Poly, taken: usize) {
        self.search.rest = rest;
        self.search.parity = match (self.search.parity, taken % 2) {
            (Parity::Odd, 1) => Parity::Even,
            (Parity::Even, 1) => Parity::Odd,
            (parity, _) => parity,
        };
    }

    fn is_square_free(&self) -> bool {
        matches!(self.search.parity, Parity::Odd | Parity::Even)
    }

    fn quotient(&mut self, a: S::Poly, divisor: S::Poly) -> S::Poly {
        self.search.short.divide(a, divisor).expect("a divisor")
    }

    fn push(&mut self, factor: S::Poly, multiplicity: usize) {
        let factor = self.poly(factor);
        self.found.push((factor, multiplicity));
    }

    fn poly(&mut self, a: S::Poly) -> Poly {
        let mut seq = self.field.zeros(self.search.short.degree(a) + 1);
        self.search.short.write(a, &mut seq.words);
        Poly::from_seq(self.field, seq)
    }
}
