//! Exact primality below 2^64, by the strong test to a fixed set of bases.
//!
//! No composite below 4,759,123,141 passes to the bases 2, 7 and 61 (Jaeschke, 1993), and none
//! below 2^64 to Sinclair's seven bases.

use super::montgomery::Montgomery;

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
const JAESCHKE_BASES: &[u64] = &[2, 7, 61];
const SINCLAIR_BASES: &[u64] = &[2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Whether `n` is prime.
pub fn is_prime(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let ring = Montgomery::new(n);
    let one = ring.encode(1);
    let twos = (n - 1).trailing_zeros();
    let bases = if n < 4_759_123_141 { JAESCHKE_BASES } else { SINCLAIR_BASES };
    bases.iter().all(|&base| {
        let x = ring.pow(ring.encode(base), (n - 1) >> twos);
        let squares = std::iter::successors(Some(x), |&x| Some(ring.mul(x, x)));
        x == one || squares.take(twos as usize).any(|x| x == n - one)
    })
}
