//! Estimates that choose between powering and composition. They steer the route, never the result.

use num_traits::ToPrimitive;

use crate::FiniteBaseField;
use crate::seq::{Modulus, composition_cost};

const SQUARE: f64 = 0.85;
const REDUCTION: f64 = 0.55;
/// With more terms than this, a modulus is reduced as a dense one.
const MOST_SPARSE_TERMS: usize = 16;

/// What operations modulo f cost, in products modulo f.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Raising to the power q.
    step: f64,
    /// The part of a composition that grows with the square root of the uses of its table.
    table: f64,
    /// The part that each use pays.
    matrix: f64,
    /// p, where a^p is quickest as a(x^p).
    pub(super) spread: Option<usize>,
}

impl Costs {
    /// A gcd with f.
    pub const GCD: f64 = 12.0;

    pub(super) fn new<F: FiniteBaseField>(modulus: &Modulus<F>) -> Self {
        let (field, n) = (modulus.field(), modulus.degree());
        let (q, tuning) = (field.order(), field.tuning());
        let small_prime = q.to_usize().filter(|&q| field.degree() == 1 && q < 64);
        let reduction = if small_prime.is_some() { reduction_cost(modulus) } else { REDUCTION };
        let square = if tuning.linear_square { reduction } else { SQUARE };
        let square = square.min(1.0 / modulus.squares_per_product() as f64);
        let products = (q.count_ones() - 1).min(q.bits() / 5 + 2);
        let step = (q.bits() - 1) as f64 * square + products as f64;
        let spreading = |p: usize| (p - 1) as f64 * reduction;
        let spread = small_prime.filter(|&p| p > 2 && spreading(p) < step);
        let matrix = n as f64 / tuning.matrix_speedup as f64;
        let table = (composition_cost(modulus, 1) - n / tuning.matrix_speedup) as f64;
        Self { step: spread.map_or(step, spreading), table, matrix, spread }
    }

    /// Raising a residue to the power q^`steps`.
    pub fn powering(&self, steps: usize) -> f64 {
        self.step * steps as f64
    }

    /// Making a table and composing with it `uses` times.
    pub fn compositions(&self, uses: usize) -> f64 {
        self.table * (uses as f64).sqrt() + self.matrix * uses as f64
    }

    /// Applying σᵏ to `uses` residues in the cheaper way, given σᵏ(x).
    pub fn applying(&self, k: usize, uses: usize) -> f64 {
        self.compositions(uses).min(self.powering(k) * uses as f64)
    }

    /// Finding σᵗᵒ(x), given the images up to σᶠʳᵒᵐ(x).
    pub fn chain(&self, from: usize, to: usize) -> f64 {
        let (from, to) = (from.max(1) as f64, to as f64);
        // Tripling takes two uses of one table.
        let per_nat = self.compositions(2) / 3f64.ln();
        let turn = (per_nat / self.step).min(to).max(from);
        self.step * (turn - from) + per_nat * (to / turn).ln().max(0.0)
    }
}

/// Shifts take linear time, so they gain on products as the degree grows.
fn reduction_cost<F: FiniteBaseField>(modulus: &Modulus<F>) -> f64 {
    let (field, f, n) = (modulus.field(), modulus.polynomial(), modulus.degree());
    let terms = (0..n).filter(|&i| !field.is_zero_at(f, i)).take(MOST_SPARSE_TERMS + 1).count();
    if terms > MOST_SPARSE_TERMS.min(n / 4) {
        return REDUCTION;
    }
    let words = (n * field.tuning().coefficient_bits).div_ceil(64) as f64;
    ((terms + 2) as f64 / 4.0 / words.sqrt().min(24.0)).min(REDUCTION)
}
