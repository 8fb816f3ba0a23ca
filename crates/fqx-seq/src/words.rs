//! Coefficients in machine words: the sequences of every field that has kernels.

use crate::Sequence;

/// Words, on the stack when they are few.
pub type Buffer = smallvec::SmallVec<[u64; 4]>;

/// Fewer words are on the stack, and more may well stay untouched.
const WRITTEN_ZEROS: std::ops::Range<usize> = 5..1 << 22;

/// A coefficient sequence in one allocation.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Words {
    /// Exactly `len` times the field's width; over GF(2), ⌈len/64⌉ words whose spare bits are zero.
    pub words: Buffer,
    /// The number of coefficients.
    pub len: usize,
}

impl Words {
    /// `len` zeros of `width` words each.
    #[inline]
    pub fn zeros(len: usize, width: usize) -> Self {
        let count = len * width;
        if !WRITTEN_ZEROS.contains(&count) {
            return Self { words: Buffer::from_elem(0, count), len };
        }
        // Memory that comes zeroed is read before it is written, and so faults twice; the second fault
        // interrupts every other thread. The compiler must not see that it could ask for such memory.
        let mut words = std::hint::black_box(Vec::with_capacity(count));
        words.resize(count, 0);
        Self { words: Buffer::from_vec(words), len }
    }

    /// The `len` coefficients that fill `words`.
    #[inline]
    pub fn from_slice(words: &[u64], len: usize) -> Self {
        Self { words: Buffer::from_slice(words), len }
    }
}

impl Clone for Words {
    // `SmallVec::clone` copies word by word.
    #[inline]
    fn clone(&self) -> Self {
        Self::from_slice(&self.words, self.len)
    }
}

impl Sequence for Words {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }
}
