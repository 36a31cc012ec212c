//! Expressions in real symbols, conditions on them, assumptions and cases.
//!
//! # Expressions
//! An [`Expr`] is a quotient of two polynomials, with `Number` coefficients, in [`Kernel`]s: symbols,
//! calls and powers. `sqrt(u)` is the power `u^(1/2)`; `cot`, `sec` and `csc` become quotients. A
//! term has at most one `exp`, one power of each base, and neither to a power. Radicals and `exp`
//! are moved from a denominator's common factor to the numerator. `==` and `Ord` compare forms.
//!
//! An `Expr` has a value on its [`domain`](Expr::domain), which is read off its form. Each operation
//! is right wherever its operands and the operation itself have values, but the result may have a
//! larger domain: `x/x` is `1`. The functions of [`guarded`] also give the condition that was lost.
//!
//! | to | use |
//! | --- | --- |
//! | build | `From<i64, Rational, Number, Symbol, Kernel>`, `+ - *`, `/` and `powi` (fallible), `Sum`, `Product`, [`pow`](Expr::pow), [`call`](Expr::call), [`apply`](Expr::apply), `from_coefficients` |
//! | take apart | `as_constant`, `as_symbol`, `as_kernel`, `numerator`, `denominator`, `terms`, `summands`, `kernels`, `all_kernels`, `symbols`, `depends_on`, `coefficients_in`, `factors`, [`Kernel::kind`] |
//! | rebuild | `replace_kernels` (one level), `transform` (all levels), `substitute`, `refined` (under assumptions), `expanded`, `tidied` (for printing), `derivative` |
//! | test formally | `is_zero` (by form), `is_identically_zero` (by exponentials, so trigonometric identities too), `is_plainly_real` |
//!
//! # Conditions
//! A [`Condition`] is a Boolean [`Formula`](crate::logic::Formula) of [`Predicate`]s, made by
//! `Condition::sign`, `compare`, `integer` and `congruence` and joined by `and`, `or`, `all`, `any`
//! and `!`. It is true or false at every point: a value that is undefined or not real has the sign
//! [`Signs::OTHER`]. `line` solves a polynomial condition in one symbol.
//!
//! # Questions
//! A [`Context`] holds assumptions. `signs`, `proves`, `is_real` and `is_integer` say what is proved
//! of an expression wherever it has a value. `decide` says whether a condition always holds, never
//! holds, or neither is proved; `is_possible` and `witness` search harder; `shortened`
//! rewrites a condition for printing; `with` adds an assumption.
//!
//! A question goes from cheap to dear: ranges (`bounds`), a few points (`sample`), then an exact
//! rewriting in real terms (`lower`, `inversion`) and a polynomial system with a variable for each
//! kernel (`relaxation`, `lemmas`), which [`crate::logic`] solves. `search` has the order.
//!
//! An algorithm with parameters runs inside [`Context::explore`]. It asks its [`Branch`] `holds`,
//! `is_zero` or `sign` and gets a plain answer; where the answer depends on the symbols, it is run
//! again for each other answer. The result is a [`Cases`]: arms that exclude each other, each with a
//! value that counts only where it is defined. `Branch::context` knows the answers so far, and
//! `refined` under it puts in the values that they force, such as `a = 0`.

mod condition;
mod decide;
mod expr;
mod polynomial;
mod print;
mod rewrite;

pub(crate) use condition::Condition;
pub(crate) use condition::cases::{Arm, Cases};
pub(crate) use condition::predicate::Predicate;
pub(crate) use decide::branch::{Branch, MOST_ARMS, too_many_arms};
pub(crate) use decide::context::{Context, Effort};
pub(crate) use decide::quantifier::{Quantifier, common_zeros};
pub(crate) use decide::too_hard;
pub(crate) use expr::kernel::{Kernel, Kind, Operation};
pub(crate) use expr::period::{Cycle, common_measure};
pub(crate) use expr::rebuild::Bindings;
pub(crate) use expr::symbol::{Name, Symbol};
pub(crate) use expr::{Expr, guarded};

pub(crate) use crate::logic::Signs;
