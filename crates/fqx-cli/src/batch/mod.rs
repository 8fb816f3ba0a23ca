//! Answers a stream of inputs in order, in memory that does not grow with their number.

mod pipeline;
mod source;

use fqx::text::{self, Notation, Reader};
use fqx::{Element, FiniteField, Gf, Poly};
use rand_chacha::ChaCha20Rng;

use crate::failure::{Failure, Status};
use crate::options::Input;
use crate::output::{Output, Printer};
use crate::progress;
use crate::session::Session;
use source::{Item, Source};

/// What a command takes as an input.
pub(crate) trait Subject: Sized + Send {
    fn read(reader: &Reader, text: &str) -> Result<Self, text::Error>;
    /// The field of the results.
    fn result_field(&self) -> &Gf;
    /// Whether work on it is likely to use several threads.
    fn is_large(&self) -> bool {
        false
    }
}

impl Subject for Poly {
    fn read(reader: &Reader, text: &str) -> Result<Self, text::Error> {
        let f = reader.read(text)?;
        let metered = progress::metered(f.field(), f.degree().unwrap_or(0));
        Ok(metered.map(|field| Self::from_seq(&field, f.seq().clone())).unwrap_or(f))
    }

    fn result_field(&self) -> &Gf {
        self.field()
    }

    fn is_large(&self) -> bool {
        self.degree().unwrap_or(0) as u64 * self.field().order().bits() >= 1 << 12
    }
}

impl Subject for Element {
    fn read(reader: &Reader, text: &str) -> Result<Self, text::Error> {
        reader.read_element(text)
    }

    fn result_field(&self) -> &Gf {
        self.field().prime_field()
    }
}

/// What a command has at hand to answer one input.
pub(crate) struct Reply<'a> {
    /// The line to print, without its end.
    pub(crate) out: &'a mut String,
    pub(crate) printer: &'a Printer,
    /// Depends only on the seed and on how many inputs came before.
    pub(crate) rng: &'a mut ChaCha20Rng,
}

type Outcome = Result<(String, Status), Failure>;

/// One thread's reader, and its printer for the latest field.
struct Worker {
    reader: Reader,
    printer: Option<Printer>,
}

/// Prints the answer to each input, or why there is none, and returns the worst status.
pub(crate) fn run<T: Subject>(
    session: &Session,
    input: &Input,
    answer: impl Fn(T, Reply) -> Result<Status, Failure> + Sync,
) -> Result<Status, Failure> {
    let solve = |worker: &mut Worker, index: u64, item: Item| {
        let subject = item.parse(|text| T::read(&worker.reader, text))?;
        let (field, mut out) = (subject.result_field(), String::new());
        worker.printer.take_if(|printer| printer.writer.field() != field);
        let printer = match &mut worker.printer {
            Some(printer) => printer,
            none => none.insert(Printer::new(field, session.format).map_err(|f| item.place(f))?),
        };
        let reply = Reply { out: &mut out, printer, rng: &mut session.rng(index) };
        // From outside the pool, each fork would put this thread to sleep and wake two others.
        let status = match subject.is_large() {
            true => rayon::scope(|_| answer(subject, reply)),
            false => answer(subject, reply),
        };
        Ok((out, status.map_err(|failure| item.place(failure))?))
    };
    drive(session, &reader(session, input)?, Source::open(input)?, &solve)
}

type Solver<'a> = dyn Fn(&mut Worker, u64, Item) -> Outcome + Sync + 'a;

/// Stays on this thread until there is a second input, so that a single one starts no other.
fn drive(
    session: &Session,
    reader: &Reader,
    mut source: Source,
    solve: &Solver,
) -> Result<Status, Failure> {
    let (mut worker, mut sink) =
        (Worker { reader: reader.clone(), printer: None }, Sink::default());
    let mut index = 0;
    while let Some(item) = source.next() {
        if (index > 0 || source.is_ready()) && session.threads() > 1 {
            return Ok(pipeline::run(reader, (index, item), source, solve, sink));
        }
        sink.accept(solve(&mut worker, index, item));
        if !source.is_ready() {
            sink.output.flush();
        }
        index += 1;
    }
    Ok(sink.status)
}

fn reader(session: &Session, input: &Input) -> Result<Reader, Failure> {
    let reader = session.reader.clone().with_notation(input.from).with_descending(input.descending);
    let is_crc =
        matches!(input.from, Notation::CrcNormal | Notation::CrcReversed | Notation::CrcKoopman);
    match input.width {
        None => Ok(reader),
        Some(width) if is_crc => Ok(reader.with_width(width)),
        Some(_) => {
            Err(Failure::new("--width needs --from crc-normal, crc-reversed or crc-koopman"))
        }
    }
}

/// Where outcomes go, in order.
#[derive(Default)]
struct Sink {
    output: Output,
    status: Status,
}

impl Sink {
    fn accept(&mut self, outcome: Outcome) {
        let status = match outcome {
            Ok((line, status)) => {
                self.output
                    .line(|out| if out.is_empty() { *out = line } else { out.push_str(&line) });
                status
            }
            Err(failure) => {
                self.output.flush();
                failure.report()
            }
        };
        self.status = self.status.max(status);
    }
}
