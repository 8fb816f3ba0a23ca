use fqx_field::{Field, FiniteField, Gf, testing};
use fqx_poly::{Frobenius, Modulus, Poly};
use fqx_seq::TrinomialPowers;
use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;

use crate::reference::{fields_and_lengths, rng};

/// A dense modulus of degree n, and sparse ones with a wide and with a narrow gap.
fn moduli(field: &Gf, n: usize, rng: &mut ChaCha8Rng) -> [Poly; 3] {
    let mut sparse = |middle: usize| {
        let terms = [(n, field.one()), (middle, field.random(rng)), (n / 3, field.integer(-1))];
        Poly::from_terms(field, terms).unwrap() + 1
    };
    [sparse(n / 2), sparse(n - 1), Poly::random_monic(field, n, rng)]
}

#[test]
fn products_match_division() {
    let rng = &mut rng();
    for (field, n) in fields_and_lengths() {
        for f in moduli(&field, n, rng) {
            let modulus = Modulus::new(&f).unwrap();
            let long = Poly::random(&field, 5 * n + 2, rng);
            assert_eq!(modulus.reduce(&long), long.div_rem(&f).unwrap().1);
            for len in [0, 2, n / 2, n] {
                let (a, b) = (Poly::random(&field, n, rng), Poly::random(&field, len, rng));
                let product = &a * &b % &f;
                assert_eq!(modulus.mul(&a, &b), product);
                assert_eq!(modulus.multiplier(&b).mul(&a), product);
                assert_eq!(modulus.multiplier(&a).mul(&b), product);
                assert_eq!(modulus.square(&b), &b * &b % &f);
            }
            let a = Poly::random(&field, n, rng);
            let unit = modulus.inverse(&a).map(|inverse| modulus.mul(&a, &inverse));
            assert_eq!(unit, a.gcd(&f).is_one().then(|| Poly::one(&field)));
        }
    }
}

#[test]
fn composition_and_projection_match_single_powers() {
    let rng = &mut rng();
    for (field, n) in fields_and_lengths() {
        for f in moduli(&field, n, rng) {
            let modulus = Modulus::new(&f).unwrap();
            let count = (2 * n + 1).min(90);
            let [g, h, form] = [count, n, n].map(|len| Poly::random(&field, len, rng));
            let next = |power: &Poly| Some(modulus.mul(power, &h));
            let powers: Vec<_> =
                std::iter::successors(Some(Poly::one(&field)), next).take(count).collect();
            let value = g.terms().fold(Poly::zero(&field), |sum, (i, c)| sum + &powers[i] * c);
            assert_eq!(modulus.compose(&g, &h), value);
            assert_eq!(modulus.composer(&h, 9).compose(&g), value);
            assert_eq!(modulus.pow(&h, count - 1), powers[count - 1]);
            let reversed = Poly::new(&field, (0..n).rev().map(|i| form.coefficient(i)));
            let values: Vec<_> =
                powers.iter().map(|power| (power * &reversed).coefficient(n - 1)).collect();
            assert_eq!(modulus.project_powers(&form, &h, count), values);
        }
    }
}

#[test]
fn long_exponents_match_square_and_multiply() {
    let rng = &mut rng();
    let exponent = BigUint::from(3u8).pow(200) << 3u8;
    for field in [Gf::binary(), testing::prime(65_521)] {
        let f = Poly::random_monic(&field, 150, rng);
        for a in [Poly::x(&field), Poly::random(&field, 150, rng)] {
            let power = (0..exponent.bits()).rev().fold(Poly::one(&field), |power, bit| {
                (if exponent.bit(bit) { power.square() * &a } else { power.square() }) % &f
            });
            assert_eq!(Modulus::new(&f).unwrap().pow(&a, exponent.clone()), power);
        }
    }
}

/// The degrees lie on both sides of each change in how such a modulus reduces, on some back end.
#[test]
fn x_to_the_q_follows_from_x_to_the_p() {
    let rng = &mut rng();
    let cases: [(Gf, &[usize]); 7] = [
        (testing::dense_extension(&testing::prime(3), 15), &[2, 4, 5]),
        (testing::prime_below(127, 1), &[79, 80]),
        (testing::dense_extension(&Gf::binary(), 131), &[1, 2, 7, 8, 33, 97]),
        (testing::dense_extension(&Gf::binary(), 59), &[3, 40]),
        (testing::dense_extension(&testing::prime(3), 29), &[1, 2, 3, 12]),
        (testing::dense_extension(&testing::prime(65_521), 4), &[2, 8, 9, 16, 17]),
        (testing::dense_extension(&testing::prime_below(127, 1), 3), &[2, 4, 5, 10, 11]),
    ];
    for (field, degrees) in cases {
        for &n in degrees {
            let (f, q) = (Poly::random_monic(&field, n, rng), field.order());
            let step = |power: Poly, bit| {
                let square = &power * &power;
                (if q.bit(bit) { square * Poly::x(&field) } else { square }) % &f
            };
            let expected = (0..q.bits()).rev().fold(Poly::one(&field), step);
            let modulus = Modulus::new(&f).unwrap();
            assert!(Frobenius::new(&modulus).power_of_x(1) == expected, "{field}, {n}");
        }
    }
}

#[test]
fn frobenius_matches_repeated_powering() {
    let rng = &mut rng();
    for field in testing::fields() {
        let steps = (600 / field.order().bits() as usize).max(5);
        let modulus = Modulus::new(&Poly::random_monic(&field, 9, rng)).unwrap();
        let conjugates = |a: Poly| {
            let next = |a: &Poly| Some(modulus.pow(a, field.order().clone()));
            std::iter::successors(Some(a), next).take(steps + 1).collect::<Vec<_>>()
        };
        let (of_x, of_a) = (conjugates(Poly::x(&field)), conjugates(Poly::random(&field, 9, rng)));
        let mut frobenius = Frobenius::new(&modulus);
        for k in [steps, 0, 1, steps / 2 + 1, steps - 1] {
            let trace = of_a[..k].iter().fold(Poly::zero(&field), |sum, a| sum + a);
            assert_eq!(Frobenius::new(&modulus).trace(&of_a[0], k), trace);
            assert_eq!(frobenius.power_of_x(k), of_x[k]);
            assert_eq!(frobenius.apply(&of_a[0], k), of_a[k]);
        }
    }
}

#[test]
fn binomials_give_the_powers_of_x_modulo_trinomials() {
    let rng = &mut rng();
    for (field, n) in testing::fields().into_iter().flat_map(|f| [3, 4, 21].map(|n| (f.clone(), n)))
    {
        let square = n * n;
        assert!(TrinomialPowers::new(&field, n, &(2 * square - 1).into()).unwrap().is_none());
        for exponent in [2 * square, 32 * square - 1, 32 * square, 1_000_003].map(BigUint::from) {
            let powers = TrinomialPowers::new(&field, n, &exponent).unwrap().unwrap();
            let constant = std::iter::repeat_with(|| field.random(rng)).find(|c| !c.is_zero());
            for u in [field.zero(), field.one(), field.random(rng)] {
                let terms = [(n, field.one()), (1, u), (0, constant.clone().unwrap())];
                let f = Poly::from_terms(&field, terms).unwrap();
                let expected = Modulus::new(&f).unwrap().pow(&Poly::x(&field), exponent.clone());
                assert_eq!(&powers.power(&f.ring()).unwrap(), expected.seq(), "{f}, {exponent}");
            }
        }
    }
}
