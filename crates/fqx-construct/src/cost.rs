//! The unit of this crate's costs, and the prices of a search.
//!
//! As in [`fqx_seq::cost`], the unit is one product modulo the polynomial at hand: the one that is
//! planned or searched for. Plans decide results and budgets decide errors, so nothing here depends on
//! the machine, and the arithmetic rounds alike everywhere.

use fqx_field::{FiniteField, Gf};
use fqx_integer::Budget;
use fqx_seq::cost::SQUARE;

/// Converts other work into the unit, by way of nanoseconds on a nominal machine.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// The cost of a coefficient, relative to one modulo a word prime.
    pub(crate) weight: f64,
    /// log₂ q.
    pub(crate) bits: f64,
    /// The nanoseconds of the unit.
    unit: f64,
    /// Whether the default test works in one workspace, with no transforms.
    is_short: bool,
}

/// About log₂ n.
pub(crate) fn log(n: u64) -> f64 {
    f64::from(n.saturating_add(1).ilog2())
}

/// The [`Scale::weight`] of an odd prime of so many bits.
pub(crate) fn digit_weight(bits: u64) -> f64 {
    match bits {
        ..=20 => 0.3,
        21..=64 => 1.0,
        _ => bits as f64 / 40.0,
    }
}

impl Scale {
    /// For a polynomial of degree `n`.
    pub(crate) fn new(field: &Gf, n: usize) -> Self {
        let most_bits = match (field.degree(), field.characteristic().bit(0)) {
            (1, _) => 545,
            (_, false) => 65,
            (_, true) => 16,
        };
        let is_short = n <= 40 && field.order().bits() <= most_bits;
        let in_nanoseconds = Self { weight: 0.0, bits: 0.0, unit: 1.0, is_short }.over(field);
        Self { unit: in_nanoseconds.product(n as u64), ..in_nanoseconds }
    }

    /// For work over another field, in the same unit.
    pub(crate) fn over(self, field: &Gf) -> Self {
        let (p, k) = (field.characteristic(), field.degree() as f64);
        let digit = if p.bit(0) { digit_weight(p.bits()) } else { 0.006 };
        let weight = if field.degree() == 1 { digit } else { (2.0 * k * digit).max(0.1) };
        Self { weight, bits: (p - 1u8).bits() as f64 * k, ..self }
    }

    /// A product modulo a polynomial of degree `m`.
    pub(crate) fn product(self, m: u64) -> f64 {
        self.fixed(100.0 + 4.0 * self.weight * m as f64 * log(m))
    }

    /// Work on words, which takes so many `nanoseconds` over any field.
    pub(crate) fn fixed(self, nanoseconds: f64) -> f64 {
        nanoseconds / self.unit
    }

    /// The inverse of [`Self::fixed`].
    pub(crate) fn nanoseconds(self, cost: f64) -> f64 {
        cost * self.unit
    }

    /// What a budget pays for. Its own unit is a millisecond.
    pub(crate) fn budget(self, budget: Budget) -> f64 {
        self.fixed(budget.units() as f64 * 1e6)
    }

    /// A power of one element, such as its quadratic character.
    pub(crate) fn character(self) -> f64 {
        self.fixed(200.0 + 4.0 * self.bits * self.weight)
    }

    /// What a budget is charged for testing a candidate, with the few tests that run to the end.
    pub(crate) fn test(self) -> f64 {
        self.rejection() * if self.is_short { 1.0 } else { 4.0 }
    }

    /// A test that leaves early, after x^q and a gcd.
    pub(crate) fn rejection(self) -> f64 {
        0.5 * (SQUARE * self.bits + 30.0)
    }
}
