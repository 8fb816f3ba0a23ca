//! Tokens. Unicode and LaTeX spellings of a sign become the ASCII one here.

use crate::MAX_NESTING;
use crate::fault::{Fault, Parsed, offset_of};

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The letters that LaTeX spells out.
#[rustfmt::skip]
const GREEK: [(&str, char); 23] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'),
    ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Decimal,
    /// `0x…`, `0o…` or `0b…`.
    Bits,
    Name,
    Superscript,
    /// An ASCII sign. `**` is `^`, and `:=` is `=`.
    Sign(u8),
    /// `\frac`.
    Fraction,
    /// `mod`, `over` or `in`, which end an expression and introduce its field.
    Keyword,
    Other,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    /// After a tab or a line break, which may separate two polynomials and so never means a product.
    pub(crate) detached: bool,
}

/// A text and its next token.
#[derive(Clone, Debug)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    /// The end of `next`.
    position: usize,
    next: Token<'a>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let next = Token { kind: Kind::End, text, detached: false };
        let mut lexer = Self { text, position: 0, next };
        lexer.advance();
        lexer
    }

    #[inline]
    pub(crate) fn peek(&self) -> Token<'a> {
        self.next
    }

    /// The token after the next.
    pub(crate) fn second(&self) -> Token<'a> {
        let mut ahead = self.clone();
        ahead.advance();
        ahead.next
    }

    /// The text from the next token on.
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[offset_of(self.next.text, self.text)..]
    }

    /// The text from `start`, a piece of it, up to the next token.
    pub(crate) fn since(&self, start: &str) -> &'a str {
        &self.text[offset_of(start, self.text)..offset_of(self.next.text, self.text)]
    }

    /// The text before `piece`.
    pub(crate) fn before(&self, piece: &str) -> &'a str {
        &self.text[..offset_of(piece, self.text)]
    }

    /// Whether a space comes just before the next token.
    pub(crate) fn follows_blank(&self) -> bool {
        self.before(self.next.text).ends_with(is_blank)
    }

    #[inline]
    pub(crate) fn at(&self, sign: u8) -> bool {
        self.next.kind == Kind::Sign(sign)
    }

    #[inline]
    pub(crate) fn at_plus_or_minus(&self) -> bool {
        self.at(b'+') || self.at(b'-')
    }

    #[inline]
    pub(crate) fn eat(&mut self, sign: u8) -> bool {
        self.take(Kind::Sign(sign)).is_some()
    }

    /// The text of the next token, if it is of that kind.
    #[inline]
    pub(crate) fn take(&mut self, kind: Kind) -> Option<&'a str> {
        (self.next.kind == kind).then(|| self.advance().text)
    }

    /// Takes the next token, if it is that word.
    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        self.next.text == word && self.take(Kind::Name).is_some()
    }

    /// Takes a pair of brackets that begins with `open`, and returns what it holds.
    pub(crate) fn enclosed(&mut self, open: u8) -> Parsed<&'a str> {
        self.expect_sign(open)?;
        let inner = self.skip_to(&[])?;
        self.expect_sign(closer(Kind::Sign(open)).unwrap_or(open)).map(|()| inner)
    }

    pub(crate) fn take_quote(&mut self) -> Option<u8> {
        [b'"', b'\''].into_iter().find(|&quote| self.eat(quote))
    }

    pub(crate) fn expect(&mut self, kind: Kind, expected: &'static str) -> Parsed<&'a str> {
        self.take(kind).ok_or_else(|| self.unexpected(expected))
    }

    pub(crate) fn expect_sign(&mut self, sign: u8) -> Parsed<()> {
        let expected = match sign {
            b'(' => "`(`",
            b')' => "`)`",
            b']' => "`]`",
            b'{' => "`{`",
            b'}' => "`}`",
            b'>' => "`>`",
            b',' => "`,`",
            b'=' => "`=`",
            _ => "a separator",
        };
        self.expect(Kind::Sign(sign), expected).map(drop)
    }

    pub(crate) fn expect_end(&mut self) -> Parsed<()> {
        self.expect(Kind::End, "an operator or the end").map(drop)
    }

    pub(crate) fn unexpected(&self, expected: &'static str) -> Fault {
        Fault::expected(expected, self.next.text)
    }

    /// Skips to the next of `stops`, keyword or closing bracket that is outside all brackets.
    pub(crate) fn skip_to(&mut self, stops: &[u8]) -> Parsed<&'a str> {
        let (start, mut depth) = (self.next.text, 0usize);
        loop {
            match self.next.kind {
                Kind::End => break,
                Kind::Sign(b')' | b']' | b'}') | Kind::Keyword if depth == 0 => break,
                Kind::Sign(sign) if depth == 0 && stops.contains(&sign) => break,
                Kind::Sign(b'(' | b'[' | b'{') if depth > MAX_NESTING => {
                    return Err(Fault::too_deep(self.next.text));
                }
                Kind::Sign(b'(' | b'[' | b'{') => depth += 1,
                Kind::Sign(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
            self.advance();
        }
        Ok(self.since(start))
    }

    /// Takes the bracket that opens a row of entries, if it has one, and returns what ends the row.
    pub(crate) fn open_row(&mut self) -> Kind {
        closer(self.next.kind).inspect(|_| _ = self.advance()).map_or(Kind::End, Kind::Sign)
    }

    /// Takes the next token.
    #[inline]
    pub(crate) fn advance(&mut self) -> Token<'a> {
        let mut detached = false;
        loop {
            let bytes = self.text.as_bytes();
            while bytes.get(self.position) == Some(&b' ') {
                self.position += 1;
            }
            let rest = &self.text[self.position..];
            let (kind, len) = scan(rest);
            let text = &rest[..len];
            self.position += len;
            match kind {
                Some(kind) => {
                    return std::mem::replace(&mut self.next, Token { kind, text, detached });
                }
                None => detached |= text.starts_with(is_break),
            }
        }
    }
}

/// White space, the invisible characters that come with pasted text, and DOS's end of file.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{1a}')
}

/// Whether `text` ends in a sign that needs a right operand.
pub(crate) fn ends_in_operator(text: &str) -> bool {
    let Some((last, c)) = text.char_indices().next_back() else { return false };
    let command =
        || text[..last].trim_end_matches(|c: char| c.is_ascii_lowercase()).strip_suffix('\\');
    let start = if c.is_ascii_lowercase() { command().map_or(last, str::len) } else { last };
    matches!(scan(&text[start..]).0, Some(Kind::Sign(b'+' | b'-' | b'*' | b'/' | b'^')))
}

/// Whether the `#` that `text` begins with is more than a spreadsheet's mark for a missing value.
pub(crate) fn begins_comment(text: &str) -> bool {
    let marks = ["#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    !marks.iter().any(|mark| text.starts_with(mark))
}

fn is_break(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')
}

#[inline]
fn count(bytes: &[u8], belongs: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().position(|byte| !belongs(byte)).unwrap_or(bytes.len())
}

/// The kind and length of the token that `text` begins with; no kind for a space or a comment.
#[inline]
fn scan(text: &str) -> (Option<Kind>, usize) {
    let bytes = text.as_bytes();
    let (kind, len) = match bytes {
        [] => (Kind::End, 0),
        [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => {
            (Kind::Bits, 2 + count(&bytes[2..], |&byte| byte.is_ascii_hexdigit() || byte == b'_'))
        }
        [b'0', b'b' | b'B', b'0' | b'1', ..] => {
            (Kind::Bits, 2 + count(&bytes[2..], |byte| b"01_".contains(byte)))
        }
        [b'0', b'o' | b'O', b'0'..=b'7', ..] => {
            (Kind::Bits, 2 + count(&bytes[2..], |byte| matches!(byte, b'0'..=b'7' | b'_')))
        }
        [b'0'..=b'9', ..] => (Kind::Decimal, count(bytes, u8::is_ascii_digit)),
        [b'*', b'*', ..] => (Kind::Sign(b'^'), 2),
        [sign @ (b'+' | b'-' | b'*' | b'^' | b',' | b'(' | b')'), ..] => (Kind::Sign(*sign), 1),
        [b'a'..=b'z', b'^' | b' ' | b'*' | b'+' | b')', ..] => (Kind::Name, 1),
        _ => return scan_rare(text),
    };
    (Some(kind), len)
}

fn scan_rare(text: &str) -> (Option<Kind>, usize) {
    let first = text.chars().next().unwrap_or_default();
    let kind = match first {
        '#' if begins_comment(text) => {
            return (None, text.find(['\n', '\r']).unwrap_or(text.len()));
        }
        '\\' => return scan_command(text),
        ':' if text.starts_with(":=") => return (Some(Kind::Sign(b'=')), 2),
        // Magma's name for an unnamed generator.
        '$' if text.starts_with("$.1") => return (Some(Kind::Name), 3),
        '‐'..='—' | '−' | '－' => Kind::Sign(b'-'),
        '·' | '×' | '⋅' | '∗' | '∙' | '•' => Kind::Sign(b'*'),
        '⊕' | '＋' => Kind::Sign(b'+'),
        'ˆ' => Kind::Sign(b'^'),
        '∈' => Kind::Keyword,
        _ if is_blank(first) || first == '\u{2062}' => return (None, first.len_utf8()),
        _ if first.is_ascii_punctuation() => Kind::Sign(first as u8),
        _ if is_superscript(first) => {
            return (
                Some(Kind::Superscript),
                text.find(|c| !is_superscript(c)).unwrap_or(text.len()),
            );
        }
        _ if is_letter(first) => {
            let len = name_len(text);
            let is_keyword = matches!(&text[..len], "mod" | "over" | "in");
            return (Some(if is_keyword { Kind::Keyword } else { Kind::Name }), len);
        }
        _ => Kind::Other,
    };
    (Some(kind), first.len_utf8())
}

/// A LaTeX command.
fn scan_command(text: &str) -> (Option<Kind>, usize) {
    let len = 1 + count(&text.as_bytes()[1..], u8::is_ascii_alphabetic);
    let kind = match &text[1..len] {
        "" if text[1..].starts_with([',', ';', ':', '!', ' ']) => return (None, 2),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "displaystyle" => {
            return (None, len);
        }
        "cdot" | "times" => Kind::Sign(b'*'),
        "oplus" => Kind::Sign(b'+'),
        "frac" | "dfrac" | "tfrac" => Kind::Fraction,
        "mod" | "bmod" | "pmod" | "in" => Kind::Keyword,
        "mathbb" | "mathbf" | "mathrm" | "operatorname" | "text" => Kind::Name,
        word if GREEK.iter().any(|&(name, _)| name == word) => {
            return (Some(Kind::Name), len + subscript_len(&text[len..]));
        }
        _ => Kind::Other,
    };
    (Some(kind), len)
}

/// Letters and digits, then perhaps a subscript as in `z_{4}` or Magma's `.1`.
fn name_len(text: &str) -> usize {
    let len = text.find(|c: char| !(is_letter(c) || c.is_ascii_digit() || c == '_'));
    let len = len.unwrap_or(text.len());
    match text.as_bytes()[len - 1..] {
        [b'_', b'{', ..] => len - 1 + subscript_len(&text[len - 1..]).max(1),
        [_, b'.', b'1', ..] => len + 2,
        _ => len,
    }
}

fn subscript_len(text: &str) -> usize {
    let Some(digits) = text.strip_prefix("_{") else { return 0 };
    let len = count(digits.as_bytes(), u8::is_ascii_digit);
    if digits[len..].starts_with('}') { len + 3 } else { 0 }
}

/// Raised letters, as in `xⁿ`, are no part of a name.
fn is_letter(c: char) -> bool {
    let is_raised = matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ');
    c.is_alphabetic() && !is_raised
}

fn is_superscript(c: char) -> bool {
    c == '⁻' || SUPERSCRIPT_DIGITS.contains(&c)
}

/// A superscript token in ASCII.
pub(crate) fn lowered(superscript: &str) -> String {
    let digit = |c| SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c);
    superscript.chars().map(|c| digit(c).map_or('-', |digit| (b'0' + digit as u8).into())).collect()
}

/// One spelling for `\alpha`, `alpha` and `α`, and for `z_{4}` and `z4`.
pub fn canonical_name(name: &str) -> String {
    if name.len() == 1 {
        return name.to_owned();
    }
    let name = name.replace(['\\', '_', '{', '}'], "");
    GREEK
        .iter()
        .find(|&&(spelled, _)| spelled == name)
        .map_or(name, |(_, letter)| letter.to_string())
}

/// `alpha` for `α`.
pub(crate) fn spelled_out(name: &str) -> Option<&'static str> {
    GREEK.iter().find(|(_, letter)| name.chars().eq([*letter])).map(|(spelled, _)| *spelled)
}

/// Whether `name` is a Greek letter, spelled out or not, perhaps with an index.
pub fn is_greek(name: &str) -> bool {
    let name = canonical_name(name).to_lowercase();
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
    GREEK.iter().any(|&(spelled, letter)| spelled == name || name.chars().eq([letter]))
}

/// The bracket that closes the one that a token opens.
pub(crate) fn closer(kind: Kind) -> Option<u8> {
    match kind {
        Kind::Sign(b'(') => Some(b')'),
        Kind::Sign(b'[') => Some(b']'),
        Kind::Sign(b'{') => Some(b'}'),
        _ => None,
    }
}
