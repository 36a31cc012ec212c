//! The borders between arms: they go to whichever side reads best, or away.

use super::finish::{agree, domain, is_thin};
use crate::function::Function::{Abs, Log};
use crate::symbolic::{Arm, Condition, Context, Expr, Kernel, Signs};
use crate::value::{Evaluator, Value};

/// Every pair of arms is compared, and every move rewrites several guards.
const MOST_ARMS: usize = 16;

fn length(arms: &[Arm<Value>]) -> usize {
    let live = arms.iter().filter(|arm| !arm.guard.is_false());
    live.map(|arm| arm.guard.form().text().len() + arm.value.form().text().len() + 4).sum()
}

/// The parts of the guard of `giver` that lie on a surface, as far as `taker` has the same value there.
fn shared(giver: &Arm<Value>, taker: &Value, context: &Context) -> Condition {
    // A formula whose roots are not real may have the right value, but no reader would expect it to.
    let kernels = taker.to_expr().map(|e| e.all_kernels()).unwrap_or_default();
    let real = kernels
        .iter()
        .filter_map(Kernel::as_radical)
        .map(|(u, _)| Condition::sign(u, Signs::NONNEGATIVE));
    let both = Condition::all(real.chain([domain(&giver.value), domain(taker)]));
    let thin =
        giver.guard.disjuncts().iter().filter(|part| is_thin(part)).map(|part| part.and(&both));
    Condition::any(
        thin.filter(|part| {
            agree(&giver.value, taker, part, context) && !context.is_impossible(part)
        }),
    )
}

/// The value with `log(abs(u))` for each `log(u)`, if it has any.
fn with_sizes_in_logarithms(value: &Value) -> Option<Expr> {
    let Value::Expr(e) = value else { return None };
    let blind = Context::blind();
    let size = |u: &Expr| {
        if u.looks_negative() { -u } else { u.clone() }.call(Abs, &blind)?.call(Log, &blind)
    };
    e.each_kernel().find_map(|kernel| kernel.argument_of(Log))?;
    e.replace_kernels(|kernel| kernel.argument_of(Log).map(size).transpose()).ok()
}

impl Evaluator {
    /// Joins the arms that differ only in the signs that make the arguments of logarithms positive.
    pub(super) fn join_logarithms(&self, arms: &mut Vec<Arm<Value>>) {
        let is_positive = |arm: &Arm<Value>| {
            let (known, kernels) =
                (self.context.with(&arm.guard), arm.value.to_expr().map(|e| e.kernels()));
            kernels
                .iter()
                .flatten()
                .filter_map(|k| k.argument_of(Log))
                .all(|u| known.proves(u, Signs::POSITIVE))
        };
        if !(2..=MOST_ARMS).contains(&arms.len()) {
            return;
        }
        let sized: Vec<_> = arms.iter().map(|arm| with_sizes_in_logarithms(&arm.value)).collect();
        for (first, common) in sized.iter().enumerate().filter_map(|(k, e)| Some((k, e.as_ref()?)))
        {
            let mut alike: Vec<usize> =
                (first + 1..arms.len()).filter(|&k| sized[k].as_ref() == Some(common)).collect();
            alike.retain(|&k| {
                !arms[k].guard.is_false() && !arms[first].guard.is_false() && is_positive(&arms[k])
            });
            if !alike.is_empty() && is_positive(&arms[first]) {
                let whole = |k: usize| {
                    std::mem::replace(&mut arms[k].guard, Condition::False)
                        .and(&domain(&arms[k].value))
                };
                let guard =
                    Condition::any(alike.into_iter().chain([first]).map(whole).collect::<Vec<_>>());
                arms[first] = Arm { guard, value: common.clone().into() };
            }
        }
        arms.retain(|arm| !arm.guard.is_false());
    }

    /// For arms whose guards are short already.
    pub(super) fn move_borders(&self, arms: &mut Vec<Arm<Value>>) {
        let context = &self.context;
        for giver in (0..arms.len()).rev().filter(|_| arms.len() <= MOST_ARMS).collect::<Vec<_>>() {
            let takers = (0..arms.len()).filter(|&k| k != giver && !arms[k].guard.is_false());
            let offers = takers.map(|k| (k, shared(&arms[giver], &arms[k].value, context)));
            let offers: Vec<_> = offers.filter(|(_, offer)| !offer.is_false()).collect();
            // A taker has all that it is offered, or just what makes its own guard shortest.
            let moved = |takes_all: bool| {
                let mut moved = arms.clone();
                for (taker, offer) in &offers {
                    let (offer, own) = (offer.and(&moved[giver].guard), &arms[*taker].guard);
                    moved[*taker].guard = match takes_all {
                        true => context.shortened(&own.or(&offer)),
                        false if (!&offer).is_false() => continue,
                        false => context.with(&!offer).shortened(own),
                    };
                    moved[giver].guard =
                        context.shortened(&moved[giver].guard.and(&!&moved[*taker].guard));
                }
                moved
            };
            if !offers.is_empty() {
                let options = [moved(false), arms.clone(), moved(true)];
                *arms = options.into_iter().min_by_key(|arms| length(arms)).unwrap_or_default();
            }
        }
    }

    /// For arms of conditions that are to be joined by "or", and so may overlap: drops each arm on a
    /// surface that other arms say the same as, and widens those.
    pub(crate) fn spread_borders(&self, arms: &mut Vec<Arm<Value>>) {
        for arm in arms.iter_mut() {
            arm.guard = self.context.shortened(&arm.guard);
        }
        let is_border = |arm: &Arm<Value>| arm.guard.disjuncts().iter().all(is_thin);
        let count = arms.len();
        for border in
            arms.extract_if(.., |arm| count <= 2 * MOST_ARMS && is_border(arm)).collect::<Vec<_>>()
        {
            let mut is_taken = false;
            for arm in arms.iter_mut().filter(|arm| !is_border(arm)) {
                let Some((a, b)) = arm.value.to_condition().zip(border.value.to_condition()) else {
                    continue;
                };
                if self.context.is_impossible(&border.guard.and(&!a.iff(&b))) {
                    (arm.guard, is_taken) = (arm.guard.or(&border.guard), true);
                }
            }
            arms.extend((!is_taken).then_some(border));
        }
    }
}
