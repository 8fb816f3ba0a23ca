//! Power projection: the values of a linear form at the powers of a residue.
//!
//! It is the transpose of modular composition and costs the same (Shoup 1994, Theorem 4). Products
//! are transposed as in Bostan, Lecerf and Schost, "Tellegen's principle into practice" (2003).
//! Long projections go through [`Related`], as compositions do.

use std::sync::Arc;

use super::composition::Related;
use super::sparse::Sparse;
use super::{Barrett, QuotientRing, Reduction};
use crate::control::checkpoint;
use crate::hooks::{Convolver, Shape, Spectrum};
use crate::{Bulk, Stopped, Work};

/// The map that takes a linear form ℓ to a ↦ ℓ(a·b). Forms are their values at x^(n−1), …, x, 1.
enum Transposed<'a, F: Bulk> {
    /// Continue ℓ to x^(2n−2), then take a middle product with b.
    Sparse(&'a Sparse<F>, Arc<dyn Convolver<F::Seq>>, Spectrum),
    /// [`QuotientRing::mul_prepared`] backwards, with b and ⌊b·xⁿ/f⌋.
    Dense(Spectrum, Spectrum),
}

impl<'a, F: Bulk> Transposed<'a, F> {
    fn new(ring: &'a QuotientRing<F>, b: &F::Seq) -> Self {
        let Reduction::Sparse(sparse) = ring.reduction() else {
            let (b, quotient) = ring.with_quotient(b);
            return Self::Dense(b, quotient);
        };
        let n = ring.degree();
        let shape = Shape { period: 2 * n - 1, left: 2 * n - 1, right: n, terms: 1 };
        let convolver = ring.field().convolver(shape);
        let b = convolver.forward(b);
        Self::Sparse(sparse, convolver, b)
    }

    fn apply(&self, ring: &QuotientRing<F>, form: &F::Seq) -> F::Seq {
        let (field, n) = (ring.field(), ring.degree());
        ring.record_products(1);
        match self {
            Self::Sparse(sparse, convolver, b) => {
                let extended = convolver.forward(&sparse.extend(field, form));
                convolver.sum_of_products(&[(&extended, b)], n - 1..2 * n - 1)
            }
            Self::Dense(b, b_quotient) => {
                let (full, Barrett { half, minus_f, .. }) = (ring.convolver(), ring.barrett());
                let form = half.forward(form);
                let overflow = full.forward(&half.sum_of_products(&[(&form, minus_f)], 0..n));
                let mut result = full.sum_of_products(&[(&overflow, b_quotient)], n..2 * n);
                field.add_at(&mut result, 0, &half.sum_of_products(&[(&form, b)], 0..n));
                result
            }
        }
    }
}

impl<F: Bulk> QuotientRing<F> {
    /// The n values at 1, x, x², … of a ↦ ℓ(a·b), where `form` has those of ℓ.
    pub fn mul_transposed(&self, form: &F::Seq, b: &F::Seq) -> F::Seq {
        let (field, n) = (self.field(), self.degree());
        field.reversed(&Transposed::new(self, b).apply(self, &field.reversed(form, n)), n)
    }

    /// The `count` values ℓ(1), ℓ(h), ℓ(h²), …, where `form` has those of ℓ at 1, x, x², ….
    pub fn project_powers(
        &self,
        form: &F::Seq,
        h: &F::Seq,
        count: usize,
    ) -> Result<F::Seq, Stopped> {
        Ok(self.project_powers_by_each(&[form], h, count)?.remove(0))
    }

    /// [`Self::project_powers`] for each of `forms`, with one table for them all.
    #[inline(never)]
    pub fn project_powers_by_each(
        &self,
        forms: &[&F::Seq],
        h: &F::Seq,
        count: usize,
    ) -> Result<Vec<F::Seq>, Stopped> {
        let (field, n) = (self.field(), self.degree());
        field.record(Work::Compositions, forms.len());
        field.record(Work::Projections, forms.len());
        let block = (count * forms.len()).isqrt().clamp(1, self.table_rows());
        if let Some(related) = Related::for_projections(self, h, count, forms.len(), block)? {
            let values = |form: &&F::Seq| Ok(field.slice(&related.project_powers(form)?, 0..count));
            return forms.iter().map(values).collect();
        }
        field.record_at(Work::Multiplications, count * forms.len(), n);
        if let Reduction::Own(reducer) = self.reduction()
            && let Some(values) =
                forms.iter().map(|form| reducer.project_powers(form, h, count)).collect()
        {
            self.record_products(count * forms.len());
            return Ok(values);
        }
        let mut baby_steps = self.powers(h, block + 1)?;
        let giant_step = Transposed::new(self, &baby_steps.pop().expect("the last power"));
        let mut current: Vec<_> = forms.iter().map(|form| field.reversed(form, n)).collect();
        // The forms take turns.
        let total = count.div_ceil(block) * forms.len();
        let mut steps = (0..total).map(|i| {
            let form = &mut current[i % forms.len()];
            if i >= forms.len() {
                checkpoint()?;
                *form = giant_step.apply(self, form);
            }
            Ok(field.reversed(form, n))
        });
        let rows = self.matrix_batch(block);
        let (mut values, mut done) = (vec![field.zeros(count); forms.len()], 0);
        while done < total {
            let batch = steps.by_ref().take(rows).collect::<Result<Vec<_>, Stopped>>()?;
            for row in field.dots(&batch, &baby_steps, n) {
                field.add_at(&mut values[done % forms.len()], done / forms.len() * block, &row);
                done += 1;
            }
        }
        values.iter_mut().for_each(|values| field.resize(values, count));
        Ok(values)
    }
}
