//! The reader: it has a text parsed, settles its field and its names, and evaluates it.

mod catalog;
mod doubts;
mod evaluate;
mod field;
mod names;
mod residue;
mod scalar;
mod scope;
mod slips;

use std::sync::{Arc, Mutex, PoisonError};

use fqx_field::{Element, Field, FiniteField, Gf, Limits};
use fqx_notation::read::{self, Record, Settings};
use fqx_notation::syntax::{Body, Claims, Syntax};
use fqx_notation::{Flaw, abridged, plain};
use fqx_seq::Bulk;

pub use catalog::Catalog;
pub use field::{parse_integer, parse_order};

use super::error::{Fault, Parsed, located};
use super::{Cause, Error, Integers, Notation, numbers};
use crate::{Modulus, Poly};
use evaluate::Evaluator;
use scalar::{Numbering, Scalars};
use scope::Scope;

/// Reads polynomials, elements and fields.
///
/// ```
/// use fqx_poly::text::{Integers, Reader};
///
/// let field = Reader::new().read_field("2^8", &["0x11b"])?;
/// let reader = Reader::new().with_field(&field);
/// assert!(reader.read("x^2 + 3x + 2").is_err()); // Is 3 the residue 1, or the element a + 1?
/// let f = reader.with_integers(Integers::Numbers).read("x^2 + 3x + 2")?;
/// assert_eq!(f.to_string(), "x^2 + (a + 1)*x + a");
/// # Ok::<(), fqx_poly::text::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Reader {
    field: Option<Gf>,
    /// The highest degree within the limits over that field.
    max_degree: usize,
    /// What `x` stands for in an element.
    x: Option<Element>,
    /// Whether the field was given by its order alone.
    has_default_modulus: bool,
    catalog: Option<Arc<dyn Catalog>>,
    notation: Notation,
    integers: Option<Integers>,
    descending: bool,
    width: Option<usize>,
    limits: Limits,
    /// The last claims and their field, since a file names the same one on every line.
    recent: Mutex<Option<(Vec<String>, Arc<Scope>)>>,
}

/// A clone shares no reference count with the original, so give each thread its own.
impl Clone for Reader {
    fn clone(&self) -> Self {
        let (field, catalog) = (self.field.as_ref().map(Bulk::fork), self.catalog.clone());
        Self { field, x: self.x.clone(), catalog, recent: Mutex::default(), ..*self }
    }
}

/// What one call adds to the settings of a reader.
#[derive(Clone, Copy, Default)]
struct Request<'a> {
    notation: Notation,
    /// The value of `x`, if it is not the variable.
    x: Option<&'a Element>,
    numbering: Option<Numbering<'a>>,
    modulus: Option<&'a Modulus>,
}

impl Reader {
    /// A reader of texts that name their own field.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads over `field`. A text that names another field is then an error.
    #[must_use]
    pub fn with_field(self, field: &Gf) -> Self {
        let max_degree = max_degree(field, self.limits);
        let (field, recent) = (Some(field.clone()), Mutex::default());
        Self { field, max_degree, x: None, has_default_modulus: false, recent, ..self }
    }

    /// The field that it was given.
    pub fn field(&self) -> Option<&Gf> {
        self.field.as_ref()
    }

    /// Takes from `catalog` the extensions that a text names without their modulus.
    #[must_use]
    pub fn with_catalog(self, catalog: impl Catalog + 'static) -> Self {
        Self { catalog: Some(Arc::new(catalog)), recent: Mutex::default(), ..self }
    }

    /// Reads only that notation.
    #[must_use]
    pub fn with_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Says what an integer of p or more stands for.
    #[must_use]
    pub fn with_integers(self, integers: Integers) -> Self {
        Self { integers: Some(integers), recent: Mutex::default(), ..self }
    }

    /// Says whether a list begins with the leading coefficient. FLINT's strings and JSON always ascend.
    #[must_use]
    pub fn with_descending(self, descending: bool) -> Self {
        Self { descending, ..self }
    }

    /// Gives the degree that the CRC notations leave out.
    #[must_use]
    pub fn with_width(self, width: usize) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Refuses polynomials, parts of expressions and named fields above `limits`, before any is made.
    /// A [`Control`](fqx_field::Control) can also stop a long evaluation.
    ///
    /// ```
    /// # use {fqx_field::Limits, fqx_poly::text::Reader};
    /// let reader = Reader::new().with_limits(Limits::new().with_degree(1000).with_field_bits(256));
    /// assert!(reader.read("(x + 1)^1000 mod 7").is_ok());
    /// assert!(reader.read("(x + 1)^2^24 mod 7").is_err() && reader.read("x mod 2^521-1").is_err());
    /// ```
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        let max_degree = self.field.as_ref().map_or(0, |field| max_degree(field, limits));
        Self { limits, max_degree, recent: Mutex::default(), ..self }
    }

    /// Reads a polynomial in any one variable, in time linear in the text if it is multiplied out.
    ///
    /// # Errors
    /// If the text is malformed, ambiguous or above a limit, or its field is missing or clashes.
    pub fn read(&self, text: &str) -> Result<Poly, Error> {
        match self.plain(text) {
            Some(f) => Ok(f),
            None => self.answer(text, Request::default()),
        }
    }

    /// Reads an expression and evaluates it modulo `modulus`, over whose field it is read. Any power
    /// is cheap there, and units have inverses.
    ///
    /// ```
    /// # use {fqx_field::Gf, fqx_poly::{Modulus, Poly}, fqx_poly::text::Reader};
    /// let modulus = Modulus::new(&Poly::parse(&Gf::binary(), "x^127 + x + 1")?)?;
    /// let f = Reader::new().read_modulo("x^(2^128) + 1/x", &modulus)?;
    /// assert_eq!(f.to_string(), "x^126 + x^2 + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::read`], and if the text divides by a residue that has no inverse.
    pub fn read_modulo(&self, text: &str, modulus: &Modulus) -> Result<Poly, Error> {
        if self.field.as_ref() != Some(modulus.field()) {
            return self.clone().with_field(modulus.field()).read_modulo(text, modulus);
        }
        self.answer(text, Request { modulus: Some(modulus), ..Request::default() })
            .map(|f| modulus.reduce(&f))
    }

    /// Reads a polynomial whose element numbers are those of an isomorphic field.
    pub(super) fn read_numbered(&self, text: &str, numbering: Numbering) -> Result<Poly, Error> {
        self.answer(text, Request { numbering: Some(numbering), ..Request::default() })
    }

    fn answer(&self, text: &str, request: Request) -> Result<Poly, Error> {
        located(text, |text| {
            Ok(self.polynomial(text, Request { notation: self.notation, ..request })?.0)
        })
    }

    /// Reads an expression in the generators.
    ///
    /// # Errors
    /// As [`Self::read`], and if the text has a variable.
    pub fn read_element(&self, text: &str) -> Result<Element, Error> {
        located(text, |text| {
            match self.polynomial(text, self.for_elements(Notation::Expression))? {
                (constant, None) => Ok(constant.coefficient(0)),
                (f, Some(name)) => {
                    let (name, field) = (abridged(name), abridged(format_args!("{:?}", f.field())));
                    Err(Fault::meaning(text, format!("`{name}` is no generator of {field}")))
                }
            }
        })
    }

    /// Reads the terms of a sequence, the first one first: a list, with or without brackets, or over
    /// GF(2) a string of bits. With no field given, such a string names GF(2).
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn read_sequence(&self, text: &str) -> Result<Vec<Element>, Error> {
        located(text, |text| {
            let binary =
                self.field.clone().or_else(|| (!text.trim().contains(' ')).then(Gf::binary));
            if let Some(field) = binary.filter(Gf::is_binary)
                && let Some(bits) = read::bit_sequence(text)
            {
                self.check_degree(
                    &field,
                    text.matches(['0', '1']).count().saturating_sub(1),
                    text,
                )?;
                let elements = [field.zero(), field.one()];
                return Ok(bits.map(|bit| elements[usize::from(bit)].clone()).collect());
            }
            let syntax =
                read::parse(text, &Settings { notation: Notation::List, ..Settings::default() })?;
            let scope = self.scope(&syntax.claims, syntax.text)?;
            let (mut evaluator, _) =
                self.evaluator(&scope, &syntax, self.for_elements(Notation::List))?;
            let Body::List(entries) = &syntax.body else { unreachable!("the notation is a list") };
            let field = self.field.as_ref().unwrap_or(&scope.field);
            self.check_degree(field, entries.len().saturating_sub(1), text)?;
            let lifted = |c| field.lift(&c).map_err(|error| Fault::at(text, error));
            entries.iter().map(|entry| evaluator.entry(entry).and_then(lifted)).collect()
        })
    }

    fn for_elements(&self, notation: Notation) -> Request<'_> {
        Request { notation, x: self.x.as_ref(), ..Request::default() }
    }

    fn check_degree(&self, field: &Gf, degree: usize, place: &str) -> Parsed<()> {
        let fits = degree <= max_degree(field, self.limits);
        if fits { Ok(()) } else { Err(evaluate::above_limits(field, degree, self.limits, place)) }
    }

    /// The polynomial, if `text` is written as programs write it, which needs no tree.
    #[inline(always)]
    fn plain(&self, text: &str) -> Option<Poly> {
        let (field, max_degree) = (self.field.as_ref()?, self.max_degree);
        numbers::polynomial(field, |out| match (self.notation, text.as_bytes()) {
            (Notation::Auto | Notation::List, [b'[', ..]) => {
                numbers::plain_list(field, text, self.descending, max_degree, out)
            }
            (Notation::Auto | Notation::Hex, [b'0', b'x', ..]) if field.is_binary() => {
                plain::hex(text, max_degree / 4, out)
            }
            (Notation::Auto | Notation::Expression, [b'x' | b'1'..=b'9', ..])
                if self.integers.is_none() =>
            {
                numbers::plain_terms(field, text, max_degree, out)
            }
            _ => None,
        })
    }

    /// The polynomial, and the name of its variable.
    fn polynomial(&self, text: &str, request: Request) -> Parsed<(Poly, Option<String>)> {
        let record = if request.notation == Notation::Auto { Record::parse(text)? } else { None };
        let Some(record) = record else {
            return self.value(&self.parse(text, request.notation)?, request);
        };
        let Some(twin) = record.twin().filter(|_| request.numbering.is_none()) else {
            return self.value(&record.syntax()?, request);
        };
        let request = Request { modulus: None, ..request };
        let value = self.value(&record.syntax()?, request)?;
        if self.value(&twin, request).is_ok_and(|(other, _)| other != value.0) {
            return Err(Fault::meaning(twin.text, "`polynomial` and `coefficients` disagree"));
        }
        Ok(value)
    }

    fn value(&self, syntax: &Syntax, request: Request) -> Parsed<(Poly, Option<String>)> {
        if let Body::Bits(bits) = &syntax.body {
            let field = self.field_of_bits(&syntax.claims, syntax.text)?;
            return Ok((evaluate::from_bits(&field, bits, syntax.text)?, None));
        }
        let scope = self.scope(&syntax.claims, syntax.text)?;
        let is_guessed = request.notation == Notation::Auto;
        if is_guessed && matches!(syntax.body, Body::Expression(_)) {
            slips::refuse_bare_number(&scope.field, syntax, self.integers)?;
        }
        let (mut evaluator, variable) = self.evaluator(&scope, syntax, request)?;
        if is_guessed {
            slips::refuse_neighbours(&evaluator, syntax)?;
        }
        let f = match (&syntax.body, request.modulus) {
            (Body::Expression(sum), Some(modulus)) if *modulus.field() == scope.field => {
                evaluator.residue(sum, modulus)?
            }
            (Body::Expression(_), Some(modulus)) => {
                let (named, field) = (abridged(&scope.field), abridged(modulus.field()));
                return Err(Fault::at(syntax.text, Cause::Clash { named, field }));
            }
            (body, _) => evaluator.body(body, syntax.text)?,
        };
        Ok((self.over_given_field(f, syntax.text)?, variable))
    }

    fn parse<'a>(&self, text: &'a str, notation: Notation) -> Parsed<Syntax<'a>> {
        let prime = self.field.as_ref().filter(|field| field.degree() == 1).map(Gf::order);
        let max_degree =
            self.limits.degree().min(self.limits.bits().try_into().unwrap_or(usize::MAX));
        let settings = Settings {
            notation,
            descending: self.descending,
            width: self.width,
            prime,
            max_degree,
        };
        read::parse(text, &settings).map_err(|fault| match fault.0.1 {
            Flaw::Degree(degree) => {
                evaluate::above_limits(&Gf::binary(), degree, self.limits, text)
            }
            _ => fault.into(),
        })
    }

    fn evaluator<'a>(
        &self,
        scope: &'a Scope,
        syntax: &Syntax,
        request: Request<'a>,
    ) -> Parsed<(Evaluator<'a>, Option<String>)> {
        let (meanings, variable) = names::interpret(scope, syntax, request.x)?;
        // A text that describes its field has the numbers of that description.
        let numbering = request.numbering.filter(|_| syntax.claims.moduli.is_empty());
        let scalars =
            Scalars::new(&scope.field, self.integers.or(syntax.claims.integers), numbering);
        let (limits, max_degree) = (self.limits, scope.max_degree);
        Ok((Evaluator { scalars, meanings, roots: &scope.roots, limits, max_degree }, variable))
    }

    /// `f` was read over the text's own field, which may be a lower level or have other names.
    fn over_given_field(&self, f: Poly, place: &str) -> Parsed<Poly> {
        match &self.field {
            Some(field) if field == f.field() => Ok(Poly::from_seq(field, f.into_seq())),
            Some(field) => f.lift(field).map_err(|error| Fault::at(place, error)),
            None => Ok(f),
        }
    }

    /// The field of a notation for bits, which by itself names GF(2).
    fn field_of_bits(&self, claims: &Claims, body: &str) -> Parsed<Gf> {
        if self.field.is_none() && claims.pieces().all(str::is_empty) {
            return Ok(Gf::binary());
        }
        let scope = self.scope(claims, body)?;
        Ok(self.field.as_ref().unwrap_or(&scope.field).clone())
    }

    fn scope(&self, claims: &Claims, body: &str) -> Parsed<Arc<Scope>> {
        // Not held while the field is made, since that may fork.
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((pieces, scope)) = &*recent()
            && claims.pieces().eq(pieces)
        {
            return Ok(scope.clone());
        }
        let scope = Arc::new(Scope::resolve(self, claims, body)?);
        *recent() = Some((claims.pieces().map(str::to_owned).collect(), scope.clone()));
        Ok(scope)
    }
}

/// The highest degree that is within `limits` over `field`.
fn max_degree(field: &Gf, limits: Limits) -> usize {
    let bits = (field.characteristic() - 1u8).bits() * field.degree() as u64;
    (limits.bits() / bits).min(limits.degree() as u64) as usize
}
