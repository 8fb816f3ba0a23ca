//! Every kernel on every back end, against num-bigint.

use std::sync::Arc;

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::*;
use crate::Backend;

pub(super) struct Case {
    pub(super) vectors: Arc<Vectors>,
    pub(super) p: BigUint,
    rng: ChaCha8Rng,
    /// Whether every residue is stored as p − 1.
    extreme: bool,
}

fn integer(limbs: &[u64]) -> BigUint {
    limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| high << 64 | BigUint::from(limb))
}

/// For each width, the largest, the smallest and a random modulus.
pub(super) fn cases(widths: &[usize]) -> Vec<Case> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut cases = Vec::new();
    for (&width, backend) in widths.iter().flat_map(|w| Backend::available().map(move |b| (w, b))) {
        let mut smallest = vec![0; width];
        (smallest[0], smallest[width - 1]) = (1, 1);
        let random = (0..width).map(|_| rng.next_u64() | 1).collect();
        for (limbs, extreme) in [(vec![u64::MAX; width], true), (smallest, false), (random, false)]
        {
            let vectors = Arc::new(Vectors::new(Modulus::new(&limbs, backend).unwrap()).unwrap());
            let rng = ChaCha8Rng::from_rng(&mut rng);
            cases.push(Case { vectors, p: integer(&limbs), rng, extreme });
        }
    }
    cases
}

impl Case {
    pub(super) fn sequence(&mut self, len: usize) -> Vec<u64> {
        let width = self.vectors.modulus().width();
        let residue = |_| {
            let value = match self.rng.next_u32() % 8 {
                choice if choice == 0 || self.extreme => &self.p - 1u8,
                1 => BigUint::from(self.rng.next_u32() % 2),
                _ => {
                    integer(&(0..=width).map(|_| self.rng.next_u64()).collect::<Vec<_>>()) % &self.p
                }
            };
            value.to_u64_digits().into_iter().chain(std::iter::repeat(0)).take(width)
        };
        (0..len).flat_map(residue).collect()
    }

    /// The integers that a sequence stands for, once it is checked to be reduced.
    pub(super) fn values(&self, sequence: &[u64]) -> Vec<BigUint> {
        let modulus = self.vectors.modulus();
        assert!(sequence.chunks(modulus.width()).all(|a| integer(a) < self.p));
        sequence.chunks(modulus.width()).map(|a| integer(&modulus.decode(a))).collect()
    }

    /// The coefficients of a·b, without end.
    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> impl Fn(usize) -> BigUint + use<> {
        let (a, b) = (self.values(a), self.values(b));
        move |k| (0..a.len().min(k + 1)).filter_map(|i| Some(&a[i] * b.get(k - i)?)).sum()
    }

    pub(super) fn check(&self, sequence: &[u64], expected: impl Fn(usize) -> BigUint) {
        let backend = self.vectors.modulus().backend();
        for (i, value) in self.values(sequence).into_iter().enumerate() {
            assert_eq!(value, expected(i) % &self.p, "entry {i} mod {} on {backend:?}", self.p);
        }
    }
}

/// The largest modulus that there can be, on each back end.
pub(super) fn widest() -> impl Iterator<Item = Case> {
    cases(&[Vectors::MAX_WIDTH]).into_iter().filter(|case| case.extreme)
}

pub(super) const WIDTHS: &[usize] = &[2, 3, 4, 5, 6, 9, 13];

#[test]
fn unfit_moduli_are_refused() {
    for limbs in [&[][..], &[7], &[2, 1], &[3, 1, 0]] {
        assert!(Modulus::new(limbs, Backend::PORTABLE).is_none());
    }
}

#[test]
fn single_residues() {
    for mut case in cases(&[2, 3, 4, 5, 6, 9, 32]) {
        let (modulus, p) = (case.vectors.modulus().clone(), case.p.clone());
        let r = BigUint::from(1u8) << (64 * modulus.width());
        assert_eq!(
            integer(&modulus.encode(&vec![u64::MAX; modulus.width()])),
            (&r - 1u8) * &r % &p
        );
        for _ in 0..20 {
            let (a, b) = (case.sequence(1), case.sequence(1));
            let (x, y) = (case.values(&a).remove(0), case.values(&b).remove(0));
            assert_eq!(&x * &r % &p, integer(&a));
            case.check(&modulus.product(&a, &b), |_| &x * &y);
            case.check(&modulus.pow(&a, &b[..2]), |_| x.modpow(&integer(&b[..2]), &p));
            let inverse = modulus.inverse(&a).map(|inverse| case.values(&inverse).remove(0));
            assert_eq!(inverse, x.modinv(&p));
            let (mut gcd, mut rest) = (p.clone(), x);
            while rest != BigUint::ZERO {
                (rest, gcd) = (gcd % &rest, rest);
            }
            assert_eq!(integer(&modulus.gcd(&a)), gcd);
        }
    }
}

#[test]
fn linear_operations() {
    for mut case in cases(WIDTHS) {
        for len in [0, 1, 5, 6, 8, 21] {
            let (a, b, c) = (case.sequence(len), case.sequence(len), case.sequence(1));
            let (x, y, z) = (case.values(&a), case.values(&b), case.values(&c).remove(0));
            let (vectors, modulus) = (&case.vectors, case.vectors.modulus());
            let changed = |change: &dyn Fn(&mut [u64])| {
                let mut copy = a.clone();
                change(&mut copy);
                copy
            };
            case.check(&changed(&|a| modulus.add(a, &b)), |i| &x[i] + &y[i]);
            case.check(&changed(&|a| modulus.sub(a, &b)), |i| &x[i] + &case.p - &y[i]);
            case.check(&changed(&|a| modulus.neg(a)), |i| &case.p - &x[i]);
            case.check(&changed(&|a| vectors.scale(a, &c)), |i| &x[i] * &z);
            case.check(&vectors.dot(&a, &b), |_| x.iter().zip(&y).map(|(x, y)| x * y).sum());
        }
    }
}

#[test]
fn updates_by_short_products() {
    for mut case in cases(WIDTHS) {
        for (len, short_len, b_len) in [(3, 2, 3), (4, 1, 4), (27, 2, 26), (20, 8, 3), (9, 3, 30)] {
            let (mut out, short, b) =
                (case.sequence(len), case.sequence(short_len), case.sequence(b_len));
            let (c, before, product) =
                (case.sequence(1), case.values(&out), case.product(&short, &b));
            case.vectors.update(&mut out, None, &short, &b);
            case.check(&out, |i| &before[i] + product(i));
            case.vectors.update(&mut out, Some(&c), &short, &b);
            case.check(&out, |i| (&before[i] + product(i)) * &case.values(&c)[0] + product(i));
        }
    }
}

#[test]
fn ranges_of_schoolbook_products() {
    let shapes =
        [(0, 3, 0, 4), (2, 2, 1, 3), (9, 1, 0, 9), (3, 3, 0, 30), (17, 11, 0, 27), (8, 20, 13, 5)];
    for mut case in cases(WIDTHS) {
        for (a_len, b_len, first, count) in shapes {
            let (a, b, mut out) =
                (case.sequence(a_len), case.sequence(b_len), case.sequence(count));
            let (product, before) = (case.product(&a, &b), case.values(&out));
            case.vectors.add_convolution(&mut out, &a, &b, first);
            case.check(&out, |i| product(first + i) + &before[i]);
            case.vectors.convolve(&mut out, &a, &b, first);
            case.check(&out, |i| product(first + i));
        }
    }
}

#[test]
fn sums_too_long_for_one_reduction() {
    for mut case in cases(&[2, 4, 13]).into_iter().chain(widest()) {
        let len = 2 * case.vectors.max_terms + 1;
        let (a, b, mut out) = (case.sequence(len), case.sequence(len), case.sequence(2));
        let product = case.product(&a, &b);
        case.vectors.convolve(&mut out, &a, &b, len - 1);
        case.check(&out, |i| product(len - 1 + i));
        let sum: BigUint = case.values(&a).iter().zip(case.values(&b)).map(|(x, y)| x * y).sum();
        case.check(&case.vectors.dot(&a.repeat(5), &b.repeat(5)), |_| &sum * 5u8);
    }
}

#[test]
fn squares_and_shifts_modulo_a_short_polynomial() {
    for (mut case, n) in
        [1, 2, 9].into_iter().flat_map(|n| cases(&[2, 4, 9]).into_iter().map(move |case| (case, n)))
    {
        let (tail, mut a) = (case.sequence(n), case.sequence(n));
        let (modulus, f) = (ShortModulus::new(case.vectors.clone(), &tail), case.values(&tail));
        let (steps, mut together) = ([true, false, true], a.clone());
        for shift in steps.map(usize::from) {
            let square = case.product(&a, &a);
            let mut c: Vec<_> = (0..2 * n)
                .map(|i| if i < shift { BigUint::ZERO } else { square(i - shift) })
                .collect();
            while c.len() > n {
                let minus_top = &case.p - c.pop().unwrap() % &case.p;
                c.iter_mut().rev().zip(f.iter().rev()).for_each(|(c, f)| *c += f * &minus_top);
            }
            modulus.square_and_shift(&mut a, [shift == 1].into_iter());
            case.check(&a, |i| c[i].clone());
        }
        modulus.square_and_shift(&mut together, steps.into_iter());
        assert_eq!(together, a);
    }
}

#[test]
fn matrix_products() {
    let (rows, inner, columns) = (3, 5, 11);
    for mut case in cases(WIDTHS) {
        let (left, right) = (case.sequence(rows * inner), case.sequence(inner * columns));
        let mut out = case.sequence(rows * columns);
        let (x, y, before) = (case.values(&left), case.values(&right), case.values(&out));
        case.vectors.add_matrix_product(&mut out, &left, &case.vectors.planes(&right), columns);
        let term = |i: usize, j: usize| &x[i / columns * inner + j] * &y[j * columns + i % columns];
        case.check(&out, |i| (0..inner).map(|j| term(i, j)).sum::<BigUint>() + &before[i]);
    }
}

#[test]
fn gathered_sums_match() {
    for mut case in cases(&[2, 3, 4, 6, 9]) {
        for terms in [1, 2, 3, 63, 64] {
            let (a, mut out) = (case.sequence(7), case.sequence(3));
            let sources: Vec<_> = (0..3 * terms as u32).map(|i| i * i % 7).collect();
            case.vectors.modulus().gather_sums(&mut out, &a, &sources, terms);
            let values = case.values(&a);
            let sum = |run: &[u32]| run.iter().map(|&i| &values[i as usize]).sum::<BigUint>();
            let expected: Vec<_> = sources.chunks(terms).map(|run| sum(run) % &case.p).collect();
            assert_eq!(case.values(&out), expected);
        }
    }
}
