//! The zero finder. It gives points among which the zeros of a smooth expression lie: by factors,
//! by inverse functions, by norms that remove radicals, by Lambert's function, by balls, by real parts,
//! and by monotony.

mod exponential;
mod lambert;
mod monotone;
mod polynomial;
mod trigonometric;

use self::exponential::{is_power, no_closed_form};
use crate::algebra::Grid;
use crate::calculus::dependence::angle_of;
use crate::calculus::line::Cell;
use crate::calculus::line::{Line, Range, nested, unsolved};
use crate::calculus::{numeric, undecided_as_none, with_equations};
use crate::effort::EXPANDED_POWER;
use crate::function::Function::*;
use crate::function::{Algebra, Inverse, Record};
use crate::ring::{Rational, word_lcm};
use crate::symbolic::{Effort, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{ErrorKind, Result, limits};

/// The most reductions of one equation to another, one inside the other.
const DEEPEST_SEARCH: u32 = 40;

/// Either the expression has no zero on the cell but for some of the points, or it may vanish and
/// is zero on the whole cell. The points are real, and need not lie in the cell.
#[derive(Clone, Default)]
pub(in crate::calculus) struct Zeros {
    pub(in crate::calculus) points: Vec<Expr>,
    pub(in crate::calculus) may_vanish: bool,
}

impl Zeros {
    pub(super) fn everywhere() -> Zeros {
        Zeros { points: Vec::new(), may_vanish: true }
    }

    /// Those of a product.
    pub(super) fn of_all(parts: impl IntoIterator<Item = Result<Zeros>>) -> Result<Zeros> {
        parts.into_iter().try_fold(Zeros::default(), |mut all, part| {
            let part = part?;
            all.points.extend(part.points);
            all.may_vanish |= part.may_vanish;
            Ok(all)
        })
    }
}

impl Cell<'_> {
    pub(super) fn zeros(&self, e: &Expr) -> Result<Zeros> {
        nested(&self.line.depth, DEEPEST_SEARCH, || self.zeros_by_factors(e))
            .unwrap_or_else(|| Err(no_closed_form()))
    }

    fn zeros_by_factors(&self, e: &Expr) -> Result<Zeros> {
        limits::checkpoint();
        let top = e.numerator();
        if !top.depends_on(&self.line.x) {
            return Ok(if self.line.branch.is_zero(&top)? {
                Zeros::everywhere()
            } else {
                Zeros::default()
            });
        }
        let factors = top.factors();
        let constant = self.zeros(&factors.constant.into());
        let each = factors.powers.iter().map(|(factor, _)| self.zeros_by_any_method(factor));
        Zeros::of_all([constant].into_iter().chain(each))
    }

    fn zeros_by_any_method(&self, e: &Expr) -> Result<Zeros> {
        if let Some(known) = self.isolated.borrow().get(e) {
            return Ok(known.clone());
        }
        // A formula would split on the parameters even where no zero comes near the cell.
        if self.has_parameters(e)
            && e.depends_on(&self.line.x)
            && self.line.linear(e).is_none()
            && self.context().proves(e, Signs::NONZERO)
        {
            return Ok(Zeros::default());
        }
        // Balls are left to the outermost expression, so that a root is printed with that one.
        let is_real = self.is_written_real(e)?;
        let is_plain = is_real && !self.has_parameters(e) && !self.line.has_fallback.get();
        let outer = self.line.has_fallback.replace(is_plain || self.line.has_fallback.get());
        let by_formulas = self.zeros_of_factor(e);
        self.line.has_fallback.set(outer);
        let failure = match by_formulas {
            Err(error) if error.kind() == ErrorKind::Undecided => error,
            zeros => return zeros,
        };
        let context = self.context();
        let points = match is_real {
            true => undecided_as_none(self.line.zeros_by_lambert(e))?.flatten(),
            false => None,
        };
        let found = if let Some(points) = points {
            Some(Zeros { points, may_vanish: false })
        } else if context.at(Effort::Glance).proves(e, Signs::NONZERO) {
            Some(Zeros::default())
        } else if e.is_identically_zero(&context) {
            Some(Zeros::everywhere())
        } else if let Some(points) =
            is_plain.then(|| numeric::zeros(e, &self.line.x, &self.range)).flatten()
        {
            Some(Zeros { points, may_vanish: false })
        } else if context.proves(e, Signs::NONZERO) {
            Some(Zeros::default())
        } else if let Some(simpler) =
            with_equations(e, &self.line.context()).ok().filter(|simpler| simpler != e)
        {
            Some(self.zeros(&simpler)?)
        } else if outer {
            None
        } else if is_real {
            self.zeros_by_monotony(e)?
        } else {
            self.zeros_by_parts(e)?
        };
        let zeros = found.ok_or(failure)?;
        self.isolated.borrow_mut().insert(e.clone(), zeros.clone());
        Ok(zeros)
    }

    /// A zero is one of the real part and of the imaginary part, so either serves unless it vanishes.
    fn zeros_by_parts(&self, e: &Expr) -> Result<Option<Zeros>> {
        let Some(mut parts) = e.plain_parts(&self.context()) else { return Ok(None) };
        parts.sort_by_key(|part| part.all_kernels().len());
        let mut vanishing = Vec::new();
        for part in parts.iter().filter(|part| *part != e) {
            let Some(cells) =
                undecided_as_none(self.clone().cut(|cell| cell.has_sign(part, Signs::ZERO)))?
            else {
                continue;
            };
            let may_vanish = cells.iter().any(|(_, vanishes)| *vanishes);
            let points = cells.into_iter().skip(1).filter_map(|(range, _)| range.low).collect();
            if !may_vanish {
                return Ok(Some(Zeros { points, may_vanish }));
            }
            vanishing.push(Ok(Zeros { points, may_vanish }));
        }
        (vanishing.len() == 2).then(|| Zeros::of_all(vanishing)).transpose()
    }

    fn zeros_of_factor(&self, e: &Expr) -> Result<Zeros> {
        let line = self.line;
        let varying = line.varying(e);
        let are_all = |test: fn(&Kernel) -> bool| varying.iter().all(test);
        match &varying[..] {
            [] => self.zeros(e),
            [only] if only.as_symbol().is_some() => line.roots_of(e),
            // A smooth power has a base that is not zero.
            [only] if e.as_kernel().is_some() && is_power(only) => Ok(Zeros::default()),
            _ if varying.iter().any(|kernel| kernel.as_radical().is_some()) => {
                self.zeros_by_norm(e)
            }
            _ if are_all(is_power) => self.zeros_of_exponentials(e),
            _ if are_all(|kernel| kernel.argument_of(Log).is_some()) => self.zeros_of_logarithms(e),
            _ if are_all(|kernel| angle_of(kernel).is_some()) => self.zeros_of_circular(e),
            [only] => self.zeros_by_inverse(e, only),
            _ if varying
                .iter()
                .any(|kernel| matches!(kernel.kind(), Kind::Call(Sinh | Cosh | Tanh, _))) =>
            {
                self.zeros(&line.without_hyperbolic(e)?)
            }
            _ if varying
                .iter()
                .any(|kernel| matches!(kernel.kind(), Kind::Call(Asin | Acos | Atan, _))) =>
            {
                self.zeros_of_angles(e)
            }
            _ => self.zeros_of_two_powers(e),
        }
    }

    /// For a polynomial in one kernel, the zeros of `preimage` at each value that makes it zero.
    pub(super) fn zeros_by_values(
        &self,
        coefficients: Vec<Expr>,
        is_real: bool,
        preimage: impl Fn(Expr) -> Result<Zeros>,
    ) -> Result<Zeros> {
        let values = if is_real {
            self.line.real_roots(coefficients)?
        } else {
            self.line.all_roots(coefficients)?
        };
        values.map_or_else(
            || Ok(Zeros::everywhere()),
            |values| Zeros::of_all(values.into_iter().map(preimage)),
        )
    }

    pub(super) fn zeros_by_inverse(&self, e: &Expr, kernel: &Kernel) -> Result<Zeros> {
        let (context, u) = (
            self.line.context(),
            kernel.kind().record().map_or(&kernel.arguments()[0], |(_, u)| u),
        );
        let preimage = |value: Expr| {
            if let Some((record, _)) = kernel.kind().record()
                && matches!(record.inverse, Inverse::Everywhere(_))
                && self.is_real_kernel(kernel)?
                && !self.line.branch.holds(&record.values.holds(&value))?
            {
                return Ok(Zeros::default());
            }
            let argument = match kernel.kind() {
                Kind::Apply(Operation::Held, _) => Ok(value),
                Kind::Call(Erf | Erfi, _) if value.is_zero() && self.is_written_real(u)? => {
                    Ok(value)
                }
                kind if let Some((Record { inverse: Inverse::Everywhere(inverse), .. }, _)) =
                    kind.record() =>
                {
                    context.algebra().at(inverse, &value)
                }
                // These three are one to one only on real arguments, `cosh` up to a sign.
                Kind::Call(function @ (Sinh | Cosh | Tanh), _) if self.is_written_real(u)? => {
                    return self.zeros_of_hyperbolic(*function, u, &value);
                }
                _ => return Err(unsolved("no inverse is known for a function of the unknown")),
            };
            match argument {
                Err(error) if error.kind() == ErrorKind::Singular => Ok(Zeros::default()),
                Ok(argument) if !self.line.branch.holds(argument.domain())? => Ok(Zeros::default()),
                argument => self.zeros(&(u - argument?)),
            }
        };
        self.zeros_by_values(
            e.coefficients_of(kernel).unwrap_or_default(),
            self.is_real_kernel(kernel)?,
            preimage,
        )
    }

    fn zeros_by_norm(&self, e: &Expr) -> Result<Zeros> {
        let zeros = self.zeros(&self.line.norm(e)?)?;
        if !zeros.may_vanish {
            return Ok(zeros);
        }
        // Some conjugate may be zero everywhere. `e` is a root of the norm of `t - e`, so unless it
        // is zero everywhere too, its zeros are those of the lowest coefficient that is not.
        let t = Symbol::fresh("value");
        let equation = self.line.norm(&(Expr::from(t.clone()) - e))?;
        let mut points = Vec::new();
        for coefficient in equation.coefficients_in(&t).unwrap_or_default() {
            let zeros = self.zeros(&coefficient)?;
            points.extend(zeros.points);
            if !zeros.may_vanish {
                return Ok(Zeros { points, may_vanish: true });
            }
        }
        Err(unsolved("its radicals could not be removed"))
    }
}

impl Line<'_> {
    /// Whether the zeros of a real `e`, which is smooth on the range, may be found without balls.
    pub(in crate::calculus) fn has_formula_for_zeros(&self, e: &Expr, range: Range) -> bool {
        self.has_fallback.set(true);
        !matches!(e.factors().powers[..], [(_, 1)])
            || Cell::new(self, range).zeros_of_factor(e).is_ok()
            || self.zeros_by_lambert(e).is_ok_and(|points| points.is_some())
    }

    /// A multiple of `e` in which no radical of the unknown stands outside other functions.
    pub(in crate::calculus) fn norm(&self, e: &Expr) -> Result<Expr> {
        let mut e = e.clone();
        loop {
            let varying = self.varying(&e);
            let radicals =
                || varying.iter().filter_map(|kernel| Some((kernel, kernel.as_radical()?)));
            let Some((_, (base, _))) = radicals().max_by_key(|(kernel, _)| kernel.height()) else {
                return Ok(e);
            };
            let own = || radicals().filter(|(_, (other, _))| *other == base);
            let index = own()
                .try_fold(1, |index, (_, (_, exponent))| word_lcm(index, exponent.as_words()?.1));
            let too_high = || unsolved("the index of a radical is too high");
            let index = index
                .filter(|index| (2..=EXPANDED_POWER).contains(index))
                .ok_or_else(too_high)? as i64;
            let root = Symbol::fresh("root");
            let in_root = e.replace_kernels(|kernel| {
                let Some((_, (_, exponent))) = own().find(|(other, _)| *other == kernel) else {
                    return Ok(None);
                };
                let power = (exponent * Rational::from(index)).to_i64().ok_or_else(too_high)?;
                Expr::from(root.clone()).powi(power).map(Some)
            })?;
            let coefficients = in_root.coefficients_in(&root).ok_or_else(too_high)?;
            // The determinant of multiplication by `e` on the powers of the root.
            let entry = |row: usize, column: usize| {
                let at = |k: usize| coefficients.get(k).cloned().unwrap_or_else(Expr::zero);
                Ok(if row >= column {
                    at(row - column)
                } else {
                    at(row + index as usize - column) * base
                })
            };
            e = Grid::try_from_fn(index as usize, index as usize, entry)?
                .determinant()?
                .numerator();
        }
    }
}
