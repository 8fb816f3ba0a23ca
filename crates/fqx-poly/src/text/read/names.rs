//! Which name is the variable, and which elements the others stand for.

use fqx_field::{Element, Field, FiniteField, Gf};
use fqx_notation::syntax::{Exponent, Name, Syntax};
use fqx_notation::{abridged, canonical_name};

use super::evaluate::{Term, power};
use super::scope::Scope;
use super::slips::check_variable;
use crate::text::Cause;
use crate::text::error::{Fault, Parsed};

/// Powers of a generator up to this are kept.
const KEPT_POWERS: usize = 1024;

/// What a name stands for. `ax` is the prefix a and the letter x.
#[derive(Debug)]
pub(super) struct Meaning {
    pub(super) prefix: Term,
    /// The powers so far of a generator, from the zeroth; none for the variable.
    powers: Vec<Element>,
}

impl Meaning {
    const VARIABLE: Self = Self { prefix: Term::ONE, powers: Vec::new() };

    fn element(a: Element) -> Self {
        Self { prefix: Term::ONE, powers: vec![a.field().one(), a] }
    }

    /// The degrees of the prefix and of the last letter.
    #[inline]
    pub(super) fn degrees(&self) -> (usize, usize) {
        (self.prefix.exponent, usize::from(self.ends_in_variable()))
    }

    pub(super) fn ends_in_variable(&self) -> bool {
        self.powers.is_empty()
    }

    /// The name with its last letter raised. An exponent of the variable is small.
    #[inline]
    pub(super) fn power(&mut self, exponent: &Exponent, place: &str) -> Parsed<Term> {
        let mut term = match *exponent {
            Exponent::Small(exponent) if self.powers.is_empty() => {
                Term { coefficient: None, exponent }
            }
            Exponent::Small(n) if n <= KEPT_POWERS => {
                while self.powers.len() <= n {
                    self.powers.push(&self.powers[self.powers.len() - 1] * &self.powers[1]);
                }
                Term::constant(self.powers[n].clone())
            }
            _ => Term::constant(power(self.powers[1].clone(), exponent, place)?),
        };
        term.multiply(self.prefix.clone());
        Ok(term)
    }
}

/// The meanings of the names in `syntax`, and the name of its variable if it has one. Unless `x` is
/// given a value, it is the variable.
pub(super) fn interpret(
    scope: &Scope,
    syntax: &Syntax,
    x: Option<&Element>,
) -> Parsed<(Vec<Meaning>, Option<String>)> {
    if let Some(argument) = syntax.claims.argument
        && generator(&scope.field, &canonical_name(argument)).is_some()
    {
        let message = format!("`{argument}` is the generator, so it cannot be the variable");
        return Err(Fault::meaning(argument, message));
    }
    let mut names =
        Names { scope, syntax, x, variable: syntax.claims.variable.map(canonical_name) };
    // Where `x` occurs, any other name is the one to complain about.
    if let Some(name) = syntax.names.iter().find(|name| name.text == "x") {
        names.meaning(name)?;
    }
    let meanings = syntax.names.iter().map(|name| names.meaning(name)).collect::<Parsed<_>>()?;
    let variable = names.variable.map(|canonical| {
        let is_plain =
            |name: &&str| !name.contains(['\\', '{']) && canonical_name(name) == canonical;
        syntax.names.iter().map(|name| name.text).find(is_plain).unwrap_or(&canonical).to_owned()
    });
    Ok((meanings, variable))
}

struct Names<'a> {
    scope: &'a Scope,
    syntax: &'a Syntax<'a>,
    x: Option<&'a Element>,
    /// In its canonical spelling.
    variable: Option<String>,
}

impl Names<'_> {
    fn meaning(&mut self, name: &Name) -> Parsed<Meaning> {
        let (place, canonical) = (name.text, canonical_name(name.text));
        if self.variable.as_ref() == Some(&canonical) {
            return Ok(Meaning::VARIABLE);
        }
        if let Some(element) = self.element(&canonical, place)? {
            return Ok(Meaning::element(element));
        }
        if self.is_magma_generator(place)? {
            return self.scope.conway_root(place).map(Meaning::element);
        }
        if let Some(product) = self.juxtaposition(place)? {
            return Ok(product);
        }
        self.set_variable(canonical, place)?;
        check_variable(name, self.syntax.text).map(|()| Meaning::VARIABLE)
    }

    /// Magma prints both a generator and a variable as `$.1` or `F.1`. The other names tell which.
    fn is_magma_generator(&self, name: &str) -> Parsed<bool> {
        if self.scope.field.degree() == 1 || !name.ends_with(".1") {
            return Ok(false);
        }
        let mut others =
            self.syntax.names.iter().map(|other| other.text).filter(|&other| other != name);
        if others.clone().next().is_none() {
            let message = format!("`{name}` is ambiguous: the variable, or the generator?");
            return Err(Fault::meaning(name, message));
        }
        if others.clone().any(|other| other.ends_with(".1")) && others.clone().nth(1).is_some() {
            let message = format!("`{name}` is ambiguous: there are two unnamed generators");
            return Err(Fault::meaning(name, message));
        }
        let is_element = |other: &str| {
            (name == "$.1" && other.ends_with(".1"))
                || !matches!(self.element(&canonical_name(other), other), Ok(None))
        };
        Ok(!others.all(is_element))
    }

    /// The element that a name stands for: a generator, Sage's `z4`, or the `α` of galois.
    fn element(&self, name: &str, place: &str) -> Parsed<Option<Element>> {
        let field = &self.scope.field;
        if self.syntax.claims.generator.is_some_and(|declared| canonical_name(declared) == name) {
            return self.scope.conway_root(place).map(Some);
        }
        if let Some(generator) =
            self.x.filter(|_| name == "x").cloned().or_else(|| generator(field, name))
        {
            return Ok(Some(generator));
        }
        let degree = name.strip_prefix('z').and_then(|digits| digits.parse::<usize>().ok());
        if field.degree() == 1 || (degree.is_none() && name != "α") {
            return Ok(None);
        }
        if let Some(degree) = degree.filter(|&degree| degree != field.degree()) {
            let named = format!("`{place}`, the generator of an extension of degree {degree}");
            return Err(Fault::at(place, Cause::Clash { named, field: abridged(field) }));
        }
        self.scope.conway_root(place).map(Some)
    }

    /// A word such as `abx`, all of whose letters but one are generators.
    fn juxtaposition(&mut self, word: &str) -> Parsed<Option<Meaning>> {
        let field = &self.scope.field;
        let is_generator = |c: char| c == 'α' || generator(field, &c.to_string()).is_some();
        if field.degree() == 1
            || word.chars().nth(1).is_none()
            || !word.chars().all(char::is_alphabetic)
            || word.chars().filter(|&c| !is_generator(c)).nth(1).is_some()
        {
            return Ok(None);
        }
        let (mut prefix, mut last) = (Term::ONE, Some(field.one()));
        for letter in word.chars().map(String::from) {
            prefix.multiply(last.map_or(Term { coefficient: None, exponent: 1 }, Term::constant));
            last = self.element(&letter, word)?;
            if last.is_none() {
                self.set_variable(letter, word)?;
            }
        }
        Ok(Some(Meaning { prefix, ..last.map_or(Meaning::VARIABLE, Meaning::element) }))
    }

    fn set_variable(&mut self, name: String, place: &str) -> Parsed<()> {
        match self.variable.get_or_insert_with(|| name.clone()) {
            variable if *variable == name => Ok(()),
            variable => {
                let field = abridged(format_args!("{:?}", self.scope.field));
                let (name, variable) = (abridged(name), abridged(variable));
                Err(Fault::at(place, Cause::SecondVariable { name, variable, field }))
            }
        }
    }
}

/// The generator of the level of `field` that has this canonical name.
pub(super) fn generator(field: &Gf, name: &str) -> Option<Element> {
    let is_named =
        |level: &&Gf| level.generator_name().is_some_and(|own| canonical_name(own) == name);
    field.lift(&field.levels().find(is_named)?.generator()).ok()
}
