//! Expressions, by recursive descent. Names and claims about the field are noted on the way.
//!
//! ```text
//! sum    = ["+"] term {("+" | "-") term}
//! term   = factor {["*" | "/"] factor}          a number never begins an unmarked factor
//! factor = ["-"] atom [exponent]
//! atom   = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}" | Mod(…) | Z(…)
//! ```

use num_bigint::BigInt;

use crate::fault::{Fault, Flaw, Parsed};
use crate::lexer::{Kind, Lexer, Token, is_blank};
use crate::syntax::{Atom, Claims, Exponent, Factor, Link, Name};
use crate::{MAX_INTEGER_BITS, MAX_NESTING, integer};

const MAX_NAMES: usize = 256;
/// A modulus repeats those beneath it, so the work doubles with each.
const MAX_MODULI: usize = 10;
const ONE: Exponent = Exponent::Small(1);

pub(super) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) claims: Claims<'a>,
    pub(super) names: Vec<Name<'a>>,
    /// The factors of the sums that are open, the innermost last.
    stack: Vec<Factor<'a>>,
    depth: usize,
    is_in_residue: bool,
    /// How often a name has been met.
    name_count: usize,
    max_moduli: usize,
    /// How many more bits the exponents may have, since `^2^999999` is short but kept in full.
    exponent_room: u64,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, claims: Claims<'a>) -> Self {
        Self {
            lexer: Lexer::new(text),
            max_moduli: claims.moduli.len() + MAX_MODULI,
            claims,
            names: Vec::new(),
            stack: Vec::new(),
            depth: 0,
            is_in_residue: false,
            name_count: 0,
            exponent_room: 16 * MAX_INTEGER_BITS + 64 * text.len() as u64,
        }
    }

    pub(super) fn whole_expression(&mut self) -> Parsed<Vec<Factor<'a>>> {
        self.push_sum()?;
        self.lexer.expect_end().map(|()| std::mem::take(&mut self.stack))
    }

    pub(super) fn sum(&mut self) -> Parsed<Box<[Factor<'a>]>> {
        let start = self.stack.len();
        self.push_sum().map(|()| self.stack.drain(start..).collect())
    }

    fn push_sum(&mut self) -> Parsed<()> {
        self.lexer.eat(b'+');
        self.push_term(false)?;
        while self.lexer.at_plus_or_minus() {
            let is_negative = self.lexer.advance().kind == Kind::Sign(b'-');
            if is_negative && self.lexer.at(b'-') && self.lexer.peek().detached {
                let message = "ambiguous: a sign repeated on a new line may count once or twice";
                return Err(Fault::meaning(self.lexer.peek().text, message));
            }
            self.push_term(is_negative)?;
        }
        Ok(())
    }

    fn push_term(&mut self, mut is_negative: bool) -> Parsed<()> {
        let (first, mut link) = (self.stack.len(), Link::Plus);
        loop {
            is_negative ^= self.lexer.eat(b'-');
            self.push_factor(link)?;
            let next = self.lexer.peek();
            link = match next.kind {
                Kind::Sign(b'*') => Link::Times,
                Kind::Sign(b'/') => Link::Over,
                Kind::Name | Kind::Fraction | Kind::Sign(b'(' | b'{') if !next.detached => {
                    Link::Beside
                }
                _ => break,
            };
            if link != Link::Beside {
                self.lexer.advance();
            }
        }
        if is_negative {
            self.stack[first].link = Link::Minus;
        }
        Ok(())
    }

    fn push_factor(&mut self, link: Link) -> Parsed<()> {
        // GAP marks so what an extension has from the field beneath it.
        while self.lexer.at(b'!')
            && !self.lexer.second().text.starts_with(|c| matches!(c, '1'..='9'))
        {
            self.lexer.advance();
        }
        let token = self.lexer.advance();
        let (atom, text) = match self.atom(token)? {
            Atom::Group(inner) if is_lone_number(&inner) => {
                if token.kind == Kind::Sign(b'(') && self.is_no_factor(token.text, link) {
                    let message = "ambiguous: a power, a label or a factor? Write `^` or `*`, or leave it out";
                    return Err(Fault::meaning(token.text, message));
                }
                // PARI writes every coefficient so, and a group for each would be costly.
                let is_residue = matches!(inner[0].atom, Atom::Residue);
                (if is_residue { Atom::Residue } else { Atom::Integer }, inner[0].text)
            }
            atom => (atom, token.text),
        };
        let exponent = self.exponent()?;
        if let Atom::Name(index) = atom {
            self.names[index].is_raised |= exponent.is_some();
            self.names[index].is_called |= self.lexer.at(b'(') && !self.lexer.follows_blank();
        }
        self.stack.push(Factor { link, atom, text, exponent: exponent.unwrap_or(ONE) });
        Ok(())
    }

    /// Whether the number in brackets from `open` on, which has just been read, is more likely an
    /// exponent, as in `x(3)`, or a label, as in `(2) x + 1` and `x + 1 (2)`.
    fn is_no_factor(&self, open: &str, link: Link) -> bool {
        let before = self.lexer.before(open);
        match self.stack.last() {
            _ if before.is_empty() => {
                self.lexer.follows_blank() && self.lexer.peek().kind == Kind::Name
            }
            _ if link != Link::Beside => false,
            Some(Factor { atom: Atom::Name(_), exponent: ONE, .. }) => true,
            _ => before.ends_with(is_blank) && self.lexer.peek().kind == Kind::End,
        }
    }

    #[inline]
    fn exponent(&mut self) -> Parsed<Option<Exponent>> {
        let at_exponent =
            |lexer: &Lexer| matches!(lexer.peek().kind, Kind::Sign(b'^') | Kind::Superscript);
        if !at_exponent(&self.lexer) {
            return Ok(None);
        }
        // Nearly every exponent is one small number, which needs no big integer.
        let mut ahead = self.lexer.clone();
        if ahead.eat(b'^')
            && let Some(Ok(small)) = ahead.take(Kind::Decimal).map(str::parse)
            && !at_exponent(&ahead)
        {
            self.lexer = ahead;
            return Ok(Some(Exponent::Small(small)));
        }
        let place = self.lexer.peek().text;
        let exponent = integer::exponent(&mut self.lexer, 0)?;
        let room = self.exponent_room.checked_sub(exponent.as_ref().map_or(0, BigInt::bits));
        self.exponent_room = room.ok_or_else(|| {
            Fault::at(place, Flaw::Limit("the size of the exponents", "2^24 bits in all"))
        })?;
        Ok(exponent.map(Exponent::from))
    }

    /// The atom that `token`, which has been taken, begins.
    #[inline]
    fn atom(&mut self, token: Token<'a>) -> Parsed<Atom<'a>> {
        let is_called = self.lexer.at(b'(');
        match (token.kind, token.text) {
            (Kind::Decimal | Kind::Bits, _) if self.is_in_residue => Ok(Atom::Residue),
            (Kind::Decimal | Kind::Bits, _) => Ok(Atom::Integer),
            (Kind::Name, "Mod" | "ZmodpZObj" | "ZmodnZObj" | "fmpz_mod") if is_called => {
                self.residue_class()
            }
            // In `Z(Z + 1)`, Z is the variable.
            (Kind::Name, "Z") if is_called && self.lexer.second().kind == Kind::Decimal => {
                self.lexer.advance();
                let index = claim(&mut self.claims.roots, self.lexer.skip_to(&[])?)?;
                self.lexer.expect_sign(b')').map(|()| Atom::Root(index))
            }
            (Kind::Name, text) => self.note_name(text).map(Atom::Name),
            (Kind::Fraction, text) => {
                let mut part = |link| {
                    self.lexer.expect_sign(b'{')?;
                    let atom = Atom::Group(self.closed_by(b'}')?);
                    Ok(Factor { link, atom, text, exponent: ONE })
                };
                Ok(Atom::Group([part(Link::Plus)?, part(Link::Over)?].into()))
            }
            (Kind::Sign(b'('), _) => self.closed_by(b')').map(Atom::Group),
            (Kind::Sign(b'{'), _) => self.closed_by(b'}').map(Atom::Group),
            (_, text) => Err(Fault::expected("a number, a variable or `(`", text)),
        }
    }

    fn closed_by(&mut self, closer: u8) -> Parsed<Box<[Factor<'a>]>> {
        let sum = self.inner_sum()?;
        self.lexer.expect_sign(closer).map(|()| sum)
    }

    fn inner_sum(&mut self) -> Parsed<Box<[Factor<'a>]>> {
        if self.depth == MAX_NESTING {
            return Err(Fault::too_deep(self.lexer.peek().text));
        }
        self.depth += 1;
        let sum = self.sum()?;
        self.depth -= 1;
        Ok(sum)
    }

    /// The value of `Mod(value, modulus)`. The modulus is a claim: of a prime, unless it has a name.
    fn residue_class(&mut self) -> Parsed<Atom<'a>> {
        self.lexer.advance();
        let outer = std::mem::replace(&mut self.is_in_residue, true);
        let value = self.closed_by(b',')?;
        self.is_in_residue = outer;
        let (names_before, start) = (self.name_count, self.lexer.peek().text);
        self.inner_sum()?;
        let modulus = self.lexer.since(start);
        self.lexer.expect_sign(b')')?;
        let Claims { primes, moduli, .. } = &mut self.claims;
        claim(if self.name_count == names_before { primes } else { moduli }, modulus)?;
        if self.claims.moduli.len() > self.max_moduli {
            return Err(Fault::at(modulus, Flaw::Limit("the number of moduli", "10")));
        }
        Ok(Atom::Group(value))
    }

    #[inline]
    fn note_name(&mut self, text: &'a str) -> Parsed<usize> {
        self.name_count += 1;
        if let Some(index) = self.names.iter().position(|known| known.text == text) {
            return Ok(index);
        }
        check_room(self.names.len(), text)?;
        self.names.push(Name { text, is_raised: false, is_called: false });
        Ok(self.names.len() - 1)
    }
}

fn is_lone_number(sum: &[Factor]) -> bool {
    matches!(
        sum,
        [Factor { link: Link::Plus, atom: Atom::Integer | Atom::Residue, exponent: ONE, .. }]
    )
}

/// The index of `piece` among `claims`, which gain it if it is new.
fn claim<'a>(claims: &mut Vec<&'a str>, piece: &'a str) -> Parsed<usize> {
    if let Some(index) = claims.iter().position(|&known| known == piece) {
        return Ok(index);
    }
    check_room(claims.len(), piece)?;
    claims.push(piece);
    Ok(claims.len() - 1)
}

fn check_room(used: usize, place: &str) -> Parsed<()> {
    let limit = Flaw::Limit("the number of different names and fields", "256");
    if used < MAX_NAMES { Ok(()) } else { Err(Fault::at(place, limit)) }
}
