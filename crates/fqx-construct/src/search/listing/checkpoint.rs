//! The text of a checkpoint, which is a stored format: a change needs a new [`VERSION`].
//!
//! ```text
//! fqx checkpoint 1
//! characteristic 2             The request, up to `layout`.
//! …
//! output 28 5d7e0c1f9a3b2e41   The length and the hash of the results that are counted.
//! counts 2 40                  Those results, and the candidates judged.
//! next 1 15:1 3:1              A constant and the middle terms; or `start`, or `end`.
//! check 0b6f3d2a19c8e754       The hash of the lines above.
//! ```

use std::io::{self, Write};
use std::path::Path;

use fqx_field::FiniteField;
use fqx_poly::text::Writer;
use num_bigint::BigUint;

use super::ListingError;
use crate::search::Search;
use crate::search::goal::Goal;
use crate::search::polynomials::Position;
use crate::search::walk::Terms;

const TITLE: &str = "fqx checkpoint ";
const VERSION: &str = "1";

/// The length and the 64-bit FNV-1a hash of the bytes that were written to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Digest {
    pub(super) len: u64,
    hash: u64,
}

impl Default for Digest {
    fn default() -> Self {
        Self { len: 0, hash: 0xcbf2_9ce4_8422_2325 }
    }
}

impl Digest {
    pub(super) fn and(self, bytes: &[u8]) -> Self {
        let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        Self { len: self.len + bytes.len() as u64, hash: bytes.iter().fold(self.hash, step) }
    }
}

impl Write for Digest {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        *self = self.and(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What a checkpoint says besides its request.
#[derive(Debug, Default)]
pub(super) struct State {
    pub(super) output: Digest,
    pub(super) position: Position,
    pub(super) is_finished: bool,
}

/// All that the output depends on, one part to a line.
pub(super) fn request(search: &Search, layout: &str) -> String {
    let Goal { field, degree, primitive, normal } = &search.goal;
    let terms = match search.terms {
        Terms::Any => "any".to_owned(),
        Terms::FewestFirst => "fewest first".to_owned(),
        Terms::Exactly(count) => count.to_string(),
    };
    let parts = [
        format!("characteristic {}", field.characteristic()),
        format!("moduli [{}]", Writer::moduli(field).join(", ")),
        format!("degree {degree}"),
        format!("primitive {primitive}"),
        format!("normal {normal}"),
        format!("terms {terms}"),
        format!("shard {}/{}", search.shard.index, search.shard.count),
        format!("layout {}", layout.replace(['\n', '\r'], " ")),
    ];
    parts.join("\n")
}

impl State {
    pub(super) fn to_text(&self, request: &str) -> String {
        let (Digest { len, hash }, Position { next, found, judged }) =
            (self.output, &self.position);
        let next = match next {
            _ if self.is_finished => "end".to_owned(),
            None => "start".to_owned(),
            Some((middle, constant)) => {
                middle.iter().fold(constant.to_string(), |text, (e, c)| text + &format!(" {e}:{c}"))
            }
        };
        let state = format!("output {len} {hash:016x}\ncounts {found} {judged}\nnext {next}");
        let text = format!("{TITLE}{VERSION}\n{request}\n{state}\n");
        text.clone() + &check_line(&text)
    }

    /// The state in `text`, the contents of `path`, which must be about `request` and its `search`.
    pub(super) fn parse(
        text: &str,
        path: &Path,
        request: &str,
        search: &Search,
    ) -> Result<Self, ListingError> {
        let damaged = || ListingError::Damaged(path.to_owned());
        let mut lines = text.lines();
        let version =
            lines.next().and_then(|title| title.strip_prefix(TITLE)).ok_or_else(damaged)?;
        if version != VERSION && version.parse::<u32>().is_ok() {
            return Err(ListingError::Version(path.to_owned()));
        }
        let (checked, last) = text.split_at(text.rfind("check ").ok_or_else(damaged)?);
        if last != check_line(checked) {
            return Err(damaged());
        }
        if let Some((asked, stored)) = request.lines().zip(&mut lines).find(|(a, b)| a != b) {
            return Err(ListingError::OtherRequest { stored: stored.into(), asked: asked.into() });
        }
        Self::from_lines(lines).filter(|state| fits(&state.position, search)).ok_or_else(damaged)
    }

    fn from_lines<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut value = |key| lines.next()?.strip_prefix(key);
        let (len, hash) = value("output ")?.split_once(' ')?;
        let (found, judged) = value("counts ")?.split_once(' ')?;
        let place = value("next ")?;
        let term = |text: &str| {
            let (e, c) = text.split_once(':')?;
            Some((e.parse().ok()?, c.parse().ok()?))
        };
        let mut words = place.split(' ');
        let next = match words.next()? {
            "start" | "end" => None,
            constant => Some((words.map(term).collect::<Option<_>>()?, constant.parse().ok()?)),
        };
        Some(Self {
            output: Digest { len: len.parse().ok()?, hash: u64::from_str_radix(hash, 16).ok()? },
            position: Position { next, found: found.parse().ok()?, judged: judged.parse().ok()? },
            is_finished: place == "end",
        })
    }
}

fn check_line(text: &str) -> String {
    format!("check {:016x}\n", Digest::default().and(text.as_bytes()).hash)
}

/// Whether `search` can come to `position`, as far as a walk relies on that.
fn fits(position: &Position, Search { goal, terms, .. }: &Search) -> bool {
    let Some((middle, constant)) = &position.next else { return true };
    let is_unit = |c: &BigUint| c.bits() > 0 && c < goal.field.order();
    constant <= goal.field.order()
        && middle.iter().all(|(e, c)| (1..goal.degree).contains(e) && is_unit(c))
        && middle.is_sorted_by(|high, low| high.0 > low.0)
        && !matches!(*terms, Terms::Exactly(count) if count.saturating_sub(2) != middle.len())
}
