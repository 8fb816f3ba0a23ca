//! Expressions in one variable, by recursive descent.
//!
//! ```text
//! sum     = ["+"] product {("+" | "-") product}
//! product = factor {["*" | "/"] factor}          a number never begins an unmarked factor
//! factor  = ["-"] atom [exponent]
//! atom    = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}" | Mod(…) | Z(…)
//! ```

use fqx_field::Element;
use num_bigint::BigInt;

use super::fault::{Fault, Parsed};
use super::lexer::{Kind, Lexer, Token, closer};
use super::names::Names;
use super::scalar::Scalars;
use super::survey::Call;
use super::value::{Algebra, Sum, Term, Value};
use super::{Integers, integer};
use crate::Poly;

/// Reads expressions whose nesting and names have been surveyed.
pub(super) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) scalars: Scalars<'a>,
    pub(super) algebra: Algebra,
    names: Names<'a>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, scalars: Scalars<'a>, names: Names<'a>) -> Self {
        Self { lexer: Lexer::new(text), algebra: Algebra::new(scalars.field), scalars, names }
    }

    /// The whole text as a polynomial.
    pub(super) fn polynomial(mut self) -> Parsed<Poly> {
        let value = self.sum()?;
        self.lexer.expect_end()?;
        self.algebra.expand(value)
    }

    /// The next expression, which must be free of the variable.
    pub(super) fn element(&mut self) -> Parsed<Element> {
        let place = self.lexer.peek().text;
        let value = self.sum()?;
        if value.degree() > 0 {
            return Err(Fault::meaning(
                place,
                "expected an element of the field, not a polynomial",
            ));
        }
        Ok(self.algebra.expand(value)?.coefficient(0))
    }

    fn sum(&mut self) -> Parsed<Value<'a>> {
        let place = self.lexer.peek().text;
        self.lexer.eat(b'+');
        let first = self.product()?;
        if !self.lexer.at(b'+') && !self.lexer.at(b'-') {
            return Ok(first);
        }
        let mut sum = Sum::default();
        self.algebra.add(&mut sum, first);
        while self.lexer.at(b'+') || self.lexer.at(b'-') {
            let sign = self.lexer.advance();
            let mut value = self.product()?;
            if sign.kind == Kind::Sign(b'-') {
                value = self.algebra.negate(value, sign.text)?;
            }
            self.algebra.add(&mut sum, value);
        }
        self.algebra.total(sum, place)
    }

    fn product(&mut self) -> Parsed<Value<'a>> {
        let mut value = self.factor()?;
        let mut after_division = false;
        loop {
            let Token { kind, text: place, detached } = self.lexer.peek();
            match kind {
                Kind::Sign(b'*' | b'/') => _ = self.lexer.advance(),
                Kind::Name | Kind::Fraction | Kind::Sign(b'(' | b'{') if !detached => {}
                _ => return Ok(value),
            }
            let factor = self.factor()?;
            // In `1/2x`, only one of the two readings is a polynomial.
            let is_plain = value.degree() == 0 && factor.degree() > 0;
            if after_division && !matches!(kind, Kind::Sign(b'*' | b'/')) && !is_plain {
                let message = "ambiguous: this factor may be part of the divisor; add brackets";
                return Err(Fault::meaning(place, message));
            }
            after_division = kind == Kind::Sign(b'/');
            value = match after_division {
                true => self.algebra.divide(value, factor, place)?,
                false => self.algebra.multiply(value, factor, place)?,
            };
        }
    }

    fn factor(&mut self) -> Parsed<Value<'a>> {
        let is_negative = self.lexer.eat(b'-');
        let token = self.lexer.advance();
        let value = match Call::of(token, &self.lexer) {
            None if token.kind == Kind::Name => self.name(token.text)?,
            call => {
                let base = self.atom(token, call)?;
                self.raised(base)?
            }
        };
        if is_negative { self.algebra.negate(value, token.text) } else { Ok(value) }
    }

    fn raised(&mut self, base: Value<'a>) -> Parsed<Value<'a>> {
        let place = self.lexer.peek().text;
        match integer::exponent(&mut self.lexer, 0)? {
            Some(exponent) => self.algebra.power(base, &exponent, place),
            None => Ok(base),
        }
    }

    /// A name with its exponent, which in `ax^2` belongs to the last letter.
    fn name(&mut self, name: &'a str) -> Parsed<Value<'a>> {
        let exponent = self.small_exponent();
        let meaning = self.names.meaning(name)?;
        let prefix = meaning.prefix.clone();
        let value = match (exponent, meaning.power(exponent.unwrap_or(1))) {
            (Some(_), Some(power)) => {
                self.algebra.check_degree(power.exponent, name)?;
                Value::Term(power)
            }
            (Some(n), None) => {
                self.algebra.power(Value::Term(meaning.last()), &BigInt::from(n), name)?
            }
            (None, _) => {
                let base = Value::Term(meaning.last());
                self.raised(base)?
            }
        };
        match prefix {
            Some(prefix) => self.algebra.multiply(Value::Term(prefix), value, name),
            None => Ok(value),
        }
    }

    /// Takes an exponent that is one small number, as nearly all are, without big integers.
    #[inline]
    fn small_exponent(&mut self) -> Option<usize> {
        let mut ahead = self.lexer.at(b'^').then(|| self.lexer.clone())?;
        ahead.advance();
        let exponent = ahead.take(Kind::Decimal)?.parse().ok()?;
        if matches!(ahead.peek().kind, Kind::Sign(b'^') | Kind::Superscript) {
            return None;
        }
        self.lexer = ahead;
        Some(exponent)
    }

    fn atom(&mut self, token: Token<'a>, call: Option<Call>) -> Parsed<Value<'a>> {
        let constant = |c| Value::Term(Term::constant(c));
        match (token.kind, call) {
            (_, Some(Call::Mod)) => self.residue_class(),
            (_, Some(Call::Root)) => {
                self.lexer.advance();
                let root = self.names.root(self.lexer.skip_to(&[]))?;
                self.lexer.expect_sign(b')').map(|()| constant(root))
            }
            (Kind::Bits, _) if self.scalars.field.is_binary() => {
                let message =
                    "a bit string must stand alone, since here it could also be an integer";
                let bit = self.scalars.digit(token.text);
                bit.map(constant).ok_or_else(|| Fault::meaning(token.text, message))
            }
            (Kind::Decimal | Kind::Bits, _) => self.scalars.integer(token.text).map(constant),
            (Kind::Fraction, _) => {
                let [numerator, denominator] = [self.braced()?, self.braced()?];
                self.algebra.divide(numerator, denominator, token.text)
            }
            (kind, _) => match closer(kind).filter(|&closer| closer != b']') {
                Some(closer) => self.closed_by(closer),
                None => Err(Fault::expected("a number, a variable or `(`", token.text)),
            },
        }
    }

    fn braced(&mut self) -> Parsed<Value<'a>> {
        self.lexer.expect_sign(b'{')?;
        self.closed_by(b'}')
    }

    fn closed_by(&mut self, closer: u8) -> Parsed<Value<'a>> {
        let value = self.sum()?;
        self.lexer.expect_sign(closer).map(|()| value)
    }

    /// `Mod(value, modulus)`. The survey has matched the modulus with the field.
    fn residue_class(&mut self) -> Parsed<Value<'a>> {
        self.lexer.advance();
        let outer = self.scalars.integers.replace(Integers::Residues);
        let value = self.closed_by(b',')?;
        self.scalars.integers = outer;
        self.lexer.skip_to(&[]);
        self.lexer.expect_sign(b')').map(|()| value)
    }
}
