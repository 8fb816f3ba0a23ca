//! The product of H − h over l fixed residues h, for many residues H, in O(√l) reductions each.
//!
//! The h are taken in groups, and each group's polynomial ∏ (Y − h) is multiplied out once. Its value
//! at H is then one sum of products in the transform domain, with powers of H that all groups share,
//! as in Paterson and Stockmeyer's evaluation of polynomials (1973).

use std::sync::Arc;

use fqx_field::{Gf, Stopped};
use fqx_seq::control::checkpoint;
use fqx_seq::cost::{Costs, NEXT_POWER, PLAIN_TERM, POINTWISE, REDUCED_SUM, TRANSFORM};
use fqx_seq::hooks::{Convolver, Shape, Spectrum};
use fqx_seq::{self as seq, Bulk, FrobeniusMap, FrobeniusPower, QuotientRing, Words};

use super::pipeline::pipeline;

/// The second largest factor of a random polynomial has about this share of its degree.
const EXPECTED_REACH: f64 = 0.25;
const LARGEST_GROUP: usize = 16;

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
    pub(super) fn new(frobenius: &FrobeniusMap<Gf>) -> Self {
        let (ring, n) = (frobenius.ring(), frobenius.ring().degree());
        let transforms = ring.field().convolver(Shape::whole(n, n, 1)).period().is_some();
        let pointwise = if transforms { POINTWISE } else { PLAIN_TERM };
        let most = (n / 2).min(ring.table_rows() / 2).max(1);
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
        let each_group = if self.group > 1 { REDUCED_SUM + group * self.pointwise } else { 0.0 };
        let interval = group * (NEXT_POWER + TRANSFORM) + groups * (each_group + 1.0);
        costs.applying(self.len(), uses) / uses as f64 + interval
    }

    /// After how many baby steps σˡ(x) should be found: half way, if one composition is cheap beside
    /// the other half.
    fn steps_for_stride(&self, costs: Costs) -> usize {
        let (len, half) = (self.len(), self.len().div_ceil(2));
        let other_half = costs.applying(1, len) - costs.applying(1, half);
        if 2.0 * costs.compositions(1) < other_half { half } else { len }
    }

    fn total(&self, frobenius: &FrobeniusMap<Gf>) -> f64 {
        let (costs, group) = (frobenius.costs(), self.group as f64);
        let steps = self.giant_steps(frobenius.ring().degree());
        let multiplying_out = REDUCED_SUM * group.log2() + (group - 1.0) / 2.0 * self.pointwise;
        let babies = costs.applying(1, self.len() - 1) + self.len() as f64 * multiplying_out;
        babies + steps as f64 * self.step_cost(costs, steps)
    }
}

/// The coefficients of a monic polynomial in Y, without the leading one. They are residues.
type Monic = Vec<Words>;

/// The polynomials of the groups.
pub(super) struct Intervals {
    ring: QuotientRing<Gf>,
    convolver: Arc<dyn Convolver<Words>>,
    groups: Vec<Group>,
}

struct Group {
    coefficients: Monic,
    /// Those of all coefficients but the constant one.
    spectra: Vec<Spectrum>,
}

impl Intervals {
    /// Takes the baby steps σⁱ(x), and multiplies out each group while it takes the next.
    ///
    /// On several threads it also prepares σˡ meanwhile, since little of that can be shared out.
    pub(super) fn new(
        frobenius: &mut FrobeniusMap<Gf>,
        layout: Layout,
    ) -> Result<(Self, Option<FrobeniusPower<Gf>>), Stopped> {
        let (intervals, len) = (Self::empty(frobenius.ring(), layout.group), layout.len());
        let (threads, uses) =
            (intervals.ring.threads(), layout.giant_steps(intervals.ring.degree()));
        let mut stride_at =
            (threads.count() > 1).then(|| layout.steps_for_stride(frobenius.costs()));
        // One table serves all the groups.
        frobenius.power(1, len - 1)?;
        let mut starts = (0..len).step_by(layout.group);
        let mut next = || {
            let Some(start) = starts.next() else { return Ok(None) };
            let end = start + layout.group;
            frobenius.walk(start, 1, layout.group)?;
            let roots = (start..end).map(|i| frobenius.power_of_x(i)).collect::<Result<_, _>>()?;
            Ok(Some((roots, stride_at.take_if(|at| *at <= end).map(|_| frobenius.clone()))))
        };
        let finish = |(roots, map): (Vec<Words>, Option<FrobeniusMap<Gf>>)| {
            let group = || intervals.group(intervals.with_roots(&roots)?);
            let (stride, group) = threads.join(|| map.map(|mut map| map.power(len, uses)), group);
            Ok((group?, stride.transpose()?))
        };
        let (groups, strides): (_, Vec<_>) =
            pipeline(threads, &mut next, &finish)?.into_iter().unzip();
        Ok((Self { groups, ..intervals }, strides.into_iter().flatten().next()))
    }

    /// The same modulo a divisor of the modulus.
    pub(super) fn modulo(self, divisor: &QuotientRing<Gf>) -> Result<Self, Stopped> {
        let groups: Vec<_> = self.groups.into_iter().map(|group| group.coefficients).collect();
        let intervals = Self::empty(divisor, groups[0].len());
        let reduce = |c: &Words| checkpoint().map(|()| divisor.reduce(c.clone()));
        let group =
            |i: usize| intervals.group(groups[i].iter().map(reduce).collect::<Result<_, _>>()?);
        Ok(Self { groups: divisor.threads().try_map(groups.len(), group)?, ..intervals })
    }

    /// ∏ (`giant_step` − h) over the baby steps h.
    pub(super) fn product(&self, giant_step: &Words) -> Result<Words, Stopped> {
        let (ring, field, group) =
            (&self.ring, self.ring.field(), self.groups[0].coefficients.len());
        let (threads, powers) = (ring.threads(), ring.powers(giant_step, group + 1)?);
        let spectra = threads.map(group - 1, |i| self.convolver.forward(&powers[i + 1]));
        let value = |i: usize| {
            let ends = seq::sum(field, powers[group].clone(), &self.groups[i].coefficients[0]);
            self.sum_of_products(self.groups[i].spectra.iter().zip(&spectra), ends)
        };
        let shares = threads.count().min(self.groups.len());
        let share =
            |first: usize| self.multiply((first..self.groups.len()).step_by(shares).map(value));
        self.multiply(threads.map(shares, share).into_iter())
    }

    fn empty(ring: &QuotientRing<Gf>, group: usize) -> Self {
        let n = ring.degree();
        let convolver = ring.field().convolver(Shape::whole(n, n, group));
        Self { ring: ring.clone(), convolver, groups: Vec::new() }
    }

    fn group(&self, coefficients: Monic) -> Result<Group, Stopped> {
        Ok(Group { spectra: self.transform(&coefficients[1..])?, coefficients })
    }

    fn transform(&self, residues: &[Words]) -> Result<Vec<Spectrum>, Stopped> {
        residues
            .iter()
            .map(|residue| checkpoint().map(|()| self.convolver.forward(residue)))
            .collect()
    }

    /// ∏ (Y − h) over one root or more, by a product tree.
    fn with_roots(&self, roots: &[Words]) -> Result<Monic, Stopped> {
        let field = self.ring.field();
        if let [root] = roots {
            return Ok(vec![seq::difference(field, Words::default(), root)]);
        }
        let (left, right) = roots.split_at(roots.len() / 2);
        let (a, b) = (self.with_roots(left)?, self.with_roots(right)?);
        let (a_spectra, b_spectra) = (self.transform(&a)?, self.transform(&b)?);
        let coefficient = |k: usize| {
            let by_leading = |other: &Monic, shift| {
                k.checked_sub(shift).map_or_else(Words::default, |i| other[i].clone())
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
        addend: Words,
    ) -> Result<Words, Stopped> {
        let (ring, pairs) = (&self.ring, pairs.collect::<Vec<_>>());
        if pairs.is_empty() {
            return Ok(addend);
        }
        checkpoint()?;
        ring.record_products(1);
        let products = self.convolver.sum_of_products(&pairs, 0..2 * ring.degree() - 1);
        Ok(ring.reduce(seq::sum(ring.field(), products, &addend)))
    }

    fn multiply(
        &self,
        mut factors: impl Iterator<Item = Result<Words, Stopped>>,
    ) -> Result<Words, Stopped> {
        let first = factors.next().expect("a factor")?;
        factors.try_fold(first, |product, factor| {
            checkpoint().and(Ok(self.ring.mul(&product, &factor?)))
        })
    }
}
