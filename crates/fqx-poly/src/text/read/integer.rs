//! Integer expressions: exponents, and the orders of fields.

use fqx_field::Gf;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

use super::super::error::abridged;
use super::super::{Cause, Error, MAX_INTEGER_BITS, MAX_NESTING};
use super::declaration;
use super::fault::{Fault, Parsed, located};
use super::lexer::{Kind, Lexer, closer, lowered};

const TOO_LARGE: Cause = Cause::Limit("the integer", "2^20 bits");
pub(super) const TOO_DEEP: Cause = Cause::Limit("the nesting", "256 levels");

/// Evaluates an integer expression with `+`, `-`, `*`, exact `/`, `^` or `**`, and brackets.
///
/// ```
/// assert_eq!(fqx_poly::text::parse_integer("(2**5 - 0x1e)^2^3")?, 256.into());
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
///
/// # Errors
/// If the text is malformed, or a value has more than [`MAX_INTEGER_BITS`] bits.
pub fn parse_integer(text: &str) -> Result<BigInt, Error> {
    located(text, |text| {
        let mut lexer = Lexer::new(text);
        let value = sum(&mut lexer, 0)?;
        lexer.expect_end().map(|()| value)
    })
}

/// Reads the order p^k of a field, alone or within `GF(…)`, as GF(p) and k.
///
/// ```
/// let (prime, degree) = fqx_poly::text::parse_order("(2^31-1)^2")?;
/// assert_eq!((prime.to_string().as_str(), degree), ("GF(2147483647)", 2));
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
///
/// # Errors
/// If the text is malformed, or the order is above a limit or is no power of a prime.
pub fn parse_order(text: &str) -> Result<(Gf, usize), Error> {
    located(text, |text| {
        let mut lexer = Lexer::new(text);
        let is_named = lexer.peek().kind == Kind::Name;
        let q = if is_named { declaration::order(&mut lexer)? } else { lexer.skip_to(b",") };
        lexer.expect_end()?;
        let order = Order::parse(q)?;
        Ok((order.prime_field(q)?, order.degree))
    })
}

/// The order p^k of a field. That p is prime is checked when the field is made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Order {
    pub(super) p: BigUint,
    pub(super) degree: usize,
}

impl Order {
    /// Reads `q`, or `p, k` as Magma and GAP write it.
    pub(super) fn parse(text: &str) -> Parsed<Self> {
        let mut lexer = Lexer::new(text);
        let mut q = sum(&mut lexer, 0)?;
        if lexer.eat(b',') {
            q = raise(&q, &sum(&mut lexer, 0)?, text)?;
        }
        lexer.expect_end()?;
        let Some(q) = q.to_biguint().filter(|q| q.bits() > 1) else {
            return Err(Fault::at(text, Cause::NotPrimePower(abridged(text.trim()))));
        };
        let (p, degree) = fqx_integer::perfect_power(&q);
        Ok(Self { p, degree })
    }

    /// The prime field, for an order that was read from `text`.
    pub(super) fn prime_field(&self, text: &str) -> Parsed<Gf> {
        Gf::prime(self.p.clone()).map_err(|error| match error {
            fqx_field::Error::NotPrime(_) => {
                Fault::at(text, Cause::NotPrimePower(abridged(text.trim())))
            }
            error => Fault::at(text, error),
        })
    }
}

/// The radix and the digits of a number token.
pub(super) fn digits(literal: &str) -> (u32, &str) {
    match literal.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &literal[2..]),
        [b'0', b'b' | b'B', ..] => (2, &literal[2..]),
        _ => (10, literal),
    }
}

/// The value of a number token, if it is below 2^64.
#[inline]
pub(super) fn small(literal: &str) -> Option<u64> {
    let (radix, digits) = digits(literal);
    u64::from_str_radix(digits, radix).ok()
}

/// The value of a number token, unless it has more than `bits` bits.
pub(super) fn natural(literal: &str, bits: u64) -> Option<BigUint> {
    let (radix, digits) = digits(literal);
    let digits = digits.trim_start_matches(['0', '_']);
    if digits.is_empty() {
        return Some(BigUint::ZERO);
    }
    let len = digits.bytes().filter(|&digit| digit != b'_').count() as u64;
    let may_fit = (len - 1) * u64::from(radix.ilog2()) <= bits;
    may_fit.then(|| BigUint::parse_bytes(digits.as_bytes(), radix))?.filter(|n| n.bits() <= bits)
}

fn bounded(value: BigInt, place: &str) -> Parsed<BigInt> {
    if value.bits() > MAX_INTEGER_BITS { Err(Fault::at(place, TOO_LARGE)) } else { Ok(value) }
}

fn sum(lexer: &mut Lexer, depth: usize) -> Parsed<BigInt> {
    let mut value = product(lexer, depth)?;
    while lexer.at(b'+') || lexer.at(b'-') {
        let is_minus = lexer.advance().kind == Kind::Sign(b'-');
        let term = product(lexer, depth)?;
        value += if is_minus { -term } else { term };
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
            if divisor.is_zero() || !value.is_multiple_of(&divisor) {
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
        return Err(Fault::at(token.text, TOO_DEEP));
    }
    let mut value = if let Some(closer) = closer(token.kind) {
        let value = sum(lexer, depth + 1)?;
        lexer.expect_sign(closer).map(|()| value)?
    } else if matches!(token.kind, Kind::Decimal | Kind::Bits) {
        natural(token.text, MAX_INTEGER_BITS)
            .ok_or_else(|| Fault::at(token.text, TOO_LARGE))?
            .into()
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
pub(super) fn exponent(lexer: &mut Lexer, depth: usize) -> Parsed<Option<BigInt>> {
    if lexer.eat(b'^') {
        return power(lexer, depth).map(Some);
    }
    let Some(superscript) = lexer.take(Kind::Superscript) else { return Ok(None) };
    let lowered = lowered(superscript);
    let digits = lowered.strip_prefix('-').unwrap_or(&lowered);
    if digits.is_empty() || digits.contains('-') {
        return Err(Fault::expected("an exponent", superscript));
    }
    let value =
        natural(digits, MAX_INTEGER_BITS).ok_or_else(|| Fault::at(superscript, TOO_LARGE))?;
    Ok(Some(if digits == lowered { value.into() } else { -BigInt::from(value) }))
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
