//! The elements that written integers stand for.

use fqx_field::{Element, Field, FiniteField, Gf};
use fqx_notation::{Integers, abridged, integer, syntax};
use num_bigint::BigUint;

use crate::text::Cause;
use crate::text::error::{Fault, Parsed};

/// The elements by their numbers in an isomorphic field.
pub(in crate::text) type Numbering<'a> = &'a dyn Fn(&BigUint) -> Option<Element>;

/// Turns number tokens into elements of one field.
pub(super) struct Scalars<'a> {
    pub(super) field: &'a Gf,
    integers: Option<Integers>,
    numbering: Option<Numbering<'a>>,
    /// p, or `i64::MAX` if that is less.
    small_bound: u64,
}

impl<'a> Scalars<'a> {
    pub(super) fn new(
        field: &'a Gf,
        integers: Option<Integers>,
        numbering: Option<Numbering<'a>>,
    ) -> Self {
        let p = i64::try_from(field.characteristic()).unwrap_or(i64::MAX);
        Self { field, integers, numbering, small_bound: p as u64 }
    }

    /// A literal in an expression.
    #[inline]
    pub(super) fn literal(&self, literal: &str) -> Parsed<Element> {
        if integer::digits(literal).0 != 10 && self.field.is_binary() {
            let message = "a bit string must stand alone, since here it could also be an integer";
            return self.digit(literal).ok_or_else(|| Fault::meaning(literal, message));
        }
        self.integer(literal)
    }

    /// An integer, read as the caller or the text says.
    #[inline]
    pub(super) fn integer(&self, literal: &str) -> Parsed<Element> {
        if self.integers != Some(Integers::Numbers)
            && let Some(digit) = self.digit(literal)
        {
            return Ok(digit);
        }
        match self.integers {
            Some(Integers::Numbers) => self.number(literal),
            Some(Integers::Residues) => Ok(self.residue(literal)),
            None if self.field.degree() == 1 => Ok(self.residue(literal)),
            _ => Err(self.ambiguous(literal)),
        }
    }

    /// An entry of a list, which is an element number.
    #[inline]
    pub(super) fn entry(&self, literal: &str, is_negative: bool) -> Parsed<Element> {
        let is_prime = self.field.degree() == 1;
        let element = match self.integers {
            Some(Integers::Residues) if is_prime => self.residue(literal),
            _ if is_negative && !is_prime => self.integer(literal)?,
            _ => self.number(literal)?,
        };
        Ok(if is_negative { -element } else { element })
    }

    /// The element with the decimal coordinates `text` over the prime field, the constant one first.
    pub(super) fn coordinates(&self, text: &str) -> Parsed<Element> {
        let (field, p, mut digits) = (self.field, self.field.characteristic(), Vec::new());
        for literal in syntax::coordinates(text) {
            let digit = integer::natural(literal, p.bits()).filter(|digit| digit < p);
            digits.push(digit.ok_or_else(|| Fault::expected("a coordinate below p", literal))?);
            if digits.len() > field.degree() || field.base().is_none() {
                return Err(Fault::meaning(literal, format!("too many coordinates for {field}")));
            }
        }
        let number = digits.into_iter().rfold(BigUint::ZERO, |number, digit| number * p + digit);
        field.element(number).map_err(|error| Fault::at(text, error))
    }

    /// The element of GF(2^k) whose number has these hexadecimal digits, the lowest first.
    pub(super) fn ntl_hex(&self, digits: &str) -> Parsed<Element> {
        if self.field.characteristic().bit(0) {
            return Err(Fault::at(digits, Cause::NotBinary(abridged(self.field))));
        }
        self.field.element(integer::ntl_hex(digits)).map_err(|error| Fault::at(digits, error))
    }

    fn ambiguous(&self, literal: &str) -> Fault {
        let (integer, field) = (abridged(literal), abridged(self.field));
        Fault::at(literal, Cause::AmbiguousInteger { integer, field })
    }

    /// An integer below p, on which all readings agree.
    #[inline]
    fn digit(&self, literal: &str) -> Option<Element> {
        if let Some(n) = integer::small(literal).filter(|&n| n < self.small_bound) {
            return Some(self.field.integer(n as i64));
        }
        let p = self.field.characteristic();
        self.field.numbered(&integer::natural(literal, p.bits()).filter(|n| n < p)?)
    }

    fn number(&self, literal: &str) -> Parsed<Element> {
        let number = || integer::natural(literal, self.field.order().bits());
        let element = match self.numbering {
            Some(numbering) => number().and_then(|number| numbering(&number)),
            None => self.digit(literal).or_else(|| self.field.numbered(&number()?)),
        };
        element.ok_or_else(|| {
            let (number, field) = (abridged(literal), abridged(self.field));
            Fault::at(literal, Cause::NotAnElement { number, field })
        })
    }

    /// Horner's rule on blocks of digits, which is linear in their number.
    pub(super) fn residue(&self, literal: &str) -> Element {
        if let Some(n) = integer::small(literal).and_then(|n| i64::try_from(n).ok()) {
            return self.field.integer(n);
        }
        let (radix, digits) = integer::digits(literal);
        let p = self.field.characteristic();
        let residue = digits.as_bytes().chunks(15).fold(BigUint::ZERO, |residue, block| {
            let digits = block.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
            let (scale, value) = digits.fold((1u64, 0u64), |(scale, value), digit| {
                (scale * u64::from(radix), value * u64::from(radix) + u64::from(digit))
            });
            (residue * scale + value) % p
        });
        self.field.numbered(&residue).expect("a residue is below p")
    }
}
