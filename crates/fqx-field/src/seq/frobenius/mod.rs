//! Powers of the Frobenius map σ: a ↦ a^q on Fq\[x]/f, and traces.
//!
//! σᵏ(a) = a(σᵏ(x)), so O(log k) compositions reach any power (von zur Gathen and Shoup 1992).
//! Short distances over small fields are quicker by plain powering.

mod chain;
mod costs;
mod criterion;
mod powering;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use costs::Costs;
pub use criterion::defines_field;

use super::{Composer, Modulus, monomial, sum};
use crate::FiniteBaseField;

/// The Frobenius map modulo f, with the images of x found so far.
#[derive(Clone, Debug)]
pub struct Frobenius<F: FiniteBaseField> {
    modulus: Modulus<F>,
    costs: Costs,
    /// σᵏ(x) by k, modulo f or a multiple of it.
    images: BTreeMap<usize, F::Seq>,
    /// The table that was made last.
    table: Option<Table<F>>,
}

#[derive(Clone, Debug)]
struct Table<F: FiniteBaseField> {
    steps: usize,
    uses: usize,
    composer: Arc<Composer<F>>,
}

/// A power of the Frobenius map, prepared for many residues.
#[derive(Debug)]
pub struct FrobeniusPower<F: FiniteBaseField>(Route<F>);

#[derive(Debug)]
enum Route<F: FiniteBaseField> {
    Powering(Modulus<F>, Costs, usize),
    Composition(Arc<Composer<F>>),
}

impl<F: FiniteBaseField> FrobeniusPower<F> {
    /// The image of the residue `a`.
    pub fn apply(&self, a: &F::Seq) -> F::Seq {
        match &self.0 {
            Route::Powering(modulus, costs, steps) => powering::raise(modulus, costs, a, *steps),
            Route::Composition(composer) => composer.compose(a),
        }
    }
}

impl<F: FiniteBaseField> Frobenius<F> {
    /// Computes nothing yet.
    pub fn new(modulus: &Modulus<F>) -> Self {
        let images = BTreeMap::from([(0, monomial(modulus.field(), 1))]);
        Self { modulus: modulus.clone(), costs: Costs::new(modulus), images, table: None }
    }

    /// The map modulo a divisor of f, which starts with this one's x^q.
    pub fn modulo(&self, divisor: &Modulus<F>) -> Self {
        let mut map = Self::new(divisor);
        map.images.extend(self.images.get(&1).map(|image| (1, divisor.reduce(image.clone()))));
        map
    }

    /// Goes on modulo a divisor of f, with all the images.
    pub fn shrink(&mut self, divisor: &Modulus<F>) {
        *self = Self { images: std::mem::take(&mut self.images), ..Self::new(divisor) };
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus<F> {
        &self.modulus
    }

    /// What the ways of applying the map cost.
    pub fn costs(&self) -> Costs {
        self.costs
    }

    /// σᵏ(x).
    pub fn power_of_x(&mut self, k: usize) -> F::Seq {
        self.reach(k);
        let image = self.images.get_mut(&k).expect("just reached");
        *image = self.modulus.reduce(std::mem::take(image));
        image.clone()
    }

    /// Keeps `image`, which is σᵏ(x), as a start for later powers.
    pub fn remember(&mut self, k: usize, image: F::Seq) {
        self.images.insert(k, image);
    }

    /// σᵏ, prepared for about `uses` residues.
    pub fn power(&mut self, k: usize, uses: usize) -> FrobeniusPower<F> {
        let (costs, uses) = (self.costs, uses.max(1));
        // A table that is somewhat small is better than a new one.
        let kept = self.table.as_ref().filter(|table| table.steps == k && 4 * table.uses >= uses);
        if let Some(table) = kept {
            return FrobeniusPower(Route::Composition(table.composer.clone()));
        }
        if costs.powering(k) * uses as f64 <= costs.compositions(uses) {
            return FrobeniusPower(Route::Powering(self.modulus.clone(), costs, k));
        }
        let image = self.power_of_x(k);
        self.table = None;
        let composer = Arc::new(Composer::new(&self.modulus, &image, uses));
        self.table = Some(Table { steps: k, uses, composer: composer.clone() });
        FrobeniusPower(Route::Composition(composer))
    }

    /// σᵏ(a).
    pub fn apply(&mut self, a: &F::Seq, k: usize) -> F::Seq {
        self.power(k, 1).apply(a)
    }

    /// `a + σ(a) + … + σᵏ⁻¹(a)`.
    pub fn trace(&mut self, a: &F::Seq, k: usize) -> F::Seq {
        self.traces(std::slice::from_ref(a), k).remove(0)
    }

    /// [`Self::trace`] of each residue, by doubling, with one table for them all at each size.
    pub fn traces(&mut self, residues: &[F::Seq], k: usize) -> Vec<F::Seq> {
        let (field, threads) = (self.modulus.field().clone(), self.modulus.threads());
        let count = residues.len();
        let doublings = match k {
            0 => return vec![F::Seq::default(); count],
            1 => return residues.to_vec(),
            _ => k.ilog2(),
        };
        let advance = |map: &FrobeniusPower<F>, sums: &[F::Seq], addends: &[F::Seq]| {
            threads.map(count, |i| sum(&field, map.apply(&sums[i]), &addends[i]))
        };
        let single_step = self.power(1, (count + 1) * (k.count_ones() as usize));
        let mut traces = residues.to_vec();
        for bit in (0..doublings).rev() {
            let (terms, next) = (k >> (bit + 1), k >> bit);
            let map = self.power(terms, count + usize::from(bit > 0));
            traces = advance(&map, &traces, &traces);
            if next % 2 == 1 {
                traces = advance(&single_step, &traces, residues);
            }
            if bit > 0 && matches!(map.0, Route::Composition(_)) && !self.knows(next) {
                let doubled = map.apply(&self.power_of_x(terms));
                let image = if next % 2 == 1 { single_step.apply(&doubled) } else { doubled };
                self.remember(next, image);
            }
        }
        traces
    }

    fn knows(&self, k: usize) -> bool {
        self.images.contains_key(&k)
    }
}
