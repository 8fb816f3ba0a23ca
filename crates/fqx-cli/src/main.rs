//! The `fqx` command.

fn main() {}
