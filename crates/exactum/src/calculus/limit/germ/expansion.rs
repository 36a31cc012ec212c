//! The series of a germ in its fastest level, and what that tells: the leading term and the limit.

use std::cmp::Ordering;

use super::series::{Series, Term};
use super::{Germs, Lead};
use crate::calculus::{not_found, with_equations};
use crate::symbolic::{Condition, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{Result, limits};

/// Most limits need no more terms than this, and each further one is dear.
const FIRST_LENGTH: usize = 2;
/// With this many terms cancelled, it is worth asking whether all do.
const SUSPICIOUS_LENGTH: usize = 5;
/// Where ever more conditions on the parameters make terms vanish, it gives up after so many such tests.
const MOST_TESTS: usize = 3;
/// The search gives up past this length, unless the germ itself is longer.
const LONGEST: usize = 100;

impl Germs<'_> {
    /// `None` if the germ is zero. A coefficient that oscillates is not proved to be nonzero.
    pub(in crate::calculus) fn lead(&mut self, germ: &Expr) -> Result<Option<Lead>> {
        if germ.as_rational().is_some() {
            return Ok((!germ.is_zero()).then(|| Lead::constant(germ.clone())));
        } else if let Some(known) = self.leads.get(germ) {
            return Ok(known.clone());
        }
        let lead = limits::deeper(|| self.find_lead(germ))?;
        self.leads.insert(germ.clone(), lead.clone());
        Ok(lead)
    }

    fn find_lead(&mut self, germ: &Expr) -> Result<Option<Lead>> {
        if !germ.is_polynomial() {
            let bottom = self.steady_lead(&germ.denominator())?;
            return self.lead(&germ.numerator())?.map(|top| top.over(&bottom)).transpose();
        }
        let Some(level) = self.fastest(germ) else {
            let is_zero = if self.oscillates(germ) {
                self.never_stirs(germ)?
            } else {
                self.constant_is_zero(germ)?
            };
            return Ok((!is_zero).then(|| Lead::constant(germ.clone())));
        };
        let Some(((exponent, coefficient), _)) = self.first_term(germ, &level, FIRST_LENGTH)?
        else {
            return Ok(None);
        };
        let mut lead = self.lead(&coefficient)?;
        if let Some(lead) = &mut lead {
            lead.powers.insert(level, exponent);
        }
        Ok(lead)
    }

    pub(in crate::calculus) fn is_zero(&mut self, germ: &Expr) -> Result<bool> {
        Ok(self.lead(germ)?.is_none())
    }

    /// The first term that is not zero, and those after it.
    fn first_term(
        &mut self,
        germ: &Expr,
        level: &Symbol,
        length: usize,
    ) -> Result<Option<(Term, Series)>> {
        self.search(germ, level, length, |this, mut series| {
            while !series.terms.is_empty() {
                let term = series.terms.remove(0);
                if !this.is_zero(&term.1)? {
                    return Ok(Some((term, series)));
                }
            }
            Ok(None)
        })
    }

    /// The flat germ from which this one differs by `o(1)`, or `None` if it may be unbounded.
    pub(in crate::calculus) fn finite_part(&mut self, germ: &Expr) -> Result<Option<Expr>> {
        let Some(level) = self.fastest(germ) else {
            if self.oscillates(&germ.denominator()) {
                self.steady_lead(&germ.denominator())?;
            }
            return Ok(Some(germ.clone()));
        };
        match self.split_at_zero(germ, &level, FIRST_LENGTH)? {
            Some((centre, _)) => limits::deeper(|| self.finite_part(&centre)),
            None => Ok(None),
        }
    }

    /// The coefficient of exponent zero and the later terms, or `None` if there is an earlier term.
    pub(super) fn split_at_zero(
        &mut self,
        germ: &Expr,
        level: &Symbol,
        length: usize,
    ) -> Result<Option<(Expr, Series)>> {
        let found = self.search(germ, level, length, |this, mut series| {
            while let Some((exponent, coefficient)) = series.terms.first() {
                match this.constant_sign(exponent)? {
                    Ordering::Less if !this.is_zero(coefficient)? => return Ok(Some(None)),
                    Ordering::Less => drop(series.terms.remove(0)),
                    Ordering::Equal => return Ok(Some(Some((series.terms.remove(0).1, series)))),
                    Ordering::Greater => break,
                }
            }
            Ok(this.is_below(&Expr::zero(), series.lowest())?.then(|| Some((Expr::zero(), series))))
        })?;
        Ok(found.unwrap_or_else(|| Some((Expr::zero(), Series::default()))))
    }

    /// The terms in the distance whose exponents are below `order`. Faster levels must not matter.
    pub(in crate::calculus) fn terms_below(
        &mut self,
        germ: &Expr,
        order: i64,
    ) -> Result<Vec<Term>> {
        let distance = self.distance.clone();
        let mut germ = germ.clone();
        for level in self.scale.clone().iter().rev().take_while(|level| level.symbol != distance) {
            let split = self.split_at_zero(&germ, &level.symbol, FIRST_LENGTH)?;
            germ =
                split.ok_or_else(|| not_found("a series, as the function outgrows every power"))?.0;
        }
        let (length, order) = (FIRST_LENGTH.max(order.max(0) as usize), Expr::from(order));
        let terms = self.search(&germ, &distance, length, |this, mut series| {
            if let Some(rest) = &series.rest
                && this.compare(rest, &order)?.is_lt()
            {
                return Ok(None);
            }
            while let Some((exponent, _)) = series.terms.last()
                && this.compare(exponent, &order)?.is_ge()
            {
                series.terms.pop();
            }
            Ok(Some(series.terms))
        })?;
        Ok(terms.unwrap_or_default())
    }

    /// Lengthens the series until `read` finds its answer in it. `None` if the germ is zero.
    fn search<T>(
        &mut self,
        germ: &Expr,
        level: &Symbol,
        mut length: usize,
        mut read: impl FnMut(&mut Self, Series) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (mut tested_under, mut tests) = (None, 0);
        let longest = LONGEST.max(4 * length).max(2 * germ.terms().len());
        while length <= longest {
            limits::checkpoint();
            let series = self.expand(germ, level, length)?;
            let rest = series.rest.clone();
            let coefficients: Vec<Expr> = series.terms.iter().map(|term| term.1.clone()).collect();
            if let Some(answer) = read(self, series)? {
                return Ok(Some(answer));
            }
            let Some(rest) = rest else { return Ok(None) };
            let assumed = Some(self.context().assumed().clone());
            if length >= SUSPICIOUS_LENGTH
                && tested_under != assumed
                && self.all_zero(&coefficients)?
            {
                if self.has_no_later_term(germ, level, &rest) {
                    return Ok(None);
                }
                (tested_under, tests) = (assumed, tests + 1);
                if tests == MOST_TESTS {
                    break;
                }
            }
            length += length.div_ceil(2);
        }
        Err(not_found("enough terms of a series"))
    }

    fn all_zero(&mut self, germs: &[Expr]) -> Result<bool> {
        for germ in germs {
            if !self.is_zero(germ)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Proves that a germ with no term below `rest` is zero: by identities, or as it is constant.
    fn has_no_later_term(&self, germ: &Expr, level: &Symbol, rest: &Expr) -> bool {
        let positive = |symbol: &Symbol| Condition::sign(&symbol.clone().into(), Signs::POSITIVE);
        let levels = self.scale.iter().filter(|level| germ.depends_on(&level.symbol));
        let context =
            self.context().with(&Condition::all(levels.map(|level| positive(&level.symbol))));
        let Ok(germ) = with_equations(germ, &context) else { return false };
        germ.is_identically_zero(&context)
            || (context.proves(rest, Signs::POSITIVE)
                && germ
                    .derivative(level, &context)
                    .is_ok_and(|slope| slope.is_identically_zero(&context)))
    }

    /// No level in the germ is faster than `level`.
    fn expand(&mut self, germ: &Expr, level: &Symbol, length: usize) -> Result<Series> {
        let top = self.expand_numerator(germ, level, length)?;
        if germ.is_polynomial() {
            return Ok(top);
        }
        let bottom = germ.denominator();
        self.steady_lead(&bottom)?;
        let (first, others) =
            self.first_term(&bottom, level, length)?.ok_or_else(|| not_found("a divisor"))?;
        self.divide_series(top, &first, &others, length)
    }

    fn expand_numerator(&mut self, germ: &Expr, level: &Symbol, length: usize) -> Result<Series> {
        let mut summands = Vec::new();
        for (monomial, number) in germ.terms() {
            let slow =
                Expr::from(monomial.keeping(|kernel| !kernel.depends_on(level))).scaled(number);
            let (mut shift, mut product) = (Expr::zero(), None);
            for (kernel, count) in monomial.factors().iter().filter(|(k, _)| k.depends_on(level)) {
                let times = Expr::from(i64::from(*count));
                match kernel.kind() {
                    Kind::Symbol(_) => shift = shift + times,
                    Kind::Power([base, exponent]) if base.as_symbol().is_some() => {
                        shift = shift + exponent * times
                    }
                    _ => {
                        let factor = self.expand_kernel(kernel, level, length)?;
                        let factor = self.raise_series(&factor, *count, length)?;
                        product = Some(match product {
                            Some(product) => self.multiply_series(&product, &factor, length)?,
                            None => factor,
                        });
                    }
                }
            }
            summands.push(match product {
                Some(product) => product.times_term(&shift, &slow),
                None => Series::term(shift, slow),
            });
        }
        self.add_series(summands, length)
    }

    fn expand_kernel(&mut self, kernel: &Kernel, level: &Symbol, length: usize) -> Result<Series> {
        let key = (kernel.clone(), level.clone(), length);
        if let Some(known) = self.expansions.get(&key) {
            return Ok(known.clone());
        }
        let argument = &kernel.arguments()[0];
        let series = limits::deeper(|| {
            if matches!(kernel.kind(), Kind::Apply(Operation::Held, _)) {
                return self.expand(argument, level, length);
            }
            let split = self.split_at_zero(argument, level, length)?;
            let (centre, small) =
                split.ok_or_else(|| not_found("the series of a very high power"))?;
            let coefficients =
                self.taylor(kernel, &centre, if small.lowest().is_some() { length } else { 1 })?;
            self.compose_series(&coefficients, &small, length)
        })?;
        self.expansions.insert(key, series.clone());
        Ok(series)
    }
}
