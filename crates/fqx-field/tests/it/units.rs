//! Generators, orders and logarithms against stepping and PARI.

use fqx_field::testing::{dense_extension, extension, fields, prime, prime_below, tiny_fields};
use fqx_field::{Control, Element, Field, FiniteField, Gf, Stopped, Units, UnitsError};
use fqx_integer::{Budget, Conditional, Factorizer};
use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

fn units(field: &Gf, budget: u64) -> Units {
    Units::new(field, &Factorizer::new().with_budget(Budget::new(budget))).unwrap()
}

fn proved(n: usize) -> Conditional<BigUint> {
    Conditional::proved(n.into())
}

/// 1, g, g², … up to the last before 1.
fn powers(g: &Element) -> Vec<Element> {
    let next = |a: &Element| Some(a * g).filter(|a| !a.is_one());
    std::iter::successors(Some(g.field().one()), next).collect()
}

#[test]
fn every_answer_in_a_small_field_is_that_of_stepping() {
    for field in tiny_fields().into_iter().chain([prime(97), dense_extension(&prime(11), 2)]) {
        let (units, nonzero) = (units(&field, 1), || field.elements().skip(1));
        let generates = |g: &Element| powers(g).len() == nonzero().count();
        assert_eq!(
            units.primitive_element().ok(),
            nonzero().find(generates).map(Conditional::proved)
        );
        for g in nonzero() {
            let powers = powers(&g);
            assert_eq!(units.order(&g), Ok(proved(powers.len())));
            assert_eq!(units.is_primitive(&g), Ok(Conditional::proved(generates(&g))));
            for a in nonzero() {
                let k = powers.iter().position(|power| *power == a);
                assert_eq!(units.log(&a, &g), k.map(proved).ok_or(UnitsError::NoLogarithm));
            }
        }
    }
}

#[test]
fn the_least_generator_of_a_tower_lies_past_its_subfields() {
    // b has degree 3 over the prime field, so b + c generates only GF(p³).
    let tower =
        |p: &Gf, square: u64, cube: u64| extension(&extension(p, &[square, 0]), &[cube, 0, 0]);
    let small = tower(&prime(19), 1, 2);
    let units_of_small = units(&small, 100);
    let least = small.elements().find(|a| *units_of_small.is_primitive(a).unwrap().value());
    assert_eq!(Some(units_of_small.primitive_element().unwrap().into_value()), least);

    let p = (1 << 31) - 1;
    let generator = units(&tower(&prime(p), 1, 5), 1000).primitive_element().unwrap().into_value();
    assert_eq!(generator.number() / p, (p + 1).into());
}

/// The base is taken into the subgroup whose order has only short primes.
#[test]
fn logarithms_undo_powers_in_every_representation() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for field in fields() {
        let (units, mut rough) = (units(&field, 200), field.order() - 1u8);
        for p in fqx_integer::word::primes().take(2000) {
            while &rough % p == BigUint::ZERO {
                rough /= p;
            }
        }
        let nonzero = std::iter::repeat_with(|| field.random(&mut rng)).find(|a| !a.is_zero());
        let base = nonzero.unwrap().pow(rough);
        let k = field.random(&mut rng).number() % units.order(&base).unwrap().value();
        assert_eq!(units.log(&base.pow(k.clone()), &base), Ok(Conditional::proved(k)), "{field}");
    }
}

#[test]
fn logarithms_by_the_table_and_by_rho_are_those_of_pari() {
    // p = 2r + 1, with r just below and just above the longest table, and well above it.
    for (p, generator, log) in [
        (34359737519, 7, 5697824290u64),
        (34359739319, 11, 18185094303u64),
        (2199023255867, 2, 223164145503u64),
    ] {
        let field = prime(p);
        let units = units(&field, 100);
        let base = units.primitive_element().unwrap().into_value();
        assert_eq!(base.to_u64(), Some(generator));
        assert_eq!(
            units.log(&field.integer(1_234_567), &base),
            Ok(Conditional::proved(BigUint::from(log)))
        );
    }
    // 2^49 − 1 = 127·4432676798593.
    let field = dense_extension(&Gf::binary(), 49);
    let (base, k) = (field.generator().pow(127u8), BigUint::from(4_000_000_000_007u64));
    assert_eq!(units(&field, 100).log(&base.pow(k.clone()), &base), Ok(Conditional::proved(k)));
}

#[test]
fn a_small_logarithm_is_found_in_a_group_of_any_order() {
    let binary = |degree: usize, terms: &[usize]| {
        let tail: Vec<_> = (0..degree).map(|e| u64::from(terms.contains(&e))).collect();
        extension(&Gf::binary(), &tail)
    };
    // 2^127 − 1 is prime, and no factor of 2^1277 − 1 is known.
    for field in [binary(127, &[1, 0]), binary(1277, &[18, 11, 10, 0])] {
        let (units, x) = (units(&field, 20), field.generator());
        for k in [0, 1, 1000, 100_000_007] {
            assert_eq!(units.log(&x.pow(k), &x), Ok(proved(k)));
        }
        let error = units.log(&x.pow(u64::MAX), &x).unwrap_err();
        assert!(error.to_string().contains("budget"));
        assert_eq!(matches!(error, UnitsError::Factoring(_)), field.degree() == 1277);
    }
}

#[test]
fn an_answer_names_its_probable_primes() {
    // p − 1 = 12·65147·r.
    let field = prime_below(255, 19);
    let (units, r) = (units(&field, 100), [(field.order() - 1u8) / (12 * 65_147u32)]);
    let generator = units.primitive_element().unwrap();
    assert_eq!((generator.value(), generator.probable_primes()), (&field.integer(2), &r[..]));
    assert_eq!(units.order(generator.value()).unwrap().probable_primes(), r);
    assert_eq!(units.order(&field.integer(-1)), Ok(proved(2)));
}

#[test]
fn bad_input_and_a_stop_are_named() {
    let field = prime_below(61, 1);
    let (units, zero, three) = (units(&field, 10), field.zero(), field.integer(3));
    for result in [units.order(&zero), units.log(&zero, &three), units.log(&three, &zero)] {
        assert_eq!(result, Err(UnitsError::Zero));
    }
    assert!(matches!(units.order(&prime(7).one()), Err(UnitsError::Field(_))));
    let control = Control::new();
    control.cancel();
    assert_eq!(control.run(|| units.log(&three, &three)), Err(Stopped::Cancelled.into()));
}
