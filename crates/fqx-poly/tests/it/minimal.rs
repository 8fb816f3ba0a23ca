//! Minimal polynomials, against products over conjugates and against search.

use fqx_field::testing::{dense_extension, fields, prime, tower};
use fqx_field::{Element, FiniteField, Gf};
use fqx_poly::{Error, Modulus, Poly};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn conjugates(a: &Element, level: &Gf) -> Vec<Element> {
    let next = |b: &Element| Some(b.pow(level.order().clone())).filter(|b| b != a);
    std::iter::successors(Some(a.clone()), next).collect()
}

#[test]
fn the_roots_of_a_minimal_polynomial_are_the_conjugates() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for field in fields() {
        for level in field.levels() {
            for source in field.levels() {
                let a = field.lift(&source.random(rng)).unwrap();
                let minimal = Poly::minimal_polynomial_over(&a, level).unwrap();
                assert_eq!(
                    minimal.lift(&field),
                    Ok(Poly::from_roots(&field, conjugates(&a, level)))
                );
                let g = Poly::random(level, 11, rng);
                let value = g.lift(&field).unwrap().evaluate(&a);
                assert_eq!(g.evaluate_above(&a).as_ref(), Ok(&value));
                assert_eq!(Poly::expressing(&value, &a, level), Ok(Some(g % minimal)));
            }
        }
    }
}

#[test]
fn an_element_is_a_polynomial_in_another_only_within_its_subfield() {
    for field in [tower(), dense_extension(&Gf::binary(), 4)] {
        let two = field.prime_field();
        for (a, b) in field.elements().flat_map(|a| field.elements().map(move |b| (a.clone(), b))) {
            let inside = conjugates(&a, two).len().is_multiple_of(conjugates(&b, two).len());
            assert_eq!(Poly::expressing(&b, &a, two).unwrap().is_some(), inside);
        }
    }
    let stranger = Poly::minimal_polynomial_over(&tower().generator(), &prime(3));
    assert!(matches!(stranger, Err(Error::NotALevel { .. })));
}

#[test]
fn a_residue_has_the_least_annihilator_whatever_the_modulus() {
    let field = Gf::binary();
    let poly = |bits: u32| Poly::from_integers(&field, (0..8).map(|i| i64::from(bits >> i & 1)));
    for modulus in (2..64).map(|bits| Modulus::new(&poly(bits)).unwrap()) {
        for a in (0..1 << modulus.degree()).map(poly) {
            let least = (1..).map(poly).find(|g| modulus.compose(g, &a).is_zero());
            assert_eq!(Some(modulus.minimal_polynomial(&a)), least);
        }
    }
}
