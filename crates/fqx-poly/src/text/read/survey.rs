//! A first pass over a text: its nesting, its names, and what its elements say about their field.

use super::super::{Cause, MAX_NESTING};
use super::claims::Claims;
use super::fault::{Fault, Parsed, offset_of};
use super::integer::TOO_DEEP;
use super::lexer::{Kind, Lexer, Token};

const MAX_NAMES: usize = 256;
/// A modulus repeats those beneath it, so the work doubles with each.
const MAX_MODULI: usize = 10;

/// The functions by which other systems write field elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    /// PARI's `Mod(value, modulus)`, and GAP's `ZmodpZObj(value, p)`.
    Mod,
    /// GAP's `Z(q)`: the root of the Conway polynomial.
    Root,
}

impl Call {
    /// The call that `token` begins, if `lexer` is at its bracket.
    #[inline]
    pub(super) fn of(token: Token, lexer: &Lexer) -> Option<Self> {
        match lexer.at(b'(').then_some(token.text)? {
            "Mod" | "ZmodpZObj" | "ZmodnZObj" => Some(Self::Mod),
            // In `Z(Z + 1)`, Z is the variable.
            "Z" if lexer.clone().second_is_number() => Some(Self::Root),
            _ => None,
        }
    }
}

impl Lexer<'_> {
    fn second_is_number(mut self) -> bool {
        self.advance();
        self.peek().kind == Kind::Decimal
    }
}

/// A name as it is spelled in the text, at its first place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spelling<'a> {
    pub(super) text: &'a str,
    /// Whether it has an exponent anywhere.
    pub(super) is_raised: bool,
}

/// A bracket that is open.
struct Open<'a> {
    call: Option<Call>,
    /// Where the argument that names the field begins.
    argument: Option<&'a str>,
    /// How many names had been met by then.
    names_before: usize,
}

/// Lists the names in `text`, and adds to `claims`.
pub(super) fn survey<'a>(text: &'a str, claims: &mut Claims<'a>) -> Parsed<Vec<Spelling<'a>>> {
    let (mut lexer, declared) = (Lexer::new(text), claims.moduli.len());
    let (mut spellings, mut names) = (Vec::<Spelling>::new(), 0);
    let (mut open, mut call) = (Vec::<Open>::new(), None);
    loop {
        let token = lexer.advance();
        match token.kind {
            Kind::End => return Ok(spellings),
            Kind::Sign(b'(' | b'[' | b'{') if open.len() == MAX_NESTING => {
                return Err(Fault::at(token.text, TOO_DEEP));
            }
            Kind::Sign(b'(' | b'[' | b'{') => {
                let argument = (call == Some(Call::Root)).then(|| lexer.peek().text);
                open.push(Open { call: call.take(), argument, names_before: names });
            }
            Kind::Sign(b',') => {
                if let Some(top @ Open { call: Some(Call::Mod), argument: None, .. }) =
                    open.last_mut()
                {
                    (top.argument, top.names_before) = (Some(lexer.peek().text), names);
                }
            }
            Kind::Sign(b')' | b']' | b'}') => {
                if let Some(Open { call, argument: Some(start), names_before }) = open.pop() {
                    let argument = &text[offset_of(start, text)..offset_of(token.text, text)];
                    let list = match call {
                        Some(Call::Root) => &mut claims.roots,
                        _ if names == names_before => &mut claims.primes,
                        _ => &mut claims.moduli,
                    };
                    if !list.contains(&argument) {
                        check_room(list.len(), argument)?;
                        list.push(argument);
                    }
                    if claims.moduli.len() > MAX_MODULI + declared {
                        return Err(Fault::at(
                            argument,
                            Cause::Limit("the number of moduli", "10"),
                        ));
                    }
                }
            }
            Kind::Name => {
                call = Call::of(token, &lexer);
                if call.is_none() {
                    names += 1;
                    note(&mut spellings, token.text, &lexer)?;
                }
            }
            _ => {}
        }
    }
}

#[inline]
fn note<'a>(spellings: &mut Vec<Spelling<'a>>, text: &'a str, lexer: &Lexer) -> Parsed<()> {
    let is_raised = matches!(lexer.peek().kind, Kind::Sign(b'^') | Kind::Superscript);
    match spellings.iter_mut().find(|known| known.text == text) {
        Some(known) => known.is_raised |= is_raised,
        None => {
            check_room(spellings.len(), text)?;
            spellings.push(Spelling { text, is_raised });
        }
    }
    Ok(())
}

fn check_room(used: usize, place: &str) -> Parsed<()> {
    let limit =
        || Fault::at(place, Cause::Limit("the number of different names and fields", "256"));
    if used < MAX_NAMES { Ok(()) } else { Err(limit()) }
}
