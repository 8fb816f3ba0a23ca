//! Source files are short, and unsafe code stays in the kernel.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use proc_macro2::{TokenStream, TokenTree};
use walkdir::{DirEntry, WalkDir};

const MAX_LINES: usize = 500;
const KERNEL: &str = "crates/fqx-kernel";
const FORBID: &str = "#![forbid(unsafe_code)]";

/// The breaches in the Rust files under `root`.
pub(super) fn check(root: &Path) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for entry in
        WalkDir::new(root).min_depth(1).sort_by_file_name().into_iter().filter_entry(is_ours)
    {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
            found.extend(breaches(path.strip_prefix(root)?, &text)?);
        }
    }
    Ok(found)
}

fn is_ours(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    name != "target" && !name.starts_with('.')
}

/// The breaches in one file, whose `path` is relative to the workspace.
fn breaches(path: &Path, text: &str) -> Result<Vec<String>> {
    let file = path.display();
    let mut found = Vec::new();
    let lines = text.lines().count();
    if lines > MAX_LINES {
        found.push(format!("{file} has {lines} lines, more than {MAX_LINES}"));
    }
    if !path.starts_with(KERNEL) {
        if has_unsafe(text.parse().map_err(|error| anyhow!("{file}: {error}"))?) {
            found.push(format!("{file} has unsafe code, which belongs in {KERNEL}"));
        }
        let is_library = path.starts_with("crates") && path.ends_with("src/lib.rs");
        if is_library && !text.lines().any(|line| line == FORBID) {
            found.push(format!("{file} lacks {FORBID}"));
        }
    }
    Ok(found)
}

/// Looks at tokens, so that comments and strings may use the word.
fn has_unsafe(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == "unsafe",
        TokenTree::Group(group) => has_unsafe(group.stream()),
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count(path: &str, text: &str) -> usize {
        breaches(Path::new(path), text).unwrap().len()
    }

    #[test]
    fn a_long_file_is_refused() {
        assert_eq!(count("crates/fqx-kernel/src/a.rs", &"//\n".repeat(MAX_LINES)), 0);
        assert_eq!(count("crates/fqx-kernel/src/a.rs", &"//\n".repeat(MAX_LINES + 1)), 1);
    }

    #[test]
    fn unsafe_code_is_refused_outside_the_kernel() {
        let code = "fn f() { unsafe { g() } }";
        assert_eq!(count("crates/fqx-kernel/src/a.rs", code), 0);
        assert_eq!(count("crates/fqx-poly/src/a.rs", code), 1);
        assert_eq!(count("crates/fqx-poly/src/a.rs", "// unsafe\nconst A: &str = \"unsafe\";"), 0);
    }

    #[test]
    fn every_library_but_the_kernel_forbids_unsafe_code() {
        assert_eq!(count("crates/fqx-kernel/src/lib.rs", ""), 0);
        assert_eq!(count("crates/fqx-poly/src/lib.rs", FORBID), 0);
        assert_eq!(count("crates/fqx-poly/src/lib.rs", &format!("// {FORBID}")), 1);
    }
}
