//! `fqx order`.

use fqx::{Element, Poly, Units, construct};

use crate::batch::{self, PerField};
use crate::failure::{Failure, Status};
use crate::options::{Common, Effort, Input};
use crate::session::Session;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx order -q 2 'x^8 + x^4 + x^3 + x + 1'
  fqx order --from crc-normal --width 16 0x1021
  fqx order --element -q 2^8 --modulus 0x11b a")]
pub(crate) struct Order {
    /// The inputs are elements of the field: find their multiplicative orders
    #[arg(long)]
    element: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    common: Common,
}

impl Order {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        let (session, factorizer) = (Session::new(&self.common)?, self.effort.factorizer());
        if self.element {
            self.input.refuse_notations()?;
            let groups = PerField::new(&session, |field| Ok(Units::new(field, &factorizer)?))?;
            return batch::run(&session, &self.input, |element: &Element, reply| {
                let printer = reply.printers.over(element.field())?;
                let order = groups.get(element.field())?.order(element)?;
                printer.integer(reply.out, "order", order.value(), order.probable_primes());
                Ok(Status::Success)
            });
        }
        batch::run(&session, &self.input, |f: &Poly, reply| {
            if f.is_constant() {
                *reply.note = Some(
                    "this is a constant polynomial; for the order of an element, pass --element"
                        .into(),
                );
            }
            let (printer, order) =
                (reply.printers.over(f.field())?, construct::order_conditional(f, &factorizer)?);
            printer.integer(reply.out, "order", order.value(), order.probable_primes());
            Ok(Status::Success)
        })
    }
}
