//! Frobenius steps without a table, in O(log q) products each.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

use super::Costs;
use crate::bulk::Sequence;
use crate::seq::{Composer, Modulus, collect, elements};
use crate::{FiniteBaseField, Work};

/// Splitting the coefficients of a residue into coordinates takes about this many products.
const CONJUGATION: f64 = 4.0;

/// `a^(q^steps) mod f`.
pub(super) fn raise<F: FiniteBaseField>(
    modulus: &Modulus<F>,
    costs: &Costs,
    a: &F::Seq,
    steps: usize,
) -> F::Seq {
    let field = modulus.field();
    match costs.spread {
        Some(p) => (0..steps).fold(a.clone(), |a, _| {
            // It takes the reductions of that many products.
            field.record(Work::ModularProducts, p - 1);
            modulus.reduce(field.spread(&a, p))
        }),
        None if field.order().bit(0) => modulus.pow(a, &Pow::pow(field.order(), steps)),
        None => modulus.square_repeatedly(a, steps * field.degree()),
    }
}

/// `x^q mod f`.
///
/// For q = p^k, a^p is a(x^p) with each coefficient raised to the power p. So k − 1 compositions can
/// stand in for all but log p of the squarings (Kaltofen and Shoup 1997).
pub(super) fn first_image<F: FiniteBaseField>(modulus: &Modulus<F>, costs: &Costs) -> F::Seq {
    let field = modulus.field();
    let uses = field.degree() - 1;
    let saved = costs.powering(1) * uses as f64 / (uses + 1) as f64;
    // The conjugates of the basis take k powers of scalars.
    let few_scalars = field.degree() <= modulus.degree();
    if !few_scalars || costs.compositions(uses) + CONJUGATION * uses as f64 >= saved {
        return modulus.pow_x(field.order());
    }
    let image = modulus.pow_x(field.characteristic());
    let composer = Composer::new(modulus, &image, uses);
    let basis: Vec<_> = (0..=uses)
        .map(|i| field.numbered(&Pow::pow(field.characteristic(), i)).expect("below the order"))
        .map(|element| field.frobenius(&element))
        .collect();
    (0..uses).fold(image, |image, _| composer.compose(&conjugate(field, &basis, &image)))
}

/// `a` with each coefficient raised to the power p, given those powers of the basis over Fp.
fn conjugate<F: FiniteBaseField>(field: &F, basis: &[F::Elem], a: &F::Seq) -> F::Seq {
    let mut numbers: Vec<_> = elements(field, a).map(|c| field.number(&c)).collect();
    let mut next_digit = |number: &mut BigUint| {
        let digit;
        (*number, digit) = number.div_rem(field.characteristic());
        field.numbered(&digit).expect("below the order")
    };
    let mut result = field.zeros(a.len());
    for image in basis {
        let coordinates = collect(field, numbers.iter_mut().map(&mut next_digit));
        field.axpy(&mut result, 0, image, &coordinates);
    }
    result
}
