//! Vectors of 64-bit lanes, so that a kernel is written once for every instruction set.
//!
//! A [`Lanes`] token proves that the CPU runs its instructions. Only a token makes a [`Vector`],
//! so a vector is the same proof and its operations are safe.
//!
//! Code gets those instructions only by being inlined into [`Lanes::enter`]. Generic kernels are
//! therefore `#[inline(always)]`, and use loops rather than closures on vectors.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod buffer;
mod pairs;
mod portable;

use std::ops::{Add, BitAnd, BitOr, Mul, Sub};

#[cfg(target_arch = "x86_64")]
pub(crate) use self::{avx2::Avx2, avx512::Avx512};
pub use buffer::Buffer;
pub(crate) use pairs::Pairs;
pub(crate) use portable::Portable;

use crate::{Backend, InstructionSet};

/// The most lanes that a vector has.
pub(crate) const MAX_WIDTH: usize = 8;

/// The bits that a 52-bit multiplication reads.
pub(crate) const LOW_52: u64 = (1 << 52) - 1;

/// Adding this rounds a double below 2^51 in size to an integer, which is left in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Proof that an instruction set is available, and the source of its vectors.
pub(crate) trait Lanes: Copy {
    /// The lanes in a vector.
    const WIDTH: usize;

    /// Whether a product of 52 bits is one instruction.
    const HAS_MUL52: bool = false;

    type Vector: Vector<Floats = Self::Floats>;
    type Floats: Floats<Words = Self::Vector>;

    /// Runs `kernel`, which must be `#[inline(always)]`, with the instructions enabled.
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R;

    fn splat(self, word: u64) -> Self::Vector;

    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Vector;

    /// The first `WIDTH` words, or as many as there are and then zeros.
    fn load_partial(self, words: &[u64]) -> Self::Vector;

    /// The first `count` words over and over; `count` is a power of two, at most `WIDTH`.
    fn load_repeating(self, words: &[u64], count: usize) -> Self::Vector;

    #[inline(always)]
    fn splat_float(self, value: f64) -> Self::Floats {
        self.splat(value.to_bits()).as_floats()
    }

    /// The doubles whose bits are the first `WIDTH` words.
    #[inline(always)]
    fn load_floats(self, words: &[u64]) -> Self::Floats {
        self.load(words).as_floats()
    }

    /// The values of signed integers below 2^51 in size.
    #[inline(always)]
    fn to_floats(self, integers: Self::Vector) -> Self::Floats {
        (integers + self.splat(ROUNDER.to_bits())).as_floats() - self.splat_float(ROUNDER)
    }

    /// The nearest signed integers, which are below 2^51 in size.
    #[inline(always)]
    fn to_integers(self, x: Self::Floats) -> Self::Vector {
        (x + self.splat_float(ROUNDER)).as_words() - self.splat(ROUNDER.to_bits())
    }

    /// The integers nearest to a · b, which is below 2^51 in size.
    #[inline(always)]
    fn round_product(self, a: Self::Floats, b: Self::Floats) -> Self::Floats {
        a.mul_add(b, self.splat_float(ROUNDER)) - self.splat_float(ROUNDER)
    }
}

/// Unsigned 64-bit lanes. Sums and differences wrap.
pub(crate) trait Vector:
    Copy + Add<Output = Self> + Sub<Output = Self> + BitAnd<Output = Self> + BitOr<Output = Self>
{
    type Floats;

    /// The same bits.
    fn as_floats(self) -> Self::Floats;

    /// Overwrites the first `WIDTH` words.
    fn store(self, words: &mut [u64]);

    /// Overwrites the first `WIDTH` words, or as many as there are.
    fn store_partial(self, words: &mut [u64]);

    /// Shifts left by fewer than 64 bits.
    fn shl(self, bits: u32) -> Self;

    /// Shifts right by fewer than 64 bits.
    fn shr(self, bits: u32) -> Self;

    /// `self − bound` where that is not negative, else `self`; they differ by less than 2^63.
    fn reduce_once(self, bound: Self) -> Self;

    /// `self + addend` where `a < b`, else `self`.
    fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self;

    /// `self − subtrahend` where `self` has one of `bits` set, else `self`.
    fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self;

    /// The product of the low 32 bits of each.
    fn mul32(self, other: Self) -> Self;

    /// The low 64 bits of the product.
    #[inline(always)]
    fn mul64(self, other: Self) -> Self {
        self.mul32(other) + (self.shr(32).mul32(other) + self.mul32(other.shr(32))).shl(32)
    }

    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    fn add_low52(self, a: Self, b: Self) -> Self;

    /// Adds the high 52 bits of the product of the low 52 bits of `a` and `b`.
    fn add_high52(self, a: Self, b: Self) -> Self;

    /// Adds to each 32-bit half, which wraps, the two products of the signed 16-bit quarters in it.
    fn add_short_products(self, a: Self, b: Self) -> Self;

    /// The lanes of both, taken in turn.
    fn zip(self, other: Self) -> (Self, Self);

    /// The inverse of [`Self::zip`]: the even lanes and the odd lanes.
    fn unzip(self, other: Self) -> (Self, Self);
}

/// Lanes of doubles. Multiply-adds round once, except on [`Portable`], where they round twice.
pub(crate) trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    type Words: Vector;

    /// The same bits.
    fn as_words(self) -> Self::Words;

    /// `self · factor + addend`.
    fn mul_add(self, factor: Self, addend: Self) -> Self;

    /// `minuend − self · factor`.
    fn mul_sub_from(self, factor: Self, minuend: Self) -> Self;

    /// Overwrites the first `WIDTH` words with the bits.
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        self.as_words().store(words);
    }
}

/// The token of a back end.
pub(crate) enum Token {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl From<Backend> for Token {
    #[inline]
    fn from(backend: Backend) -> Self {
        match backend.instruction_set() {
            InstructionSet::Portable => Self::Portable(Portable),
            // SAFETY: a `Backend` proves that the CPU runs its instruction set.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => Self::Avx2(unsafe { Avx2::new() }),
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => Self::Avx512(unsafe { Avx512::new() }),
        }
    }
}

/// `with_lanes!(backend, |lanes| kernel(lanes, ..))` runs a generic kernel on a back end.
macro_rules! with_lanes {
    ($backend:expr, |$lanes:ident| $kernel:expr) => {
        match $crate::lanes::Token::from($backend) {
            $crate::lanes::Token::Portable($lanes) => $crate::lanes::enter!($lanes, $kernel),
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Token::Avx2($lanes) => $crate::lanes::enter!($lanes, $kernel),
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Token::Avx512($lanes) => $crate::lanes::enter!($lanes, $kernel),
        }
    };
}

/// `enter!(lanes, expression)` compiles the expression as a function with the token's instructions.
macro_rules! enter {
    ($lanes:expr, $kernel:expr) => {
        $crate::lanes::Lanes::enter(
            $lanes,
            #[inline(always)]
            || $kernel,
        )
    };
}

/// Implements operators on a vector type by the intrinsics of the same meaning.
#[cfg(target_arch = "x86_64")]
macro_rules! operators {
    ($vector:ident: $($operator:ident $method:ident $intrinsic:ident),+) => {$(
        impl std::ops::$operator for $vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: a vector proves that the CPU has its instructions.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }
    )+};
}

#[cfg(target_arch = "x86_64")]
use operators;
pub(crate) use {enter, with_lanes};
