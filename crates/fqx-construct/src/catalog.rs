//! The default fields, for readers of text.

use std::error::Error;

use fqx_field::Gf;
use fqx_poly::Poly;
use fqx_poly::text::Catalog;

/// Gives a [`Reader`](fqx_poly::text::Reader) the fields that Sage, GAP, Magma and galois mean when
/// they name no modulus: those of [`default_modulus`](crate::default_modulus).
///
/// ```
/// # use {fqx_construct::StandardFields, fqx_poly::text::Reader};
/// let f = Reader::new().with_catalog(StandardFields::new()).read("x^2+Z(2^2)*x+Z(2)^0")?;
/// assert_eq!(f.to_string(), "x^2 + a*x + 1");
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StandardFields;

impl StandardFields {
    /// The catalog.
    pub fn new() -> Self {
        Self
    }
}

impl Catalog for StandardFields {
    fn extension(&self, prime: &Gf, degree: usize) -> Result<Gf, Box<dyn Error>> {
        Ok(crate::default_modulus(prime, degree)?.0.extension_field_unchecked()?)
    }

    fn conway(&self, prime: &Gf, degree: usize) -> Result<Poly, Box<dyn Error>> {
        Ok(crate::conway(prime, degree)?)
    }
}
