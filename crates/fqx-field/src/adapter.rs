//! Polynomial arithmetic for a field that only has scalar operations.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use num_bigint::BigUint;
use rand_core::Rng;

use crate::bulk::{Bulk, Sequence, Tuning, private::Sealed};
use crate::{Field, FiniteField, seq};

/// Makes any [`Field`] a [`BaseField`](crate::BaseField), with `Vec` storage and Karatsuba products.
///
/// ```
/// use fqx_field::{Adapter, BaseField, Field};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Parity;
///
/// impl Field for Parity {
///     type Elem = u8;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add(&self, a: &u8, b: &u8) -> u8 { a ^ b }
///     fn neg(&self, a: &u8) -> u8 { *a }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a & b }
///     fn inverse(&self, a: &u8) -> Option<u8> { (*a == 1).then_some(1) }
/// }
///
/// fn seven<F: BaseField>(field: &F) -> F::Elem {
///     field.integer(7)
/// }
/// assert_eq!(seven(&Adapter::new(Parity)), 1);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Adapter<F>(F);

impl<F: Field> Adapter<F> {
    /// Wraps `field`.
    pub fn new(field: F) -> Self {
        Self(field)
    }

    /// The wrapped field.
    pub fn inner(&self) -> &F {
        &self.0
    }

    fn combine(
        &self,
        sum: &mut Vec<F::Elem>,
        offset: usize,
        b: &[F::Elem],
        operation: impl Fn(&F::Elem, &F::Elem) -> F::Elem,
    ) {
        if sum.len() < offset + b.len() {
            sum.resize(offset + b.len(), self.zero());
        }
        for (sum, b) in sum[offset..].iter_mut().zip(b) {
            *sum = operation(sum, b);
        }
    }
}

impl<F: Field> Field for Adapter<F> {
    type Elem = F::Elem;

    fn zero(&self) -> F::Elem {
        self.0.zero()
    }
    fn one(&self) -> F::Elem {
        self.0.one()
    }
    fn add(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.add(a, b)
    }
    fn sub(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.sub(a, b)
    }
    fn neg(&self, a: &F::Elem) -> F::Elem {
        self.0.neg(a)
    }
    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.mul(a, b)
    }
    fn inverse(&self, a: &F::Elem) -> Option<F::Elem> {
        self.0.inverse(a)
    }
    fn is_zero(&self, a: &F::Elem) -> bool {
        self.0.is_zero(a)
    }
    fn integer(&self, n: i64) -> F::Elem {
        self.0.integer(n)
    }
    fn pow(&self, a: &F::Elem, exponent: &BigUint) -> F::Elem {
        self.0.pow(a, exponent)
    }
}

impl<F: FiniteField> FiniteField for Adapter<F> {
    fn characteristic(&self) -> &BigUint {
        self.0.characteristic()
    }
    fn degree(&self) -> usize {
        self.0.degree()
    }
    fn order(&self) -> &BigUint {
        self.0.order()
    }
    fn number(&self, a: &F::Elem) -> BigUint {
        self.0.number(a)
    }
    fn numbered(&self, number: &BigUint) -> Option<F::Elem> {
        self.0.numbered(number)
    }
    fn compare(&self, a: &F::Elem, b: &F::Elem) -> Ordering {
        self.0.compare(a, b)
    }
    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> F::Elem {
        self.0.random(rng)
    }
    fn frobenius(&self, a: &F::Elem) -> F::Elem {
        self.0.frobenius(a)
    }
}

impl<E: Clone + Eq + Hash + Debug + Send + Sync + 'static> Sequence for Vec<E> {
    fn len(&self) -> usize {
        self.len()
    }
}

impl<F: Field> Sealed for Adapter<F> {}

impl<F: Field> Bulk for Adapter<F> {
    type Seq = Vec<F::Elem>;

    fn coefficient(&self, a: &Self::Seq, index: usize) -> F::Elem {
        a.get(index).cloned().unwrap_or_else(|| self.zero())
    }

    fn set_coefficient(&self, a: &mut Self::Seq, index: usize, value: &F::Elem) {
        self.combine(a, index, std::slice::from_ref(value), |_, value| value.clone());
    }

    fn is_zero_at(&self, a: &Self::Seq, index: usize) -> bool {
        a.get(index).is_none_or(|c| self.is_zero(c))
    }

    fn resize(&self, a: &mut Self::Seq, len: usize) {
        a.resize(len, self.zero());
    }

    fn trim(&self, a: &mut Self::Seq) {
        while a.pop_if(|c| self.is_zero(c)).is_some() {}
    }

    fn slice(&self, a: &Self::Seq, range: Range<usize>) -> Self::Seq {
        range.map(|i| self.coefficient(a, i)).collect()
    }

    fn reversed(&self, a: &Self::Seq, len: usize) -> Self::Seq {
        self.gather(a, len, |i| len - 1 - i)
    }

    fn gather(&self, a: &Self::Seq, len: usize, source: impl FnMut(usize) -> usize) -> Self::Seq {
        (0..len).map(source).map(|i| self.coefficient(a, i)).collect()
    }

    fn add_at(&self, sum: &mut Self::Seq, offset: usize, b: &Self::Seq) {
        self.combine(sum, offset, b, |sum, b| self.add(sum, b));
    }

    fn sub_at(&self, sum: &mut Self::Seq, offset: usize, b: &Self::Seq) {
        self.combine(sum, offset, b, |sum, b| self.sub(sum, b));
    }

    fn axpy(&self, sum: &mut Self::Seq, offset: usize, c: &F::Elem, b: &Self::Seq) {
        self.combine(sum, offset, b, |sum, b| self.add(sum, &self.mul(c, b)));
    }

    fn scale(&self, a: &mut Self::Seq, c: &F::Elem) {
        a.iter_mut().for_each(|a| *a = self.mul(a, c));
    }

    fn negate(&self, a: &mut Self::Seq) {
        a.iter_mut().for_each(|a| *a = self.neg(a));
    }

    fn dot(&self, a: &Self::Seq, b: &Self::Seq) -> F::Elem {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    fn product(&self, a: &Self::Seq, b: &Self::Seq) -> Self::Seq {
        seq::plain::karatsuba(self, a, b)
    }

    fn tuning(&self) -> Tuning {
        Tuning::plain(8 * size_of::<F::Elem>().max(1))
    }
}
