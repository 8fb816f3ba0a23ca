//! A binary Goppa code of length 8,192 that corrects 128 errors, as in Classic McEliece.
//!
//! Nothing in fqx is constant-time, so this is for study and for test vectors.

use std::collections::BTreeSet;

use fqx::prelude::*;
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

const ERRORS: usize = 128;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rng = &mut ChaCha20Rng::seed_from_u64(2026);
    let field = Poly::parse(&Gf::binary(), "z^13 + z^4 + z^3 + z + 1")?.extension_field()?;
    let g = construct::random_irreducible(&field, ERRORS, rng)?;
    assert!(irreducibility::is_irreducible(&g));
    println!("g = {g}");

    // Each position of a word is an element of the field.
    let mut flipped = BTreeSet::new();
    while flipped.len() < ERRORS {
        flipped.insert(field.random(rng));
    }

    // As g is square-free, g² defines the same code, and gives twice as many checks.
    let mut syndrome = vec![field.zero(); 2 * ERRORS];
    for position in &flipped {
        let mut entry = 1 / g.evaluate(position).pow(2u8);
        for check in &mut syndrome {
            *check += &entry;
            entry *= position;
        }
    }

    let locator = Poly::least_recurrence(&field, syndrome);
    let found: BTreeSet<_> = factor::roots(&locator)?.into_iter().map(|(root, _)| root).collect();
    assert_eq!(found, flipped);
    println!("located {} errors", found.len());
    Ok(())
}
