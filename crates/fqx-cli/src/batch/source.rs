//! The inputs of a batch, from the arguments or from a file.

use std::fs::File;
use std::io::{self, IsTerminal, Read};

use fqx::text::{self, Line, Lines};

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
    Line(Result<Line, text::Error>),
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
}

impl Iterator for Source {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        match self {
            Self::Arguments(items) => items.next(),
            Self::File(lines) => lines.next().map(Item::Line),
        }
    }
}

impl Item {
    /// Runs `read` on the text. A failure shows where in it the fault lies.
    pub(super) fn parse<T>(
        &self,
        read: impl FnOnce(&str) -> Result<T, text::Error>,
    ) -> Result<T, Failure> {
        let (result, text, first_line) = match self {
            Self::Argument(text, _) => (read(text), text.as_str(), 1),
            Self::Line(Ok(line)) => (line.parse(read), line.text(), line.number()),
            Self::Line(Err(error)) => return Err(error.clone().into()),
        };
        result.map_err(|error| {
            let (line, column) = (text.lines().nth(error.line() - first_line), error.column());
            let failure = Failure::from(error).pointing_at(line.unwrap_or_default(), column);
            if matches!(self, Self::Line(_)) { failure } else { self.place(failure) }
        })
    }

    /// Says that `failure` is about this input.
    pub(super) fn place(&self, failure: Failure) -> Failure {
        match self {
            Self::Argument(_, Some(number)) => failure.within(format_args!("argument {number}")),
            Self::Line(Ok(line)) => failure.within(format_args!("line {}", line.number())),
            _ => failure,
        }
    }
}
