//! Rabin's criterion in few compositions: f is a product of distinct irreducibles of degree d exactly
//! when σᵈ(x) = x and σ^(d/r)(x) − x is a unit for each prime r that divides d.
//!
//! Once σᵈ is the identity, σᵃ(x) − σᵇ(x) serves for r whenever d/r divides a − b and d does not.
//! The images on the way to d hold most such pairs, and one more step finds the others.

use std::cmp::Reverse;

use super::Frobenius;
use crate::FiniteBaseField;
use crate::bulk::Sequence;
use crate::seq::{Modulus, difference, gcd};

/// How many of the highest images are tried as starts and strides.
const CANDIDATES: usize = 16;

/// The exponents a and b of a difference σᵃ(x) − σᵇ(x).
type Pair = (usize, usize);

/// Whether `f`, which is not constant, is irreducible.
pub fn defines_field<F: FiniteBaseField>(field: &F, f: &F::Seq) -> bool {
    let modulus = Modulus::new(field, f.clone());
    Frobenius::new(&modulus).has_only_degree(modulus.degree(), 0)
}

impl<F: FiniteBaseField> Frobenius<F> {
    /// Whether f is a product of distinct irreducibles of degree `d` ≥ 1, given that it has no factor
    /// of degree up to `sieved`.
    pub fn has_only_degree(&mut self, d: usize, sieved: usize) -> bool {
        let primes = fqx_integer::word::factor(d as u64);
        // Large primes first: the multiples of d/r are scarcest for small r, and end up on the way.
        let (mut reached, mut divisor) = (1, 1);
        for &(r, exponent) in primes.iter().rev() {
            for _ in 0..exponent {
                if divisor / reached * r as usize > 6 {
                    self.reach(divisor);
                    reached = divisor;
                }
                divisor *= r as usize;
            }
        }
        if self.power_of_x(d) != self.power_of_x(0) {
            return false;
        }
        let cofactors = primes.iter().map(|&(r, _)| d / r as usize).filter(|&k| k > sieved);
        let pairs = self.pairs(d, cofactors.collect());
        let (modulus, field) = (self.modulus.clone(), self.modulus.field().clone());
        let product = (pairs.into_iter())
            .map(|(a, b)| difference(&field, self.power_of_x(a), &self.power_of_x(b)))
            .reduce(|product, factor| modulus.mul(&product, &factor));
        product.is_none_or(|product| {
            // If n is a prime power, a reducible f has only degrees that divide n/r.
            let all_or_nothing = primes.len() == 1 && d == modulus.degree();
            !product.is_empty()
                && (all_or_nothing || gcd(&field, modulus.polynomial(), &product).len() == 1)
        })
    }

    /// For each of the `cofactors` d/r, a pair of known images that serves.
    fn pairs(&mut self, d: usize, mut cofactors: Vec<usize>) -> Vec<Pair> {
        let mut pairs = Vec::new();
        loop {
            cofactors.retain(|&k| self.nearby_pair(d, k).map(|pair| pairs.push(pair)).is_none());
            let Some(&least) = cofactors.last() else { return pairs };
            let starts = |stride: usize| -> Vec<_> {
                let lands =
                    |k: usize, a: usize| self.highest().any(|b| serves(d, k, a + stride, b));
                cofactors.iter().filter_map(|&k| self.highest().find(|&a| lands(k, a))).collect()
            };
            let plans = self.highest().map(|stride| (stride, starts(stride)));
            match plans.min_by_key(|(_, starts)| Reverse(starts.len())) {
                Some((stride, starts)) if !starts.is_empty() => {
                    let map = self.power(stride, starts.len());
                    for a in starts {
                        let image = map.apply(&self.power_of_x(a));
                        self.remember(a + stride, image);
                    }
                }
                _ => self.reach(least),
            }
        }
    }

    /// A pair for `k` that is known, or a little powering away.
    fn nearby_pair(&mut self, d: usize, k: usize) -> Option<Pair> {
        let gap = |a: usize, b: usize| (b % k + k - a % k) % k;
        let (a, b) = (self.highest().chain(self.images.contains_key(&k).then_some(k)))
            .flat_map(|a| self.images.keys().flat_map(move |&b| [(a, b), (b, a)]))
            .filter(|&(a, b)| serves(d, k, a + gap(a, b), b))
            .min_by_key(|&(a, b)| gap(a, b))?;
        (self.costs.powering(gap(a, b)) <= 0.7 * self.costs.compositions(1)).then(|| {
            self.power_up(a, a + gap(a, b));
            (a + gap(a, b), b)
        })
    }

    fn highest(&self) -> impl Iterator<Item = usize> {
        self.images.keys().rev().take(CANDIDATES).copied()
    }
}

fn serves(d: usize, cofactor: usize, a: usize, b: usize) -> bool {
    a.abs_diff(b).is_multiple_of(cofactor) && !a.abs_diff(b).is_multiple_of(d)
}
