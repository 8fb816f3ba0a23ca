//! Powers of the Frobenius map σ: a ↦ a^q on Fq\[x]/f, and traces.
//!
//! σᵏ(a) = a(σᵏ(x)), so O(log k) compositions reach any power (von zur Gathen and Shoup 1992).
//! Short distances over small fields are quicker by plain powering.

mod chain;
mod criterion;
mod engine;
mod powering;
mod proof;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use criterion::{CheckOrder, maximal_divisors, rabin_criterion};
pub use engine::FrobeniusEngine;
pub use proof::defines_field;

use crate::cost::Costs;
use crate::{FiniteBulk, PowerTable, QuotientRing, Stopped, monomial, sum};

/// The Frobenius map modulo f, with the images of x found so far.
#[derive(Clone, Debug)]
pub struct FrobeniusMap<F: FiniteBulk> {
    ring: QuotientRing<F>,
    engine: FrobeniusEngine,
    costs: Costs,
    /// σᵏ(x) by k, modulo f or a multiple of it.
    images: BTreeMap<usize, F::Seq>,
    /// The table that was made last.
    table: Option<Table<F>>,
}

#[derive(Clone, Debug)]
struct Table<F: FiniteBulk> {
    steps: usize,
    uses: usize,
    powers: Arc<PowerTable<F>>,
}

/// A power of the Frobenius map, prepared for many residues.
#[derive(Debug)]
pub struct FrobeniusPower<F: FiniteBulk>(Route<F>);

#[derive(Debug)]
enum Route<F: FiniteBulk> {
    Powering(QuotientRing<F>, Costs, usize),
    /// So many compositions with one table.
    Composition(Arc<PowerTable<F>>, usize),
}

impl<F: FiniteBulk> FrobeniusPower<F> {
    /// The image of the residue `a`.
    #[inline(never)]
    pub fn apply(&self, a: &F::Seq) -> Result<F::Seq, Stopped> {
        match &self.0 {
            Route::Powering(ring, costs, steps) => powering::raise(ring, costs, a, *steps),
            Route::Composition(powers, 1) => powers.compose(a),
            Route::Composition(powers, times) => {
                (0..*times).try_fold(a.clone(), |a, _| powers.compose(&a))
            }
        }
    }
}

impl<F: FiniteBulk> FrobeniusMap<F> {
    /// Computes nothing yet.
    pub fn new(ring: &QuotientRing<F>) -> Self {
        Self::with_engine(ring, FrobeniusEngine::Auto)
    }

    /// The same with a fixed engine. That of the matrix needs a degree within
    /// [`largest_matrix_degree`](crate::largest_matrix_degree).
    #[inline(never)]
    pub fn with_engine(ring: &QuotientRing<F>, engine: FrobeniusEngine) -> Self {
        let (images, costs) =
            (BTreeMap::from([(0, monomial(ring.field(), 1))]), Costs::new(ring, engine));
        Self { ring: ring.clone(), engine, costs, images, table: None }
    }

    /// The map modulo a divisor of f, which starts with this one's x^q.
    #[inline(never)]
    pub fn modulo(&self, divisor: &QuotientRing<F>) -> Self {
        let mut map = Self::with_engine(divisor, self.engine);
        map.images.extend(self.images.get(&1).map(|image| (1, divisor.reduce(image.clone()))));
        map
    }

    /// Goes on modulo a divisor of f, with all the images.
    #[inline(never)]
    pub fn shrink(&mut self, divisor: &QuotientRing<F>) {
        *self = Self {
            images: std::mem::take(&mut self.images),
            ..Self::with_engine(divisor, self.engine)
        };
    }

    /// The ring.
    pub fn ring(&self) -> &QuotientRing<F> {
        &self.ring
    }

    /// What the ways of applying the map cost.
    pub fn costs(&self) -> Costs {
        self.costs
    }

    /// σᵏ(x).
    #[inline(never)]
    pub fn power_of_x(&mut self, k: usize) -> Result<F::Seq, Stopped> {
        self.reach(k)?;
        let image = self.images.get_mut(&k).expect("just reached");
        *image = self.ring.reduce(std::mem::take(image));
        Ok(image.clone())
    }

    /// Keeps `image`, which is σᵏ(x), as a start for later powers.
    pub fn remember(&mut self, k: usize, image: F::Seq) {
        self.images.insert(k, image);
    }

    /// σᵏ, prepared for about `uses` residues.
    #[inline(never)]
    pub fn power(&mut self, k: usize, uses: usize) -> Result<FrobeniusPower<F>, Stopped> {
        let (costs, uses) = (self.costs, uses.max(1));
        let by_matrix = self.engine == FrobeniusEngine::Matrix;
        let (steps, times) = if by_matrix { (1, k) } else { (k, 1) };
        // A table that is somewhat small is better than a new one.
        let serves =
            |table: &&Table<F>| table.steps == steps && (by_matrix || 4 * table.uses >= uses);
        if let Some(table) = self.table.as_ref().filter(serves) {
            return Ok(FrobeniusPower(Route::Composition(table.powers.clone(), times)));
        }
        let by_powering = match self.engine {
            FrobeniusEngine::Powering => true,
            FrobeniusEngine::Matrix => false,
            _ => costs.powering(k) * uses as f64 <= costs.compositions(uses),
        };
        if by_powering {
            return Ok(FrobeniusPower(Route::Powering(self.ring.clone(), costs, k)));
        }
        let image = self.power_of_x(steps)?;
        self.table = None;
        let powers = Arc::new(match by_matrix {
            true => PowerTable::whole(&self.ring, &image)?,
            false => {
                let (ring, costs) = (&self.ring, &mut self.costs.composition);
                PowerTable::cheapest(ring, &image, ring.degree(), uses, costs)?
            }
        });
        self.table = Some(Table { steps, uses, powers: powers.clone() });
        Ok(FrobeniusPower(Route::Composition(powers, times)))
    }

    /// σᵏ(a).
    #[inline(never)]
    pub fn apply(&mut self, a: &F::Seq, k: usize) -> Result<F::Seq, Stopped> {
        self.power(k, 1)?.apply(a)
    }

    /// `a + σ(a) + … + σᵏ⁻¹(a)`.
    #[inline(never)]
    pub fn trace(&mut self, a: &F::Seq, k: usize) -> Result<F::Seq, Stopped> {
        Ok(self.traces(std::slice::from_ref(a), k)?.remove(0))
    }

    /// [`Self::trace`] of each residue, by doubling, with one table for them all at each size.
    #[inline(never)]
    pub fn traces(&mut self, residues: &[F::Seq], k: usize) -> Result<Vec<F::Seq>, Stopped> {
        let (field, threads) = (self.ring.field().clone(), self.ring.threads());
        let count = residues.len();
        let doublings = match k {
            0 => return Ok(vec![F::Seq::default(); count]),
            1 => return Ok(residues.to_vec()),
            _ => k.ilog2(),
        };
        let advance = |map: &FrobeniusPower<F>, sums: &[F::Seq], addends: &[F::Seq]| {
            threads.try_map(count, |i| {
                Ok::<_, Stopped>(sum(&field, map.apply(&sums[i])?, &addends[i]))
            })
        };
        let single_step = self.power(1, (count + 1) * (k.count_ones() as usize))?;
        let mut traces = residues.to_vec();
        for bit in (0..doublings).rev() {
            let (terms, next) = (k >> (bit + 1), k >> bit);
            let map = self.power(terms, count + usize::from(bit > 0))?;
            traces = advance(&map, &traces, &traces)?;
            if next % 2 == 1 {
                traces = advance(&single_step, &traces, residues)?;
            }
            if bit > 0 && matches!(map.0, Route::Composition(_, 1)) && !self.knows(next) {
                let doubled = map.apply(&self.power_of_x(terms)?)?;
                let image = if next % 2 == 1 { single_step.apply(&doubled)? } else { doubled };
                self.remember(next, image);
            }
        }
        Ok(traces)
    }

    fn knows(&self, k: usize) -> bool {
        self.images.contains_key(&k)
    }
}
