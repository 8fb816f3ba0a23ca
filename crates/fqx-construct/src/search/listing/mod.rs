//! A search that survives being killed.
//!
//! Results are appended to the output. Now and then the output is synced, and only then is the
//! [`checkpoint`] replaced, by renaming a synced draft. So the output always begins with what the
//! checkpoint counts. What follows that is cut off on resuming, and found again.

mod checkpoint;
mod error;

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::task::Poll;
use std::time::{Duration, Instant};

use fqx_poly::Poly;
use num_bigint::BigUint;

pub use error::ListingError;

use super::{Polynomials, Search};
use checkpoint::{Digest, State};
use error::about;

/// Less work than this would be dwarfed by the syncing that follows it.
const SHORTEST_BATCH: Duration = Duration::from_millis(10);

/// The results of a [`Search`] on their way to a file, one to a line, with a checkpoint beside it.
///
/// However often the process is killed and the listing opened again, the file ends up as one
/// unbroken run would leave it. The number of threads, the budget and the limit may change between runs.
///
/// ```
/// use fqx_construct::{Listing, ListingError, Search};
/// use fqx_field::Gf;
///
/// # let folder = std::env::temp_dir().join(format!("fqx-listing-{}", std::process::id()));
/// # std::fs::create_dir_all(&folder)?;
/// let (output, checkpoint) = (folder.join("cubics.txt"), folder.join("cubics.checkpoint"));
/// let search = Search::new(&Gf::binary(), 3);
/// for limit in [1, u64::MAX] {
///     let listing = Listing::open(&search, "text", &output, &checkpoint)?;
///     listing.run(limit, |line, f| Ok::<_, ListingError>(line.push_str(&f.to_string())))?;
/// }
/// assert_eq!(std::fs::read_to_string(output)?, "x^3 + x + 1\nx^3 + x^2 + 1\n");
/// # std::fs::remove_dir_all(folder)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Listing {
    results: Polynomials,
    request: String,
    /// The output, locked and at its end.
    file: File,
    output: PathBuf,
    checkpoint: PathBuf,
    /// What the checkpoint says, but with all that was written since.
    state: State,
    interval: Duration,
}

impl Listing {
    /// The default time between checkpoints.
    pub const INTERVAL: Duration = Duration::from_secs(5);

    /// Begins `search`, or goes on from `checkpoint` if that exists. `layout` is any name for the way
    /// in which the lines are written, which must stay the same.
    ///
    /// # Errors
    /// As [`Search::iter`]; if the checkpoint is damaged or of another request; if the output is in
    /// use, or is not the one that the checkpoint describes; and if a file cannot be used.
    pub fn open(
        search: &Search,
        layout: &str,
        output: &Path,
        checkpoint: &Path,
    ) -> Result<Self, ListingError> {
        let (mut results, request) = (search.iter()?, checkpoint::request(search, layout));
        let file = lock(output)?;
        let place = fs::canonicalize(output).map_err(about(output))?;
        if [checkpoint, &draft(checkpoint)]
            .iter()
            .any(|path| fs::canonicalize(path).is_ok_and(|own| own == place))
        {
            return Err(ListingError::SameFile);
        }
        let state = match fs::read(checkpoint) {
            Ok(bytes) => {
                State::parse(&String::from_utf8_lossy(&bytes), checkpoint, &request, search)?
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(about(checkpoint)(error));
            }
            Err(_) if file.metadata().map_err(about(output))?.len() > 0 => {
                return Err(ListingError::OutputExists(output.to_owned()));
            }
            Err(_) => State::default(),
        };
        let mut counted = Digest::default();
        io::copy(&mut (&file).take(state.output.len), &mut counted).map_err(about(output))?;
        if counted != state.output {
            return Err(ListingError::OutputChanged(output.to_owned()));
        }
        // After the end, no run writes: what is there is somebody else's.
        if !state.is_finished {
            file.set_len(counted.len).map_err(about(output))?;
        }
        sync_folder(output);
        results.resume(state.position.clone());
        let (output, checkpoint) = (output.to_owned(), checkpoint.to_owned());
        let mut listing =
            Self { results, request, file, output, checkpoint, state, interval: Self::INTERVAL };
        listing.save().map(|()| listing)
    }

    /// Sets the least time between checkpoints. One is written only between batches of candidates.
    pub fn with_interval(self, interval: Duration) -> Self {
        Self { interval, ..self }
    }

    /// As [`Polynomials::probable_primes`].
    pub fn probable_primes(&self) -> impl Iterator<Item = &BigUint> {
        self.results.probable_primes()
    }

    /// Goes on until the search ends or the output has `limit` results. `write` appends the line of
    /// one, without its end.
    ///
    /// # Errors
    /// Those of the search, after which the place is saved; those of `write`; and if a file cannot
    /// be written.
    pub fn run<E: From<ListingError>>(
        mut self,
        limit: u64,
        mut write: impl FnMut(&mut String, &Poly) -> Result<(), E>,
    ) -> Result<(), E> {
        self.results
            .shorten_batches(self.interval.clamp(SHORTEST_BATCH, Self::INTERVAL).as_nanos() as f64);
        let (mut lines, mut saved) = (String::new(), Instant::now());
        let (mut count, mut outcome) = (self.state.position.found as u64, Ok(()));
        while count < limit && !self.state.is_finished && outcome.is_ok() {
            if !lines.is_empty() && !self.results.has_ready() {
                self.append(&mut lines)?;
            }
            if lines.is_empty() && saved.elapsed() >= self.interval {
                self.save()?;
                saved = Instant::now();
            }
            match self.results.poll() {
                Ok(Poll::Pending) => {}
                Ok(Poll::Ready(None)) => self.state.is_finished = true,
                Ok(Poll::Ready(Some(f))) => {
                    write(&mut lines, &f)?;
                    lines.push('\n');
                    count += 1;
                }
                Err(error) => outcome = Err(ListingError::Search(error)),
            }
        }
        self.append(&mut lines)?;
        Ok(self.save().and(outcome)?)
    }

    fn append(&mut self, lines: &mut String) -> Result<(), ListingError> {
        self.file.write_all(lines.as_bytes()).map_err(about(&self.output))?;
        self.state.output = self.state.output.and(lines.as_bytes());
        lines.clear();
        Ok(())
    }

    /// Replaces the checkpoint. Every result that was given out must have been appended.
    fn save(&mut self) -> Result<(), ListingError> {
        self.state.position = self.results.position();
        self.file.sync_data().map_err(about(&self.output))?;
        let (draft, text) = (draft(&self.checkpoint), self.state.to_text(&self.request));
        let replace = || {
            let mut file = File::create(&draft)?;
            file.write_all(text.as_bytes())?;
            file.sync_data()?;
            fs::rename(&draft, &self.checkpoint)
        };
        replace().map_err(about(&self.checkpoint))?;
        sync_folder(&self.checkpoint);
        Ok(())
    }
}

/// Opens the output for this process alone. The lock ends with the process, however that ends.
fn lock(output: &Path) -> Result<File, ListingError> {
    let file = File::options().read(true).write(true).create(true).truncate(false).open(output);
    let file = file.map_err(about(output))?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(ListingError::Busy(output.to_owned())),
        // Some file systems of clusters have no locks.
        _ => Ok(file),
    }
}

fn draft(checkpoint: &Path) -> PathBuf {
    checkpoint.with_added_extension("tmp")
}

/// Makes the name of `path` outlast a power cut, where the system lets a folder be synced.
fn sync_folder(path: &Path) {
    _ = File::open(path.with_file_name(".")).and_then(|folder| folder.sync_all());
}
