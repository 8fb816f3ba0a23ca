//! Text straight from the packed bits of a polynomial over GF(2).
//!
//! Pieces of a fixed length are copied from tables, which compiles to a few stores for each.

use super::push_integer;

/// The terms below this have a piece in [`TERMS`].
const TABLED: usize = 1000;

/// `1 + `, `x + `, `x^2 + `, …, each padded to 8 bytes.
static TERMS: &str = ascii(
    const {
        let mut table = [[b' '; 8]; TABLED];
        (table[0], table[1]) = (*b"1 +     ", *b"x +     ");
        let mut exponent = 2;
        while exponent < TABLED {
            let piece = &mut table[exponent];
            let (mut end, mut rest) = (term_len(exponent) - 3, exponent);
            (piece[0], piece[1], piece[end + 1]) = (b'x', b'^', b'+');
            while rest > 0 {
                end -= 1;
                piece[end] = b'0' + (rest % 10) as u8;
                rest /= 10;
            }
            exponent += 1;
        }
        table
    }
    .as_flattened(),
);

/// For each byte, its bits as eight JSON strings, the lowest first.
static STRINGS: &str = ascii(
    const {
        let mut table = [*b"\"0\","; 8 * 256];
        let mut index = 0;
        while index < table.len() {
            table[index][1] += ((index / 8) >> (index % 8) & 1) as u8;
            index += 1;
        }
        table
    }
    .as_flattened(),
);

const fn ascii(bytes: &[u8]) -> &str {
    match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => panic!("the tables are ASCII"),
    }
}

const fn term_len(exponent: usize) -> usize {
    4 + 2 * (exponent > 1) as usize + (exponent > 9) as usize + (exponent > 99) as usize
}

/// Visits the positions of the ones, the highest first.
#[inline]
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

/// `x^8 + x + 1`, for a polynomial that is not zero.
pub(super) fn text(out: &mut String, bits: &[u64]) {
    for_each_exponent(bits, |exponent| {
        if exponent < TABLED {
            let end = out.len() + term_len(exponent);
            out.push_str(&TERMS[8 * exponent..8 * exponent + 8]);
            out.truncate(end);
        } else {
            out.push_str("x^");
            push_integer(out, exponent);
            out.push_str(" + ");
        }
    });
    out.truncate(out.len() - " + ".len());
}

/// `"1","1","0","1"`, for the first `len` bits, which are not none.
pub(super) fn strings(out: &mut String, bits: &[u64], len: usize) {
    let end = out.len() + 4 * len - 1;
    for byte in bits.iter().flat_map(|word| word.to_le_bytes()).take(len.div_ceil(8)) {
        out.push_str(&STRINGS[32 * usize::from(byte)..32 * usize::from(byte) + 32]);
    }
    out.truncate(end);
}

/// `0x11b`.
pub(super) fn hex(out: &mut String, bits: &[u64]) {
    let (top, rest) = bits.split_last().unwrap_or((&0, &[]));
    out.push_str(&format!("{top:#x}"));
    out.extend(rest.iter().rev().map(|word| format!("{word:016x}")));
}

/// `8,4,3,1,0`, or `[]` for zero, since an empty line would be skipped.
pub(super) fn exponents(out: &mut String, bits: &[u64]) {
    if bits.is_empty() {
        return out.push_str("[]");
    }
    for_each_exponent(bits, |exponent| {
        push_integer(out, exponent);
        out.push(',');
    });
    out.pop();
}
