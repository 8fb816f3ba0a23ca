//! Factoring against trial division, known factors and algebraic laws.

mod known;
mod laws;
mod low_degree;
mod outside_field;
mod roots;
mod stages;
mod threads;

use fqx_factor::{Factorization, Method, factor, factor_with};
use fqx_field::Gf;
use fqx_poly::Poly;
use fqx_seq::defines_field;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn irreducible(field: &Gf, degree: usize, rng: &mut ChaCha8Rng) -> Poly {
    let candidates = std::iter::repeat_with(|| Poly::random_monic(field, degree, rng));
    candidates.into_iter().find(|f| defines_field(field, f.seq()).unwrap()).unwrap()
}

/// The default factorisation, checked by its definition and against `methods`.
fn checked(f: &Poly, methods: &[Method]) -> Factorization {
    let result = factor(f).unwrap();
    assert_eq!(&result.product(), f);
    assert!(result.factors().is_sorted_by(|a, b| a.0 < b.0), "{f:?}");
    for (factor, _) in result.factors() {
        assert!(
            factor.is_monic() && defines_field(f.field(), factor.seq()).unwrap(),
            "{factor} in {f:?}"
        );
    }
    for &method in methods {
        assert_eq!(factor_with(f, method, &mut rng(9)).unwrap(), result, "{method}: {f:?}");
    }
    result
}
