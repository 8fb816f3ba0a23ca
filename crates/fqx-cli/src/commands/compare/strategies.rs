//! The strategies that the options of `fqx compare` name.

use std::str::FromStr;

use fqx::construct::compare::Strategy;
use fqx::construct::hilbert::Criterion;
use fqx::factor::{self, Factoring, Splitting};
use fqx::irreducibility::{Method, StrongTest, Test, TraceTest};
use fqx::{FrobeniusEngine, Gf, construct};

use super::{Compare, Job};
use crate::failure::Failure;

impl Compare {
    pub(super) fn strategies(&self, field: &Gf) -> Result<Vec<Strategy>, Failure> {
        if !self.frobenius.is_empty() && !matches!(self.job, Job::Test | Job::Factor) {
            return Err(Failure::new("--frobenius needs --job test or --job factor"));
        } else if !self.splitting.is_empty() && self.job != Job::Factor {
            return Err(Failure::new(
                "--splitting needs --job factor; with --job split, use --method",
            ));
        }
        Ok(match self.job {
            Job::Test => {
                let applies = |method: &Method| Test::check(method, field, 2).is_ok();
                let methods = self.chosen(Method::ALL.iter().copied().filter(applies))?;
                methods.into_iter().flat_map(|method| self.tests(method)).collect()
            }
            Job::Find => {
                let names = self.chosen(construct::Method::ALL.iter().map(ToString::to_string))?;
                names.iter().map(|name| construction(name)).collect::<Result<_, _>>()?
            }
            Job::Factor => {
                let ways = self
                    .chosen(factor::Method::ALL.iter().copied())?
                    .into_iter()
                    .map(Factoring::from);
                let ways =
                    ways.flat_map(|way| variants(way, &self.splitting, Factoring::with_splitting));
                let ways =
                    ways.flat_map(|way| variants(way, &self.frobenius, Factoring::with_frobenius));
                ways.map(Strategy::factoring_with).collect()
            }
            Job::Split => self
                .chosen(Splitting::ALL.iter().copied())?
                .into_iter()
                .map(Strategy::splitter)
                .collect(),
        })
    }

    /// The methods that `--method` names, once each, or else `default`.
    fn chosen<M>(&self, default: impl Iterator<Item = M>) -> Result<Vec<M>, Failure>
    where
        M: FromStr<Err: std::error::Error + 'static> + PartialEq,
    {
        let mut methods = Vec::new();
        for name in &self.methods {
            let method = name.parse()?;
            if !methods.contains(&method) {
                methods.push(method);
            }
        }
        Ok(if methods.is_empty() { default.collect() } else { methods })
    }

    /// `method` with each engine, or as it is if it has no such choice.
    fn tests(&self, method: Method) -> Vec<Strategy> {
        let trace = TraceTest::new(self.error_bits);
        let with_engine = |&engine: &FrobeniusEngine| match method {
            Method::ShoupTrace => Some(trace.with_frobenius(engine)),
            _ => method.with_frobenius(engine).ok(),
        };
        let tests: Vec<_> =
            self.frobenius.iter().filter_map(with_engine).map(Strategy::test).collect();
        match method {
            _ if !tests.is_empty() => tests,
            Method::ShoupTrace => vec![Strategy::test(trace)],
            Method::Strong => vec![Strategy::test(StrongTest::new(self.error_bits))],
            _ => vec![Strategy::test(method)],
        }
    }
}

fn construction(name: &str) -> Result<Strategy, construct::Error> {
    match name {
        "hilbert-gcd" => Ok(Strategy::hilbert(Criterion::Gcd)),
        _ => name.parse().map(Strategy::construction),
    }
}

/// `way` with each of `choices`, or as it is if it has no such choice.
fn variants<T: Copy>(
    way: Factoring,
    choices: &[T],
    with: fn(Factoring, T) -> Result<Factoring, factor::Error>,
) -> Vec<Factoring> {
    let variants: Vec<_> = choices.iter().filter_map(|&choice| with(way, choice).ok()).collect();
    if variants.is_empty() { vec![way] } else { variants }
}
