//! Products by number-theoretic transforms, for any prime.
//!
//! The coefficients are found as integers, modulo as few transform primes as can hold them, and
//! brought back modulo p as [`crate::ntt::crt`] explains.

use std::ops::Range;

use super::sums::{self, Constant, Method, Narrow, Sums, with_sums};
use super::{Modulus, Shape, Spectrum};
use crate::Buffer;
use crate::ntt::crt::{MAX_WORD_PRIMES, ROUNDING, cofactor_inverses};
use crate::ntt::{Scale, Transform, modulus};
use crate::parallel::Threads;
use crate::simd::{Lanes, MAX_WIDTH, Vector, with_lanes};

/// Cutting a long sum into batches of this many products costs less than another prime.
const LEAST_BATCH: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Modular {
    transform: Transform,
    primes: usize,
    /// How many products of residues can be added up and still be recovered.
    pub(super) capacity: usize,
    scales: [Scale; MAX_WORD_PRIMES],
}

impl Modular {
    /// A plan that is yet to be [`scaled`](Self::scaled).
    pub(super) fn new(field: &Modulus, shape: Shape) -> Self {
        let largest = u128::from(field.p - 1).pow(2);
        let capacity = |primes| match primes {
            1 => u128::from(modulus(0) - 1) / largest,
            // Half the product of the primes, which is above 2^(50 · primes − 1) · 127/128.
            2 => (127 << 92) / largest,
            3 => (127 << 110) / ((largest >> 32) + 1),
            _ => u128::MAX,
        };
        let needed =
            shape.left.min(shape.right).max(1).saturating_mul(shape.terms.clamp(1, LEAST_BATCH));
        let (primes, capacity) = (1..=MAX_WORD_PRIMES)
            .map(|primes| (primes, capacity(primes).try_into().unwrap_or(usize::MAX)))
            .find(|&(_, capacity)| capacity >= needed)
            .expect("four primes hold any sum");
        let transform = Transform::new(field.backend, shape.period);
        Self { transform, primes, capacity, scales: Default::default() }
    }

    pub(super) fn scaled(mut self) -> Self {
        for (prime, &inverse) in cofactor_inverses(self.primes).iter().enumerate() {
            self.scales[prime] = self.transform.scale(prime, inverse);
        }
        self
    }

    pub(super) fn period(&self) -> usize {
        self.transform.len()
    }

    pub(super) fn halved(self) -> Option<Self> {
        Some(Self { transform: self.transform.halved()?, ..self }.scaled())
    }

    /// A transform with its share of the other passes, in points of a layer.
    pub(super) fn points(&self) -> u64 {
        let len = self.transform.len() as u64;
        self.primes as u64 * (len * u64::from(len.ilog2() + 3) + 375)
    }

    pub(super) fn forward(&self, a: &[u64]) -> Spectrum {
        let mut words = Buffer::scratch(self.primes * self.period());
        let threads = Threads::for_transforms(self.primes, self.period());
        threads.for_chunks(&mut words, self.period(), &|prime, spectrum| {
            self.transform.forward(prime, a, spectrum);
        });
        Spectrum { words, len: a.len(), norm: 0.0 }
    }

    /// The pairs are within the capacity.
    pub(super) fn add_products(
        &self,
        field: &Modulus,
        out: &mut [u64],
        range: Range<usize>,
        pairs: &[[&Spectrum; 2]],
    ) {
        let mut words = Buffer::scratch(self.primes * self.period());
        let threads = Threads::for_transforms(self.primes, self.period());
        threads.for_chunks(&mut words, self.period(), &|prime, words| {
            let terms = (pairs.iter().filter(|[a, b]| a.len > 0 && b.len > 0))
                .map(|[a, b]| (a.part(prime, self.primes), b.part(prime, self.primes)));
            self.transform.sum_of_products(prime, terms, self.scales[prime], range.clone(), words);
        });
        let share = threads.share(out.len(), MAX_WIDTH);
        threads.for_chunks(out, share, &|index, out| {
            let mut residues = [&[][..]; MAX_WORD_PRIMES];
            for (residues, row) in residues.iter_mut().zip(words.chunks_exact(self.period())) {
                *residues = &row[range.start + index * share..][..out.len()];
            }
            field.add_from_residues(out, &residues[..self.primes]);
        });
    }
}

/// −Q and then each Q/q_i, modulo p.
#[derive(Debug)]
pub(super) struct Remainders([Constant; MAX_WORD_PRIMES + 1]);

impl Modulus {
    /// Adds to `out` the integers that have these residues, each scaled by its cofactor's inverse.
    fn add_from_residues(&self, out: &mut [u64], residues: &[&[u64]]) {
        if let [residues] = residues {
            return with_lanes!(self.backend, |lanes| add_reduced(
                Narrow::new(lanes, self),
                out,
                residues
            ));
        }
        let weights =
            self.remainders[residues.len() - 2].get_or_init(|| self.weights(residues.len()));
        match Method::for_limbs(self.backend, self.p) {
            Method::Narrow | Method::Halves | Method::Medium => {
                with_sums!(Medium, sums::Medium<_>, self, |sums| weights.add(sums, out, residues))
            }
            Method::Wide => {
                with_sums!(Wide, sums::Wide<_>, self, |sums| weights.add(sums, out, residues))
            }
            Method::Scalar => {
                with_sums!(Scalar, sums::Scalar, self, |sums| weights.add(sums, out, residues))
            }
        }
    }

    fn weights(&self, count: usize) -> Remainders {
        let product_without = |i| {
            let others = (0..count).filter(|&j| j != i);
            others.fold(1, |product, j| self.mul(product, self.reduce(modulus(j))))
        };
        Remainders(std::array::from_fn(|index| {
            let weight = if index == 0 {
                self.neg(product_without(count))
            } else {
                product_without(index - 1)
            };
            Constant::new(weight, self.p)
        }))
    }
}

impl Remainders {
    #[inline(always)]
    fn add<S: Sums>(&self, sums: S, out: &mut [u64], residues: &[&[u64]]) {
        match residues.len() {
            2 => self.add_by::<S, 3>(sums, out, residues),
            3 => self.add_by::<S, 4>(sums, out, residues),
            _ => self.add_by::<S, 5>(sums, out, residues),
        }
    }

    /// For `N` − 1 primes.
    #[inline(always)]
    fn add_by<S: Sums, const N: usize>(&self, sums: S, out: &mut [u64], residues: &[&[u64]]) {
        let (lanes, len) = (sums.lanes(), out.len());
        let weights = *self.0.first_chunk::<N>().expect("a weight for each prime");
        let residues: [&[u64]; N] = std::array::from_fn(|i| &residues[i.saturating_sub(1)][..len]);
        for start in (0..len).step_by(S::WIDTH) {
            let mut limbs = [lanes.splat(ROUNDING); N];
            for i in 1..N {
                limbs[i] = lanes.load_partial(&residues[i][start..]);
                limbs[0] = limbs[0] + limbs[i];
            }
            limbs[0] = limbs[0].shr(50);
            sums.add_residues(sums.weigh(limbs, &weights), &mut out[start..]);
        }
    }
}

#[inline(always)]
fn add_reduced<L: Lanes>(narrow: Narrow<L>, out: &mut [u64], integers: &[u64]) {
    let integers = &integers[..out.len()];
    for start in (0..out.len()).step_by(L::WIDTH) {
        narrow.add_to(narrow.lanes().load_partial(&integers[start..]), &mut out[start..]);
    }
}
