//! What the common options set up: threads, the field, a reader, generators and progress.

use std::convert::Infallible;

use fqx::text::{self, Format, Reader};
use fqx::{Gf, Poly};
use rand_chacha::ChaCha12Rng;
use rand_core::{SeedableRng, TryRng};

use crate::catalog::Announcing;
use crate::failure::Failure;
use crate::options::Common;
use crate::progress;

pub(crate) struct Session {
    /// Reads over the field, if one was given.
    pub(crate) reader: Reader,
    pub(crate) format: Format,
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
        if let Some(order) = &options.field {
            reader = reader
                .with_field_text(order, &options.modulus)
                .map_err(|e| bad_field(["--field", "--modulus"], order, &options.modulus, e))?;
        }
        Ok(Self { reader, format: options.format, seed: options.seed, threads })
    }

    pub(crate) fn given_field(&self) -> Option<&Gf> {
        self.reader.field()
    }

    /// The field, for work on polynomials of that degree.
    pub(crate) fn field(&self, degree: usize) -> Result<Gf, Failure> {
        let field = self.given_field().ok_or_else(no_field)?;
        Poly::check_limits(field, degree)?;
        Ok(progress::metered(field, degree).unwrap_or_else(|| field.clone()))
    }

    /// A generator that is the same in every run.
    pub(crate) fn rng(&self) -> Generator {
        Generator { seed: self.seed.unwrap_or_default(), stream: 0, state: None }
    }

    /// A generator that differs from run to run, unless there is a seed.
    pub(crate) fn fresh_rng(&self) -> Result<Generator, Failure> {
        let mut rng = self.rng();
        if self.seed.is_none() {
            getrandom::fill(&mut rng.seed)
                .map_err(|error| Failure::new(error).within("no random seed"))?;
        }
        Ok(rng)
    }

    pub(crate) fn has_one_thread(&self) -> bool {
        self.threads == Some(1)
    }

    /// Starts the pool, unless `--threads` has settled it.
    pub(crate) fn threads(&self) -> usize {
        self.threads.unwrap_or_else(rayon::current_num_threads)
    }
}

/// One of the streams of a seed. It costs nothing until it is drawn from, as most inputs never do.
#[derive(Clone, Debug)]
pub(crate) struct Generator {
    seed: [u8; 32],
    stream: u64,
    state: Option<ChaCha12Rng>,
}

impl Generator {
    /// Goes to the start of that stream.
    pub(crate) fn select(&mut self, stream: u64) {
        self.stream = stream;
        self.state = None;
    }

    #[inline]
    fn state(&mut self) -> &mut ChaCha12Rng {
        self.state.get_or_insert_with(|| {
            let mut state = ChaCha12Rng::from_seed(self.seed);
            state.set_stream(self.stream);
            state
        })
    }
}

impl TryRng for Generator {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.state().try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.state().try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.state().try_fill_bytes(bytes)
    }
}

pub(crate) fn no_field() -> Failure {
    Failure::new("no field is given").with_hint("pass -q/--field")
}

/// An error in the `order` of a field, which is line 1, or in the `moduli` that follow it. `options` name the two.
pub(crate) fn bad_field(
    options: [&str; 2],
    order: &str,
    moduli: &[String],
    error: text::Error,
) -> Failure {
    match error.line().checked_sub(2).and_then(|index| moduli.get(index)) {
        Some(modulus) => Failure::in_option(options[1], modulus, error),
        None => Failure::in_option(options[0], order, error),
    }
}
