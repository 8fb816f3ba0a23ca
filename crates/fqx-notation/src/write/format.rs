//! The output formats.

use std::fmt;

/// How a polynomial is printed. The examples are x³ + 3x + 2 over GF(7), and
/// x⁸ + x⁴ + x³ + x + 1 over GF(2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `x^3 + 3*x + 2`, as `Display` prints it.
    #[default]
    Text,
    /// `{"polynomial":"x^3 + 3*x + 2","coefficients":["2","3","0","1"],"field":"7"}`.
    Json,
    /// `[2, 3, 0, 1]`: the element numbers, ascending.
    List,
    /// `0x11b`, over GF(2) only.
    Hex,
    /// `8,4,3,1,0`, over GF(2) only.
    Exponents,
    /// `x^{3} + 3 x + 2`.
    Latex,
    /// `Mod(1, 7)*x^3 + Mod(3, 7)*x + Mod(2, 7)`.
    Pari,
    /// `F = GF(7); R.<x> = F[]; R(x^3 + 3*x + 2)`.
    Sage,
    /// `F := GF(7); R<x> := PolynomialRing(F); R!(x^3 + 3*x + 2);`.
    Magma,
    /// `F := GF(7);; x := Indeterminate(F, "x");; x^0*(x^3 + 3*x + 2);`.
    Gap,
    /// `[2 3 0 1]`; over an extension, each entry is a list of coordinates.
    Ntl,
    /// `4 7  2 3 0 1`; over an extension, each coefficient is written like that.
    Flint,
    /// `0b100011011`, over GF(2) only.
    Binary,
    /// `433`, over GF(2) only.
    Octal,
    /// `283`, over GF(2) only, and for a degree below 2^20.
    Decimal,
    /// `8,4,3,1`: the exponents but the constant one, which must be there. Over GF(2) only.
    Taps,
    /// `0x1b`: without the leading term, and padded to the degree. Over GF(2) only.
    CrcNormal,
    /// `0xd8`: the normal form with its bits in reverse. Over GF(2) only.
    CrcReversed,
    /// `0x8d`: without the constant term, which must be there. Over GF(2) only.
    CrcKoopman,
    /// `0xb11`: the lowest digit first, as NTL has it. Over GF(2) only.
    NtlHex,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::List,
        Self::Hex,
        Self::Exponents,
        Self::Latex,
        Self::Pari,
        Self::Sage,
        Self::Magma,
        Self::Gap,
        Self::Ntl,
        Self::Flint,
        Self::Binary,
        Self::Octal,
        Self::Decimal,
        Self::Taps,
        Self::CrcNormal,
        Self::CrcReversed,
        Self::CrcKoopman,
        Self::NtlHex,
    ];

    pub(super) fn is_for_bits(self) -> bool {
        use Format::*;
        matches!(
            self,
            Hex | Exponents
                | Binary
                | Octal
                | Decimal
                | Taps
                | CrcNormal
                | CrcReversed
                | CrcKoopman
                | NtlHex
        )
    }

    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::List => "list",
            Self::Hex => "hex",
            Self::Exponents => "exponents",
            Self::Latex => "latex",
            Self::Pari => "pari",
            Self::Sage => "sage",
            Self::Magma => "magma",
            Self::Gap => "gap",
            Self::Ntl => "ntl",
            Self::Flint => "flint",
            Self::Binary => "binary",
            Self::Octal => "octal",
            Self::Decimal => "decimal",
            Self::Taps => "taps",
            Self::CrcNormal => "crc-normal",
            Self::CrcReversed => "crc-reversed",
            Self::CrcKoopman => "crc-koopman",
            Self::NtlHex => "ntl-hex",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
