//! The examples in the released docs that use something new.

#[test]
fn class_poly_search() -> Result<(), impl std::fmt::Debug> {
    let first: Vec<_> = fqx_class_poly::cyclic_discriminants(4, 3)?.iter().map(|d| d.get()).collect();
    assert_eq!(first, [-39, -55, -56]);
    Ok::<(), fqx_class_poly::Error>(())
}

#[test]
fn construct_count() -> Result<(), impl std::fmt::Debug> {
    assert_eq!(fqx_construct::count_upper_bound(&7u8.into(), 2)?, 21u8.into());
    Ok::<(), fqx_construct::Error>(())
}

#[test]
fn construct_embedding_subfield() -> Result<(), impl std::fmt::Debug> {
    use fqx_construct::{Embedding, field};
    let large = field(16u8)?;
    let f = Embedding::subfield(&large, &4u8.into())?.minimal_polynomial(&large.generator())?;
    assert_eq!(f.to_string(), "x^2 + x + a"); // This `a` is the generator of GF(4).
    Ok::<(), fqx_construct::Error>(())
}

#[test]
fn construct_over() -> Result<(), impl std::fmt::Debug> {
    use fqx_construct::compare::{Comparison, Input};
    use fqx_construct::{Over, Search};
    use fqx_field::Fp;
    use rand_core::SeedableRng;
    let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let over = Over::new(&Fp::<7>::field())?;
    assert!(fqx_irreducibility::is_irreducible(&over.irreducible(20)?));
    let primitive = over.from_gf(Search::new(over.gf(), 2).primitive().first()?)?;
    assert_eq!(primitive.to_string(), "x^2 + x + 3");
    let comparison = Comparison::new(over.gf(), [8]).with_inputs([Input::Random]);
    assert!(!comparison.run(rng)?.rows().is_empty());
    Ok::<(), fqx_construct::Error>(())
}

#[test]
fn construct_search_listing() -> Result<(), impl std::fmt::Debug> {
    use fqx_construct::{Listing, ListingError, Search};
    use fqx_field::Gf;
    let folder = std::env::temp_dir().join(format!("fqx-listing-{}", std::process::id()));
    std::fs::create_dir_all(&folder)?;
    let (output, checkpoint) = (folder.join("cubics.txt"), folder.join("cubics.checkpoint"));
    let search = Search::new(&Gf::binary(), 3);
    for limit in [1, u64::MAX] {
        let listing = Listing::open(&search, "text", &output, &checkpoint)?;
        listing.run(limit, |line, f| Ok::<_, ListingError>(line.push_str(&f.to_string())))?;
    }
    assert_eq!(std::fs::read_to_string(output)?, "x^3 + x + 1\nx^3 + x^2 + 1\n");
    std::fs::remove_dir_all(folder)?;
    Ok::<(), Box<dyn std::error::Error>>(())
}

#[test]
fn factor_factoring() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::{FrobeniusEngine, Poly}, rand_core::SeedableRng};
    use fqx_factor::{Factoring, Method, Splitting};
    let way = Factoring::from(Method::KaltofenShoup).with_splitting(Splitting::Shifts)?;
    assert_eq!(way.with_frobenius(FrobeniusEngine::Matrix)?.to_string(), "kaltofen-shoup/shifts/matrix");
    let f = Poly::from_integers(&Gf::prime(3)?, [1, 0, 0, 0, 1]);
    assert_eq!(way.factor(&f, &mut rand_chacha::ChaCha8Rng::seed_from_u64(1))?.factors().len(), 2);
    Ok::<(), Box<dyn std::error::Error>>(())
}

#[test]
fn field_foreign_accelerated() -> Result<(), impl std::fmt::Debug> {
    use fqx_field::{Accelerated, Field, FiniteField};
    use num_bigint::BigUint;
    #[derive(Clone, Debug, PartialEq)]
    struct Seven(BigUint);
    impl Field for Seven {
        type Elem = u8;
        fn zero(&self) -> u8 { 0 }
        fn one(&self) -> u8 { 1 }
        fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 7 }
        fn neg(&self, a: &u8) -> u8 { (7 - a) % 7 }
        fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 7 }
        fn inverse(&self, a: &u8) -> Option<u8> { (1..7).find(|b| a * b % 7 == 1) }
    }
    impl FiniteField for Seven {
        fn characteristic(&self) -> &BigUint { &self.0 }
        fn degree(&self) -> usize { 1 }
        fn order(&self) -> &BigUint { &self.0 }
        fn number(&self, a: &u8) -> BigUint { (*a).into() }
        fn numbered(&self, n: &BigUint) -> Option<u8> { n.try_into().ok().filter(|a| *a < 7) }
    }
    let field = Accelerated::new(Seven(7u8.into()))?;
    assert_eq!(field.from_gf(&(field.to_gf(&3)? * 5))?, field.mul(&3, &5));
    assert!(Accelerated::new(Seven(11u8.into())).is_err());
    Ok::<(), fqx_field::Error>(())
}

#[test]
fn field_gf_bytes() -> Result<(), impl std::fmt::Debug> {
    let field = fqx_field::Gf::prime(65_537)?;
    assert_eq!(field.element_from_bytes(&[1, 2])?, field.element(513)?);
    assert_eq!(field.element(513)?.to_bytes(), [1, 2, 0]);
    Ok::<(), fqx_field::Error>(())
}

#[test]
fn field_inversion() -> Result<(), impl std::fmt::Debug> {
    use fqx_field::{Field, Gf, invert_all};
    let field = Gf::prime(7)?;
    let mut elements = [2, 3, 6].map(|n| field.integer(n));
    invert_all(&field, &mut elements)?;
    assert_eq!(elements, [4, 5, 6].map(|n| field.integer(n)));
    Ok::<(), fqx_field::Error>(())
}

#[test]
fn field_laws() -> Result<(), impl std::fmt::Debug> {
    use rand_core::SeedableRng;
    let field = fqx_field::Fp::<65_537>::field(); // or your own
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    fqx_field::laws::check_finite_field(&field, &mut rng)?;
    Ok::<(), fqx_field::Error>(())
}

#[test]
fn field_limits() {
    let limits = fqx_field::Limits::new().with_degree(1000).with_field_bits(256);
    assert!(limits.check_field(&3u8.into(), 100).is_ok());
    assert!(limits.check_field(&3u8.into(), 1000).is_err());
}

#[test]
fn field_typed_binary() {
    use fqx_field::F2n;
    type Aes = F2n<u8, 8, 0x1b>;
    type Ghash = F2n<u128, 128, 0x87>;
    assert_eq!(Aes::from(0x57) * Aes::from(0x83), Aes::from(0xc1));
    assert_eq!(Ghash::from(2).pow(128).bits(), 0x87);
}

#[test]
fn field_typed() {
    use fqx_field::{Field, Fp, Typed};
    type Mersenne = Fp<{ (1 << 61) - 1 }>;
    let field: Typed<Mersenne> = Mersenne::field();
    assert_eq!(field.integer(-1), -Mersenne::ONE);
    assert_eq!(field.gf().to_string(), "GF(2305843009213693951)");
}

#[test]
fn field_units() -> Result<(), impl std::fmt::Debug> {
    use fqx_field::{Field, Gf, Units};
    use fqx_integer::Factorizer;
    let field = Gf::prime(41u8)?;
    let units = Units::new(&field, &Factorizer::new())?;
    let generator = units.primitive_element()?.into_value();
    assert_eq!(generator, field.integer(6));
    assert_eq!(*units.order(&field.integer(2))?.value(), 20u8.into());
    assert_eq!(*units.log(&field.integer(2), &generator)?.value(), 26u8.into());
    Ok::<(), fqx_field::UnitsError>(())
}

#[test]
fn integer_conditional() -> Result<(), impl std::fmt::Debug> {
    use fqx_integer::{Conditional, Factorizer};
    let factors = Factorizer::new().factor_power_minus_one(&2u8.into(), 256)?;
    let count = Conditional::new(factors.primes().count(), &factors);
    assert_eq!(*count.value(), 11);
    assert_eq!(count.probable_primes(), [5_704_689_200_685_129_054_721u128.into()]);
    Ok::<(), fqx_integer::Error>(())
}

#[test]
fn irreducibility_engine() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::{FrobeniusEngine, Poly}, rand_core::SeedableRng};
    use fqx_irreducibility::{Method, Test, Verdict};
    let f = Poly::from_integers(&Gf::binary(), [1, 1, 0, 0, 1]);
    let test = Method::Rabin.with_frobenius(FrobeniusEngine::Composition)?;
    assert_eq!(test.run(&f, &mut rand_chacha::ChaCha8Rng::seed_from_u64(1))?, Verdict::Irreducible);
    Ok::<(), fqx_irreducibility::Error>(())
}

#[test]
fn poly_euclid() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::Poly};
    let field = Gf::prime(101)?;
    let series = Poly::from_integers(&field, [1, 1, 2, 3, 5, 8]);
    let (numerator, _, denominator) = Poly::x(&field).pow(6)?.partial_gcd(&series, 3)?;
    assert_eq!(format!("({numerator}) / ({denominator})"), "(100) / (x^2 + x + 100)");
    Ok::<(), fqx_poly::Error>(())
}

#[test]
fn poly_lcm() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::Poly};
    let x = Poly::x(&Gf::prime(7u8)?);
    assert_eq!((x.square() - 1).lcm(&(3 * &x * (&x + 1)))?.to_string(), "x^3 + 6*x");
    Ok::<(), fqx_poly::Error>(())
}

#[test]
fn poly_packing() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::Poly};
    let f = Poly::from_words(&Gf::prime(1009)?, &[258, 0, 1])?;
    assert_eq!(f.to_string(), "x^2 + 258");
    assert_eq!(f.to_bytes(), [2, 1, 0, 0, 1, 0]);
    assert_eq!(Poly::from_bits(&Gf::binary(), &[0x11b])?.to_string(), "x^8 + x^4 + x^3 + x + 1");
    Ok::<(), fqx_poly::Error>(())
}

#[test]
fn poly_points() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::{Field, Gf}, fqx_poly::{Points, Poly}};
    let field = Gf::prime(101)?;
    let points = Points::new(&field, (1..=3).map(|i| field.integer(i)))?;
    let f = Poly::x(&field).square() + 1;
    let values = points.evaluate(&f)?;
    assert_eq!(values, [2, 5, 10].map(|value| field.integer(value)));
    assert_eq!(points.interpolate(&values)?, f);
    Ok::<(), fqx_poly::Error>(())
}

#[test]
fn poly_series() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::Poly};
    let field = Gf::prime(101)?;
    let fibonacci = Poly::from_integers(&field, [1, -1, -1]).series_inverse(6)?;
    assert_eq!(fibonacci, Poly::from_integers(&field, [1, 1, 2, 3, 5, 8]));
    Ok::<(), fqx_poly::Error>(())
}

#[test]
fn poly_text_any_field() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::{Adapter, Gf}, fqx_poly::Poly, fqx_poly::text::Format};
    let field = Adapter::new(Gf::prime(7u8)?); // Or a field of another crate.
    let f = Poly::parse_over(&field, "(x + 1)^3 - 3x^2 + 1")?;
    assert_eq!(f.to_text(Format::List)?, "[2, 3, 0, 1]");
    Ok::<(), Box<dyn std::error::Error>>(())
}

#[test]
fn poly_text_read() {
    use {fqx_field::Limits, fqx_poly::text::Reader};
    let reader = Reader::new().with_limits(Limits::new().with_degree(1000).with_field_bits(256));
    assert!(reader.read("(x + 1)^1000 mod 7").is_ok());
    assert!(reader.read("(x + 1)^2^24 mod 7").is_err() && reader.read("x mod 2^521-1").is_err());
}

#[test]
fn poly_text_read_2() -> Result<(), impl std::fmt::Debug> {
    use {fqx_field::Gf, fqx_poly::{Modulus, Poly}, fqx_poly::text::Reader};
    let modulus = Modulus::new(&Poly::parse(&Gf::binary(), "x^127 + x + 1")?)?;
    let f = Reader::new().read_modulo("x^(2^128) + 1/x", &modulus)?;
    assert_eq!(f.to_string(), "x^126 + x^2 + 1");
    Ok::<(), Box<dyn std::error::Error>>(())
}

#[test]
fn library() -> Result<(), impl std::fmt::Debug> {
    use fqx::prelude::*;
    type Byte = fqx::F2n<u8, 8, 0x1b>;
    let [a, b] = [0x57, 0x83].map(Byte::from);
    assert_eq!((a * b).bits(), 0xc1);
    let f = Poly::from_roots(&Byte::field(), [a, b]);
    assert_eq!(factor::roots(&f)?, [(a, 1), (b, 1)]);
    Ok::<(), Box<dyn std::error::Error>>(())
}

#[test]
fn library_2() -> Result<(), impl std::fmt::Debug> {
    use fqx::prelude::*;
    let limits = fqx::Limits::new().with_degree(1000).with_field_bits(256);
    assert!(fqx::text::Reader::new().with_field(&Gf::binary()).with_limits(limits).read("x^2000").is_err());
    let stored = serde_json::to_value(Poly::parse(&Gf::binary(), "x^2000")?)?;
    assert!(limits.deserialize::<Poly, _>(stored).is_err());
    Ok::<(), Box<dyn std::error::Error>>(())
}
