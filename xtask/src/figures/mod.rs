//! `cargo xtask figures`: measures again the tables and plots of the docs.
//!
//! A table stands between `<!-- figure: NAME -->` and `<!-- end -->` in its page.

mod performance;
mod race;
mod strategies;

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;
use serde_json::Value;

use crate::{command, workspace_root};

/// Measures with the given `fqx`, and returns Markdown.
type Measure = fn(&Path) -> Result<String>;

const FIGURES: &[(&str, &str, Measure)] = &[
    ("downstream", "performance.md", performance::downstream),
    ("threads", "performance.md", performance::threads),
    ("growth", "performance.md", performance::growth),
    ("long-tests", "performance.md", performance::long_tests),
    ("prime-degrees", "performance.md", performance::prime_degrees),
    ("large", "performance.md", performance::large),
    ("tests", "strategies.md", strategies::tests),
    ("auto", "strategies.md", strategies::auto),
    ("factoring", "strategies.md", strategies::factoring),
];

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The figures to measure; all of them by default.
    #[arg(value_parser = PossibleValuesParser::new(FIGURES.iter().map(|f| f.0).chain(["race"])))]
    names: Vec<String>,
    /// Passed to the race, such as `--no-check` and `--keep-peers`.
    #[arg(last = true)]
    race_arguments: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let is_wanted = |name| options.names.is_empty() || options.names.iter().any(|n| n == name);
    if is_wanted("race") {
        race::measure(&options.race_arguments)?;
    }
    let fqx = command::build_fqx()?;
    for (name, page, measure) in FIGURES.iter().filter(|figure| is_wanted(figure.0)) {
        eprintln!("Measuring {name}");
        publish(&format!("docs/{page}"), name, &measure(&fqx)?)?;
    }
    Ok(())
}

pub(crate) fn publish(page: &str, name: &str, figure: &str) -> Result<()> {
    let page = workspace_root().join(page);
    Ok(std::fs::write(&page, replace(&std::fs::read_to_string(&page)?, name, figure)?)?)
}

fn replace(page: &str, name: &str, figure: &str) -> Result<String> {
    let (start, end) = (format!("<!-- figure: {name} -->\n"), "<!-- end -->");
    let (before, rest) = page.split_once(&start).with_context(|| format!("no place for {name}"))?;
    let (_, after) = rest.split_once(end).with_context(|| format!("{name} has no end"))?;
    Ok(format!("{before}{start}{figure}{end}{after}"))
}

/// A Markdown table whose first column is text, and whose others are numbers. Cells end at `|`.
fn table(header: &str, rows: impl IntoIterator<Item = String>) -> String {
    let rule = format!("---{}", " | ---:".repeat(header.matches('|').count()));
    [header.to_owned(), rule].into_iter().chain(rows).map(|row| format!("| {row} |\n")).collect()
}

/// Seconds, to about three digits.
fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

fn json_lines(text: &str) -> Result<Vec<Value>> {
    Ok(text.lines().map(serde_json::from_str).collect::<Result<_, _>>()?)
}

/// The rows of `fqx compare ARGUMENTS`, run in `docs/`.
fn compare(fqx: &Path, arguments: &str) -> Result<Vec<Value>> {
    let mut compare = Command::new(fqx);
    compare.current_dir(workspace_root().join("docs")).args(["compare", "--format", "json"]);
    let rows = json_lines(&command::read(compare.args(arguments.split(' ')))?)?;
    ensure!(!rows.is_empty(), "nothing was compared by {arguments}");
    Ok(rows)
}

/// A measured value; not a number where the row has none.
fn number(row: &Value, key: &str) -> f64 {
    row[key].as_f64().unwrap_or(f64::NAN)
}

fn text<'a>(row: &'a Value, key: &str) -> &'a str {
    row[key].as_str().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_named_figure_is_replaced() {
        let page = |b: &str| {
            format!(
                "<!-- figure: a -->\n1\n<!-- end -->\n<!-- figure: b -->\n{b}<!-- end -->\nrest"
            )
        };
        let figure = table("n | time", [format!("8 | {}", duration(0.01234))]);
        let expected = "| n | time |\n| --- | ---: |\n| 8 | 12.3 ms |\n";
        assert_eq!(replace(&page("old\n"), "b", &figure).unwrap(), page(expected));
        assert!(replace(&page(""), "c", &figure).is_err());
    }
}
