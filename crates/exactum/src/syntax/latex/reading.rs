//! The places at which a text can be read in two ways.

use crate::syntax::Name;

/// Each names the reading that is not taken at first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// `1/2x` is `1/(2x)`, and `\sin x/2` is `sin(x/2)`.
    TightSlash,
    /// `\sin x (1 + x)` has only `x` under the sine.
    ShortArgument,
    /// `2\frac54` is a product.
    FractionAsFactor,
    /// `\sqrt12` is the root of 12.
    LongRadicand,
    /// `f(x + 1)` is a call.
    Calls,
    /// `100,200` is a list.
    SplitCommas,
    /// `(100,200)` is one number.
    JoinCommas,
    /// `2e-1` is 0.2.
    Scientific,
    /// `(\pm 1, \pm 2)` is two points, not four.
    LinkedSigns,
    /// `C_5^2` is 10.
    Combinations,
    /// `15\%` is 15.
    PercentAsUnit,
    /// `30^\circ` is 30.
    DegreesAsUnit,
    /// `0,5` is a half.
    DecimalComma,
    /// `5\text{ cm}` is a product of symbols.
    UnitAsSymbols,
    /// `(-8)^{1/3}` is -2.
    RealPower,
}

impl Choice {
    /// For a choice in which neither reading is the usual one, the message that refuses the text.
    pub(crate) fn refusal(self) -> Option<&'static str> {
        Some(match self {
            Choice::TightSlash => {
                r"it is not clear how far `/` reaches, as `1/2x` may be `(1/2)x` or `1/(2x)`; write `\frac` or brackets"
            }
            Choice::ShortArgument => {
                "it is not clear where the argument of a function ends; put it in brackets"
            }
            Choice::FractionAsFactor => {
                r"a whole number before an improper fraction may be added or multiplied; write `+` or `\cdot`"
            }
            Choice::LongRadicand => "it is not clear which digits are under the root; add braces",
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choices(u16);

impl Choices {
    pub(crate) fn with(self, choice: Choice) -> Choices {
        Choices(self.0 | 1 << choice as u16)
    }

    pub(crate) fn has(self, choice: Choice) -> bool {
        self.with(choice) == self
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// An answer may have words and units, and may call only mathematical functions.
    pub(crate) is_answer: bool,
    pub(crate) choices: Choices,
}

/// What the parser has noticed on its way.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub(crate) met: Choices,
    /// The letters that were taken for functions.
    pub(crate) functions: Vec<Name>,
    /// Whether `f`, `g` or `h` stands with no bracket after it, and so is a symbol.
    pub(crate) has_bare_function_letter: bool,
    /// Whether a decimal after `\approx` was set aside for the exact value before it.
    pub(crate) has_approximation: bool,
}
