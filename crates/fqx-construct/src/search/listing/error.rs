//! Why a listing cannot begin or go on.

use std::io;
use std::path::{Path, PathBuf};

/// Why a [`Listing`](super::Listing) cannot begin or go on. Its files still hold what they held.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListingError {
    /// The search itself failed.
    #[error(transparent)]
    Search(#[from] crate::Error),
    /// This file could not be read or written.
    #[error("cannot use {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// This file is no checkpoint, or fails its own check.
    #[error("{} is damaged, or is no checkpoint", .0.display())]
    Damaged(PathBuf),
    /// This checkpoint has a version that this release does not know.
    #[error("the checkpoint {} has a version that only a later release reads", .0.display())]
    Version(PathBuf),
    /// The checkpoint belongs to another search, or to another layout of the lines.
    #[error("the checkpoint is of another request: it has `{stored}`, but this one has `{asked}`")]
    #[non_exhaustive]
    OtherRequest {
        /// The first part of the checkpoint's request that differs.
        stored: String,
        /// That part of the present one.
        asked: String,
    },
    /// This output does not begin with the results that the checkpoint counts.
    #[error("{} lacks results that the checkpoint counts: it was changed, or is another file", .0.display())]
    OutputChanged(PathBuf),
    /// This output has contents, but there is no checkpoint.
    #[error("{} is not empty, and there is no checkpoint to go on from", .0.display())]
    OutputExists(PathBuf),
    /// Another listing is writing this output.
    #[error("{} is being written by another process", .0.display())]
    Busy(PathBuf),
    /// The checkpoint or its draft would take the place of the output.
    #[error("the output needs a file of its own, apart from the checkpoint and its `.tmp`")]
    SameFile,
}

/// Names the file that an error is about.
pub(super) fn about(path: &Path) -> impl Fn(io::Error) -> ListingError {
    |error| ListingError::Io(path.to_owned(), error)
}
