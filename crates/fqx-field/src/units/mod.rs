//! The multiplicative group of a field: generators, orders and discrete logarithms.

mod baby_steps;
mod error;
mod logarithm;
mod rho;

use fqx_integer::{Budget, Conditional, Factorizer, GroupElement, GroupOrder};
use fqx_seq::control::{checkpoint, report};
use num_bigint::BigUint;
use num_integer::Integer;

pub use error::UnitsError;

use crate::{Element, Field, FiniteField, Gf, Stopped};
use logarithm::Solver;

/// A coset of a lower level with fewer bits than this is quicker walked than ruled out.
const SHORTEST_COSET_BITS: u64 = 4;

/// The nonzero elements of a field, as a cyclic group of order q − 1.
///
/// It factors q − 1 only as far as a question needs, and keeps a complete factorisation, so make one
/// for many questions. An answer names the [probable primes](Conditional) that it rests on; the
/// characteristic is taken as given. A field from another crate comes here by
/// [`Accelerated::gf`](crate::Accelerated::gf).
///
/// ```
/// use fqx_field::{Field, Gf, Units};
/// use fqx_integer::Factorizer;
///
/// let field = Gf::prime(41u8)?;
/// let units = Units::new(&field, &Factorizer::new())?;
/// let generator = units.primitive_element()?.into_value();
/// assert_eq!(generator, field.integer(6));
/// assert_eq!(*units.order(&field.integer(2))?.value(), 20u8.into());
/// assert_eq!(*units.log(&field.integer(2), &generator)?.value(), 26u8.into());
/// # Ok::<(), fqx_field::UnitsError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Units {
    field: Gf,
    order: GroupOrder,
    budget: Budget,
}

impl Units {
    /// The units of `field`. Each question may spend the budget of `factorizer` on q − 1, and a
    /// logarithm as much again on its search.
    ///
    /// # Errors
    /// If q − 1 is too large to begin on, or a supplied factor does not divide it.
    pub fn new(field: &Gf, factorizer: &Factorizer) -> Result<Self, UnitsError> {
        let order = GroupOrder::new(field.characteristic(), &[field.degree()], factorizer)?;
        Ok(Self { field: field.clone(), order, budget: factorizer.budget() })
    }

    /// The least primitive element: the first whose powers are all the units.
    ///
    /// # Errors
    /// If q − 1 cannot be factored.
    pub fn primitive_element(&self) -> Result<Conditional<Element>, UnitsError> {
        self.order.factorization()?;
        let mut number = BigUint::ZERO;
        for tried in 0.. {
            report("candidates for a generator", tried, None)?;
            let a = self.field.element(number.clone())?;
            if let Some(length) = self.coset_in_subfield(&a, &number)? {
                number += length;
                continue;
            }
            let verdict = self.is_primitive(&a)?;
            if *verdict.value() {
                return Ok(verdict.map(|_| a));
            }
            number += 1u8;
        }
        unreachable!("the units are cyclic")
    }

    /// Whether `a` is a primitive element.
    ///
    /// # Errors
    /// If the answer needs primes of q − 1 that are not found, or `a` is of another field.
    pub fn is_primitive(&self, a: &Element) -> Result<Conditional<bool>, UnitsError> {
        match self.unit(a) {
            Err(UnitsError::Zero) => Ok(Conditional::proved(false)),
            a => Ok(self.order.is_order_of(&a?)?),
        }
    }

    /// The least e ≥ 1 with a^e = 1.
    ///
    /// # Errors
    /// If `a` is zero or of another field, or the answer needs primes of q − 1 that are not found.
    pub fn order(&self, a: &Element) -> Result<Conditional<BigUint>, UnitsError> {
        let order = self.order.order_of(&self.unit(a)?)?;
        Ok(Conditional::new(order.product(), &order))
    }

    /// The least k ≥ 0 with base^k = `a`.
    ///
    /// It takes about √r products for each prime r of the order of `base`, or √k if that is fewer, and
    /// at most 32 MiB. The default budget reaches r of about 2^60 in a field of one word.
    ///
    /// # Errors
    /// If there is no such k, either element is zero or of another field, or the budget ends.
    pub fn log(&self, a: &Element, base: &Element) -> Result<Conditional<BigUint>, UnitsError> {
        let (a, base) = (self.unit(a)?, self.unit(base)?);
        let mut solver = Solver::new(&self.field, self.budget);
        // A small logarithm needs no primes, which may be out of reach.
        if let Some(k) = solver.glance(&a, &base)? {
            return Ok(Conditional::proved(k));
        }
        match self.order.order_of(&base) {
            Ok(order) => Ok(Conditional::new(solver.log(&a, &base, &order)?, &order)),
            Err(error @ fqx_integer::Error::BudgetExhausted { .. }) => {
                solver.small_log(&a, &base)?.map(Conditional::proved).ok_or(error.into())
            }
            Err(error) => Err(error.into()),
        }
    }

    fn unit(&self, a: &Element) -> Result<Unit, UnitsError> {
        let a = self.field.lift(a)?;
        if a.is_zero() { Err(UnitsError::Zero) } else { Ok(Unit(a)) }
    }

    /// The size of the greatest coset of a lower level that starts at `a`, which has this `number`, and
    /// lies in a proper subfield. It holds no generator, and may be far too long to walk through.
    fn coset_in_subfield(
        &self,
        a: &Element,
        number: &BigUint,
    ) -> Result<Option<&BigUint>, Stopped> {
        let mut levels = self.field.levels().skip(1).filter(|level| {
            level.order().bits() >= SHORTEST_COSET_BITS && number.is_multiple_of(level.order())
        });
        let Some(highest) = levels.next() else { return Ok(None) };
        let (mut degree, mut conjugate) = (1, a.frobenius());
        while conjugate != *a {
            checkpoint()?;
            (degree, conjugate) = (degree + 1, conjugate.frobenius());
        }
        let is_proper = |level: &&Gf| level.degree().lcm(&degree) < self.field.degree();
        Ok(std::iter::once(highest).chain(levels).find(is_proper).map(Gf::order))
    }
}

/// A nonzero element.
#[derive(Clone, PartialEq)]
struct Unit(Element);

impl Unit {
    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    fn inverse(&self) -> Self {
        Self(self.0.inverse().expect("a unit"))
    }
}

impl GroupElement for Unit {
    fn power(&self, exponent: &BigUint) -> Result<Self, Stopped> {
        /// A power of fewer products of words than this needs no checkpoints of its own.
        const BRIEF: u64 = 1 << 16;
        let (a, field) = (&self.0, self.0.field());
        checkpoint()?;
        if exponent.bits() * (a.words().len() as u64).pow(2) < BRIEF {
            return Ok(Self(field.pow(a, exponent)));
        }
        (0..exponent.bits()).rev().try_fold(Self(field.one()), |power, bit| {
            checkpoint()?;
            let square = power.times(&power);
            Ok(if exponent.bit(bit) { square.times(self) } else { square })
        })
    }

    fn is_one(&self) -> bool {
        self.0.is_one()
    }
}
