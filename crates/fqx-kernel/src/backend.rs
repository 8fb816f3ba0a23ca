//! The run-time choice of instruction set.

use std::sync::OnceLock;

const VARIABLE: &str = "FQX_BACKEND";

/// A family of instructions that the kernels are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InstructionSet {
    /// Plain Rust.
    Portable,
    /// AVX2, FMA, BMI1, BMI2, ADX, LZCNT, POPCNT and PCLMULQDQ.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// Those, and AVX-512 F, BW, DQ, VL, IFMA, VBMI, VBMI2 and VNNI, with VPCLMULQDQ and GFNI.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl InstructionSet {
    /// Slowest first.
    const ALL: &[Self] = &[
        Self::Portable,
        #[cfg(target_arch = "x86_64")]
        Self::Avx2,
        #[cfg(target_arch = "x86_64")]
        Self::Avx512,
    ];

    fn is_supported(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        macro_rules! detected {
            ($($feature:tt),+) => { $(std::arch::is_x86_feature_detected!($feature))&&+ };
        }
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => {
                detected!("avx2", "fma", "bmi1", "bmi2", "adx", "lzcnt", "popcnt", "pclmulqdq")
            }
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                Self::Avx2.is_supported()
                    && detected!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512ifma")
                    && detected!("avx512vbmi", "avx512vbmi2", "avx512vnni", "vpclmulqdq", "gfni")
            }
        }
    }
}

/// Proof that this CPU runs an instruction set. Every kernel's safety rests on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Backend(InstructionSet);

/// `FQX_BACKEND` names no back end that this CPU runs.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{VARIABLE} is `{requested}`, but this CPU runs only: {available}")]
pub struct BackendError {
    requested: String,
    available: String,
}

impl Backend {
    /// The back end that runs everywhere.
    pub const PORTABLE: Self = Self(InstructionSet::Portable);

    /// The back ends that this CPU runs, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        InstructionSet::ALL.iter().copied().filter(|set| set.is_supported()).map(Self)
    }

    /// The back end that `FQX_BACKEND` names, or the fastest if it is unset or empty.
    pub fn from_environment() -> Result<Self, BackendError> {
        let requested = std::env::var_os(VARIABLE).unwrap_or_default();
        if requested.is_empty() {
            return Ok(Self::fastest());
        }
        Self::available().find(|backend| requested == backend.name()).ok_or_else(|| BackendError {
            requested: requested.to_string_lossy().into_owned(),
            available: Self::available().map(Self::name).collect::<Vec<_>>().join(", "),
        })
    }

    /// The back end of this process: [`Self::from_environment`], or the fastest if that fails.
    #[inline]
    pub fn current() -> Self {
        static CURRENT: OnceLock<Backend> = OnceLock::new();
        *CURRENT.get_or_init(|| Self::from_environment().unwrap_or_else(|_| Self::fastest()))
    }

    /// The instructions that this back end may use.
    #[inline]
    pub fn instruction_set(self) -> InstructionSet {
        self.0
    }

    /// The value of `FQX_BACKEND` that selects this back end.
    pub fn name(self) -> &'static str {
        match self.0 {
            InstructionSet::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => "avx512",
        }
    }

    fn fastest() -> Self {
        Self::available().last().unwrap_or(Self::PORTABLE)
    }
}
