//! Small operations that the hooks give at once.

use std::ops::Range;

use crate::hooks::{Convolver, Shape};
use crate::{Bulk, Sequence};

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
#[inline(never)]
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
pub fn convolve<S>(convolver: &dyn Convolver<S>, a: &S, b: &S, range: Range<usize>) -> S {
    let left = convolver.forward(a);
    let right = (!std::ptr::eq(a, b)).then(|| convolver.forward(b));
    convolver.sum_of_products(&[(&left, right.as_ref().unwrap_or(&left))], range)
}

/// The inverses of `values` by one inversion; `None` if one is zero.
pub fn inverses<F: Bulk>(
    field: &F,
    values: impl DoubleEndedIterator<Item = F::Elem> + ExactSizeIterator + Clone,
) -> Option<F::Seq> {
    let (mut result, mut product) = (field.zeros(values.len()), field.one());
    for (i, value) in values.clone().enumerate() {
        field.set_coefficient(&mut result, i, &product);
        product = Some(field.mul(&product, &value)).filter(|product| !field.is_zero(product))?;
    }
    let mut inverse = field.inverse(&product)?;
    for (i, value) in values.enumerate().rev() {
        let reciprocal = field.mul(&field.coefficient(&result, i), &inverse);
        field.set_coefficient(&mut result, i, &reciprocal);
        inverse = field.mul(&inverse, &value);
    }
    Some(result)
}

/// The `len` ≥ 1 terms 1, r, r², ….
#[inline(never)]
pub fn powers<F: Bulk>(field: &F, ratio: &F::Elem, len: usize) -> F::Seq {
    let (mut powers, mut step) = (monomial(field, 0), ratio.clone());
    while powers.len() < len {
        let (known, mut next) = (powers.len(), lower(field, &powers, len - powers.len()));
        field.scale(&mut next, &step);
        field.add_at(&mut powers, known, &next);
        step = field.mul(&step, &step);
    }
    powers
}
