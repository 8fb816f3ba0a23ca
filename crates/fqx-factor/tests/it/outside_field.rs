//! A field that only implements the open traits.

use fqx_factor::{Method, factor, factor_with};
use fqx_field::{Adapter, testing};
use fqx_poly::Poly;

#[test]
fn an_outside_field_gets_every_method() {
    let coefficients = || (0..60).map(|i| i * i * i % 11 + i % 3).chain([2]);
    let f = Poly::from_integers(&Adapter::new(testing::Five), coefficients()).pow(5).unwrap();
    let expected =
        factor(&Poly::from_integers(&testing::prime(5), coefficients()).pow(5).unwrap()).unwrap();
    assert!(expected.factors().len() > 1);
    for &method in Method::ALL {
        assert_eq!(
            factor_with(&f, method, &mut crate::rng(1)).unwrap().to_string(),
            expected.to_string()
        );
    }
}
