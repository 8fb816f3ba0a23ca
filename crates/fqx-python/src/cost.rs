//! Rough upper bounds on work, which tell whether it is worth handing to another thread.

use fqx::{FiniteField, Gf};

/// Operations on words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost(u64);

impl Cost {
    pub(crate) const UNKNOWN: Self = Self(u64::MAX);

    /// Nothing if `is_small`, and otherwise unknown.
    pub(crate) fn unless(is_small: bool) -> Self {
        if is_small { Self(0) } else { Self::UNKNOWN }
    }

    pub(crate) fn times(self, count: u64) -> Self {
        Self(self.0.saturating_mul(count))
    }

    /// About a millisecond at most. Handing over takes some tens of microseconds.
    pub(crate) fn is_brief(self) -> bool {
        self.0 <= 1 << 20
    }
}

/// The size of an element.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub(crate) bits: u64,
    words: u64,
}

impl Size {
    pub(crate) fn of(field: &Gf) -> Self {
        let (bits, p) = (field.number_bits(), field.characteristic());
        let words = match p.bit(0) {
            true => field.degree() as u64 * p.bits().div_ceil(64),
            false => bits.div_ceil(64),
        };
        Self { bits, words }
    }

    /// A product or a conversion for each of `len` elements.
    pub(crate) fn each(self, len: usize) -> Cost {
        Cost(self.words * self.words).times(len as u64)
    }

    /// A power of an element, with an exponent of the size of the field.
    pub(crate) fn power(self) -> Cost {
        self.each(1).times(self.bits)
    }

    /// A product of polynomials of that length.
    pub(crate) fn product(self, len: usize) -> Cost {
        let len = if self.bits == 1 { len.div_ceil(64) } else { len };
        self.each(len).times(len.min(64) as u64)
    }

    /// A gcd of polynomials of that length.
    pub(crate) fn gcd(self, len: usize) -> Cost {
        self.product(len).times(16)
    }

    /// Testing or factoring a polynomial of that length.
    pub(crate) fn test(self, len: usize) -> Cost {
        self.product(len).times(len as u64).times(self.bits)
    }

    /// A search, an order or a logarithm in the extension of that degree.
    pub(crate) fn search(self, degree: usize) -> Cost {
        Cost::unless(self.bits.saturating_mul(degree as u64) <= 32)
    }
}
