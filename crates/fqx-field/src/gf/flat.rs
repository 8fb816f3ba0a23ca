//! Small towers compute in an isomorphic simple extension Fp\[z]/m, which is several times quicker.
//!
//! Only numbers and coordinates need the tower's own basis. An element's *digits* are its coordinates
//! over the prime field in that basis, stored as a sequence over the prime field.

use std::sync::Arc;

use super::{Element, Gf};
use crate::bulk::Bulk;
use crate::repr::{self, Repr, Words};
use crate::square_root::scattered_elements;
use crate::{Field, FiniteField, seq};

/// Above this degree over the prime field, the change of basis costs more than it saves.
const LARGEST_DEGREE: usize = 64;

/// The change of basis between a tower and the powers of z.
pub(super) struct Flattening {
    /// The digits of each power of z.
    to_digits: Vec<Words>,
    /// The inverse matrix.
    from_digits: Vec<Words>,
}

impl Flattening {
    /// The arithmetic of Fp\[z]/m for `tower`, if it is small and more than one level high.
    pub(super) fn new(tower: &Gf) -> Option<(Arc<dyn Repr>, Self)> {
        if tower.levels().count() <= 2 || tower.degree() > LARGEST_DEGREE {
            return None;
        }
        // The top generator comes first, since its minimal polynomial is often sparse.
        let mut candidates = std::iter::once(tower.generator()).chain(scattered_elements(tower));
        candidates.find_map(|z| Self::by_powers_of(&z))
    }

    /// `None` if `z` lies in a proper subfield.
    fn by_powers_of(z: &Element) -> Option<(Arc<dyn Repr>, Self)> {
        let (tower, degree) = (z.field(), z.field().degree());
        let prime_field = tower.prime_field();
        let powers = std::iter::successors(Some(tower.one()), |power| Some(power * z));
        let mut to_digits: Vec<_> = powers.take(degree + 1).map(|power| power.digits()).collect();
        let top_power = to_digits.pop()?;
        let from_digits = inverse(prime_field, &to_digits)?;
        let tail = combination(prime_field, &top_power, &from_digits);
        let modulus = seq::difference(prime_field, seq::monomial(prime_field, degree), &tail);
        Some((repr::for_extension(prime_field, &modulus), Self { to_digits, from_digits }))
    }
}

/// Σ factors\[i]·rows\[i], for a square matrix.
fn combination(field: &Gf, factors: &Words, rows: &[Words]) -> Words {
    let mut sum = field.zeros(rows.len());
    for (i, factor) in seq::terms(field, factors) {
        field.axpy(&mut sum, 0, &factor, &rows[i]);
    }
    sum
}

/// The inverse of a square matrix, by Gauss–Jordan elimination.
fn inverse(field: &Gf, matrix: &[Words]) -> Option<Vec<Words>> {
    let n = matrix.len();
    let beside_identity = |(i, row)| seq::sum(field, seq::monomial(field, n + i), row);
    let mut rows: Vec<_> = matrix.iter().enumerate().map(beside_identity).collect();
    for column in 0..n {
        let found = (column..n).find(|&i| !field.is_zero_at(&rows[i], column))?;
        rows.swap(column, found);
        let mut pivot = std::mem::take(&mut rows[column]);
        let scale = field.coefficient(&pivot, column).inverse()?;
        field.scale(&mut pivot, &scale);
        for row in &mut rows {
            let factor = -field.coefficient(row, column);
            field.axpy(row, 0, &factor, &pivot);
        }
        rows[column] = pivot;
    }
    Some(rows.iter().map(|row| field.slice(row, n..2 * n)).collect())
}

impl Gf {
    fn flattening(&self) -> Option<&Flattening> {
        self.core().level.as_ref()?.flattening.as_deref()
    }

    /// Whether the words of an element are other than its coordinates side by side.
    pub(crate) fn is_flattened(&self) -> bool {
        self.flattening().is_some()
    }

    /// Calls `read` on `a` as [`Repr::number`] and its kin expect it.
    #[inline]
    pub(crate) fn with_digits<T>(&self, a: &[u64], read: impl FnOnce(&[u64]) -> T) -> T {
        let Some(flattening) = self.flattening() else { return read(a) };
        let a = Words::from_slice(a, self.degree());
        read(&combination(self.prime_field(), &a, &flattening.to_digits).words)
    }

    /// The inverse of [`Self::with_digits`], in place.
    pub(crate) fn settle_digits(&self, a: &mut [u64]) {
        if let Some(flattening) = self.flattening() {
            let digits = Words::from_slice(a, self.degree());
            a.copy_from_slice(
                &combination(self.prime_field(), &digits, &flattening.from_digits).words,
            );
        }
    }

    /// The words of the element of a flattened tower that has these coordinates over the base.
    pub(super) fn flat_words(&self, a: &mut [u64], coordinates: &Words) {
        a.copy_from_slice(&self.base_or_self().digits_of(coordinates).words);
        self.settle_digits(a);
    }

    /// The coordinates over the base of an element of a flattened tower.
    pub(super) fn flat_coordinates(&self, a: &Element) -> Words {
        let (base, digits) = (self.base_or_self(), a.digits());
        let coordinate = |i: usize| {
            let digits =
                self.prime_field().slice(&digits, i * base.degree()..(i + 1) * base.degree());
            base.build(|words| {
                words.copy_from_slice(&digits.words);
                base.settle_digits(words);
            })
        };
        seq::collect(base, (0..self.relative_degree()).map(coordinate))
    }

    /// The digits of all of `elements`, in a row.
    fn digits_of(&self, elements: &Words) -> Words {
        let mut digits = Words::default();
        for (i, element) in seq::elements(self, elements).enumerate() {
            self.prime_field().add_at(&mut digits, i * self.degree(), &element.digits());
        }
        digits
    }
}

impl Element {
    pub(super) fn digits(&self) -> Words {
        let field = self.field();
        if field.levels().count() > 2 && !field.is_flattened() {
            return field.base_or_self().digits_of(&self.coordinate_seq());
        }
        field.with_digits(self.words(), |digits| Words::from_slice(digits, field.degree()))
    }
}
