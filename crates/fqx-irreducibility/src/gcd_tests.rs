//! Tests on the fact that x^(q^k) − x is the product of the monic irreducibles whose degree divides k.
//!
//! Rabin, "Probabilistic algorithms in finite fields" (1980); Ben-Or, "Probabilistic algorithms in
//! finite fields" (1981). Each takes O(n) Frobenius steps on an irreducible polynomial.

use fqx_field::FiniteBaseField;
use fqx_field::hooks::Sequence;
use fqx_field::seq::{self, Frobenius, Modulus};
use num_traits::Pow;

/// Exponents are kept to about this many bits.
const EXPONENT_BITS: u64 = 1 << 12;

/// Whether `a` has no factor in common with f.
pub(crate) fn is_unit<F: FiniteBaseField>(modulus: &Modulus<F>, a: &F::Seq) -> bool {
    seq::gcd(modulus.field(), modulus.polynomial(), a).len() == 1
}

/// `a − x`. With a = x^(q^k), it is a unit unless the degree of some factor divides k. Using
/// x^(q^k − 1) − 1 instead would miss the factor x.
pub(crate) fn minus_x<F: FiniteBaseField>(modulus: &Modulus<F>, a: F::Seq) -> F::Seq {
    seq::difference(modulus.field(), a, &seq::monomial(modulus.field(), 1))
}

/// The distinct primes that divide `n`, ascending, each with its greatest power that does.
pub(crate) fn prime_powers(n: usize) -> Vec<(usize, usize)> {
    let factors = fqx_integer::word::factor(n as u64);
    factors.into_iter().map(|(r, exponent)| (r as usize, r.pow(exponent) as usize)).collect()
}

/// f divides x^(qⁿ) − x, and is prime to x^(q^(n/r)) − x for each prime r that divides n.
pub(crate) fn rabin<F: FiniteBaseField>(modulus: &Modulus<F>) -> bool {
    let (q, n) = (modulus.field().order(), modulus.degree());
    let (mut image, mut reached) = (seq::monomial(modulus.field(), 1), 0);
    let mut moved = |k: usize| {
        while reached < k {
            let steps = (k - reached).min(EXPONENT_BITS.div_ceil(q.bits()) as usize);
            (image, reached) = (modulus.pow(&image, &Pow::pow(q, steps)), reached + steps);
        }
        minus_x(modulus, image.clone())
    };
    prime_powers(n).iter().rev().all(|(r, _)| is_unit(modulus, &moved(n / r)))
        && moved(n).is_empty()
}

/// f is prime to x^(q^k) − x for each k up to n/2.
pub(crate) fn ben_or<F: FiniteBaseField>(modulus: &Modulus<F>) -> bool {
    passes_degrees(&mut Frobenius::new(modulus), 1, modulus.degree() / 2)
}

/// Every degree up to n/2 has a multiple between n/4 and n/2.
pub(crate) fn half_range<F: FiniteBaseField>(modulus: &Modulus<F>) -> bool {
    let (n, frobenius) = (modulus.degree(), &mut Frobenius::new(modulus));
    passes_degrees(frobenius, 1, 1) && passes_degrees(frobenius, (n / 4 + 1).max(2), n / 2)
}

/// Whether f is prime to x^(q^k) − x for each k from `first` to `last`.
fn passes_degrees<F: FiniteBaseField>(
    frobenius: &mut Frobenius<F>,
    first: usize,
    last: usize,
) -> bool {
    let (modulus, mut image) = (frobenius.modulus().clone(), F::Seq::default());
    (first..=last).all(|k| {
        // The table grows with the steps taken, since most inputs fail early.
        image = match k - first {
            0 => frobenius.power_of_x(k),
            taken => frobenius.power(1, (2 * taken).min(last + 1 - k)).apply(&image),
        };
        is_unit(&modulus, &minus_x(&modulus, image.clone()))
    })
}
