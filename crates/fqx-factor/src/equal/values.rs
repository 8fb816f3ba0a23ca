//! Splitting by a residue t that is a constant modulo each factor: equal values stay together.
//!
//! The values are the roots of the minimal polynomial of t, which power projection finds. Halving
//! the list of r values takes O(log r) levels of gcds. Shoup, "A new polynomial factorization
//! algorithm and its implementation" (1995).

use fqx_field::FiniteBaseField;
use fqx_field::hooks::Sequence;
use fqx_field::seq::{self, Composer, Modulus};
use fqx_poly::Poly;
use num_traits::ToPrimitive;
use rand_core::Rng;

use super::linear::distinct_roots;
use super::threads_for;
use crate::{degree, modulo, split_off};

/// Pieces of the modulus, on which `t` takes at most `most` values. Its factors have degree `least`
/// or more.
pub(crate) fn by_found_values<F: FiniteBaseField>(
    modulus: &Modulus<F>,
    t: &F::Seq,
    most: usize,
    least: usize,
    rng: &mut dyn Rng,
) -> Vec<Poly<F>> {
    let (field, n, t) = (modulus.field(), modulus.degree(), modulus.reduce(t.clone()));
    let g = Poly::from_seq(field, modulus.polynomial().clone());
    if t.len() <= 1 {
        return vec![g];
    }
    let values = match field.order().to_usize().filter(|&q| q <= most.max(4)) {
        Some(q) => (0..q).filter_map(|number| field.numbered(&number.into())).collect(),
        None => {
            // An unlucky form misses some values, which only leaves their factors together.
            let terms = modulus.project_powers(&field.random_seq(n, rng), &t, 2 * most.min(n));
            distinct_roots(Poly::from_seq(field, seq::least_recurrence(field, &terms)), rng)
        }
    };
    by_values(g, &t, &values, least)
}

/// Pieces of `g`, whose factors have degree `least` or more. Factors on which `t` has none of the
/// `values` go with the last one.
pub(crate) fn by_values<F: FiniteBaseField>(
    g: Poly<F>,
    t: &F::Seq,
    values: &[F::Elem],
    least: usize,
) -> Vec<Poly<F>> {
    if g.is_constant() {
        return Vec::new();
    } else if values.len() <= 1 || degree(&g) < 2 * least {
        return vec![g];
    }
    let (modulus, threads) = (modulo(&g), threads_for(&g));
    let t = modulus.reduce(t.clone());
    if t.len() <= 1 {
        return vec![g];
    }
    let (first, second) = values.split_at(values.len() / 2);
    let selector = Poly::from_roots(g.field(), first.iter().cloned()).into_seq();
    let (with_first, with_second) = split_off(g, &substitute(&modulus, &selector, &t));
    let (mut pieces, more) = threads.join(
        || by_values(with_first, &t, first, least),
        || by_values(with_second, &t, second, least),
    );
    pieces.extend(more);
    pieces
}

/// `selector(t)`, for a monic selector that is not constant.
fn substitute<F: FiniteBaseField>(modulus: &Modulus<F>, selector: &F::Seq, t: &F::Seq) -> F::Seq {
    const HORNER_LEN: usize = 10;
    let (field, len) = (modulus.field(), selector.len());
    if len > HORNER_LEN {
        return Composer::for_length(modulus, t, len, 1).compose(selector);
    }
    let plus_term = |value, i: usize| seq::sum(field, value, &field.slice(selector, i..i + 1));
    (0..len - 2)
        .rev()
        .fold(plus_term(t.clone(), len - 2), |value, i| plus_term(modulus.mul(&value, t), i))
}
