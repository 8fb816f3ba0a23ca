//! Every representation against schoolbook arithmetic on big integers, on each back end.

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::{Field, Job, Parity, Short, Sifted};
use crate::{Backend, limbs};

/// Coefficients without leading zeros.
type Poly = Vec<BigUint>;

enum Plain {
    Prime(BigUint),
    /// GF(2^k) by its modulus.
    Binary(BigUint),
}

impl Plain {
    fn order(&self) -> BigUint {
        match self {
            Self::Prime(p) => p.clone(),
            Self::Binary(f) => BigUint::from(1u8) << (f.bits() - 1),
        }
    }

    /// a − b·c.
    fn sub_mul(&self, a: &BigUint, b: &BigUint, c: &BigUint) -> BigUint {
        match self {
            Self::Prime(p) => (a + (p - b) * c) % p,
            Self::Binary(f) => {
                let mut sum = BigUint::ZERO;
                for i in (0..c.bits()).rev() {
                    sum <<= 1;
                    if sum.bits() == f.bits() {
                        sum ^= f;
                    }
                    if c.bit(i) {
                        sum ^= b;
                    }
                }
                sum ^ a
            }
        }
    }

    fn neg(&self, a: &BigUint) -> BigUint {
        self.sub_mul(&BigUint::ZERO, a, &1u8.into())
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.sub_mul(&BigUint::ZERO, &self.neg(a), b)
    }

    /// a − c·x^shift·b.
    fn eliminate(&self, a: &mut Poly, c: &BigUint, shift: usize, b: &[BigUint]) {
        a.resize(a.len().max(shift + b.len()), BigUint::ZERO);
        a[shift..].iter_mut().zip(b).for_each(|(a, b)| *a = self.sub_mul(a, c, b));
        a.truncate(a.iter().rposition(|c| c.bits() > 0).map_or(0, |top| top + 1));
    }

    fn product(&self, a: &Poly, b: &Poly) -> Poly {
        let mut product = Poly::new();
        a.iter().enumerate().for_each(|(i, c)| self.eliminate(&mut product, &self.neg(c), i, b));
        product
    }

    fn monic(&self, a: &Poly) -> Poly {
        let lead = &a[a.len() - 1];
        let inverse = match self {
            Self::Prime(p) => lead.modinv(p).unwrap(),
            Self::Binary(f) => (2..f.bits()).fold(BigUint::from(1u8), |power, _| {
                let root = self.mul(&power, lead);
                self.mul(&root, &root)
            }),
        };
        a.iter().map(|c| self.mul(c, &inverse)).collect()
    }

    fn rem(&self, mut a: Poly, monic: &Poly) -> Poly {
        while a.len() >= monic.len() {
            let (lead, shift) = (a[a.len() - 1].clone(), a.len() - monic.len());
            self.eliminate(&mut a, &lead, shift, monic);
        }
        a
    }

    fn gcd(&self, monic: &Poly, a: Poly) -> Poly {
        let rest = self.rem(a, monic);
        if rest.is_empty() { monic.clone() } else { self.gcd(&self.monic(&rest), monic.clone()) }
    }

    /// gcd(f, x^(q^d) − x) for each d from 1 to `depth`.
    fn gcds(&self, f: &Poly, depth: usize) -> Vec<Poly> {
        let (q, one) = (self.order(), BigUint::from(1u8));
        let x = vec![BigUint::ZERO, one.clone()];
        let h = (0..q.bits()).rev().fold(vec![one.clone()], |power, i| {
            let square = self.product(&power, &power);
            self.rem(if q.bit(i) { self.product(&x, &square) } else { square }, f)
        });
        let times_h = |power: &Poly| Some(self.rem(self.product(&h, power), f));
        let powers: Vec<_> =
            std::iter::successors(Some(vec![one.clone()]), times_h).take(f.len()).collect();
        let mut image = x.clone();
        let gcd = |_| {
            for (c, power) in std::mem::take(&mut image).iter().zip(&powers) {
                self.eliminate(&mut image, &self.neg(c), 0, power);
            }
            let mut difference = image.clone();
            self.eliminate(&mut difference, &one, 0, &x);
            self.gcd(f, difference)
        };
        (0..depth).map(gcd).collect()
    }

    fn random_monic(&self, degree: usize, rng: &mut ChaCha8Rng) -> Poly {
        let q = self.order();
        let random = |_| BigUint::new((0..20).map(|_| rng.next_u32()).collect()) % &q;
        (0..degree).map(random).chain([1u8.into()]).collect()
    }

    fn kernel(&self, backend: Backend) -> Field {
        match self {
            Self::Binary(f) => Field::binary_extension(backend, &f.to_u64_digits()).unwrap(),
            Self::Prime(p) => match p.to_u64_digits()[..] {
                [2] => Field::binary(backend),
                [p] => Field::word(backend, p),
                ref p => Field::limbs(&limbs::Modulus::new(p, backend).unwrap()).unwrap(),
            },
        }
    }

    /// As the field's own kernels store it.
    fn words(&self, a: &Poly) -> Vec<u64> {
        let q = self.order();
        let width = (&q - 1u8).bits().div_ceil(64) as usize;
        let limbs = |c: BigUint| c.to_u64_digits().into_iter().chain([0; 9]).take(width);
        let pack = |bits: &[BigUint]| bits.iter().rev().fold(0, |word, c| word << 1 | c.bits());
        match width {
            1 if q == 2u8.into() => a.chunks(64).map(pack).collect(),
            _ if width == 1 || !q.bit(0) => a.iter().cloned().flat_map(limbs).collect(),
            _ => a.iter().flat_map(|c| limbs((c << (64 * width)) % &q)).collect(),
        }
    }
}

/// Compares all that a workspace says of `f` with its `gcds`.
struct Check<'a> {
    plain: &'a Plain,
    f: &'a Poly,
    gcds: &'a [Poly],
}

impl Check<'_> {
    fn assert_is<S: Short>(&self, short: &mut S, a: S::Poly, expected: &Poly) {
        let (a, expected_words) = (short.monic(a), self.plain.words(expected));
        assert_eq!(short.degree(a) + 1, expected.len(), "{:?}", self.f);
        let mut words = vec![!0; expected_words.len()];
        short.write(a, &mut words);
        assert_eq!(words, expected_words, "{:?}", self.f);
    }

    /// How many distinct factors have each degree, from 1 on.
    fn counts(&self) -> Vec<usize> {
        let mut counts = Vec::new();
        for (gcd, d) in self.gcds.iter().zip(1..) {
            let lower: usize = (1..d).filter(|e| d % e == 0).map(|e| e * counts[e - 1]).sum();
            counts.push((gcd.len() - 1 - lower) / d);
        }
        counts
    }
}

impl Job for Check<'_> {
    type Output = ();

    fn run<S: Short>(self, short: &mut S) {
        let (f, n, counts) =
            (short.read(&self.plain.words(self.f)), self.f.len() - 1, self.counts());
        let (parity, degree) = (short.parity(f), counts.iter().zip(1..).map(|(c, d)| c * d).sum());
        if parity != Parity::Unknown && counts.len() == n {
            let distinct = [Parity::Even, Parity::Odd][counts.iter().sum::<usize>() % 2];
            assert_eq!(
                parity,
                if n == degree { distinct } else { Parity::Repeated },
                "{:?}",
                self.f
            );
        }
        match short.sift(f, 0) {
            Sifted::Part(part, d) => {
                let part = short.monic(part);
                assert!(short.divide(f, part).is_some() && counts[d - 1] * d >= short.degree(part));
                return;
            }
            Sifted::Clear(depth) => assert!(counts[..depth].iter().all(|&count| count == 0)),
        }
        short.set_modulus(f, 0);
        for (expected, d) in self.gcds.iter().zip(1..) {
            // The degrees before `d` add nothing unless there are such factors.
            let first = if d > 2 && self.gcds[d - 2].len() == 1 { d - 1 } else { d };
            let vanishing = short.vanishing(first..=d);
            let part = short.gcd(f, vanishing);
            self.assert_is(short, part, expected);
            if expected.len() > 1 {
                let part = short.monic(part);
                let quotient = short.divide(f, part).unwrap();
                assert_eq!(short.degree(quotient) + short.degree(part), n);
                assert!(short.divide(quotient, f).is_none());
            }
            if counts[d - 1] > 1 && counts[d - 1] * d == expected.len() - 1 {
                let (part, rng) = (short.monic(part), &mut ChaCha8Rng::seed_from_u64(1));
                assert!((0..40).any(|_| {
                    let mut random = self.plain.random_monic(expected.len() - 1, rng);
                    random.pop();
                    let random = short.read(&self.plain.words(&random));
                    let splitter = short.splitter(part, d, random);
                    let some = short.gcd(part, splitter);
                    (1..short.degree(part)).contains(&short.degree(some))
                }));
            }
        }
    }
}

/// Checks products of pieces with these degrees. Over a tiny field, pieces have no small factors.
fn check(plain: &Plain, shapes: &[&[usize]]) {
    let (rng, q) = (&mut ChaCha8Rng::seed_from_u64(3), plain.order());
    let fields: Vec<_> = Backend::available().map(|backend| plain.kernel(backend)).collect();
    let is_clear = |piece: &Poly| {
        let (degree, words) = (piece.len() - 1, plain.words(piece));
        q.bits() > 2 || degree < 9 || fields[0].run(degree, IsClear(&words))
    };
    for shape in shapes {
        let mut piece =
            |degree| std::iter::repeat_with(|| plain.random_monic(degree, rng)).find(is_clear);
        let pieces = shape.iter().map(|&degree| piece(degree).unwrap());
        let random = pieces.reduce(|a, b| plain.product(&a, &b)).unwrap();
        let n = random.len() - 1;
        let extreme = (0..n).map(|_| &q - 1u8).chain([1u8.into()]).collect();
        for f in [random, extreme].iter().take(if n < 12 { 2 } else { 1 }) {
            let gcds = &plain.gcds(f, n.min(12));
            fields.iter().for_each(|field| field.run(n, Check { plain, f, gcds }));
        }
    }
}

struct IsClear<'a>(&'a [u64]);

impl Job for IsClear<'_> {
    type Output = bool;

    fn run<S: Short>(self, short: &mut S) -> bool {
        let f = short.read(self.0);
        matches!(short.sift(f, 0), Sifted::Clear(_))
    }
}

fn prime_below(bits: usize, offset: u32) -> Plain {
    Plain::Prime((BigUint::from(1u8) << bits) - offset)
}

const SHAPES: &[&[usize]] = &[
    &[2],
    &[1, 1],
    &[1, 2],
    &[2, 2],
    &[5],
    &[1, 1, 1, 3],
    &[7],
    &[4, 4],
    &[3, 3, 3],
    &[5, 5],
    &[1, 1, 3, 3, 3],
    &[2, 2, 12],
    &[8, 9],
];

#[test]
fn word_primes_agree_with_the_plain_reference() {
    for (bits, offset) in
        [(3, 3), (3, 1), (5, 3), (16, 15), (30, 35), (31, 1), (32, 5), (51, 129), (61, 1), (64, 59)]
    {
        check(&prime_below(bits, offset), SHAPES);
    }
    check(&prime_below(20, 3), &[&[1, 2, 2, 5, 38]]);
}

#[test]
fn larger_primes_agree_with_the_plain_reference() {
    for (bits, offset) in [(77, 33), (129, 25), (255, 19), (383, 31), (521, 1)] {
        check(&prime_below(bits, offset), &[&[1, 1], &[2, 2], &[1, 1, 1, 2, 4]]);
    }
}

#[test]
fn binary_extensions_agree_with_the_plain_reference() {
    let field = |k: usize, tail: u128| Plain::Binary(BigUint::from(1u8) << k | BigUint::from(tail));
    for (k, tail) in [(2, 0b11), (8, 0x1d), (33, 0x401), (63, 3), (64, 0x1b)] {
        check(&field(k, tail), SHAPES);
    }
    for (k, tail) in [(65, 1 << 18 | 1), (128, 0x87), (127, 3)] {
        check(&field(k, tail), &[&[1, 1], &[2, 2], &[1, 3, 6]]);
    }
}

#[test]
fn tried_roots_are_the_zeros_of_horners_rule() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (p, backend) in
        [3, 5, 31, 37, 127, 251].into_iter().flat_map(|p| Backend::available().map(move |b| (p, b)))
    {
        let field = Field::word(backend, p);
        for len in [2, 3, 9, p, p + 1, 2 * p, 700] {
            let random = Vec::from_iter((0..len).map(|_| rng.next_u64() % p));
            for f in [random, vec![p / 2; len as usize], vec![p / 2 + 1; len as usize]] {
                let is_root = |x: &u64| f.iter().rev().fold(0, |value, c| (value * x + c) % p) == 0;
                let mut roots = field.tried_roots(&f).unwrap();
                roots.sort_unstable();
                assert_eq!(roots, Vec::from_iter((0..p).filter(is_root)), "{p}, {f:?}");
            }
        }
    }
}

#[test]
fn bits_and_trits_agree_with_the_plain_reference() {
    for p in [2u8, 3] {
        let plain = Plain::Prime(p.into());
        check(&plain, SHAPES);
        check(&plain, &[&[9, 9, 45], &[10, 10, 44], &[11, 54], &[12, 12, 103]]);
    }
    check(
        &Plain::Prime(2u8.into()),
        &[&[9, 119], &[10, 10, 170], &[11, 11, 234], &[12, 308], &[10, 10, 301], &[9, 11, 620]],
    );
    check(&Plain::Prime(2u8.into()), &[&[10, 631], &[9, 9, 878], &[12, 1012]]);
}

#[test]
fn bytes_agree_with_the_plain_reference() {
    for p in [5u8, 11, 127, 251] {
        check(&Plain::Prime(p.into()), &[&[1, 1, 2, 2, 3, 3, 28], &[4, 4, 56], &[2, 5, 5, 53]]);
    }
    check(&Plain::Prime(3u8.into()), &[&[10, 10, 108], &[2, 2, 2, 125]]);
}

#[test]
fn the_sieve_finds_each_binary_irreducible_of_low_degree() {
    let (plain, rng) = (Plain::Prime(2u8.into()), &mut ChaCha8Rng::seed_from_u64(5));
    let field = plain.kernel(Backend::current());
    let sift = |f: &Poly| field.sift_long(&plain.words(f), 0);
    let long = std::iter::repeat_with(|| plain.random_monic(400, rng))
        .find(|f| sift(f) == Sifted::Clear(8));
    let (long, mut irreducibles) = (long.unwrap(), Vec::<Poly>::new());
    for number in 2..512u16 {
        let f = (0..=number.ilog2()).map(|i| (number >> i & 1).into()).collect::<Poly>();
        if irreducibles.iter().all(|g| !plain.rem(f.clone(), g).is_empty()) {
            assert_eq!(sift(&plain.product(&f, &long)), Sifted::Part((), f.len() - 1));
            assert!(!plain.rem(long.clone(), &f).is_empty());
            irreducibles.push(f);
        }
    }
    assert_eq!(irreducibles.len(), 71);
}
