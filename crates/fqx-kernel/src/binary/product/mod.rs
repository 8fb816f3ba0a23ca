//! Products: whole, or only a range of their words.
//!
//! The lengths choose between schoolbook, Karatsuba's method and the additive FFT. Short products
//! follow Mulders, "On short multiplications and divisions" (2000).

pub(super) mod comb;
mod convolution;
mod fft;
#[cfg(target_arch = "x86_64")]
mod four_cells;
mod karatsuba;
#[cfg(target_arch = "x86_64")]
mod two_cells;

use std::ops::Range;

pub use convolution::{Convolution, Operand};
pub(crate) use karatsuba::by_pairs;

#[cfg(target_arch = "x86_64")]
use crate::simd::Lanes;
use crate::simd::{Carryless, enter, steps, with_carryless};
use crate::{Backend, tuning};

/// Sets `out` to `a * b`. A short `out` makes it a low product, which is cheaper.
pub fn mul(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64]) {
    out.fill(0);
    add_product(backend, out, a, b, 0);
}

/// Adds `a * b` to `out`, but leaves the words before `start` with arbitrary values.
pub fn add_product(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    with_carryless!(backend, simd => add_range(simd, out, a, b, start));
}

/// Adds `a * b` to `out`, but leaves the words before `start` with arbitrary values.
pub(super) fn add_range<S: Carryless>(
    simd: S,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
) {
    let (a_used, b_used) = (used(a, b, start..out.len()), used(b, a, start..out.len()));
    let skipped = a_used.start + b_used.start;
    if a_used.is_empty() || b_used.is_empty() || start >= out.len() {
        return;
    }
    let (out, start) = (out.get_mut(skipped..).unwrap_or_default(), start.saturating_sub(skipped));
    let (a, b) = (&a[a_used], &b[b_used]);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };

    // The pairs of words that are not needed form a triangle at each end of the product.
    let (below, above) = (start, (a.len() + b.len()).saturating_sub(out.len()));
    let is_short = 4 * below.max(above) > 3 * b.len();
    let table = tuning::table(Backend::of(simd));
    if const { !S::IS_NATIVE } && b.len() <= comb::MAX_WORDS && a.len() * b.len() > 4 {
        comb::add_products(a, &mut [(out, b)]);
    } else if b.len() <= (table.binary_rows / 64).max(2) {
        enter!(simd, {
            for (at, &word) in b.iter().enumerate() {
                add_word_product(simd, out.get_mut(at..).unwrap_or_default(), a, word);
            }
        });
    } else if b.len() >= table.binary_fft / 64 && a.len() <= 4 * b.len() {
        fft::add_product(simd, out, a, b);
    } else if 4 * b.len() <= 3 * a.len() && (S::WIDTH < 8 || b.len() > 3 * S::WIDTH) {
        let piece = if a.len() < 2 * b.len() { b.len() } else { a.len() / b.len() / 2 * b.len() };
        add_part(simd, out, start, (a, 0..piece), (b, 0..b.len()));
        add_part(simd, out, start, (a, piece..a.len()), (b, 0..b.len()));
    } else if is_short && b.len() >= (table.binary_short_product / 64).max(8 * S::WIDTH) {
        // One square covers most of what is needed, and the two strips beside it are short again.
        let side = (b.len() * 7 / 10).next_multiple_of(S::WIDTH);
        let cut = |len: usize| {
            if above > below { (0..side, side..len) } else { (len - side..len, 0..len - side) }
        };
        let ((a_square, a_strip), (b_square, b_strip)) = (cut(a.len()), cut(b.len()));
        add_part(simd, out, start, (a, a_square.clone()), (b, b_square));
        add_part(simd, out, start, (a, a_square), (b, b_strip));
        add_part(simd, out, start, (a, a_strip), (b, 0..b.len()));
    } else {
        add_karatsuba_product(simd, out, a, b);
    }
}

/// Adds `a * b` to `out`, where `b` is the shorter, in the way that fills the cells of a vector.
#[inline(always)]
fn add_karatsuba_product<S: Carryless>(simd: S, out: &mut [u64], a: &[u64], b: &[u64]) {
    if const { S::WIDTH == 2 } {
        return karatsuba::add_one_cell_product(simd, out, a, b);
    }
    #[cfg(target_arch = "x86_64")]
    match (Lanes::of(Backend::of(simd)), Lanes::of(Backend::of(simd))) {
        (Some(avx512), _) => four_cells::add_four_cell_product(avx512, out, a, b),
        (_, Some(vpclmul)) => two_cells::add_two_cell_product(vpclmul, out, a, b),
        _ => unreachable!("no other token has several cells"),
    }
}

/// The words of `a` that reach the `wanted` words of its product with `b`.
#[inline(always)]
fn used(a: &[u64], b: &[u64], wanted: Range<usize>) -> Range<usize> {
    wanted.start.saturating_sub(b.len())..a.len().min(wanted.end)
}

/// Adds the product of a range of the words of each operand, in its place.
#[inline(always)]
fn add_part<S: Carryless>(
    simd: S,
    out: &mut [u64],
    start: usize,
    (a, a_part): (&[u64], Range<usize>),
    (b, b_part): (&[u64], Range<usize>),
) {
    let shift = a_part.start + b_part.start;
    let out = out.get_mut(shift..).unwrap_or_default();
    add_range(simd, out, &a[a_part], &b[b_part], start.saturating_sub(shift));
}

/// Adds `a * word` to `out`.
#[inline(always)]
pub(super) fn add_word_product<S: Carryless>(simd: S, out: &mut [u64], a: &[u64], word: u64) {
    if const { !S::IS_NATIVE } && a.len() > 4 {
        return comb::add_products(a, &mut [(out, &[word])]);
    }
    let mut product = WordProduct::new(simd, word);
    for at in steps(simd, out.len().min(a.len() + 1)) {
        simd.add_at(out, at, product.next(simd.load_at(a, at)));
    }
}

/// Multiplies a polynomial by one word, a vector at a time.
pub(super) struct WordProduct<S: Carryless> {
    simd: S,
    factor: S::Vector,
    last_odd: S::Vector,
}

impl<S: Carryless> WordProduct<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, word: u64) -> Self {
        Self { simd, factor: simd.splat(word), last_odd: simd.zero() }
    }

    /// Continues after a word whose product has the high half `carry`.
    #[inline(always)]
    pub(super) fn with_carry(self, carry: u64) -> Self {
        Self { last_odd: self.simd.splat(carry), ..self }
    }

    /// Takes the next vector of the polynomial, and gives the next of the product.
    #[inline(always)]
    pub(super) fn next(&mut self, a: S::Vector) -> S::Vector {
        let simd = self.simd;
        let odd = simd.mul_high(a, self.factor);
        let last_odd = std::mem::replace(&mut self.last_odd, odd);
        simd.mul_low(a, self.factor) ^ simd.carry(last_odd, odd)
    }
}
