//! Upper bounds on sizes and errors, held as base-2 logarithms so that they cannot overflow.

use num_bigint::BigInt;

/// Added to each result. It exceeds the rounding errors of the few `f64` operations between two
/// calls, for logarithms up to 2^32.
const SLACK: f64 = 1.0 / 32768.0;

/// The logarithm of zero.
pub(super) const EXACT: f64 = f64::NEG_INFINITY;

/// A bound on log₂(2^x + 2^y).
pub(super) fn sum(x: f64, y: f64) -> f64 {
    let (large, small) = if x > y { (x, y) } else { (y, x) };
    if large - small < 20.0 {
        large + (1.0 + (small - large).exp2()).log2() + SLACK
    } else {
        large + SLACK
    }
}

/// A bound on log₂ |n|.
pub(super) fn of_integer(n: &BigInt) -> f64 {
    let mut digits = n.iter_u64_digits().rev();
    let (high, low) = (digits.next().unwrap_or(0), digits.next().unwrap_or(0));
    let dropped = n.iter_u64_digits().len().saturating_sub(1);
    (high as f64 + low as f64 * 0.5f64.powi(64)).log2() + 64.0 * dropped as f64 + SLACK
}

/// A bound on the error of a product, from the size and the error of each factor.
pub(super) fn product_error((x, x_error): (f64, f64), (y, y_error): (f64, f64)) -> f64 {
    sum(sum(x + y_error, y + x_error), x_error + y_error)
}

/// The place of the last bit worth keeping beside an error of 2^`error`.
pub(super) fn last_place(error: f64) -> i64 {
    (error - 4.0).floor() as i64
}
