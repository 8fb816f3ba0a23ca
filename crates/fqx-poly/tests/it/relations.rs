//! Compositions and projections at sizes where tables with relations pay.

use fqx_field::{Gf, Meter, Work, testing};
use fqx_poly::{Modulus, Poly};
use fqx_seq::Bulk;

use crate::reference::rng;

/// So many uses make relations pay at degrees of a few thousand.
const USES: usize = 400;

/// The route depends on the number of threads.
fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

/// Checks a table of `h` against plain ones, and tells whether it used relations.
fn check_composition(f: &Poly, h: &Poly, lengths: &[usize]) -> bool {
    let (modulus, n, rng) = (Modulus::new(f).unwrap(), f.degree().unwrap(), &mut rng());
    let composer = on_threads(1, || modulus.composer(h, USES));
    for &len in lengths {
        let g = Poly::random(f.field(), len, rng);
        assert!(composer.compose(&g) == modulus.compose(&g, h), "{}, {n}, {len}", f.field());
    }
    let (meter, top) = (Meter::new(), Poly::x(f.field()).pow(n - 1).unwrap());
    assert!(meter.run(|| composer.compose(&top)) == modulus.pow(h, n - 1));
    matrix_work(&meter, f.field(), n) < n
}

/// The work on the meter beside products modulo f, in multiples of a residue by a scalar.
fn matrix_work(meter: &Meter, field: &Gf, n: usize) -> usize {
    let price = |work, amount: u64| {
        let meter = Meter::new();
        meter.run(|| field.record_at(work, amount as usize, n));
        meter.count(Work::Multiplications)
    };
    let products = price(Work::ModularProducts, meter.count(Work::ModularProducts));
    ((meter.count(Work::Multiplications) - products) / price(Work::Multiplications, 1)) as usize
}

#[test]
fn generic_residues_are_composed_through_relations() {
    let rng = &mut rng();
    for (field, n) in [
        (testing::prime(251), 7001),
        (testing::prime(65_521), 6000),
        (testing::prime_below(32, 5), 4096),
        (testing::prime_below(60, 93), 2048),
        (testing::prime_below(64, 59), 2111),
        (testing::prime_below(127, 1), 3000),
        (testing::extension(&testing::prime_below(31, 1), &[1, 0]), 4000),
    ] {
        let (f, h) = (Poly::random_monic(&field, n, rng), Poly::random(&field, n, rng));
        assert!(check_composition(&f, &h, &[0, 1, n / 7, n, 2 * n + 77]), "{field}");
    }
}

/// Over so small a field, many steps of the search are not generic.
#[test]
fn small_fields_have_relations_too() {
    let (field, rng) = (testing::prime(23), &mut rng());
    let mut has_relations = |n: usize| {
        let (f, h) = (Poly::random_monic(&field, n, rng), Poly::random(&field, n, rng));
        check_composition(&f, &h, &[n])
    };
    assert!((8000..8004).filter(|&n| has_relations(n)).count() >= 3);
}

#[test]
fn a_modulus_may_be_sparse_or_have_repeated_factors() {
    let (field, rng) = (testing::prime_below(60, 93), &mut rng());
    let x = Poly::x(&field);
    let power = x.pow(2100).unwrap();
    for f in [&power + &x + 1, power, Poly::random_monic(&field, 700, rng).pow(3).unwrap()] {
        assert!(check_composition(&f, &Poly::random(&field, 2100, rng), &[2100]));
    }
}

#[test]
fn special_residues_fall_back_to_plain_tables() {
    let (field, rng) = (testing::prime_below(60, 93), &mut rng());
    let [a, b, c] = [1000, 1100, 1099].map(|degree| Poly::random_monic(&field, degree, rng));
    let (x, f) = (Poly::x(&field), &a * &b);
    // Modulo a, these are a constant, x, and a short polynomial.
    for low in [Poly::one(&field), x.clone(), x.square() + 5] {
        assert!(!check_composition(&f, &(&a * &c + low), &[2100]));
    }
    assert!(!check_composition(&f, &Poly::zero(&field), &[2100]));
    // Here h lies in a subring of dimension 21.
    let h = Poly::random_monic(&field, 100, rng);
    assert!(!check_composition(&(h.pow(21).unwrap() + &h + 3), &h, &[2100]));
}

#[test]
fn tables_that_threads_share_give_the_same_values() {
    let (field, rng, n) = (testing::prime_below(60, 93), &mut rng(), 3001);
    let modulus = Modulus::new(&Poly::random_monic(&field, n, rng)).unwrap();
    let [g, h] = [n; 2].map(|len| Poly::random(&field, len, rng));
    let expected = on_threads(1, || modulus.compose(&g, &h));
    for uses in [1, USES] {
        assert!(on_threads(5, || modulus.composer(&h, uses).compose(&g)) == expected);
    }
}

#[test]
fn projections_match_single_powers() {
    let (field, rng, n) = (testing::prime_below(60, 93), &mut rng(), 2060);
    let [a, b] = [n / 2; 2].map(|degree| Poly::random_monic(&field, degree, rng));
    let ring = (&a * &b).ring();
    let forms = Vec::from_iter((0..40).map(|i| field.random_seq(n - i, rng)));
    let project = |h: Poly, count: usize| {
        let (meter, each) = (Meter::new(), Vec::from_iter(&forms));
        let values =
            on_threads(2, || meter.run(|| ring.project_powers_by_each(&each, h.seq(), count)))
                .unwrap();
        let powers = ring.powers(h.seq(), count).unwrap();
        for (form, values) in forms.iter().zip(values) {
            let dots = powers.iter().map(|power| field.dot(form, power));
            assert!(values == fqx_seq::collect(&field, dots), "{count}");
        }
        matrix_work(&meter, &field, n) < forms.len() * count
    };
    for count in [n + 300, 2 * n + 1] {
        assert!(project(Poly::random(&field, n, rng), count));
    }
    assert!(!project(&a * Poly::random(&field, n / 2, rng), 2 * n));
}
