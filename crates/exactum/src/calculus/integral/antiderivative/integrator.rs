//! The search for a formula, and the order in which the methods are tried.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use super::Purpose;
use super::placeholders::Hidden;
use crate::calculus::dependence;
use crate::calculus::dependence::{functions_of, grouped, unknown};
use crate::calculus::fractions::partial_fractions;
use crate::calculus::undecided_as_none;
use crate::function::Function::{Acos, Asin, Asinh, Atan, Log};
use crate::symbolic::{Branch, Condition, Context, Expr, Kernel, Kind, Symbol};
use crate::{Result, limits};

/// Protects against a chain of substitutions and parts that leads to ever new integrals.
const DEEPEST: usize = 12;
/// Protects the time that a search takes to give up.
const MOST_FAILURES: usize = 30;
/// The costly methods are not tried below this depth, where they seldom help.
const DEEPEST_COSTLY: usize = 6;

/// A formula, or `None` if the method found none.
pub(super) type Found = Result<Option<Expr>>;

type Method<'a> = fn(&mut Integrator<'a>, &Expr, &Symbol) -> Found;

pub(super) struct Integrator<'a> {
    pub(super) branch: &'a Branch,
    /// As it was when the search began.
    pub(super) integrand: Expr,
    /// What is known of the variables of the substitutions under way.
    ranges: Vec<Condition>,
    pub(super) purpose: Purpose,
    pub(super) hidden: RefCell<Vec<Hidden>>,
    /// For arguments of logarithms, the sign that they have where the integrand is real, if just one.
    pub(super) signs: RefCell<BTreeMap<Expr, Option<i64>>>,
    /// Takes no root for positive, and so finds less, but what is right where roots are not real.
    pub(super) is_cautious: bool,
    /// Set once the search for an elementary formula has failed.
    pub(super) is_thorough: bool,
    /// Whether a formula was found and failed its check.
    pub(super) was_rejected: bool,
    /// Whether the formula may jump, or lack a value, where the integrand is continuous.
    pub(super) doubtful: bool,
    /// Why the integrand has no elementary antiderivative, if a method has proved that.
    pub(super) obstruction: Option<&'static str>,
    /// Integrands that are under way or were given up, all in one variable.
    seen: BTreeSet<Expr>,
    pub(super) depth: usize,
    /// How many of the integrals under way are taken by parts.
    pub(super) depth_of_parts: usize,
    failures: usize,
}

impl<'a> Integrator<'a> {
    pub(super) fn new(
        integrand: &Expr,
        known: &Condition,
        purpose: Purpose,
        branch: &'a Branch,
    ) -> Integrator<'a> {
        let (integrand, ranges, seen) = (integrand.clone(), vec![known.clone()], BTreeSet::new());
        Integrator {
            branch,
            integrand,
            ranges,
            purpose,
            hidden: RefCell::default(),
            signs: RefCell::default(),
            is_cautious: false,
            is_thorough: false,
            was_rejected: false,
            doubtful: false,
            obstruction: None,
            seen,
            depth: 0,
            depth_of_parts: 0,
            failures: 0,
        }
    }

    pub(super) fn context(&self) -> Context {
        self.branch.context().with(&Condition::all(self.ranges.iter().cloned()))
    }

    pub(super) fn takes_special_functions(&self) -> bool {
        self.purpose != Purpose::PlainLimits
    }

    /// A variable that no integral under way uses.
    pub(super) fn variable(&self) -> Symbol {
        Symbol::fresh(format!("t{}", self.depth))
    }

    /// Fails if the answers so far have made the integrand simpler, so that the search starts anew.
    pub(super) fn require_current(&self) -> Result<()> {
        if super::specialised(&self.integrand, self.branch)? == self.integrand {
            return Ok(());
        }
        Err(unknown("the parameters have too many special values"))
    }

    pub(super) fn is_zero(&self, e: &Expr) -> Result<bool> {
        let is_zero = self.branch.is_zero(e)?;
        if is_zero && e.as_constant().is_none() {
            // An equation fixes a parameter only once it is known which factor vanishes.
            let factors = e.numerator().factors().powers;
            for (factor, _) in factors.iter().take(factors.len().saturating_sub(1)) {
                if self.branch.is_zero(factor)? {
                    break;
                }
            }
            self.require_current()?;
        }
        Ok(is_zero)
    }

    /// The integral in a new variable, of which `known` holds.
    pub(super) fn integrate_given(&mut self, f: &Expr, t: &Symbol, known: Condition) -> Found {
        self.ranges.push(known);
        let found = self.integrate(f, t);
        self.ranges.pop();
        found
    }

    /// First without polylogarithms and incomplete gamma functions, which could hide a simpler formula.
    pub(super) fn integrate_whole(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_algebraic =
            dependence::all_functions_of(f, x).iter().all(|k| k.as_radical().is_some());
        let rounds = if is_algebraic || !self.takes_special_functions() { 1 } else { 2 };
        // The first method needs the functions as they were given.
        for (method, depth) in
            [(Self::by_hyperbolic_function as Method<'a>, 1), (Self::integrate, 0)]
        {
            for is_thorough in [false, true].into_iter().take(rounds) {
                (self.is_thorough, self.seen, self.failures) = (is_thorough, BTreeSet::new(), 0);
                self.depth = depth;
                if let Some(found) = method(self, f, x)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// An antiderivative. Unless `doubtful` is set, it is continuous wherever `f` is real and continuous.
    pub(super) fn integrate(&mut self, f: &Expr, x: &Symbol) -> Found {
        limits::checkpoint();
        if !f.depends_on(x) {
            return Ok(Some(f * Expr::from(x.clone())));
        }
        let f = self.normal(f, x)?;
        let (factor, f) = split_factor(&f, x)?;
        if self.is_zero(&factor.denominator())? {
            return Ok(None);
        } else if let Some(found) = self.directly(&f, x)? {
            return Ok(Some(found * factor));
        }
        let key = f.at(x, &Symbol::fresh("").into(), &Context::blind())?;
        if self.depth >= DEEPEST || self.failures >= MOST_FAILURES || !self.seen.insert(key.clone())
        {
            return Ok(None);
        }
        self.depth += 1;
        let found = limits::deeper(|| self.by_any_method(&f, x))?;
        self.depth -= 1;
        if found.is_some() {
            self.seen.remove(&key);
        } else {
            self.failures += 1;
        }
        Ok(found.map(|found| found * factor))
    }

    /// By the methods that lead to no other integral.
    fn directly(&mut self, f: &Expr, x: &Symbol) -> Found {
        let functions = functions_of(f, x);
        if !f.denominator().has_real_coefficients() {
            return self.by_complex_poles(f, x);
        } else if functions.is_empty() {
            return self.rational(f, x).map(Some);
        } else if let Some((base, exponent)) = f.as_kernel().and_then(Kernel::as_radical)
            && base.as_symbol().is_some()
            && exponent.is_positive()
        {
            let raised = Expr::from(exponent.clone()) + Expr::one();
            return (base.pow(&raised, &self.context())? / raised).map(Some);
        }
        let is_odd_power =
            || f.terms().len() == 1 && f.terms()[0].0.degree() > 1 && self.has_odd_power(f, x);
        if is_odd_power() { Ok(None) } else { self.waves(f, x) }
    }

    fn by_any_method(&mut self, f: &Expr, x: &Symbol) -> Found {
        // Each with whether it is costly.
        let methods: [(Method<'a>, bool); 29] = [
            (Self::by_signs_without_roots, false),
            (Self::by_real_parts, false),
            (Self::hyperexponential, false),
            (Self::waves_over_poles, false),
            (Self::circular, false),
            (Self::by_shift, false),
            (Self::by_declared_functions, false),
            (Self::quadratic_root, false),
            (Self::by_parts_if_cautious, false),
            (Self::by_conjugates, false),
            (Self::by_substitution, false),
            (Self::by_nested_conic_if_algebraic, true),
            (Self::by_joined_roots, false),
            (Self::by_raising_the_order, false),
            (Self::by_polylogarithms, false),
            (Self::by_inverse_substitution_if_thorough, false),
            (Self::by_parts, false),
            (Self::by_nested_conic, true),
            (Self::by_terms, false),
            (Self::by_division, false),
            (Self::by_complex_gaussians, false),
            (Self::by_quotient_of_roots, true),
            (Self::by_inverse_substitution, true),
            (Self::by_parameters, true),
            (Self::by_divisors, true),
            (Self::by_powers_of_the_variable, true),
            (Self::parallel_risch, true),
            (Self::by_signs, true),
            (Self::by_incomplete_gamma, false),
        ];
        let is_shallow = self.depth <= DEEPEST_COSTLY;
        for (method, _) in methods.into_iter().filter(|(_, is_costly)| is_shallow || !is_costly) {
            let doubtful = self.doubtful;
            if let Some(found) = method(self, f, x)? {
                return Ok(Some(found));
            }
            self.doubtful = doubtful;
        }
        Ok(None)
    }

    pub(super) fn sum_of_integrals(
        &mut self,
        summands: impl IntoIterator<Item = Expr>,
        x: &Symbol,
    ) -> Found {
        let mut found = Vec::new();
        for summand in summands {
            let Some(integral) = self.integrate(&summand, x)? else { return Ok(None) };
            found.push(integral);
        }
        Ok(Some(found.into_iter().sum()))
    }

    /// Each product of functions on its own, and then together those that fail.
    fn by_terms(&mut self, f: &Expr, x: &Symbol) -> Found {
        let groups = grouped(f, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))?;
        if groups.len() < 2 {
            return Ok(None);
        }
        let (mut found, mut failed) = (Vec::new(), Vec::new());
        for (functions, coefficient) in groups {
            let term = (functions * coefficient / f.denominator())?;
            match self.integrate(&term, x)? {
                Some(integral) => found.push(integral),
                None => failed.push(term),
            }
        }
        if found.is_empty() {
            return Ok(None);
        }
        let rest = self.integrate(&failed.into_iter().sum(), x)?;
        Ok(rest.map(|rest| found.into_iter().chain([rest]).sum()))
    }

    /// Apart for each product of the parameters that stand only in the numerator.
    fn by_parameters(&mut self, f: &Expr, x: &Symbol) -> Found {
        let mut inner = f.denominator().symbols();
        inner.extend(functions_of(f, x).iter().flat_map(Kernel::symbols).cloned());
        let groups = grouped(f, |kernel| {
            !kernel.depends_on(x) && kernel.symbols().iter().all(|s| !inner.contains(s))
        })?;
        if groups.len() < 2 {
            return Ok(None);
        }
        let terms =
            groups.into_iter().map(|(parameters, rest)| parameters * rest / f.denominator());
        self.sum_of_integrals(terms.collect::<Result<Vec<_>>>()?, x)
    }

    /// Undoes the common denominator of unlike fractions, by long division in one of their functions.
    fn by_division(&mut self, f: &Expr, x: &Symbol) -> Found {
        for kernel in functions_of(&f.denominator(), x).into_iter().rev() {
            let [top, bottom] = crate::calculus::dense::Dense::fraction(f, &kernel)?;
            let whole = top.quotient(&bottom)?.at(&kernel.into());
            let known = dependence::varying_factors(&f.denominator(), x);
            let divides = dependence::varying_factors(&whole.denominator(), x)
                .iter()
                .all(|factor| known.contains(factor));
            if whole.is_zero() || !divides || whole.denominator() == f.denominator() {
                continue;
            } else if let Some(found) = self.sum_of_integrals([f - &whole, whole], x)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Keeps poles off the real line from becoming branch cuts across it.
    fn by_real_parts(&mut self, f: &Expr, x: &Symbol) -> Found {
        use crate::function::Function::{Im, Re};
        let context = self.context();
        let has_real_arguments =
            || f.all_kernels().iter().flat_map(|k| k.arguments()).all(Expr::has_real_coefficients);
        if f.has_real_coefficients() && has_real_arguments() {
            return Ok(None);
        }
        let (re, im) = (f.call(Re, &context)?, f.call(Im, &context)?);
        let is_opaque =
            |e: &Expr| e.each_kernel().any(|k| k.argument_of(Re).or(k.argument_of(Im)).is_some());
        if is_opaque(&re) || is_opaque(&im) {
            return Ok(None);
        }
        let Some(re) = self.integrate(&re, x)? else { return Ok(None) };
        Ok(self.integrate(&im, x)?.map(|im| re + im.scaled(&crate::Number::i())))
    }

    /// In a new variable, the root in the derivative of an inverse function would be taken apart.
    fn by_parts_if_cautious(&mut self, f: &Expr, x: &Symbol) -> Found {
        if self.is_cautious { self.by_parts(f, x) } else { Ok(None) }
    }

    /// A sum of two roots in a denominator is better removed than taken into a new variable.
    fn by_conjugates(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_plain_root = |kernel: &Kernel| {
            kernel.as_radical().is_some_and(|(base, _)| base.is_rational_function())
        };
        let bases = |kernel: Kernel| kernel.arguments()[0].clone();
        let below: BTreeSet<Expr> =
            functions_of(&f.denominator(), x).into_iter().map(bases).collect();
        let is_wanted = below.len() > 1 && functions_of(f, x).iter().all(is_plain_root);
        if is_wanted { self.by_joined_roots(f, x) } else { Ok(None) }
    }

    /// With other functions, parts give a shorter answer.
    fn by_nested_conic_if_algebraic(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_algebraic = functions_of(f, x).iter().all(|kernel| kernel.as_radical().is_some());
        if is_algebraic { self.by_nested_conic(f, x) } else { Ok(None) }
    }

    /// It leads straight to polylogarithms, where parts would go round in circles.
    fn by_inverse_substitution_if_thorough(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_inverse =
            |kernel: &Kernel| matches!(kernel.kind(), Kind::Call(Asin | Acos | Atan | Asinh, _));
        let functions = functions_of(f, x);
        let is_wanted = self.is_thorough
            && functions.iter().any(is_inverse)
            && functions.iter().all(|kernel| kernel.argument_of(Log).is_none());
        if is_wanted { self.by_inverse_substitution(f, x) } else { Ok(None) }
    }

    /// A rational function with coefficients that are not real, and not Gaussian rationals either. The
    /// logarithm of the distance to a point off the real line does not meet its cut.
    fn by_complex_poles(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_simple = |c: &crate::Number| {
            [c.re(), c.im()]
                .iter()
                .all(|part| part.as_ref().is_ok_and(|part| part.as_rational().is_some()))
        };
        if f.symbols().len() > 1
            || !f.is_rational_function()
            || f.denominator().terms().iter().all(|(_, c)| is_simple(c))
        {
            return Ok(None);
        }
        let Some((polynomial, poles)) = undecided_as_none(partial_fractions(f, x, self.branch))?
        else {
            return Ok(None);
        };
        let variable = Expr::from(x.clone());
        let mut total = self.rational(&polynomial.at(&variable), x)?;
        for pole in poles {
            let distance = &variable - &pole.point;
            for (coefficient, order) in pole.coefficients.iter().zip(0..) {
                total = total
                    + coefficient
                        * match order {
                            0 if self.context().is_real(&pole.point) => self.log(&distance, x)?,
                            0 => Kind::Call(Log, distance.clone()).unevaluated(),
                            _ => -distance.powi(-order)? * dependence::ratio(1, order),
                        };
            }
        }
        Ok(Some(total))
    }

    /// Beside roots, a sign is better taken for one more root.
    fn by_signs_without_roots(&mut self, f: &Expr, x: &Symbol) -> Found {
        let has_roots = functions_of(f, x).iter().any(|kernel| kernel.as_radical().is_some());
        if has_roots { Ok(None) } else { self.by_signs(f, x) }
    }

    /// An `abs` or `sgn` that came up on the way: one integral for each sign, chosen by `sgn`.
    fn by_signs(&mut self, f: &Expr, x: &Symbol) -> Found {
        let context = self.context();
        let Some((sign, sides)) = super::check::for_each_sign(f, x, &context)? else {
            return Ok(None);
        };
        let Some(below) = self.integrate(&sides[0], x)? else { return Ok(None) };
        let Some(above) = self.integrate(&sides[1], x)? else { return Ok(None) };
        self.doubtful = true;
        Ok(Some((&above + &below + sign * (above - below)) * dependence::ratio(1, 2)))
    }
}

/// A factor that is free of `x`, and the rest.
fn split_factor(f: &Expr, x: &Symbol) -> Result<(Expr, Expr)> {
    let (content, _, f) = f.split_content();
    let mut factor = Expr::from(content);
    if f.each_kernel().all(|kernel| kernel.depends_on(x)) {
        return Ok((factor, f));
    }
    let constants = f.factors().powers.into_iter().filter(|(part, _)| !part.depends_on(x));
    let constant: Expr = constants.map(|(part, count)| part.powi(count)).product::<Result<_>>()?;
    factor = factor * &constant;
    Ok((factor, (f / constant)?))
}
