//! The product is the input, the factors are irreducible, and the methods agree.

use fqx_factor::{Method, degree_pattern, distinct_degree_with, roots};
use fqx_field::{Field, FiniteField, Gf, testing};
use fqx_poly::Poly;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{checked, rng};

fn check_every_stage(f: &Poly) {
    let result = checked(f, Method::ALL);
    let mut pattern: Vec<_> =
        result.factors().iter().map(|(g, e)| (g.degree().unwrap(), *e)).collect();
    pattern.sort_unstable();
    assert_eq!(degree_pattern(f).unwrap(), pattern);
    let parts = distinct_degree_with(f, Method::Berlekamp);
    assert_eq!(distinct_degree_with(f, Method::KaltofenShoup), parts);
    let linear = result.factors().iter().filter(|(g, _)| g.degree() == Some(1));
    let mut expected: Vec<_> = linear.map(|(g, e)| (-g.coefficient(0), *e)).collect();
    expected.sort_by(|a, b| f.field().compare(&a.0, &b.0));
    assert_eq!(roots(f).unwrap(), expected);
}

#[test]
fn random_products_of_powers() {
    for field in testing::fields().into_iter().chain(testing::tiny_fields()) {
        let config = Config {
            cases: 4,
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..Config::default()
        };
        let shapes = (any::<u64>(), prop::collection::vec((1..9usize, 1..7usize), 0..4));
        let law = |(seed, powers): (u64, Vec<(usize, usize)>)| {
            let rng = &mut rng(seed);
            let power = |(degree, e)| Poly::random_monic(&field, degree, rng).pow(e).unwrap();
            check_every_stage(&-Poly::product(&field, powers.into_iter().map(power)));
            Ok(())
        };
        TestRunner::new(config).run(&shapes, law).unwrap();
    }
}

#[test]
fn every_small_polynomial() {
    for field in testing::tiny_fields() {
        let q = u64::try_from(field.order()).unwrap();
        for number in 1..600u64 {
            let digits = (0..=number.ilog(q)).map(|i| number / q.pow(i) % q);
            checked(&Poly::from_numbers(&field, digits).unwrap(), Method::ALL);
        }
    }
}

fn check_random(field: &Gf, degree: usize, seeds: u64, methods: &[Method]) {
    for seed in 0..seeds {
        checked(&Poly::random_monic(field, degree + seed as usize, &mut rng(seed)), methods);
    }
}

#[test]
fn random_polynomials_that_take_giant_steps() {
    check_random(&Gf::binary(), 600, 6, Method::ALL);
    check_random(&testing::prime(3), 200, 6, Method::ALL);
    check_random(&testing::prime(65_521), 300, 6, &[Method::Berlekamp]);
    for field in testing::fields() {
        check_random(&field, 40, 1, &[Method::KaltofenShoup]);
    }
}

#[test]
#[ignore = "slow"]
fn larger_random_polynomials() {
    for field in testing::fields() {
        check_random(&field, 150, 8, &[Method::Berlekamp, Method::KaltofenShoup]);
    }
    for (p, degree) in [(2, 5000), (3, 1500), (65_521, 1500)] {
        check_random(&testing::prime(p), degree, 8, &[Method::Berlekamp]);
    }
}

#[test]
fn roots_of_unity() {
    for field in testing::tiny_fields().into_iter().chain([testing::prime(65_521)]) {
        for n in (1..26).chain([63, 80, 127, 210]) {
            checked(
                &(Poly::x(&field).pow(n).unwrap() - Poly::constant(&field, field.one())),
                Method::ALL,
            );
        }
    }
}
