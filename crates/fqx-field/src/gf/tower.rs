//! Extensions, and moving between the levels of a tower.

use std::fmt;
use std::sync::{Arc, OnceLock};

use fqx_seq::control::uninterrupted;
use fqx_seq::meter::uncounted;
use fqx_seq::parallel::cached;
use fqx_seq::{self as seq, Bulk, Sequence};

use super::flat::flatten;
use super::{Core, Element, Gf};
use crate::basis::PowerBasis;
use crate::repr::{self, Words};
use crate::{Error, Field, FiniteField};

/// One step of a tower: the field is `base[name]/(modulus)`.
#[derive(Clone)]
pub(super) struct Level {
    pub(super) base: Gf,
    /// Monic.
    pub(super) modulus: Words,
    pub(super) name: String,
    pub(super) flattening: Option<Arc<PowerBasis>>,
    /// The traces of the generator's powers.
    power_sums: OnceLock<Words>,
}

impl Level {
    /// Writes `a`, a sequence over the base, as a polynomial in the generator.
    pub(super) fn write(&self, out: &mut impl fmt::Write, a: &Words) -> fmt::Result {
        seq::write(out, seq::terms(&self.base, a).rev(), &self.base.one(), &self.name)
    }
}

impl PartialEq for Level {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.modulus == other.modulus
    }
}

impl Gf {
    /// The extension by the irreducible polynomial with the ascending coefficients `modulus`.
    ///
    /// The modulus is made monic. Its root is named by the first of `a`, `b`, `c`, … that is free.
    ///
    /// # Errors
    /// If the modulus is constant or reducible, or a coefficient is from another field.
    pub fn extension(&self, modulus: &[Element]) -> Result<Self, Error> {
        self.extension_by(&self.sequence_of(modulus)?, true)
    }

    /// As [`Self::extension_by`].
    pub(super) fn new_extension(&self, modulus: &Words, check: bool) -> Result<Self, Error> {
        let base = self.with_meter(None);
        let modulus = seq::monic(&base, modulus.clone());
        if modulus.len() < 2 {
            return Err(Error::ConstantModulus);
        }
        if check && !seq::defines_field(&base, &modulus)? {
            return Err(Error::ReducibleModulus);
        }
        let name = ('a'..='w')
            .map(String::from)
            .chain((1..).map(|i| format!("a{i}")))
            .find(|name| !self.has_generator(name))
            .expect("the names never run out");
        // Whether it is made or found must not show in the counts.
        let extension = uncounted(|| {
            base.kept_extension(&modulus, &name, || {
                let (p, degree) = (self.characteristic(), self.degree() * (modulus.len() - 1));
                let core = |repr, level| Core::new(repr, p.clone(), degree, Some(level));
                let (base, modulus, name) = (base.clone(), modulus.clone(), name.clone());
                let nested = repr::for_extension(&base, &modulus);
                let level =
                    Level { base, modulus, name, flattening: None, power_sums: OnceLock::new() };
                match flatten(&Self::counted(core(nested.clone(), level.clone()))) {
                    Some((flat, basis)) => {
                        core(flat, Level { flattening: Some(Arc::new(basis)), ..level })
                    }
                    None => core(nested, level),
                }
            })
        });
        Ok(extension.with_meter(self.meter().cloned()))
    }

    /// An equal field whose generator prints as `name`. A prime field is returned as it is.
    ///
    /// # Errors
    /// If the name is no identifier, is `x`, or is taken by a lower level.
    pub fn with_generator_name(&self, name: &str) -> Result<Self, Error> {
        let Some(level) = &self.core().level else { return Ok(self.clone()) };
        let is_identifier = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        if !is_identifier || name == "x" || level.base.has_generator(name) {
            return Err(Error::GeneratorName(name.to_owned()));
        }
        let renamed = level.base.kept_extension(&level.modulus, name, || {
            let (repr, p) = (self.core().repr.clone(), self.characteristic().clone());
            Core::new(
                repr,
                p,
                self.degree(),
                Some(Level { name: name.to_owned(), ..level.clone() }),
            )
        });
        Ok(renamed.with_meter(self.meter().cloned()))
    }

    /// The field that this one extends; `None` for a prime field.
    pub fn base(&self) -> Option<&Self> {
        self.core().level.as_ref().map(|level| &level.base)
    }

    /// This field, its base, and so on down to the prime field.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |field| field.base())
    }

    /// The bottom of the tower.
    pub fn prime_field(&self) -> &Self {
        self.base().map_or(self, Self::prime_field)
    }

    /// The degree over [`Self::base`]; 1 for a prime field.
    pub fn relative_degree(&self) -> usize {
        self.core().level.as_ref().map_or(1, |level| level.modulus.len() - 1)
    }

    /// The ascending coefficients, in [`Self::base`], of the monic modulus; `None` for a prime field.
    pub fn modulus(&self) -> Option<Vec<Element>> {
        let level = self.core().level.as_ref()?;
        Some(seq::elements(&level.base, &level.modulus).collect())
    }

    /// The root of the modulus; 1 for a prime field. It need not be a primitive element.
    pub fn generator(&self) -> Element {
        let Some(Level { base, modulus, .. }) = &self.core().level else { return self.one() };
        self.element_from_seq(seq::rem(base, seq::monomial(base, 1), modulus))
    }

    /// The name of [`Self::generator`]; `None` for a prime field.
    pub fn generator_name(&self) -> Option<&str> {
        self.core().level.as_ref().map(|level| level.name.as_str())
    }

    /// The element Σ cᵢ·aⁱ, for `coordinates` cᵢ in [`Self::base`] and the generator a.
    ///
    /// # Errors
    /// If there are more than [`Self::relative_degree`], or one is from another field.
    pub fn element_from_coordinates(&self, coordinates: &[Element]) -> Result<Element, Error> {
        let degree = self.relative_degree();
        if coordinates.len() > degree {
            return Err(Error::TooManyCoordinates { found: coordinates.len(), degree });
        }
        Ok(self.element_from_seq(self.base_or_self().sequence_of(coordinates)?))
    }

    /// `a`, an element of this field or of a level beneath it, as an element of this field.
    ///
    /// # Errors
    /// If `a` is from any other field.
    pub fn lift(&self, a: &Element) -> Result<Element, Error> {
        if a.field() == self {
            return Ok(self.build(|words| words.copy_from_slice(a.words())));
        }
        let constant =
            self.base().and_then(|base| base.lift(a).ok()).ok_or_else(|| self.foreign(a))?;
        Ok(self.element_from_seq(Words::from_slice(constant.words(), 1)))
    }

    pub(super) fn base_or_self(&self) -> &Self {
        self.base().unwrap_or(self)
    }

    pub(super) fn foreign(&self, a: &Element) -> Error {
        Error::ForeignElement { expected: format!("{self:?}"), found: format!("{:?}", a.field()) }
    }

    fn has_generator(&self, name: &str) -> bool {
        self.levels().any(|level| level.generator_name() == Some(name))
    }

    fn sequence_of(&self, elements: &[Element]) -> Result<Words, Error> {
        match elements.iter().find(|a| a.field() != self) {
            Some(a) => Err(self.foreign(a)),
            None => Ok(seq::collect(self, elements.iter().cloned())),
        }
    }
}

impl Element {
    /// The [`Gf::relative_degree`] coordinates over the base field, the constant one first.
    pub fn coordinates(&self) -> Vec<Self> {
        seq::elements(self.field().base_or_self(), &self.field().coordinate_seq(self)).collect()
    }

    /// The sum of the conjugates over the base field, as an element of that field.
    pub fn trace(&self) -> Self {
        let Some(level) = &self.field().core().level else { return self.clone() };
        let Level { base, modulus, power_sums, .. } = level;
        let power_sums = cached(power_sums, || seq::power_sums(base, modulus, modulus.len()));
        base.dot(&self.field().coordinate_seq(self), power_sums)
    }

    /// The product of the conjugates over the base field, as an element of that field.
    pub fn norm(&self) -> Self {
        let Some(level) = &self.field().core().level else { return self.clone() };
        let (base, coordinates) = (&level.base, self.field().coordinate_seq(self));
        if self.field().relative_degree() == 2 {
            let [[c0, c1], [m0, m1]] =
                [&coordinates, &level.modulus].map(|a| [0, 1].map(|i| base.coefficient(a, i)));
            return (&c0 - m1 * &c1) * c0 + m0 * c1.square();
        }
        uninterrupted(|| seq::resultant(base, &level.modulus, &coordinates))
    }
}
