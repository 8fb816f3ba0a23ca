//! `fqx roots`.

use fqx::{Element, Poly, factor};

use crate::batch::{self, Reply};
use crate::failure::{Failure, Status};
use crate::options::{Common, Input};
use crate::output::json_objects;
use crate::session::Session;

/// Find the roots in the field, without factoring the rest
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx roots -q 2^255-19 'x^2 + 1'
  fqx roots -q 2^8 'x^3 + a^3' --format json")]
pub(crate) struct Roots {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    common: Common,
}

impl Roots {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        batch::run(&Session::new(&self.common)?, &self.input, |f: Poly, reply| {
            write(reply, &factor::roots(&f)?);
            Ok(Status::Success)
        })
    }
}

fn write(Reply { out, printer, .. }: Reply, roots: &[(Element, usize)]) {
    if printer.is_json() {
        return printer.object(out, |out| {
            json_objects(out, "roots", roots, |out, (root, multiplicity)| {
                let value = root.number();
                *out += &format!(
                    "\"value\":\"{value}\",\"element\":\"{root}\",\"multiplicity\":{multiplicity}"
                );
            });
        });
    }
    let describe = |(root, multiplicity): &(Element, usize)| match multiplicity {
        1 => root.to_string(),
        _ => format!("{root} (multiplicity {multiplicity})"),
    };
    *out += &match roots {
        [] => "none".to_owned(),
        _ => roots.iter().map(describe).collect::<Vec<_>>().join(", "),
    };
}
