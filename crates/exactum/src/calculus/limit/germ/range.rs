//! The values that a flat germ comes near again and again.

use std::collections::BTreeMap;

use super::Germs;
use super::oscillation::Motion;
use crate::function::Function::*;
use crate::interval::Interval;
use crate::symbolic::{Expr, Kernel, Kind};
use crate::{Result, limits};

pub(in crate::calculus) struct Range {
    /// Has every value of the germ.
    pub(in crate::calculus) values: Interval,
    /// Whether each of its members is a cluster value.
    pub(in crate::calculus) is_exact: bool,
}

impl Germs<'_> {
    /// Whether all its oscillators are phases.
    pub(in crate::calculus) fn is_continuous(&self, germ: &Expr) -> bool {
        self.oscillators
            .iter()
            .all(|o| matches!(o.motion, Motion::Phase { .. }) || !germ.depends_on(&o.symbol))
    }

    /// Of a real flat germ. `None` if it has parameters, or functions that intervals do not take.
    pub(in crate::calculus) fn range(&self, flat: &Expr) -> Result<Option<Range>> {
        let moving: Vec<_> =
            self.oscillators.iter().filter(|o| flat.depends_on(&o.symbol)).collect();
        if flat.symbols().len() > moving.len() {
            return Ok(None);
        }
        let mut known = BTreeMap::new();
        let is_continuous = self.is_continuous(flat);
        let mut is_exact = is_continuous
            || matches!(&moving[..], [only] if matches!(only.motion, Motion::Sawtooth(_)));
        for oscillator in moving {
            let values = match &oscillator.motion {
                Motion::Phase { .. } | Motion::Wild(_) => Some(Interval::whole()),
                Motion::Sawtooth(_) => Some(Interval::new(0, 1)?),
                Motion::Bounded { bounds, .. } => match bounds.each_ref().map(Expr::as_constant) {
                    [Some(low), Some(high)] => Some(Interval::new(low.clone(), high.clone())?),
                    _ => None,
                },
            };
            known.extend(values.map(|values| (Kernel::from(oscillator.symbol.clone()), values)));
        }
        let is_single = flat.kernels().len() == 1 && flat.as_multiple_of_kernel().is_some();
        let flat =
            if is_single || !is_continuous { flat.clone() } else { flat.with_angles_expanded()? };
        if is_continuous {
            is_exact &= put_waves(&flat, &mut known)?;
        }
        let Some(values) = evaluate(&flat, &mut known) else { return Ok(None) };
        is_exact &= values.is_exact();
        Ok(Some(Range { values, is_exact }))
    }
}

/// Makes the sine and cosine of each multiple of a phase rational in one unknown. Says whether no
/// relation between the angles is lost by that.
fn put_waves(flat: &Expr, known: &mut BTreeMap<Kernel, Interval>) -> Result<bool> {
    let mut waves: BTreeMap<Expr, Vec<Kernel>> = BTreeMap::new();
    let mut are_free = true;
    for kernel in flat.all_kernels() {
        if let Kind::Call(Sin | Cos, angle) = kernel.kind() {
            match angle.split_constant().0.as_multiple_of_kernel() {
                Some((phase, _)) if phase.as_symbol().is_some() => {
                    waves.entry(angle.clone()).or_default().push(kernel)
                }
                _ => are_free &= angle.each_kernel().all(|inner| inner.as_symbol().is_none()),
            }
        }
    }
    let angles: Vec<Expr> = waves.keys().map(|angle| angle.split_constant().0).collect();
    for (index, angle) in angles.iter().enumerate() {
        let alike: Vec<_> =
            angles[..index].iter().filter(|other| other.symbols() == angle.symbols()).collect();
        are_free &= match alike[..] {
            [] => true,
            [other] => {
                (angle / other)?.as_constant().is_some_and(|ratio| ratio.is_rational().is_false())
            }
            _ => false,
        };
    }
    for kernels in waves.into_values() {
        let (tangent, one) = (Interval::whole(), Interval::point(1)?);
        let bottom = &one + tangent.powi(2);
        for kernel in &kernels {
            let values = match kernel.argument_of(Sin) {
                _ if kernels.len() == 1 => Interval::new(-1, 1)?,
                Some(_) => &tangent * Interval::point(2)? / &bottom,
                None => (&one - tangent.powi(2)) / &bottom,
            };
            known.insert(kernel.clone(), values);
        }
    }
    Ok(are_free)
}

fn evaluate(e: &Expr, known: &mut BTreeMap<Kernel, Interval>) -> Option<Interval> {
    let mut polynomial = |p: &Expr| {
        let mut sum = Interval::point(0).ok()?;
        for (monomial, number) in p.terms() {
            let mut term = Interval::point(number.clone()).ok()?;
            for (kernel, count) in monomial.factors() {
                term = term
                    * limits::deeper(|| evaluate_kernel(kernel, known))?.powi(i64::from(*count));
            }
            sum = sum + term;
        }
        Some(sum)
    };
    let top = polynomial(e)?;
    Some(if e.is_polynomial() { top } else { top / polynomial(&e.denominator())? })
}

fn evaluate_kernel(kernel: &Kernel, known: &mut BTreeMap<Kernel, Interval>) -> Option<Interval> {
    if let Some(values) = known.get(kernel) {
        return Some(values.clone());
    }
    let inner = evaluate(kernel.arguments().first()?, known)?;
    let values = match kernel.kind() {
        Kind::Power([_, exponent]) => inner.pow_number(exponent.as_constant()?).ok()?,
        Kind::Call(function, _) => inner.image(*function).ok()?,
        _ => return None,
    };
    known.insert(kernel.clone(), values.clone());
    Some(values)
}
