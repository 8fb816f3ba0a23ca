//! Standard output: written in large pieces when results come quickly, and at once when they do not.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use fqx::text::{Format, Writer};
use fqx::{Gf, Poly};

use crate::failure::{Failure, Status};
use crate::progress;

/// Less than half of what a pipe holds on Linux, so that a write seldom waits for the reader.
const PIECE: usize = 30_000;
const PATIENCE: Duration = Duration::from_millis(5);

/// Lines on their way out. Dropping it writes the rest.
#[derive(Debug, Default)]
pub(crate) struct Output {
    buffer: String,
    last_write: Option<Instant>,
}

impl Output {
    /// Adds the line that `write` appends.
    pub(crate) fn line(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.buffer);
        self.buffer.push('\n');
        if self.buffer.len() >= PIECE
            || self.last_write.is_none_or(|last| last.elapsed() > PATIENCE)
        {
            self.flush();
        }
    }

    /// Writes what is waiting. If that fails the process ends, quietly for a closed pipe.
    pub(crate) fn flush(&mut self) {
        if self.buffer.is_empty() {
            return;
        }
        progress::report_written(&self.buffer);
        if let Err(error) = progress::suspended(|| io::stdout().write_all(self.buffer.as_bytes())) {
            progress::stop();
            let status = match error.kind() {
                io::ErrorKind::BrokenPipe => Status::Success,
                _ => Failure::new(error).within("cannot write the output").report(),
            };
            std::process::exit(status as i32);
        }
        self.buffer.clear();
        self.last_write = Some(Instant::now());
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.flush();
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

    /// A JSON object of the members that `write` appends, and those that name the field.
    pub(crate) fn object(&self, out: &mut String, write: impl FnOnce(&mut String)) {
        out.push('{');
        write(out);
        out.extend([",", self.writer.json_field_members(), "}"]);
    }

    /// An integer: alone, or in JSON under `key`.
    pub(crate) fn integer(&self, out: &mut String, key: &str, value: &fqx::BigUint) {
        match self.is_json() {
            true => self.object(out, |out| out.push_str(&format!("\"{key}\":\"{value}\""))),
            false => out.push_str(&value.to_string()),
        }
    }

    /// Prints each of `polynomials` as it comes, and returns how many there were.
    pub(crate) fn stream(
        &self,
        polynomials: impl Iterator<Item = Result<Poly, Failure>>,
    ) -> Result<u64, Failure> {
        let (mut output, mut count) = (Output::default(), 0);
        for f in polynomials {
            let f = f?;
            output.line(|out| self.writer.write(out, &f));
            count += 1;
        }
        Ok(count)
    }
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
