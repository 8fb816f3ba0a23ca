//! Sums of polynomial products, by the schoolbook method or in O(n log n) by transforms.
//!
//! A transform finds the coefficients as integers, modulo as few primes as can hold them.

use std::ops::Range;

use super::Modulus;
use super::packing::{DIGIT_BOUND, points_for};
use super::schoolbook::padded;
use super::sums::MAX_PRODUCTS;
use crate::ntt::crt::{MAX_WORD_PRIMES, cofactor_inverses};
use crate::ntt::{self, Scale, Transform};
use crate::{Backend, Buffer};

/// Cutting a long sum into batches of this many products costs less than another prime.
const LEAST_BATCH: usize = 4;

/// The most pairs that one call of the schoolbook kernel takes.
const SCHOOLBOOK_BATCH: usize = 8;

/// What a [`Plan`] must be able to compute.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Products may wrap around modulo x^N − 1 for any N of at least this.
    pub period: usize,
    /// The most coefficients in one factor of a pair; at most `period`.
    pub left: usize,
    /// The most coefficients in the other; at most `period`.
    pub right: usize,
    /// How many pairs a sum is likely to have.
    pub terms: usize,
}

/// A way to multiply polynomials of some [`Shape`] modulo one [`Modulus`].
#[derive(Clone, Copy, Debug)]
pub struct Plan(Option<Cyclic>);

#[derive(Clone, Copy, Debug)]
struct Cyclic {
    transform: Transform,
    primes: usize,
    /// Coefficients to a point: one or two.
    packing: usize,
    /// How many products of points may be added up.
    capacity: usize,
    scales: [Scale; MAX_WORD_PRIMES],
}

/// A polynomial in the form in which a [`Plan`] multiplies it.
#[derive(Debug)]
pub struct Spectrum {
    words: Buffer,
    len: usize,
}

impl Plan {
    /// The N for which products are modulo x^N − 1, if they wrap around.
    pub fn period(&self) -> Option<usize> {
        self.0.map(|cyclic| cyclic.transform.len() * cyclic.packing)
    }

    /// A plan of half the period, if there is one. It accepts those spectra of this one whose
    /// polynomials fit in its period.
    pub fn halved(&self) -> Option<Self> {
        let cyclic = self.0?;
        let transform = cyclic.transform.halved()?;
        Some(Self(Some(Cyclic { transform, scales: scales(transform, cyclic.primes), ..cyclic })))
    }
}

fn scales(transform: Transform, primes: usize) -> [Scale; MAX_WORD_PRIMES] {
    let mut scales = [Scale::default(); MAX_WORD_PRIMES];
    for (prime, &inverse) in cofactor_inverses(primes).iter().enumerate() {
        scales[prime] = transform.scale(prime, inverse);
    }
    scales
}

impl Modulus {
    /// The quickest plan for factors that are each transformed once and used a few times.
    pub fn plan(&self, shape: Shape) -> Plan {
        self.plan_for(shape, 2)
    }

    /// The same, if each product takes this many transforms.
    fn plan_for(&self, shape: Shape, transforms: usize) -> Plan {
        let (short, long) = (shape.left.min(shape.right).max(1), shape.left.max(shape.right));
        // Costs are in cycles. No transform is shorter than this.
        let schoolbook =
            (short + 8).saturating_mul(long + 8).saturating_mul(self.method.cost()) / 8;
        if schoolbook <= 400 * transforms {
            return Plan(None);
        }
        let batch = shape.terms.clamp(1, LEAST_BATCH);
        let (primes, packing, capacity) = (std::iter::once((1, 2)))
            .chain((1..=MAX_WORD_PRIMES).map(|primes| (primes, 1)))
            .map(|(primes, packing)| (primes, packing, self.capacity(primes, packing)))
            .find(|&(_, packing, capacity)| capacity / batch >= short.div_ceil(packing))
            .expect("four primes hold any sum");
        let transform = Transform::new(self.backend, shape.period.div_ceil(packing));
        let per_point = (transform.len().ilog2() as usize + 3 * packing)
            * if self.backend == Backend::PORTABLE { 24 } else { 4 };
        let each = transform.len() * per_point / 10 + 150;
        if short <= MAX_PRODUCTS && schoolbook <= transforms * primes * each {
            return Plan(None);
        }
        Plan(Some(Cyclic {
            transform,
            primes,
            packing,
            capacity,
            scales: scales(transform, primes),
        }))
    }

    /// How many products of points can be added up and still be recovered.
    fn capacity(&self, primes: usize, packing: usize) -> usize {
        let largest = u128::from(self.p - 1).pow(2);
        let capacity = match primes {
            1 if packing == 2 => u128::from(DIGIT_BOUND) / (largest / 4),
            1 => u128::from(ntt::modulus(0) - 1) / largest,
            // Half the product of the primes, which is above 2^(50 · primes − 1) · 127/128.
            2 => (127 << 92) / largest,
            3 => (127 << 110) / ((largest >> 32) + 1),
            _ => u128::MAX,
        };
        capacity.try_into().unwrap_or(usize::MAX)
    }

    /// Prepares `a`, which fits in the period, for either side of a product.
    pub fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        let Some(Cyclic { transform, primes, packing, .. }) = plan.0 else {
            return Spectrum { words: padded(a), len: a.len() };
        };
        assert!(a.len() <= packing * transform.len(), "a factor fits in the period");
        let mut words = Buffer::scratch(if a.is_empty() { 0 } else { primes * transform.len() });
        for (prime, spectrum) in words.chunks_exact_mut(transform.len()).enumerate() {
            if packing == 2 {
                self.pack_pairs(spectrum, a);
                transform.forward_in_place(prime, spectrum, a.len().div_ceil(2));
            } else {
                transform.forward(prime, a, spectrum);
            }
        }
        Spectrum { words, len: a.len() }
    }

    /// Adds to `out` the coefficients from `start` on of Σ aᵢ · bᵢ. They end within the period.
    pub fn add_products(
        &self,
        plan: &Plan,
        out: &mut [u64],
        start: usize,
        mut pairs: &[[&Spectrum; 2]],
    ) {
        let (capacity, packing, most) = match &plan.0 {
            Some(cyclic) => (cyclic.capacity, cyclic.packing, usize::MAX),
            None => (MAX_PRODUCTS, 1, SCHOOLBOOK_BATCH),
        };
        while !pairs.is_empty() && !out.is_empty() {
            let mut products = 0;
            let fits = |[a, b]: &&[&Spectrum; 2]| {
                products += a.len.min(b.len).div_ceil(packing);
                products <= capacity
            };
            let count = pairs.iter().take(most).take_while(fits).count();
            assert!(count > 0, "the factors fit the plan's shape");
            let batch;
            (batch, pairs) = pairs.split_at(count);
            match &plan.0 {
                Some(cyclic) => self.add_cyclic(cyclic, out, start..start + out.len(), batch),
                None => {
                    let mut factors = [[&[][..]; 2]; SCHOOLBOOK_BATCH];
                    factors
                        .iter_mut()
                        .zip(batch)
                        .for_each(|(words, [a, b])| *words = [&a.words, &b.words]);
                    self.add_schoolbook(out, start, &factors[..count]);
                }
            }
        }
    }

    fn add_cyclic(
        &self,
        cyclic: &Cyclic,
        out: &mut [u64],
        range: Range<usize>,
        pairs: &[[&Spectrum; 2]],
    ) {
        let &Cyclic { transform, primes, packing, scales, .. } = cyclic;
        let len = transform.len();
        let points = if packing == 2 { points_for(range.clone(), len) } else { range.clone() };
        let mut words = Buffer::scratch(primes * len);
        let mut residues = [&[][..]; MAX_WORD_PRIMES];
        for (prime, words) in words.chunks_exact_mut(len).enumerate() {
            let terms = (pairs.iter().filter(|[a, b]| a.len > 0 && b.len > 0))
                .map(|[a, b]| (a.part(prime, primes), b.part(prime, primes)));
            transform.sum_of_products(prime, terms, scales[prime], points.clone(), words);
            residues[prime] = &words[points.clone()];
        }
        if packing == 2 {
            self.add_unpacked(out, range.start, &words);
        } else {
            self.add_from_residues(out, &residues[..primes]);
        }
    }

    /// Adds to `out` as many coefficients of a · b as it has, at most `a.len() + b.len() − 1`.
    pub fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let square = std::ptr::eq(a, b);
        let shape =
            Shape { period: a.len() + b.len() - 1, left: a.len(), right: b.len(), terms: 1 };
        let plan = self.plan_for(shape, if square { 2 } else { 3 });
        let left = self.forward(&plan, a);
        let right = (!square).then(|| self.forward(&plan, b));
        self.add_products(&plan, out, 0, &[[&left, right.as_ref().unwrap_or(&left)]]);
    }
}

impl Spectrum {
    fn part(&self, prime: usize, primes: usize) -> &[u64] {
        let len = self.words.len() / primes;
        &self.words[prime * len..][..len]
    }
}
