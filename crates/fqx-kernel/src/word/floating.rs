//! Products by a floating-point transform, for primes small enough for it to be exact.
//!
//! A plan has room for any one product of its shape. How many more go into one sum is settled by
//! the norms of the actual factors.

use std::ops::Range;

use super::digits::{Digits, PAIR_BASE};
use super::quadratic::Quadratic;
use super::{Modulus, Shape, Spectrum};
use crate::Buffer;
use crate::fft::Transform;
use crate::simd::{MAX_WIDTH, with_floats};

/// Up to this, the rounding of a norm is well within its allowance.
const MAX_PERIOD: usize = 1 << 28;

/// How coefficients become points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Layout {
    /// Two coefficients to a point.
    Pairs,
    Whole,
    /// Two transforms, of the two real values of a [`Quadratic`] integer.
    Quadratic,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Floating {
    transform: Transform,
    pub(super) layout: Layout,
}

impl Floating {
    /// The densest layout that is exact, if any is.
    pub(super) fn new(modulus: &Modulus, shape: Shape) -> Option<Self> {
        if modulus.p >> 34 != 0 || shape.period > MAX_PERIOD {
            return None;
        }
        // In a halved plan, either factor may be as long as the longer.
        let len = shape.left.max(shape.right) as f64 * (1.0 + 1e-5);
        [Layout::Pairs, Layout::Whole, Layout::Quadratic].into_iter().find_map(|layout| {
            let square = match layout {
                Layout::Quadratic => modulus.quadratic()?.largest_square,
                _ => ((modulus.p / 2) as f64).powi(2),
            };
            let points =
                if layout == Layout::Pairs { shape.period.div_ceil(2) } else { shape.period };
            let plan = Self { transform: Transform::new(modulus.backend, points), layout };
            (len * square <= plan.capacity(1)).then_some(plan)
        })
    }

    pub(super) fn period(self) -> usize {
        self.transform.len() * if self.layout == Layout::Pairs { 2 } else { 1 }
    }

    pub(super) fn halved(self) -> Option<Self> {
        Some(Self { transform: self.transform.halved()?, ..self })
    }

    /// A transform with its share of the other passes, in points of a layer.
    pub(super) fn points(self) -> u64 {
        let len = self.transform.len() as u64;
        let one = len * u64::from(len.ilog2() + 8) + 1000;
        match self.layout {
            Layout::Pairs => one + 5 * len / 2,
            Layout::Whole => one,
            Layout::Quadratic => 2 * one + 5 * len / 2,
        }
    }

    /// The most that Σ ‖aᵢ‖ · ‖bᵢ‖ may be in a sum of this many products.
    pub(super) fn capacity(self, terms: usize) -> f64 {
        match self.layout {
            // By Cauchy–Schwarz that sum also bounds each digit.
            Layout::Pairs => (self.transform.capacity(terms) / (PAIR_BASE * PAIR_BASE + 1.0))
                .min(PAIR_BASE / 2.0 - 1.0),
            Layout::Whole => self.transform.capacity(terms),
            // The mean of the two planes' bounds is within that of the norm √(u² + d·v²). Three
            // roundings for each factor and four for the result count as four more terms.
            Layout::Quadratic => self.transform.capacity(terms + 4),
        }
    }

    pub(super) fn forward(self, modulus: &Modulus, a: &[u64]) -> Spectrum {
        let (transform, len) = (self.transform, self.transform.len());
        let planes = if self.layout == Layout::Quadratic { 2 } else { 1 };
        let mut points = Buffer::scratch(planes * transform.spectrum_len());
        let norm = with_floats!(modulus.backend, |lanes| {
            let digits = Digits { lanes, p: modulus.p };
            match self.layout {
                Layout::Pairs => digits.encode_pairs(&mut points, a),
                Layout::Whole => digits.encode(&mut points, a),
                Layout::Quadratic => {
                    digits.encode_quadratic(points.split_at_mut(len).into(), a, ring(modulus))
                }
            }
        });
        let filled = if self.layout == Layout::Pairs { a.len().div_ceil(2) } else { a.len() };
        let mut words = Buffer::scratch(planes * transform.spectrum_len());
        for (spectrum, points) in
            words.chunks_exact_mut(transform.spectrum_len()).zip(points.chunks_exact_mut(len))
        {
            transform.forward(points, filled.next_multiple_of(MAX_WIDTH), spectrum);
        }
        Spectrum { words, len: a.len(), norm }
    }

    /// The pairs are within the capacity.
    pub(super) fn add_products(
        self,
        modulus: &Modulus,
        out: &mut [u64],
        range: Range<usize>,
        pairs: &[[&Spectrum; 2]],
    ) {
        let (transform, len) = (self.transform, self.transform.len());
        let (p, scale) = (modulus.p, 1.0 / len as f64);
        let pairs = pairs.iter().filter(|[a, b]| a.len > 0 && b.len > 0);
        if self.layout == Layout::Quadratic {
            let planes = [0, 1].map(|i| {
                let terms = pairs.clone().map(|[a, b]| [a.part(i, 2), b.part(i, 2)]);
                let mut points = Buffer::scratch(len);
                transform.sum_of_products(terms, range.clone(), &mut points);
                points
            });
            let planes = planes.each_ref().map(|points| &points[range.clone()]);
            return with_floats!(modulus.backend, |lanes| Digits { lanes, p }.decode_quadratic(
                out,
                planes,
                scale,
                ring(modulus)
            ));
        }
        let wanted = match (self.layout, range.start / 2) {
            (Layout::Pairs, 0) => 0..len,
            (Layout::Pairs, first) => first - 1..range.end.div_ceil(2),
            _ => range.clone(),
        };
        let mut points = Buffer::scratch(len);
        transform.sum_of_products(pairs.map(|[a, b]| [&*a.words, &*b.words]), wanted, &mut points);
        with_floats!(modulus.backend, |lanes| match self.layout {
            Layout::Pairs => Digits { lanes, p }.decode_pairs(out, range.start, &points, scale),
            _ => Digits { lanes, p }.decode(out, &points[range], scale),
        });
    }
}

fn ring(modulus: &Modulus) -> &Quadratic {
    modulus.quadratic().expect("the plan was made with it")
}
