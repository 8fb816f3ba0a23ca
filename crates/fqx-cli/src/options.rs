//! The options that several commands share. Their groups have no doc comments, which clap would
//! take for the description of each command.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fqx::integer::{Budget, Factorizer};
use fqx::text::{self, Format, Integers, Notation};
use fqx::{BigInt, BigUint, Poly};

use crate::failure::Failure;

// The field, the output and the resources.
#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// The order of the coefficient field: 7, 2^8, 2^255-19, GF(9), Z/7Z
    #[arg(short = 'q', long, value_name = "Q")]
    pub(crate) field: Option<String>,
    /// The modulus of the extension, in its generator's name; repeat for a tower [default: the Conway
    /// polynomial, or else the sparse one; PARI's ffgen takes another]
    #[arg(long, value_name = "H", requires = "field")]
    pub(crate) modulus: Vec<String>,
    /// What an integer of p or more stands for in an expression over an extension
    #[arg(long, value_name = "AS", value_parser = choice(Integers::ALL, |value| value.name()))]
    pub(crate) integers: Option<Integers>,
    /// How to write the results
    #[arg(long, default_value_t, value_parser = choice(Format::ALL, |value| value.name()))]
    pub(crate) format: Format,
    /// Fixes the random choices: an integer below 2^256
    #[arg(long, value_name = "S", value_parser = seed)]
    pub(crate) seed: Option<[u8; 32]>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
}

// Where the inputs come from, and how they are written.
#[derive(Debug, Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// The inputs [default: the lines of --input, or of standard input]
    #[arg(value_name = "POLY", conflicts_with = "input")]
    pub(crate) arguments: Vec<String>,
    /// A file with one input on each line; `-` is standard input
    #[arg(short, long, value_name = "FILE")]
    pub(crate) input: Option<PathBuf>,
    /// The notation, where the text does not show it
    #[arg(long, value_name = "NOTATION", default_value_t)]
    #[arg(value_parser = choice(Notation::ALL, |value| value.name()))]
    pub(crate) from: Notation,
    /// Lists begin with the leading coefficient
    #[arg(long)]
    pub(crate) descending: bool,
    /// The degree, for the CRC notations
    #[arg(long, value_name = "BITS", value_parser = degree)]
    pub(crate) width: Option<usize>,
}

impl Input {
    /// Refuses the options that only a polynomial has.
    pub(crate) fn refuse_notations(&self) -> Result<(), Failure> {
        match matches!(self.from, Notation::Auto | Notation::List) && !self.descending {
            true => Ok(()),
            false => Err(Failure::new("--from and --descending apply only to polynomials")),
        }
    }
}

/// For inputs that are no polynomials: gives them that `name`, and hides the notations.
pub(crate) fn inputs_named(name: &'static str) -> impl Fn(clap::Arg) -> clap::Arg {
    move |option| match option.get_id().as_str() {
        "arguments" => option.value_name(name),
        "from" | "descending" | "width" => option.hide(true),
        _ => option,
    }
}

// How hard to try at work that may never end.
#[derive(Debug, Args)]
#[command(next_help_heading = "Budget")]
pub(crate) struct Effort {
    /// The work allowed for factoring q^n - 1 or for a search that may never end, in units of about 1 ms
    #[arg(long, value_name = "UNITS", value_parser = count, default_value_t = Budget::default().units())]
    budget: u64,
    /// Known factors of q^n - 1, which are checked
    #[arg(long, visible_alias = "factors", value_name = "N", value_delimiter = ',', value_parser = natural)]
    factor: Vec<BigUint>,
}

impl Effort {
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.budget)
    }

    pub(crate) fn factorizer(&self) -> Factorizer {
        Factorizer::new().with_budget(self.budget()).with_known_factors(self.factor.iter().cloned())
    }
}

/// A parser for a library's enum, so that help and completions list its values.
pub(crate) fn choice<T: Copy + Send + Sync + 'static>(
    all: impl AsRef<[T]>,
    name: fn(&T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let all = all.as_ref().to_vec();
    PossibleValuesParser::new(all.iter().map(name)).try_map(move |text| {
        all.iter().copied().find(|value| name(value) == text).ok_or("no such value")
    })
}

pub(crate) fn integer(text: &str) -> Result<BigInt, String> {
    text::parse_integer(text).map_err(|error| error.cause().to_string())
}

fn natural(text: &str) -> Result<BigUint, String> {
    integer(text)?.try_into().map_err(|_| "it must not be negative".to_owned())
}

pub(crate) fn count(text: &str) -> Result<u64, String> {
    natural(text)?.try_into().map_err(|_| "it is above the limit of 2^64 - 1".to_owned())
}

pub(crate) fn degree(text: &str) -> Result<usize, String> {
    match usize::try_from(natural(text)?) {
        Ok(0) => Err("the degree must be at least 1".to_owned()),
        Ok(degree) if degree <= Poly::MAX_DEGREE => Ok(degree),
        _ => Err(fqx::PolyError::DegreeLimit.to_string()),
    }
}

pub(crate) fn seed(text: &str) -> Result<[u8; 32], String> {
    let (bytes, mut seed) = (natural(text)?.to_bytes_le(), [0; 32]);
    seed.get_mut(..bytes.len())
        .ok_or("it is above the limit of 2^256 - 1")?
        .copy_from_slice(&bytes);
    Ok(seed)
}
