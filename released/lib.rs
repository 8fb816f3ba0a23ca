//! What each release promised, as code that must go on compiling and passing. See `README.md`.

#![cfg(test)]
#![deny(ambiguous_glob_imports)]

/// `[path] = [path]: names;` says that both modules have these names, for the same items.
macro_rules! same_items {
    ($([$($left:tt)*] = [$($right:tt)*]: $($name:ident),*;)*) => {$(
        const _: () = {
            mod left { pub use $($left)*::{$($name),*}; }
            mod right { pub use $($right)*::{$($name),*}; }
            // A name that two globs bring is ambiguous unless it is one item.
            mod both { pub use {$($left)*::*, $($right)*::*}; }
            use both::{$($name as _),*};
        };
    )*};
}

/// `function => fn[generics](arguments) -> result;` says that it can be called in that way.
macro_rules! signatures {
    ($($function:expr => $($keyword:ident)+ $([$($generics:tt)*])? ($($name:ident: $type:ty),*)
        $(-> $result:ty)? $(where [$($bounds:tt)*])?;)*) => {$(
        const _: () = {
            $($keyword)+ check<$($($generics)*)?>($($name: $type),*) $(-> $result)?
            where $($($bounds)*)? {
                $function($($name),*)
            }
        };
    )*};
}

/// `[generics] type => [traits];` says that the type has these traits.
macro_rules! implementations {
    ($([$($generics:tt)*] $type:ty => [$($traits:tt)*] $(where [$($bounds:tt)*])?;)*) => {$(
        const _: () = {
            fn check<$($generics)*>(value: $type) -> impl $($traits)* where $($($bounds)*)? {
                value
            }
        };
    )*};
}

/// `type => names;` says that the enum has these variants, without fields.
macro_rules! variants {
    ($($type:ty => $($name:ident),*;)*) => {$(
        const _: &[$type] = &[$(<$type>::$name),*];
    )*};
}

// A record keeps its layout, and may use what has been deprecated since.
#[rustfmt::skip]
#[allow(unused, deprecated, clippy::all)]
mod v0_1;
#[rustfmt::skip]
#[allow(unused, deprecated, clippy::all)]
mod v0_1_1;
