//! Fields and rings as papers and the scripts of Sage, Magma and GAP declare them.

use super::envelope::unwrapped;
use crate::canonical_name;
use crate::fault::{Fault, Parsed};
use crate::lexer::{Kind, Lexer};
use crate::syntax::Claims;

const A_FIELD: &str = "a field such as `GF(7)`";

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
            | "polygen"
            | "AlgebraicExtension"
            | "ext"
            | "RootOfDefiningPolynomial" => {
                *lexer = ahead;
                let (open, separator, close) =
                    if function == "ext" { (b'<', b'|', b'>') } else { (b'(', b',', b')') };
                lexer.expect_sign(open)?;
                self.base(lexer, claims)?;
                let argument = lexer.eat(separator).then(|| lexer.skip_to(b">,")).transpose()?;
                if function == "AlgebraicExtension" && lexer.eat(b',') {
                    name = quoted_name(lexer)?;
                }
                lexer.expect_sign(close)?;
                match (function, argument) {
                    ("PolynomialRing", _) => self.declare_ring(target, name, claims),
                    ("Indeterminate" | "X" | "polygen", _) => claims.variable = Some(target),
                    ("RootOfDefiningPolynomial", None) => name_root(target, claims)?,
                    (_, Some(modulus)) => self.declare_extension(target, name, modulus, claims),
                    _ => return Err(Fault::expected("a modulus", function)),
                }
            }
            // GAP's `a := a*One(F)` changes only the field that `a` is held in.
            _ if function == target && ahead.eat(b'*') && ahead.eat_word("One") => {
                *lexer = ahead;
                self.base(&mut Lexer::new(bracketed(lexer)?), claims)?;
            }
            _ => {
                let height = claims.moduli.len();
                self.base(lexer, claims)?;
                if lexer.eat(b'.') {
                    if !lexer.eat_word("extension") {
                        return Err(lexer.unexpected("`extension`"));
                    }
                    self.declare_extension(target, name, bracketed(lexer)?, claims);
                } else if lexer.at(b'[') {
                    self.declare_ring(target, name.or(ring_variable(lexer)?), claims);
                } else if claims.moduli.len() > height {
                    self.field = Some(target);
                    name.map_or(Ok(()), |name| name_root(name, claims))?;
                } else {
                    (self.field, claims.generator) = (Some(target), name.or(claims.generator));
                }
            }
        }
        lexer.expect(Kind::End, "`;`").map(drop)
    }

    /// The latest field by its name, or one written out that no modulus comes before.
    fn base(&self, lexer: &mut Lexer<'a>, claims: &mut Claims<'a>) -> Parsed<()> {
        match self.field {
            Some(name) if lexer.peek().text == name => _ = lexer.advance(),
            Some(_) if !claims.moduli.is_empty() || lexer.second().kind != Kind::Sign(b'(') => {
                return Err(lexer.unexpected("the field that was declared last"));
            }
            _ => field(lexer, claims)?,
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
    ) {
        claims.moduli.push(modulus);
        claims.root_names.push(generator.unwrap_or_default());
        (self.field, self.ring, claims.variable) = (Some(field), None, None);
    }
}

/// Gives `name` to the root of the last modulus, unless that has it in another spelling.
fn name_root<'a>(name: &'a str, claims: &mut Claims<'a>) -> Parsed<()> {
    let own =
        claims.root_names.last_mut().ok_or_else(|| Fault::expected("a modulus first", name))?;
    if canonical_name(own) != canonical_name(name) {
        *own = name;
    }
    Ok(())
}

/// A text that is a field, or a ring over one: `GF(7)`, `F_7[x]`, `\mathbb{F}_{2^8}`.
pub(super) fn whole_field<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<()> {
    let mut lexer = Lexer::new(text);
    field(&mut lexer, claims)?;
    if lexer.at(b'[') {
        claims.variable = ring_variable(&mut lexer)?;
    }
    lexer.expect(Kind::End, "the end").map(drop)
}

/// Claims the field that comes next: `GF(9, 't')`, `F_7`, `\mathbb{F}_{2^8}`, `Z/7Z`.
pub(super) fn field<'a>(lexer: &mut Lexer<'a>, claims: &mut Claims<'a>) -> Parsed<()> {
    let name = symbol(lexer)?;
    let (head, index) =
        name.split_at(name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()));
    let is_residue_ring = match head {
        "GF" | "FF" | "F" | "𝔽" | "FiniteField" | "GaloisField" => false,
        "Z" | "ZZ" | "ℤ" | "Zmod" | "Integers" | "IntegerModRing" => true,
        _ => return Err(Fault::expected(A_FIELD, name)),
    };
    let operand =
        |lexer: &mut Lexer<'a>| lexer.take(Kind::Decimal).map_or_else(|| bracketed(lexer), Ok);
    let order = match index {
        "" if is_residue_ring && lexer.eat(b'/') => {
            let order = operand(lexer)?;
            if lexer.peek().kind == Kind::Name && symbol(lexer)? != head {
                return Err(Fault::expected(A_FIELD, lexer.since(name)));
            }
            order
        }
        "" if !lexer.eat(b'_') => arguments(lexer, claims)?,
        "" | "_" => operand(lexer)?,
        _ => index.trim_start_matches('_'),
    };
    claims.orders.push(order);
    // Z/9Z is no field, though GF(9) is one.
    claims.primes.extend(is_residue_ring.then_some(order));
    Ok(())
}

/// A name, without the font that LaTeX may give it.
fn symbol<'a>(lexer: &mut Lexer<'a>) -> Parsed<&'a str> {
    match lexer.expect(Kind::Name, A_FIELD)? {
        font if font.starts_with('\\') && lexer.at(b'{') => bracketed(lexer),
        font if font.starts_with("\\math") => lexer.expect(Kind::Name, A_FIELD),
        name => Ok(name),
    }
}

/// The order in `(9)`, `(3, 2)`, `(9, 't')` or `(9, name="t", modulus=x^2+1)`. The rest is claimed.
fn arguments<'a>(lexer: &mut Lexer<'a>, claims: &mut Claims<'a>) -> Parsed<&'a str> {
    let lexer = &mut Lexer::new(bracketed(lexer)?);
    let mut order = lexer.skip_to(b",")?;
    if lexer.at(b',') && lexer.second().kind == Kind::Decimal {
        lexer.advance();
        order = lexer.skip_to(b",").map(|_| lexer.since(order))?;
    }
    let (mut name, mut modulus) = (None, None);
    while lexer.eat(b',') {
        let key = lexer.take(Kind::Name);
        key.map_or(Ok(()), |_| lexer.expect_sign(b'='))?;
        match key {
            None | Some("name" | "names") if name.is_none() => {
                name = Some(quoted_name(lexer)?.ok_or_else(|| lexer.unexpected("a name"))?);
            }
            Some("irreducible_poly") if lexer.at(b'[') => {
                return Err(lexer.unexpected("a polynomial, since galois's lists descend"));
            }
            Some("modulus" | "irreducible_poly") if modulus.is_none() => {
                modulus = Some(unwrapped(lexer.skip_to(b",")?));
            }
            _ => {
                return Err(Fault::expected(
                    "one name and one modulus",
                    key.unwrap_or(lexer.rest()),
                ));
            }
        }
    }
    match modulus.filter(|&modulus| modulus != "conway") {
        Some(modulus) if !claims.moduli.is_empty() => {
            return Err(Fault::expected("only one field with a modulus", modulus));
        }
        Some(modulus) => {
            claims.moduli.push(modulus);
            claims.root_names.push(name.unwrap_or("a"));
        }
        None => claims.generator = name.or(claims.generator),
    }
    lexer.expect(Kind::End, "`)`").map(|_| order)
}

/// What the next brackets hold.
fn bracketed<'a>(lexer: &mut Lexer<'a>) -> Parsed<&'a str> {
    lexer.enclosed(if lexer.at(b'{') { b'{' } else { b'(' })
}

/// `[]`, `[x]` or `['x']`.
fn ring_variable<'a>(lexer: &mut Lexer<'a>) -> Parsed<Option<&'a str>> {
    lexer.advance();
    let variable = quoted_name(lexer)?;
    lexer.expect_sign(b']').map(|()| variable)
}

/// The name that comes next, in quotes or not, if one does.
fn quoted_name<'a>(lexer: &mut Lexer<'a>) -> Parsed<Option<&'a str>> {
    let quote = lexer.take_quote();
    let name = lexer.take(Kind::Name);
    quote.map_or(Ok(()), |quote| lexer.expect_sign(quote)).map(|()| name)
}
