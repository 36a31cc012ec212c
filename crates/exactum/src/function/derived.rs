//! Functions that are only formulas in others. An answer holds the formula, not the name.

use super::Formula;

#[derive(Debug)]
pub(crate) struct Derived {
    /// Its argument stands once, so it is right at infinities and tight on intervals.
    pub(crate) formula: Formula,
    /// For finite arguments: every step of it is finite wherever the function is, zero aside.
    pub(crate) finite: Formula,
    pub(crate) at_zero: Option<Formula>,
}

/// Hands `$receiver` the name of each, its constant and its formulas.
macro_rules! each_derived {
    ($receiver:ident) => {
        $receiver! {
            coth COTH "1/tanh(x)" "cosh(x)/sinh(x)" None,
            sech SECH "1/cosh(x)" "1/cosh(x)" None,
            csch CSCH "1/sinh(x)" "1/sinh(x)" None,
            acot ACOT "atan(1/x)" "atan(1/x)" Some("pi/2"),
            asec ASEC "acos(1/x)" "acos(1/x)" None,
            acsc ACSC "asin(1/x)" "asin(1/x)" None,
            acoth ACOTH "atanh(1/x)" "atanh(1/x)" Some("i*pi/2"),
            asech ASECH "acosh(1/x)" "acosh(1/x)" None,
            acsch ACSCH "asinh(1/x)" "asinh(1/x)" None
        }
    };
}
pub(crate) use each_derived;

macro_rules! declare {
    ($($name:ident $constant:ident $formula:literal $finite:literal $at_zero:expr),+) => {
        impl Derived {$(
            pub(crate) const $constant: Derived =
                Derived { formula: $formula, finite: $finite, at_zero: $at_zero };
        )+}
    };
}

each_derived!(declare);
