//! Sums of products that are reduced modulo p only once, in the cheapest way for the size of p.
//!
//! The other kernels are written once against [`Sums`].

use std::num::Wrapping;

use super::Modulus;
use crate::Backend;
#[cfg(target_arch = "x86_64")]
use crate::lanes::{Avx2, Avx512};
use crate::lanes::{Floats, LOW_52, Lanes, Portable, Token, Vector};

/// The most products in one sum.
pub(super) const MAX_PRODUCTS: usize = 512;

/// The most rows in a tile of sums.
pub(super) const MAX_ROWS: usize = 4;

/// The implementation of [`Sums`] for a prime and a back end.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    NarrowAvx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    MediumAvx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Narrow(Avx512),
    #[cfg(target_arch = "x86_64")]
    Medium(Avx512),
    #[cfg(target_arch = "x86_64")]
    Wide(Avx512),
}

impl Method {
    pub(super) fn new(backend: Backend, p: u64) -> Self {
        match (Token::from(backend), p.ilog2()) {
            #[cfg(target_arch = "x86_64")]
            (Token::Avx2(lanes), ..21) => Self::NarrowAvx2(lanes),
            #[cfg(target_arch = "x86_64")]
            (Token::Avx2(lanes), ..50) => Self::MediumAvx2(lanes),
            #[cfg(target_arch = "x86_64")]
            (Token::Avx512(lanes), ..21) => Self::Narrow(lanes),
            #[cfg(target_arch = "x86_64")]
            (Token::Avx512(lanes), ..50) => Self::Medium(lanes),
            #[cfg(target_arch = "x86_64")]
            (Token::Avx512(lanes), _) => Self::Wide(lanes),
            _ => Self::Scalar,
        }
    }

    /// About how many cycles eight multiply-adds take.
    pub(super) fn cost(self) -> usize {
        match self {
            Self::Scalar => 12,
            #[cfg(target_arch = "x86_64")]
            Self::NarrowAvx2(_) | Self::Narrow(_) => 1,
            #[cfg(target_arch = "x86_64")]
            Self::Medium(_) => 2,
            #[cfg(target_arch = "x86_64")]
            Self::MediumAvx2(_) | Self::Wide(_) => 6,
        }
    }
}

/// `with_sums!(modulus, |sums| kernel(sums, ..))` runs a generic kernel with the modulus's method.
macro_rules! with_sums {
    ($modulus:expr, |$sums:ident| $kernel:expr) => {{
        use $crate::word::sums::{self as s, Method, with_sums};
        match $modulus.method {
            Method::Scalar => with_sums!(@ s::Scalar, $crate::lanes::Portable, $modulus, $sums, $kernel),
            #[cfg(target_arch = "x86_64")]
            Method::NarrowAvx2(lanes) => with_sums!(@ s::Narrow<_>, lanes, $modulus, $sums, $kernel),
            #[cfg(target_arch = "x86_64")]
            Method::MediumAvx2(lanes) => with_sums!(@ s::Medium<_>, lanes, $modulus, $sums, $kernel),
            #[cfg(target_arch = "x86_64")]
            Method::Narrow(lanes) => with_sums!(@ s::Narrow<_>, lanes, $modulus, $sums, $kernel),
            #[cfg(target_arch = "x86_64")]
            Method::Medium(lanes) => with_sums!(@ s::Medium<_>, lanes, $modulus, $sums, $kernel),
            #[cfg(target_arch = "x86_64")]
            Method::Wide(lanes) => with_sums!(@ s::Wide<_>, lanes, $modulus, $sums, $kernel),
        }
    }};
    (@ $type:ty, $lanes:expr, $modulus:expr, $sums:ident, $kernel:expr) => {
        $crate::lanes::enter!($lanes, {
            let $sums = <$type>::new($lanes, $modulus);
            $kernel
        })
    };
}
pub(super) use with_sums;

/// A residue c with c/p as a fraction of two 52-bit limbs, the high one first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Constant {
    pub(super) value: u64,
    fraction: [u64; 2],
}

impl Constant {
    pub(super) fn new(value: u64, p: u64) -> Self {
        let (shifted, p) = (u128::from(value) << 52, u128::from(p));
        Self { value, fraction: [(shifted / p) as u64, (((shifted % p) << 52) / p) as u64] }
    }
}

/// Lane-wise sums of up to [`MAX_PRODUCTS`] products of residues.
pub(super) trait Sums: Copy {
    type Lanes: Lanes<Vector = Self::Vector>;
    type Vector: Vector;
    type Sum: Copy;

    const WIDTH: usize = Self::Lanes::WIDTH;

    /// How many rows of two sums fit in the registers; at most [`MAX_ROWS`].
    const ROWS: usize;

    /// How many residues a lane of a factor holds, 16 bits apart. Their products are all added up.
    const PACKED: usize = 1;

    /// How many times a product of matrices adds to a sum before it reduces it.
    const DEPTH: usize = MAX_PRODUCTS / 2;

    fn lanes(self) -> Self::Lanes;

    /// What the left factor of a product holds for these residues.
    #[inline(always)]
    fn left_factor(self, residues: Self::Vector) -> Self::Vector {
        residues
    }

    /// p in each lane.
    fn p(self) -> Self::Vector;

    fn zero(self) -> Self::Sum;

    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;

    fn reduce(self, sum: Self::Sum) -> Self::Vector;

    /// Adds `residues` to the first vector of `out`, or to as much of it as there is.
    #[inline(always)]
    fn add_residues(self, residues: Self::Vector, out: &mut [u64]) {
        add(self.lanes().load_partial(out), residues, self.p()).store_partial(out);
    }

    /// The same for the residue of `sum`.
    #[inline(always)]
    fn add_to(self, sum: Self::Sum, out: &mut [u64]) {
        self.add_residues(self.reduce(sum), out);
    }

    /// Σ limbs\[i] · weights\[i], for limbs below 2^52. [`Narrow`] does not have the room.
    #[inline(always)]
    fn weigh<const N: usize>(
        self,
        limbs: [Self::Vector; N],
        weights: &[Constant; N],
    ) -> Self::Vector {
        let mut sum = self.zero();
        for i in 0..N {
            sum = self.add_product(sum, limbs[i], self.lanes().splat(weights[i].value));
        }
        self.reduce(sum)
    }
}

/// a − b modulo p, for b up to p.
#[inline(always)]
pub(super) fn sub<V: Vector>(a: V, b: V, p: V) -> V {
    (a - b).add_where_less(p, a, b)
}

/// a + b modulo p.
#[inline(always)]
pub(super) fn add<V: Vector>(a: V, b: V, p: V) -> V {
    sub(a, p - b, p)
}

/// Any p, by the scalar multiplier. A sum has three words.
#[derive(Clone, Copy)]
pub(super) struct Scalar<'a>(&'a Modulus);

impl<'a> Scalar<'a> {
    #[inline(always)]
    pub(super) fn new(_: Portable, modulus: &'a Modulus) -> Self {
        Self(modulus)
    }
}

impl Sums for Scalar<'_> {
    type Lanes = Portable;
    type Vector = Wrapping<u64>;
    type Sum = (u128, u64);

    const ROWS: usize = 1;

    #[inline(always)]
    fn lanes(self) -> Portable {
        Portable
    }

    #[inline(always)]
    fn p(self) -> Self::Vector {
        Wrapping(self.0.p)
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn add_product(self, (low, high): Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(a.0) * u128::from(b.0));
        (low, high.wrapping_add(carry.into()))
    }

    #[inline(always)]
    fn reduce(self, (low, high): Self::Sum) -> Self::Vector {
        Wrapping(self.0.reduce_triple(low, high))
    }
}

/// p below 2^21, so that a sum stays below 2^51. One multiplication to a product.
#[derive(Clone, Copy)]
pub(super) struct Narrow<L: Lanes> {
    lanes: L,
    p: L::Vector,
    /// 1/p, as a fraction of 52 bits or as a double.
    reciprocal: L::Vector,
}

impl<L: Lanes> Narrow<L> {
    /// `reduce` takes any value below 2^51, for any p below 2^50.
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: &Modulus) -> Self {
        let fraction = modulus.limb_weights[0].fraction[0];
        let reciprocal = if L::HAS_MUL52 { fraction } else { (1.0 / modulus.p as f64).to_bits() };
        Self { lanes, p: lanes.splat(modulus.p), reciprocal: lanes.splat(reciprocal) }
    }
}

impl<L: Lanes> Sums for Narrow<L> {
    type Lanes = L;
    type Vector = L::Vector;
    type Sum = L::Vector;

    const ROWS: usize = 4;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn p(self) -> L::Vector {
        self.p
    }

    #[inline(always)]
    fn zero(self) -> L::Vector {
        self.lanes.splat(0)
    }

    #[inline(always)]
    fn add_product(self, sum: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
        sum + a.mul32(b)
    }

    #[inline(always)]
    fn reduce(self, sum: L::Vector) -> L::Vector {
        if !L::HAS_MUL52 {
            // As p is odd, the quotient is further from a tie than the roundings can move it.
            let (lanes, half) = (self.lanes, self.p.shr(1));
            let shifted = lanes.to_floats(sum - half);
            let quotient = lanes.round_product(shifted, self.reciprocal.as_floats());
            return lanes.to_integers(quotient.mul_sub_from(lanes.to_floats(self.p), shifted))
                + half;
        }
        let quotient = self.zero().add_high52(sum, self.reciprocal);
        (sum - self.zero().add_low52(quotient, self.p)).reduce_once(self.p)
    }
}

/// p below 2^50. A sum has the low and the high halves of the products: two multiplications each.
#[derive(Clone, Copy)]
pub(super) struct Medium<L: Lanes> {
    lanes: L,
    p: u64,
    weights: [Constant; 3],
}

impl<L: Lanes> Medium<L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: &Modulus) -> Self {
        Self { lanes, p: modulus.p, weights: modulus.limb_weights }
    }
}

impl<L: Lanes> Sums for Medium<L> {
    type Lanes = L;
    type Vector = L::Vector;
    type Sum = [L::Vector; 2];

    const ROWS: usize = L::WIDTH.div_ceil(2);

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn p(self) -> L::Vector {
        self.lanes.splat(self.p)
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [self.lanes.splat(0); 2]
    }

    #[inline(always)]
    fn add_product(self, [low, high]: Self::Sum, a: L::Vector, b: L::Vector) -> Self::Sum {
        [low.add_low52(a, b), high.add_high52(a, b)]
    }

    #[inline(always)]
    fn reduce(self, [mut low, mut high]: Self::Sum) -> L::Vector {
        let (lanes, [one, limb, two_limbs]) = (self.lanes, self.weights);
        let mask = lanes.splat(LOW_52);
        high = high + low.shr(52);
        if self.p >> 46 != 0 {
            // The high half may be longer than a limb. Folding its top in leaves it no longer than
            // 2^52 + 2^5, and folding again, when what stays is small, ends that.
            for _ in 0..2 {
                let rest = [low & mask, high & mask];
                [low, high] = self.add_product(rest, high.shr(52), lanes.splat(two_limbs.value));
                high = high + low.shr(52);
            }
        }
        // The quotient falls short by less than two for each limb.
        let quotient = (lanes.splat(0).add_high52(low, lanes.splat(one.fraction[0])))
            .add_high52(high, lanes.splat(limb.fraction[0]));
        let remainder = (low.add_low52(high, lanes.splat(limb.value)))
            .add_low52(quotient, lanes.splat(self.p.wrapping_neg()));
        (remainder & mask).reduce_once(lanes.splat(2 * self.p)).reduce_once(self.p())
    }
}

/// Any p, in five multiplications of 52 bits where the whole product would take seven.
///
/// Four give the sum modulo 2^104. The fifth, of the top 52 bits of each factor, gives its quotient
/// by 2^76, short by less than three for each product. The overlap of 28 bits settles the shortfall.
#[derive(Clone, Copy)]
pub(super) struct Wide<'a, L> {
    lanes: L,
    modulus: &'a Modulus,
}

impl<'a, L: Lanes> Wide<'a, L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: &'a Modulus) -> Self {
        Self { lanes, modulus }
    }
}

impl<L: Lanes> Sums for Wide<'_, L> {
    type Lanes = L;
    type Vector = L::Vector;
    type Sum = [L::Vector; 3];

    const ROWS: usize = 3;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn p(self) -> L::Vector {
        self.lanes.splat(self.modulus.p)
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [self.lanes.splat(0); 3]
    }

    #[inline(always)]
    fn add_product(self, [low, middle, top]: Self::Sum, a: L::Vector, b: L::Vector) -> Self::Sum {
        [
            low.add_low52(a, b),
            middle.add_high52(a, b).add_low52(a, b.shr(52)).add_low52(a.shr(52), b),
            top.add_high52(a.shr(12), b.shr(12)),
        ]
    }

    #[inline(always)]
    fn reduce(self, [low, middle, top]: Self::Sum) -> L::Vector {
        let mask = self.lanes.splat(LOW_52);
        let middle = (middle + low.shr(52)) & mask;
        // Rounding `top` to the nearest value with the right 28 low bits.
        let top = (top + self.lanes.splat(1 << 27) - middle.shr(24)).shr(28);
        self.weigh([low & mask, middle, top], &self.modulus.limb_weights)
    }

    #[inline(always)]
    fn weigh<const N: usize>(self, limbs: [L::Vector; N], weights: &[Constant; N]) -> L::Vector {
        let (lanes, zero) = (self.lanes, self.lanes.splat(0));
        // The sum modulo 2^64, and its quotient by p to 52 bits after the point, a little short.
        let (mut sum, mut whole, mut fraction) = (zero, zero, zero);
        for i in 0..N {
            let (high, low) =
                (lanes.splat(weights[i].fraction[0]), lanes.splat(weights[i].fraction[1]));
            sum = sum + limbs[i].mul64(lanes.splat(weights[i].value));
            whole = whole.add_high52(limbs[i], high);
            fraction = fraction + zero.add_low52(limbs[i], high).add_high52(limbs[i], low);
        }
        let remainder = sum - (whole + fraction.shr(52)).mul64(self.p());
        // That reaches p only if the fraction is near one, and then a word holds remainder − p, signed.
        let reaches_p = (self.p() - lanes.splat(1) - remainder) & fraction.shl(12);
        remainder.add_where_less(zero - self.p(), lanes.splat(u64::MAX >> 1), reaches_p)
    }
}
