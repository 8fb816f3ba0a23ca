//! A block of residues, one to each lane: from limbs to digits, through Montgomery's reduction, and
//! back to limbs.

use super::Vectors;
use super::digits::{DIGIT_BITS, Digits, MAX_LANES};
use super::size::Size;

/// The instructions and the size that a kernel is compiled for.
///
/// A block may be short, and `spare` is room to pad it in.
#[derive(Clone, Copy)]
pub(super) struct Block<S, Z> {
    pub(super) simd: S,
    pub(super) size: Z,
}

pub(super) type Spare = [[u64; MAX_LANES]];

impl<S: Digits, Z: Size> Block<S, Z> {
    /// The number of words in a full block.
    #[inline(always)]
    pub(super) fn words(self) -> usize {
        S::LANES * self.size.limbs()
    }

    /// How many bits more the digits of a residue hold than its limbs.
    #[inline(always)]
    pub(super) fn slack(self) -> usize {
        DIGIT_BITS * self.size.digits() - 64 * self.size.limbs()
    }

    /// Sets the low 52 bits of each of `digits` to a digit of the residues times 2^shift.
    #[inline(always)]
    pub(super) fn load(
        self,
        digits: &mut [S::Word],
        source: Window,
        shift: usize,
        spare: &mut Spare,
    ) {
        let (simd, n) = (self.simd, self.size.limbs());
        let block = source.read(&mut spare.as_flattened_mut()[..self.words()]);
        for pair in 0..n.div_ceil(2) {
            let i = (2 * pair).min(n - 2);
            [digits[i], digits[i + 1]] = simd.load_pairs(&block[i..], n);
        }
        // No digit needs a limb of a higher index than its own, so they can share the room.
        for d in (1..self.size.digits()).rev() {
            let (i, offset) = ((DIGIT_BITS * d - shift) / 64, (DIGIT_BITS * d - shift) % 64);
            let mut digit = simd.shr(digits[i], offset);
            if offset + DIGIT_BITS > 64 && i + 1 < n {
                digit = simd.or(digit, simd.shl(digits[i + 1], 64 - offset));
            }
            digits[d] = digit;
        }
        digits[0] = simd.shl(digits[0], shift);
    }

    /// As [`Self::load`], but gives factors.
    #[inline(always)]
    pub(super) fn load_factors(
        self,
        factors: &mut [S::Word],
        source: Window,
        shift: usize,
        spare: &mut Spare,
    ) {
        self.load(factors, source, shift, spare);
        for digit in &mut factors[..self.size.digits()] {
            *digit = self.simd.factor(*digit);
        }
    }

    /// Writes the residues that have these digits, and spoils the digits.
    #[inline(always)]
    pub(super) fn store(self, sequence: &mut [u64], digits: &mut [S::Word], spare: &mut Spare) {
        let (simd, n) = (self.simd, self.size.limbs());
        for i in 0..n {
            let (d, offset) = (64 * i / DIGIT_BITS, 64 * i % DIGIT_BITS);
            let mut limb =
                simd.or(simd.shr(digits[d], offset), simd.shl(digits[d + 1], DIGIT_BITS - offset));
            if 2 * DIGIT_BITS - offset < 64 {
                limb = simd.or(limb, simd.shl(digits[d + 2], 2 * DIGIT_BITS - offset));
            }
            digits[i] = limb;
        }
        let short = sequence.len() < self.words();
        let block = if short { spare.as_flattened_mut() } else { &mut *sequence };
        for pair in 0..n.div_ceil(2) {
            let i = (2 * pair).min(n - 2);
            simd.store_pairs(&mut block[i..], n, [digits[i], digits[i + 1]]);
        }
        if short {
            sequence.copy_from_slice(&spare.as_flattened()[..sequence.len()]);
        }
    }

    /// sums += Σ aᵢ·bᵢ, for factors aᵢ and numbers bᵢ, end to end, whose factors all lanes share.
    #[inline(always)]
    pub(super) fn add_multiples<const N: usize>(
        self,
        sums: &mut [S::Sum],
        a: [S::Word; N],
        b: &[u64],
    ) {
        let len = self.size.digits();
        let b: [_; N] = std::array::from_fn(|i| &b[i * len..][..len]);
        for (d, sum) in sums[..len].iter_mut().enumerate() {
            let mut total = *sum;
            for i in 0..N {
                total = self.simd.mul_add(total, a[i], self.simd.splat(b[i][d]));
            }
            *sum = total;
        }
    }

    /// sums += a·b, for numbers given by their factors.
    #[inline(always)]
    pub(super) fn add_product(self, sums: &mut [S::Sum], a: &[S::Word], b: &[S::Word]) {
        let len = self.size.digits();
        for (d, &a) in a[..len].iter().enumerate() {
            for (sum, &b) in sums[d..d + len].iter_mut().zip(&b[..len]) {
                *sum = self.simd.mul_add(*sum, a, b);
            }
        }
    }

    /// Adds the multiple of p that clears `steps` digits of `sums`, and sets `digits` to the rest.
    /// The top one keeps its carries.
    #[inline(always)]
    pub(super) fn reduce(
        self,
        digits: &mut [S::Word],
        sums: &mut [S::Sum],
        steps: usize,
        p: &Vectors,
    ) {
        let (simd, top) = (self.simd, self.size.digits() - 1);
        let mut carry = simd.splat(0);
        for step in 0..steps {
            let low = simd.factor(simd.add(simd.parts(sums[step]).0, carry));
            let multiple = simd.mul_low(low, simd.splat(p.negated_inverse));
            self.add_multiples(&mut sums[step..], [multiple], &p.factors);
            (_, carry) = self.carry_out(sums[step], carry);
        }
        for d in 0..top {
            (digits[d], carry) = self.carry_out(sums[steps + d], carry);
        }
        digits[top] = carry;
    }

    /// digits += the low 52 bits of each of `addend`.
    #[inline(always)]
    pub(super) fn add(self, digits: &mut [S::Word], addend: &[S::Word]) {
        let (simd, top) = (self.simd, self.size.digits() - 1);
        let mut carry = simd.splat(0);
        for d in 0..top {
            let sum = simd.add(digits[d], simd.split(addend[d]).0);
            (digits[d], carry) = simd.split(simd.add(sum, carry));
        }
        digits[top] = simd.add(simd.add(digits[top], simd.split(addend[top]).0), carry);
    }

    /// Brings values below 2^doublings·p below p, by one trial subtraction for each doubling.
    #[inline(always)]
    pub(super) fn normalize(
        self,
        digits: &mut [S::Word],
        doublings: usize,
        p: &Vectors,
        trial: &mut [S::Word],
    ) {
        let (simd, len) = (self.simd, self.size.digits());
        for negated in p.negated_multiples[..doublings * len].chunks_exact(len).rev() {
            let (mut carry, mut sum) = (simd.splat(0), simd.splat(0));
            for d in 0..len {
                sum = simd.add(simd.add(digits[d], simd.splat(negated[d])), carry);
                (trial[d], carry) = simd.split(sum);
            }
            trial[len - 1] = sum;
            for d in 0..len {
                digits[d] = simd.if_negative(sum, digits[d], trial[d]);
            }
        }
    }

    /// The low digit of sum + carry, and the rest.
    #[inline(always)]
    fn carry_out(self, sum: S::Sum, carry: S::Word) -> (S::Word, S::Word) {
        let (low, high) = self.simd.parts(sum);
        let (digit, carry) = self.simd.split(self.simd.add(low, carry));
        (digit, self.simd.add(high, carry))
    }
}

/// The words of a sequence from an offset on, with zeros beyond either end.
#[derive(Clone, Copy)]
pub(super) struct Window<'a>(pub(super) &'a [u64], pub(super) isize);

impl<'a> Window<'a> {
    /// As many words as `spare` has, which holds them if they need padding.
    #[inline(always)]
    fn read(self, spare: &'a mut [u64]) -> &'a [u64] {
        let Self(words, offset) = self;
        if let Some(inside) = words.get(offset as usize..).and_then(|rest| rest.get(..spare.len()))
        {
            return inside;
        }
        self.pad(spare);
        spare
    }

    fn pad(self, padded: &mut [u64]) {
        let Self(words, offset) = self;
        padded.fill(0);
        let words = words.get(offset.max(0) as usize..).unwrap_or_default();
        let padded = padded.get_mut((-offset).max(0) as usize..).unwrap_or_default();
        let len = words.len().min(padded.len());
        padded[..len].copy_from_slice(&words[..len]);
    }
}
