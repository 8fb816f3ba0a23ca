//! The least recurrences of a sequence of m × w matrices, for w ≤ m. From σ terms they take
//! O(m²w·σ log σ) operations, and O(m²) transforms of length σ for each level of the recursion.
//!
//! Let H be the series of the terms. The rows (r, s) with r·H = s mod z^σ form a module. Give such a
//! row the degree max(deg r, 1 + deg s). A basis with the least degrees comes from one for half the
//! order, and one for what that leaves over (Giorgi, Jeannerod and Villard, "On the complexity of
//! polynomial matrix computations", 2003). No step assumes that its input is generic.

use super::poly_matrix::{Rows, longest, partial_product, product};
use crate::control::checkpoint;
use crate::cost::APPROXIMANT_DEGREE;
use crate::parallel::Threads;
use crate::{Bulk, Echelon, Sequence, Stopped, lower, monomial, trimmed, upper};

/// The m rows of least degree in a minimal basis.
pub(super) struct Recurrences<S> {
    /// The part r of each.
    pub(super) rows: Rows<S>,
    /// The degrees of all m + w rows of the basis, ascending.
    pub(super) degrees: Vec<usize>,
}

/// The recurrences of the first `order` ≥ 2 coefficients of `series`.
pub(super) fn least_recurrences<F: Bulk>(
    field: &F,
    threads: Threads,
    mut series: Rows<F::Seq>,
    order: usize,
) -> Result<Recurrences<F::Seq>, Stopped> {
    let (m, columns) = (series.len(), series[0].len());
    let unit = |i, j| if i == j { monomial(field, 0) } else { F::Seq::default() };
    series.extend((0..columns).map(|i| (0..columns).map(|j| unit(i, j)).collect()));
    let degrees = (0..m + columns).map(|i| usize::from(i >= m)).collect();
    let mut search = Search { field, threads, columns, degrees };
    let [mut first, mut second] = search.halves(&series, order)?;
    drop(series);
    first.iter_mut().for_each(|row| row.truncate(m));
    let ascending = search.ascending();
    let least: Vec<_> = ascending[..m].iter().map(|&i| std::mem::take(&mut second[i])).collect();
    let degrees = ascending.iter().map(|&i| search.degrees[i]).collect();
    Ok(Recurrences { rows: product(field, threads, [&least, &first])?, degrees })
}

struct Search<'a, F: Bulk> {
    field: &'a F,
    threads: Threads,
    /// w.
    columns: usize,
    /// Of the rows of the basis so far.
    degrees: Vec<usize>,
}

impl<F: Bulk> Search<'_, F> {
    /// A minimal basis of the rows that annihilate `series` modulo z^`order`. The series has m + w
    /// rows, and its constant term has rank w.
    fn basis(&mut self, series: &[Vec<F::Seq>], order: usize) -> Result<Rows<F::Seq>, Stopped> {
        if order * self.columns <= series.len() * APPROXIMANT_DEGREE {
            return self.step_by_step(series, order);
        }
        let [first, second] = self.halves(series, order)?;
        product(self.field, self.threads, [&second, &first])
    }

    /// The right and the left factor of that basis.
    fn halves(
        &mut self,
        series: &[Vec<F::Seq>],
        order: usize,
    ) -> Result<[Rows<F::Seq>; 2], Stopped> {
        let half = order / 2;
        let first = self.basis(series, half)?;
        let rest = partial_product(self.field, self.threads, [&first, series], half..order)?;
        Ok([first, self.basis(&rest, order - half)?])
    }

    /// [`Self::basis`] in O(mw²·order²) operations.
    ///
    /// A working row holds what is left of its product with the series, and then the row of the
    /// basis, each with one power of z after another.
    fn step_by_step(
        &mut self,
        series: &[Vec<F::Seq>],
        order: usize,
    ) -> Result<Rows<F::Seq>, Stopped> {
        let (field, size, w) = (self.field, series.len(), self.columns);
        let start = |(i, entries): (usize, &Vec<F::Seq>)| {
            let mut row = monomial(field, order * w + i);
            for (k, term) in field.transpose(entries, order).iter().enumerate() {
                field.add_at(&mut row, k * w, term);
            }
            row
        };
        let mut rows: Vec<_> = series.iter().enumerate().map(start).collect();
        for left in (0..order).rev() {
            checkpoint()?;
            let Dependence { pivots, others, weights } = self.dependence(&rows);
            let tails: Vec<_> = pivots.iter().map(|&i| upper(field, &rows[i], w)).collect();
            let columns = longest(std::slice::from_ref(&tails));
            for (&i, mut sum) in others.iter().zip(field.matrix(tails, columns).multiply(&weights))
            {
                field.add_at(&mut sum, 0, &upper(field, &rows[i], w));
                rows[i] = sum;
            }
            // The pivots are multiplied by z.
            for i in pivots {
                let basis = upper(field, &rows[i], (left + 1) * w);
                field.resize(&mut rows[i], left * w);
                field.add_at(&mut rows[i], left * w + size, &basis);
                self.degrees[i] += 1;
            }
        }
        let entries = |row: &F::Seq| {
            let len = row.len().div_ceil(size);
            (0..size).map(|j| trimmed(field, field.gather(row, len, |k| size * k + j))).collect()
        };
        Ok(rows.iter().map(entries).collect())
    }

    /// How the first w entries of `rows` depend on those of rows with no greater degree.
    fn dependence(&self, rows: &[F::Seq]) -> Dependence<F::Seq> {
        let (field, w) = (self.field, self.columns);
        let (mut pivots, mut others, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        let mut echelon = Echelon::new(w, w);
        for i in self.ascending() {
            let mut row = field.zeros(w);
            field.add_at(&mut row, w, &lower(field, &rows[i], w));
            if echelon.reduce(field, &mut row) {
                field.set_coefficient(&mut row, pivots.len(), &field.one());
                echelon.insert(field, row);
                pivots.push(i);
            } else {
                others.push(i);
                weights.push(row);
            }
        }
        Dependence { pivots, others, weights }
    }

    /// The rows in order of degree.
    fn ascending(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(0..self.degrees.len());
        rows.sort_by_key(|&i| self.degrees[i]);
        rows
    }
}

struct Dependence<S> {
    pivots: Vec<usize>,
    others: Vec<usize>,
    /// For each of the others, the combination of the pivots that cancels it.
    weights: Vec<S>,
}
