//! Measured values that choose among algorithms, and so may steer the use of random numbers or the plan
//! of a construction. One seed must give one output, so these are the same on every back end.
//!
//! A *matrix degree* is that at which the matrix product of a composition costs one product.

/// The matrix degree over GF(2).
pub const BINARY_MATRIX_DEGREE: usize = 4000;

/// That over GF(2^k).
pub const BINARY_EXTENSION_MATRIX_DEGREE: usize = 200;

/// That for a prime of several words.
pub const BIG_MATRIX_DEGREE: usize = 400;

/// That for an odd prime of one word.
pub fn word_matrix_degree(p: u64) -> usize {
    match p.ilog2() {
        ..12 => 900,
        12..16 => 600,
        16..50 => 400,
        _ => 280,
    }
}

/// That of any other extension of degree k, from that of its base.
pub fn extension_matrix_degree(base: usize, k: usize) -> usize {
    (2 * base / k).max(4)
}

/// Above this degree, every back end reduces by shifts if a binary modulus is sparse.
pub(crate) const SHIFTS_DEGREE: usize = 320;

/// Starting a pass over a binary polynomial takes as long as passing over this many words.
pub(crate) const PASS_WORDS: usize = 16;

/// A product of binary polynomials of this many words takes as long as passing over so many.
pub(crate) fn binary_product_words(words: usize) -> usize {
    words.saturating_mul(3 * words.isqrt().min(64)).saturating_add(150)
}

/// Up to this degree, tests and factoring over a prime of that many bits stay in [`crate::short`].
///
/// From 32, 78, 130, 260 and 390 bits on, its sums would overflow beyond 341, 204, 102, 68 and 48 products.
pub(crate) fn short_prime_degree(bits: usize) -> usize {
    match bits {
        ..=16 => 100,
        17..=31 => 160,
        32..=129 => 96,
        130..=259 => 80,
        260..=389 => 60,
        _ => 40,
    }
}

/// The same over GF(2^k).
pub(crate) fn short_binary_extension_degree(k: usize) -> usize {
    if k > 64 { 80 } else { (32 + 3 * k).min(128) }
}
