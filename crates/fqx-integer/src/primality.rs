//! The Baillie–PSW test: the strong test to base 2, then the strong Lucas test with Selfridge's
//! parameters (Baillie and Wagstaff, "Lucas pseudoprimes", 1980). Mersenne numbers get the
//! Lucas–Lehmer test, which is exact and quicker.
//!
//! It costs about three products modulo n for each bit of n.

use std::iter::successors;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::budget::{Exhausted, Meter};
use crate::ring::{Residue, Ring};
use crate::{jacobi, residue, word};

/// Whether `n` is prime.
///
/// The answer is exact below 2^64. Above, it is that of the Baillie–PSW test, which no composite is
/// known to pass. The time is cubic in the length of an `n` that has no small factor.
///
/// ```
/// use num_bigint::BigUint;
///
/// assert!(fqx_integer::is_prime(&(BigUint::from(2u8).pow(127) - 1u8)));
/// ```
pub fn is_prime(n: &BigUint) -> bool {
    let mut small_primes = word::primes().take_while(|&p| p < n.bits());
    small_primes.all(|p| residue(n, p) != 0)
        && is_prime_within(n, &mut Meter::unlimited()) == Ok(true)
}

/// [`is_prime`] with no trial division, paid for.
pub(crate) fn is_prime_within(n: &BigUint, meter: &mut Meter) -> Result<bool, Exhausted> {
    let bits = n.bits();
    if let Some(n) = n.to_u64() {
        return Ok(word::is_prime(n));
    }
    if n.trailing_ones() == bits {
        return Ok(word::is_prime(bits) && passes_lucas_lehmer_test(n, meter)?);
    }
    meter.pay_products(bits + bits / 4, bits)?;
    let Some(ring) = Ring::new(n).filter(|ring| passes_strong_test(ring, n)) else {
        return Ok(false);
    };
    meter.pay_products(2 * bits, bits)?;
    Ok(passes_strong_lucas_test(&ring, n))
}

/// For n = 2^k − 1 with k an odd prime.
fn passes_lucas_lehmer_test(n: &BigUint, meter: &mut Meter) -> Result<bool, Exhausted> {
    let k = n.bits();
    // A plain square costs a fraction of a product modulo n.
    meter.pay_products(k / 4, k)?;
    let minus_two = n - 2u8;
    let fold = |x: BigUint| (&x >> k) + (x & n);
    let last = (2..k).fold(BigUint::from(4u8), |s, _| fold(fold(&s * &s + &minus_two)));
    Ok(last % n == BigUint::ZERO)
}

fn passes_strong_test(ring: &Ring, n: &BigUint) -> bool {
    let (odd, twos) = odd_part(n - 1u8);
    let (x, minus_one) = (ring.pow(&ring.integer(2), &odd), ring.integer(-1));
    x == ring.integer(1)
        || successors(Some(x), |x| Some(ring.square(x))).take(twos).any(|x| x == minus_one)
}

/// With α and β the roots of x² − x + Q, the test asks whether γ = α/β has γ^odd = ±1, or −1 among
/// its next squares. It works on the traces W(k) = γ^k + γ^−k, which need no powers of Q.
fn passes_strong_lucas_test(ring: &Ring, n: &BigUint) -> bool {
    // A square has no D with (D/n) = −1.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut candidates = (5i64..).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
    let discriminant = candidates.find(|&d| jacobi(&d.into(), n) == Some(-1));
    let Some(Ok(q_inverse)) = discriminant.map(|d| ring.inverse(&ring.integer((1 - d) / 4))) else {
        return false;
    };
    let (zero, two) = (ring.integer(0), ring.integer(2));
    let trace = ring.sub(&q_inverse, &two);
    let double = |w: &Residue| ring.sub(&ring.square(w), &two);

    let (odd, twos) = odd_part(n + 1u8);
    let (w, next) = (0..odd.bits()).rev().fold((two.clone(), trace.clone()), |(w, next), bit| {
        let middle = ring.sub(&ring.mul(&w, &next), &trace);
        if odd.bit(bit) { (middle, double(&next)) } else { (double(&w), middle) }
    });
    (w == two && next == trace)
        || (ring.add(&w, &two) == zero && ring.add(&next, &trace) == zero)
        || successors(Some(w), |w| Some(double(w))).take(twos - 1).any(|w| w == zero)
}

/// The odd m and the k with n = m·2^k.
fn odd_part(n: BigUint) -> (BigUint, usize) {
    let twos = n.trailing_zeros().unwrap_or(0) as usize;
    (n >> twos, twos)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `is_prime` reaches each half only when the other cannot tell, so they are tested apart.
    #[test]
    fn each_half_alone_tells_ordinary_primes_from_composites() {
        for n in (u64::MAX as u128 + 2..).step_by(2).take(100).map(BigUint::from) {
            let ring = Ring::new(&n).unwrap();
            let expected = [13, 37, 51, 81, 93, 141].contains(&crate::low_word(&n));
            let is_fermat_number = crate::low_word(&n) == 1;
            assert_eq!(passes_strong_test(&ring, &n), expected || is_fermat_number);
            assert_eq!(passes_strong_lucas_test(&ring, &n), expected);
        }
    }
}
