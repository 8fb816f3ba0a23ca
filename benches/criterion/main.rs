//! The criterion benchmarks. Run them with `cargo xtask bench [FILTER]`.

mod arithmetic;
mod construction;
mod factoring;
mod irreducibility;
mod kernels;

use std::time::Duration;

use criterion::Criterion;
use fqx::Gf;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

/// A field of each representation, with a degree at which work on it takes a comparable time.
const FIELDS: [(&str, usize); 8] = [
    ("2", 8000),
    ("3", 2000),
    ("65521", 2000),
    ("2^60-93", 1000),
    ("2^255-19", 300),
    ("2^8", 600),
    ("3^5", 300),
    ("(2^31-1)^2", 300),
];

fn field(order: &str) -> Gf {
    let order = fqx::text::parse_integer(order).expect("an integer");
    fqx::construct::field(order.into_parts().1).expect("a prime power")
}

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    kernels::run(&mut criterion);
    arithmetic::run(&mut criterion);
    irreducibility::run(&mut criterion);
    factoring::run(&mut criterion);
    construction::run(&mut criterion);
    criterion.final_summary();
}
