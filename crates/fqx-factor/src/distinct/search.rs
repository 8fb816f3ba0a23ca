//! The state of a search for factors in order of degree, with one gcd for many degrees.

use fqx_field::FiniteBaseField;
use fqx_field::seq::{self, Modulus};
use fqx_poly::Poly;

use crate::{degree, modulo, split_off};

/// A polynomial with at most this many terms is reduced by shifts.
const SPARSE_TERMS: usize = 16;

/// A range of degrees that starts after the one before it, with a residue that is divisible by the
/// factors of those degrees and by none of higher degree.
pub(super) struct Range<F: FiniteBaseField> {
    pub(super) last: usize,
    pub(super) residue: F::Seq,
}

/// A product of factors whose degrees are above `after` and at most `last`.
pub(super) struct Found<F: FiniteBaseField> {
    pub(super) product: Poly<F>,
    pub(super) after: usize,
    pub(super) last: usize,
}

pub(super) struct Search<F: FiniteBaseField> {
    /// What is left to factor.
    pub(super) cofactor: Poly<F>,
    /// The cofactor has no factor of degree up to this.
    pub(super) reached: usize,
    parts: Vec<(Poly<F>, usize)>,
}

impl<F: FiniteBaseField> Search<F> {
    pub(super) fn new(f: Poly<F>) -> Self {
        Self { cofactor: f, reached: 0, parts: Vec::new() }
    }

    /// How many more degrees the cofactor's least factor could have, unless it is irreducible.
    pub(super) fn remaining(&self) -> usize {
        (degree(&self.cofactor) / 2).saturating_sub(self.reached)
    }

    pub(super) fn is_done(&self) -> bool {
        self.remaining() == 0
    }

    /// The cofactor as a modulus, if that is worth new tables.
    pub(super) fn smaller_modulus(&self, current: &Modulus<F>) -> Option<Modulus<F>> {
        let (n, m) = (current.degree(), degree(&self.cofactor));
        let dense =
            || seq::terms(current.field(), current.polynomial()).nth(SPARSE_TERMS).is_some();
        (2 * m <= n || 5 * m <= 4 * n && dense()).then(|| modulo(&self.cofactor))
    }

    /// Takes the factors in the next `ranges` out of the cofactor, and sorts them by range.
    pub(super) fn remove(&mut self, modulus: &Modulus<F>, ranges: &[Range<F>]) -> Vec<Found<F>> {
        let (common, rest) = split_off(self.cofactor.clone(), &product(modulus, ranges));
        let found = separate(common, self.reached, ranges);
        (self.cofactor, self.reached) =
            (rest, ranges.last().map_or(self.reached, |range| range.last));
        found
    }

    /// Takes out the factors of the next degrees k, given x^(q^k) for each.
    pub(super) fn remove_single_degrees(&mut self, modulus: &Modulus<F>, images: Vec<F::Seq>) {
        // With x^(q^k − 1) − 1 in place of x^(q^k) − x, the factor x would be missed.
        let (field, x) = (modulus.field(), seq::monomial(modulus.field(), 1));
        let range = |(last, image)| Range { last, residue: seq::difference(field, image, &x) };
        let ranges: Vec<_> = (self.reached + 1..).zip(images).map(range).collect();
        let found = self.remove(modulus, &ranges);
        self.keep(found);
    }

    /// Keeps products that have one degree each.
    pub(super) fn keep(&mut self, found: Vec<Found<F>>) {
        self.parts.extend(found.into_iter().map(|found| (found.product, found.last)));
    }

    /// All the parts, for a cofactor that is 1 or irreducible.
    pub(super) fn finish(mut self) -> Vec<(Poly<F>, usize)> {
        let n = degree(&self.cofactor);
        self.parts.extend((n > 0).then_some((self.cofactor, n)));
        self.parts
    }
}

/// Sorts the factors of `g`, which all lie in `ranges`, by bisection. The first range starts `after`.
pub(super) fn separate<F: FiniteBaseField>(
    g: Poly<F>,
    after: usize,
    ranges: &[Range<F>],
) -> Vec<Found<F>> {
    let n = degree(&g);
    let possible = ranges.len().min(ranges.partition_point(|range| range.last < n) + 1);
    if n == 0 {
        return Vec::new();
    } else if n / 2 <= after {
        return vec![Found { product: g, after: n - 1, last: n }];
    } else if possible == 1 {
        return vec![Found { product: g, after, last: ranges[0].last }];
    }
    let (modulus, (lower, upper)) = (modulo(&g), ranges[..possible].split_at(possible / 2));
    let reduce = |range: &Range<F>| Range {
        last: range.last,
        residue: modulus.reduce(range.residue.clone()),
    };
    let lower: Vec<_> = lower.iter().map(reduce).collect();
    let (low, high) = split_off(g, &product(&modulus, &lower));
    let mut found = separate(low, after, &lower);
    found.extend(separate(high, lower[lower.len() - 1].last, upper));
    found
}

/// The product of the residues of one range or more.
fn product<F: FiniteBaseField>(modulus: &Modulus<F>, ranges: &[Range<F>]) -> F::Seq {
    modulus.product_of(&Vec::from_iter(ranges.iter().map(|range| &range.residue)))
}
