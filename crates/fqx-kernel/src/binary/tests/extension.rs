use super::*;

/// The exponents of some irreducible polynomials.
const MODULI: [&[usize]; 7] = [
    &[1, 0],
    &[2, 1, 0],
    &[8, 4, 3, 1, 0],
    &[63, 1, 0],
    &[64, 4, 3, 1, 0],
    &[128, 7, 2, 1, 0],
    &[233, 74, 0],
];

/// Each f with its field on each back end. Only inverses need f to be irreducible.
fn rings(source: &mut Source) -> Vec<(usize, Vec<u64>, Extension)> {
    let moduli = (1..=66).chain([127, 128, 233, 300]).map(|k| (k, source.monic(k)));
    let on_each = |(k, f): (usize, Vec<u64>)| {
        Backend::available().map(move |backend| (k, f.clone(), Extension::new(backend, &f)))
    };
    moduli.flat_map(on_each).collect()
}

fn elements(source: &mut Source, k: usize, len: usize) -> Vec<Vec<u64>> {
    (0..len).map(|_| source.bits(k)).collect()
}

/// Σ aᵢ·bᵢ mod f.
fn sum_of_products<'a>(
    pairs: impl Iterator<Item = (&'a Vec<u64>, &'a Vec<u64>)>,
    f: &[u64],
) -> Vec<u64> {
    div_rem(&pairs.fold(Vec::new(), |total, (a, b)| sum(&total, &product(a, b))), f).1
}

#[test]
fn multiples_and_inner_products() {
    let mut source = Source::new();
    for (k, f, field) in rings(&mut source) {
        let (a, b, c) =
            (elements(&mut source, k, 19), elements(&mut source, k, 19), source.bits(k));
        let mut out = a.concat();
        field.axpy(&mut out, &c, &b.concat());
        let expected: Vec<_> =
            a.iter().zip(&b).flat_map(|(a, b)| sum(a, &mul_mod(b, &c, &f))).collect();
        assert_eq!(out, expected, "k = {k}");

        let mut out = c;
        field.dot(&mut out, &a.concat(), &b.concat());
        assert_eq!(out, sum_of_products(a.iter().zip(&b), &f), "k = {k}");
    }
}

#[test]
fn packed_products_are_convolutions() {
    let mut source = Source::new();
    for (k, f, field) in rings(&mut source) {
        let len = 1 + source.below(300);
        let (a, b) = (elements(&mut source, k, len), elements(&mut source, k, 3));
        let packed = product(&field.pack(&a.concat()), &field.pack(&b.concat()));
        let range = source.below(len.min(20))..len + source.below(5);
        let mut out = source.words(range.len() * k.div_ceil(64));
        field.unpack(&mut out, &packed, range.start);
        let coefficient = |n: usize| {
            sum_of_products(
                b.iter().enumerate().filter_map(|(j, b)| Some((a.get(n.checked_sub(j)?)?, b))),
                &f,
            )
        };
        assert_eq!(out, range.flat_map(coefficient).collect::<Vec<_>>(), "k = {k}");
    }
}

#[test]
fn matrix_products() {
    let mut source = Source::new();
    for (k, f, field) in rings(&mut source) {
        let (count, height, width) =
            (if k % 8 == 0 { 17 } else { 2 }, source.below(5), source.below(90));
        let rows: Vec<_> = (0..height).map(|_| elements(&mut source, k, width)).collect();
        let vectors: Vec<_> =
            (0..count).map(|i| elements(&mut source, k, height.saturating_sub(i % 2))).collect();
        let flat = |rows: &[Vec<Vec<u64>>]| rows.iter().map(|row| row.concat()).collect::<Vec<_>>();
        let mut out = vec![source.words(width * k.div_ceil(64)); count];
        let matrix = field.matrix(&slices(&flat(&rows)), width);
        field.multiply(&mut slices_mut(&mut out), &slices(&flat(&vectors)), &matrix);
        for (out, vector) in out.iter().zip(&vectors) {
            let entry =
                |j: usize| sum_of_products(vector.iter().zip(rows.iter().map(|row| &row[j])), &f);
            assert_eq!(out, &(0..width).flat_map(entry).collect::<Vec<_>>(), "k = {k}");
        }
    }
}

#[test]
fn inverses() {
    let mut source = Source::new();
    for exponents in MODULI {
        let (k, f) = (exponents[0], from_terms(exponents.iter().copied()));
        let one = resized(&[1], k.div_ceil(64));
        for a in
            elements(&mut source, k, 20).into_iter().chain([one.clone()]).filter(|a| bit_len(a) > 0)
        {
            for backend in Backend::available() {
                let mut inverse = a.clone();
                Extension::new(backend, &f).invert(&mut inverse, &a);
                assert_eq!(mul_mod(&a, &inverse, &f), one, "k = {k}");
            }
        }
    }
}

/// The product of two sequences of one-word elements, in `len` of them.
fn convolution(a: &[u64], b: &[u64], len: usize, f: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        out[i + j] ^= mul_mod(&[a[i]], &[b[j]], f)[0];
    }
    resized(&out, len)
}

#[test]
fn division_and_euclid_keep_their_identities() {
    let mut source = Source::new();
    let used = |a: &[u64]| bit_len(a).div_ceil(64);
    for exponents in MODULI.into_iter().filter(|exponents| exponents[0] <= 64) {
        let (k, f) = (exponents[0], from_terms(exponents.iter().copied()));
        for (len, b_len, stop) in
            [(1, 1, 0), (9, 9, 0), (21, 20, 9), (21, 20, 0), (19, 4, 1), (17, 1, 0)]
        {
            let [a, mut b] = [len, b_len].map(|len| elements(&mut source, k, len).concat());
            let a = sum(&a[..len - 1], &from_terms([64 * len - 64]));
            b[b_len - 1] |= 1;
            for backend in Backend::available() {
                let field = Extension::new(backend, &f);
                let (mut quotient, mut remainder) = (vec![0; len - b_len + 1], a.clone());
                field.divide(&mut quotient, &mut remainder, &b);
                assert!(used(&remainder) < b_len);
                assert_eq!(sum(&convolution(&quotient, &b, len, &f), &remainder), a);

                let mut pairs = [[&a[..], &b], [&[1], &[]], [&[], &[1]]]
                    .map(|pair| pair.map(|entry| resized(entry, len)));
                let [remainders, s, t] =
                    pairs.each_mut().map(|pair| pair.each_mut().map(|entry| &mut entry[..]));
                field.euclid(remainders, &mut [s, t], stop);
                let [remainders, s, t] = pairs;
                assert!(used(&remainders[1]) <= stop && stop < used(&remainders[0]));
                // Only consecutive remainders have a cofactor of this degree.
                assert_eq!(used(&t[1]), len + 1 - used(&remainders[0]));
                for i in 0..2 {
                    let combination = sum(
                        &convolution(&s[i], &a, 2 * len, &f),
                        &convolution(&t[i], &b, 2 * len, &f),
                    );
                    assert_eq!(
                        combination,
                        resized(&remainders[i], 2 * len),
                        "k = {k} on {backend:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn products_modulo_a_polynomial_match_long_division() {
    let mut source = Source::new();
    for (k, f, field) in rings(&mut source)
        .into_iter()
        .filter(|(k, ..)| [2, 3, 8, 13, 29, 32, 33, 63, 64].contains(k))
    {
        let field = std::sync::Arc::new(field);
        for n in [1, 2, 1 + source.below(40), 2700 / k.max(3) + source.below(9)] {
            let [a, b, short, long, mut g] =
                [n, n, n / 3, 2 * n, n].map(|len| elements(&mut source, k, len).concat());
            g.push(1);
            let remainder = |a: &[u64]| {
                let mut a = resized(a, 2 * n);
                field.divide(&mut vec![0; n], &mut a, &g);
                resized(&a, n)
            };
            let mul_mod = |a: &[u64], b: &[u64]| {
                let mut product = vec![0; 2 * n];
                b.iter()
                    .enumerate()
                    .for_each(|(i, &c)| field.axpy(&mut product[i..][..n], &[c], a));
                remainder(&product)
            };
            let (modulus, mut out) =
                (PackedModulus::new(&field, &g).expect("a short modulus"), a.clone());
            modulus.square_repeatedly(&mut out, 2);
            assert_eq!(out, mul_mod(&mul_mod(&a, &a), &mul_mod(&a, &a)), "degree {n} over {f:x?}");
            for factor in [&b, &short] {
                modulus.mul(&mut out, &a, factor);
                assert_eq!(out, mul_mod(&a, factor), "degree {n} over {f:x?}");
            }
            for dividend in [&long[..], &long[..n + 1], &short] {
                modulus.reduce(&mut out, dividend);
                assert_eq!(out, remainder(dividend), "degree {n} over {f:x?}");
            }
        }
    }
}
