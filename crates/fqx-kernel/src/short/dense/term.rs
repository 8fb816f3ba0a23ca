//! Sums of products, as the [kernel](super::kernel) is asked for them.

use super::cells::{ONE, Run};

/// A sum of multiples of polynomials, one for each of the `scalars`.
#[derive(Clone, Copy)]
pub(super) struct Term {
    scalars: Run,
    first: Run,
    shape: Shape,
}

#[derive(Clone, Copy)]
enum Shape {
    /// Scalar t multiplies `first` times x^(t − `from`).
    Product { from: isize },
    /// Scalar t multiplies the polynomial that lies t·`stride` cells after `first`.
    Matrix { stride: usize },
}

impl Term {
    /// ⌊a·b/x^`from`⌋. Only `b` must be a whole polynomial.
    #[inline]
    pub(super) fn product(a: Run, b: Run, from: isize) -> Self {
        Self { scalars: a, first: b, shape: Shape::Product { from } }
    }

    /// a·x^`shift`.
    #[inline]
    pub(super) fn shifted(a: Run, shift: usize) -> Self {
        Self::product(ONE, a, -(shift as isize))
    }

    /// A vector times a matrix, whose rows are at least as long as the result.
    #[inline]
    pub(super) fn matrix(vector: Run, first_row: Run, stride: usize) -> Self {
        Self { scalars: vector, first: first_row, shape: Shape::Matrix { stride } }
    }

    #[inline]
    pub(super) fn is_matrix(&self) -> bool {
        matches!(self.shape, Shape::Matrix { .. })
    }

    /// The products that reach the coefficients from `start` to before `end`.
    #[inline(always)]
    pub(super) fn products(&self, start: usize, end: usize) -> Products {
        match self.shape {
            Shape::Matrix { stride } => Products {
                count: self.scalars.len,
                left: Walk { at: self.scalars.at, step: 1 },
                right: Walk { at: self.first.at + start, step: stride as i16 },
            },
            Shape::Product { from } => Products::of::<0>(
                self.scalars,
                self.first,
                from + start as isize,
                from + end as isize,
            ),
        }
    }
}

/// Evenly spaced cells.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub(super) at: usize,
    pub(super) step: i16,
}

impl Walk {
    /// Whether the cells of up to `steps` steps are all at most `last`, an index of words.
    #[inline(always)]
    pub(super) fn stays_within(self, steps: u16, last: usize) -> bool {
        // The product fits, and a sum that wraps is above isize::MAX.
        self.at.max(self.at.wrapping_add_signed(self.step as isize * steps as isize)) <= last
    }
}

/// The products of the cells of two walks.
#[derive(Clone, Copy)]
pub(super) struct Products {
    pub(super) count: usize,
    pub(super) left: Walk,
    pub(super) right: Walk,
}

impl Products {
    #[inline(always)]
    pub(super) fn one(left: usize, right: usize) -> Self {
        Self { count: 1, left: Walk { at: left, step: 0 }, right: Walk { at: right, step: 0 } }
    }

    /// Those for the coefficients of a(x^(2^`SPREAD`))·b from `start` to before `end`.
    #[inline(always)]
    pub(super) fn of<const SPREAD: u32>(a: Run, b: Run, start: isize, end: isize) -> Self {
        let least = (((start - b.len as isize) >> SPREAD) + 1).max(0);
        let beyond = (((end - 1) >> SPREAD) + 1).min(a.len as isize);
        Self {
            count: (beyond - least).max(0) as usize,
            left: Walk { at: a.at + least as usize, step: 1 },
            right: Walk {
                at: b.at.wrapping_add_signed(start - (least << SPREAD)),
                step: -1 << SPREAD,
            },
        }
    }
}
