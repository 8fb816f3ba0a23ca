//! Files as people save them: any common encoding and line end, comments and continuations.

mod brackets;
mod encoding;

use std::collections::VecDeque;
use std::io::{self, Read};

use crate::fault::offset_of;
use crate::lexer::{ends_in_operator, is_blank};
use crate::{Flaw, MAX_LINE_BYTES};
use encoding::{Utf8, windows_1252};

/// How much is asked of the source at a time.
const READ_BYTES: usize = 1 << 16;

/// Splits a file into the texts of its polynomials, skipping blank lines, `#` comments and the
/// fences of Markdown.
#[derive(Debug)]
pub struct Splitter<R> {
    input: Utf8<R>,
    /// Whole lines, decoded all at once. Those before `position` have been taken.
    block: String,
    position: usize,
    /// The start of the line after them.
    rest: Vec<u8>,
    /// Where the last line in the block that ends a polynomial begins.
    last_ending: Option<usize>,
    /// The lines begun so far.
    count: usize,
    after_return: bool,
    /// What is left of an array of JSON objects, with the numbers of their lines.
    records: VecDeque<(usize, String)>,
    /// The most bytes in a text.
    pub max_bytes: usize,
}

impl<R: Read> Splitter<R> {
    /// A splitter of `input`, which needs no buffer of its own.
    pub fn new(input: R) -> Self {
        Self {
            input: Utf8::new(input),
            block: String::new(),
            position: 0,
            rest: Vec::new(),
            last_ending: None,
            count: 0,
            after_return: false,
            records: VecDeque::new(),
            max_bytes: MAX_LINE_BYTES,
        }
    }

    /// The number of the last line that was begun.
    pub fn line_count(&self) -> usize {
        self.count
    }

    /// Whether the next text is at hand, so that taking it will not wait for the source.
    pub fn is_ready(&self) -> bool {
        !self.records.is_empty() || self.last_ending.is_some_and(|start| self.position <= start)
    }

    /// Replaces `text` by the next one, and returns the number of its first line; `None` at the end.
    /// The ends of continued lines are kept, so that columns stay true.
    #[inline]
    pub fn read(&mut self, text: &mut String) -> Result<Option<usize>, Flaw> {
        if self.records.is_empty() {
            let first = self.read_text(text)?;
            match (first, text.as_bytes()) {
                (Some(first), [b'[', b'{' | ..=b' ', ..] | [..=b' ', ..]) => {
                    self.split_array(text, first)
                }
                _ => return Ok(first),
            }
            if self.records.is_empty() {
                return Ok(first);
            }
        }
        Ok(self.records.pop_front().map(|(first, record)| {
            *text = record;
            first
        }))
    }

    /// Queues the objects of `text`, if it is an array of such, and begins at that `line`.
    fn split_array(&mut self, text: &str, mut line: usize) {
        let mut counted = 0;
        for record in crate::read::records(text).unwrap_or_default() {
            let start = offset_of(record, text);
            line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
            self.records.push_back((line, record.to_owned()));
        }
    }

    #[inline]
    fn read_text(&mut self, text: &mut String) -> Result<Option<usize>, Flaw> {
        let (mut first, mut awaits_operand, mut depth) = (0, false, 0);
        text.clear();
        loop {
            let Some(line) = self.next_line(text.len())?.map(content) else {
                text.truncate(if awaits_operand { text.trim_end().len() } else { text.len() });
                return Ok((!text.is_empty()).then_some(first));
            };
            awaits_operand = if line.is_empty() { awaits_operand } else { lacks_operand(line) };
            let (is_first, goes_on) = (text.is_empty(), awaits_operand || ends_in_backslash(line));
            depth = brackets::depth_after(line, depth);
            text.push_str(line);
            if is_first {
                first = self.count;
            }
            if goes_on
                || (depth > 0 && self.peek()?.is_some_and(|next| brackets::goes_on(text, next)))
            {
                text.push('\n');
            } else if !text.is_empty() {
                if depth > 0 {
                    text.truncate(text.trim_end().len());
                }
                return Ok(Some(first));
            }
        }
    }

    /// The first byte of the next line.
    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Flaw> {
        while self.position < self.block.len() || self.refill()? {
            let next = self.block.as_bytes()[self.position];
            if !std::mem::take(&mut self.after_return) || next != b'\n' {
                return Ok(Some(next));
            }
            self.position += 1;
        }
        Ok(None)
    }

    /// The next line of the file up to its comment, for a text that has `used` bytes so far.
    #[inline]
    fn next_line(&mut self, used: usize) -> Result<Option<&str>, Flaw> {
        self.count += 1;
        if self.peek()?.is_none() {
            return Ok(None);
        }
        let (start, bytes) = (self.position, &self.block.as_bytes()[self.position..]);
        let mut len = memchr::memchr3(b'\n', b'\r', b'#', bytes).unwrap_or(bytes.len());
        let mut end = len;
        if bytes.get(end) == Some(&b'#') {
            end = memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len());
            len = brackets::comment_start(&self.block[start..start + end]);
        }
        self.check_len(used + end)?;
        self.after_return = bytes.get(end) == Some(&b'\r');
        self.position += bytes.len().min(end + 1);
        Ok(Some(&self.block[start..start + len]))
    }

    /// Replaces the block by one or more whole lines, unless the file has ended.
    fn refill(&mut self) -> Result<bool, Flaw> {
        let mut bytes = std::mem::take(&mut self.block).into_bytes();
        (self.position, self.last_ending) = (0, None);
        bytes.clear();
        bytes.append(&mut self.rest);
        loop {
            let start = bytes.len();
            self.check_len(start)?;
            bytes.resize(start + READ_BYTES, 0);
            let read = self.input.read(&mut bytes[start..]);
            bytes.truncate(start + read.as_ref().map_or(0, |&len| len));
            match (read, memchr::memrchr2(b'\n', b'\r', &bytes[start..])) {
                (Err(error), _) if error.kind() == io::ErrorKind::Interrupted => {}
                (Err(error), _) => return Err(Flaw::Io(error.to_string())),
                (Ok(0), _) => break,
                (Ok(_), None) => {}
                (Ok(_), Some(end)) => {
                    self.rest.extend(bytes.drain(start + end + 1..));
                    break;
                }
            }
        }
        self.block =
            String::from_utf8(bytes).unwrap_or_else(|error| decode_each_line(error.as_bytes()));
        self.last_ending = last_ending(&self.block);
        Ok(!self.block.is_empty())
    }

    #[inline]
    fn check_len(&self, len: usize) -> Result<(), Flaw> {
        if len <= self.max_bytes {
            return Ok(());
        }
        Err(Flaw::Limit(
            "the line",
            if self.max_bytes == MAX_LINE_BYTES { "1 GiB" } else { "this reader" },
        ))
    }
}

/// Decodes each line as UTF-8, or else as Windows-1252. Its comment has no say in that.
fn decode_each_line(bytes: &[u8]) -> String {
    let mut text = String::new();
    for piece in bytes.split_inclusive(|byte| b"\n\r#".contains(byte)) {
        match str::from_utf8(piece) {
            Ok(piece) => text.push_str(piece),
            Err(_) => text.extend(piece.iter().map(windows_1252)),
        }
    }
    text
}

/// Without the byte-order mark of a file that was appended, and without the last blanks. A fence
/// has no content.
#[inline]
fn content(line: &str) -> &str {
    match line.as_bytes() {
        [b'!'..=b'_' | b'a'..=b'}', .., b'!'..0x80] => line,
        _ if is_fence(line) => "",
        _ => line.trim_start_matches('\u{feff}').trim_end_matches(is_blank),
    }
}

/// Whether `line` opens or closes a block of code in Markdown.
fn is_fence(line: &str) -> bool {
    let line = line.trim_matches(is_blank);
    let language = line.trim_start_matches(['`', '~']).trim_start();
    let is_word = language.chars().all(char::is_alphanumeric) || language == "c++";
    (line.starts_with("```") || line.starts_with("~~~")) && is_word
}

/// Two backslashes end a row in LaTeX.
#[inline]
fn ends_in_backslash(line: &str) -> bool {
    line.ends_with('\\') && !line.ends_with("\\\\")
}

/// Whether `line` ends in an operator, and is neither a rule of dashes nor a comment of C.
#[inline]
fn lacks_operand(line: &str) -> bool {
    // Most lines end so, and no sign or command of LaTeX does.
    !matches!(line.as_bytes(), [.., b'0'..=b'9' | b'a'..=b'f' | b'x' | b']'])
        && ends_in_operator(line)
        && line.contains(char::is_alphanumeric)
        && !line.ends_with("*/")
}

/// Where the last line of `block` begins that ends a polynomial.
fn last_ending(block: &str) -> Option<usize> {
    let mut end = block.len();
    loop {
        let previous = memchr::memrchr2(b'\n', b'\r', &block.as_bytes()[..end]);
        let start = previous.map_or(0, |previous| previous + 1);
        let line = content(block[start..end].split('#').next()?);
        let is_open = brackets::depth_after(line, 0) > 0;
        if !(line.is_empty() || is_open || ends_in_backslash(line) || lacks_operand(line)) {
            return Some(start);
        }
        end = previous?;
    }
}
