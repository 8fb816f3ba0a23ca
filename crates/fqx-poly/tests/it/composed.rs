//! Power sums, composed operations and the Chinese remainder theorem.

use fqx_field::testing::{fields, prime, tiny_fields};
use fqx_field::{Element, Field, FiniteField, Gf};
use fqx_poly::{Error, Modulus, Poly};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn random_elements(field: &Gf, count: usize, rng: &mut ChaCha8Rng) -> Vec<Element> {
    (0..count).map(|_| field.random(rng)).collect()
}

/// Small fields repeat roots, and so take the resultant; middling ones take the recurrence.
#[test]
fn composed_operations_pair_the_roots() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for field in tiny_fields().into_iter().chain(fields()) {
        for (m, n) in [(0, 3), (1, 1), (1, 4), (3, 2), (4, 4), (5, 7)] {
            let (a, b) = (random_elements(&field, m, rng), random_elements(&field, n, rng));
            let [f, g] = [&a, &b].map(|roots| -Poly::from_roots(&field, roots.clone()));
            let pairs = || a.iter().flat_map(|a| b.iter().map(move |b| (a, b)));
            assert_eq!(
                f.composed_sum(&g),
                Ok(Poly::from_roots(&field, pairs().map(|(a, b)| a + b)))
            );
            assert_eq!(
                f.composed_product(&g),
                Ok(Poly::from_roots(&field, pairs().map(|(a, b)| a * b)))
            );
        }
    }
}

#[test]
fn composed_operations_match_minimal_polynomials_in_the_compositum() {
    for (p, m, n) in [(2, 7, 12), (3, 5, 8), (7, 4, 15), (61, 4, 15), (59, 4, 15)] {
        let field = prime(p);
        let [f, g] = [m, n].map(|degree| {
            Poly::modulus_of(&fqx_field::testing::dense_extension(&field, degree)).unwrap()
        });
        let lower = f.extension_field().unwrap();
        let upper = g.lift(&lower).unwrap().extension_field().unwrap();
        let (a, b) = (upper.lift(&lower.generator()).unwrap(), upper.generator());
        assert_eq!(f.composed_sum(&g), Poly::minimal_polynomial_over(&(&a + &b), &field));
        assert_eq!(f.composed_product(&g), Poly::minimal_polynomial_over(&(&a * &b), &field));
    }
}

#[test]
fn power_sums_give_the_polynomial_back() {
    let (field, rng) = (prime(211), &mut ChaCha8Rng::seed_from_u64(2));
    for n in [0, 1, 31, 32, 33, 65, 210] {
        let roots = random_elements(&field, n, rng);
        let f = Poly::from_roots(&field, roots.clone());
        let sum = |k: usize| roots.iter().fold(field.zero(), |sum, root| sum + root.pow(k));
        let sums: Vec<_> = (0..=n).map(sum).collect();
        assert_eq!(f.power_sums(n + 1), sums);
        assert_eq!(Poly::from_power_sums(&field, &sums[1..]), Ok(f));
    }
    assert_eq!(
        Poly::from_power_sums(&field, &vec![field.one(); 211]),
        Err(Error::SmallCharacteristic)
    );
    assert_eq!(Poly::zero(&field).composed_sum(&Poly::x(&field)), Err(Error::ZeroPolynomial));
}

#[test]
fn remainders_determine_a_polynomial() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for field in fields() {
        let mut moduli: Vec<Poly> = Vec::new();
        while moduli.len() < 5 {
            let modulus = -Poly::random_monic(&field, 3 + 2 * moduli.len(), rng);
            if moduli.iter().all(|other| other.gcd(&modulus).is_one()) {
                moduli.push(modulus);
            }
        }
        let f = Poly::random(&field, 35, rng);
        let mut congruences: Vec<_> =
            moduli.into_iter().map(|m| (Modulus::new(&m).unwrap().reduce(&f), m)).collect();
        assert_eq!(Poly::chinese_remainder(&field, &congruences), Ok(f));
        congruences.push(congruences[1].clone());
        assert_eq!(Poly::chinese_remainder(&field, &congruences), Err(Error::NotCoprime));
    }
}
