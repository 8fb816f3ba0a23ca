//! Integers of several words.
