//! `compare`.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::time::Duration;

use fqx::construct::compare::{Comparison, Input, Strategy};
use fqx::construct::hilbert::Criterion;
use fqx::factor::{self, Factoring, Splitting};
use fqx::irreducibility::{Method, StrongTest, Test, TraceTest};
use fqx::{FrobeniusEngine, Gf, construct};
use pyo3::prelude::*;

use crate::error::invalid;
use crate::field::AnyField;
use crate::options::{Count, Degree, ErrorBits, Few, Seed, Threads, choice};
use crate::work;

/// Runs strategies on the same inputs, and returns a dict for each strategy, degree and kind of input.
///
/// `pandas.DataFrame` takes the list. Its keys, and the names that the arguments take, are those of
/// the command's `compare`. `job` is "test", "find", "factor" or "split", and `methods` are by default
/// all that apply. Each runs with each of `frobenius` and `splitting`, if it has that choice. A row has
/// `samples` runs, and `allowance` seconds for all of them.
#[pyfunction]
#[pyo3(
    signature = (
        field, degrees, *, job="test", methods=None, frobenius=None, splitting=None, inputs=None,
        samples=Count(9), allowance=2.0, error_bits=ErrorBits(128), seed=None, threads=Threads(1)
    ),
    text_signature = "(field, degrees, *, job='test', methods=None, frobenius=None, splitting=None, \
        inputs=None, samples=9, allowance=2.0, error_bits=128, seed=None, threads=1)"
)]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub(crate) fn compare<'py>(
    py: Python<'py>,
    field: AnyField,
    degrees: Few<Degree>,
    job: &str,
    methods: Option<Few<String>>,
    frobenius: Option<Few<String>>,
    splitting: Option<Few<String>>,
    inputs: Option<Few<String>>,
    samples: Count,
    allowance: f64,
    error_bits: ErrorBits,
    seed: Option<Seed>,
    threads: Threads,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let gf = &field.0.get().gf;
    let job = choice("job", &["test", "find", "factor", "split"], job)?;
    let engines = chosen("frobenius", FrobeniusEngine::ALL, frobenius, [])?;
    let splitters = chosen("splitting", Splitting::ALL, splitting, [])?;
    if !engines.is_empty() && !matches!(job, "test" | "factor") {
        return Err(invalid("`frobenius` needs the job 'test' or 'factor'"));
    } else if !splitters.is_empty() && job != "factor" {
        return Err(invalid("`splitting` needs the job 'factor'"));
    }
    let strategies = match job {
        "test" => tests(gf, methods, &engines, error_bits.0)?,
        "find" => constructions(methods)?,
        "factor" => factorings(methods, &engines, &splitters)?,
        _ => {
            let all = chosen("a method", Splitting::ALL, methods, Splitting::ALL.to_vec())?;
            all.into_iter().map(Strategy::splitter).collect()
        }
    };
    let usual =
        if job == "split" { &[Input::EqualDegrees, Input::ManyFactors] } else { Input::FOR_TESTS };
    let comparison = Comparison::new(gf, degrees.0.iter().map(|degree| degree.0))
        .with_strategies(strategies)
        .with_inputs(chosen("an input", Input::ALL, inputs, usual.to_vec())?)
        .with_samples(NonZeroUsize::new(samples.0).ok_or_else(|| invalid("`samples` is zero"))?)
        .with_allowance(Duration::try_from_secs_f64(allowance).map_err(invalid)?);
    let seed = seed.unwrap_or_default().0;
    let lines = work::run_on(py, threads, move || Ok(comparison.run_with_seed(seed)?.to_json()))?;
    let loads = py.import("json")?.getattr("loads")?;
    lines.lines().map(|line| loads.call1((line,))).collect()
}

/// Those of `all` that have the `names`, once each, or with no names the `default`.
fn chosen<T: Copy + Display + PartialEq>(
    what: &str,
    all: &[T],
    names: Option<Few<String>>,
    default: impl IntoIterator<Item = T>,
) -> PyResult<Vec<T>> {
    let Some(Few(names)) = names else { return Ok(default.into_iter().collect()) };
    let mut values = Vec::new();
    for name in names {
        let value = choice(what, all, &name)?;
        values.extend((!values.contains(&value)).then_some(value));
    }
    Ok(values)
}

/// The `variants` that exist, or else the `plain` one.
fn or_plain<T>(variants: impl Iterator<Item = Option<T>>, plain: T) -> Vec<T> {
    let variants: Vec<_> = variants.flatten().collect();
    if variants.is_empty() { vec![plain] } else { variants }
}

fn tests(
    gf: &Gf,
    names: Option<Few<String>>,
    engines: &[FrobeniusEngine],
    error_bits: u32,
) -> PyResult<Vec<Strategy>> {
    let applicable =
        Method::ALL.iter().copied().filter(|method| Test::check(method, gf, 2).is_ok());
    let trace = TraceTest::new(error_bits);
    let variants = |method: Method| match method {
        Method::ShoupTrace => {
            let each = engines.iter().map(|&e| Some(Strategy::test(trace.with_frobenius(e))));
            or_plain(each, Strategy::test(trace))
        }
        Method::Strong => vec![Strategy::test(StrongTest::new(error_bits))],
        _ => {
            let each = engines.iter().map(|&e| method.with_frobenius(e).ok().map(Strategy::test));
            or_plain(each, Strategy::test(method))
        }
    };
    Ok(chosen("a method", Method::ALL, names, applicable)?.into_iter().flat_map(variants).collect())
}

fn constructions(names: Option<Few<String>>) -> PyResult<Vec<Strategy>> {
    let usual = construct::Method::ALL.iter().map(|method| method.name());
    let all: Vec<_> = usual.clone().chain(["hilbert-gcd"]).collect();
    let strategy =
        |name: &str| name.parse().map_or(Strategy::hilbert(Criterion::Gcd), Strategy::construction);
    Ok(chosen("a method", &all, names, usual)?.into_iter().map(strategy).collect())
}

fn factorings(
    names: Option<Few<String>>,
    engines: &[FrobeniusEngine],
    splitters: &[Splitting],
) -> PyResult<Vec<Strategy>> {
    let methods = chosen("a method", factor::Method::ALL, names, factor::Method::ALL.to_vec())?;
    Ok(methods
        .into_iter()
        .map(Factoring::from)
        .flat_map(|way| or_plain(splitters.iter().map(|&s| way.with_splitting(s).ok()), way))
        .flat_map(|way| or_plain(engines.iter().map(|&e| way.with_frobenius(e).ok()), way))
        .map(Strategy::factoring_with)
        .collect())
}
