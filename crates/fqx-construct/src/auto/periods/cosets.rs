//! The n cosets of the n-th powers modulo a prime ℓ = kn + 1, tabled in O(ℓ) steps.

use fqx_field::Stopped;
use fqx_integer::word;
use fqx_seq::control::checkpoint;

/// The cosets that are looked up between two checkpoints.
const UNCHECKED_COSETS: usize = 1 << 12;

/// As k is even, −1 is an n-th power.
pub(super) struct Cosets {
    pub(super) n: usize,
    /// The powers of a primitive root. The i-th lies in coset i mod n.
    pub(super) units: Vec<u32>,
    /// The coset of each of the ℓ residues, and n for zero.
    pub(super) places: Vec<u32>,
}

impl Cosets {
    pub(super) fn new(n: usize, l: u64) -> Result<Self, Stopped> {
        let root = word::primitive_root(l).expect("a prime");
        let (mut units, mut places, mut unit) = (Vec::new(), vec![n as u32; l as usize], 1);
        while units.len() + 1 < places.len() {
            checkpoint()?;
            for coset in 0..n as u32 {
                units.push(unit as u32);
                places[unit as usize] = coset;
                unit = unit * root % l;
            }
        }
        Ok(Self { n, units, places })
    }

    /// For each coset in turn, the places of u + 1 for its k units u. Then k times that of 0 + 1.
    pub(super) fn into_successors(self) -> Result<Vec<u32>, Stopped> {
        let Self { n, units, mut places } = self;
        let mut successors = Vec::with_capacity(units.len() / n * (n + 1));
        places.push(places[0]);
        for coset in 0..n {
            if coset % UNCHECKED_COSETS == 0 {
                checkpoint()?;
            }
            // The second half of the units are the negatives of the first, and 1 − u is in the coset of u − 1.
            for &u in units[coset..units.len() / 2].iter().step_by(n) {
                successors.extend([places[u as usize + 1], places[u as usize - 1]]);
            }
        }
        successors.resize(successors.len() + units.len() / n, 0);
        Ok(successors)
    }
}
