//! Two coefficients to a point of the transform, for tiny primes.
//!
//! With y = x² and B = 2^17, the centred coefficients of a₀(y) + x · a₁(y) become a₀ + B · a₁. A
//! product has the digits c₀ + B · c₁ + B² · c₂, and stands for (c₀ + y · c₂) + x · c₁.

use std::ops::Range;

use super::Modulus;
use crate::lanes::{Lanes, Vector, with_lanes};
use crate::ntt;

const DIGIT_BITS: u32 = 17;

/// The most that c₀ and c₂ may be in size, and half the most for c₁. Three digits then fit below the
/// first prime, even after a multiple of p is added to each to make it positive.
pub(super) const DIGIT_BOUND: u64 = (1 << 15) - (1 << 8);

impl Modulus {
    /// Writes ⌈`a.len()`/2⌉ points, below 2^52, and pads them to whole vectors.
    pub(super) fn pack_pairs(&self, points: &mut [u64], a: &[u64]) {
        with_lanes!(self.backend, |lanes| pack(lanes, self.p, points, a));
    }

    /// Adds to `out` the coefficients from `start` on. The points that [`points_for`] names are known.
    pub(super) fn add_unpacked(&self, out: &mut [u64], start: usize, points: &[u64]) {
        with_lanes!(self.backend, |lanes| Digits::new(lanes, self.p).unpack(out, start, points));
    }
}

/// The points, out of `len`, that these coefficients depend on.
pub(super) fn points_for(coefficients: Range<usize>, len: usize) -> Range<usize> {
    match (coefficients.start / 2).checked_sub(1) {
        Some(first) => first..coefficients.end.div_ceil(2),
        None => 0..len,
    }
}

#[inline(always)]
fn pack<L: Lanes>(lanes: L, p: u64, points: &mut [u64], a: &[u64]) {
    let (half, minus_p) = (lanes.splat(p / 2), lanes.splat(p.wrapping_neg()));
    let q = lanes.splat(ntt::modulus(0));
    for (a, point) in a.chunks(2 * L::WIDTH).zip(points.chunks_exact_mut(L::WIDTH)) {
        let second = lanes.load_partial(a.get(L::WIDTH..).unwrap_or_default());
        let (even, odd) = lanes.load_partial(a).unzip(second);
        let (even, odd) =
            (even.add_where_less(minus_p, half, even), odd.add_where_less(minus_p, half, odd));
        (q + even + odd.shl(DIGIT_BITS)).store(point);
    }
}

#[derive(Clone, Copy)]
struct Digits<L: Lanes> {
    lanes: L,
    p: L::Vector,
    /// ⌈2^32/p⌉, which divides a digit exactly.
    reciprocal: L::Vector,
    q: L::Vector,
    offset: L::Vector,
}

impl<L: Lanes> Digits<L> {
    #[inline(always)]
    fn new(lanes: L, p: u64) -> Self {
        let outer = u64::from((DIGIT_BOUND as u32).next_multiple_of(p as u32));
        Self {
            lanes,
            p: lanes.splat(p),
            reciprocal: lanes.splat((u32::MAX / p as u32 + 1).into()),
            q: lanes.splat(ntt::modulus(0)),
            offset: lanes.splat(outer * (1 + (2 << DIGIT_BITS) + (1 << (2 * DIGIT_BITS)))),
        }
    }

    #[inline(always)]
    fn unpack(self, mut out: &mut [u64], start: usize, points: &[u64]) {
        let mut index = start / 2;
        // An odd start, and the first point, whose predecessor is the last, are done apart.
        if start % 2 == 1 || index == 0 {
            let previous = points[index.checked_sub(1).unwrap_or(points.len() - 1)];
            let mut pair = [0; 2];
            let head = out.split_off_mut(..out.len().min(2 - start % 2)).unwrap_or_default();
            pair[start % 2..][..head.len()].copy_from_slice(head);
            self.add_pairs(&mut pair, self.lanes.splat(previous), self.lanes.splat(points[index]));
            head.copy_from_slice(&pair[start % 2..][..head.len()]);
            index += 1;
        }
        for out in out.chunks_mut(2 * L::WIDTH) {
            let previous = self.lanes.load_partial(&points[index - 1..]);
            self.add_pairs(out, previous, self.lanes.load_partial(&points[index..]));
            index += L::WIDTH;
        }
    }

    #[inline(always)]
    fn add_pairs(self, out: &mut [u64], previous: L::Vector, current: L::Vector) {
        let previous = (previous + self.offset).reduce_once(self.q);
        let current = (current + self.offset).reduce_once(self.q);
        let mask = self.lanes.splat((1 << DIGIT_BITS) - 1);
        let even = (current & mask) + previous.shr(2 * DIGIT_BITS);
        let (first, second) = even.zip(current.shr(DIGIT_BITS) & mask);
        let (low, high) = out.split_at_mut(L::WIDTH.min(out.len()));
        self.add_digits(low, first);
        self.add_digits(high, second);
    }

    #[inline(always)]
    fn add_digits(self, out: &mut [u64], digits: L::Vector) {
        let sum = digits + self.lanes.load_partial(out);
        (sum - sum.mul32(self.reciprocal).shr(32).mul32(self.p)).store_partial(out);
    }
}
