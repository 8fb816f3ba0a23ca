//! Long calls report their progress, and end in `Stopped` when they are cancelled.

use std::time::Duration;

use fqx_construct::compare::Comparison;
use fqx_construct::{Embedding, Error, Method, Search, conway_with, field, irreducible, sparse};
use fqx_field::testing::{prime, prime_below};
use fqx_field::{Control, Stopped};
use fqx_integer::{Budget, Factorizer};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

/// Cancels `work` when it first reports that `stage`.
#[track_caller]
fn check<T>(stage: &'static str, work: impl FnOnce(&mut ChaCha8Rng) -> Result<T, Error>) {
    let control = Control::new().with_timeout(Duration::from_secs(60));
    let flag = control.clone();
    let control = control.with_progress(move |at| {
        if at.stage() == stage {
            flag.cancel();
        }
    });
    let outcome = control.run(|| work(&mut ChaCha8Rng::seed_from_u64(1)));
    assert_eq!(outcome.err(), Some(Error::Stopped(Stopped::Cancelled)), "{stage}");
}

#[test]
fn every_kind_of_work_reports_its_progress_and_stops() {
    let (small, large) = (prime(3), prime_below(255, 19));
    check("steps of the plan", |_| irreducible(&small, 1_000_003));
    check("primes", |_| irreducible(&prime_below(521, 1), 1637));
    check("curves tried", |_| irreducible(&prime_below(60, 93), 100_003));
    check("traces", |_| irreducible(&prime(2), 4099));
    check("candidates tried", |_| sparse(&small, 100_003));
    check("candidates tried", |_| Search::new(&large, 1000).normal().first());
    check("candidates tried", |rng| Method::Trial.construct(&large, 1000, rng));
    check("norms", |rng| Method::Shoup.construct(&small, 211, rng));
    check("evaluating the roots", |rng| Method::Hilbert.construct(&small, 100, rng));
    check("draws", |rng| Method::Auto.distinct(&small, 99, 9, rng)?.collect::<Result<Vec<_>, _>>());
    check("rows compared", |rng| Comparison::new(&small, [10]).run(rng));
    check("degrees split off", |_| {
        Embedding::new(&field(1u128 << 100)?, &fqx_construct::extension(&prime(2), 200)?)
    });
    let (budget, factorizer) = (Budget::new(1 << 40), Factorizer::new());
    check("candidates tried", |_| conway_with(&prime(1_000_003), 4, budget, &factorizer));
}

#[test]
fn draws_go_on_with_the_same_run_after_a_stop() {
    let draws = || Method::Auto.random(&prime(5), 6, 2000, &mut ChaCha8Rng::seed_from_u64(1));
    let (mut stopped, mut drawn, mut stops) = (draws().unwrap(), Vec::new(), 0);
    let expired = Control::new().with_timeout(Duration::ZERO);
    while stopped.len() > 0 {
        let next = expired.run(|| stopped.try_next());
        stops += usize::from(next.is_err());
        drawn.extend(next.unwrap_or_else(|_| stopped.next()));
    }
    assert!(stops > 1 && draws().unwrap().eq(drawn));
}
