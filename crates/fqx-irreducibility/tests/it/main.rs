//! Every test against counting, trial division and polynomials of known shape.

mod counts;
mod outside_field;
mod probable;
mod shapes;

use fqx_field::{FiniteField, Gf};
use fqx_irreducibility::Method;
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(7)
}

/// Every monic polynomial of that degree.
fn all_monic(field: &Gf, degree: u32) -> impl Iterator<Item = Poly> {
    let q = u64::try_from(field.order()).unwrap();
    (q.pow(degree)..2 * q.pow(degree))
        .map(move |number| (0..=degree).map(move |i| number / q.pow(i) % q))
        .map(|digits| Poly::from_numbers(field, digits).unwrap())
}

/// A random irreducible polynomial, by a test that shares no chain with the default one.
fn irreducible(field: &Gf, degree: usize, rng: &mut ChaCha8Rng) -> Poly {
    loop {
        let f = Poly::random_monic(field, degree, rng);
        if Method::BenOr.test(&f, rng).unwrap().is_irreducible() {
            return f;
        }
    }
}
