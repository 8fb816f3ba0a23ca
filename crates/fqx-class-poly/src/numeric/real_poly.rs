//! Real polynomials with a proven bound on their error.
//!
//! The coefficients share one exponent. Sizes and errors are measured by the sum of the absolute
//! values of the coefficients, which is submultiplicative, so a product obeys the same bound as a
//! product of numbers.

use std::ops::Mul;

use num_bigint::BigInt;

use super::integer::scaled;
use super::magnitude::{self, EXACT, last_place, product_error, sum};
use super::{Ball, IntegerPoly};

/// The polynomials within 2^`error` of `mantissas`·2^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct RealPoly {
    mantissas: IntegerPoly,
    exponent: i64,
    error: f64,
}

impl RealPoly {
    /// x − `root`, for a real root.
    pub(crate) fn linear(root: Ball) -> Self {
        Self::new(&[-root, Ball::one()])
    }

    /// The product of x − `root` and its conjugate.
    pub(crate) fn quadratic(root: Ball) -> Self {
        Self::new(&[root.norm(), -root.shifted(1), Ball::one()])
    }

    /// The real parts of `coefficients`, of which one at least is inexact.
    fn new(coefficients: &[Ball]) -> Self {
        let error = coefficients.iter().map(Ball::error).fold(EXACT, sum);
        let exponent = last_place(error);
        let mantissas = coefficients.iter().map(|c| c.real_mantissa(exponent)).collect();
        Self {
            mantissas,
            exponent,
            error: sum(error, exponent as f64 + (coefficients.len() as f64).log2()),
        }
    }

    /// The one integer polynomial within the error, or `None` unless there is exactly one.
    pub(crate) fn round(self) -> Option<IntegerPoly> {
        let nearest = |mantissa: &BigInt| {
            let integer = (scaled(mantissa, self.exponent + 1) + 1) >> 1;
            let gap = mantissa - scaled(&integer, -self.exponent);
            (magnitude::of_integer(&gap) + self.exponent as f64 <= self.error + 0.01)
                .then_some(integer)
        };
        (self.error < -2.0).then(|| self.mantissas.coefficients().iter().map(nearest).collect())?
    }

    fn size_and_error(&self) -> (f64, f64) {
        let size = self.mantissas.coefficients().iter().map(magnitude::of_integer).fold(EXACT, sum);
        (size + self.exponent as f64, self.error)
    }
}

impl Mul for &RealPoly {
    type Output = RealPoly;

    fn mul(self, other: Self) -> RealPoly {
        let error = product_error(self.size_and_error(), other.size_and_error());
        let full = &self.mantissas * &other.mantissas;
        let log_length = (full.coefficients().len().max(1) as f64).log2();
        let exponent = last_place(error - log_length);
        let shift = self.exponent + other.exponent - exponent;
        let mantissas = full.map(|mantissa| scaled(&mantissa, shift));
        RealPoly { mantissas, exponent, error: sum(error, exponent as f64 + log_length) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounded(sixteenths: i32, error: f64) -> Option<Vec<BigInt>> {
        RealPoly::linear(Ball::exact(sixteenths, -4).widened(error)).round().map(Vec::from)
    }

    #[test]
    fn rounding_needs_a_small_error_that_reaches_an_integer() {
        assert_eq!(rounded(49, -3.5), Some(vec![(-3).into(), 1.into()]));
        assert_eq!(rounded(49, -10.0), None);
        assert_eq!(rounded(48, -1.0), None);
    }
}
