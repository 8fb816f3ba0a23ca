//! Orders, primitivity, normality, counts, Conway polynomials and default fields.

use fqx_construct::{
    Error, ModulusKind, conway, conway_with, count_bounds, count_irreducible, count_primitive,
    default_modulus, element_order, field, irreducible_probability, is_normal, is_primitive, order,
    primitive_element, sparse,
};
use fqx_field::testing::{extension, prime, prime_below, tiny_fields};
use fqx_field::{Field, FiniteField, Gf};
use fqx_integer::{Budget, Factorizer};
use fqx_irreducibility::is_irreducible;
use fqx_poly::Poly;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::search::small_cases;

fn binary(exponents: impl IntoIterator<Item = usize>) -> Poly {
    let field = Gf::binary();
    Poly::from_terms(&field, exponents.into_iter().map(|e| (e, field.one()))).unwrap()
}

fn hasty() -> Factorizer {
    Factorizer::new().with_budget(Budget::new(5))
}

#[test]
fn orders_and_primitivity_are_those_of_stepping() {
    let factorizer = Factorizer::new();
    for (field, n, monic) in small_cases(260) {
        let (x, mut primitive) = (Poly::x(&field), 0u32);
        for f in &monic {
            let powers = std::iter::successors(Some(&x % f), |power| Some(power * &x % f));
            let period = powers.take(monic.len()).position(|power| power.is_one()).map(|i| i + 1);
            assert_eq!(
                order(f, &factorizer),
                period.map(BigUint::from).ok_or(Error::NoOrder),
                "{f:?}"
            );
            assert_eq!(is_primitive(f, &factorizer), Ok(period == Some(monic.len() - 1)), "{f:?}");
            primitive += u32::from(period == Some(monic.len() - 1));
        }
        assert_eq!(count_primitive(field.order(), n, &factorizer), Ok(primitive.into()));
    }
    assert_eq!(order(&binary([0]), &factorizer), Ok(1u8.into()));
    assert_eq!(order(&binary([]), &factorizer), Err(Error::NoOrder));
}

#[test]
fn element_orders_are_those_of_stepping() {
    let factorizer = Factorizer::new();
    for field in tiny_fields().into_iter().chain([field(49u8).unwrap()]) {
        let stepped =
            |a: &_| (1..100u32).find(|&e| field.pow(a, &e.into()).is_one()).map(BigUint::from);
        for a in field.elements() {
            assert_eq!(element_order(&a, &factorizer).ok(), stepped(&a));
        }
        let least = field.elements().find(|a| stepped(a) == Some(field.order() - 1u8));
        assert_eq!(primitive_element(&field, &factorizer).ok(), least);
    }
    let fp = prime_below(127, 1);
    assert_eq!(primitive_element(&fp, &factorizer).unwrap().to_u64(), Some(43));
    let fp2 = extension(&fp, &[1, 0]);
    let generator = primitive_element(&fp2, &factorizer).unwrap();
    assert_eq!(element_order(&generator, &factorizer), Ok(fp2.order() - 1u8));
}

#[test]
fn the_xorshift_polynomial_is_primitive() {
    assert_eq!(is_primitive(&binary([256, 241, 178, 121, 0]), &Factorizer::new()), Ok(true));
}

#[test]
fn a_small_order_needs_no_large_primes() {
    // 2 generates the units modulo 1019, so this is irreducible of degree 1018.
    let cyclotomic = binary(0..1019);
    assert_eq!(order(&cyclotomic, &hasty()), Ok(1019u32.into()));
    assert_eq!(is_primitive(&cyclotomic, &hasty()), Ok(false));
    let unknown = sparse(&Gf::binary(), 1277).unwrap();
    assert!(matches!(order(&unknown, &hasty()), Err(Error::Factoring(_))));
    assert!(matches!(is_primitive(&unknown, &hasty()), Err(Error::Factoring(_))));
}

#[test]
fn a_short_period_is_found_at_any_degree() {
    assert_eq!(order(&binary([1_000_003, 0]), &hasty()), Ok(1_000_003u32.into()));
    assert_eq!(
        order(&binary([8 * 1277, 6 * 1277, 5 * 1277, 4 * 1277, 0]), &hasty()),
        Ok((255 * 1277u32).into())
    );
    // 89 divides 2^11 − 1, and that is the field of the roots of x^23 + 1, not of x + 1.
    let helped = |factor: u8| order(&binary([23, 0]), &hasty().with_known_factors([factor.into()]));
    assert_eq!(helped(89), Ok(23u8.into()));
    assert!(matches!(helped(7), Err(Error::Factoring(_))));
}

#[cfg(feature = "cunningham")]
#[test]
fn published_taps_need_no_search_and_name_their_probable_primes() {
    use fqx_construct::{
        Primitivity, Search, count_primitive_conditional, order_conditional, primitivity,
    };

    let factorizer = Factorizer::new().with_budget(Budget::new(0));
    let cases = [
        (&[1024, 1015, 1002, 1001, 0][..], Primitivity::Primitive, 4),
        (&[571, 10, 5, 2, 0], Primitivity::Primitive, 2),
        (&[193, 178, 0], Primitivity::Primitive, 2),
        (&[9689, 84, 0], Primitivity::Primitive, 0),
        (&[1024, 19, 6, 1, 0], Primitivity::Imprimitive, 0),
        (&[1], Primitivity::Imprimitive, 0),
        (&[1024, 19, 0], Primitivity::Reducible, 0),
    ];
    for (exponents, expected, probable) in cases {
        let verdict = primitivity(&binary(exponents.iter().copied()), &factorizer).unwrap();
        assert_eq!((*verdict.value(), verdict.probable_primes().len()), (expected, probable));
    }
    let search = Search::new(&Gf::binary(), 193).primitive().iter().unwrap();
    assert_eq!(search.probable_primes().count(), 2);
    assert_eq!(
        count_primitive_conditional(&2u8.into(), 193, &factorizer).unwrap().probable_primes().len(),
        2
    );
    let period = order_conditional(&binary([193, 178, 0]), &factorizer).unwrap();
    assert_eq!((period.value().bits(), period.probable_primes().len()), (193, 2));
}

#[test]
fn normal_polynomials_have_independent_roots() {
    for (field, n, monic) in small_cases(260) {
        for f in monic.iter().filter(|f| is_irreducible(*f)) {
            let q = field.order().to_usize().unwrap();
            let (mut root, mut span) = (Poly::x(&field) % f, vec![Poly::zero(&field)]);
            for _ in 0..n {
                let multiples: Vec<_> = field.elements().map(|c| root.scale(&c)).collect();
                span = span.iter().flat_map(|a| multiples.iter().map(move |b| a + b)).collect();
                root = root.pow(q).unwrap() % f;
            }
            assert_eq!(is_normal(f), span.iter().filter(|a| a.is_zero()).count() == 1, "{f:?}");
        }
    }
    assert!(!is_normal(&binary([3, 2, 1, 0])));
}

/// Ferov's Lemma 2.4 fails at q = 2, n = 2, 3, 4, 6, 8, and his bound on the probability at n = 6.
#[test]
fn counts_lie_within_the_corrected_bounds() {
    for q in [2u32, 3, 4, 9, 65_521].map(BigUint::from) {
        for n in 1..=12 {
            let count = count_irreducible(&q, n).unwrap();
            assert!(count_bounds(&q, n).unwrap().contains(&count), "{q}, {n}");
            let share = count.to_f64().unwrap() / q.pow(n as u32).to_f64().unwrap();
            let probability = irreducible_probability(&q, n).unwrap();
            assert!((probability - share).abs() < 1e-14);
            assert!((0.5 / n as f64..=1.0 / n as f64).contains(&probability));
        }
    }
    assert_eq!(count_irreducible(&2u8.into(), 24), Ok(698_870u32.into()));
    assert_eq!(count_irreducible(&2u8.into(), usize::MAX), Err(Error::CountLimit));
    assert_eq!(count_irreducible(&2u8.into(), 0), Err(Error::ZeroDegree));
    assert_eq!(count_irreducible(&6u8.into(), 2), Err(Error::NotPrimePower(6u8.into())));
}

#[test]
fn conway_polynomials_beyond_the_table() {
    let field = prime((1 << 31) - 1);
    let f = conway(&field, 3).unwrap();
    assert_eq!(is_primitive(&f, &Factorizer::new()), Ok(true));
    assert_eq!(f.coefficient(0), field.integer(-7));
    assert!(matches!(conway(&field, 6), Err(Error::ConwayBudget { .. })));
    let short = conway_with(&prime(110_017), 4, Budget::new(1), &Factorizer::new());
    assert!(matches!(short, Err(Error::ConwayBudget { .. })));
    assert_eq!(conway(&extension(&prime(2), &[1, 1]), 2), Err(Error::ConwayOverExtension));
}

#[test]
fn the_default_modulus_is_conway_s_or_else_sparse() {
    let modulus = |p, k| default_modulus(&prime(p), k).map(|(f, kind)| (f.to_string(), kind));
    assert_eq!(modulus(2, 571), Ok(("x^571 + x^10 + x^5 + x^2 + 1".into(), ModulusKind::Sparse)));
    assert_eq!(modulus((1 << 31) - 1, 2), Ok(("x^2 + 1".into(), ModulusKind::Sparse)));
    let tabled = if cfg!(feature = "conway") {
        Ok(("x^4 + 7*x^2 + 48035*x + 3".into(), ModulusKind::Conway))
    } else {
        Err(Error::NoConwayTable { characteristic: 65_537, degree: 4 })
    };
    assert_eq!(modulus(65_537, 4), tabled);
    for order in [0u8, 1, 6, 36] {
        assert!(field(order).unwrap_err().to_string().contains("prime"));
    }
}
