//! What earlier releases printed still opens, as the same polynomials over the same fields.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

/// Runs a case: a line of arguments, and then the input.
fn lines_printed_for(case: &str) -> Vec<Value> {
    let (arguments, input) = case.split_once('\n').unwrap_or((case, ""));
    let mut command = Command::new(env!("CARGO_BIN_EXE_fqx"));
    command.args(arguments.split(' ')).args(["--format", "json"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{case}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn printed_polynomials_and_default_moduli_stay_the_same() {
    let releases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../released").read_dir().unwrap();
    let files = releases.map(|release| release.unwrap().path().join("printed.txt"));
    let mut checked = 0;
    for file in files.filter(|file| file.exists()) {
        let text = std::fs::read_to_string(file).unwrap().replace('\r', "");
        for block in text.split("\n\n").skip(1) {
            let (expected, cases) = block.split_once("\n$ ").unwrap();
            let expected: Vec<Value> = expected.lines().map(|l| l[2..].parse().unwrap()).collect();
            for case in cases.split("\n$ ") {
                let printed = lines_printed_for(case);
                assert_eq!(printed.len(), expected.len(), "{case}");
                // An object may gain keys.
                for (printed, expected) in printed.iter().zip(&expected) {
                    for (key, value) in expected.as_object().unwrap() {
                        assert_eq!(&printed[key], value, "{key} of {case}");
                    }
                }
                checked += 1;
            }
        }
    }
    assert!(checked >= 140);
}
