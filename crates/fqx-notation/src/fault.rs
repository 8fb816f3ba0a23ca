//! What is wrong with a text, and where.

use std::borrow::Cow;
use std::fmt::Display;

pub(crate) type Parsed<T> = Result<T, Fault>;

/// What can be seen to be wrong without knowing the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// What could have come, and what came.
    Syntax(&'static str, String),
    /// The text is well formed but stands for no polynomial, or for more than one.
    Meaning(String),
    /// The text fits these notations.
    AmbiguousNotation(&'static str),
    /// A CRC notation lacks its width.
    NoWidth,
    /// The text asks for this degree, which is above the caller's limit.
    Degree(usize),
    /// What is too large, and its limit.
    Limit(&'static str, &'static str),
    /// The file could not be read.
    Io(String),
}

/// Where a piece of a [`Source`] begins. Every piece is a slice of the source, so its address
/// tells, and nothing else has to carry positions.
#[derive(Clone, Copy, Debug)]
pub struct Place(usize);

impl Place {
    /// The place of `piece`.
    pub fn of(piece: &str) -> Self {
        Self(piece.as_ptr().addr())
    }
}

/// A flaw and its place.
#[derive(Debug)]
pub struct Fault(pub Box<(Place, Flaw)>);

impl Fault {
    #[cold]
    pub(crate) fn at(piece: &str, flaw: Flaw) -> Self {
        Self(Box::new((Place::of(piece), flaw)))
    }

    #[cold]
    pub(crate) fn meaning(piece: &str, message: impl Into<String>) -> Self {
        Self::at(piece, Flaw::Meaning(message.into()))
    }

    /// A syntax error: `piece` is not what was `expected`.
    #[cold]
    pub fn expected(expected: &'static str, piece: &str) -> Self {
        let found = match piece.chars().next() {
            None => "the end".to_owned(),
            Some(char::REPLACEMENT_CHARACTER) => {
                "bytes in an unknown encoding (use UTF-8)".to_owned()
            }
            Some(c) if c.is_control() => format!("the character U+{:04X}", u32::from(c)),
            Some(_) => format!("`{}`", abridged(piece)),
        };
        Self::at(piece, Flaw::Syntax(expected, found))
    }

    #[cold]
    pub(crate) fn too_deep(piece: &str) -> Self {
        Self::at(piece, Flaw::Limit("the nesting", "256 levels"))
    }
}

/// A text with its backslash continuations joined.
#[derive(Debug)]
pub struct Source<'a> {
    original: &'a str,
    joined: Cow<'a, str>,
}

impl<'a> Source<'a> {
    /// Joins the lines of `original`.
    pub fn new(original: &'a str) -> Self {
        let has_lines = original.contains('\n');
        let joined = if has_lines { pieces(original).collect() } else { original.into() };
        Self { original, joined }
    }

    /// The text to parse.
    pub fn text(&self) -> &str {
        &self.joined
    }

    /// The line and the character within it, both from 1, of `place` in the original.
    pub fn position(&self, place: Place) -> (usize, usize) {
        // A string of JSON that had escapes is a copy, and lies elsewhere.
        let within = place.0.checked_sub(Place::of(&self.joined).0);
        let (mut rest, mut offset) = (within.filter(|&at| at <= self.joined.len()).unwrap_or(0), 0);
        for piece in pieces(self.original) {
            offset = offset_of(piece, self.original) + rest.min(piece.len());
            let Some(beyond) = rest.checked_sub(piece.len()) else { break };
            rest = beyond;
        }
        let before = &self.original[..self.original.floor_char_boundary(offset)];
        let last_line = before.rsplit('\n').next().unwrap_or(before);
        (before.matches('\n').count() + 1, last_line.chars().count() + 1)
    }
}

/// The lines of `text`: with their ends, or if continued, up to the backslash.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive('\n').map(|line| {
        let continued = line.strip_suffix('\n').and_then(|line| line.trim_end().strip_suffix('\\'));
        continued.filter(|line| !line.contains('#') && !line.ends_with('\\')).unwrap_or(line)
    })
}

/// Where `piece`, a slice of `text`, begins.
pub(crate) fn offset_of(piece: &str, text: &str) -> usize {
    Place::of(piece).0 - Place::of(text).0
}

/// `value` as text that is short and safe to show.
pub fn abridged(value: impl Display) -> String {
    const LONGEST: usize = 100;
    let text = value.to_string();
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
