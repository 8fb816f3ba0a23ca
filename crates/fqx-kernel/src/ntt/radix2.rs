//! The transform of a row whose length n is a power of two, in (n/2) log n butterflies.
//!
//! A block holds a polynomial modulo x^m − w², and a layer of butterflies splits it into its
//! remainders modulo x^(m/2) ∓ w. Blocks are numbered as the entries of [`Twiddles`]. Large blocks
//! are split depth first, for the cache. The values come out in no useful order, which the inverse
//! undoes; the first half of them is the transform of half the length.

use super::arithmetic::{Arithmetic, NttLanes};
use super::prime::Prime;
use super::roots::Twiddles;
use crate::lanes::{Vector, enter};

/// A block of at most this many words is finished layer by layer, within the first-level cache.
const LEAF: usize = 1024;

/// The layers of one direction for one prime.
#[derive(Clone, Copy)]
pub(super) struct Layers<'a, L, const FORWARD: bool> {
    lanes: L,
    prime: &'a Prime,
    values: &'a [u64],
    quotients: &'a [u64],
}

impl<L: NttLanes> Layers<'_, L, true> {
    /// Transforms a block whose words from `filled` on count as zero, whatever they are.
    pub(super) fn forward(&self, data: &mut [u64], block: usize, filled: usize) {
        let len = data.len();
        if filled <= len / 2 && len >= 16 * L::WIDTH {
            // Both remainders equal the polynomial.
            let (low, high) = data.split_at_mut(len / 2);
            high[..filled].copy_from_slice(&low[..filled]);
            self.forward(low, 2 * block, filled);
            return self.forward(high, 2 * block + 1, filled);
        }
        data[filled..].fill(0);
        if len > LEAF {
            self.two_layers(data, block, len);
            for (index, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
                self.forward(quarter, 4 * block + index, len / 4);
            }
            return;
        }
        let mut size = len;
        if (len / L::WIDTH).ilog2().is_multiple_of(2) {
            self.one_layer(data, block);
            size /= 2;
        }
        while size > 2 * L::WIDTH {
            self.two_layers(data, block << (len.ilog2() - size.ilog2()), size);
            size /= 4;
        }
        self.last_layers(data, block * (len / (2 * L::WIDTH)));
    }
}

impl<L: NttLanes> Layers<'_, L, false> {
    /// Undoes `forward`, but for a factor of the length. `fill(offset, part)` supplies the values
    /// just before they are needed.
    pub(super) fn inverse(
        &self,
        data: &mut [u64],
        block: usize,
        fill: &impl Fn(usize, &mut [u64]),
    ) {
        let len = data.len();
        if len > LEAF {
            for (index, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
                self.inverse(quarter, 4 * block + index, fill);
            }
            return self.two_layers(data, block, len);
        }
        fill(block * len, data);
        self.last_layers(data, block * (len / (2 * L::WIDTH)));
        let mut size = 8 * L::WIDTH;
        while size <= len {
            self.two_layers(data, block << (len.ilog2() - size.ilog2()), size);
            size *= 4;
        }
        if size == 2 * len {
            self.one_layer(data, block);
        }
    }
}

impl<'a, L: NttLanes, const FORWARD: bool> Layers<'a, L, FORWARD> {
    pub(super) fn new(lanes: L, prime: &'a Prime, len: usize) -> Self {
        let Twiddles { values, quotients } = &prime.twiddles(lanes.form(), len)[!FORWARD as usize];
        Self { lanes, prime, values, quotients }
    }

    /// The twiddles of `count` consecutive blocks, repeated across the lanes.
    #[inline(always)]
    fn twiddles(self, block: usize, count: usize) -> [L::Vector; 2] {
        [
            self.lanes.load_repeating(&self.values[block..block + count], count),
            self.lanes.load_repeating(&self.quotients[block..block + count], count),
        ]
    }

    #[inline(always)]
    fn butterfly(
        ring: L::Arithmetic,
        xy: [L::Vector; 2],
        w: [L::Vector; 2],
        lazy: bool,
    ) -> [L::Vector; 2] {
        if FORWARD { ring.forward(xy, w, lazy) } else { ring.inverse(xy, w, lazy) }
    }

    /// The top layer of one block.
    fn one_layer(&self, data: &mut [u64], block: usize) {
        enter!(self.lanes, {
            let (lanes, w) = (self.lanes, self.twiddles(block, 1));
            let ring = L::Arithmetic::new(lanes, self.prime);
            let (low, high) = data.split_at_mut(data.len() / 2);
            for (x, y) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                let [u, v] = Self::butterfly(ring, [lanes.load(x), lanes.load(y)], w, false);
                u.store(x);
                v.store(y);
            }
        })
    }

    /// The top two layers of consecutive blocks of `size` words.
    fn two_layers(&self, data: &mut [u64], first_block: usize, size: usize) {
        enter!(self.lanes, {
            let (this, lanes) = (*self, self.lanes);
            let ring = L::Arithmetic::new(lanes, self.prime);
            let (mut rest, mut block) = (data, first_block);
            while let Some(words) = rest.split_off_mut(..size) {
                let outer = this.twiddles(block, 1);
                let inner = [this.twiddles(2 * block, 1), this.twiddles(2 * block + 1, 1)];
                let (a, words) = words.split_at_mut(size / 4);
                let (b, words) = words.split_at_mut(size / 4);
                let (c, d) = words.split_at_mut(size / 4);
                let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
                let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
                for ((a, b), (c, d)) in low.zip(high) {
                    let x = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
                    let y = Self::radix4(ring, x, outer, inner);
                    y[0].store(a);
                    y[1].store(b);
                    y[2].store(c);
                    y[3].store(d);
                }
                block += 1;
            }
        })
    }

    #[inline(always)]
    fn radix4(
        ring: L::Arithmetic,
        [a, b, c, d]: [L::Vector; 4],
        outer: [L::Vector; 2],
        inner: [[L::Vector; 2]; 2],
    ) -> [L::Vector; 4] {
        if FORWARD {
            let ([a, c], [b, d]) =
                (ring.forward([a, c], outer, true), ring.forward([b, d], outer, true));
            let ([a, b], [c, d]) =
                (ring.forward([a, b], inner[0], false), ring.forward([c, d], inner[1], false));
            [a, b, c, d]
        } else {
            let ([a, b], [c, d]) =
                (ring.inverse([a, b], inner[0], true), ring.inverse([c, d], inner[1], true));
            let ([a, c], [b, d]) =
                (ring.inverse([a, c], outer, false), ring.inverse([b, d], outer, false));
            [a, b, c, d]
        }
    }

    /// All layers of consecutive blocks of two vectors, four blocks at a time to hide latency.
    fn last_layers(&self, data: &mut [u64], first_block: usize) {
        if data.len() >= 8 * L::WIDTH {
            enter!(self.lanes, self.last_layers_by::<4>(data, first_block));
        } else {
            enter!(self.lanes, self.last_layers_by::<1>(data, first_block));
        }
    }

    #[inline(always)]
    fn last_layers_by<const N: usize>(self, data: &mut [u64], first_block: usize) {
        let ring = L::Arithmetic::new(self.lanes, self.prime);
        for (index, words) in data.chunks_exact_mut(2 * N * L::WIDTH).enumerate() {
            let block = first_block + N * index;
            let mut pairs = [[self.lanes.splat(0); 2]; N];
            for (i, vector) in pairs.as_flattened_mut().iter_mut().enumerate() {
                *vector = self.lanes.load(&words[i * L::WIDTH..]);
            }
            // Written out, since the compiler does not unroll a loop this large.
            self.layer_in_lanes(ring, &mut pairs, block, 0);
            self.layer_in_lanes(ring, &mut pairs, block, 1);
            self.layer_in_lanes(ring, &mut pairs, block, 2);
            self.layer_in_lanes(ring, &mut pairs, block, 3);
            for (i, vector) in pairs.as_flattened().iter().enumerate() {
                vector.store(&mut words[i * L::WIDTH..]);
            }
        }
    }

    /// One layer within pairs of vectors. Zipping a pair lines up the halves of twice as many
    /// blocks, in the order of their twiddles.
    #[inline(always)]
    fn layer_in_lanes<const N: usize>(
        self,
        ring: L::Arithmetic,
        pairs: &mut [[L::Vector; 2]; N],
        first_block: usize,
        step: u32,
    ) {
        let Some(steps_left) = L::WIDTH.ilog2().checked_sub(step) else { return };
        let count = 1 << if FORWARD { step } else { steps_left };
        let span = first_block * count..first_block * count + N * count;
        let near =
            Self { values: &self.values[span.clone()], quotients: &self.quotients[span], ..self };
        for (index, pair) in pairs.iter_mut().enumerate() {
            if step > 0 {
                *pair = if FORWARD { pair[0].zip(pair[1]) } else { pair[0].unzip(pair[1]) }.into();
            }
            let w = near.twiddles(index * count, count);
            *pair = Self::butterfly(ring, *pair, w, steps_left % 2 == 1);
        }
    }
}
