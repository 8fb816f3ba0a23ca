//! The lines of a file, with errors that count from its top.

use std::io::Read;

use fqx_notation::lines::Splitter;

use super::{Cause, Error};

/// The text of one polynomial in a file. The default is an empty one for [`Lines::read_into`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it begins like the rest of an earlier line: with `+`, or with a `-` that stands apart
    /// or is indented.
    #[inline]
    pub fn looks_continued(&self) -> bool {
        if matches!(self.text.as_bytes(), [b'0'..0x80, ..]) {
            return false;
        }
        let text = self.text.trim_start();
        let is_indented = text.len() < self.text.len();
        text.starts_with(['+', '⊕', '＋'])
            || text
                .strip_prefix(['-', '−', '–'])
                .is_some_and(|rest| is_indented || rest.starts_with(char::is_whitespace))
    }

    /// Runs `read` on the text, and counts the line of an error from the top of the file.
    ///
    /// # Errors
    /// Those of `read`.
    pub fn parse<T>(&self, read: impl FnOnce(&str) -> Result<T, Error>) -> Result<T, Error> {
        read(&self.text).map_err(|error| error.counted_from(self.number))
    }
}

/// Streams the [`Line`]s of a file, skipping blank ones, `#` comments and the fences of Markdown.
///
/// UTF-8, UTF-16 and UTF-32 are recognised with or without a byte-order mark; a line that is not
/// UTF-8 is read as Windows-1252. A line that ends in a backslash or an operator goes on in the next,
/// as does an open list. Each object in an array of JSON is a line of its own.
/// The stream ends after a failed read or a line above [`MAX_LINE_BYTES`](super::MAX_LINE_BYTES).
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
    splitter: Splitter<R>,
    failed: bool,
}

impl<R: Read> Lines<R> {
    /// The lines of `input`, which needs no buffer of its own.
    pub fn new(input: R) -> Self {
        Self { splitter: Splitter::new(input), failed: false }
    }

    /// Lowers the most bytes that a line may have, continuations included.
    #[must_use]
    pub fn with_max_bytes(mut self, bytes: usize) -> Self {
        self.splitter.max_bytes = bytes.min(super::MAX_LINE_BYTES);
        self
    }

    /// Whether the next line is at hand, so that taking it will not wait for the source.
    pub fn is_ready(&self) -> bool {
        !self.failed && self.splitter.is_ready()
    }

    /// Reads the next line into `line`, whose memory is reused. Returns false at the end.
    ///
    /// # Errors
    /// If the input cannot be read, or the line is above the limit.
    pub fn read_into(&mut self, line: &mut Line) -> Result<bool, Error> {
        let number = if self.failed { Ok(None) } else { self.splitter.read(&mut line.text) };
        self.failed |= number.is_err();
        let number =
            number.map_err(|flaw| Error::new(self.splitter.line_count(), 1, Cause::of(flaw)))?;
        Ok(number.inspect(|&number| line.number = number).is_some())
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<Line, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut line = Line::default();
        self.read_into(&mut line).map(|is_read| is_read.then_some(line)).transpose()
    }
}
