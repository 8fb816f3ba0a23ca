//! Powers of x by Graeffe's steps, as in [`dense`](crate::short::dense), unrolled for each degree.

use std::array::from_fn;
use std::hint::select_unpredictable;

use smallvec::SmallVec;

use super::max_degree;
use super::residues::Residues;
use crate::unrolled::unrolled;

/// Replaces `tail` by x^`exponent` modulo xⁿ + `tail`, for n from 2 to [`max_degree`].
pub(super) fn power_of_x<const NARROW: bool>(
    field: Residues<NARROW>,
    tail: &mut [u64],
    exponent: u64,
) {
    macro_rules! by_degree {
        ($($n:literal)*) => {
            match tail.len() {
                $($n if const { $n <= max_degree(NARROW) } => {
                    Levels::<$n, NARROW>(field).power_of_x(tail, exponent)
                })*
                _ => unreachable!("a low degree"),
            }
        };
    }
    by_degree!(2 3 4 5 6 7 8 9 10);
}

/// Monic polynomials of degree `N`, without their leading terms. A sum is at most N·p².
#[derive(Clone, Copy)]
struct Levels<const N: usize, const NARROW: bool>(Residues<NARROW>);

impl<const N: usize, const NARROW: bool> Levels<N, NARROW> {
    #[inline(never)]
    fn power_of_x(self, tail: &mut [u64], exponent: u64) {
        let (f, field): ([u64; N], _) = (from_fn(|i| tail[i]), self.0);
        let mut level = from_fn(|i| if (N - i).is_multiple_of(2) { f[i] } else { field.p - f[i] });
        let mut levels = SmallVec::<[[u64; N]; 64]>::new();
        levels.push(level);
        for _ in 0..exponent.ilog2() {
            level = self.graeffe(&level);
            levels.push(level);
        }
        let mut window: [u64; N] = from_fn(|i| if i == 0 { field.one } else { 0 });
        for (i, level) in levels.iter().enumerate().rev() {
            window = self.widened(&window, level, exponent >> i & 1 == 1);
        }
        for (j, out) in tail[..N].iter_mut().enumerate() {
            *out = field.add(window[j], field.dot(j + 1..N, |i| [window[i], f[N + j - i]]));
        }
    }

    #[inline(always)]
    fn graeffe(self, g: &[u64; N]) -> [u64; N] {
        let (mut next, Residues { p, two, .. }) = ([0; N], self.0);
        unrolled!(j in N => next[j] = self.0.dot(0..j.min(N - j) + 1, #[inline(always)] |i| {
            let signed = if i % 2 == 0 { g[j - i] } else { p - g[j - i] };
            if j + i == N { [signed, two] } else { [signed << u32::from(i > 0), g[j + i]] }
        }));
        next
    }

    /// The coefficients of `window`(x²)·g from xⁿ on, or from the one before.
    #[inline(always)]
    fn widened(self, window: &[u64; N], g: &[u64; N], is_early: bool) -> [u64; N] {
        let at = |i: usize| if i < N { g[i] } else { self.0.one * u64::from(i == N) };
        let mut next = [0; N];
        unrolled!(j in N => next[j] = self.0.dot(j / 2..(N + j) / 2 + 1, #[inline(always)] |i| {
            let place = N + j - 2 * i;
            [window[i], select_unpredictable(is_early, at(place.wrapping_sub(1)), at(place))]
        }));
        next
    }
}
