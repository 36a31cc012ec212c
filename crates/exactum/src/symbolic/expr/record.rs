//! What the records of functions say of expressions.

use crate::Result;
use crate::form::Operator;
use crate::function::{Algebra, Constant, Family, Function, Poles, Record, Stretch};
use crate::symbolic::{Condition, Context, Expr, Kernel, Kind, Operation, Signs};

/// The arithmetic of expressions, in which the chosen functions are written by their definitions.
pub(crate) struct Lowered<'a>(&'a Context, fn(Function) -> bool);

impl Context {
    /// What formulas are evaluated in.
    pub(crate) fn algebra(&self) -> Lowered<'_> {
        Lowered(self, |_| false)
    }

    pub(crate) fn lowering(&self, is_chosen: fn(Function) -> bool) -> Lowered<'_> {
        Lowered(self, is_chosen)
    }
}

impl Lowered<'_> {
    /// The function of the kernel at other arguments, if it is a chosen one.
    pub(crate) fn kernel(&mut self, kernel: &Kernel, arguments: &[Expr]) -> Result<Option<Expr>> {
        match kernel.kind() {
            Kind::Call(function, _) if self.1(*function) => {
                self.call(*function, &arguments[0]).map(Some)
            }
            _ => Ok(None),
        }
    }
}

impl Algebra for Lowered<'_> {
    type Value = Expr;

    fn constant(&mut self, constant: Constant) -> Result<Expr> {
        Ok(constant.into())
    }

    fn operate(&mut self, operator: Operator, a: &Expr, b: &Expr) -> Result<Expr> {
        match operator {
            Operator::Add => Ok(a + b),
            Operator::Subtract => Ok(a - b),
            Operator::Multiply => Ok(a * b),
            Operator::Divide => a / b,
            Operator::Power => a.pow(b, self.0),
        }
    }

    fn call(&mut self, function: Function, x: &Expr) -> Result<Expr> {
        match function.record().definition.filter(|_| self.1(function)) {
            Some(definition) => self.at(definition, x),
            None => x.call(function, self.0),
        }
    }

    fn apply(&mut self, family: Family, arguments: &[Expr]) -> Result<Expr> {
        Expr::apply(&Operation::Family(family), arguments, self.0)
    }
}

impl From<Constant> for Expr {
    fn from(constant: Constant) -> Expr {
        constant.number().into()
    }
}

impl Kind {
    /// The record of its function, and the argument that the record speaks of.
    pub(crate) fn record(&self) -> Option<(&'static Record, &Expr)> {
        match self {
            Kind::Call(function, u) => Some((function.record(), u)),
            Kind::Apply(Operation::Family(family), all) => Some((family.record(), all.last()?)),
            Kind::Symbol(_) | Kind::Power(_) | Kind::Apply(..) => None,
        }
    }
}

impl Stretch {
    /// For each finite end, how far inside it `u` is, and the signs that this has for a member.
    pub(crate) fn margins(self, u: &Expr) -> impl Iterator<Item = (Expr, Signs)> {
        self.ends().map(move |(end, side, is_member)| {
            let margin = if side.is_gt() { u - Expr::from(end) } else { Expr::from(end) - u };
            (margin, if is_member { Signs::NONNEGATIVE } else { Signs::POSITIVE })
        })
    }

    /// Where a real `u` is a member.
    pub(crate) fn holds(self, u: &Expr) -> Condition {
        Condition::all(self.margins(u).map(|(margin, signs)| Condition::sign(&margin, signs)))
    }
}

impl Poles {
    /// Expressions of which one vanishes at each pole of the function of `u`. Only for
    /// `IntegersUpTo` do they vanish elsewhere too.
    pub(crate) fn equations(self, u: &Expr, is_real: bool) -> Vec<Expr> {
        // A function that is finite everywhere fails only past a limit, and is then kept as it is.
        let of = |function: Function, u: &Expr| {
            u.call(function, &Context::blind())
                .unwrap_or_else(|_| Kind::Call(function, u.clone()).unevaluated())
        };
        match self {
            Poles::Nowhere => Vec::new(),
            Poles::PlusMinusI | Poles::ZerosOf(Function::Cosh) if is_real => Vec::new(),
            Poles::At(poles) => poles.iter().map(|pole| u - Expr::from(*pole)).collect(),
            Poles::PlusMinusI => vec![u.square() + Expr::one()],
            Poles::ZerosOf(function) => vec![of(function, u)],
            Poles::IntegersUpTo(_) => {
                vec![of(Function::Sin, &(u * Expr::from(Constant::Quarters(2))))]
            }
        }
    }

    /// Where `u` is one of them.
    pub(crate) fn hold(self, u: &Expr) -> Condition {
        if let Poles::IntegersUpTo(last) = self {
            return Condition::integer(u)
                .and(&Condition::sign(&(u - Expr::from(last)), Signs::NONPOSITIVE));
        }
        Condition::any(self.equations(u, u.is_plainly_real()).iter().map(Condition::vanishes))
    }
}
