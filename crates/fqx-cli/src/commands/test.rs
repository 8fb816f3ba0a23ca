//! `fqx test`.

use fqx::{Poly, irreducibility};

use crate::batch;
use crate::failure::{Failure, Status};
use crate::options::{Common, Input};
use crate::session::Session;

/// Test polynomials for irreducibility
#[derive(Debug, clap::Args)]
pub(crate) struct Test {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    common: Common,
}

impl Test {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        batch::run(&Session::new(&self.common)?, &self.input, |f: Poly, reply| {
            let verdict = irreducibility::is_irreducible(&f);
            *reply.out += &match verdict {
                _ if reply.printer.is_json() => {
                    format!("{{\"irreducible\":{verdict},\"certain\":true}}")
                }
                true => "irreducible".to_owned(),
                false if f.is_constant() => "constant".to_owned(),
                false => "reducible".to_owned(),
            };
            Ok(if verdict { Status::Success } else { Status::Negative })
        })
    }
}
