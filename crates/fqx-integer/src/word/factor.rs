//! Factoring below 2^64: trial division, then Pollard's rho with Brent's cycle search (1980).
//!
//! It takes about n^(1/4) products at worst.

use num_integer::gcd;

use super::is_prime;
use super::montgomery::Montgomery;

const TRIAL_BOUND: u64 = 256;
const STEPS_PER_GCD: u64 = 128;

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
pub fn factor(mut n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    for d in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if d * d > n {
            break;
        }
        while n.is_multiple_of(d) {
            primes.push(d);
            n /= d;
        }
    }
    push_large_primes(n, &mut primes);
    primes.sort_unstable();
    primes.chunk_by(u64::eq).map(|run| (run[0], run.len() as u32)).collect()
}

fn push_large_primes(n: u64, primes: &mut Vec<u64>) {
    if is_prime(n) {
        primes.push(n);
    } else if n > 1 {
        let divisor = (1..n).find_map(|c| rho(n, c)).expect("some walk splits a composite");
        push_large_primes(divisor, primes);
        push_large_primes(n / divisor, primes);
    }
}

/// A proper divisor of the odd composite `n`, unless the walk x ↦ x² − c closes modulo all of it.
fn rho(n: u64, c: u64) -> Option<u64> {
    let ring = Montgomery::new(n);
    let step = |x| ring.sub(ring.mul(x, x), c);
    let (mut hare, mut lap) = (2, 1);
    loop {
        let tortoise = hare;
        for _ in (0..lap).step_by(STEPS_PER_GCD as usize) {
            let (mut replay, mut product) = (hare, 1);
            for _ in 0..lap.min(STEPS_PER_GCD) {
                hare = step(hare);
                product = ring.mul(product, ring.sub(hare, tortoise));
            }
            while gcd(product, n) > 1 {
                replay = step(replay);
                let divisor = gcd(ring.sub(replay, tortoise), n);
                if divisor > 1 {
                    return (divisor < n).then_some(divisor);
                }
            }
        }
        lap *= 2;
    }
}
