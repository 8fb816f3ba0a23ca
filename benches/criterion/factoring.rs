//! Factoring random input, and the shapes that stall other systems.

use criterion::Criterion;
use fqx::construct::{extension, random_irreducible};
use fqx::factor::{Method, factor, factor_with};
use fqx::{FiniteField, Gf, Poly};

use crate::{FIELDS, field, rng};

pub(crate) fn run(criterion: &mut Criterion) {
    for (order, degree) in FIELDS {
        let (n, rng) = (degree / 4, &mut rng());
        let f = Poly::random_monic(&field(order), n, rng);
        for &method in Method::ALL {
            criterion.bench_function(&format!("factor/{method}/{order}/{n}"), |b| {
                b.iter(|| factor_with(&f, method, rng).expect("a nonzero input"));
            });
        }
    }
    let tower = extension(&field("2^16"), 2).expect("a degree within the limits");
    let shapes: [(&str, &dyn Fn() -> Poly); 4] = [
        ("quadratic/2^60", &|| split(&field("2^60"), 2)),
        ("quadratic/(2^16)^2", &|| split(&tower, 2)),
        ("1024-roots/3*2^30+1", &|| split(&field("3*2^30+1"), 1024)),
        ("500+500/2^255-19", &|| two_irreducibles(&field("2^255-19"), 500)),
    ];
    for (name, input) in shapes {
        criterion.bench_function(&format!("factor/shape/{name}"), |b| {
            let f = input();
            b.iter(|| factor(&f).expect("a nonzero input"));
        });
    }
}

fn split(field: &Gf, degree: usize) -> Poly {
    let rng = &mut rng();
    Poly::from_roots(field, (0..degree).map(|_| field.random(rng)))
}

fn two_irreducibles(field: &Gf, degree: usize) -> Poly {
    let rng = &mut rng();
    let draw = |_| random_irreducible(field, degree, rng).expect("a degree within the limits");
    Poly::product(field, (0..2).map(draw))
}
