//! Functions near one point, in a form whose size can be read off: Gruntz's algorithm.
//!
//! The *scale* is a list of positive functions that tend to zero, each smaller than every power of
//! those before it, and each standing as a symbol. A *germ* is an [`Expr`] in those symbols in which
//! every other kernel is analytic at the limit of its argument. So a germ has a series in its fastest
//! symbol whose coefficients are exact germs in the slower ones, and that gives its leading term.
//! `exp` and `log` extend the scale when they must.
//!
//! What neither settles nor grows, such as `sin(x)` at infinity, is written in *oscillators*: symbols
//! that count as constants. Coefficients stay bounded because nothing is divided by one that is not
//! *steady*, which means bounded away from zero.

mod auxiliary;
mod circular;
mod convert;
mod expansion;
mod exponential;
mod oscillation;
mod parts;
mod poles;
mod range;
mod series;
mod singular;
mod special;
mod spectrum;
mod taylor;

use std::cmp::Ordering;
use std::collections::BTreeMap;

use self::oscillation::Oscillator;
pub(super) use self::oscillation::PINS;
use self::series::Series;
use crate::Result;
use crate::calculus::{Approach, not_found, refuse_private, with_equations};
use crate::function::Function;
use crate::symbolic::{Branch, Context, Expr, Kernel, Signs, Symbol};

/// The germs of functions of one variable at one side of one point.
pub(super) struct Germs<'a> {
    branch: &'a Branch,
    variable: Symbol,
    /// The variable as a germ.
    position: Expr,
    /// The distance to the point, or the reciprocal of the size of the variable.
    distance: Symbol,
    /// The slowest first.
    scale: Vec<Level>,
    oscillators: Vec<Oscillator>,
    /// Restricts the variable to a sequence along which the first oscillator has one value.
    pin: Option<usize>,
    converted: BTreeMap<Kernel, Expr>,
    leads: BTreeMap<Expr, Option<Lead>>,
    expansions: BTreeMap<(Kernel, Symbol, usize), Series>,
}

#[derive(Clone)]
struct Level {
    symbol: Symbol,
    /// Its logarithm, a germ in slower levels. Only the slowest level has none.
    log: Option<Expr>,
}

/// The germ is `(coefficient + o(1))` times the product of the powers.
#[derive(Clone)]
pub(super) struct Lead {
    pub(in crate::calculus) coefficient: Expr,
    powers: BTreeMap<Symbol, Expr>,
}

impl Lead {
    fn constant(coefficient: Expr) -> Lead {
        Lead { coefficient, powers: BTreeMap::new() }
    }

    fn over(&self, divisor: &Lead) -> Result<Lead> {
        let mut powers = self.powers.clone();
        for (symbol, exponent) in &divisor.powers {
            powers.insert(symbol.clone(), self.exponent(symbol) - exponent);
        }
        Ok(Lead { coefficient: (&self.coefficient / &divisor.coefficient)?, powers })
    }

    fn exponent(&self, symbol: &Symbol) -> Expr {
        self.powers.get(symbol).cloned().unwrap_or_else(Expr::zero)
    }

    /// The product of the powers, to a real exponent.
    fn monomial_to(&self, exponent: &Expr) -> Expr {
        self.powers.iter().map(|(symbol, own)| level_power(symbol, &(own * exponent))).product()
    }

    fn monomial(&self) -> Expr {
        self.monomial_to(&Expr::one())
    }
}

fn level_power(symbol: &Symbol, exponent: &Expr) -> Expr {
    Expr::raw_power(Some(&symbol.clone().into()), exponent)
}

impl<'a> Germs<'a> {
    pub(in crate::calculus) fn new(
        variable: &Symbol,
        approach: &Approach,
        pin: Option<usize>,
        branch: &'a Branch,
    ) -> Germs<'a> {
        let distance = Symbol::fresh("level0");
        let inverse = || level_power(&distance, &Expr::from(-1));
        let position = match approach {
            Approach::Left(point) => point - Expr::from(distance.clone()),
            Approach::Right(point) => point + Expr::from(distance.clone()),
            Approach::Infinity => inverse(),
            Approach::NegativeInfinity => -inverse(),
        };
        Germs {
            branch,
            variable: variable.clone(),
            position,
            scale: vec![Level { symbol: distance.clone(), log: None }],
            distance,
            oscillators: Vec::new(),
            pin,
            converted: BTreeMap::new(),
            leads: BTreeMap::new(),
            expansions: BTreeMap::new(),
        }
    }

    fn context(&self) -> Context {
        self.branch.context()
    }

    /// Inserts a level into the scale.
    fn add_level(&mut self, index: usize, log: Option<Expr>) -> Symbol {
        let symbol = Symbol::fresh(format!("level{}", self.scale.len()));
        self.scale.insert(index, Level { symbol: symbol.clone(), log });
        symbol
    }

    /// The fastest level that occurs.
    fn fastest(&self, germ: &Expr) -> Option<Symbol> {
        self.scale.iter().rev().map(|level| &level.symbol).find(|s| germ.depends_on(s)).cloned()
    }

    /// Whether no level occurs, though oscillators may.
    pub(super) fn is_flat(&self, germ: &Expr) -> bool {
        self.fastest(germ).is_none()
    }

    fn is_constant(&self, germ: &Expr) -> bool {
        self.is_flat(germ) && !self.oscillates(germ)
    }

    /// `function` of a flat germ.
    fn of_flat(&self, function: Function, flat: &Expr) -> Result<Expr> {
        flat.call(function, &self.context())
    }

    /// A constant that is easier to ask about, with the same zeros, and the same sign if it is real.
    fn plainer(&self, constant: &Expr) -> Result<Expr> {
        let context = self.context();
        let is_refined = !constant.is_rational_function() && context.assumes_something();
        let constant =
            if is_refined { with_equations(constant, &context)? } else { constant.clone() };
        let log = constant
            .as_multiple_of_kernel()
            .and_then(|(kernel, c)| Some((kernel.argument_of(Function::Log)?, c)));
        refuse_private(&match log {
            Some((u, multiple)) if context.proves(u, Signs::POSITIVE) => {
                (u - Expr::one()).scaled(multiple)
            }
            _ => constant.clone(),
        })
        .cloned()
    }

    fn constant_is_zero(&self, constant: &Expr) -> Result<bool> {
        match constant.as_rational() {
            Some(rational) => Ok(rational.is_zero()),
            None => self.branch.is_zero(&self.plainer(constant)?),
        }
    }

    /// Of a real constant.
    fn constant_sign(&self, constant: &Expr) -> Result<Ordering> {
        match constant.as_rational() {
            Some(rational) => Ok(rational.signum().cmp(&0)),
            None => self.branch.sign(&self.plainer(constant)?),
        }
    }

    /// Of two real constants.
    fn compare(&self, a: &Expr, b: &Expr) -> Result<Ordering> {
        match (a.as_rational(), b.as_rational()) {
            (Some(a), Some(b)) => Ok(a.cmp(b)),
            _ => self.constant_sign(&(a - b)),
        }
    }

    /// `Less` if the powers tend to zero, and `Greater` if they tend to infinity.
    pub(in crate::calculus) fn growth(&self, lead: &Lead) -> Result<Ordering> {
        for level in self.scale.iter().rev() {
            let sign = self.constant_sign(&lead.exponent(&level.symbol))?;
            if sign.is_ne() {
                return Ok(sign.reverse());
            }
        }
        Ok(Ordering::Equal)
    }

    /// Whether the powers have a finite integral up to the point. By Bertrand's test they have just
    /// if their product with the distance `d`, `log(d)`, `log(log(d))` and so on tends to zero.
    pub(super) fn is_integrable(&mut self, lead: &Lead) -> Result<bool> {
        let at_infinity = self.position.denominator().depends_on(&self.distance);
        let mut tested = lead.clone();
        let mut raise = |symbol: &Symbol, step: i64| {
            tested.powers.insert(symbol.clone(), lead.exponent(symbol) + Expr::from(step));
        };
        raise(&self.distance, if at_infinity { -1 } else { 1 });
        let mut link = self.distance.clone();
        while let Some(log) =
            self.scale.iter().find(|l| l.symbol == link).and_then(|l| l.log.clone())
        {
            link = self.fastest(&log).ok_or_else(|| not_found("a logarithm of the variable"))?;
            raise(&link, -1);
        }
        Ok(self.growth(&tested)?.is_lt())
    }
}
