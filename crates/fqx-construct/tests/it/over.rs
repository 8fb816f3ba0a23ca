//! Construction and comparison over fields of other types.

use fqx_construct::compare::{Comparison, Input};
use fqx_construct::{Error, Over, Search, field, irreducible};
use fqx_field::testing::{Quirk, Sixteen};
use fqx_field::{Adapter, Field, FiniteField};
use fqx_irreducibility::Method;
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

#[test]
fn results_have_no_root_by_the_field_s_own_arithmetic() {
    for quirk in [Quirk::PowerBasis, Quirk::OtherBasis] {
        let (field, rng) = (Adapter::new(Sixteen::new(quirk)), &mut ChaCha8Rng::seed_from_u64(1));
        let over = Over::new(&field).unwrap();
        let elements = || (0..16u8).map(|i| field.numbered(&i.into()).unwrap());
        let is_rootless = |f: &Poly<_>| elements().all(|a| !field.is_zero(&f.evaluate(&a)));
        for n in [2, 3] {
            for f in [over.irreducible(n), over.sparse(n), over.random_irreducible(n, rng)] {
                assert!(f.is_ok_and(|f| f.degree() == Some(n) && is_rootless(&f)));
            }
        }
        let quadratics = Search::new(over.gf(), 2).iter().unwrap();
        let quadratics = quadratics.map(|f| over.from_gf(f.unwrap()).unwrap());
        assert_eq!(quadratics.filter(is_rootless).count(), 120);

        let report = Comparison::new(over.gf(), [6])
            .with_strategies([over.strategy(Method::BenOr)])
            .with_inputs([Input::Irreducible, Input::Square])
            .run(rng);
        let wrong = |row: &fqx_construct::compare::Row| row.measurement().unwrap().wrong_verdicts();
        assert_eq!(Vec::from_iter(report.unwrap().rows().iter().map(wrong)), [0, 0]);
    }
}

#[test]
fn a_broken_field_and_a_foreign_polynomial_are_errors() {
    let over = |quirk| Over::new(&Adapter::new(Sixteen::new(quirk)));
    assert!(matches!(over(Quirk::ZeroDivisors), Err(Error::Field(_))));
    let foreign = irreducible(&field(9).unwrap(), 2).unwrap();
    assert!(over(Quirk::PowerBasis).unwrap().from_gf(foreign).is_err());
}
