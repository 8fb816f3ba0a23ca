//! Arithmetic modulo a word.

use num_integer::Integer;

use super::is_prime;

/// a·b mod `n`. The modulus 0 stands for 2^64.
#[inline]
pub fn mul_mod(a: u64, b: u64, n: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product.checked_rem(n.into()).unwrap_or(product) as u64
}

/// a^exponent mod `n`. The modulus 0 stands for 2^64.
pub fn pow_mod(mut a: u64, mut exponent: u64, n: u64) -> u64 {
    let mut power = u64::from(n != 1);
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, a, n);
        }
        a = mul_mod(a, a, n);
        exponent >>= 1;
    }
    power
}

/// The inverse of `a` modulo `n`, or `None` if they share a factor or `n` is 0.
pub fn inverse_mod(a: u64, n: u64) -> Option<u64> {
    // Each row (r, t) has r ≡ t·a.
    let (mut upper, mut lower) = ((n, 0i128), (a.checked_rem(n)?, 1i128));
    while lower.0 != 0 {
        let (quotient, remainder) = upper.0.div_rem(&lower.0);
        (upper, lower) = (lower, (remainder, upper.1 - i128::from(quotient) * lower.1));
    }
    (upper.0 == 1).then(|| upper.1.rem_euclid(n.into()) as u64)
}

/// The Jacobi symbol (a/n), or `None` if `n` is even.
pub fn jacobi(mut a: u64, mut n: u64) -> Option<i8> {
    if n.is_even() {
        return None;
    }
    let mut sign = 1;
    a %= n;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        sign *= crate::jacobi::reciprocity_sign(twos.into(), a, n);
        (a, n) = (n % a, a);
    }
    Some(if n == 1 { sign } else { 0 })
}

/// The lesser square root of `a` modulo `p`, or `None` if there is none or `p` is not prime.
///
/// This is the algorithm of Tonelli and Shanks.
pub fn sqrt_mod(a: u64, p: u64) -> Option<u64> {
    if !is_prime(p) || jacobi(a, p) == Some(-1) {
        return None;
    }
    if p == 2 || a.is_multiple_of(p) {
        return Some(a % p);
    }
    let twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let non_square = (2..p).find(|&z| jacobi(z, p) == Some(-1))?;
    // root² = a·error, where the order of the error divides 2^level and `unity` has twice that.
    let mut unity = pow_mod(non_square, odd, p);
    let (mut root, mut error) = (pow_mod(a, odd.div_ceil(2), p), pow_mod(a, odd, p));
    for level in (1..twos).rev() {
        let square = mul_mod(unity, unity, p);
        if pow_mod(error, 1 << (level - 1), p) != 1 {
            (root, error) = (mul_mod(root, unity, p), mul_mod(error, square, p));
        }
        unity = square;
    }
    Some(root.min(p - root))
}
