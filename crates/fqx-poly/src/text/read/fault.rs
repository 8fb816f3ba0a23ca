//! Errors that do not yet know their line and column.

use super::super::error::abridged;
use super::super::{Cause, Error};

pub(super) type Parsed<T> = Result<T, Fault>;

/// A cause, and the address of the piece of text that it is about. Every piece is a slice of the
/// text being read, so nothing else has to carry positions.
#[derive(Debug)]
pub(super) struct Fault(Box<(usize, Cause)>);

impl Fault {
    #[cold]
    pub(super) fn at(piece: &str, cause: impl Into<Cause>) -> Self {
        Self(Box::new((piece.as_ptr().addr(), cause.into())))
    }

    #[cold]
    pub(super) fn meaning(piece: &str, message: impl Into<String>) -> Self {
        Self::at(piece, Cause::Meaning(message.into()))
    }

    #[cold]
    pub(super) fn expected(expected: &'static str, piece: &str) -> Self {
        let found = match piece.chars().next() {
            None => "the end".to_owned(),
            Some(char::REPLACEMENT_CHARACTER) => {
                "bytes in an unknown encoding (use UTF-8)".to_owned()
            }
            Some(c) if c.is_control() => format!("the character U+{:04X}", u32::from(c)),
            Some(_) => format!("`{}`", abridged(piece)),
        };
        Self::at(piece, Cause::Syntax { expected, found })
    }
}

/// Runs `parse` on `text` with its continuation lines joined, and places a fault in `text`.
pub(super) fn located<T>(text: &str, parse: impl FnOnce(&str) -> Parsed<T>) -> Result<T, Error> {
    let pieces = || text.split_inclusive('\n').map(without_continuation);
    let joined = text.contains('\n').then(|| pieces().collect::<String>());
    let source = joined.as_deref().unwrap_or(text);
    parse(source).map_err(|Fault(fault)| {
        let (address, cause) = *fault;
        let mut rest = address.saturating_sub(source.as_ptr().addr());
        let mut offset = 0;
        for piece in pieces() {
            offset = offset_of(piece, text) + rest.min(piece.len());
            let Some(beyond) = rest.checked_sub(piece.len()) else { break };
            rest = beyond;
        }
        Error::within(text, offset, cause)
    })
}

fn without_continuation(line: &str) -> &str {
    let continued = line.strip_suffix('\n').and_then(|line| line.trim_end().strip_suffix('\\'));
    continued.filter(|line| !line.contains('#') && !line.ends_with('\\')).unwrap_or(line)
}

/// Where `piece`, a slice of `text`, begins.
pub(super) fn offset_of(piece: &str, text: &str) -> usize {
    piece.as_ptr().addr() - text.as_ptr().addr()
}
