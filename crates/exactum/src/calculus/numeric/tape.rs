//! An expression in one variable, laid out for evaluation on many balls.

use std::collections::BTreeMap;

use exactum_flint::{Ball, ComplexBall, Integer};

use crate::function::{Family, Function, Record};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Symbol};

/// Each term has its coefficient and the places and exponents of its factors.
type Polynomial = Vec<(Number, Vec<(usize, Integer)>)>;

struct Quotient(Polynomial, Option<Polynomial>);

enum Step {
    Variable,
    Held,
    Power(Option<Rational>),
    /// With whether these orders have the cuts of the record.
    Call(&'static Record, bool),
}

pub(super) struct Tape {
    steps: Vec<(Step, Vec<Quotient>)>,
    value: Quotient,
}

impl Tape {
    /// `None` if it has another symbol, a corner or a step.
    pub(super) fn new(e: &Expr, x: &Symbol) -> Option<Tape> {
        Tape::of_quotient(&[e.numerator(), e.denominator()], x)
    }

    /// Of two polynomials.
    pub(super) fn of_quotient([top, bottom]: &[Expr; 2], x: &Symbol) -> Option<Tape> {
        let kernels = Expr::all_kernels_of([top, bottom]);
        let places: BTreeMap<&Kernel, usize> = kernels.iter().zip(0..).collect();
        let polynomial = |p: &Expr| -> Polynomial {
            let factor =
                |(kernel, count): &(Kernel, u32)| (places[kernel], u64::from(*count).into());
            p.terms()
                .iter()
                .map(|(monomial, c)| (c.clone(), monomial.factors().iter().map(factor).collect()))
                .collect()
        };
        let quotient = |e: &Expr| {
            Quotient(polynomial(e), (!e.is_polynomial()).then(|| polynomial(&e.denominator())))
        };
        let step = |kernel: &Kernel| {
            let step = match kernel.kind() {
                Kind::Symbol(symbol) => (symbol == x).then_some(Step::Variable)?,
                Kind::Apply(Operation::Held, _) => Step::Held,
                Kind::Power([_, exponent]) => Step::Power(exponent.as_rational().cloned()),
                Kind::Apply(
                    Operation::Family(family @ (Family::BesselJ | Family::BesselI)),
                    all,
                ) => Step::Call(
                    family.record(),
                    !all[0].as_rational().is_some_and(Rational::is_integer),
                ),
                kind => Step::Call(
                    kind.record()
                        .map(|(record, _)| record)
                        .filter(|record| record.derivative.is_some())?,
                    true,
                ),
            };
            Some((step, kernel.arguments().iter().map(quotient).collect()))
        };
        Some(Tape {
            steps: kernels.iter().map(step).collect::<Option<_>>()?,
            value: Quotient(polynomial(top), (!bottom.is_one()).then(|| polynomial(bottom))),
        })
    }

    /// The tapes of an expression and of its derivative.
    pub(super) fn with_slope(e: &Expr, x: &Symbol) -> Option<[Tape; 2]> {
        Some([Tape::new(e, x)?, Tape::new(&e.derivative(x, &Context::blind()).ok()?, x)?])
    }

    /// It is finite only if the expression has a value throughout the ball, and with
    /// `is_analytic` only if no argument comes to a cut either.
    pub(super) fn at(&self, x: &ComplexBall, is_analytic: bool, bits: u64) -> ComplexBall {
        limits::tick(self.steps.len() * (1 + bits as usize / 128));
        let mut values: Vec<ComplexBall> = Vec::with_capacity(self.steps.len());
        for (step, arguments) in &self.steps {
            let arguments: Vec<_> = arguments.iter().map(|u| u.at(&values, bits)).collect();
            let is_cut = |record: &Record, u| is_analytic && record.may_meet_cut(u, bits);
            let value = match (step, &arguments[..]) {
                (Step::Variable, _) => x.clone(),
                (Step::Power(_), [base, _]) if is_cut(Function::Log.record(), base) => {
                    ComplexBall::everything()
                }
                (Step::Power(Some(exponent)), [base, _]) if *exponent == Rational::half() => {
                    base.sqrt(bits)
                }
                (Step::Power(_), [base, exponent]) => base.pow(exponent, bits),
                (Step::Call(record, has_cuts), [.., u]) if !(*has_cuts && is_cut(record, u)) => {
                    // On a wide ball a special function says nothing, and is slow to do so.
                    let is_wide = record.is_special
                        && u.re().radius().magnitude().max(u.im().radius().magnitude()) > 6;
                    if is_wide {
                        ComplexBall::everything()
                    } else {
                        record.enclose(&arguments, bits)
                    }
                }
                (Step::Held, [held]) => held.clone(),
                _ => ComplexBall::everything(),
            };
            if !value.is_finite() {
                return value;
            }
            values.push(value);
        }
        self.value.at(&values, bits)
    }

    /// For an expression that is known to be real there.
    pub(super) fn real_at(&self, x: &Ball, bits: u64) -> Ball {
        let value = self.at(&x.clone().into(), false, bits);
        if value.is_finite() { value } else { ComplexBall::everything() }.into_real()
    }
}

impl Quotient {
    fn at(&self, values: &[ComplexBall], bits: u64) -> ComplexBall {
        let of = |p: &Polynomial| {
            p.iter().fold(ComplexBall::zero(), |sum, (coefficient, factors)| {
                let power =
                    |(place, count): &(usize, Integer)| values[*place].pow_integer(count, bits);
                let term = factors.iter().fold(coefficient.enclosure(bits), |term, factor| {
                    term.mul(&power(factor), bits)
                });
                sum.add(&term, bits)
            })
        };
        self.1.as_ref().map_or_else(|| of(&self.0), |bottom| of(&self.0).div(&of(bottom), bits))
    }
}
