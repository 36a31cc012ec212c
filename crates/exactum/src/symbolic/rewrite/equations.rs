//! The functional equations of the special functions, on expressions.

use std::collections::BTreeMap;

use crate::Result;
use crate::form::Operator;
use crate::function::Function::{Exp, Gamma, LambertW, Log, LogGamma};
use crate::function::{Algebra, Constant, Family, Function, Head};
use crate::number::Number;
use crate::number::equations::{Call, Fact, Term, Terms, normalized};
use crate::ring::Rational;
use crate::symbolic::{Condition, Context, Expr, Kernel, Kind, Operation, Signs};

impl Kernel {
    /// What it is a call of, if that is a special function.
    pub(crate) fn special_head(&self) -> Option<Head> {
        match self.kind() {
            Kind::Call(function, _) if function.record().is_special => {
                Some(Head::Function(*function))
            }
            Kind::Apply(Operation::Family(family), _) => Some(Head::Family(*family)),
            _ => None,
        }
    }
}

impl Expr {
    pub(crate) fn special_calls(&self) -> Vec<Kernel> {
        self.all_kernels().into_iter().filter(|kernel| kernel.special_head().is_some()).collect()
    }

    /// With no functional equation left among its calls. It equals this on `domain`, wherever it
    /// has a value; if it is zero, this is zero on all of `domain`.
    pub(super) fn by_functional_equations(
        &self,
        domain: &Condition,
        context: &Context,
    ) -> Result<Expr> {
        normalized(&mut Expressions { context, inside: context.with(domain) }, self)
    }

    /// With `exp(w) = u/w` and, for a positive `u`, `log(w) = log(u) - w`, where `w = lambert_w(u)`.
    /// The first holds at `u = 0` by continuity. Likewise between `log_gamma` and `gamma`.
    pub(super) fn with_logarithms_undone(&self, context: &Context) -> Result<Expr> {
        self.transform(context, |kernel, arguments| match (kernel.kind(), arguments) {
            (Kind::Call(Exp, _), [exponent]) => {
                let (mut rest, mut product) = (exponent.clone(), Expr::one());
                for term in exponent.summands() {
                    let Some((call, multiple)) = term.as_multiple_of_kernel() else { continue };
                    let (Some(n), Some(u)) = (multiple.written_integer(), call.arguments().last())
                    else {
                        continue;
                    };
                    let power = match call.special_head() {
                        Some(Head::Function(LambertW) | Head::Family(Family::LambertBranch)) => {
                            (u / Expr::from(call.clone()))?
                        }
                        Some(Head::Function(LogGamma)) => u.call(Gamma, context)?,
                        _ => continue,
                    };
                    (product, rest) = (product * power.powi(n)?, rest - &term);
                }
                (rest != *exponent).then(|| Ok(product * rest.call(Exp, context)?)).transpose()
            }
            (Kind::Call(Log, _), [w]) => {
                let of_positive = |function| {
                    w.argument_of(function).filter(|u| context.proves(u, Signs::POSITIVE))
                };
                match (of_positive(LambertW), of_positive(Gamma)) {
                    (Some(u), _) => Ok(Some(u.call(Log, context)? - w)),
                    (_, u) => u.map(|u| u.call(LogGamma, context)).transpose(),
                }
            }
            _ => Ok(None),
        })
    }
}

impl Term for Expr {
    fn as_number(&self) -> Option<&Number> {
        self.as_constant()
    }
}

struct Expressions<'a> {
    context: &'a Context,
    /// It knows the domain too.
    inside: Context,
}

impl Algebra for Expressions<'_> {
    type Value = Expr;

    fn constant(&mut self, constant: Constant) -> Result<Expr> {
        Ok(constant.into())
    }

    fn operate(&mut self, operator: Operator, a: &Expr, b: &Expr) -> Result<Expr> {
        self.context.algebra().operate(operator, a, b)
    }

    fn call(&mut self, function: Function, x: &Expr) -> Result<Expr> {
        x.call(function, self.context)
    }

    fn apply(&mut self, family: Family, arguments: &[Expr]) -> Result<Expr> {
        self.context.algebra().apply(family, arguments)
    }
}

impl Terms for Expressions<'_> {
    fn calls(&self, e: &Expr) -> Vec<Call<Expr>> {
        let call = |kernel: Kernel| {
            Some(Call { head: kernel.special_head()?, arguments: kernel.arguments().to_vec() })
        };
        e.all_kernels().into_iter().filter_map(call).collect()
    }

    fn replaced(&mut self, e: &Expr, values: Vec<Option<Expr>>) -> Result<Expr> {
        let values: BTreeMap<_, _> = e.special_calls().into_iter().zip(values).collect();
        e.transform(self.context, |kernel, _| Ok(values.get(kernel).cloned().flatten()))
    }

    fn proves(&self, v: &Expr, fact: Fact) -> bool {
        match fact {
            Fact::Positive => self.context.proves(v, Signs::POSITIVE),
            Fact::Nonnegative => self.context.proves(v, Signs::NONNEGATIVE),
            Fact::Nonzero => self.context.proves(v, Signs::NONZERO),
            Fact::NotInteger => self.inside.is_impossible(&Condition::integer(v)),
        }
    }

    fn are_identical(&self, a: &Expr, b: &Expr) -> bool {
        a == b
    }

    fn are_equal(&self, a: &Expr, b: &Expr) -> bool {
        a == b || (a - b).is_zero()
    }

    fn are_independent(&self, a: &Expr, b: &Expr) -> bool {
        a.symbols().is_disjoint(&b.symbols())
    }

    fn leans_left(&self, v: &Expr) -> bool {
        v.looks_negative()
    }

    fn rational(&self, v: &Expr) -> Option<Rational> {
        v.as_constant()?.to_rational()
    }

    fn slope(&self, z: &Expr, first: &Expr) -> Option<Rational> {
        let slope = self.rational(&(z.split_constant().0 / first.split_constant().0).ok()?)?;
        self.rational(&(z - first.scaled(&slope.clone().into())))
            .filter(|_| !slope.is_zero())
            .map(|_| slope)
    }

    fn integer(&self, v: Expr) -> Result<Expr> {
        Ok(v)
    }
}
