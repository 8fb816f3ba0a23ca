//! Power series inverses by Newton's iteration, in O(M(n)) operations.

use super::{lower, monomial, partial_product, trimmed};
use crate::bulk::{Bulk, Sequence, Shape};

/// The first `len` coefficients of 1/a, for `a` with a nonzero constant term.
pub fn series_inverse<F: Bulk>(field: &F, a: &F::Seq, len: usize) -> F::Seq {
    let a = trimmed(field, lower(field, a, len));
    if len <= field.tuning().newton_division.max(1) {
        if len == 0 {
            return a;
        }
        let mut power = monomial(field, len + a.len() - 2);
        return field.reversed(&field.long_division(&mut power, &field.reversed(&a, a.len())), len);
    }
    // If a·g = 1 + x^half·e, the next coefficients are those of −g·e.
    let half = len.div_ceil(2);
    let mut inverse = series_inverse(field, &a, half);
    let right = a.len().max(len - half);
    let convolver = field.convolver(Shape { period: len, left: half, right, terms: 1 });
    let known = convolver.forward(&inverse);
    let error = convolver.sum_of_products(&[(&known, &convolver.forward(&a))], half..len);
    let next = convolver.sum_of_products(&[(&known, &convolver.forward(&error))], 0..len - half);
    field.sub_at(&mut inverse, half, &next);
    inverse
}

/// The sums of the 0th to the (`count` − 1)th powers of the roots of `f`, which is trimmed and not
/// zero: the expansion of f′/f in 1/x.
pub fn power_sums<F: Bulk>(field: &F, f: &F::Seq, count: usize) -> F::Seq {
    let numerator = field.reversed(&field.derivative(f), f.len() - 1);
    let inverse = series_inverse(field, &field.reversed(f, f.len()), count);
    partial_product(field, &numerator, &inverse, 0..count)
}
