//! The steps of a plan: how each prime power is chosen for, and made.

use std::fmt;

use fqx_field::{FiniteField, Gf};
use fqx_poly::Poly;

use super::cost::Costs;
use super::inflation::Inflation;
use super::{artin_schreier, dickson, isogenies, periods};
use crate::construct::check_work_space;
use crate::cost::Scale;
use crate::generator::Generator;
use crate::residues::embedding_degree;
use crate::{Error, shoup, trial};

/// How a [`Step`] makes its share of the degree. Below, n = r^e is that share, with r prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Technique {
    /// xⁿ − c, where every prime of n divides q − 1. Here n need not be a prime power.
    Binomial,
    /// A Dickson polynomial minus a constant, where r divides q + 1.
    Dickson,
    /// A tower of Artin–Schreier extensions, where r is the characteristic.
    ArtinSchreier,
    /// The minimal polynomial of a Gauss period.
    #[non_exhaustive]
    GaussPeriod {
        /// The prime kn + 1 whose roots of unity are summed.
        conductor: u64,
    },
    /// A fibre of a chain of r-isogenies between elliptic curves.
    Isogenies,
    /// Shoup's tower over the field of r-th roots of unity, or of fourth roots for r = 2.
    Shoup,
    /// Trial and error, with a test that sieves out small factors first.
    Search,
    /// f(x^d), where f has the degree of all earlier steps together and d is this step's.
    Inflation,
    /// As [`Self::Isogenies`], from a curve whose points are counted, which suits a large r.
    CountedIsogenies,
}

impl fmt::Display for Technique {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Binomial => "binomial",
            Self::Dickson => "Dickson polynomial",
            Self::ArtinSchreier => "Artin-Schreier tower",
            Self::GaussPeriod { conductor } => {
                return write!(f, "Gauss period of conductor {conductor}");
            }
            Self::Isogenies => "chain of isogenies",
            Self::CountedIsogenies => "isogenies from a curve of known order",
            Self::Shoup => "Shoup's tower",
            Self::Search => "sieved search",
            Self::Inflation => "inflation",
        })
    }
}

/// One factor of the degree in a [`Plan`](crate::Plan).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(super) field: Gf,
    pub(super) degree: usize,
    pub(super) technique: Technique,
}

impl Step {
    /// The factor that this step contributes to the degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// How it does so.
    pub fn technique(&self) -> Technique {
        self.technique
    }

    /// The field that it works over: that of the plan, or its prime field.
    pub fn field(&self) -> &Gf {
        &self.field
    }

    /// Every way to make degree r^e over `field` itself, each with its cost.
    pub(super) fn options(field: &Gf, scale: Scale, r: u64, e: u32) -> Vec<(f64, Self)> {
        let (n, costs) = (r.pow(e), Costs::new(field, scale));
        let mut options = vec![(costs.search(n), Technique::Search)];
        match embedding_degree(field, r) {
            None => options.push((costs.tower(n), Technique::ArtinSchreier)),
            _ if Inflation::new(field, 1, n as usize).is_some() => {
                options.push((costs.powering(), Technique::Binomial))
            }
            _ if r == 2 => options.push((costs.powering(), Technique::Shoup)),
            Some(2) => options.push((costs.dickson(n), Technique::Dickson)),
            Some(m) => {
                options.push((costs.shoup(r, m as u64, n), Technique::Shoup));
                if let Some(orders) = isogenies::Orders::new(field, r) {
                    // A twist serves the division polynomial as well.
                    let attempts = orders.attempts() / 2.0;
                    options.push((costs.isogenies(r, n, attempts), Technique::Isogenies));
                    let counted = orders.sums().map(|sums| costs.counted_isogenies(r, n, sums));
                    options.extend(counted.map(|cost| (cost, Technique::CountedIsogenies)));
                }
                if field.degree() == 1 {
                    let conductor = periods::conductor(field, r, n as usize);
                    let cost = periods::cost(field, &costs, n as usize, conductor);
                    options.push((cost, Technique::GaussPeriod { conductor }));
                }
            }
        }
        let step = |technique| Self { field: field.clone(), degree: n as usize, technique };
        options.into_iter().map(|(cost, technique)| (cost, step(technique))).collect()
    }

    /// The least prime of the degree.
    fn prime(&self) -> u64 {
        fqx_integer::word::factor(self.degree as u64).first().map_or(1, |&(r, _)| r)
    }

    /// Refuses a step that works in a ring above the limits.
    pub(super) fn check_work_space(&self) -> Result<(), Error> {
        let (r, n) = (self.prime(), self.degree as u64);
        let degree = match self.technique {
            Technique::GaussPeriod { conductor } if conductor > 2 * n + 1 => conductor,
            Technique::Isogenies => r * r / 2,
            Technique::Shoup => n * embedding_degree(&self.field, r).unwrap_or(1) as u64,
            _ => n,
        };
        check_work_space(&self.field, degree)
    }

    /// An irreducible whose degree is this step's times that of `earlier`, which is not x.
    pub(super) fn extend(&self, earlier: Option<Poly>, rng: &mut Generator) -> Result<Poly, Error> {
        let (field, r, n) = (&self.field, self.prime(), self.degree);
        let earlier = earlier.map(|f| lifted(f, field)).transpose()?;
        let part = match self.technique {
            Technique::Binomial | Technique::Inflation => {
                let f = earlier.unwrap_or_else(|| Poly::x(field) - 1);
                // A binomial's primes divide q − 1, so it inflates any coprime degree.
                let inflation = Inflation::new(field, f.degree().unwrap_or(0), n);
                return inflation.expect("planned").apply(&f, rng);
            }
            Technique::Dickson => dickson::irreducible(field, r, n, rng)?,
            Technique::ArtinSchreier => artin_schreier::irreducible(field, r as usize, n, rng)?,
            Technique::GaussPeriod { conductor } => periods::irreducible(field, n, conductor)?,
            Technique::Isogenies => isogenies::by_division(field, r, n, rng)?,
            Technique::CountedIsogenies => isogenies::by_counting(field, r, n, rng)?,
            Technique::Shoup if r == 2 => shoup::power_of_two(field, n, rng)?,
            Technique::Shoup => shoup::Trace::new(field, r, n, rng)?.by_projection()?,
            Technique::Search => trial::quickest(field, n, rng)?,
        };
        Ok(match earlier {
            Some(f) => f.composed_product(&part)?,
            None => part,
        })
    }
}

/// `f` over `field`, which is its own or lies above it.
pub(super) fn lifted(f: Poly, field: &Gf) -> Result<Poly, Error> {
    Ok(if f.field() == field { Poly::from_seq(field, f.into_seq()) } else { f.lift(field)? })
}

#[cfg(test)]
mod tests {
    use fqx_field::testing::{dense_extension, fields, prime, prime_below, tiny_fields, tower};
    use fqx_irreducibility::is_irreducible;

    use super::*;
    use crate::generator::fixed;

    /// A plan would pick only the cheapest.
    #[test]
    fn every_option_gives_an_irreducible() {
        let larger = fields().into_iter().filter(|field| field.order().bits() < 70);
        for field in tiny_fields().into_iter().chain([prime(7), prime(11), prime(37)]).chain(larger)
        {
            for (r, e) in [(2, 1), (2, 4), (3, 1), (3, 3), (5, 2), (7, 1), (7, 2), (13, 1), (19, 1)]
            {
                let options = Step::options(&field, Scale::new(&field, 1), r, e)
                    .into_iter()
                    .map(|(_, step)| step);
                let is_quick = |step: &Step| match step.technique {
                    Technique::Search => step.degree < 8,
                    Technique::CountedIsogenies => field.order().bits() < 40,
                    _ => true,
                };
                for step in options.filter(is_quick) {
                    let f = step.extend(None, &mut fixed()).unwrap();
                    assert!(
                        f.is_monic() && f.degree() == Some(step.degree) && is_irreducible(&f),
                        "{step:?}"
                    );
                }
            }
        }
    }

    /// Hasse's range holds many multiples of r, a few, or one, on each representation of a field.
    #[test]
    fn counted_isogenies_give_irreducibles() {
        let (two, three) = (prime(2), prime(3));
        let requests = [
            (prime(37), 29, 1),
            (prime(101), 11, 2),
            (prime(1009), 1013, 1),
            (prime(65_521), 31, 2),
            (prime(65_521), 3001, 1),
            (prime_below(31, 1), 8209, 1),
            (prime_below(64, 59), 101, 1),
            (prime_below(65, 49), 11, 1),
            (dense_extension(&two, 11), 211, 1),
            (dense_extension(&two, 31), 5, 3),
            (dense_extension(&two, 31), 307, 1),
            (dense_extension(&three, 7), 101, 1),
            (dense_extension(&three, 13), 53, 1),
            (dense_extension(&prime(65_521), 2), 211, 1),
            (dense_extension(&tower(), 3), 67, 1),
        ];
        for (field, r, e) in requests {
            let mut options = Step::options(&field, Scale::new(&field, 1), r, e).into_iter();
            let option = options.find(|(_, step)| step.technique == Technique::CountedIsogenies);
            let (_, step) = option.unwrap_or_else(|| panic!("{field}, {r}"));
            let f = step.extend(None, &mut fixed()).unwrap();
            assert!(
                f.is_monic() && f.degree() == Some(step.degree) && is_irreducible(&f),
                "{step:?}"
            );
        }
    }
}
