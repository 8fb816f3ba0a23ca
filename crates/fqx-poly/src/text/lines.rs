//! Files as people save them: any common encoding and line end, comments and continuations.

use std::io::{self, BufRead, BufReader, Read};

use super::{Cause, Error, MAX_LINE_BYTES};

/// The text of one polynomial in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    number: usize,
    text: String,
}

impl Line {
    /// The number, from 1, of the line on which it begins.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The text without comments. Continuations are kept, so that columns stay true.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Runs `read` on the text, and counts the line of an error from the top of the file.
    ///
    /// # Errors
    /// Those of `read`.
    pub fn parse<T>(&self, read: impl FnOnce(&str) -> Result<T, Error>) -> Result<T, Error> {
        read(&self.text).map_err(|error| error.counted_from(self.number))
    }
}

/// Streams the [`Line`]s of a file, skipping blank ones and `#` comments.
///
/// UTF-8, UTF-16 and UTF-32 are recognised with or without a byte-order mark; a line that is not
/// UTF-8 is read as Windows-1252. A backslash at the end of a line continues it. The stream ends
/// after a failed read or a line above [`MAX_LINE_BYTES`].
///
/// ```
/// # use fqx_poly::text::Lines;
/// let mut lines = Lines::new("\u{feff}# moduli\r\n\r\nx + 1\r\n".as_bytes());
/// let line = lines.next().unwrap()?;
/// assert_eq!((line.number(), line.text()), (3, "x + 1"));
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines<R> {
    input: BufReader<Utf8<R>>,
    /// The lines begun so far.
    count: usize,
    after_return: bool,
    failed: bool,
    limit: usize,
}

impl<R: Read> Lines<R> {
    /// The lines of `input`, which needs no buffer of its own.
    pub fn new(input: R) -> Self {
        let input = Utf8 { input, encoding: None, raw: Vec::new(), decoded: io::Cursor::default() };
        let input = BufReader::with_capacity(1 << 16, input);
        Self { input, count: 0, after_return: false, failed: false, limit: MAX_LINE_BYTES }
    }

    /// Whether the next line is at hand, so that taking it will not wait for the source.
    pub fn is_ready(&self) -> bool {
        let mut lines = self.input.buffer().split_inclusive(|&byte| matches!(byte, b'\n' | b'\r'));
        lines.any(|line| {
            let content = without_comment(line).trim_ascii();
            let is_plain = content.iter().any(u8::is_ascii_graphic) && !content.ends_with(b"\\");
            is_plain && matches!(line.last(), Some(b'\n' | b'\r'))
        })
    }

    /// One line of the file, of at most `room` bytes; `None` at the end.
    fn physical_line(&mut self, room: usize) -> Result<Option<Vec<u8>>, Cause> {
        let mut line = Vec::new();
        self.count += 1;
        loop {
            let buffer = match self.input.fill_buf() {
                Ok([]) => return Ok(Some(line).filter(|line| !line.is_empty())),
                Ok(buffer) => buffer,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(Cause::Io(error.to_string())),
            };
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let len = end.unwrap_or(buffer.len());
            if line.len() + len > room {
                return Err(Cause::Limit("the line", "1 GiB"));
            }
            line.extend_from_slice(&buffer[..len]);
            self.after_return = buffer.get(len) == Some(&b'\r');
            self.input.consume(len + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }

    fn logical_line(&mut self) -> Result<Option<Line>, Cause> {
        let mut line = Line { number: self.count + 1, text: String::new() };
        while let Some(mut bytes) =
            self.physical_line(self.limit.saturating_sub(line.text.len()))?
        {
            bytes.truncate(without_comment(&bytes).len());
            let mut text = String::from_utf8(bytes)
                .unwrap_or_else(|error| error.as_bytes().iter().map(windows_1252).collect());
            text.truncate(text.trim_end_matches(is_blank).len());
            if line.text.is_empty() {
                text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
                line = Line { number: self.count, text };
            } else {
                line.text.push_str(&text);
            }
            // Two backslashes end a row in LaTeX.
            if line.text.ends_with('\\') && !line.text.ends_with("\\\\") {
                line.text.push('\n');
            } else if !line.text.is_empty() {
                break;
            }
        }
        Ok(Some(line).filter(|line| !line.text.is_empty()))
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<Line, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        let line = self.logical_line().map_err(|cause| Error::new(self.count, 1, cause));
        self.failed = line.is_err();
        line.transpose()
    }
}

/// White space, the invisible characters that come with pasted text, and DOS's end of file.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{1a}')
}

fn without_comment(line: &[u8]) -> &[u8] {
    &line[..memchr::memchr(b'#', line).unwrap_or(line.len())]
}

/// Only spaces and signs are decoded: a letter would be a guess at the code page.
fn windows_1252(&byte: &u8) -> char {
    match byte {
        0x96 | 0x97 => '−',
        0..0x80 | 0xa0 | 0xb2 | 0xb3 | 0xb7 | 0xb9 | 0xd7 => byte.into(),
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// The code units of a file.
#[derive(Clone, Copy, Debug)]
struct Encoding {
    unit_bytes: usize,
    big_endian: bool,
}

impl Encoding {
    /// From a byte-order mark, or the zero bytes of a first character; `None` if it takes more bytes.
    fn detect(start: &[u8]) -> Option<Self> {
        let (unit_bytes, big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => (4, true),
            [0xff, 0xfe, _, _, ..] | [1..=0xff, 0, _, _, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => (2, true),
            [1..0xfe, 1..=0xff, ..] | [_, _, _, _, ..] => (1, false),
            _ => return None,
        };
        Some(Self { unit_bytes, big_endian })
    }

    /// Moves the whole characters of `raw` to the result.
    fn decode(self, raw: &mut Vec<u8>) -> Vec<u8> {
        if self.unit_bytes == 1 {
            return std::mem::take(raw);
        }
        let push = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let unit = |bytes: &[u8]| match self.big_endian {
            true => bytes.iter().fold(0, push),
            false => bytes.iter().rfold(0, push),
        };
        let mut units: Vec<u32> = raw.chunks_exact(self.unit_bytes).map(unit).collect();
        units.pop_if(|last| (0xd800..0xdc00).contains(last));
        raw.drain(..units.len() * self.unit_bytes);
        let or_replacement = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
        let text: String = if self.unit_bytes == 2 {
            let units = units.into_iter().map(|unit| unit as u16);
            char::decode_utf16(units).map(Result::ok).map(or_replacement).collect()
        } else {
            units.into_iter().map(char::from_u32).map(or_replacement).collect()
        };
        text.into_bytes()
    }
}

/// Passes bytes through, or turns UTF-16 and UTF-32 into UTF-8.
#[derive(Debug)]
struct Utf8<R> {
    input: R,
    encoding: Option<Encoding>,
    /// Read but not yet decoded.
    raw: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Read for Utf8<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            let len = self.input.read(buffer)?;
            if self.encoding.is_some_and(|encoding| encoding.unit_bytes == 1) {
                return Ok(len);
            }
            self.raw.extend_from_slice(&buffer[..len]);
            self.encoding = self.encoding.or_else(|| Encoding::detect(&self.raw));
            if len == 0 {
                return self.finish().read(buffer);
            }
            if let Some(encoding) = self.encoding {
                self.decoded = io::Cursor::new(encoding.decode(&mut self.raw));
            }
        }
        self.decoded.read(buffer)
    }
}

impl<R> Utf8<R> {
    /// Decodes what is left at the end: a very short file, or a character that was cut off.
    fn finish(&mut self) -> impl Read {
        let rest = match (self.encoding, &std::mem::take(&mut self.raw)[..]) {
            (_, []) | (None, [0xff, 0xfe]) => Vec::new(),
            (None, &[byte] | &[byte, 0]) => vec![byte],
            _ => char::REPLACEMENT_CHARACTER.to_string().into_bytes(),
        };
        self.decoded = io::Cursor::new(rest);
        &mut self.decoded
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_ends_the_stream() {
        let lines = |text: &'static str| Lines { limit: 8, ..Lines::new(text.as_bytes()) };
        assert_eq!(lines("12345678\nx").flatten().count(), 2);
        for text in ["x\n123456789\nx", "1234\\\n56789\nx"] {
            let error = lines(text).last().unwrap().unwrap_err();
            assert_eq!(error.to_string(), "line 2, column 1: the line is above the limit of 1 GiB");
        }
    }
}
