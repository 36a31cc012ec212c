//! Derivatives by the chain rule.

use std::collections::BTreeMap;

use crate::function::Function::{self, *};
use crate::function::{Algebra, Cut, Family, Joints, Reals, Record, Regularity, Stretch};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::{Monomial, Poly};
use crate::symbolic::{Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{Error, ErrorKind, Result, limits};

impl Expr {
    /// The derivative, right wherever this has a value, but for its [joints](Expr::joints).
    /// `Undecided` if the language has no function for it, as by the order of `bessel_j`.
    pub(crate) fn derivative(&self, symbol: &Symbol, context: &Context) -> Result<Expr> {
        let mut slopes = BTreeMap::new();
        for kernel in self.all_kernels().into_iter().filter(|kernel| kernel.depends_on(symbol)) {
            let inner: Vec<_> =
                kernel.arguments().iter().map(|e| e.derived(&slopes)).collect::<Result<_>>()?;
            let slope = slope(&kernel, &inner, context)?;
            slopes.insert(kernel, slope);
        }
        self.derived(&slopes)
    }

    /// The image under the derivation that takes each kernel to its entry, or else to zero.
    pub(crate) fn derived(&self, slopes: &BTreeMap<Kernel, Expr>) -> Result<Expr> {
        let of = |p: &Poly| {
            let mut partials: BTreeMap<&Kernel, Vec<_>> = BTreeMap::new();
            for (monomial, coefficient) in p.terms() {
                for (kernel, exponent) in
                    monomial.factors().iter().filter(|(k, _)| slopes.contains_key(k))
                {
                    let rest = monomial.over(&Monomial::new([(kernel.clone(), 1)]));
                    partials
                        .entry(kernel)
                        .or_default()
                        .push((rest, coefficient * Number::from(i64::from(*exponent))));
                }
            }
            partials
                .into_iter()
                .map(|(kernel, terms)| Expr::from(Poly::new(terms)) * &slopes[kernel])
                .sum::<Expr>()
        };
        (of(self.top()) - self * of(self.bottom())) / self.denominator()
    }

    /// Where a kernel that depends on `symbol` may have a corner, a jump or a branch point.
    pub(crate) fn joints(&self, symbol: &Symbol) -> Condition {
        let kernels = self.all_kernels().into_iter().filter(|kernel| kernel.depends_on(symbol));
        Condition::any(kernels.map(|kernel| joints(&kernel, symbol)))
    }

    /// Where it may have a value and yet not be continuous in `symbol`.
    pub(crate) fn discontinuities(&self, symbol: &Symbol) -> Condition {
        let kernels = self.all_kernels().into_iter().filter(|kernel| kernel.depends_on(symbol));
        let leaves_cut = |u: &Expr| match u.is_plainly_real() {
            true => Condition::False,
            false => on_cut(u).or(&Condition::sign(u, Signs::NEGATIVE).and(&u.joints(symbol))),
        };
        Condition::any(kernels.map(|kernel| {
            match kernel.kind() {
                Kind::Power([base, exponent]) if kernel.as_unit().is_none() => {
                    Condition::vanishes(base)
                        .and(&!Condition::sign(exponent, Signs::POSITIVE))
                        .or(&leaves_cut(base))
                }
                Kind::Call(Log, u) => leaves_cut(u),
                Kind::Call(Abs, _) => Condition::False,
                // At a branch point it has a value only if it is continuous there.
                Kind::Call(function, u)
                    if matches!(function.record().regularity, Regularity::Analytic(..)) =>
                {
                    let record = function.record();
                    if record.cuts().is_empty() || u.is_plainly_real() {
                        return Condition::False;
                    }
                    // Off its cuts it is continuous, however its argument turns at a joint.
                    let lies_on = |cut| {
                        let (stretch, along) = along_cut(cut, u);
                        stretch.holds(&along)
                    };
                    let on_a_cut = Condition::any(record.cuts().iter().map(lies_on));
                    crosses_cut(record, u).or(&u.joints(symbol).and(&on_a_cut))
                }
                Kind::Apply(Operation::RealRoot | Operation::Min | Operation::Max, _) => {
                    Condition::False
                }
                _ => joints(&kernel, symbol),
            }
        }))
    }
}

/// Where `u` need not be real at the points nearby. That its terms are real at the point itself
/// does not suffice, as `exp(i*x)` shows at `pi`.
pub(super) fn may_turn_complex(u: &Expr) -> Condition {
    let turns = |kernel: Kernel| {
        let own =
            match (kernel.kind(), kernel.kind().record().map(|(record, u)| (record.real_on, u))) {
                _ if kernel.is_plainly_real() => return Condition::False,
                (Kind::Power([base, _]), _) => Condition::sign(base, Signs::NEGATIVE),
                (_, Some((Reals::On(stretch), u))) => {
                    !kernel.kind().real_stretch().unwrap_or(stretch).holds(u)
                }
                (_, Some(_)) => Condition::True,
                (_, None) => Condition::False,
            };
        own.or(&Condition::any(
            kernel.arguments().iter().map(|u| limits::deeper(|| may_turn_complex(u))),
        ))
    };
    Condition::any(u.kernels().into_iter().map(turns)).or(&(!u.has_real_coefficients()).into())
}

/// Whether it is a product of reals and their roots. Its angle then changes only where a factor
/// vanishes, so on an axis it stays there.
fn keeps_its_angle(u: &Expr) -> bool {
    let keeps = |factor: &Expr| {
        factor.is_plainly_real()
            || factor
                .as_kernel()
                .and_then(Kernel::as_radical)
                .is_some_and(|(base, _)| limits::deeper(|| keeps_its_angle(base)))
    };
    u.is_plainly_real() || u.factors().powers.iter().all(|(factor, _)| keeps(factor))
}

/// The reals that a cut covers, and `u` turned so that the cut is on the real axis.
fn along_cut<'a>(cut: &'a Cut, u: &Expr) -> (&'a Stretch, Expr) {
    match cut {
        Cut::Real(stretch) => (stretch, u.clone()),
        Cut::Imaginary(stretch) => (stretch, u.scaled(&-Number::i())),
    }
}

/// Where `u` is on a cut and need not move along it.
fn crosses_cut(record: &Record, u: &Expr) -> Condition {
    if record.cuts().is_empty() || keeps_its_angle(u) {
        return Condition::False;
    }
    Condition::any(record.cuts().iter().map(|cut| {
        let (stretch, along) = along_cut(cut, u);
        let turns = may_turn_complex(u).and(&may_turn_complex(&along));
        if turns.is_false() { turns } else { turns.and(&stretch.holds(&along)) }
    }))
}

/// The same for the cut of `log`, without its end.
fn on_cut(u: &Expr) -> Condition {
    let turns = if keeps_its_angle(u) { Condition::False } else { may_turn_complex(u) };
    if turns.is_false() { turns } else { turns.and(&Condition::sign(u, Signs::NEGATIVE)) }
}

fn joints(kernel: &Kernel, symbol: &Symbol) -> Condition {
    match kernel.kind() {
        Kind::Power([base, _]) if kernel.as_unit().is_none() => {
            Condition::vanishes(base).or(&on_cut(base))
        }
        // These round the real and the imaginary part each by itself.
        Kind::Call(function @ (Floor | Ceil | Trunc | Round), u) if !u.is_plainly_real() => {
            let turns = may_turn_complex(u);
            let of_part = |part: Function| match u.call(part, &Context::blind()) {
                Ok(part) if part.depends_on(symbol) => joints_of_call(function.record(), &part),
                part => part.is_err().into(),
            };
            joints_of_call(function.record(), u).or(&turns.and(&of_part(Re).or(&of_part(Im))))
        }
        Kind::Call(..) | Kind::Apply(Operation::Family(_), _) => {
            let Some((record, u)) = kernel.kind().record() else { return Condition::True };
            // The formula may lack a value where there is a derivative, as `sin(x)/x` does.
            let slope =
                record.is_special.then(|| outer_slope(kernel, &Context::blind()).ok()).flatten();
            let gaps =
                slope.map_or(Condition::False, |slope| kernel.domain().and(&!slope.domain()));
            joints_of_call(record, u).or(&gaps)
        }
        Kind::Apply(Operation::RealRoot, arguments) => Condition::vanishes(&arguments[0]),
        Kind::Apply(Operation::Atan2, arguments) if arguments[0].depends_on(symbol) => {
            Condition::vanishes(&arguments[0]).and(&Condition::sign(&arguments[1], Signs::NEGATIVE))
        }
        Kind::Apply(Operation::Min | Operation::Max, arguments) => {
            let extreme = Expr::from(kernel.clone());
            let pairs = arguments
                .iter()
                .enumerate()
                .flat_map(|(k, a)| arguments[..k].iter().map(move |b| (a, b)));
            Condition::any(pairs.map(|(a, b)| match arguments.len() {
                2 => Condition::vanishes(&(a - b)),
                _ => Condition::vanishes(&(a - b)).and(&Condition::vanishes(&(a - &extreme))),
            }))
        }
        Kind::Symbol(_) | Kind::Power(_) => Condition::False,
        Kind::Apply(Operation::Atan2 | Operation::Declared(..) | Operation::Held, _) => {
            Condition::False
        }
    }
}

fn joints_of_call(record: &Record, u: &Expr) -> Condition {
    match record.regularity {
        Regularity::Analytic(..) => {
            let ends = record.branch_points().into_iter().map(|point| u - Expr::from(point));
            Condition::vanishes(&ends.product()).or(&crosses_cut(record, u))
        }
        Regularity::Piecewise(Joints::Nowhere) => Condition::False,
        Regularity::Piecewise(Joints::Zero) => Condition::vanishes(u).or(&on_cut(u)),
        Regularity::Piecewise(Joints::Integers) | Regularity::Sequence(_) => Condition::integer(u),
        Regularity::Piecewise(Joints::NonzeroIntegers) => {
            Condition::integer(u).and(&!Condition::vanishes(u))
        }
        Regularity::Piecewise(Joints::HalfIntegers) => {
            Condition::integer(&(u + Expr::from(Rational::half())))
        }
    }
}

fn no_formula(name: &str) -> Error {
    Error::new(
        ErrorKind::Undecided,
        format!("the language has no function for this derivative of `{name}`"),
    )
}

/// The derivative of a kernel, from those of its arguments.
fn slope(kernel: &Kernel, inner: &[Expr], context: &Context) -> Result<Expr> {
    let this = Expr::from(kernel.clone());
    if kernel.as_symbol().is_none() && inner.iter().all(Expr::is_zero) {
        return Ok(Expr::zero());
    }
    match kernel.kind() {
        Kind::Symbol(_) => Ok(Expr::one()),
        Kind::Call(function, u) => call_slope(*function, u, &inner[0], kernel, context),
        Kind::Power([base, exponent]) => {
            let mut sum = Expr::zero();
            if !inner[0].is_zero() {
                sum = exponent * Expr::raw_power(Some(base), &(exponent - Expr::one())) * &inner[0];
            }
            if !inner[1].is_zero() && !base.is_zero() {
                sum = sum + this * base.call(Log, context)? * &inner[1];
            }
            Ok(sum)
        }
        Kind::Apply(operation, arguments) => match (operation, &arguments[..]) {
            (Operation::Atan2, [y, x]) => {
                (x * &inner[0] - y * &inner[1]) / (x.square() + y.square())
            }
            (Operation::RealRoot, [u, degree]) => this * &inner[0] / (degree * u),
            (Operation::Family(family), [.., order, x]) => {
                let [.., order_slope, slope] = inner else { return Ok(Expr::zero()) };
                let mut sum = if slope.is_zero() {
                    Expr::zero()
                } else {
                    outer_slope(kernel, context)? * slope
                };
                if !order_slope.is_zero() {
                    let times = match family {
                        Family::Hurwitz => Expr::one(),
                        Family::ZetaDerivative => &arguments[0] + Expr::one(),
                        _ => return Err(no_formula(family.name())),
                    };
                    let all = [times, order.clone(), x.clone()];
                    sum =
                        sum + context.algebra().apply(Family::ZetaDerivative, &all)? * order_slope;
                }
                Ok(sum)
            }
            (Operation::Min | Operation::Max, _) => {
                // Off the joints just one argument is the extreme, and only there is `sgn` zero.
                if let ([a, b], [da, db]) = (&arguments[..], inner) {
                    let side = (a - b).call(Sgn, context)?;
                    let side = if *operation == Operation::Max { side } else { -side };
                    return (da + db + side * (da - db)) / Expr::from(2);
                }
                let share = |(a, da): (&Expr, &Expr)| {
                    Ok(da * (Expr::one() - (a - &this).call(Sgn, context)?.square()))
                };
                arguments.iter().zip(inner).map(share).sum()
            }
            (Operation::Declared(name, taken), _) => {
                let partial = |(index, slope): (usize, &Expr)| {
                    let mut taken = taken.clone();
                    taken.insert(taken.partition_point(|&other| other < index), index);
                    Kind::Apply(Operation::Declared(name.clone(), taken), arguments.clone())
                        .unevaluated()
                        * slope
                };
                Ok(inner.iter().enumerate().map(partial).sum())
            }
            (Operation::Held, _) => Ok(inner[0].clone()),
            _ => Err(no_formula(operation.name())),
        },
    }
}

fn call_slope(
    function: Function,
    u: &Expr,
    du: &Expr,
    kernel: &Kernel,
    context: &Context,
) -> Result<Expr> {
    let this = Expr::from(kernel.clone());
    match function {
        // The symbol is real, so these commute with the derivative.
        Re | Im | Conj => du.call(function, context),
        Sgn | Arg if context.is_real(u) => Ok(Expr::zero()),
        Abs if context.is_real(u) => this * du / u,
        Abs => Ok(this * (du / u)?.call(Re, context)?),
        Arg => (du / u)?.call(Im, context),
        Sgn => Ok(this * (du / u)?.call(Im, context)?.scaled(&Number::i())),
        Floor | Ceil | Trunc | Round => Ok(Expr::zero()),
        _ => Ok(outer_slope(kernel, context)? * du),
    }
}

/// The derivative of a call by its argument, as its record has it.
fn outer_slope(kernel: &Kernel, context: &Context) -> Result<Expr> {
    let formula = kernel.kind().record().and_then(|(record, _)| record.derivative);
    let formula = formula.ok_or_else(|| no_formula(kernel.kind().name().unwrap_or_default()))?;
    let this = Expr::from(kernel.clone());
    let values: Vec<_> = [&this].into_iter().chain(kernel.arguments().iter().rev()).collect();
    context.algebra().evaluate(formula, "fxnk", &values)
}
