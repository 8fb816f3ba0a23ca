//! `cargo xtask race`: the command against NTL, FLINT and PARI, with the scripts in `benches/race/`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::{command, workspace_root};

/// FLINT 3.6.0 and PARI 2.17.4.
const PYTHON_PEERS: [&str; 2] = ["python-flint==0.9.0", "passagemath-pari==10.8.13"];

#[derive(Debug, clap::Args)]
#[command(disable_help_flag = true)]
pub(crate) struct Options {
    /// Passed to the race: a regular expression on rows, `--need MEAN WORST`, `--help`, …
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    command::run(prepare()?.args(&options.arguments))
}

/// Builds fqx and the peers, and returns the command that races them.
pub(crate) fn prepare() -> Result<Command> {
    let scripts = workspace_root().join("benches/race");
    let home = std::env::var_os("RACE_HOME")
        .map_or_else(|| workspace_root().join("target/race"), PathBuf::from);
    std::fs::create_dir_all(&home)?;
    build_ntl_driver(&scripts.join("ntl.cpp"), &home.join("ntl"))?;
    let mut race = Command::new(install_python_peers(&home.join("venv"))?);
    race.env("RACE_HOME", home).arg("-B").arg(scripts.join("race.py"));
    race.arg("--fqx").arg(command::build_fqx()?);
    Ok(race)
}

fn build_ntl_driver(source: &Path, driver: &Path) -> Result<()> {
    let modified = |path: &Path| path.metadata().and_then(|data| data.modified()).ok();
    if modified(driver) > modified(source) {
        return Ok(());
    }
    let mut compile = Command::new("g++");
    compile.args(["-O2", "-std=c++17"]).arg(source).arg("-o").arg(driver);
    command::run(compile.args(["-lntl", "-lgmp", "-pthread"]))
        .context("the race needs g++ and NTL (Debian: g++ libntl-dev libgmp-dev)")
}

/// Returns the Python that has them.
fn install_python_peers(environment: &Path) -> Result<PathBuf> {
    let (python, ready) = (environment.join("bin/python"), environment.join("ready"));
    if !ready.exists() {
        command::run(Command::new("python3").args(["-m", "venv"]).arg(environment))?;
        command::run(
            Command::new(&python).args(["-m", "pip", "install", "-q"]).args(PYTHON_PEERS),
        )?;
        std::fs::write(ready, "")?;
    }
    Ok(python)
}
