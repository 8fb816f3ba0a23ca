//! Polynomials whose factors are known, over every kind of field.

use fqx_field::{Field, FiniteField, Gf, Meter, Work, testing};
use fqx_integer::word;
use fqx_irreducibility::{Method, is_irreducible, is_irreducible_after_sieve};
use fqx_poly::Poly;
use fqx_seq::{Bulk, FrobeniusMap};

use crate::{irreducible, rng};

#[test]
fn methods_agree_over_every_field() {
    use Method::{Auto, BenOr, Butler, HalfRange, Rabin, ShoupComposition, ShoupTrace};
    let rng = &mut rng();
    for field in testing::fields() {
        let [a, b, c, d] = [2, 3, 3, 6].map(|degree| irreducible(&field, degree, rng));
        let x = Poly::x(&field);
        for f in [&b * &c, &a * &b * &x, a.square(), &a * &d, b.square(), a, b, d] {
            let expected = BenOr.test(&f, rng).unwrap().is_irreducible();
            for method in [Auto, Rabin, ShoupComposition, ShoupTrace, Butler, HalfRange] {
                assert_eq!(
                    method.test(&f, rng).unwrap().is_irreducible(),
                    expected,
                    "{method}: {f:?}"
                );
            }
        }
    }
}

/// For a prime m, (x^m − 1)/(x − 1) has only factors whose degree is the order of q modulo m. These
/// are the hardest reducible inputs, and the shift makes them dense.
fn check_cyclotomic(p: u64, most: u64) {
    let field = testing::prime(p);
    for m in word::primes().take_while(|&m| m <= most).filter(|&m| m != p && m > 2) {
        let degree = word::multiplicative_order(p % m, m).unwrap() as usize;
        let f = Poly::from_integers(&field, vec![1; m as usize]);
        let f = f.compose(&(Poly::x(&field) + 1)).unwrap();
        let n = m as usize - 1;
        assert_eq!(is_irreducible(&f), degree == n, "p = {p}, m = {m}");
        assert_eq!(
            is_irreducible_after_sieve(&f, (degree - 1).min(9), &|_| Ok(None)),
            Ok(degree == n)
        );
        let modulus = f.ring();
        for d in [degree, 2 * degree, 15 * degree, n, degree + 1] {
            assert_eq!(
                FrobeniusMap::new(&modulus).has_only_degree(d, 0),
                Ok(d == degree),
                "{p}, {m}, {d}"
            );
        }
    }
}

#[test]
fn equal_degree_products_are_told_from_irreducibles() {
    for (p, most) in [(2, 700), (3, 340), (7, 150), (65_521, 220)] {
        check_cyclotomic(p, most);
    }
}

#[test]
#[ignore = "slow"]
fn equal_degree_products_are_told_from_irreducibles_at_higher_degrees() {
    for p in [2, 3, 5, 65_521] {
        check_cyclotomic(p, 2400);
    }
}

#[test]
fn sparse_polynomials_agree_with_ben_or() {
    let rng = &mut rng();
    for (p, n) in [(2, 233), (2, 210), (3, 97), (5, 60), (13, 41)] {
        let field = testing::prime(p);
        let trinomial = |k| {
            Poly::from_terms(&field, [(n, field.one()), (k, field.one()), (0, field.integer(-1))])
        };
        for f in (1..n).map(|k| trinomial(k).unwrap()) {
            assert_eq!(
                is_irreducible(&f),
                Method::BenOr.test(&f, rng).unwrap().is_irreducible(),
                "{f:?}"
            );
        }
    }
}

#[test]
fn every_route_gives_the_frobenius_image() {
    let rng = &mut rng();
    let twisted = testing::dense_extension(&testing::prime_below(61, 1), 3);
    for field in testing::fields().into_iter().chain([twisted]) {
        let modulus = Poly::random_monic(&field, 9, rng).ring();
        let mut frobenius = FrobeniusMap::new(&modulus);
        for k in [1u32, 7, 2, 23] {
            assert_eq!(
                frobenius.power_of_x(k as usize),
                modulus.pow_x(&field.order().pow(k)),
                "{field}"
            );
        }
    }
}

#[test]
fn a_proof_takes_few_compositions_and_a_root_takes_none() {
    let meter = Meter::new();
    let field = Gf::prime(65_521u32).unwrap().metered(&meter);
    let f = Poly::from_integers(&field, vec![1; 211]);
    assert!(!is_irreducible(&(&f * (Poly::x(&field) + 5))));
    assert_eq!(meter.count(Work::Compositions), 0);
    let f = irreducible(&field, 105, &mut rng());
    let before = meter.count(Work::Compositions);
    assert!(is_irreducible(&f));
    assert!((1..=24).contains(&(meter.count(Work::Compositions) - before)));
}

#[test]
fn low_degrees_agree_with_ben_or() {
    let rng = &mut rng();
    for field in testing::fields().iter().filter(|field| field.short().is_some()) {
        for degree in (2..=13usize).chain([16, 17, 21]) {
            // The worst reducible inputs have their least factor at the last degree that is searched.
            let [a, b, c] = [0, 1, 2].map(|i| irreducible(field, (degree + i).div_ceil(3), rng));
            assert!(!is_irreducible(&(&a * &b)) && !is_irreducible(&(&a * &b * &c)), "{field}");
            assert!(is_irreducible(&(c * -1)));
            let f = Poly::random_monic(field, degree, rng);
            assert_eq!(is_irreducible(&f), Method::BenOr.test(&f, rng).unwrap().is_irreducible());
        }
    }
}

#[test]
fn both_sides_of_the_low_degree_crossover_agree_with_ben_or() {
    let rng = &mut rng();
    for field in testing::tiny_fields().iter().filter(|field| field.short().is_some()) {
        let most = field.short().unwrap().max_degree();
        for degree in [most, most + 1] {
            assert!(is_irreducible(&irreducible(field, degree, rng)));
            let half = irreducible(field, degree / 2, rng);
            assert!(!is_irreducible(&(half * irreducible(field, degree.div_ceil(2), rng))));
        }
    }
}
