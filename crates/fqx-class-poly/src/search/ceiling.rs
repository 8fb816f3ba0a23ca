//! An upper bound on the class number of a fundamental discriminant, from a table.
//!
//! A reduced form has a ≤ √(|D|/3). The number of b for one a is multiplicative in a: a power of a
//! split prime gives 2, a ramified prime gives 1, and every other prime power gives 0. The table
//! holds the sum over a for each way that the first few primes can split, with all others taken as
//! split.

use fqx_integer::word;

use crate::Discriminant;

const PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

/// The characters of `PRIMES` depend on D modulo this.
const PERIOD: u64 = 8 * 3 * 5 * 7 * 11 * 13;

#[derive(Clone, Debug)]
pub(super) struct Ceiling {
    /// The largest a counted.
    counted: u64,
    /// Indexed by the values 1 + (D/p), read as base-3 digits.
    sums: Vec<u64>,
    /// That index for |D| = 1, 2, …, up to `PERIOD`.
    patterns: Vec<u16>,
}

impl Ceiling {
    pub(super) fn new() -> Self {
        Self { counted: 0, sums: vec![0; 3usize.pow(PRIMES.len() as u32)], patterns: Vec::new() }
    }

    /// Makes the bound valid for all |D| below `end`.
    pub(super) fn cover(&mut self, end: u64) {
        let sizes = self.patterns.len() as u64 + 1..=end.min(PERIOD);
        self.patterns.extend(sizes.map(|size| Discriminant::of_size(size).map_or(0, pattern)));
        while self.counted < (end / 3).isqrt() {
            self.counted += 1;
            for (sum, count) in self.sums.iter_mut().zip(forms_by_pattern(self.counted)) {
                *sum += count;
            }
        }
    }

    pub(super) fn at(&self, discriminant: Discriminant) -> u64 {
        self.sums[usize::from(self.patterns[((discriminant.size() - 1) % PERIOD) as usize])]
    }
}

fn pattern(discriminant: Discriminant) -> u16 {
    PRIMES.iter().fold(0, |index, &p| 3 * index + (1 + discriminant.character(p)) as u16)
}

/// The most forms with first coefficient `a`, for each pattern.
fn forms_by_pattern(a: u64) -> Vec<u64> {
    let others = word::factor(a).iter().filter(|(p, _)| !PRIMES.contains(p)).count();
    PRIMES.iter().fold(vec![1 << others], |counts, &p| {
        let inert_ramified_split = match (a % p, a % (p * p)) {
            (0, 0) => [0, 0, 2],
            (0, _) => [0, 1, 2],
            _ => [1, 1, 1],
        };
        counts.iter().flat_map(|count| inert_ramified_split.map(|local| count * local)).collect()
    })
}
