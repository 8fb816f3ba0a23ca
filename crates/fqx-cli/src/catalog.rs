//! Default fields, each announced on standard error the first time that it is taken.

use std::error::Error;
use std::fmt::Display;
use std::sync::{Mutex, PoisonError};

use fqx::text::{Catalog, Writer};
use fqx::{FiniteField, Gf, Poly, construct};

use crate::failure::note;

#[derive(Debug, Default)]
pub(crate) struct Announcing(Mutex<Vec<(Gf, Choice)>>);

/// Which modulus was asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Choice {
    Default,
    Conway,
}

impl Announcing {
    fn take(&self, prime: &Gf, degree: usize, choice: Choice) -> Result<Gf, Box<dyn Error>> {
        let taken = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_wanted = |(field, own): &&(Gf, Choice)| {
            field.prime_field() == prime && field.degree() == degree && *own == choice
        };
        if let Some((field, _)) = taken().iter().find(is_wanted) {
            return Ok(field.clone());
        }
        let (modulus, kind) = match choice {
            Choice::Default => construct::default_modulus(prime, degree)?,
            Choice::Conway => (self.conway(prime, degree)?, construct::ModulusKind::Conway),
        };
        let (field, mut taken) = (modulus.extension_field_unchecked()?, taken());
        if taken.iter().all(|(own, _)| *own != field) {
            announce(&field, kind);
        }
        taken.push((field.clone(), choice));
        Ok(field)
    }
}

impl Catalog for Announcing {
    fn extension(&self, prime: &Gf, degree: usize) -> Result<Gf, Box<dyn Error>> {
        self.take(prime, degree, Choice::Default)
    }

    fn conway(&self, prime: &Gf, degree: usize) -> Result<Poly, Box<dyn Error>> {
        construct::StandardFields::new().conway(prime, degree)
    }

    fn conway_extension(&self, prime: &Gf, degree: usize) -> Result<Gf, Box<dyn Error>> {
        self.take(prime, degree, Choice::Conway)
    }
}

/// Says which modulus, of that `kind`, defines `field`.
pub(crate) fn announce(field: &Gf, kind: impl Display) {
    note(format_args!("{field}: taking the {kind} modulus {}", Writer::moduli(field).concat()));
}
