//! How constructions grow with the degree.

use criterion::Criterion;
use fqx::construct::Method;

use crate::{field, rng};

/// Primes that about double: Shoup's method should take about four times as long at each.
const PRIMES: &[usize] = &[101, 211, 401, 809];
/// Products of small prime powers, ten times apart, and a power of two.
const SMOOTH: &[usize] = &[7_200, 72_072, 720_720, 1 << 20];

pub(crate) fn run(criterion: &mut Criterion) {
    for order in ["2", "3", "2^60-93"] {
        let field = field(order);
        let series = [(Method::Shoup, PRIMES), (Method::Auto, PRIMES), (Method::Auto, SMOOTH)];
        for (method, degrees) in series {
            for &n in degrees {
                criterion.bench_function(&format!("find/{method}/{order}/{n}"), |b| {
                    let rng = &mut rng();
                    b.iter(|| {
                        method.construct(&field, n, rng).expect("a degree within the limits")
                    });
                });
            }
        }
    }
}
