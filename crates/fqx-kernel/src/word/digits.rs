//! Between residues and the small signed integers that a floating-point transform multiplies.

use super::quadratic::Quadratic;
use crate::simd::{Floats, Lanes, MAX_WIDTH, Vector};

/// The distance between the two coefficients of a pair.
pub(super) const PAIR_BASE: f64 = (1 << 15) as f64;

/// A residue times a digit to this base is exact.
const ROOT_BASE: f64 = (1 << 17) as f64;

/// Conversions for a prime below 2^34. Residues are centred first.
#[derive(Clone, Copy)]
pub(super) struct Digits<L> {
    pub(super) lanes: L,
    pub(super) p: u64,
}

impl<L: Lanes> Digits<L> {
    /// One point to a coefficient. Like the other encodings, it pads the points to whole vectors of
    /// any back end, and returns the Euclidean norm of the digits.
    #[inline(always)]
    pub(super) fn encode(self, points: &mut [u64], a: &[u64]) -> f64 {
        let (len, whole) = (a.len().next_multiple_of(MAX_WIDTH), a.len() / L::WIDTH * L::WIDTH);
        let mut squares = [self.lanes.splat_float(0.0); 2];
        for (a, points) in a.chunks_exact(L::WIDTH).zip(points.chunks_exact_mut(L::WIDTH)) {
            let x = self.centred(a, 0);
            x.store(points);
            squares = [squares[1], x.mul_add(x, squares[0])];
        }
        for start in (whole..len).step_by(L::WIDTH) {
            let x = self.centred(a, start);
            x.store(&mut points[start..]);
            squares[0] = x.mul_add(x, squares[0]);
        }
        norm(squares[0] + squares[1])
    }

    /// With y = x², the coefficients of a₀(y) + x · a₁(y) become a₀ + B · a₁. A product has the digits
    /// c₀ + B · c₁ + B² · c₂, and stands for (c₀ + y · c₂) + x · c₁.
    #[inline(always)]
    pub(super) fn encode_pairs(self, points: &mut [u64], a: &[u64]) -> f64 {
        let mut squares = self.lanes.splat_float(0.0);
        for start in (0..a.len().div_ceil(2).next_multiple_of(MAX_WIDTH)).step_by(L::WIDTH) {
            let (x, y) = (self.centred(a, 2 * start), self.centred(a, 2 * start + L::WIDTH));
            let (even, odd) = x.as_words().unzip(y.as_words());
            odd.as_floats()
                .mul_add(self.lanes.splat_float(PAIR_BASE), even.as_floats())
                .store(&mut points[start..]);
            squares = squares + x.mul_add(x, y * y);
        }
        norm(squares)
    }

    /// A coefficient u + v√d becomes its two real values, u + v·√d and u − v·√d.
    #[inline(always)]
    pub(super) fn encode_quadratic(
        self,
        planes: [&mut [u64]; 2],
        a: &[u64],
        ring: &Quadratic,
    ) -> f64 {
        let (lanes, [plus, minus]) = (self.lanes, planes);
        let mut squares = lanes.splat_float(0.0);
        for start in (0..a.len().next_multiple_of(MAX_WIDTH)).step_by(L::WIDTH) {
            let x = self.centred(a, start);
            let (mut u, mut v) = (x, lanes.splat_float(0.0));
            for (coordinate, vector) in ring.one.into_iter().zip(ring.basis) {
                let k = lanes.round_product(x, lanes.splat_float(coordinate));
                u = k.mul_sub_from(lanes.splat_float(vector[0]), u);
                v = k.mul_sub_from(lanes.splat_float(vector[1]), v);
            }
            v = v * lanes.splat_float(ring.real_root);
            (u + v).store(&mut plus[start..]);
            (u - v).store(&mut minus[start..]);
            squares = squares + u.mul_add(u, v * v);
        }
        norm(squares)
    }

    /// Adds `points` to `out`, where a point times `scale` is near an integer.
    #[inline(always)]
    pub(super) fn decode(self, out: &mut [u64], points: &[u64], scale: f64) {
        // Whole vectors come first, so that the compiler drops the tests for a partial one.
        let (whole, rest) = out.split_at_mut(out.len() / L::WIDTH * L::WIDTH);
        for (out, points) in whole.chunks_exact_mut(L::WIDTH).zip(points.chunks_exact(L::WIDTH)) {
            self.add_to(out, self.integers(points, scale));
        }
        self.add_to(rest, self.integers(&points[whole.len()..], scale));
    }

    /// The same for the two planes of [`Self::encode_quadratic`].
    #[inline(always)]
    pub(super) fn decode_quadratic(
        self,
        out: &mut [u64],
        [plus, minus]: [&[u64]; 2],
        scale: f64,
        ring: &Quadratic,
    ) {
        let (whole, rest) = out.split_at_mut(out.len() / L::WIDTH * L::WIDTH);
        let points = plus.chunks_exact(L::WIDTH).zip(minus.chunks_exact(L::WIDTH));
        let high = (ring.root / ROOT_BASE).round();
        let (root, scales) =
            ([ring.root - high * ROOT_BASE, high], [scale / 2.0, scale / 2.0 / ring.real_root]);
        for (out, values) in whole.chunks_exact_mut(L::WIDTH).zip(points) {
            self.add_to(out, self.combined(values.into(), scales, root));
        }
        let last = [&plus[whole.len()..], &minus[whole.len()..]];
        self.add_to(rest, self.combined(last, scales, root));
    }

    /// An integer below 2^51 that is congruent to u + v·t, given the two values and the two digits of t.
    #[inline(always)]
    fn combined(self, values: [&[u64]; 2], scales: [f64; 2], [low, high]: [f64; 2]) -> L::Floats {
        let (lanes, p) = (self.lanes, self.p as f64);
        let (plus, minus) =
            (lanes.load_partial(values[0]).as_floats(), lanes.load_partial(values[1]).as_floats());
        let u = lanes.round_product(plus + minus, lanes.splat_float(scales[0]));
        let v = self.div_rem(lanes.round_product(plus - minus, lanes.splat_float(scales[1])), p).1;
        let upper = self.div_rem(v * lanes.splat_float(high), p).1;
        upper.mul_add(lanes.splat_float(ROOT_BASE), v.mul_add(lanes.splat_float(low), u))
    }

    /// Adds the coefficients from `start` on to `out`, given the points of a cyclic product of pairs.
    #[inline(always)]
    pub(super) fn decode_pairs(
        self,
        mut out: &mut [u64],
        start: usize,
        points: &[u64],
        scale: f64,
    ) {
        let mut index = start / 2;
        // An odd start, and the first point, whose predecessor is the last, are done apart.
        if start % 2 == 1 || index == 0 {
            let previous = points[index.checked_sub(1).unwrap_or(points.len() - 1)];
            let mut pair = [0; 2];
            let head = out.split_off_mut(..out.len().min(2 - start % 2)).unwrap_or_default();
            pair[start % 2..][..head.len()].copy_from_slice(head);
            self.add_pairs(&mut pair, &[previous, points[index]], scale);
            head.copy_from_slice(&pair[start % 2..][..head.len()]);
            index += 1;
        }
        let mut vectors = out.chunks_exact_mut(2 * L::WIDTH);
        for out in &mut vectors {
            self.add_pairs(out, &points[index - 1..index + L::WIDTH], scale);
            index += L::WIDTH;
        }
        self.add_pairs(vectors.into_remainder(), &points[index - 1..], scale);
    }

    /// `points` starts one point early.
    #[inline(always)]
    fn add_pairs(self, out: &mut [u64], points: &[u64], scale: f64) {
        let carried = self.integers(points, scale / (PAIR_BASE * PAIR_BASE));
        let (_, two_digits) =
            self.div_rem(self.integers(&points[1..], scale), PAIR_BASE * PAIR_BASE);
        let (odd, even) = self.div_rem(two_digits, PAIR_BASE);
        let (first, second) = (even + carried).as_words().zip(odd.as_words());
        let (low, high) = out.split_at_mut(L::WIDTH.min(out.len()));
        self.add_to(low, first.as_floats());
        self.add_to(high, second.as_floats());
    }

    #[inline(always)]
    fn centred(self, a: &[u64], start: usize) -> L::Floats {
        let (lanes, x) = (self.lanes, self.lanes.load_partial(a.get(start..).unwrap_or_default()));
        let half = lanes.splat(self.p / 2);
        lanes.to_floats((x + half).reduce_once(lanes.splat(self.p)) - half)
    }

    #[inline(always)]
    fn integers(self, points: &[u64], scale: f64) -> L::Floats {
        let points = self.lanes.load_partial(points).as_floats();
        self.lanes.round_product(points, self.lanes.splat_float(scale))
    }

    /// The remainder is at most half the divisor in size. An odd divisor leaves the quotient of an
    /// integer below 2^51 further from a tie than the two roundings can move it.
    #[inline(always)]
    fn div_rem(self, x: L::Floats, divisor: f64) -> (L::Floats, L::Floats) {
        let quotient = self.lanes.round_product(x, self.lanes.splat_float(1.0 / divisor));
        (quotient, quotient.mul_sub_from(self.lanes.splat_float(divisor), x))
    }

    #[inline(always)]
    fn add_to(self, out: &mut [u64], integers: L::Floats) {
        // The centred remainder of the sum less (p − 1)/2 is the least residue less (p − 1)/2.
        let (lanes, half) = (self.lanes, self.lanes.splat(self.p / 2));
        let sum = integers + lanes.to_floats(lanes.load_partial(out) - half);
        (lanes.to_integers(self.div_rem(sum, self.p as f64).1) + half).store_partial(out);
    }
}

/// Rounded up by more than the sum can have lost.
#[inline(always)]
fn norm(squares: impl Floats) -> f64 {
    let mut lanes = [0; MAX_WIDTH];
    squares.store(&mut lanes);
    lanes.into_iter().map(f64::from_bits).sum::<f64>().sqrt() * (1.0 + 1e-6)
}
