//! The binary, end to end.

mod batches;
mod commands;
mod compare;
mod errors;
mod resuming;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The binary with these arguments, in which `_` stands for a space, and all three streams piped.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fqx"));
    command.args(arguments.split_whitespace().map(|argument| argument.replace('_', " ")));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

fn run_with(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The child may rightly leave without reading.
    let feeder = std::thread::spawn(move || _ = stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    feeder.join().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), stdout, stderr }
}

fn run(arguments: &str) -> Run {
    run_with(arguments, "")
}

/// The output of a run that must succeed, without the last line end.
#[track_caller]
fn stdout(arguments: &str) -> String {
    let run = run(arguments);
    assert_eq!(run.status, 0, "{arguments}: {}", run.stderr);
    run.stdout.trim_end().to_owned()
}

/// The one JSON object that a run prints.
#[track_caller]
fn json(arguments: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --format json")).stdout).unwrap()
}
