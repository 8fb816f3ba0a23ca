//! All monic polynomials of small degree, against a sieve and against Gauss's count.

use std::collections::HashSet;

use fqx_field::{FiniteField, Gf, testing};
use fqx_integer::word::{divisors, mobius};
use fqx_irreducibility::{Method, Test, Verdict};
use fqx_poly::Poly;

use crate::{all_monic, rng};

fn check_all(field: &Gf, most: u64) {
    let (q, rng) = (u64::try_from(field.order()).unwrap(), &mut rng());
    for n in (1..).take_while(|&n| q.pow(n) <= most) {
        let products =
            |d| all_monic(field, d).flat_map(move |a| all_monic(field, n - d).map(move |b| &a * b));
        let reducible: HashSet<Poly> = (1..=n / 2).flat_map(products).collect();
        let term = |d: u64| i64::from(mobius(d)) * q.pow(n / d as u32) as i64;
        let count = divisors(n.into()).into_iter().map(term).sum::<i64>() / i64::from(n);
        for method in Method::ALL.iter().filter(|method| method.check(field, n as usize).is_ok()) {
            let mut passed = 0;
            for f in all_monic(field, n) {
                let verdict = method.test(&f, rng).unwrap();
                let liar =
                    *method == Method::Fermat && !verdict.is_certain() && reducible.contains(&f);
                assert!(
                    liar || verdict.is_irreducible() != reducible.contains(&f),
                    "{method}: {f:?}"
                );
                passed += i64::from(verdict.is_irreducible() && !liar);
            }
            assert_eq!(passed, count, "{method} at degree {n} over {field}");
        }
    }
}

#[test]
fn every_test_agrees_with_the_mobius_count() {
    testing::tiny_fields().iter().for_each(|field| check_all(field, 730));
}

#[test]
#[ignore = "slow"]
fn every_test_agrees_with_the_mobius_count_at_higher_degrees() {
    testing::tiny_fields().iter().for_each(|field| check_all(field, 7000));
}

#[test]
fn constants_are_neither_and_units_do_not_matter() {
    let (field, rng) = (testing::prime(7), &mut rng());
    for method in Method::ALL {
        let mut verdict =
            |c: &[i64]| method.test(&Poly::from_integers(&field, c.to_vec()), rng).unwrap();
        assert_eq!([verdict(&[]), verdict(&[3])], [Verdict::Constant; 2]);
        assert_eq!([verdict(&[0, 3]), verdict(&[2, 5])], [Verdict::Irreducible; 2]);
        assert!(verdict(&[3, 0, 3]).is_irreducible(), "{method}");
        assert_eq!(verdict(&[3, 0, 6, 0, 3]), Verdict::Reducible, "{method}");
    }
}

#[test]
fn methods_are_parsed_by_name() {
    for method in Method::ALL {
        assert_eq!(method.to_string().parse(), Ok(*method));
    }
    assert!("benor".parse::<Method>().unwrap_err().to_string().contains("ben-or"));
}
