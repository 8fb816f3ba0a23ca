//! Karatsuba's product, in O(n^1.59), of a separate pair of polynomials in each cell.
//!
//! Cells never meet, so no step moves words across a vector.

use std::array::from_fn;
use std::ops::BitXor;

use super::comb;
use crate::binary::scratch::Scratch;
use crate::simd::{Carryless, Vector, enter, steps};
use crate::unrolled::unrolled;

/// The longest operands, in vectors, that are multiplied in registers.
const LEAF: usize = 5;
/// The longest that are multiplied without loops.
const UNROLLED: usize = 8;

/// The vectors of working space that operands of `n` vectors need.
pub(super) fn space_for(n: usize) -> usize {
    if n <= UNROLLED { 0 } else { 2 * n.div_ceil(2) + space_for(n.div_ceil(2)) }
}

/// Sets `out`, which is twice as long as each operand, to their product.
#[inline(always)]
pub(super) fn mul_cells<S: Carryless>(
    simd: S,
    out: &mut [S::Vector],
    a: &[S::Vector],
    b: &[S::Vector],
    space: &mut [S::Vector],
) {
    if const { !S::IS_NATIVE } {
        if a.len() * S::WIDTH > comb::MAX_WORDS {
            return split(simd, out, a, b, space);
        }
        let out = Vector::words_mut(out);
        out.fill(0);
        return comb::add_products(Vector::words(a), &mut [(out, Vector::words(b))]);
    }
    match a.len() {
        1 => leaf::<S, 1>(simd, out, a, b),
        2 => leaf::<S, 2>(simd, out, a, b),
        3 => leaf::<S, 3>(simd, out, a, b),
        4 => leaf::<S, 4>(simd, out, a, b),
        LEAF => leaf::<S, LEAF>(simd, out, a, b),
        6 => three_leaves::<S, 3, 3>(simd, out, a, b),
        7 => three_leaves::<S, 4, 3>(simd, out, a, b),
        UNROLLED => three_leaves::<S, 4, 4>(simd, out, a, b),
        _ => split(simd, out, a, b, space),
    }
}

fn split<S: Carryless>(
    simd: S,
    out: &mut [S::Vector],
    a: &[S::Vector],
    b: &[S::Vector],
    space: &mut [S::Vector],
) {
    enter!(simd, move {
        let half = a.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
        let (middle, space) = space.split_at_mut(2 * half);
        let (low, high) = out.split_at_mut(2 * half);

        let (a_sum, b_sum) = low.split_at_mut(half);
        (a_sum[half - 1], b_sum[half - 1]) = (a0[half - 1], b0[half - 1]);
        for i in 0..a1.len().min(b1.len()).min(half) {
            (a_sum[i], b_sum[i]) = (a0[i] ^ a1[i], b0[i] ^ b1[i]);
        }
        mul_cells(simd, middle, a_sum, b_sum, space);
        mul_cells(simd, low, a0, b0, space);
        mul_cells(simd, high, a1, b1, space);

        let ((low0, low1), (high0, high1)) = (low.split_at_mut(half), high.split_at_mut(half));
        let (middle0, middle1) = middle.split_at(half);
        for i in 0..half {
            let shared = low1[i] ^ high0[i];
            low1[i] = shared ^ low0[i] ^ middle0[i];
            high0[i] = shared ^ *high1.get(i).unwrap_or(&simd.zero()) ^ middle1[i];
        }
    });
}

fn leaf<S: Carryless, const N: usize>(
    simd: S,
    out: &mut [S::Vector],
    a: &[S::Vector],
    b: &[S::Vector],
) {
    enter!(simd, move {
        let product =
            in_registers::<S, N>(simd, from_fn(|i| a[..N][i]), from_fn(|i| b[..N][i]));
        out[..2 * N].copy_from_slice(&product[..2 * N]);
    });
}

/// One step of Karatsuba's method, on `N` low and `M` high vectors.
fn three_leaves<S: Carryless, const N: usize, const M: usize>(
    simd: S,
    out: &mut [S::Vector],
    a: &[S::Vector],
    b: &[S::Vector],
) {
    enter!(simd, move {
        let (out, a, b) = (&mut out[..2 * (N + M)], &a[..N + M], &b[..N + M]);
        let (mut a_sum, mut b_sum): ([_; N], [_; N]) = (from_fn(|i| a[i]), from_fn(|i| b[i]));
        let low = in_registers(simd, a_sum, b_sum);
        out[..N].copy_from_slice(&low[..N]);
        let high = in_registers::<S, M>(simd, from_fn(|i| a[N + i]), from_fn(|i| b[N + i]));
        out[3 * N..].copy_from_slice(&high[N..2 * M]);
        for i in 0..M {
            (a_sum[i], b_sum[i]) = (a[i] ^ a[N + i], b[i] ^ b[N + i]);
        }
        let middle = in_registers(simd, a_sum, b_sum);
        for i in 0..N {
            let shared = low[N + i] ^ high[i];
            out[N + i] = shared ^ low[i] ^ middle[i];
            out[2 * N + i] = shared ^ high[N + i] ^ middle[N + i];
        }
    });
}

/// The product, followed by zeros: Karatsuba's three products on the two words of each cell.
#[inline(always)]
fn in_registers<S: Carryless, const N: usize>(
    simd: S,
    a: [S::Vector; N],
    b: [S::Vector; N],
) -> [S::Vector; 2 * LEAF] {
    let mut sums = [simd.zero(); N];
    for i in 0..N {
        sums[i] = simd.lows(a[i], b[i]) ^ simd.highs(a[i], b[i]);
    }
    let mut out = convolve(
        simd,
        a,
        b,
        #[inline(always)]
        |x, y| simd.mul_low(x, y),
    );
    let high = convolve(
        simd,
        a,
        b,
        #[inline(always)]
        |x, y| simd.mul_high(x, y),
    );
    let both = convolve(
        simd,
        sums,
        sums,
        #[inline(always)]
        |x, y| simd.mul_cross(x, y),
    );
    let (mut last_middle, mut last_high) = (simd.zero(), simd.zero());
    for i in 0..2 * N {
        let middle = both[i] ^ out[i] ^ high[i];
        out[i] = out[i] ^ simd.straddle(last_middle, middle) ^ last_high;
        (last_middle, last_high) = (middle, high[i]);
    }
    out
}

/// The convolution of `a` and `b` under the bilinear map `mul`, followed by zeros.
#[inline(always)]
fn convolve<S: Carryless, const N: usize>(
    simd: S,
    a: [S::Vector; N],
    b: [S::Vector; N],
    mul: impl Fn(S::Vector, S::Vector) -> S::Vector + Copy,
) -> [S::Vector; 2 * LEAF] {
    let mut out = [simd.zero(); 2 * LEAF];
    if N == 4 {
        // Two levels of Karatsuba take nine products, where the general formula takes ten.
        let a_sum = [a[0] ^ a[2], a[1] ^ a[3]];
        let b_sum = [b[0] ^ b[2], b[1] ^ b[3]];
        let [mut low, mut high, mut both] = [[simd.zero(); 3]; 3];
        by_pairs(&mut low, [a[0], a[1]], [b[0], b[1]], mul);
        by_pairs(&mut high, [a[2], a[3]], [b[2], b[3]], mul);
        by_pairs(&mut both, a_sum, b_sum, mul);
        let shared = low[2] ^ high[0];
        (out[0], out[1], out[5], out[6]) = (low[0], low[1], high[1], high[2]);
        out[2] = shared ^ low[0] ^ both[0];
        out[3] = low[1] ^ high[1] ^ both[1];
        out[4] = shared ^ high[2] ^ both[2];
        return out;
    }
    by_pairs(&mut out, a, b, mul);
    out
}

/// Writes the 2N − 1 terms of a convolution, in N(N + 1)/2 products:
/// a_i b_j + a_j b_i = (a_i + a_j)(b_i + b_j) + d_i + d_j, where d_i = a_i b_i.
#[inline(always)]
pub(crate) fn by_pairs<
    T: Copy + BitXor<Output = T>,
    P: Copy + BitXor<Output = P>,
    const N: usize,
>(
    out: &mut [P],
    a: [T; N],
    b: [T; N],
    mul: impl Fn(T, T) -> P,
) {
    out[0] = mul(a[0], b[0]);
    for i in 1..N {
        out[i] = out[i - 1] ^ mul(a[i], b[i]);
    }
    for i in 0..N - 1 {
        out[N + i] = out[N - 1] ^ out[i];
    }
    unrolled!(i in N => for j in i + 1..N {
        out[i + j] = out[i + j] ^ mul(a[..][i] ^ a[j], b[..][i] ^ b[j]);
    });
}

/// Adds `a * b` to `out` where a vector is one cell, so that cells are plain polynomials.
pub(super) fn add_one_cell_product<S: Carryless>(simd: S, out: &mut [u64], a: &[u64], b: &[u64]) {
    enter!(simd, {
        let n = a.len().div_ceil(S::WIDTH);
        let mut scratch = Scratch::new((4 * n + space_for(n)) * S::WIDTH);
        let (operands, rest) = simd.vectors_mut(&mut scratch).split_at_mut(2 * n);
        let ((left, right), (product, space)) =
            (operands.split_at_mut(n), rest.split_at_mut(2 * n));
        for ((left, right), at) in left.iter_mut().zip(&mut *right).zip(steps(simd, a.len())) {
            (*left, *right) = (simd.load_at(a, at), simd.load_at(b, at));
        }
        mul_cells(simd, product, left, right, space);
        for (&vector, at) in product.iter().zip(steps(simd, out.len())) {
            simd.add_at(out, at, vector);
        }
    });
}
