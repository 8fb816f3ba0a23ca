//! Threads work ahead of the search, which must never show in its result.

use fqx_factor::{Method, factor_with};
use fqx_field::{Gf, testing};
use fqx_poly::Poly;

use crate::{checked, rng};

#[test]
fn factors_are_the_same_on_any_number_of_threads() {
    let random = &mut rng(20);
    for (field, n) in [
        (Gf::binary(), 9000),
        (testing::prime(65_537), 900),
        (testing::prime_below(60, 93), 600),
        (testing::prime_below(127, 1), 300),
    ] {
        // The second has many factors, so its modulus shrinks while there are steps ahead.
        let pieces = Vec::from_iter([2, 3, 6].map(|k| Poly::random_monic(&field, n / k, random)));
        for f in [Poly::random_monic(&field, n, random), Poly::product(&field, pieces)] {
            let expected = checked(&f, &[]);
            for threads in [1, 2, 7] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                let found = pool.install(|| factor_with(&f, Method::KaltofenShoup, &mut rng(1)));
                assert!(found.unwrap() == expected, "{field}, {threads} threads");
            }
        }
    }
}
