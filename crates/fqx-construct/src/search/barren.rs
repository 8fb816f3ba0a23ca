//! Families that hold no irreducible, known by their exponents alone.
//!
//! Over a large field such a family is far too long to walk through.

use fqx_field::FiniteField;
use fqx_integer::word;
use num_bigint::BigUint;
use num_integer::Integer;

use super::{Goal, parity};

/// The monic polynomials of one degree whose middle terms have only these exponents.
pub(super) struct Support {
    pub(super) degree: usize,
    /// Descending.
    pub(super) middle: Vec<usize>,
}

impl Support {
    pub(super) fn new(degree: usize, middle: impl Iterator<Item = usize>) -> Self {
        Self { degree, middle: middle.collect() }
    }

    /// The largest d for which each member is g(x^d).
    pub(super) fn inflation(&self) -> usize {
        inflation(self.degree, self.middle.iter().copied())
    }

    /// The family of those g.
    pub(super) fn deflated(&self) -> Self {
        let d = self.inflation();
        Self::new(self.degree / d, self.middle.iter().map(|e| e / d))
    }

    /// The family of the reciprocals, which are as irreducible and as primitive.
    fn reciprocal(&self) -> Self {
        Self::new(self.degree, self.middle.iter().rev().map(|e| self.degree - e))
    }

    /// Whether no member can meet the goal.
    pub(super) fn is_barren(&self, goal: &Goal) -> bool {
        let (p, k) = (goal.field.characteristic(), goal.field.degree());
        let is_inflated = self.inflation() > 1;
        // A root of g(x^d) has an order of at most d·(q^(n/d) − 1).
        (goal.primitive && is_inflated)
            || self.is_reducible_over(p, k, goal.primitive)
            || self.reciprocal().is_reducible_over(p, k, goal.primitive)
            || parity::rules_out(goal, self)
            || (is_inflated && parity::rules_out(goal, &self.deflated()))
    }

    /// Whether every member is reducible over GF(p^k), or else not primitive if `or_imprimitive`.
    pub(super) fn is_reducible_over(&self, p: &BigUint, k: usize, or_imprimitive: bool) -> bool {
        let d = self.inflation();
        if d > 1 {
            let inner = self.deflated();
            if !has_binomials(p, k * inner.degree, d) || inner.is_reducible_over(p, k, false) {
                return true;
            }
        }
        let Ok(p) = usize::try_from(p) else { return false };
        // The roots of an affine polynomial are an affine space over GF(p), and an affine map is a
        // single cycle only on p or 4 points.
        (self.is_affine(p) && ![1, p, 4].contains(&self.degree))
            || self.is_twisted_projective(p, k, or_imprimitive)
            || (p == 2 && parity::binary_factor_count_is_even(self, k) == Some(true))
    }

    /// Whether the exponents are all powers of p.
    pub(super) fn is_affine(&self, p: usize) -> bool {
        self.exponents().all(|e| logarithm(e, p).is_some())
    }

    /// Let Q = p^m. If the exponents are all of the form 1 + Q + … + Q^i, the roots are the points
    /// of a projective space over GF(Q); so they are for x^(Q+1) + ax^Q + bx + c. The Frobenius map acts
    /// on it semilinearly, and linearly only if m divides k. A semilinear map that is a single cycle is
    /// linear, except on the line over GF(8) (Jones, "Cyclic regular subgroups of primitive
    /// permutation groups", 2002). There a root of x⁹ + bx + c is a seventh power, so not primitive.
    fn is_twisted_projective(&self, p: usize, k: usize, or_imprimitive: bool) -> bool {
        let powers = std::iter::successors(Some(p), |q| q.checked_mul(p));
        (1..).zip(powers.take_while(|&q| q < self.degree)).any(|(m, q)| {
            let counts_points = |e: usize| logarithm(e * (q - 1) + 1, q).is_some();
            let fits = |e: usize| counts_points(e) || (e == q && self.degree == q + 1);
            let is_exception =
                (q, self.degree) == (8, 9) && !(or_imprimitive && self.middle == [1]);
            !k.is_multiple_of(m) && !is_exception && self.exponents().all(fits)
        })
    }

    fn exponents(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.degree).chain(self.middle.iter().copied())
    }
}

/// The gcd of the exponents.
pub(super) fn inflation(degree: usize, middle: impl DoubleEndedIterator<Item = usize>) -> usize {
    middle.rfold(degree, |d, e| if d == 1 { 1 } else { d.gcd(&e) })
}

/// Whether any x^d − c is irreducible over GF(p^k): each prime of d, and 4 if it divides d, must
/// divide p^k − 1 (Lidl and Niederreiter, "Finite Fields", Theorem 3.75).
fn has_binomials(p: &BigUint, k: usize, d: usize) -> bool {
    word::factor(d as u64).into_iter().all(|(r, multiplicity)| {
        let m = if r == 2 && multiplicity > 1 { 4 } else { r };
        word::pow_mod(u64::try_from(p % m).expect("a residue"), k as u64, m) == 1
    })
}

/// The i with `base`^i = `n`, if there is one.
fn logarithm(n: usize, base: usize) -> Option<u32> {
    n.checked_ilog(base).filter(|&i| base.pow(i) == n)
}
