//! Rough costs, in nanoseconds, by which a plan is chosen.
//!
//! A plan decides the result, so these depend on the field alone, never on the machine, and use only
//! arithmetic that rounds alike everywhere.

use fqx_field::{FiniteField, Gf};

use super::inflation::Inflation;
use super::periods::GENERAL_PRODUCT;

pub(super) struct Costs {
    /// The cost of a coefficient, relative to one modulo a word prime.
    weight: f64,
    /// log₂ q.
    bits: f64,
    /// p, or more than any degree.
    characteristic: usize,
}

fn log(n: usize) -> f64 {
    f64::from((n + 1).ilog2())
}

impl Costs {
    pub(super) fn new(field: &Gf) -> Self {
        let (p, k) = (field.characteristic(), field.degree() as f64);
        let digit = match p.bits() {
            _ if !p.bit(0) => 0.006,
            ..=20 => 0.3,
            21..=64 => 1.0,
            bits => bits as f64 / 40.0,
        };
        let weight = if field.degree() == 1 { digit } else { (2.0 * k * digit).max(0.1) };
        let bits = (p - 1u8).bits() as f64 * k;
        Self { weight, bits, characteristic: usize::try_from(p).unwrap_or(usize::MAX) }
    }

    /// A product modulo a polynomial of degree n.
    pub(super) fn product(&self, n: usize) -> f64 {
        100.0 + 4.0 * self.weight * n as f64 * log(n)
    }

    fn matrix(&self, entries: f64) -> f64 {
        0.3 * self.weight.max(0.01) * entries
    }

    /// A power projection to `count` terms, or a composition.
    fn projection(&self, n: usize, count: usize) -> f64 {
        (count as f64).sqrt() * self.product(n) + self.matrix(n as f64 * count as f64)
    }

    /// How many power sums determine an irreducible of degree n.
    fn terms(&self, n: usize) -> usize {
        if self.characteristic > n { n } else { 2 * n }
    }

    /// From those power sums to the polynomial.
    fn recovery(&self, n: usize) -> f64 {
        self.product(n) * if self.characteristic > n { 2.0 } else { 2.0 * log(n) }
    }

    pub(super) fn composed_product(&self, n: usize) -> f64 {
        2000.0 + 100.0 * self.terms(n) as f64 + 2.0 * self.product(self.terms(n)) + self.recovery(n)
    }

    /// A few powers of elements.
    pub(super) fn powering(&self) -> f64 {
        3.0 * self.bits * self.product(1)
    }

    /// A tower of substitutions.
    pub(super) fn tower(&self, n: usize) -> f64 {
        0.5 * log(n) * self.product(n)
    }

    pub(super) fn dickson(&self, n: usize) -> f64 {
        4.0 * self.powering() + self.product(n)
    }

    pub(super) fn periods(&self, n: usize, conductor: u64) -> f64 {
        let (l, terms) = (conductor as f64, self.terms(n) as f64);
        if conductor == 2 * n as u64 + 1 {
            return self.product(n);
        }
        let step = match self.characteristic {
            2 => 2.0 * n as f64 + l * l / n as f64 / 200.0,
            _ => 0.7 * l * self.weight.max(1.0),
        };
        let giant = if self.characteristic < 16 { 1.0 } else { GENERAL_PRODUCT as f64 };
        10.0 * l
            + 2.0 * (terms * giant).sqrt() * step
            + self.matrix(n as f64 * terms)
            + self.recovery(n)
    }

    pub(super) fn isogenies(&self, r: usize, n: usize, attempts: f64) -> f64 {
        let torsion = r.saturating_mul(r) / 2;
        let curve = 20_000.0 + (self.bits + 20.0) * self.product(torsion);
        (attempts + f64::from(n.ilog(r))) * curve + self.tower(n)
    }

    /// With r-th roots of unity of degree m.
    pub(super) fn shoup(&self, r: usize, m: usize, n: usize) -> f64 {
        let trace = (3.0 * self.bits + 3.0 * m as f64 * log(n)) * self.product(m);
        2.0 * self.bits * self.product(r)
            + trace
            + self.projection(m.saturating_mul(n), 2 * n)
            + self.tower(4 * n)
    }

    /// About n tests that leave early, and a few that run to the end.
    pub(super) fn search(&self, n: usize) -> f64 {
        let early = 3.0 * (self.bits + 4.0 * log(n)) * self.product(n);
        n as f64 * early + 4.0 * log(n) * self.projection(n, n)
    }

    pub(super) fn inflation(&self, m: usize, inflation: &Inflation) -> f64 {
        if inflation.is_by_scaling() {
            return inflation.attempts() * self.powering() / 2.0 + 100.0 * m as f64;
        }
        let character =
            (1.5 * self.bits + 20.0 * log(m)) * self.product(m) + log(m) * self.projection(m, m);
        (1.0 + inflation.attempts()) * character
            + self.projection(m, self.terms(m))
            + self.recovery(m)
    }
}
