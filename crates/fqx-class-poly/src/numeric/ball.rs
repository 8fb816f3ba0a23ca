//! Complex numbers with a proven bound on their error.
//!
//! Each operation returns a disc that holds every possible exact result. It drops the bits that
//! lie under the error, so a value costs only as much as it is accurate, and no precision is passed
//! around.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::Zero;

use super::integer::{product, scaled};
use super::magnitude::{self, EXACT, last_place, product_error, sum};

/// The disc of radius 2^`error` about (`re` + i·`im`)·2^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    re: BigInt,
    im: BigInt,
    exponent: i64,
    error: f64,
}

impl Ball {
    /// Exactly `mantissa`·2^`exponent`.
    pub(crate) fn exact(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        Self { re: mantissa.into(), im: BigInt::ZERO, exponent, error: EXACT }
    }

    pub(crate) fn one() -> Self {
        Self::exact(1, 0)
    }

    /// A point near 2^`size`·e^(i·`angle`), to start an iteration from.
    pub(crate) fn near_polar(size: f64, angle: f64) -> Self {
        let exponent = size.floor() - 60.0;
        let part = |x: f64| BigInt::from((x * (size - exponent).exp2()) as i64);
        Self {
            re: part(angle.cos()),
            im: part(angle.sin()),
            exponent: exponent as i64,
            error: EXACT,
        }
    }

    /// A bound on log₂ of the absolute value of the centre.
    pub(crate) fn size(&self) -> f64 {
        let [re, im] = [&self.re, &self.im].map(magnitude::of_integer);
        sum(2.0 * re, 2.0 * im) / 2.0 + self.exponent as f64
    }

    /// A bound on log₂ of the absolute value of every point.
    pub(crate) fn reach(&self) -> f64 {
        sum(self.size(), self.error)
    }

    /// log₂ of the radius.
    pub(super) fn error(&self) -> f64 {
        self.error
    }

    /// The real part of the centre in units of 2^`exponent`, rounded down.
    pub(super) fn real_mantissa(&self, exponent: i64) -> BigInt {
        scaled(&self.re, self.exponent - exponent)
    }

    /// The centre, as an exact number.
    pub(super) fn centre(self) -> Self {
        Self { error: EXACT, ..self }
    }

    /// Adds 2^`error` to the radius.
    pub(crate) fn widened(self, error: f64) -> Self {
        Self { error: sum(self.error, error), ..self }
    }

    /// Multiplies by 2^`places`.
    pub(crate) fn shifted(self, places: i64) -> Self {
        Self { exponent: self.exponent + places, error: self.error + places as f64, ..self }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, ..*self }
    }

    /// The square of the absolute value.
    pub(super) fn norm(&self) -> Self {
        let re = product(&self.re, &self.re) + product(&self.im, &self.im);
        self.product_with(self, re, BigInt::ZERO)
    }

    pub(crate) fn square(&self) -> Self {
        self.square_within(EXACT)
    }

    /// The square, with no more accuracy than an error of 2^`tolerance` asks for.
    pub(crate) fn square_within(&self, tolerance: f64) -> Self {
        let reach = self.reach();
        let x = self.trimmed(self.error.max(tolerance - reach).min(reach));
        let re = product(&(&x.re + &x.im), &(&x.re - &x.im));
        x.product_with(&x, re, product(&x.re, &x.im) << 1)
    }

    /// The product, with no more accuracy than an error of 2^`tolerance` asks for.
    pub(crate) fn times_within(&self, other: &Self, tolerance: f64) -> Self {
        let sizes = (self.reach(), other.reach());
        let error = tolerance.max(sizes.0 + other.error).max(sizes.1 + self.error);
        // Each factor keeps a few bits, or the product of the two errors would dominate.
        let error = error.min(sizes.0 + sizes.1);
        let (x, y) = (self.trimmed(error - sizes.1), other.trimmed(error - sizes.0));
        let (re_re, im_im) = (product(&x.re, &y.re), product(&x.im, &y.im));
        let im = if x.im.is_zero() || y.im.is_zero() {
            product(&x.re, &y.im) + product(&x.im, &y.re)
        } else {
            product(&(&x.re + &x.im), &(&y.re + &y.im)) - &re_re - &im_im
        };
        x.product_with(&y, re_re - im_im, im)
    }

    /// A power with a positive exponent.
    pub(crate) fn pow(&self, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.square();
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The quotient of an inexact value by a positive integer.
    pub(super) fn over(&self, divisor: u64) -> Self {
        let error = self.error - (divisor as f64).log2();
        let Self { re, im, exponent, .. } = self.at_exponent(last_place(error));
        // Rounding before and after the division moves each part by less than two units.
        let error = sum(error, exponent as f64 + 1.5);
        Self { re: re / divisor, im: im / divisor, exponent, error }
    }

    /// The ball of a product with `other`, from the product of the mantissas.
    fn product_with(&self, other: &Self, re: BigInt, im: BigInt) -> Self {
        let error = product_error((self.size(), self.error), (other.size(), other.error));
        let full = Self { re, im, exponent: self.exponent + other.exponent, error };
        full.at_exponent(last_place(error).max(full.exponent))
    }

    /// Drops the bits that are small beside 2^`error`.
    fn trimmed(&self, error: f64) -> Cow<'_, Self> {
        match last_place(error) {
            // Less than a word saved does not pay for the copy.
            place if error.is_finite() && place > self.exponent + 32 => {
                Cow::Owned(self.at_exponent(place))
            }
            _ => Cow::Borrowed(self),
        }
    }

    fn at_exponent(&self, exponent: i64) -> Self {
        let shift = self.exponent - exponent;
        let error = if shift < 0 { sum(self.error, exponent as f64 + 0.5) } else { self.error };
        Self { re: scaled(&self.re, shift), im: scaled(&self.im, shift), exponent, error }
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        let exponent =
            last_place(self.error.max(other.error)).max(self.exponent.min(other.exponent));
        let (x, y) = (self.at_exponent(exponent), other.at_exponent(exponent));
        Ball { re: x.re + y.re, im: x.im + y.im, exponent, error: sum(x.error, y.error) }
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        self + &-other.clone()
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        self.times_within(other, EXACT)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// An exact point, and a ball that has it near its edge.
    fn point_in_ball() -> impl Strategy<Value = (Ball, Ball)> {
        (any::<[i128; 2]>(), any::<[i16; 2]>(), 0..110u32, -200..200i64).prop_map(
            |([re, im], [dx, dy], place, exponent)| {
                let distance = f64::from(dx).hypot(f64::from(dy)).max(1.0).log2() + 1e-6;
                let error = distance + f64::from(place) + exponent as f64;
                let ball = Ball { re: re.into(), im: im.into(), exponent, error };
                let re = &ball.re + (BigInt::from(dx) << place);
                let im = &ball.im + (BigInt::from(dy) << place);
                (Ball { re, im, exponent, error: EXACT }, ball)
            },
        )
    }

    fn holds(ball: &Ball, point: &Ball) -> bool {
        (&ball.clone().centre() - point).size() <= ball.error + 1e-3
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_result_holds_the_exact_value(
            (x, x_ball) in point_in_ball(),
            (y, y_ball) in point_in_ball(),
            loss in 0.0..150.0,
            divisor in 1..1000u64,
        ) {
            prop_assert!(holds(&(&x_ball - &y_ball), &(&x - &y)));
            prop_assert!(holds(&x_ball.times_within(&y_ball, x.size() + y.size() - loss), &(&x * &y)));
            prop_assert!(holds(&x_ball.square_within(2.0 * x.size() - loss), &(&x * &x)));
            prop_assert!(holds(&x_ball.norm(), &(&x * &x.conjugate())));
            let multiple = &x_ball * &Ball::exact(divisor, 0);
            prop_assert!(holds(&multiple.over(divisor), &x));
        }
    }
}
