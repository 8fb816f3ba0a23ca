//! Sums of products that are reduced modulo p only once, in the cheapest way for the size of p.
//!
//! The other kernels are written once against [`Sums`].

mod halves;
mod medium;
mod narrow;
mod scalar;
mod wide;

pub(super) use self::{halves::Halves, medium::Medium, narrow::Narrow, scalar::Scalar, wide::Wide};
use crate::Backend;
use crate::simd::{Lanes, Vector, with_lanes};

/// The most products in one sum.
pub(super) const MAX_PRODUCTS: usize = 512;

/// The most rows in a tile of sums.
pub(super) const MAX_ROWS: usize = 4;

/// The implementation of [`Sums`] for a prime and a back end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Scalar,
    Narrow,
    Halves,
    Medium,
    Wide,
}

impl Method {
    pub(super) fn new(backend: Backend, p: u64) -> Self {
        match p.ilog2() {
            ..21 => Self::Narrow,
            21..32 if !with_lanes!(backend, lanes => has_mul52(lanes)) => Self::Halves,
            _ => Self::for_limbs(backend, p),
        }
    }

    /// The best method whose factors may have 52 bits.
    pub(super) fn for_limbs(backend: Backend, p: u64) -> Self {
        match (with_lanes!(backend, lanes => lanes.width()), p.ilog2()) {
            (4.., ..50) => Self::Medium,
            (8.., _) => Self::Wide,
            _ => Self::Scalar,
        }
    }
}

fn has_mul52<L: Lanes>(_: L) -> bool {
    L::HAS_MUL52
}

/// `with_sums!(modulus, |sums| kernel)` runs a generic kernel with the modulus's method.
macro_rules! with_sums {
    // The tokens for which `Method::new` may choose each method.
    (Scalar, $($rest:tt)+) => { $crate::word::sums::with_sums!([] [Portable] $($rest)+) };
    (Narrow, $($rest:tt)+) => {
        $crate::word::sums::with_sums!(["x86_64": Avx512, Avx2; "aarch64": Neon] [Baseline] $($rest)+)
    };
    (Halves, $($rest:tt)+) => {
        $crate::word::sums::with_sums!(["x86_64": Avx2; "aarch64": Neon] [Baseline] $($rest)+)
    };
    (Medium, $($rest:tt)+) => { $crate::word::sums::with_sums!(["x86_64": Avx512, Avx2] [] $($rest)+) };
    (Wide, $($rest:tt)+) => { $crate::word::sums::with_sums!(["x86_64": Avx512] [] $($rest)+) };
    ($tokens:tt $fallback:tt $type:ty, $modulus:expr, |$sums:ident| $kernel:expr) => {
        $crate::simd::dispatch!($tokens $fallback $modulus.backend, |lanes| {
            let $sums = <$type>::new(lanes, $modulus);
            $kernel
        })
    };
    ($modulus:expr, |$sums:ident| $kernel:expr) => {{
        use $crate::word::sums::{self as s, Method, with_sums};
        match $modulus.method {
            Method::Scalar => with_sums!(Scalar, s::Scalar, $modulus, |$sums| $kernel),
            Method::Narrow => with_sums!(Narrow, s::Narrow<_>, $modulus, |$sums| $kernel),
            Method::Halves => with_sums!(Halves, s::Halves<_>, $modulus, |$sums| $kernel),
            Method::Medium => with_sums!(Medium, s::Medium<_>, $modulus, |$sums| $kernel),
            Method::Wide => with_sums!(Wide, s::Wide<_>, $modulus, |$sums| $kernel),
        }
    }};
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
    /// If there are several, those of a left factor are centred.
    const PACKED: usize = 1;

    /// How many times a product of matrices adds to a sum before it reduces it.
    const DEPTH: usize = MAX_PRODUCTS / 2;

    fn lanes(self) -> Self::Lanes;

    /// p in each lane.
    fn p(self) -> Self::Vector;

    fn zero(self) -> Self::Sum;

    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;

    /// A factor for [`Self::add_product`], in every lane.
    #[inline(always)]
    fn factor(self, word: u64) -> Self::Vector {
        self.lanes().splat(word)
    }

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

    /// Σ limbs\[i] · weights\[i], for limbs below 2^52. [`Narrow`] and [`Halves`] do not have the room.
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
