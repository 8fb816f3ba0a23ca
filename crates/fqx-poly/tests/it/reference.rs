//! Schoolbook algorithms on scalars alone, and the inputs that the tests share.

use fqx_field::{BaseField, FiniteField, Gf, testing};
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

pub(crate) fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(2026)
}

/// Every sample field with lengths on both sides of its crossovers; costly fields get shorter ones.
pub(crate) fn fields_and_lengths() -> impl Iterator<Item = (Gf, usize)> {
    testing::fields().into_iter().flat_map(|field| {
        let longest = match field.order().bits() {
            1 => 1100,
            2..=64 if field.degree() == 1 => 400,
            _ => 70,
        };
        let lengths = [1, 2, 3, 8, 17, 33, 64, 70, 129, 400, 1100];
        lengths.into_iter().filter(move |&len| len <= longest).map(move |len| (field.clone(), len))
    })
}

pub(crate) fn product<F: BaseField>(a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
    let (field, terms) = (a.field(), b.terms().collect::<Vec<_>>());
    let mut sum = vec![field.zero(); a.coefficients().len() + b.coefficients().len()];
    for (i, a) in a.terms() {
        for (j, b) in &terms {
            sum[i + j] = field.add(&sum[i + j], &field.mul(&a, b));
        }
    }
    Poly::new(field, sum)
}

/// Euclid's algorithm step by step, with the resultant's recurrence.
pub(crate) fn gcd_and_resultant<F: BaseField>(a: &Poly<F>, b: &Poly<F>) -> (Poly<F>, F::Elem) {
    let field = a.field();
    let (mut a, mut b, mut resultant) = (a.clone(), b.clone(), field.one());
    while let (Some(m), Some(n)) = (a.degree(), b.degree()) {
        let remainder = &a % &b;
        let exponent = m - remainder.degree().unwrap_or(0);
        resultant = field.mul(&resultant, &field.pow(&b.leading_coefficient(), &exponent.into()));
        if m * n % 2 == 1 {
            resultant = field.neg(&resultant);
        }
        (a, b) = (b, remainder);
    }
    ((&a + b).monic(), if a.degree() == Some(0) { resultant } else { field.zero() })
}

/// The linear complexity, by Massey's own iteration.
pub(crate) fn linear_complexity<F: BaseField>(field: &F, terms: &[F::Elem]) -> usize {
    let (mut current, mut previous, mut complexity) = (Poly::one(field), Poly::one(field), 0);
    for n in 0..terms.len() {
        previous *= Poly::x(field);
        let products = current.terms().map(|(i, c)| field.mul(&c, &terms[n - i]));
        let discrepancy = products.fold(field.zero(), |sum, c| field.add(&sum, &c));
        let Some(inverse) = field.inverse(&discrepancy) else { continue };
        let next = &current - previous.scale(&discrepancy);
        if 2 * complexity <= n {
            (previous, complexity) = (current.scale(&inverse), n + 1 - complexity);
        }
        current = next;
    }
    complexity
}
