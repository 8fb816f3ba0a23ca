//! Number theory on `u64`. Every answer is exact.
//!
//! ```
//! use fqx_integer::word;
//!
//! assert_eq!(word::divisors(12), [1, 2, 3, 4, 6, 12]);
//! assert_eq!(word::mobius(30), -1);
//! assert_eq!(word::multiplicative_order(2, 23), Some(11));
//! assert_eq!(word::primes().nth(24), Some(97));
//! ```

mod factor;
mod modular;
mod montgomery;
mod multiplicative;
mod primality;
mod sieve;

pub use factor::factor;
pub use modular::{inverse_mod, jacobi, mul_mod, pow_mod, sqrt_mod};
pub use multiplicative::{divisors, mobius, multiplicative_order, primitive_root, totient};
pub use primality::is_prime;
pub use sieve::{Primes, primes};
