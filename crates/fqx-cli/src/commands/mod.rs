//! The commands. Each has a module with its options, its examples and its `run`.

mod class_poly;
mod completions;
mod convert;
mod factor;
mod minpoly;
mod roots;
mod test;

use crate::failure::{Failure, Status};
use crate::progress;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Test(test::Test),
    Factor(factor::Factor),
    Roots(roots::Roots),
    Minpoly(minpoly::Minpoly),
    ClassPoly(class_poly::ClassPoly),
    Convert(convert::Convert),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        let result = match self {
            Self::Test(command) => command.run(),
            Self::Factor(command) => command.run(),
            Self::Roots(command) => command.run(),
            Self::Minpoly(command) => command.run(),
            Self::ClassPoly(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Completions(command) => command.run(),
        };
        progress::stop();
        result
    }
}
