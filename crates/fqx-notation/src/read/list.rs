//! Coefficients in a row: lists of numbers or elements, and NTL's nested lists.

use super::expression::Parser;
use crate::fault::{Fault, Parsed};
use crate::lexer::{Kind, Lexer};
use crate::syntax::Entry;

impl<'a> Parser<'a> {
    /// The whole text as a list, in brackets or not, with the constant coefficient first.
    pub(super) fn list(&mut self, descending: bool) -> Parsed<Vec<Entry<'a>>> {
        let (end, mut entries) = (self.lexer.open_row(), Vec::new());
        // One list has one separator, or `1 000, 2` would be three entries.
        let mut has_commas = None;
        while self.lexer.take(end).is_none() {
            let place = self.lexer.peek().text;
            if descending && self.lexer.at(b'[') {
                return Err(Fault::meaning(place, "nested lists are NTL's, and always ascend"));
            }
            entries.push(self.entry(has_commas == Some(false))?);
            if self.lexer.peek().kind != end {
                let has_comma = self.lexer.at(b',');
                if *has_commas.get_or_insert(has_comma) != has_comma
                    || self.lexer.peek().kind == Kind::End
                {
                    return Err(self.lexer.unexpected("the list's separator or its end"));
                }
                self.lexer.eat(b',');
            }
        }
        self.lexer.expect(Kind::End, "the end")?;
        if descending {
            entries.reverse();
        }
        Ok(entries)
    }

    /// The whole text as NTL's `GF2EX` in hexadecimal.
    pub(super) fn ntl_hex_list(&mut self) -> Parsed<Vec<Entry<'a>>> {
        let (end, mut entries) = (self.lexer.open_row(), Vec::new());
        while self.lexer.take(end).is_none() {
            let literal = self.lexer.advance().text;
            let digits = literal.strip_prefix("0x");
            entries.push(Entry::NtlHex(digits.ok_or_else(|| Fault::expected("`0x`", literal))?));
        }
        self.lexer.expect(Kind::End, "the end").map(|_| entries)
    }

    /// An element number, perhaps quoted; a list of coordinates; or an expression between commas.
    #[inline]
    fn entry(&mut self, is_spaced: bool) -> Parsed<Entry<'a>> {
        let start = self.lexer.clone();
        if self.lexer.eat(b'[') {
            let text = self.lexer.skip_to(&[])?;
            let mut digits = Lexer::new(text);
            while digits.take(Kind::End).is_none() {
                digits.expect(Kind::Decimal, "a coordinate")?;
                digits.eat(b',');
            }
            return self.lexer.expect_sign(b']').map(|()| Entry::Coordinates(text));
        }
        let quote = self.lexer.take_quote();
        if let Some((literal, is_negative)) = signed_number(&mut self.lexer) {
            let is_whole = match quote {
                Some(quote) => self.lexer.eat(quote),
                None => ends_entry(&self.lexer),
            };
            if is_whole {
                return Ok(Entry::Number(literal, is_negative));
            }
        }
        self.lexer = start;
        let place = self.lexer.peek().text;
        let sum = self.sum()?;
        // `[a 1 a]` and `[1 - 2 3]` have no one reading.
        let is_closed =
            matches!(self.lexer.peek().kind, Kind::Sign(b',' | b']' | b')' | b'}') | Kind::End);
        if is_spaced || !is_closed || is_spaced_product(self.lexer.since(place), &self.lexer) {
            return Err(Fault::meaning(
                place,
                "entries other than numbers need commas between them",
            ));
        }
        Ok(Entry::Expression(sum))
    }
}

/// A number, and whether a minus sign touches it.
#[inline]
pub(super) fn signed_number<'a>(lexer: &mut Lexer<'a>) -> Option<(&'a str, bool)> {
    let sign = lexer.take(Kind::Sign(b'-'));
    let touches = sign.is_none_or(|sign| lexer.since(sign) == sign);
    let literal = lexer.take(Kind::Decimal).or_else(|| lexer.take(Kind::Bits))?;
    touches.then_some((literal, sign.is_some()))
}

/// Whether a number before the next token is a whole entry, as in `2 -3` but not `2-3` or `2*a`.
#[inline]
fn ends_entry(lexer: &Lexer) -> bool {
    match lexer.peek().kind {
        Kind::Sign(b'-') => lexer.follows_blank() && signed_number(&mut lexer.clone()).is_some(),
        Kind::Sign(b',' | b']' | b')' | b'}') | Kind::End => true,
        Kind::Decimal | Kind::Bits | Kind::Sign(b'[') => lexer.follows_blank(),
        _ => false,
    }
}

/// Whether `entry`, which `lexer` has just passed, is a list's only one and could be several: `[1 a]`.
fn is_spaced_product(entry: &str, lexer: &Lexer) -> bool {
    let before = lexer.before(entry).trim_end();
    !lexer.at(b',') && !before.ends_with(',') && entry.trim_end().contains(char::is_whitespace)
}
