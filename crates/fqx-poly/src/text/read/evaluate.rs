//! The value of a syntax tree over a field.
//!
//! A first pass bounds every degree, so that a limit is met before anything large is computed.
//! Terms c·x^e never become polynomials, which keeps a written-out sum linear in time and space.

use fqx_field::{Element, Field, FiniteField, Gf, Limits};
use fqx_notation::abridged;
use fqx_notation::syntax::{Atom, Body, Entry, Exponent, Factor, Link, Power, terms};
use num_traits::Signed;

use super::names::Meaning;
use super::scalar::Scalars;
use crate::Poly;
use crate::text::error::{Fault, Parsed};
use crate::text::{Cause, numbers};

/// c·x^e.
#[derive(Clone, Debug)]
pub(super) struct Term {
    /// `None` is 1, which needs no multiplying.
    pub(super) coefficient: Option<Element>,
    pub(super) exponent: usize,
}

impl Term {
    pub(super) const ONE: Self = Self { coefficient: None, exponent: 0 };

    pub(super) fn constant(c: Element) -> Self {
        Self { coefficient: Some(c), exponent: 0 }
    }

    #[inline]
    pub(super) fn multiply(&mut self, other: Self) {
        self.exponent += other.exponent;
        match (&mut self.coefficient, other.coefficient) {
            (Some(own), Some(c)) => *own *= c,
            (own @ None, c) => *own = c,
            (_, None) => {}
        }
    }
}

/// What has a degree bound of 0 is always a term.
pub(super) enum Value {
    Term(Term),
    Poly(Poly),
}

/// Evaluates the parts of one text.
pub(super) struct Evaluator<'a> {
    pub(super) scalars: Scalars<'a>,
    /// Those of the names, in their order.
    pub(super) meanings: Vec<Meaning>,
    /// The values of `Z(…)`, in their order.
    pub(super) roots: &'a [Element],
    pub(super) limits: Limits,
    /// The highest degree within them.
    pub(super) max_degree: usize,
}

impl Evaluator<'_> {
    pub(super) fn body(&mut self, body: &Body, place: &str) -> Parsed<Poly> {
        match body {
            Body::Expression(sum) => self.polynomial(sum),
            Body::List(entries) => self.list(entries, place),
            Body::Bits(bits) => from_bits(self.scalars.field, bits, place),
            Body::Factors(powers) => self.factors(powers, place),
        }
    }

    fn factors(&mut self, powers: &[Power], place: &str) -> Parsed<Poly> {
        let (mut degree, mut bases) = (0usize, Vec::new());
        for Power { text, base, multiplicity } in powers {
            let base = self.body(base, text)?;
            if multiplicity.is_some() && base.is_constant() {
                let message =
                    "a constant is no factor, and coefficients need only commas between them";
                return Err(Fault::meaning(text, message));
            }
            let n = multiplicity.unwrap_or(1);
            degree = degree.saturating_add(n.saturating_mul(base.degree().unwrap_or(0)));
            self.check_degree(degree, text)?;
            bases.push((base, n));
        }
        let raised =
            |(base, n): &(Poly, usize)| base.pow(*n).map_err(|error| Fault::at(place, error));
        balanced_product(
            self.scalars.field,
            bases.iter().map(raised).collect::<Parsed<_>>()?,
            place,
        )
    }

    fn polynomial(&mut self, sum: &[Factor]) -> Parsed<Poly> {
        self.degree_bound(sum)?;
        self.sum(sum).and_then(|value| self.expand(value, sum[0].text))
    }

    fn list(&mut self, entries: &[Entry], place: &str) -> Parsed<Poly> {
        self.check_degree(entries.len().saturating_sub(1), place)?;
        let (field, mut fault) = (self.scalars.field, None);
        let f = Poly::new(
            field,
            entries
                .iter()
                .map_while(|entry| self.entry(entry).map_err(|own| fault = Some(own)).ok()),
        );
        fault.map_or(Ok(f), Err)
    }

    /// The value of one entry of a list.
    pub(super) fn entry(&mut self, entry: &Entry) -> Parsed<Element> {
        match *entry {
            Entry::Number(literal, is_negative) => self.scalars.entry(literal, is_negative),
            Entry::Integer(literal, true) => self.scalars.integer(literal).map(|c| -c),
            Entry::Integer(literal, false) => self.scalars.integer(literal),
            Entry::NtlHex(digits) => self.scalars.ntl_hex(digits),
            Entry::Coordinates(text) => self.scalars.coordinates(text),
            Entry::Expression(ref sum) if self.degree_bound(sum)? > 0 => Err(Fault::meaning(
                sum[0].text,
                "expected an element of the field, not a polynomial; give polynomials one by one",
            )),
            Entry::Expression(ref sum) => Ok(self.polynomial(sum)?.coefficient(0)),
        }
    }

    #[inline]
    fn check_degree(&self, degree: usize, place: &str) -> Parsed<()> {
        if degree <= self.max_degree {
            return Ok(());
        }
        Err(above_limits(self.scalars.field, degree, self.limits, place))
    }

    /// A bound on the degree of `sum`, within the limits.
    pub(super) fn degree_bound(&self, sum: &[Factor]) -> Parsed<usize> {
        let mut highest = 0;
        for term in terms(sum) {
            let (mut degree, mut previous) = (0usize, Link::Plus);
            for factor in term {
                let own = self.factor_bound(factor)?;
                // In `1/2x`, only one of the two readings is a polynomial.
                if (previous, factor.link) == (Link::Over, Link::Beside) && (degree > 0 || own == 0)
                {
                    return Err(Fault::meaning(factor.text, AMBIGUOUS_DIVISOR));
                }
                previous = factor.link;
                degree = if previous == Link::Over {
                    degree.max(own.min(1))
                } else {
                    degree.saturating_add(own)
                };
                self.check_degree(degree.max(own), factor.text)?;
            }
            highest = highest.max(degree);
        }
        Ok(highest)
    }

    #[inline]
    pub(super) fn factor_bound(&self, factor: &Factor) -> Parsed<usize> {
        let (prefix, base) = match &factor.atom {
            Atom::Name(index) => self.meanings[*index].degrees(),
            Atom::Group(sum) => (0, self.degree_bound(sum)?),
            _ => (0, 0),
        };
        match &factor.exponent {
            Exponent::Small(n) => Ok(base.saturating_mul(*n).saturating_add(prefix)),
            Exponent::Large(_) if base == 0 => Ok(prefix),
            Exponent::Large(n) if n.is_positive() => Ok(usize::MAX),
            Exponent::Large(_) => Err(Fault::meaning(
                factor.text,
                "a negative power of the variable is no polynomial",
            )),
        }
    }

    fn sum(&mut self, sum: &[Factor]) -> Parsed<Value> {
        let field = self.scalars.field;
        let (mut constant, mut rest) = (field.zero(), None);
        for factors in terms(sum) {
            checkpoint(factors[0].text)?;
            let value = self.product(factors)?;
            if factors.len() == sum.len() {
                return Ok(value);
            }
            match value {
                Value::Term(Term { coefficient: Some(c), exponent: 0 }) => constant += c,
                Value::Term(Term { coefficient: None, exponent: 0 }) => constant += 1,
                Value::Term(term) => {
                    add_term(rest.get_or_insert_with(|| Poly::zero(field)), term, factors[0].text)?
                }
                Value::Poly(f) => rest = Some(if let Some(rest) = rest { rest + f } else { f }),
            }
        }
        let Some(mut f) = rest else { return Ok(Value::Term(Term::constant(constant))) };
        add_term(&mut f, Term::constant(constant), sum[0].text).map(|()| Value::Poly(f))
    }

    /// Division by a polynomial must leave no remainder.
    #[inline]
    pub(super) fn product(&mut self, term: &[Factor]) -> Parsed<Value> {
        let (mut monomial, mut factors, mut divisors) = (Term::ONE, Vec::new(), Vec::new());
        for factor in term {
            match (self.factor(factor)?, factor.link) {
                (Value::Term(Term { coefficient, exponent: 0 }), Link::Over) => {
                    let coefficient = coefficient.map(|c| inverse(&c, factor.text)).transpose()?;
                    monomial.multiply(Term { coefficient, exponent: 0 });
                }
                (divisor, Link::Over) => divisors.push((divisor, factor.text)),
                (Value::Term(term), _) => monomial.multiply(term),
                (Value::Poly(f), _) => factors.push(f),
            }
        }
        if term[0].link == Link::Minus {
            monomial.multiply(Term::constant(self.scalars.field.integer(-1)));
        }
        if factors.is_empty() && divisors.is_empty() {
            return Ok(Value::Term(monomial));
        }
        if monomial.exponent > 0 || monomial.coefficient.is_some() {
            factors.push(self.expand(Value::Term(monomial), term[0].text)?);
        }
        let mut product = balanced_product(self.scalars.field, factors, term[0].text)?;
        for (divisor, place) in divisors {
            product = match product.div_rem(&self.expand(divisor, place)?) {
                Ok((quotient, remainder)) if remainder.is_zero() => quotient,
                Ok(_) => return Err(Fault::meaning(place, "the quotient is no polynomial")),
                Err(error) => return Err(Fault::at(place, error)),
            };
        }
        Ok(Value::Poly(product))
    }

    #[inline]
    pub(super) fn factor(&mut self, factor: &Factor) -> Parsed<Value> {
        let (place, exponent) = (factor.text, &factor.exponent);
        let base = match &factor.atom {
            Atom::Name(index) => {
                return self.meanings[*index].power(exponent, place).map(Value::Term);
            }
            Atom::Integer => Term::constant(self.scalars.literal(place)?),
            Atom::Residue => Term::constant(self.scalars.residue(place)),
            Atom::Root(index) => Term::constant(self.roots[*index].clone()),
            Atom::Group(sum) => match (self.sum(sum)?, exponent) {
                (_, Exponent::Small(0)) => Term::ONE,
                (Value::Term(term), _) => term,
                (value, Exponent::Small(1)) => return Ok(value),
                (Value::Poly(f), _) => {
                    let n = exponent.value().try_into().unwrap_or(usize::MAX);
                    return f.pow(n).map(Value::Poly).map_err(|error| Fault::at(place, error));
                }
            },
        };
        Ok(Value::Term(match *exponent {
            Exponent::Small(1) => base,
            _ => Term {
                coefficient: base.coefficient.map(|c| power(c, exponent, place)).transpose()?,
                exponent: if let Exponent::Small(n) = *exponent { base.exponent * n } else { 0 },
            },
        }))
    }

    pub(super) fn expand(&self, value: Value, place: &str) -> Parsed<Poly> {
        match value {
            Value::Poly(f) => Ok(f),
            Value::Term(term) => {
                let mut f = Poly::zero(self.scalars.field);
                add_term(&mut f, term, place).map(|()| f)
            }
        }
    }
}

/// The polynomial with these bits, if `field` is GF(2).
pub(super) fn from_bits(field: &Gf, bits: &[u64], place: &str) -> Parsed<Poly> {
    let f =
        numbers::polynomial(field, |out| field.is_binary().then(|| out.extend_from_slice(bits)));
    f.ok_or_else(|| Fault::at(place, Cause::NotBinary(abridged(field))))
}

pub(super) const AMBIGUOUS_DIVISOR: &str =
    "ambiguous: this factor may be part of the divisor; add brackets";

#[inline]
pub(super) fn add_term(
    f: &mut Poly,
    Term { coefficient, exponent }: Term,
    place: &str,
) -> Parsed<()> {
    let mut sum = f.coefficient(exponent);
    match coefficient {
        // Setting a high coefficient to 0 would fill and then trim all those beneath it.
        Some(c) if c.is_zero() => return Ok(()),
        Some(c) => sum += c,
        None => sum += 1,
    }
    f.set_coefficient(exponent, &sum).map_err(|error| Fault::at(place, error))
}

/// Ends the reading if the caller's control has stopped it.
#[inline]
pub(super) fn checkpoint(place: &str) -> Parsed<()> {
    fqx_seq::control::checkpoint().map_err(|stopped| Fault::at(place, stopped))
}

/// Names the limit that `degree` passes: the library's own, or else the caller's.
#[cold]
pub(super) fn above_limits(field: &Gf, degree: usize, limits: Limits, place: &str) -> Fault {
    let lower = || Ok(limits.check_polynomial(field, degree)?);
    let error = Poly::check_limits(field, degree).and_then(|()| lower()).err();
    Fault::at(place, error.unwrap_or(crate::Error::DegreeLimit))
}

/// Like [`Poly::product`], but it can be stopped.
fn balanced_product(field: &Gf, mut factors: Vec<Poly>, place: &str) -> Parsed<Poly> {
    if factors.len() < 2 {
        return Ok(factors.pop().unwrap_or_else(|| Poly::one(field)));
    }
    let right = balanced_product(field, factors.split_off(factors.len() / 2), place)?;
    let left = balanced_product(field, factors, place)?;
    checkpoint(place).map(|()| left * right)
}

fn inverse(c: &Element, place: &str) -> Parsed<Element> {
    c.inverse().ok_or_else(|| Fault::meaning(place, format!("division by zero in {}", c.field())))
}

/// Any integer power of `c`.
pub(super) fn power(c: Element, exponent: &Exponent, place: &str) -> Parsed<Element> {
    let Exponent::Large(n) = exponent else { return Ok(c.pow(exponent.value().into_parts().1)) };
    let c = if n.is_negative() { inverse(&c, place)? } else { c };
    Ok(if c.is_zero() { c } else { c.pow(n.magnitude() % (c.field().order() - 1u8)) })
}
