//! Modular composition g(h) mod f, in O(√n) products and a matrix product of n² multiplications (Brent
//! and Kung 1978).
//!
//! g is cut into blocks of r coefficients, and a matrix product with the table 1, h, …, h^(r−1)
//! evaluates them all. The values are combined with [`giant_steps`], the powers of hʳ.
//!
//! Where it pays, m [`relations`] first shorten g by a factor m, in exchange for coefficients of degree
//! below m in x. That divides the matrix product by about m, and the other products by √m. Finding them
//! takes O~(m²n) operations, once for each h, so m near ∛n gives O~(n^(5/3)) in all. Where they cannot
//! be proved, the plain table serves.

mod approximants;
mod bivariate;
mod giant_steps;
mod plain;
mod poly_matrix;
mod relations;

use std::fmt;

use bivariate::{Evaluated, Packed};
use giant_steps::GiantSteps;
use plain::Plain;
use relations::Relations;

use super::QuotientRing;
use crate::cost::{CompositionCosts, Layout, RelationLayout};
use crate::{Bulk, Sequence, Stopped, Work, monomial, sum};

/// A residue h prepared for substitution.
pub struct PowerTable<F: Bulk> {
    block: usize,
    baby_steps: BabySteps<F>,
    giant_steps: GiantSteps<F>,
}

enum BabySteps<F: Bulk> {
    Plain(Plain<F>),
    Related { h: F::Seq, relations: Relations<F>, table: Box<Packed<F>> },
}

impl<F: Bulk> PowerTable<F> {
    /// Prepares the residue `h`, with tables sized for about `uses` residues.
    #[inline(never)]
    pub fn new(ring: &QuotientRing<F>, h: &F::Seq, uses: usize) -> Result<Self, Stopped> {
        Self::for_length(ring, h, ring.degree(), uses)
    }

    /// The same for polynomials of about `len` coefficients.
    #[inline(never)]
    pub fn for_length(
        ring: &QuotientRing<F>,
        h: &F::Seq,
        len: usize,
        uses: usize,
    ) -> Result<Self, Stopped> {
        Self::cheapest(ring, h, len, uses, &mut CompositionCosts::new(ring))
    }

    /// All the n powers of `h`, so that a composition is one product with a square matrix.
    pub fn whole(ring: &QuotientRing<F>, h: &F::Seq) -> Result<Self, Stopped> {
        Self::plain(ring, h, Layout { block: ring.degree(), group: 1, cost: 0.0 })
    }

    /// [`Self::for_length`]. If a search for relations fails, `costs` rules them out from then on,
    /// since a modulus with that much structure is likely to defeat the next search too.
    pub(crate) fn cheapest(
        ring: &QuotientRing<F>,
        h: &F::Seq,
        len: usize,
        uses: usize,
        costs: &mut CompositionCosts,
    ) -> Result<Self, Stopped> {
        let (len, uses) = (len.max(1), uses.clamp(1, 1 << 24));
        let plain = costs.plain(len, uses);
        let budget = plain.cost + costs.matrix(len) * uses as f64;
        if let Some(layout) = costs.related(len, uses).filter(|layout| layout.cost < budget)
            && may_be_generic(ring, h, layout)
        {
            match Related::new(ring, h, len, layout)? {
                Some(related) => return related.into_table(h),
                None => costs.rule_out_relations(),
            }
        }
        Self::plain(ring, h, plain)
    }

    #[inline(never)]
    fn plain(ring: &QuotientRing<F>, h: &F::Seq, layout: Layout) -> Result<Self, Stopped> {
        let pack = |powers| Plain::new(ring, powers);
        let (matrix, giant_steps) = steps(ring, h, layout, 0, pack)?;
        Ok(Self { block: layout.block, baby_steps: BabySteps::Plain(matrix), giant_steps })
    }

    /// The ring.
    pub fn ring(&self) -> &QuotientRing<F> {
        &self.giant_steps.ring
    }

    /// `g(h) mod f`, for `g` of any length.
    #[inline(never)]
    pub fn compose(&self, g: &F::Seq) -> Result<F::Seq, Stopped> {
        let (ring, field) = (self.ring(), self.ring().field());
        field.record(Work::Compositions, 1);
        let (h, relations, table) = match &self.baby_steps {
            BabySteps::Related { h, relations, table } => (h, relations, table),
            BabySteps::Plain(matrix) => {
                field.record_at(Work::Multiplications, g.len(), ring.degree());
                let values = |blocks| matrix.evaluate(g, blocks);
                return self.giant_steps.sum(g.len().div_ceil(self.block), &values);
            }
        };
        let (reach, d) = (relations.reach(), relations.degree());
        let piece = |start: usize| {
            let remainder = relations.remainder(&field.slice(g, start..start + reach))?;
            let at_points = table.at_points(remainder, d);
            self.giant_steps.sum(d.div_ceil(self.block), &|j| table.evaluate(&at_points, j))
        };
        if g.len() <= reach {
            return piece(0);
        }
        let stride = ring.pow(h, &reach.into())?;
        (0..g.len()).step_by(reach).rev().try_fold(F::Seq::default(), |higher, start| {
            Ok(sum(field, ring.mul(&higher, &stride), &piece(start)?))
        })
    }
}

/// The baby steps of `h` as `prepare` leaves them, and its giant steps.
fn steps<F: Bulk, T: Send>(
    ring: &QuotientRing<F>,
    h: &F::Seq,
    layout: Layout,
    excess: usize,
    prepare: impl FnOnce(Vec<F::Seq>) -> T + Send,
) -> Result<(T, GiantSteps<F>), Stopped> {
    let mut powers = ring.powers(h, layout.block + 1)?;
    let step = powers.pop().expect("the last power");
    let giant_steps = || GiantSteps::new(ring, &step, layout.group, excess);
    let (baby_steps, giant_steps) = ring.threads().join(|| prepare(powers), giant_steps);
    Ok((baby_steps, giant_steps?))
}

/// Whether `h` has enough terms to be worth a search. Powers of x are common, and seldom generic.
fn may_be_generic<F: Bulk>(ring: &QuotientRing<F>, h: &F::Seq, layout: RelationLayout) -> bool {
    crate::terms(ring.field(), h).nth(layout.width).is_some()
}

/// The steps of a generic residue h, and its relations.
pub(super) struct Related<F: Bulk> {
    steps: Projector<F>,
    relations: Relations<F>,
}

struct Projector<F: Bulk> {
    layout: RelationLayout,
    baby_steps: Evaluated<F>,
    giant_steps: GiantSteps<F>,
}

impl<F: Bulk> Related<F> {
    /// For projections of `count` powers by so many `forms`, if that is cheaper than `block` plain
    /// baby steps.
    pub(super) fn for_projections(
        ring: &QuotientRing<F>,
        h: &F::Seq,
        count: usize,
        forms: usize,
        block: usize,
    ) -> Result<Option<Self>, Stopped> {
        let costs = CompositionCosts::new(ring);
        let budget = costs.plain_projection(count * forms, block);
        match costs.related(count, forms) {
            Some(layout) if layout.cost < budget && may_be_generic(ring, h, layout) => {
                Self::new(ring, h, count, layout)
            }
            _ => Ok(None),
        }
    }

    /// For `len` coefficients or powers.
    #[inline(never)]
    fn new(
        ring: &QuotientRing<F>,
        h: &F::Seq,
        len: usize,
        layout: RelationLayout,
    ) -> Result<Option<Self>, Stopped> {
        let evaluate = |powers| Evaluated::new(ring, powers, layout);
        let (baby_steps, giant_steps) =
            steps(ring, h, layout.steps, layout.window() - 1, evaluate)?;
        let steps = Projector { layout, baby_steps: baby_steps?, giant_steps };
        // The top coefficient vanishes on no ideal, so it hides no part of the ring.
        let top = monomial(ring.field(), ring.degree() - 1);
        let relations = Relations::new(ring, &steps.project(top, layout.order)?, len, layout)?;
        Ok(relations.map(|relations| Self { steps, relations }))
    }

    /// At least the values of [`QuotientRing::project_powers`].
    pub(super) fn project_powers(&self, form: &F::Seq) -> Result<F::Seq, Stopped> {
        let RelationLayout { width, degree, .. } = self.steps.layout;
        self.relations.extend(&self.steps.project(form.clone(), degree)?[..width])
    }

    fn into_table(self, h: &F::Seq) -> Result<PowerTable<F>, Stopped> {
        let Self { steps: Projector { layout, baby_steps, giant_steps }, relations } = self;
        let table = Box::new(baby_steps.pack()?);
        let baby_steps = BabySteps::Related { h: h.clone(), relations, table };
        Ok(PowerTable { block: layout.steps.block, baby_steps, giant_steps })
    }
}

impl<F: Bulk> Projector<F> {
    /// For each i within the window, the `count` values ℓ(xⁱ·hᵏ), where `form` has those of ℓ.
    fn project(&self, form: F::Seq, count: usize) -> Result<Vec<F::Seq>, Stopped> {
        let field = self.giant_steps.ring.field();
        let mut values = vec![F::Seq::default(); self.layout.window()];
        self.giant_steps.forms(form, count.div_ceil(self.layout.steps.block), &mut |forms| {
            for blocks in self.baby_steps.project(forms)? {
                for (values, block) in values.iter_mut().zip(&blocks) {
                    field.add_at(values, values.len(), block);
                }
            }
            Ok(())
        })?;
        values.iter_mut().for_each(|values| field.resize(values, count));
        Ok(values)
    }
}

impl<F: Bulk> fmt::Debug for PowerTable<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PowerTable").field("ring", self.ring()).finish_non_exhaustive()
    }
}
