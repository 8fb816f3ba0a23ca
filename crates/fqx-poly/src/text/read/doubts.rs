//! Texts that are read by the rules, but that are often meant as something else.

use fqx_field::FiniteField;
use fqx_notation::syntax::{Atom, Body, Entry, Factor, Syntax};
use fqx_notation::{canonical_name, integer};

use super::Reader;
use super::names::generator;
use crate::Poly;
use crate::text::Notation;

/// A longer text is not parsed a second time.
const LONGEST: usize = 1000;

const PARI_ELEMENT: &str = "PARI prints an element without its modulus, which is seldom the default \
    one; if this is from `g = ffgen(…)`, give `g.mod` as the modulus";
const PARI_ROW: &str =
    "a row of PARI's factors is read as one power; for their product, `print` the matrix";
const FACTORS: &str = "a list of factors is read as their product";
const LOGARITHMS: &str = "these are read as coefficients, but `fq_zech_poly` prints logarithms";
const DIGITS: &str = "this is read as one integer; a row of coefficients needs brackets and commas";
const GENERATOR: &str =
    "this is a constant, since it is written in the generator of the field; the variable is `x`";

/// The widths and normal forms of the commonest CRCs.
const CRCS: [(u32, u64); 9] = [
    (16, 0x1021),
    (16, 0x8005),
    (16, 0x3d65),
    (24, 0x86_4cfb),
    (32, 0x04c1_1db7),
    (32, 0x1edc_6f41),
    (32, 0x741b_8cd7),
    (32, 0x8141_41ab),
    (64, 0x42f0_e1eb_a9ea_3693),
];

impl Reader {
    /// What else the writer of `text`, which was read as `f`, may well have meant.
    ///
    /// ```
    /// let reader = fqx_poly::text::Reader::new();
    /// let f = reader.read("0x04c11db7")?;
    /// assert_eq!(f.degree(), Some(26));
    /// assert!(reader.doubt("0x04c11db7", &f).unwrap().contains("crc-normal"));
    /// # Ok::<(), fqx_poly::text::Error>(())
    /// ```
    pub fn doubt(&self, text: &str, f: &Poly) -> Option<String> {
        let is_extension = f.field().degree() > 1;
        if self.has_default_modulus && is_extension && ends_as_in_pari(text, f) {
            return Some(PARI_ELEMENT.to_owned());
        }
        let Syntax { text, names, body, .. } = self.reparse(text)?;
        let is_row = text.starts_with('[') && !text.contains(',') && !names.is_empty();
        let doubt = match (&body, &names[..]) {
            (Body::Bits(bits), _) => return self.doubt_of_bits(text, bits, f),
            (Body::Factors(_), _) if is_row => PARI_ROW,
            (Body::Factors(_), _) => FACTORS,
            (Body::List(entries), _) => (is_extension
                && matches!(entries[..], [Entry::Integer(..), ..]))
            .then_some(LOGARITHMS)?,
            _ if !f.is_constant() || self.notation != Notation::Auto => return None,
            (Body::Expression(sum), []) if self.integers.is_none() => {
                let is_reduced = |n: &Factor| n.text.len() > 2 && n.text != f.to_string();
                matches!(&sum[..], [n @ Factor { atom: Atom::Integer, .. }] if is_reduced(n))
                    .then_some(DIGITS)?
            }
            (Body::Expression(sum), [name]) if name.is_raised && sum.len() > 1 => {
                generator(f.field(), &canonical_name(name.text)).map(|_| GENERATOR)?
            }
            _ => return None,
        };
        Some(doubt.to_owned())
    }

    /// Whether `text` is a short one in a notation for bits, which does not show its polynomial.
    pub fn is_in_bits(&self, text: &str) -> bool {
        self.reparse(text).is_some_and(|syntax| matches!(syntax.body, Body::Bits(_)))
    }

    fn reparse<'a>(&self, text: &'a str) -> Option<Syntax<'a>> {
        (text.len() <= LONGEST).then(|| self.parse(text, self.notation).ok())?
    }

    fn doubt_of_bits(&self, text: &str, bits: &[u64], f: &Poly) -> Option<String> {
        let lacks_constant = !f.is_constant() && f.coefficient(0).is_zero();
        let other_form = |form| format!("this has no constant term, as a CRC has; is it {form}?");
        match (self.notation, integer::digits(text)) {
            (Notation::CrcNormal, _) if lacks_constant => {
                Some(other_form("crc-reversed or crc-koopman"))
            }
            (Notation::CrcReversed, _) if lacks_constant => Some(other_form("crc-normal")),
            (Notation::Hex, (_, digits)) | (Notation::Auto, (16, digits)) => {
                let degree = f.degree()?;
                if let Some((form, width)) = crc_form(bits) {
                    return Some(format!(
                        "this is read with degree {degree}, but is a well-known CRC without its top bit: {form} with width {width}"
                    ));
                }
                let may_be_reversed =
                    digits.len() > 2 && digits.chars().next()?.to_digit(16)? % 2 == 1;
                (lacks_constant && may_be_reversed).then(|| {
                    "this has no constant term; from NTL, whose digits begin with the lowest, it is ntl-hex".to_owned()
                })
            }
            _ => None,
        }
    }
}

/// The notation and the width in which `bits` are one of the [`CRCS`].
fn crc_form(bits: &[u64]) -> Option<(Notation, u32)> {
    CRCS.into_iter().find_map(|(width, normal)| {
        let forms = [
            (Notation::CrcNormal, normal),
            (Notation::CrcReversed, normal.reverse_bits() >> (64 - width)),
            (Notation::CrcKoopman, normal >> 1 | 1 << (width - 1)),
        ];
        forms.into_iter().find(|&(_, value)| bits == [value]).map(|(form, _)| (form, width))
    })
}

/// Whether `text` ends in a constant term in brackets, as in `x + (a + 1)`, and names no modulus.
fn ends_as_in_pari(text: &str, f: &Poly) -> bool {
    let last = text.trim_end().strip_suffix(')').and_then(|text| text.rsplit_once(" + ("));
    last.zip(f.field().generator_name()).is_some_and(|((before, last), name)| {
        last.contains(name) && !last.contains(['x', '(', ')']) && !before.contains(',')
    })
}
