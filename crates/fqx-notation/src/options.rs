//! What a reader can be told about a text.

use std::fmt;

/// What an integer of p or more stands for in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Integers {
    /// Its residue modulo p, as in Sage. Over a prime field, this also reduces the entries of lists.
    Residues,
    /// The element with that number, as in galois.
    Numbers,
}

impl Integers {
    /// Both readings.
    pub const ALL: &[Self] = &[Self::Residues, Self::Numbers];

    /// `residues` or `numbers`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Residues => "residues",
            Self::Numbers => "numbers",
        }
    }
}

impl fmt::Display for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The notation of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// Whichever the text shows: an expression, a list in square brackets, FLINT's string, a JSON
    /// object, or a literal of C, Rust or Verilog that names its radix.
    #[default]
    Auto,
    /// `x^3 + 3x + 2`, in the spelling of any system.
    Expression,
    /// `2, 3, 0, 1`, in any brackets or none.
    List,
    /// `4 7  2 3 0 1`, however it is spaced.
    Flint,
    /// `0x11b` or `11b` for x⁸ + x⁴ + x³ + x + 1.
    Hex,
    /// `8,4,3,1,0` for the same.
    Exponents,
    /// `0x1b` for the same: the leading term is left out.
    CrcNormal,
    /// `0xd8` for the same: the normal form with its bits in reverse.
    CrcReversed,
    /// `0x8d` for the same: the constant term is left out.
    CrcKoopman,
    /// `0b100011011` or `100011011` for the same.
    Binary,
    /// `0o433` or `433` for the same.
    Octal,
    /// `283` for the same.
    Decimal,
    /// `8,4,3,1` for the same: the exponents but the constant one.
    Taps,
    /// `0xb11` for the same: the lowest digit first, as NTL has it. Over GF(2^k), a list of such.
    NtlHex,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Expression,
        Self::List,
        Self::Flint,
        Self::Hex,
        Self::Exponents,
        Self::CrcNormal,
        Self::CrcReversed,
        Self::CrcKoopman,
        Self::Binary,
        Self::Octal,
        Self::Decimal,
        Self::Taps,
        Self::NtlHex,
    ];

    /// The name in lower case, such as `crc-normal`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Expression => "expression",
            Self::List => "list",
            Self::Flint => "flint",
            Self::Hex => "hex",
            Self::Exponents => "exponents",
            Self::CrcNormal => "crc-normal",
            Self::CrcReversed => "crc-reversed",
            Self::CrcKoopman => "crc-koopman",
            Self::Binary => "binary",
            Self::Octal => "octal",
            Self::Decimal => "decimal",
            Self::Taps => "taps",
            Self::NtlHex => "ntl-hex",
        }
    }

    pub(crate) fn is_crc(self) -> bool {
        matches!(self, Self::CrcNormal | Self::CrcReversed | Self::CrcKoopman)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
