//! Sequences over GF(2^k) = GF(2)\[a]/f, with ⌈k/64⌉ words to an element.
//!
//! For products a sequence is *packed*: its elements become one polynomial over GF(2), in slots
//! wide enough for an unreduced product (Kronecker substitution).

mod matrix;
mod packing;
#[cfg(target_arch = "x86_64")]
mod shuffle;

pub use matrix::PackedMatrix;
use packing::Slots;

use super::division::reciprocal;
use super::modulus::Modulus;
use super::product::add_product;
use super::scratch::Scratch;
use super::simd::{Simd, dispatch, steps};
use crate::Backend;

/// The arithmetic of GF(2^k).
#[derive(Debug)]
pub struct Extension {
    backend: Backend,
    modulus: Modulus,
    /// f·x^(64 − k) − x^64, if k ≤ 64.
    tail: u64,
    /// ⌊x^(64 + k)/f⌋ − x^64.
    reciprocal: u64,
    slots: Slots,
}

impl Extension {
    /// The field with the irreducible modulus `f`.
    pub fn new(backend: Backend, f: &[u64]) -> Self {
        let modulus = Modulus::new(backend, f);
        let k = modulus.degree();
        let (tail, reciprocal) = (f[0] << 64usize.saturating_sub(k), reciprocal(backend, f, 64)[0]);
        Self { backend, modulus, tail, reciprocal, slots: Slots::new(k, f[0], reciprocal) }
    }

    /// The arithmetic of single elements.
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// Sets `out` to the inverse of `a`, which is not zero.
    pub fn invert(&self, out: &mut [u64], a: &[u64]) {
        let k = self.modulus.degree();
        if k >= 64 {
            return self.modulus.invert(out, a);
        }
        let f = 1 << k | self.tail >> (64 - k);
        out[0] = dispatch!(self.backend, |_simd| invert_word(a[0], f));
    }

    /// Adds `c` times each element of `b` to the same element of `sum`.
    pub fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]) {
        let (k, width) = (self.modulus.degree(), self.modulus.words());
        if width > 1 {
            let mut product = Scratch::new(width);
            for (sum, b) in sum.chunks_exact_mut(width).zip(b.chunks_exact(width)) {
                self.modulus.mul(&mut product, c, b);
                sum.iter_mut().zip(product.iter()).for_each(|(sum, word)| *sum ^= word);
            }
            return;
        }
        dispatch!(self.backend, |simd| {
            // With c moved up, the high word of a product is its quotient by x^k.
            let c = simd.splat(c[0] << (64 - k));
            for at in steps(simd, b.len()) {
                let b = simd.load(b, at);
                let even = self.reduce_lanes(simd, simd.mul_low(b, c));
                let odd = self.reduce_lanes(simd, simd.mul_high(b, c));
                simd.add_at(sum, at, simd.shr(simd.lows(even, odd), 64 - k));
            }
        });
    }

    /// Barrett's reduction modulo f·x^(64 − k), into the low word of each lane.
    #[inline(always)]
    fn reduce_lanes<S: Simd>(&self, simd: S, a: S::Vector) -> S::Vector {
        let quotient = simd.xor(a, simd.mul_high(a, simd.splat(self.reciprocal)));
        simd.xor(a, simd.mul_high(quotient, simd.splat(self.tail)))
    }

    /// Sets the one element `out` to the inner product of `a` and `b`, with a single reduction.
    pub fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.modulus.words();
        if width > 1 {
            let mut sum = Scratch::zeroed(2 * width);
            for (a, b) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
                add_product(self.backend, &mut sum, a, b, 0);
            }
            return self.modulus.reduce(out, &sum);
        }
        let sum = dispatch!(self.backend, |simd| {
            let mut sum = simd.zero();
            for at in steps(simd, a.len().min(b.len())) {
                let (a, b) = (simd.load(a, at), simd.load(b, at));
                sum = simd.xor3(sum, simd.mul_low(a, b), simd.mul_high(a, b));
            }
            simd.sum_lanes(sum)
        });
        self.modulus.reduce(out, &[sum as u64, (sum >> 64) as u64]);
    }
}

/// Euclid's algorithm, one term of a quotient at a time.
#[inline(always)]
fn invert_word(a: u64, f: u64) -> u64 {
    let (mut larger, mut smaller) = ((f, 0u64), (a, 1u64));
    while smaller.0 > 1 {
        let shift = smaller.0.leading_zeros() - larger.0.leading_zeros();
        let sum = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
        let swap = sum.0 < smaller.0;
        larger = std::hint::select_unpredictable(swap, smaller, sum);
        smaller = std::hint::select_unpredictable(swap, sum, smaller);
    }
    smaller.1
}
