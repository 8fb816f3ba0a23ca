//! What a test says.

use std::fmt;

/// What a test says about a polynomial. Only [`Self::ProbablyIrreducible`] can be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is zero or a unit, so neither reducible nor irreducible.
    Constant,
    /// It has a proper factor.
    Reducible,
    /// It has no proper factor.
    Irreducible,
    /// It passed a test that some reducible polynomials pass too.
    ProbablyIrreducible {
        /// Any one reducible polynomial passes with probability at most 2^−`error_bits`. With
        /// `None` there is no bound: some always pass.
        error_bits: Option<u32>,
    },
}

impl Verdict {
    /// Whether the polynomial is irreducible, certainly or probably.
    pub fn is_irreducible(self) -> bool {
        matches!(self, Self::Irreducible | Self::ProbablyIrreducible { .. })
    }

    /// Whether the verdict is proved.
    pub fn is_certain(self) -> bool {
        !matches!(self, Self::ProbablyIrreducible { .. })
    }

    pub(crate) fn certain(irreducible: bool) -> Self {
        if irreducible { Self::Irreducible } else { Self::Reducible }
    }

    pub(crate) fn probable(passed: bool, error_bits: Option<u32>) -> Self {
        if passed { Self::ProbablyIrreducible { error_bits } } else { Self::Reducible }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Constant => "constant",
            Self::Reducible => "reducible",
            Self::Irreducible => "irreducible",
            Self::ProbablyIrreducible { .. } => "probably irreducible",
        })
    }
}
