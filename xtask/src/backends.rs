//! `cargo xtask backends`: the tests of the lowest layers, under the slower back ends of this CPU.
//!
//! `cargo test` covers only the fastest. Its programs are reused here, because asking cargo for
//! fewer packages would change the features of their dependencies and rebuild everything.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use fqx_kernel::Backend;
use serde_json::Value;

use crate::command;

const PACKAGES: [&str; 3] = ["fqx-kernel", "fqx-field", "fqx-poly"];

/// Runs the tests, and stops at the first program that fails.
pub(crate) fn run() -> Result<()> {
    let build = ["test", "--workspace", "--no-run", "--message-format=json-render-diagnostics"];
    let messages = command::read(command::cargo().args(build))?;

    let mut slower: Vec<&str> = Backend::available().map(Backend::name).collect();
    slower.pop();
    for package in PACKAGES {
        let directory = crate::workspace_root().join("crates").join(package);
        let programs = test_programs(&messages, package);
        ensure!(!programs.is_empty(), "{package} has no test program");
        for backend in &slower {
            eprintln!("Testing {package} with FQX_BACKEND={backend}");
            for program in &programs {
                let mut test = Command::new(program);
                let status = test
                    .arg("--quiet")
                    .env("FQX_BACKEND", backend)
                    .current_dir(&directory)
                    .status()?;
                ensure!(status.success(), "{package} fails with FQX_BACKEND={backend}");
            }
        }
    }
    Ok(())
}

/// The test programs of `package` among cargo's JSON messages.
fn test_programs(messages: &str, package: &str) -> Vec<PathBuf> {
    let program = |line| {
        let message: Value = serde_json::from_str(line).ok()?;
        let ours = Path::new(message["manifest_path"].as_str()?).parent()?.ends_with(package);
        let executable = message["executable"].as_str()?;
        (ours && message["profile"]["test"] == true).then(|| executable.into())
    };
    messages.lines().filter_map(program).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_tests_of_the_package_are_chosen() {
        let messages = r#"
            {"manifest_path": "fqx-poly/Cargo.toml", "profile": {"test": true}, "executable": "a"}
            {"manifest_path": "fqx-poly/Cargo.toml", "profile": {"test": false}, "executable": "b"}
            {"manifest_path": "fqx-cli/Cargo.toml", "profile": {"test": true}, "executable": "c"}
            {"reason": "build-finished"}"#;
        assert_eq!(test_programs(messages, "fqx-poly"), [PathBuf::from("a")]);
    }
}
