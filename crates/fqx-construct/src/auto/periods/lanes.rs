//! *Blocks*: several sequences over GF(p) side by side, so that one look-up of an index serves them all.
//!
//! Below 2^32, a row of a few words holds a coefficient of each sequence, in a *lane* of as few bits as
//! will do. The even lanes and the odd ones are summed apart, each with its neighbour's room for carries.
//! Over a larger p, a block is one plain sequence.

use std::ops::Range;

use fqx_field::{FiniteField, Gf, Stopped};
use fqx_kernel::Buffer;
use fqx_seq::Words;
use fqx_seq::control::checkpoint;
use fqx_seq::parallel::Threads;

/// The words that are summed together in registers.
const QUAD: usize = 4;
/// Beyond so many rows a block is out of the cache, and a row may as well fill the line that it takes.
const CACHED_ROWS: usize = 1 << 15;
/// The terms that one thread sums between two checkpoints.
const UNCHECKED_TERMS: usize = 1 << 18;

type Quad = [u64; QUAD];

/// The layout of blocks of `len` rows, which are summed `terms` at a time.
#[derive(Clone, Copy)]
pub(super) struct Lanes<'a> {
    field: &'a Gf,
    len: usize,
    terms: usize,
    /// The words in a row.
    pub(super) width: usize,
    packing: Option<Packing>,
}

#[derive(Clone, Copy)]
struct Packing {
    p: u64,
    /// The bits of a lane.
    bits: u32,
    /// So many residues add up within one lane.
    room: usize,
    /// A whole sum is below p times 2 to this power.
    excess: u32,
    /// The lowest bit of each even lane.
    units: u64,
}

impl<'a> Lanes<'a> {
    pub(super) fn new(field: &'a Gf, len: usize, terms: usize) -> Self {
        let packing = u32::try_from(field.order()).ok().and_then(|p| Packing::new(p.into(), terms));
        let width = match packing {
            Some(_) if len > CACHED_ROWS => 2 * QUAD,
            Some(_) => QUAD,
            None => field.number_width(),
        };
        Self { field, len, terms, width, packing }
    }

    /// The sequences in a block.
    pub(super) fn count(self) -> usize {
        self.packing.map_or(1, |packing| self.width * packing.per_word())
    }

    /// The block of at most [`Self::count`] sequences, which are taken one at a time.
    pub(super) fn pack(
        self,
        columns: impl Iterator<Item = Result<Words, Stopped>>,
    ) -> Result<Buffer, Stopped> {
        let mut block = Buffer::zeroed(self.len * self.width);
        for (lane, column) in columns.enumerate() {
            let column = column?;
            let Some(packing) = self.packing else { return Ok(copy_of(&column.words)) };
            let (word, shift) = packing.place(lane);
            let words = block[word..].iter_mut().step_by(self.width);
            words.zip(self.numbers(&column)).for_each(|(word, c)| *word |= c << shift);
        }
        Ok(block)
    }

    /// The block with `column` in every lane.
    pub(super) fn repeat(self, column: &Words) -> Buffer {
        let Some(Packing { bits, units, .. }) = self.packing else { return copy_of(&column.words) };
        let mut block = Buffer::scratch(self.len * self.width);
        let rows = block.chunks_exact_mut(self.width).zip(self.numbers(column));
        rows.for_each(|(row, c)| row.fill(c * (units << bits | units)));
        block
    }

    fn numbers(self, column: &Words) -> impl Iterator<Item = u64> {
        let is_binary = self.field.is_binary();
        let number =
            move |i| if is_binary { column.words[i / 64] >> (i % 64) & 1 } else { column.words[i] };
        (0..column.len).map(number)
    }

    /// Those `rows` of the sequences in those `lanes`.
    pub(super) fn unpack(
        self,
        block: &[u64],
        rows: Range<usize>,
        lanes: impl Iterator<Item = usize>,
    ) -> Vec<Words> {
        let (len, block) = (rows.len(), &block[rows.start * self.width..rows.end * self.width]);
        let Some(packing) = self.packing else {
            return lanes.map(|_| Words::from_slice(block, len)).collect();
        };
        let plane = |word: usize| block.chunks_exact(self.width).map(|row| row[word]).collect();
        let (planes, mask): (Vec<Vec<_>>, u64) =
            ((0..self.width).map(plane).collect(), (1 << packing.bits) - 1);
        let column = |lane| {
            let (word, shift) = packing.place(lane);
            let bits = |words: &[u64]| words.iter().rfold(0, |bits, w| bits << 1 | w >> shift & 1);
            let words: Vec<_> = match self.field.is_binary() {
                true => planes[word].chunks(64).map(bits).collect(),
                false => planes[word].iter().map(|w| w >> shift & mask).collect(),
            };
            Words { words: words.into(), len }
        };
        lanes.map(column).collect()
    }

    /// For each run of indices in `sources`, the sum of those rows.
    pub(super) fn gather_sums(self, block: &[u64], sources: &[u32]) -> Result<Buffer, Stopped> {
        let mut sums = Buffer::scratch(block.len());
        if let Some(packing) = self.packing {
            let leaf =
                |sums: &mut [u64], runs: &[u32]| packing.gather_sums(sums, block, runs, self);
            return self.by_halves(&mut sums, sources, &leaf).map(|()| sums);
        }
        let plain = Words::from_slice(block, self.len);
        let leaf = |sums: &mut [u64], runs: &[u32]| {
            sums.copy_from_slice(&self.field.gather_sums(&plain, runs, self.terms).words);
        };
        self.by_halves(&mut sums, sources, &leaf).map(|()| sums)
    }

    /// Shares the rows of `sums` and their `sources` out among calls of `leaf`.
    fn by_halves(
        self,
        sums: &mut [u64],
        sources: &[u32],
        leaf: &(dyn Fn(&mut [u64], &[u32]) + Sync),
    ) -> Result<(), Stopped> {
        let half = sums.len() / self.width / 2;
        if half * self.terms < UNCHECKED_TERMS {
            return checkpoint().map(|()| leaf(sums, sources));
        }
        let ((low, high), (first, second)) =
            (sums.split_at_mut(half * self.width), sources.split_at(half * self.terms));
        let (low, high) = Threads::all()
            .join(|| self.by_halves(low, first, leaf), || self.by_halves(high, second, leaf));
        low.and(high)
    }

    /// Copies the lanes that `is_chosen` from `source` to `block`.
    pub(super) fn copy(self, block: &mut [u64], source: &[u64], is_chosen: impl Fn(usize) -> bool) {
        let mut masks = vec![0; self.width];
        for lane in (0..self.count()).filter(|&lane| is_chosen(lane)) {
            let Some(packing) = self.packing else { return block.copy_from_slice(source) };
            let (word, shift) = packing.place(lane);
            masks[word] |= ((1 << packing.bits) - 1) << shift;
        }
        for (row, new) in block.chunks_exact_mut(self.width).zip(source.chunks_exact(self.width)) {
            for ((word, new), mask) in row.iter_mut().zip(new).zip(&masks) {
                *word = *word & !mask | new & mask;
            }
        }
    }
}

fn copy_of(words: &[u64]) -> Buffer {
    let mut copy = Buffer::scratch(words.len());
    copy.copy_from_slice(words);
    copy
}

impl Packing {
    /// `None` if a sum does not fit in a word.
    fn new(p: u64, terms: usize) -> Option<Self> {
        let excess = (terms as u64 * (p - 1) / p).max(1).ilog2() + 1;
        let bits = ((p - 1).ilog2() + 1).max((p.ilog2() + 1 + excess).div_ceil(2));
        let units = (0..32 / bits).map(|pair| 1 << (2 * bits * pair)).sum();
        let room = (((1u64 << bits) - 1) / (p - 1)) as usize;
        (bits <= 32).then_some(Self { p, bits, room, excess, units })
    }

    fn per_word(self) -> usize {
        2 * (32 / self.bits as usize)
    }

    /// The word of a lane, and its lowest bit.
    fn place(self, lane: usize) -> (usize, u32) {
        (lane / self.per_word(), (lane % self.per_word()) as u32 * self.bits)
    }

    fn gather_sums(self, sums: &mut [u64], block: &[u64], sources: &[u32], lanes: Lanes) {
        let (quads, step) = (block.as_chunks::<QUAD>().0, lanes.width / QUAD);
        let rows = sums.as_chunks_mut::<QUAD>().0.chunks_exact_mut(step);
        for (row, run) in rows.zip(sources.chunks_exact(lanes.terms)) {
            for (part, sum) in row.iter_mut().enumerate() {
                let term = |&source: &u32| quads[source as usize * step + part];
                let group = |group: &[u32]| group.iter().map(term).fold([0; QUAD], plus);
                *sum = match self.room {
                    ..4 => self.sum(run.iter().map(term)),
                    room => self.sum(run.chunks(room).map(group)),
                };
            }
        }
    }

    #[inline]
    fn sum(self, terms: impl Iterator<Item = Quad>) -> Quad {
        let Self { bits, units, .. } = self;
        let (mask, mut all, mut odd) = ((units << bits) - units, [0; QUAD], [0; QUAD]);
        for term in terms {
            all = plus(all, term);
            odd = plus(odd, std::array::from_fn(|i| term[i] >> bits & mask));
        }
        let mut even = std::array::from_fn(|i| all[i].wrapping_sub(odd[i] << bits));
        for doublings in (0..self.excess).rev() {
            even = self.reduce_once(even, self.p << doublings);
            odd = self.reduce_once(odd, self.p << doublings);
        }
        std::array::from_fn(|i| even[i] | odd[i] << bits)
    }

    /// Subtracts `c` from the sums that reach it. They are below 2c, which fits in two lanes.
    #[inline]
    fn reduce_once(self, sums: Quad, c: u64) -> Quad {
        let top = 2 * self.bits - 1;
        let (tops, c) = (self.units << top, self.units * c);
        std::array::from_fn(|i| {
            let reached = (sums[i] + (tops - c)) & tops;
            sums[i] - (c & (reached - (reached >> top)))
        })
    }
}

#[inline]
fn plus(a: Quad, b: Quad) -> Quad {
    std::array::from_fn(|i| a[i].wrapping_add(b[i]))
}

#[cfg(test)]
mod tests {
    use fqx_field::Field;
    use fqx_field::testing::{prime, prime_below};
    use fqx_seq::{self as seq, Bulk};

    use super::*;
    use crate::generator::fixed;

    /// The first run has only p − 1. Of the others, the first few and the last few are compared.
    fn check(field: &Gf, len: usize, terms: usize) {
        let (lanes, rng) = (Lanes::new(field, len, terms), &mut fixed());
        let mut columns: Vec<_> = (0..lanes.count()).map(|_| field.random_seq(len, rng)).collect();
        columns.iter_mut().for_each(|a| field.set_coefficient(a, 0, &field.integer(-1)));
        let source =
            |i: usize| if i < terms { 0 } else { (i as u64 * i as u64 % len as u64) as u32 };
        let sources: Vec<_> = (0..len * terms).map(source).collect();
        let block = lanes.pack(columns.iter().cloned().map(Ok)).unwrap();
        let block = lanes.gather_sums(&block, &sources).unwrap();
        for rows in [0..3, len - 66..len] {
            let runs = sources[rows.start * terms..rows.end * terms].chunks(terms);
            for (a, sums) in columns.iter().zip(lanes.unpack(&block, rows, 0..lanes.count())) {
                let add = |sum, &i: &u32| sum + field.coefficient(a, i as usize);
                let expected = runs.clone().map(|run| run.iter().fold(field.zero(), add));
                assert_eq!(sums, seq::collect(field, expected), "{field}, {len}, {terms}");
            }
        }
    }

    /// The numbers of terms lie on both sides of the steps in the bits of a lane.
    #[test]
    fn each_lane_is_summed_as_its_sequence_is() {
        let primes = [2, 3, 5, 7, 17, 251, 257, 65_521, 65_537, (1 << 32) + 15].map(prime);
        for field in primes.iter().chain([&prime_below(32, 5)]) {
            for terms in [2, 4, 6, 14, 16, 18, 30, 32, 46, 48, 62, 64, 66, 94, 96, 128, 130] {
                check(field, 67, terms);
            }
        }
        for p in [2, 3, 65_521, (1 << 32) + 15] {
            check(&prime(p), CACHED_ROWS + 1, 18);
        }
    }
}
