//! Runs each `console` example of the README and of `docs/`, and compares its output.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

#[test]
fn the_examples_print_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let docs = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|page| page.extension() == Some("md".as_ref()));
    let mut examples = 0;
    for page in pages.chain([root.join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).filter_map(|rest| rest.split_once("\n```"));
        for example in blocks.flat_map(|(block, _)| block.split("\n$ ").skip(1)) {
            let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
            let output = Command::new("sh")
                .args(["-c", &format!("fqx() {{ \"$0\" \"$@\"; }}; {{ {line}; }} 2>&1")])
                .arg(env!("CARGO_BIN_EXE_fqx"))
                .output()
                .unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            assert_eq!(printed.trim_end(), expected, "{}: {line}", page.display());
            examples += 1;
        }
    }
    assert!(examples >= 10);
}
