//! `fqx reduce`.

use fqx::text::{Notation, Reader};
use fqx::{Modulus, Poly};

use crate::batch::{self, Subject};
use crate::failure::{Failure, Status, note};
use crate::options::{Common, Input};
use crate::session::Session;

#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fqx reduce -q 2 --by 'x^127 + x + 1' 'x^(2^64)'
  fqx reduce -q 7 --by 'x^3 + 2' '(x+1)^-1' 'x/(x^2+1)'
  fqx reduce --from crc-normal --width 32 --by 0x04c11db7 x^96 x^64 --format hex

--from applies to F and to the inputs, but text with a `^` is always an expression.")]
pub(crate) struct Reduce {
    /// The polynomial to reduce by
    #[arg(long, value_name = "F")]
    by: String,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    common: Common,
}

impl Reduce {
    pub(super) fn run(&self) -> Result<Status, Failure> {
        let mut session = Session::new(&self.common)?;
        let is_expression = |text: &str| {
            self.input.from != Notation::List
                && self.input.from != Notation::Auto
                && text.contains('^')
        };
        let as_expression = |reader: &Reader| reader.clone().with_notation(Notation::Expression);
        let reader = batch::reader(&session, &self.input)?;
        let reader = if is_expression(&self.by) { as_expression(&reader) } else { reader };
        let by = Poly::read(&reader, &self.by)
            .map_err(|error| Failure::in_option("--by", &self.by, error))?;
        if let Some(remark) = by.remark(&reader, &self.by) {
            note(format_args!("note: --by: {remark}"));
        }
        let modulus = Modulus::new(&by).map_err(|error| Failure::from(error).within("--by"))?;
        if session.given_field().is_none() {
            session.reader = session.reader.with_field(by.field());
        }
        let read = |reader: &Reader, text: &str| match is_expression(text) {
            true => as_expression(reader).read_modulo(text, &modulus),
            false => reader.read_modulo(text, &modulus),
        };
        batch::run_reading(
            &session,
            &self.input,
            read,
            |_| false,
            |f, reply| reply.printers.over(f.field())?.polynomial(reply.out, f),
        )
    }
}
