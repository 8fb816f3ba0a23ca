//! The product of H − h over l fixed residues h, for many residues H, in O(√l) reductions each.
//!
//! The h are taken in groups, and each group's polynomial ∏ (Y − h) is multiplied out once. Its value
//! at H is then one sum of products in the transform domain, with powers of H that all groups share,
//! as in Paterson and Stockmeyer's evaluation of polynomials (1973).

use std::sync::Arc;

use fqx_field::FiniteBaseField;
use fqx_field::hooks::{Convolver, Shape, Spectrum};
use fqx_field::seq::{self, Costs, Frobenius, Modulus};

/// The second largest factor of a random polynomial has about this share of its degree.
const EXPECTED_REACH: f64 = 0.25;
const LARGEST_GROUP: usize = 16;

// Costs, in products modulo f.
const TRANSFORM: f64 = 0.17;
const POWER: f64 = 0.55;
const REDUCTION: f64 = 0.67;

/// How many baby steps there are, and how they are grouped.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    group: usize,
    groups: usize,
    /// What one product of two spectra costs.
    pointwise: f64,
}

impl Layout {
    /// The cheapest for a random polynomial.
    pub(super) fn new<F: FiniteBaseField>(frobenius: &Frobenius<F>) -> Self {
        let (modulus, n) = (frobenius.modulus(), frobenius.modulus().degree());
        let transforms = modulus.field().convolver(Shape::whole(n, n, 1)).period().is_some();
        let pointwise = if transforms { 0.05 } else { 0.4 };
        let most = (n / 2).min(modulus.table_rows() / 2).max(1);
        let counts = || std::iter::successors(Some(1), |count| Some(count + 1 + count / 8));
        let with_group = |group| {
            counts()
                .map(move |groups| Self { group, groups, pointwise })
                .take_while(|layout| layout.len() <= most)
        };
        let layouts = counts().take_while(|&group| group <= LARGEST_GROUP).flat_map(with_group);
        let priced = layouts.map(|layout| (layout.total(frobenius), layout));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).expect("one baby step fits").1
    }

    /// The number of baby steps.
    pub(super) fn len(&self) -> usize {
        self.group * self.groups
    }

    /// The expected number of giant steps for degree `n`.
    pub(super) fn giant_steps(&self, n: usize) -> usize {
        (EXPECTED_REACH * n as f64 / self.len() as f64).ceil() as usize
    }

    /// What one giant step and its interval cost, when the table is used `uses` times.
    pub(super) fn step_cost(&self, costs: Costs, uses: usize) -> f64 {
        let (group, groups) = ((self.group - 1) as f64, self.groups as f64);
        let each_group = if self.group > 1 { REDUCTION + group * self.pointwise } else { 0.0 };
        let interval = group * (POWER + TRANSFORM) + groups * (each_group + 1.0);
        costs.applying(self.len(), uses) / uses as f64 + interval
    }

    fn total<F: FiniteBaseField>(&self, frobenius: &Frobenius<F>) -> f64 {
        let (costs, group) = (frobenius.costs(), self.group as f64);
        let steps = self.giant_steps(frobenius.modulus().degree());
        let multiplying_out = REDUCTION * group.log2() + (group - 1.0) / 2.0 * self.pointwise;
        let babies = costs.applying(1, self.len() - 1) + self.len() as f64 * multiplying_out;
        babies + steps as f64 * self.step_cost(costs, steps)
    }
}

/// The coefficients of a monic polynomial in Y, without the leading one. They are residues.
type Monic<F> = Vec<<F as fqx_field::hooks::Bulk>::Seq>;

/// The polynomials of the groups.
pub(super) struct Intervals<F: FiniteBaseField> {
    modulus: Modulus<F>,
    convolver: Arc<dyn Convolver<F::Seq>>,
    groups: Vec<Monic<F>>,
    /// Those of all coefficients but the constant ones.
    spectra: Vec<Vec<Spectrum>>,
}

impl<F: FiniteBaseField> Intervals<F> {
    pub(super) fn new(modulus: &Modulus<F>, baby_steps: &[F::Seq], layout: Layout) -> Self {
        let mut intervals = Self::empty(modulus, layout.group);
        let roots: Vec<_> = baby_steps.chunks(layout.group).collect();
        intervals.groups = modulus.threads().map(roots.len(), |i| intervals.with_roots(roots[i]));
        intervals.transformed()
    }

    /// The same modulo a divisor of the modulus.
    pub(super) fn modulo(self, divisor: &Modulus<F>) -> Self {
        let groups = self.groups;
        drop(self.spectra);
        let reduce = |i: usize| groups[i].iter().map(|c| divisor.reduce(c.clone())).collect();
        let reduced = divisor.threads().map(groups.len(), reduce);
        Self { groups: reduced, ..Self::empty(divisor, groups[0].len()) }.transformed()
    }

    /// ∏ (`giant_step` − h) over the baby steps h.
    pub(super) fn product(&self, giant_step: &F::Seq) -> F::Seq {
        let (modulus, field, group) = (&self.modulus, self.modulus.field(), self.groups[0].len());
        let (threads, powers) = (modulus.threads(), modulus.powers(giant_step, group + 1));
        let spectra = threads.map(group - 1, |i| self.convolver.forward(&powers[i + 1]));
        let value = |i: usize| {
            let ends = seq::sum(field, powers[group].clone(), &self.groups[i][0]);
            self.sum_of_products(self.spectra[i].iter().zip(&spectra), ends)
        };
        let shares = threads.count().min(self.groups.len());
        let share =
            |first: usize| self.multiply((first..self.groups.len()).step_by(shares).map(value));
        self.multiply(threads.map(shares, share).into_iter())
    }

    fn empty(modulus: &Modulus<F>, group: usize) -> Self {
        let n = modulus.degree();
        let convolver = modulus.field().convolver(Shape::whole(n, n, group));
        Self { modulus: modulus.clone(), convolver, groups: Vec::new(), spectra: Vec::new() }
    }

    fn transformed(self) -> Self {
        let transform = |i: usize| self.transform(&self.groups[i][1..]);
        Self { spectra: self.modulus.threads().map(self.groups.len(), transform), ..self }
    }

    fn transform(&self, residues: &[F::Seq]) -> Vec<Spectrum> {
        residues.iter().map(|residue| self.convolver.forward(residue)).collect()
    }

    /// ∏ (Y − h) over one root or more, by a product tree.
    fn with_roots(&self, roots: &[F::Seq]) -> Monic<F> {
        let field = self.modulus.field();
        if let [root] = roots {
            return vec![seq::difference(field, F::Seq::default(), root)];
        }
        let (left, right) = roots.split_at(roots.len() / 2);
        let (a, b) = (self.with_roots(left), self.with_roots(right));
        let (a_spectra, b_spectra) = (self.transform(&a), self.transform(&b));
        let coefficient = |k: usize| {
            let by_leading = |other: &Monic<F>, shift| {
                k.checked_sub(shift).map_or_else(F::Seq::default, |i| other[i].clone())
            };
            let ends = seq::sum(field, by_leading(&a, b.len()), &by_leading(&b, a.len()));
            let pair = |i: usize| Some((a_spectra.get(i)?, b_spectra.get(k - i)?));
            self.sum_of_products((0..=k).filter_map(pair), ends)
        };
        (0..roots.len()).map(coefficient).collect()
    }

    /// `addend` + Σ aᵢ·bᵢ, with one reduction.
    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Spectrum, &'a Spectrum)>,
        addend: F::Seq,
    ) -> F::Seq {
        let (modulus, pairs) = (&self.modulus, pairs.collect::<Vec<_>>());
        if pairs.is_empty() {
            return addend;
        }
        modulus.field().record(fqx_field::Work::ModularProducts, 1);
        let products = self.convolver.sum_of_products(&pairs, 0..2 * modulus.degree() - 1);
        modulus.reduce(seq::sum(modulus.field(), products, &addend))
    }

    fn multiply(&self, factors: impl Iterator<Item = F::Seq>) -> F::Seq {
        factors.reduce(|product, factor| self.modulus.mul(&product, &factor)).expect("a factor")
    }
}
