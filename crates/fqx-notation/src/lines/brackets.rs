//! Lists and JSON that go on over several lines.

use crate::lexer::begins_comment;

/// How many square and curly brackets are open after `line`, if `depth` were before it.
#[inline]
pub(super) fn depth_after(line: &str, depth: usize) -> usize {
    let may_open = match line.as_bytes() {
        [.., b']' | b'}'] => false,
        bytes => matches!(bytes, [b'[' | b'{', ..] | [.., b',' | b'[' | b'{']),
    };
    if depth > 0 || may_open { count(line, depth) } else { 0 }
}

fn count(line: &str, depth: usize) -> usize {
    outside_strings(line).fold(depth, |depth, (_, byte)| match byte {
        b'[' | b'{' => depth + 1,
        b']' | b'}' => depth.saturating_sub(1),
        _ => depth,
    })
}

/// Whether a line that begins with `next` is more of the open list `text`. One that could begin a
/// polynomial is not, so that a bracket that was left open spoils no other line.
pub(super) fn goes_on(text: &str, next: u8) -> bool {
    let awaits_entry = || text.trim_end().ends_with([',', '[']);
    match next {
        b']' | b'}' | b'<' | b'"' | b',' | b'#' => true,
        b'0'..=b'9' | b'-' => awaits_entry(),
        b'{' => awaits_entry() && text.starts_with('['),
        _ => next.is_ascii_whitespace(),
    }
}

/// Where the comment of `line` begins, or else its length.
pub(super) fn comment_start(line: &str) -> usize {
    let is_start = |&(at, byte): &(usize, u8)| byte == b'#' && begins_comment(&line[at..]);
    outside_strings(line).find(is_start).map_or(line.len(), |(start, _)| start)
}

/// The bytes that are in no string of JSON, with their offsets.
fn outside_strings(line: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut is_inside, mut is_escaped) = (false, false);
    line.bytes().enumerate().filter(move |&(_, byte)| {
        is_inside ^= byte == b'"' && !is_escaped;
        is_escaped = is_inside && byte == b'\\' && !is_escaped;
        !is_inside
    })
}
