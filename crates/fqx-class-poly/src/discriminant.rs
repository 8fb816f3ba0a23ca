//! Discriminants of imaginary quadratic orders.

use std::fmt;

use fqx_integer::word;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use crate::Error;

/// The discriminant D of an imaginary quadratic order, fundamental or not.
///
/// It is 0 or 1 modulo 4, and −2^63 < D < 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Discriminant(i64);

impl Discriminant {
    /// Checks that `value` is a discriminant.
    pub fn new(value: i64) -> Result<Self, Error> {
        Self::try_from(&BigInt::from(value))
    }

    /// D itself.
    pub fn get(self) -> i64 {
        self.0
    }

    /// The discriminant −`size`, if it is one.
    pub(crate) fn of_size(size: u64) -> Option<Self> {
        let size = i64::try_from(size).ok()?;
        (size > 0 && matches!(size % 4, 0 | 3)).then_some(Self(-size))
    }

    /// |D|.
    pub(crate) fn size(self) -> u64 {
        self.0.unsigned_abs()
    }

    /// D modulo `modulus`.
    #[inline]
    pub(crate) fn residue(self, modulus: u64) -> u64 {
        match self.size() % modulus {
            0 => 0,
            negated => modulus - negated,
        }
    }

    /// The Kronecker symbol (D/p): 1 if the prime splits, −1 if it is inert, 0 if it divides D.
    pub(crate) fn character(self, p: u64) -> i8 {
        word::jacobi(self.residue(p), p).unwrap_or(match self.residue(8) {
            1 => 1,
            5 => -1,
            _ => 0,
        })
    }

    /// No reduced form has a larger first coefficient.
    pub(crate) fn largest_norm(self) -> u64 {
        (self.size() / 3).isqrt()
    }
}

impl TryFrom<&BigInt> for Discriminant {
    type Error = Error;

    fn try_from(value: &BigInt) -> Result<Self, Error> {
        if value.sign() != Sign::Minus || value.mod_floor(&4.into()) > 1.into() {
            return Err(Error::NotADiscriminant(value.clone()));
        }
        let size = u64::try_from(value.magnitude()).ok();
        size.and_then(Self::of_size).ok_or(Error::DiscriminantTooLarge { bits: 63 })
    }
}

impl fmt::Display for Discriminant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
