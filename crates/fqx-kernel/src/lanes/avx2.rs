//! Four lanes, with AVX2. Products of 52 bits come from fused multiply-adds of doubles.

use std::arch::x86_64::*;

use super::{Floats, LOW_52, Lanes, Vector, operators};

const TWO_52: f64 = (1u64 << 52) as f64;

/// Proof that the CPU runs [`InstructionSet::Avx2`](crate::InstructionSet::Avx2).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    /// # Safety
    ///
    /// The CPU must run the instruction set.
    pub(super) unsafe fn new() -> Self {
        Self(())
    }

    /// Selects the first `count` lanes.
    #[inline(always)]
    fn mask(self, count: usize) -> Words {
        self.load(&[!0, !0, !0, !0, 0, 0, 0, 0][4 - count.min(4)..])
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;

    type Vector = Words;
    type Floats = Doubles;

    #[inline(always)]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,adx,lzcnt,popcnt")]
        fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Words {
        // SAFETY: `self` proves that the CPU has the instructions.
        Words(unsafe { _mm256_set1_epi64x(word as i64) })
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> Words {
        // SAFETY: `self` proves the instructions, and the slice has the words that are accessed.
        Words(unsafe { _mm256_loadu_si256(words[..4].as_ptr().cast()) })
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Words {
        if words.len() >= 4 {
            return self.load(words);
        }
        // SAFETY: `self` proves the instructions, and the mask keeps the access within the slice.
        Words(unsafe { _mm256_maskload_epi64(words.as_ptr().cast(), self.mask(words.len()).0) })
    }

    #[inline(always)]
    fn load_repeating(self, words: &[u64], count: usize) -> Words {
        // SAFETY: `self` proves the instructions, and the slice has the words that are accessed.
        unsafe {
            match count {
                1 => self.splat(words[0]),
                2 => {
                    Words(_mm256_broadcastsi128_si256(_mm_loadu_si128(words[..2].as_ptr().cast())))
                }
                _ => self.load(words),
            }
        }
    }
}

/// Four words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words(pub(super) __m256i);

operators!(Words: Add add _mm256_add_epi64, Sub sub _mm256_sub_epi64);
operators!(Words: BitAnd bitand _mm256_and_si256, BitOr bitor _mm256_or_si256);

impl Words {
    #[inline(always)]
    fn lanes(self) -> Avx2 {
        Avx2(())
    }

    /// The same values, which are below 2^52.
    #[inline(always)]
    fn to_doubles(self) -> Doubles {
        let offset = self.lanes().splat_float(TWO_52);
        (self | offset.as_words()).as_floats() - offset
    }

    /// The product of the low 52 bits as `(low, high)`, where `low` is signed and at most 2^51 in size.
    #[inline(always)]
    fn mul52(self, other: Self) -> (Self, Self) {
        let lanes = self.lanes();
        let mask = lanes.splat(LOW_52);
        let (a, b) = ((self & mask).to_doubles(), (other & mask).to_doubles());
        // Adding 2^104 rounds to a multiple of 2^52, and adding 1.5 · 2^52 fixes the exponent.
        let (high_offset, low_offset) =
            (lanes.splat_float(TWO_52 * TWO_52), lanes.splat_float(1.5 * TWO_52));
        let high = a.mul_add(b, high_offset);
        let low = a.mul_add(b, high_offset - high) + low_offset;
        (low.as_words() - low_offset.as_words(), high.as_words() - high_offset.as_words())
    }
}

impl Vector for Words {
    type Floats = Doubles;

    #[inline(always)]
    fn as_floats(self) -> Doubles {
        // SAFETY: `self` proves that the CPU has the instructions.
        Doubles(unsafe { _mm256_castsi256_pd(self.0) })
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has the words that are accessed.
        unsafe { _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64]) {
        if words.len() >= 4 {
            return self.store(words);
        }
        // A masked store is very slow on AMD processors.
        let mut all = [0; 4];
        self.store(&mut all);
        for (lane, value) in all.into_iter().enumerate() {
            if let Some(word) = words.get_mut(lane) {
                *word = value;
            }
        }
    }

    #[inline(always)]
    fn shl(self, bits: u32) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm256_sllv_epi64(self.0, _mm256_set1_epi64x(bits.into())) })
    }

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm256_srlv_epi64(self.0, _mm256_set1_epi64x(bits.into())) })
    }

    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        let difference = (self - bound).as_floats().0;
        // SAFETY: `self` proves that the CPU has the instructions.
        Doubles(unsafe { _mm256_blendv_pd(difference, self.as_floats().0, difference) }).as_words()
    }

    #[inline(always)]
    fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self {
        let sign = self.lanes().splat(1 << 63);
        // SAFETY: `self` proves that the CPU has the instructions.
        self + (addend & Self(unsafe { _mm256_cmpgt_epi64((b + sign).0, (a + sign).0) }))
    }

    #[inline(always)]
    fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        self - Self(unsafe {
            _mm256_andnot_si256(
                _mm256_cmpeq_epi64((self & bits).0, _mm256_setzero_si256()),
                subtrahend.0,
            )
        })
    }

    #[inline(always)]
    fn mul32(self, other: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm256_mul_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        self + (a.mul52(b).0 & self.lanes().splat(LOW_52))
    }

    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        let (low, high) = a.mul52(b);
        self + high - low.shr(63)
    }

    #[inline(always)]
    fn add_short_products(self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm256_add_epi32(self.0, _mm256_madd_epi16(a.0, b.0)) })
    }

    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let even = _mm256_unpacklo_epi64(self.0, other.0);
            let odd = _mm256_unpackhi_epi64(self.0, other.0);
            (
                Self(_mm256_permute2x128_si256::<0x20>(even, odd)),
                Self(_mm256_permute2x128_si256::<0x31>(even, odd)),
            )
        }
    }

    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let low = _mm256_permute2x128_si256::<0x20>(self.0, other.0);
            let high = _mm256_permute2x128_si256::<0x31>(self.0, other.0);
            (Self(_mm256_unpacklo_epi64(low, high)), Self(_mm256_unpackhi_epi64(low, high)))
        }
    }
}

/// Four doubles.
#[derive(Clone, Copy)]
pub(crate) struct Doubles(__m256d);

operators!(Doubles: Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd);

impl Floats for Doubles {
    type Words = Words;

    #[inline(always)]
    fn as_words(self) -> Words {
        // SAFETY: `self` proves that the CPU has the instructions.
        Words(unsafe { _mm256_castpd_si256(self.0) })
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm256_fmadd_pd(self.0, factor.0, addend.0) })
    }

    #[inline(always)]
    fn mul_sub_from(self, factor: Self, minuend: Self) -> Self {
        // SAFETY: `self` proves that the CPU has the instructions.
        Self(unsafe { _mm256_fnmadd_pd(self.0, factor.0, minuend.0) })
    }
}
