//! The syntax tree. Its leaves are slices of the text.

use num_bigint::BigInt;

use crate::Integers;
use crate::fault::offset_of;
use crate::lexer::{Kind, Lexer};

/// One polynomial as it was written.
#[derive(Debug)]
pub struct Syntax<'a> {
    /// The text of the body, without what surrounds it.
    pub text: &'a str,
    /// What the text says about its field.
    pub claims: Claims<'a>,
    /// The different names in the body, in order of appearance.
    pub names: Vec<Name<'a>>,
    /// The polynomial itself.
    pub body: Body<'a>,
}

impl Syntax<'_> {
    /// How many blanks come just before `piece`, a slice of the text.
    pub fn blanks_before(&self, piece: &str) -> usize {
        let before = &self.text[..offset_of(piece, self.text)];
        before.chars().rev().take_while(|c| c.is_whitespace()).count()
    }
}

/// The pieces of a text that name its field and its variable.
#[derive(Debug, Default)]
pub struct Claims<'a> {
    /// Characteristics, as in `Mod(1, 7)`.
    pub primes: Vec<&'a str>,
    /// Orders of the field itself, as in `GF(7)`; with moduli, of one of its levels.
    pub orders: Vec<&'a str>,
    /// The arguments of GAP's `Z(…)`.
    pub roots: Vec<&'a str>,
    /// The moduli of a tower, the lowest first, perhaps repeated.
    pub moduli: Vec<&'a str>,
    /// Names for the roots of the first moduli. An empty one is the modulus's own variable.
    pub root_names: Vec<&'a str>,
    /// A name declared for the root of the Conway polynomial.
    pub generator: Option<&'a str>,
    /// A name declared for the variable.
    pub variable: Option<&'a str>,
    /// The `x` of `f(x) =`, which does not bind the variable.
    pub argument: Option<&'a str>,
    /// What integers stand for in the system that wrote the text.
    pub integers: Option<Integers>,
}

impl<'a> Claims<'a> {
    /// All that the field depends on, with an empty piece after each kind.
    pub fn pieces(&self) -> impl Iterator<Item = &'a str> {
        let kinds = [&self.primes, &self.orders, &self.roots, &self.moduli, &self.root_names];
        kinds.into_iter().flat_map(|pieces| pieces.iter().copied().chain([""]))
    }
}

/// A name as it is spelled, at its first place.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// The spelling.
    pub text: &'a str,
    /// Whether it has an exponent anywhere.
    pub is_raised: bool,
    /// Whether a bracket touches it anywhere, as in a call.
    pub is_called: bool,
}

/// The ways to give a polynomial.
#[derive(Debug)]
pub enum Body<'a> {
    /// An expression.
    Expression(Vec<Factor<'a>>),
    /// The coefficients, the constant one first.
    List(Vec<Entry<'a>>),
    /// The coefficients over GF(2), 64 to a word.
    Bits(Vec<u64>),
    /// A list of factors, which stands for their product.
    Factors(Vec<Power<'a>>),
}

/// One entry in a list of factors.
#[derive(Debug)]
pub struct Power<'a> {
    /// The text of the base.
    pub text: &'a str,
    /// The base, which is no list of factors.
    pub base: Body<'a>,
    /// `None` is 1, where the base may be the unit.
    pub multiplicity: Option<usize>,
}

/// One factor of an expression, which is a row of them: `3x^2 - 1` is `3`, `x^2` beside it, minus `1`.
#[derive(Debug)]
pub struct Factor<'a> {
    /// How it joins those before it.
    pub link: Link,
    /// What it is, without the exponent.
    pub atom: Atom<'a>,
    /// The text of the atom; of a group, its first token.
    pub text: &'a str,
    /// 1, if none is written.
    pub exponent: Exponent,
}

/// The terms of an expression.
pub fn terms<'e, 'a>(factors: &'e [Factor<'a>]) -> impl Iterator<Item = &'e [Factor<'a>]> {
    factors.chunk_by(|_, next| !matches!(next.link, Link::Plus | Link::Minus))
}

/// How a factor joins those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// It begins a term.
    Plus,
    /// It begins a term with an odd number of minus signs.
    Minus,
    /// `*`.
    Times,
    /// `/`.
    Over,
    /// A product with no sign.
    Beside,
}

/// What an exponent applies to.
#[derive(Debug)]
pub enum Atom<'a> {
    /// An integer literal.
    Integer,
    /// An integer literal inside `Mod(…)`, which is therefore a residue.
    Residue,
    /// The name with this index in [`Syntax::names`].
    Name(usize),
    /// GAP's `Z(q)`, with the index of q in [`Claims::roots`].
    Root(usize),
    /// Brackets, or a fraction.
    Group(Box<[Factor<'a>]>),
}

/// The value of an exponent.
#[derive(Debug, PartialEq, Eq)]
pub enum Exponent {
    /// Nearly all are.
    Small(usize),
    /// Negative, or beyond a word.
    Large(Box<BigInt>),
}

impl Exponent {
    /// The same as a big integer.
    pub fn value(&self) -> BigInt {
        match self {
            Self::Small(n) => (*n).into(),
            Self::Large(n) => (**n).clone(),
        }
    }
}

impl From<BigInt> for Exponent {
    fn from(n: BigInt) -> Self {
        usize::try_from(&n).map_or_else(|_| Self::Large(Box::new(n)), Self::Small)
    }
}

/// One coefficient in a list.
#[derive(Debug)]
pub enum Entry<'a> {
    /// An element number, and whether it has a minus sign.
    Number(&'a str, bool),
    /// The hexadecimal digits of an element number, the lowest first.
    NtlHex(&'a str),
    /// An integer as in an expression, and whether it has a minus sign.
    Integer(&'a str, bool),
    /// Decimal coordinates over the prime field, the constant one first, with their separators.
    Coordinates(&'a str),
    /// An expression.
    Expression(Box<[Factor<'a>]>),
}

/// The literals in the text of an [`Entry::Coordinates`].
pub fn coordinates(text: &str) -> impl Iterator<Item = &str> {
    let mut lexer = Lexer::new(text);
    std::iter::from_fn(move || lexer.take(Kind::Decimal).inspect(|_| _ = lexer.eat(b',')))
}
