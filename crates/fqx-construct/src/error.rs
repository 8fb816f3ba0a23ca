//! Why a polynomial or a field could not be constructed.

use num_bigint::BigUint;

/// Why a polynomial or a field could not be constructed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The degree is zero.
    #[error("the degree must be at least 1")]
    ZeroDegree,
    /// No field has that order.
    #[error("{} is not a prime or a power of a prime, so no field has that order", describe(.0))]
    NotPrimePower(BigUint),
    /// The default modulus depends on a table that was left out of this build.
    #[error(
        "the default modulus of GF({characteristic}^{degree}) needs the table of Conway polynomials; \
         turn on the cargo feature `conway`, or give a modulus"
    )]
    NoConwayTable {
        /// The prime.
        characteristic: u64,
        /// The degree over the prime field.
        degree: usize,
    },
    /// The degree is above [`hilbert::MAX_DEGREE`](crate::hilbert::MAX_DEGREE).
    #[error("the degree is above the Hilbert method's limit of {}", crate::hilbert::MAX_DEGREE)]
    HilbertDegreeLimit,
    /// No class polynomial of that degree is irreducible over that extension field.
    #[error(
        "the Hilbert method needs a degree coprime to {field_degree}, the degree of the field: a \
         class polynomial has its coefficients in the prime field, so one of degree {degree} splits"
    )]
    HilbertNotCoprime {
        /// The degree asked for.
        degree: usize,
        /// The degree of the field over its prime field.
        field_degree: usize,
    },
    /// A search for a discriminant ran out, or a class polynomial is too large.
    #[error(transparent)]
    ClassPolynomial(#[from] fqx_class_poly::Error),
    /// A field or an element could not be made.
    #[error(transparent)]
    Field(#[from] fqx_field::Error),
    /// An operation on polynomials has no result.
    #[error(transparent)]
    Poly(#[from] fqx_poly::Error),
    /// An integer could not be factored.
    #[error(transparent)]
    Factoring(#[from] fqx_integer::Error),
}

/// The digits of `n`, or its length if they would fill the screen.
fn describe(n: &BigUint) -> String {
    if n.bits() > 1024 { format!("a number of {} bits", n.bits()) } else { n.to_string() }
}
