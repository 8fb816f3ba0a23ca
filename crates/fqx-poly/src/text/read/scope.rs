//! From what a text says about its field to the field itself.

use std::sync::{Arc, OnceLock};

use fqx_field::{Element, FiniteField, Gf, Limits};
use fqx_notation::abridged;
use fqx_notation::syntax::Claims;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

use super::catalog::consult;
use super::field::{Order, check_order};
use super::{Catalog, Reader};
use crate::Poly;
use crate::text::Cause;
use crate::text::error::{Fault, Parsed};

const MAX_LEVELS: usize = 64;

/// The field in which a text is evaluated.
#[derive(Debug)]
pub(super) struct Scope {
    pub(super) field: Gf,
    /// The highest degree within the limits.
    pub(super) max_degree: usize,
    /// The values of `Z(…)`, in the order of the claims.
    pub(super) roots: Vec<Element>,
    catalog: Option<Arc<dyn Catalog>>,
    is_conway: OnceLock<bool>,
}

impl Scope {
    /// The field that `claims` name, which must agree with the reader's. `text` is the whole text.
    pub(super) fn resolve(reader: &Reader, claims: &Claims, text: &str) -> Parsed<Self> {
        let primes: Vec<_> = claims
            .primes
            .iter()
            .map(|p| Order::parse_prime(p, reader.limits))
            .collect::<Parsed<_>>()?;
        let orders: Vec<_> =
            claims.orders.iter().map(|q| Order::parse(q, reader.limits)).collect::<Parsed<_>>()?;
        let roots: Vec<_> =
            claims.roots.iter().map(|q| Order::parse(q, reader.limits)).collect::<Parsed<_>>()?;
        let mut all = primes.iter().chain(&orders).chain(&roots);
        let prime = match (&reader.field, all.clone().next()) {
            (Some(field), _) => field.prime_field().clone(),
            (None, Some(order)) => order.prime_field()?,
            (None, None) => return Err(Fault::at(text, Cause::NoField)),
        };
        if let Some(order) = all.find(|order| order.p != *prime.characteristic()) {
            return Err(clash(order.text, reader.field.as_ref().unwrap_or(&prime)));
        }
        let field = match (&reader.field, orders.first()) {
            _ if !claims.moduli.is_empty() => tower(reader, prime, claims)?,
            (Some(field), _) => field.clone(),
            (None, order) => {
                let common = || common_degree(&roots, reader.limits);
                let degree = order.map_or_else(common, |order| Ok(order.degree))?;
                let place = order.map_or(text, |order| order.text);
                if degree > 1 && roots.iter().any(|root| root.degree > 1) {
                    consult(&reader.catalog, |catalog| catalog.conway_extension(&prime, degree))
                        .map_err(|cause| Fault::at(place, cause))?
                } else {
                    reader.standard_field(&prime, degree, place)?
                }
            }
        };
        let has_order = |order: &Order| match claims.moduli.is_empty() {
            true => field.degree() == order.degree,
            false => field.levels().any(|level| level.degree() == order.degree),
        };
        let misfit = orders.iter().find(|order| !has_order(order));
        let outside = roots.iter().find(|order| !field.degree().is_multiple_of(order.degree));
        if let Some(order) = misfit.or(outside) {
            return Err(clash(order.text, &field));
        }
        let mut scope = Self {
            max_degree: super::max_degree(&field, reader.limits),
            field,
            roots: Vec::new(),
            catalog: reader.catalog.clone(),
            is_conway: OnceLock::new(),
        };
        for order in roots {
            scope.roots.push(scope.subfield_root(order.degree, order.text)?);
        }
        Ok(scope)
    }

    /// The generator, which a name at `place` takes to be a root of the Conway polynomial.
    pub(super) fn conway_root(&self, place: &str) -> Parsed<Element> {
        let field = &self.field;
        let is_conway = match self.is_conway.get() {
            Some(&is_conway) => is_conway,
            // Not made inside the cell, since that may fork.
            None => {
                let conway = || {
                    self.conway_polynomial(field.degree()).map_err(|cause| Fault::at(place, cause))
                };
                let is_conway = field.base() == Some(field.prime_field())
                    && Poly::modulus_of(field) == Some(conway()?);
                *self.is_conway.get_or_init(|| is_conway)
            }
        };
        if is_conway {
            return Ok(field.generator());
        }
        let is_order = place.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let name = if is_order { format!("Z({})", abridged(place)) } else { abridged(place) };
        let named = format!("a root of the Conway polynomial with `{name}`");
        Err(Fault::at(place, Cause::Clash { named, field: abridged(format_args!("{field:?}")) }))
    }

    /// The root of the Conway polynomial of that degree. Such roots are norms of each other.
    fn subfield_root(&self, degree: usize, place: &str) -> Parsed<Element> {
        let field = &self.field;
        if degree == 1 {
            let linear = self.conway_polynomial(1).map_err(|cause| Fault::at(place, cause))?;
            return field.lift(&-linear.coefficient(0)).map_err(|error| Fault::at(place, error));
        }
        let units: BigUint = Pow::pow(field.characteristic(), degree) - 1u8;
        Ok(self.conway_root(place)?.pow((field.order() - 1u8) / units))
    }

    fn conway_polynomial(&self, degree: usize) -> Result<Poly, Cause> {
        consult(&self.catalog, |catalog| catalog.conway(self.field.prime_field(), degree))
    }
}

fn clash(order: &str, field: &Gf) -> Fault {
    let named = format!("GF({})", abridged(order.trim()));
    Fault::at(order, Cause::Clash { named, field: abridged(field) })
}

/// The degree of the least field that holds all the `roots`.
fn common_degree(roots: &[Order], limits: Limits) -> Parsed<usize> {
    roots.iter().try_fold(1, |degree: usize, order| {
        let degree =
            usize::try_from((degree as u64).lcm(&(order.degree as u64))).unwrap_or(usize::MAX);
        check_order(&order.p, degree, limits, order.text).map(|()| degree)
    })
}

/// The tower that the text claims, under the text's own names. It must be a level of the reader's field.
fn tower(reader: &Reader, mut field: Gf, claims: &Claims) -> Parsed<Gf> {
    if let Some(piece) = claims.moduli.get(MAX_LEVELS) {
        return Err(Fault::at(piece, Cause::Limit("the height of the tower", "64 levels")));
    }
    for (index, &piece) in claims.moduli.iter().enumerate() {
        // It may declare no field of its own, which could go on without end.
        if piece.contains([';', '=', '"']) {
            return Err(Fault::expected("a modulus", piece));
        }
        let (modulus, name) = reader.modulus(&field, piece)?;
        let declared = claims.root_names.get(index).filter(|name| !name.is_empty());
        let name = declared.map(|name| name.to_string()).or(name);
        if name.as_deref() == Some("x") {
            return Err(Fault::meaning(
                piece,
                "`x` is the variable, so it cannot name a generator",
            ));
        }
        if name.is_none() && modulus.is_zero() && field.base().is_some() {
            // Another spelling of a modulus that is known.
            continue;
        }
        if let Some(given) = &reader.field {
            let monic = Some(modulus.monic());
            if !given.levels().any(|level| Poly::modulus_of(level) == monic) {
                let (named, field) =
                    (format!("the modulus {}", abridged(piece)), format!("{given:?}"));
                return Err(Fault::at(piece, Cause::Clash { named, field: abridged(field) }));
            }
        }
        field = reader.extend(&modulus, name.as_deref(), piece)?;
    }
    Ok(field)
}
