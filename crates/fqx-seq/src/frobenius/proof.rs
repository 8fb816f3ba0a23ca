//! The images for Rabin's criterion, in O(log d) compositions.
//!
//! Once σᵈ is the identity, σᵃ(x) − σᵇ(x) serves for the maximal divisor k whenever k divides a − b
//! and d does not. The images on the way to d hold most such pairs, and one more step finds the others.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::chain::LONGEST_RUN;
use super::{CheckOrder, FrobeniusMap, maximal_divisors, rabin_criterion};
use crate::{FiniteBulk, QuotientRing, Stopped, difference};

/// How many of the highest images are tried as starts and strides.
const CANDIDATES: usize = 32;
/// Powering and the last table close the gap to a pair if they cost at most this share of a
/// composition with a new table.
const NEARBY: f64 = 0.7;

/// The exponents a and b of a difference σᵃ(x) − σᵇ(x).
type Pair = (usize, usize);

/// The way to the first image of a pair: `count` strides from a known image, and then powering.
struct Detour {
    from: usize,
    stride: usize,
    count: usize,
    pair: Pair,
}

/// Whether `f`, which is not constant, is irreducible.
pub fn defines_field<F: FiniteBulk>(field: &F, f: &F::Seq) -> Result<bool, Stopped> {
    let ring = QuotientRing::new(field, f.clone());
    FrobeniusMap::new(&ring).has_only_degree(ring.degree(), 0)
}

impl<F: FiniteBulk> FrobeniusMap<F> {
    /// [`rabin_criterion`], with the images from this map.
    #[inline(never)]
    pub fn has_only_degree(&mut self, d: usize, sieved: usize) -> Result<bool, Stopped> {
        self.climb_divisors(d)?;
        let (ring, mut pairs) = (self.ring.clone(), BTreeMap::from([(d, (d, 0))]));
        rabin_criterion(&ring, d, sieved, CheckOrder::DegreeFirst, &mut |k| {
            if !pairs.contains_key(&k) {
                let open = maximal_divisors(d).into_iter().rev().filter(|&k| k > sieved);
                pairs = self.pairs(d, open.collect())?;
            }
            let (a, b) = pairs[&k];
            Ok(difference(ring.field(), self.power_of_x(a)?, &self.power_of_x(b)?))
        })
    }

    /// Finds images at a chain of divisors of `d` that ends with one step for each of its primes. The
    /// images on that stretch are multiples of the gcd of all d/r, so their differences often serve.
    /// Large primes come first, so that the multiples of d/r for small r, which are the scarcest, end
    /// up on the way.
    fn climb_divisors(&mut self, d: usize) -> Result<(), Stopped> {
        // An image is kept before the exponent grows by more than twice what a table does best.
        let leap = LONGEST_RUN.min(2 * self.costs.best_run().0);
        let primes = Vec::from_iter(maximal_divisors(d).into_iter().map(|k| d / k));
        let (mut reached, mut divisor) = (1, d / primes.iter().product::<usize>());
        for r in primes {
            if divisor / reached * r > leap {
                self.reach(divisor)?;
                reached = divisor;
            }
            divisor *= r;
        }
        Ok(())
    }

    /// For each of the maximal divisors that are `open`, descending, a pair of known images that serves.
    fn pairs(&mut self, d: usize, mut open: Vec<usize>) -> Result<BTreeMap<usize, Pair>, Stopped> {
        let mut pairs = BTreeMap::new();
        loop {
            for &k in &open {
                if let Some(Detour { from, stride, count, pair }) = self.nearby_pair(d, k) {
                    self.walk(from, stride, count)?;
                    self.power_up(from + count * stride, pair.0)?;
                    pairs.insert(k, pair);
                }
            }
            open.retain(|k| !pairs.contains_key(k));
            let Some(&least) = open.last() else { return Ok(pairs) };
            let (stride, starts) = self.best_stride(d, &open);
            if starts.is_empty() {
                self.reach(least)?;
                continue;
            }
            let map = self.power(stride, starts.len())?;
            for a in starts {
                let image = map.apply(&self.power_of_x(a)?)?;
                self.remember(a + stride, image);
            }
        }
    }

    /// The known exponent whose addition completes a pair for most of `open`, and what to add it to.
    fn best_stride(&self, d: usize, open: &[usize]) -> (usize, Vec<usize>) {
        let starts = |stride: usize| -> Vec<_> {
            let lands = |k: usize, a: usize| self.highest().any(|b| serves(d, k, a + stride, b));
            open.iter().filter_map(|&k| self.highest().find(|&a| lands(k, a))).collect()
        };
        let plans = self.highest().map(|stride| (stride, starts(stride)));
        plans.min_by_key(|(_, starts)| Reverse(starts.len())).unwrap_or_default()
    }

    /// The cheapest way to a pair for `k` that needs no new table, if it is cheap enough.
    fn nearby_pair(&self, d: usize, k: usize) -> Option<Detour> {
        let (costs, table) = (&self.costs, self.table.as_ref());
        let (stride, uses) = table.map_or((0, 0), |table| (table.steps, table.uses));
        let each = costs.compositions(uses + 1) - costs.compositions(uses);
        let gap = |a: usize, b: usize| (b % k + k - a % k) % k;
        let (mut budget, mut best) = (NEARBY * costs.compositions(1), None);
        for count in 0..=uses {
            let (walk, leap) = (each * count as f64, count * stride);
            if walk >= budget {
                break;
            }
            let nearest = (self.highest().chain(self.knows(k).then_some(k)))
                .flat_map(|a| self.images.keys().flat_map(move |&b| [(a, b), (b, a)]))
                .map(|(from, b)| (gap(from + leap, b), from, b))
                .filter(|&(gap, from, b)| serves(d, k, from + leap + gap, b))
                .min_by_key(|&(gap, ..)| gap);
            if let Some((gap, from, b)) = nearest
                && walk + costs.powering(gap) <= budget
            {
                budget = walk + costs.powering(gap);
                best = Some(Detour { from, stride, count, pair: (from + leap + gap, b) });
            }
        }
        best
    }

    fn highest(&self) -> impl Iterator<Item = usize> {
        self.images.keys().rev().take(CANDIDATES).copied()
    }
}

fn serves(d: usize, k: usize, a: usize, b: usize) -> bool {
    a.abs_diff(b).is_multiple_of(k) && !a.abs_diff(b).is_multiple_of(d)
}
