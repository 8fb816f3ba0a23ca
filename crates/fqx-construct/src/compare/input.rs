//! The kinds of input that tests and factoring are compared on.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use fqx_field::{FiniteField, Gf};
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;

use crate::{Error, Method};

/// A kind of monic input of degree n. A degree at which a kind has no member is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// Uniform, so most have a small factor.
    Random,
    /// Uniform among the irreducible ones: the worst case of every test.
    Irreducible,
    /// Two distinct irreducibles, of degrees ⌊n/2⌋ and ⌈n/2⌉: the worst case of an early exit.
    EqualDegrees,
    /// Distinct irreducibles whose degrees divide n, so that every unit passes Fermat's test.
    Carmichael,
    /// The square of an irreducible, times a linear factor if n is odd.
    Square,
}

impl Input {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Random, Self::Irreducible, Self::EqualDegrees, Self::Carmichael, Self::Square];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Irreducible => "irreducible",
            Self::EqualDegrees => "equal-degrees",
            Self::Carmichael => "carmichael",
            Self::Square => "square",
        }
    }

    fn draw(self, field: &Gf, n: usize, rng: &mut ChaCha8Rng) -> Result<Option<Poly>, Error> {
        Ok(match self {
            Self::Random => Some(Poly::random_monic(field, n, rng)),
            Self::Irreducible => square_free(field, &[n], rng)?,
            _ if n < 2 => None,
            Self::EqualDegrees => square_free(field, &[n / 2, n - n / 2], rng)?,
            Self::Carmichael => {
                // Unequal degrees where the field has enough irreducibles for them.
                let equal = split(n);
                let unequal = [&equal[1..], &split(equal[0])].concat();
                match square_free(field, &unequal, rng)? {
                    None => square_free(field, &equal, rng)?,
                    found => found,
                }
            }
            Self::Square => square_free(field, &[n / 2], rng)?
                .map(|root| root.square() * Poly::random_monic(field, n % 2, rng)),
        })
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().copied().find(|input| input.name() == name);
        found.ok_or_else(|| Error::UnknownInput(name.to_owned()))
    }
}

/// `n` as the fewest equal parts, if more than one is possible.
fn split(n: usize) -> Vec<usize> {
    let parts = (2..=n).find(|&parts| n.is_multiple_of(parts)).unwrap_or(1);
    vec![n / parts; parts]
}

/// A product of distinct random irreducibles of these degrees, equal ones adjacent; `None` if the
/// field has too few. The factor x is left out, since it would give the answer away.
fn square_free(field: &Gf, degrees: &[usize], rng: &mut ChaCha8Rng) -> Result<Option<Poly>, Error> {
    let mut factors = BTreeSet::new();
    for run in degrees.chunk_by(|a, b| a == b) {
        let needed = run.len() + usize::from(run[0] == 1);
        if crate::count_irreducible(field.order(), run[0].min(64))? < needed.into() {
            return Ok(None);
        }
        let wanted = factors.len() + run.len();
        while factors.len() < wanted {
            let draws = Method::Auto.random(field, run[0], wanted - factors.len(), rng)?;
            factors.extend(draws.filter(|f| !f.coefficient(0).is_zero()));
        }
    }
    Ok(Some(Poly::product(field, factors)))
}

/// An input, and the truth about it.
pub(super) struct Sample {
    pub(super) polynomial: Poly,
    pub(super) irreducible: bool,
}

impl Sample {
    /// The same input behind another handle of its field.
    pub(super) fn over(&self, field: &Gf) -> Self {
        Self { polynomial: Poly::from_seq(field, self.polynomial.seq().clone()), ..*self }
    }
}

/// What `count` runs work on: nothing for no `input`. `None` if the kind has no member.
pub(super) fn draw(
    input: Option<Input>,
    field: &Gf,
    degree: usize,
    count: usize,
    rng: &mut ChaCha8Rng,
) -> Result<Option<Vec<Option<Sample>>>, Error> {
    let mut samples = Vec::new();
    for _ in 0..count {
        let Some(input) = input else {
            samples.push(None);
            continue;
        };
        let Some(polynomial) = input.draw(field, degree, rng)? else { return Ok(None) };
        let irreducible = match input {
            Input::Random => fqx_irreducibility::is_irreducible(&polynomial),
            _ => input == Input::Irreducible,
        };
        samples.push(Some(Sample { polynomial, irreducible }));
    }
    Ok(Some(samples))
}
