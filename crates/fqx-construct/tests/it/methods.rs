//! Every method's output against Rabin's criterion, and what the methods promise besides.

use std::collections::HashSet;

use fqx_construct::{
    Error, Method, Plan, Technique, extension, field, irreducible, trial_and_error,
};
use fqx_field::testing::{dense_extension, prime, prime_below, tower};
use fqx_field::{FiniteField, Gf, Meter, Work};
use fqx_irreducibility::{Method as TestMethod, Test, Verdict, is_irreducible};
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn of_order(order: u64) -> Gf {
    let (base, degree) = fqx_construct::split_order(&order.into()).unwrap();
    if degree == 1 { base } else { dense_extension(&base, degree) }
}

fn fields() -> Vec<Gf> {
    let small = [2, 3, 4, 5, 7, 16, 27].map(of_order);
    small.into_iter().chain([prime_below(64, 59), prime_below(255, 19), tower()]).collect()
}

#[track_caller]
fn check(method: Method, field: &Gf, n: usize) {
    let f = method.construct(field, n, &mut seeded(n as u64)).unwrap();
    assert!(
        f.field() == field && f.is_monic() && f.degree() == Some(n),
        "{method}, {n}, {field:?}"
    );
    assert!(
        TestMethod::Rabin.test(&f, &mut seeded(0)).unwrap().is_irreducible(),
        "{method}, {f:?}"
    );
}

#[test]
fn small_degrees_are_irreducible() {
    for field in fields() {
        (1..=36).for_each(|n| check(Method::Auto, &field, n));
        (1..=18).for_each(|n| check(Method::Shoup, &field, n));
        (1..=6).for_each(|n| check(Method::Trial, &field, n));
    }
}

#[test]
#[ignore = "slow"]
fn every_degree_to_128_is_irreducible() {
    for field in fields() {
        for n in 1..=128 {
            check(Method::Auto, &field, n);
            check(Method::Shoup, &field, n);
            check(Method::Trial, &field, n);
        }
        for n in [169, 243, 256, 343, 625, 729] {
            check(Method::Auto, &field, n);
            check(Method::Shoup, &field, n);
        }
    }
}

#[test]
fn plans_of_every_technique_are_irreducible() {
    let mut seen = HashSet::new();
    let requests = [
        (2, 1009),
        (2, 1536),
        (2, 1155),
        (3, 404),
        (3, 512),
        (11, 343),
        (32, 125),
        (243, 625),
        (65_521, 420),
        (65_519, 243),
        (65_521, 2 * 1009),
    ];
    for (q, n) in requests {
        let field = of_order(q);
        let plan = Plan::new(&field, n).unwrap();
        assert_eq!(plan.degree(), n);
        assert_eq!(plan.to_string().lines().count(), plan.steps().len() + 1);
        seen.extend(plan.steps().iter().map(|step| std::mem::discriminant(&step.technique())));
        check(Method::Auto, &field, n);
    }
    use Technique::*;
    for technique in
        [Binomial, Dickson, ArtinSchreier, Isogenies, CountedIsogenies, Shoup, Inflation]
    {
        assert!(seen.contains(&std::mem::discriminant(&technique)), "{technique}");
    }
}

/// Runs of primes cross between the techniques for them, and between the routes to a Gauss period.
#[test]
fn prime_degrees_are_irreducible_across_the_crossovers() {
    let primes = |range: std::ops::Range<u64>| range.filter(|&r| fqx_integer::word::is_prime(r));
    for q in [2, 3, 7, 251, 65_521, (1 << 31) - 1, (1 << 44) - 17] {
        let field = of_order(q);
        for r in primes(60..400).step_by(5).chain(primes(1000..1040)) {
            let f = irreducible(&field, r as usize).unwrap();
            assert!(f.degree() == Some(r as usize) && is_irreducible(&f), "{field}, {r}");
        }
    }
    // Blocks have wider rows from here on.
    assert!(is_irreducible(&irreducible(&of_order(2), 32_779).unwrap()));
}

#[test]
fn the_search_for_a_curve_does_not_depend_on_the_threads() {
    let plan = Plan::new(&of_order((1 << 31) - 1), 3167).unwrap();
    assert_eq!(plan.steps()[0].technique(), Technique::CountedIsogenies);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| plan.construct())
    };
    assert!(on(1) == on(2) && on(1) == on(7));
}

/// The formulas of Theorems 19 and 20 as printed fail here. A reducible polynomial from them would
/// give reducible draws, or none.
#[test]
fn shoups_misprints_are_mended() {
    for (q, n) in [(3, 8), (2, 8), (3, 27), (5, 125), (7, 343), (4, 4), (16, 4), (27, 9)] {
        check(Method::Shoup, &of_order(q), n);
    }
}

/// These take the branch of Lemma 18 that interpolates norms.
#[test]
fn shoup_handles_roots_of_unity_of_high_degree() {
    for (q, n) in [(2, 37), (3, 29), (4, 59), (65_521, 47)] {
        check(Method::Shoup, &of_order(q), n);
    }
}

#[test]
fn shoup_draws_linearly_many_random_elements_and_trial_quadratically_many() {
    let drawn = |method: Method, n: usize| {
        let meter = Meter::new();
        for seed in 0..8 {
            method.construct(&prime(3).metered(&meter), n, &mut seeded(seed)).unwrap();
        }
        meter.count(Work::RandomElements) as usize / 8
    };
    for n in [23, 41, 60, 64, 81, 121] {
        assert!((n..8 * n).contains(&drawn(Method::Shoup, n)), "degree {n}");
    }
    assert!(drawn(Method::Trial, 64) > 64 * 64 / 4);
}

/// There are 18 irreducibles of degree 4 over GF(3) and of degree 7 over GF(2), 20 of degree 3 over
/// GF(4), and 9 of degree 6 over GF(2). The bounds are the 0.9999 quantiles.
#[test]
fn draws_pass_a_chi_square_test() {
    for (q, n, total, bound) in
        [(3, 4, 18, 47.6), (2, 7, 18, 47.6), (4, 3, 20, 50.8), (2, 6, 9, 31.8), (5, 1, 5, 23.5)]
    {
        let field = of_order(q);
        for &method in Method::ALL.iter().filter(|&&method| method != Method::Hilbert || q == 2) {
            let mut draws: Vec<_> =
                method.random(&field, n, 100 * total, &mut seeded(5)).unwrap().collect();
            draws.sort();
            let counts: Vec<_> = draws.chunk_by(Poly::eq).map(|equal| equal.len() as f64).collect();
            assert_eq!(counts.len(), total, "{method}");
            let statistic: f64 = counts.iter().map(|count| (count - 100.0).powi(2) / 100.0).sum();
            assert!(statistic < bound, "{method} over {field}: {statistic}");
        }
    }
}

#[test]
fn draws_depend_on_neither_the_threads_nor_the_count() {
    for method in [Method::Auto, Method::Trial, Method::Shoup] {
        let run = |threads: usize, count: usize| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                method
                    .random(&prime(65_521), 20, count, &mut seeded(1))
                    .unwrap()
                    .collect::<Vec<_>>()
            })
        };
        let draws = run(1, 40);
        assert_eq!(draws, run(3, 40));
        assert_eq!(draws[..1], run(2, 1));
    }
}

#[test]
fn distinct_polynomials_exhaust_a_small_field() {
    let field = prime(3);
    for method in [Method::Auto, Method::Trial, Method::Shoup] {
        let all: Vec<_> =
            method.distinct(&field, 4, 18, &mut seeded(2)).unwrap().map(Result::unwrap).collect();
        assert_eq!((all.len(), all.iter().collect::<HashSet<_>>().len()), (18, 18));
        assert!(all.iter().all(fqx_irreducibility::is_irreducible));
        assert_eq!(method.construct(&field, 4, &mut seeded(2)).as_ref(), Ok(&all[0]));
        let refusal = method.distinct(&field, 4, 19, &mut seeded(2)).err();
        assert_eq!(refusal, Some(Error::TooFew { available: 18, wanted: 19 }));
        assert_eq!(method.distinct(&field, 4, 0, &mut seeded(2)).unwrap().count(), 0);
    }
}

struct RejectAll;

impl Test for RejectAll {
    fn name(&self) -> &str {
        "reject-all"
    }

    fn check(&self, _: &Gf, _: usize) -> Result<(), fqx_irreducibility::Error> {
        Ok(())
    }

    fn run(&self, _: &Poly, _: &mut dyn Rng) -> Result<Verdict, fqx_irreducibility::Error> {
        Ok(Verdict::Reducible)
    }
}

#[test]
fn trial_and_error_takes_any_test() {
    let meter = Meter::new();
    let field = prime(5).metered(&meter);
    let f = trial_and_error(&field, 9, &TestMethod::Butler, &mut seeded(3)).unwrap();
    assert!(fqx_irreducibility::is_irreducible(&f) && meter.count(Work::Candidates) > 0);
    let refusal = trial_and_error(&field, 9, &RejectAll, &mut seeded(3));
    assert_eq!(refusal, Err(Error::TestAcceptsNothing { test: "reject-all".into() }));
}

#[test]
fn bad_requests_are_refused_at_once() {
    let two = Gf::binary();
    for &method in Method::ALL {
        assert_eq!(method.name().parse(), Ok(method));
        assert_eq!(method.construct(&two, 0, &mut seeded(0)), Err(Error::ZeroDegree));
        for degree in [Poly::MAX_DEGREE + 1, usize::MAX, 100_000_037] {
            if method != Method::Trial || degree > Poly::MAX_DEGREE {
                let refusal = method.construct(&two, degree, &mut seeded(0)).unwrap_err();
                assert!(refusal.to_string().contains("limit"), "{refusal}");
            }
        }
    }
    assert_eq!("quick".parse::<Method>(), Err(Error::UnknownMethod("quick".into())));
}

#[test]
fn an_extension_has_the_irreducible_as_its_modulus() {
    let base = field(7u8).unwrap();
    assert_eq!(Poly::modulus_of(&extension(&base, 10).unwrap()), irreducible(&base, 10).ok());
    assert_eq!(extension(&base, 10).unwrap().degree(), 10);
}
