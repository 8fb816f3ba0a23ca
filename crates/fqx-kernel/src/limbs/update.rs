//! A sequence plus a few multiples of another, in one pass: the step of division and of Euclid.

use super::block::{Block, Window};
use super::digits::{self, DIGIT_BITS, Digits, Job};
use super::size::Size;
use super::{Vectors, carry};

/// out = scale·out + short·b.
pub(super) struct Update<'a> {
    pub(super) vectors: &'a Vectors,
    pub(super) out: &'a mut [u64],
    pub(super) scale: Option<&'a [u64]>,
    pub(super) short: &'a [u64],
    pub(super) b: &'a [u64],
}

impl Job for Update<'_> {
    #[inline(always)]
    fn run<S: Digits>(self, simd: S, size: impl Size) {
        let Self { vectors, out, scale, short, b } = self;
        let (block, n, len, zero) =
            (Block { simd, size }, size.limbs(), size.digits(), simd.splat(0));
        let (mut x, mut y) = (size.scratch(zero), size.scratch(zero));
        let mut sums = size.scratch(simd.zero_sum());
        let (x, y, sums) = (x.as_mut(), y.as_mut(), sums.as_mut());

        // Scalars are shifted by the slack, as in `Planes`.
        let (backend, short_len) = (vectors.modulus().backend(), short.len() / n);
        let terms = short_len + usize::from(scale.is_some());
        let mut scalars = Vec::with_capacity(terms * len);
        for c in short.chunks_exact(n).chain(scale) {
            scalars.push(digits::factor(backend, c[0] << block.slack()));
            let digit = |d| carry::bits_from(&c[..n], DIGIT_BITS * d - block.slack());
            scalars.extend((1..len).map(|d| digits::factor(backend, digit(d))));
        }
        let doublings = vectors.doublings(terms, scale.is_none());

        for (index, out) in out.chunks_mut(block.words()).enumerate() {
            sums.fill(simd.zero_sum());
            for (j, scalar) in scalars.chunks_exact(len).enumerate() {
                let offset = (index * block.words()).wrapping_sub(j * n);
                let source = if j < short_len { Window(b, offset) } else { Window(out, 0) };
                block.load_factors(y, source, 0);
                for d in 0..len {
                    x[d] = simd.splat(scalar[d]);
                }
                block.add_product(sums, x, y);
            }
            block.reduce(x, sums, len, vectors);
            if scale.is_none() {
                block.load(y, Window(out, 0), 0);
                block.add(x, y);
            }
            block.normalize(x, doublings, vectors, y);
            block.store(out, x);
        }
    }
}
