//! Fields from their orders and moduli.

use fqx_field::{FiniteField, Gf, Limits};
use fqx_notation::syntax::Claims;
use fqx_notation::{MAX_INTEGER_BITS, abridged, integer};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::{Reader, Request};
use crate::Poly;
use crate::text::error::{Fault, Parsed, located};
use crate::text::{Cause, Error};

/// Evaluates an integer expression with `+`, `-`, `*`, exact `/`, `^` or `**`, `<<`, and brackets.
///
/// ```
/// assert_eq!(fqx_poly::text::parse_integer("(2**5 - 0x1e)^2^3")?, 256.into());
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
///
/// # Errors
/// If the text is malformed, or a value has more than [`MAX_INTEGER_BITS`] bits.
pub fn parse_integer(text: &str) -> Result<BigInt, Error> {
    located(text, |text| Ok(integer::evaluate(text)?))
}

/// Reads the order p^k of a field, alone or as in `GF(9)` and `Z/7Z`, as GF(p) and k.
///
/// ```
/// let (prime, degree) = fqx_poly::text::parse_order("(2^31-1)^2")?;
/// assert_eq!((prime.to_string().as_str(), degree), ("GF(2147483647)", 2));
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
///
/// # Errors
/// If the text is malformed, or the order is above a limit or is no power of a prime.
pub fn parse_order(text: &str) -> Result<(Gf, usize), Error> {
    located(text, |text| {
        let claims = fqx_notation::read::field(text)?;
        if let Some(modulus) = claims.moduli.first() {
            return Err(Fault::expected("an order with no modulus", modulus));
        }
        let order = Order::claimed(&claims, Limits::new())?;
        Ok((order.prime_field()?, order.degree))
    })
}

/// The order p^k of a field, and its text. That p is prime is checked when the field is made.
pub(super) struct Order<'a> {
    pub(super) text: &'a str,
    pub(super) p: BigUint,
    pub(super) degree: usize,
}

impl<'a> Order<'a> {
    pub(super) fn parse(text: &'a str, limits: Limits) -> Parsed<Self> {
        let q = integer::order(text)?.to_biguint().filter(|q| q.bits() > 1);
        let q = q.ok_or_else(|| not_prime_power(text))?;
        // An element has at least this many bits, whatever p turns out to be.
        check_order(&2u8.into(), q.bits() as usize - 1, limits, text)?;
        let (p, degree) = fqx_integer::perfect_power(&q);
        check_order(&p, degree, limits, text)?;
        Ok(Self { text, p, degree })
    }

    /// The modulus of residues, which must be no higher power.
    pub(super) fn parse_prime(text: &'a str, limits: Limits) -> Parsed<Self> {
        let message =
            || format!("{} is not a prime, so its residues form no field", abridged(text));
        Some(Self::parse(text, limits)?)
            .filter(|order| order.degree == 1)
            .ok_or_else(|| Fault::meaning(text, message()))
    }

    /// The one order of a text that is only a field.
    fn claimed(claims: &Claims<'a>, limits: Limits) -> Parsed<Self> {
        claims
            .primes
            .first()
            .map_or_else(|| Self::parse(claims.orders[0], limits), |p| Self::parse_prime(p, limits))
    }

    pub(super) fn prime_field(&self) -> Parsed<Gf> {
        Gf::prime(self.p.clone()).map_err(|error| match error {
            fqx_field::Error::NotPrime(_) => not_prime_power(self.text),
            error => Fault::at(self.text, error),
        })
    }
}

fn not_prime_power(text: &str) -> Fault {
    Fault::at(text, Cause::NotPrimePower(abridged(text.trim())))
}

/// Refuses an extension of that degree over GF(`p`) that is above a limit.
pub(super) fn check_order(p: &BigUint, degree: usize, limits: Limits, place: &str) -> Parsed<()> {
    limits.check_field(p, degree).map_err(|error| Fault::at(place, error))?;
    let fits = (degree as u64).saturating_mul(p.bits() - 1) <= MAX_INTEGER_BITS;
    if fits { Ok(()) } else { Err(Fault::at(place, Cause::Limit("the order", "2^20 bits"))) }
}

impl Reader {
    /// Reads the field of an `order` such as `7`, `2^8`, `Z/7Z` or `GF(9, 't', modulus=x^2+1)`.
    ///
    /// The `moduli` define a tower from the prime field up, of that order unless the order is a prime.
    /// Each is written in the name of its generator; in `x`, without a variable or as its number, it
    /// takes the next of `a`, `b`, `c`, …. With no moduli, an extension comes from the catalog.
    ///
    /// # Errors
    /// If the order is no prime power, or a modulus is malformed, reducible or of the wrong degree.
    /// The line of the error is 1 for the order, 2 for the first modulus, and so on.
    pub fn read_field(&self, order: &str, moduli: &[impl AsRef<str>]) -> Result<Gf, Error> {
        Ok(self.tower(order, &moduli.iter().map(AsRef::as_ref).collect::<Vec<_>>())?.0)
    }

    /// Reads over the field that [`Self::read_field`] gives. In an element, `x` is then the generator
    /// that was given that name, by its modulus or as in `GF(9, 'x')`.
    ///
    /// # Errors
    /// As [`Self::read_field`].
    pub fn with_field_text(self, order: &str, moduli: &[impl AsRef<str>]) -> Result<Self, Error> {
        let (field, levels_in_x) =
            self.tower(order, &moduli.iter().map(AsRef::as_ref).collect::<Vec<_>>())?;
        let x = match &levels_in_x[..] {
            [level] => field.lift(&level.generator()).ok(),
            _ => None,
        };
        let has_default_modulus = moduli.is_empty()
            && fqx_notation::read::field(order).is_ok_and(|claims| claims.moduli.is_empty());
        Ok(Self { x, has_default_modulus, ..self.with_field(&field) })
    }

    /// The field, and its levels whose moduli are written in `x`.
    fn tower(&self, order: &str, moduli: &[&str]) -> Result<(Gf, Vec<Gf>), Error> {
        let mut levels_in_x = Vec::new();
        let (mut field, degree, name) = located(order, |text| {
            let claims = fqx_notation::read::field(text)?;
            let order = Order::claimed(&claims, self.limits)?;
            let prime = order.prime_field()?;
            let field = match (claims.moduli.first(), moduli) {
                (None, []) => self.standard_field(&prime, order.degree, text)?,
                (None, _) => prime,
                (Some(own), []) => {
                    let left = (order.degree > 1).then_some(order.degree);
                    let (field, variable) = self.level(&prime, own, left, true)?;
                    levels_in_x.extend((variable.as_deref() == Some("x")).then(|| field.clone()));
                    field
                }
                (Some(own), _) => return Err(Fault::meaning(own, "a modulus is given twice")),
            };
            let name = claims.generator.or(claims.root_names.first().copied());
            Ok((field, order.degree, name.map(str::to_owned)))
        })?;
        for (index, text) in moduli.iter().enumerate() {
            let left = (degree > 1).then(|| degree / field.degree());
            let level =
                located(text, |text| self.level(&field, text, left, index + 1 == moduli.len()));
            let variable;
            (field, variable) = level.map_err(|error| error.counted_from(index + 2))?;
            levels_in_x.extend((variable.as_deref() == Some("x")).then(|| field.clone()));
        }
        if name.as_deref() == Some("x") {
            levels_in_x = vec![field.clone()];
        } else if let Some(name) = name {
            field =
                field.with_generator_name(&name).map_err(|error| Error::new(1, 1, error.into()))?;
        }
        Ok((field, levels_in_x))
    }

    /// The extension of `base` by the modulus `text`, and its variable. `left` is the degree that the
    /// whole field has over `base`, if that is stated.
    fn level(
        &self,
        base: &Gf,
        text: &str,
        left: Option<usize>,
        is_last: bool,
    ) -> Parsed<(Gf, Option<String>)> {
        let digits = Some(text.trim())
            .filter(|text| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit()));
        let (modulus, name) = match digits {
            Some(digits) => (numbered(base, digits, left.is_some())?, None),
            None => self.modulus(base, text)?,
        };
        let found = modulus.degree().unwrap_or(0);
        if let Some(left) = left
            && found > 0
            && (!left.is_multiple_of(found) || (is_last && found != left))
        {
            let reading = if digits.is_some() {
                "as a number in decimal (bits begin with `0x` or `0b`), "
            } else {
                ""
            };
            let message = format!(
                "{reading}the modulus has degree {found}, but the field has degree {left} over {base}"
            );
            return Err(Fault::meaning(text, message));
        }
        Ok((self.extend(&modulus, name.as_deref(), text)?, name))
    }

    /// The extension by `modulus`, which was read at `place` with `variable`.
    pub(super) fn extend(&self, modulus: &Poly, variable: Option<&str>, place: &str) -> Parsed<Gf> {
        let base = modulus.field();
        let degree = base.degree().saturating_mul(modulus.degree().unwrap_or(0));
        check_order(base.characteristic(), degree, self.limits, place)?;
        let field = modulus.extension_field().map_err(|error| Fault::at(place, error))?;
        match variable.filter(|name| *name != "x" && !name.ends_with(".1")) {
            None => Ok(field),
            Some(name) => field.with_generator_name(name).map_err(|error| Fault::at(place, error)),
        }
    }

    pub(super) fn standard_field(&self, prime: &Gf, degree: usize, place: &str) -> Parsed<Gf> {
        if degree == 1 {
            return Ok(prime.clone());
        }
        let field =
            super::catalog::consult(&self.catalog, |catalog| catalog.extension(prime, degree));
        field.map_err(|cause| Fault::at(place, cause))
    }

    /// A polynomial over `base`, and the name of its variable.
    pub(super) fn modulus(&self, base: &Gf, text: &str) -> Parsed<(Poly, Option<String>)> {
        // It is the field that is limited here, and `extend` sees to the rest.
        let limits = Limits::new()
            .with_bits(self.limits.field_bits())
            .with_field_bits(self.limits.field_bits());
        let reader = Self {
            catalog: self.catalog.clone(),
            integers: self.integers,
            limits,
            ..Self::default()
        };
        reader.with_field(base).polynomial(text, Request::default())
    }
}

/// The polynomial with the number `digits`. Unless a stated degree will confirm that they are
/// decimal, they must not also read as a row of coefficients.
fn numbered(field: &Gf, digits: &str, is_confirmed: bool) -> Parsed<Poly> {
    let is_coefficient = |digit: u8| BigUint::from(digit - b'0') < *field.order();
    if !is_confirmed
        && digits.len() > 2
        && field.order().bits() < 4
        && digits.bytes().all(is_coefficient)
    {
        let message = "ambiguous: a number in decimal, or a row of coefficients? Give the order of the extension, or write the polynomial";
        return Err(Fault::meaning(digits, message));
    }
    let too_large = || Fault::at(digits, Cause::Limit("the integer", "2^20 bits"));
    let (mut rest, mut numbers) =
        (integer::natural(digits, MAX_INTEGER_BITS).ok_or_else(too_large)?, Vec::new());
    // A word of digits at a time, since each division passes over the whole number.
    let count = (64 / field.order().bits()).max(1) as u32;
    while !rest.is_zero() {
        let mut block;
        (rest, block) = rest.div_rem(&field.order().pow(count));
        for _ in 0..count {
            numbers.push(&block % field.order());
            block /= field.order();
        }
    }
    Poly::from_numbers(field, numbers).map_err(|error| Fault::at(digits, error))
}
