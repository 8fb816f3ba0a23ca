//! Gaussian elimination one row at a time, for the first linear relations among a few short rows.

use crate::{Bulk, Sequence, leading};

/// Independent rows. A row begins with weights, which are only carried along, and then has its entries.
#[derive(Debug)]
pub struct Echelon<F: Bulk> {
    weights: usize,
    /// By the place of its last entry, which is −1.
    pivots: Vec<Option<F::Seq>>,
}

impl<F: Bulk> Echelon<F> {
    /// For rows of so many `weights` and `entries`.
    pub fn new(weights: usize, entries: usize) -> Self {
        Self { weights, pivots: vec![None; entries] }
    }

    /// Cancels the last entries of `row` as far as the pivots allow, and tells whether any is left.
    pub fn reduce(&self, field: &F, row: &mut F::Seq) -> bool {
        field.trim(row);
        while let Some(Some(pivot)) = self.last_place(row).map(|place| &self.pivots[place]) {
            let last = leading(field, row);
            field.axpy(row, 0, &last, pivot);
            field.trim(row);
        }
        self.last_place(row).is_some()
    }

    /// Takes a row in which [`Self::reduce`] left an entry.
    pub fn insert(&mut self, field: &F, mut row: F::Seq) {
        let place = self.last_place(&row).expect("an entry");
        let scale = field.inverse(&field.neg(&leading(field, &row))).expect("a last entry");
        field.scale(&mut row, &scale);
        self.pivots[place] = Some(row);
    }

    fn last_place(&self, row: &F::Seq) -> Option<usize> {
        row.len().checked_sub(self.weights + 1)
    }
}
