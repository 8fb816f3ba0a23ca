//! The algebraic factors of b^n − 1: the values Φ_d(b) for d dividing n, and for the bases 2 and 3
//! their Aurifeuillean halves.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

use crate::{perfect_power, word};

/// Pairs (d, part), where the part divides Φ_d(b) for the least b of which `base` > 1 is a power.
/// Together they hold every prime of base^n − 1, for each n of `exponents`.
pub(super) fn parts(base: &BigUint, exponents: &[usize]) -> Vec<(u64, BigUint)> {
    let (base, k) = perfect_power(base);
    let mut values = BTreeMap::new();
    for d in exponents.iter().flat_map(|&n| word::divisors((k * n) as u64)) {
        if !values.contains_key(&d) {
            let lower: BigUint = word::divisors(d).iter().filter_map(|e| values.get(e)).product();
            values.insert(d, (Pow::pow(&base, d) - 1u8) / lower);
        }
    }
    let mut parts = Vec::new();
    for (d, mut value) in values {
        if let Some(half) = aurifeuillean_factor(&base, d).map(|factor| super::gcd(&value, &factor))
        {
            value /= &half;
            parts.push((d, half));
        }
        parts.push((d, value));
    }
    parts
}

/// For odd k, b^k + b^((k + 1)/2) + 1 divides 2^(2k) + 1 if b is 2, and 3^(3k) + 1 if b is 3.
fn aurifeuillean_factor(base: &BigUint, d: u64) -> Option<BigUint> {
    /// Beyond this the gcd is slow, and the halves are out of reach anyway.
    const MAX_ORDER: u64 = 1 << 17;
    let b = base.to_u64().filter(|&b| b <= 3 && d % (4 * b) == 2 * b && d < MAX_ORDER)?;
    let k = d / (2 * b);
    Some(Pow::pow(base, k) + Pow::pow(base, k.div_ceil(2)) + 1u8)
}
