//! The elements that written integers stand for.

use fqx_field::{Element, Field, FiniteField, Gf};
use num_bigint::BigUint;

use super::super::Cause;
use super::super::error::abridged;
use super::fault::{Fault, Parsed};
use super::{Integers, integer};

/// Turns number tokens into elements of one field.
pub(super) struct Scalars<'a> {
    pub(super) field: &'a Gf,
    pub(super) integers: Option<Integers>,
    /// p, or `i64::MAX` if that is less.
    small_bound: u64,
}

impl<'a> Scalars<'a> {
    pub(super) fn new(field: &'a Gf, integers: Option<Integers>) -> Self {
        let p = i64::try_from(field.characteristic()).unwrap_or(i64::MAX);
        Self { field, integers, small_bound: p as u64 }
    }

    /// An integer in an expression.
    #[inline]
    pub(super) fn integer(&self, literal: &str) -> Parsed<Element> {
        if let Some(digit) = self.digit(literal) {
            return Ok(digit);
        }
        match self.integers {
            Some(Integers::Numbers) => self.number(literal),
            Some(Integers::Residues) => Ok(self.residue(literal)),
            None if self.field.degree() == 1 => Ok(self.residue(literal)),
            None => Err(self.ambiguous(literal)),
        }
    }

    /// An entry of a list, which is an element number.
    #[inline]
    pub(super) fn entry(&self, literal: &str, is_negative: bool) -> Parsed<Element> {
        let element = match self.digit(literal) {
            Some(digit) => digit,
            None if self.field.degree() == 1 && self.integers == Some(Integers::Residues) => {
                self.residue(literal)
            }
            None if self.field.degree() > 1 && is_negative => self.integer(literal)?,
            None => self.number(literal)?,
        };
        Ok(if is_negative { -element } else { element })
    }

    pub(super) fn ambiguous(&self, literal: &str) -> Fault {
        let (integer, field) = (abridged(literal), abridged(self.field));
        Fault::at(literal, Cause::AmbiguousInteger { integer, field })
    }

    /// An integer below p, on which all readings agree.
    #[inline]
    pub(super) fn digit(&self, literal: &str) -> Option<Element> {
        if let Some(n) = integer::small(literal).filter(|&n| n < self.small_bound) {
            return Some(self.field.integer(n as i64));
        }
        let p = self.field.characteristic();
        self.field.numbered(&integer::natural(literal, p.bits()).filter(|n| n < p)?)
    }

    fn number(&self, literal: &str) -> Parsed<Element> {
        let number = integer::natural(literal, self.field.order().bits());
        number.and_then(|number| self.field.numbered(&number)).ok_or_else(|| {
            let (number, field) = (abridged(literal), abridged(self.field));
            Fault::at(literal, Cause::NotAnElement { number, field })
        })
    }

    /// Horner's rule on blocks of digits, which is linear in their number.
    fn residue(&self, literal: &str) -> Element {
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
