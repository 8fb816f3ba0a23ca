//! Between a polynomial and the power sums of its roots, in O(M(n)) operations each way.
//!
//! The reciprocal h of a monic polynomial satisfies h′ = −h·(s₁ + s₂x + …), which is Newton's
//! identities. Newton's iteration solves it where 1, …, n are units.

use crate::cost::IDENTITIES_LEN;
use crate::{
    Bulk, Sequence, Work, collect, elements, inverses, monomial, partial_product, series_inverse,
    upper,
};

/// The sums of the 0th to the (`count` − 1)th powers of the roots of `f`, which is trimmed and not
/// zero: the expansion of f′/f in 1/x.
pub fn power_sums<F: Bulk>(field: &F, f: &F::Seq, count: usize) -> F::Seq {
    field.record_at(Work::Products, 3, count);
    let numerator = field.reversed(&field.derivative(f), f.len() - 1);
    let inverse = series_inverse(field, &field.reversed(f, f.len()), count);
    partial_product(field, &numerator, &inverse, 0..count)
}

/// What it takes to recover polynomials of bounded degree from their power sums.
#[derive(Clone, Debug)]
pub struct NewtonIdentities<F: Bulk> {
    field: F,
    /// −1/1, −1/2, ….
    reciprocals: F::Seq,
}

impl<F: Bulk> NewtonIdentities<F> {
    /// For degrees up to `degree`; `None` if the characteristic is not above it.
    #[inline(never)]
    pub fn new(field: &F, degree: usize) -> Option<Self> {
        let integers = (1..degree + 1).map(|i| field.integer(-(i as i64)));
        Some(Self { field: field.clone(), reciprocals: inverses(field, integers)? })
    }

    /// For any characteristic p. The reciprocal of what [`Self::solve`] then finds is right up to a
    /// factor that is a series in xᵖ, since the identities say nothing of those coefficients.
    pub fn up_to_pth_powers(field: &F, degree: usize) -> Self {
        let integers = (1..degree + 1).map(|i| field.integer(-(i as i64)));
        let units = integers.map(|i| if field.is_zero(&i) { field.one() } else { i });
        Self { field: field.clone(), reciprocals: inverses(field, units).expect("units") }
    }

    /// The monic polynomial of degree n with the power `sums` s₀, …, sₙ, of which s₀ is not read.
    #[inline(never)]
    pub fn solve(&self, sums: &F::Seq) -> F::Seq {
        let field = &self.field;
        field.record_at(Work::Products, 4, sums.len());
        let reciprocal = self.series(&upper(field, sums, 1), sums.len());
        field.reversed(&reciprocal, sums.len())
    }

    /// `len` coefficients of the h with h(0) = 1 and h′ = −h·s.
    fn series(&self, s: &F::Seq, len: usize) -> F::Seq {
        let field = &self.field;
        let divided =
            |c: &F::Elem, i: usize| field.mul(c, &field.coefficient(&self.reciprocals, i - 1));
        if len <= IDENTITIES_LEN {
            let mut h = monomial(field, 0);
            for i in 1..len {
                let sum = field.dot(&h, &field.reversed(s, i));
                field.set_coefficient(&mut h, i, &divided(&sum, i));
            }
            return h;
        }
        // If h′ + h·s = x^(half−1)·e, the next coefficients are those of −h·∫x^(half−1)·e/h.
        let (half, rest) = (len.div_ceil(2), len / 2);
        let mut h = self.series(s, half);
        let error = partial_product(field, &h, s, half - 1..len - 1);
        let ratio = partial_product(field, &error, &series_inverse(field, &h, rest), 0..rest);
        let integral = elements(field, &ratio).enumerate().map(|(i, c)| divided(&c, half + i));
        let next = partial_product(field, &h, &collect(field, integral), 0..rest);
        field.add_at(&mut h, half, &next);
        h
    }
}
