//! `fqx compare`, apart from its times.

use serde_json::Value;

use super::{run, stdout};

fn rows(arguments: &str) -> Vec<Value> {
    let output = stdout(&format!("compare --format json --allowance 600 {arguments}"));
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn by_default_every_test_that_applies_meets_every_kind_of_input() {
    for (field, tests) in [(3, 10), (2, 9)] {
        let rows = rows(&format!("-q {field} -n 12,24 --samples 2"));
        assert_eq!(rows.len(), tests * 2 * 5);
        for row in rows {
            assert_eq!(row["status"], "measured");
            assert!(row["exponent"].is_f64());
            assert!(row["strategy"] == "fermat" || row["wrong_verdicts"] == 0, "{row}");
        }
    }
}

#[test]
fn work_depends_on_the_seed_alone() {
    let work = |options: &str| {
        let row = rows(&format!("-q 5 -n 40 --inputs random {options}")).pop().unwrap();
        ["modular_products", "gcds"].map(|key| row[key].as_f64().unwrap())
    };
    assert_eq!(work("--seed 1 --method ben-or"), work("--seed 1 --method rabin,ben-or"));
    assert_ne!(work("--seed 1 --method ben-or"), work("--seed 2 --method ben-or"));
}

#[test]
fn every_job_is_written_as_a_table_as_csv_and_as_a_plot() {
    let plot = std::env::temp_dir().join(format!("fqx-compare-{}.svg", std::process::id()));
    for (job, method) in [("test", "ben-or"), ("find", "shoup"), ("factor", "berlekamp")] {
        let arguments = format!("compare -q 7 -n 6,9 --job {job} --method {method} --samples 1");
        let output = super::command(&arguments).arg("--plot").arg(&plot).output().unwrap();
        assert!(output.stdout.starts_with(format!("{job} over GF(7)").as_bytes()));
        let svg = std::fs::read_to_string(&plot).unwrap();
        assert!(svg.starts_with("<svg") && svg.contains(method));

        let csv = stdout(&format!("{arguments} --format csv"));
        assert!(csv.starts_with("field,job,strategy,input,degree,status,"));
        assert!(csv.lines().all(|line| line.split(',').count() == 18));
    }
    std::fs::remove_file(plot).unwrap();
}

#[test]
fn bad_requests_are_errors() {
    for (options, cause) in [
        ("-n 4 --method shoup", "is not a test"),
        ("-n 0", "at least 1"),
        ("-n 2^27", "limit"),
        ("-n 4 --plot no/such/folder/plot.svg", "cannot write the plot"),
    ] {
        let run = run(&format!("compare -q 3 {options}"));
        assert!(run.status == 2 && run.stderr.contains(cause), "{run:?}");
    }
}
