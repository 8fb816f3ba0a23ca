//! `fqx list`.

use std::path::PathBuf;
use std::time::Duration;

use fqx::construct::{Listing, Search};

use crate::failure::{Failure, Status};
use crate::options::{self, Common, Effort};
use crate::output::Printer;
use crate::session::Session;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx list -q 2 -n 8 --primitive --format hex
  fqx list -q 2 -n 127 --terms 3
  seq 8 | parallel fqx list -q 2 -n 19937 --terms 3 --threads 1 --shard {}/8
  fqx list -q 2 -n 44497 --terms 3 --output found.txt --checkpoint found.checkpoint")]
pub(crate) struct List {
    /// The degree
    #[arg(short = 'n', long, value_name = "N", value_parser = options::degree)]
    degree: usize,
    /// List only the primitive ones
    #[arg(long)]
    primitive: bool,
    /// List only those whose roots form a normal basis
    #[arg(long)]
    normal: bool,
    /// List only those with exactly T nonzero terms
    #[arg(long, value_name = "T")]
    terms: Option<usize>,
    /// Stop after L of them
    #[arg(long, value_name = "L", value_parser = options::count)]
    limit: Option<u64>,
    /// List the I-th of K disjoint parts, I from 1
    #[arg(long, value_name = "I/K", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Keep the place of the search in this file, and go on from there if it exists
    #[arg(long, value_name = "FILE", requires = "output")]
    checkpoint: Option<PathBuf>,
    /// The file of the results, which is kept in step with --checkpoint
    #[arg(short, long, value_name = "FILE", requires = "checkpoint")]
    output: Option<PathBuf>,
    /// The least time between checkpoints [default: 5]
    #[arg(long, value_name = "SECONDS", requires = "checkpoint", value_parser = seconds)]
    checkpoint_every: Option<Duration>,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    common: Common,
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let (index, count) = text.split_once('/').ok_or("write it as I/K, such as 2/8")?;
    Ok((options::count(index)?, options::count(count)?))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("write a number of seconds, such as 60 or 0.5")
}

impl List {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        let session = Session::new(&self.common)?;
        let field = session.field(self.degree)?;
        let printer = Printer::new(&field, session.format)?;
        let mut search = Search::new(&field, self.degree)
            .with_budget(self.effort.budget())
            .with_factorizer(self.effort.factorizer());
        if self.primitive {
            search = search.primitive();
        }
        if self.normal {
            search = search.normal();
        }
        if let Some(terms) = self.terms {
            search = search.with_terms(terms);
        }
        if let Some((index, count)) = self.shard {
            search = search.with_shard(index, count);
        }
        let limit = self.limit.unwrap_or(u64::MAX);
        if let Some((output, checkpoint)) = self.output.as_ref().zip(self.checkpoint.as_ref()) {
            let listing = Listing::open(&search, session.format.name(), output, checkpoint)?
                .with_interval(self.checkpoint_every.unwrap_or(Listing::INTERVAL));
            let primes =
                self.primitive.then(|| listing.probable_primes().cloned().collect::<Vec<_>>());
            listing.run(limit, |line, f| {
                printer.writer.check(f)?;
                printer.result(line, f, primes.as_deref());
                Ok::<_, Failure>(())
            })?;
            return Ok(Status::Success);
        }
        let found = search.iter()?;
        let primes = self.primitive.then(|| found.probable_primes().cloned().collect::<Vec<_>>());
        printer.stream((0..limit).zip(found).map(|(_, f)| Ok(f?)), primes.as_deref())?;
        Ok(Status::Success)
    }
}
