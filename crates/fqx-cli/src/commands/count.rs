//! `fqx count`.

use fqx::integer::Conditional;
use fqx::text::{self, Format};
use fqx::{FiniteField, construct};

use crate::failure::{Failure, Status};
use crate::options::{self, Common, Effort};
use crate::output::{Output, probable_primes};
use crate::session::{self, Session};

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx count -q 2 -n 24
  fqx count -q 3^5 -n 10 --primitive")]
pub(crate) struct Count {
    /// The degree
    #[arg(short = 'n', long, value_name = "N", value_parser = options::degree)]
    degree: usize,
    /// Count only the primitive ones
    #[arg(long)]
    primitive: bool,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    common: Common,
}

impl Count {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        let common = &self.common;
        let order = common.field.as_ref().ok_or_else(session::no_field)?;
        // The count depends on the order alone: moduli are checked, but none is searched for.
        let bare = text::parse_order(order).ok().filter(|_| common.modulus.is_empty());
        let field = bare.is_none().then(|| order.clone());
        let session = Session::new(&Common { field, ..common.clone() })?;
        let q = match bare {
            Some((prime, k)) => prime.characteristic().pow(k.try_into()?),
            None => session.field(0)?.order().clone(),
        };
        let n = self.degree;
        let count = match self.primitive {
            true => construct::count_primitive_conditional(&q, n, &self.effort.factorizer())?,
            false => Conditional::proved(construct::count_irreducible(&q, n)?),
        };
        Output::default().line(|out| {
            if common.format != Format::Json {
                return out.push_str(&count.value().to_string());
            }
            out.extend(["{\"count\":\"", &count.value().to_string(), "\""]);
            if self.primitive {
                probable_primes(out, count.probable_primes());
            }
            out.push('}');
        });
        Ok(Status::Success)
    }
}
