//! Primitivity, and the order of x modulo a polynomial.
//!
//! Both ask a [`GroupOrder`], which factors qⁿ − 1 only as far as the answer needs.

use fqx_field::{Element, FiniteField, Gf, Stopped, Units, UnitsError};
use fqx_integer::{Budget, Conditional, Factorization, Factorizer, GroupElement, GroupOrder};
use fqx_irreducibility::try_is_irreducible;
use fqx_poly::{Modulus, Poly};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow};

use crate::Error;

/// How near a polynomial is to being primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Primitivity {
    /// It is not irreducible.
    Reducible,
    /// It is irreducible, but its roots do not generate the units of their field.
    Imprimitive,
    /// It is irreducible, and they do.
    Primitive,
}

/// Whether `f` is irreducible and its roots generate the units of their field, so that an LFSR with
/// this feedback has the full period qⁿ − 1.
///
/// ```
/// # use {fqx_construct::is_primitive, fqx_field::Gf, fqx_integer::Factorizer, fqx_poly::Poly};
/// let f = Poly::from_integers(&Gf::binary(), [1, 1, 0, 0, 1]);
/// assert!(is_primitive(&f, &Factorizer::new())?);
/// # Ok::<(), fqx_construct::Error>(())
/// ```
///
/// # Errors
/// If the answer needs primes of qⁿ − 1 that `factorizer` does not find.
pub fn is_primitive(f: &Poly, factorizer: &Factorizer) -> Result<bool, Error> {
    Ok(*primitivity(f, factorizer)?.value() == Primitivity::Primitive)
}

/// [`is_primitive`], with the reason for a "no" and the probable primes that a "yes" rests on.
///
/// # Errors
/// As [`is_primitive`].
pub fn primitivity(f: &Poly, factorizer: &Factorizer) -> Result<Conditional<Primitivity>, Error> {
    let (Some(n), true) = (f.degree(), try_is_irreducible(f)?) else {
        return Ok(Conditional::proved(Primitivity::Reducible));
    };
    if f.coefficient(0).is_zero() {
        return Ok(Conditional::proved(Primitivity::Imprimitive));
    }
    let units = GroupOrder::new(f.field().characteristic(), &[f.field().degree() * n], factorizer)?;
    let verdict = units.is_order_of(&Root::of(f, units.value())?)?;
    Ok(verdict.map(|yes| if yes { Primitivity::Primitive } else { Primitivity::Imprimitive }))
}

/// The least e ≥ 1 for which `f` divides x^e − 1: the period of an LFSR or a CRC. `f` may be reducible.
///
/// ```
/// # use {fqx_construct::order, fqx_field::Gf, fqx_integer::Factorizer, fqx_poly::Poly};
/// let aes = Poly::from_integers(&Gf::binary(), [1, 1, 0, 1, 1, 0, 0, 0, 1]);
/// assert_eq!(order(&aes, &Factorizer::new())?, 51u8.into());
/// assert_eq!(order(&aes.square(), &Factorizer::new())?, 102u8.into());
/// # Ok::<(), fqx_construct::Error>(())
/// ```
///
/// # Errors
/// If x divides `f`, or the answer needs primes of q^d − 1, for the degree d of a factor, that
/// `factorizer` does not find.
pub fn order(f: &Poly, factorizer: &Factorizer) -> Result<BigUint, Error> {
    order_conditional(f, factorizer).map(Conditional::into_value)
}

/// [`order`], with the probable primes that it rests on.
///
/// # Errors
/// As [`order`].
pub fn order_conditional(f: &Poly, factorizer: &Factorizer) -> Result<Conditional<BigUint>, Error> {
    if f.coefficient(0).is_zero() {
        return Err(Error::NoOrder);
    }
    // Modulo g(x^d), a power of x is 1 just when it is a power of x^d that is 1 modulo g.
    let d = f.terms().fold(0, |d, (e, _)| if d == 1 { 1 } else { e.gcd(&d) });
    if d > 1 {
        let g = Poly::from_terms(f.field(), f.terms().map(|(e, c)| (e / d, c)))?;
        match period_by_factors(&g, factorizer) {
            // A supplied factor may belong to the larger fields of f's own roots.
            Err(Error::Factoring(fqx_integer::Error::NotAFactor { .. })) => {}
            period => return Ok(period?.map(|e| e * d)),
        }
    }
    period_by_factors(f, factorizer)
}

fn period_by_factors(f: &Poly, factorizer: &Factorizer) -> Result<Conditional<BigUint>, Error> {
    let (p, k) = (f.field().characteristic(), f.field().degree());
    let parts = fqx_factor::distinct_degree(f).map_err(crate::error::stop_of)?;
    let exponents: Vec<_> = parts.iter().map(|part| k * part.degree()).collect();
    let units = GroupOrder::new(p, &exponents, factorizer)?;
    let sizes: Vec<_> = exponents.iter().map(|&n| Pow::pow(p, n) - 1u8).collect();
    let roots = parts.iter().zip(&sizes).map(|(part, size)| Root::of(part.polynomial(), size));
    let square_free_order = units.order_of(&Roots(roots.collect::<Result<_, _>>()?))?;

    // x^(e·p^t) − 1 = (x^e − 1)^(p^t).
    let multiplicity = parts.iter().map(|part| part.multiplicity()).max().unwrap_or(1).into();
    let mut power = BigUint::one();
    while power < multiplicity {
        power *= p;
    }
    Ok(Conditional::new(square_free_order.product() * power, &square_free_order))
}

/// The least e ≥ 1 with a^e = 1: [`Units::order`].
///
/// # Errors
/// If `a` is zero, or the answer needs primes of q − 1 that `factorizer` does not find.
pub fn element_order(a: &Element, factorizer: &Factorizer) -> Result<BigUint, Error> {
    if a.is_zero() {
        return Err(Error::NoOrder);
    }
    Ok(Units::new(a.field(), factorizer)
        .and_then(|units| units.order(a))
        .map_err(cause)?
        .into_value())
}

/// The least element that generates the units of `field`: [`Units::primitive_element`].
///
/// ```
/// # use {fqx_construct::primitive_element, fqx_field::Gf, fqx_integer::Factorizer};
/// assert_eq!(primitive_element(&Gf::prime(41u8)?, &Factorizer::new())?.to_u64(), Some(6));
/// # Ok::<(), fqx_construct::Error>(())
/// ```
///
/// # Errors
/// If `factorizer` cannot factor q − 1.
pub fn primitive_element(field: &Gf, factorizer: &Factorizer) -> Result<Element, Error> {
    Ok(Units::new(field, factorizer)
        .and_then(|units| units.primitive_element())
        .map_err(cause)?
        .into_value())
}

/// For a question about a nonzero element of the right field.
fn cause(error: UnitsError) -> Error {
    match error {
        UnitsError::Factoring(error) => error.into(),
        UnitsError::Stopped(stopped) => stopped.into(),
        _ => Error::NoOrder,
    }
}

/// The product of the roots of monic `f`.
pub(crate) fn norm_of_root(f: &Poly) -> Element {
    if f.degree().is_some_and(|n| n.is_odd()) { -f.coefficient(0) } else { f.coefficient(0) }
}

/// The units of GF(qⁿ) and of GF(q), with all the primes of their numbers, for a search.
#[derive(Clone, Debug)]
pub(crate) struct UnitGroup {
    order: GroupOrder,
    factors: Factorization,
    base: Units,
}

impl UnitGroup {
    pub(crate) fn new(field: &Gf, n: usize, factorizer: &Factorizer) -> Result<Self, Error> {
        let order = GroupOrder::new(field.characteristic(), &[field.degree() * n], factorizer)?;
        let factors = order.factorization()?;
        let base = Units::new(field, &knowing(&factors, &(field.order() - 1u8))).map_err(cause)?;
        Ok(Self { order, factors, base })
    }

    /// The probable primes of qⁿ − 1.
    pub(crate) fn probable_primes(&self) -> impl Iterator<Item = &BigUint> {
        self.factors.probable_primes()
    }

    /// A factorizer that knows the primes of a `divisor` of qⁿ − 1.
    pub(crate) fn factorizer_for(&self, divisor: &BigUint) -> Factorizer {
        knowing(&self.factors, divisor)
    }

    /// Whether `a` generates the units of GF(q).
    pub(crate) fn is_norm_of_generator(&self, a: &Element) -> Result<bool, Error> {
        Ok(self.base.is_primitive(a).map_err(cause)?.into_value())
    }

    /// For an irreducible `f` of degree n other than x.
    pub(crate) fn is_generated_by_root(&self, f: &Poly) -> Result<bool, Error> {
        Ok(self.order.is_order_of(&Root::of(f, self.order.value())?)?.into_value())
    }
}

/// A factorizer that has only to test the primes of `divisor`, which are among `factors`.
fn knowing(factors: &Factorization, divisor: &BigUint) -> Factorizer {
    let primes = factors.primes().filter(|r| divisor.is_multiple_of(r));
    Factorizer::new().with_budget(Budget::new(u64::MAX)).with_known_factors(primes.cloned())
}

/// A power of x modulo a polynomial.
struct Root<'a> {
    modulus: Modulus,
    power: Poly,
    /// A multiple of its order.
    period: &'a BigUint,
}

impl<'a> Root<'a> {
    fn of(f: &Poly, period: &'a BigUint) -> Result<Self, Error> {
        let modulus = Modulus::new(f)?;
        Ok(Self { power: modulus.reduce(&Poly::x(f.field())), modulus, period })
    }
}

impl GroupElement for Root<'_> {
    fn power(&self, exponent: &BigUint) -> Result<Self, Stopped> {
        match self.modulus.try_pow(&self.power, exponent % self.period) {
            Ok(power) => Ok(Self { modulus: self.modulus.clone(), power, ..*self }),
            Err(fqx_poly::Error::Stopped(stopped)) => Err(stopped),
            Err(error) => unreachable!("a residue has powers: {error}"),
        }
    }

    fn is_one(&self) -> bool {
        self.power.is_one()
    }
}

/// A power of x modulo several coprime polynomials, without those modulo which it is known to be 1.
struct Roots<'a>(Vec<Root<'a>>);

impl GroupElement for Roots<'_> {
    fn power(&self, exponent: &BigUint) -> Result<Self, Stopped> {
        let powers = self.0.iter().filter(|root| !root.is_one()).map(|root| root.power(exponent));
        powers.collect::<Result<_, _>>().map(Self)
    }

    fn is_one(&self) -> bool {
        self.0.iter().all(Root::is_one)
    }
}
