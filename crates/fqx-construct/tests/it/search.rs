//! Searches, against the definitions on small fields and against PARI on large ones.

use fqx_construct::{Error, Search, count_irreducible, is_normal, is_primitive, sparse};
use fqx_field::testing::{self, extension, prime, prime_below, tiny_fields};
use fqx_field::{Field, FiniteField, Gf, Meter, Work};
use fqx_integer::{Budget, Factorizer};
use fqx_irreducibility::is_irreducible;
use fqx_poly::Poly;

fn all(search: &Search) -> Vec<Poly> {
    search.iter().unwrap().map(Result::unwrap).collect()
}

fn order_of(field: &Gf) -> usize {
    field.order().try_into().unwrap()
}

/// The monic polynomials of degree `n` with any coefficients at the ascending `exponents`, in order.
pub(crate) fn family(field: &Gf, n: usize, exponents: &[usize]) -> Vec<Poly> {
    let leading = Poly::from_terms(field, [(n, field.one())]).unwrap();
    exponents.iter().rev().fold(vec![leading], |family, &e| {
        let with_term = |f: Poly| {
            field.elements().map(move |c| {
                let mut f = f.clone();
                f.set_coefficient(e, &c).unwrap();
                f
            })
        };
        family.into_iter().flat_map(with_term).collect()
    })
}

/// Each small field with each degree that gives at most `size` monic polynomials, and those.
pub(crate) fn small_cases(size: usize) -> impl Iterator<Item = (Gf, usize, Vec<Poly>)> {
    small_fields().into_iter().flat_map(move |field| {
        (1..=size.ilog(order_of(&field)) as usize)
            .map(move |n| (field.clone(), n, family(&field, n, &Vec::from_iter(0..n))))
    })
}

fn small_fields() -> Vec<Gf> {
    let more = [7u8, 16, 25, 27].map(|q| fqx_construct::field(q).unwrap());
    tiny_fields().into_iter().chain(more).collect()
}

fn kept(polynomials: &[Poly], keep: impl Fn(&Poly) -> bool) -> Vec<Poly> {
    polynomials.iter().filter(|f| keep(f)).cloned().collect()
}

/// The search with each condition, and the polynomials among `irreducibles` that meet it.
fn variants(search: Search, irreducibles: Vec<Poly>) -> [(Search, Vec<Poly>); 3] {
    let primitive = kept(&irreducibles, |f| is_primitive(f, &Factorizer::new()).unwrap());
    let normal = kept(&irreducibles, is_normal);
    [
        (search.clone().primitive(), primitive),
        (search.clone().normal(), normal),
        (search, irreducibles),
    ]
}

#[test]
fn listings_are_those_of_the_definition() {
    for (field, n, monic) in small_cases(1100) {
        let irreducibles = kept(&monic, is_irreducible);
        assert_eq!(count_irreducible(field.order(), n), Ok(irreducibles.len().into()));
        for (search, mut expected) in variants(Search::new(&field, n), irreducibles) {
            assert_eq!(all(&search), expected, "{search:?}");
            for terms in 0..=n + 2 {
                let with_terms = kept(&expected, |f| f.terms().count() == terms);
                assert_eq!(all(&search.clone().with_terms(terms)), with_terms, "{search:?}");
            }
            expected.sort_by_key(|f| f.terms().count());
            assert_eq!(all(&search.clone().sparsest_first()), expected, "{search:?}");
        }
    }
}

/// The theorems on barren families bite at degrees that are too large to list in full.
fn check_few_terms(size: usize, largest_degree: usize) {
    for field in small_fields() {
        let q = order_of(&field);
        for n in (3..=largest_degree).take_while(|n| n * q * q <= size) {
            let trinomials = (1..n).flat_map(|e| family(&field, n, &[0, e]));
            let trinomials: Vec<_> = trinomials.filter(|f| f.terms().count() == 3).collect();
            let search = Search::new(&field, n).with_terms(3);
            for (search, expected) in variants(search, kept(&trinomials, is_irreducible)) {
                assert_eq!(all(&search), expected, "{search:?}");
            }
        }
        for n in (4..=largest_degree).take_while(|n| n * q * q * q <= 8 * size) {
            let least = kept(&family(&field, n, &[0, 1, 2]), is_irreducible);
            let found = Search::new(&field, n).iter().unwrap().map(Result::unwrap);
            assert_eq!(Vec::from_iter(found.take(least.len())), least, "{field:?}, {n}");

            let is_least_normal = |f: &Poly| f.coefficient(n - 1).is_one() && is_normal(f);
            let least = kept(&family(&field, n, &[0, 1, n - 1]), is_least_normal);
            let found = Search::new(&field, n).normal().iter().unwrap().map(Result::unwrap);
            assert_eq!(Vec::from_iter(found.take(least.len())), least, "{field:?}, {n}");
        }
    }
}

#[test]
fn no_polynomial_of_few_terms_is_passed_over() {
    check_few_terms(800, 22);
}

#[test]
#[ignore = "slow"]
fn no_polynomial_of_few_terms_is_passed_over_in_a_wide_sweep() {
    check_few_terms(12_000, 34);
}

#[test]
fn shards_partition_the_list_evenly() {
    for (field, n) in [(Gf::binary(), 12), (prime(5), 5), (testing::tower(), 3)] {
        let search = Search::new(&field, n);
        let whole = all(&search);
        for count in [2, 5] {
            let shards = (1..=count).map(|index| all(&search.clone().with_shard(index, count)));
            let shards: Vec<_> = shards.collect();
            let fair = whole.len() / count as usize;
            assert!(shards.iter().all(|shard| shard.is_sorted() && shard.len() > fair * 2 / 3));
            let mut union = shards.concat();
            union.sort();
            assert_eq!(union, whole);
        }
    }
}

#[test]
fn results_and_counts_do_not_depend_on_the_threads() {
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let meter = Meter::new();
        let search = Search::new(&prime(3).metered(&meter), 40).sparsest_first();
        let found: Vec<_> = pool.install(|| search.iter().unwrap().take(40).collect());
        (found, meter.count(Work::Candidates))
    };
    let alone = run(1);
    assert!(alone.1 > 40);
    assert_eq!(run(3), alone);
}

#[test]
fn sparse_binary_polynomials_are_seroussi_s() {
    let table: [&[usize]; 7] = [
        &[64, 4, 3, 1, 0],
        &[128, 7, 2, 1, 0],
        &[233, 74, 0],
        &[283, 12, 7, 5, 0],
        &[409, 87, 0],
        &[571, 10, 5, 2, 0],
        &[1024, 19, 6, 1, 0],
    ];
    for exponents in table {
        let f = sparse(&Gf::binary(), exponents[0]).unwrap();
        assert_eq!(Vec::from_iter(f.terms().rev().map(|term| term.0)), exponents);
    }
}

#[test]
fn large_fields_agree_with_pari() {
    let (fp, fp2) = (prime_below(255, 19), extension(&prime_below(127, 1), &[1, 0]));
    let cases = [
        (&fp, 2, "x^2 + 2"),
        (&fp, 5, "x^5 + x + 3"),
        (&fp, 8, "x^8 + 2"),
        (&fp, 10, "x^10 + x + 32"),
        (&fp2, 2, "x^2 + a + 2"),
        (&fp2, 3, "x^3 + 5"),
        (&fp2, 4, "x^4 + a + 2"),
        (&fp2, 5, "x^5 + x + 11"),
        (&fp2, 10, "x^10 + x + a + 4"),
    ];
    for (field, n, expected) in cases {
        assert_eq!(sparse(field, n).unwrap().to_string(), expected);
        assert_eq!(Search::new(field, n).first().unwrap().to_string(), expected);
    }
}

/// Without a budget, a walk into any long barren family is an error.
fn check_large_fields(degrees: impl Iterator<Item = usize> + Clone) {
    let powers = [(2u32, 31u32), (2, 32), (3, 20), (3, 21), (5, 14), (65_521, 2)];
    let flat = powers.map(|(p, k)| fqx_construct::field(u64::from(p).pow(k)).unwrap());
    let tower = sparse(&flat[5], 2).unwrap().extension_field().unwrap();
    for field in flat.iter().chain([&tower]) {
        for n in degrees.clone() {
            let search = Search::new(field, n).with_budget(Budget::new(0));
            assert!(is_irreducible(&search.first().unwrap()));
            assert!(is_irreducible(&search.clone().sparsest_first().first().unwrap()));
            assert!(is_normal(&search.clone().normal().first().unwrap()));
            if n <= 4 {
                assert_eq!(
                    is_primitive(&search.primitive().first().unwrap(), &Factorizer::new()),
                    Ok(true)
                );
            }
        }
    }
}

#[test]
fn barren_families_of_large_fields_are_passed_over() {
    check_large_fields([2, 4, 6, 9].into_iter());
}

#[test]
#[ignore = "slow"]
fn barren_families_of_large_fields_are_passed_over_in_a_wide_sweep() {
    check_large_fields(1..=28);
}

/// Until the first result the walk drops images under scaling, of which these fields have many.
#[test]
fn the_sparsest_is_that_of_a_walk_without_symmetry() {
    for q in [3u8, 4, 7, 9, 13, 16, 25, 31] {
        let field = fqx_construct::field(q).unwrap();
        for n in 2..=32 {
            let search = Search::new(&field, n).sparsest_first();
            // Shards use no symmetry.
            let firsts = (1..=2).filter_map(|i| search.clone().with_shard(i, 2).first().ok());
            assert_eq!(search.first().ok(), firsts.min_by_key(|f| (f.terms().count(), f.clone())));
        }
    }
}

fn tower(p: u8, moduli: [&str; 2]) -> Gf {
    let extend = |field: Gf, f| Poly::parse(&field, f).unwrap().extension_field().unwrap();
    moduli.into_iter().fold(prime(p.into()), extend)
}

/// Each of these walks first meets a barren run as long as the lower level.
#[test]
fn runs_in_the_levels_of_a_tower_are_passed_over_and_hold_nothing() {
    let first = |search: Search| search.with_budget(Budget::new(0)).first().unwrap();
    let searches = |[binary, quadratic, cubic]: [&str; 3]| {
        let binary = tower(2, [binary, "x^2 + x + 1"]);
        [
            Search::new(&binary, 4),
            Search::new(&tower(3, [quadratic, "x^2 + 1"]), 7),
            Search::new(&tower(3, [cubic, "x^3 + 2x + 1"]), 2).primitive(),
        ]
    };
    for search in searches(["x^31 + x^3 + 1", "x^19 + x^2 + 2", "x^19 + x^2 + 2"]) {
        assert!(is_irreducible(&first(search)));
    }

    // In smaller towers, every constant beneath the result can be tried.
    let [binary, quadratic, cubic] = searches(["x^3 + x + 1", "x^7 + x^2 + 2", "x^7 + x^2 + 2"]);
    let f = first(binary);
    assert_eq!(family(f.field(), 4, &[0, 1]).into_iter().find(is_irreducible), None);
    let mut lines =
        family(f.field(), 4, &[0, 1]).into_iter().map(|g| g + Poly::x(f.field()).square());
    assert_eq!(lines.find(is_irreducible), Some(f));
    for (f, primitive) in [(first(quadratic), false), (first(cubic), true)] {
        let line = f.field().elements().map(|c| &f - f.coefficient(0) + c);
        let has_order = |g: &Poly| !primitive || is_primitive(g, &Factorizer::new()).unwrap();
        assert_eq!(line.filter(is_irreducible).find(has_order).as_ref(), Some(&f));
    }
}

#[test]
fn bad_requests_are_errors() {
    let search = |n| Search::new(&Gf::binary(), n);
    assert_eq!(search(0).first(), Err(Error::ZeroDegree));
    assert!(search(1 << 28).first().unwrap_err().to_string().contains("limit"));
    assert_eq!(search(8).with_terms(3).first(), Err(Error::NoSuchPolynomial));
    for (index, count) in [(0, 2), (3, 2), (0, 0)] {
        assert_eq!(
            search(8).with_shard(index, count).first(),
            Err(Error::NoSuchShard { index, count })
        );
    }
    let unfactored =
        search(1277).primitive().with_factorizer(Factorizer::new().with_budget(Budget::new(1)));
    assert!(matches!(unfactored.first(), Err(Error::Factoring(_))));
}

/// The degrees are beyond the kernels for low ones, and the constants are PARI's.
#[test]
fn trinomials_over_large_primes_agree_with_pari() {
    for (bits, offset, n, constant) in [(20, 3, 211, 86), (31, 1, 163, 80), (61, 1, 101, 121)] {
        let f = sparse(&prime_below(bits, offset), n).unwrap();
        assert_eq!(f.to_string(), format!("x^{n} + x + {constant}"));
    }
}
