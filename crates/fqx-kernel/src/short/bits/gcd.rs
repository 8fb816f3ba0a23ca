//! The binary gcd, which cancels the lowest terms. On a few words, a step takes a few cycles.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::FEW;
use crate::Backend;
use crate::simd::with_lanes;

/// The gcd of `a` and `f`, which has a constant term.
pub(super) fn gcd(backend: Backend, f: [u64; FEW], a: [u64; FEW]) -> [u64; FEW] {
    if a == [0; FEW] {
        return f;
    }
    let pair = &mut [without_x(a), f];
    with_lanes!(backend, |_lanes| {
        const { assert!(FEW == 6) };
        shorten::<6>(pair)
            && shorten::<5>(pair)
            && shorten::<4>(pair)
            && shorten::<3>(pair)
            && shorten::<2>(pair)
            && shorten::<1>(pair)
    });
    pair[1]
}

/// Takes steps until both polynomials have fewer than `W` words, or returns false when they are equal.
#[inline(always)]
fn shorten<const W: usize>(pair: &mut [[u64; FEW]; 2]) -> bool {
    let (mut a, mut b): ([u64; W], [u64; W]) = (from_fn(|i| pair[0][i]), from_fn(|i| pair[1][i]));
    let mut differ = true;
    while differ && (W == 1 || a[W - 1] | b[W - 1] != 0) {
        let (sum, is_less): ([u64; W], _) = (from_fn(|i| a[i] ^ b[i]), a[W - 1] < b[W - 1]);
        b = from_fn(|i| select_unpredictable(is_less, a[i], b[i]));
        if sum[0] != 0 {
            a = shifted_down(sum, sum[0].trailing_zeros());
        } else if sum != [0; W] {
            a = without_x(sum);
        } else {
            differ = false;
        }
    }
    pair[0][..W].copy_from_slice(&a);
    pair[1][..W].copy_from_slice(&b);
    differ
}

/// `a`, which is not zero, over the highest power of x that divides it.
#[inline(always)]
fn without_x<const W: usize>(mut a: [u64; W]) -> [u64; W] {
    while a[0] == 0 {
        a = from_fn(|i| if i + 1 < W { a[i + 1] } else { 0 });
    }
    shifted_down(a, a[0].trailing_zeros())
}

/// ⌊a/x^`bits`⌋, for fewer than 64 bits.
#[inline(always)]
pub(super) fn shifted_down<const W: usize>(a: [u64; W], bits: u32) -> [u64; W] {
    from_fn(|i| a[i] >> bits | if i + 1 < W { a[i + 1] << 1 << (63 - bits) } else { 0 })
}
