//! The inputs of a batch, from the arguments or from a file.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use fqx::text::{self, Line, Lines};

use super::advice;
use crate::failure::Failure;
use crate::options::Input;
use crate::progress;

pub(super) enum Source {
    Arguments(std::vec::IntoIter<Item>),
    File(Box<Lines<Box<dyn Read>>>),
}

/// One input.
pub(super) enum Item {
    /// Its number, if there are several.
    Argument(String, Option<usize>),
    Line(Line),
    Unreadable(text::Error),
}

impl Default for Item {
    fn default() -> Self {
        Self::Line(Line::default())
    }
}

impl Source {
    pub(super) fn open(input: &Input) -> Result<Self, Failure> {
        if !input.arguments.is_empty() && input.arguments != ["-"] {
            let item = |(index, text): (usize, &String)| {
                // The space is that of `shield_minus`.
                let text =
                    text.strip_prefix(' ').filter(|text| text.starts_with('-')).unwrap_or(text);
                Item::Argument(text.to_owned(), (input.arguments.len() > 1).then_some(index + 1))
            };
            let items: Vec<_> = input.arguments.iter().enumerate().map(item).collect();
            return Ok(Self::Arguments(items.into_iter()));
        }
        let file: Box<dyn Read> = match input.input.as_ref().filter(|path| path.as_os_str() != "-")
        {
            Some(path) => Box::new(File::open(path).map_err(|error| {
                Failure::new(error).within(format_args!("cannot read {}", path.display()))
            })?),
            None => {
                if io::stdin().is_terminal() {
                    // It would draw over what is typed.
                    progress::stop();
                }
                Box::new(io::stdin())
            }
        };
        Ok(Self::File(Box::new(Lines::new(file))))
    }

    /// Whether there is a next input that will not keep us waiting.
    pub(super) fn is_ready(&self) -> bool {
        match self {
            Self::Arguments(items) => items.len() > 0,
            Self::File(lines) => lines.is_ready(),
        }
    }

    /// Replaces `item` by the next input, in the same memory. Returns false at the end.
    #[inline]
    pub(super) fn read_into(&mut self, item: &mut Item) -> bool {
        match (self, &mut *item) {
            (Self::Arguments(items), _) => items.next().map(|next| *item = next).is_some(),
            (Self::File(lines), Item::Line(line)) => {
                lines.read_into(line).unwrap_or_else(|error| {
                    *item = Item::Unreadable(error);
                    true
                })
            }
            // Only a failed read leaves anything but a line, and nothing comes after it.
            (Self::File(_), _) => false,
        }
    }

    /// Replaces `items` by the next input and those that are ready after it, `most` in all.
    pub(super) fn read_ready(&mut self, items: &mut Vec<Item>, most: usize) {
        let mut len = 0;
        while len == 0 || (len < most && self.is_ready()) {
            items.resize_with(items.len().max(len + 1), Item::default);
            if !self.read_into(&mut items[len]) {
                break;
            }
            len += 1;
        }
        items.truncate(len);
    }
}

impl Item {
    /// Runs `read` on the text.
    #[inline]
    pub(super) fn parse<T>(
        &self,
        read: impl FnOnce(&str) -> Result<T, text::Error>,
    ) -> Result<T, text::Error> {
        match self {
            Self::Argument(text, _) => read(text),
            Self::Line(line) => line.parse(read),
            Self::Unreadable(error) => Err(error.clone()),
        }
    }

    /// The failure for an error of [`Self::parse`], which shows where the fault lies.
    #[cold]
    pub(super) fn explain(&self, error: &text::Error) -> Failure {
        let pointing = |text: &str, first_line: usize| {
            let line = text.lines().nth(error.line() - first_line).unwrap_or_default();
            let failure = Failure::from(error.clone()).pointing_at(line, error.column());
            match advice::hint(text, error.cause()) {
                Some(hint) => failure.with_hint(hint),
                None => failure,
            }
        };
        match self {
            Self::Argument(text, _) if advice::looks_like_a_file(text) => {
                self.place(pointing(text, 1)).with_hint("to read a file, pass -i/--input FILE")
            }
            Self::Argument(text, _) => self.place(pointing(text, 1)),
            Self::Line(line) => pointing(line.text(), line.number()),
            Self::Unreadable(_) => error.clone().into(),
        }
    }

    /// What to say about this input, which could be read: what `remark` says of its text.
    pub(super) fn remark(&self, remark: impl FnOnce(&str) -> Option<String>) -> Option<String> {
        match self {
            Self::Argument(text, _) if Path::new(text).is_file() => {
                Some(format!("`{text}` is taken as it stands; to read that file, pass -i/--input"))
            }
            Self::Argument(text, _) => remark(text),
            Self::Line(line) => remark(line.text()),
            Self::Unreadable(_) => None,
        }
    }

    /// What may be amiss with this input, if it follows another.
    #[inline]
    pub(super) fn slip(&self) -> Option<&'static str> {
        let slip = "this line begins with a sign, but is read by itself; to continue a line, end it with the sign";
        matches!(self, Self::Line(line) if line.looks_continued()).then_some(slip)
    }

    /// Says that `failure` is about this input.
    pub(super) fn place(&self, failure: Failure) -> Failure {
        match self.name() {
            Some(name) => failure.within(name),
            None => failure,
        }
    }

    /// The text of a note about this input.
    pub(super) fn note(&self, message: &str) -> String {
        format!("note: {}{message}", self.name().map(|name| name + ": ").unwrap_or_default())
    }

    fn name(&self) -> Option<String> {
        match self {
            Self::Argument(_, Some(number)) => Some(format!("argument {number}")),
            Self::Line(line) => Some(format!("line {}", line.number())),
            _ => None,
        }
    }
}
