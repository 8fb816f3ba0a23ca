//! Sums Σ vⱼ·Hʲ mod f, and their transpose, in little more than one transform for each term.
//!
//! The terms are added up a group at a time in the transform domain, with one reduction for the group.
//! The groups are combined by Horner's rule.

use std::ops::Range;
use std::sync::Arc;

use crate::control::checkpoint;
use crate::hooks::{Convolver, Shape, Spectrum};
use crate::{Bulk, PreparedFactor, QuotientRing, Sequence, Stopped, series_inverse, sum};

/// The powers of a residue H.
pub(super) struct GiantSteps<F: Bulk> {
    pub(super) ring: QuotientRing<F>,
    convolver: Arc<dyn Convolver<F::Seq>>,
    /// By how many coefficients a term, or a form, may be longer than a residue.
    excess: usize,
    /// H, …, H^(group − 1).
    spectra: Vec<Spectrum>,
    /// H^group.
    stride: (F::Seq, PreparedFactor<F>),
}

impl<F: Bulk> GiantSteps<F> {
    pub(super) fn new(
        ring: &QuotientRing<F>,
        step: &F::Seq,
        group: usize,
        excess: usize,
    ) -> Result<Self, Stopped> {
        let n = ring.degree();
        let whole = Shape::whole(n + excess, n, group);
        let shape = if excess == 0 { whole } else { Shape { left: whole.period, ..whole } };
        let convolver = ring.field().convolver(shape);
        let mut powers = ring.powers(step, group + 1)?;
        let forward = |i: usize| Ok::<_, Stopped>(convolver.forward(&powers[i + 1]));
        let spectra = ring.threads().try_map(group - 1, forward)?;
        let stride = powers.pop().expect("the last power");
        let prepared = ring.prepare(&stride);
        Ok(Self { ring: ring.clone(), convolver, excess, spectra, stride: (stride, prepared) })
    }

    /// Σ vⱼ·Hʲ mod f over j < `count`, where `terms` gives the vⱼ of a range.
    pub(super) fn sum(
        &self,
        count: usize,
        terms: &dyn Fn(Range<usize>) -> Result<Vec<F::Seq>, Stopped>,
    ) -> Result<F::Seq, Stopped> {
        let (ring, field) = (&self.ring, self.ring.field());
        let mut result = None;
        for batch in self.batches(count).rev() {
            let terms = terms(batch)?;
            let groups: Vec<_> = terms.chunks(self.group()).collect();
            let sums = ring.threads().try_map(groups.len(), |i| self.sum_of_group(groups[i]))?;
            for value in sums.into_iter().rev() {
                checkpoint()?;
                result = Some(match result {
                    Some(higher) => sum(field, ring.mul_prepared(&higher, &self.stride.1), &value),
                    None => value,
                });
            }
        }
        Ok(result.unwrap_or_default())
    }

    /// Hands the forms a ↦ ℓ(a·Hʲ) for j < `count` to `take`, in order and a batch at a time.
    ///
    /// ℓ is given by its values at the first n powers of x, and the results have `excess` > 0 more.
    pub(super) fn forms(
        &self,
        mut form: F::Seq,
        count: usize,
        take: &mut dyn FnMut(Vec<F::Seq>) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let (ring, field, convolver) = (&self.ring, self.ring.field(), &self.convolver);
        let (n, len) = (ring.degree(), ring.degree() + self.excess);
        let reversed_f = field.reversed(ring.polynomial(), n + 1);
        let [inverse, reversed_f, stride] =
            [&series_inverse(field, &reversed_f, len - 1), &reversed_f, &self.stride.0]
                .map(|a| convolver.forward(a));
        let times = |a: &Spectrum, b: &Spectrum, range| convolver.sum_of_products(&[(a, b)], range);
        let moved = |extended: &Spectrum, by: &Spectrum| {
            field.reversed(&times(extended, by, n - 1..n - 1 + len), len)
        };
        for batch in self.batches(count) {
            let mut forms = Vec::new();
            for first in batch.clone().step_by(self.group()) {
                // The values at higher powers of x obey the recurrence f.
                field.resize(&mut form, n);
                let overflow = times(&convolver.forward(&form), &reversed_f, n..2 * n);
                let higher = times(&convolver.forward(&overflow), &inverse, 0..len - 1);
                field.sub_at(&mut form, n, &higher);
                let extended = convolver.forward(&field.reversed(&form, n - 1 + len));
                let others = self.group().min(batch.end - first) - 1;
                ring.record_products(others + 1);
                forms.push(field.slice(&form, 0..len));
                let other = |i: usize| Ok::<_, Stopped>(moved(&extended, &self.spectra[i]));
                forms.extend(ring.threads().try_map(others, other)?);
                form = moved(&extended, &stride);
            }
            take(forms)?;
        }
        Ok(())
    }

    fn group(&self) -> usize {
        self.spectra.len() + 1
    }

    /// The ranges of terms that are held at one time.
    fn batches(&self, count: usize) -> impl DoubleEndedIterator<Item = Range<usize>> + use<F> {
        let len = (self.ring.table_rows() / 2).next_multiple_of(self.group());
        (0..count).step_by(len).map(move |start| start..count.min(start + len))
    }

    fn sum_of_group(&self, terms: &[F::Seq]) -> Result<F::Seq, Stopped> {
        let (ring, field) = (&self.ring, self.ring.field());
        let [constant, higher @ ..] = terms else { return Ok(F::Seq::default()) };
        if higher.is_empty() {
            return Ok(ring.reduce(constant.clone()));
        }
        ring.record_products(higher.len());
        let forward = |i: usize| Ok::<_, Stopped>(self.convolver.forward(&higher[i]));
        let spectra = ring.threads().try_map(higher.len(), forward)?;
        let pairs: Vec<_> = spectra.iter().zip(&self.spectra).collect();
        let products =
            self.convolver.sum_of_products(&pairs, 0..constant.len() + ring.degree() - 1);
        Ok(ring.reduce(sum(field, products, constant)))
    }
}
