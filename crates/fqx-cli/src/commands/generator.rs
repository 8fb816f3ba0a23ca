//! `fqx generator`.

use fqx::Units;

use crate::failure::{Failure, Status};
use crate::options::{Common, Effort};
use crate::output::{Output, Printer, probable_primes};
use crate::session::Session;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx generator -q 2^64-2^32+1
  fqx generator -q 2^8 --modulus 0x11b")]
pub(crate) struct Generator {
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    common: Common,
}

impl Generator {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        let session = Session::new(&self.common)?;
        let field = session.field(1)?;
        let printer = Printer::new(&field, session.format)?;
        let generator = Units::new(&field, &self.effort.factorizer())?.primitive_element()?;
        Output::default().line(|out| match printer.is_json() {
            true => printer.object(out, |out| {
                printer.element_members(out, generator.value());
                probable_primes(out, generator.probable_primes());
            }),
            false => printer.writer.write_element(out, generator.value()),
        });
        Ok(Status::Success)
    }
}
