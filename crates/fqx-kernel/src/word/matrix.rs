//! Products of a few row vectors with a matrix that is prepared once.
//!
//! The matrix is stored as panels two vectors wide. A panel stays in the cache while the row
//! vectors pass over it, a tile of them at a time.

use super::Modulus;
use super::sums::{MAX_PRODUCTS, MAX_ROWS, Sums, with_sums};
use crate::Buffer;
use crate::lanes::Lanes;

/// The rows of a panel that are used together.
const DEPTH: usize = MAX_PRODUCTS / 4;

/// The right factor of matrix products modulo one [`Modulus`].
#[derive(Debug)]
pub struct Matrix {
    panels: Buffer,
    height: usize,
    columns: usize,
}

fn layout<S: Sums>(_: S) -> (usize, usize) {
    (S::ROWS, 2 * S::WIDTH)
}

impl Modulus {
    /// Prepares `rows`, each of at most `columns` residues.
    pub fn matrix(&self, rows: &[&[u64]], columns: usize) -> Matrix {
        let (_, width) = with_sums!(self, |sums| layout(sums));
        let height = rows.len();
        let mut panels = Buffer::zeroed(height * columns.next_multiple_of(width));
        for (i, row) in rows.iter().enumerate() {
            for (panel, part) in row.chunks(width).enumerate() {
                panels[(panel * height + i) * width..][..part.len()].copy_from_slice(part);
            }
        }
        Matrix { panels, height, columns }
    }

    /// Adds to each of `outs` the product of its vector with the matrix. A vector may be short.
    pub fn add_matrix_product(&self, outs: &mut [&mut [u64]], vectors: &[&[u64]], matrix: &Matrix) {
        assert_eq!(outs.len(), vectors.len());
        let (rows, _) = with_sums!(self, |sums| layout(sums));
        let used = vectors.iter().map(|vector| vector.len()).max().unwrap_or(0).min(matrix.height);
        for first in (0..used).step_by(DEPTH) {
            // Each tile of vectors, column by column.
            let depth = DEPTH.min(used - first);
            let mut tiles = Buffer::scratch(vectors.len().next_multiple_of(rows) * depth);
            tiles.fill(0);
            for (tile, vectors) in tiles.chunks_exact_mut(rows * depth).zip(vectors.chunks(rows)) {
                for (row, vector) in vectors.iter().enumerate() {
                    let entries = vector.get(first..).unwrap_or_default();
                    tile.chunks_exact_mut(rows)
                        .zip(entries)
                        .for_each(|(column, &entry)| column[row] = entry);
                }
            }
            with_sums!(self, |sums| multiply(sums, outs, &tiles, matrix, first, depth));
        }
    }
}

#[inline(always)]
fn multiply<S: Sums>(
    sums: S,
    outs: &mut [&mut [u64]],
    tiles: &[u64],
    matrix: &Matrix,
    first: usize,
    depth: usize,
) {
    let (lanes, width) = (sums.lanes(), 2 * S::WIDTH);
    for column in (0..matrix.columns).step_by(width) {
        let panel = &matrix.panels[column * matrix.height + first * width..][..depth * width];
        for (tile, outs) in tiles.chunks_exact(S::ROWS * depth).zip(outs.chunks_mut(S::ROWS)) {
            let mut totals = [[sums.zero(); 2]; MAX_ROWS];
            for (entries, words) in tile.chunks_exact(S::ROWS).zip(panel.chunks_exact(width)) {
                let (left, right) = (lanes.load(words), lanes.load(&words[S::WIDTH..]));
                for row in 0..S::ROWS {
                    let entry = lanes.splat(entries[row]);
                    totals[row] = [
                        sums.add_product(totals[row][0], entry, left),
                        sums.add_product(totals[row][1], entry, right),
                    ];
                }
            }
            for (totals, out) in totals.into_iter().zip(outs) {
                for (total, out) in
                    totals.into_iter().zip(out[column..matrix.columns].chunks_mut(S::WIDTH))
                {
                    sums.add_to(total, out);
                }
            }
        }
    }
}
