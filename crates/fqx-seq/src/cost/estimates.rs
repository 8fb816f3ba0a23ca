//! Estimates for one modulus, which choose between powering and composition.

use num_traits::ToPrimitive;

use super::{CompositionCosts, REDUCTION, SHIFTS, SQUARE, usable_threads};
use crate::{FiniteBulk, FrobeniusEngine, QuotientRing};

/// A call takes as long as products of this many words in all, or as this many of the shortest.
const CALL_WORDS: f64 = 20.0;
const MOST_CALL: f64 = 2.5;
/// The calls that making a table takes.
const CALLS_PER_TABLE: f64 = 10.0;
/// On t threads, compositions gain t to this power over a run of squares.
const SERIAL_EXPONENT: f64 = 0.8;
/// The price of a route that an engine rules out.
const FORBIDDEN: f64 = 1e12;

/// What operations modulo f cost, in products modulo f.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Raising to the power q.
    step: f64,
    /// The part of a composition that grows with the square root of the uses of its table.
    table: f64,
    /// The part that each use pays.
    matrix: f64,
    /// The sizes of tables, and the cost of those with relations.
    pub(crate) composition: CompositionCosts,
    gcd: f64,
    call: f64,
    /// p, where a^p is quickest as a(x^p).
    pub(crate) spread: Option<usize>,
}

impl Costs {
    pub(crate) fn new<F: FiniteBulk>(ring: &QuotientRing<F>, engine: FrobeniusEngine) -> Self {
        let (field, n) = (ring.field(), ring.degree());
        let (q, tuning) = (field.order(), field.tuning());
        let square = if tuning.linear_square { REDUCTION } else { SQUARE };
        let square = square.min(1.0 / ring.squares_per_product() as f64);
        let products = (q.count_ones() - 1).min(q.bits() / 5 + 2);
        let power = (q.bits() - 1) as f64 * square + products as f64;

        let spreading =
            |p: usize| (p - 1) as f64 * if ring.uses_shifts() { SHIFTS } else { REDUCTION };
        let spread = q.to_usize().filter(|&p| field.degree() == 1 && p > 2 && spreading(p) < power);

        let mut composition = CompositionCosts::new(ring);
        let table = composition.plain(n, 1).cost.ceil();
        // Carry-less products have no transforms to keep, and short ones cost less than a call.
        let table = if tuning.linear_square { 1.5 * table } else { table };
        let words = (n as u64 * tuning.coefficient_bits as u64).div_ceil(64) as f64;
        let call = (CALL_WORDS / words).min(MOST_CALL);
        let table = table + CALLS_PER_TABLE * call;

        let gcd = ((n as f64).sqrt() / 3.5).clamp(2.5, 16.0);
        let gcd = match field.degree() {
            1 if tuning.linear_square => 8.0,
            1 => gcd,
            _ => 5.0 * gcd,
        };
        let matrix = composition.matrix(n);
        if matches!(engine, FrobeniusEngine::Powering | FrobeniusEngine::Matrix) {
            composition.rule_out_relations();
        }
        // Compositions use every thread, and a run of squares far fewer.
        let threads = usable_threads(ring);
        let step = spread.map_or(power, spreading) * (threads as f64).powf(SERIAL_EXPONENT);
        let costs = Self { step, table, matrix, composition, gcd, call, spread };
        match engine {
            FrobeniusEngine::Auto => costs,
            FrobeniusEngine::Powering => {
                Self { step: power, table: FORBIDDEN, spread: None, ..costs }
            }
            FrobeniusEngine::Composition => Self { step: FORBIDDEN, ..costs },
            FrobeniusEngine::Matrix => Self { step: matrix + call, table: FORBIDDEN, ..costs },
        }
    }

    /// A gcd with f.
    pub fn gcd(&self) -> f64 {
        self.gcd
    }

    /// Making, keeping and handing over one residue.
    pub fn call(&self) -> f64 {
        self.call
    }

    /// Raising a residue to the power q^`steps`.
    pub fn powering(&self, steps: usize) -> f64 {
        self.step * steps as f64
    }

    /// Making a table and composing with it `uses` times.
    pub fn compositions(&self, uses: usize) -> f64 {
        let plain = self.table * (uses as f64).sqrt() + self.matrix * uses as f64;
        let related = self.composition.related(self.composition.n, uses);
        related.map_or(plain, |layout| plain.min(layout.cost))
    }

    /// Applying σᵏ to `uses` residues in the cheaper way, given σᵏ(x).
    pub fn applying(&self, k: usize, uses: usize) -> f64 {
        self.compositions(uses).min(self.powering(k) * uses as f64)
    }

    /// By how much one table should multiply an exponent, and its cost for each factor e. Plain tables
    /// do best by tripling. Those with relations cost more to make, and less to use.
    pub(crate) fn best_run(&self) -> (usize, f64) {
        let tripling = self.compositions(2) / 3f64.ln();
        match self.composition.related(self.composition.n, 6).map(|table| table.cost / 7f64.ln()) {
            Some(rate) if rate < tripling => (7, rate),
            _ => (3, tripling),
        }
    }

    /// Finding σᵗᵒ(x), given the images up to σᶠʳᵒᵐ(x).
    pub fn chain(&self, from: usize, to: usize) -> f64 {
        let (from, to) = (from.max(1) as f64, to as f64);
        let per_nat = self.best_run().1;
        let turn = (per_nat / self.step).min(to).max(from);
        self.step * (turn - from) + per_nat * (to / turn).ln().max(0.0)
    }
}
