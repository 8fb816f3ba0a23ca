//! The stages on their own, the printed form, and refusals.

use fqx_factor::{Error, Method, Splitting, degree_pattern, distinct_degree, equal_degree};
use fqx_factor::{equal_degree_with, factor, factor_with, roots, square_free};
use fqx_field::{Field, Gf, testing};
use fqx_poly::Poly;

use crate::{irreducible, rng};

#[test]
fn pth_powers_need_the_roots_of_their_coefficients() {
    let field = testing::extension(&Gf::binary(), &[1, 1]);
    let f = Poly::from_numbers(&field, [2u8, 0, 1]).unwrap();
    assert_eq!(square_free(&f).unwrap().to_string(), "(x + a + 1)^2");
}

#[test]
fn the_factor_x_is_found() {
    let f = Poly::from_integers(&testing::prime(5), [0, 2, 0, 1]);
    assert_eq!(distinct_degree(&f).unwrap()[0].polynomial(), &Poly::x(f.field()));
}

#[test]
fn a_product_that_no_shift_splits() {
    let factors =
        [[2, 1, 0, 0, 1], [2, 0, 0, 1, 1]].map(|c| Poly::from_integers(&testing::prime(3), c));
    let f = &factors[0] * &factors[1];
    assert_eq!(equal_degree_with(&f, 4, Splitting::Shifts, &mut rng(1)).unwrap(), factors);
}

#[test]
fn every_splitting_gives_the_factors() {
    let rng = &mut rng(5);
    for field in testing::fields() {
        for d in [1, 3] {
            let mut factors: Vec<_> = (0..4).map(|_| irreducible(&field, d, rng)).collect();
            factors.sort();
            factors.dedup();
            let f = -Poly::product(&field, factors.clone());
            for &splitting in Splitting::ALL {
                assert_eq!(
                    equal_degree_with(&f, d, splitting, rng).unwrap(),
                    factors,
                    "{splitting}"
                );
            }
        }
    }
}

#[test]
fn equal_degree_checks_its_input() {
    let x = Poly::x(&testing::prime(3));
    let quadratic = x.square() + 1;
    for (f, d) in [
        (quadratic.square(), 2),
        (&quadratic * &x * (&x + 1), 2),
        (x.square() - 1, 2),
        (quadratic.clone(), 1),
        (quadratic, 0),
    ] {
        assert_eq!(equal_degree(&f, d), Err(Error::NotEqualDegree(d)));
    }
}

#[test]
fn zero_is_an_error_and_a_constant_is_its_unit() {
    let field = testing::prime(7);
    let (zero, three) = (Poly::zero(&field), Poly::from_integers(&field, [3]));
    let errors = [
        factor(&zero).err(),
        roots(&zero).err(),
        degree_pattern(&zero).err(),
        equal_degree(&zero, 1).err(),
    ];
    assert!(errors.iter().all(|error| *error == Some(Error::Zero)));
    let result = factor(&three).unwrap();
    assert_eq!((result.unit(), result.factors()), (field.integer(3), &[][..]));
    assert_eq!(roots(&three), Ok(Vec::new()));
}

#[test]
fn brackets_stand_only_where_they_are_needed() {
    let field = testing::extension(&Gf::binary(), &[1, 1]);
    let text = |numbers: &[u8]| {
        factor(&Poly::from_numbers(&field, numbers.to_vec()).unwrap()).unwrap().to_string()
    };
    assert_eq!([text(&[1]), text(&[3]), text(&[2, 1])], ["1", "a + 1", "x + a"]);
    assert_eq!([text(&[0, 0, 2]), text(&[0, 3, 3])], ["a * x^2", "(a + 1) * x * (x + 1)"]);
}

#[test]
fn berlekamp_refuses_a_large_matrix() {
    let f = Poly::x(&testing::prime(65_521)).pow(8193).unwrap() + 1;
    assert!(
        factor_with(&f, Method::Berlekamp, &mut rng(1)).unwrap_err().to_string().contains("limit")
    );
}

#[test]
fn methods_are_parsed_by_name() {
    assert!(Method::ALL.iter().all(|method| method.to_string().parse() == Ok(*method)));
    assert!(Splitting::ALL.iter().all(|way| way.to_string().parse() == Ok(*way)));
    assert!("shoup".parse::<Method>().unwrap_err().to_string().contains("kaltofen-shoup"));
}
