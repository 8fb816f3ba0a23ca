//! Functions that follow from a factorisation.

use num_integer::gcd;

use super::{factor, pow_mod};

/// The positive divisors of `n`, ascending. Empty for 0.
pub fn divisors(n: u64) -> Vec<u64> {
    let mut divisors = if n == 0 { vec![] } else { vec![1] };
    for (p, exponent) in factor(n) {
        for i in 0..divisors.len() * exponent as usize {
            divisors.push(divisors[i] * p);
        }
    }
    divisors.sort_unstable();
    divisors
}

/// The Möbius function: 0 if a square divides `n`, else −1 to the number of its primes.
pub fn mobius(n: u64) -> i8 {
    let sign = |(_, exponent)| if exponent == 1 { -1 } else { 0 };
    if n == 0 { 0 } else { factor(n).into_iter().map(sign).product() }
}

/// Euler's function: how many of 1, …, n are prime to `n`.
pub fn totient(n: u64) -> u64 {
    factor(n).into_iter().fold(n, |count, (p, _)| count / p * (p - 1))
}

/// The least k > 0 with a^k ≡ 1 modulo `n`, or `None` if they share a factor or `n` is 0.
pub fn multiplicative_order(a: u64, n: u64) -> Option<u64> {
    if n == 0 || gcd(a, n) != 1 {
        return None;
    }
    let mut order = totient(n);
    for (p, _) in factor(order) {
        while order.is_multiple_of(p) && pow_mod(a, order / p, n) == 1 {
            order /= p;
        }
    }
    Some(order)
}

/// The least generator of the units modulo `n`, or `None` if they are not cyclic or `n` is below 2.
pub fn primitive_root(n: u64) -> Option<u64> {
    if !matches!(factor(n)[..], [(2, 1..=2)] | [(3.., _)] | [(2, 1), _]) {
        return None;
    }
    let order = totient(n);
    let primes = factor(order);
    (1..n).find(|&g| gcd(g, n) == 1 && primes.iter().all(|&(p, _)| pow_mod(g, order / p, n) != 1))
}
