//! `cargo xtask soak`: the command against PARI, on random fields and structured inputs.
//!
//! `oracle.gp` draws a field and inputs from a seed, and says what the answers must be. Where any
//! irreducible would do, it judges the one that the command found. In each round, the [`systems`] also
//! exchange a polynomial with the command.

mod systems;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use fqx_kernel::Backend;
use serde_json::Value;

use crate::command;
use systems::Systems;

const ORACLE: &str = concat!(include_str!("oracle.gp"), include_str!("jobs.gp"));

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// How long to go on. At least one round is run.
    #[arg(long, default_value_t = 20.0)]
    minutes: f64,
    /// The seed of the first round; each later round takes the next.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Also runs the tests that are too slow for CI.
    #[arg(long)]
    slow_tests: bool,
    /// Only exchanges polynomials with GAP, PARI, NTL and FLINT.
    #[arg(long)]
    round_trips: bool,
    /// The binary to try, in place of a fresh release build.
    #[arg(long)]
    fqx: Option<PathBuf>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    if options.slow_tests {
        let tests = ["test", "--release", "--workspace", "--tests", "--", "--ignored"];
        command::run(command::cargo().args(tests))?;
    }
    let fqx = options.fqx.clone().map_or_else(command::build_fqx, Ok)?;
    let systems = Systems::build()?;
    let end = Instant::now() + Duration::try_from_secs_f64(60.0 * options.minutes)?;
    let (mut passed, mut failed) = (0, 0);
    for seed in options.seed.. {
        let arithmetic = if options.round_trips {
            String::new()
        } else {
            format!("; job_cases({seed}); cases({seed})")
        };
        // PARI stalls on a few inputs. The cases that it printed before still count.
        for line in ask_pari(&format!("alarm(60, exchange_case({seed}){arithmetic})"))?.lines() {
            let case: Value = serde_json::from_str(line).context("the oracle's case")?;
            let outcomes = match case.get("setting") {
                Some(_) => systems.check(&fqx, seed, &case),
                None => vec![check(&fqx, seed, &case)],
            };
            for outcome in outcomes {
                match outcome {
                    Ok(()) => passed += 1,
                    Err(fault) => {
                        failed += 1;
                        println!("seed {seed}: fqx {}: {fault:#}", case["args"]);
                    }
                }
            }
        }
        if Instant::now() >= end {
            println!("seeds {} to {seed}", options.seed);
            break;
        }
    }
    println!("{passed} passed, {failed} failed");
    ensure!(failed == 0, "fqx and the other systems disagree");
    Ok(())
}

/// Every back end must print the same, and that must be what PARI says.
fn check(fqx: &Path, seed: u64, case: &Value) -> Result<()> {
    let arguments = case["args"].as_array().context("arguments")?;
    let mut agreed = None;
    for backend in Backend::available() {
        let mut command = Command::new(fqx);
        command.env("FQX_BACKEND", backend.name()).args(arguments.iter().filter_map(Value::as_str));
        command.args(["--format", "json", "--seed", &seed.to_string()]);
        let (output, errors) = exchange(&mut command, case["input"].as_str().unwrap_or_default())?;
        ensure!(!output.is_empty(), "no answer under {}: {errors}", backend.name());
        ensure!(*agreed.get_or_insert(output.clone()) == output, "{} differs", backend.name());
    }
    let output = agreed.unwrap_or_default();
    let answers = output.lines().map(serde_json::from_str).collect::<Result<Vec<Value>, _>>()?;
    if let Some(lines) = case.get("lines") {
        ensure!(contains(&answers.into(), lines), "expected {lines}, got {output}");
        return Ok(());
    }
    for answer in answers {
        ensure!(contains(&answer, &case["expect"]), "expected {}, got {answer}", case["expect"]);
        if let Some(degree) = case["irreducible_of_degree"].as_u64() {
            let numbers = answer["coefficients"].to_string().replace('"', "");
            let verdict = ask_pari(&format!("judge({seed}, {degree}, {numbers})"))?;
            ensure!(verdict.trim() == "1", "not monic and irreducible of that degree: {numbers}");
        }
    }
    Ok(())
}

/// Whether `answer` agrees with `expected` on the keys that the latter has.
fn contains(answer: &Value, expected: &Value) -> bool {
    match (answer, expected) {
        (_, Value::Object(keys)) => keys.iter().all(|(key, value)| contains(&answer[key], value)),
        (Value::Array(answers), Value::Array(items)) => {
            answers.len() == items.len() && answers.iter().zip(items).all(|(a, b)| contains(a, b))
        }
        _ => answer == expected,
    }
}

fn ask_pari(call: &str) -> Result<String> {
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "1G", "-D", "nbthreads=1"]);
    let (output, errors) = exchange(&mut gp, &format!("{ORACLE}\n{call};\n"))
        .context("the soak needs PARI's gp (Debian: pari-gp)")?;
    if !errors.is_empty() {
        bail!("gp failed on {call}: {errors}");
    }
    Ok(output)
}

/// Feeds `input` to `command`, and returns its standard output and standard error.
fn exchange(command: &mut Command, input: &str) -> Result<(String, String)> {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn()?;
    let mut stdin = child.stdin.take().context("a pipe")?;
    let output = std::thread::scope(|scope| {
        // A program that stops reading early says why on standard error.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output()
    })?;
    Ok((String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::contains;

    #[test]
    fn extra_keys_are_ignored_but_no_difference_is() {
        let answer = json!({"unit": "1", "factors": [{"multiplicity": 2, "polynomial": "x"}]});
        assert!(contains(&answer, &json!({"factors": [{"multiplicity": 2}]})));
        assert!(!contains(&answer, &json!({"factors": [{"multiplicity": 1}]})));
        assert!(!contains(&answer, &json!({"factors": []})));
        assert!(!contains(&answer, &json!({"roots": []})));
    }
}
