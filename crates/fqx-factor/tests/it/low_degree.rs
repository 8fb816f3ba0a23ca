//! The route for low degrees against the general one, and on both sides of their crossover.

use fqx_factor::{Method, factor};
use fqx_field::{Field, Gf, Meter, Work, testing};
use fqx_poly::Poly;
use fqx_seq::Bulk;

use crate::{checked, irreducible, rng};

fn fields() -> impl Iterator<Item = Gf> {
    let primes = [5, 998_244_353, (1 << 31) - 1, (1 << 61) - 1].map(testing::prime);
    let others = testing::fields().into_iter().chain([testing::tower()]);
    others.chain(primes).filter(|field| field.short().is_some())
}

#[test]
fn random_polynomials_agree_with_the_general_route() {
    let rng = &mut rng(1);
    for field in fields() {
        for degree in (0..=13).chain([15, 16, 17, 24]) {
            let f = Poly::random_monic(&field, degree, rng) * -1;
            checked(&f, &[Method::KaltofenShoup]);
        }
    }
}

#[test]
fn equal_and_repeated_degrees_are_told_apart() {
    let rng = &mut rng(2);
    for field in fields() {
        let [a, b, c, d, e, f, g, h] =
            [1, 2, 2, 2, 3, 3, 9, 9].map(|d| irreducible(&field, d, rng));
        let shapes = [
            &b * &c * &d * &e * &f,
            a.pow(7).unwrap() * b.pow(3).unwrap() * &c * e.square(),
            g.square() * &h,
            (&g * &h).square(),
            &g * &h * &b * Poly::x(&field).square(),
        ];
        for shape in shapes {
            checked(&shape, &[]);
        }
    }
}

#[test]
fn many_linear_factors_are_taken_with_and_without_repeats() {
    let rng = &mut rng(6);
    for field in fields() {
        let cofactor = irreducible(&field, 3, rng) * irreducible(&field, 4, rng);
        for count in [2, 3, 24, 25, 26] {
            let roots = Vec::from_iter(field.elements().skip(1).take(count));
            let (linear, again) =
                (Poly::from_roots(&field, roots.clone()), Poly::x(&field) - &roots[0]);
            for f in
                [&linear * &cofactor, &linear * again.square() * &cofactor, again.square(), linear]
            {
                checked(&f, &[Method::KaltofenShoup]);
            }
        }
    }
}

#[test]
fn small_primes_agree_with_the_general_route_up_to_their_highest_degree() {
    let rng = &mut rng(5);
    for field in [3, 5, 7, 127, 131, 251].map(testing::prime) {
        let most = field.short().unwrap().max_degree();
        for degree in [39, 40, 63, 64, 65, 127, 128, 129, 192, most] {
            checked(&Poly::random_monic(&field, degree, rng), &[Method::KaltofenShoup]);
        }
        // The coefficients are of the greatest size.
        let half = field.integer(2).inverse();
        checked(&Poly::new(&field, vec![half.unwrap(); most + 1]), &[Method::KaltofenShoup]);
        let [a, b, c, d] = [2, 2, 40, 40].map(|d| irreducible(&field, d, rng));
        checked(&(a.pow(3).unwrap() * b * c.square() * d * Poly::x(&field)), &[]);
    }
}

#[test]
fn both_sides_of_each_crossover_factor() {
    let rng = &mut rng(3);
    for field in fields() {
        let most = field.short().unwrap().max_degree();
        let f = Poly::random_monic(&field, most, rng);
        let (below, x) = (factor(&f).unwrap(), Poly::x(&field));
        assert_eq!(below.product(), f);
        let without_x = |factors: Vec<(Poly, usize)>| factors.into_iter().filter(|(g, _)| *g != x);
        let above = factor(&(f * &x)).unwrap().into_factors();
        assert!(without_x(below.into_factors()).eq(without_x(above)), "{field}");
    }
}

#[test]
fn its_work_is_counted() {
    let meter = Meter::new();
    let field = testing::prime(65_521);
    let f = irreducible(&field, 5, &mut rng(4)) * irreducible(&field, 6, &mut rng(4));
    factor(&Poly::new(&field.metered(&meter), f.coefficients())).unwrap();
    assert!(meter.count(Work::ModularProducts) >= 15 && meter.count(Work::Gcds) >= 3);
    assert_eq!(meter.count(Work::Compositions), 4);
}
