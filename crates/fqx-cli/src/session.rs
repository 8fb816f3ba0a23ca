//! What the common options set up: threads, the field, a reader, generators and progress.

use fqx::text::{self, Format, Reader};
use fqx::{Gf, Poly};
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

use crate::catalog::Announcing;
use crate::failure::Failure;
use crate::options::Common;
use crate::progress;

pub(crate) struct Session {
    /// Reads over the field, if one was given.
    pub(crate) reader: Reader,
    pub(crate) format: Format,
    field: Option<Gf>,
    seed: Option<[u8; 32]>,
    threads: Option<usize>,
}

impl Session {
    pub(crate) fn new(options: &Common) -> Result<Self, Failure> {
        let threads = options.threads.map(usize::from);
        // Otherwise rayon starts its pool when it is first needed.
        if let Some(threads) = threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
            if threads == 1 { pool.use_current_thread() } else { pool }.build_global()?;
        }
        progress::start();
        let mut reader = Reader::new().with_catalog(Announcing::default());
        if let Some(integers) = options.integers {
            reader = reader.with_integers(integers);
        }
        let read = |order: &String| reader.read_field(order, &options.modulus);
        let field =
            options.field.as_ref().map(read).transpose().map_err(|e| bad_field(options, e))?;
        if let Some(field) = &field {
            reader = reader.with_field(field);
        }
        Ok(Self { reader, format: options.format, field, seed: options.seed, threads })
    }

    pub(crate) fn given_field(&self) -> Option<&Gf> {
        self.field.as_ref()
    }

    /// The field, for work on polynomials of that degree.
    pub(crate) fn field(&self, degree: usize) -> Result<Gf, Failure> {
        let field = self.field.as_ref().ok_or_else(no_field)?;
        Poly::check_limits(field, degree)?;
        Ok(progress::metered(field, degree).unwrap_or_else(|| field.clone()))
    }

    /// The generator for the input with that index. Without a seed it is the same in every run.
    pub(crate) fn rng(&self, index: u64) -> ChaCha20Rng {
        let mut rng = ChaCha20Rng::from_seed(self.seed.unwrap_or_default());
        rng.set_stream(index);
        rng
    }

    /// A generator that differs from run to run, unless there is a seed.
    pub(crate) fn fresh_rng(&self) -> Result<ChaCha20Rng, Failure> {
        if self.seed.is_some() {
            return Ok(self.rng(0));
        }
        let mut seed = [0; 32];
        getrandom::fill(&mut seed).map_err(|error| Failure::new(error).within("no random seed"))?;
        Ok(ChaCha20Rng::from_seed(seed))
    }

    /// Starts the pool, unless `--threads` has settled it.
    pub(crate) fn threads(&self) -> usize {
        self.threads.unwrap_or_else(rayon::current_num_threads)
    }
}

pub(crate) fn no_field() -> Failure {
    Failure::new("no field is given").with_hint("pass -q/--field")
}

/// An error in `--field`, which is line 1, or in the `--modulus` that follow it.
pub(crate) fn bad_field(options: &Common, error: text::Error) -> Failure {
    let option = if error.line() == 1 { "--field" } else { "--modulus" };
    let text = options.field.iter().chain(&options.modulus).nth(error.line() - 1);
    let failure = Failure::from(error.cause().clone());
    let failure = failure.pointing_at(text.map_or("", String::as_str), error.column());
    failure.within(format_args!("{option}, column {}", error.column()))
}
