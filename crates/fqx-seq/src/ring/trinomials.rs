//! A power of x modulo each of many trinomials xⁿ − ax − b, with a head start of about 2 log n squares.
//!
//! The top coefficients of the powers of x have the series 1/(1 − a·zⁿ⁻¹ − b·zⁿ). Expanding it, with
//! ρ = a/b, the coefficient of xʲ in x^(mn) is
//!
//! vⱼ = ρʲ · Σ bᵐ(bρⁿ)ᵗ · C(m + t, tn + j) over t ≥ 0,
//!
//! except that the constant one is v₀ − a·vₙ₋₁. The binomials are a matrix that all the trinomials share.

use num_bigint::BigUint;

use super::QuotientRing;
use crate::control::checkpoint;
use crate::hooks::Matrix;
use crate::{Bulk, Sequence, Stopped, collect, monomial, powers, shifted};

/// The most rows of binomials. Each doubling saves one square.
const MOST_ROWS: u64 = 32;

/// What the powers x^e modulo the trinomials of one degree have in common.
pub struct TrinomialPowers<F: Bulk> {
    exponent: BigUint,
    /// The low bits of e that are left to squares. The others are mn + `rest`.
    position: u64,
    m: usize,
    rest: usize,
    rows: usize,
    binomials: Box<dyn Matrix<F::Seq>>,
}

impl<F: Bulk> TrinomialPowers<F> {
    /// For the degree `n` ≥ 3. `None` if the exponent is so small that there is nothing to gain, or the
    /// binomials would pass the memory budget.
    pub fn new(field: &F, n: usize, exponent: &BigUint) -> Result<Option<Self>, Stopped> {
        let square = BigUint::from(n) * n;
        let rows = field.tuning().rows_within(crate::cost::TABLE_BITS, n) as u64;
        if *exponent < &square * 2u8 || rows < 4 * MOST_ROWS {
            return Ok(None);
        }
        let position = (exponent / (square * MOST_ROWS)).bits();
        let start = exponent >> position;
        let [m, rest] =
            [&start / n, &start % n].map(|i| usize::try_from(i).expect("within the budget"));
        let next = |row: &F::Seq| {
            let mut sum = shifted(field, row, 1);
            field.add_at(&mut sum, 0, row);
            sum
        };
        let mut pascal = monomial(field, 0);
        for bit in (0..=m.ilog2()).rev() {
            checkpoint()?;
            let square = field.square(&pascal);
            pascal = if m >> bit & 1 == 1 { next(&square) } else { square };
        }
        let mut binomials = Vec::new();
        while let start = binomials.len() * n
            && start < pascal.len()
        {
            binomials.push(field.slice(&pascal, start..start + n));
            pascal = next(&pascal);
        }
        let (exponent, rows) = (exponent.clone(), binomials.len());
        Ok(Some(Self { exponent, position, m, rest, rows, binomials: field.matrix(binomials, n) }))
    }

    /// x^e in `ring`, whose modulus is such a trinomial with b ≠ 0.
    pub fn power(&self, ring: &QuotientRing<F>) -> Result<F::Seq, Stopped> {
        let (field, n) = (ring.field(), ring.degree());
        let [b, a] = [0, 1].map(|i| field.neg(&field.coefficient(ring.polynomial(), i)));
        let ratio = field.mul(&a, &field.inverse(&b).expect("a constant term"));
        let stride = field.mul(&b, &field.pow(&ratio, &n.into()));
        let mut weights = powers(field, &stride, self.rows);
        field.scale(&mut weights, &field.pow(&b, &self.m.into()));
        let mut v = self.binomials.multiply(&[weights]).remove(0);
        field.mul_each(&mut v, &powers(field, &ratio, n));
        let excess = field.mul(&a, &field.coefficient(&v, n - 1));
        field.sub_at(&mut v, 0, &collect(field, [excess]));
        ring.finish_power_of_x(
            ring.reduce(shifted(field, &v, self.rest)),
            self.position,
            &self.exponent,
        )
    }
}

impl<F: Bulk> std::fmt::Debug for TrinomialPowers<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TrinomialPowers").field("exponent", &self.exponent).finish_non_exhaustive()
    }
}
