//! Errors, the options that would settle them, and exit statuses.

use std::fmt::Display;
use std::io::{self, Write};

use fqx::construct::ListingError;
use fqx::text::{self, Cause};
use fqx::{UnitsError, class_poly, construct, integer, irreducibility};

/// The exit status. The worst of a batch counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Success = 0,
    /// An input is not irreducible, or not primitive.
    Negative = 1,
    Error = 2,
}

/// What goes to standard error when there is no result.
#[derive(Debug)]
pub(crate) struct Failure {
    message: String,
    excerpt: Option<String>,
    hint: Option<&'static str>,
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), excerpt: None, hint: None }
    }

    /// An error in `text`, the value of `option`.
    pub(crate) fn in_option(option: &str, text: &str, error: text::Error) -> Self {
        let failure = Self::from(error.cause().clone()).pointing_at(text, error.column());
        failure.within(format_args!("{option}, column {}", error.column()))
    }

    /// Says first which input or option the failure is about.
    pub(crate) fn within(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub(crate) fn with_hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// Shows `line` around `column`, with a mark beneath.
    pub(crate) fn pointing_at(self, line: &str, column: usize) -> Self {
        const REACH: usize = 36;
        let skipped = (column - 1).saturating_sub(REACH);
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let shown: String = line.chars().skip(skipped).take(2 * REACH).map(visible).collect();
        let excerpt = format!("    {shown}\n    {:>1$}", '^', column - skipped);
        Self { excerpt: Some(excerpt), ..self }
    }

    pub(crate) fn to_text(&self) -> String {
        let mut lines = vec![format!("error: {}", self.message)];
        lines.extend(self.excerpt.clone());
        lines.extend(self.hint.map(|hint| format!("hint: {hint}")));
        lines.join("\n")
    }

    pub(crate) fn report(self) -> Status {
        note(self.to_text());
        Status::Error
    }
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        Self { hint: hint(&error), ..Self::new(&error) }
    }
}

/// Writes a line to standard error. If that is closed, nobody is left to tell.
pub(crate) fn note(message: impl Display) {
    let line = format!("{message}\n");
    crate::progress::suspended(|| _ = io::stderr().write_all(line.as_bytes()));
}

/// The options that settle an error.
fn hint(error: &(dyn std::error::Error + 'static)) -> Option<&'static str> {
    if let Some(error) = error.downcast_ref::<text::Error>() {
        return hint(error.cause());
    }
    if let Some(irreducibility::Error::GroupOrder(error)) = error.downcast_ref() {
        return hint(error);
    }
    match error.downcast_ref() {
        Some(UnitsError::Factoring(error)) => return hint(error),
        Some(UnitsError::LogarithmBudget { .. }) => return Some("raise --budget"),
        _ => {}
    }
    match error.downcast_ref() {
        Some(ListingError::Search(error)) => return hint(error),
        Some(ListingError::OtherRequest { .. }) => {
            return Some(
                "repeat the first command, or give each request its own --checkpoint and --output",
            );
        }
        Some(
            ListingError::Damaged(_)
            | ListingError::OutputChanged(_)
            | ListingError::OutputExists(_),
        ) => {
            return Some(
                "to begin anew, remove the checkpoint and the output, or name other files",
            );
        }
        _ => {}
    }
    match error.downcast_ref() {
        Some(construct::Error::Factoring(error)) => return hint(error),
        Some(construct::Error::ConwayBudget { .. } | construct::Error::SearchBudget { .. }) => {
            return Some("raise --budget");
        }
        Some(construct::Error::ClassPolynomial(class_poly::Error::SearchExhausted { .. })) => {
            return Some("raise the budget with --max-discriminant");
        }
        _ => {}
    }
    if let Some(integer::Error::BudgetExhausted { .. }) = error.downcast_ref() {
        return Some("raise --budget, or give factors with --factor");
    }
    Some(match error.downcast_ref()? {
        Cause::AmbiguousInteger { .. } => {
            "pass --integers residues (as Sage reads it) or --integers numbers (as galois does)"
        }
        Cause::AmbiguousNotation(_) => {
            "say which with --from list, exponents, taps, flint, hex, binary, octal, decimal or expression"
        }
        Cause::NotAnElement { .. } => {
            "over a prime field, --integers residues reduces it; for exponents, pass --from exponents"
        }
        Cause::SecondVariable { .. } => {
            "to name a generator, write --modulus in that name; for PARI's g = ffgen(…), it is g.mod"
        }
        Cause::NoWidth => "pass --width",
        Cause::NoField => "pass -q/--field",
        Cause::Clash { .. } => "make --field and --modulus agree with the input, or leave them out",
        _ => return None,
    })
}
