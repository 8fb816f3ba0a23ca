//! Multiplicative orders, of field elements and of x modulo a polynomial, and primitivity.
//!
//! The order of an element divides that of its group, N. Halving the set of N's t primes again and again
//! separates the element's parts in O(log N · log t) products.

use fqx_field::{Element, FiniteField, Gf};
use fqx_integer::{Budget, Factorization, Factorizer};
use fqx_irreducibility::is_irreducible;
use fqx_poly::{Modulus, Poly};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow};

use crate::Error;
use crate::search::outside_subfields;

/// Enough to find the small primes of a group's order, which may be all that an element's order has.
const GLANCE: Budget = Budget::new(5);

type PrimePower = (BigUint, u32);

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
    let (Some(n), true) = (f.degree(), !f.coefficient(0).is_zero() && is_irreducible(f)) else {
        return Ok(false);
    };
    match UnitGroup::new(f.field(), n, factorizer) {
        Ok(units) => Ok(units.is_generated_by_root(f)),
        Err(error) => {
            // One prime at which the root falls short is proof enough.
            if let fqx_integer::Error::BudgetExhausted { found, remaining, .. } = &error {
                let root = Root::of(f)?;
                if root.power(&found.product()).is_one()
                    || !is_generator(&root.power(remaining), found.factors())
                {
                    return Ok(false);
                }
            }
            Err(error.into())
        }
    }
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
    if f.coefficient(0).is_zero() {
        return Err(Error::NoOrder);
    }
    let (p, k) = (f.field().characteristic(), f.field().degree());
    let parts = fqx_factor::distinct_degree(f).expect("a nonzero polynomial");
    let roots =
        parts.iter().map(|part| Root::of(part.polynomial())).collect::<Result<Vec<_>, _>>()?;
    let exponents: Vec<_> = parts.iter().map(|part| k * part.degree()).collect();
    let square_free_order = common_order(&roots, p, &exponents, factorizer)?;

    // x^(e·p^t) − 1 = (x^e − 1)^(p^t).
    let multiplicity = parts.iter().map(|part| part.multiplicity()).max().unwrap_or(1).into();
    let mut power = BigUint::one();
    while power < multiplicity {
        power *= p;
    }
    Ok(square_free_order * power)
}

/// The least e ≥ 1 with a^e = 1.
///
/// # Errors
/// If `a` is zero, or the answer needs primes of q − 1 that `factorizer` does not find.
pub fn element_order(a: &Element, factorizer: &Factorizer) -> Result<BigUint, Error> {
    if a.is_zero() {
        return Err(Error::NoOrder);
    }
    let field = a.field();
    common_order(std::slice::from_ref(a), field.characteristic(), &[field.degree()], factorizer)
}

/// The least element that generates the units of `field`.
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
    let units = UnitGroup::new(field, 1, factorizer)?;
    let generator = outside_subfields(field).find(|a| units.is_norm_of_generator(a));
    Ok(generator.expect("the units are cyclic"))
}

/// The product of the roots of monic `f`.
pub(crate) fn norm_of_root(f: &Poly) -> Element {
    if f.degree().is_some_and(|n| n.is_odd()) { -f.coefficient(0) } else { f.coefficient(0) }
}

/// The units of GF(qⁿ), by the primes of their number.
#[derive(Clone, Debug)]
pub(crate) struct UnitGroup {
    factors: Factorization,
    /// The same for GF(q).
    base_factors: Vec<PrimePower>,
}

impl UnitGroup {
    pub(crate) fn new(
        field: &Gf,
        n: usize,
        factorizer: &Factorizer,
    ) -> Result<Self, fqx_integer::Error> {
        let factors =
            factorizer.factor_power_minus_one(field.characteristic(), field.degree() * n)?;
        let base_order = field.order() - 1u8;
        let in_base = |(r, most): &PrimePower| {
            let divides = |&e: &u32| base_order.is_multiple_of(&Pow::pow(r, e));
            Some((r.clone(), (1..=*most).take_while(divides).last()?))
        };
        let base_factors = factors.factors().iter().filter_map(in_base).collect();
        Ok(Self { factors, base_factors })
    }

    /// A factorizer that knows the primes of a `divisor` of qⁿ − 1.
    pub(crate) fn factorizer_for(&self, divisor: &BigUint) -> Factorizer {
        let primes = self.factors.primes().filter(|r| divisor.is_multiple_of(r));
        Factorizer::new().with_known_factors(primes.cloned())
    }

    /// Whether `a` generates the units of GF(q).
    pub(crate) fn is_norm_of_generator(&self, a: &Element) -> bool {
        !a.is_zero() && is_generator(a, &self.base_factors)
    }

    /// For an irreducible `f` of degree n other than x.
    pub(crate) fn is_generated_by_root(&self, f: &Poly) -> bool {
        Root::of(f).is_ok_and(|root| is_generator(&root, self.factors.factors()))
    }
}

/// An element of a multiplicative group.
trait Unit: Sized {
    fn power(&self, exponent: &BigUint) -> Self;
    fn is_one(&self) -> bool;
}

impl Unit for Element {
    fn power(&self, exponent: &BigUint) -> Self {
        self.pow(exponent.clone())
    }

    fn is_one(&self) -> bool {
        Element::is_one(self)
    }
}

/// A power of x modulo a polynomial.
struct Root(Modulus, Poly);

impl Root {
    fn of(f: &Poly) -> Result<Self, Error> {
        let modulus = Modulus::new(f)?;
        let x = modulus.reduce(&Poly::x(f.field()));
        Ok(Self(modulus, x))
    }
}

impl Unit for Root {
    fn power(&self, exponent: &BigUint) -> Self {
        Self(self.0.clone(), self.0.pow(&self.1, exponent.clone()))
    }

    fn is_one(&self) -> bool {
        self.1.is_one()
    }
}

fn product(factors: &[PrimePower]) -> BigUint {
    factors.iter().map(|(r, e)| Pow::pow(r, e)).product()
}

/// Whether `a`, whose order divides the product of `factors`, has that order.
fn is_generator(a: &impl Unit, factors: &[PrimePower]) -> bool {
    match factors {
        [] => true,
        [(r, e)] => !a.power(&Pow::pow(r, e - 1)).is_one(),
        _ => {
            // The small primes come first, since they are the likely ones to be missing.
            let (small, large) = factors.split_at(factors.len() / 2);
            is_generator(&a.power(&product(large)), small)
                && is_generator(&a.power(&product(small)), large)
        }
    }
}

/// The order of `a`, which divides the product of `factors`.
fn order_within(a: &impl Unit, factors: &[PrimePower]) -> BigUint {
    match factors {
        _ if a.is_one() => BigUint::one(),
        [] => unreachable!("only 1 has order 1"),
        [(r, 1)] => r.clone(),
        [(r, e)] => r * order_within(&a.power(r), &[(r.clone(), e - 1)]),
        _ => {
            let (small, large) = factors.split_at(factors.len() / 2);
            order_within(&a.power(&product(large)), small)
                * order_within(&a.power(&product(small)), large)
        }
    }
}

/// The lcm of the orders of `units`, of which the i-th divides p^`exponents[i]` − 1.
fn common_order(
    units: &[impl Unit],
    p: &BigUint,
    exponents: &[usize],
    factorizer: &Factorizer,
) -> Result<BigUint, Error> {
    // A small order needs none of the large primes, which may be out of reach.
    let glance = Factorizer::new().with_budget(GLANCE);
    let (mut order, mut open) = (BigUint::one(), Vec::new());
    for (a, &exponent) in units.iter().zip(exponents) {
        match glance.factor_power_minus_one(p, exponent) {
            Err(fqx_integer::Error::BudgetExhausted { found, .. })
                if a.power(&found.product()).is_one() =>
            {
                order = order.lcm(&order_within(a, found.factors()));
            }
            _ => open.push((a, exponent)),
        }
    }
    let needed: Vec<_> = open.iter().map(|&(_, exponent)| exponent).collect();
    let groups = match factorizer.factor_powers_minus_one(p, &needed) {
        // A supplied factor may belong to a part that is settled already.
        Err(fqx_integer::Error::NotAFactor { .. }) if needed.len() < exponents.len() => {
            factorizer.factor_powers_minus_one(p, &[&needed, exponents].concat())?
        }
        groups => groups?,
    };
    let orders = open.iter().zip(&groups).map(|((a, _), group)| order_within(*a, group.factors()));
    Ok(orders.fold(order, |order, next| order.lcm(&next)))
}
