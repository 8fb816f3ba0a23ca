//! Products of short forms in O(M(n)) operations, however many terms a period has.
//!
//! Lifted to the integers, a product has coefficients below ℓp², so it can be taken modulo a prime
//! P ≡ 1 (mod ℓ) above that. There the periods are numbers, and the values of a form at the ℓ-th roots of
//! unity are one correlation of length n with them. The same map, divided by ℓ, leads back.

use std::sync::Arc;

use fqx_field::{Element, Field, FiniteField, Gf, Stopped, Work};
use fqx_kernel::Backend;
use fqx_kernel::word::Modulus;
use fqx_seq::control::checkpoint;
use fqx_seq::hooks::{Convolver, Shape, Spectrum};
use fqx_seq::{self as seq, Buffer, Bulk, Words};
use num_bigint::BigUint;

use super::cosets::Cosets;

/// The most powers of a ratio whose values are kept.
const MOST_KEPT: usize = 8;

pub(super) struct Products<'a> {
    field: &'a Gf,
    /// GF(P).
    wide: Gf,
    n: usize,
    k: usize,
    convolver: Arc<dyn Convolver<Words>>,
    /// The periods modulo P, twice over.
    periods: Spectrum,
    ones: Words,
}

/// About the bits of P.
pub(super) fn wide_bits(field: &Gf, conductor: u64) -> u64 {
    (field.order().pow(2) * conductor).bits()
}

/// How many powers of the ratio are kept for a progression of `count` terms.
fn kept(count: usize) -> usize {
    (count / 2).isqrt().clamp(1, MOST_KEPT)
}

/// About how many correlations [`Products::progression`] takes.
pub(super) fn correlations(spacing: usize, count: usize) -> usize {
    count + count / kept(count) + 2 * kept(count) + 3 * spacing.ilog2() as usize
}

impl<'a> Products<'a> {
    pub(super) fn new(field: &'a Gf, cosets: &Cosets) -> Result<Self, Stopped> {
        let (n, l) = (cosets.n, cosets.places.len());
        let mut candidate = (field.order() - 1u8).pow(2) * l + 1u8;
        let wide = loop {
            checkpoint()?;
            match Gf::prime(&candidate) {
                Ok(wide) => break wide,
                Err(_) => candidate += l,
            }
        };
        let mut periods = periods(&wide, cosets)?;
        let again = seq::lower(&wide, &periods, n - 1);
        wide.add_at(&mut periods, n, &again);
        let shape = Shape { period: 2 * n - 1, left: n, right: 2 * n - 1, terms: 1 };
        let (convolver, ones) = (wide.convolver(shape), seq::collect(&wide, vec![wide.one(); n]));
        Ok(Self { field, n, k: l / n, periods: convolver.forward(&periods), convolver, ones, wide })
    }

    /// The `count` forms `start`·η^(i·`spacing`), from i = 1 on.
    ///
    /// The values of a few powers of the ratio are kept, so that most terms take one correlation, not two.
    pub(super) fn progression(
        &self,
        start: &Words,
        spacing: usize,
        count: usize,
    ) -> Result<impl Iterator<Item = Result<Words, Stopped>>, Stopped> {
        let times = |a: &Words, b: &Words| Ok::<_, Stopped>(self.values(&self.product(a, b)?));
        let period = self.values(&seq::monomial(self.field, 0));
        let ratio = (0..spacing.ilog2()).rev().try_fold(period.clone(), |half, bit| {
            let square = times(&half, &half)?;
            if spacing >> bit & 1 == 1 { times(&square, &period) } else { Ok(square) }
        })?;
        let mut ratios = vec![ratio];
        while ratios.len() < kept(count) {
            ratios.push(times(&ratios[0], &ratios[ratios.len() - 1])?);
        }
        let (mut last, mut base) = (start.clone(), Words::default());
        Ok((0..count).map(move |i| {
            if i % ratios.len() == 0 {
                base = self.values(&last);
            }
            last = self.product(&base, &ratios[i % ratios.len()])?;
            Ok(last.clone())
        }))
    }

    fn values(&self, a: &Words) -> Words {
        let numbers = self.field.numbers(a);
        self.transform(&from_limbs(&self.wide, numbers.chunks_exact(self.field.number_width())))
    }

    /// The product of the forms with those values.
    fn product(&self, a: &Words, b: &Words) -> Result<Words, Stopped> {
        checkpoint()?;
        let (wide, mut values) = (&self.wide, a.clone());
        let l = wide.integer((self.k * self.n + 1) as i64);
        wide.mul_each(&mut values, b);
        wide.scale(&mut values, &l.inverse().expect("ℓ is below P"));
        Ok(self.reduced(&self.transform(&values)))
    }

    /// The values at a root of unity from each coset, and then that at 1.
    fn transform(&self, a: &Words) -> Words {
        let Self { wide, n, convolver, ones, .. } = self;
        self.field.record_at(Work::Products, 1, *n);
        let (constant, reversed) =
            (wide.coefficient(a, *n), convolver.forward(&wide.reversed(a, *n)));
        let mut values = convolver.sum_of_products(&[(&reversed, &self.periods)], n - 1..2 * n - 1);
        wide.axpy(&mut values, 0, &constant, ones);
        wide.set_coefficient(&mut values, *n, &(wide.dot(a, ones) * self.k as i64 + constant));
        values
    }

    fn reduced(&self, a: &Words) -> Words {
        let (field, width) = (self.field, self.wide.number_width());
        let numbers = self.wide.numbers(a);
        if let Ok(p) = u64::try_from(field.order()) {
            let modulus = Modulus::new(Backend::current(), p);
            let residue = |limbs: &[u64]| match *limbs {
                [low] => modulus.reduce(low),
                _ => limbs.iter().rfold(0, |high, &low| {
                    modulus.reduce_triple(u128::from(high) << 64 | u128::from(low), 0)
                }),
            };
            let words: Vec<_> = numbers.chunks_exact(width).map(residue).collect();
            return Words { words: words.into(), len: a.len };
        }
        // By digits that are one limb shorter than p.
        let (digit, mut sum) = (field.number_width() - 1, Words::default());
        for start in (0..width).step_by(digit) {
            let digits = numbers.chunks_exact(width).map(|c| &c[start..width.min(start + digit)]);
            field.axpy(&mut sum, 0, &field.integer(2).pow(64 * start), &from_limbs(field, digits));
        }
        sum
    }
}

/// The sequence of those numbers, which are below the order.
fn from_limbs<'a>(field: &Gf, numbers: impl ExactSizeIterator<Item = &'a [u64]>) -> Words {
    let width = field.number_width();
    let mut limbs = Buffer::from_elem(0, numbers.len() * width);
    for (padded, number) in limbs.chunks_exact_mut(width).zip(numbers) {
        padded.iter_mut().zip(number).for_each(|(to, &limb)| *to = limb);
    }
    field.numbered_sequence(limbs).expect("numbers below the order")
}

/// The n periods in a field that has ℓ-th roots of unity. A power of the root is a product from two tables.
fn periods(wide: &Gf, Cosets { n, units, places }: &Cosets) -> Result<Words, Stopped> {
    let exponent: BigUint = wide.order() / places.len();
    let roots = (2..).map(|base| wide.integer(base).pow(&exponent));
    let root = roots.into_iter().find(|root| !root.is_one()).expect("an endless iterator");
    let bits = places.len().ilog2() / 2 + 1;
    let table = |ratio: Element| {
        let powers = std::iter::successors(Some(wide.one()), |power| Some(power * &ratio));
        seq::collect(wide, powers.take(1 << bits))
    };
    let (high, low) = (table(root.pow(1u64 << bits)), table(root));
    let mut sums = Words::default();
    for units in units.chunks(*n) {
        checkpoint()?;
        let mut terms = wide.gather(&high, *n, |i| (units[i] >> bits) as usize);
        wide.mul_each(&mut terms, &wide.gather(&low, *n, |i| units[i] as usize % (1 << bits)));
        wide.add_at(&mut sums, 0, &terms);
    }
    Ok(sums)
}
