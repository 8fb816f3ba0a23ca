//! Every kernel, on every back end, against arithmetic by the `%` operator.

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::*;
use crate::Backend;

/// Primes on both sides of each change of method.
const PRIMES: [u64; 22] = [
    3,
    7,
    251,
    4093,
    4099,
    65_521,
    65_537,
    (1 << 21) - 9,
    (1 << 21) + 17,
    (1 << 31) - 1,
    (1 << 31) + 11,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 34) - 41,
    (1 << 46) - 21,
    (1 << 46) + 15,
    (1 << 50) - 27,
    (1 << 50) + 55,
    (1 << 60) - 93,
    (1 << 63) - 25,
    (1 << 63) + 29,
    u64::MAX - 58,
];

/// A modulus, with a source of residues that are random or all one extreme value.
struct Case {
    modulus: Modulus,
    p: u64,
    constant: Option<u64>,
    rng: ChaCha8Rng,
}

fn cases() -> impl Iterator<Item = Case> {
    cases_of(PRIMES)
}

fn cases_of<const N: usize>(primes: [u64; N]) -> impl Iterator<Item = Case> {
    Backend::available().flat_map(move |backend| primes.map(|p| (backend, p))).flat_map(
        |(backend, p)| {
            [None, Some(p - 1), Some(p / 2)].map(|constant| Case {
                modulus: Modulus::new(backend, p),
                p,
                constant,
                rng: ChaCha8Rng::seed_from_u64(p),
            })
        },
    )
}

impl Case {
    fn residues(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.constant.unwrap_or_else(|| self.rng.next_u64() % self.p)).collect()
    }

    /// Without a leading zero.
    fn polynomial(&mut self, len: usize) -> Vec<u64> {
        let mut a = self.residues(len);
        a.last_mut().into_iter().for_each(|top| *top = (*top).max(1));
        a
    }

    fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.p)) as u64
    }

    fn inverse(&self, a: u64) -> u64 {
        (0..64).rev().fold(1, |power, bit| {
            let factor = if (self.p - 2) >> bit & 1 == 1 { a } else { 1 };
            self.mul_add(self.mul_add(power, power, 0), factor, 0)
        })
    }

    fn coefficient(&self, a: &[u64], b: &[u64], index: usize) -> u64 {
        let indices = (index + 1).saturating_sub(b.len())..a.len().min(index + 1);
        indices.fold(0, |sum, i| self.mul_add(a[i], b[index - i], sum))
    }

    /// Σ a · b without leading zeros.
    fn sum_of_products(&self, pairs: &[[&[u64]; 2]]) -> Vec<u64> {
        let len = pairs.iter().map(|[a, b]| a.len() + b.len()).max().unwrap_or(0);
        let at =
            |i| pairs.iter().fold(0, |sum, [a, b]| self.mul_add(1, self.coefficient(a, b, i), sum));
        trimmed((0..len).map(at).collect())
    }

    fn rem(&self, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
        let minus_inverse = self.p - self.inverse(b[b.len() - 1]);
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let c = self.mul_add(a[a.len() - 1], minus_inverse, 0);
            a[shift..].iter_mut().zip(b).for_each(|(a, &b)| *a = self.mul_add(c, b, *a));
            a = trimmed(a);
        }
        a
    }

    fn monic(&self, a: &[u64]) -> Vec<u64> {
        self.sum_of_products(&[[a, &[self.inverse(a.last().copied().unwrap_or(1))]]])
    }
}

fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    while a.pop_if(|top| *top == 0).is_some() {}
    a
}

fn slices(rows: &[Vec<u64>]) -> Vec<&[u64]> {
    rows.iter().map(Vec::as_slice).collect()
}

#[test]
fn slices_combine() {
    for mut case in cases() {
        for len in [0, 1, 3, 4, 8, 37] {
            let (a, mut b, c) = (case.residues(len), case.residues(len), case.residues(1)[0]);
            b.iter_mut().step_by(5).for_each(|b| *b = 0);
            let (modulus, p) = (&case.modulus, case.p);
            let check = |kernel: &dyn Fn(&mut [u64]), a_factor: u64, b_factor: u64| {
                let mut result = a.clone();
                kernel(&mut result);
                let expected = |(&a, &b)| case.mul_add(a, a_factor, case.mul_add(b, b_factor, 0));
                assert!(result.into_iter().eq(a.iter().zip(&b).map(expected)), "{modulus:?}");
            };
            check(&|a| modulus.add_slice(a, &b), 1, 1);
            check(&|a| modulus.sub_slice(a, &b), 1, p - 1);
            check(&|a| modulus.negate(a), p - 1, 0);
            check(&|a| modulus.scale(a, c), c, 0);
            check(&|a| modulus.axpy(a, c, &b), 1, c);
            let mut products = a.clone();
            modulus.mul_each(&mut products, &b);
            assert!(
                products.into_iter().eq(a.iter().zip(&b).map(|(&a, &b)| case.mul_add(a, b, 0)))
            );
            assert_eq!(modulus.reduce(u64::MAX - c), (u64::MAX - c) % p);
        }
    }
}

/// A sum that is a multiple of p, or next to one, is where an estimated quotient is in doubt.
#[test]
fn sums_near_a_multiple_of_p_reduce() {
    for mut case in cases() {
        for target in [0, 1, case.p / 2, case.p / 2 + 1, case.p - 1].repeat(8) {
            let (mut a, mut b) = (case.residues(24), case.residues(24));
            for lane in 0..8 {
                let sum = case.mul_add(a[lane], b[lane], case.mul_add(a[8 + lane], b[8 + lane], 0));
                (a[16 + lane], b[16 + lane]) = (case.mul_add(sum, case.p - 1, target), 1);
            }
            let mut out = [0; 8];
            for lane in 0..8 {
                let rows = [0, 8, 16].map(|row| &a[row..row + 8]);
                let vector = [0, 8, 16].map(|row| b[row + lane]);
                out.fill(0);
                case.modulus.add_matrix_product(
                    &mut [&mut out],
                    &[&vector],
                    &case.modulus.matrix(&rows, 8),
                );
                assert_eq!(out[lane], target, "{:?}", case.modulus);
            }
        }
    }
}

#[test]
fn dot_products_match() {
    for mut case in cases() {
        for len in [0, 13, 4200] {
            let left = [len, len / 3].map(|len| case.residues(len));
            let right = [len, len, len * 9 / 10].map(|len| case.residues(len));
            let mut dots = [[0; 3]; 2];
            let mut outs = dots.each_mut().map(|row| &mut row[..]);
            case.modulus.add_dots(&mut outs, &slices(&left), &slices(&right));
            for (i, j) in (0..6).map(|index| (index / 3, index % 3)) {
                let expected =
                    left[i].iter().zip(&right[j]).fold(0, |sum, (&a, &b)| case.mul_add(a, b, sum));
                assert_eq!(dots[i][j], expected, "{:?}", case.modulus);
                assert_eq!(case.modulus.dot(&left[i], &right[j]), expected);
            }
        }
    }
}

#[test]
fn products_match() {
    for mut case in cases() {
        for (m, n) in
            [(1, 1), (2, 17), (9, 8), (33, 40), (300, 7), (90, 101), (400, 321), (2500, 2300)]
        {
            let (a, b) = (case.residues(m), case.residues(n));
            for b in [&b, &a] {
                let mut product = vec![1; m + b.len() - 1];
                case.modulus.add_product(&mut product, &a, b);
                for i in (0..product.len()).rev().step_by(1 + m * n / 4000) {
                    let expected = case.mul_add(1, case.coefficient(&a, b, i), 1);
                    assert_eq!(product[i], expected, "{:?}, {m} by {n}, at {i}", case.modulus);
                }
            }
        }
    }
}

/// Enough terms to fill the capacity of a plan, and to need several batches.
#[test]
fn sums_of_cyclic_products_match() {
    for mut case in cases() {
        for (n, terms) in [(5, 3), (30, 70), (255, 90), (640, 2), (770, 3), (890, 2), (1530, 40)] {
            let (a, b) = (case.residues(n), case.residues(n - 1));
            let modulus = &case.modulus;
            let full = modulus.plan(Shape { period: 2 * n, left: n, right: n + 1, terms });
            let (x, empty) = (modulus.forward(&full, &a), modulus.forward(&full, &[]));
            let half = full.halved().unwrap_or(full);
            for (plan, range) in
                [(full, n - 1..2 * n), (full, n..n + 1), (half, 0..n), (half, 1..4)]
            {
                let y = modulus.forward(&plan, &b);
                let mut pairs = vec![[&x, &y]; terms];
                pairs.push([&empty, &y]);
                let mut sum = vec![0; range.len()];
                modulus.add_products(&plan, &mut sum, range.start, &pairs);
                for i in range.clone().step_by(1 + range.len() / 12) {
                    let wrapped =
                        plan.period().map_or(0, |period| case.coefficient(&a, &b, i + period));
                    let one = case.mul_add(1, case.coefficient(&a, &b, i), wrapped);
                    let expected = case.mul_add(one, terms as u64, 0);
                    assert_eq!(sum[i - range.start], expected, "{modulus:?}, {plan:?}, at {i}");
                }
            }
        }
    }
}

/// At the least and the greatest length of a prime, and at lengths that leave the cache.
#[test]
fn transforms_modulo_p_itself_match() {
    let shape = |period| Shape { period, left: period, right: period, terms: 1 };
    for mut case in cases_of([193, 7681, 119 << 23 | 1, 127 << 24 | 1]) {
        for (period, terms) in [(128, 1), (1024, 19), (256, 8), (8192, 2)] {
            let (a, b) = (case.residues(period / 2 - 1), case.residues(period));
            let (modulus, plan) =
                (&case.modulus, native::Native::new(&case.modulus, shape(period)));
            assert_eq!(plan.is_some(), (case.p - 1) % (period as u64 / 2) == 0);
            let Some(full) = plan else { continue };
            let (x, empty) = (full.forward(modulus, &a), Spectrum::default());
            for plan in [Some(full), full.halved()].into_iter().flatten() {
                let (period, b) = (plan.period(), &b[..plan.period()]);
                let y = plan.forward(modulus, b);
                let pairs = [vec![[&x, &y]; terms], vec![[&empty, &y]]].concat();
                for range in [0..period, 1..4, period - 35..period] {
                    let mut sum = vec![case.p - 1; range.len()];
                    plan.add_products(modulus, &mut sum, range.clone(), &pairs);
                    for i in range.clone().step_by((range.len() / 16) | 1) {
                        let one = case.coefficient(&a, b, i) + case.coefficient(&a, b, i + period);
                        let expected = case.mul_add(one, terms as u64, case.p - 1);
                        assert_eq!(sum[i - range.start], expected, "{modulus:?}, {plan:?}, at {i}");
                    }
                }
            }
        }
    }
    assert!(
        native::Native::new(&Modulus::new(Backend::PORTABLE, 3 << 30 | 1), shape(128)).is_none()
    );
}

/// The longest factors that each floating-point layout takes, with the largest digits.
#[test]
fn floating_products_are_exact_at_their_capacity() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for backend in Backend::available() {
        for p in [3, 11, 65_521, 131_071, (1 << 31) - 1, 3 << 30 | 1, (1 << 32) - 5, (1 << 34) - 41]
        {
            let modulus = Modulus::new(backend, p);
            let shape = |n| Shape { period: 2 * n, left: n, right: n, terms: 1 };
            let layout = |n| floating::Floating::new(&modulus, shape(n)).map(|plan| plan.layout);
            let n = (200..).step_by(25).find(|&n| layout(n + 25) != layout(200)).expect("a limit");
            let plan = floating::Floating::new(&modulus, shape(n)).expect("a layout");
            let norm = |&residue: &u64| plan.forward(&modulus, &[residue]).norm.to_bits();
            let widest = (0..500).map(|_| rng.next_u64() % p).max_by_key(norm).expect("a residue");
            for size in [p / 2, widest] {
                let signs = |i| if i == 0 { size } else { p - size };
                let constant = vec![size; n];
                let noise: Vec<_> = (0..n).map(|_| signs(rng.next_u32() % 2)).collect();
                for a in [constant, noise] {
                    let (mut product, mut expected) = (vec![0; 2 * n - 1], vec![0; 2 * n - 1]);
                    modulus.add_product(&mut product, &a, &a);
                    let exact = modular::Modular::new(&modulus, shape(n)).scaled();
                    let spectrum = exact.forward(&a);
                    exact.add_products(&modulus, &mut expected, 0..2 * n - 1, &[[&spectrum; 2]]);
                    assert!(product == expected, "{modulus:?}, {n} coefficients");
                }
            }
        }
    }
}

#[test]
fn quadratic_digits_are_short_for_every_prime() {
    let is_prime = |&p: &u64| (2..=p.isqrt()).all(|d| p % d != 0);
    for p in (5..2000).chain((1 << 34) - 600..1 << 34).filter(is_prime) {
        let ring = *Modulus::new(Backend::PORTABLE, p).quadratic().expect("a square");
        let (p, root, d) = (i128::from(p), ring.root as i128, ring.real_root.powi(2).round());
        assert_eq!((root * root - d as i128) % p, 0);
        assert!(ring.basis.iter().all(|&[u, v]| (u as i128 + v as i128 * root) % p == 0));
        assert!(ring.largest_square <= (d + 2.0) / 2.0 * p as f64, "{p}: {ring:?}");
    }
}

/// Lengths at which a third and a fourth prime come in, and the floating transform is at its longest.
#[test]
#[ignore = "slow"]
fn long_products_of_the_largest_residues_match() {
    for backend in Backend::available() {
        for (p, n) in [
            (3, 5 << 20),
            (251, 3 << 19),
            (65_521, 1 << 18),
            ((1 << 40) - 87, 1 << 19),
            (u64::MAX - 58, (1 << 21) + 1),
        ] {
            for residue in [p / 2, p - 1] {
                let (a, mut square) = (vec![residue; n], vec![0; 2 * n - 1]);
                Modulus::new(backend, p).add_product(&mut square, &a, &a);
                let each = u128::from(residue).pow(2) % u128::from(p);
                let expected =
                    |i: usize| (each * (i + 1).min(2 * n - 1 - i) as u128 % u128::from(p)) as u64;
                assert!(square.into_iter().eq((0..2 * n - 1).map(expected)), "{p}, {backend:?}");
            }
        }
    }
}

#[test]
fn matrix_products_match() {
    for mut case in cases() {
        for (count, height, columns) in [(0, 2, 2), (2, 0, 3), (1, 1, 1), (7, 21, 70), (2, 1100, 9)]
        {
            let rows: Vec<_> = (0..height).map(|i| case.residues(columns - i % 7 / 6)).collect();
            let vectors: Vec<_> = (0..count).map(|i| case.residues(height / (1 + i % 2))).collect();
            let matrix = case.modulus.matrix(&slices(&rows), columns);
            let mut outs = vec![vec![0; columns]; count];
            let mut borrowed: Vec<_> = outs.iter_mut().map(Vec::as_mut_slice).collect();
            case.modulus.add_matrix_product(&mut borrowed, &slices(&vectors), &matrix);
            for (out, vector) in outs.into_iter().zip(&vectors) {
                let pairs: Vec<_> = vector.chunks(1).zip(&rows).map(|(c, row)| [c, row]).collect();
                assert_eq!(trimmed(out), case.sum_of_products(&pairs), "{:?}", case.modulus);
            }
        }
    }
}

#[test]
fn long_division_recombines() {
    for mut case in cases() {
        for (m, n) in [(1, 1), (9, 1), (9, 9), (40, 3), (40, 38), (70, 31)] {
            let (a, b) = (case.polynomial(m), case.polynomial(n));
            let (mut quotient, mut remainder) = (vec![0; m - n + 1], a.clone());
            case.modulus.divide(&mut quotient, &mut remainder, &b, case.inverse(b[n - 1]));
            assert_eq!(case.sum_of_products(&[[&quotient, &b], [&remainder[..n - 1], &[1]]]), a);
        }
    }
}

#[test]
fn euclid_follows_the_remainder_sequence() {
    for mut case in cases() {
        for (m, n, stop) in
            [(1, 0, 0), (1, 1, 0), (20, 20, 0), (41, 40, 20), (80, 9, 0), (50, 30, 29), (9, 3, 5)]
        {
            let (a, b) = (case.polynomial(m), case.polynomial(n));
            let mut expected = [a.clone(), b.clone()];
            while expected[1].len() > stop {
                expected = [expected[1].clone(), case.rem(expected[0].clone(), &expected[1])];
            }
            for track in [false, true] {
                let rows = case.modulus.euclid([&a, &b], stop, track);
                for ([remainder, s, t], expected) in rows.into_iter().zip(&expected) {
                    assert_eq!(case.monic(&remainder), case.monic(expected), "{:?}", case.modulus);
                    assert!(!track || case.sum_of_products(&[[&s, &a], [&t, &b]]) == remainder);
                    assert!([remainder, s, t].iter().all(|part| part.last() != Some(&0)));
                }
            }
        }
    }
}

#[test]
fn short_moduli_reduce() {
    for mut case in cases() {
        for n in [1, 2, 8, 17, 25, 50, 64] {
            let f = [case.residues(n), vec![1]].concat();
            let Some(reducer) = Reducer::new(&case.modulus, &f) else {
                assert!(n > 25);
                continue;
            };
            for (a, b) in
                [(n, n), (n, n / 2), (0, n)].map(|(m, n)| (case.residues(m), case.residues(n)))
            {
                let mut product = case.sum_of_products(&[[&a, &b]]);
                let (expected, mut result) = (case.rem(product.clone(), &f), vec![1; n]);
                reducer.mul(&case.modulus, &mut result, &a, &b);
                assert_eq!(trimmed(result), expected, "{:?}", case.modulus);
                product.resize(2 * n, 0);
                let (low, high) = product.split_at_mut(n);
                reducer.add_reduced(&case.modulus, low, high);
                assert_eq!(trimmed(low.to_vec()), expected);
            }
        }
    }
}

#[test]
fn short_moduli_project_powers() {
    for mut case in cases() {
        for n in [1, 2, 8, 9, 16, 17, 31, 32, 33] {
            let (f, a, form) =
                ([case.residues(n), vec![1]].concat(), case.residues(n), case.residues(n));
            let reducer = Reducer::new(&case.modulus, &f);
            let Some(values) = reducer.and_then(|f| f.project_powers(&case.modulus, &form, &a, 5))
            else {
                assert!(n > 9);
                continue;
            };
            let mut power = vec![1];
            for value in values {
                let dot = form.iter().zip(&power).fold(0, |sum, (&c, &x)| case.mul_add(c, x, sum));
                assert_eq!(value, dot, "{:?}, degree {n}", case.modulus);
                power = case.rem(case.sum_of_products(&[[&power, &a]]), &f);
            }
        }
    }
}
