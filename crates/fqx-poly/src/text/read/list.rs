//! Coefficients in a row: lists, NTL's nested lists, FLINT's strings and JSON objects.

use fqx_field::hooks::{Bulk, Sequence, Words};
use fqx_field::{Element, FiniteField, Gf};
use num_bigint::BigUint;

use super::claims::Claims;
use super::expression::Parser;
use super::fault::{Fault, Parsed, offset_of};
use super::lexer::{Kind, Lexer, closer};
use super::{Integers, integer};
use crate::Poly;

impl<'a> Parser<'a> {
    /// The whole text as a list, in brackets or not.
    pub(super) fn list(mut self, descending: bool) -> Parsed<Poly> {
        let field = self.scalars.field;
        let end = closer(self.lexer.peek().kind).map_or(Kind::End, Kind::Sign);
        if end != Kind::End {
            self.lexer.advance();
        }
        let mut coefficients = Words::default();
        // One list has one separator, or `1 000, 2` would be three entries.
        let mut has_commas = None;
        while self.lexer.take(end).is_none() {
            let place = self.lexer.peek().text;
            if descending && self.lexer.at(b'[') {
                return Err(Fault::meaning(place, "nested lists are NTL's, and always ascend"));
            }
            let c = self.entry(has_commas == Some(false))?;
            self.push(&mut coefficients, &c, place)?;
            if self.lexer.peek().kind != end {
                let has_comma = self.lexer.at(b',');
                if *has_commas.get_or_insert(has_comma) != has_comma
                    || self.lexer.peek().kind == Kind::End
                {
                    return Err(self.lexer.unexpected("the list's separator or its end"));
                }
                self.lexer.eat(b',');
            }
        }
        self.lexer.expect(Kind::End, "the end")?;
        if descending {
            coefficients = field.reversed(&coefficients, coefficients.len());
        }
        Ok(Poly::from_seq(field, coefficients))
    }

    #[inline]
    fn push(&mut self, coefficients: &mut Words, c: &Element, place: &str) -> Parsed<()> {
        let index = self.algebra.check_degree(coefficients.len(), place)?;
        self.scalars.field.set_coefficient(coefficients, index, c);
        Ok(())
    }

    /// An element number, perhaps quoted; a list of coordinates; or an expression between commas.
    #[inline]
    fn entry(&mut self, is_spaced: bool) -> Parsed<Element> {
        let start = self.lexer.clone();
        if self.lexer.eat(b'[') {
            let digits = self.lexer.skip_to(&[]);
            self.lexer.expect_sign(b']')?;
            return self.coordinates(digits);
        }
        let quote = [b'"', b'\''].into_iter().find(|&quote| self.lexer.eat(quote));
        if let Some((literal, is_negative)) = signed_number(&mut self.lexer) {
            let is_whole = match quote {
                Some(quote) => self.lexer.eat(quote),
                None => ends_entry(&self.lexer),
            };
            if is_whole {
                return self.scalars.entry(literal, is_negative);
            }
        }
        self.lexer = start;
        let place = self.lexer.peek().text;
        let element = self.element()?;
        // `[a 1 a]` and `[1 - 2 3]` have no one reading.
        let is_closed =
            matches!(self.lexer.peek().kind, Kind::Sign(b',' | b']' | b')' | b'}') | Kind::End);
        if is_spaced || !is_closed || is_spaced_product(self.lexer.since(place), &self.lexer) {
            return Err(Fault::meaning(
                place,
                "entries other than numbers need commas between them",
            ));
        }
        Ok(element)
    }

    /// The element with the coordinates `text` over the prime field, the constant one first.
    fn coordinates(&self, text: &str) -> Parsed<Element> {
        let (field, mut lexer) = (self.scalars.field, Lexer::new(text));
        let p = field.characteristic();
        let mut digits = Vec::new();
        while lexer.peek().kind != Kind::End {
            let literal = lexer.expect(Kind::Decimal, "a coordinate")?;
            let digit = integer::natural(literal, p.bits()).filter(|digit| digit < p);
            digits.push(digit.ok_or_else(|| Fault::expected("a coordinate below p", literal))?);
            if digits.len() > field.degree() || field.base().is_none() {
                return Err(Fault::meaning(literal, format!("too many coordinates for {field}")));
            }
            lexer.eat(b',');
        }
        let number = digits.into_iter().rfold(BigUint::ZERO, |number, digit| number * p + digit);
        field.element(number).map_err(|error| Fault::at(text, error))
    }

    /// The whole text as a polynomial of FLINT's.
    pub(super) fn flint(mut self, layout: Flint) -> Parsed<Poly> {
        let field = self.scalars.field;
        let len = self.length()?;
        if layout == Flint::Residues {
            self.lexer.advance();
            self.scalars.integers = Some(Integers::Numbers);
        }
        let mut coefficients = Words::default();
        for _ in 0..len {
            let place = self.lexer.peek().text;
            let c = if layout == Flint::Coordinates {
                self.flint_element(field)?
            } else {
                let (literal, is_negative) = signed_number(&mut self.lexer)
                    .ok_or_else(|| Fault::expected(AS_STATED, place))?;
                let c = self.scalars.integer(literal)?;
                if is_negative { -c } else { c }
            };
            self.push(&mut coefficients, &c, place)?;
        }
        self.lexer.expect(Kind::End, AS_STATED)?;
        Ok(Poly::from_seq(field, coefficients))
    }

    fn length(&mut self) -> Parsed<usize> {
        let literal = self.lexer.expect(Kind::Decimal, "a length")?;
        let len = literal.parse().unwrap_or(usize::MAX);
        self.algebra.check_degree(len.saturating_sub(1), literal).map(|_| len)
    }

    /// A length, the characteristic, and that many coordinates.
    fn flint_element(&mut self, field: &Gf) -> Parsed<Element> {
        let (len, p) = (self.length()?, field.characteristic());
        let modulus = self.lexer.expect(Kind::Decimal, "the characteristic")?;
        if integer::natural(modulus, p.bits()).as_ref() != Some(p) {
            return Err(Fault::expected("the field's characteristic", modulus));
        }
        let start = self.lexer.peek().text;
        (0..len).try_for_each(|_| self.lexer.expect(Kind::Decimal, AS_STATED).map(drop))?;
        self.coordinates(self.lexer.since(start))
    }
}

const AS_STATED: &str = "as many coefficients as FLINT's length states";

/// A number, and whether a minus sign touches it.
#[inline]
fn signed_number<'a>(lexer: &mut Lexer<'a>) -> Option<(&'a str, bool)> {
    let sign = lexer.take(Kind::Sign(b'-'));
    let touches = sign.is_none_or(|sign| lexer.since(sign) == sign);
    let literal = lexer.take(Kind::Decimal).or_else(|| lexer.take(Kind::Bits))?;
    touches.then_some((literal, sign.is_some()))
}

/// Whether a number before the next token is a whole entry, as in `2 -3` but not `2-3` or `2*a`.
#[inline]
fn ends_entry(lexer: &Lexer) -> bool {
    match lexer.peek().kind {
        Kind::Sign(b'-') => lexer.follows_blank() && signed_number(&mut lexer.clone()).is_some(),
        Kind::Sign(b',' | b']' | b')' | b'}') | Kind::End => true,
        Kind::Decimal | Kind::Bits | Kind::Sign(b'[') => lexer.follows_blank(),
        _ => false,
    }
}

/// Whether `entry`, which `lexer` has just passed, is a list's only one and could be several: `[1 a]`.
fn is_spaced_product(entry: &str, lexer: &Lexer) -> bool {
    let before = lexer.before(entry).trim_end();
    !lexer.at(b',') && !before.ends_with(',') && entry.trim_end().contains(char::is_whitespace)
}

/// What follows the length in a polynomial of FLINT's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flint {
    /// `nmod_poly` and `fmpz_mod_poly`: `4 7  2 3 0 1`.
    Residues,
    /// `fmpz_poly`: `4  2 3 0 1`.
    Integers,
    /// `fq_nmod_poly`: each coefficient is an `nmod_poly`.
    Coordinates,
}

impl Flint {
    /// Tells the layouts apart by their double space, or else, if `is_stated`, by their length.
    pub(super) fn detect<'a>(
        text: &'a str,
        is_stated: bool,
        claims: &mut Claims<'a>,
    ) -> Option<Self> {
        let mut lexer = Lexer::new(text);
        let len = lexer.take(Kind::Decimal)?;
        let gap = |lexer: &Lexer, number: &str| lexer.since(number)[number.len()..].chars().count();
        let first_gap = gap(&lexer, len);
        let second = signed_number(&mut lexer);
        let second_gap = second.map_or(0, |(second, _)| gap(&lexer, second));
        let mut count = usize::from(second.is_some());
        while lexer.peek().kind != Kind::End {
            signed_number(&mut lexer).filter(|_| second.is_some())?;
            count += 1;
        }
        let len = len.parse().unwrap_or(usize::MAX);
        let layout = match second {
            Some((_, false)) if second_gap > first_gap || (len, count) == (0, 1) => Self::Residues,
            Some((_, false)) if is_stated && count - 1 == len => Self::Residues,
            _ if !is_stated && (first_gap < 2 || first_gap <= second_gap) => return None,
            _ if count / 2 >= len && count > 0 => Self::Coordinates,
            _ => Self::Integers,
        };
        if layout == Self::Residues {
            claims.primes.extend(second.map(|(p, _)| p));
            claims.orders.extend(second.map(|(p, _)| p));
        }
        Some(layout)
    }
}

/// The `coefficients` of a JSON object, or else its `polynomial`. Its field goes to `claims`.
pub(super) fn json_member<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<&'a str> {
    let mut lexer = Lexer::new(text);
    let (mut coefficients, mut polynomial) = (None, None);
    lexer.expect_sign(b'{')?;
    loop {
        let key = string(&mut lexer)?;
        lexer.expect_sign(b':')?;
        match key {
            "field" => claims.orders.push(string(&mut lexer)?),
            "polynomial" => polynomial = Some(string(&mut lexer)?),
            "modulus" if lexer.eat(b'[') => {
                while !lexer.eat(b']') {
                    claims.moduli.push(string(&mut lexer)?);
                    lexer.eat(b',');
                }
            }
            "modulus" => claims.moduli.push(string(&mut lexer)?),
            "coefficients" if lexer.at(b'[') => coefficients = Some(lexer.skip_to(b",")),
            _ if lexer.at(b'"') => _ = string(&mut lexer)?,
            _ => _ = lexer.skip_to(b","),
        }
        if !lexer.eat(b',') {
            break;
        }
    }
    lexer.expect_sign(b'}')?;
    lexer.expect(Kind::End, "the end")?;
    let missing = || Fault::meaning(text, "the object has neither `coefficients` nor `polynomial`");
    coefficients.or(polynomial).ok_or_else(missing)
}

/// The contents of a string, which has no escapes.
fn string<'a>(lexer: &mut Lexer<'a>) -> Parsed<&'a str> {
    let rest = lexer.rest();
    lexer.expect(Kind::Sign(b'"'), "a string")?;
    while !lexer.at(b'"') && lexer.peek().kind != Kind::End {
        lexer.advance();
    }
    let end = lexer.expect(Kind::Sign(b'"'), "`\"`")?;
    Ok(&rest[1..offset_of(end, rest)])
}
