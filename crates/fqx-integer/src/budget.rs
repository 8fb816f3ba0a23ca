//! A limit on work that is the same on every machine.

/// The products of two limbs in a unit of budget.
const LIMB_PRODUCTS_PER_UNIT: u64 = 1_000_000;

/// How much work factoring may do before it gives up.
///
/// Work is counted in arithmetic operations, not read from a clock, so one budget gives one outcome
/// everywhere. A unit takes about a millisecond. The default is 15,000 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Budget(u64);

impl Budget {
    /// A budget of so many units.
    pub const fn new(units: u64) -> Self {
        Self(units)
    }

    /// The number of units.
    pub const fn units(self) -> u64 {
        self.0
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self(15_000)
    }
}

/// What is left of a budget does not cover the next step.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Exhausted;

/// What is left of a budget. Each step pays before it starts.
pub(crate) struct Meter {
    limb_products: u128,
}

impl Meter {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { limb_products: u128::from(budget.0) * u128::from(LIMB_PRODUCTS_PER_UNIT) }
    }

    pub(crate) fn unlimited() -> Self {
        Self { limb_products: u128::MAX }
    }

    pub(crate) fn pay(&mut self, limb_products: u128) -> Result<(), Exhausted> {
        self.limb_products = self.limb_products.checked_sub(limb_products).ok_or(Exhausted)?;
        Ok(())
    }

    /// Pays for products modulo a number of so many bits, and the sums that go with them.
    pub(crate) fn pay_products(&mut self, count: u64, bits: u64) -> Result<(), Exhausted> {
        let limbs = u128::from(bits.div_ceil(64));
        self.pay(u128::from(count) * (2 * limbs * limbs + 4 * limbs + 16))
    }
}
