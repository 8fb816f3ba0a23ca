//! Vectors of 64-bit lanes. An operation's default defines it, and a back end overrides it for speed.

use std::hint::select_unpredictable;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Sub};

use crate::{Backend, InstructionSet};

/// The most lanes that a vector has.
pub(crate) const MAX_WIDTH: usize = 8;

/// The bits that a 52-bit multiplication reads.
pub(crate) const LOW_52: u64 = (1 << 52) - 1;

/// Adding this rounds a double below 2^51 in size to an integer, which is left in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Proof that an instruction set is available, and the source of its vectors.
pub(crate) trait Lanes: Copy {
    /// The least instruction set that has this token.
    const SET: InstructionSet;

    /// The lanes in a vector.
    const WIDTH: usize = Self::Vector::WIDTH;

    /// Whether a product of 52 bits is one instruction.
    const HAS_MUL52: bool = false;

    type Vector: Vector<Floats = Self::Floats>;
    type Floats: Floats<Words = Self::Vector>;

    /// Whether this CPU has the features that [`Self::enter`] enables.
    fn is_detected() -> bool;

    /// The token, if `backend` has its instructions.
    fn of(backend: Backend) -> Option<Self>;

    /// Runs `kernel`, which must be `#[inline(always)]`, with the instructions enabled.
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R;

    fn splat(self, word: u64) -> Self::Vector;

    /// A factor for [`Vector::mul32`], with anything in the upper halves. On x86 that takes only a load.
    #[inline(always)]
    fn splat_low(self, word: u64) -> Self::Vector {
        self.splat(word)
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    #[inline(always)]
    fn width(self) -> usize {
        Self::WIDTH
    }

    /// The first `WIDTH` words.
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        assert!(words.len() >= Self::WIDTH);
        // SAFETY: the slice has the words of a vector, any words make one, and `self` is its proof.
        unsafe { (*words.as_ptr().cast::<Unaligned<Self::Vector>>()).0 }
    }

    /// The first `2 * WIDTH` halves of words, in the order that [`Vector::halves`] gives them.
    #[inline(always)]
    fn load_halves(self, halves: &[u32]) -> Self::Vector {
        assert!(halves.len() >= 2 * Self::WIDTH);
        // SAFETY: the slice has the bytes of a vector, any bytes make one, and `self` is its proof.
        unsafe { (*halves.as_ptr().cast::<Unaligned<Self::Vector>>()).0 }
    }

    /// At least one word and fewer than `WIDTH`, and then zeros.
    #[inline(always)]
    fn load_short(self, words: &[u64]) -> Self::Vector {
        self.zero().lane_by_lane([], |lane, _, []| match lane + 1 < Self::WIDTH {
            true => words.get(lane).copied().unwrap_or(0),
            false => 0,
        })
    }

    /// The first `WIDTH` words, or as many as there are and then zeros.
    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Self::Vector {
        if words.len() >= Self::WIDTH {
            self.load(words)
        } else if words.is_empty() {
            self.zero()
        } else {
            self.load_short(words)
        }
    }

    /// The same from word `at` on, which may be beyond the end.
    #[inline(always)]
    fn load_at(self, words: &[u64], at: usize) -> Self::Vector {
        match words.get(at..at.wrapping_add(Self::WIDTH)) {
            Some(whole) => self.load(whole),
            None if at < words.len() => self.load_short(&words[at..]),
            None => self.zero(),
        }
    }

    /// The vector that starts at bit `8 * at`, for `at` up to 8, of at least `WIDTH + 1` words.
    #[inline(always)]
    fn load_bytes(self, words: &[u64], at: usize) -> Self::Vector {
        assert!(words.len() > Self::WIDTH && at <= 8);
        if cfg!(target_endian = "big") {
            return self.load(words).shr(8 * at) | self.load(&words[1..]).shl(64 - 8 * at);
        }
        // SAFETY: a vector from any of the first nine bytes fits, and any bytes make one.
        unsafe { (*words.as_ptr().byte_add(at).cast::<Unaligned<Self::Vector>>()).0 }
    }

    /// The first `count` words over and over; `count` is a power of two, at most `WIDTH`.
    #[inline(always)]
    fn load_repeating(self, words: &[u64], count: usize) -> Self::Vector {
        match count {
            _ if count == Self::WIDTH => self.load(words),
            1 => self.splat(words[0]),
            _ => self.zero().lane_by_lane([], |lane, _, []| words[lane % count]),
        }
    }

    /// The two words at start + i·stride in lane i, or zeros if there are none. Indices wrap.
    #[inline(always)]
    fn load_pairs(self, words: &[u64], start: usize, stride: usize) -> [Self::Vector; 2] {
        let mut pairs = [[0; 2]; MAX_WIDTH];
        for (lane, pair) in pairs[..Self::WIDTH].iter_mut().enumerate() {
            *pair = *pair_at(words, start.wrapping_add(lane * stride));
        }
        let pairs = pairs.as_flattened();
        self.load(pairs).unzip(self.load(&pairs[Self::WIDTH..])).into()
    }

    /// The reverse, which drops what has no place.
    #[inline(always)]
    fn store_pairs(self, words: &mut [u64], start: usize, stride: usize, pair: [Self::Vector; 2]) {
        let (mut pairs, (low, high)) = ([[0; 2]; MAX_WIDTH], pair[0].zip(pair[1]));
        low.store(pairs.as_flattened_mut());
        high.store(&mut pairs.as_flattened_mut()[Self::WIDTH..]);
        for (lane, pair) in pairs[..Self::WIDTH].iter().enumerate() {
            if let Some(target) = pair_at_mut(words, start + lane * stride) {
                *target = *pair;
            }
        }
    }

    /// Aligned words as whole vectors.
    #[inline(always)]
    fn vectors(self, words: &[u64]) -> &[Self::Vector] {
        // SAFETY: any words make valid vectors, and `self` is their proof.
        let (before, vectors, _) = unsafe { words.align_to() };
        assert!(before.is_empty());
        vectors
    }

    /// Aligned words as whole vectors.
    #[inline(always)]
    fn vectors_mut(self, words: &mut [u64]) -> &mut [Self::Vector] {
        // SAFETY: as above, and any vectors are valid words.
        let (before, vectors, _) = unsafe { words.align_to_mut() };
        assert!(before.is_empty());
        vectors
    }

    #[inline(always)]
    fn splat_float(self, value: f64) -> Self::Floats {
        self.splat(value.to_bits()).as_floats()
    }

    /// The doubles whose bits are the first `WIDTH` words.
    #[inline(always)]
    fn load_floats(self, words: &[u64]) -> Self::Floats {
        self.load(words).as_floats()
    }

    /// The values of signed integers below 2^51 in size.
    #[inline(always)]
    fn to_floats(self, integers: Self::Vector) -> Self::Floats {
        (integers + self.splat(ROUNDER.to_bits())).as_floats() - self.splat_float(ROUNDER)
    }

    /// The nearest signed integers, which are below 2^51 in size.
    #[inline(always)]
    fn to_integers(self, x: Self::Floats) -> Self::Vector {
        (x + self.splat_float(ROUNDER)).as_words() - self.splat(ROUNDER.to_bits())
    }

    /// The integers nearest to a · b, which is below 2^51 in size.
    #[inline(always)]
    fn round_product(self, a: Self::Floats, b: Self::Floats) -> Self::Floats {
        a.mul_add(b, self.splat_float(ROUNDER)) - self.splat_float(ROUNDER)
    }
}

/// Unsigned 64-bit lanes. Sums and differences wrap.
///
/// # Safety
///
/// The type is nothing but its words, any values of which are valid.
pub(crate) unsafe trait Vector:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    const WIDTH: usize = size_of::<Self>() / size_of::<u64>();

    type Floats;

    /// The same bits.
    fn as_floats(self) -> Self::Floats;

    /// Shifts up by at most 64 bits.
    fn shl(self, bits: usize) -> Self;

    /// Shifts down by at most 64 bits.
    fn shr(self, bits: usize) -> Self;

    /// The lanes of both, taken in turn.
    fn zip(self, other: Self) -> (Self, Self);

    /// The inverse of [`Self::zip`]: the even lanes and the odd lanes.
    fn unzip(self, other: Self) -> (Self, Self);

    /// Overwrites the first `WIDTH` words.
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        assert!(words.len() >= Self::WIDTH);
        // SAFETY: the slice has room for a vector, which is nothing but words.
        unsafe { *words.as_mut_ptr().cast() = Unaligned(self) }
    }

    /// Overwrites at least one word and fewer than `WIDTH`.
    #[inline(always)]
    fn store_short(self, words: &mut [u64]) {
        let lanes = self.to_array();
        for (lane, &value) in lanes[..Self::WIDTH - 1].iter().enumerate() {
            if let Some(word) = words.get_mut(lane) {
                *word = value;
            }
        }
    }

    /// Overwrites the first `WIDTH` words, or as many as there are.
    #[inline(always)]
    fn store_partial(self, words: &mut [u64]) {
        if words.len() >= Self::WIDTH {
            self.store(words);
        } else if !words.is_empty() {
            self.store_short(words);
        }
    }

    /// The same from word `at` on, which may be beyond the end.
    #[inline(always)]
    fn store_at(self, words: &mut [u64], at: usize) {
        if let Some(whole) = words.get_mut(at..at.wrapping_add(Self::WIDTH)) {
            self.store(whole);
        } else if at < words.len() {
            self.store_short(&mut words[at..]);
        }
    }

    /// The words of these vectors.
    #[inline(always)]
    fn words(vectors: &[Self]) -> &[u64] {
        // SAFETY: vectors are nothing but words, and are aligned at least as well.
        unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), vectors.len() * Self::WIDTH) }
    }

    /// The words of these vectors.
    #[inline(always)]
    fn words_mut(vectors: &mut [Self]) -> &mut [u64] {
        let len = vectors.len() * Self::WIDTH;
        // SAFETY: as above, and any words leave the vectors valid.
        unsafe { std::slice::from_raw_parts_mut(vectors.as_mut_ptr().cast(), len) }
    }

    /// The halves of those words.
    #[inline(always)]
    fn halves(vectors: &[Self]) -> &[u32] {
        let len = vectors.len() * 2 * Self::WIDTH;
        // SAFETY: as for `words`, each of which is two halves.
        unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), len) }
    }

    /// The lanes, and then zeros.
    #[inline(always)]
    fn to_array(self) -> [u64; MAX_WIDTH] {
        let mut lanes = [0; MAX_WIDTH];
        self.store(&mut lanes);
        lanes
    }

    /// The vector whose lane i is `operation(i, self[i], others[i])`: the way to write a default.
    #[inline(always)]
    fn lane_by_lane<const N: usize>(
        self,
        others: [Self; N],
        operation: impl Fn(usize, u64, [u64; N]) -> u64,
    ) -> Self {
        let (mut lanes, others) = (self.to_array(), others.map(Self::to_array));
        for (i, lane) in lanes[..Self::WIDTH].iter_mut().enumerate() {
            *lane = operation(i, *lane, others.map(|other| other[i]));
        }
        // SAFETY: `store` found room for a vector here, any words make one, and `self` is its proof.
        unsafe { (*lanes.as_ptr().cast::<Unaligned<Self>>()).0 }
    }

    /// `self − bound` where that is not negative, else `self`; they differ by less than 2^63.
    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        self.lane_by_lane([bound], |_, x, [bound]| x.min(x.wrapping_sub(bound)))
    }

    /// `self + addend` where `a < b`, else `self`.
    #[inline(always)]
    fn add_where_less(self, addend: Self, a: Self, b: Self) -> Self {
        self.lane_by_lane([self + addend, a, b], |_, x, [sum, a, b]| {
            select_unpredictable(a < b, sum, x)
        })
    }

    /// `self − subtrahend` where `self` has one of `bits` set, else `self`.
    #[inline(always)]
    fn sub_where_set(self, subtrahend: Self, bits: Self) -> Self {
        self.lane_by_lane([self - subtrahend, bits], |_, x, [difference, bits]| {
            select_unpredictable(x & bits != 0, difference, x)
        })
    }

    /// The product of the low 32 bits of each.
    #[inline(always)]
    fn mul32(self, other: Self) -> Self {
        self.lane_by_lane([other], |_, a, [b]| u64::from(a as u32) * u64::from(b as u32))
    }

    /// The low 64 bits of the product.
    #[inline(always)]
    fn mul64(self, other: Self) -> Self {
        self.mul32(other) + (self.shr(32).mul32(other) + self.mul32(other.shr(32))).shl(32)
    }

    /// Adds the low 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_low52(self, a: Self, b: Self) -> Self {
        // Written so that one multiplication serves both halves.
        self + a.lane_by_lane([b], |_, a, [b]| (a & LOW_52).carrying_mul(b << 12, 0).0 >> 12)
    }

    /// Adds the high 52 bits of the product of the low 52 bits of `a` and `b`.
    #[inline(always)]
    fn add_high52(self, a: Self, b: Self) -> Self {
        self + a.lane_by_lane([b], |_, a, [b]| (a & LOW_52).carrying_mul(b << 12, 0).1)
    }

    /// The difference in each 32-bit half, which wraps.
    #[inline(always)]
    fn sub_halves(self, other: Self) -> Self {
        self.lane_by_lane([other], |_, a, [b]| by_halves(a, b, u32::wrapping_sub))
    }

    /// The product in each 32-bit half, which wraps.
    #[inline(always)]
    fn mul_halves(self, other: Self) -> Self {
        self.lane_by_lane([other], |_, a, [b]| by_halves(a, b, u32::wrapping_mul))
    }

    /// The lesser in each unsigned 32-bit half.
    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        self.lane_by_lane([other], |_, a, [b]| by_halves(a, b, u32::min))
    }

    /// Adds to each 32-bit half, which wraps, the two products of the signed 16-bit quarters in it.
    #[inline(always)]
    fn add_short_products(self, a: Self, b: Self) -> Self {
        self.lane_by_lane([a, b], |_, sum, [a, b]| {
            let product =
                |at: u32| (i32::from((a >> at) as i16) * i32::from((b >> at) as i16)) as u32;
            let half = |at: u32| {
                ((sum >> at) as u32).wrapping_add(product(at)).wrapping_add(product(at + 16))
            };
            u64::from(half(0)) | u64::from(half(32)) << 32
        })
    }
}

/// Lanes of doubles. A multiply-add rounds twice, unless the back end fuses it.
pub(crate) trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    type Words: Vector;

    /// The same bits.
    fn as_words(self) -> Self::Words;

    /// `self · factor + addend`.
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    /// `minuend − self · factor`.
    #[inline(always)]
    fn mul_sub_from(self, factor: Self, minuend: Self) -> Self {
        minuend - self * factor
    }

    /// Overwrites the first `WIDTH` words with the bits.
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        self.as_words().store(words);
    }
}

#[inline(always)]
fn by_halves(a: u64, b: u64, operation: impl Fn(u32, u32) -> u32) -> u64 {
    let half = |at: u32| u64::from(operation((a >> at) as u32, (b >> at) as u32)) << at;
    half(0) | half(32)
}

#[repr(C, packed)]
struct Unaligned<V>(V);

/// The first word of each vector that covers `words` words.
#[inline(always)]
pub(crate) fn steps<L: Lanes>(_: L, words: usize) -> Steps {
    Steps { indices: 0..words.div_ceil(L::WIDTH), width: L::WIDTH }
}

/// One type for all back ends, which compiles quicker than the adapters that would make it.
pub(crate) struct Steps {
    indices: std::ops::Range<usize>,
    width: usize,
}

impl Iterator for Steps {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        Some(self.indices.next()? * self.width)
    }
}

#[inline(always)]
pub(super) fn pair_at(words: &[u64], index: usize) -> &[u64; 2] {
    if index < words.len().saturating_sub(1) {
        // SAFETY: the slice has both words.
        unsafe { &*words.as_ptr().add(index).cast() }
    } else {
        &[0; 2]
    }
}

#[inline(always)]
pub(super) fn pair_at_mut(words: &mut [u64], index: usize) -> Option<&mut [u64; 2]> {
    // SAFETY: the slice has both words.
    (index < words.len().saturating_sub(1))
        .then(|| unsafe { &mut *words.as_mut_ptr().add(index).cast() })
}
