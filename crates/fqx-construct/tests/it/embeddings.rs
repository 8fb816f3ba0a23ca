//! Embeddings preserve the operations, and their preimages undo them.

use fqx_construct::{Embedding, Error, extension};
use fqx_field::testing::{dense_extension, prime, prime_below, tower};
use fqx_field::{Field, FiniteField, Gf};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn check(map: &Embedding) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let image = |a: &_| map.apply(a).unwrap();
    assert_eq!(image(&map.source().one()), map.target().one());
    for _ in 0..4 {
        let (a, b) = (map.source().random(rng), map.source().random(rng));
        assert_eq!(image(&(&a * &b)), image(&a) * image(&b));
        assert_eq!(image(&(&a + &b)), image(&a) + image(&b));
        assert_eq!(map.preimage(&image(&a)), Ok(Some(a)));
        let c = map.target().random(rng);
        assert_eq!(map.preimage(&c).unwrap().is_some(), c.pow(map.source().order().clone()) == c);
    }
}

#[test]
fn fields_embed_whenever_the_degrees_divide() {
    for base in [Gf::binary(), prime(3), prime(65_521), prime_below(127, 1), tower()] {
        let square = dense_extension(&base, 2);
        let fields = [
            base.clone(),
            extension(&base, 1).unwrap(),
            extension(&base, 2).unwrap(),
            dense_extension(&base, 3),
            dense_extension(&base, 6),
            extension(&base, 6).unwrap(),
            extension(&square, 3).unwrap(),
            square,
        ];
        for (source, target) in fields.iter().flat_map(|a| fields.iter().map(move |b| (a, b))) {
            match Embedding::new(source, target) {
                Ok(map) => check(&map),
                Err(error) => {
                    assert!(!target.degree().is_multiple_of(source.degree()));
                    assert!(matches!(error, Error::NoEmbedding { .. }));
                }
            }
        }
    }
    assert!(matches!(Embedding::new(&prime(3), &prime(5)), Err(Error::NoEmbedding { .. })));
}

#[test]
fn shared_levels_are_fixed() {
    let base = tower();
    let (source, target) = (dense_extension(&base, 2), extension(&base, 4).unwrap());
    let map = Embedding::new(&source, &target).unwrap();
    assert_eq!(map.apply(&base.generator()), Ok(target.lift(&base.generator()).unwrap()));
    assert_eq!(
        Embedding::new(&source, &source).unwrap().apply(&source.generator()),
        Ok(source.generator())
    );
    assert!(map.inverse().is_err() && map.apply(&target.generator()).is_err());
}

#[test]
fn towers_flatten_both_ways() {
    for base in [tower(), dense_extension(&prime(7), 4), dense_extension(&Gf::binary(), 33)] {
        for field in [extension(&base, 5).unwrap(), dense_extension(&base, 2), base] {
            let map = Embedding::flatten(&field).unwrap();
            assert_eq!(map.target().relative_degree(), field.degree());
            check(&map);
            check(&map.inverse().unwrap());
        }
    }
}
