//! Traits that programs may rely on. Losing one would fail to compile.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;

use fqx::prelude::*;
use fqx::{class_poly, integer, text};

fn shared<T: Send + Sync + Debug + 'static>() {}
fn key<T: Send + Sync + Debug + Clone + Eq + Hash>() {}
fn error<T: std::error::Error + Send + Sync + 'static>() {}

const _: &[fn()] = &[
    key::<(Gf, Element, Poly, fqx::Work, irreducibility::Verdict, text::Format)>,
    key::<(construct::Method, irreducibility::Method, factor::Method, factor::Splitting)>,
    key::<(factor::Factorization, factor::DegreePart, class_poly::Form, class_poly::Discriminant)>,
    shared::<(fqx::Modulus, fqx::Multiplier, fqx::Composer, fqx::Frobenius, fqx::Meter)>,
    shared::<(construct::Search, construct::Polynomials, construct::Draws, construct::Distinct)>,
    shared::<(construct::Plan, construct::Embedding, construct::hilbert::Hilbert)>,
    shared::<(construct::compare::Comparison, construct::compare::Report, integer::Factorizer)>,
    shared::<(text::Reader, text::Writer, class_poly::ClassGroup, class_poly::Search)>,
    error::<fqx::FieldError>,
    error::<fqx::PolyError>,
    error::<text::Error>,
    error::<integer::Error>,
    error::<irreducibility::Error>,
    error::<factor::Error>,
    error::<class_poly::Error>,
    error::<construct::Error>,
];

#[test]
fn values_over_equal_fields_are_equal_keys() {
    let factored = |field: Gf| factor::factor(&(Poly::x(&field).square() - field.generator()));
    let field = || construct::field(9u8).unwrap();
    let handles = [field(), field().metered(&fqx::Meter::new()), Gf::prime(3u8).unwrap()];
    assert_eq!(HashSet::from(handles.map(|field| factored(field).unwrap())).len(), 2);
}
