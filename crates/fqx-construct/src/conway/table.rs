//! Frank Lübeck's table of Conway polynomials, read in place.
//!
//! Numbers are in LEB128. A record is a key, the length of a body, and the body. The table has a record
//! for each prime, keyed by the gap from the last prime. Its body has a record for each degree, whose
//! body is the ascending coefficients beneath the leading one, up to the last that is not zero.

use fqx_field::{Field, FiniteField, Gf};
use fqx_poly::Poly;

use crate::Error;

const LARGEST_PRIME: u64 = 109_987;
const LARGEST_DEGREE: usize = 409;

#[cfg(feature = "conway")]
const TABLE: Option<&[u8]> = Some(include_bytes!("../../data/conway.bin"));
#[cfg(not(feature = "conway"))]
const TABLE: Option<&[u8]> = None;

/// The entry of that degree over the prime field `field`, if there is one.
///
/// Without the table this is an error wherever there might be one, so that no caller takes another
/// modulus in its place.
pub(crate) fn look_up(field: &Gf, degree: usize) -> Result<Option<Poly>, Error> {
    let p = u64::try_from(field.characteristic()).unwrap_or(u64::MAX);
    if p > LARGEST_PRIME || degree > LARGEST_DEGREE {
        return Ok(None);
    }
    let table = TABLE.ok_or(Error::NoConwayTable { characteristic: p, degree })?;
    Ok(entry(table, p, degree as u64).map(|mut tail| {
        let lower = std::iter::from_fn(|| take_number(&mut tail));
        let mut f = Poly::from_integers(field, lower.map(|c| c as i64));
        f.set_coefficient(degree, &field.one()).expect("a degree within the limit");
        f
    }))
}

fn entry(table: &[u8], p: u64, degree: u64) -> Option<&[u8]> {
    let mut prime = 0;
    let (_, block) = records(table).find(|&(gap, _)| {
        prime += gap;
        prime == p
    })?;
    records(block).find(|&(n, _)| n == degree).map(|(_, tail)| tail)
}

fn records(mut bytes: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    std::iter::from_fn(move || {
        let (key, len) = (take_number(&mut bytes)?, take_number(&mut bytes)?);
        Some((key, bytes.split_off(..len as usize)?))
    })
}

fn take_number(bytes: &mut &[u8]) -> Option<u64> {
    let last = bytes.iter().position(|&byte| byte < 0x80)?;
    let digits = bytes.split_off(..=last)?;
    Some(digits.iter().rev().fold(0, |number, &byte| number << 7 | u64::from(byte & 0x7f)))
}

#[cfg(all(test, feature = "conway"))]
mod tests {
    use super::*;

    #[test]
    fn the_stated_extent_is_the_table_s() {
        let primes = || records(TABLE.unwrap());
        let degrees = || primes().flat_map(|(_, block)| records(block)).map(|(n, _)| n as usize);
        assert_eq!(primes().map(|(gap, _)| gap).sum::<u64>(), LARGEST_PRIME);
        assert_eq!((degrees().count(), degrees().max()), (47_090, Some(LARGEST_DEGREE)));
    }
}
