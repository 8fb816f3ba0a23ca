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
    /// A field or an element could not be made.
    #[error(transparent)]
    Field(#[from] fqx_field::Error),
}
