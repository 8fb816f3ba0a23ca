//! Why a polynomial or a field could not be constructed.

use num_bigint::BigUint;

/// Why a polynomial or a field could not be constructed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The degree is zero.
    #[error("the degree must be at least 1")]
    ZeroDegree,
    /// No [`Method`](crate::Method) has that name.
    #[error("`{0}` is no construction method; choose auto, trial, shoup or hilbert")]
    UnknownMethod(String),
    /// The method would compute with a polynomial above the limits, though the result is within them.
    #[error(
        "the construction would work with a polynomial of degree {degree}, which is above the limit"
    )]
    WorkSpaceLimit {
        /// The degree of that polynomial.
        degree: u64,
    },
    /// More different polynomials were asked for than there are.
    #[error("{wanted} different irreducibles were asked for, but that degree has only {available}")]
    TooFew {
        /// How many there are.
        available: usize,
        /// How many were asked for.
        wanted: usize,
    },
    /// Trial and error gave up on a test.
    #[error("the test `{test}` rejected 256·n candidates of degree n, so it rejects irreducibles")]
    TestAcceptsNothing {
        /// The name of the test.
        test: String,
    },
    /// One field is not isomorphic to a subfield of the other.
    #[error("{from} has no embedding in {into}, whose order is not a power of its own")]
    NoEmbedding {
        /// The source.
        from: String,
        /// The target.
        into: String,
    },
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
    ClassPolynomial(fqx_class_poly::Error),
    /// Conway polynomials were asked for over an extension field.
    #[error("Conway polynomials are defined only over prime fields")]
    ConwayOverExtension,
    /// The table has no such entry, and the search for it is longer than the budget.
    #[error(
        "the Conway polynomial of degree {degree} over GF({}) is not in the table, and the search \
         for it is beyond the budget; raise the budget or take a primitive polynomial",
        describe(.characteristic)
    )]
    ConwayBudget {
        /// The prime.
        characteristic: BigUint,
        /// The degree.
        degree: usize,
    },
    /// A search met so many failures in a row that it gave up.
    #[error(
        "the search budget ran out after {failures} failures in a row, in a family of polynomials \
         that may hold no result; raise the budget or ask for another kind"
    )]
    SearchBudget {
        /// The candidates and families that failed since the last result.
        failures: u64,
    },
    /// A search ended without a result.
    #[error("no polynomial of that degree meets all the conditions")]
    NoSuchPolynomial,
    /// The index of a shard is out of range.
    #[error("there is no shard {index}/{count}: shards are numbered from 1 to their count")]
    NoSuchShard {
        /// The shard asked for.
        index: u64,
        /// How many there are.
        count: u64,
    },
    /// No power of the element, or of x modulo the polynomial, is 1.
    #[error("there is no order: the element is zero, or the polynomial is divisible by x")]
    NoOrder,
    /// A name is not that of an [`Input`](crate::compare::Input).
    #[error("there is no kind of input called `{0}`")]
    UnknownInput(String),
    /// A distribution of inputs failed.
    #[error("the distribution `{name}` failed: {reason}")]
    Distribution {
        /// Its name.
        name: String,
        /// What went wrong.
        reason: String,
    },
    /// An exact count would be too long.
    #[error("the count is above the limit of {} bits", crate::count::MAX_COUNT_BITS)]
    CountLimit,
    /// A field or an element could not be made.
    #[error(transparent)]
    Field(fqx_field::Error),
    /// An operation on polynomials has no result.
    #[error(transparent)]
    Poly(fqx_poly::Error),
    /// An irreducibility test does not apply, or could not finish.
    #[error(transparent)]
    Test(fqx_irreducibility::Error),
    /// An integer could not be factored.
    #[error(transparent)]
    Factoring(fqx_integer::Error),
    /// A [`Control`](fqx_field::Control) stopped the work.
    #[error(transparent)]
    Stopped(#[from] fqx_field::Stopped),
}

/// Wraps the error of a lower crate, but keeps a stop at the top, whichever crate noticed it.
macro_rules! wrap {
    ($($variant:ident($lower:ident)),+) => {$(
        impl From<$lower::Error> for Error {
            fn from(error: $lower::Error) -> Self {
                match error {
                    $lower::Error::Stopped(stopped) => Self::Stopped(stopped),
                    error => Self::$variant(error),
                }
            }
        }
    )+};
}

wrap!(
    ClassPolynomial(fqx_class_poly),
    Factoring(fqx_integer),
    Field(fqx_field),
    Poly(fqx_poly),
    Test(fqx_irreducibility)
);

/// The result of a call that only a control can make fail, for a caller that cannot be stopped.
pub(crate) fn to_the_end<T>(work: impl FnOnce() -> Result<T, Error>) -> T {
    fqx_seq::control::uninterrupted(|| Ok(work())).expect("the request has been checked")
}

/// The digits of `n`, or its length if they would fill the screen.
fn describe(n: &BigUint) -> String {
    if n.bits() > 1024 { format!("a number of {} bits", n.bits()) } else { n.to_string() }
}

/// The one way in which factoring a nonzero polynomial over a `Gf` fails.
pub(crate) fn stop_of(error: fqx_factor::Error) -> fqx_field::Stopped {
    match error {
        fqx_factor::Error::Stopped(stopped) => stopped,
        error => unreachable!("a nonzero polynomial over a `Gf` has factors: {error}"),
    }
}
