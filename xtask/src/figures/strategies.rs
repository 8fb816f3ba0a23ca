//! The figures of `docs/strategies.md`.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{compare, duration, number, table, text};

/// The fields of the race, each with a low and a high degree.
const FIELDS: [(&str, [usize; 2]); 9] = [
    ("2", [128, 4000]),
    ("3", [64, 1000]),
    ("65521", [32, 1000]),
    ("2^60-93", [32, 400]),
    ("2^127-1", [32, 128]),
    ("2^255-19", [16, 64]),
    ("2^8", [32, 400]),
    ("3^5", [32, 128]),
    ("(2^31-1)^2", [32, 128]),
];

/// Draws `name`.svg, and returns its Markdown with the command that made it.
fn plot(fqx: &Path, name: &str, arguments: &str) -> Result<(String, Vec<Value>)> {
    let rows = compare(fqx, &format!("{arguments} --plot plots/{name}.svg"))?;
    Ok((format!("`fqx compare {arguments}`\n\n![Time against degree](plots/{name}.svg)\n"), rows))
}

pub(super) fn tests(fqx: &Path) -> Result<String> {
    let methods = "auto,rabin,ben-or,shoup-composition,shoup-trace,butler,half-range";
    let on = |field: &str| {
        format!(
            "-q {field} -n 16,32,64,128,256,512,1024 --inputs random,irreducible --method {methods}"
        )
    };
    let (small, large) =
        (plot(fqx, "tests-3", &on("3"))?, plot(fqx, "tests-60-bit", &on("2^60-93"))?);
    Ok(format!("{}\n{}", small.0, large.0))
}

pub(super) fn factoring(fqx: &Path) -> Result<String> {
    let arguments =
        "-q 65521 -n 16,32,64,128,256,512,1024 --job factor --inputs random,equal-degrees";
    Ok(plot(fqx, "factoring", arguments)?.0)
}

pub(super) fn auto(fqx: &Path) -> Result<String> {
    let tests = "rabin,ben-or,shoup-composition,butler,half-range";
    let jobs = [
        ("--inputs random", [101, 101], tests),
        ("--inputs irreducible", [9, 51], tests),
        ("--inputs random --job factor", [9, 9], "cantor-zassenhaus,berlekamp,kaltofen-shoup"),
    ];
    let mut lines = Vec::new();
    for (field, degrees) in FIELDS {
        let mut cells = vec![format!("GF({field}), n = {} and {}", degrees[0], degrees[1])];
        for (job, samples, rivals) in jobs {
            let ratio =
                |n| against_the_best(fqx, &format!("-q {field} -n {n} {job}"), samples, rivals);
            cells.push(format!("{:.2}, {:.2}", ratio(degrees[0])?, ratio(degrees[1])?));
        }
        lines.push(cells.join(" | "));
    }
    Ok(table("Field | Test, random input | Test, irreducible input | Factor", lines))
}

/// The mean time of `auto` over that of the quickest of `rivals`, each the least of three runs.
/// A heat picks that rival, and has the first of the two counts of `samples`.
fn against_the_best(fqx: &Path, arguments: &str, samples: [u8; 2], rivals: &str) -> Result<f64> {
    let mean = |row: &Value| row["mean_seconds"].as_f64().unwrap_or(f64::INFINITY);
    let [heat, arguments] = samples.map(|count| format!("{arguments} --samples {count}"));
    let heat = compare(fqx, &format!("{heat} --allowance 0.7 --method {rivals}"))?;
    let best = heat.iter().min_by(|a, b| mean(a).total_cmp(&mean(b))).context("no row")?;
    ensure!(mean(best).is_finite(), "no rival finished {arguments}");
    let pair = format!("{arguments} --allowance 60 --method auto,{}", text(best, "strategy"));
    let mut least = [f64::INFINITY; 2];
    for _ in 0..3 {
        for (least, row) in least.iter_mut().zip(compare(fqx, &pair)?) {
            *least = least.min(mean(&row));
        }
    }
    Ok(least[0] / least[1])
}

pub(super) fn trials(fqx: &Path) -> Result<String> {
    let mut lines = Vec::new();
    for field in ["2", "3", "65521"] {
        let arguments = "-n 8,16,32,64 --job find --method trial --samples 1000 --allowance 60";
        let rows = compare(fqx, &format!("-q {field} {arguments}"))?;
        let means: Vec<_> =
            rows.iter().map(|row| format!("{:.1}", number(row, "candidates"))).collect();
        lines.push(format!("GF({field}) | {}", means.join(" | ")));
    }
    Ok(table("Field | n = 8 | 16 | 32 | 64", lines))
}

pub(super) fn ben_or(fqx: &Path) -> Result<String> {
    let mut lines = Vec::new();
    for (method, input, samples) in
        [("ben-or", "random", 2000), ("ben-or", "irreducible", 3), ("rabin", "random", 200)]
    {
        let choice = format!("--method {method} --inputs {input} --samples {samples}");
        let rows = compare(fqx, &format!("-q 3 -n 64,128,256,512 --allowance 60 {choice}"))?;
        let products = |row: &Value| format!("{:.0}", number(row, "modular_products"));
        let products: Vec<_> = rows.iter().map(products).collect();
        lines.push(format!("`{method}`, {input} input | {}", products.join(" | ")));
    }
    Ok(table("Products modulo f | n = 64 | 128 | 256 | 512", lines))
}

pub(super) fn trace_error(fqx: &Path) -> Result<String> {
    let mut lines = Vec::new();
    for q in [2, 3, 5, 7] {
        let one_round = "--method shoup-trace --error-bits 1 --samples 10000 --allowance 60";
        let inputs = "--inputs equal-degrees,carmichael,square";
        let rows = compare(fqx, &format!("-q {q} -n 24 {inputs} {one_round}"))?;
        let rate =
            |row: &Value| format!("{:.3}", number(row, "wrong_verdicts") / number(row, "samples"));
        let rates: Vec<_> = rows.iter().map(rate).collect();
        lines.push(format!("{q} | {:.3} | {}", 1.0 / f64::from(q), rates.join(" | ")));
    }
    Ok(table("q | 1/q | Equal degrees | Carmichael | Squares", lines))
}

pub(super) fn constructions(fqx: &Path) -> Result<String> {
    let job = "--job find --samples 5 --allowance 20";
    let primes = format!("-q 2^255-19 -n 5,11,23,47,97,199 --method auto,trial,shoup {job}");
    let mut lines = Vec::new();
    for field in ["2", "3", "65521", "2^255-19"] {
        for method in ["trial", "shoup"] {
            let mut cells = vec![format!("GF({field}), `{method}`")];
            for degrees in ["11,47,199", "12,60,360"] {
                let rows =
                    compare(fqx, &format!("-q {field} -n {degrees} --method {method} {job}"))?;
                let cell = |row: &Value| {
                    row["mean_seconds"].as_f64().map_or("over 4 s".to_owned(), duration)
                };
                cells.extend(rows.iter().map(cell));
            }
            lines.push(cells.join(" | "));
        }
    }
    let table = table("Mean time | Prime n = 11 | 47 | 199 | Smooth n = 12 | 60 | 360", lines);
    Ok(format!("{table}\n{}", plot(fqx, "constructions", &primes)?.0))
}
