//! Equations and named values.

use super::judge::{Judge, Search, shown};
use super::shape::{sides, symbols};
use super::steps::{Steps, over_the_reals};
use super::{Mark, Verdict};
use crate::form::Operator::{Multiply, Subtract};
use crate::form::Relation::{Equal, NotEqual};
use crate::syntax::latex::{Label, Phrase};
use crate::syntax::{Expr, Name, Node};

/// The two sides, if it is one equation between values.
pub(super) fn as_equation(phrase: &Phrase) -> Option<[Expr; 2]> {
    if let Phrase::Named(label, value) = phrase {
        return Some([label.as_symbol()?, value.as_value()?.clone()]);
    }
    let [left, right] = sides(phrase)?[..] else { return None };
    Some([left.as_value()?.clone(), right.as_value()?.clone()])
}

pub(super) fn claim([left, right]: &[Expr; 2]) -> Expr {
    over_the_reals(&left.clone().is(Equal, right.clone()))
}

/// Whether it is a segment such as `AB`, which names a value.
fn is_segment(side: &Expr) -> bool {
    let is_point = |x: &Expr| x.as_name().is_some_and(|name| name.starts_with(char::is_uppercase));
    match &side.node {
        Node::Chain(first, rest) => {
            matches!(&rest[..], [(Multiply, second)] if is_point(first) && is_point(second))
        }
        Node::Call(name, inside) => &**name == "abs" && is_segment(&inside[0]),
        _ => false,
    }
}

fn renamed(value: &Phrase, old: &[Name], new: &[Name]) -> Phrase {
    let names: Vec<_> = old.iter().cloned().zip(new.iter().cloned().map(Expr::name)).collect();
    let mut value = value.clone();
    value.each_expr(&mut |expr| expr.replace(&names));
    value
}

impl Judge<'_> {
    pub(super) fn named(
        &self,
        phrases: [&Phrase; 2],
        labels: [&Label; 2],
        values: [&Phrase; 2],
    ) -> Mark {
        let ([this, that], [reference, answer]) = (labels, values);
        if this.name != that.name {
            // `y = 2x` is also `x = y/2`.
            let equations = as_equation(phrases[0]).zip(as_equation(phrases[1]));
            return match equations.map(|(a, b)| self.equations(&a, &b)) {
                Some(mark) if !mark.is_different() => mark,
                mark => Mark {
                    reason: format!(
                        "the reference gives `{}`, but the answer `{}`",
                        shown(&this.name),
                        shown(&that.name)
                    ),
                    ..mark.unwrap_or(Mark::different(""))
                },
            };
        }
        let (old, new) = (&that.parameters, &this.parameters);
        if old == new || old.is_empty() || new.is_empty() {
            return self.compare(reference, answer);
        } else if old.len() != new.len() {
            return Mark::different("the two functions do not take as many arguments");
        }
        let mut is_taken = false;
        answer.clone().each_expr(&mut |expr| {
            is_taken |=
                expr.walk().filter_map(Expr::as_name).any(|x| new.contains(x) && !old.contains(x));
        });
        if !is_taken {
            return self.compare(reference, &renamed(answer, old, new));
        }
        let fresh: Vec<Name> = (1..=new.len()).map(|k| format!("argument_{k}_").into()).collect();
        self.compare(&renamed(reference, new, &fresh), &renamed(answer, old, &fresh))
    }

    pub(super) fn equations(&self, this: &[Expr; 2], that: &[Expr; 2]) -> Mark {
        let [f, g] = [this, that].map(|[left, right]| left.clone().then(Subtract, right.clone()));
        let names = &symbols(&f) | &symbols(&g);
        let is_same = |k: usize| {
            self.values(&this[0], &that[k]).is_equal()
                && self.values(&this[1], &that[1 - k]).is_equal()
        };
        if names.is_empty() {
            return match (
                is_same(0) || is_same(1),
                self.holds(&claim(this)),
                self.holds(&claim(that)),
            ) {
                (true, ..) => Mark::equal("the two equations have the same sides"),
                (_, Some(a), Some(b)) if a != b => {
                    Mark::different("only one of the two equations is true")
                }
                _ => Mark::unknown("the two equations have no symbols, and other sides"),
            };
        }
        // Where neither is 0, the two give the only factor that can serve.
        let is_complex = [&f, &g].iter().any(|side| side.free_names().contains("i"));
        let real = if is_complex { true.into() } else { Steps::of([&f, &g]).real() };
        let usable = Expr::all([real, f.clone().is(NotEqual, 0), g.clone().is(NotEqual, 0)]);
        let multiple = self.samples(&names, usable).next().map(|point| {
            let values: Vec<_> = point
                .iter()
                .filter_map(|(name, x)| Some((name.clone(), x.to_rational()?.into())))
                .collect();
            let times = |side: &Expr, other: &Expr| {
                let mut factor = other.clone();
                factor.replace(&values);
                side.clone().then(Multiply, factor)
            };
            self.expressions(&times(&f, &g), &times(&g, &f), &names)
        });
        if let Some(multiple) = multiple.as_ref().filter(|mark| mark.is_equal()) {
            let remark =
                multiple.reason.split_once(" where").map(|(_, rest)| format!(" where{rest}"));
            return Mark::equal(format!(
                "one equation is a constant multiple of the other{}",
                remark.unwrap_or_default()
            ));
        }
        let is_no_multiple = multiple.is_some_and(|mark| mark.is_different());
        let mut mark = self.conditions(&claim(this), &claim(that));
        if mark.verdict == Verdict::Unknown && self.implies(this, that) && self.implies(that, this)
        {
            mark.verdict = Verdict::Equal;
        }
        if !mark.is_equal() {
            return mark;
        }
        match self.is_possible(claim(this)) {
            Some(true) => Mark::equal("the two equations have the same real solutions"),
            Some(false) if is_no_multiple => Mark::different(
                "the equations have no real solutions, and one is no multiple of the other",
            ),
            _ => {
                Mark::unknown("the two equations have the same real solutions, but none was found")
            }
        }
    }

    /// Whether the first gives a symbol a value, with which the second is proved to hold.
    fn implies(&self, [symbol, value]: &[Expr; 2], other: &[Expr; 2]) -> bool {
        let is_simple = other.iter().flat_map(Expr::walk).all(|part| part.bound_name().is_none());
        let Some(name) =
            symbol.as_name().filter(|name| is_simple && symbols(symbol).contains(*name))
        else {
            return false;
        };
        let mut sides = other.clone();
        sides.iter_mut().for_each(|side| side.replace(&[(name.clone(), value.clone())]));
        let region = Steps::of([value]).real();
        let outside = Expr::all([region.clone(), Steps::of(&sides).real().denied()]);
        matches!(self.search(&symbols(value), outside), Search::Impossible)
            && self.agree(&sides[0], &sides[1], region)
    }

    /// An equation beside what is none. `compare` marks a stand-in for the equation.
    pub(super) fn equation_and_value(
        &self,
        equation: &[&Phrase],
        compare: impl Fn(&Phrase) -> Mark,
        solutions: impl FnOnce() -> Mark,
    ) -> Mark {
        let last = equation[equation.len() - 1];
        let mark = compare(last);
        let is_working =
            || equation.windows(2).all(|pair| self.compare(pair[0], pair[1]).is_equal());
        if (equation.len() == 2 && equation[0].as_value().is_some_and(is_segment)) || is_working() {
            return mark;
        }
        let has_symbols = equation
            .iter()
            .filter_map(|side| side.as_value())
            .any(|side| !symbols(side).is_empty());
        let is_solution = has_symbols && solutions().is_equal();
        match mark.is_different() && !is_solution && compare(equation[0]).is_different() {
            true => Mark::different(
                "one of the two is an equation, and the other neither a side of it nor its solution",
            ),
            false if is_solution => {
                Mark::unknown("one of the two is an equation, and the other its solution")
            }
            false => {
                Mark::unknown("one of the two is an equation, and the other may be a side of it")
            }
        }
    }
}
