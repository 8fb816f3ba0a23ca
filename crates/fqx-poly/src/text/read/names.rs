//! Which name is the variable, and which elements the others stand for.

use fqx_field::{Element, Field, FiniteField, Gf};

use super::super::Cause;
use super::super::error::abridged;
use super::claims::{Claims, Scope};
use super::fault::{Fault, Parsed};
use super::lexer::canonical_name;
use super::survey::Spelling;
use super::value::Term;

/// Powers of a generator up to this are kept.
const KEPT_POWERS: usize = 1024;

/// What a name stands for. `ax` is the prefix a and the letter x.
#[derive(Debug)]
pub(super) struct Meaning {
    pub(super) prefix: Option<Term>,
    /// The powers so far of a generator, from the zeroth; none for the variable.
    powers: Vec<Element>,
}

impl Meaning {
    fn new(prefix: Option<Term>, generator: Option<Element>) -> Self {
        Self { prefix, powers: generator.map_or(Vec::new(), |a| vec![a.field().one(), a]) }
    }

    /// The last letter.
    pub(super) fn last(&self) -> Term {
        self.powers.get(1).cloned().map_or(Term::X, Term::constant)
    }

    /// A power of the last letter, if it is cheap.
    #[inline]
    pub(super) fn power(&mut self, exponent: usize) -> Option<Term> {
        if self.powers.is_empty() {
            return Some(Term { coefficient: None, exponent });
        }
        while exponent <= KEPT_POWERS && self.powers.len() <= exponent {
            self.powers.push(&self.powers[self.powers.len() - 1] * &self.powers[1]);
        }
        self.powers.get(exponent).cloned().map(Term::constant)
    }
}

/// The meanings of the names in one text.
pub(super) struct Names<'a> {
    scope: &'a Scope,
    meanings: Vec<(&'a str, Meaning)>,
    /// In its canonical spelling.
    variable: Option<String>,
}

impl<'a> Names<'a> {
    pub(super) fn new(
        scope: &'a Scope,
        spellings: &[Spelling<'a>],
        claims: &Claims,
    ) -> Parsed<Self> {
        let variable = claims.variable.map(canonical_name);
        if let Some(argument) = claims.argument
            && generator(&scope.field, &canonical_name(argument)).is_some()
        {
            let message = format!("`{argument}` is the generator, so it cannot be the variable");
            return Err(Fault::meaning(argument, message));
        }
        let mut names = Self { scope, meanings: Vec::new(), variable };
        // Where `x` occurs, it is the variable, and any other name is the one to complain about.
        let (xs, others): (Vec<&Spelling>, _) = spellings.iter().partition(|name| name.text == "x");
        for spelling in xs.into_iter().chain(others) {
            let meaning = names.interpret(spelling, spellings, claims)?;
            names.meanings.push((spelling.text, meaning));
        }
        Ok(names)
    }

    #[inline]
    pub(super) fn meaning(&mut self, name: &str) -> Parsed<&mut Meaning> {
        let found = self.meanings.iter_mut().find(|(known, _)| *known == name);
        found.map(|(_, meaning)| meaning).ok_or_else(|| Fault::expected("a variable", name))
    }

    /// The name of the variable, if `text` has one.
    pub(super) fn variable_name(&self, text: &str) -> Parsed<Option<String>> {
        let Some(canonical) = &self.variable else { return Ok(None) };
        // A title or a file's name would otherwise be read as x.
        if canonical == text
            && text.len() > 1
            && text.bytes().all(|byte| byte.is_ascii_alphabetic())
        {
            return Err(Fault::expected("a polynomial", text));
        }
        let is_plain =
            |name: &&str| !name.contains(['\\', '{']) && canonical_name(name) == *canonical;
        let spelled = self.meanings.iter().map(|&(name, _)| name).find(is_plain);
        Ok(Some(spelled.unwrap_or(canonical).to_owned()))
    }

    /// GAP's `Z(argument)`.
    pub(super) fn root(&self, argument: &str) -> Parsed<Element> {
        let found = self.scope.roots.iter().find(|(known, _)| known == argument);
        found.map(|(_, root)| root.clone()).ok_or_else(|| Fault::expected("`Z(q)`", argument))
    }

    fn interpret(&mut self, name: &Spelling, all: &[Spelling], claims: &Claims) -> Parsed<Meaning> {
        let (field, place) = (&self.scope.field, name.text);
        let canonical = canonical_name(place);
        if self.variable.as_ref() == Some(&canonical) {
            return Ok(Meaning::new(None, None));
        }
        if claims.generator.is_some_and(|declared| canonical_name(declared) == canonical) {
            return Ok(Meaning::new(None, Some(self.scope.conway_root(place)?)));
        }
        if let Some(element) = self.element(&canonical, place)? {
            return Ok(Meaning::new(None, Some(element)));
        }
        if field.degree() > 1 && place.ends_with(".1") {
            // Magma prints both a generator and a variable as `$.1` or `F.1`.
            let is_other = |other: &Spelling| other.text != place;
            if !all.iter().any(is_other) {
                let message = format!("`{place}` is ambiguous: the variable, or the generator?");
                return Err(Fault::meaning(place, message));
            }
            if place != "$.1"
                || !all.iter().any(|other| is_other(other) && other.text.ends_with(".1"))
            {
                return Ok(Meaning::new(None, Some(self.scope.conway_root(place)?)));
            }
        }
        if let Some(product) = self.juxtaposition(place)? {
            return Ok(product);
        }
        // Copying from a PDF turns x³ into x3.
        if let [_, digits @ ..] = place.as_bytes()
            && digits.iter().all(u8::is_ascii_digit)
            && !matches!(digits, [] | [b'0' | b'1'])
            && !name.is_raised
            && !place.starts_with('z')
        {
            let message = format!("`{}` is ambiguous: write a power with `^`", abridged(place));
            return Err(Fault::meaning(place, message));
        }
        self.set_variable(canonical, place).map(|()| Meaning::new(None, None))
    }

    /// The element that a name stands for: a generator, Sage's `z4`, or the `α` of galois.
    fn element(&self, name: &str, place: &str) -> Parsed<Option<Element>> {
        let field = &self.scope.field;
        if let Some(generator) = generator(field, name) {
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
        let (mut prefix, mut last) = (Term::constant(field.one()), Some(field.one()));
        for letter in word.chars().map(String::from) {
            match last {
                Some(a) => prefix.coefficient = prefix.coefficient.map(|c| c * a),
                None => prefix.exponent += 1,
            }
            last = self.element(&letter, word)?;
            if last.is_none() {
                self.set_variable(letter, word)?;
            }
        }
        Ok(Some(Meaning::new(Some(prefix), last)))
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
fn generator(field: &Gf, name: &str) -> Option<Element> {
    let is_named =
        |level: &&Gf| level.generator_name().is_some_and(|own| canonical_name(own) == name);
    field.lift(&field.levels().find(is_named)?.generator()).ok()
}
