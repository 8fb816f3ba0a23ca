//! What only polynomials over finite fields have: numbers, order, size and random choice.

use std::cmp::Ordering;

use fqx_field::{FiniteBaseField, FiniteField, seq};
use num_bigint::BigUint;
use rand_core::Rng;

use crate::poly::check_degree;
use crate::{Error, Poly};

impl<F: FiniteBaseField> Poly<F> {
    /// The polynomial whose ascending coefficients have these [numbers](FiniteField).
    ///
    /// # Errors
    /// If a number is not below the order of the field.
    pub fn from_numbers<N: Into<BigUint>>(
        field: &F,
        numbers: impl IntoIterator<Item = N>,
    ) -> Result<Self, Error> {
        let element = |number: N| {
            let number = number.into();
            field.numbered(&number).ok_or_else(|| fqx_field::Error::NumberTooLarge {
                number,
                field: format!("GF({}^{})", field.characteristic(), field.degree()),
            })
        };
        Ok(Self::new(field, numbers.into_iter().map(element).collect::<Result<Vec<_>, _>>()?))
    }

    /// A uniform random polynomial of degree below `len`, zero included.
    pub fn random<R: Rng + ?Sized>(field: &F, len: usize, rng: &mut R) -> Self {
        Self::from_seq(field, field.random_seq(len, rng))
    }

    /// A uniform random monic polynomial of that degree.
    pub fn random_monic<R: Rng + ?Sized>(field: &F, degree: usize, rng: &mut R) -> Self {
        let mut coefficients = field.random_seq(degree, rng);
        field.set_coefficient(&mut coefficients, degree, &field.one());
        Self::from_seq(field, coefficients)
    }

    /// Checks that a polynomial of that degree is within [`Poly::MAX_DEGREE`] and [`Poly::MAX_BITS`].
    ///
    /// # Errors
    /// Names the limit that it passes.
    pub fn check_limits(field: &F, degree: usize) -> Result<(), Error> {
        check_degree(Some(degree))?;
        let bits = u128::from(element_bits(field)) * degree as u128;
        if bits > u128::from(Poly::MAX_BITS) { Err(Error::SizeLimit) } else { Ok(()) }
    }
}

/// The bits of an element's coordinates, without forming the order of a large extension.
fn element_bits(field: &impl FiniteField) -> u64 {
    (field.characteristic() - 1u8).bits() * field.degree() as u64
}

impl<F: FiniteBaseField> PartialOrd for Poly<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By number: by degree, then by the numbers of the coefficients from the leading one down.
impl<F: FiniteBaseField> Ord for Poly<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        let field = self.field();
        let difference = seq::difference(field, self.seq().clone(), other.seq_over(field));
        self.sibling(difference).degree().map_or(Ordering::Equal, |highest| {
            field.compare(&self.coefficient(highest), &other.coefficient(highest))
        })
    }
}
