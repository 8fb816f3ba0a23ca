//! The commands. Each has a module with its options, its examples and its `run`.

mod class_poly;
mod compare;
mod completions;
mod convert;
mod count;
mod factor;
mod find;
mod list;
mod minpoly;
mod order;
mod roots;
mod test;

use crate::failure::{Failure, Status};
use crate::progress;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Find(find::Find),
    Test(test::Test),
    Factor(factor::Factor),
    Roots(roots::Roots),
    Order(order::Order),
    Minpoly(minpoly::Minpoly),
    Count(count::Count),
    List(list::List),
    ClassPoly(class_poly::ClassPoly),
    Convert(convert::Convert),
    Compare(compare::Compare),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        let result = match self {
            Self::Find(command) => command.run(),
            Self::Test(command) => command.run(),
            Self::Factor(command) => command.run(),
            Self::Roots(command) => command.run(),
            Self::Order(command) => command.run(),
            Self::Minpoly(command) => command.run(),
            Self::Count(command) => command.run(),
            Self::List(command) => command.run(),
            Self::ClassPoly(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Completions(command) => command.run(),
        };
        progress::stop();
        result
    }
}
