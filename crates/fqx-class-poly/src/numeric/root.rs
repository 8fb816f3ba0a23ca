//! Inverse n-th roots, by an iteration that triples the accuracy at each step.
//!
//! If xⁿt = 1 − ε, the root near x is x(1 − ε)^(−1/n). The binomial series gives the step, and its
//! tail gives the error bound. The cost is little more than one n-th power at full precision.

use num_bigint::BigInt;

use super::Ball;

/// The accuracy in bits that one step reaches from a guess made in `f64`.
const FIRST_STEP: f64 = 64.0;

impl Ball {
    /// The root of xⁿ·`self` = 1 beside `guess`, with an error of about 2^−`precision` in xⁿ·`self`.
    pub(crate) fn inverse_root(&self, n: u64, guess: Self, precision: f64) -> Self {
        let x = if precision > FIRST_STEP {
            self.inverse_root(n, guess, precision / 3.0 + 8.0).centre()
        } else {
            guess
        };
        let (size, log_n) = (x.size(), (n as f64).log2());
        let x = x.widened(size - precision - log_n);
        let epsilon = &Self::one() - &(&x.pow(n) * self);

        // (1 − ε)^(−1/n) = 1 + δ + (n + 1)δ²/2 + …, with δ = ε/n. No coefficient of a power of ε
        // exceeds 1/n, so for |ε| ≤ 1/2 the tail is at most 2|ε|³/n.
        assert!(epsilon.reach() < -1.0, "the guess is not near a root");
        let delta = epsilon.over(n);
        let second = &delta.square_within(delta.error() - log_n) * &Self::exact(n + 1, -1);
        let step = (&delta + &second).widened(1.0 + 3.0 * epsilon.reach() - log_n);
        &x + &(&x * &step)
    }

    /// The inverse of an inexact value that is far from zero.
    pub(crate) fn inverse(&self) -> Self {
        let norm = self.norm();
        let guess = norm.real_inverse_guess();
        &self.conjugate() * &norm.inverse_root(1, guess, norm.size() - norm.error())
    }

    fn real_inverse_guess(&self) -> Self {
        let exponent = self.size() as i64 - 60;
        Self::exact((BigInt::from(1) << 120) / self.real_mantissa(exponent), -120 - exponent)
    }
}
