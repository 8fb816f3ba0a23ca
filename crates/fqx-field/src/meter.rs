//! Counts of work that do not depend on the machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// A kind of work that a [`Meter`] counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Work {
    /// Products and squares modulo a polynomial, those inside compositions included.
    ModularProducts,
    /// Modular compositions and power projections.
    Compositions,
    /// Runs of Euclid's algorithm: gcds, modular inverses, resultants and recurrences.
    Gcds,
    /// Candidates that a search tried.
    Candidates,
    /// Random field elements drawn.
    RandomElements,
}

/// Counts the work done through a field handle from [`Gf::metered`](crate::Gf::metered).
///
/// Clones share their counts, so another thread can watch progress.
///
/// ```
/// # use fqx_field::{FiniteField, Gf, Meter, Work};
/// # use rand_core::SeedableRng;
/// let meter = Meter::new();
/// let field = Gf::prime(7u8)?.metered(&meter);
/// field.random(&mut rand_chacha::ChaCha8Rng::seed_from_u64(1));
/// assert_eq!(meter.count(Work::RandomElements), 1);
/// # Ok::<(), fqx_field::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Meter(Arc<[AtomicU64; Work::RandomElements as usize + 1]>);

impl Meter {
    /// A meter with every count at zero.
    pub fn new() -> Self {
        Self::default()
    }

    /// How much of that work has been done so far.
    pub fn count(&self, work: Work) -> u64 {
        self.0[work as usize].load(Ordering::Relaxed)
    }

    pub(crate) fn record(&self, work: Work, amount: usize) {
        self.0[work as usize].fetch_add(amount as u64, Ordering::Relaxed);
    }
}
