//! Each route to the roots, on polynomials whose roots are known.

use std::collections::BTreeMap;

use fqx_factor::{Method, roots};
use fqx_field::testing::{dense_extension, extension, prime, prime_below};
use fqx_field::{Element, Field, FiniteField, Gf};
use fqx_poly::Poly;

use crate::{checked, irreducible, rng};

/// Checks the roots of `cofactor`, which has none, times the factors of `chosen`.
fn check(cofactor: &Poly, chosen: &[Element]) {
    let (field, mut expected) = (cofactor.field(), BTreeMap::new());
    chosen.iter().for_each(|root| *expected.entry(root.clone()).or_insert(0) += 1);
    let f = Poly::from_roots(field, chosen.iter().cloned()) * cofactor;
    assert!(roots(&f).unwrap() == Vec::from_iter(expected), "{} roots in {field}", chosen.len());
}

/// Random roots alone, then with repeats, zero and other factors, and small roots.
fn check_counts(field: &Gf, counts: &[usize]) {
    let rng = &mut rng(3);
    let quadratic = irreducible(field, 2, rng);
    let cofactor = quadratic.square() * irreducible(field, 3, rng);
    for &count in counts {
        let mut chosen: Vec<_> = (0..count).map(|_| field.random(rng)).collect();
        check(&Poly::one(field), &chosen);
        check(&cofactor, &chosen);
        check(&cofactor.pow(count / 4).unwrap(), &chosen[..count.min(3)]);
        chosen.extend_from_within(..count.div_ceil(3));
        chosen.push(field.zero());
        check(&quadratic, &chosen);
        check(&Poly::one(field), &Vec::from_iter(field.elements().skip(1).take(count)));
    }
}

#[test]
fn primes_with_many_square_roots_of_unity() {
    for p in [97, 257, 12_289, 65_537, 119 << 23 | 1, 127 << 24 | 1, 29 << 57 | 1] {
        check_counts(&prime(p), &[1, 2, 3, 8, 9, 24, 25, 100, 101, 128, 255, 700]);
    }
}

#[test]
fn primes_of_a_byte_and_the_next() {
    for p in [3, 5, 23, 29, 251, 257] {
        check_counts(&prime(p), &[1, 2, 8, 9, 30, 400]);
    }
}

#[test]
fn primes_with_other_roots_of_unity() {
    for p in [(1 << 61) - 1, 0xffff_ffff_0000_0001, 65_521] {
        check_counts(&prime(p), &[2, 3, 7, 8, 15, 16, 40, 300]);
    }
    // In classes first.
    let (field, rng) = (prime((1 << 31) - 1), &mut rng(1));
    check(&Poly::one(&field), &Vec::from_iter((0..4000).map(|_| field.random(rng))));
}

#[test]
fn large_primes_and_those_with_few_roots_of_unity() {
    for field in [prime(1_000_000_007), prime_below(127, 1), prime_below(255, 19)] {
        check_counts(&field, &[2, 3, 4, 9, 50]);
    }
}

#[test]
fn odd_extensions() {
    let small = [(3, 2), (3, 5), (7, 2), (3, 13), (257, 2), ((1 << 31) - 1, 3), (15 << 27 | 1, 4)];
    let fields = small.map(|(p, k)| dense_extension(&prime(p), k));
    for field in fields.into_iter().chain([extension(&prime_below(127, 1), &[1, 0])]) {
        check_counts(&field, &[2, 3, 9, 33]);
    }
    // Too many elements, and too many coefficients, to try one by one.
    check_counts(&dense_extension(&prime(3), 8), &[20, 250]);
    check_counts(&dense_extension(&prime(3), 4), &[200]);
}

#[test]
fn binary_fields() {
    for k in [1, 2, 3, 4, 8, 13, 16, 25, 32, 63, 64] {
        check_counts(&dense_extension(&Gf::binary(), k), &[1, 2, 3, 4, 5, 16, 17, 129]);
    }
    for k in [67, 128] {
        check_counts(&dense_extension(&Gf::binary(), k), &[0, 1, 2, 3, 20]);
    }
    check_counts(&dense_extension(&Gf::binary(), 27), &[640, 641]);
}

#[test]
fn roots_that_all_have_one_image() {
    for (p, n) in [(119 << 23 | 1, 512), ((1 << 61) - 1, 450), (65_521, 1260)] {
        let field = prime(p);
        let found = roots(&(Poly::x(&field).pow(n).unwrap() - 1)).unwrap();
        assert!(found.len() == n && found.is_sorted_by(|a, b| a < b));
        assert!(found.iter().all(|(root, times)| root.pow(n).is_one() && *times == 1));
    }
}

/// The default methods work by logarithms up to order 2^16 and degree 112, and the named ones never do.
#[test]
fn small_odd_extensions_factor_alike_by_logarithms() {
    let rng = &mut rng(5);
    for (p, k) in [(3, 2), (3, 3), (5, 2), (7, 3), (3, 10), (251, 2), (257, 2)] {
        let field = dense_extension(&prime(p), k);
        for n in (1..=12).chain([33]).chain([112, 113].into_iter().filter(|_| k != 3)) {
            let f = Poly::random_monic(&field, n, rng);
            checked(&f, &[Method::KaltofenShoup]);
            if n <= 6 {
                let twins = irreducible(&field, n, rng) * irreducible(&field, n, rng);
                checked(&(f.pow(3).unwrap() * twins), &[Method::KaltofenShoup]);
            }
        }
        // Every coordinate of every coefficient is p − 1.
        let top = field.element(field.order() - 1u8).unwrap();
        checked(&Poly::new(&field, vec![top; 70]), &[Method::KaltofenShoup]);
    }
}
