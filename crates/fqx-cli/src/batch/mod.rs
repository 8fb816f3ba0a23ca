//! Answers a stream of inputs in order, in memory that does not grow with their number.

mod advice;
mod per_field;
mod pipeline;
mod source;

use fqx::text::{self, Notation, Reader};
use fqx::{Element, FiniteField, Poly};

use crate::failure::{Failure, Status, note};
use crate::options::Input;
use crate::output::{self, Pace, Printers};
use crate::progress;
use crate::session::{Generator, Session};
pub(crate) use per_field::PerField;
use source::{Item, Source};

/// Only so many inputs get a second look. More come from a program, and would bury the answers in notes.
const REMARKED_INPUTS: u64 = 20;

/// What a command takes as an input.
pub(crate) trait Subject: Sized + Sync {
    fn read(reader: &Reader, text: &str) -> Result<Self, text::Error>;
    /// Whether work on it is likely to take a while, and to use several threads.
    fn is_large(&self) -> bool {
        true
    }
    /// What to say about the `text` that it was read from.
    fn remark(&self, _reader: &Reader, _text: &str) -> Option<String> {
        None
    }
}

impl Subject for Poly {
    #[inline]
    fn read(reader: &Reader, text: &str) -> Result<Self, text::Error> {
        if !progress::is_started() {
            return reader.read(text);
        }
        let f = reader.read(text)?;
        let metered = progress::metered(f.field(), f.degree().unwrap_or(0));
        Ok(metered.map(|field| Self::from_seq(&field, f.seq().clone())).unwrap_or(f))
    }

    fn is_large(&self) -> bool {
        self.degree().unwrap_or(0) as u64 * self.field().order().bits() >= 1 << 12
    }

    fn remark(&self, reader: &Reader, text: &str) -> Option<String> {
        advice::remark(reader, text, self)
    }
}

impl Subject for Element {
    fn read(reader: &Reader, text: &str) -> Result<Self, text::Error> {
        reader.read_element(text)
    }

    fn is_large(&self) -> bool {
        self.field().order().bits() > 32
    }
}

/// What a command has at hand to answer one input.
pub(crate) struct Reply<'a> {
    /// Where the line goes, without its end. It holds earlier lines.
    pub(crate) out: &'a mut String,
    pub(crate) printers: &'a mut Printers,
    /// Depends only on the seed and on how many inputs came before.
    pub(crate) rng: &'a mut Generator,
    /// What to say on standard error about this input, beside the answer.
    pub(crate) note: &'a mut Option<String>,
}

/// Prints the answer to each input, or why there is none, and returns the worst status.
pub(crate) fn run<T: Subject>(
    session: &Session,
    input: &Input,
    answer: impl Fn(&T, Reply) -> Result<Status, Failure> + Sync,
) -> Result<Status, Failure> {
    run_remarking(session, input, T::read, T::is_large, T::remark, answer)
}

/// The same, for inputs that are read in a way of their own.
pub(crate) fn run_reading<T: Sync>(
    session: &Session,
    input: &Input,
    read: impl Fn(&Reader, &str) -> Result<T, text::Error> + Sync,
    is_large: impl Fn(&T) -> bool + Sync,
    answer: impl Fn(&T, Reply) -> Result<Status, Failure> + Sync,
) -> Result<Status, Failure> {
    run_remarking(session, input, read, is_large, |_, _, _| None, answer)
}

fn run_remarking<T: Sync>(
    session: &Session,
    input: &Input,
    read: impl Fn(&Reader, &str) -> Result<T, text::Error> + Sync,
    is_large: impl Fn(&T) -> bool + Sync,
    remark: impl Fn(&T, &Reader, &str) -> Option<String> + Sync,
    answer: impl Fn(&T, Reply) -> Result<Status, Failure> + Sync,
) -> Result<Status, Failure> {
    let solve = |reader: &Reader, index: u64, item: &Item, reply: Reply| {
        // By reference, since moving a value that was just written costs as much as reading it.
        let subject = item.parse(|text| read(reader, text));
        let subject = subject.as_ref().map_err(|error| item.explain(error))?;
        if index < REMARKED_INPUTS {
            *reply.note = item.remark(|text| remark(subject, reader, text));
        }
        // From outside the pool, each fork would put this thread to sleep and wake two others.
        let status = match !session.has_one_thread() && is_large(subject) {
            true => rayon::scope(|_| answer(subject, reply)),
            false => answer(subject, reply),
        };
        status.map_err(|failure| item.place(failure))
    };
    let job = Job { session, reader: reader(session, input)?, solve: &solve };
    job.drive(Source::open(input)?)
}

/// Folds all the inputs into one value, stopping at the first that is bad.
pub(crate) fn fold(
    session: &Session,
    input: &Input,
    combine: impl Fn(Poly, Poly) -> Result<Poly, Failure>,
) -> Result<Option<Poly>, Failure> {
    let (reader, mut source) = (reader(session, input)?, Source::open(input)?);
    let (mut item, mut value) = (Item::default(), None);
    for index in 0.. {
        if !source.read_into(&mut item) {
            break;
        }
        let f =
            item.parse(|text| Poly::read(&reader, text)).map_err(|error| item.explain(&error))?;
        item.slip().filter(|_| index > 0).into_iter().for_each(|slip| note(item.note(slip)));
        if index < REMARKED_INPUTS
            && let Some(remark) = item.remark(|text| f.remark(&reader, text))
        {
            note(item.note(&remark));
        }
        value = Some(match value {
            Some(value) => combine(value, f).map_err(|failure| item.place(failure))?,
            None => f,
        });
    }
    Ok(value)
}

pub(crate) fn reader(session: &Session, input: &Input) -> Result<Reader, Failure> {
    let reader = session.reader.clone().with_notation(input.from).with_descending(input.descending);
    let is_crc =
        matches!(input.from, Notation::CrcNormal | Notation::CrcReversed | Notation::CrcKoopman);
    match input.width {
        None => Ok(reader),
        Some(width) if is_crc => Ok(reader.with_width(width)),
        Some(_) => {
            let failure =
                Failure::new("--width needs --from crc-normal, crc-reversed or crc-koopman");
            Err(failure.with_hint("a value that lacks its top bit, as 0x04c11db7 does, is crc-normal; one that has it needs no --width"))
        }
    }
}

/// What is the same for all inputs.
struct Job<'a> {
    session: &'a Session,
    reader: Reader,
    solve: &'a Solver<'a>,
}

type Solver<'a> = dyn Fn(&Reader, u64, &Item, Reply) -> Result<Status, Failure> + Sync + 'a;

impl Job<'_> {
    /// Stays on this thread until there is a second input, so that a single one starts no other.
    fn drive(&self, mut source: Source) -> Result<Status, Failure> {
        let (mut worker, mut answers) = (Worker::new(self), Answers::default());
        let (mut item, mut index, mut pace) = (Item::default(), 0, Pace::default());
        while source.read_into(&mut item) {
            if (index > 0 || source.is_ready()) && self.session.threads() > 1 {
                return Ok(answers.print().max(pipeline::run(self, (index, item), source)));
            }
            worker.answer(index, &item, &mut answers);
            if !source.is_ready() || !answers.remarks.is_empty() || pace.is_due(answers.text.len())
            {
                answers.print();
            }
            index += 1;
        }
        if index == 0 {
            note("note: the input is empty, or has only comments: no polynomial was read");
        }
        Ok(answers.print())
    }
}

/// What one thread keeps from input to input.
struct Worker<'a> {
    job: &'a Job<'a>,
    reader: Reader,
    printers: Printers,
    rng: Generator,
}

impl<'a> Worker<'a> {
    fn new(job: &'a Job) -> Self {
        let (printers, rng) = (Printers::new(job.session.format), job.session.rng());
        Self { job, reader: job.reader.clone(), printers, rng }
    }

    #[inline]
    fn answer(&mut self, index: u64, item: &Item, answers: &mut Answers) {
        let (start, mut note) = (answers.text.len(), None);
        if let Some(slip) = item.slip().filter(|_| index > 0) {
            answers.remarks.push((start, item.note(slip)));
        }
        self.rng.select(index);
        let Self { job, reader, printers, rng } = self;
        let reply = Reply { out: &mut answers.text, printers, rng, note: &mut note };
        let status = match (job.solve)(reader, index, item, reply) {
            Ok(status) => {
                answers.text.push('\n');
                status
            }
            Err(failure) => {
                answers.text.truncate(start);
                answers.remarks.push((start, failure.to_text()));
                Status::Error
            }
        };
        if let Some(note) = note {
            answers.remarks.push((answers.text.len(), item.note(&note)));
        }
        answers.status = answers.status.max(status);
    }
}

/// What a run of inputs has to print.
#[derive(Default)]
struct Answers {
    text: String,
    /// Errors and notes, each with how much of the text comes before it.
    remarks: Vec<(usize, String)>,
    status: Status,
}

impl Answers {
    /// Prints what is waiting, and returns the worst status so far.
    fn print(&mut self) -> Status {
        let mut start = 0;
        for (end, remark) in self.remarks.drain(..) {
            output::write(&self.text[std::mem::replace(&mut start, end)..end]);
            note(remark);
        }
        output::write(&self.text[start..]);
        self.text.clear();
        self.status
    }
}
