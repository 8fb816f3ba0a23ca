//! Working memory, aligned for vectors and reused within a thread.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use super::simd::{MAX_WORDS, Simd};

/// Longer buffers go back to the allocator.
const MAX_KEPT_LINES: usize = 1 << 14;

#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
struct Line([u64; MAX_WORDS]);

thread_local! {
    static POOL: RefCell<Vec<Vec<Line>>> = const { RefCell::new(Vec::new()) };
}

/// Words that start on a cache line.
#[derive(Clone, Debug, Default)]
pub(super) struct Aligned {
    /// Holds at least `words` words.
    lines: Vec<Line>,
    words: usize,
}

impl Aligned {
    /// That many zero words.
    pub(super) fn zeroed(words: usize) -> Self {
        Self { lines: vec![Line([0; MAX_WORDS]); words.div_ceil(MAX_WORDS)], words }
    }

    /// The same memory, as whole vectors.
    #[inline(always)]
    pub(super) fn vectors<S: Simd>(&self, _: S) -> &[S::Vector] {
        // SAFETY: by the contract of `Simd`, aligned words are vectors; `lines` holds them all.
        unsafe { std::slice::from_raw_parts(self.lines.as_ptr().cast(), self.words / S::WORDS) }
    }

    /// The same memory, as whole vectors.
    #[inline(always)]
    pub(super) fn vectors_mut<S: Simd>(&mut self, simd: S) -> &mut [S::Vector] {
        self.split_off_vectors(simd, 0).1
    }

    /// The first `words` words, which are whole vectors, and the rest as vectors.
    #[inline(always)]
    pub(super) fn split_off_vectors<S: Simd>(
        &mut self,
        _: S,
        words: usize,
    ) -> (&mut [u64], &mut [S::Vector]) {
        assert!(words.is_multiple_of(S::WORDS));
        let (first, rest) = self.split_at_mut(words);
        // SAFETY: `rest` starts at a whole vector, and by the contract of `Simd` such words are vectors.
        (first, unsafe {
            std::slice::from_raw_parts_mut(rest.as_mut_ptr().cast(), rest.len() / S::WORDS)
        })
    }
}

impl Deref for Aligned {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        // SAFETY: a line is nothing but words, and `lines` holds at least this many.
        unsafe { std::slice::from_raw_parts(self.lines.as_ptr().cast(), self.words) }
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: a line is nothing but words, and `lines` holds at least this many.
        unsafe { std::slice::from_raw_parts_mut(self.lines.as_mut_ptr().cast(), self.words) }
    }
}

/// Aligned words on loan from the thread's pool.
pub(super) struct Scratch(Aligned);

impl Scratch {
    /// Words with arbitrary values.
    pub(super) fn new(words: usize) -> Self {
        let mut lines =
            POOL.try_with(|pool| pool.borrow_mut().pop()).ok().flatten().unwrap_or_default();
        if lines.len() < words.div_ceil(MAX_WORDS) {
            lines = Aligned::zeroed(words).lines;
        }
        Self(Aligned { lines, words })
    }

    pub(super) fn zeroed(words: usize) -> Self {
        let mut scratch = Self::new(words);
        scratch.0.lines[..words.div_ceil(MAX_WORDS)].fill(Line([0; MAX_WORDS]));
        scratch
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let lines = std::mem::take(&mut self.0.lines);
        if lines.len() <= MAX_KEPT_LINES {
            // While a thread ends its pool may be gone, and the buffer is just freed.
            let _ = POOL.try_with(|pool| pool.borrow_mut().push(lines));
        }
    }
}

impl Deref for Scratch {
    type Target = Aligned;

    #[inline(always)]
    fn deref(&self) -> &Aligned {
        &self.0
    }
}

impl DerefMut for Scratch {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Aligned {
        &mut self.0
    }
}
