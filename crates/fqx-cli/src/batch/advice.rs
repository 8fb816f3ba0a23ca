//! Hints for inputs that were refused, and notes on those that were not.

use std::path::Path;

use fqx::Poly;
use fqx::text::{Cause, Reader};

use crate::progress;

/// The most characters of a polynomial that a note shows.
const LONGEST_ECHO: usize = 400;

/// Parts of the names that other systems give their functions, and what does that job here.
const FUNCTIONS: [(&str, &str); 8] = [
    ("gcd", "functions are not evaluated: run `fqx gcd F G`"),
    ("lcm", "functions are not evaluated: run `fqx lcm F G`"),
    ("factor", "functions are not evaluated: run `fqx factor F`"),
    ("irreducible", "functions are not evaluated: run `fqx test F`"),
    ("primitive", "functions are not evaluated: run `fqx test --primitive F`"),
    ("roots", "functions are not evaluated: run `fqx roots F`"),
    ("order", "functions are not evaluated: run `fqx order F`"),
    ("minpoly", "functions are not evaluated: run `fqx minpoly ELEMENT`"),
];

/// What fits `text` better than the hint that its `cause` has.
pub(super) fn hint(text: &str, cause: &Cause) -> Option<&'static str> {
    let is_malformed = matches!(cause, Cause::Syntax { .. } | Cause::Meaning(_));
    let name = match cause {
        Cause::SecondVariable { name, .. } if text.contains(&format!("{name}(")) => name,
        _ if is_malformed => text.split_once('(').map_or("", |(before, _)| before),
        _ => return None,
    };
    let name = name.to_lowercase();
    if let Some((_, hint)) = FUNCTIONS.iter().find(|(part, _)| name.contains(part)) {
        Some(hint)
    } else if !is_malformed {
        Some("functions are not evaluated: give the polynomial itself, with `*` for a product")
    } else if name.is_empty() && text.to_lowercase().trim_start().starts_with("crc") {
        Some("give its value, as in --from crc-normal --width 32 0x04c11db7")
    } else {
        looks_like_bits(text)
            .then_some("bits begin with 0x or 0b, or need --from hex, binary, octal or decimal")
    }
}

/// What to say about `text`, which was read as `f`.
pub(super) fn remark(reader: &Reader, text: &str, f: &Poly) -> Option<String> {
    // Progress is shown exactly when standard error is a terminal.
    let echo = (progress::is_started() && reader.is_in_bits(text)).then(|| {
        let mut shown = f.to_string();
        if shown.len() > LONGEST_ECHO {
            shown.replace_range(LONGEST_ECHO.., "…");
        }
        format!("read as {shown}")
    });
    echo.into_iter().chain(reader.doubt(text, f)).reduce(|echo, doubt| format!("{echo}; {doubt}"))
}

pub(super) fn looks_like_a_file(text: &str) -> bool {
    let is_word = |extension: &str| {
        !extension.is_empty() && extension.bytes().all(|c| c.is_ascii_alphabetic())
    };
    Path::new(text).is_file()
        || text.starts_with(['/', '~'])
        || text.starts_with("./")
        || text.rsplit_once('.').is_some_and(|(_, extension)| is_word(extension))
}

/// Whether `text` is one word with a digit, perhaps with an assembler's prefix, but without `0x`.
fn looks_like_bits(text: &str) -> bool {
    let text = text.trim();
    let is_word = text.chars().all(|c| c.is_ascii_alphanumeric() || "_$&%#'\"\\".contains(c));
    is_word && text.contains(char::is_numeric) && !text.starts_with("0x")
}
