//! Tables of roots of unity, built on demand and shared by all transforms.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::arithmetic::Form;
use super::prime::{Prime, TWO_ADICITY};
use crate::lanes::{Buffer, MAX_WIDTH};

/// Entry k splits x^2m − w_k² into x^m − w_k and x^m + w_k, which entries 2k and 2k + 1 split in
/// turn. So w_0 = 1, and one table serves every length up to twice its own.
pub(super) struct Twiddles {
    pub(super) values: Buffer,
    pub(super) quotients: Buffer,
}

impl Twiddles {
    /// The powers of `root`, of order 2 · `len`, in bit-reversed order.
    fn new(form: Form, prime: &Prime, root: u64, len: usize) -> Self {
        let (mut values, mut quotients) = (Buffer::zeroed(len), Buffer::zeroed(len));
        values[0] = 1;
        for known in (0..len.ilog2()).map(|level| 1 << level) {
            let step = prime.pow(root, (len / (2 * known)) as u64);
            let (old, new) = values.split_at_mut(known);
            new.iter_mut().zip(old).for_each(|(new, old)| *new = prime.mul(*old, step));
        }
        for (value, quotient) in values.iter_mut().zip(quotients.iter_mut()) {
            [*value, *quotient] = form.multiplier(prime, *value);
        }
        Self { values, quotients }
    }
}

/// The tables of one prime in one [`Form`].
#[derive(Default)]
pub(super) struct Roots {
    twiddles: [OnceLock<Box<[Twiddles; 2]>>; TWO_ADICITY as usize + 1],
    /// The largest table so far. Shorter transforms use it too, to share its cache lines.
    largest: AtomicUsize,
    odd: [OnceLock<Buffer>; 2],
}

impl Prime {
    /// The forward and the inverse twiddles for rows of length `len`, a power of two.
    #[inline]
    pub(super) fn twiddles(&self, form: Form, len: usize) -> &[Twiddles; 2] {
        let roots = &self.roots[form as usize];
        let level = roots.largest.load(Ordering::Relaxed).max(len.ilog2() as usize);
        roots.twiddles[level].get_or_init(|| {
            let root = self.root_of_order(1 << level);
            let table = |root| Twiddles::new(form, self, root, 1 << (level - 1));
            let tables = Box::new([table(root), table(self.inverse(root))]);
            roots.largest.fetch_max(level, Ordering::Relaxed);
            tables
        })
    }

    /// For ω of order `radix`, 3 or 5: vector `j · radix + i` has ω^(j · (i + lane)) in each lane.
    #[inline]
    pub(super) fn odd_roots(&self, form: Form, radix: usize) -> &[u64] {
        self.roots[form as usize].odd[radix / 4].get_or_init(|| {
            let root = self.root_of_order(radix as u64);
            let powers: Vec<u64> =
                (0..radix as u64).map(|i| form.factor(self, self.pow(root, i))).collect();
            let mut table = Buffer::zeroed(radix * radix * MAX_WIDTH);
            for (index, entry) in table.iter_mut().enumerate() {
                let (vector, lane) = (index / MAX_WIDTH, index % MAX_WIDTH);
                *entry = powers[vector / radix * (vector + lane) % radix];
            }
            table
        })
    }
}
