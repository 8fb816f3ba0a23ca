//! Products whose factors are known beforehand.

use std::collections::BTreeSet;

use fqx_factor::{Method, degree_pattern, factor, roots};
use fqx_field::{FiniteField, Gf, testing};
use fqx_integer::word::{divisors, mobius};
use fqx_poly::Poly;

use crate::{checked, irreducible, rng};

#[test]
fn all_irreducibles_whose_degree_divides_k() {
    for field in testing::tiny_fields() {
        let q = u64::try_from(field.order()).unwrap();
        let (k, x) = (300u64.ilog(q), Poly::x(&field));
        let f = x.pow(q.pow(k) as usize).unwrap() - x;
        let count = |d: u64| {
            let term = |e: u64| i64::from(mobius(d / e)) * q.pow(e as u32) as i64;
            divisors(d).into_iter().map(term).sum::<i64>() as usize / d as usize
        };
        let pattern = divisors(k.into()).into_iter().flat_map(|d| vec![(d as usize, 1); count(d)]);
        assert_eq!(degree_pattern(&f).unwrap(), pattern.collect::<Vec<_>>());
        checked(&f, Method::ALL);
    }
}

/// Cofactors that look irreducible for as long as possible, and several factors in one interval.
#[test]
fn factors_of_equal_and_of_neighbouring_degrees() {
    let rng = &mut rng(1);
    for field in [Gf::binary(), testing::prime(3), testing::prime(65_521)] {
        for degrees in
            [&[60; 2][..], &[40; 3], &[30, 30, 60], &[20, 21, 22, 23, 24, 25], &[7; 12], &[3, 127]]
        {
            let factors: BTreeSet<_> =
                degrees.iter().map(|&d| irreducible(&field, d, rng)).collect();
            let result =
                checked(&Poly::product(&field, factors.iter().cloned()), &[Method::KaltofenShoup]);
            assert_eq!(
                result.into_factors(),
                factors.into_iter().map(|g| (g, 1)).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn a_large_cofactor_with_equal_factors_is_not_taken_for_irreducible() {
    // For a prime m, every factor of (x^m − 1)/(x − 1) has the order of q modulo m as its degree.
    for (p, m) in
        [(2, 1031), (2, 1051), (3, 503), (3, 499), (65_521, 401), (65_521, 409), (65_521, 421)]
    {
        let d = fqx_integer::word::multiplicative_order(p % m, m).unwrap() as usize;
        let f = Poly::from_integers(&testing::prime(p), vec![1; m as usize]);
        assert_eq!(degree_pattern(&f).unwrap(), vec![(d, 1); (m as usize - 1) / d]);
    }
}

#[test]
fn polynomials_that_split_completely() {
    let rng = &mut rng(2);
    let quadratic = testing::dense_extension(&testing::dense_extension(&Gf::binary(), 16), 2);
    let more =
        [testing::prime(3 << 30 | 1), testing::dense_extension(&Gf::binary(), 60), quadratic];
    for field in testing::fields().into_iter().chain(more) {
        for count in [2, 3, 30] {
            let numbers: BTreeSet<_> =
                (0..count).map(|_| field.number(&field.random(rng))).collect();
            let expected: Vec<_> =
                numbers.iter().map(|n| (field.numbered(n).unwrap(), 1)).collect();
            let f = Poly::from_roots(&field, expected.iter().map(|(root, _)| root.clone()));
            assert_eq!(roots(&f).unwrap(), expected, "{field}");
        }
    }
}

#[test]
fn high_multiplicities() {
    for field in [Gf::binary(), testing::prime(3), testing::tower(), testing::prime(65_521)] {
        let [a, b, c, d] = [1, 2, 3, 4].map(|degree| irreducible(&field, degree, &mut rng(4)));
        for exponents in [[1000, 27, 64, 6], [81, 82, 3, 1], [5, 5, 96, 96]] {
            let expected: Vec<_> = [&a, &b, &c, &d].into_iter().cloned().zip(exponents).collect();
            let f = Poly::product(&field, expected.iter().map(|(g, e)| g.pow(*e).unwrap()));
            assert_eq!(factor(&f).unwrap().factors(), expected);
        }
    }
}
