//! An odd modulus, and the arithmetic of single residues.

use super::carry;
use crate::Backend;

const WINDOW_BITS: usize = 4;

/// An odd modulus p of at least two limbs, which need not be prime.
///
/// Every residue that a method takes must be below p and [`Self::width`] limbs long.
#[derive(Clone, Debug)]
pub struct Modulus {
    limbs: Vec<u64>,
    /// −1/p mod 2^64.
    pub(super) negated_inverse: u64,
    one: Vec<u64>,
    pub(super) r_squared: Vec<u64>,
    backend: Backend,
}

impl Modulus {
    /// The modulus with these limbs, or `None` if it is even, too short or padded.
    pub fn new(limbs: &[u64], backend: Backend) -> Option<Self> {
        let width = limbs.len();
        if width < 2 || limbs[0] & 1 == 0 || limbs[width - 1] == 0 {
            return None;
        }
        let mut modulus = Self {
            limbs: limbs.to_vec(),
            negated_inverse: carry::negated_inverse(limbs[0]),
            one: Vec::new(),
            r_squared: Vec::new(),
            backend,
        };
        let mut power = vec![0; width];
        power[width - 1] = 1;
        (0..64).for_each(|_| modulus.double(&mut power));
        modulus.one = power.clone();
        modulus.double(&mut power);
        modulus.r_squared = modulus.pow(&power, &[64 * width as u64]);
        Some(modulus)
    }

    /// The limbs of p.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The number of limbs in p, and in each residue.
    #[inline]
    pub fn width(&self) -> usize {
        self.limbs.len()
    }

    /// The number of bits in p.
    pub fn bits(&self) -> usize {
        carry::bit_length(&self.limbs)
    }

    /// The back end that the arithmetic runs on.
    #[inline]
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// The residue 1.
    #[inline]
    pub fn one(&self) -> &[u64] {
        &self.one
    }

    /// The residue of an integer of at most [`Self::width`] limbs, which may exceed p.
    pub fn encode(&self, integer: &[u64]) -> Vec<u64> {
        let mut padded = vec![0; self.width()];
        padded[..integer.len()].copy_from_slice(integer);
        self.product(&self.r_squared, &padded)
    }

    /// The integer below p that a residue stands for.
    pub fn decode(&self, a: &[u64]) -> Vec<u64> {
        let mut unit = vec![0; self.width()];
        unit[0] = 1;
        self.product(a, &unit)
    }

    /// a·b.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.width()];
        self.mul(&mut product, a, b);
        product
    }

    /// a to the power of an integer in little-endian limbs.
    pub fn pow(&self, a: &[u64], exponent: &[u64]) -> Vec<u64> {
        let bits = carry::bit_length(exponent);
        let window = if bits > 64 { WINDOW_BITS } else { 1 };
        let powers =
            std::iter::successors(Some(self.one.clone()), |power| Some(self.product(power, a)));
        let powers: Vec<_> = powers.take(1 << window).collect();
        let (mut power, mut previous) = (self.one.clone(), self.one.clone());
        for start in (0..bits).step_by(window).rev() {
            for _ in 0..window {
                std::mem::swap(&mut power, &mut previous);
                self.mul(&mut power, &previous, &previous);
            }
            let digit = carry::bits_from(exponent, start) as usize % powers.len();
            if digit != 0 {
                std::mem::swap(&mut power, &mut previous);
                self.mul(&mut power, &previous, &powers[digit]);
            }
        }
        power
    }

    fn double(&self, a: &mut [u64]) {
        let copy = a.to_vec();
        self.add(a, &copy);
    }
}
