//! Rabin's criterion in O(log r · log n) compositions, where n has r distinct prime factors.
//!
//! Shoup, "Fast construction of irreducible polynomials over finite fields" (1994), Lemma 22 and
//! Theorem 23. A power of the Frobenius map σ is held as its image of x, and maps multiply by
//! composition. The tree of exponents acts on those maps; acting on residues would give x^k, not
//! x^(q^k).

use fqx_field::FiniteBaseField;
use fqx_field::hooks::Sequence;
use fqx_field::seq::{Composer, Frobenius, Modulus};

use crate::gcd_tests::{is_unit, minus_x, prime_powers};

pub(crate) fn composition<F: FiniteBaseField>(modulus: &Modulus<F>) -> bool {
    let factors = prime_powers(modulus.degree());
    let sigma = Frobenius::new(modulus).power_of_x(1);
    let maps = cofactor_powers(modulus, sigma, &factors);
    maps.iter().all(|map| is_unit(modulus, &minus_x(modulus, map.clone())))
        && minus_x(modulus, power(modulus, &maps[0], factors[0].0)).is_empty()
}

/// map^(m/r) for each prime r of `factors`, where m is the product of their prime powers.
fn cofactor_powers<F: FiniteBaseField>(
    modulus: &Modulus<F>,
    map: F::Seq,
    factors: &[(usize, usize)],
) -> Vec<F::Seq> {
    if let [(prime, prime_power)] = factors {
        return vec![power(modulus, &map, prime_power / prime)];
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let half = |own, other: &[(usize, usize)]| {
        let exponent = other.iter().map(|(_, prime_power)| prime_power).product();
        cofactor_powers(modulus, power(modulus, &map, exponent), own)
    };
    let (left, right) = modulus.threads().join(|| half(left, right), || half(right, left));
    [left, right].concat()
}

/// `map` composed with itself `exponent` ≥ 1 times, by repeated squaring.
fn power<F: FiniteBaseField>(modulus: &Modulus<F>, map: &F::Seq, exponent: usize) -> F::Seq {
    let odd_steps = exponent.count_ones() as usize - 1;
    let times_map = (odd_steps > 0).then(|| Composer::new(modulus, map, odd_steps));
    (0..exponent.ilog2()).rev().fold(map.clone(), |power, bit| {
        let square = Composer::new(modulus, &power, 1).compose(&power);
        match &times_map {
            Some(times_map) if exponent >> bit & 1 == 1 => times_map.compose(&square),
            _ => square,
        }
    })
}
