//! Algorithms on coefficient sequences, shared by extension fields and by `fqx-poly`.
//!
//! Inputs may have leading zeros. Results that are polynomials have none, unless a length is stated.
//! This module may change in any release.

mod composition;
mod division;
mod elimination;
mod euclid;
mod frobenius;
mod half_gcd;
mod modulus;
pub(crate) mod plain;
mod powering;
mod projection;
mod series;
mod sparse;
mod squarer;
mod text;

use std::ops::Range;

pub use composition::{Composer, composition_cost};
pub use division::{div_rem, quotient, rem};
pub use elimination::largest_matrix_degree;
pub use euclid::{extended_gcd, gcd, least_recurrence, resultant};
pub use frobenius::{Costs, Frobenius, FrobeniusPower, defines_field};
pub use half_gcd::Transition;
pub use modulus::{Modulus, Multiplier};
pub use series::{power_sums, series_inverse};
pub use text::write;

use crate::bulk::{Bulk, Convolver, Sequence, Shape};

/// The sequence of these coefficients, leading zeros included.
pub fn collect<F: Bulk>(field: &F, coefficients: impl IntoIterator<Item = F::Elem>) -> F::Seq {
    let coefficients = coefficients.into_iter();
    let mut a = field.zeros(coefficients.size_hint().0);
    for (i, c) in coefficients.enumerate() {
        field.set_coefficient(&mut a, i, &c);
    }
    a
}

/// The coefficients of `a`, the constant one first.
pub fn elements<F: Bulk>(
    field: &F,
    a: &F::Seq,
) -> impl DoubleEndedIterator<Item = F::Elem> + ExactSizeIterator {
    (0..a.len()).map(|i| field.coefficient(a, i))
}

/// The exponents and coefficients of the nonzero terms of `a`, the lowest first.
pub fn terms<F: Bulk>(field: &F, a: &F::Seq) -> impl DoubleEndedIterator<Item = (usize, F::Elem)> {
    (0..a.len()).filter(|&i| !field.is_zero_at(a, i)).map(|i| (i, field.coefficient(a, i)))
}

/// x^`exponent`.
pub fn monomial<F: Bulk>(field: &F, exponent: usize) -> F::Seq {
    let mut a = F::Seq::default();
    field.set_coefficient(&mut a, exponent, &field.one());
    a
}

/// `a` without its leading zeros.
pub fn trimmed<F: Bulk>(field: &F, mut a: F::Seq) -> F::Seq {
    field.trim(&mut a);
    a
}

/// The last coefficient of `a`; zero if it has none.
pub fn leading<F: Bulk>(field: &F, a: &F::Seq) -> F::Elem {
    field.coefficient(a, a.len().saturating_sub(1))
}

/// `a` divided by its leading coefficient; zero stays zero.
pub fn monic<F: Bulk>(field: &F, mut a: F::Seq) -> F::Seq {
    field.trim(&mut a);
    let leading = leading(field, &a);
    if !field.is_one(&leading)
        && let Some(inverse) = field.inverse(&leading)
    {
        field.scale(&mut a, &inverse);
    }
    a
}

/// `a + b`.
pub fn sum<F: Bulk>(field: &F, mut a: F::Seq, b: &F::Seq) -> F::Seq {
    field.add_at(&mut a, 0, b);
    trimmed(field, a)
}

/// `a − b`.
pub fn difference<F: Bulk>(field: &F, mut a: F::Seq, b: &F::Seq) -> F::Seq {
    field.sub_at(&mut a, 0, b);
    trimmed(field, a)
}

/// `a · x^shift`, with `shift` more coefficients.
pub fn shifted<F: Bulk>(field: &F, a: &F::Seq, shift: usize) -> F::Seq {
    let mut result = field.zeros(shift + a.len());
    field.add_at(&mut result, shift, a);
    result
}

/// The coefficients of `a` from `start` on.
pub fn upper<F: Bulk>(field: &F, a: &F::Seq, start: usize) -> F::Seq {
    field.slice(a, start..a.len().max(start))
}

/// At most the first `len` coefficients of `a`.
pub fn lower<F: Bulk>(field: &F, a: &F::Seq, len: usize) -> F::Seq {
    field.slice(a, 0..a.len().min(len))
}

/// `a mod (x^period − 1)`, with at most `period` coefficients; `a` itself for no period.
pub fn wrapped<F: Bulk>(field: &F, mut a: F::Seq, period: Option<usize>) -> F::Seq {
    let Some(period) = period else { return a };
    while a.len() > period {
        let start = a.len().div_ceil(period).div_ceil(2) * period;
        let upper = upper(field, &a, start);
        field.resize(&mut a, start);
        field.add_at(&mut a, 0, &upper);
    }
    a
}

/// Exactly the coefficients `range` of a·b: a low, middle or high product.
pub fn partial_product<F: Bulk>(field: &F, a: &F::Seq, b: &F::Seq, range: Range<usize>) -> F::Seq {
    if a.len() > range.end || b.len() > range.end {
        let (a, b) = (lower(field, a, range.end), lower(field, b, range.end));
        return partial_product(field, &a, &b, range);
    }
    if a.is_empty() || b.is_empty() || range.is_empty() {
        return field.zeros(range.len());
    }
    // What wraps around lands below the range.
    let period = range.end.max((a.len() + b.len() - 1).saturating_sub(range.start));
    let shape = Shape { period, left: a.len(), right: b.len(), terms: 1 };
    convolve(&*field.convolver(shape), a, b, range)
}

/// The coefficients `range` of one product. A square is transformed once.
pub(crate) fn convolve<S>(convolver: &dyn Convolver<S>, a: &S, b: &S, range: Range<usize>) -> S {
    let left = convolver.forward(a);
    let right = (!std::ptr::eq(a, b)).then(|| convolver.forward(b));
    convolver.sum_of_products(&[(&left, right.as_ref().unwrap_or(&left))], range)
}
