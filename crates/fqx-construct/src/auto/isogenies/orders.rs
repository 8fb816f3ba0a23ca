//! A curve whose number of points N is a known multiple of the prime r.
//!
//! About one random curve in r has such an N, which lies within 2√q of q + 1 (Hasse). For a point P,
//! baby and giant steps find each j in that range with jr·P = 0, in O(√(√q/r) + log q) sums. If there is
//! exactly one, and j·P ≠ 0, then r divides the order of P and so N, and N can only be jr.
//! Among curves whose orders are all multiples of m, the same holds for the multiples of mr, in fewer steps.

use std::f64::consts::TAU;

use fqx_field::{FiniteField, Gf, Stopped, Work};
use fqx_seq::Bulk;
use fqx_seq::control::{checkpoint, report};
use fqx_seq::parallel::Threads;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::curve::Curve;
use super::points::{Curves, Points};
use crate::generator::{Generator, Streams};

/// The most curves that take their steps together. It halves well, and is no power of two, which would
/// put all the keys of a lane in one set of the cache.
const LANES: usize = 5 << 7;
/// The most steps on one curve. The keys of all lanes then take 160 MiB.
const MOST_STEPS: f64 = 65_536.0;
/// From so many orders on, they take their fair share of the curves.
const MANY_ORDERS: u8 = 16;
/// Above this q, the range holds no order together with its double, so a point of order N proves N.
const LARGEST_AMBIGUOUS: u8 = 33;

/// The multiples of r within Hasse's bound, or of 2r or 4r if that leaves many.
pub(in crate::auto) struct Orders<'a> {
    field: &'a Gf,
    r: u64,
    /// That factor m, which then divides the order of every curve that is tried.
    torsion: u8,
    /// The least j for which jmr is in the range.
    first: BigUint,
    count: BigUint,
    attempts: f64,
}

impl<'a> Orders<'a> {
    /// `None` unless an ordinary curve has one of them.
    pub(in crate::auto) fn new(field: &'a Gf, r: u64) -> Option<Self> {
        let (q, p) = (field.order(), field.characteristic());
        let width = (q * 4u8).sqrt();
        let torsion = match p.bit(0) {
            _ if width < BigUint::from(r) * MANY_ORDERS * 4u8 => 1,
            true => 4,
            false => 2,
        };
        let step = r * u64::from(torsion);
        let first = (q + 1u8 - &width).div_ceil(&step.into());
        let count = (q + 1u8 + width) / step + 1u8 - &first;
        // Every trace t that p does not divide occurs (Waterhouse 1969), at about the density of
        // Sato and Tate.
        let density = |i: u8| {
            let t = (BigInt::from(q + 1u8) - BigInt::from((&first + i) * r)).into_parts().1;
            let height = (q * 4u8 - &t * &t).to_f64()?.sqrt();
            (!(t % p).is_zero()).then_some(height / (TAU * q.to_f64()?))
        };
        let share = match count.to_u8().filter(|&count| count < MANY_ORDERS) {
            Some(count) => (0..count).filter_map(density).sum(),
            None => 1.0 / r as f64,
        };
        (share > 0.0).then_some(Self { field, r, torsion, first, count, attempts: 1.0 / share })
    }

    /// About how many random curves it takes to meet one.
    pub(in crate::auto) fn attempts(&self) -> f64 {
        self.attempts
    }

    /// About how many sums of points [`Self::find_curve`] takes; `None` if it does not apply.
    pub(in crate::auto) fn sums(&self) -> Option<f64> {
        let (q, steps) = (self.field.order(), (2.0 * self.count.to_f64()?).sqrt());
        let curves = self.attempts + self.lanes() as f64;
        (*q > LARGEST_AMBIGUOUS.into() && steps <= MOST_STEPS)
            .then_some(curves * (steps + 1.5 * q.bits() as f64))
    }

    fn lanes(&self) -> usize {
        ((self.attempts / 2.0) as usize).next_power_of_two().min(LANES)
    }

    /// A curve, and N/r.
    pub(super) fn find_curve(&self, rng: &mut Generator) -> Result<(Curve, BigUint), Stopped> {
        let (streams, threads) = (Streams::new(rng), Threads::when(self.lanes() == LANES));
        let mut round = 0;
        loop {
            report("curves tried", round * self.lanes() as u64, None)?;
            // The earliest round wins, whatever the threads.
            let attempt = |i: usize| self.attempt(&mut streams.get(round + i as u64));
            if let Some(found) =
                threads.try_map(threads.count(), attempt)?.into_iter().flatten().next()
            {
                return Ok(found);
            }
            round += threads.count() as u64;
        }
    }

    /// Tries a curve in each lane.
    fn attempt(&self, rng: &mut Generator) -> Result<Option<(Curve, BigUint)>, Stopped> {
        self.field.record(Work::Candidates, self.lanes());
        let random = if self.torsion > 1 { Curves::random_even } else { Curves::random };
        let (curves, points) = random(self.field, self.lanes(), rng);
        let q = curves.multiple(&points, &(BigUint::from(self.r) * self.torsion))?;
        let mut steps = Steps::new(self.count.to_usize().expect("few steps"), self.lanes());
        steps.take(&curves, &q, &self.first)?;
        for lane in 0..self.lanes() {
            let offsets = steps.collisions(lane);
            if !offsets.is_empty()
                && let Some((curve, point)) = curves.lane(&points, lane)
                && let Some(cofactor) = self.cofactor(&Curves::of(&curve), &point, &offsets)?
            {
                return Ok(Some((curve, cofactor)));
            }
        }
        Ok(None)
    }

    /// N/r, if `point` proves it. The `offsets` include that of each j with jmr·P = 0.
    fn cofactor(
        &self,
        curve: &Curves,
        point: &Points,
        offsets: &[usize],
    ) -> Result<Option<BigUint>, Stopped> {
        let mut found = None;
        for j in offsets.iter().map(|offset| (&self.first + offset) * self.torsion) {
            let multiple = curve.multiple(point, &j)?;
            let is_solution = curve.multiple(&multiple, &self.r.into())?.is_zero(0);
            if is_solution && (multiple.is_zero(0) || found.replace(j).is_some()) {
                return Ok(None);
            }
        }
        Ok(found)
    }
}

/// Baby and giant steps in each lane, for the offsets i below `count` with (first + i)·Q = 0.
///
/// The baby steps are 0, Q, …, `reach`·Q, and stand for their negatives too.
struct Steps {
    count: usize,
    reach: usize,
    /// The number of steps of both kinds.
    len: usize,
    /// The keys of the baby steps and of the giant steps, with all the lanes of one together.
    keys: Vec<u32>,
    /// A bit for the first bits of each baby step's key.
    filter: Vec<u64>,
}

impl Steps {
    fn new(count: usize, lanes: usize) -> Self {
        let reach = (count / 2).isqrt();
        let len = reach + 1 + count.div_ceil(2 * reach + 1);
        let filter = vec![0; (2 * reach).next_power_of_two()];
        Self { count, reach, len, keys: Vec::with_capacity(len * lanes), filter }
    }

    fn take(&mut self, curves: &Curves, q: &Points, first: &BigUint) -> Result<(), Stopped> {
        let (mut point, mut stride) = (curves.zero(), q.clone());
        for step in 0..self.len {
            checkpoint()?;
            if step == self.reach + 1 {
                stride = curves.sum(&curves.double(&point), q);
                point = curves.multiple(q, &(first + self.reach))?;
            } else if step > 0 {
                point = curves.sum(&point, &stride);
            }
            point.add_keys(&mut self.keys);
        }
        Ok(())
    }

    /// The offsets that the keys of that lane allow, each once.
    fn collisions(&mut self, lane: usize) -> Vec<usize> {
        let keys: Vec<_> =
            self.keys[lane..].iter().step_by(self.keys.len() / self.len).copied().collect();
        let (babies, giants) = keys.split_at(self.reach + 1);
        let bits = 64 * self.filter.len() as u64;
        let place = |key: u32| ((u64::from(key) * bits) >> 32) as usize;
        self.filter.fill(0);
        babies.iter().for_each(|&key| self.filter[place(key) / 64] |= 1 << (place(key) % 64));
        let mut offsets = Vec::new();
        for (giant, key) in giants.iter().enumerate() {
            if self.filter[place(*key) / 64] >> (place(*key) % 64) & 1 == 1 && babies.contains(key)
            {
                let centre = self.reach + giant * (2 * self.reach + 1);
                let matches = (0..babies.len()).filter(|&i| babies[i] == *key);
                offsets.extend(matches.flat_map(|i| [centre - i, centre + i]));
            }
        }
        offsets.dedup();
        offsets.retain(|&offset| offset < self.count);
        offsets
    }
}

#[cfg(test)]
mod tests {
    use fqx_field::testing::{dense_extension, prime};

    use super::*;
    use crate::generator::fixed;

    /// From many orders in the range down to one, which may be r itself.
    #[test]
    fn the_curves_have_the_order_that_is_claimed() {
        let (mut rng, mut checked) = (fixed(), 0);
        let extensions =
            [(2, 6), (2, 7), (2, 14), (3, 4), (7, 2)].map(|(p, k)| dense_extension(&prime(p), k));
        for field in [37, 101, 1009, 10_007, 10_009].map(prime).iter().chain(&extensions) {
            for r in [3, 5, 7, 11, 13, 29, 41, 59, 97, 131, 997] {
                let Some(orders) = Orders::new(field, r) else { continue };
                let (curve, cofactor) = orders.find_curve(&mut rng).unwrap();
                let above = |x| match curve.ordinate(&x).unwrap() {
                    Some(y) => 1 + u64::from(!(y * 2 + x).is_zero()),
                    None => 0,
                };
                let points = 1 + field.elements().map(above).sum::<u64>();
                assert_eq!(cofactor * r, points.into(), "{field}, {r}");
                checked += 1;
            }
        }
        assert!(checked > 50);
    }
}
