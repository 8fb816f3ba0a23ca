//! `cargo xtask tidy`: the rules of the workspace that the compiler does not check.

mod layers;
mod sources;

use anyhow::{Result, ensure};

/// Prints every breach of the rules, and fails if there is one.
pub(crate) fn run() -> Result<()> {
    let root = crate::workspace_root();
    let mut breaches = layers::check(root)?;
    breaches.extend(sources::check(root)?);
    for breach in &breaches {
        eprintln!("{breach}");
    }
    ensure!(breaches.is_empty(), "tidy found {} problem(s)", breaches.len());
    Ok(())
}
