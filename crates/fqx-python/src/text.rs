//! Reading and printing.

use fqx::construct::StandardFields;
use fqx::text::{Format, MAX_INTEGER_BITS, Reader, Writer};
use fqx::{Element, Gf, Limits, Poly};

use crate::error::Outcome;

/// The command's limits, in which the order of a field is an integer like any other.
pub(crate) fn limits() -> Limits {
    Limits::new().with_field_bits(MAX_INTEGER_BITS)
}

pub(crate) fn reader() -> Reader {
    Reader::new().with_catalog(StandardFields::new()).with_limits(limits())
}

/// A simple extension also takes `x` for its generator, as galois does.
pub(crate) fn read_element(gf: &Gf, text: &str) -> Outcome<Element> {
    let in_x = || {
        let prime = gf.base().filter(|base| base.base().is_none() && text.contains('x'))?;
        reader().with_field(prime).read(text).ok()?.to_element(gf).ok()
    };
    Ok(reader().with_field(gf).read_element(text).or_else(|error| in_x().ok_or(error))?)
}

pub(crate) fn write(f: &Poly, format: Format) -> Outcome<String> {
    let writer = Writer::new(f.field(), format)?;
    writer.check(f)?;
    Ok(writer.to_string(f))
}
