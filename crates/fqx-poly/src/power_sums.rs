//! Between a polynomial and the power sums of its roots, in O(M(n)) operations each way.
//!
//! The reciprocal h of a monic polynomial satisfies h′ = −h·(s₁ + s₂x + …), which is Newton's
//! identities. Newton's iteration solves it where 1, …, n are units.

use fqx_field::hooks::Sequence;
use fqx_field::{BaseField, Field, seq};

use crate::{Error, Poly};

/// Up to this many coefficients are found one by one.
const SHORT: usize = 32;

impl<F: BaseField> Poly<F> {
    /// The sums s₀, s₁, … of the 0th, 1st, … powers of the roots: `count` of them.
    pub fn power_sums(&self, count: usize) -> Vec<F::Elem> {
        seq::elements(self.field(), &self.power_sum_seq(count)).collect()
    }

    /// The monic polynomial of degree n whose roots have the power sums `sums` = s₁, …, sₙ.
    ///
    /// ```
    /// # use {fqx_field::Gf, fqx_poly::Poly};
    /// let f = Poly::from_integers(&Gf::prime(101u8)?, [5, 0, 7, 1]);
    /// assert_eq!(Poly::from_power_sums(f.field(), &f.power_sums(4)[1..])?, f);
    /// # Ok::<(), fqx_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the characteristic is at most n, for then they do not determine it.
    pub fn from_power_sums(field: &F, sums: &[F::Elem]) -> Result<Self, Error> {
        let identities =
            NewtonIdentities::new(field, sums.len()).ok_or(Error::SmallCharacteristic)?;
        let sums = seq::collect(field, std::iter::once(field.zero()).chain(sums.iter().cloned()));
        Ok(identities.solve(&sums))
    }

    pub(crate) fn power_sum_seq(&self, count: usize) -> F::Seq {
        if self.is_constant() || count == 0 {
            return self.field().zeros(count);
        }
        seq::power_sums(self.field(), self.seq(), count)
    }
}

/// What it takes to recover polynomials of bounded degree from their power sums.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct NewtonIdentities<F: BaseField> {
    field: F,
    /// −1/1, −1/2, ….
    reciprocals: F::Seq,
}

impl<F: BaseField> NewtonIdentities<F> {
    /// For degrees up to `degree`; `None` if the characteristic is not above it.
    pub fn new(field: &F, degree: usize) -> Option<Self> {
        let integers = (1..degree + 1).map(|i| field.integer(-(i as i64)));
        Some(Self { field: field.clone(), reciprocals: inverses(field, integers)? })
    }

    /// The monic polynomial of degree n with the power `sums` s₀, …, sₙ, of which s₀ is not read.
    pub fn solve(&self, sums: &F::Seq) -> Poly<F> {
        let field = &self.field;
        let reciprocal = self.series(&seq::upper(field, sums, 1), sums.len());
        Poly::from_seq(field, field.reversed(&reciprocal, sums.len()))
    }

    /// `len` coefficients of the h with h(0) = 1 and h′ = −h·s.
    fn series(&self, s: &F::Seq, len: usize) -> F::Seq {
        let field = &self.field;
        let divided =
            |c: &F::Elem, i: usize| field.mul(c, &field.coefficient(&self.reciprocals, i - 1));
        if len <= SHORT {
            let mut h = seq::monomial(field, 0);
            for i in 1..len {
                let sum = field.dot(&h, &field.reversed(s, i));
                field.set_coefficient(&mut h, i, &divided(&sum, i));
            }
            return h;
        }
        // If h′ + h·s = x^(half−1)·e, the next coefficients are those of −h·∫x^(half−1)·e/h.
        let (half, rest) = (len.div_ceil(2), len / 2);
        let mut h = self.series(s, half);
        let error = seq::partial_product(field, &h, s, half - 1..len - 1);
        let ratio =
            seq::partial_product(field, &error, &seq::series_inverse(field, &h, rest), 0..rest);
        let integral = seq::elements(field, &ratio).enumerate().map(|(i, c)| divided(&c, half + i));
        let next = seq::partial_product(field, &h, &seq::collect(field, integral), 0..rest);
        field.add_at(&mut h, half, &next);
        h
    }
}

/// The inverses of `values` by one inversion; `None` if one is zero.
pub(crate) fn inverses<F: BaseField>(
    field: &F,
    values: impl DoubleEndedIterator<Item = <F as Field>::Elem> + ExactSizeIterator + Clone,
) -> Option<F::Seq> {
    let (mut result, mut product) = (field.zeros(values.len()), field.one());
    for (i, value) in values.clone().enumerate() {
        field.set_coefficient(&mut result, i, &product);
        product = Some(field.mul(&product, &value)).filter(|product| !field.is_zero(product))?;
    }
    let mut inverse = field.inverse(&product)?;
    for (i, value) in values.enumerate().rev() {
        let reciprocal = field.mul(&field.coefficient(&result, i), &inverse);
        field.set_coefficient(&mut result, i, &reciprocal);
        inverse = field.mul(&inverse, &value);
    }
    Some(result)
}
