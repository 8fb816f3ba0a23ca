use fqx_field::{Element, Error, Field, Gf, Meter, Work, testing};
use num_bigint::BigUint;

fn integers(field: &Gf, values: &[i64]) -> Vec<Element> {
    values.iter().map(|&value| field.integer(value)).collect()
}

#[test]
fn only_fields_can_be_made() {
    for composite in [0u64, 1, 4, 561, u64::MAX] {
        assert_eq!(Gf::prime(composite), Err(Error::NotPrime(composite.into())));
    }
    let mersenne = (BigUint::from(1u8) << 9689) - 1u8;
    assert_eq!(Gf::prime(mersenne), Err(Error::CharacteristicTooLarge(9689)));

    let three = testing::prime(3);
    assert_eq!(three.extension(&integers(&three, &[1, 3])), Err(Error::ConstantModulus));
    // No roots, and x^81 = x modulo it.
    assert_eq!(three.extension(&integers(&three, &[1, 0, 0, 0, 1])), Err(Error::ReducibleModulus));
    let foreign = Gf::binary().extension(&integers(&three, &[1, 0, 1]));
    assert!(matches!(foreign, Err(Error::ForeignElement { .. })));
    assert!(matches!(three.element(3u8), Err(Error::NumberTooLarge { .. })));
}

#[test]
fn the_aes_field_multiplies_as_its_standard_says() {
    let field = testing::extension(&Gf::binary(), &[1, 1, 0, 1, 1, 0, 0, 0]);
    let byte = |byte: u8| field.element(byte).unwrap();
    assert_eq!(byte(0x57) * byte(0x83), byte(0xc1));
    assert_eq!(byte(0x53).inverse(), Some(byte(0xca)));
}

#[test]
fn towers_print_and_number_their_elements() {
    let tower = testing::tower();
    let (a, b) = (tower.lift(&tower.base().unwrap().generator()).unwrap(), tower.generator());
    assert_eq!([&a, &b].map(Element::to_u64), [Some(2), Some(4)]);
    assert_eq!(((&a + 1) * &b + &a).to_string(), "(a + 1)*b + a");
    assert_eq!(format!("{tower:?}"), "GF(2)[a]/(a^2 + a + 1)[b]/(b^2 + b + a)");
    assert!(tower.base().unwrap().lift(&b).is_err());

    let renamed = tower.with_generator_name("w").unwrap();
    assert_eq!((renamed.generator().to_string(), &renamed), ("w".to_owned(), &tower));
    for name in ["", "x", "a", "2b", "b+"] {
        assert_eq!(tower.with_generator_name(name), Err(Error::GeneratorName(name.to_owned())));
    }
}

#[test]
fn equality_goes_by_moduli() {
    let three = testing::prime(3);
    let scaled = three.extension(&integers(&three, &[2, 0, 2])).unwrap();
    assert_eq!(scaled, testing::extension(&three, &[1, 0]));
    assert_ne!(scaled, testing::extension(&three, &[2, 2]));
}

#[test]
fn a_meter_counts_only_its_own_handle() {
    use fqx_field::FiniteField;
    let rng = &mut <rand_chacha::ChaCha8Rng as rand_core::SeedableRng>::seed_from_u64(1);
    let (field, meter) = (testing::tower(), Meter::new());
    let a = field.metered(&meter).random(rng) * field.random(rng);
    assert_eq!(a.field(), &field);
    assert_eq!([Work::RandomElements, Work::ModularProducts].map(|work| meter.count(work)), [1, 0]);
}
