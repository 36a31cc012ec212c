//! From expressions and conditions in the variable to germs and truths.

use super::Germs;
use crate::calculus::dependence::angle_of;
use crate::calculus::{not_found, pi, ratio, undecided_as_none};
use crate::form::Operator;
use crate::function::Function::{self, *};
use crate::function::{Algebra, Constant, Family};
use crate::logic::Formula;
use crate::number::Number;
use crate::symbolic::{Condition, Expr, Kernel, Kind, Operation, Predicate, Signs};
use crate::{Error, ErrorKind, Result, Truth, limits};

fn no_value() -> Error {
    Error::singular("the function has no value near the point")
}

impl Germs<'_> {
    /// `Singular` if the expression has no value near the point.
    pub(in crate::calculus) fn germ(&mut self, e: &Expr) -> Result<Expr> {
        let top = e.numerator().replace_kernels(|kernel| self.germ_of_kernel(kernel))?;
        if e.is_polynomial() {
            return Ok(top);
        }
        let bottom = e.denominator().replace_kernels(|kernel| self.germ_of_kernel(kernel))?;
        self.quotient(&top, &bottom)
    }

    /// `Singular` if the divisor is zero. One that is not steady is refused only when it is expanded.
    pub(super) fn quotient(&mut self, top: &Expr, bottom: &Expr) -> Result<Expr> {
        if self.is_zero(bottom)? {
            return Err(no_value());
        }
        let is_fixed_wave =
            |kernel: &Kernel| angle_of(kernel).is_none_or(|angle| self.is_flat(angle));
        if self.oscillates(bottom)
            && top.each_kernel().chain(bottom.each_kernel()).all(is_fixed_wave)
        {
            // Multiples of an angle may share a factor, as in `sin(2*x)/sin(x)`.
            let cancelled = (top.with_angles_expanded()? / bottom.with_angles_expanded()?)?;
            if !self.oscillates(&cancelled.denominator()) {
                return Ok(cancelled);
            }
        }
        top / bottom
    }

    /// `None` for a constant.
    fn germ_of_kernel(&mut self, kernel: &Kernel) -> Result<Option<Expr>> {
        if !kernel.depends_on(&self.variable) {
            let is_defined = kernel.domain().is_true() || self.branch.holds(kernel.domain())?;
            return if is_defined { Ok(None) } else { Err(no_value()) };
        } else if let Some(known) = self.converted.get(kernel) {
            return Ok(Some(known.clone()));
        }
        let germ = limits::deeper(|| {
            let arguments =
                kernel.arguments().iter().map(|e| self.germ(e)).collect::<Result<Vec<_>>>()?;
            match kernel.kind() {
                Kind::Symbol(_) => Ok(self.position.clone()),
                Kind::Power(_) => self.power(&arguments[0], &arguments[1]),
                Kind::Call(function, _) => self.germ_of_call(*function, &arguments[0]),
                Kind::Apply(operation, _) => self.germ_of_operation(operation, &arguments),
            }
        });
        let germ = match (germ, kernel.kind()) {
            (Err(error), Kind::Call(function @ (Sin | Cos | Tanh | Erf | Sgn | Atan), u))
                if error.kind() == ErrorKind::Undecided
                    && u.is_plainly_real()
                    && u.domain().is_true() =>
            {
                let size = if *function == Atan { pi() * ratio(1, 2) } else { Expr::one() };
                self.bounded(*function, u, [-&size, size])
            }
            (germ, _) => germ?,
        };
        self.converted.insert(kernel.clone(), germ.clone());
        Ok(Some(germ))
    }

    fn germ_of_call(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        match function {
            Sqrt | Cbrt | Tan | Cot | Sec | Csc | Sinh | Cosh | Tanh | Acosh | Erfc => {
                self.by_definition(function, u)
            }
            Exp => self.exp(u),
            Log => self.log(u),
            Sin | Cos => self.sine(function, u),
            Asin => self.asin(u),
            Acos => Ok(pi() * ratio(1, 2) - self.asin(u)?),
            Atan => self.atan(u),
            Asinh => self.asinh(u),
            Atanh => self.atanh(u),
            Re | Im | Conj | Arg => {
                let [real, imaginary] = self.parts(u)?;
                match function {
                    Re => Ok(real),
                    Im => Ok(imaginary),
                    Conj => Ok(real - imaginary.scaled(&Number::i())),
                    _ => self.angle(&imaginary, &real),
                }
            }
            Abs => self.abs(u),
            Sgn => self.sgn(u),
            Floor | Ceil | Trunc | Round => self.rounded(function, u),
            Gamma => self.gamma(u),
            Erf | Erfi => self.error_function(function, u),
            Zeta => self.zeta(u),
            LogGamma | Digamma | Harmonic | Ei | Li | Si | Ci | Shi | Chi | FresnelS | FresnelC
            | LambertW | EllipticK | EllipticE => self.special(function, u),
            Fibonacci if self.variable.is_integer() => self.by_definition(function, u),
            Bernoulli | Fibonacci => Err(not_found(&format!(
                "a limit of `{}`, which takes integers only",
                function.name()
            ))),
        }
    }

    pub(super) fn by_definition(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        self.at(function.record().definition.ok_or_else(|| not_found("a definition"))?, u)
    }

    fn germ_of_operation(&mut self, operation: &Operation, arguments: &[Expr]) -> Result<Expr> {
        match (operation, arguments) {
            (Operation::Held, [held]) => Ok(held.clone()),
            (Operation::Family(family), _) => self.apply(*family, arguments),
            (Operation::Atan2, [y, x]) => {
                let (y, x) = (self.required_real(y)?, self.required_real(x)?);
                if self.is_zero(&x)? && self.is_zero(&y)? {
                    Err(no_value())
                } else {
                    self.angle(&y, &x)
                }
            }
            (Operation::RealRoot, [radicand, degree]) => {
                let radicand = self.required_real(radicand)?;
                let sign = Expr::from(self.sign(&radicand)? as i64);
                if sign.looks_negative()
                    && degree.as_rational().is_some_and(|n| n.numerator().is_even())
                {
                    return Err(no_value());
                }
                Ok(self.power(&(radicand * &sign), &degree.recip()?)? * sign)
            }
            (Operation::Min | Operation::Max, [first, others @ ..]) => {
                let side = Expr::from(if *operation == Operation::Max { 1 } else { -1 });
                let mut extreme = self.required_real(first)?;
                for other in others {
                    let other = self.required_real(other)?;
                    let gap = self.abs(&(&extreme - &other))?;
                    extreme = (extreme + other + gap * &side) * ratio(1, 2);
                }
                Ok(extreme)
            }
            _ => Err(not_found(&format!(
                "the behaviour of `{}`, of which nothing is known",
                operation.name()
            ))),
        }
    }

    fn required_real(&mut self, u: &Expr) -> Result<Expr> {
        let [real, imaginary] = self.parts(u)?;
        if self.sign(&imaginary)?.is_eq() { Ok(real) } else { Err(no_value()) }
    }

    /// The truth that the condition settles on. `Unknown` where it may not settle.
    pub(in crate::calculus) fn truth(&mut self, condition: &Condition) -> Result<Truth> {
        if !condition.depends_on(&self.variable) {
            return self.branch.holds(condition).map(Truth::from);
        }
        let (parts, decisive) = match condition {
            Formula::Atom(atom) => return Ok(undecided_as_none(self.truth_of_atom(atom))?.into()),
            Formula::And(parts) => (parts, Truth::False),
            Formula::Or(parts) => (parts, Truth::True),
            constant => return Ok(constant.is_true().into()),
        };
        let mut truth = !decisive;
        for part in parts.iter() {
            match limits::deeper(|| self.truth(part))? {
                Truth::Unknown => truth = Truth::Unknown,
                settled if settled == decisive => return Ok(decisive),
                _ => {}
            }
        }
        Ok(truth)
    }

    fn truth_of_atom(&mut self, atom: &Predicate) -> Result<bool> {
        let germ = match self.germ(atom.expr()) {
            Err(error) if error.kind() == ErrorKind::Singular => None,
            germ => Some(germ?),
        };
        match (atom, germ) {
            (Predicate::Sign(_, signs), None) => Ok(signs.meets(Signs::OTHER)),
            (Predicate::Sign(_, signs), Some(germ))
                if *signs == Signs::ZERO || *signs == Signs::NONZERO =>
            {
                Ok(self.vanishes(&germ)? == (*signs == Signs::ZERO))
            }
            (Predicate::Sign(_, signs), Some(germ)) => {
                let [real, imaginary] = self.parts(&germ)?;
                Ok(signs.meets(if self.vanishes(&imaginary)? {
                    self.sign(&real)?.into()
                } else {
                    Signs::OTHER
                }))
            }
            (Predicate::Integer(_, holds) | Predicate::Congruence(_, _, holds), None) => Ok(!holds),
            (Predicate::Integer(_, holds), Some(germ)) => Ok(self.is_whole(&germ)? == *holds),
            (Predicate::Congruence(_, modulus, holds), Some(germ)) => {
                Ok(self.is_whole(&(germ / Expr::from(Number::from(modulus.clone())))?)? == *holds)
            }
        }
    }

    /// True if the germ is zero throughout, and false if it is nowhere zero.
    fn vanishes(&mut self, germ: &Expr) -> Result<bool> {
        Ok(self.is_zero(germ)? || self.steady_lead(germ).map(|_| false)?)
    }

    fn is_whole(&mut self, germ: &Expr) -> Result<bool> {
        let floor = self.rounded(Floor, germ)?;
        self.vanishes(&(germ - floor))
    }
}

impl Algebra for Germs<'_> {
    type Value = Expr;

    fn constant(&mut self, constant: Constant) -> Result<Expr> {
        Ok(constant.into())
    }

    fn operate(&mut self, operator: Operator, a: &Expr, b: &Expr) -> Result<Expr> {
        match operator {
            Operator::Divide => self.quotient(a, b),
            Operator::Power
                if !b.as_rational().is_some_and(|n| n.is_integer() && n.is_positive()) =>
            {
                self.power(a, b)
            }
            _ => self.context().algebra().operate(operator, a, b),
        }
    }

    fn call(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        self.germ_of_call(function, u)
    }

    fn apply(&mut self, family: Family, arguments: &[Expr]) -> Result<Expr> {
        self.member(family, arguments)
    }
}
