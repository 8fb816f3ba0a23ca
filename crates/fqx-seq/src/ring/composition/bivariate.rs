//! Baby steps for polynomials in h whose coefficients are short polynomials in x (Nüsken and Ziegler,
//! "Fast multipoint evaluation of bivariate polynomials", 2004).
//!
//! Each power of h is cut into chunks of a few times the length m of those coefficients, and the chunks
//! are evaluated at 0, 1, 2, …. A sum of products with the powers is then a matrix product at each
//! point. It takes little more than n multiplications for each power, whatever m is.

use std::ops::Range;
use std::sync::Mutex;

use crate::cost::RelationLayout;
use crate::hooks::Matrix;
use crate::parallel::Threads;
use crate::ring::elimination::inverse;
use crate::{Bulk, QuotientRing, Stopped, Work, powers};

/// How residues are cut into chunks.
#[derive(Clone)]
struct Chunks<F: Bulk> {
    ring: QuotientRing<F>,
    len: usize,
    count: usize,
}

impl<F: Bulk> Chunks<F> {
    /// For each place below `places`, the coefficient of `a` that far from the start of each chunk.
    fn split(&self, a: &F::Seq, places: usize) -> Vec<F::Seq> {
        let row = |place| self.ring.field().gather(a, self.count, |chunk| chunk * self.len + place);
        (0..places).map(row).collect()
    }

    /// The transpose, in which chunks that overlap are added.
    fn join(&self, rows: &[F::Seq]) -> F::Seq {
        let (field, len, stride) = (self.ring.field(), self.len, self.count + 1);
        let mut flat = field.zeros(len * stride);
        for (place, row) in rows.iter().enumerate() {
            field.add_at(&mut flat, place % len * stride + place / len, row);
        }
        field.gather(&flat, self.ring.degree() + rows.len() - len, |i| i % len * stride + i / len)
    }

    /// The combinations of `rows` with each vector of `weights`.
    fn combine(&self, weights: &[F::Seq], rows: Vec<F::Seq>) -> Vec<F::Seq> {
        self.ring.field().matrix(rows, self.count).multiply(weights)
    }
}

/// The first `len` powers of each of the first `points` integers.
fn vandermonde<F: Bulk>(field: &F, points: usize, len: usize) -> Vec<F::Seq> {
    (0..points).map(|point| powers(field, &field.integer(point as i64), len)).collect()
}

/// The columns of a matrix that is given by its rows.
fn transposed<T>(rows: Vec<Vec<T>>) -> Vec<Vec<T>> {
    let mut columns: Vec<_> = rows[0].iter().map(|_| Vec::with_capacity(rows.len())).collect();
    for row in rows {
        columns.iter_mut().zip(row).for_each(|(column, entry)| column.push(entry));
    }
    columns
}

/// [`Threads::try_map`] for a task that uses up its item, so that a table is never held twice.
fn map_owned<T: Default + Send, U: Send>(
    threads: Threads,
    items: Vec<T>,
    task: impl Fn(T) -> U + Sync,
) -> Result<Vec<U>, Stopped> {
    let items: Vec<_> = items.into_iter().map(Mutex::new).collect();
    let take = |i: usize| std::mem::take(&mut *items[i].lock().expect("one task for each item"));
    threads.try_map(items.len(), |i| Ok(task(take(i))))
}

/// The baby steps, for projections.
pub(super) struct Evaluated<F: Bulk> {
    chunks: Chunks<F>,
    layout: RelationLayout,
    /// For each point and each power, the values of its chunks.
    values: Vec<Vec<F::Seq>>,
    /// The transposes of interpolation, and of evaluating polynomials as long as the window.
    weights: [Vec<F::Seq>; 2],
}

impl<F: Bulk> Evaluated<F> {
    pub(super) fn new(
        ring: &QuotientRing<F>,
        powers: Vec<F::Seq>,
        layout: RelationLayout,
    ) -> Result<Self, Stopped> {
        let (field, len, points) = (ring.field(), layout.chunk(), layout.points());
        let chunks = Chunks { ring: ring.clone(), len, count: ring.degree().div_ceil(len) };
        let evaluation = vandermonde(field, points, len);
        let evaluate = |power| chunks.combine(&evaluation, chunks.split(&power, len));
        let values = transposed(map_owned(ring.threads(), powers, evaluate)?);
        let square = field.transpose(&vandermonde(field, points, points), points);
        let weights = [inverse(field, square.clone())?, square[..layout.window()].to_vec()];
        Ok(Self { chunks, layout, values, weights })
    }

    /// For each form ℓ and each i within the window, the values of ℓ at xⁱ times each power.
    ///
    /// A form is given by its values at 1, x, x², …, as far as those products go.
    pub(super) fn project(&self, forms: Vec<F::Seq>) -> Result<Vec<Vec<F::Seq>>, Stopped> {
        let Self { chunks, values, weights: [to_points, from_points], .. } = self;
        let (field, threads, points) = (chunks.ring.field(), chunks.ring.threads(), values.len());
        field.record_at(
            Work::Multiplications,
            forms.len() * values[0].len(),
            points * chunks.count,
        );
        let spread = |form| chunks.combine(to_points, chunks.split(&form, points));
        let forms = transposed(map_owned(threads, forms, spread)?);
        let at_point = |t: usize| Ok(field.dots(&forms[t], &values[t], chunks.count));
        let dots = transposed(threads.try_map::<_, Stopped>(points, at_point)?);
        let gather = |dots| field.matrix(dots, values[0].len()).multiply(from_points);
        map_owned(threads, dots, gather)
    }

    /// The same steps for compositions, which need fewer points.
    pub(super) fn pack(mut self) -> Result<Packed<F>, Stopped> {
        let (chunks, width, block) = (self.chunks, self.layout.width, self.values[0].len());
        let (field, points) = (chunks.ring.field(), chunks.len + width - 1);
        self.values.truncate(points);
        let tables =
            map_owned(chunks.ring.threads(), self.values, |rows| field.matrix(rows, chunks.count))?;
        let evaluation = vandermonde(field, points, width);
        let interpolation = inverse(field, vandermonde(field, points, points))?;
        Ok(Packed { chunks, block, tables, evaluation, interpolation })
    }
}

/// The baby steps, for compositions.
pub(super) struct Packed<F: Bulk> {
    chunks: Chunks<F>,
    block: usize,
    /// One for each point.
    tables: Vec<Box<dyn Matrix<F::Seq>>>,
    evaluation: Vec<F::Seq>,
    interpolation: Vec<F::Seq>,
}

impl<F: Bulk> Packed<F> {
    /// Σ xⁱ·gᵢ(y) with each point for x. No gᵢ has more than `len` coefficients.
    pub(super) fn at_points(&self, g: Vec<F::Seq>, len: usize) -> Vec<F::Seq> {
        self.chunks.ring.field().matrix(g, len).multiply(&self.evaluation)
    }

    /// The values at y = h of those `blocks` of that polynomial. They have n + m − 1 coefficients.
    pub(super) fn evaluate(
        &self,
        at_points: &[F::Seq],
        blocks: Range<usize>,
    ) -> Result<Vec<F::Seq>, Stopped> {
        let Self { chunks, block, tables, interpolation, .. } = self;
        let (field, threads) = (chunks.ring.field(), chunks.ring.threads());
        field.record_at(Work::Multiplications, blocks.len() * block, tables.len() * chunks.count);
        let at_point = |t: usize| {
            let cut = |j: usize| field.slice(&at_points[t], j * block..(j + 1) * block);
            Ok(tables[t].multiply(&Vec::from_iter(blocks.clone().map(cut))))
        };
        let values = transposed(threads.try_map::<_, Stopped>(tables.len(), at_point)?);
        map_owned(threads, values, |values| chunks.join(&chunks.combine(interpolation, values)))
    }
}
