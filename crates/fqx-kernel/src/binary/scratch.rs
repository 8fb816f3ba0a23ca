//! Working memory for kernels that are too short to wait for an allocation.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use crate::Buffer;

/// Longer buffers are not kept.
const MAX_KEPT_WORDS: usize = 1 << 17;

thread_local! {
    /// Kernels nest, so the buffer that a call needs is the one on top.
    static STACK: RefCell<Vec<Buffer>> = const { RefCell::new(Vec::new()) };
}

/// Words that start on a cache line, on loan from the thread's stack of buffers.
pub(super) struct Scratch {
    buffer: Buffer,
    words: usize,
}

impl Scratch {
    /// Words with arbitrary values.
    #[inline]
    pub(super) fn new(words: usize) -> Self {
        let top = STACK.try_with(|stack| stack.borrow_mut().pop()).ok().flatten();
        let buffer = top.filter(|top| top.len() >= words).unwrap_or_else(|| Buffer::zeroed(words));
        Self { buffer, words }
    }

    #[inline]
    pub(super) fn zeroed(words: usize) -> Self {
        let mut scratch = Self::new(words);
        scratch.fill(0);
        scratch
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if self.buffer.len() <= MAX_KEPT_WORDS {
            // While a thread ends its stack may be gone, and the buffer is just freed.
            let _ =
                STACK.try_with(|stack| stack.borrow_mut().push(std::mem::take(&mut self.buffer)));
        }
    }
}

impl Deref for Scratch {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.buffer[..self.words]
    }
}

impl DerefMut for Scratch {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[..self.words]
    }
}
