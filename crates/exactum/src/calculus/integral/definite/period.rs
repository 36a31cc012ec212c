//! Integrals over whole periods, as Fourier coefficients of the exponential or the logarithm of a wave.

use super::mellin::{in_exponentials, real_if_so};
use crate::calculus::dependence::{
    all_functions_of, angle_of, functions_of, grouped, has_bare, ratio, slope_of,
};
use crate::calculus::line::Range;
use crate::calculus::roots::any_root;
use crate::calculus::{factorial, member, pi};
use crate::function::Family::{BesselI, BesselJ};
use crate::function::Function::{Exp, Log};
use crate::symbolic::{Branch, Condition, Expr, Kernel, Signs, Symbol};
use crate::{Number, Result};

/// Protects against the powers and factorials of a high harmonic.
const HIGHEST_HARMONIC: i64 = 1000;

/// `level + up*exp(i*frequency*x) + down*exp(-i*frequency*x)`.
struct Wave {
    level: Expr,
    up: Expr,
    down: Expr,
    frequency: Expr,
}

impl Wave {
    fn of(e: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<Wave>> {
        let mut wave = Wave {
            level: Expr::zero(),
            up: Expr::zero(),
            down: Expr::zero(),
            frequency: Expr::zero(),
        };
        for (part, factor) in grouped(e, |kernel| kernel.depends_on(x))? {
            let factor = (factor / e.denominator())?;
            if part.is_one() {
                wave.level = factor;
                continue;
            }
            let Some((u, slope)) = part.argument_of(Exp).and_then(|u| Some((u, slope_of(u, x)?)))
            else {
                return Ok(None);
            };
            let factor =
                factor * u.at(x, &Expr::zero(), &branch.context())?.call(Exp, &branch.context())?;
            let frequency = slope.scaled(&-Number::i());
            if wave.frequency.is_zero() || wave.frequency == frequency {
                (wave.up, wave.frequency) = (wave.up + factor, frequency);
            } else if wave.frequency == -frequency {
                wave.down = wave.down + factor;
            } else {
                return Ok(None);
            }
        }
        let is_wave = !e.denominator().depends_on(x) && wave.frequency.is_plainly_real();
        Ok((is_wave && !wave.frequency.is_zero()).then_some(wave))
    }

    /// The mean of its exponential times `exp(i*n*frequency*x)`.
    fn of_exponential(&self, n: i64, branch: &Branch) -> Result<Expr> {
        let (context, square) = (branch.context(), &self.up * &self.down);
        let power = if n >= 0 { &self.down } else { &self.up }.powi(n.abs())?
            * self.level.call(Exp, &context)?;
        if (n != 0 && branch.is_zero(&square)?) || square.is_zero() {
            return power / factorial(n.unsigned_abs() as usize);
        }
        // The quotient is even in the root, so either root serves.
        let (family, square) =
            if square.looks_negative() { (BesselJ, -square) } else { (BesselI, square) };
        let root = match [&self.up, &self.down].into_iter().find(|own| own.square() == square) {
            Some(own) => own.clone(),
            None => any_root(&square, 2, branch)?,
        };
        member(family, &n.abs().into(), &(&root + &root), &context)? * power / root.powi(n.abs())?
    }

    /// The same for its logarithm, if it is nowhere negative. It is a multiple of `abs(1 + r*z)^2`.
    fn of_logarithm(&self, n: i64, branch: &Branch) -> Result<Option<Expr>> {
        let square = self.level.square() - &self.up * &self.down * Expr::from(4);
        let is_positive = Condition::sign(&self.level, Signs::POSITIVE)
            .and(&Condition::sign(&square, Signs::NONNEGATIVE));
        if !branch.holds(&is_positive)? {
            return Ok(None);
        }
        let scale = (&self.level + square.sqrt(&branch.context())?) * ratio(1, 2);
        Ok(Some(match n {
            0 => scale.call(Log, &branch.context())?,
            _ => {
                (-if n > 0 { &self.down } else { &self.up } / scale)?.powi(n.abs())?
                    * ratio(-1, n.abs())
            }
        }))
    }
}

/// Over whole periods, or half periods of an even function, or a range that gives such with its
/// mirror image.
pub(super) fn over_periods(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let (Some(low), Some(high), context) = (&range.low, &range.high, branch.context()) else {
        return Ok(None);
    };
    let holds_wave = |kernel: &Kernel| {
        kernel.arguments().iter().any(|u| functions_of(u, x).iter().any(|k| angle_of(k).is_some()))
    };
    if has_bare(f, x)
        || f.denominator().depends_on(x)
        || !all_functions_of(f, x).iter().any(holds_wave)
    {
        return Ok(None);
    }
    let (found, beyond) = (by_means(f, x, [low, high], branch)?, high + high);
    // Logarithms over quarter turns have shorter values by other methods.
    let has_logs = functions_of(f, x).iter().any(|kernel| kernel.argument_of(Log).is_some());
    if found.is_some() || has_logs || f.at(x, &(&beyond - Expr::from(x.clone())), &context)? != *f {
        return Ok(found);
    }
    Ok(by_means(f, x, [low, &(beyond - low)], branch)?.map(|twice| twice * ratio(1, 2)))
}

fn by_means(
    f: &Expr,
    x: &Symbol,
    [low, high]: [&Expr; 2],
    branch: &Branch,
) -> Result<Option<Expr>> {
    let context = branch.context();
    let is_even = f.at(x, &-Expr::from(x.clone()), &context)? == *f;
    let (mut total, length) = (Expr::zero(), high - low);
    for (part, factor) in
        grouped(f, |kernel| kernel.argument_of(Log).is_some() && kernel.depends_on(x))?
    {
        let log = match part.argument_of(Log) {
            Some(u) if u.is_plainly_real() => Some(in_exponentials(u, x, &context)?),
            _ if part.is_one() => None,
            _ => return Ok(None),
        };
        let factor = in_exponentials(&factor, x, &context)?;
        for (part, constant) in grouped(&factor, |kernel| kernel.depends_on(x))? {
            let Some(exponent) = part.argument_of(Exp).cloned().or(part.is_one().then(Expr::zero))
            else {
                return Ok(None);
            };
            let Some([rest, slope]) =
                exponent.coefficients_of(&x.clone().into()).and_then(|mut c| {
                    c.resize(c.len().max(2), Expr::zero());
                    <[Expr; 2]>::try_from(c).ok()
                })
            else {
                return Ok(None);
            };
            let Some(wave) = Wave::of(log.as_ref().unwrap_or(&rest), x, branch)?
                .filter(|_| log.is_none() || !rest.depends_on(x))
            else {
                return Ok(None);
            };
            let halves = |end: &Expr| {
                (end * &wave.frequency / pi()).ok().filter(|count| context.is_integer(count))
            };
            let is_whole = halves(&(&length * ratio(1, 2))).is_some()
                || (is_even && halves(low).and(halves(high)).is_some());
            let n = (slope.scaled(&-Number::i()) / &wave.frequency)?
                .as_rational()
                .and_then(|n| n.to_i64());
            let Some(n) = n.filter(|n| is_whole && n.abs() <= HIGHEST_HARMONIC) else {
                return Ok(None);
            };
            let mean = match log {
                None => wave.of_exponential(n, branch)?,
                Some(_) => match wave.of_logarithm(n, branch)? {
                    Some(mean) => mean * rest.call(Exp, &context)?,
                    None => return Ok(None),
                },
            };
            total = total + (mean * constant / factor.denominator())?;
        }
    }
    let total = (total * length / f.denominator())?;
    if branch.holds(total.domain())? { real_if_so(total, f, &context).map(Some) } else { Ok(None) }
}
