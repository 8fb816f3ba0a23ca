//! Splitting in two by a residue that is 0 modulo about half of the factors, in O(d log q) products.
//!
//! Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields" (1981).

use fqx_field::FiniteBaseField;
use fqx_field::seq::{self, Modulus};
use fqx_poly::Poly;
use num_bigint::BigUint;
use num_traits::Pow;
use rand_core::Rng;

use crate::{degree, modulo, split_off};

/// Shifts that fail this often are not going to work.
const MOST_SHIFTS: usize = 64;

/// Splits `g`, whose factors have degree `d`, with probability about a half or more.
pub(super) fn at_random<F: FiniteBaseField>(
    g: &Poly<F>,
    d: usize,
    rng: &mut dyn Rng,
) -> Vec<Poly<F>> {
    halve(g, d, g.field().random_seq(degree(g), rng))
}

/// Tries x + `round`. No shift splits (x⁴ + x + 2)(x⁴ + x³ + 2) over GF(3), so later rounds are random.
pub(super) fn by_shift<F: FiniteBaseField>(
    g: &Poly<F>,
    d: usize,
    round: usize,
    rng: &mut dyn Rng,
) -> Vec<Poly<F>> {
    let field = g.field();
    match field.numbered(&BigUint::from(round)).filter(|_| round < MOST_SHIFTS) {
        Some(shift) => halve(g, d, seq::collect(field, [shift, field.one()])),
        None => at_random(g, d, rng),
    }
}

fn halve<F: FiniteBaseField>(g: &Poly<F>, d: usize, a: F::Seq) -> Vec<Poly<F>> {
    let (field, modulus) = (g.field(), modulo(g));
    let selector = if field.order().bit(0) {
        let character = modulus.pow(&a, &(Pow::pow(field.order(), d) >> 1));
        seq::difference(field, character, &seq::monomial(field, 0))
    } else {
        binary_trace(&modulus, &a, d * field.degree())
    };
    <[_; 2]>::from(split_off(g.clone(), &selector)).into()
}

/// a + a² + a⁴ + …, with that many terms.
fn binary_trace<F: FiniteBaseField>(modulus: &Modulus<F>, a: &F::Seq, terms: usize) -> F::Seq {
    (1..terms).fold(a.clone(), |sum, _| seq::sum(modulus.field(), modulus.square(&sum), a))
}
