//! The parity of the number of irreducible factors, from the discriminant.
//!
//! For odd q, a square-free f of degree n has n factors modulo 2 exactly when its discriminant is a
//! square (Stickelberger). For even q the same holds of a lift modulo 8. The discriminant of a trinomial
//! has a closed form (Swan, "Factorization of polynomials over finite fields", 1962): with
//! d = gcd(n, e), N = n/d and E = e/d, that of xⁿ + ux^e + c is
//!
//! (−1)^(n(n−1)/2) · c^(e−1) · (n^N·c^(N−E) − (−1)^N·(n − e)^(N−E)·e^E·u^N)^d.

use fqx_field::{Element, Field, FiniteField};
use num_integer::Integer;

use super::Goal;
use super::barren::Support;

/// Whether the discriminant lets xⁿ + ux^e + c be irreducible, for odd q.
pub(super) fn allows(n: usize, e: usize, u: &Element, c: &Element) -> bool {
    let integer = |i: usize| u.field().integer(i as i64);
    let d = n.gcd(&e);
    let (big_n, big_e) = (n / d, e / d);
    let left = integer(n).pow(big_n) * c.pow(big_n - big_e);
    let right = integer(n - e).pow(big_n - big_e) * integer(e).pow(big_e) * (-u).pow(big_n);
    let core = left - right;
    // Even powers do not change whether it is a square.
    let discriminant = core.pow(d % 2) * c.pow((e - 1) % 2);
    let discriminant = if n % 4 >= 2 { -discriminant } else { discriminant };
    !core.is_zero() && discriminant.is_square() == n.is_odd()
}

/// Whether, for odd q, the discriminant keeps every member of a family from meeting the goal.
///
/// When p divides n, e or n − e, that of xⁿ + ux^e + c is a monomial in u and c, and their characters
/// may drop out.
pub(super) fn rules_out(goal: &Goal, support: &Support) -> bool {
    let (field, n) = (&goal.field, support.degree);
    let p = usize::try_from(field.characteristic()).unwrap_or(usize::MAX);
    let e = match support.middle[..] {
        _ if p == 2 => return false,
        [e] => e,
        // A term wxⁿ⁻¹ only changes c to c − uw.
        [w, 1] if w == n - 1 && n % p == 1 && n.is_odd() => 1,
        _ => return false,
    };
    let (by_u, by_c) = match (n % p, e % p) {
        (0, 0) => return true,
        (0, _) => (n.is_odd(), e.is_even()),
        (r, s) if s == 0 || s == r => (false, n.is_even()),
        _ => return false,
    };
    // The norm (−1)ⁿc of a primitive root is no square.
    let c_flips = by_c && field.integer(-1).pow(n).is_square();
    !by_u && (!by_c || goal.primitive) && allows(n, e, &field.one(), &field.one()) == c_flips
}

/// Whether the square-free members of a family over GF(2^k) have an even number of factors, if that is
/// the same for all of them.
///
/// Modulo 8 the coefficients drop out of Swan's formula, unless n = 2e, or n is odd and the even one
/// of e and n − e divides 2n. A term ux² beside vx changes nothing if n is a multiple of 4 above 4.
/// And if all exponents are 0 or 1 modulo 4, the discriminant is a square times a constant.
pub(super) fn binary_factor_count_is_even(support: &Support, k: usize) -> Option<bool> {
    let n = support.degree;
    let e = match support.middle[..] {
        _ if n > 1 && n % 4 < 2 && support.middle.iter().all(|e| e % 4 < 2) => {
            if n.is_odd() {
                n - 1
            } else {
                1
            }
        }
        [e] if n.is_odd() && e.is_odd() => n - e,
        [e] => e,
        [2, 1] if n.is_multiple_of(4) && n > 4 => 1,
        _ => return None,
    };
    let over_gf2 = match n % 2 {
        0 if e.is_odd() && n != 2 * e => (n / 2 % 4) * (e % 4) % 4 < 2,
        1 if !(2 * n).is_multiple_of(e) => matches!(n % 8, 3 | 5),
        _ => return None,
    };
    // Over an extension of even degree, the discriminant becomes a square.
    Some(if k.is_odd() { over_gf2 } else { n.is_even() })
}

/// Whether xⁿ + ux² + vx + c has an even number of factors over GF(2^k), for n = 6, 10, 14, ….
///
/// The term ux² multiplies the lifted discriminant by 1 + 4uc/v², up to a square.
pub(super) fn binary_quadrinomial_is_even(n: usize, [u, v, c]: [&Element; 3]) -> bool {
    let field = u.field();
    let without_u = binary_factor_count_is_even(&Support::new(n, [1].into_iter()), field.degree());
    without_u == Some(field.absolute_trace(&(u * c / (v * v))).is_zero())
}
