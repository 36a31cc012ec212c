//! Powers of integers in a congruence, whose residues repeat.

use std::collections::BTreeMap;

use exactum_flint::Integer;

use crate::ring::Rational;
use crate::symbolic::{Arm, Cases, Condition, Context, Expr, Kernel, Signs, Symbol};

/// Each step of a cycle becomes an arm.
const LONGEST_CYCLE: usize = 300;

/// The symbol and the integer `c` of a kernel `c^n`, or of one that can be written so.
fn as_power(kernel: &Kernel) -> Option<(&Kernel, Integer)> {
    let (base, exponent) = kernel.as_unit()?;
    let (symbol, multiple) = exponent.as_multiple_of_kernel()?;
    let multiple =
        multiple.as_rational()?.to_i64().filter(|multiple| (1..=64).contains(multiple))?;
    Some((symbol, base?.as_rational()?.to_integer()?.pow(multiple as u64)))
}

/// For a polynomial over the rationals in integers and in powers `c^n`: their integer symbol `n`,
/// and cases for `n >= 0` whose values have no such powers and differ from `e` by integers.
pub(in crate::symbolic) fn by_cycles(e: &Expr, context: &Context) -> Option<(Symbol, Cases<Expr>)> {
    let (units, others): (Vec<_>, Vec<_>) =
        e.kernels().into_iter().partition(|kernel| kernel.as_unit().is_some());
    let powers: Vec<_> = units.iter().map(as_power).collect::<Option<_>>()?;
    let exponent = powers.first()?.0;
    let fits = e.is_polynomial()
        && e.top().has_rational_coefficients()
        && powers.iter().all(|(own, _)| *own == exponent);
    let symbol = exponent
        .as_symbol()
        .filter(|_| fits && others.iter().chain([exponent]).all(|k| context.is_whole_kernel(k)))?;
    let modulus = e.as_quotient().1.as_rational()?.to_integer()?;
    let mut states = vec![vec![Integer::one(); powers.len()]];
    let start = loop {
        let next: Vec<_> = states
            .last()?
            .iter()
            .zip(&powers)
            .map(|(r, (_, c))| (r * c).mod_floor(&modulus))
            .collect();
        match states.iter().position(|state| *state == next) {
            Some(start) => break start,
            None if states.len() < LONGEST_CYCLE => states.push(next),
            None => return None,
        }
    };
    let from = |count: usize| Expr::from(symbol.clone()) - Expr::from(count as i64);
    let length = Integer::from((states.len() - start) as u64);
    let arm = |(count, state): (usize, &Vec<Integer>)| {
        let guard = match count < start {
            true => Condition::vanishes(&from(count)),
            false => Condition::sign(&from(start), Signs::NONNEGATIVE)
                .and(&Condition::congruence(&from(count), &length)),
        };
        let residues: BTreeMap<_, _> = units.iter().zip(state).collect();
        let value = e.replace_kernels(|kernel| {
            Ok(residues.get(kernel).map(|&r| Rational::from(r.clone()).into()))
        });
        Some(Arm { guard, value: value.ok()? })
    };
    Some((symbol.clone(), Cases::new(states.iter().enumerate().map(arm).collect::<Option<_>>()?)))
}
