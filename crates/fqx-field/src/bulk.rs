//! The sealed hooks on coefficient sequences, against which every algorithm is written once.

use std::any::Any;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use rand_core::Rng;

use crate::seq::{self, Transition};
use crate::{Field, FiniteField, Work};

/// A field that polynomials can be over: [`Gf`](crate::Gf), or any [`Field`] in an
/// [`Adapter`](crate::Adapter). This trait is sealed.
pub trait BaseField: Field + Bulk {}
impl<F: Bulk> BaseField for F {}

/// A finite [`BaseField`], over which polynomials can be tested and factored. This trait is sealed.
pub trait FiniteBaseField: BaseField + FiniteField {}
impl<F: Bulk + FiniteField> FiniteBaseField for F {}

pub(crate) mod private {
    pub trait Sealed {}
}

/// Coefficients in ascending order, stored as the field chooses. Leading zeros are allowed.
pub trait Sequence: Clone + Default + Eq + Hash + Debug + Send + Sync + 'static {
    /// The number of coefficients.
    fn len(&self) -> usize;

    /// Whether there are none.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// Operations on whole sequences. A sequence reads as zero beyond its end.
#[doc(hidden)]
pub trait Bulk: Field + private::Sealed {
    type Seq: Sequence;

    fn coefficient(&self, a: &Self::Seq, index: usize) -> Self::Elem;
    /// Grows `a` if `index` is beyond its end.
    fn set_coefficient(&self, a: &mut Self::Seq, index: usize, value: &Self::Elem);
    fn is_zero_at(&self, a: &Self::Seq, index: usize) -> bool;
    /// Truncates, or pads with zeros.
    fn resize(&self, a: &mut Self::Seq, len: usize);
    /// Drops leading zeros.
    fn trim(&self, a: &mut Self::Seq);
    /// Exactly `range.len()` coefficients.
    fn slice(&self, a: &Self::Seq, range: Range<usize>) -> Self::Seq;
    /// The first `len` coefficients, last first.
    fn reversed(&self, a: &Self::Seq, len: usize) -> Self::Seq;
    /// `len` coefficients, the i-th being `a[source(i)]`; `usize::MAX` gives zero.
    fn gather(&self, a: &Self::Seq, len: usize, source: impl FnMut(usize) -> usize) -> Self::Seq;

    /// `sum += x^offset · b`, growing `sum` as needed.
    fn add_at(&self, sum: &mut Self::Seq, offset: usize, b: &Self::Seq);
    /// `sum −= x^offset · b`, growing `sum` as needed.
    fn sub_at(&self, sum: &mut Self::Seq, offset: usize, b: &Self::Seq);
    /// `sum += c · x^offset · b`, growing `sum` as needed.
    fn axpy(&self, sum: &mut Self::Seq, offset: usize, c: &Self::Elem, b: &Self::Seq);
    fn scale(&self, a: &mut Self::Seq, c: &Self::Elem);
    fn negate(&self, a: &mut Self::Seq);
    fn dot(&self, a: &Self::Seq, b: &Self::Seq) -> Self::Elem;

    /// The `a.len() + b.len() − 1` coefficients of a·b; none if either is empty.
    fn product(&self, a: &Self::Seq, b: &Self::Seq) -> Self::Seq;
    fn tuning(&self) -> Tuning;

    fn zeros(&self, len: usize) -> Self::Seq {
        let mut zeros = Self::Seq::default();
        self.resize(&mut zeros, len);
        zeros
    }

    fn random_seq<R: Rng + ?Sized>(&self, len: usize, rng: &mut R) -> Self::Seq
    where
        Self: FiniteField,
    {
        seq::collect(self, (0..len).map(|_| self.random(rng)))
    }

    fn square(&self, a: &Self::Seq) -> Self::Seq {
        self.product(a, a)
    }

    /// a(x^stride), over a field of odd order.
    fn spread(&self, a: &Self::Seq, stride: usize) -> Self::Seq {
        let source = |i: usize| if i.is_multiple_of(stride) { i / stride } else { usize::MAX };
        self.gather(a, (a.len() * stride + 1).saturating_sub(stride), source)
    }

    /// The `a.len() − 1` coefficients of the derivative.
    fn derivative(&self, a: &Self::Seq) -> Self::Seq {
        seq::plain::derivative(self, a)
    }

    fn convolver(&self, _shape: Shape) -> Arc<dyn Convolver<Self::Seq>> {
        Arc::new(seq::plain::Products(self.clone()))
    }

    /// Prepares `rows`, each of at most `columns` coefficients, as the right factor of products.
    fn matrix(&self, rows: Vec<Self::Seq>, columns: usize) -> Box<dyn Matrix<Self::Seq>> {
        Box::new(seq::plain::Rows::new(self, rows, columns))
    }

    /// The `columns` columns of a matrix, each of `rows.len()` coefficients.
    fn transpose(&self, rows: &[Self::Seq], columns: usize) -> Vec<Self::Seq> {
        seq::plain::transpose(self, rows, columns)
    }

    /// For each of `left`, its dot products with all of `right`. None is longer than `len`.
    fn dots(&self, left: &[Self::Seq], right: &[Self::Seq], len: usize) -> Vec<Self::Seq> {
        seq::plain::dots(self, left, right, len)
    }

    /// Schoolbook division of trimmed `a` by trimmed, nonzero `b`. Leaves the trimmed remainder in
    /// `a` and returns the quotient.
    fn long_division(&self, a: &mut Self::Seq, b: &Self::Seq) -> Self::Seq {
        seq::plain::long_division(self, a, b)
    }

    /// Euclid's steps (a, b) → (b, a mod b) on trimmed sequences with `a.len() ≥ b.len()`, until
    /// `b.len() ≤ stop`. Returns their matrix if `track` is set. Each of the two results may be
    /// scaled by a nonzero constant, together with its row.
    fn euclid(
        &self,
        a: &mut Self::Seq,
        b: &mut Self::Seq,
        stop: usize,
        track: bool,
    ) -> Option<Transition<Self::Seq>> {
        seq::plain::euclid(self, a, b, stop, track)
    }

    /// The monic least recurrence of `terms`, where the field has a quicker way than half-gcd.
    fn short_recurrence(&self, _terms: &Self::Seq) -> Option<Self::Seq> {
        None
    }

    /// Arithmetic modulo monic `f`, where the field has a quicker way than the general one.
    fn reducer(&self, _f: &Self::Seq) -> Option<Arc<dyn Reducer<Self::Seq>>> {
        None
    }

    /// Adds to the count of the field's meter, if it has one.
    fn record(&self, _work: Work, _amount: usize) {}

    /// An equal handle with a reference count of its own, for a thread that clones it often.
    fn fork(&self) -> Self {
        self.clone()
    }
}

/// A field's crossovers and relative costs. They may steer the route, never the result.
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
    /// How many multiply-adds of a matrix product take as long as one coefficient of a product
    /// modulo a polynomial of degree about 1,000.
    pub matrix_speedup: usize,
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
            coefficient_bits,
        }
    }
}

/// What a [`Convolver`] must be able to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// Products may wrap around modulo x^N − 1 for any N of at least this.
    pub period: usize,
    /// The most coefficients in the first factor of a pair; at most `period`.
    pub left: usize,
    /// The most coefficients in the second factor of a pair; at most `period`.
    pub right: usize,
    /// The most pairs in one sum.
    pub terms: usize,
}

impl Shape {
    /// Sums of `terms` whole products.
    pub fn whole(left: usize, right: usize, terms: usize) -> Self {
        let (left, right) = (left.max(1), right.max(1));
        Self { period: left + right - 1, left, right, terms }
    }
}

/// A sequence in the form in which its [`Convolver`] multiplies it.
#[derive(Debug)]
pub struct Spectrum(Box<dyn Any + Send + Sync>);

impl Spectrum {
    pub(crate) fn new(form: impl Any + Send + Sync) -> Self {
        Self(Box::new(form))
    }

    pub(crate) fn form<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect("a spectrum goes back to the convolver that made it")
    }
}

/// Sums of products of operands that are transformed once and used often.
pub trait Convolver<S>: Send + Sync {
    /// The N for which results are modulo x^N − 1, or `None` if they do not wrap around.
    fn period(&self) -> Option<usize>;

    /// Transforms `a`, which may be empty, for either side of a pair.
    fn forward(&self, a: &S) -> Spectrum;

    /// Exactly the coefficients `range` of Σ aᵢ·bᵢ. There is at least one pair, and the range ends
    /// within the shape's period.
    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> S;

    /// For the shape (2n, n, n + 1, terms): a convolver with a period of at least n, or none, for
    /// ranges within n. It also accepts this one's spectra of up to n coefficients, and its own
    /// operands are no longer than its period. It may be `self`.
    fn halved(self: Arc<Self>) -> Arc<dyn Convolver<S>>;

    /// As [`Self::halved`], with the same period N, but modulo x^N + 1, and for all of this one's
    /// spectra. Where this exists, both halves give ranges within N.
    fn negacyclic(&self) -> Option<Arc<dyn Convolver<S>>> {
        None
    }
}

/// The prepared right factor of matrix products.
pub trait Matrix<S>: Send + Sync {
    /// The product of each row vector with the matrix, with exactly as many coefficients as the
    /// matrix has columns. A vector may be shorter than the matrix is high.
    fn multiply(&self, vectors: &[S]) -> Vec<S>;
}

/// A field's own arithmetic modulo a fixed f of degree n.
///
/// Operands have at most n coefficients. So have results, which may have leading zeros.
pub trait Reducer<S>: Send + Sync {
    /// `a mod f`, for `a` of at most 2n coefficients.
    fn reduce(&self, a: S) -> S;

    /// `a·b mod f`.
    fn mul(&self, a: &S, b: &S) -> S;

    /// `a^(2^times) mod f`, for `times ≥ 1`.
    fn square_repeatedly(&self, a: &S, times: usize) -> S;

    /// From `power` = x^(exponent >> bits), x^exponent, where there is a quicker way than step by step.
    fn extend_power_of_x(&self, _power: &S, _exponent: &BigUint, _bits: u64) -> Option<S> {
        None
    }

    /// About how many squares take as long as one product.
    fn squares_per_product(&self) -> usize {
        1
    }

    /// The dot products of `form` with a⁰, …, a^(count − 1), where there is a quicker way than baby
    /// and giant steps.
    fn project_powers(&self, _form: &S, _a: &S, _count: usize) -> Option<S> {
        None
    }
}
