//! FLINT's strings: a length, perhaps a modulus, two spaces, and the ascending coefficients.

use super::list::signed_number;
use crate::Integers;
use crate::fault::{Fault, Flaw, Parsed};
use crate::lexer::{Kind, Lexer};
use crate::syntax::{Claims, Entry};

const AS_STATED: &str = "as many coefficients as FLINT's length states";

/// What tells that a row of numbers is FLINT's, besides its spacing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    None,
    /// The second number is the order of the field, which no list of element numbers holds.
    Order,
    /// The caller says so.
    Stated,
}

/// What follows the length in a polynomial of FLINT's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flint {
    /// `nmod_poly` and `fmpz_mod_poly`: `4 7  2 3 0 1`.
    Residues,
    /// `fmpz_poly`: `4  2 3 0 1`.
    Integers,
    /// `fq_nmod_poly`: each coefficient is an `nmod_poly`.
    Coordinates,
    /// `fq_poly`: each coefficient is an `fmpz_poly`.
    BareCoordinates,
}

/// Which elements state the characteristic.
#[derive(Clone, Copy, PartialEq)]
enum Stating {
    All,
    Nonzero,
    None,
}

impl Flint {
    /// Tells the layouts apart by their double space, or else, given `evidence`, by their length.
    pub(super) fn detect(text: &str, evidence: Evidence) -> Option<Self> {
        let mut lexer = Lexer::new(text);
        let len = lexer.take(Kind::Decimal)?;
        let (first_gap, after_length) = (gap(&lexer, len), lexer.clone());
        let second = signed_number(&mut lexer);
        let second_gap = second.map_or(0, |(second, _)| gap(&lexer, second));
        let mut count = usize::from(second.is_some());
        while lexer.peek().kind != Kind::End {
            signed_number(&mut lexer).filter(|_| second.is_some())?;
            count += 1;
        }
        let len = len.parse().unwrap_or(usize::MAX);
        // A row that is evenly spaced may be any table's.
        let is_marked = evidence == Evidence::Stated || count > 2;
        if first_gap > 1
            && count > len
            && is_marked
            && elements(after_length, len, Stating::None).is_ok()
        {
            return Some(Self::BareCoordinates);
        }
        Some(match second {
            Some((_, false)) if second_gap > first_gap || (len, count) == (0, 1) => Self::Residues,
            Some((_, false)) if evidence != Evidence::None && count - 1 == len => Self::Residues,
            _ if evidence != Evidence::Stated && (first_gap < 2 || first_gap <= second_gap) => {
                return None;
            }
            _ if count > len => Self::Coordinates,
            _ => Self::Integers,
        })
    }

    pub(super) fn entries<'a>(
        self,
        text: &'a str,
        claims: &mut Claims<'a>,
    ) -> Parsed<Vec<Entry<'a>>> {
        let mut lexer = Lexer::new(text);
        let len = length(&mut lexer)?;
        if self == Self::BareCoordinates {
            return Ok(elements(lexer, len, Stating::None)?.0);
        }
        if self == Self::Coordinates {
            // Zero is `0 7` when FLINT prints to a file, and `0` in its strings.
            let (entries, p) = elements(lexer.clone(), len, Stating::All)
                .or_else(|fault| elements(lexer, len, Stating::Nonzero).map_err(|_| fault))?;
            claims.primes.extend(p);
            return Ok(entries);
        }
        if self == Self::Residues {
            let p = lexer.advance().text;
            claims.primes.push(p);
            claims.orders.push(p);
            claims.integers = Some(Integers::Numbers);
        }
        let mut entries = Vec::new();
        for _ in 0..len {
            let place = lexer.peek().text;
            let number = signed_number(&mut lexer);
            let (literal, is_negative) = number.ok_or_else(|| Fault::expected(AS_STATED, place))?;
            entries.push(Entry::Integer(literal, is_negative));
        }
        lexer.expect(Kind::End, AS_STATED)?;
        if let (Self::Integers, Some(&Entry::Integer(last @ "0", _))) = (self, entries.last()) {
            let message = "ambiguous: FLINT prints no leading coefficient 0, so these are likely the \
                logarithms of `fq_zech_poly`; print it with `fq_zech_poly_print_pretty`";
            return Err(Fault::meaning(last, message));
        }
        Ok(entries)
    }
}

/// The number of blanks after `number`, which `lexer` has just passed.
fn gap(lexer: &Lexer, number: &str) -> usize {
    lexer.since(number)[number.len()..].chars().count()
}

fn length(lexer: &mut Lexer) -> Parsed<usize> {
    let literal = lexer.expect(Kind::Decimal, "a length")?;
    let len: u32 = literal.parse().map_err(|_| Fault::at(literal, Flaw::Degree(usize::MAX)))?;
    Ok(len as usize)
}

/// The last `len` elements, each a length, perhaps the characteristic, and the coordinates; and that prime.
fn elements(
    mut lexer: Lexer<'_>,
    len: usize,
    stating: Stating,
) -> Parsed<(Vec<Entry<'_>>, Option<&str>)> {
    let (mut entries, mut p) = (Vec::new(), None);
    for _ in 0..len {
        let place = lexer.peek().text;
        let count = length(&mut lexer)?;
        if stating == Stating::None {
            // Two spaces follow the length of an element, and no other number.
            let is_spaced_so = (count > 0) == (gap(&lexer, place) > 1);
            if !is_spaced_so || (!entries.is_empty() && lexer.before(place).ends_with("  ")) {
                return Err(Fault::expected("FLINT's spacing", place));
            }
        } else if count > 0 || stating == Stating::All {
            let own = lexer.expect(Kind::Decimal, "the characteristic")?;
            if *p.get_or_insert(own) != own || own == "0" {
                return Err(Fault::expected("the field's characteristic", own));
            }
        }
        let start = lexer.peek().text;
        (0..count).try_for_each(|_| lexer.expect(Kind::Decimal, AS_STATED).map(drop))?;
        entries.push(Entry::Coordinates(lexer.since(start)));
    }
    lexer.expect(Kind::End, AS_STATED).map(|_| (entries, p))
}
