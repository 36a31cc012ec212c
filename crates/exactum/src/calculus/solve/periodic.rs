//! Conditions that repeat: they are solved on one period.

use super::Problem;
use crate::Result;
use crate::calculus::line::Range;
use crate::function::Function::Floor;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Condition, Cycle, Expr};

impl Problem<'_> {
    /// Solves the periodic comparisons, and keeps what is said of integers beside them.
    pub(super) fn periodic_part(&self, condition: &Condition) -> Result<Option<Condition>> {
        let (periodic, others): (Vec<_>, Vec<_>) =
            condition.conjuncts().iter().cloned().partition(|part| part.depends_on(&self.x));
        Ok(self
            .periodic_solutions(&Condition::all(periodic))?
            .map(|solved| solved.and(&Condition::all(others))))
    }

    /// An equivalent condition in the caller's symbol, if all its comparisons have a common period.
    fn periodic_solutions(&self, condition: &Condition) -> Result<Option<Condition>> {
        let all: Vec<&Expr> = condition.atoms().into_iter().map(|atom| atom.expr()).collect();
        if condition.depends_on(&self.symbol) {
            return Ok(None);
        } else if let Some(period) = self.period_of_steps(&all) {
            return self.by_one_period(condition, &Expr::one(), &Expr::zero(), &period.into());
        }
        let cycles = all.iter().map(|e| self.turns(e)).collect::<Option<Vec<_>>>();
        let Some(cycles) = cycles.map(|cycles| cycles.concat()) else { return Ok(None) };
        let Some((frequency, multiples)) = Cycle::common(&cycles, &self.x) else { return Ok(None) };
        let turn = Number::pi() * Number::from(2);
        let (slope, start) = (
            frequency.scaled(&turn),
            cycles[0].argument.at(&self.x, &Expr::zero(), &self.context())?,
        );
        let phase = start.split_constant().0.scaled(&Rational::new(1, multiples[0]).into());
        let valid = slope.domain().and(phase.domain());
        if !self.branch.holds(&valid)? || !self.is_real(&slope)? || !self.is_real(&phase)? {
            return Ok(None);
        } else if self.branch.is_zero(&slope)? {
            return self.holds_at(condition, &Expr::zero()).map(|holds| Some(holds.into()));
        }
        // In terms of the angle `slope*x + phase`, the period is a full turn.
        self.by_one_period(condition, &slope, &phase, &turn)
    }

    /// For a condition that repeats when `slope*x + phase` grows by `period`.
    fn by_one_period(
        &self,
        condition: &Condition,
        slope: &Expr,
        phase: &Expr,
        period: &Number,
    ) -> Result<Option<Condition>> {
        let symbol = self.x.stand_in();
        let circle = Problem { is_circle: true, ..Problem::new(&symbol, self.branch) };
        let condition = self.at(condition, &((circle.variable() - phase) / slope)?)?;
        circle.on_circle(&condition, &(slope * Expr::from(self.symbol.clone()) + phase), period)
    }

    fn on_circle(
        &self,
        condition: &Condition,
        angle: &Expr,
        period: &Number,
    ) -> Result<Option<Condition>> {
        let turn = Expr::from(period.clone());
        let spans =
            self.sweep(condition, &Range { low: Some(Expr::zero()), high: Some(turn.clone()) })?;
        if let Some(doubt) = spans.iter().find_map(|(_, span)| span.doubt.clone()) {
            return Err(doubt);
        }
        let starts = spans.iter().filter_map(|(range, _)| range.low.clone());
        let truths = starts
            .map(|start| Ok((self.holds_at(condition, &start)?, start)))
            .collect::<Result<Vec<_>>>()?;
        let usual = spans[0].1.rest.is_true();
        if spans.iter().all(|(_, span)| span.rest == Condition::from(usual)) {
            // With parameters, where a point falls in the turn is of no interest.
            let context = self.settled_context();
            let standard = |point: Expr| {
                let point = point.refined(&context)?;
                let turns = (point.split_constant().1 / period)?.floor()?;
                Ok(point - turn.scaled(&turns))
            };
            let odd: Vec<Expr> = truths
                .into_iter()
                .filter(|(holds, _)| *holds != usual)
                .map(|(_, point)| standard(point))
                .collect::<Result<_>>()?;
            let at_odd = progressions(&odd, &turn, angle)?;
            return Ok(Some(if usual { !at_odd } else { at_odd }));
        }
        let reduced = angle - &turn * (angle / &turn)?.call(Floor, &self.context())?;
        let (has_zero, zero) = (truths[0].0, Some((Expr::zero(), false)));
        let mut arcs = self.runs(condition, spans)?;
        let starts_at_zero = arcs.first().is_some_and(|first| first.low == zero);
        // The reduced angle is never below 0, and never reaches the period.
        for arc in &mut arcs {
            arc.low.take_if(|end| has_zero && Some(&*end) == zero.as_ref());
            arc.high.take_if(|(end, _)| *end == turn);
        }
        let at_zero = (has_zero && !starts_at_zero).then(|| Condition::vanishes(&reduced));
        Ok(Some(Condition::any(arcs.iter().map(|arc| arc.condition(&reduced)).chain(at_zero))))
    }
}

/// Says that `angle` is one of the rising points, up to multiples of the period.
fn progressions(points: &[Expr], period: &Expr, angle: &Expr) -> Result<Condition> {
    let mut left = points.to_vec();
    let mut found = Vec::new();
    while let Some(first) = left.first().cloned() {
        // The longest evenly spaced family through the first point.
        let member = |k: usize, count: usize| {
            &first + period.scaled(&Rational::new(k as u64, count as u64).into())
        };
        let place = |k, count| left.iter().position(|point| (point - member(k, count)).is_zero());
        let family = |count| (0..count).map(|k| place(k, count)).collect::<Option<Vec<_>>>();
        let family = (1..=left.len()).rev().find_map(family).unwrap_or_else(|| vec![0]);
        let step = period.scaled(&Rational::new(1u64, family.len() as u64).into());
        found.push(Condition::integer(&((angle - &first) / step)?));
        left = left
            .into_iter()
            .enumerate()
            .filter(|(k, _)| !family.contains(k))
            .map(|(_, point)| point)
            .collect();
    }
    Ok(Condition::any(found))
}
