//! Polynomials in the sines and cosines of phases, taken apart by frequency.

use super::Germs;
use crate::Result;
use crate::calculus::ratio;
use crate::function::Function::{Cos, Exp, Im, Re, Sin};
use crate::number::Number;
use crate::symbolic::{Expr, Kernel, Kind, Symbol};

pub(in crate::calculus) struct Spectrum {
    pub(in crate::calculus) mean: Expr,
    /// Whether a frequency other than zero has an amplitude other than zero.
    pub(in crate::calculus) has_waves: bool,
}

impl Germs<'_> {
    /// Of a real flat germ, if it is such a polynomial. It splits on whether frequencies coincide.
    pub(in crate::calculus) fn spectrum(&self, flat: &Expr) -> Result<Option<Spectrum>> {
        if !self.is_continuous(flat) || self.oscillates(&flat.denominator()) {
            return Ok(None);
        }
        let phases: Vec<&Symbol> =
            self.oscillators.iter().map(|o| &o.symbol).filter(|s| flat.depends_on(s)).collect();
        let moves = |kernel: &Kernel| phases.iter().any(|phase| kernel.depends_on(phase));
        let mut waves = vec![(Expr::zero(), Expr::zero())];
        for (monomial, number) in flat.terms() {
            // Pairs of an angle and its amplitude.
            let mut product = vec![(
                Expr::zero(),
                Expr::from(monomial.keeping(|kernel| !moves(kernel))).scaled(number),
            )];
            for (kernel, count) in monomial.factors().iter().filter(|(kernel, _)| moves(kernel)) {
                let Kind::Call(function @ (Sin | Cos), angle) = kernel.kind() else {
                    return Ok(None);
                };
                if !angle.is_polynomial()
                    || angle.each_kernel().any(|inner| moves(inner) && inner.as_symbol().is_none())
                {
                    return Ok(None);
                }
                let turning: Expr =
                    angle.summands().into_iter().filter(|term| self.oscillates(term)).sum();
                let mut halves = Vec::new();
                for sign in [1, -1].map(Expr::from) {
                    let unit = sign.scaled(&Number::i());
                    let weight = self.of_flat(Exp, &((angle - &turning) * &unit))? * ratio(1, 2);
                    halves.push((
                        &turning * sign,
                        if *function == Sin { -weight * unit } else { weight },
                    ));
                }
                for _ in 0..*count {
                    let terms = product
                        .iter()
                        .flat_map(|(a, c)| halves.iter().map(move |(b, d)| (a + b, c * d)));
                    product = self.gathered(Vec::new(), terms.collect(), &phases)?;
                }
            }
            waves = self.gathered(waves, product, &phases)?;
        }
        let mean = (self.of_flat(Re, &waves[0].1)? / flat.denominator())?;
        for (_, amplitude) in &waves[1..] {
            let [re, im] = [self.of_flat(Re, amplitude)?, self.of_flat(Im, amplitude)?];
            if !self.constant_is_zero(&re)? || !self.constant_is_zero(&im)? {
                return Ok(Some(Spectrum { mean, has_waves: true }));
            }
        }
        Ok(Some(Spectrum { mean, has_waves: false }))
    }

    fn gathered(
        &self,
        mut waves: Vec<(Expr, Expr)>,
        more: Vec<(Expr, Expr)>,
        phases: &[&Symbol],
    ) -> Result<Vec<(Expr, Expr)>> {
        'more: for (angle, amplitude) in more {
            'known: for (known, total) in &mut waves {
                for phase in phases {
                    let gap =
                        (&angle - &*known).coefficients_in(phase).and_then(|c| c.get(1).cloned());
                    if !self.constant_is_zero(&gap.unwrap_or_else(Expr::zero))? {
                        continue 'known;
                    }
                }
                *total = &*total + amplitude;
                continue 'more;
            }
            waves.push((angle, amplitude));
        }
        Ok(waves)
    }
}
