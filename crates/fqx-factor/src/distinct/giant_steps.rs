//! Distinct degrees by baby and giant steps, in O(√n) compositions and O(n^1.5) storage.
//!
//! With σ the Frobenius map, σ^(jl)(x) − σⁱ(x) is divisible by the factors whose degree divides
//! jl − i. So l baby steps serve for every interval of l degrees. Kaltofen and Shoup,
//! "Subquadratic-time factoring of polynomials over finite fields" (1998).
//!
//! The giant steps and the gcds are two chains, and the products over intervals are independent. So
//! while one thread takes a gcd, the others work ahead on the next batch.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};

use fqx_field::{Gf, Stopped};
use fqx_seq::{
    self as seq, CheckOrder, FrobeniusMap, FrobeniusPower, QuotientRing, Words, rabin_criterion,
};

use super::intervals::{Intervals, Layout};
use super::pipeline::pipeline;
use super::search::{Found, Range, Search, separate};
use crate::degree;

/// A random polynomial of degree m with no factor up to degree d < m/2 is irreducible with
/// probability about this times d/m.
const IRREDUCIBLE_ODDS: f64 = 1.78;
/// With no more intervals left than this, new tables for a smaller modulus do not pay.
const LAST_INTERVALS: usize = 3;

/// Finishes a search that has removed the linear factors.
pub(super) fn run(search: &mut Search, frobenius: FrobeniusMap<Gf>) -> Result<(), Stopped> {
    let mut steps = Steps::new(frobenius)?;
    let mut failed_test_at = None;
    while !search.is_done() {
        let (plan, n) = (steps.plan(search), degree(&search.cofactor));
        if failed_test_at != Some(n) && steps.test_pays(search, &plan) {
            if steps.is_irreducible(search)? {
                break;
            }
            failed_test_at = Some(n);
        }
        if plan.intervals_left > LAST_INTERVALS
            && let Some(smaller) = search.smaller_ring(&steps.giants.ring)
        {
            steps = steps.modulo(smaller)?;
        }
        steps.search_batch(search, &plan)?;
    }
    Ok(())
}

/// What to expect of the rest of a search.
struct Plan {
    /// Until the cofactor is known to be irreducible.
    intervals_left: usize,
    /// How often the table of σˡ is likely to be used.
    uses: usize,
    /// Of one giant step and its interval.
    step_cost: f64,
    /// The intervals that share the next gcd.
    batch: usize,
}

/// The image σᵏ(x) at the end of an interval.
struct GiantStep {
    k: usize,
    image: Words,
    /// The product over that interval, once it is known.
    residue: Option<Words>,
}

/// The chain of giant steps.
struct Giants {
    /// Modulo a multiple of the cofactor.
    ring: QuotientRing<Gf>,
    /// Modulo a multiple of that, until the next giant step.
    frobenius: FrobeniusMap<Gf>,
    /// l.
    len: usize,
    /// σˡ in `ring`, once it is needed.
    stride: Option<FrobeniusPower<Gf>>,
    /// The exponent of the last giant step, and its image.
    last: (usize, Words),
    /// The steps whose intervals are yet to be searched.
    ahead: VecDeque<GiantStep>,
}

impl Giants {
    /// Works towards `count` steps ahead with their products, for as long as it is `wanted`.
    fn advance(
        &mut self,
        intervals: &Intervals,
        count: usize,
        uses: usize,
        wanted: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Stopped> {
        let (threads, mut known) = (self.ring.threads(), std::mem::take(&mut self.ahead));
        let mut missing = known.len()..count;
        let mut next = || match known.pop_front() {
            None if wanted() && missing.next().is_some() => self.next(uses).map(Some),
            step => Ok(step),
        };
        let finish = |step: GiantStep| match step.residue {
            None if wanted() => {
                Ok(GiantStep { residue: Some(intervals.product(&step.image)?), ..step })
            }
            _ => Ok(step),
        };
        self.ahead = pipeline(threads, &mut next, &finish)?;
        Ok(())
    }

    fn next(&mut self, uses: usize) -> Result<GiantStep, Stopped> {
        let stride = match &mut self.stride {
            Some(stride) => stride,
            empty => {
                self.frobenius.shrink(&self.ring);
                empty.insert(self.frobenius.power(self.len, uses)?)
            }
        };
        let (k, image) = (self.last.0 + self.len, stride.apply(&self.last.1)?);
        self.last = (k, image.clone());
        Ok(GiantStep { k, image, residue: None })
    }

    /// Goes on modulo a divisor.
    fn shrink(&mut self, ring: QuotientRing<Gf>) {
        let ahead =
            self.ahead.iter_mut().flat_map(|step| step.residue.iter_mut().chain([&mut step.image]));
        for residue in ahead.chain([&mut self.last.1]) {
            *residue = ring.reduce(std::mem::take(residue));
        }
        (self.ring, self.stride) = (ring, None);
    }
}

struct Steps {
    layout: Layout,
    /// σⁱ(x) for i below l.
    baby_steps: Vec<Words>,
    intervals: Intervals,
    giants: Giants,
    /// The number of intervals searched.
    taken: usize,
}

impl Steps {
    fn new(mut frobenius: FrobeniusMap<Gf>) -> Result<Self, Stopped> {
        let (ring, layout) = (frobenius.ring().clone(), Layout::new(&frobenius));
        let ((intervals, stride), len) = (Intervals::new(&mut frobenius, layout)?, layout.len());
        let baby_steps = (0..len).map(|i| frobenius.power_of_x(i)).collect::<Result<_, _>>()?;
        let image = frobenius.power_of_x(len)?;
        // This drops the table of the baby steps.
        frobenius.shrink(&ring);
        let ahead = VecDeque::from([GiantStep { k: len, image: image.clone(), residue: None }]);
        let giants = Giants { ring, frobenius, len, stride, last: (len, image), ahead };
        Ok(Self { layout, baby_steps, intervals, giants, taken: 0 })
    }

    /// The same steps modulo a divisor.
    fn modulo(mut self, ring: QuotientRing<Gf>) -> Result<Self, Stopped> {
        let intervals = self.intervals.modulo(&ring)?;
        self.giants.shrink(ring);
        Ok(Self { intervals, ..self })
    }

    fn plan(&self, search: &Search) -> Plan {
        let costs = self.giants.frobenius.costs();
        let intervals_left = search.remaining().div_ceil(self.layout.len());
        // A search that has outlasted the expected steps is likely to go on for half as long again.
        let expected = self.layout.giant_steps(degree(&search.cofactor)).saturating_sub(self.taken);
        let uses = expected.max(self.taken / 2).clamp(1, intervals_left);
        let step_cost = self.layout.step_cost(costs, uses);
        // This balances the gcds against the steps that are taken past the last factor. One thread
        // takes a gcd while all the others take steps.
        let gcd = costs.gcd() * (self.giants.ring.threads().count() - 1).max(1) as f64;
        let batch = (2.0 * self.taken as f64 * gcd / step_cost).sqrt() as usize;
        Plan { intervals_left, uses, step_cost, batch: batch.clamp(1, intervals_left) }
    }

    /// Takes the factors of the next intervals out of the cofactor.
    fn search_batch(&mut self, search: &mut Search, plan: &Plan) -> Result<(), Stopped> {
        let Self { baby_steps, intervals, giants, .. } = self;
        giants.advance(intervals, plan.batch, plan.uses, &|| true)?;
        let ring = giants.ring.clone();
        let mut batch = Vec::from_iter(giants.ahead.drain(..plan.batch));
        let range = |step: &mut GiantStep| Range {
            last: step.k,
            residue: step.residue.take().expect("a finished step"),
        };
        let ranges: Vec<_> = batch.iter_mut().map(range).collect();

        let ahead = plan.batch.min(plan.intervals_left - plan.batch);
        let is_searching = AtomicBool::new(true);
        let remove = || {
            let sorted = search.remove(&ring, &ranges).and_then(|found| {
                found.into_iter().try_for_each(|found| {
                    sort_by_degree(found, baby_steps, &batch).map(|found| search.keep(found))
                })
            });
            is_searching.store(false, Ordering::Relaxed);
            sorted
        };
        let wanted = || is_searching.load(Ordering::Relaxed);
        let (removed, advanced) =
            ring.threads().join(remove, || giants.advance(intervals, ahead, plan.uses, &wanted));
        removed.and(advanced)?;

        self.taken += plan.batch;
        // The test of the cofactor starts from these.
        let most_kept = ring.table_rows().saturating_mul(self.layout.len());
        for GiantStep { k, image, .. } in batch.into_iter().filter(|step| step.k <= most_kept) {
            self.giants.frobenius.remember(k, image);
        }
        Ok(())
    }

    /// Whether a test of the cofactor is likely to save more than it costs.
    fn test_pays(&self, search: &Search, plan: &Plan) -> bool {
        let (n, reached, len) = (degree(&search.cofactor), search.reached, self.layout.len());
        let chance = IRREDUCIBLE_ODDS * reached as f64 / n as f64;
        // Beyond twice the degree reached, another factor has probably turned up.
        let saving = plan.step_cost * (search.remaining().min(reached) / len) as f64;
        reached >= len && chance * saving > self.giants.frobenius.costs().compositions(n / reached)
    }

    /// Tests the cofactor, in strides of the last giant step.
    fn is_irreducible(&self, search: &Search) -> Result<bool, Stopped> {
        let (ring, reached) = (search.cofactor.ring(), search.reached);
        let mut frobenius = self.giants.frobenius.clone();
        frobenius.shrink(&ring);
        rabin_criterion(&ring, ring.degree(), reached, CheckOrder::DegreeFirst, &mut |k| {
            let end = k.next_multiple_of(self.layout.len());
            frobenius.walk(end % reached, reached, end / reached)?;
            let image = frobenius.power_of_x(end)?;
            Ok(ring.reduce(moved(ring.field(), &self.baby_steps, image, end - k)))
        })
    }
}

/// Sorts the factors of one interval of `batch` by degree.
fn sort_by_degree(
    found: Found,
    baby_steps: &[Words],
    batch: &[GiantStep],
) -> Result<Vec<Found>, Stopped> {
    if found.last - found.after == 1 {
        return Ok(vec![found]);
    }
    let end = batch.iter().find(|step| step.k == found.last).expect("the interval's end");
    let residue = |k: usize| moved(found.product.field(), baby_steps, end.image.clone(), end.k - k);
    let range = |k: usize| Range { last: k, residue: residue(k) };
    let ranges: Vec<_> = (found.after + 1..=found.last).map(range).collect();
    separate(found.product, found.after, &ranges)
}

/// From σᵏ(x), a residue that the factors divide whose degree divides k − `i`.
fn moved(field: &Gf, baby_steps: &[Words], image: Words, i: usize) -> Words {
    seq::difference(field, image, &baby_steps[i])
}
