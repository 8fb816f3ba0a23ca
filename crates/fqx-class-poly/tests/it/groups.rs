use fqx_class_poly::{ClassGroup, Discriminant, Error, Form};
use fqx_integer::word;
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{discriminant, for_each_form};

#[test]
fn only_discriminants_are_accepted() {
    for value in [0, 1, 4, 5, -1, -2, -5, -6] {
        assert_eq!(Discriminant::new(value), Err(Error::NotADiscriminant(value.into())));
    }
    let errors = [
        Discriminant::new(i64::MIN).unwrap_err(),
        Discriminant::try_from(&(BigInt::from(-1) << 100)).unwrap_err(),
        ClassGroup::new(discriminant(-1 << 45)).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.to_string().contains("limit")));
}

#[test]
fn the_forms_are_those_of_the_definition() {
    let mut expected = vec![Vec::new(); 5001];
    for_each_form(5000, |size, form| expected[size].push(form));
    for (size, expected) in expected.iter().enumerate().filter(|(_, forms)| !forms.is_empty()) {
        let group = ClassGroup::new(discriminant(-(size as i64))).unwrap();
        let found: Vec<_> = group.forms().iter().map(|form| form.coefficients()).collect();
        assert_eq!(&found, expected, "-{size}");
    }
}

#[test]
fn structures_agree_with_pari() {
    let cases: [(i64, &[usize]); 10] = [
        (-163, &[]),
        (-3299, &[9, 3]),
        (-4027, &[3, 3]),
        (-5460, &[2, 2, 2, 2]),
        (-11199, &[20, 5]),
        (-32768, &[64]),
        (-43659, &[24, 2]),
        (-3321607, &[63, 3, 3]),
        (-4592700, &[108, 6]),
        (-1000000003, &[1840, 2]),
    ];
    for (value, expected) in cases {
        let group = ClassGroup::new(discriminant(value)).unwrap();
        assert_eq!(group.invariant_factors(), expected, "{value}");
        let exponent = group.forms().iter().map(|&form| group.order_of(form).unwrap()).max();
        assert_eq!(exponent, Some(expected.first().copied().unwrap_or(1)));
    }
}

#[test]
fn prime_forms_agree_with_pari() {
    let one = || BigUint::from(1u8);
    let goldilocks = || BigUint::from(0xffff_ffff_0000_0001u64);
    let cases = [
        ((one() << 61) - 1u8, -143855, None),
        ((one() << 61) - 1u8, -40004, Some((91, 6, 110))),
        ((one() << 127) - 1u8, -i64::MAX, Some((171903916, -148852105, 13445780063))),
        ((one() << 255) - 19u8, -143855, Some((44, 17, 819))),
        (goldilocks(), -671, Some((7, -1, 24))),
        (goldilocks(), 3 - i64::MAX, Some((249481013, -205309298, 9284798704))),
    ];
    for (p, value, expected) in cases {
        let form = Form::above(discriminant(value), &p).unwrap();
        assert_eq!(form.map(Form::coefficients), expected, "{value}");
    }
    assert_eq!(Form::above(discriminant(-23), &23u8.into()), Ok(None));
    assert_eq!(Form::above(discriminant(-23), &9u8.into()), Err(Error::NotPrime(9u8.into())));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn forms_obey_the_group_laws(
        quarter in prop_oneof![1..10_000i64, (1i64 << 60)..(1 << 61)],
        odd in 0..2i64,
        exponents in any::<[u32; 3]>(),
    ) {
        let d = discriminant(odd - 4 * quarter);
        let mut primes = word::primes().filter_map(|p| Form::above(d, &p.into()).unwrap());
        let [f, g, h] = exponents.map(|exponent| primes.next().unwrap().pow(exponent.into()));
        let times = |x: Form, y| x.compose(y).unwrap();
        prop_assert_eq!(times(f, g).discriminant(), d);
        prop_assert_eq!(times(f, g), times(g, f));
        prop_assert_eq!(times(times(f, g), h), times(f, times(g, h)));
        prop_assert_eq!(times(f, f.inverse()), Form::identity(d));
        prop_assert_eq!(times(f, f.pow(0)), f);
    }
}
