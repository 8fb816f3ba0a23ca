//! Integer literals, and the integer expressions of exponents and orders.

use num_bigint::{BigInt, BigUint};
use num_traits::{Pow, Signed, Zero};

use crate::fault::{Fault, Flaw, Parsed};
use crate::lexer::{Kind, Lexer, closer, lowered};
use crate::{MAX_INTEGER_BITS, MAX_NESTING};

pub(crate) const TOO_LARGE: Flaw = Flaw::Limit("the integer", "2^20 bits");

/// The value of an expression with `+`, `-`, `*`, exact `/`, `^` or `**`, `<<`, and brackets.
pub fn evaluate(text: &str) -> Parsed<BigInt> {
    let mut lexer = Lexer::new(text);
    let value = sum(&mut lexer, 0)?;
    lexer.expect_end().map(|()| value)
}

/// The order of a field: `q`, or `p, k` as Magma and GAP write it, or `(p, k)` as Sage does.
pub fn order(text: &str) -> Parsed<BigInt> {
    let mut lexer = Lexer::new(text);
    let mut ahead = lexer.clone();
    let is_tuple = ahead.eat(b'(') && ahead.skip_to(b",").is_ok() && ahead.at(b',');
    if is_tuple {
        lexer.advance();
    }
    let mut q = sum(&mut lexer, 0)?;
    if lexer.eat(b',') {
        q = raise(&q, &sum(&mut lexer, 0)?, text)?;
    }
    if is_tuple {
        lexer.expect_sign(b')')?;
    }
    lexer.expect_end().map(|()| q)
}

/// The radix and the digits of a literal.
#[inline]
pub fn digits(literal: &str) -> (u32, &str) {
    match literal.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &literal[2..]),
        [b'0', b'o' | b'O', ..] => (8, &literal[2..]),
        [b'0', b'b' | b'B', ..] => (2, &literal[2..]),
        _ => (10, literal),
    }
}

/// The value of a literal, if it is below 2^64 and has no `_`.
#[inline]
pub fn small(literal: &str) -> Option<u64> {
    let (radix, digits) = digits(literal);
    u64::from_str_radix(digits, radix).ok()
}

/// The value of a literal, unless it has more than `bits` bits.
pub fn natural(literal: &str, bits: u64) -> Option<BigUint> {
    let (radix, digits) = digits(literal);
    let digits = digits.trim_start_matches(['0', '_']);
    if digits.is_empty() {
        return Some(BigUint::ZERO);
    }
    let len = digits.bytes().filter(|&digit| digit != b'_').count() as u64;
    let may_fit = (len - 1) * u64::from(radix.ilog2()) <= bits;
    may_fit.then(|| BigUint::parse_bytes(digits.as_bytes(), radix))?.filter(|n| n.bits() <= bits)
}

/// The value of hexadecimal digits that begin with the lowest.
pub fn ntl_hex(digits: &str) -> BigUint {
    let digits: Vec<_> = digits.chars().filter_map(|c| Some(c.to_digit(16)? as u8)).collect();
    BigUint::from_radix_le(&digits, 16).unwrap_or_default()
}

fn literal(digits: &str, place: &str) -> Parsed<BigInt> {
    natural(digits, MAX_INTEGER_BITS).map(BigInt::from).ok_or_else(|| Fault::at(place, TOO_LARGE))
}

fn bounded(value: BigInt, place: &str) -> Parsed<BigInt> {
    if value.bits() > MAX_INTEGER_BITS { Err(Fault::at(place, TOO_LARGE)) } else { Ok(value) }
}

/// A sum, or one shift.
fn sum(lexer: &mut Lexer, depth: usize) -> Parsed<BigInt> {
    let at_shift = |lexer: &Lexer| lexer.rest().starts_with("<<");
    let mut value = product(lexer, depth)?;
    if at_shift(lexer) {
        let place = [lexer.advance(), lexer.advance()][0].text;
        value = bounded(value * raise(&2.into(), &product(lexer, depth)?, place)?, place)?;
    } else {
        while lexer.at_plus_or_minus() {
            let is_minus = lexer.advance().kind == Kind::Sign(b'-');
            let term = product(lexer, depth)?;
            value += if is_minus { -term } else { term };
        }
    }
    if at_shift(lexer) || lexer.at_plus_or_minus() {
        let message = "ambiguous: `1<<31-1` is 2^30 in C; write `(1<<31)-1` or `1<<(31-1)`";
        return Err(Fault::meaning(lexer.peek().text, message));
    }
    Ok(value)
}

fn product(lexer: &mut Lexer, depth: usize) -> Parsed<BigInt> {
    let mut value = power(lexer, depth)?;
    loop {
        let place = lexer.peek().text;
        if lexer.eat(b'*') {
            value = bounded(value * power(lexer, depth)?, place)?;
        } else if lexer.eat(b'/') {
            let divisor = power(lexer, depth)?;
            if divisor.is_zero() || !(&value % &divisor).is_zero() {
                return Err(Fault::meaning(place, "the quotient is not an integer"));
            }
            value /= divisor;
        } else {
            return Ok(value);
        }
    }
}

/// A signed number or bracket with its exponents, which group to the right.
fn power(lexer: &mut Lexer, depth: usize) -> Parsed<BigInt> {
    let is_negative = lexer.eat(b'-');
    let token = lexer.advance();
    if depth > MAX_NESTING {
        return Err(Fault::too_deep(token.text));
    }
    let mut value = if let Some(closer) = closer(token.kind) {
        let value = sum(lexer, depth + 1)?;
        lexer.expect_sign(closer).map(|()| value)?
    } else if matches!(token.kind, Kind::Decimal | Kind::Bits) {
        literal(token.text, token.text)?
    } else {
        return Err(Fault::expected("an integer", token.text));
    };
    let place = lexer.peek().text;
    if let Some(exponent) = exponent(lexer, depth + 1)? {
        value = raise(&value, &exponent, place)?;
    }
    Ok(if is_negative { -value } else { value })
}

/// The exponent that comes next, after `^` or as a superscript, if one does.
pub(crate) fn exponent(lexer: &mut Lexer, depth: usize) -> Parsed<Option<BigInt>> {
    if lexer.eat(b'^') {
        return power(lexer, depth).map(Some);
    }
    let Some(superscript) = lexer.take(Kind::Superscript) else { return Ok(None) };
    let lowered = lowered(superscript);
    let digits = lowered.strip_prefix('-').unwrap_or(&lowered);
    if digits.is_empty() || digits.contains('-') {
        return Err(Fault::expected("an exponent", superscript));
    }
    let value = literal(digits, superscript)?;
    Ok(Some(if digits == lowered { value } else { -value }))
}

fn raise(base: &BigInt, exponent: &BigInt, place: &str) -> Parsed<BigInt> {
    if exponent.is_negative() {
        return Err(Fault::meaning(place, "a negative power of an integer is not an integer"));
    }
    if base.bits() > 1 && exponent * (base.bits() - 1) > MAX_INTEGER_BITS.into() {
        return Err(Fault::at(place, TOO_LARGE));
    }
    bounded(Pow::pow(base, exponent.magnitude()), place)
}
