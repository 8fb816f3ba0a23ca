//! A crate depends only on the layers beneath it.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::command;

/// Lowest first. The crates of one layer are siblings.
const LAYERS: &[&[&str]] = &[
    &["fqx-kernel"],
    &["fqx-integer", "fqx-notation"],
    &["fqx-seq"],
    &["fqx-field"],
    &["fqx-poly"],
    &["fqx-factor", "fqx-irreducibility", "fqx-class-poly"],
    &["fqx-construct", "fqx-ark", "fqx-plonky3"],
    &["fqx"],
    &["fqx-cli", "fqx-python"],
];

/// The breaches in the workspace at `root`.
pub(super) fn check(root: &Path) -> Result<Vec<String>> {
    let mut metadata = command::cargo();
    metadata.args(["metadata", "--no-deps", "--format-version", "1"]).current_dir(root);
    breaches(&serde_json::from_str(&command::read(&mut metadata)?)?)
}

fn breaches(metadata: &Value) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for package in list(metadata, "packages")? {
        let user = name(package)?;
        let Some(level) = layer(user) else {
            // Tools that are never published stand above every layer.
            if !package["publish"].as_array().is_some_and(Vec::is_empty) {
                found.push(format!("{user} belongs to no layer"));
            }
            continue;
        };
        for dependency in list(package, "dependencies")? {
            let used = name(dependency)?;
            // A user never builds a crate's tests, so those may use a sibling as an oracle.
            let for_tests = dependency["kind"] == "dev";
            match layer(used) {
                Some(other) if other > level => {
                    found.push(format!("{user} depends on {used}, which is above it"));
                }
                Some(other) if other == level && !for_tests => {
                    found.push(format!("{user} depends on its sibling {used}"));
                }
                _ => {}
            }
        }
    }
    Ok(found)
}

fn layer(name: &str) -> Option<usize> {
    LAYERS.iter().position(|siblings| siblings.contains(&name))
}

fn name(value: &Value) -> Result<&str> {
    value["name"].as_str().context("cargo metadata lacks a name")
}

fn list<'a>(value: &'a Value, key: &str) -> Result<&'a Vec<Value>> {
    value[key].as_array().with_context(|| format!("cargo metadata lacks `{key}`"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::breaches;

    fn edge(user: &str, used: &str, kind: Option<&str>) -> Vec<String> {
        let package = json!({"name": user, "dependencies": [{"name": used, "kind": kind}]});
        breaches(&json!({"packages": [package]})).unwrap()
    }

    #[test]
    fn lower_layers_and_other_crates_are_allowed() {
        assert!(edge("fqx-factor", "fqx-field", None).is_empty());
        assert!(edge("fqx-kernel", "thiserror", None).is_empty());
    }

    #[test]
    fn a_higher_layer_is_refused_even_for_tests() {
        for kind in [None, Some("dev"), Some("build")] {
            let found = edge("fqx-field", "fqx-poly", kind);
            assert_eq!(found, ["fqx-field depends on fqx-poly, which is above it"]);
        }
    }

    #[test]
    fn a_sibling_is_allowed_only_for_tests() {
        let found = edge("fqx-factor", "fqx-irreducibility", None);
        assert_eq!(found, ["fqx-factor depends on its sibling fqx-irreducibility"]);
        assert!(edge("fqx-factor", "fqx-irreducibility", Some("dev")).is_empty());
    }

    #[test]
    fn a_published_crate_needs_a_layer() {
        assert_eq!(edge("fqx-new", "fqx", None), ["fqx-new belongs to no layer"]);
        let tool = json!({"packages": [{"name": "xtask", "publish": []}]});
        assert!(breaches(&tool).unwrap().is_empty());
    }
}
