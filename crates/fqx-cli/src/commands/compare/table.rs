//! A report as a table for people, as CSV, or as JSON lines.

use std::time::Duration;

use fqx::construct::compare::{Measurement, Outcome, Report, Row};
use fqx::{Gf, Work};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    #[value(alias = "table")]
    Text,
    Csv,
    Json,
}

/// Each kind of work, with its key and its heading.
const WORK: [(Work, &str, &str); 5] = [
    (Work::ModularProducts, "modular_products", "products"),
    (Work::Compositions, "compositions", "compositions"),
    (Work::Gcds, "gcds", "gcds"),
    (Work::Candidates, "candidates", "candidates"),
    (Work::RandomElements, "random_elements", "random"),
];

pub(super) fn lines(report: &Report, field: &Gf, format: Format) -> Vec<String> {
    let records = report.rows().iter().map(|row| record(report, field, row));
    match format {
        Format::Text => {
            let tables = sections(report).map(|rows| section(report, field, rows));
            tables.collect::<Vec<_>>().join(&String::new())
        }
        Format::Json => records.map(|record| Value::from_iter(record).to_string()).collect(),
        Format::Csv => {
            let header =
                records.clone().take(1).map(|record| csv(record.iter().map(|(key, _)| json!(key))));
            header
                .chain(records.map(|record| csv(record.into_iter().map(|(_, value)| value))))
                .collect()
        }
    }
}

/// The rows of each kind of input.
pub(super) fn sections(report: &Report) -> impl Iterator<Item = &[Row]> {
    report.rows().chunk_by(|a, b| a.input() == b.input())
}

pub(super) fn title(field: &Gf, row: &Row) -> String {
    let mut name = field.to_string();
    if name.len() > 32 {
        name = format!("a {}-bit field", fqx::FiniteField::order(field).bits());
    }
    let input = row.input().map(|input| format!(", {input} input")).unwrap_or_default();
    format!("{} over {name}{input}", row.job())
}

fn status(row: &Row) -> &'static str {
    match row.outcome() {
        Outcome::Measured(_) => "measured",
        Outcome::OutOfTime => "out of time",
        Outcome::Refused(_) => "refused",
        _ => "dropped",
    }
}

fn reason(row: &Row) -> Option<&str> {
    if let Outcome::Refused(reason) = row.outcome() { Some(reason) } else { None }
}

/// The same keys for every row; what was not measured is null.
fn record(report: &Report, field: &Gf, row: &Row) -> Vec<(&'static str, Value)> {
    let measured = row.measurement();
    let seconds =
        |time: fn(&Measurement) -> Duration| json!(measured.map(|m| time(m).as_secs_f64()));
    let mut record = vec![
        ("field", json!(field.to_string())),
        ("job", json!(row.job())),
        ("strategy", json!(row.strategy())),
        ("input", json!(row.input().map(|input| input.name()))),
        ("degree", json!(row.degree())),
        ("status", json!(status(row))),
        ("samples", json!(measured.map(Measurement::samples))),
        ("median_seconds", seconds(Measurement::median)),
        ("mean_seconds", seconds(Measurement::mean)),
        ("spread_seconds", seconds(Measurement::spread)),
    ];
    record.extend(WORK.map(|(work, key, _)| (key, json!(measured.map(|m| m.work(work))))));
    record.extend([
        ("wrong_verdicts", json!(measured.map(Measurement::wrong_verdicts))),
        ("exponent", json!(report.exponent(row))),
        ("reason", json!(reason(row))),
    ]);
    record
}

fn csv(values: impl Iterator<Item = Value>) -> String {
    let cell = |value: Value| match value {
        Value::Null => String::new(),
        Value::String(text) if text.contains([',', '"']) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        Value::String(text) => text,
        number => number.to_string(),
    };
    values.map(cell).collect::<Vec<_>>().join(",")
}

/// The table of one kind of input. Work that no strategy did has no column.
fn section(report: &Report, field: &Gf, rows: &[Row]) -> Vec<String> {
    let is_done = |work| rows.iter().filter_map(Row::measurement).any(|m| m.work(work) > 0.0);
    let work: Vec<_> = WORK.into_iter().filter(|&(work, ..)| is_done(work)).collect();
    let is_test = rows[0].job() == "test";
    let headings = ["strategy", "n", "median", "spread"].into_iter();
    let headings =
        headings.chain(work.iter().map(|column| column.2)).chain(is_test.then_some("wrong"));
    let mut table = vec![(headings.chain(["growth"]).map(String::from).collect(), String::new())];
    for row in rows {
        let mut cells = vec![row.strategy().to_owned(), row.degree().to_string()];
        let Some(measured) = row.measurement() else {
            let reason = reason(row).map(|reason| format!(": {}", shortened(reason)));
            table.push((cells, format!("  {}{}", status(row), reason.unwrap_or_default())));
            continue;
        };
        cells.extend(
            [measured.median(), measured.spread()].map(|time| duration(time.as_secs_f64())),
        );
        cells.extend(work.iter().map(|&(work, ..)| count(measured.work(work))));
        cells.extend(
            is_test.then(|| format!("{}/{}", measured.wrong_verdicts(), measured.samples())),
        );
        cells.push(
            report.exponent(row).map_or("-".to_owned(), |exponent| format!("n^{exponent:.1}")),
        );
        table.push((cells, String::new()));
    }
    std::iter::once(title(field, &rows[0])).chain(aligned(&table)).collect()
}

/// Pads the first column on the right and the others on the left. A remark ends each line.
fn aligned(table: &[(Vec<String>, String)]) -> impl Iterator<Item = String> {
    let width = |column: usize| {
        table
            .iter()
            .filter_map(|(cells, _)| Some(cells.get(column)?.chars().count()))
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..table[0].0.len()).map(width).collect();
    table.iter().map(move |(cells, remark)| {
        let rest =
            cells.iter().zip(&widths).skip(1).map(|(cell, width)| format!("  {cell:>width$}"));
        format!("{:<1$}{2}{remark}", cells[0], widths[0], rest.collect::<String>())
    })
}

fn shortened(reason: &str) -> String {
    match reason.char_indices().nth(64) {
        Some((end, _)) => format!("{}…", &reason[..end]),
        None => reason.to_owned(),
    }
}

fn count(mean: f64) -> String {
    if mean < 100.0 && mean.fract() != 0.0 { format!("{mean:.1}") } else { format!("{mean:.0}") }
}

/// Seconds in a fitting unit, to three digits or fewer.
pub(super) fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..0.9995e-6 => (seconds * 1e9, "ns"),
        ..0.9995e-3 => (seconds * 1e6, "µs"),
        ..0.9995 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    format!("{} {unit}", count((value * 10.0).round() / 10.0))
}
