//! From residues modulo the transform's primes to residues modulo p, as [`crate::ntt::crt`] explains.

use super::Modulus;
use super::sums::{Constant, Medium, Method, Narrow, Sums, with_sums};
use crate::lanes::{Lanes, Vector, enter, with_lanes};
use crate::ntt::crt::{MAX_WORD_PRIMES, ROUNDING};
use crate::ntt::modulus;

/// −Q and then each Q/q_i, modulo p.
#[derive(Debug)]
pub(super) struct Remainders([Constant; MAX_WORD_PRIMES + 1]);

impl Modulus {
    /// Adds to `out` the integers that have these residues, each scaled by its cofactor's inverse.
    pub(super) fn add_from_residues(&self, out: &mut [u64], residues: &[&[u64]]) {
        if let [residues] = residues {
            return with_lanes!(self.backend, |lanes| add_reduced(
                Narrow::new(lanes, self),
                out,
                residues
            ));
        }
        let weights =
            self.remainders[residues.len() - 2].get_or_init(|| self.weights(residues.len()));
        match self.method {
            #[cfg(target_arch = "x86_64")]
            Method::NarrowAvx2(lanes) => {
                enter!(lanes, weights.add(Medium::new(lanes, self), out, residues))
            }
            #[cfg(target_arch = "x86_64")]
            Method::Narrow(lanes) => {
                enter!(lanes, weights.add(Medium::new(lanes, self), out, residues))
            }
            _ => with_sums!(self, |sums| weights.add(sums, out, residues)),
        }
    }

    fn weights(&self, count: usize) -> Remainders {
        let product_without = |i| {
            let others = (0..count).filter(|&j| j != i);
            others.fold(1, |product, j| self.mul(product, self.reduce(modulus(j))))
        };
        Remainders(std::array::from_fn(|index| {
            let weight = if index == 0 {
                self.neg(product_without(count))
            } else {
                product_without(index - 1)
            };
            Constant::new(weight, self.p)
        }))
    }
}

impl Remainders {
    #[inline(always)]
    fn add<S: Sums>(&self, sums: S, out: &mut [u64], residues: &[&[u64]]) {
        match residues.len() {
            2 => self.add_by::<S, 3>(sums, out, residues),
            3 => self.add_by::<S, 4>(sums, out, residues),
            _ => self.add_by::<S, 5>(sums, out, residues),
        }
    }

    /// For `N` − 1 primes.
    #[inline(always)]
    fn add_by<S: Sums, const N: usize>(&self, sums: S, out: &mut [u64], residues: &[&[u64]]) {
        let (lanes, len) = (sums.lanes(), out.len());
        let weights = *self.0.first_chunk::<N>().expect("a weight for each prime");
        let residues: [&[u64]; N] = std::array::from_fn(|i| &residues[i.saturating_sub(1)][..len]);
        for start in (0..len).step_by(S::WIDTH) {
            let mut limbs = [lanes.splat(ROUNDING); N];
            for i in 1..N {
                limbs[i] = lanes.load_partial(&residues[i][start..]);
                limbs[0] = limbs[0] + limbs[i];
            }
            limbs[0] = limbs[0].shr(50);
            sums.add_residues(sums.weigh(limbs, &weights), &mut out[start..]);
        }
    }
}

#[inline(always)]
fn add_reduced<L: Lanes>(narrow: Narrow<L>, out: &mut [u64], integers: &[u64]) {
    let integers = &integers[..out.len()];
    for start in (0..out.len()).step_by(L::WIDTH) {
        narrow.add_to(narrow.lanes().load_partial(&integers[start..]), &mut out[start..]);
    }
}
