//! A field that only implements the open traits.

use fqx_field::Adapter;
use fqx_field::testing::Five;
use fqx_irreducibility::Method;
use fqx_poly::Poly;

#[test]
fn an_outside_field_gets_every_test() {
    let field = Adapter::new(Five);
    // 5 has order 22 modulo 23, and 14 modulo 29.
    let [whole, halves] = [23, 29].map(|m| Poly::from_integers(&field, vec![1; m]));
    for &method in Method::ALL {
        let passes = |f| method.test(f, &mut crate::rng()).unwrap().is_irreducible();
        assert!(passes(&whole), "{method}");
        assert_eq!(passes(&halves), method == Method::Fermat, "{method}");
    }
}
