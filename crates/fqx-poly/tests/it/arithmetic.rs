use fqx_field::{Field, FiniteField, Gf, testing};
use fqx_poly::{Error, Poly};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand_core::SeedableRng;

use crate::reference::{self, fields_and_lengths, rng};

#[test]
fn products_match_the_schoolbook() {
    let rng = &mut rng();
    for (field, len) in fields_and_lengths() {
        let largest = field.element(field.order() - 1u8).unwrap();
        let extreme = Poly::new(&field, vec![largest; len]);
        assert_eq!(extreme.square(), reference::product(&extreme, &extreme));
        for other in [1, len / 3, len] {
            let (a, b) = (Poly::random(&field, len, rng), Poly::random(&field, other, rng));
            assert_eq!(&a * &b, reference::product(&a, &b));
        }
    }
}

#[test]
fn division_recovers_quotient_and_remainder() {
    let rng = &mut rng();
    for (field, len) in fields_and_lengths() {
        let b = Poly::random(&field, len, rng) + Poly::random_monic(&field, len - 1, rng);
        let Some(degree) = b.degree() else { continue };
        for quotient_len in [0, 1, 2, len / 2, len, len + 1, 5 * len] {
            let (q, r) =
                (Poly::random(&field, quotient_len, rng), Poly::random(&field, degree, rng));
            let a = &q * &b + &r;
            assert_eq!((&a / &b, &a % &b), (q.clone(), r.clone()));
            assert_eq!(a.div_rem(&b), Ok((q, r)));
        }
    }
}

#[test]
fn euclid_matches_single_steps() {
    let rng = &mut rng();
    for (field, len) in fields_and_lengths() {
        let mut random = |len: usize| Poly::random(&field, len, rng);
        let common = random(len / 2 + 1);
        // Inflation makes every quotient long.
        let pairs = [
            (random(2 * len), random(2 * len)),
            (random(len / 2), random(2 * len)),
            (random(len) * &common, random(len + 1) * &common),
            (random(5).inflate(len / 2 + 1).unwrap(), random(4).inflate(len / 2 + 1).unwrap()),
        ];
        for (a, b) in pairs {
            let (gcd, resultant) = reference::gcd_and_resultant(&a, &b);
            assert_eq!(a.gcd(&b), gcd);
            let (g, s, t) = a.extended_gcd(&b);
            assert_eq!((&g, &(&s * &a + &t * &b)), (&gcd, &gcd));
            if !a.is_zero() && !b.is_zero() {
                assert_eq!(a.resultant(&b), resultant);
                assert!(s.is_constant() || (&s * &g).degree() < b.degree());
            }
        }
    }
}

#[test]
fn recurrences_are_the_shortest() {
    let rng = &mut rng();
    for (field, len) in fields_and_lengths() {
        for zeros in [0, len / 3, len - 1, len] {
            let term = |i: usize| if i < zeros { field.zero() } else { field.random(rng) };
            let terms: Vec<_> = (0..len).map(term).collect();
            let recurrence = Poly::least_recurrence(&field, terms.clone());
            let degree = reference::linear_complexity(&field, &terms);
            assert!(recurrence.is_monic() && recurrence.degree() == Some(degree), "{terms:?}");
            let sums = &recurrence * Poly::new(&field, terms.into_iter().rev());
            assert!((degree..len).all(|i| sums.coefficient(i).is_zero()));
        }
    }
}

#[test]
fn discriminants_match_pari() {
    let discriminant = |p: u64, coefficients: &[i64]| {
        Poly::from_integers(&testing::prime(p), coefficients.iter().copied())
            .discriminant()
            .to_u64()
    };
    // The discriminant of 2x³ + 5x² + 4x + 7 over the integers is −3864; with 6 for 7 it is 2 mod 3.
    assert_eq!(discriminant(101, &[7, 4, 5, 2]), Some(75));
    assert_eq!(discriminant(3, &[6, 4, 5, 2]), Some(2));
    assert_eq!(discriminant(101, &[7, 4]), Some(1));
}

#[test]
fn bad_requests_are_errors() {
    let field = Gf::binary();
    let x = Poly::x(&field);
    assert_eq!(x.div_rem(&Poly::zero(&field)), Err(Error::DivisionByZero));
    assert_eq!(x.square().pow(usize::MAX), Err(Error::DegreeLimit));
    assert_eq!(x.inflate(Poly::MAX_DEGREE + 1), Err(Error::DegreeLimit));
    assert_eq!(Poly::check_limits(&testing::prime_below(64, 59), 1 << 27), Err(Error::SizeLimit));
    assert!(Poly::from_numbers(&field, [2u8]).is_err());
    assert!(x.lift(&testing::prime(3)).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn ring_laws_hold(seed: u64, lens in [0..40usize, 0..40, 0..6]) {
        let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        for field in testing::fields() {
            let [a, b, c] = lens.map(|len| Poly::random(&field, len, rng));
            let point = field.random(rng);
            prop_assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
            prop_assert_eq!((&a * &b).derivative(), a.derivative() * &b + &a * b.derivative());
            prop_assert_eq!(Poly::constant(&field, a.evaluate(&point)), &a % (Poly::x(&field) - &point));
            prop_assert_eq!(a.compose(&c).unwrap().evaluate(&point), a.evaluate(&c.evaluate(&point)));
            prop_assert_eq!(c.pow(3).unwrap(), Poly::product(&field, vec![c.clone(); 3]));
            let key = |f: &Poly| (f.degree(), f.coefficients().rev().map(|c| c.number()).collect::<Vec<_>>());
            prop_assert_eq!(a.cmp(&(&a - &c)), key(&a).cmp(&key(&(&a - &c))));
        }
    }
}
