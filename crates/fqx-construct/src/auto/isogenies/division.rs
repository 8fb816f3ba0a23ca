//! The points of prime order r from the division polynomial, whose degree is about r²/2.

use std::collections::HashMap;

use fqx_field::{Field, FiniteField};
use fqx_poly::{Modulus, Poly};

use super::curve::Curve;
use crate::Error;

/// The polynomial of the rational abscissas of points of order r, if there are any.
pub(super) fn kernel(curve: &Curve, r: usize) -> Result<Option<Poly>, Error> {
    let (field, x) = (curve.field(), Poly::x(curve.field()));
    let torsion = division_polynomial(curve, r, &mut HashMap::new());
    let Ok(modulus) = Modulus::new(&torsion) else { return Ok(None) };
    let h = (modulus.try_pow(&x, field.order().clone())? - &x).try_gcd(&torsion)?;
    Ok((!h.is_constant()).then_some(h))
}

/// ψₖ for odd k, and ψₖ/ψ₂ for even k ≥ 2.
fn division_polynomial(curve: &Curve, k: usize, known: &mut HashMap<usize, Poly>) -> Poly {
    if let Some(f) = known.get(&k) {
        return f.clone();
    }
    let (field, [b2, b4, b6, b8], m) = (curve.field(), &curve.b, k / 2);
    let mut f = |k: usize| division_polynomial(curve, k, known);
    let cube = |f: Poly| f.square() * f;
    let result = match k {
        1 | 2 => Poly::one(field),
        3 => Poly::new(field, [b8.clone(), b6 * 3, b4 * 3, b2.clone(), field.integer(3)]),
        4 => {
            let (c0, c1) = (b4 * b8 - b6 * b6, b2 * b8 - b4 * b6);
            Poly::new(field, [c0, c1, b8 * 10, b6 * 10, b4 * 5, b2.clone(), field.integer(2)])
        }
        _ if k.is_multiple_of(2) => {
            f(m) * (f(m + 2) * f(m - 1).square() - f(m - 2) * f(m + 1).square())
        }
        _ => {
            let (upper, lower) = (f(m + 2) * cube(f(m)), f(m - 1) * cube(f(m + 1)));
            let factor = curve.cubic().square();
            if m.is_multiple_of(2) { upper * factor - lower } else { upper - lower * factor }
        }
    };
    known.insert(k, result.clone());
    result
}
