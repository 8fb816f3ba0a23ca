//! Lines that are barren because of their coefficients, though their exponents give no sign of it.
//!
//! The least lines have coefficients such as 1, and in small characteristic those make coincidences.

use fqx_field::{Element, Field, FiniteField, Gf};
use fqx_poly::Poly;
use num_integer::Integer;

use super::Goal;
use super::barren::{Support, inflation};
use super::walk::{Term, element};

/// A line of fewer bits than this is quicker walked than examined.
const SHORTEST_LINE_BITS: u64 = 11;

/// Whether no polynomial with these middle terms can meet the goal.
pub(super) fn rules_out_line(goal: &Goal, middle: &[Term]) -> bool {
    let Goal { field, degree: n, .. } = goal;
    let is_long = field.order().bits() >= SHORTEST_LINE_BITS && *field.order() > (*n).into();
    if !is_long || middle.is_empty() || *field.characteristic() > (*n).into() {
        return false;
    }
    let terms = middle.iter().map(|(e, c)| (*e, element(field, c))).chain([(*n, field.one())]);
    let g = Poly::from_terms(field, terms).expect("a degree within the limit");
    is_barren_when_centred(goal, &g)
        || field.order().is_odd()
            && (has_wrong_parity(goal, &g) || has_wrong_parity_when_deflated(goal, &g))
}

/// If h(x^d) is irreducible, so is h. For even d its root is no square, just as a primitive root.
fn has_wrong_parity_when_deflated(goal: &Goal, g: &Poly) -> bool {
    let d = inflation(goal.degree, g.terms().map(|term| term.0));
    let inner = Goal { degree: goal.degree / d, primitive: d.is_even(), ..goal.clone() };
    let deflated = || Poly::from_terms(&goal.field, g.terms().map(|(e, c)| (e / d, c)));
    d > 1 && inner.degree > 1 && deflated().is_ok_and(|h| has_wrong_parity(&inner, &h))
}

/// Moves the mean of the roots to zero, which may reveal a barren family.
fn is_barren_when_centred(goal: &Goal, g: &Poly) -> bool {
    let Goal { field, degree: n, .. } = goal;
    let Some(inverse) = field.integer(*n as i64).inverse() else { return false };
    let mean = -g.coefficient(n - 1) * inverse;
    if mean.is_zero() {
        return false;
    }
    let Ok(centred) = g.compose(&Poly::new(field, [mean, field.one()])) else { return false };
    let middle = centred.terms().rev().map(|term| term.0).filter(|e| (1..*n).contains(e));
    let support = Support::new(*n, middle);
    // Roots that are symmetric about their mean are linearly dependent.
    (goal.normal && *n > 2 && support.inflation() > 1)
        || support.is_barren(&Goal { primitive: false, ..goal.clone() })
}

/// Whether the discriminant of g + c has the wrong quadratic character for every c, for odd q > n.
///
/// It is a polynomial in c of degree below n. The character is fixed if that is a constant times a
/// square, or times c and a square when c must be the norm of a primitive root.
fn has_wrong_parity(goal: &Goal, g: &Poly) -> bool {
    let Goal { field, degree: n, primitive, .. } = goal;
    let sign = field.integer(-1).pow(*n);
    let is_right = |discriminant: &Element| discriminant.is_square() == n.is_odd();
    let mut values = Vec::new();
    // From the top, since the least elements lie in subfields.
    for c in (1..=*n).map(|i| element(field, &(field.order() - i))) {
        let discriminant = (g + Poly::constant(field, c.clone())).discriminant();
        let has_right_norm = !(*primitive && (&sign * &c).is_square());
        if has_right_norm && !discriminant.is_zero() && is_right(&discriminant) {
            return false;
        }
        values.push((c, discriminant));
    }
    let Ok(parts) = fqx_factor::square_free(&interpolate(field, &values)) else { return true };
    let mut unpaired = parts.factors().iter().filter(|(_, multiplicity)| multiplicity.is_odd());
    match (unpaired.next(), unpaired.next()) {
        (None, _) => !is_right(&parts.unit()),
        (Some((c, _)), None) => {
            *primitive && *c == Poly::x(field) && is_right(&(sign * parts.unit()))
        }
        _ => false,
    }
}

/// The polynomial of least degree through these points, by Newton's method.
fn interpolate(field: &Gf, points: &[(Element, Element)]) -> Poly {
    let (mut f, mut vanishing) = (Poly::zero(field), Poly::one(field));
    for (x, y) in points {
        f = &f + vanishing.scale(&((y - f.evaluate(x)) / vanishing.evaluate(x)));
        vanishing *= Poly::new(field, [-x, field.one()]);
    }
    f
}

#[cfg(test)]
mod tests {
    use fqx_field::testing::extension;
    use fqx_integer::Factorizer;
    use fqx_irreducibility::is_irreducible;

    use super::*;
    use crate::{is_normal, is_primitive};

    #[test]
    fn no_line_with_a_result_is_ruled_out() {
        let field = extension(&Gf::prime(3u8).unwrap(), &[1, 2, 0]);
        let mut ruled_out = [0; 2];
        for (n, digits) in (4..=10).flat_map(|n| (0..27).map(move |digits| (n, digits))) {
            let terms = [(n, 1), (n - 1, digits / 9), (2, digits / 3), (1, digits)];
            let g = Poly::from_terms(&field, terms.map(|(e, c)| (e, field.integer(c)))).unwrap();
            for (primitive, normal) in [(false, false), (true, false), (false, true)] {
                let goal = Goal { field: field.clone(), degree: n, primitive, normal };
                let meets_goal = |f: Poly| {
                    is_irreducible(&f)
                        && (!primitive || is_primitive(&f, &Factorizer::new()).unwrap())
                        && (!normal || is_normal(&f))
                };
                for (i, rule) in [is_barren_when_centred, has_wrong_parity].iter().enumerate() {
                    if rule(&goal, &g) {
                        let mut line = field.elements().map(|c| &g + Poly::constant(&field, c));
                        assert!(!line.any(meets_goal), "{g}, {goal:?}");
                        ruled_out[i] += 1;
                    }
                }
            }
        }
        assert!(ruled_out.iter().all(|&count| count > 10));
    }

    #[test]
    fn no_inflated_line_with_a_result_is_ruled_out() {
        let field = extension(&Gf::prime(3u8).unwrap(), &[1, 2, 0]);
        let mut ruled_out = 0;
        for (m, d) in (2..=9).flat_map(|m| [(m, 2), (m, 13)]) {
            let goal =
                Goal { field: field.clone(), degree: m * d, primitive: false, normal: false };
            for (e, u) in (1..m).flat_map(|e| [(e, 1), (e, -1)]) {
                let terms = [(m * d, field.one()), (e * d, field.integer(u))];
                let g = Poly::from_terms(&field, terms).unwrap();
                if has_wrong_parity_when_deflated(&goal, &g) {
                    assert!(!field.elements().any(|c| is_irreducible(&(&g + c))), "{g}");
                    ruled_out += 1;
                }
            }
        }
        assert!(ruled_out > 5);
    }
}
