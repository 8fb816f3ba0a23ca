//! Tests of the public interface.

mod groups;
mod polynomials;
mod search;

use fqx_class_poly::Discriminant;
use num_integer::Integer;

fn discriminant(value: i64) -> Discriminant {
    Discriminant::new(value).unwrap()
}

/// Visits each primitive reduced form with |D| ≤ `bound`, straight from the definition.
fn for_each_form(bound: i64, mut visit: impl FnMut(usize, (i64, i64, i64))) {
    for a in 1..=(bound / 3).isqrt() {
        for b in 1 - a..=a {
            let common = a.gcd(&b);
            for c in a + i64::from(b < 0)..=(bound + b * b) / (4 * a) {
                if common == 1 || common.gcd(&c) == 1 {
                    visit((4 * a * c - b * b) as usize, (a, b, c));
                }
            }
        }
    }
}
