//! Butler's test, in O(n³) operations and n² storage.
//!
//! The residues with a^q = a form a space with one dimension for each distinct factor of f. Butler,
//! "On the reducibility of polynomials over a finite field" (1954).

use fqx_field::FiniteBaseField;
use fqx_field::seq::{Frobenius, Modulus};

use crate::gcd_tests::is_unit;

pub(crate) fn butler<F: FiniteBaseField>(modulus: &Modulus<F>) -> bool {
    // The rank alone would pass a power of an irreducible.
    is_unit(modulus, &modulus.field().derivative(modulus.polynomial()))
        && modulus.fixed_space(&Frobenius::new(modulus).power_of_x(1)).len() == 1
}
