//! An irreducibility test written outside fqx, used for trial and error and in a comparison.

use fqx::construct::compare::{Comparison, Input, Strategy};
use fqx::irreducibility::{Error, Method, Test, Verdict};
use fqx::prelude::*;
use fqx::{Modulus, Work};
use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};

/// Ben-Or's test with one gcd for each doubling of the degree reached.
struct Doubling;

impl Test for Doubling {
    fn name(&self) -> &str {
        "doubling"
    }

    fn run(&self, f: &Poly, _: &mut dyn Rng) -> Result<Verdict, Error> {
        let Ok(modulus) = Modulus::new(f) else { return Ok(Verdict::Constant) };
        let (x, last) = (Poly::x(f.field()), modulus.degree() / 2);
        let (mut power, mut product) = (x.clone(), Poly::one(f.field()));
        for degree in 1..=last {
            power = modulus.pow(&power, f.field().order().clone());
            product = modulus.mul(&product, &(&power - &x));
            if (degree.is_power_of_two() || degree == last) && !f.gcd(&product).is_one() {
                return Ok(Verdict::Reducible);
            }
        }
        Ok(Verdict::Irreducible)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (field, rng) = (construct::field(5u8)?, &mut ChaCha20Rng::seed_from_u64(1));
    let f = construct::trial_and_error(&field, 40, &Doubling, rng)?;
    assert!(irreducibility::is_irreducible(&f));

    let report = Comparison::new(&field, [32, 64, 128])
        .with_strategies([Strategy::test(Doubling), Strategy::test(Method::BenOr)])
        .with_inputs([Input::Random, Input::Irreducible])
        .with_allowance(std::time::Duration::from_secs(60))
        .run(rng)?;
    for row in report.rows() {
        let (measured, input) = row.measurement().zip(row.input()).ok_or("out of time")?;
        let (name, n, gcds) = (row.strategy(), row.degree(), measured.work(Work::Gcds));
        println!("{input:11} n = {n:3} {name:8} {:9.1?} {gcds:5.1} gcds", measured.median());
        assert_eq!(measured.wrong_verdicts(), 0);
    }
    Ok(())
}
