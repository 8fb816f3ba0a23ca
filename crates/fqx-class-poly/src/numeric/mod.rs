//! Multiprecision arithmetic with proven error bounds.

mod ball;
mod constants;
mod integer;
mod integer_poly;
mod magnitude;
mod real_poly;
mod root;

pub(crate) use ball::Ball;
pub(crate) use constants::exp_pi_sqrt;
pub(crate) use integer_poly::IntegerPoly;
pub(crate) use real_poly::RealPoly;
