//! Text straight from the packed bits of a polynomial over GF(2).

use num_bigint::BigUint;

use super::Format;
use super::pen::{Pen, big};

/// ` + 1`, ` + x`, ` + x^2`, …, ` + x^999`, each padded with zeros.
static TERMS: [[u8; 8]; 1000] = {
    let mut table = [*b" + x^\0\0\0"; 1000];
    (table[0], table[1]) = (*b" + 1\0\0\0\0", *b" + x\0\0\0\0");
    let mut exponent = 2;
    while exponent < table.len() {
        let (mut end, mut rest) = (6 + exponent.ilog10() as usize, exponent);
        while rest > 0 {
            end -= 1;
            table[exponent][end] = b'0' + (rest % 10) as u8;
            rest /= 10;
        }
        exponent += 1;
    }
    table
};

/// Visits the positions of the ones, the highest first.
#[inline(always)]
fn for_each_exponent(bits: &[u64], mut visit: impl FnMut(usize)) {
    for (index, word) in bits.iter().enumerate().rev() {
        // Clearing the lowest one is the quickest step.
        let mut reversed = word.reverse_bits();
        while reversed != 0 {
            visit(64 * index + 63 - reversed.trailing_zeros() as usize);
            reversed &= reversed - 1;
        }
    }
}

/// `x^8 + x + 1` in the ASCII `letter`, or nothing for zero.
pub(super) fn terms(pen: &mut Pen, bits: &[u64], letter: u8) {
    let renaming = u64::from(letter ^ b'x') << 24;
    // The first term goes without its ` + `.
    let mut skipped = 3;
    for_each_exponent(bits, |exponent| {
        let piece = TERMS.get(exponent).unwrap_or(b" + x^\0\0\0");
        let piece = u64::from_le_bytes(*piece) ^ if exponent > 0 { renaming } else { 0 };
        let piece = piece >> (8 * std::mem::take(&mut skipped));
        pen.ascii(piece.to_le_bytes(), 8 - piece.leading_zeros() as usize / 8);
        if exponent >= TERMS.len() {
            pen.count(exponent);
        }
    });
}

/// The polynomial with `len` of these bits, in a format for GF(2) that can hold it.
pub(super) fn write(pen: &mut Pen, format: Format, bits: &[u64], len: usize) {
    let width = len.saturating_sub(1);
    let normal = || big(bits) - (BigUint::from(1u8) << width);
    let mut crc = |value: BigUint| hex(pen, &value.to_u64_digits(), width);
    match format {
        Format::CrcNormal => crc(normal()),
        Format::CrcReversed => crc(reflected(&normal(), width)),
        Format::CrcKoopman => crc(big(bits) >> 1),
        Format::Binary => pen.text(&format!("{:#b}", big(bits))),
        Format::Octal => pen.text(&format!("{:o}", big(bits))),
        Format::NtlHex => {
            let digits = format!("{:x}", big(bits));
            pen.text("0x");
            pen.text(&digits.chars().rev().collect::<String>());
        }
        Format::Decimal => pen.number(bits),
        // An empty line would be skipped.
        Format::Exponents if len == 0 => pen.text("[]"),
        Format::Exponents | Format::Taps => {
            let mut separator = "";
            for_each_exponent(bits, |exponent| {
                if exponent > 0 || format == Format::Exponents {
                    pen.text(std::mem::replace(&mut separator, ","));
                    pen.count(exponent);
                }
            });
        }
        _ => hex(pen, bits, len.max(1)),
    }
}

/// `0x` and the digits of `len` bits.
#[inline]
fn hex(pen: &mut Pen, bits: &[u64], len: usize) {
    pen.text("0x");
    pen.hex(bits, len.div_ceil(4));
}

/// The `width` bits of `value` in reverse.
pub(crate) fn reflected(value: &BigUint, width: usize) -> BigUint {
    let mut digits = value.to_u32_digits();
    digits.resize(width.div_ceil(32), 0);
    BigUint::new(digits.iter().rev().map(|digit| digit.reverse_bits()).collect())
        >> (width.wrapping_neg() % 32)
}
