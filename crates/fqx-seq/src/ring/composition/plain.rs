//! Baby steps as the rows of a matrix.

use std::ops::Range;

use crate::hooks::Matrix;
use crate::{Bulk, QuotientRing, Sequence, Stopped};

/// A matrix product with fewer vectors than this waits for memory.
const LEAST_BATCH: usize = 32;
/// Slabs start at multiples of this, which suits every way of packing.
const SLAB_UNIT: usize = 64;

/// The matrix, in a slab of columns for each thread. Sharing out the vectors instead would make every
/// thread read all of it.
pub(super) struct Plain<F: Bulk> {
    ring: QuotientRing<F>,
    block: usize,
    slabs: Vec<Box<dyn Matrix<F::Seq>>>,
}

impl<F: Bulk> Plain<F> {
    pub(super) fn new(ring: &QuotientRing<F>, powers: Vec<F::Seq>) -> Self {
        let (field, n, threads, block) =
            (ring.field(), ring.degree(), ring.threads(), powers.len());
        let width = n.div_ceil(threads.count()).next_multiple_of(SLAB_UNIT);
        let slab = |i: usize| {
            let columns = i * width..n.min((i + 1) * width);
            let rows = powers.iter().map(|power| field.slice(power, columns.clone()));
            field.matrix(rows.collect(), columns.len())
        };
        let slabs = if width < n {
            threads.map(n.div_ceil(width), slab)
        } else {
            vec![field.matrix(powers, n)]
        };
        Self { ring: ring.clone(), block, slabs }
    }

    /// The values at h of those `blocks` of `g`. They have n coefficients.
    pub(super) fn evaluate(
        &self,
        g: &F::Seq,
        blocks: Range<usize>,
    ) -> Result<Vec<F::Seq>, Stopped> {
        let (Self { ring, block, slabs }, field) = (self, self.ring.field());
        let cut = |j: usize| field.slice(g, j * block..g.len().min((j + 1) * block));
        let (blocks, mut values) = (Vec::from_iter(blocks.map(cut)), Vec::new());
        let batches = blocks.len().div_ceil(ring.matrix_batch(*block));
        for batch in blocks.chunks(blocks.len().div_ceil(batches)) {
            let multiply = |i: usize| Ok::<_, Stopped>(slabs[i].multiply(batch));
            let parts = ring.threads().try_map(slabs.len(), multiply)?;
            let joined = parts.into_iter().reduce(|mut values, parts| {
                for (value, part) in values.iter_mut().zip(&parts) {
                    field.add_at(value, value.len(), part);
                }
                values
            });
            values.extend(joined.into_iter().flatten());
        }
        Ok(values)
    }
}

impl<F: Bulk> QuotientRing<F> {
    /// The most vectors in one product with a table of that `height`, which cannot be stopped.
    pub(in crate::ring) fn matrix_batch(&self, height: usize) -> usize {
        let per_product = self.field().tuning().matrix_speedup.saturating_mul(16) / height;
        let batch = self.products_per_checkpoint().saturating_mul(per_product);
        batch.max(LEAST_BATCH).min(self.table_rows())
    }
}
