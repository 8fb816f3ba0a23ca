//! A text as a [`Syntax`]: opens the envelope, recognises the layout, and parses the body.

mod bits;
mod declaration;
mod envelope;
mod expression;
mod factors;
mod flint;
mod json;
mod list;

use num_bigint::BigUint;

use crate::fault::{Fault, Flaw, Parsed};
use crate::lexer::{Kind, Lexer, is_blank};
use crate::syntax::{Body, Claims, Power, Syntax};
use crate::{Notation, integer};
use expression::Parser;
use flint::{Evidence, Flint};
pub use json::Record;
pub(crate) use json::records;

/// What the caller knows about a text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings<'a> {
    /// Its notation.
    pub notation: Notation,
    /// Whether a list begins with the leading coefficient.
    pub descending: bool,
    /// The degree, for the CRC notations.
    pub width: Option<usize>,
    /// The order of the field, if that is a prime.
    pub prime: Option<&'a BigUint>,
    /// The highest degree that a notation for bits may ask for.
    pub max_degree: usize,
}

/// How the text inside the envelope is laid out.
#[derive(Clone, Copy)]
enum Layout {
    Expression,
    List { descending: bool },
    NtlHexList,
    Flint(Flint),
    Bits,
}

/// Parses one polynomial, in time and space linear in the text, unless it is a notation for bits.
pub fn parse<'a>(text: &'a str, settings: &Settings) -> Parsed<Syntax<'a>> {
    let mut claims = Claims::default();
    let text = envelope::open(bits::without_remark(text), &mut claims)?;
    let mut parser = Parser::new(text, claims);
    let body = match factors::split(text, settings.notation) {
        Some(entries) => {
            let settings = Settings { descending: false, ..*settings };
            let power = |(base, multiplicity)| parser.power(base, multiplicity, &settings);
            Body::Factors(entries.into_iter().map(power).collect::<Parsed<_>>()?)
        }
        None => parser.body(text, layout(text, settings)?, settings)?,
    };
    Ok(parser.finish(text, body))
}

impl<'a> Parser<'a> {
    fn body(&mut self, text: &'a str, layout: Layout, settings: &Settings) -> Parsed<Body<'a>> {
        self.lexer = Lexer::new(text);
        Ok(match layout {
            Layout::Expression => Body::Expression(self.whole_expression()?),
            Layout::List { descending } => Body::List(self.list(descending)?),
            Layout::NtlHexList => Body::List(self.ntl_hex_list()?),
            Layout::Flint(layout) => Body::List(layout.entries(text, &mut self.claims)?),
            Layout::Bits => Body::Bits(bits::read(text, settings)?),
        })
    }

    /// One entry in a list of factors.
    fn power(
        &mut self,
        text: &'a str,
        multiplicity: Option<&str>,
        settings: &Settings,
    ) -> Parsed<Power<'a>> {
        let text = envelope::open(text, &mut self.claims)?;
        let base = self.body(text, layout(text, settings)?, settings)?;
        // Each factor may name the field again.
        self.claims.primes.dedup();
        self.claims.orders.dedup();
        let multiplicity = multiplicity.map(|digits| digits.parse().unwrap_or(usize::MAX));
        Ok(Power { text, base, multiplicity })
    }

    fn finish(self, text: &'a str, body: Body<'a>) -> Syntax<'a> {
        Syntax { text, claims: self.claims, names: self.names, body }
    }
}

/// Parses a field such as `2^8` or `GF(9, 't')`, as a claim of one order and at most one modulus.
pub fn field(text: &str) -> Parsed<Claims<'_>> {
    // `65521,` and `7.` may have lost their last digits.
    let text = if text.contains(char::is_alphabetic) { envelope::unwrapped(text) } else { text };
    let (mut lexer, mut claims) = (Lexer::new(text), Claims::default());
    if lexer.peek().kind == Kind::Name {
        declaration::field(&mut lexer, &mut claims)?;
    } else {
        claims.orders.push(lexer.skip_to(b",")?);
    }
    lexer.expect_end().map(|()| claims)
}

/// The terms of a sequence over GF(2) such as `0001 0011`, if `text` has nothing else.
pub fn bit_sequence(text: &str) -> Option<impl Iterator<Item = bool>> {
    let text = envelope::unwrapped(text);
    let bits =
        text.strip_prefix("0b").unwrap_or(text).chars().filter(|&c| !is_blank(c) && c != '_');
    let has_only_bits = bits.clone().all(|c| matches!(c, '0' | '1'));
    (has_only_bits && bits.clone().next().is_some()).then(|| bits.map(|c| c == '1'))
}

fn layout(text: &str, settings: &Settings) -> Parsed<Layout> {
    let mut lexer = Lexer::new(text);
    let (first, second) = (lexer.advance().kind, lexer.peek());
    if first == Kind::End {
        return Err(Fault::expected("a polynomial", lexer.rest()));
    }
    Ok(match (settings.notation, first, second.kind) {
        (Notation::NtlHex, Kind::Sign(b'['), _) => Layout::NtlHexList,
        (Notation::List, ..) | (Notation::Auto, Kind::Sign(b'['), _) => {
            Layout::List { descending: settings.descending }
        }
        (Notation::Flint, ..) => Layout::Flint(
            Flint::detect(text, Evidence::Stated)
                .ok_or_else(|| Fault::expected("only integers", text))?,
        ),
        (Notation::Auto, ..) if bits::is_literal(text) => Layout::Bits,
        (Notation::Auto, Kind::Decimal, Kind::Decimal | Kind::Sign(b',' | b'-')) => {
            let is_second = |p: &BigUint| {
                second.kind == Kind::Decimal
                    && integer::natural(second.text, p.bits()).as_ref() == Some(p)
            };
            let evidence = if settings.prime.is_some_and(is_second) {
                Evidence::Order
            } else {
                Evidence::None
            };
            match Flint::detect(text, evidence) {
                Some(layout) => Layout::Flint(layout),
                None if second.kind == Kind::Sign(b'-') && !is_dashed_row(text) => {
                    Layout::Expression
                }
                None => {
                    let readings =
                        "bare numbers may be coefficients, exponents, taps or FLINT's string";
                    return Err(Fault::at(text, Flaw::AmbiguousNotation(readings)));
                }
            }
        }
        (Notation::Auto | Notation::Expression, ..) => Layout::Expression,
        _ => Layout::Bits,
    })
}

/// Whether `text` is like `8-4-3-1-0`, which nobody means as a difference.
fn is_dashed_row(text: &str) -> bool {
    text.bytes().all(|c| c.is_ascii_digit() || c == b'-') && text.matches('-').nth(1).is_some()
}
