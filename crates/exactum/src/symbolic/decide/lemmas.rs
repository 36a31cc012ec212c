//! What is known of each kernel, as facts that hold at every point.

use crate::function::Function::{self, *};
use crate::function::{Poles, Reals, Regularity};
use crate::ring::Rational;
use crate::symbolic::expr::circular::{Angles, pi_times};
use crate::symbolic::polynomial::{Monomial, Poly};
use crate::symbolic::rewrite::inversion::as_root;
use crate::symbolic::rewrite::lower::{Fact, Facts};
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Signs};

/// Among more kernels, pairs are not compared.
const MOST_PAIRED: usize = 12;

fn compared(a: &Expr, signs: Signs, b: &Expr) -> Facts {
    Facts::real(&(a - b), signs)
}

/// The two have the same sign.
fn alike(a: &Expr, b: &Expr) -> Facts {
    Facts::any(
        Signs::REAL
            .orderings()
            .map(|sign| Facts::real(a, sign.into()).and(&Facts::real(b, sign.into()))),
    )
}

impl Kernel {
    /// Whether its lemma leaves it just one value.
    pub(super) fn is_defined_by_lemma(&self) -> bool {
        self.is_piecewise()
            || as_root(self).is_some()
            || matches!(
                self.kind(),
                Kind::Symbol(_)
                    | Kind::Call(Floor | Ceil | Trunc | Round, _)
                    | Kind::Apply(Operation::Held, _)
            )
    }
}

/// Where a kernel whose inner kernels are all defined and real is not, or has a negative base.
fn fails(kernel: &Kernel) -> Facts {
    let quotients = kernel.arguments().iter().filter(|argument| !argument.is_polynomial());
    let poles = quotients.map(|argument| Facts::real(&argument.denominator(), Signs::ZERO));
    let own = match kernel.kind() {
        _ if kernel.domain().is_true()
            && kernel.is_plainly_real()
            && !matches!(kernel.kind(), Kind::Power(_)) =>
        {
            Facts::False
        }
        Kind::Apply(Operation::RealRoot, _)
            if as_root(kernel).is_some_and(|(_, [_, q])| q % 2 == 1) =>
        {
            Facts::False
        }
        _ if as_root(kernel).is_some() => Facts::real(&kernel.arguments()[0], Signs::NEGATIVE),
        Kind::Power([u, _]) => Facts::real(u, Signs::NONPOSITIVE),
        Kind::Call(function, u) => call_fails(*function, u),
        Kind::Apply(Operation::Atan2, both) => {
            Facts::all(both.iter().map(|u| Facts::real(u, Signs::ZERO)))
        }
        Kind::Apply(Operation::Family(_) | Operation::RealRoot, _) => Facts::True,
        Kind::Symbol(_)
        | Kind::Apply(
            Operation::Declared(..) | Operation::Held | Operation::Max | Operation::Min,
            _,
        ) => Facts::False,
    };
    Facts::any(poles.chain([own]))
}

fn call_fails(function: Function, u: &Expr) -> Facts {
    let poles = match function.record().regularity {
        Regularity::Analytic(_, Poles::IntegersUpTo(last)) => {
            compared(u, Signs::NONPOSITIVE, &last.into())
        }
        Regularity::Analytic(_, poles) => {
            Facts::any(poles.equations(u, true).iter().map(|e| Facts::real(e, Signs::ZERO)))
        }
        Regularity::Piecewise(_) => Facts::False,
        Regularity::Sequence(_) => Facts::True,
    };
    poles.or(&match function.record().real_on {
        Reals::On(stretch) => Facts::any(
            stretch.margins(u).map(|(margin, signs)| Facts::real(&margin, !signs & Signs::REAL)),
        ),
        Reals::Plane => Facts::False,
        Reals::Unknown => Facts::True,
    })
}

/// `fact`, wherever the kernels are defined and real at every depth.
fn guarded(kernels: &[&Kernel], fact: Facts) -> Facts {
    let exprs: Vec<Expr> = kernels.iter().map(|&kernel| kernel.clone().into()).collect();
    Facts::any([fact].into_iter().chain(Expr::all_kernels_of(&exprs).iter().map(fails)))
}

/// The lemmas on `kernels`, which have real coefficients at every depth. `sharp` adds dearer ones.
pub(in crate::symbolic) fn lemmas(kernels: &[Kernel], sharp: bool) -> Facts {
    let functions: Vec<_> = kernels.iter().filter(|kernel| kernel.as_symbol().is_none()).collect();
    let mut all: Vec<_> =
        functions.iter().map(|kernel| guarded(&[kernel], lemma(kernel))).collect();
    if sharp {
        all.extend(
            functions.iter().filter_map(|kernel| Some(guarded(&[kernel], taylor_bound(kernel)?))),
        );
    }
    if functions.len() <= MOST_PAIRED {
        for (index, this) in functions.iter().enumerate() {
            all.extend(
                functions[..index]
                    .iter()
                    .filter_map(|that| Some(guarded(&[this, that], pair(this, that, sharp)?))),
            );
        }
        all.extend(addition_formulas(&functions));
    }
    Facts::all(all)
}

fn lemma(kernel: &Kernel) -> Facts {
    let this = Expr::from(kernel.clone());
    if let Some((base, [p, q])) = as_root(kernel) {
        // Arithmetic would apply this very rule, so the equation is put together by hand.
        let Ok(power) = base.powi(p) else { return Facts::True };
        let raised = Poly::from(Monomial::new([(kernel.clone(), q as u32)])).times(power.bottom());
        let equation = Facts::real(&(Expr::from(raised) - power.numerator()), Signs::ZERO);
        return if q % 2 == 1 {
            equation
        } else {
            equation.and(&Facts::real(&this, Signs::NONNEGATIVE))
        };
    }
    let bounds =
        kernel.range().filter(|_| !kernel.is_defined_by_lemma()).map_or(Facts::True, |range| {
            let side = |end: &super::range::End, signs: Signs| {
                let signs = if end.is_open() { signs } else { signs | Signs::ZERO };
                end.finite()
                    .filter(|end| end.bits() < 32)
                    .map(|end| compared(&this, signs, &end.clone().into()))
            };
            Facts::all(
                side(&range.low, Signs::POSITIVE)
                    .into_iter()
                    .chain(side(&range.high, Signs::NEGATIVE)),
            )
        });
    bounds.and(&match kernel.kind() {
        Kind::Call(function, u) => call_lemma(*function, u, &this),
        Kind::Power([base, exponent]) => Facts::real(&this, Signs::POSITIVE)
            .and(&alike(&(&this - Expr::one()), &((base - Expr::one()) * exponent))),
        Kind::Apply(operation @ (Operation::Min | Operation::Max), arguments) => {
            let beats =
                if *operation == Operation::Max { Signs::NONNEGATIVE } else { Signs::NONPOSITIVE };
            let against = |signs| {
                arguments
                    .iter()
                    .map(|argument| compared(&this, signs, argument))
                    .collect::<Vec<_>>()
            };
            Facts::all(against(beats)).and(&Facts::any(against(Signs::ZERO)))
        }
        Kind::Apply(Operation::Held, held) => compared(&this, Signs::ZERO, &held[0]),
        _ => Facts::True,
    })
}

fn call_lemma(function: Function, u: &Expr, this: &Expr) -> Facts {
    let (zero, one, half) = (Expr::zero(), Expr::one(), Expr::from(Rational::half()));
    let piece =
        |signs, value: &Expr| Facts::real(u, signs).and(&compared(this, Signs::ZERO, value));
    let between = |low: &Expr, signs: Signs, high: &Expr| {
        compared(this, signs, low).and(&compared(this, -signs, high))
    };
    // It is above the line `tangent`, or below it, but for where `touch` is zero.
    let beside = |side: Signs, tangent: Expr, touch: &Expr| {
        let touching = Facts::real(touch, Signs::ZERO).and(&compared(this, Signs::ZERO, &tangent));
        touching.or(&Facts::real(touch, Signs::NONZERO).and(&compared(this, side, &tangent)))
    };
    let floor =
        compared(this, Signs::NONPOSITIVE, u).and(&compared(this, Signs::POSITIVE, &(u - &one)));
    let ceil =
        compared(this, Signs::NONNEGATIVE, u).and(&compared(this, Signs::NEGATIVE, &(u + &one)));
    match function {
        Abs => piece(Signs::NONNEGATIVE, u)
            .or(&piece(Signs::NEGATIVE, &-u))
            .and(&compared(this, Signs::NONNEGATIVE, u))
            .and(&compared(this, Signs::NONNEGATIVE, &-u)),
        Sgn => Facts::any(
            Signs::REAL.orderings().map(|sign| piece(sign.into(), &(sign as i64).into())),
        ),
        Arg => piece(Signs::NONNEGATIVE, &zero).or(&piece(Signs::NEGATIVE, &pi_times(1, 1))),
        Floor => floor,
        Ceil => ceil,
        Trunc => {
            Facts::real(u, Signs::NONNEGATIVE)
                .and(&floor)
                .or(&Facts::real(u, Signs::NEGATIVE).and(&ceil))
        }
        Round => {
            let even = Facts::Atom(Fact::Integer(this * &half, true));
            let (low, high) = (u - &half, u + &half);
            between(&low, Signs::NONNEGATIVE, &high)
                .and(&between(&low, Signs::POSITIVE, &high).or(&even))
        }
        Exp => beside(Signs::POSITIVE, u + &one, u).and(&alike(&(this - &one), u)),
        Log => beside(Signs::NEGATIVE, u - &one, &(u - &one)).and(&alike(this, &(u - &one))),
        Sin => alike(&(u - this), u).and(&alike(&(u + this), u)),
        Cos => beside(Signs::POSITIVE, &one - u.square() * &half, u),
        Cosh => beside(Signs::POSITIVE, &one + u.square() * &half, u),
        Sinh | Atanh => alike(&(this - u), u),
        Tanh | Asinh => alike(this, u).and(&alike(&(u - this), u)),
        Atan => Facts::all([
            alike(this, u),
            alike(&(u - this), u),
            between(&pi_times(-1, 2), Signs::POSITIVE, &pi_times(1, 2)),
        ]),
        Asin => alike(&(this - u), u).and(&between(
            &pi_times(-1, 2),
            Signs::NONNEGATIVE,
            &pi_times(1, 2),
        )),
        Acos => between(&zero, Signs::NONNEGATIVE, &pi_times(1, 1)),
        Acosh => alike(this, &(u - &one)),
        Erf | Erfi => alike(this, u),
        Erfc => alike(&(one - this), u),
        Gamma => Facts::real(this, Signs::POSITIVE),
        Tan => {
            let [sine, cosine] =
                [Sin, Cos].map(|function| Kind::Call(function, u.clone()).unevaluated());
            compared(&(this * cosine), Signs::ZERO, &sine)
        }
        _ => Facts::True,
    }
}

/// On which side of a Taylor or Padé approximation a function lies.
fn taylor_bound(kernel: &Kernel) -> Option<Facts> {
    let Kind::Call(function, u) = kernel.kind() else { return None };
    let (this, one) = (Expr::from(kernel.clone()), Expr::one());
    // The polynomial in `u` whose coefficients have these inverses, with 0 for none.
    let taylor = |inverses: &[i64]| {
        let coefficient = |&inverse: &i64| {
            if inverse == 0 { Expr::zero() } else { Rational::new(1, inverse).into() }
        };
        Expr::from_coefficients(inverses.iter().map(coefficient), u)
    };
    Some(match function {
        Exp => alike(&(&this - taylor(&[1, 1, 2, 6])), &u.square())
            .and(&alike(&(&this * taylor(&[1, -1, 2]) - &one), u)),
        Log => alike(&(&this * (u + &one) - (u - &one) * Expr::from(2)), &(u - &one))
            .and(&compared(&(&this * u), Signs::NONNEGATIVE, &(u - &one))),
        Sin => alike(&(this - taylor(&[0, 1, 0, -6])), u),
        Cos => alike(&(taylor(&[1, 0, -2, 0, 24]) - this), &u.square()),
        Sinh => alike(&(this - taylor(&[0, 1, 0, 6])), u),
        Atan | Tanh => alike(&(&this - taylor(&[0, 1, 0, -3])), u),
        _ => return None,
    })
}

/// A circular function is monotonic on its principal half turn.
fn within_half_turn(function: Function, [u, v]: [&Expr; 2], difference: Expr) -> Facts {
    let (low, high) = if function == Cos { (0, 2) } else { (-1, 1) };
    let outside = |w: &Expr| {
        compared(w, Signs::NEGATIVE, &pi_times(low, 2)).or(&compared(
            w,
            Signs::POSITIVE,
            &pi_times(high, 2),
        ))
    };
    Facts::any([
        outside(u),
        outside(v),
        alike(&difference, &if function == Cos { v - u } else { u - v }),
    ])
}

fn pair(this: &Kernel, that: &Kernel, sharp: bool) -> Option<Facts> {
    let (a, b) = (Expr::from(this.clone()), Expr::from(that.clone()));
    let same_function = match (this.kind(), that.kind()) {
        (Kind::Call(f, u), Kind::Call(g, v)) => match (f, g, f.record().is_rising()) {
            (Cos, Sin, _) | (Sin, Cos, _) if u == v => {
                return Some(compared(&(a.square() + b.square()), Signs::ZERO, &Expr::one()));
            }
            (Sinh, Cosh, _) if u == v => {
                return Some(compared(&(b.square() - a.square()), Signs::ZERO, &Expr::one()));
            }
            (_, _, Some(rising)) if f == g => {
                return Some(alike(&(a - b), &if rising { u - v } else { v - u }));
            }
            (Sin, Sin, _) | (Cos, Cos, _) | (Tan, Tan, _) if sharp => {
                return Some(within_half_turn(*f, [u, v], a - b));
            }
            _ => f == g,
        },
        (Kind::Apply(f, these), Kind::Apply(g, those)) => f == g && these.len() == those.len(),
        (Kind::Power(_), Kind::Power(_)) => true,
        _ => false,
    };
    let differing =
        this.arguments().iter().zip(that.arguments()).map(|(u, v)| compared(u, Signs::NONZERO, v));
    (same_function && !this.is_defined_by_lemma())
        .then(|| Facts::any(differing).or(&compared(&a, Signs::ZERO, &b)))
}

/// Each sine and cosine in those of the generators of all the angles.
fn addition_formulas(kernels: &[&Kernel]) -> Vec<Facts> {
    let angle = |kernel: &'_ Kernel| {
        [Sin, Cos, Tan].into_iter().find_map(|function| kernel.argument_of(function)).cloned()
    };
    let all: Vec<_> = kernels.iter().filter_map(|kernel| angle(kernel)).collect();
    if all.len() < 2 && !kernels.iter().any(|kernel| kernel.argument_of(Tan).is_some()) {
        return Vec::new();
    }
    let (angles, blind) = (Angles::new(&all), Context::blind());
    let of = |u: &Expr| Some([u.call(Sin, &blind).ok()?, u.call(Cos, &blind).ok()?]);
    let generators = angles.generators();
    if generators.len() > 2
        || !generators.iter().all(|u| u.is_polynomial() && u.is_rational_function())
    {
        return Vec::new();
    }
    let circles = generators
        .iter()
        .filter_map(of)
        .map(|[s, c]| compared(&(s.square() + c.square()), Signs::ZERO, &Expr::one()));
    let formulas = all.iter().filter_map(|u| {
        let (values, expanded) = (of(u)?, angles.expand(u, |index| of(&generators[index]))?);
        Some(Facts::all(
            values
                .iter()
                .zip(&expanded)
                .map(|(value, expanded)| compared(value, Signs::ZERO, expanded)),
        ))
    });
    circles.chain(formulas).collect()
}
