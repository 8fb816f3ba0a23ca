//! Bounds on what is read from outside.

use num_bigint::BigUint;

use crate::{Error, FiniteField, Gf};

/// The largest field and polynomial that a reader accepts.
///
/// A short text can describe a huge value, so a server should lower these. The defaults are the
/// limits of the library, and cannot be raised.
///
/// ```
/// let limits = fqx_field::Limits::new().with_degree(1000).with_field_bits(256);
/// assert!(limits.check_field(&3u8.into(), 100).is_ok());
/// assert!(limits.check_field(&3u8.into(), 1000).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    degree: usize,
    bits: u64,
    field_bits: u64,
}

impl Limits {
    /// The limits of the library: degree 2^27, and 2^32 bits in a polynomial or an element.
    pub const fn new() -> Self {
        Self { degree: 1 << 27, bits: 1 << 32, field_bits: 1 << 32 }
    }

    /// Lowers the largest degree of a polynomial.
    #[must_use]
    pub fn with_degree(self, degree: usize) -> Self {
        Self { degree: degree.min(Self::new().degree), ..self }
    }

    /// Lowers the most bits that the coefficients of a polynomial may have together.
    #[must_use]
    pub fn with_bits(self, bits: u64) -> Self {
        Self { bits: bits.min(Self::new().bits), ..self }
    }

    /// Lowers the most bits of an element: k·⌈log₂ p⌉ in a field of order p^k.
    #[must_use]
    pub fn with_field_bits(self, bits: u64) -> Self {
        Self { field_bits: bits.min(Self::new().field_bits), ..self }
    }

    /// The largest degree of a polynomial.
    pub const fn degree(&self) -> usize {
        self.degree
    }

    /// The most bits in a polynomial.
    pub const fn bits(&self) -> u64 {
        self.bits
    }

    /// The most bits in an element.
    pub const fn field_bits(&self) -> u64 {
        self.field_bits
    }

    /// Checks a field of order `p`^`degree`, before it is made.
    ///
    /// # Errors
    /// Names the limit that it passes.
    pub fn check_field(&self, p: &BigUint, degree: usize) -> Result<(), Error> {
        if p.bits() > Gf::MAX_CHARACTERISTIC_BITS {
            return Err(Error::CharacteristicTooLarge(p.bits()));
        }
        let bits = digit_bits(p).saturating_mul(degree as u64);
        within("the number of bits in an element", bits, self.field_bits)
    }

    /// Checks a polynomial of that degree over `field`, before it is made.
    ///
    /// # Errors
    /// Names the limit that it passes.
    pub fn check_polynomial(&self, field: &impl FiniteField, degree: usize) -> Result<(), Error> {
        within("the degree", degree as u64, self.degree as u64)?;
        let bits = element_bits(field).saturating_mul(degree as u64);
        within("the number of bits in the polynomial", bits, self.bits)
    }
}

#[cfg(feature = "serde")]
thread_local! {
    /// serde has no way to hand a value down to the fields of a struct.
    static IN_FORCE: std::cell::Cell<Limits> = const { std::cell::Cell::new(Limits::new()) };
}

#[cfg(feature = "serde")]
impl Limits {
    /// Deserializes a `T`, and holds every field, element and polynomial within it to these limits.
    ///
    /// # Errors
    /// Those of `T`, or one that names the limit which a value passes.
    pub fn deserialize<'de, T, D>(self, deserializer: D) -> Result<T, D::Error>
    where
        T: serde::Deserialize<'de>,
        D: serde::Deserializer<'de>,
    {
        struct Restore(Limits);

        impl Drop for Restore {
            fn drop(&mut self) {
                IN_FORCE.set(self.0);
            }
        }

        let _restore = Restore(IN_FORCE.replace(self));
        T::deserialize(deserializer)
    }

    /// The limits of the [`Self::deserialize`] that is running, or else the defaults.
    #[doc(hidden)]
    pub fn in_force() -> Self {
        IN_FORCE.get()
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// The bits of an element's coordinates, without forming the order of a large extension.
pub(crate) fn element_bits(field: &impl FiniteField) -> u64 {
    digit_bits(field.characteristic()).saturating_mul(field.degree() as u64)
}

/// The bits of p − 1.
fn digit_bits(p: &BigUint) -> u64 {
    p.bits() - u64::from(p.count_ones() == 1)
}

fn within(what: &'static str, found: u64, limit: u64) -> Result<(), Error> {
    if found > limit { Err(Error::AboveLimit { what, found, limit }) } else { Ok(()) }
}
