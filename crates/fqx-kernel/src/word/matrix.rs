//! Matrix products, by tiles of sums that stay in the registers.
//!
//! The right factor is stored as panels two vectors wide. A panel stays in the cache while the rows
//! of the left factor pass over it, a few at a time.

use super::Modulus;
use super::short::with_packed_sums;
use super::sums::{MAX_ROWS, Sums};
use crate::Buffer;
use crate::lanes::{Lanes, MAX_WIDTH, Vector};

/// The right factor of matrix products modulo one [`Modulus`].
#[derive(Debug)]
pub struct Matrix {
    panels: Buffer,
    /// The rows of a panel, each of which packs one or more rows of the matrix.
    height: usize,
    columns: usize,
}

type Tile<S> = [[<S as Sums>::Sum; 2]; MAX_ROWS];

impl Modulus {
    /// Prepares `rows`, each of at most `columns` residues.
    pub fn matrix(&self, rows: &[&[u64]], columns: usize) -> Matrix {
        with_packed_sums!(self, |sums| prepare(sums, rows, columns))
    }

    /// Adds to each of `outs` the product of its vector with the matrix. A vector may be short.
    pub fn add_matrix_product(&self, outs: &mut [&mut [u64]], vectors: &[&[u64]], matrix: &Matrix) {
        assert_eq!(outs.len(), vectors.len());
        with_packed_sums!(self, |sums| multiply(sums, outs, vectors, matrix));
    }

    /// Adds to `outs[i][j]` the dot product of `left[i]` and `right[j]`, as far as both go.
    pub fn add_dots(&self, outs: &mut [&mut [u64]], left: &[&[u64]], right: &[&[u64]]) {
        assert_eq!(outs.len(), left.len());
        with_packed_sums!(self, |sums| dots(sums, self, outs, left, right));
    }
}

fn longest(rows: &[&[u64]]) -> usize {
    rows.iter().map(|row| row.len()).max().unwrap_or(0)
}

/// A vector of row `row`, which reads as zero beyond its end, as do the rows.
#[inline(always)]
fn entries<S: Sums>(sums: S, rows: &[&[u64]], row: usize, column: usize) -> S::Vector {
    sums.lanes().load_partial(rows.get(row).and_then(|row| row.get(column..)).unwrap_or_default())
}

#[inline(always)]
fn prepare<S: Sums>(sums: S, rows: &[&[u64]], columns: usize) -> Matrix {
    let (height, width) = (rows.len().div_ceil(S::PACKED), 2 * S::WIDTH);
    let mut panels = Buffer::scratch(height * columns.next_multiple_of(width));
    let words = &mut *panels;
    for i in 0..height {
        for column in (0..columns.next_multiple_of(width)).step_by(S::WIDTH) {
            let mut packed = sums.lanes().splat(0);
            for k in 0..S::PACKED {
                packed = packed | entries(sums, rows, i * S::PACKED + k, column).shl(16 * k as u32);
            }
            packed.store(&mut words[(column / width * height + i) * width + column % width..]);
        }
    }
    Matrix { panels, height, columns }
}

#[inline(always)]
fn multiply<S: Sums>(sums: S, outs: &mut [&mut [u64]], vectors: &[&[u64]], matrix: &Matrix) {
    let (lanes, width) = (sums.lanes(), 2 * S::WIDTH);
    let used = longest(vectors).div_ceil(S::PACKED).min(matrix.height);
    for first in (0..used).step_by(S::DEPTH) {
        let depth = S::DEPTH.min(used - first);
        let tiles = interleave(sums, vectors, first * S::PACKED, depth);
        for column in (0..matrix.columns).step_by(width) {
            let panel = &matrix.panels[column * matrix.height + first * width..][..depth * width];
            for index in 0..outs.len().div_ceil(S::ROWS) {
                let tile = &tiles[index * S::ROWS * depth..][..S::ROWS * depth];
                let mut totals = [[sums.zero(); 2]; MAX_ROWS];
                for (entries, words) in tile.chunks_exact(S::ROWS).zip(panel.chunks_exact(width)) {
                    for (row, &entry) in entries.iter().enumerate() {
                        add_row(sums, &mut totals, row, lanes.splat(entry), words);
                    }
                }
                for (totals, out) in
                    totals.into_iter().zip(&mut outs[index * S::ROWS..]).take(S::ROWS)
                {
                    for (total, out) in
                        totals.into_iter().zip(out[column..matrix.columns].chunks_mut(S::WIDTH))
                    {
                        sums.add_to(total, out);
                    }
                }
            }
        }
    }
}

/// Adds the products of `left` with two vectors to a row of a tile.
#[inline(always)]
fn add_row<S: Sums>(sums: S, tile: &mut Tile<S>, row: usize, left: S::Vector, right: &[u64]) {
    for (half, sum) in tile[row].iter_mut().enumerate() {
        *sum = sums.add_product(*sum, left, sums.lanes().load(&right[half * S::WIDTH..]));
    }
}

/// `depth` packed words of each vector from `start` on, as left factors: a tile of vectors at a
/// time, and a word of each in turn.
#[inline(always)]
fn interleave<S: Sums>(sums: S, vectors: &[&[u64]], start: usize, depth: usize) -> Buffer {
    let count = vectors.len().next_multiple_of(S::ROWS);
    let mut tiles = Buffer::scratch(count * depth);
    let (words, mut factors) = (&mut *tiles, [0; MAX_WIDTH]);
    for row in 0..count {
        let tile = &mut words[row / S::ROWS * S::ROWS * depth..][..S::ROWS * depth];
        for offset in (0..depth * S::PACKED).step_by(S::WIDTH) {
            sums.left_factor(entries(sums, vectors, row, start + offset)).store(&mut factors);
            let columns = tile[offset / S::PACKED * S::ROWS..].chunks_exact_mut(S::ROWS);
            for (column, factors) in columns.zip(factors[..S::WIDTH].chunks_exact(S::PACKED)) {
                column[row % S::ROWS] =
                    factors.iter().rev().fold(0, |word, factor| word << 16 | factor);
            }
        }
    }
    tiles
}

/// Each lane takes its share of the columns, and the lanes are added up at the end.
#[inline(always)]
fn dots<S: Sums>(
    sums: S,
    modulus: &Modulus,
    outs: &mut [&mut [u64]],
    left: &[&[u64]],
    right: &[&[u64]],
) {
    let (lanes, step) = (sums.lanes(), S::WIDTH * S::PACKED);
    let steps = longest(left).min(longest(right)).div_ceil(step);
    for first in (0..steps).step_by(S::DEPTH) {
        let depth = S::DEPTH.min(steps - first);
        let left = stripes(sums, left, S::ROWS, first * step, depth, true);
        let right = stripes(sums, right, 2, first * step, depth, false);
        for (left, outs) in
            left.chunks_exact(S::ROWS * S::WIDTH * depth).zip(outs.chunks_mut(S::ROWS))
        {
            for (index, right) in right.chunks_exact(2 * S::WIDTH * depth).enumerate() {
                let mut totals = [[sums.zero(); 2]; MAX_ROWS];
                for (left, right) in
                    left.chunks_exact(S::ROWS * S::WIDTH).zip(right.chunks_exact(2 * S::WIDTH))
                {
                    for row in 0..S::ROWS {
                        add_row(sums, &mut totals, row, lanes.load(&left[row * S::WIDTH..]), right);
                    }
                }
                for (totals, out) in totals.into_iter().zip(outs.iter_mut()) {
                    for (total, out) in totals.into_iter().zip(&mut out[2 * index..]) {
                        let mut shares = [0; MAX_WIDTH];
                        sums.reduce(total).store(&mut shares);
                        let sum = shares
                            .into_iter()
                            .fold(u128::from(*out), |sum, share| sum + u128::from(share));
                        *out = modulus.reduce_triple(sum, 0);
                    }
                }
            }
        }
    }
}

/// `depth` packed vectors of each row from `start` on: `group` rows at a time, and a vector of each in turn.
#[inline(always)]
fn stripes<S: Sums>(
    sums: S,
    rows: &[&[u64]],
    group: usize,
    start: usize,
    depth: usize,
    is_left: bool,
) -> Buffer {
    let count = rows.len().next_multiple_of(group);
    let mut stripes = Buffer::scratch(count * depth * S::WIDTH);
    let words = &mut *stripes;
    for row in 0..count {
        for step in 0..depth {
            let mut packed = sums.lanes().splat(0);
            for k in 0..S::PACKED {
                let residues = entries(sums, rows, row, start + (step * S::PACKED + k) * S::WIDTH);
                packed = packed
                    | if is_left { sums.left_factor(residues) } else { residues }
                        .shl(16 * k as u32);
            }
            packed.store(
                &mut words[((row / group * depth + step) * group + row % group) * S::WIDTH..],
            );
        }
    }
    stripes
}
