//! Hands the command's text to GAP, PARI, NTL and FLINT, has them multiply, and reads their replies.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{contains, exchange};
use crate::{command, workspace_root};

/// Names for the generators of a tower, of which most mean something else to GAP or gp.
const NAMES: [[&str; 2]; 7] =
    [["a", "b"], ["E", "I"], ["O", "Z"], ["gamma", "Size"], ["α", "β"], ["y", "F"], ["b", "a"]];

/// A session that has ranked the usual names in the wrong order, and then assigned to them.
const USED_GP: &str = "a; b; F; a = ffgen(9); b = 2; x = 3; y = 4;";

/// The programs that stand for NTL and FLINT.
pub(super) struct Systems {
    ntl: PathBuf,
    flint: PathBuf,
}

impl Systems {
    pub(super) fn build() -> Result<Self> {
        Ok(Self {
            ntl: compile("g++", "ntl.cpp", "-lntl")?,
            flint: compile("gcc", "flint.c", "-lflint")?,
        })
    }

    /// The outcome of each round trip of `case`, which `exchange_case` has printed.
    pub(super) fn check(&self, fqx: &Path, seed: u64, case: &Value) -> Vec<Result<()>> {
        let [lower, upper] = NAMES[seed as usize % NAMES.len()];
        let renamed = |argument: &str| match argument.starts_with('-') {
            true => argument.to_owned(),
            false => argument
                .split('a')
                .map(|part| part.replace('b', upper))
                .collect::<Vec<_>>()
                .join(lower),
        };
        let arguments = case["args"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let trip = Trip { fqx, field: arguments.map(renamed).collect(), case };
        let setting = case["setting"].as_str().unwrap_or_default();
        let driver = |program: &Path, flags: &[&str], text: &str| {
            reply(Command::new(program).args(flags), &format!("{setting}\n{text}"))
        };
        let gp = |start: &str, text: &str| {
            reply(
                Command::new("gp").args(["-q", "-f", "-s", "1G"]),
                &format!("{start}\nprint(({})^2)\n", text.trim()),
            )
        };
        let gap = |text: &str| {
            let script = format!("{};\nPrint(last^2, \"\\n\");\n", text.trim());
            reply(Command::new("gap").args(["-q", "-A", "-T"]), &script)
        };
        let mut outcomes = vec![
            trip.check(["pari", "auto"], "square", |text| gp("", text)),
            trip.check(["ntl", "auto"], "flat", |text| driver(&self.ntl, &[], text)),
            trip.check(["flint", "auto"], "flat", |text| driver(&self.flint, &["words"], text)),
            trip.check(["flint", "flint"], "flat", |text| driver(&self.flint, &[], text)),
        ];
        match trip.check(["gap", "auto"], "square", gap) {
            Err(fault) if format!("{fault:#}").contains("cannot factor") => {
                println!("seed {seed}: skipped GAP, which cannot prove this characteristic prime");
            }
            outcome => outcomes.push(outcome),
        }
        let is_prime = trip.field.len() == 2;
        if !is_prime {
            outcomes.push(trip.check(["pari", "auto"], "square", |text| gp(USED_GP, text)));
        }
        if setting.starts_with("2 ") {
            let formats = [if is_prime { "ntl-hex" } else { "ntl" }, "ntl-hex"];
            outcomes.push(trip.check(formats, "flat", |text| driver(&self.ntl, &["hex"], text)));
        }
        outcomes
    }
}

struct Trip<'a> {
    fqx: &'a Path,
    /// The arguments that name it.
    field: Vec<String>,
    case: &'a Value,
}

impl Trip<'_> {
    /// Gives `system` the input in `format`. Its reply, in `notation`, must be the case's `key`.
    fn check(
        &self,
        [format, notation]: [&str; 2],
        key: &str,
        system: impl Fn(&str) -> Result<String>,
    ) -> Result<()> {
        let convert = |notation: &str, format: &str, text: &str| {
            let options = ["convert", "--from", notation, "--format", format];
            reply(Command::new(self.fqx).args(options).args(&self.field), text)
        };
        let text = convert("auto", format, self.case["input"].as_str().unwrap_or_default())?;
        let theirs = system(&text).with_context(|| format!("given {text}"))?;
        let answer =
            convert(notation, "json", &theirs).with_context(|| format!("reading {theirs}"))?;
        let is_right = contains(&serde_json::from_str(&answer)?, &self.case[key]);
        ensure!(is_right, "{text} came back as {theirs}, not as {}", self.case[key]);
        Ok(())
    }
}

/// What `command` prints for `input`, unless that is nothing or GAP has met an error.
fn reply(command: &mut Command, input: &str) -> Result<String> {
    let (output, errors) =
        exchange(command, input).with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        !output.trim().is_empty() && !errors.contains("Error,"),
        "no reply from {command:?}: {errors}"
    );
    Ok(output)
}

fn compile(compiler: &str, source: &str, library: &str) -> Result<PathBuf> {
    let home = workspace_root().join("target/soak");
    std::fs::create_dir_all(&home)?;
    let (program, mut compile) = (home.join(source).with_extension(""), Command::new(compiler));
    compile.arg(workspace_root().join("xtask/src/soak").join(source)).arg("-o").arg(&program);
    command::run(compile.args([library, "-lgmp", "-pthread"]))
        .context("the soak needs NTL and FLINT (Debian: g++ libntl-dev libflint-dev)")?;
    Ok(program)
}
