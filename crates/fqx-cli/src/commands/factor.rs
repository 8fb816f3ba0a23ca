//! `fqx factor`.

use fqx::factor::{self, Method};
use fqx::text::Format;
use fqx::{Element, Poly};

use crate::batch::{self, Reply};
use crate::failure::{Failure, Status};
use crate::options::{Common, Input, choice};
use crate::output::json_objects;
use crate::session::Session;

/// Factor polynomials into irreducibles
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx factor -q 7 '3x^4 + 6x^3 + 3x^2'
  fqx factor -q 4 'x^15 - 1' --stage distinct-degree
  fqx factor -q 2^61-1 -i polynomials.txt --format json")]
pub(crate) struct Factor {
    /// The algorithm; all give the same factors
    #[arg(long, default_value_t, value_parser = choice(Method::ALL, |method| method.name()))]
    method: Method,
    /// Where to stop
    #[arg(long, value_enum, default_value_t = Stage::Complete)]
    stage: Stage,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Stage {
    /// One part for each multiplicity
    #[value(alias = "square-free")]
    Squarefree,
    /// One part for each multiplicity and degree
    DistinctDegree,
    /// Irreducible factors
    Complete,
}

/// A factor, its multiplicity, and at the distinct-degree stage the degree of its own factors.
type Part<'a> = (&'a Poly, usize, Option<usize>);

impl Factor {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        batch::run(&Session::new(&self.common)?, &self.input, |f: Poly, reply| {
            let factorization = match self.stage {
                Stage::Squarefree => factor::square_free(&f)?,
                Stage::Complete => factor::factor_with(&f, self.method, reply.rng)?,
                Stage::DistinctDegree => {
                    let parts = factor::distinct_degree_with(&f, self.method)?;
                    let parts =
                        parts.iter().map(|g| (g.polynomial(), g.multiplicity(), Some(g.degree())));
                    write(reply, &f.leading_coefficient(), &parts.collect::<Vec<_>>());
                    return Ok(Status::Success);
                }
            };
            let parts: Vec<_> =
                factorization.factors().iter().map(|(g, m)| (g, *m, None)).collect();
            write(reply, &factorization.unit(), &parts);
            Ok(Status::Success)
        })
    }
}

fn write(Reply { out, printer, .. }: Reply, unit: &Element, parts: &[Part]) {
    if printer.is_json() {
        return printer.object(out, |out| {
            *out += &format!("\"unit\":\"{}\",", unit.number());
            json_objects(out, "factors", parts, |out, &(factor, multiplicity, degree)| {
                printer.writer.write_json_members(out, factor);
                *out += &format!(",\"multiplicity\":{multiplicity}");
                out.extend(degree.map(|degree| format!(",\"degree\":{degree}")));
            });
        });
    }
    printer.writer.write_product(out, unit, parts.iter().map(|&(factor, m, _)| (factor, m)));
    let degrees: Vec<_> =
        parts.iter().filter_map(|(_, _, degree)| Some(degree.as_ref()?.to_string())).collect();
    if printer.format == Format::Text && !degrees.is_empty() {
        *out += &format!("  # factors of degree {}", degrees.join(", "));
    }
}
