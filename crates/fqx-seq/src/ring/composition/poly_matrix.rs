//! Matrices of polynomials. A product of m × m matrices of degree d takes O(m²) transforms of length
//! d, and O(m³d) operations on their spectra.

use std::ops::Range;
use std::sync::Arc;

use crate::hooks::{Convolver, Shape, Spectrum};
use crate::parallel::Threads;
use crate::ring::elimination::inverse;
use crate::{Bulk, Sequence, Stopped, collect, lower, trimmed};

/// A matrix as its rows.
pub(super) type Rows<T> = Vec<Vec<T>>;

/// Products of matrices whose entries have one [`Shape`].
pub(super) struct Products<F: Bulk> {
    convolver: Arc<dyn Convolver<F::Seq>>,
    threads: Threads,
}

impl<F: Bulk> Products<F> {
    /// For sums of `terms` products that may wrap around at `period`.
    pub(super) fn new(field: &F, threads: Threads, period: usize, terms: usize) -> Self {
        // Each spectrum is used `terms` times, so transforms pay even where a factor is short.
        let shape = Shape { period, left: period, right: period, terms };
        Self { convolver: field.convolver(shape), threads }
    }

    pub(super) fn vector(&self, entries: &[F::Seq]) -> Vec<Spectrum> {
        self.threads.map(entries.len(), |i| self.convolver.forward(&entries[i]))
    }

    pub(super) fn matrix(&self, rows: &[Vec<F::Seq>]) -> Result<Rows<Spectrum>, Stopped> {
        self.threads.try_map(rows.len(), |i| Ok(self.vector(&rows[i])))
    }

    /// The coefficients `range` of the product of a row vector with a matrix.
    pub(super) fn row_times(
        &self,
        row: &[F::Seq],
        matrix: &[Vec<Spectrum>],
        range: Range<usize>,
    ) -> Result<Vec<F::Seq>, Stopped> {
        let row = self.vector(row);
        let entry = |j: usize| Ok(self.dot(&row, matrix.iter().map(|row| &row[j]), &range));
        self.threads.try_map(matrix[0].len(), entry)
    }

    /// The same for a matrix and a column vector.
    pub(super) fn times_column(
        &self,
        matrix: &[Vec<Spectrum>],
        column: &[F::Seq],
        range: Range<usize>,
    ) -> Result<Vec<F::Seq>, Stopped> {
        let column = self.vector(column);
        self.threads.try_map(matrix.len(), |i| Ok(self.dot(&column, &matrix[i], &range)))
    }

    fn dot<'a>(
        &self,
        left: &'a [Spectrum],
        right: impl IntoIterator<Item = &'a Spectrum>,
        range: &Range<usize>,
    ) -> F::Seq {
        self.convolver.sum_of_products(&Vec::from_iter(left.iter().zip(right)), range.clone())
    }
}

/// The most coefficients in an entry, or 1.
pub(super) fn longest<S: Sequence>(rows: &[Vec<S>]) -> usize {
    rows.iter().flatten().map(S::len).fold(1, usize::max)
}

/// The matrix of `change` applied to each entry.
pub(super) fn map<S>(rows: &[Vec<S>], change: impl Fn(&S) -> S) -> Rows<S> {
    rows.iter().map(|row| row.iter().map(&change).collect()).collect()
}

/// The coefficients `range` of a·b, trimmed. No entry of `a` goes beyond the range.
pub(super) fn partial_product<F: Bulk>(
    field: &F,
    threads: Threads,
    [a, b]: [&[Vec<F::Seq>]; 2],
    range: Range<usize>,
) -> Result<Rows<F::Seq>, Stopped> {
    let unused = range.start.saturating_sub(longest(a) - 1);
    let b = map(b, |entry| field.slice(entry, unused..entry.len().min(range.end).max(unused)));
    let range = range.start - unused..range.end - unused;
    // What wraps around lands below the range.
    let period = range.end.max((longest(a) + longest(&b) - 1).saturating_sub(range.start));
    let products = Products::new(field, threads, period, b.len());
    let b = products.matrix(&b)?;
    let serial = Products::<F> { threads: Threads::ONE, ..products };
    threads.try_map(a.len(), |i| {
        let row = serial.row_times(&a[i], &b, range.clone())?;
        Ok(row.into_iter().map(|entry| trimmed(field, entry)).collect())
    })
}

/// a·b.
pub(super) fn product<F: Bulk>(
    field: &F,
    threads: Threads,
    [a, b]: [&[Vec<F::Seq>]; 2],
) -> Result<Rows<F::Seq>, Stopped> {
    partial_product(field, threads, [a, b], 0..longest(a) + longest(b) - 1)
}

/// The first `len` coefficients of 1/a, by Newton's iteration. The constant term is invertible.
pub(super) fn series_inverse<F: Bulk>(
    field: &F,
    threads: Threads,
    a: &[Vec<F::Seq>],
    len: usize,
) -> Result<Rows<F::Seq>, Stopped> {
    if len == 1 {
        let constants = |row: &Vec<_>| collect(field, row.iter().map(|c| field.coefficient(c, 0)));
        let entries = |row: &F::Seq| (0..a.len()).map(|j| field.slice(row, j..j + 1)).collect();
        return Ok(inverse(field, a.iter().map(constants).collect())?
            .iter()
            .map(entries)
            .collect());
    }
    // If g·a = 1 + x^half·e, the next coefficients are those of −e·g.
    let half = len.div_ceil(2);
    let mut inverse = series_inverse(field, threads, a, half)?;
    let error = partial_product(field, threads, [&inverse, a], half..len)?;
    let known = map(&inverse, |entry| lower(field, entry, len - half));
    let next = partial_product(field, threads, [&error, &known], 0..len - half)?;
    for (entry, next) in inverse.iter_mut().flatten().zip(next.iter().flatten()) {
        field.sub_at(entry, half, next);
    }
    Ok(inverse)
}
