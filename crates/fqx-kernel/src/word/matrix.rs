//! Matrix products, by tiles of sums that stay in the registers.
//!
//! The right factor is stored as panels two vectors wide. A panel stays in the cache while the rows
//! of the left factor pass over it, a few at a time.

use super::Modulus;
use super::short::with_packed_sums;
use super::sums::{MAX_ROWS, Sums};
use crate::Buffer;
use crate::simd::{Lanes, MAX_WIDTH, Portable, Vector, enter, steps};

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
        with_packed_sums!(self, |sums| Packing::right(sums).panels(sums.lanes(), rows, columns))
    }

    /// Adds to each of `outs` the product of its vector with the matrix. A vector may be short.
    pub fn add_matrix_product(&self, outs: &mut [&mut [u64]], vectors: &[&[u64]], matrix: &Matrix) {
        assert_eq!(outs.len(), vectors.len());
        with_packed_sums!(self, |sums| multiply(sums, self, outs, vectors, matrix));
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

/// How factors are laid out. Laying them out is compiled once for each width, not for each method.
#[derive(Clone, Copy)]
struct Packing {
    /// As [`Sums::PACKED`]: 1 or 4.
    packed: usize,
    /// The rows that take turns.
    group: usize,
    /// The prime, if residues are to be centred.
    centre: Option<u64>,
}

impl Packing {
    #[inline(always)]
    fn left<S: Sums>(_: S, modulus: &Modulus) -> Self {
        Self { packed: S::PACKED, group: S::ROWS, centre: (S::PACKED > 1).then_some(modulus.p) }
    }

    #[inline(always)]
    fn right<S: Sums>(_: S) -> Self {
        Self { packed: S::PACKED, group: 2, centre: None }
    }

    /// The vector of `row` from `column` on, as it is packed. A row reads as zero beyond its end.
    #[inline(always)]
    fn entries<L: Lanes>(self, lanes: L, row: &[u64], column: usize) -> L::Vector {
        let residues = lanes.load_at(row, column);
        let Some(p) = self.centre else { return residues };
        let half = lanes.splat(p / 2);
        ((residues + half).reduce_once(lanes.splat(p)) - half) & lanes.splat(0xffff)
    }

    fn panels<L: Lanes>(self, lanes: L, rows: &[&[u64]], columns: usize) -> Matrix {
        let (height, width) = (rows.len().div_ceil(self.packed), 2 * L::WIDTH);
        let mut panels = Buffer::scratch(height * columns.next_multiple_of(width));
        let words = &mut *panels;
        enter!(lanes, move {
            for (i, rows) in rows.chunks(self.packed).enumerate() {
                let (first, rest) = (rows[0], &rows[1..]);
                for column in steps(lanes, columns.next_multiple_of(width)) {
                    let mut packed = lanes.load_at(first, column);
                    if !rest.is_empty() {
                        for k in 0..3 {
                            packed = packed | lanes.load_at(rest.get(k).copied().unwrap_or_default(), column).shl(16 * (k + 1));
                        }
                    }
                    packed.store(&mut words[(column / width * height + i) * width + column % width..]);
                }
            }
        });
        Matrix { panels, height, columns }
    }

    /// `depth` packed words of each vector from `start` on: a group of vectors at a time, and a word
    /// of each in turn.
    #[inline(never)]
    fn interleave(self, vectors: &[&[u64]], start: usize, depth: usize) -> Buffer {
        let mut tiles = Buffer::scratch(vectors.len().next_multiple_of(self.group) * depth);
        tiles.fill(0);
        for (tile, vectors) in
            tiles.chunks_exact_mut(self.group * depth).zip(vectors.chunks(self.group))
        {
            for (row, vector) in vectors.iter().enumerate() {
                let parts = vector.get(start..).unwrap_or_default().chunks(self.packed);
                for (word, part) in tile[row..].iter_mut().step_by(self.group).zip(parts) {
                    for k in (0..part.len()).rev() {
                        *word = *word << 16 | self.entries(Portable, part, k).0;
                    }
                }
            }
        }
        tiles
    }

    /// `depth` packed vectors of each row from `start` on: a group of rows at a time, and a vector of
    /// each in turn.
    fn stripes<L: Lanes>(self, lanes: L, rows: &[&[u64]], start: usize, depth: usize) -> Buffer {
        let (group, count) = (self.group, rows.len().next_multiple_of(self.group));
        let mut stripes = Buffer::scratch(count * depth * L::WIDTH);
        let words = &mut *stripes;
        enter!(lanes, move {
            for row in 0..count {
                let (entries, first) = (rows.get(row).copied().unwrap_or_default(), row / group * depth * group + row % group);
                let targets = words[first * L::WIDTH..].chunks_mut(group * L::WIDTH).take(depth);
                if self.packed == 1 {
                    for (step, target) in targets.enumerate() {
                        lanes.load_at(entries, start + step * L::WIDTH).store(target);
                    }
                    continue;
                }
                for (step, target) in targets.enumerate() {
                    let mut packed = lanes.zero();
                    for k in 0..4 {
                        packed = packed | self.entries(lanes, entries, start + (4 * step + k) * L::WIDTH).shl(16 * k);
                    }
                    packed.store(target);
                }
            }
        });
        stripes
    }
}

#[inline(always)]
fn multiply<S: Sums>(
    sums: S,
    modulus: &Modulus,
    outs: &mut [&mut [u64]],
    vectors: &[&[u64]],
    matrix: &Matrix,
) {
    let (lanes, width) = (sums.lanes(), 2 * S::WIDTH);
    let used = longest(vectors).div_ceil(S::PACKED).min(matrix.height);
    for first in (0..used).step_by(S::DEPTH) {
        let depth = S::DEPTH.min(used - first);
        let tiles = Packing::left(sums, modulus).interleave(vectors, first * S::PACKED, depth);
        for column in (0..matrix.columns).step_by(width) {
            let panel = &matrix.panels[column * matrix.height + first * width..][..depth * width];
            for index in 0..outs.len().div_ceil(S::ROWS) {
                let tile = &tiles[index * S::ROWS * depth..][..S::ROWS * depth];
                let mut totals = [[sums.zero(); 2]; MAX_ROWS];
                for (entries, words) in tile.chunks_exact(S::ROWS).zip(panel.chunks_exact(width)) {
                    for (row, &entry) in entries.iter().enumerate() {
                        add_row(sums, &mut totals, row, sums.factor(entry), words);
                    }
                }
                let mut residues = [[lanes.zero(); 2]; MAX_ROWS];
                for row in 0..S::ROWS {
                    residues[row] = [sums.reduce(totals[row][0]), sums.reduce(totals[row][1])];
                }
                let outs = outs[index * S::ROWS..].iter_mut().take(S::ROWS);
                for (&[low, high], out) in residues.iter().zip(outs) {
                    let out = &mut out[column..matrix.columns];
                    sums.add_residues(low, out);
                    sums.add_residues(high, out.get_mut(S::WIDTH..).unwrap_or_default());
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
    let total = longest(left).min(longest(right)).div_ceil(step);
    for first in (0..total).step_by(S::DEPTH) {
        let depth = S::DEPTH.min(total - first);
        let left = Packing::left(sums, modulus).stripes(lanes, left, first * step, depth);
        let right = Packing::right(sums).stripes(lanes, right, first * step, depth);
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
                let mut shares = [[[0; MAX_WIDTH]; 2]; MAX_ROWS];
                for row in 0..S::ROWS {
                    sums.reduce(totals[row][0]).store(&mut shares[row][0]);
                    sums.reduce(totals[row][1]).store(&mut shares[row][1]);
                }
                add_shares(modulus, outs, 2 * index, &shares);
            }
        }
    }
}

/// Adds up the lanes of each sum of a tile, into the entries of `outs` from `column` on.
#[inline(never)]
fn add_shares(
    modulus: &Modulus,
    outs: &mut [&mut [u64]],
    column: usize,
    shares: &[[[u64; MAX_WIDTH]; 2]],
) {
    for (shares, out) in shares.iter().zip(outs) {
        for (shares, out) in shares.iter().zip(&mut out[column..]) {
            let sum = shares.iter().fold(u128::from(*out), |sum, &share| sum + u128::from(share));
            *out = modulus.reduce_triple(sum, 0);
        }
    }
}
