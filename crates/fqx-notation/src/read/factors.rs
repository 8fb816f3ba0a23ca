//! Lists of factors, as other systems print them.
//!
//! | System | (x + 1)²·x |
//! |---|---|
//! | PARI | `[x + 1, 2; x, 1]`, `Mat([x, 1])`, or rows such as `[x + 1 2]` |
//! | GAP | `[ x+Z(2)^0, x+Z(2)^0, x ]`, `[ [ x+Z(2)^0, 2 ], [ x, 1 ] ]` |
//! | Magma, Sage | `[ <x + 1, 2>, <x, 1> ]`, `[(x + 1, 2), (x, 1)]` |
//! | SymPy, python-flint | `(1, [(x + 1, 2), (x, 1)])` |
//! | galois | `([Poly(x + 1, GF(2)), Poly(x, GF(2))], [2, 1])` |
//! | NTL | `[[[1 1] 2] [[0 1] 1]]` |
//! | The writer | `[1, 1]^2 * [0, 1]`, `(2 2  1 1)^2 * (2 2  0 1)` |

use crate::Notation;
use crate::lexer::{Kind, Lexer, closer};

/// The texts of the factors and of their multiplicities. A unit has no multiplicity.
type Entries<'a> = Vec<(&'a str, Option<&'a str>)>;

/// The entries of `text`, if it is a list of factors. No such list is a list of coefficients too.
pub(super) fn split(text: &str, notation: Notation) -> Option<Entries<'_>> {
    let whole = |read: &dyn for<'a> Fn(&mut Lexer<'a>) -> Option<Entries<'a>>| {
        let mut lexer = Lexer::new(text);
        read(&mut lexer).filter(|_| lexer.peek().kind == Kind::End)
    };
    match (notation, text.as_bytes()) {
        (Notation::NtlHex, [b'[', ..]) => whole(&|lexer| pairs(lexer, Kind::Bits)),
        (Notation::Auto, [b'M', ..]) => whole(&one_row_matrix),
        (Notation::Auto, [b'(', ..]) => {
            whole(&with_unit).or_else(|| whole(&two_lists)).or_else(|| whole(&product))
        }
        (Notation::Auto, [b'[', ..]) => {
            let entries = whole(&|lexer| pairs(lexer, Kind::End)).filter(|pairs| !pairs.is_empty());
            // These checks spare a long list of numbers a second pass.
            entries.or_else(|| match text.bytes().any(|c| c.is_ascii_alphabetic()) {
                true if text.contains(';') => whole(&matrix),
                true => whole(&rows).or_else(|| whole(&gap_list)),
                false => text.contains(['*', '^']).then(|| whole(&product))?,
            })
        }
        _ => None,
    }
}

fn sign(lexer: &mut Lexer, sign: u8) -> Option<()> {
    lexer.eat(sign).then_some(())
}

/// The text up to the next comma, if it has a name that is no function's.
fn expression<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    lexer.skip_to(b",;").ok().filter(|text| has_name(text))
}

fn has_name(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    while lexer.peek().kind != Kind::End {
        if lexer.advance().kind == Kind::Name && !lexer.at(b'(') {
            return true;
        }
    }
    false
}

/// A list in square brackets, with them.
fn list<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    let start = lexer.peek().text;
    lexer.enclosed(b'[').ok().map(|_| lexer.since(start))
}

/// What `entry` reads between square brackets, once or more.
fn separated<'a, T>(
    lexer: &mut Lexer<'a>,
    separator: u8,
    entry: impl Fn(&mut Lexer<'a>) -> Option<T>,
) -> Option<Vec<T>> {
    sign(lexer, b'[')?;
    let mut entries = vec![entry(lexer)?];
    while lexer.eat(separator) {
        entries.push(entry(lexer)?);
    }
    sign(lexer, b']').map(|()| entries)
}

/// Pairs in any brackets. A factor is a list, an expression, or one token of the kind `literal`.
fn pairs<'a>(lexer: &mut Lexer<'a>, literal: Kind) -> Option<Entries<'a>> {
    sign(lexer, b'[')?;
    let mut entries = Vec::new();
    while !lexer.eat(b']') {
        let close = if lexer.eat(b'<') { b'>' } else { closer(lexer.advance().kind)? };
        let factor = match lexer.at(b'[') {
            true => list(lexer)?,
            false => lexer.take(literal).or_else(|| expression(lexer))?,
        };
        lexer.eat(b',');
        entries.push((factor, Some(lexer.take(Kind::Decimal)?)));
        sign(lexer, close)?;
        lexer.eat(b',');
    }
    Some(entries)
}

fn with_unit<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    sign(lexer, b'(')?;
    let unit = lexer.skip_to(b",").ok().filter(|unit| !unit.starts_with('['))?;
    sign(lexer, b',')?;
    let entries = [vec![(unit, None)], pairs(lexer, Kind::End)?].concat();
    sign(lexer, b')').map(|()| entries)
}

fn two_lists<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    sign(lexer, b'(')?;
    let factors = separated(lexer, b',', expression)?;
    sign(lexer, b',')?;
    let multiplicities = separated(lexer, b',', |lexer| lexer.take(Kind::Decimal).map(Some))?;
    sign(lexer, b')')?;
    (factors.len() == multiplicities.len())
        .then(|| std::iter::zip(factors, multiplicities).collect())
}

fn matrix<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    separated(lexer, b';', |lexer| {
        let factor = expression(lexer)?;
        sign(lexer, b',')?;
        Some((factor, Some(lexer.take(Kind::Decimal)?)))
    })
}

fn one_row_matrix<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    (lexer.eat_word("Mat") && lexer.eat(b'(')).then_some(())?;
    matrix(lexer).filter(|_| lexer.eat(b')'))
}

/// A matrix as gp shows it, with no commas.
fn rows<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    let mut entries = Vec::new();
    while lexer.eat(b'[') {
        let (factor, multiplicity) = expression(lexer)?.trim_end().rsplit_once(' ')?;
        let is_number = multiplicity.bytes().all(|c| c.is_ascii_digit());
        (is_number && is_one_cell(factor) && lexer.eat(b']')).then_some(())?;
        entries.push((factor, Some(multiplicity)));
    }
    Some(entries)
}

/// Whether `text` is whole and has an operator between its operands, as all that gp prints.
fn is_one_cell(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    loop {
        let ends_operand =
            matches!(lexer.advance().kind, Kind::Decimal | Kind::Name | Kind::Sign(b')'));
        match lexer.peek().kind {
            Kind::End => return ends_operand,
            Kind::Decimal | Kind::Name if ends_operand => return false,
            _ => {}
        }
    }
}

/// Only GAP's elements tell it from any list of polynomials.
fn gap_list<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    ["Z(", "ZObj("].iter().any(|mark| lexer.rest().contains(mark)).then_some(())?;
    separated(lexer, b',', |lexer| Some((expression(lexer)?, Some("1"))))
}

fn product<'a>(lexer: &mut Lexer<'a>) -> Option<Entries<'a>> {
    let mut entries = Vec::new();
    while entries.is_empty() || lexer.eat(b'*') {
        let factor = match lexer.at(b'[') {
            true => list(lexer)?,
            false => lexer.enclosed(b'(').ok().filter(|text| is_flint(text))?,
        };
        let multiplicity = if lexer.eat(b'^') { Some(lexer.take(Kind::Decimal)?) } else { None };
        entries.push((factor, multiplicity));
    }
    let is_one_list = matches!(entries[..], [(factor, None)] if factor.starts_with('['));
    (!is_one_list).then_some(entries)
}

fn is_flint(text: &str) -> bool {
    text.bytes().all(|c| c.is_ascii_digit() || c == b' ') && text.trim().contains("  ")
}
