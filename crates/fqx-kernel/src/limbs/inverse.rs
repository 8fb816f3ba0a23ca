//! Inverses and greatest common divisors by division steps, 62 to each pass over the limbs.
//!
//! The cost is quadratic. The source is Bernstein and Yang, "Fast constant-time gcd computation and
//! modular inversion" (2019); here the loop ends as soon as it can, and skips runs of even steps.

use super::{Modulus, carry};

const STEPS: u32 = 62;

/// The effect of a batch of steps on a pair, times 2^62. No row's magnitudes sum to more than 2^62.
type Transition = [[i64; 2]; 2];

impl Modulus {
    /// 1/a, or `None` if a shares a factor with p.
    pub fn inverse(&self, a: &[u64]) -> Option<Vec<u64>> {
        let (gcd, cofactor) = self.extended_gcd(a);
        (carry::bit_length(&gcd) == 1).then_some(cofactor)
    }

    /// The greatest common divisor of p and a residue, as an integer.
    pub fn gcd(&self, a: &[u64]) -> Vec<u64> {
        self.extended_gcd(a).0
    }

    /// The gcd f of p and the integer a, and d with d·a ≡ f·R².
    fn extended_gcd(&self, a: &[u64]) -> (Vec<u64>, Vec<u64>) {
        // One more limb holds the sign, in two's complement.
        let signed = |limbs: &[u64]| [limbs, &[0]].concat();
        let (p, zero) = (signed(self.limbs()), vec![0; self.width() + 1]);
        let (mut f, mut g) = (p.clone(), signed(a));
        let (mut d, mut e) = (zero.clone(), signed(&self.r_squared));
        let mut delta = 1;
        while !carry::is_zero(&g) {
            let transition = division_steps(&mut delta, f[0], g[0]);
            apply(transition, &mut f, &mut g, &p, 0);
            apply(transition, &mut d, &mut e, &p, self.negated_inverse);
            for cofactor in [&mut d, &mut e] {
                let negative = is_negative(cofactor);
                carry::add_masked(cofactor, &p, carry::mask(negative));
                carry::reduce_once(cofactor, false, &p);
            }
        }
        d.pop();
        if is_negative(&f) {
            carry::sub_from(&mut f, &zero);
            self.neg(&mut d);
        }
        f.pop();
        (f, d)
    }
}

fn is_negative(a: &[u64]) -> bool {
    a[a.len() - 1] >> 63 == 1
}

/// A batch of steps, which depends only on the low words of the odd f and of g.
fn division_steps(delta: &mut i64, mut f: u64, mut g: u64) -> Transition {
    let (mut upper, mut lower) = ([1i64, 0], [0i64, 1]);
    let mut left = STEPS;
    loop {
        let halvings = (g | 1 << left).trailing_zeros();
        g >>= halvings;
        upper = upper.map(|entry| entry << halvings);
        *delta += i64::from(halvings);
        left -= halvings;
        if left == 0 {
            return [upper, lower];
        }
        let swapped = (-*delta, g, f.wrapping_neg(), lower, upper.map(|entry| -entry));
        if *delta > 0 {
            (*delta, f, g, upper, lower) = swapped;
        }
        // No swap is due for 1 − δ steps, so one multiple of f clears as many bits of g.
        // f·(f² − 2) is −1/f modulo 2^6.
        let cleared = (1 - *delta).min(left.into()).min(6);
        let negated_inverse = f.wrapping_mul(f.wrapping_mul(f).wrapping_sub(2));
        let multiple = g.wrapping_mul(negated_inverse) & ((1 << cleared) - 1);
        g = g.wrapping_add(multiple.wrapping_mul(f));
        lower = [0, 1].map(|i| lower[i] + multiple as i64 * upper[i]);
    }
}

/// (x, y) = (transition·(x, y) + multiples of p)/2^62. With `negated_inverse` 0, no p is added.
#[inline(always)]
fn apply(transition: Transition, x: &mut [u64], y: &mut [u64], p: &[u64], negated_inverse: u64) {
    let top = p.len() - 1;
    let combine = |[u, v]: [i64; 2], x: i128, y: i128| i128::from(u) * x + i128::from(v) * y;
    let multiples = transition.map(|row| {
        let low = combine(row, x[0].into(), y[0].into()) as u64;
        u128::from(low.wrapping_mul(negated_inverse) % (1 << STEPS))
    });
    let (mut sums, mut pending) = ([0i128; 2], [0u64; 2]);
    for i in 0..=top {
        let widen = |limb: u64| if i == top { i128::from(limb as i64) } else { i128::from(limb) };
        let (x_limb, y_limb) = (widen(x[i]), widen(y[i]));
        for (row, out) in [&mut *x, &mut *y].into_iter().enumerate() {
            sums[row] += combine(transition[row], x_limb, y_limb)
                + (multiples[row] * u128::from(p[i])) as i128;
            if i > 0 {
                out[i - 1] = pending[row] | (sums[row] as u64) << (64 - STEPS);
            }
            pending[row] = sums[row] as u64 >> STEPS;
            sums[row] >>= 64;
        }
    }
    [x[top], y[top]] = [0, 1].map(|row| pending[row] | (sums[row] as u64) << (64 - STEPS));
}
