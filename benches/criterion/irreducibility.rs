//! Each test on an irreducible input, its worst case.

use criterion::Criterion;
use fqx::construct::random_irreducible;
use fqx::irreducibility::{Method, Test};

use crate::{FIELDS, field, rng};

pub(crate) fn run(criterion: &mut Criterion) {
    for (order, degree) in FIELDS {
        let field = field(order);
        for &method in Method::ALL {
            // The order test has to factor qⁿ − 1, and the others on the unit group take a long power.
            let n = match method {
                Method::Order => 2,
                Method::Fermat | Method::Strong => degree / 32,
                _ => degree / 4,
            };
            if method.check(&field, n).is_err() {
                continue;
            }
            criterion.bench_function(&format!("test/{method}/{order}/{n}"), |b| {
                let rng = &mut rng();
                let f = random_irreducible(&field, n, rng).expect("a degree within the limits");
                b.iter(|| method.run(&f, rng).expect("a verdict"));
            });
        }
    }
}
