//! The loops over coefficients, which alone are compiled for each arithmetic and back end.
//!
//! They work on a *tile* of [cells](super::cells) at a time, one coefficient to a lane. Each result is
//! one sum of products, and is written with the zeros after it.

use super::arithmetic::Arithmetic;
use super::cells::{MAX_TILE, ONE, Run};
use super::term::{Products, Term, Walk};
use crate::simd::{Lanes, Vector, enter};

/// `out` = the sum of `terms` with the first `subtracted` negated, modulo x^`out.len`.
#[derive(Clone, Copy)]
pub(super) struct Sum<'a> {
    pub(super) out: Run,
    pub(super) subtracted: usize,
    pub(super) terms: &'a [Term],
    /// Whether the last tile comes first.
    pub(super) descends: bool,
}

/// The coefficients of 1/f from x^(−e − n) to x^(−e − 1), as [`super::powers`] explains.
pub(super) struct Expansion<'a> {
    /// The monic multiple of f(−x). Room for one more as long follows it for each bit of e.
    pub(super) first: Run,
    /// e is these bits of the limbs.
    pub(super) exponent: (&'a [u64], std::ops::Range<usize>),
}

/// Euclid's algorithm, where each step scales the dividend by the leading coefficient of the divisor.
pub(super) struct Euclid {
    /// Neither has leading zeros, and `a` is no shorter than `b`.
    pub(super) a: Run,
    pub(super) b: Run,
    /// The first of three places as long as `a`.
    pub(super) rooms: Run,
    /// Whether the character of Res(b, a) is wanted.
    pub(super) with_character: bool,
}

pub(super) struct Remainder {
    /// The last that is not zero.
    pub(super) last: Run,
    /// If it is constant, Res(b, a) is a square times this scalar times (−1)^`signs`.
    pub(super) scalar: Run,
    pub(super) signs: usize,
}

/// The loops of one arithmetic.
pub(super) trait Kernel: Send + Sync {
    /// The cells in a tile.
    fn tile(&self) -> usize;

    fn sum(&self, words: &mut [u64], sum: &Sum);

    /// `out` = the products of the cells from `a` on and from `b` on.
    fn each_product(&self, words: &mut [u64], out: Run, a: usize, b: usize);

    fn expansion(&self, words: &mut [u64], expansion: &Expansion) -> Run;

    fn euclid(&self, words: &mut [u64], euclid: &Euclid) -> Remainder;
}

/// The kernel whose tiles have `T` vectors.
pub(super) struct Loops<A, const D: usize, const T: usize>(pub(super) A);

impl<A: Arithmetic<D>, const D: usize, const T: usize> Kernel for Loops<A, D, T> {
    fn tile(&self) -> usize {
        Self::TILE
    }

    fn sum(&self, words: &mut [u64], sum: &Sum) {
        enter!(self.0.lanes(), move {
            let Sum { out, subtracted, terms, descends } = *sum;
            let tiles = out.len.div_ceil(Self::TILE);
            for tile in 0..tiles {
                let start = Self::TILE * if descends { tiles - 1 - tile } else { tile };
                let (mut sums, end) = (self.zeros(), out.len.min(start + Self::TILE));
                for (i, term) in terms.iter().enumerate() {
                    self.add::<true>(words, &mut sums, term.products(start, end));
                    if i + 1 == subtracted {
                        self.negate(&mut sums);
                    }
                }
                self.finish(words, out.at + start, end - start, &sums);
            }
            self.pad(words, out.at + tiles * Self::TILE);
        });
    }

    fn each_product(&self, words: &mut [u64], out: Run, a: usize, b: usize) {
        enter!(self.0.lanes(), {
            let mut start = 0;
            while start < out.len {
                let mut sums = self.zeros();
                self.add::<false>(words, &mut sums, Products::one(a + start, b + start));
                self.finish(words, out.at + start, Self::TILE.min(out.len - start), &sums);
                start += Self::TILE;
            }
            self.pad(words, out.at + start);
        });
    }

    fn expansion(&self, words: &mut [u64], expansion: &Expansion) -> Run {
        enter!(self.0.lanes(), move {
            let (mut level, (limbs, bits)) = (expansion.first, expansion.exponent.clone());
            let (n, stride) = (level.len - 1, Self::stride(level.len));
            for _ in 1..bits.len() {
                self.graeffe(words, level.at + stride, level);
                level.at += stride;
            }
            // Each window takes the place of the level before it.
            let mut window = ONE;
            for i in bits.rev() {
                let bit = (limbs[i / 64] >> (i % 64)) as usize & 1;
                let next = Run { at: level.at + stride, len: n.min(2 * window.len - 1 + bit) };
                let (from, mut start) = ((n - bit) as isize, 0);
                while start < next.len {
                    let (mut sums, end) = (self.zeros(), next.len.min(start + Self::TILE));
                    let products =
                        Products::of::<1>(window, level, from + start as isize, from + end as isize);
                    self.add::<true>(words, &mut sums, products);
                    self.finish(words, next.at + start, Self::TILE, &sums);
                    start += Self::TILE;
                }
                (window, level.at) = (next, level.at.wrapping_sub(stride));
            }
            self.pad(words, expansion.first.at + (expansion.exponent.1.len() + 1) * stride - Self::TILE);
            window
        })
    }

    fn euclid(&self, words: &mut [u64], euclid: &Euclid) -> Remainder {
        enter!(self.0.lanes(), move {
            let Euclid { mut a, mut b, rooms, with_character } = *euclid;
            let stride = Self::stride(rooms.len);
            for room in 1..=3 {
                self.pad(words, rooms.at + room * stride - Self::TILE);
            }
            let (mut next, mut other) = (rooms.at, rooms.at + stride);
            let (mut scalar, mut signs) = (ONE, 0);
            while b.len > 0 {
                let (mut rest, mut scalings) = (Run { len: if b.len > 1 { a.len } else { 0 }, ..a }, 0);
                while rest.len >= b.len {
                    (rest, scalings) = (self.eliminate(words, next, rest, b), scalings + 1);
                }
                // Res(b, a) = (−1)^(kj)·c^(m − k·scalings − j)·Res(rest, b), where c leads b.
                let (m, k, j) = (a.len - 1, b.len - 1, rest.len.saturating_sub(1));
                if with_character && (m + k * scalings + j) % 2 == 1 {
                    let mut sums = self.zeros();
                    self.add::<true>(words, &mut sums, Products::one(b.lead().at, scalar.at));
                    scalar.at = rooms.at + 2 * stride;
                    self.finish(words, scalar.at, Self::TILE, &sums);
                }
                (a, b, next, other, signs) = (b, rest, other, next, signs + k * j);
            }
            Remainder { last: a, scalar, signs }
        })
    }
}

impl<A: Arithmetic<D>, const D: usize, const T: usize> Loops<A, D, T> {
    const WIDTH: usize = A::Lanes::WIDTH;
    const TILE: usize = T * Self::WIDTH;

    #[inline(always)]
    fn stride(len: usize) -> usize {
        len.next_multiple_of(Self::TILE) + Self::TILE
    }

    /// For monic g = ∏ (x + r), writes ∏ (x + r²) at `out`. Its coefficient j is the sum of
    /// (−1)^i·g[j − i]·g[j + i] over all integers i.
    #[inline(always)]
    fn graeffe(&self, words: &mut [u64], out: usize, g: Run) {
        let (n, mut start) = (g.len - 1, 0);
        while start < n {
            let (at, reach) = (g.at + start, (start + Self::TILE - 1).min(n - start).min(n / 2));
            let every_other = |first: usize| Products {
                count: (reach + 2 - first) / 2,
                left: Walk { at: at - first, step: -2 },
                right: Walk { at: at + first, step: 2 },
            };
            let mut sums = self.zeros();
            if const { !A::IS_BINARY } {
                self.add::<false>(words, &mut sums, every_other(1));
                self.negate(&mut sums);
                self.add::<false>(words, &mut sums, every_other(2));
                for sum in &mut sums {
                    self.0.double(sum);
                }
            }
            self.add::<false>(words, &mut sums, Products::one(at, at));
            self.finish(words, out + start, Self::TILE, &sums);
            start += Self::TILE;
        }
        if start == n {
            for plane in 0..D {
                let at = plane * (words.len() / D);
                words.copy_within(at + ONE.at..at + ONE.at + Self::TILE, at + out + n);
            }
            start += Self::TILE;
        }
        self.pad(words, out + start);
    }

    /// Writes at `out` the combination of `a` and of `b` that is shorter than `a`, which may be there.
    #[inline(always)]
    fn eliminate(&self, words: &mut [u64], out: usize, a: Run, b: Run) -> Run {
        let (len, shift, mut start) = (a.len - 1, a.len - b.len, 0);
        while start < len {
            let mut sums = self.zeros();
            if start + Self::TILE > shift {
                self.add::<true>(words, &mut sums, Products::one(a.at + len, b.at + start - shift));
            }
            self.negate(&mut sums);
            self.add::<true>(words, &mut sums, Products::one(b.lead().at, a.at + start));
            self.finish(words, out + start, Self::TILE, &sums);
            start += Self::TILE;
        }
        self.pad(words, out + start);
        Run { at: out, len }.trimmed(words, words.len() / D, D)
    }

    #[inline(always)]
    fn zeros(&self) -> [A::Sum; T] {
        [self.0.zero(); T]
    }

    #[inline(always)]
    fn negate(&self, sums: &mut [A::Sum; T]) {
        for sum in sums {
            self.0.negate(sum);
        }
    }

    /// Adds products of tiles; or with `SCALAR`, of a single cell and a tile.
    #[inline(always)]
    fn add<const SCALAR: bool>(&self, words: &[u64], sums: &mut [A::Sum; T], products: Products) {
        if const { A::IS_LONG } {
            self.add_apart::<SCALAR>(words, sums, &products);
        } else {
            self.add_here(words, sums, products, SCALAR);
        }
    }

    #[inline(never)]
    fn add_apart<const SCALAR: bool>(
        &self,
        words: &[u64],
        sums: &mut [A::Sum; T],
        products: &Products,
    ) {
        enter!(self.0.lanes(), move self.add_here(words, sums, *products, SCALAR));
    }

    #[inline(always)]
    fn add_here(&self, words: &[u64], sums: &mut [A::Sum; T], products: Products, scalar: bool) {
        let Products { count, left, right } = products;
        let Some(steps) = (count as u16).checked_sub(1) else { return };
        let (lanes, plane) = (self.0.lanes(), words.len() / D);
        let last = plane.checked_sub(Self::TILE).expect("a tile");
        assert!(left.stays_within(steps, last) & right.stays_within(steps, last));
        let cells = |walk: Walk, vector: usize, product: usize, digit: usize| {
            let at = walk.at.wrapping_add_signed(walk.step as isize * product as isize);
            let at = digit * plane + at + vector * Self::WIDTH;
            // SAFETY: `add_products` asks only for vectors below T, digits below D and products up to
            // `steps`, and a tile of the plane starts at each cell of both walks.
            unsafe { words.get_unchecked(at..at + Self::WIDTH) }
        };
        self.0.add_products(
            sums,
            usize::from(steps) + 1,
            #[inline(always)]
            |s, t, i| match scalar {
                true if const { A::DIGIT_BITS <= 32 } => lanes.splat_low(cells(left, 0, t, i)[0]),
                true => lanes.splat(cells(left, 0, t, i)[0]),
                false => lanes.load(cells(left, s, t, i)),
            },
            #[inline(always)]
            |s, t, i| lanes.load(cells(right, s, t, i)),
        );
    }

    /// Reduces `sums` to the tile of cells `at`, of which all but the first `len` become zero.
    #[inline(always)]
    fn finish(&self, words: &mut [u64], at: usize, len: usize, sums: &[A::Sum; T]) {
        if const { A::IS_LONG } {
            self.finish_apart(words, at, len, sums);
        } else {
            self.finish_here(words, at, len, sums);
        }
    }

    #[inline(never)]
    fn finish_apart(&self, words: &mut [u64], at: usize, len: usize, sums: &[A::Sum; T]) {
        enter!(self.0.lanes(), move self.finish_here(words, at, len, sums));
    }

    #[inline(always)]
    fn finish_here(&self, words: &mut [u64], at: usize, len: usize, sums: &[A::Sum; T]) {
        const MASKS: [[u64; MAX_TILE]; 2] = [[!0; MAX_TILE], [0; MAX_TILE]];
        let masks = &MASKS.as_flattened()[MAX_TILE - len.min(MAX_TILE)..][..MAX_TILE];
        let plane = words.len() / D;
        for (vector, sum) in sums.iter().enumerate() {
            let (value, offset) = (self.0.reduce(sum), vector * Self::WIDTH);
            let mask = self.0.lanes().load(&masks[offset..]);
            for (digit, &value) in value.iter().enumerate() {
                let at = digit * plane + at;
                (value & mask).store(&mut words[at..at + Self::TILE][offset..]);
            }
        }
    }

    /// Writes a tile of zeros.
    #[inline(always)]
    fn pad(&self, words: &mut [u64], at: usize) {
        for digit in 0..D {
            let at = digit * (words.len() / D) + at;
            words[at..at + Self::TILE].fill(0);
        }
    }
}
