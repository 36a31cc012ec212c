//! Sums to infinity: whether they converge, and to what.

use std::cmp::Ordering;

use super::hypergeometric::Hypergeometric;
use super::runs::Run;
use super::{Summation, degenerate, without_singular};
use crate::calculus::dense::Dense;
use crate::calculus::limit::{Approach, Limit, growth, one_sided};
use crate::calculus::{not_found, undecided_as_none};
use crate::function::Function::{Abs, Im, Log, Re};
use crate::symbolic::{Cases, Condition, Expr, Signs};
use crate::{Error, Result};

pub(super) fn converges_to_what() -> Error {
    not_found("a closed form for the sum, which converges")
}

impl Summation<'_> {
    pub(super) fn infinite_sum(self, f: &Cases<Expr>, low: &Expr) -> Result<Limit> {
        let (head, terms, start) = self.endless_runs(f, low, true)?;
        let run = Run { term: terms.iter().cloned().sum(), low: start, high: None };
        let mut shrinks = true;
        for term in terms.iter().filter(|_| terms.len() > 1) {
            shrinks = shrinks && growth(term, self.k, self.branch)?.is_lt();
        }
        let tail = if shrinks { self.sum_to_infinity(&run) } else { self.divergence(&terms) };
        Ok(match tail.map_err(without_singular)? {
            Limit::Finite(tail) => Limit::Finite(
                tail + head.iter().map(|run| self.sum_of_run(run)).sum::<Result<Expr>>()?,
            ),
            divergent => divergent,
        })
    }

    fn sum_to_infinity(self, run: &Run) -> Result<Limit> {
        if let Some(value) = undecided_as_none(self.series_by_parts(run))?.flatten() {
            return Ok(Limit::Finite(value));
        } else if let Some(value) = self.series_of_zetas(run)? {
            return Ok(Limit::Finite(value));
        }
        let mut parts = self.parts(&run.term)?;
        let mut divergent = Vec::new();
        for part in &parts.hypergeometric {
            divergent.extend((!self.converges(part)?).then_some(part.clone()));
        }
        if !divergent.is_empty() && parts.others.is_empty() {
            match self.without_cancelling_waves(divergent.clone())? {
                Some(waves) if !waves.is_empty() => return Ok(Limit::Undefined),
                Some(_) => parts
                    .hypergeometric
                    .retain(|part| divergent.iter().all(|other| other.special != part.special)),
                None => return self.divergence(&[self.dominant(&divergent)?]),
            }
            divergent.clear();
        }
        let mut others = parts.others.clone();
        parts
            .hypergeometric
            .retain(|part| divergent.iter().all(|other| other.special != part.special));
        let (mut values, mut drift) = (Vec::new(), Expr::zero());
        for part in &divergent {
            match self.harmonic(part, &run.low)? {
                Some((value, multiple)) => {
                    values.push(value);
                    drift = multiple;
                }
                None => others.push(part.value()),
            }
        }
        if !others.is_empty() {
            match self.sum_of_others(&others, &drift, run)? {
                Limit::Finite(value) => values.push(value),
                divergent => return Ok(divergent),
            }
        }
        for part in &parts.hypergeometric {
            values.push(self.sum_of_convergent(part, &run.low)?.ok_or_else(converges_to_what)?);
        }
        self.total(&run.term, values).map(Limit::Finite)
    }

    /// Of harmonic numbers and their like, if each of its parts converges.
    fn series_by_parts(self, run: &Run) -> Result<Option<Expr>> {
        let Some(found) = self.by_parts(&run.term, run)? else { return Ok(None) };
        let last = match self.geometric_size(&found.normal)? {
            Some(Ordering::Less) => Limit::Finite(Expr::zero()),
            Some(Ordering::Greater) => return Ok(None),
            _ => self.limit_of_sequence(&found.whole)?,
        };
        let rest =
            self.infinite_sum(&Cases::total(found.rest), &run.low).map_err(without_singular)?;
        let (Limit::Finite(rest), Limit::Finite(last)) = (rest, last) else { return Ok(None) };
        let mut total = rest + last - self.needed(&found.whole, &run.low)?;
        for term in &found.euler_terms {
            let Some(value) = self.euler_sum(term, &found.z, &run.low)? else { return Ok(None) };
            total = total + value;
        }
        Ok(Some(total))
    }

    /// The total of divergent parts, without waves whose partial sums a rational part outgrows.
    fn dominant(self, parts: &[Hypergeometric]) -> Result<Expr> {
        if let Some(steady) = parts.iter().find(|part| part.special.is_one()) {
            let mut prevails = true;
            for wave in parts.iter().filter(|part| !part.special.is_one()) {
                prevails = prevails
                    && wave.is_geometric()
                    && self.size_against_one(&wave.base)?.is_eq()
                    && growth(&(&wave.rational / &steady.rational)?, self.k, self.branch)?.is_le();
            }
            if prevails {
                return Ok(steady.value());
            }
        }
        Ok(parts.iter().map(Hypergeometric::value).sum())
    }

    /// The `c` and `m` for which the partial sums of a rational part are `c + m*log(n) + o(1)`.
    fn harmonic(self, part: &Hypergeometric, low: &Expr) -> Result<Option<(Expr, Expr)>> {
        if !part.special.is_one() {
            return Ok(None);
        }
        let limit =
            one_sided(&(&part.rational * self.index()), self.k, &Approach::Infinity, self.branch)?;
        let Limit::Finite(multiple) = limit else { return Ok(None) };
        Ok(self.lerch_sum(part, low)?.map(|value| (value, multiple)))
    }

    /// With `drift*log(n)` added to the partial sums.
    fn sum_of_others(self, summands: &[Expr], drift: &Expr, run: &Run) -> Result<Limit> {
        let term: Expr = summands.iter().cloned().sum();
        if drift.is_zero()
            && let Some(value) = self.zeta_sum(&term, &run.low)?
        {
            return Ok(Limit::Finite(value));
        }
        if let Some(pieces) = self.telescoped(summands, run)? {
            let first =
                pieces.iter().map(|piece| self.needed(piece, &run.low)).sum::<Result<Expr>>()?;
            let last = pieces.into_iter().sum::<Expr>()
                + drift * self.index().call(Log, &self.context())?;
            if let Some(limit) = undecided_as_none(self.limit_of_sequence(&(last - first)))? {
                return Ok(limit);
            }
        }
        let each = summands.iter().map(|summand| self.sum_of_logarithms(summand, run));
        if let Some(logs) = each.collect::<Result<Option<Vec<_>>>>()? {
            let last =
                logs.into_iter().sum::<Expr>() + drift * self.index().call(Log, &self.context())?;
            if let Some(limit) = undecided_as_none(self.limit_of_sequence(&last))? {
                return Ok(limit);
            }
        }
        let each = summands.iter().map(|summand| self.hurwitz_sum(summand, run));
        if let Some(values) = each.collect::<Result<Option<Vec<_>>>>()?.filter(|_| drift.is_zero())
        {
            return Ok(Limit::Finite(values.into_iter().sum()));
        }
        let each = summands.iter().map(|summand| self.polylog_sum(summand, &run.low));
        if drift.is_zero()
            && let Some(values) = each.collect::<Result<Option<Vec<_>>>>()?
        {
            return Ok(Limit::Finite(values.into_iter().sum()));
        }
        self.divergence(&[term + (drift / self.index())?])
    }

    /// By the ratio of successive terms, and where that tends to 1 in size, by the power of the index
    /// that the terms grow like.
    fn converges(self, part: &Hypergeometric) -> Result<bool> {
        let [top, bottom] = Dense::fraction(&part.rational, &self.k.clone().into())?;
        let size = match part.upper.len().cmp(&part.lower.len()) {
            Ordering::Less => return Ok(true),
            Ordering::Greater if self.vanishes(&part.base)? => return Err(degenerate()),
            Ordering::Greater => Ordering::Greater,
            Ordering::Equal => self.size_against_one(&part.base)?,
        };
        if size.is_lt() {
            return Ok(true);
        }
        let top = top.trimmed(&mut &*self.branch)?;
        if top.is_zero() || size.is_gt() {
            return Ok(top.is_zero());
        }
        let degree = top.written_degree() as i64
            - bottom.trimmed(&mut &*self.branch)?.written_degree() as i64;
        let offsets =
            part.upper.iter().cloned().sum::<Expr>() - part.lower.iter().cloned().sum::<Expr>();
        let needed = Expr::from(i64::from(self.vanishes(&(&part.base - Expr::one()))?));
        Ok(self
            .branch
            .sign(&(offsets + Expr::from(degree) + needed).call(Re, &self.context())?)?
            .is_lt())
    }

    pub(super) fn size_against_one(self, base: &Expr) -> Result<Ordering> {
        let context = self.context();
        let square = match self.conjugate(base)? {
            _ if context.proves(base, Signs::NONNEGATIVE) => base.clone(),
            Some(conjugate) => base * conjugate,
            None => base.call(Abs, &context)?,
        };
        self.branch.sign(&(square - Expr::one()))
    }

    fn sum_of_convergent(self, part: &Hypergeometric, low: &Expr) -> Result<Option<Expr>> {
        if let Some(whole) = self.antidifference(part)? {
            // The antidifference is as small as the term, unless the ratio tends to 1.
            let is_slow = part.upper.len() == part.lower.len()
                && self.vanishes(&(&part.base - Expr::one()))?;
            let first = self.first_value(&whole, part, low)?;
            let last = match part.upper.len() <= part.lower.len()
                && !is_slow
                && self.size_is_tame(part)?
            {
                true => Limit::Finite(Expr::zero()),
                false => one_sided(&whole, self.k, &Approach::Infinity, self.branch)?,
            };
            return Ok(if let Limit::Finite(last) = last { Some(last - first) } else { None });
        }
        if part.is_geometric() {
            self.lerch_sum(part, low)
        } else {
            self.power_series(part, low, None)
        }
    }

    /// Whether the sum converges by its special factor, and not just as its coefficients vanish.
    fn size_is_tame(self, part: &Hypergeometric) -> Result<bool> {
        Ok(part.upper.len() < part.lower.len() || self.size_against_one(&part.base)?.is_lt())
    }

    /// Divergent parts with equal bases are joined. `None` unless those that remain all turn, each at
    /// its own speed. Then the largest of their partial sums swing about zero for ever.
    fn without_cancelling_waves(
        self,
        parts: Vec<Hypergeometric>,
    ) -> Result<Option<Vec<Hypergeometric>>> {
        let mut waves: Vec<Hypergeometric> = Vec::new();
        'parts: for part in parts {
            if self.is_positive(&part.base)? {
                return Ok(None);
            }
            for wave in &mut waves {
                if self.vanishes(&(&wave.base - &part.base))? {
                    if !wave.is_geometric() || !part.is_geometric() {
                        return Ok(None);
                    }
                    let scale = self.needed(&(&part.special / &wave.special)?, &Expr::zero())?;
                    wave.rational = &wave.rational + part.rational * scale;
                    continue 'parts;
                }
            }
            waves.push(part);
        }
        let mut remaining = Vec::new();
        for wave in waves {
            match Dense::of(&wave.rational.numerator(), self.k)?
                .map(|top| top.trimmed(&mut &*self.branch))
                .transpose()?
            {
                Some(top) if top.is_zero() => {}
                _ if self.converges(&wave)? => return Ok(None),
                _ => remaining.push(wave),
            }
        }
        Ok(Some(remaining))
    }

    fn is_positive(self, base: &Expr) -> Result<bool> {
        let [re, im] = [Re, Im].map(|part| base.call(part, &self.context()));
        self.branch.holds(&Condition::vanishes(&im?).and(&Condition::sign(&re?, Signs::POSITIVE)))
    }
}
