//! Tests, constructions, factoring methods and splitters behind one type.

use std::fmt;
use std::sync::Arc;

use fqx_factor::{Factoring, Splitting};
use fqx_field::{Gf, Stopped};
use fqx_irreducibility::{Test, is_irreducible};
use fqx_poly::Poly;
use rand_core::Rng;

use super::Failure;
use super::sample::Sample;
use crate::hilbert::{Criterion, Hilbert};

type Construct = dyn Fn(&Gf, usize, &mut dyn Rng) -> Result<Poly, Failure> + Send + Sync;
type Factor = dyn Fn(&Poly, &mut dyn Rng) -> Result<Vec<(Poly, usize)>, Failure> + Send + Sync;
type Split = dyn Fn(&Poly, usize, &mut dyn Rng) -> Result<Vec<Poly>, Failure> + Send + Sync;

/// Something to compare: an irreducibility test, a construction, a factoring method or a splitter.
///
/// Answers are checked outside the time and the counts, and the wrong ones are reported. Only fqx's own
/// constructions are trusted, since a test can take far longer than they do.
#[derive(Clone)]
pub struct Strategy {
    name: String,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    Test(Arc<dyn Test>),
    Construction { construct: Arc<Construct>, trusted: bool },
    Factoring(Arc<Factor>),
    Splitting(Arc<Split>),
}

/// What one run gave.
pub(super) enum Answer {
    Verdict(bool),
    Polynomial(Poly),
    Factors(Vec<(Poly, usize)>),
}

impl Strategy {
    /// An irreducibility test, fqx's or your own.
    pub fn test(test: impl Test + 'static) -> Self {
        Self { name: test.name().to_owned(), kind: Kind::Test(Arc::new(test)) }
    }

    /// Every test of fqx that applies to `field`.
    pub fn tests(field: &Gf) -> Vec<Self> {
        let all = fqx_irreducibility::Method::ALL.iter().copied();
        all.filter(|method| method.check(field, 2).is_ok()).map(Self::test).collect()
    }

    /// Constructing one irreducible.
    pub fn construction(method: crate::Method) -> Self {
        Self::trusted(
            method.name(),
            Arc::new(move |field, n, rng| Ok(method.construct(field, n, rng)?)),
        )
    }

    /// The Hilbert construction with a chosen criterion: `hilbert`, or `hilbert-gcd`.
    pub fn hilbert(criterion: Criterion) -> Self {
        let construct = move |field: &Gf, n: usize, _: &mut dyn Rng| {
            let first = Hilbert::new(field, n)?.with_criterion(criterion).next();
            Ok(first.ok_or("the search ended")??.into_polynomial())
        };
        Self::trusted(
            if criterion == Criterion::Gcd { "hilbert-gcd" } else { "hilbert" },
            Arc::new(construct),
        )
    }

    /// Factoring completely.
    pub fn factoring(method: fqx_factor::Method) -> Self {
        Self::factoring_with(method.into())
    }

    /// The same with a chosen splitter or Frobenius engine.
    pub fn factoring_with(way: Factoring) -> Self {
        Self::own_factoring(way.to_string(), move |f, rng| Ok(way.factor(f, rng)?.into_factors()))
    }

    /// Splitting alone. It gets the input's products of factors of one degree, which are found beforehand.
    pub fn splitter(splitting: Splitting) -> Self {
        Self::own_splitter(splitting.name(), move |f, d, rng| {
            Ok(splitting.split_unchecked(f, d, rng)?)
        })
    }

    /// Your own way to an irreducible of a given degree.
    pub fn own_construction(
        name: impl Into<String>,
        construct: impl Fn(&Gf, usize, &mut dyn Rng) -> Result<Poly, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            kind: Kind::Construction { construct: Arc::new(construct), trusted: false },
        }
    }

    /// Your own way to the irreducible factors of a polynomial and their multiplicities, in any order.
    pub fn own_factoring(
        name: impl Into<String>,
        factor: impl Fn(&Poly, &mut dyn Rng) -> Result<Vec<(Poly, usize)>, Failure>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self { name: name.into(), kind: Kind::Factoring(Arc::new(factor)) }
    }

    /// Your own way to the factors of a monic product of two or more distinct irreducibles of a given degree.
    pub fn own_splitter(
        name: impl Into<String>,
        split: impl Fn(&Poly, usize, &mut dyn Rng) -> Result<Vec<Poly>, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), kind: Kind::Splitting(Arc::new(split)) }
    }

    /// The name of the test or method.
    pub fn name(&self) -> &str {
        &self.name
    }

    fn trusted(name: &str, construct: Arc<Construct>) -> Self {
        Self { name: name.to_owned(), kind: Kind::Construction { construct, trusted: true } }
    }

    /// `test`, `find`, `factor` or `split`.
    pub(super) fn job(&self) -> &'static str {
        match self.kind {
            Kind::Test(_) => "test",
            Kind::Construction { .. } => "find",
            Kind::Factoring(_) => "factor",
            Kind::Splitting(_) => "split",
        }
    }

    pub(super) fn takes_input(&self) -> bool {
        !matches!(self.kind, Kind::Construction { .. })
    }

    /// Does what must be left out of the time of [`Self::run`].
    pub(super) fn prepare(&self, sample: &Sample) -> Result<(), Stopped> {
        if matches!(self.kind, Kind::Splitting(_)) { sample.parts().map(drop) } else { Ok(()) }
    }

    /// A construction takes only the field and the degree of `sample`.
    pub(super) fn run(&self, sample: &Sample, rng: &mut dyn Rng) -> Result<Answer, Failure> {
        let f = &sample.polynomial;
        Ok(match &self.kind {
            Kind::Test(test) => Answer::Verdict(test.run(f, rng)?.is_irreducible()),
            Kind::Construction { construct, .. } => {
                Answer::Polynomial(construct(f.field(), f.degree().unwrap_or(0), rng)?)
            }
            Kind::Factoring(factor) => Answer::Factors(factor(f, rng)?),
            Kind::Splitting(split) => {
                let mut factors = Vec::new();
                for part in sample.parts()? {
                    let pieces = match part.count() {
                        1 => vec![part.polynomial().clone()],
                        _ => split(part.polynomial(), part.degree(), rng)?,
                    };
                    factors.extend(pieces.into_iter().map(|g| (g, part.multiplicity())));
                }
                Answer::Factors(factors)
            }
        })
    }

    pub(super) fn is_right(&self, sample: &Sample, answer: &Answer) -> Result<bool, Stopped> {
        let f = &sample.polynomial;
        Ok(match answer {
            Answer::Verdict(verdict) => *verdict == sample.is_irreducible()?,
            Answer::Polynomial(g) => {
                let trusted = matches!(self.kind, Kind::Construction { trusted: true, .. });
                g.field() == f.field() && g.degree() == f.degree() && (trusted || is_irreducible(g))
            }
            Answer::Factors(factors) => sample.has_factors(factors)?,
        })
    }
}

impl fmt::Debug for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.job(), self.name())
    }
}
