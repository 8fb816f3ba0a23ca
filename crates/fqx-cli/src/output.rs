//! Standard output: written in large pieces when results come quickly, and at once when they do not.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use fqx::text::{Format, Writer};
use fqx::{BigUint, Element, Gf, Poly};

use crate::failure::{Failure, Status};
use crate::progress;

/// Less than half of what a pipe holds on Linux, so that a write seldom waits for the reader.
const PIECE: usize = 30_000;
const PATIENCE: Duration = Duration::from_millis(5);
/// While lines come this quickly, the clock is read only once for so many of them.
const QUICK: (Duration, u32) = (Duration::from_micros(4), 16);

/// Writes `text`. If that fails the process ends, quietly for a closed pipe.
pub(crate) fn write(text: &str) {
    if text.is_empty() {
        return;
    }
    progress::report_written(text);
    if let Err(error) = progress::suspended(|| io::stdout().write_all(text.as_bytes())) {
        progress::stop();
        let status = match error.kind() {
            io::ErrorKind::BrokenPipe => Status::Success,
            _ => Failure::new(error).within("cannot write the output").report(),
        };
        std::process::exit(status as i32);
    }
}

/// Decides when waiting lines are written.
#[derive(Debug, Default)]
pub(crate) struct Pace {
    /// When the clock was last read, and when the oldest line that waits had come.
    times: Option<(Instant, Instant)>,
    /// The lines to let pass before the clock is read, and how many those were.
    unchecked: (u32, u32),
}

impl Pace {
    /// Whether to write, now that one more line has come and `waiting` bytes wait.
    #[inline]
    pub(crate) fn is_due(&mut self, waiting: usize) -> bool {
        if self.unchecked.0 > 0 && waiting < PIECE {
            self.unchecked.0 -= 1;
            return false;
        }
        let now = Instant::now();
        let is_quick =
            self.times.is_some_and(|(read, _)| now - read < QUICK.0 * (self.unchecked.1 + 1));
        self.unchecked = if is_quick { (QUICK.1, QUICK.1) } else { (0, 0) };
        let oldest = self
            .times
            .map(|(_, oldest)| oldest)
            .filter(|&oldest| waiting < PIECE && now - oldest <= PATIENCE);
        self.times = Some((now, oldest.unwrap_or(now)));
        oldest.is_none()
    }
}

/// Lines on their way out. Dropping it writes the rest.
#[derive(Debug, Default)]
pub(crate) struct Output {
    buffer: String,
    pace: Pace,
}

impl Output {
    /// Adds the line that `write` appends.
    pub(crate) fn line(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.buffer);
        self.buffer.push('\n');
        if self.pace.is_due(self.buffer.len()) {
            self.flush();
        }
    }

    pub(crate) fn flush(&mut self) {
        write(&self.buffer);
        self.buffer.clear();
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.flush();
    }
}

/// The printer for the latest field, since each input may name its own.
#[derive(Debug)]
pub(crate) struct Printers {
    format: Format,
    latest: Option<Printer>,
}

impl Printers {
    pub(crate) fn new(format: Format) -> Self {
        Self { format, latest: None }
    }

    #[inline]
    pub(crate) fn over(&mut self, field: &Gf) -> Result<&Printer, Failure> {
        self.latest.take_if(|printer| {
            let own = printer.writer.field();
            own != field
                || own.base().is_some()
                    && !own
                        .levels()
                        .map(Gf::generator_name)
                        .eq(field.levels().map(Gf::generator_name))
        });
        Ok(match &mut self.latest {
            Some(printer) => printer,
            none => none.insert(Printer::new(field, self.format)?),
        })
    }
}

/// Writes results over one field in the chosen format.
#[derive(Debug)]
pub(crate) struct Printer {
    pub(crate) writer: Writer,
    pub(crate) format: Format,
}

impl Printer {
    pub(crate) fn new(field: &Gf, format: Format) -> Result<Self, Failure> {
        let writer = Writer::new(field, format);
        let writer = writer
            .map_err(|error| Failure::new(error).within(format_args!("--format {format}")))?;
        Ok(Self { writer, format })
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Appends `f`, if the format can hold it.
    pub(crate) fn polynomial(&self, out: &mut String, f: &Poly) -> Result<Status, Failure> {
        self.writer.check(f)?;
        self.writer.write(out, f);
        Ok(Status::Success)
    }

    /// A JSON object of the members that `write` appends, and those that name the field.
    pub(crate) fn object(&self, out: &mut String, write: impl FnOnce(&mut String)) {
        out.push('{');
        write(out);
        out.extend([",", self.writer.json_field_members(), "}"]);
    }

    /// Appends the JSON members `value` and `element`.
    pub(crate) fn element_members(&self, out: &mut String, element: &Element) {
        out.extend(["\"value\":\"", &element.number().to_string(), "\",\"element\":\""]);
        self.writer.write_element(out, element);
        out.push('"');
    }

    /// An integer: alone, or in JSON under `key`, with the probable `primes` that it rests on.
    pub(crate) fn integer(&self, out: &mut String, key: &str, value: &BigUint, primes: &[BigUint]) {
        if !self.is_json() {
            return out.push_str(&value.to_string());
        }
        self.object(out, |out| {
            out.extend(["\"", key, "\":\"", &value.to_string(), "\""]);
            probable_primes(out, primes);
        });
    }

    /// Appends `f`, which the format can hold, and in JSON the probable `primes` that it rests on.
    #[inline]
    pub(crate) fn result(&self, out: &mut String, f: &Poly, primes: Option<&[BigUint]>) {
        match primes {
            Some(primes) if self.is_json() => self.object(out, |out| {
                self.writer.write_json_members(out, f);
                probable_primes(out, primes);
            }),
            _ => self.writer.write(out, f),
        }
    }

    /// Prints each of `polynomials` as it comes, with the probable `primes` that they rest on, and
    /// returns how many there were.
    pub(crate) fn stream(
        &self,
        polynomials: impl Iterator<Item = Result<Poly, Failure>>,
        primes: Option<&[BigUint]>,
    ) -> Result<u64, Failure> {
        let (mut output, mut count) = (Output::default(), 0);
        for f in polynomials {
            let f = f?;
            self.writer.check(&f)?;
            output.line(|out| self.result(out, &f, primes));
            count += 1;
        }
        Ok(count)
    }
}

/// Appends, after other members, the numbers that an answer takes for primes without a proof.
pub(crate) fn probable_primes(out: &mut String, primes: &[BigUint]) {
    let strings: Vec<_> = primes.iter().map(|prime| format!("\"{prime}\"")).collect();
    out.extend([",\"probable_primes\":[", &strings.join(","), "]"]);
}

/// Appends `"key":[…]`, with an object of the members that `write` appends for each of `items`.
pub(crate) fn json_objects<T>(
    out: &mut String,
    key: &str,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut String, T),
) {
    out.extend(["\"", key, "\":["]);
    for (index, item) in items.into_iter().enumerate() {
        out.push_str(if index == 0 { "{" } else { ",{" });
        write(out, item);
        out.push('}');
    }
    out.push(']');
}
