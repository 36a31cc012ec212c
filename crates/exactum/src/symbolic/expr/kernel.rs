//! The things in which expressions are polynomials.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use super::symbol::{Name, Symbol};
use crate::form::Form;
use crate::function::{Family, Function};
use crate::limits;
use crate::ring::Rational;
use crate::symbolic::decide::range::Range;
use crate::symbolic::{Condition, Context, Expr};

/// A function that is not of just one number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Operation {
    /// Of `y` and `x`.
    Atan2,
    /// Of the order and the argument.
    Family(Family),
    /// A real function of which nothing is known, differentiated by the arguments of these indices.
    Declared(Name, Vec<usize>),
    /// A polynomial whose powers or products are too large to expand.
    Held,
    Max,
    Min,
    /// Of the radicand and an integer above one.
    RealRoot,
}

impl Operation {
    pub(crate) fn name(&self) -> &str {
        match self {
            Operation::Atan2 => "atan2",
            Operation::Family(family) => family.name(),
            Operation::Declared(name, _) => name,
            Operation::Held => "",
            Operation::Max => "max",
            Operation::Min => "min",
            Operation::RealRoot => "real_root",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Symbol(Symbol),
    /// The base and the exponent. A rational exponent lies between 0 and 1, unless it is huge.
    Power([Expr; 2]),
    /// Never `Sqrt`, `Cbrt`, `Cot`, `Sec` or `Csc`.
    Call(Function, Expr),
    Apply(Operation, Vec<Expr>),
}

impl Kind {
    pub(crate) fn arguments(&self) -> &[Expr] {
        match self {
            Kind::Symbol(_) => &[],
            Kind::Power(arguments) => arguments,
            Kind::Call(_, argument) => std::slice::from_ref(argument),
            Kind::Apply(_, arguments) => arguments,
        }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Kind::Symbol(_) | Kind::Power(_) => None,
            Kind::Call(function, _) => Some(function.name()),
            Kind::Apply(operation, _) => Some(operation.name()),
        }
    }
}

/// Kernels are ordered as they are printed: symbols, then powers, then calls by name.
#[derive(Clone)]
pub(crate) struct Kernel(Arc<Details>);

struct Details {
    kind: Kind,
    symbols: Box<[Symbol]>,
    height: usize,
    range: OnceLock<Option<Range>>,
    domain: OnceLock<Condition>,
    form: OnceLock<Form>,
}

impl Kernel {
    /// Applies no rule, so the caller answers for the normal form.
    pub(in crate::symbolic) fn new(kind: Kind) -> Kernel {
        let inner = || kind.arguments().iter().flat_map(Expr::each_kernel);
        let mut symbols: Vec<_> = inner().flat_map(Kernel::symbols).cloned().collect();
        if let Kind::Symbol(symbol) = &kind {
            symbols.push(symbol.clone());
        }
        symbols.sort();
        symbols.dedup();
        let height = inner().map(|kernel| kernel.height() + 1).max().unwrap_or(0);
        let (range, domain, form) = Default::default();
        Kernel(Arc::new(Details { kind, symbols: symbols.into(), height, range, domain, form }))
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub(crate) fn arguments(&self) -> &[Expr] {
        self.0.kind.arguments()
    }

    /// Sorted.
    pub(crate) fn symbols(&self) -> &[Symbol] {
        &self.0.symbols
    }

    pub(crate) fn depends_on(&self, symbol: &Symbol) -> bool {
        self.symbols().binary_search(symbol).is_ok()
    }

    /// How deeply kernels are nested in this one.
    pub(crate) fn height(&self) -> usize {
        self.0.height
    }

    pub(crate) fn as_symbol(&self) -> Option<&Symbol> {
        if let Kind::Symbol(symbol) = self.kind() { Some(symbol) } else { None }
    }

    /// The argument, if this is a call of `function`.
    pub(crate) fn argument_of(&self, function: Function) -> Option<&Expr> {
        match self.kind() {
            Kind::Call(called, argument) if *called == function => Some(argument),
            _ => None,
        }
    }

    /// The base and the exponent, if that is rational.
    pub(crate) fn as_radical(&self) -> Option<(&Expr, &Rational)> {
        let Kind::Power([base, exponent]) = self.kind() else { return None };
        Some((base, exponent.as_rational()?))
    }

    /// The base, which is `None` for `exp`, and the exponent of a power that is never zero.
    pub(in crate::symbolic) fn as_unit(&self) -> Option<(Option<&Expr>, &Expr)> {
        match self.kind() {
            Kind::Call(Function::Exp, exponent) => Some((None, exponent)),
            Kind::Power([base, exponent]) if base.as_constant()?.is_zero().is_false() => {
                Some((Some(base), exponent))
            }
            _ => None,
        }
    }

    /// Whether its form shows that it is real wherever it has a value.
    pub(crate) fn is_plainly_real(&self) -> bool {
        self.range().is_some()
    }

    /// The range that its form shows, if that is real.
    pub(in crate::symbolic) fn range(&self) -> Option<&Range> {
        self.0
            .range
            .get_or_init(|| limits::deeper(|| Context::blind().find_kernel_range(self)))
            .as_ref()
    }

    /// It is kept, since each level of a nest tries several arrangements of the level below.
    pub(crate) fn form(&self) -> Form {
        limits::tick(1 + self.height());
        self.0.form.get_or_init(|| self.find_form()).clone()
    }

    /// Where it has a finite value.
    pub(crate) fn domain(&self) -> &Condition {
        self.0.domain.get_or_init(|| limits::deeper(|| self.kind().domain()))
    }
}

impl From<Symbol> for Kernel {
    fn from(symbol: Symbol) -> Kernel {
        Kernel::new(Kind::Symbol(symbol))
    }
}

impl Ord for Kernel {
    fn cmp(&self, other: &Kernel) -> Ordering {
        match (self.kind(), other.kind()) {
            _ if Arc::ptr_eq(&self.0, &other.0) => Ordering::Equal,
            (Kind::Symbol(a), Kind::Symbol(b)) => a.cmp(b),
            (a, b) => a.name().cmp(&b.name()).then_with(|| {
                limits::tick(1);
                limits::deeper(|| a.cmp(b))
            }),
        }
    }
}

impl PartialOrd for Kernel {
    fn partial_cmp(&self, other: &Kernel) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Kernel {
    fn eq(&self, other: &Kernel) -> bool {
        self.height() == other.height() && self.cmp(other).is_eq()
    }
}

impl Eq for Kernel {}

impl std::fmt::Debug for Kernel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&self.form().text())
    }
}
