//! Loops that must be unrolled for their arrays to stay in registers, where the compiler would not.

/// Repeats `$body` for each `$i` below the constant `$n`, which is at most 21.
macro_rules! unrolled {
    ($i:ident in $n:expr => $body:expr) => {
        unrolled!($i in $n => $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20)
    };
    ($i:ident in $n:expr => $body:expr, $($value:literal)*) => {{
        const { assert!($n <= 21) };
        $(if const { $value < $n } {
            let $i: usize = $value;
            $body
        })*
    }};
}

pub(crate) use unrolled;
