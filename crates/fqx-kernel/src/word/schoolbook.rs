//! Chosen coefficients of a sum of polynomial products, by their definition.
//!
//! A window of one factor slides along, and is multiplied by single coefficients of the other.

use super::Modulus;
use super::sums::{Sums, with_sums};
use crate::Buffer;
use crate::simd::{Lanes, MAX_WIDTH};

/// The zeros on each side of a padded factor.
pub(super) const PADDING: usize = MAX_WIDTH;

/// `a` between zeros.
pub(super) fn padded(a: &[u64]) -> Buffer {
    let mut words = Buffer::scratch(a.len() + 2 * PADDING);
    let (before, rest) = words.split_at_mut(PADDING);
    let (middle, after) = rest.split_at_mut(a.len());
    before.fill(0);
    middle.copy_from_slice(a);
    after[..PADDING].fill(0);
    words
}

impl Modulus {
    /// Adds to `out` the coefficients from `start` on of the sum of products of padded factors. The
    /// shorter factors have at most `MAX_PRODUCTS` coefficients in all.
    pub(super) fn add_schoolbook(&self, out: &mut [u64], start: usize, pairs: &[[&[u64]; 2]]) {
        with_sums!(self, |sums| schoolbook(sums, out, start, pairs));
    }
}

#[inline(always)]
fn schoolbook<S: Sums>(sums: S, out: &mut [u64], start: usize, pairs: &[[&[u64]; 2]]) {
    let (lanes, width) = (sums.lanes(), S::WIDTH);
    for (index, out) in out.chunks_mut(2 * width).enumerate() {
        let k = start + index * 2 * width;
        let mut tile = [sums.zero(); 2];
        for &[a, b] in pairs {
            let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            let (a_len, b_len) = (a.len() - 2 * PADDING, b.len() - 2 * PADDING);
            // With i counted from `width` before the start of a, the window of b at k + width − i
            // meets a[i − width] in the first sum, and a[i] in the second.
            let (first, end) =
                ((k + width + 1).saturating_sub(b_len), (a_len + width).min(k + 2 * width));
            if first >= end {
                continue;
            }
            let lower = &a[PADDING - width..][first..end];
            let upper = &a[PADDING..][first..end];
            let windows = b[PADDING + k + width + 1 - end..].windows(width).take(end - first);
            for ((&lower, &upper), window) in lower.iter().zip(upper).rev().zip(windows) {
                let window = lanes.load(window);
                tile[0] = sums.add_product(tile[0], sums.factor(lower), window);
                tile[1] = sums.add_product(tile[1], sums.factor(upper), window);
            }
        }
        for (sum, out) in tile.into_iter().zip(out.chunks_mut(width)) {
            sums.add_to(sum, out);
        }
    }
}
