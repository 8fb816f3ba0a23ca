//! Gauss–Jordan elimination in O(n³) operations, nearly all of them in matrix products.
//!
//! The upper half of the rows is reduced, cleared from the lower half by one product, and the other
//! way round. A row's pivot is its last nonzero entry, so rows get shorter as columns are cleared.

use super::QuotientRing;
use crate::control::checkpoint;
use crate::cost::{Job, MATRIX_BITS, MATRIX_ROWS};
use crate::parallel::Threads;
use crate::{
    Bulk, FiniteBulk, Sequence, Stopped, Work, difference, monic, monomial, shifted, sum, terms,
};

/// The most rows that are cleared between two checkpoints.
const BATCH: usize = 128;

/// The greatest degree for which [`QuotientRing::fixed_space`] may be called.
pub fn largest_matrix_degree<F: Bulk>(field: &F) -> usize {
    (MATRIX_BITS / field.tuning().coefficient_bits as u64).isqrt() as usize
}

impl<F: FiniteBulk> QuotientRing<F> {
    /// A basis of the residues with a^q = a, given x^q. It has one for each distinct factor of f.
    #[inline(never)]
    pub fn fixed_space(&self, image: &F::Seq) -> Result<Vec<F::Seq>, Stopped> {
        let (field, n) = (self.field(), self.degree());
        let mut rows = self.powers(image, n)?;
        for (i, row) in rows.iter_mut().enumerate() {
            field.sub_at(row, i, &monomial(field, 0));
        }
        field.record_at(Work::Multiplications, n, n * n / 2);
        let equations = field.transpose(&rows, n);
        drop(rows);
        let threads = Job::Elimination.threads(field, n);
        Ok(Echelon::new(field, threads, equations)?.kernel(field, n))
    }
}

/// The inverse of an invertible matrix, both given by their rows.
pub(super) fn inverse<F: Bulk>(field: &F, rows: Vec<F::Seq>) -> Result<Vec<F::Seq>, Stopped> {
    let n = rows.len();
    let beside_unit = |(i, row)| sum(field, shifted(field, row, n), &monomial(field, i));
    let rows = rows.iter().enumerate().map(beside_unit).collect();
    let Echelon { rows, pivots } = Echelon::new(field, Threads::ONE, rows)?;
    let mut inverse = vec![F::Seq::default(); n];
    for (row, pivot) in rows.iter().zip(pivots) {
        inverse[pivot - n] = field.slice(row, 0..n);
    }
    Ok(inverse)
}

/// Independent rows. Each has a 1 in its pivot column, where the others have 0.
struct Echelon<F: Bulk> {
    rows: Vec<F::Seq>,
    pivots: Vec<usize>,
}

impl<F: Bulk> Echelon<F> {
    fn new(field: &F, threads: Threads, mut rows: Vec<F::Seq>) -> Result<Self, Stopped> {
        if rows.len() <= 1 {
            let row = rows.pop().map(|row| monic(field, row)).filter(|row| !row.is_empty());
            return Ok(Self {
                pivots: row.iter().map(|row| row.len() - 1).collect(),
                rows: row.into_iter().collect(),
            });
        }
        let lower = rows.split_off(rows.len() / 2);
        let mut upper = Self::new(field, threads, rows)?;
        let lower = Self::new(field, threads, upper.clear(field, threads, lower)?)?;
        upper.rows = lower.clear(field, threads, upper.rows)?;
        upper.rows.extend(lower.rows);
        upper.pivots.extend(lower.pivots);
        Ok(upper)
    }

    /// `others`, less the combinations of these rows that leave zeros in the pivot columns.
    fn clear(
        &self,
        field: &F,
        threads: Threads,
        mut others: Vec<F::Seq>,
    ) -> Result<Vec<F::Seq>, Stopped> {
        let at_pivots = |row: &F::Seq| field.gather(row, self.pivots.len(), |i| self.pivots[i]);
        if self.rows.len().min(others.len()) < MATRIX_ROWS {
            for other in &mut others {
                checkpoint()?;
                for (i, c) in terms(field, &at_pivots(other)) {
                    field.axpy(other, 0, &field.neg(&c), &self.rows[i]);
                }
            }
            return Ok(others);
        }
        let columns = self.rows.iter().map(Sequence::len).max().unwrap_or(0);
        let matrix = field.matrix(self.rows.clone(), columns);
        let share = others.len().div_ceil(threads.count()).min(BATCH);
        let shares: Vec<_> = others.chunks(share).collect();
        let products = threads.try_map(shares.len(), |i| {
            Ok::<_, Stopped>(matrix.multiply(&shares[i].iter().map(at_pivots).collect::<Vec<_>>()))
        })?;
        let pairs = others.into_iter().zip(products.into_iter().flatten());
        Ok(pairs.map(|(other, product)| difference(field, other, &product)).collect())
    }

    /// A basis of the vectors of length `n` whose dot product with every row is zero.
    fn kernel(&self, field: &F, n: usize) -> Vec<F::Seq> {
        let mut row_of = vec![usize::MAX; n];
        for (row, &pivot) in self.pivots.iter().enumerate() {
            row_of[pivot] = row;
        }
        let free: Vec<_> = (0..n).filter(|&column| row_of[column] == usize::MAX).collect();
        let at_free = |row: &F::Seq| field.gather(row, free.len(), |i| free[i]);
        let columns =
            field.transpose(&self.rows.iter().map(at_free).collect::<Vec<_>>(), free.len());
        let solution = |(&column, entries): (&usize, &F::Seq)| {
            difference(field, monomial(field, column), &field.gather(entries, n, |i| row_of[i]))
        };
        free.iter().zip(&columns).map(solution).collect()
    }
}
