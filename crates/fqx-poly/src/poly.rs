//! The polynomial type and its coefficients.

use std::fmt;
use std::hash::{Hash, Hasher};

use fqx_field::hooks::Sequence;
use fqx_field::{BaseField, Gf, seq};

use crate::Error;

/// A polynomial in x over the field `F`. It knows its field, so arithmetic is written with operators.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly};
/// let field = Gf::prime(7u8)?;
/// let x = Poly::x(&field);
/// let f = (1 + &x) * (&x * &x + 3);
/// assert_eq!(f.to_string(), "x^3 + x^2 + 3*x + 3");
/// assert_eq!(f % (x - 1), Poly::one(&field));
/// # Ok::<(), fqx_field::Error>(())
/// ```
///
/// # Panics
/// As with integers, `/` and `%` panic on a zero divisor; [`Self::div_rem`] does not. Combining
/// values over two different fields is a fault in the program, and panics.
#[derive(Clone, PartialEq)]
pub struct Poly<F: BaseField = Gf> {
    field: F,
    /// Without leading zeros.
    seq: F::Seq,
}

impl Poly {
    /// The largest degree that a request may ask for.
    pub const MAX_DEGREE: usize = 1 << 27;
    /// The most bits that the coefficients of a requested polynomial may have together.
    pub const MAX_BITS: u64 = 1 << 32;
}

impl<F: BaseField> Poly<F> {
    /// The polynomial with these coefficients, the constant one first.
    pub fn new(field: &F, coefficients: impl IntoIterator<Item = F::Elem>) -> Self {
        Self::from_seq(field, seq::collect(field, coefficients))
    }

    /// The polynomial whose ascending coefficients are the images of these integers.
    pub fn from_integers(field: &F, coefficients: impl IntoIterator<Item = i64>) -> Self {
        Self::new(field, coefficients.into_iter().map(|c| field.integer(c)))
    }

    /// The sum of the terms c·x^e, given as `(e, c)`.
    ///
    /// # Errors
    /// If an exponent is above [`Poly::MAX_DEGREE`].
    pub fn from_terms(
        field: &F,
        terms: impl IntoIterator<Item = (usize, F::Elem)>,
    ) -> Result<Self, Error> {
        let mut sum = F::Seq::default();
        for (exponent, c) in terms {
            check_degree(Some(exponent))?;
            let c = field.add(&field.coefficient(&sum, exponent), &c);
            field.set_coefficient(&mut sum, exponent, &c);
        }
        Ok(Self::from_seq(field, sum))
    }

    /// 0.
    pub fn zero(field: &F) -> Self {
        Self::from_seq(field, F::Seq::default())
    }

    /// 1.
    pub fn one(field: &F) -> Self {
        Self::from_seq(field, seq::monomial(field, 0))
    }

    /// x.
    pub fn x(field: &F) -> Self {
        Self::from_seq(field, seq::monomial(field, 1))
    }

    /// The constant `c`.
    pub fn constant(field: &F, c: F::Elem) -> Self {
        Self::new(field, [c])
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.seq.len().checked_sub(1)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.seq.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.is_monic()
    }

    /// Whether this is a constant, 0 included.
    pub fn is_constant(&self) -> bool {
        self.seq.len() <= 1
    }

    /// Whether the leading coefficient is 1.
    pub fn is_monic(&self) -> bool {
        self.field.is_one(&self.leading_coefficient())
    }

    /// The coefficient of x^`exponent`.
    pub fn coefficient(&self, exponent: usize) -> F::Elem {
        self.field.coefficient(&self.seq, exponent)
    }

    /// The coefficient of the highest power; 0 for the zero polynomial.
    pub fn leading_coefficient(&self) -> F::Elem {
        seq::leading(&self.field, &self.seq)
    }

    /// The coefficients from the constant one to the leading one; none for zero.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = F::Elem> + ExactSizeIterator {
        seq::elements(&self.field, &self.seq)
    }

    /// The nonzero terms c·x^e as `(e, c)`, the lowest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, F::Elem)> {
        seq::terms(&self.field, &self.seq)
    }

    /// Replaces the coefficient of x^`exponent`.
    ///
    /// # Errors
    /// If the exponent is above [`Poly::MAX_DEGREE`].
    pub fn set_coefficient(&mut self, exponent: usize, c: &F::Elem) -> Result<(), Error> {
        check_degree(Some(exponent))?;
        self.modify(|field, a| field.set_coefficient(a, exponent, c));
        Ok(())
    }

    /// The polynomial over `field` whose coefficients are the images of this one's.
    pub fn map<G: BaseField>(&self, field: &G, image: impl FnMut(F::Elem) -> G::Elem) -> Poly<G> {
        Poly::new(field, self.coefficients().map(image))
    }

    #[doc(hidden)]
    pub fn from_seq(field: &F, seq: F::Seq) -> Self {
        Self { field: field.clone(), seq: seq::trimmed(field, seq) }
    }

    #[doc(hidden)]
    pub fn seq(&self) -> &F::Seq {
        &self.seq
    }

    #[doc(hidden)]
    pub fn into_seq(self) -> F::Seq {
        self.seq
    }

    /// Another polynomial over this one's field.
    pub(crate) fn sibling(&self, seq: F::Seq) -> Self {
        Self::from_seq(&self.field, seq)
    }

    /// The coefficients, which must be in `field`.
    #[track_caller]
    pub(crate) fn seq_over(&self, field: &F) -> &F::Seq {
        let own = &self.field;
        assert!(own == field, "a polynomial over {own:?} is used with one over {field:?}");
        &self.seq
    }

    pub(crate) fn modify(&mut self, change: impl FnOnce(&F, &mut F::Seq)) {
        change(&self.field, &mut self.seq);
        self.field.trim(&mut self.seq);
    }
}

/// Refuses a degree that is above the limit or has overflowed.
pub(crate) fn check_degree(degree: Option<usize>) -> Result<usize, Error> {
    degree.filter(|&degree| degree <= Poly::MAX_DEGREE).ok_or(Error::DegreeLimit)
}

impl<F: BaseField> Eq for Poly<F> {}

impl<F: BaseField> Hash for Poly<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.seq.hash(state);
    }
}

/// Prints descending powers of x, as in `x^2 + (a + 1)*x + a`.
impl<F: BaseField> fmt::Display for Poly<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        seq::write(f, &self.field, &self.seq, "x")
    }
}

impl<F: BaseField> fmt::Debug for Poly<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field)
    }
}
