//! Every operation of every token, against its definition on single words.

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::*;
use crate::Backend;

type Row = [u64; MAX_WIDTH];

/// Random words, mixed with those at which operations turn.
fn rows() -> impl Iterator<Item = [Row; 4]> {
    const EDGES: [u64; 8] =
        [0, 1, LOW_52, 1 << 51, 1 << 63, !0, 0x8000_8000_8000_8000, 0xffff_ffff];
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut word =
        move || EDGES.get(rng.next_u64() as usize % 16).copied().unwrap_or(rng.next_u64());
    (0..200).map(move |_| [[(); MAX_WIDTH]; 4].map(|row| row.map(|()| word())))
}

fn check<V: Vector>(vector: V, expected: impl Fn(usize) -> u64) {
    assert_eq!(vector.to_array()[..V::WIDTH], (0..V::WIDTH).map(expected).collect::<Vec<_>>());
}

fn check_arithmetic<L: Lanes>(lanes: L, [a, b, c, d]: [Row; 4]) {
    let [w, x, y, z] = [a, b, c, d].map(|row| lanes.load(&row));
    let product52 = |i: usize| u128::from(b[i] & LOW_52) * u128::from(c[i] & LOW_52);
    for bits in [0, 1, 33, 63, 64] {
        check(w.shl(bits), |i| (u128::from(a[i]) << bits) as u64);
        check(w.shr(bits), |i| (u128::from(a[i]) >> bits) as u64);
    }
    check((w + x - y) & z | w ^ x, |i| {
        a[i].wrapping_add(b[i]).wrapping_sub(c[i]) & d[i] | a[i] ^ b[i]
    });
    check(w.shr(1).reduce_once(x.shr(1)), |i| (a[i] / 2).checked_sub(b[i] / 2).unwrap_or(a[i] / 2));
    check(w.add_where_less(x, y, z), |i| a[i].wrapping_add(if c[i] < d[i] { b[i] } else { 0 }));
    check(w.sub_where_set(x, y), |i| a[i].wrapping_sub(if a[i] & c[i] != 0 { b[i] } else { 0 }));
    check(w.mul32(x), |i| (a[i] % (1 << 32)) * (b[i] % (1 << 32)));
    check(lanes.splat_low(a[0]).mul32(x), |i| (a[0] % (1 << 32)) * (b[i] % (1 << 32)));
    let halves = |i: usize, operation: fn(u64, u64) -> u64| {
        operation(a[i] % (1 << 32), b[i] % (1 << 32)) % (1 << 32)
            + (operation(a[i] >> 32, b[i] >> 32) << 32)
    };
    check(w.sub_halves(x), |i| halves(i, u64::wrapping_sub));
    check(w.mul_halves(x), |i| halves(i, u64::wrapping_mul));
    check(w.min_halves(x), |i| halves(i, u64::min));
    check(w.mul64(x), |i| a[i].wrapping_mul(b[i]));
    check(w.add_low52(x, y), |i| a[i].wrapping_add(product52(i) as u64 & LOW_52));
    check(w.add_high52(x, y), |i| a[i].wrapping_add((product52(i) >> 52) as u64));
    check(w.add_short_products(x, y), |i| {
        let product = |k: usize| i64::from((b[i] >> k) as i16) * i64::from((c[i] >> k) as i16);
        let half = |k: usize| (a[i] >> k).wrapping_add_signed(product(k) + product(k + 16));
        half(0) % (1 << 32) + (half(32) << 32)
    });
    let [u, v] = [w, x].map(|vector| lanes.to_floats(vector.shr(40)));
    check(lanes.to_integers(u.mul_add(v, u)), |i| (a[i] >> 40) * ((b[i] >> 40) + 1));
    check(lanes.to_integers(u.mul_sub_from(v, u * v + v - u)), |i| {
        (b[i] >> 40).wrapping_sub(a[i] >> 40)
    });
}

fn check_moves<L: Lanes>(lanes: L, rows: [Row; 4]) {
    let ([a, b, ..], words) = (rows, rows.as_flattened());
    let (low, high) = lanes.load(&a).zip(lanes.load(&b));
    check(low, |i| rows[i % 2][i / 2]);
    check(high, |i| rows[(L::WIDTH + i) % 2][(L::WIDTH + i) / 2]);
    check(low.unzip(high).0, |i| a[i]);
    check(low.unzip(high).1, |i| b[i]);
    for count in (0..=L::WIDTH.ilog2()).map(|level| 1 << level) {
        check(lanes.load_repeating(&a[..count], count), |i| a[i % count]);
    }
    for len in 0..words.len() {
        let (words, at) = (words[..len].to_vec(), a[0] as usize % 12);
        let word = |i: usize| words.get(i).copied().unwrap_or(0);
        check(lanes.load_partial(&words), word);
        check(lanes.load_at(&words, at), |i| word(at + i));
        let mut stored = vec![0; len];
        lanes.load_at(&words, at).store_at(&mut stored, at);
        lanes.load_partial(&words).store_partial(&mut stored);
        let is_written = |i: usize| i < L::WIDTH || (at..at + L::WIDTH).contains(&i);
        assert!((0..len).all(|i| stored[i] == if is_written(i) { words[i] } else { 0 }));

        let (pairs, mut stored) = (lanes.load_pairs(&words, 1, 3), vec![0; len]);
        lanes.store_pairs(&mut stored, 1, 3, pairs);
        for (j, vector) in pairs.into_iter().enumerate() {
            check(vector, |i| if 3 * i + 2 < len { words[3 * i + 1 + j] } else { 0 });
            check(vector, |i| stored.get(3 * i + 1 + j).copied().unwrap_or(0));
        }
    }
}

fn check_cells<S: Carryless>(simd: S, [a, b, ..]: [Row; 4]) {
    let (x, y) = (simd.load(&a), simd.load(&b));
    let clmul =
        |a: u64, b: u64| (0..64).fold(0, |sum, i| sum ^ (u128::from(a) * u128::from(b & 1 << i)));
    let word = |a: u64, b: u64, i: usize| (clmul(a, b) >> (64 * (i % 2))) as u64;
    assert_eq!(simd.clmul(a[0], b[0]), clmul(a[0], b[0]));
    check(simd.mul_low(x, y), |i| word(a[i & !1], b[i & !1], i));
    check(simd.mul_high(x, y), |i| word(a[i | 1], b[i | 1], i));
    check(simd.mul_cross(x, y), |i| word(a[i & !1], b[i | 1], i));
    check(simd.lows(x, y), |i| [a, b][i % 2][i & !1]);
    check(simd.highs(x, y), |i| [a, b][i % 2][i | 1]);
    check(simd.straddle(x, y), |i| [a, b][i % 2][i ^ 1]);
    check(simd.carry(x, y), |i| if i == 0 { a[S::WIDTH - 1] } else { b[i - 1] });
    for (half, square) in simd.spread(x).into_iter().enumerate() {
        check(square, |i| word(a[(half * S::WIDTH + i) / 2], a[(half * S::WIDTH + i) / 2], i));
    }
}

#[test]
fn operations_meet_their_definitions() {
    fn check_lanes(lanes: impl Lanes, rows: [Row; 4]) {
        check_arithmetic(lanes, rows);
        check_moves(lanes, rows);
    }
    for backend in Backend::available() {
        for rows in rows() {
            with_lanes!(backend, |lanes| check_lanes(lanes, rows));
            with_floats!(backend, |lanes| check_lanes(lanes, rows));
            with_carryless!(backend, |simd| (check_lanes(simd, rows), check_cells(simd, rows)));
        }
    }
}
