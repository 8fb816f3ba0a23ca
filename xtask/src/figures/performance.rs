//! The figures of `docs/performance.md` that need no peer.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::{compare, duration, number, table};
use crate::{command, workspace_root};

/// No further run starts after this long.
const PATIENCE: Duration = Duration::from_secs(20);

/// The least of up to seven times of the whole process, on each number of `threads` in turn. `input` is
/// the command whose output it reads.
fn times<const N: usize>(
    fqx: &Path,
    arguments: &str,
    input: &str,
    threads: [u8; N],
) -> Result<[f64; N]> {
    let file = workspace_root().join("target/input.txt");
    let made = (!input.is_empty()).then(|| command::read(Command::new(fqx).args(input.split(' '))));
    std::fs::write(&file, made.transpose()?.unwrap_or_default())?;
    let (mut least, begun) = ([f64::INFINITY; N], Instant::now());
    let rounds = (0..7).take_while(|&round| round == 0 || begun.elapsed() < PATIENCE);
    for i in rounds.flat_map(|_| 0..N) {
        let mut run = Command::new(fqx);
        run.args(arguments.split(' ')).arg(format!("--threads={}", threads[i]));
        run.stdin(std::fs::File::open(&file)?).stdout(Stdio::null());
        let start = Instant::now();
        command::run(&mut run)?;
        least[i] = least[i].min(start.elapsed().as_secs_f64());
    }
    Ok(least)
}

pub(super) fn threads(fqx: &Path) -> Result<String> {
    let random = |field: &str, n: &str| format!("find -q {field} --kind random --seed 1 -n {n}");
    // Read over a larger field, an irreducible is as good as a random polynomial.
    let jobs = [
        ("A search", "find -q 2 -n 9999 --kind sparse", String::new()),
        ("Draws", "find -q 3 -n 1000 --kind random --count 200 --seed 1", String::new()),
        (
            "A batch of 2,000 tests of degree 100",
            "test -q 65521",
            random("65521", "100 --count 2000"),
        ),
        ("A test of degree 10,000", "test -q 2^60-93", random("2^60-93", "10000")),
        ("A test of degree 2,000", "test -q 2^255-19", random("2^255-19", "2000")),
        ("A test of degree 100,000", "test -q 2", random("2", "100000")),
        ("Factoring degree 10,000", "factor -q 65537", random("65521", "10000")),
        ("Factoring degree 10,000", "factor -q 2^60-93", random("2^59-55", "10000")),
        ("Factoring degree 2,000", "factor -q 2^255-19", random("2^127-1", "2000")),
    ];
    let mut rows = Vec::new();
    for (name, arguments, input) in jobs {
        let [one, two] = times(fqx, arguments, &input, [1, 2])?;
        rows.push(format!("{name}: `{arguments}` | {} | {:.2}", duration(one), one / two));
    }
    Ok(table("Work | One thread | Speed-up on two", rows))
}

pub(super) fn growth(fqx: &Path) -> Result<String> {
    let mut rows = Vec::new();
    for field in ["2", "3", "65521", "2^60-93"] {
        let mut cells = vec![format!("GF({field})")];
        for job in ["test --inputs irreducible --samples 1", "factor --inputs random --samples 3"] {
            let degrees = "2000,6300,20000 --method auto --allowance 600";
            let measured = compare(fqx, &format!("-q {field} -n {degrees} --job {job}"))?;
            let last = &measured[measured.len() - 1];
            cells.push(duration(number(last, "median_seconds")));
            cells.push(format!("{:.2}", number(last, "exponent")));
        }
        rows.push(cells.join(" | "));
    }
    Ok(table("Field | Test at 20,000 | exponent | Factor at 20,000 | exponent", rows))
}

pub(super) fn large(fqx: &Path) -> Result<String> {
    let mut rows = Vec::new();
    for field in ["2", "3", "2^60-93"] {
        let mut cells = vec![format!("GF({field})")];
        for n in [2, 72_072, 720_720, 1 << 20] {
            cells.push(duration(times(fqx, &format!("find -q {field} -n {n}"), "", [1])?[0]));
        }
        rows.push(cells.join(" | "));
    }
    Ok(table("Field | n = 2 | 72,072 | 720,720 | 2^20", rows))
}

pub(super) fn long_tests(fqx: &Path) -> Result<String> {
    let mut rows = Vec::new();
    for field in ["3", "65521", "2^60-93"] {
        let time = |n: usize| {
            let input = format!("find -q {field} --kind random --seed 1 -n {n}");
            times(fqx, &format!("test -q {field}"), &input, [1]).map(|[time]| time)
        };
        rows.push(tenfold(field, &[time(7200)?, time(72_072)?]));
    }
    Ok(table("Field | n = 7,200 | 72,072 | exponent", rows))
}

pub(super) fn prime_degrees(fqx: &Path) -> Result<String> {
    let mut rows = Vec::new();
    for field in ["3", "65521", "2^60-93"] {
        let time = |n| Ok(times(fqx, &format!("find -q {field} -n {n}"), "", [1])?[0]);
        let measured = [10_007, 100_003, 1_000_003].into_iter().map(time);
        rows.push(tenfold(field, &measured.collect::<Result<Vec<_>>>()?));
    }
    Ok(table("Field | n = 10,007 | 100,003 | 1,000,003 | exponent", rows))
}

/// A row of times at degrees that grow tenfold, and the exponent from the first to the last.
fn tenfold(field: &str, times: &[f64]) -> String {
    let steps = times.len() - 1;
    let exponent = (times[steps] / times[0]).log10() / steps as f64;
    let cells = Vec::from_iter(times.iter().copied().map(duration));
    format!("GF({field}) | {} | {exponent:.2}", cells.join(" | "))
}

pub(super) fn downstream(_: &Path) -> Result<String> {
    let bench = ["bench", "--quiet", "--package", "fqx-benches", "--bench", "downstream"];
    command::read(command::cargo().args(bench))
}
