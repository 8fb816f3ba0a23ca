//! Values in serde.

use fqx_field::{Element, Gf, testing};
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;
use serde_json::{Value, from_value, json, to_value};

fn field(characteristic: &str, moduli: &[&[&str]]) -> Value {
    let level = |(i, modulus)| json!({"generator": format!("g{i}"), "modulus": modulus});
    let levels: Vec<_> = moduli.iter().enumerate().map(level).collect();
    json!({"characteristic": characteristic, "levels": levels})
}

/// This form is released: it must open in every later version.
#[test]
fn the_stored_form_is_fixed() {
    let tower = field("2", &[&["1", "1", "1"], &["2", "1", "1"]]);
    let stored = json!({"field": tower, "coefficients": ["7", "0", "1"]});
    let f: Poly = from_value(stored.clone()).unwrap();
    assert_eq!(f.to_string(), "x^2 + g1 + g0 + 1");
    assert_eq!(to_value(&f).unwrap(), stored);
    assert_eq!(to_value(f.coefficient(0)).unwrap(), json!({"field": tower, "number": "7"}));
}

#[test]
fn values_over_every_field_read_back() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for field in testing::fields() {
        for len in [0, 1, 9] {
            let f = Poly::random(&field, len, rng);
            assert_eq!(from_value::<Poly>(to_value(&f).unwrap()).unwrap(), f);
            let c = f.coefficient(0);
            assert_eq!(from_value::<Element>(to_value(&c).unwrap()).unwrap(), c);
        }
    }
}

#[test]
fn what_is_no_field_or_no_element_is_refused() {
    let linear: &[&str] = &["0", "1"];
    for (stored, cause) in [
        (field("15", &[]), "not a prime"),
        (field("+7", &[]), "not a decimal number"),
        (field("", &[]), "not a decimal number"),
        (field(&"9".repeat(3000), &[]), "limit"),
        (field("2", &[&["1", "0", "1"]]), "reducible"),
        (field("2", &[&[]]), "constant"),
        (field("2", &[&["1", "2", "1"]]), "below the order"),
        (field("2", &[linear; 257]), "limit"),
        (json!({"characteristic": "7", "levels": [], "order": "49"}), "unknown field"),
    ] {
        let error = from_value::<Gf>(stored).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let stored = json!({"field": field("7", &[]), "coefficients": ["7"]});
    assert!(from_value::<Poly>(stored).unwrap_err().to_string().contains("below the order"));
}
