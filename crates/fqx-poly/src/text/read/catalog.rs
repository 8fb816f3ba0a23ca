//! Where a reader gets the fields that a text only names.

use std::error::Error;
use std::fmt::Debug;
use std::sync::Arc;

use fqx_field::Gf;
use fqx_seq::control::checkpoint;

use crate::Poly;
use crate::text::Cause;

/// The source of the extensions that a text names without their modulus, as in `GF(2^8)`, `Z(2^8)`
/// and `z8`. `fqx_construct::StandardFields` is the usual one.
pub trait Catalog: Debug + Send + Sync {
    /// The default extension of that degree, which is 2 or more, of the field `prime`.
    ///
    /// # Errors
    /// If there is none to be had.
    fn extension(&self, prime: &Gf, degree: usize) -> Result<Gf, Box<dyn Error>>;

    /// The Conway polynomial of that degree over the field `prime`.
    ///
    /// # Errors
    /// If it is not known.
    fn conway(&self, prime: &Gf, degree: usize) -> Result<Poly, Box<dyn Error>>;

    /// The extension by that polynomial, which GAP means even where it is not the default.
    ///
    /// # Errors
    /// As [`Self::conway`].
    fn conway_extension(&self, prime: &Gf, degree: usize) -> Result<Gf, Box<dyn Error>> {
        Ok(self.conway(prime, degree)?.extension_field()?)
    }
}

pub(super) fn consult<T>(
    catalog: &Option<Arc<dyn Catalog>>,
    ask: impl FnOnce(&dyn Catalog) -> Result<T, Box<dyn Error>>,
) -> Result<T, Cause> {
    let missing = || Cause::Catalog("this text needs a reader with a catalog of fields".to_owned());
    let answer = ask(catalog.as_deref().ok_or_else(missing)?);
    // A catalog's error has no type that would tell that it was stopped.
    answer.map_err(|error| {
        checkpoint().map_or_else(Cause::Stopped, |()| Cause::Catalog(error.to_string()))
    })
}
