//! Development tasks, run as `cargo xtask TASK`. Each task has a module.

mod backends;
mod bench;
mod command;
mod conway;
mod cross;
mod cunningham;
mod figures;
mod race;
mod reproduce;
mod soak;
mod tidy;
mod tune;

use std::path::Path;

use anyhow::Result;
use clap::Parser;

/// Development tasks for the fqx workspace.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Tests fields, polynomials, tests and factoring under each slower back end of this CPU.
    Backends,
    /// Regenerates the table of Conway polynomials. Needs Python and pip.
    Conway,
    /// Regenerates the table of known factors of bⁿ ± 1. Needs Python and pip.
    Cunningham,
    /// Tests other targets and other x86 models under emulation. Needs QEMU and Node.
    Cross(cross::Options),
    /// Runs the criterion benchmarks.
    Bench(bench::Options),
    /// Measures again the tables and plots of the docs.
    Figures(figures::Options),
    /// Races the command against NTL, FLINT and PARI.
    Race(race::Options),
    /// Reruns the papers' quantitative claims, and says which hold.
    Reproduce(reproduce::Options),
    /// Compares the command with PARI on random inputs, under each back end, and exchanges
    /// polynomials with GAP, PARI, NTL and FLINT.
    Soak(soak::Options),
    /// Checks the order of the layers, the place of unsafe code and the length of files.
    Tidy,
    /// Measures the crossovers and prices of a back end on this machine.
    Tune(tune::Options),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Backends => backends::run(),
        Task::Conway => conway::run(),
        Task::Cunningham => cunningham::run(),
        Task::Cross(options) => cross::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Figures(options) => figures::run(&options),
        Task::Race(options) => race::run(&options),
        Task::Reproduce(options) => reproduce::run(&options),
        Task::Soak(options) => soak::run(&options),
        Task::Tidy => tidy::run(),
        Task::Tune(options) => tune::run(&options),
    }
}

/// The directory of the workspace's manifest.
fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
