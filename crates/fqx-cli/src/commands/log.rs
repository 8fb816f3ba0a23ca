//! `fqx log`.

use fqx::integer::Conditional;
use fqx::{Element, Gf, Units, UnitsError};

use crate::batch::{self, PerField};
use crate::failure::{Failure, Status};
use crate::options::{Common, Effort, Input, inputs_named};
use crate::session::Session;

#[derive(Debug, clap::Args)]
#[command(mut_args(inputs_named("ELEMENT")))]
#[command(after_help = "\
Examples:
  fqx log -q 2^8 'a^7 + 1'
  fqx log -q 2^61-1 --base 3 1000000")]
pub(crate) struct Log {
    /// The base [default: what `generator` prints]
    #[arg(long, value_name = "B")]
    base: Option<String>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    common: Common,
}

impl Log {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        let session = Session::new(&self.common)?;
        let groups = PerField::new(&session, |field| self.prepare(&session, field))?;
        batch::run(&session, &self.input, |element: &Element, reply| {
            let (printer, group) =
                (reply.printers.over(element.field())?, groups.get(element.field())?);
            let (units, base) = &*group;
            let log = units.log(element, base.value())?;
            let mut primes = [base.probable_primes(), log.probable_primes()].concat();
            primes.sort();
            primes.dedup();
            printer.integer(reply.out, "log", log.value(), &primes);
            Ok(Status::Success)
        })
    }

    /// The units of `field`, and the base.
    fn prepare(
        &self,
        session: &Session,
        field: &Gf,
    ) -> Result<(Units, Conditional<Element>), Failure> {
        let units = Units::new(field, &self.effort.factorizer())?;
        let Some(text) = &self.base else {
            let generator = units.primitive_element()?;
            return Ok((units, generator));
        };
        let reader = session.reader.clone();
        let reader = if reader.field().is_some() { reader } else { reader.with_field(field) };
        let base =
            reader.read_element(text).map_err(|error| Failure::in_option("--base", text, error))?;
        if base.is_zero() {
            return Err(Failure::from(UnitsError::Zero).within("--base"));
        }
        Ok((units, Conditional::proved(base)))
    }
}
