//! No text makes a reader panic, and whatever is read survives a round trip.
//!
//! The first three bytes choose the field, the notation and the options.
#![no_main]

use std::sync::LazyLock;

use fqx_field::{Gf, testing};
use fqx_poly::text::{self, Format, Integers, Notation, Reader, Writer};
use fqx_poly::{Modulus, Poly};

static FIELDS: LazyLock<Vec<Gf>> = LazyLock::new(|| {
    [testing::tiny_fields(), vec![testing::prime(7), testing::prime_below(127, 1)]].concat()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [field, notation, options, text @ ..] = data else { return };
    let text = String::from_utf8_lossy(text);
    if may_be_large(&text) {
        return;
    }
    let [field, notation, options] = [field, notation, options].map(|&byte| usize::from(byte));
    let mut reader = Reader::new()
        .with_notation(Notation::ALL.get(notation % 32).copied().unwrap_or_default())
        .with_descending(options & 1 == 1)
        .with_width(options / 4);
    if let Some(field) = FIELDS.get(field % (FIELDS.len() + 2)) {
        reader = reader.with_field(field);
    }
    if let Some(&integers) = Integers::ALL.get(options / 2 % 4) {
        reader = reader.with_integers(integers);
    }
    _ = (text::parse_order(&text), reader.read_element(&text), reader.read_field("16", &[&text]));
    _ = reader.read_sequence(&text);
    let Ok(f) = reader.read(&text) else { return };
    _ = (reader.doubt(&text, &f), reader.is_in_bits(&text));
    // A space keeps the text from the plain reader, and changes nothing for the general one.
    assert_eq!(reader.read(&format!(" {text}")).as_ref(), Ok(&f));
    let modulus = Poly::from_integers(f.field(), [1, 1, 0, 1]);
    if let Ok(residue) = reader.read_modulo(&text, &Modulus::new(&modulus).unwrap()) {
        assert_eq!(residue, &f % modulus);
    }
    let format = Format::ALL[options % Format::ALL.len()];
    if let Ok(writer) = Writer::new(f.field(), format)
        && writer.check(&f).is_ok()
    {
        let written = writer.to_string(&f);
        let named = Notation::ALL.iter().find(|notation| notation.name() == format.name());
        let reader = Reader::new()
            .with_field(f.field())
            .with_notation(named.copied().unwrap_or_default())
            .with_width(f.degree().unwrap_or(0));
        assert_eq!(reader.read(&written), Ok(f), "{written}");
    }
});

/// A short text can ask for minutes of work within the limits. That is no fault, and stalls the search.
fn may_be_large(text: &str) -> bool {
    let numbers = text.split(|c: char| !c.is_numeric()).map(|digits| digits.chars().count());
    let powers = text.matches(['^', 'ˆ']).count() + text.matches("**").count();
    numbers.max() > Some(if powers > 4 { 1 } else { 3 })
}
