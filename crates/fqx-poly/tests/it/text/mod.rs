//! Readers and writers.

mod evaluation;
mod files;
mod notations;
mod round_trip;
mod slips;
mod systems;

use std::error::Error;

use fqx_field::{FiniteField, Gf};
use fqx_poly::Poly;
use fqx_poly::text::{Catalog, Reader};

/// A few rows of the table of Conway polynomials.
#[derive(Debug)]
struct SmallTable;

impl Catalog for SmallTable {
    fn extension(&self, prime: &Gf, degree: usize) -> Result<Gf, Box<dyn Error>> {
        Ok(self.conway(prime, degree)?.extension_field()?)
    }

    fn conway(&self, prime: &Gf, degree: usize) -> Result<Poly, Box<dyn Error>> {
        let coefficients: &[i64] = match (u8::try_from(prime.characteristic())?, degree) {
            (2 | 3, 1) => &[1, 1],
            (2, 2) => &[1, 1, 1],
            (2, 4) => &[1, 1, 0, 0, 1],
            (2, 8) => &[1, 0, 1, 1, 1, 0, 0, 0, 1],
            (3, 2) => &[2, 2, 1],
            (7, 1) => &[4, 1],
            _ => return Err("not in the table".into()),
        };
        Ok(Poly::from_integers(prime, coefficients.iter().copied()))
    }
}

/// A reader over `field`: an order and its moduli, separated by `;`, or nothing.
fn reader(field: &str) -> Reader {
    let reader = Reader::new().with_catalog(SmallTable);
    match field.split(';').collect::<Vec<_>>()[..] {
        [] | [""] => reader,
        [order, ref moduli @ ..] => {
            reader.clone().with_field(&reader.read_field(order, moduli).unwrap())
        }
    }
}

#[track_caller]
fn assert_reads(reader: &Reader, texts: &[&str], expected: &str) {
    for text in texts {
        let read = reader.read(text).map(|f| f.to_string());
        assert_eq!(read.as_deref(), Ok(expected), "{text}");
    }
}

#[track_caller]
fn assert_refuses(reader: &Reader, texts: &[&str], cause: &str) {
    for text in texts {
        let message = reader.read(text).expect_err(text).to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
