//! Sums and differences of residues, one at a time or a sequence at once.

use super::size::{Size, SizedJob};
use super::{Modulus, carry};

impl Modulus {
    /// a += b, as far as the shorter sequence goes.
    pub fn add(&self, a: &mut [u64], b: &[u64]) {
        Termwise::<false> { p: self.limbs(), a, b }.run_with_limbs(self.width());
    }

    /// a −= b, as far as the shorter sequence goes.
    pub fn sub(&self, a: &mut [u64], b: &[u64]) {
        Termwise::<true> { p: self.limbs(), a, b }.run_with_limbs(self.width());
    }

    /// Sets each residue of `out` to the sum of those of `a` at its `terms` indices in `sources`.
    pub fn gather_sums(&self, out: &mut [u64], a: &[u64], sources: &[u32], terms: usize) {
        GatherSums { p: self.limbs(), out, a, sources, terms }.run_with_limbs(self.width());
    }

    /// Negates each residue of a sequence.
    pub fn neg(&self, a: &mut [u64]) {
        Negate { p: self.limbs(), a }.run_with_limbs(self.width());
    }
}

struct Negate<'a> {
    p: &'a [u64],
    a: &'a mut [u64],
}

impl SizedJob for Negate<'_> {
    fn run(self, size: impl Size) {
        for a in self.a.chunks_exact_mut(size.limbs()).filter(|a| !carry::is_zero(a)) {
            carry::sub_from(a, &self.p[..size.limbs()]);
        }
    }
}

struct GatherSums<'a> {
    p: &'a [u64],
    out: &'a mut [u64],
    a: &'a [u64],
    sources: &'a [u32],
    terms: usize,
}

impl SizedJob for GatherSums<'_> {
    fn run(self, size: impl Size) {
        let n = size.limbs();
        // p, 2p, 4p, … in one more limb. A sum is below twice the last.
        let mut multiples = vec![[self.p, &[0]].concat()];
        for i in 0..self.terms.ilog2() as usize {
            let mut twice = multiples[i].clone();
            carry::add(&mut twice, &multiples[i]);
            multiples.push(twice);
        }
        let (mut columns, mut sum) = (size.scratch(0u128), size.scratch(0));
        let (columns, sum) = (&mut columns.as_mut()[..n], &mut sum.as_mut()[..=n]);
        for (out, sources) in self.out.chunks_exact_mut(n).zip(self.sources.chunks(self.terms)) {
            columns.fill(0);
            for &source in sources {
                for (column, &limb) in columns.iter_mut().zip(&self.a[source as usize * n..][..n]) {
                    *column += u128::from(limb);
                }
            }
            let mut carried = 0;
            for (limb, column) in sum.iter_mut().zip(columns.iter().chain(&[0])) {
                (*limb, carried) = ((carried + column) as u64, (carried + column) >> 64);
            }
            for multiple in multiples.iter().rev() {
                carry::reduce_once(sum, false, &multiple[..=n]);
            }
            out.copy_from_slice(&sum[..n]);
        }
    }
}

struct Termwise<'a, const SUBTRACT: bool> {
    p: &'a [u64],
    a: &'a mut [u64],
    b: &'a [u64],
}

impl<const SUBTRACT: bool> SizedJob for Termwise<'_, SUBTRACT> {
    #[inline]
    fn run(self, size: impl Size) {
        let n = size.limbs();
        let p = &self.p[..n];
        for (a, b) in self.a.chunks_exact_mut(n).zip(self.b.chunks_exact(n)) {
            if SUBTRACT {
                let negative = carry::sub(a, b);
                carry::add_masked(a, p, carry::mask(negative));
            } else {
                let overflow = carry::add(a, b);
                carry::reduce_once(a, overflow, p);
            }
        }
    }
}
