//! The memory of a workspace: a stack of *cells*, each of which holds one coefficient.
//!
//! The words are cut into one *plane* for each digit, so that a vector holds the same digit of
//! neighbouring cells. A polynomial starts a *tile* of vectors, and a tile of zeros lies on each side of
//! it. So loads may run over its ends, and a product by a power of x is a load from another place.

use crate::Buffer;

/// The most cells that a kernel computes at once.
pub(super) const MAX_TILE: usize = 16;

/// A square matrix with longer rows leaves the first cache.
pub(super) const CACHED_LEN: usize = 64;

/// The polynomial x, which is the first.
pub(super) const X: Run = Run { at: MAX_TILE, len: 2 };
/// The polynomial 0.
pub(super) const ZERO: Run = Run { at: 2 * MAX_TILE + 1, len: 0 };
/// The polynomial 1.
pub(super) const ONE: Run = Run { at: 3 * MAX_TILE, len: 1 };
/// The scalars by which coefficients are multiplied on their way in and out.
pub(super) const INWARD: Run = Run { at: 4 * MAX_TILE, len: 1 };
pub(super) const OUTWARD: Run = Run { at: 4 * MAX_TILE + 1, len: 1 };
/// The cells that the constants take.
const RESERVED: usize = 6 * MAX_TILE;
/// Less garbage than this is not worth a copy.
const LEAST_GARBAGE: usize = 512;

/// Neighbouring cells: a polynomial, or some of its coefficients.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::short) struct Run {
    pub(super) at: usize,
    pub(super) len: usize,
}

impl Run {
    /// The coefficients from `start` to before `end`, as far as there are any.
    #[inline]
    pub(super) fn part(self, start: usize, end: usize) -> Self {
        Self { at: self.at + start, len: end.min(self.len).saturating_sub(start) }
    }

    /// The last coefficient.
    #[inline]
    pub(super) fn lead(self) -> Self {
        Self { at: self.at + self.len - 1, len: 1 }
    }

    #[inline(always)]
    pub(super) fn trimmed(mut self, words: &[u64], plane: usize, digits: usize) -> Self {
        while self.len > 0 && (0..digits).all(|i| words[i * plane + self.at + self.len - 1] == 0) {
            self.len -= 1;
        }
        self
    }
}

pub(super) struct Cells {
    pub(super) words: Buffer,
    plane: usize,
    digits: usize,
    /// The cells in a tile, a power of two.
    tile: usize,
    /// The first free cell. A tile of zeros lies before it, once the last polynomial is written.
    top: usize,
}

impl Cells {
    /// Room for about `expected` cells, of which the constants are set digit by digit.
    #[inline]
    pub(super) fn new(constants: &[[u64; 3]], tile: usize, expected: usize) -> Self {
        let (plane, digits) = (Self::plane_for(expected), constants.len());
        let mut words = Buffer::scratch(digits * plane);
        for (digit, &[one, inward, outward]) in constants.iter().enumerate() {
            let cells = &mut words[digit * plane..][..RESERVED];
            cells.fill(0);
            (cells[X.at + 1], cells[ONE.at]) = (one, one);
            (cells[INWARD.at], cells[OUTWARD.at]) = (inward, outward);
        }
        Self { words, plane, digits, tile, top: RESERVED }
    }

    /// Few sizes let buffers be reused, and the excess keeps the planes in different sets of a cache.
    fn plane_for(cells: usize) -> usize {
        cells.max(4096).next_power_of_two() + 72
    }

    /// The cells that a polynomial takes, with the zeros after it.
    #[inline]
    pub(super) fn stride(&self, len: usize) -> usize {
        (len + 2 * self.tile - 1) & !(self.tile - 1)
    }

    /// The place of a polynomial, which must be written before any that is placed later is read.
    #[inline]
    pub(super) fn allocate(&mut self, len: usize) -> Run {
        let at = self.top;
        self.advance(self.stride(len));
        Run { at, len }
    }

    /// The first of `count` places of one length.
    #[inline]
    pub(super) fn allocate_rows(&mut self, count: usize, len: usize) -> Run {
        let at = self.top;
        self.advance(count * self.stride(len));
        Run { at, len }
    }

    /// The cells from one row of a matrix to the next. An odd number of tiles spreads a column over the cache.
    #[inline]
    pub(super) fn row_stride(&self, len: usize) -> usize {
        self.stride(len) | if len > CACHED_LEN { self.tile } else { 0 }
    }

    /// The first row of a matrix. Zeros come before each of the others, and after the last.
    pub(super) fn allocate_matrix(&mut self, rows: usize, len: usize) -> Run {
        let (at, stride) = (self.top, self.row_stride(len));
        self.advance(rows * stride);
        // A row that is written brings its own zeros, unless a spare tile follows them.
        let first = if stride > self.stride(len) { 1 } else { rows };
        for (row, digit) in (first..=rows).flat_map(|row| (0..self.digits).map(move |i| (row, i))) {
            self.words[digit * self.plane + at + row * stride - self.tile..][..self.tile].fill(0);
        }
        Run { at, len }
    }

    /// A polynomial whose coefficients are yet to be [set](Self::set).
    #[inline]
    pub(super) fn zeros(&mut self, len: usize) -> Run {
        let zeros = self.allocate(len);
        for digit in 0..self.digits {
            self.digit_mut(Run { len: self.top - zeros.at, ..zeros }, digit).fill(0);
        }
        zeros
    }

    #[inline]
    fn advance(&mut self, cells: usize) {
        self.top += cells;
        if self.top > self.plane {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let plane = Self::plane_for(self.top);
        let mut words = Buffer::scratch(self.digits * plane);
        for (new, old) in words.chunks_exact_mut(plane).zip(self.words.chunks_exact(self.plane)) {
            new[..old.len()].copy_from_slice(old);
        }
        (self.words, self.plane) = (words, plane);
    }

    /// The place from which [`Self::keep`] frees.
    #[inline]
    pub(super) fn mark(&self) -> usize {
        self.top
    }

    /// Gives up all that was placed since `mark` but the polynomial `a`, which may move.
    #[inline]
    pub(super) fn keep(&mut self, mark: usize, a: Run) -> Run {
        if a.at < mark {
            self.top = mark;
            return a;
        } else if self.top - mark < LEAST_GARBAGE {
            return a;
        }
        let stride = self.stride(a.len);
        for digit in 0..self.digits {
            self.words[digit * self.plane..].copy_within(a.at..a.at + stride, mark);
        }
        self.top = mark + stride;
        Run { at: mark, ..a }
    }

    #[inline]
    pub(super) fn trimmed(&self, a: Run) -> Run {
        a.trimmed(&self.words, self.plane, self.digits)
    }

    /// One digit of each cell of `a`.
    #[inline]
    pub(super) fn digit(&self, a: Run, digit: usize) -> &[u64] {
        &self.words[digit * self.plane + a.at..][..a.len]
    }

    #[inline]
    pub(super) fn digit_mut(&mut self, a: Run, digit: usize) -> &mut [u64] {
        &mut self.words[digit * self.plane + a.at..][..a.len]
    }

    /// Copies one cell.
    #[inline]
    pub(super) fn set(&mut self, to: usize, from: usize) {
        for digit in 0..self.digits {
            self.words[digit * self.plane + to] = self.words[digit * self.plane + from];
        }
    }

    #[inline]
    pub(super) fn is_one(&self, at: usize) -> bool {
        (0..self.digits)
            .all(|i| self.words[i * self.plane + at] == self.words[i * self.plane + ONE.at])
    }
}
