//! The operations that everything else is made of.

use criterion::Criterion;
use fqx::{Modulus, Poly};

use crate::{FIELDS, field, rng};

pub(crate) fn run(criterion: &mut Criterion) {
    for (order, degree) in FIELDS {
        let (field, rng) = (field(order), &mut rng());
        for n in [32, degree, 8 * degree] {
            let f = Poly::random_monic(&field, n, rng);
            let (a, b) = (Poly::random(&field, n, rng), Poly::random(&field, n, rng));
            let modulus = Modulus::new(&f).expect("a positive degree");
            let operations: [(&str, &dyn Fn() -> Poly); 4] = [
                ("product", &|| &a * &b),
                ("product-mod", &|| modulus.mul(&a, &b)),
                ("composition", &|| modulus.compose(&a, &b)),
                ("gcd", &|| f.gcd(&a)),
            ];
            for (name, operation) in operations {
                criterion.bench_function(&format!("{name}/{order}/{n}"), |b| b.iter(operation));
            }
        }
    }
}
