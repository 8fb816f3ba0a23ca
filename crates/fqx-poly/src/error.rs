//! Why an operation on polynomials has no result.

/// Why an operation on polynomials has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// A modulus is a constant.
    #[error("the modulus is a constant; it must have degree 1 or more")]
    ConstantModulus,
    /// The result would be above [`Poly::MAX_DEGREE`](crate::Poly::MAX_DEGREE).
    #[error("the degree is above the limit of 2^27")]
    DegreeLimit,
    /// The result would be above [`Poly::MAX_BITS`](crate::Poly::MAX_BITS).
    #[error("the polynomial is above the limit of 2^32 bits")]
    SizeLimit,
    /// An operand is zero, and so has no list of roots.
    #[error("the zero polynomial has no list of roots")]
    ZeroPolynomial,
    /// Two moduli have a common factor.
    #[error("the moduli are not coprime in pairs")]
    NotCoprime,
    /// Power sums were given for a degree that is not below the characteristic.
    #[error("power sums determine a polynomial only if its degree is below the characteristic")]
    SmallCharacteristic,
    /// A field is not among the levels of a tower.
    #[error("{level} is not a level of the tower {field}")]
    NotALevel {
        /// The field that should lie beneath.
        level: String,
        /// The top of the tower.
        field: String,
    },
    /// A field or an element could not be made.
    #[error(transparent)]
    Field(#[from] fqx_field::Error),
}
