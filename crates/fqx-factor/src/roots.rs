//! Roots in the coefficient field, in O(M(n) log n log q) operations.

use fqx_field::FiniteBaseField;
use fqx_field::seq::{self, Frobenius};
use fqx_poly::Poly;

use crate::equal::linear::distinct_roots;
use crate::{Error, fixed_rng, modulo, square_free};

/// The roots of `f` in its field with their multiplicities, the least first. The rest of `f` is not
/// factored.
///
/// ```
/// # use {fqx_field::{Field, Gf}, fqx_poly::Poly};
/// let field = Gf::prime(7u8)?;
/// let x = Poly::x(&field);
/// let f = (&x - 2).square() * (&x - 5) * (x.square() + 1);
/// assert_eq!(fqx_factor::roots(&f)?, [(field.integer(2), 2), (field.integer(5), 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `f` is zero.
pub fn roots<F: FiniteBaseField>(f: &Poly<F>) -> Result<Vec<(F::Elem, usize)>, Error> {
    let field = f.field();
    if f.is_constant() {
        return if f.is_zero() { Err(Error::Zero) } else { Ok(Vec::new()) };
    }
    let image = Frobenius::new(&modulo(f)).power_of_x(1);
    let linear =
        f.gcd(&Poly::from_seq(field, seq::difference(field, image, &seq::monomial(field, 1))));
    let parts = if linear.gcd(&f.derivative()).is_constant() {
        vec![(linear, 1)]
    } else {
        let within = |(part, multiplicity): (Poly<F>, usize)| (part.gcd(&linear), multiplicity);
        square_free(f)?.into_factors().into_iter().map(within).collect()
    };
    let (mut roots, rng) = (Vec::new(), &mut fixed_rng());
    for (part, multiplicity) in parts {
        roots.extend(distinct_roots(part, rng).into_iter().map(|root| (root, multiplicity)));
    }
    roots.sort_unstable_by(|(a, _), (b, _)| field.compare(a, b));
    Ok(roots)
}
