//! What surrounds a polynomial: quotes, `$…$`, `f(x) =`, `Poly(…)`, `mod 7`, a script's declarations.

use super::declaration::{self, Declarations};
use crate::Integers;
use crate::fault::{Fault, Parsed, offset_of};
use crate::lexer::{Kind, Lexer, begins_comment, is_blank};
use crate::syntax::Claims;

const DELIMITERS: [(&str, &str); 7] =
    [("$", "$"), ("\\(", "\\)"), ("\\[", "\\]"), ("\"", "\""), ("'", "'"), ("`", "`"), ("“", "”")];

/// The polynomial within `text`. What the rest says about the field goes to `claims`.
pub(super) fn open<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<&'a str> {
    let mut declarations = Declarations::default();
    let mut text = unwrapped(text);
    if let Some(inner) = pari_function(text) {
        return Ok(inner);
    }
    while text.contains(';') {
        let mut lexer = Lexer::new(text);
        let statement = lexer.skip_to(b";")?;
        if !lexer.at(b';') {
            break;
        }
        declarations.read(statement, claims).map_err(|fault| match statement.contains('=') {
            true => fault,
            false => lexer.unexpected("one polynomial on a line"),
        })?;
        while lexer.eat(b';') {}
        text = lexer.rest();
    }
    text = unwrapped(without_header(text, claims));
    text = without_constructor(text, &declarations, claims)?;
    Ok(unwrapped(without_field(unwrapped(text), claims)?))
}

/// Without blanks, a last comment, closing punctuation, and pairs of delimiters.
pub(super) fn unwrapped(mut text: &str) -> &str {
    if let Some(start) = text.find('#')
        && begins_comment(&text[start..])
        && !text[start..].trim_end().contains(['\n', '\r'])
    {
        text = &text[..start];
    }
    loop {
        text = text.trim_start_matches(is_blank).trim_end_matches(|c| is_blank(c) || c == ';');
        // An ellipsis is no full stop.
        text = text
            .strip_suffix([',', '.'])
            .filter(|rest| !rest.ends_with([',', '.']))
            .unwrap_or(text);
        let inner = |&(open, close): &(&str, &str)| text.strip_prefix(open)?.strip_suffix(close);
        match DELIMITERS.iter().find_map(inner) {
            // In `"1","2"`, the quotes are those of the entries.
            Some(inner) if !(text.starts_with('"') && inner.contains("\",")) => text = inner,
            _ => return text.trim_end_matches(is_blank),
        }
    }
}

/// The value in `((x = 'x, b = 'b, a = 'a) -> a = varlower("a", b); value)()`, as the writer has it.
fn pari_function(text: &str) -> Option<&str> {
    let (parameters, mut body) = text.strip_prefix("((")?.strip_suffix(")()")?.split_once("->")?;
    let mut above = None;
    for parameter in parameters.trim_end().strip_suffix(')')?.split(',') {
        let (name, value) = parameter.split_once('=')?;
        let name =
            Some(name.trim()).filter(|&name| value.trim().strip_prefix('\'') == Some(name))?;
        if let Some(above) = above.replace(name).filter(|&above| above != "x") {
            body = body
                .trim_start()
                .strip_prefix(&format!("{name} = varlower(\"{name}\", {above});"))?;
        }
    }
    Some(body.trim_start())
}

/// Without `f =`, `f(x) :=`, or gp's `%1 =`.
fn without_header<'a>(text: &'a str, claims: &mut Claims<'a>) -> &'a str {
    let mut lexer = Lexer::new(text);
    let kind = if lexer.eat(b'%') { Kind::Decimal } else { Kind::Name };
    let Some(name) = lexer.take(kind).filter(|&name| name != "x") else { return text };
    let mut argument = None;
    if lexer.eat(b'(') {
        argument = lexer.take(Kind::Name);
        if argument.is_none() || !lexer.eat(b')') {
            return text;
        }
    }
    if !lexer.eat(b'=') {
        return text;
    }
    // `y = y^2 + 1` is an equation, as `x = 3` is.
    let mut rest = lexer.clone();
    while kind == Kind::Name && argument.is_none() && rest.peek().kind != Kind::End {
        if rest.advance().text == name && !rest.at(b'(') {
            return text;
        }
    }
    claims.argument = argument;
    lexer.rest()
}

/// Without SymPy's and galois's `Poly(…)`, python-flint's `nmod_poly(…)`, Sage's `R(…)` and Magma's `R!`.
fn without_constructor<'a>(
    text: &'a str,
    declarations: &Declarations,
    claims: &mut Claims<'a>,
) -> Parsed<&'a str> {
    let mut lexer = Lexer::new(text);
    let Some(name) = lexer.take(Kind::Name) else { return Ok(text) };
    let is_ring = declarations.has_ring(name);
    if is_ring && lexer.eat(b'!') {
        return Ok(lexer.rest());
    }
    if matches!(name, "nmod_poly" | "fmpz_mod_poly") && lexer.eat(b'(') {
        let list = lexer.skip_to(b",")?;
        lexer.expect_sign(b',')?;
        let p = if lexer.eat_word("fmpz_mod_poly_ctx") {
            lexer.enclosed(b'(')?
        } else {
            lexer.skip_to(&[])?
        };
        claims.primes.push(p);
        claims.orders.push(p);
        lexer.expect_sign(b')')?;
        return lexer.expect(Kind::End, "the end").map(|_| list);
    }
    if !(is_ring || name == "Poly") || !lexer.eat(b'(') {
        return Ok(text);
    }
    if !is_ring && lexer.at(b'[') {
        let message = "a list inside `Poly(…)` descends; give the list alone, with its direction";
        return Err(Fault::meaning(lexer.peek().text, message));
    }
    let inner = lexer.skip_to(b",")?;
    while lexer.eat(b',') {
        poly_argument(lexer.skip_to(b",")?, claims)?;
    }
    lexer.expect_sign(b')')?;
    lexer.expect(Kind::End, "the end").map(|_| inner)
}

/// One of `x`, `GF(7)`, `modulus=7`, `domain='GF(7)'` and `symmetric=False`.
fn poly_argument<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<()> {
    let mut lexer = Lexer::new(text);
    let name = lexer.expect(Kind::Name, "a variable or a field")?;
    if lexer.peek().kind == Kind::End && claims.variable.is_none_or(|own| own == name) {
        claims.variable = Some(name);
        return Ok(());
    }
    if !lexer.eat(b'=') {
        // Only galois gives the field so, and it writes elements by their numbers.
        claims.integers = Some(Integers::Numbers);
        return declaration::whole_field(text, claims);
    }
    match (name, unwrapped(lexer.rest())) {
        ("modulus", p) => {
            claims.primes.push(p);
            claims.orders.push(p);
        }
        ("domain", "ZZ" | "QQ") | ("symmetric", _) => {}
        ("domain" | "field", field) => declaration::whole_field(field, claims)?,
        _ => return Err(Fault::expected("`modulus`, `domain` or `field`", name)),
    }
    Ok(())
}

/// Without a closing `mod 7`, `(mod 7)`, `over GF(7)` or `in GF(7)[x]`.
fn without_field<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<&'a str> {
    if !["mod", "over", "in", "∈"].into_iter().any(|word| text.contains(word)) {
        return Ok(text);
    }
    let mut lexer = Lexer::new(text);
    let mut previous = lexer.peek();
    while !matches!(lexer.peek().kind, Kind::Keyword | Kind::End) {
        previous = lexer.advance();
    }
    let Some(keyword) = lexer.take(Kind::Keyword) else { return Ok(text) };
    let is_bracketed = previous.kind == Kind::Sign(b'(');
    let field = lexer.skip_to(&[])?;
    if is_bracketed {
        lexer.expect_sign(b')')?;
    }
    lexer.expect(Kind::End, "the end")?;
    if keyword.ends_with("mod") {
        claims.primes.push(field);
    } else {
        declaration::whole_field(field, claims)?;
    }
    Ok(&text[..offset_of(if is_bracketed { previous.text } else { keyword }, text)])
}
