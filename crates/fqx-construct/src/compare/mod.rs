//! Runs strategies on the same inputs, and reports their time, work, errors and growth.
//!
//! ```
//! use fqx_construct::compare::{Comparison, Input, Strategy};
//! use fqx_field::Work;
//! use fqx_irreducibility::Method;
//! # use rand_core::SeedableRng;
//! # let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(1);
//!
//! let report = Comparison::new(&fqx_construct::field(3u8)?, [32])
//!     .with_strategies([Method::BenOr, Method::Rabin].map(Strategy::test))
//!     .with_inputs([Input::Random])
//!     .run(rng)?;
//! let products = |row: usize| report.rows()[row].measurement().unwrap().work(Work::ModularProducts);
//! assert!(products(0) < products(1));
//! # Ok::<(), fqx_construct::Error>(())
//! ```

mod input;
mod report;
mod strategy;

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use fqx_field::{Gf, Meter};
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

pub use input::Input;
pub use report::{Measurement, Outcome, Report, Row};
pub use strategy::Strategy;

use crate::Error;
use input::Sample;

/// A comparison of strategies over one field, at several degrees.
#[derive(Clone, Debug)]
pub struct Comparison {
    field: Gf,
    degrees: Vec<usize>,
    strategies: Vec<Strategy>,
    inputs: Vec<Input>,
    samples: NonZeroUsize,
    allowance: Duration,
}

impl Comparison {
    /// All the tests that apply to `field`, on 9 inputs of each kind, with an allowance of 2 seconds.
    pub fn new(field: &Gf, degrees: impl IntoIterator<Item = usize>) -> Self {
        let mut degrees: Vec<_> = degrees.into_iter().collect();
        degrees.sort_unstable();
        degrees.dedup();
        Self {
            field: field.clone(),
            degrees,
            strategies: Strategy::tests(field),
            inputs: Input::ALL.to_vec(),
            samples: const { NonZeroUsize::new(9).unwrap() },
            allowance: Duration::from_secs(2),
        }
    }

    /// Compares these strategies.
    pub fn with_strategies(self, strategies: impl IntoIterator<Item = Strategy>) -> Self {
        Self { strategies: strategies.into_iter().collect(), ..self }
    }

    /// Gives tests and factoring these kinds of input. Constructions take none.
    pub fn with_inputs(self, inputs: impl IntoIterator<Item = Input>) -> Self {
        Self { inputs: inputs.into_iter().collect(), ..self }
    }

    /// Makes each row from this many runs, each on an input of its own.
    pub fn with_samples(self, samples: NonZeroUsize) -> Self {
        Self { samples, ..self }
    }

    /// Gives each row this long for all its runs. A strategy that needs more is stopped at its next
    /// counted operation, and is not run at higher degrees on that kind of input.
    pub fn with_allowance(self, allowance: Duration) -> Self {
        Self { allowance, ..self }
    }

    /// Runs the comparison. The inputs, the work and the verdicts depend only on `rng`.
    ///
    /// # Errors
    /// If a degree is 0, or the inputs of one row together are above the limit on a polynomial.
    pub fn run<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Report, Error> {
        for &degree in &self.degrees {
            crate::check_degree(&self.field, degree)?;
            Poly::check_limits(&self.field, degree.saturating_mul(self.samples.get()))?;
        }
        let seed = ChaCha8Rng::from_rng(rng).get_seed();
        let mut rows = Vec::new();
        for input in self.inputs.iter().copied().map(Some).chain([None]) {
            let takes_it = |strategy: &&Strategy| strategy.takes_input() == input.is_some();
            let strategies: Vec<_> = self.strategies.iter().filter(takes_it).collect();
            let mut dropped = HashSet::new();
            for &degree in &self.degrees {
                // A stream of its own keeps a row the same whatever else is compared.
                let mut rng = ChaCha8Rng::from_seed(seed);
                rng.set_stream((degree as u64) << 8 | input.map_or(0, |input| input as u64 + 1));
                let wanted = if dropped.len() < strategies.len() { self.samples.get() } else { 0 };
                let Some(samples) = input::draw(input, &self.field, degree, wanted, &mut rng)?
                else {
                    continue;
                };
                for (index, strategy) in strategies.iter().enumerate() {
                    let outcome = match dropped.contains(&index) {
                        true => Outcome::Dropped,
                        false => self.measure(strategy, degree, &samples, rng.clone()),
                    };
                    if !matches!(outcome, Outcome::Measured(_)) {
                        dropped.insert(index);
                    }
                    rows.push(Row::new(strategy, input, degree, outcome));
                }
            }
        }
        Ok(Report::new(rows))
    }

    fn measure(
        &self,
        strategy: &Strategy,
        degree: usize,
        samples: &[Option<Sample>],
        mut rng: ChaCha8Rng,
    ) -> Outcome {
        let meter = Meter::new();
        let field = self.field.metered(&meter);
        let runs = meter.within(self.allowance, || {
            let (begun, mut times, mut wrong) = (Instant::now(), Vec::new(), 0);
            for sample in samples {
                let sample = sample.as_ref().map(|sample| sample.over(&field));
                let start = Instant::now();
                match strategy.run(&field, degree, sample.as_ref(), &mut rng) {
                    Ok(right) => wrong += usize::from(!right),
                    Err(reason) => return Outcome::Refused(reason),
                }
                times.push(start.elapsed());
                if begun.elapsed() > self.allowance {
                    return Outcome::OutOfTime;
                }
            }
            Outcome::Measured(Measurement::new(times, wrong, meter.clone()))
        });
        runs.unwrap_or(Outcome::OutOfTime)
    }
}
