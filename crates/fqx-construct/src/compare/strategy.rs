//! Tests, constructions and factoring methods behind one type.

use std::fmt;
use std::hint::black_box;
use std::sync::Arc;

use fqx_field::Gf;
use fqx_irreducibility::Test;
use rand_chacha::ChaCha8Rng;

use super::input::Sample;

/// Something to compare: an irreducibility test, a construction or a factoring method.
#[derive(Clone)]
pub struct Strategy(Kind);

#[derive(Clone)]
enum Kind {
    Test(Arc<dyn Test>),
    Construction(crate::Method),
    Factoring(fqx_factor::Method),
}

impl Strategy {
    /// An irreducibility test, fqx's or your own.
    pub fn test(test: impl Test + 'static) -> Self {
        Self(Kind::Test(Arc::new(test)))
    }

    /// Constructing one irreducible.
    pub fn construction(method: crate::Method) -> Self {
        Self(Kind::Construction(method))
    }

    /// Factoring completely.
    pub fn factoring(method: fqx_factor::Method) -> Self {
        Self(Kind::Factoring(method))
    }

    /// Every test of fqx that applies to `field`.
    pub fn tests(field: &Gf) -> Vec<Self> {
        let all = fqx_irreducibility::Method::ALL.iter().copied();
        all.filter(|method| method.check(field, 2).is_ok()).map(Self::test).collect()
    }

    /// The name of the test or method.
    pub fn name(&self) -> &str {
        match &self.0 {
            Kind::Test(test) => test.name(),
            Kind::Construction(method) => method.name(),
            Kind::Factoring(method) => method.name(),
        }
    }

    /// `test`, `find` or `factor`.
    pub(super) fn job(&self) -> &'static str {
        match self.0 {
            Kind::Test(_) => "test",
            Kind::Construction(_) => "find",
            Kind::Factoring(_) => "factor",
        }
    }

    pub(super) fn takes_input(&self) -> bool {
        !matches!(self.0, Kind::Construction(_))
    }

    /// Whether the verdict was right, or why there was none.
    pub(super) fn run(
        &self,
        field: &Gf,
        degree: usize,
        sample: Option<&Sample>,
        rng: &mut ChaCha8Rng,
    ) -> Result<bool, String> {
        fn finished<T>(result: Result<T, impl ToString>) -> Result<T, String> {
            result.map(black_box).map_err(|error| error.to_string())
        }
        let sample = || sample.expect("tests and factoring get an input");
        match &self.0 {
            Kind::Test(test) => finished(test.run(&sample().polynomial, rng))
                .map(|verdict| verdict.is_irreducible() == sample().irreducible),
            Kind::Construction(method) => {
                finished(method.construct(field, degree, rng)).map(|_| true)
            }
            Kind::Factoring(method) => {
                finished(fqx_factor::factor_with(&sample().polynomial, *method, rng)).map(|_| true)
            }
        }
    }
}

impl fmt::Debug for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.job(), self.name())
    }
}
