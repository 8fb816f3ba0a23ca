//! The traits of every new type, and the new variants, fields and constants.

use super::names::*;

implementations! {
    [] construct::compare::Distribution => [Send + Sync + Clone + From<construct::compare::Input> + Debug];
    [] construct::Primitivity => [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash];
    [F: FiniteBaseField] construct::Over<F> => [Send + Sync];
    [F: Clone + FiniteBaseField] construct::Over<F> => [Clone];
    [F: Debug + FiniteBaseField] construct::Over<F> => [Debug];
    [] construct::Listing => [Send + Sync + Debug];
    [] construct::ListingError => [Send + Sync + Debug + std::error::Error + Display + From<construct::Error>];
    [] factor::Factoring => [Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + From<factor::Method> + Display];
    [T: Clone] integer::Conditional<T> => [Clone];
    [T: Debug] integer::Conditional<T> => [Debug];
    [T: PartialEq] integer::Conditional<T> => [PartialEq];
    [T: Eq] integer::Conditional<T> => [Eq];
    [T: Hash] integer::Conditional<T> => [Hash];
    [] Control => [Send + Sync + Clone + Default + Debug];
    [] Progress => [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash];
    [] Stopped => [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display + std::error::Error];
    [] irreducibility::WithFrobenius => [Send + Sync + Clone + Debug + PartialEq + Eq + Hash];
    [F: FiniteBaseField] irreducibility::WithFrobenius => [irreducibility::Test<F>];
    [F: Clone] Accelerated<F> => [Clone];
    [F: Field] Accelerated<F> => [Field<Elem = F::Elem>];
    [F: FiniteField] Accelerated<F> => [FiniteField];
    [F: PartialEq] Accelerated<F> => [PartialEq];
    [F: Eq] Accelerated<F> => [Eq];
    [F: Hash] Accelerated<F> => [Hash];
    [F: Debug] Accelerated<F> => [Debug];
    [W: Clone, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [Clone];
    [W: Copy, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [Copy];
    [W: Default, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [Default];
    [W: PartialEq, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [PartialEq];
    [W: Eq, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [Eq];
    [W: Hash, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [Hash];
    ['a, W: BitWord, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [From<W> + Add<Output = F2n<W, N, TAIL>> + Sub<Output = F2n<W, N, TAIL>> + Mul<Output = F2n<W, N, TAIL>> + Neg<Output = F2n<W, N, TAIL>> + Div<Output = F2n<W, N, TAIL>> + Ord + PartialOrd + Debug + Add<&'a F2n<W, N, TAIL>, Output = F2n<W, N, TAIL>> + Sub<&'a F2n<W, N, TAIL>, Output = F2n<W, N, TAIL>> + Mul<&'a F2n<W, N, TAIL>, Output = F2n<W, N, TAIL>> + Div<&'a F2n<W, N, TAIL>, Output = F2n<W, N, TAIL>> + Display];
    ['a, T: Borrow<F2n<W, N, TAIL>>, W: BitWord, const N: u32, const TAIL: u128] &'a F2n<W, N, TAIL> => [Add<T, Output = F2n<W, N, TAIL>> + Sub<T, Output = F2n<W, N, TAIL>> + Mul<T, Output = F2n<W, N, TAIL>> + Div<T, Output = F2n<W, N, TAIL>>];
    [T: Borrow<F2n<W, N, TAIL>>, W: BitWord, const N: u32, const TAIL: u128] F2n<W, N, TAIL> => [AddAssign<T> + SubAssign<T> + MulAssign<T> + DivAssign<T> + std::iter::Sum<T> + std::iter::Product<T>];
    ['a, const P: u64] Fp<P> => [Send + Sync + Clone + Copy + Default + PartialEq + Eq + Hash + Add<Output = Fp<P>> + Sub<Output = Fp<P>> + Mul<Output = Fp<P>> + Neg<Output = Fp<P>> + Div<Output = Fp<P>> + Ord + PartialOrd + Debug + Add<&'a Fp<P>, Output = Fp<P>> + Sub<&'a Fp<P>, Output = Fp<P>> + Mul<&'a Fp<P>, Output = Fp<P>> + Div<&'a Fp<P>, Output = Fp<P>> + Display];
    ['a, T: Borrow<Fp<P>>, const P: u64] &'a Fp<P> => [Add<T, Output = Fp<P>> + Sub<T, Output = Fp<P>> + Mul<T, Output = Fp<P>> + Div<T, Output = Fp<P>>];
    [T: Borrow<Fp<P>>, const P: u64] Fp<P> => [AddAssign<T> + SubAssign<T> + MulAssign<T> + DivAssign<T> + std::iter::Sum<T> + std::iter::Product<T>];
    [] Limits => [Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Default];
    [] Units => [Send + Sync + Clone + Debug];
    [] UnitsError => [Send + Sync + Clone + Debug + PartialEq + Eq + Display + std::error::Error + From<FieldError> + From<Stopped> + From<integer::Error>];
    [] FrobeniusEngine => [Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Display];
    [F: BaseField] Points<F> => [Send + Sync];
    [F: BaseField] Points<F> => [Debug];
    [const P: u64] Typed<Fp<P>> => [FiniteBaseField<Elem = Fp<P>> + Eq + Hash];
    [W: BitWord, const N: u32, const TAIL: u128] Typed<F2n<W, N, TAIL>> => [FiniteBaseField<Elem = F2n<W, N, TAIL>> + Eq + Hash];
    [F: FiniteField] Accelerated<F> => [FiniteBaseField];
}

variants! {
    construct::compare::Input => ManyFactors;
    construct::Technique => CountedIsogenies;
    construct::Primitivity => Reducible, Imprimitive, Primitive;
    construct::ListingError => SameFile;
    Stopped => Deadline, Cancelled;
    text::Cause => NoInverse;
    text::Format => Binary, Octal, Decimal, Taps, CrcNormal, CrcReversed, CrcKoopman, NtlHex;
    text::Notation => Binary, Octal, Decimal, Taps, NtlHex;
    UnitsError => Zero, NoLogarithm;
    Work => Projections, Products, WordProducts, Multiplications;
    PolyError => NotInvertible;
    FrobeniusEngine => Auto, Powering, Composition, Matrix;
}

const _: fn(class_poly::Error) -> (class_poly::Discriminant, u64, u64) = |a| { let class_poly::Error::OverBudget { discriminant, units, limit, .. } = a else { panic!() }; (discriminant, units, limit) };
const _: &[construct::compare::Input] = construct::compare::Input::FOR_TESTS;
const _: fn(String, String) -> construct::Error = |name, reason| construct::Error::Distribution { name, reason };
const _: Duration = construct::Listing::INTERVAL;
const _: fn(construct::ListingError) -> (String, String) = |a| { let construct::ListingError::OtherRequest { stored, asked, .. } = a else { panic!() }; (stored, asked) };
const _: fn(text::Format, &'static str) -> text::Cause = |format, what| text::Cause::Unwritable { format, what };
const _: fn(usize) -> FieldError = |index| FieldError::NoInverse { index };
const _: fn(&'static str, u64, u64) -> FieldError = |what, found, limit| FieldError::AboveLimit { what, found, limit };
const _: fn(String, String) -> FieldError = |field, law| FieldError::BrokenContract { field, law };
const _: () = { fn check<W: BitWord, const N: u32, const TAIL: u128>() -> F2n<W, N, TAIL> { <F2n<W, N, TAIL>>::ZERO } };
const _: () = { fn check<W: BitWord, const N: u32, const TAIL: u128>() -> F2n<W, N, TAIL> { <F2n<W, N, TAIL>>::ONE } };
const _: () = { fn check<const P: u64>() -> Fp<P> { <Fp<P>>::ZERO } };
const _: () = { fn check<const P: u64>() -> Fp<P> { <Fp<P>>::ONE } };
const _: fn(UnitsError) -> u64 = |a| { let UnitsError::LogarithmBudget { prime_bits, .. } = a else { panic!() }; prime_bits };
const _: &[Work] = Work::ALL;
const _: fn(usize) -> PolyError = |index| PolyError::RepeatedPoint { index };
const _: fn(usize, usize) -> PolyError = |points, values| PolyError::ValueCount { points, values };
const _: fn(usize, usize) -> PolyError = |len, size| PolyError::PartialCoefficient { len, size };
const _: fn(String, String) -> PolyError = |expected, found| PolyError::MixedFields { expected, found };
const _: &[FrobeniusEngine] = FrobeniusEngine::ALL;
