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
