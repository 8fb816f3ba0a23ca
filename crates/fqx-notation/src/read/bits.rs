//! The notations for GF(2): numbers in each radix, exponents, taps, and the three forms of CRC tables.

use num_bigint::BigUint;

use super::Settings;
use crate::fault::{Fault, Flaw, Parsed};
use crate::lexer::{Kind, Lexer};
use crate::{MAX_INTEGER_BITS, Notation, integer};

/// The types that a literal of C, Rust or JavaScript may end in, the longer ones first.
const SUFFIXES: [&str; 20] = [
    "usize", "isize", "u128", "i128", "u64", "i64", "u32", "i32", "u16", "i16", "u8", "i8", "ull",
    "llu", "ul", "lu", "ll", "u", "l", "n",
];

/// An integer as a programming language writes it.
#[derive(Clone, Copy)]
struct Literal<'a> {
    radix: u32,
    digits: &'a str,
    /// The number of bits that Verilog states.
    size: Option<usize>,
}

impl<'a> Literal<'a> {
    /// `0x11dULL`, `0o435`, `0b1_0001_u8` or `9'h11D`: what names its own radix.
    fn prefixed(text: &'a str) -> Option<Self> {
        if let (radix @ (2 | 8 | 16), digits) = integer::digits(text) {
            return Some(Self::bare(radix, digits));
        }
        let size = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let (size, rest) = text.split_at(text.len() - size.len());
        let (letter, digits) = rest.strip_prefix(['\'', '’'])?.split_at_checked(1)?;
        let radix = [2, 8, 10, 16]["bodh".find(&letter.to_ascii_lowercase())?];
        Some(Self { radix, digits, size: size.parse().ok() })
    }

    fn bare(radix: u32, text: &'a str) -> Self {
        let without = |suffix: &&str| {
            let (digits, end) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
            end.eq_ignore_ascii_case(suffix).then_some(digits)
        };
        Self { radix, digits: SUFFIXES.iter().find_map(without).unwrap_or(text), size: None }
    }

    /// The digits and their offsets, without the separators of Rust and C++.
    fn characters(&self) -> impl DoubleEndedIterator<Item = (usize, char)> {
        self.digits.char_indices().filter(|(_, c)| !matches!(c, '_' | '\''))
    }

    /// The text from where a digit is wanting, if one is.
    fn flaw(&self) -> Option<&'a str> {
        match self.characters().find(|(_, c)| !c.is_digit(self.radix)) {
            Some((offset, c)) => Some(&self.digits[offset..offset + c.len_utf8()]),
            None => self.characters().next().is_none().then_some(self.digits),
        }
    }

    fn value(&self) -> Parsed<BigUint> {
        if let Some(piece) = self.flaw() {
            return Err(Fault::expected("a digit", piece));
        }
        let digits: String = self.characters().map(|(_, c)| c).collect();
        let value = match self.radix {
            // Only this radix takes quadratic time.
            10 => integer::natural(&digits, MAX_INTEGER_BITS),
            radix => BigUint::parse_bytes(digits.as_bytes(), radix),
        };
        let value = value.ok_or_else(|| Fault::at(self.digits, integer::TOO_LARGE))?;
        self.size.map_or(Ok(()), |size| check_fit(&value, size, self.digits)).map(|()| value)
    }
}

/// Whether `text` is one literal that names its radix.
pub(super) fn is_literal(text: &str) -> bool {
    Literal::prefixed(text).is_some_and(|literal| literal.flaw().is_none())
}

/// Without the comment of a line from a table in C: `0x11d, // degree 8`.
pub(super) fn without_remark(text: &str) -> &str {
    let Some((code, remark)) = text.split_once('/') else { return text };
    let literal = code.trim_end().strip_suffix([',', ';']);
    let is_comment = match literal {
        Some(_) if remark.starts_with('/') => true,
        _ => remark.starts_with('*') && remark.trim_end().ends_with("*/"),
    };
    if is_comment && is_literal(literal.unwrap_or(code).trim()) { code } else { text }
}

/// The coefficients that `text` gives in a notation for bits, 64 to a word.
pub(super) fn read(text: &str, settings: &Settings) -> Parsed<Vec<u64>> {
    let bits = match settings.notation {
        Notation::Exponents | Notation::Taps => exponents(text, settings)?,
        Notation::CrcNormal | Notation::CrcReversed | Notation::CrcKoopman => crc(text, settings)?,
        Notation::NtlHex => {
            let digits = text.strip_prefix("0x").ok_or_else(|| Fault::expected("`0x`", text))?;
            Literal { radix: 16, digits, size: None }.value()?;
            integer::ntl_hex(digits)
        }
        notation => literal(text, notation)?.value()?,
    };
    check_degree(bit_len(&bits).saturating_sub(1), settings, text).map(|()| bits.to_u64_digits())
}

/// The literal that `text` is, given that its prefix may be missing.
fn literal(text: &str, notation: Notation) -> Parsed<Literal<'_>> {
    let (radix, suffixes) = match notation {
        Notation::Binary => (2, ['b', 'B']),
        Notation::Octal => (8, ['o', 'q']),
        Notation::Decimal => (10, ['d', 'D']),
        _ => (16, ['h', 'H']),
    };
    let bare = Literal::bare(radix, text.strip_suffix(suffixes).unwrap_or(text));
    let Some(prefixed) = Literal::prefixed(text) else {
        if notation.is_crc() && text.bytes().all(|c| c.is_ascii_digit()) {
            return Err(Fault::meaning(text, "ambiguous radix: begin the value with `0x` or `0b`"));
        }
        if notation == Notation::Decimal && text.starts_with('0') && bare.value()? > 7u8.into() {
            return Err(Fault::meaning(text, "ambiguous radix: in C, a leading 0 means octal"));
        }
        return Ok(bare);
    };
    // `0b` is also two hexadecimal digits. A long run of 0 and 1 tells the two apart.
    let may_be_hex =
        radix == 16 && prefixed.radix == 2 && bare.flaw().is_none() && !text.contains('\'');
    match notation {
        Notation::Auto => Ok(prefixed),
        _ if may_be_hex && prefixed.flaw().is_some() => Ok(bare),
        Notation::Hex if may_be_hex && text.len() <= 8 => {
            Err(Fault::meaning(text, "ambiguous radix: write `0x` before it, or read it as binary"))
        }
        Notation::Hex => Ok(prefixed),
        _ if may_be_hex && text.starts_with("0B") => Ok(bare),
        _ if radix == 16 || prefixed.radix == radix => Ok(prefixed),
        _ => Err(Fault::expected("a number in the stated radix", text)),
    }
}

fn crc(text: &str, settings: &Settings) -> Parsed<BigUint> {
    let literal = literal(text, settings.notation)?;
    let mut bits = literal.value()?;
    let is_koopman = settings.notation == Notation::CrcKoopman;
    let shown = if is_koopman { Some(bit_len(&bits)).filter(|&len| len > 0) } else { literal.size };
    let width = settings.width.or(shown).ok_or_else(|| Fault::at(text, Flaw::NoWidth))?;
    check_degree(width, settings, text)?;
    if bit_len(&bits) == width + 1 {
        return Err(misfit(
            &bits,
            width,
            text,
            ": with its top bit, it is plain hex and needs no width",
        ));
    }
    check_fit(&bits, width, text)?;
    if is_koopman {
        let advice = ": without its top bit, it is more likely crc-normal";
        let is_full = bit_len(&bits) == width;
        return if is_full {
            Ok(bits * 2u8 + 1u8)
        } else {
            Err(misfit(&bits, width, text, advice))
        };
    }
    if settings.notation == Notation::CrcReversed {
        bits = crate::write::reflected(&bits, width);
    }
    bits.set_bit(width as u64, true);
    Ok(bits)
}

/// `8,4,3,1,0`, in any order, with spaces or commas, in brackets or not. Taps imply the 0.
fn exponents(text: &str, settings: &Settings) -> Parsed<BigUint> {
    let (mut lexer, mut bits) = (Lexer::new(text), BigUint::ZERO);
    let end = lexer.open_row();
    while lexer.take(end).is_none() {
        let literal = lexer.expect(Kind::Decimal, "an exponent")?;
        let exponent = literal.parse().unwrap_or(usize::MAX);
        check_degree(exponent, settings, literal)?;
        if bits.bit(exponent as u64) {
            return Err(Fault::meaning(literal, format!("the exponent {exponent} is repeated")));
        }
        bits.set_bit(exponent as u64, true);
        lexer.eat(b',');
    }
    lexer.expect(Kind::End, "the end")?;
    if settings.notation == Notation::Taps {
        if bits.bits() < 2 {
            return Err(Fault::expected("at least one tap", text));
        }
        bits.set_bit(0, true);
    }
    Ok(bits)
}

fn bit_len(bits: &BigUint) -> usize {
    bits.bits().try_into().unwrap_or(usize::MAX)
}

fn check_degree(degree: usize, settings: &Settings, place: &str) -> Parsed<()> {
    if degree > settings.max_degree { Err(Fault::at(place, Flaw::Degree(degree))) } else { Ok(()) }
}

fn check_fit(bits: &BigUint, width: usize, place: &str) -> Parsed<()> {
    if bit_len(bits) > width { Err(misfit(bits, width, place, "")) } else { Ok(()) }
}

fn misfit(bits: &BigUint, width: usize, place: &str, advice: &str) -> Fault {
    let len = bits.bits();
    Fault::meaning(place, format!("the value has {len} bits, but the width is {width}{advice}"))
}
