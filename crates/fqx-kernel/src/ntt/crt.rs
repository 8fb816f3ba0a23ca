//! The explicit Chinese remainder theorem for the first few primes.
//!
//! Let Q be their product and y_i = x · (Q/q_i)⁻¹ mod q_i. Then x = Σ y_i · Q/q_i − k · Q, where k
//! is the integer part of Σ y_i/q_i. For x below Q/2, a rough sum settles k.

use std::sync::OnceLock;

use super::prime::Prime;

/// Enough for sums of 2^70 products of words.
pub(crate) const MAX_WORD_PRIMES: usize = 4;

/// The inverses of Q/q_i modulo q_i, for the first `count` primes.
pub(crate) fn cofactor_inverses(count: usize) -> &'static [u64] {
    static INVERSES: [OnceLock<Vec<u64>>; MAX_WORD_PRIMES] =
        [const { OnceLock::new() }; MAX_WORD_PRIMES];
    INVERSES[count - 1].get_or_init(|| invert_cofactors(count))
}

/// The same for any count, computed afresh.
pub(crate) fn invert_cofactors(count: usize) -> Vec<u64> {
    let inverse = |i| {
        let prime = Prime::get(i);
        let others = (0..count).filter(|&j| j != i).map(super::modulus);
        prime.inverse(others.fold(1, |product, q| prime.mul(product, q)))
    };
    (0..count).map(inverse).collect()
}

/// k is (Σ y_i + `ROUNDING`) >> 50: these primes are within 2^-10 of 2^50, so Σ y_i/2^50 falls short of
/// Σ y_i/q_i by less than 2^-8.
pub(crate) const ROUNDING: u64 = 1 << 48;
