//! The public functions, with the types that a caller may have relied on. The compiler checks them.
#![allow(clippy::type_complexity)]

use std::cmp::Ordering;
use std::collections::BTreeMap;

use exactum::*;

const _: (usize, fn(&str) -> isize) = (MAX_INPUT_BYTES, bracket_balance);

const _: () = {
    type T = Number;
    is_shared::<T>();
    let _: [fn(&T) -> Result<T>; 35] = [
        T::conj,
        T::re,
        T::im,
        T::abs,
        T::arg,
        T::sgn,
        T::floor,
        T::ceil,
        T::trunc,
        T::round,
        T::recip,
        T::sqrt,
        T::cbrt,
        T::gamma,
        T::erf,
        T::erfi,
        T::erfc,
        T::zeta,
        T::asin,
        T::acos,
        T::atan,
        T::asinh,
        T::acosh,
        T::atanh,
        T::sin,
        T::cos,
        T::tan,
        T::cot,
        T::sec,
        T::csc,
        T::sinh,
        T::cosh,
        T::tanh,
        T::exp,
        T::log,
    ];
    let _: [fn(&T, &T) -> Result<T>; 4] = [T::real_root, T::pow, T::bessel_j, T::atan2];
    let _: [fn(&T) -> Truth; 5] =
        [T::is_integer, T::is_algebraic, T::is_rational, T::is_zero, T::is_real];
    let _: [fn() -> T; 6] = [T::zero, T::one, T::i, T::pi, T::e, T::euler_gamma];
    let _: fn(&T, &T) -> Truth = T::equals;
    let _: fn(&T, &T) -> bool = T::identical;
    let _: fn(&T) -> Result<Ordering> = T::sign;
    let _: fn(&T, &T) -> Result<Ordering> = T::compare;
    let _: fn(&mut T, &T, &T) = T::add_product;
    let _: fn(&T, i64) -> Result<T> = T::powi;
    let _: fn(&T, Basis) -> Result<T> = T::rewrite;
    let _: fn(&T) -> Vec<T> = T::generators;
    let _: fn(&T, usize) -> Result<Decimal> = T::approx;
    let _: fn(&T, usize) -> Result<(String, String)> = T::approx_parts;
    let _: fn(&T, Rounding) -> Result<f64> = T::to_f64;
    let _: fn(i64, i64) -> Result<T> = T::fraction;
    let _: fn(f64) -> Result<T> = T::from_f64;
    let _: fn(&T) -> T = T::simplify;
};

const _: () = {
    type T = Algebraic;
    is_shared::<T>();
    let _: fn(&T) -> Polynomial = T::minimal_polynomial;
    let _: fn(&T) -> usize = T::degree;
    let _: fn(&T) -> bool = T::is_zero;
    let _: fn(&T) -> bool = T::is_real;
    let _: fn(&T) -> T = T::conj;
    let _: fn(&T) -> Result<T> = T::recip;
    let _: fn(&T) -> Result<T> = T::sqrt;
    let _: fn(&T, u32) -> Result<T> = T::nth_root;
    let _: fn(&T, i64) -> Result<T> = T::powi;
    let _: fn(&T) -> Result<Number> = T::to_number;
};

const _: () = {
    type T = Matrix;
    is_shared::<T>();
    let _: fn(usize) -> Result<T> = T::identity;
    let _: fn(&T) -> usize = T::rows;
    let _: fn(&T) -> usize = T::columns;
    let _: fn(&T, usize, usize) -> Option<&Number> = T::get;
    let _: fn(&T, &T) -> Truth = T::equals;
    let _: fn(&T, &Number) -> T = T::scaled;
    let _: fn(&T) -> T = T::transpose;
    let _: fn(&T) -> Result<Number> = T::trace;
    let _: fn(&T) -> Result<Number> = T::determinant;
    let _: fn(&T, i64) -> Result<T> = T::powi;
    let _: fn(&T) -> Result<usize> = T::rank;
    let _: fn(&T) -> Result<T> = T::rref;
    let _: fn(&T) -> Result<T> = T::inverse;
    let _: fn(&T) -> Result<Vec<Vec<Number>>> = T::nullspace;
    let _: fn(&T) -> Result<[T; 3]> = T::lu;
    let _: fn(&T, &[Number]) -> Result<Vec<Number>> = T::solve;
};

const _: () = {
    type T = Polynomial;
    is_shared::<T>();
    let _: fn(&T) -> &[Number] = T::coefficients;
    let _: fn(&T) -> Result<Option<usize>> = T::degree;
    let _: fn(&T, &Number) -> Number = T::evaluate;
    let _: fn(&T) -> T = T::derivative;
    let _: fn(&T, &T) -> Result<(T, T)> = T::div_rem;
    let _: fn(&T, &T) -> Result<T> = T::gcd;
    let _: fn(&T) -> Result<Vec<(T, usize)>> = T::squarefree;
    let _: fn(&T) -> Result<Vec<(Number, usize)>> = T::roots;
    let _: fn(&T, usize) -> Result<Number> = T::root;
    let _: fn(&T, &Number) -> Result<Number> = T::root_near;
};

const _: () = {
    type T = ExtendedRational;
    is_shared::<T>();
    let _: fn(&Number) -> Option<T> = T::from_number;
    let _: fn(&T) -> Option<Number> = T::to_number;
    let _: fn(&T) -> (Number, Number) = T::to_ratio;
    let _: [fn(&T) -> bool; 3] = [T::is_finite, T::is_infinite, T::is_undefined];
    let _: fn(&T) -> T = T::recip;
    let _: fn(&T, Rounding) -> f64 = T::to_f64;
    let _: fn(&T, &T) -> Ordering = T::total_cmp;
};

const _: () = {
    type T = Interval;
    is_shared::<T>();
    let _: fn() -> T = T::empty;
    let _: fn() -> T = T::whole;
    let _: fn(&T) -> bool = T::is_exact;
    let _: fn(&T) -> bool = T::is_empty;
    let _: fn(&T) -> Option<&End> = T::lower;
    let _: fn(&T) -> Option<&End> = T::upper;
    let _: [fn(&T) -> T; 18] = [
        T::hull,
        T::recip,
        T::abs,
        T::sqrt,
        T::exp,
        T::log,
        T::sin,
        T::cos,
        T::tan,
        T::asin,
        T::acos,
        T::atan,
        T::sinh,
        T::cosh,
        T::tanh,
        T::asinh,
        T::acosh,
        T::atanh,
    ];
    let _: [fn(&T, &T) -> T; 4] = [T::min, T::max, T::atan2, T::pow];
    let _: fn(&T, &T) -> Result<T> = T::union;
    let _: fn(&T, &T) -> Result<T> = T::intersection;
    let _: fn(&T) -> Result<T> = T::to_binary64;
    let _: fn(&T, usize) -> Result<T> = T::approx;
    let _: fn(&T, &Number) -> Truth = T::contains;
    let _: [fn(&T, &T) -> Truth; 5] =
        [T::includes, T::equivalent, T::is_less_than, T::is_at_most, T::equals];
    let _: fn(&T, i64) -> T = T::powi;
};

const _: () = {
    type T = Expression;
    is_shared::<T>();
    let _: [fn(&T) -> T; 34] = [
        T::sqrt,
        T::cbrt,
        T::exp,
        T::log,
        T::sin,
        T::cos,
        T::tan,
        T::cot,
        T::sec,
        T::csc,
        T::asin,
        T::acos,
        T::atan,
        T::sinh,
        T::cosh,
        T::tanh,
        T::asinh,
        T::acosh,
        T::atanh,
        T::re,
        T::im,
        T::conj,
        T::abs,
        T::arg,
        T::sgn,
        T::floor,
        T::ceil,
        T::trunc,
        T::round,
        T::gamma,
        T::erf,
        T::erfc,
        T::erfi,
        T::zeta,
    ];
    let _: [fn(&T, &T) -> T; 6] = [T::pow, T::min, T::max, T::atan2, T::real_root, T::bessel_j];
    let _: [fn(&T, &T) -> Condition; 5] = [T::equals, T::less, T::at_most, T::greater, T::at_least];
    let _: fn(&T) -> Condition = T::is_integer;
    let _: fn(&T) -> Condition = T::domain;
    let _: fn(&str) -> Result<T> = T::integer_symbol;
    let _: fn(&[(Condition, T)]) -> T = T::cases;
    let _: fn(&T) -> Vec<(Condition, T)> = T::arms;
    let _: fn(&T) -> Option<Number> = T::number;
    let _: fn(&T, &T, &Number) -> Result<Condition> = T::congruent;
    let _: fn(&T, &[(&T, T)]) -> Result<T> = T::substitute;
    let _: fn(&T, &T) -> Result<T> = T::derivative;
    let _: fn(&T, &T) -> Result<T> = T::antiderivative;
    let _: fn(&T) -> Result<T> = T::split;
    let _: fn(&T) -> String = T::latex;
    let _: fn(&T, &T, &T, Side) -> Result<Interval> = T::limit_set;
    let _: fn(&T, &T, &T, i64) -> Result<T> = T::series;
    let _: fn(&T, &T, &T, &T) -> Result<T> = T::sum_over;
    let _: fn(&T, &T, &T, &T) -> Result<T> = T::product_over;
};

const _: () = {
    type T = Condition;
    is_shared::<T>();
    let _: fn(&T, &T) -> T = T::implies;
    let _: fn(&T) -> String = T::latex;
    let _: fn(&T, &Expression) -> Result<Vec<(T, Solutions)>> = T::solve;
};

const _: () = {
    type T = Assumptions;
    is_shared::<T>();
    let _: fn(&T, &Expression) -> Expression = T::simplify;
    let _: fn(&T, &Condition) -> Truth = T::decide;
    let _: fn(&T, &Condition) -> Truth = T::is_possible;
    let _: fn(&T, &Condition) -> Result<Option<BTreeMap<String, Number>>> = T::witness;
    let _: fn(&T, &Condition, &Condition) -> Truth = T::equivalent_conditions;
    let _: fn(&T, &Expression, &Number) -> Result<Vec<Number>> = T::residues;
    let _: fn(&T, &Expression) -> Result<Option<(Number, Number)>> = T::deduce;
};

const _: () = {
    type T = SymbolicMatrix;
    is_shared::<T>();
    let _: fn(&T) -> Vec<Vec<Expression>> = T::to_rows;
    let _: fn(&T) -> Result<Expression> = T::determinant;
    let _: fn(&T) -> Result<Expression> = T::rank;
    let _: fn(&T) -> Result<Vec<(Condition, T)>> = T::inverse;
    let _: fn(&T) -> Result<Vec<(Condition, T)>> = T::rref;
    let _: fn(&T) -> Result<Vec<(Condition, Vec<Vec<Expression>>)>> = T::nullspace;
    let _: fn(&T, &[Expression]) -> Result<Vec<(Condition, Vec<Expression>)>> = T::solve;
};

const _: () = {
    type T = Session;
    is_shared::<T>();
    let _: fn(&mut T, &Statement) -> Result<Option<Answer>> = T::execute;
    let _: fn(&mut T, &Statement, &str) -> Result<Option<Answer>> = T::abandon;
    let _: fn(&mut T, &str, Value) -> Result<()> = T::assign;
    let _: fn(&T) -> &[String] = T::notes;
    let _: fn(&T) -> &Limits = T::limits;
    let _: fn(&T) -> Model = T::model;
    let _: fn(&mut T, Flags) = T::set_traps;
    let _: fn(&mut T, usize) = T::set_digits;
    let _: fn(&T) -> Vec<String> = T::names;
};

const _: () = {
    type T = Answer;
    is_shared::<T>();
    let _: fn(&T) -> usize = T::line;
    let _: [fn(&T) -> String; 3] = [T::text, T::rows, T::latex];
    let _: fn(&T) -> &[String] = T::notes;
    let _: fn(&T, usize) -> Result<Option<(String, String)>> = T::approx;
    let _: fn(&T) -> Option<Vec<(String, String)>> = T::cases;
    let _: fn(&T) -> Option<Number> = T::number;
    let _: fn(&T) -> Value = T::value;
};

const _: () = {
    type T = Value;
    is_shared::<T>();
    let _: fn(&T) -> Option<String> = T::symbol_name;
    let _: fn(&T) -> Vec<String> = T::integer_symbols;
    let _: fn(&T) -> Kind = T::kind;
    let _: fn(&T) -> Option<ExtendedRational> = T::extended_rational;
    let _: fn(&T) -> Option<Vec<T>> = T::entries;
    let _: fn(&T) -> Option<Expression> = T::expression;
    let _: fn(&T) -> Option<Condition> = T::condition;
};

const _: () = {
    type T = Builtin;
    is_shared::<T>();
    let _: fn(&str) -> Option<&'static T> = T::find;
    let _: [fn(&T) -> &'static str; 3] = [T::name, T::usage, T::help];
    let _: fn(&T) -> (&'static str, &'static str) = T::example;
};

const _: () = {
    type T = Topic;
    is_shared::<T>();
    let _: fn(&T) -> &'static str = T::title;
    let _: fn(&T) -> &'static [Builtin] = T::builtins;
};

const fn is_shared<T: Send + Sync + std::fmt::Debug>() {}
