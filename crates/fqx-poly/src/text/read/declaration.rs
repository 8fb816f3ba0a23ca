//! Fields and rings as papers and the scripts of Sage, Magma and GAP declare them.

use super::claims::Claims;
use super::fault::{Fault, Parsed};
use super::lexer::{Kind, Lexer};

/// The names that a script has given to fields and rings.
#[derive(Debug, Default)]
pub(super) struct Declarations<'a> {
    /// The latest of each, which are the only ones that may be built on.
    field: Option<&'a str>,
    ring: Option<&'a str>,
}

impl<'a> Declarations<'a> {
    pub(super) fn has_ring(&self, name: &str) -> bool {
        self.ring == Some(name)
    }

    /// One statement, such as `R.<x> = GF(7)[]` or `F<a> := ext<F | a^2 + 1>`.
    pub(super) fn read(&mut self, statement: &'a str, claims: &mut Claims<'a>) -> Parsed<()> {
        let lexer = &mut Lexer::new(statement);
        let target = lexer.expect(Kind::Name, "a declaration")?;
        lexer.eat(b'.');
        let mut name = None;
        if lexer.eat(b'<') {
            name = Some(lexer.expect(Kind::Name, "a name")?);
            lexer.expect_sign(b'>')?;
        }
        lexer.expect_sign(b'=')?;
        let mut ahead = lexer.clone();
        let function = ahead.advance().text;
        match function {
            "PolynomialRing"
            | "Indeterminate"
            | "X"
            | "AlgebraicExtension"
            | "ext"
            | "RootOfDefiningPolynomial" => {
                *lexer = ahead;
                let (open, separator, close) =
                    if function == "ext" { (b'<', b'|', b'>') } else { (b'(', b',', b')') };
                lexer.expect_sign(open)?;
                self.base(lexer, claims)?;
                let argument = lexer.eat(separator).then(|| lexer.skip_to(b">"));
                lexer.expect_sign(close)?;
                match (function, argument) {
                    ("PolynomialRing", _) => self.declare_ring(target, name, claims),
                    ("Indeterminate" | "X", _) => claims.variable = Some(target),
                    ("RootOfDefiningPolynomial", None) => check_root_name(target, claims)?,
                    (_, Some(modulus)) => self.declare_extension(target, name, modulus, claims)?,
                    _ => return Err(Fault::expected("a modulus", function)),
                }
            }
            _ => {
                self.base(lexer, claims)?;
                if lexer.eat(b'.') {
                    if lexer.peek().text != "extension" {
                        return Err(lexer.unexpected("`extension`"));
                    }
                    lexer.advance();
                    self.declare_extension(target, name, bracketed(lexer)?, claims)?;
                } else if lexer.at(b'[') {
                    self.declare_ring(target, name.or(ring_variable(lexer)?), claims);
                } else {
                    (self.field, claims.generator) = (Some(target), name);
                }
            }
        }
        lexer.expect(Kind::End, "`;`").map(drop)
    }

    /// The latest field by its name, or a first one written out.
    fn base(&self, lexer: &mut Lexer<'a>, claims: &mut Claims<'a>) -> Parsed<()> {
        match self.field {
            Some(name) if lexer.peek().text == name => _ = lexer.advance(),
            Some(_) => return Err(lexer.unexpected("the field that was declared last")),
            None => claims.orders.push(order(lexer)?),
        }
        Ok(())
    }

    fn declare_ring(&mut self, ring: &'a str, variable: Option<&'a str>, claims: &mut Claims<'a>) {
        (self.ring, claims.variable) = (Some(ring), variable);
    }

    fn declare_extension(
        &mut self,
        field: &'a str,
        generator: Option<&'a str>,
        modulus: &'a str,
        claims: &mut Claims<'a>,
    ) -> Parsed<()> {
        if generator.is_some() && generator != claims.variable {
            return Err(Fault::meaning(modulus, "write the modulus in the name of its generator"));
        }
        claims.moduli.push(modulus);
        (self.field, self.ring, claims.variable) = (Some(field), None, None);
        Ok(())
    }
}

/// Checks that GAP's name for the root of the last modulus is the one that the modulus is written in.
fn check_root_name(generator: &str, claims: &Claims) -> Parsed<()> {
    let mut lexer = Lexer::new(claims.moduli.last().copied().unwrap_or_default());
    while lexer.peek().kind != Kind::End {
        if lexer.advance().text == generator {
            return Ok(());
        }
    }
    Err(Fault::meaning(generator, "write the modulus in the name of its generator"))
}

/// A text that is a field, or a ring over one: `GF(7)`, `F_7[x]`, `\mathbb{F}_{2^8}`.
pub(super) fn whole_field<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<()> {
    let mut lexer = Lexer::new(text);
    claims.orders.push(order(&mut lexer)?);
    if lexer.at(b'[') {
        claims.variable = ring_variable(&mut lexer)?;
    }
    lexer.expect(Kind::End, "the end").map(drop)
}

/// The text of q in `GF(q)` or one of its other spellings.
pub(super) fn order<'a>(lexer: &mut Lexer<'a>) -> Parsed<&'a str> {
    const EXPECTED: &str = "a field such as `GF(7)`";
    let name = lexer.expect(Kind::Name, EXPECTED)?;
    if name.starts_with("\\math") {
        if !matches!(bracketed(lexer)?, "F" | "GF") {
            return Err(Fault::expected(EXPECTED, name));
        }
        if lexer.eat(b'_') && lexer.peek().kind == Kind::Decimal {
            return Ok(lexer.advance().text);
        }
        return bracketed(lexer);
    }
    match (name, name.trim_start_matches(['G', 'F', '𝔽', '_'])) {
        ("GF" | "FF" | "F" | "FiniteField" | "GaloisField" | "F_" | "𝔽_", _) => bracketed(lexer),
        (_, q) if q != name && q.starts_with(|c: char| c.is_ascii_digit() || c == '{') => Ok(q),
        _ => Err(Fault::expected(EXPECTED, name)),
    }
}

/// What the next brackets hold.
fn bracketed<'a>(lexer: &mut Lexer<'a>) -> Parsed<&'a str> {
    let closer = if lexer.eat(b'{') { b'}' } else { lexer.expect_sign(b'(').map(|()| b')')? };
    let inner = lexer.skip_to(&[]);
    lexer.expect_sign(closer).map(|()| inner)
}

/// `[]`, `[x]` or `['x']`.
fn ring_variable<'a>(lexer: &mut Lexer<'a>) -> Parsed<Option<&'a str>> {
    lexer.advance();
    let quote = [b'\'', b'"'].into_iter().find(|&quote| lexer.eat(quote));
    let variable = lexer.take(Kind::Name);
    quote.into_iter().chain([b']']).try_for_each(|sign| lexer.expect_sign(sign))?;
    Ok(variable)
}
