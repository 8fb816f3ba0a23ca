//! The cost model: what steps cost, and where one route overtakes another.
//!
//! **The unit is one product modulo the polynomial at hand.** Crossovers are lengths in coefficients,
//! or sizes in bits. The figures here follow from counting transforms, so they hold on every machine.
//! Those that depend on the back end are measured, and come in through a field's [`Tuning`].
//! A cost may steer the route, never the result.

mod composition;
mod estimates;

pub(crate) use composition::{APPROXIMANT_DEGREE, CompositionCosts, Layout, RelationLayout};
pub use estimates::Costs;

use crate::parallel::Threads;
use crate::{Bulk, QuotientRing};

/// A square.
pub const SQUARE: f64 = 0.85;
/// The reduction of a product by a dense modulus.
pub const REDUCTION: f64 = 0.6;
/// The same by a sparse one.
pub const SHIFTS: f64 = 0.3;
/// The transform of a residue, as a factor of whole products.
pub const TRANSFORM: f64 = 0.17;
/// The next power of a residue that has been prepared as a factor.
pub const NEXT_POWER: f64 = 0.55;
/// Transforming a sum of products back, and reducing it.
pub const REDUCED_SUM: f64 = 0.67;
/// One more term in such a sum, if the field has transforms.
pub const POINTWISE: f64 = 0.05;
/// The same if it has none.
pub const PLAIN_TERM: f64 = 0.4;
/// Raising each coefficient of a residue to the power p.
pub const CONJUGATION: f64 = 0.1;

/// A modulus with more terms than this is reduced by transforms.
pub const SPARSE_TERMS: usize = 16;
/// A sparse reduction in shorter blocks costs more in calls than in arithmetic.
pub(crate) const SPARSE_BLOCK_BITS: usize = 64 * 48;
/// A field with no products of its own uses Karatsuba's from this length on.
pub(crate) const KARATSUBA_LEN: usize = 24;
/// Fewer squares in a row do not pay for Montgomery's form.
pub(crate) const MONTGOMERY_SQUARES: u64 = 32;
/// With fewer rows on either side, preparing a matrix does not pay.
pub(crate) const MATRIX_ROWS: usize = 8;
/// Up to this many coefficients, Horner's rule beats a table of powers.
pub const HORNER_LEN: usize = 10;
/// Up to this many coefficients, Newton's identities are solved one by one.
pub(crate) const IDENTITIES_LEN: usize = 32;
/// Up to this many points share a leaf of a product tree, where they are treated one by one.
pub(crate) const LEAF_POINTS: usize = 16;
/// Up to this many coefficients or points, a table of the points' powers beats their product tree.
pub const VANDERMONDE_LEN: usize = 512;

/// The memory budget of one table of residues.
pub const TABLE_BITS: u64 = 8 * (160 << 20);
/// That of a square matrix.
pub const MATRIX_BITS: u64 = 1 << 32;
/// Runs of products that cannot be stopped cover about this many bits, which takes milliseconds.
pub(crate) const UNCHECKED_BITS: u64 = 1 << 21;

/// The least size of an operand at which a kind of job is spread over threads.
#[derive(Clone, Copy, Debug)]
pub enum Job {
    /// Rows of an elimination.
    Elimination = 1 << 12,
    /// Independent runs of products or gcds.
    Products = 1 << 14,
    /// Single transforms.
    Transforms = 1 << 17,
}

impl Job {
    /// The threads for such a job on operands of `len` coefficients.
    pub fn threads(self, field: &impl Bulk, len: usize) -> Threads {
        // A bit is dearer in a product than its share of a word suggests.
        let least = if matches!(self, Self::Products) { 4 } else { 1 };
        Threads::when(len as u64 * field.tuning().coefficient_bits.max(least) as u64 >= self as u64)
    }
}

/// How many threads one composition can count on. Sparse moduli come from searches, whose threads are
/// busy anyway.
fn usable_threads<F: Bulk>(ring: &QuotientRing<F>) -> usize {
    if ring.is_sparse() { 1 } else { ring.threads().count().min(4) }
}

/// A field's crossovers and relative costs on this back end.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Newton division is used when divisor and quotient both are longer than this.
    pub newton_division: usize,
    /// The half-gcd recursion hands drops in degree up to this to [`Bulk::euclid`].
    pub half_gcd: usize,
    /// The same when no matrix is wanted.
    pub plain_gcd: usize,
    /// Whether [`Bulk::square`] takes linear time.
    pub linear_square: bool,
    /// The degree at which the matrix product of a composition costs one product.
    pub matrix_speedup: usize,
    /// What finding the relations of a composition costs, for each of them.
    pub relation_price: usize,
    /// The storage of a coefficient.
    pub coefficient_bits: usize,
}

impl Tuning {
    /// Crossovers that suit a field with no kernels of its own.
    pub const fn plain(coefficient_bits: usize) -> Self {
        Self {
            newton_division: 32,
            half_gcd: 32,
            plain_gcd: 128,
            linear_square: false,
            matrix_speedup: 200,
            relation_price: 50,
            coefficient_bits,
        }
    }

    /// How many sequences of `len` coefficients fit in `bits`.
    pub fn rows_within(&self, bits: u64, len: usize) -> usize {
        let rows = bits / (len as u64 * self.coefficient_bits as u64).max(1);
        usize::try_from(rows).unwrap_or(usize::MAX)
    }
}
