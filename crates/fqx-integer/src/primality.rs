//! The Baillie–PSW test: the strong test to base 2, then the strong Lucas test with Selfridge's
//! parameters (Baillie and Wagstaff, "Lucas pseudoprimes", 1980).
//!
//! It costs about five products modulo n for each bit of n.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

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
    if let Some(n) = n.to_u64() {
        return word::is_prime(n);
    }
    let has_small_factor = word::primes().take_while(|&p| p < n.bits()).any(|p| residue(n, p) == 0);
    !has_small_factor && passes_strong_test(n) && passes_strong_lucas_test(n)
}

fn passes_strong_test(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let x = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    x.is_one()
        || std::iter::successors(Some(x), |x| Some(x * x % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

fn passes_strong_lucas_test(n: &BigUint) -> bool {
    // A square has no D with (D/n) = −1.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut candidates = (5i64..).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
    let Some(d) = candidates.find(|&d| jacobi(&d.into(), n) == Some(-1)) else { return false };
    let q = BigInt::from((1 - d) / 4);
    let n = BigInt::from(n.clone());
    let successor: BigInt = &n + 1;
    let twos = successor.trailing_zeros().unwrap_or(0);
    let double = |v: &BigInt, q_power: &BigInt| (v * v - q_power - q_power).mod_floor(&n);

    // V(k), V(k + 1) and Q^k, where k runs through the leading bits of n + 1.
    let (mut v, mut next, mut q_power) = (BigInt::from(2), BigInt::one(), BigInt::one());
    for bit in (twos..successor.bits()).rev() {
        let middle = (&v * &next - &q_power).mod_floor(&n);
        let factor = if successor.bit(bit) { &q_power * &q } else { q_power.clone() };
        (v, next) = if successor.bit(bit) {
            (middle, double(&next, &factor))
        } else {
            (double(&v, &factor), middle)
        };
        q_power = q_power * factor % &n;
    }
    // D·U(k) = 2V(k + 1) − V(k).
    if (&next + &next - &v).is_multiple_of(&n) {
        return true;
    }
    let doublings =
        std::iter::successors(Some((v, q_power)), |(v, q)| Some((double(v, q), q * q % &n)));
    doublings.take(twos as usize).any(|(v, _)| v.is_zero())
}
