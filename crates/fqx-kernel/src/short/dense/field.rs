//! The choice of an arithmetic for a field, and its constants.

use std::fmt;

use super::arithmetic::{Arithmetic, Narrow, Whole};
use super::binary::Binary;
use super::digits::{Digits, has_wide_digits};
use super::kernel::{Kernel, Loops};
use crate::limbs::carry::{bit_length, bits_from};
use crate::short::elements::{self, Elements, MAX_WORDS};
use crate::short::scalar::Residues;
use crate::simd::{Carryless, Lanes, with_carryless, with_floats, with_lanes};
use crate::tuning::steering;
use crate::{Backend, binary, limbs};

/// The most bits that a prime may have.
const MAX_BITS: usize = 545;
/// The same for an element of GF(2^k). Beyond it, Karatsuba's method on planes of words is quicker.
const MAX_BINARY_BITS: usize = 128;

/// A kernel, and the form of its elements.
pub(super) struct Layout {
    pub(super) kernel: Box<dyn Kernel>,
    pub(super) digits: usize,
    pub(super) digit_bits: usize,
    /// The logarithm of R.
    pub(super) shift: usize,
}

impl Layout {
    fn of<A: Arithmetic<D>, const D: usize, const T: usize>(arithmetic: A) -> Self {
        let (shift, kernel) = (arithmetic.shift(), Box::new(Loops::<A, D, T>(arithmetic)));
        Self { kernel, digits: D, digit_bits: A::DIGIT_BITS, shift }
    }

    fn for_narrow_prime<L: Lanes + Send + Sync + 'static>(lanes: L, p: u64) -> Self {
        if const { L::WIDTH == 8 } {
            Self::of::<_, 1, 2>(Narrow::new(lanes, p))
        } else {
            Self::of::<_, 1, 4>(Narrow::new(lanes, p))
        }
    }

    fn for_binary<L: Carryless + Send + Sync + 'static>(lanes: L, f: &[u64], k: usize) -> Self {
        if k > 64 {
            Self::of::<_, 2, 1>(Binary::new(lanes, f))
        } else if const { L::IS_NATIVE && L::WIDTH < 8 } {
            Self::of::<_, 1, 2>(Binary::new(lanes, f))
        } else {
            Self::of::<_, 1, 1>(Binary::new(lanes, f))
        }
    }

    fn for_prime<L: Lanes + Send + Sync + 'static>(lanes: L, p: &[u64]) -> Self {
        macro_rules! digits {
            ($wide:literal, $narrow:literal) => {
                if const { has_wide_digits::<L>() } {
                    Self::of::<_, $wide, 1>(Digits::<L, $wide>::new(lanes, p))
                } else {
                    Self::of::<_, $narrow, 1>(Digits::<L, $narrow>::new(lanes, p))
                }
            };
        }
        let bits = bit_length(p);
        if const { L::WIDTH == 1 } {
            if bits <= 64 {
                return Self::of::<_, 1, 2>(Whole::new(p[0]));
            }
        } else if bits <= 51 {
            return digits!(1, 2);
        } else if bits <= 77 {
            return digits!(2, 3);
        }
        match bits {
            ..=129 => digits!(3, 5),
            130..=259 => digits!(5, 10),
            260..=389 => digits!(8, 15),
            _ => digits!(11, 21),
        }
    }

    /// The digit of an integer in limbs.
    #[inline]
    pub(super) fn digit(&self, limbs: &[u64], digit: usize) -> u64 {
        bits_from(limbs, digit * self.digit_bits) & u64::MAX >> (64 - self.digit_bits)
    }
}

/// A field whose coefficients go one to a lane.
pub(in crate::short) struct Field {
    pub(super) layout: Layout,
    pub(super) elements: Elements,
    /// q, in limbs.
    pub(super) order: Vec<u64>,
    /// The digits of the cells `ONE`, `INWARD` and `OUTWARD`.
    pub(super) constants: Vec<[u64; 3]>,
    /// For powers modulo the shortest polynomials.
    pub(super) residues: Option<Residues<false>>,
    max_degree: usize,
}

impl Field {
    pub(in crate::short) fn word(backend: Backend, p: u64) -> Self {
        let layout = match p >> 31 {
            0 => with_floats!(backend, lanes => Layout::for_narrow_prime(lanes, p)),
            _ => with_lanes!(backend, lanes => Layout::for_prime(lanes, &[p])),
        };
        Self {
            residues: (p >> 61 == 0).then(|| Residues::new(p)),
            ..Self::new(layout, Elements::Word(p), vec![p])
        }
    }

    pub(in crate::short) fn limbs(p: &limbs::Modulus) -> Option<Self> {
        (p.bits() <= MAX_BITS).then(|| {
            let layout = with_lanes!(p.backend(), lanes => Layout::for_prime(lanes, p.limbs()));
            Self::new(layout, Elements::Limbs(p.clone()), p.limbs().to_vec())
        })
    }

    pub(in crate::short) fn binary_extension(backend: Backend, f: &[u64]) -> Option<Self> {
        let k = binary::bit_len(f) - 1;
        (2..=MAX_BINARY_BITS).contains(&k).then(|| {
            let layout = with_carryless!(backend, lanes => Layout::for_binary(lanes, f, k));
            let mut order = vec![0; k / 64 + 1];
            order[k / 64] = 1 << (k % 64);
            Self::new(layout, Elements::Binary(binary::Modulus::new(backend, f)), order)
        })
    }

    fn new(layout: Layout, elements: Elements, order: Vec<u64>) -> Self {
        let outer = elements.shift();
        let powers =
            [layout.shift, 2 * layout.shift - outer, outer].map(|e| elements.power_of_two(e));
        let digit = |i| [0, 1, 2].map(|constant| layout.digit(&powers[constant], i));
        let constants = (0..layout.digits).map(digit).collect();
        let max_degree = match &elements {
            Elements::Binary(f) => steering::short_binary_extension_degree(f.degree()),
            _ => steering::short_prime_degree(bit_length(&order)),
        };
        Self { layout, elements, order, constants, residues: None, max_degree }
    }

    #[inline]
    pub(in crate::short) fn max_degree(&self) -> usize {
        self.max_degree
    }

    /// For the words of an element. Montgomery's factor is a square.
    pub(in crate::short) fn is_square(&self, a: &[u64]) -> Option<bool> {
        let (p, copy) = (self.elements.odd_prime()?, &mut [0; MAX_WORDS][..a.len()]);
        copy.copy_from_slice(a);
        Some(elements::is_square(copy, p))
    }

    /// q, if it is at most `bound`.
    #[inline]
    pub(super) fn order_up_to(&self, bound: usize) -> Option<usize> {
        (self.order[0] <= bound as u64 && bit_length(&self.order) < 64)
            .then_some(self.order[0] as usize)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").field("elements", &self.elements).finish_non_exhaustive()
    }
}
