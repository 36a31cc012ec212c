//! Rebuilds expressions from changed kernels.

use std::collections::BTreeMap;

use super::circular::Angles;
use crate::function::Function::{Cos, Sin};
use crate::symbolic::polynomial::{Monomial, Poly};
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Symbol};
use crate::{Error, Result, limits};

/// Values for symbols, to be put in all at once.
pub(crate) type Bindings = BTreeMap<Symbol, Expr>;

impl Kernel {
    /// The same function of other arguments, with its rules applied.
    pub(crate) fn with_arguments(&self, arguments: &[Expr], context: &Context) -> Result<Expr> {
        match self.kind() {
            Kind::Symbol(_) => Ok(self.clone().into()),
            Kind::Power(_) => arguments[0].pow(&arguments[1], context),
            Kind::Call(function, _) => arguments[0].call(*function, context),
            Kind::Apply(operation, _) => Expr::apply(operation, arguments, context),
        }
    }
}

impl Expr {
    /// Puts a value for each kernel of the numerator and the denominator for which `value_of`, which
    /// is asked once for each, gives one. `Singular` if the denominator becomes zero.
    pub(crate) fn replace_kernels(
        &self,
        mut value_of: impl FnMut(&Kernel) -> Result<Option<Expr>>,
    ) -> Result<Expr> {
        let mut values = BTreeMap::new();
        for kernel in self.kernels() {
            values.extend(
                value_of(&kernel)?.filter(|v| v.as_kernel() != Some(&kernel)).map(|v| (kernel, v)),
            );
        }
        if values.is_empty() {
            return Ok(self.clone());
        }
        let mut powers: BTreeMap<(&Kernel, u32), Expr> = BTreeMap::new();
        let mut evaluate = |p: &Poly| {
            let mut terms = Vec::with_capacity(p.len());
            for (monomial, coefficient) in p.terms().iter().rev() {
                let kept: Monomial = monomial.keeping(|kernel| !values.contains_key(kernel));
                let mut term = Expr::from(kept).scaled(coefficient);
                for (kernel, exponent) in monomial.factors() {
                    let Some((kernel, value)) = values.get_key_value(kernel) else { continue };
                    if *exponent > 1 && !powers.contains_key(&(kernel, *exponent)) {
                        powers.insert((kernel, *exponent), value.powi(i64::from(*exponent))?);
                    }
                    term = term * powers.get(&(kernel, *exponent)).unwrap_or(value);
                }
                terms.push(term);
            }
            Ok::<Expr, Error>(terms.into_iter().sum())
        };
        let top = evaluate(self.top())?;
        if self.is_polynomial() { Ok(top) } else { top / evaluate(self.bottom())? }
    }

    /// Rewrites every kernel, from the inside out. `rewrite` gets a kernel and its rewritten arguments;
    /// if it gives nothing, the kernel is rebuilt from them, or kept if they are the same.
    pub(crate) fn transform(
        &self,
        context: &Context,
        mut rewrite: impl FnMut(&Kernel, &[Expr]) -> Result<Option<Expr>>,
    ) -> Result<Expr> {
        let mut values: BTreeMap<Kernel, Expr> = BTreeMap::new();
        for kernel in self.all_kernels() {
            limits::tick(1);
            let rebuilt = |e: &Expr| e.replace_kernels(|inner| Ok(values.get(inner).cloned()));
            let arguments = kernel.arguments().iter().map(rebuilt).collect::<Result<Vec<_>>>()?;
            let value = match rewrite(&kernel, &arguments)? {
                None if arguments == kernel.arguments() => continue,
                None => kernel.with_arguments(&arguments, context)?,
                Some(value) => value,
            };
            values.insert(kernel, value);
        }
        self.replace_kernels(|kernel| Ok(values.get(kernel).cloned()))
    }

    /// Right where the substituted domain holds, which the caller checks.
    pub(crate) fn substitute(&self, bindings: &Bindings, context: &Context) -> Result<Expr> {
        self.transform(context, |kernel, _| {
            Ok(kernel.as_symbol().and_then(|s| bindings.get(s)).cloned())
        })
    }

    pub(crate) fn at(&self, symbol: &Symbol, value: &Expr, context: &Context) -> Result<Expr> {
        self.substitute(&Bindings::from([(symbol.clone(), value.clone())]), context)
    }

    /// With the values that the assumptions force put in, and the rules that they allow applied.
    pub(crate) fn refined(&self, context: &Context) -> Result<Expr> {
        self.rebuilt_with(context.forced_values(), context)
    }

    /// With the rules that the assumptions allow applied.
    pub(crate) fn rebuilt(&self, context: &Context) -> Result<Expr> {
        self.rebuilt_with(&Bindings::new(), context)
    }

    fn rebuilt_with(&self, forced: &Bindings, context: &Context) -> Result<Expr> {
        self.transform(context, |kernel, arguments| match kernel.kind() {
            Kind::Symbol(symbol) => Ok(forced.get(symbol).cloned()),
            Kind::Apply(Operation::Held, _) => Ok(None),
            _ => kernel.with_arguments(arguments, context).map(Some),
        })
    }

    /// With no power or product held back. A `Limit` error if one is too large.
    pub(crate) fn expanded(&self) -> Result<Expr> {
        let is_held = |kernel: &Kernel| matches!(kernel.kind(), Kind::Apply(Operation::Held, _));
        let expanded = self.transform(&Context::blind(), |kernel, arguments| {
            Ok(is_held(kernel).then(|| arguments[0].clone()))
        })?;
        if expanded.all_kernels().iter().any(is_held) {
            let most = limits::expansion();
            return Err(Error::limit(format!(
                "the expansion has over {most} terms; a higher expansion limit may help"
            )));
        }
        Ok(expanded.as_closed_form(false))
    }

    /// With the sines and cosines of sums and multiples written by the addition formulas.
    pub(crate) fn with_angles_expanded(&self) -> Result<Expr> {
        let blind = Context::blind();
        let angle = |kernel: &Kernel| kernel.argument_of(Sin).or(kernel.argument_of(Cos)).cloned();
        let mut angles: Vec<_> = self.kernels().iter().filter_map(angle).collect();
        angles.extend(self.symbols().into_iter().map(Expr::from));
        let angles = Angles::new(&angles);
        let generators = angles.generators();
        let pair = |k: usize| {
            Some([generators[k].call(Sin, &blind).ok()?, generators[k].call(Cos, &blind).ok()?])
        };
        self.replace_kernels(|kernel| {
            let expanded = angle(kernel).and_then(|angle| angles.expand(&angle, pair));
            Ok(expanded.map(
                |[sine, cosine]| if kernel.argument_of(Sin).is_some() { sine } else { cosine },
            ))
        })
    }
}
