//! Powers of the Frobenius map, and traces.

use fqx_field::{FiniteBaseField, Gf, seq};

use crate::{Modulus, Poly};

/// The map a ↦ a^q on Fq\[x]/f. Its k-th power takes O(log k) compositions.
///
/// It keeps the powers of x that it has found, and reaches later ones from them.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::{Frobenius, Modulus, Poly}};
/// let field = Gf::binary();
/// let modulus = Modulus::new(&Poly::from_integers(&field, [1, 1, 0, 0, 1]))?;
/// assert_eq!(Frobenius::new(&modulus).power_of_x(4), Poly::x(&field));
/// # Ok::<(), fqx_poly::Error>(())
/// ```
#[derive(Debug)]
pub struct Frobenius<F: FiniteBaseField = Gf> {
    modulus: Modulus<F>,
    map: seq::Frobenius<F>,
}

impl<F: FiniteBaseField> Frobenius<F> {
    /// The map modulo `modulus`.
    pub fn new(modulus: &Modulus<F>) -> Self {
        Self { modulus: modulus.clone(), map: seq::Frobenius::new(modulus.raw()) }
    }

    /// `x^(q^k) mod f`.
    pub fn power_of_x(&mut self, k: usize) -> Poly<F> {
        self.modulus.poly(self.map.power_of_x(k))
    }

    /// `a^(q^k) mod f`.
    pub fn apply(&mut self, a: &Poly<F>, k: usize) -> Poly<F> {
        self.modulus.poly(self.map.apply(&self.modulus.residue(a), k))
    }

    /// The trace map `a + a^q + … + a^(q^(k−1)) mod f`.
    pub fn trace(&mut self, a: &Poly<F>, k: usize) -> Poly<F> {
        self.modulus.poly(self.map.trace(&self.modulus.residue(a), k))
    }
}
