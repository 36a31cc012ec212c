//! An expression in one variable, laid out for evaluation on many balls.

use std::borrow::Cow;
use std::collections::BTreeMap;

use exactum_flint::{Ball, ComplexBall};

use crate::function::{Family, Function, Record};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Symbol};

/// Each term has its coefficient and the places and exponents of its factors.
type Polynomial = Vec<(Number, Vec<(usize, u32)>)>;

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
            let factor = |(kernel, count): &(Kernel, u32)| (places[kernel], *count);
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

    /// Balls around its values on the parts of a real range, if it is real and analytic throughout.
    pub(super) fn values_over(&self, range: [&Ball; 2]) -> Option<Vec<Ball>> {
        /// Protects the time that a range with a pole or a cut takes to be refused.
        const MOST_HALVINGS: u32 = 6;
        const BITS: u64 = 64;
        let (mut pending, mut values) = (vec![(range[0].clone(), range[1].clone(), 0)], Vec::new());
        while let Some((a, b, depth)) = pending.pop() {
            let value = self.at(&a.union(&b, BITS).into(), true, BITS);
            if value.is_finite() {
                values.push(value.is_real().then(|| value.into_real())?);
                continue;
            }
            let middle = (depth < MOST_HALVINGS).then(|| a.add(&b, BITS).scaled(-1))?;
            pending.extend([(a, middle.clone(), depth + 1), (middle, b, depth + 1)]);
        }
        Some(values)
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
            let mut sum = ComplexBall::zero();
            for (coefficient, factors) in p {
                let power = |&(place, count): &(usize, u32)| match count {
                    1 => Cow::Borrowed(&values[place]),
                    _ => Cow::Owned(values[place].pow_integer(&u64::from(count).into(), bits)),
                };
                let product = factors.iter().map(power).reduce(|a, b| Cow::Owned(a.mul(&b, bits)));
                sum = match (product, coefficient.as_rational().is_some_and(Rational::is_one)) {
                    (Some(product), true) if p.len() == 1 => product.into_owned(),
                    (Some(product), true) => sum.add(&product, bits),
                    (Some(product), false) => {
                        sum.add(&product.mul(&coefficient.enclosure(bits), bits), bits)
                    }
                    (None, _) => sum.add(&coefficient.enclosure(bits), bits),
                };
            }
            sum
        };
        self.1.as_ref().map_or_else(|| of(&self.0), |bottom| of(&self.0).div(&of(bottom), bits))
    }
}
