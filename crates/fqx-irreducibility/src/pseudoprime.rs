//! The Fermat and Miller–Rabin tests, carried over from integers: if f is irreducible, the nonzero
//! residues form a cyclic group of order qⁿ − 1.

use fqx_field::FiniteBaseField;
use fqx_field::hooks::Sequence;
use fqx_field::seq::{self, Frobenius, Modulus};
use fqx_poly::Poly;
use num_bigint::BigUint;
use num_traits::Pow;
use rand_core::Rng;

use crate::error::check_limit;
use crate::test::run_modulo;
use crate::{Error, Method, Test, Verdict};

/// The longest qⁿ that is used as an exponent.
const GROUP_ORDER_BITS: u64 = 1 << 20;

/// Whether x^(qⁿ−1) = 1. Then every unit passes too, as all do modulo x⁴ + 1 over GF(3), so other
/// bases would add nothing.
pub(crate) fn fermat<F: FiniteBaseField>(modulus: &Modulus<F>) -> bool {
    let mut frobenius = Frobenius::new(modulus);
    !modulus.field().is_zero_at(modulus.polynomial(), 0)
        && frobenius.power_of_x(modulus.degree()) == frobenius.power_of_x(0)
}

/// The strong pseudoprime test to random bases, for odd q and qⁿ of up to 2^20 bits.
///
/// A round takes O(n log q) products and errs with probability up to a half. The default is 32 rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StrongTest {
    error_bits: u32,
}

impl StrongTest {
    /// A test that passes a reducible polynomial with probability at most 2^−`error_bits`. It runs
    /// at least one round.
    pub fn new(error_bits: u32) -> Self {
        Self { error_bits: error_bits.max(1) }
    }

    fn passes<F: FiniteBaseField>(self, modulus: &Modulus<F>, rng: &mut dyn Rng) -> bool {
        let (field, order) = (modulus.field(), group_order(modulus));
        let twos = order.trailing_zeros().unwrap_or(0);
        let (odd_part, one) = (order >> twos, seq::monomial(field, 0));
        let minus_one = seq::collect(field, [field.integer(-1)]);
        (0..self.error_bits).all(|_| {
            let power = modulus.pow(&random_nonzero(modulus, rng), &odd_part);
            power == one
                || std::iter::successors(Some(power), |power| Some(modulus.square(power)))
                    .take(twos as usize)
                    .any(|power| power == minus_one)
        })
    }
}

impl Default for StrongTest {
    fn default() -> Self {
        Self::new(32)
    }
}

impl<F: FiniteBaseField> Test<F> for StrongTest {
    fn name(&self) -> &str {
        Method::Strong.name()
    }

    fn check(&self, field: &F, degree: usize) -> Result<(), Error> {
        // For even q the group order is odd, and there are no square roots of 1 to look at.
        if !field.order().bit(0) {
            let reason = "it needs a field of odd order".to_owned();
            return Err(Error::NotApplicable { test: Method::Strong.to_string(), reason });
        }
        check_group_order(Method::Strong, field, degree)
    }

    fn run(&self, f: &Poly<F>, rng: &mut dyn Rng) -> Result<Verdict, Error> {
        run_modulo(self, f, |modulus| {
            Ok(Verdict::probable(self.passes(modulus, rng), Some(self.error_bits)))
        })
    }
}

pub(crate) fn check_group_order<F: FiniteBaseField>(
    method: Method,
    field: &F,
    degree: usize,
) -> Result<(), Error> {
    let limit = GROUP_ORDER_BITS / (field.order() - 1u8).bits();
    check_limit(method, degree, limit.max(1) as usize)
}

/// qⁿ − 1.
pub(crate) fn group_order<F: FiniteBaseField>(modulus: &Modulus<F>) -> BigUint {
    Pow::pow(modulus.field().order(), modulus.degree()) - 1u8
}

pub(crate) fn random_nonzero<F: FiniteBaseField>(
    modulus: &Modulus<F>,
    rng: &mut dyn Rng,
) -> F::Seq {
    let field = modulus.field();
    loop {
        let residue = seq::trimmed(field, field.random_seq(modulus.degree(), rng));
        if !residue.is_empty() {
            return residue;
        }
    }
}
