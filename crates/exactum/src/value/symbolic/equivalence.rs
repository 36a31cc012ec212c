//! Whether two values are the same at every point, and whether cases cover every point.

use crate::form::Relation;
use crate::symbolic::{Arm, Condition, too_hard};
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Result, Truth, limits};

fn known(truth: Truth) -> Result<Value> {
    truth.known().map(Value::Bool).ok_or_else(too_hard)
}

/// The arms, with one more for the points that have none.
fn with_rest(value: &Value) -> Vec<Arm<Value>> {
    let mut arms = value.clone().plain().arms();
    let rest = !Condition::any(arms.iter().map(|arm| arm.guard.clone()));
    arms.extend((!rest.is_false()).then_some(Arm { guard: rest, value: Value::UNDEFINED }));
    arms
}

impl Evaluator {
    pub(crate) fn equivalent(&mut self, left: &Value, right: &Value) -> Result<Value> {
        match self.differ(left, right, &Condition::True)? {
            Truth::Unknown if left.is_unknown() || right.is_unknown() => Ok(Value::UNKNOWN),
            differ => known(!differ),
        }
    }

    /// Whether they differ at some point of `region`.
    pub(crate) fn differ(
        &mut self,
        left: &Value,
        right: &Value,
        region: &Condition,
    ) -> Result<Truth> {
        let mut found = Truth::False;
        let those = with_rest(right);
        for this in with_rest(left) {
            for that in &those {
                let region =
                    Condition::all([region.clone(), this.guard.clone(), that.guard.clone()]);
                if !self.context.is_impossible(&region) {
                    found = found
                        | limits::deeper(|| self.values_differ(&this.value, &that.value, &region))?;
                }
                if found.is_true() {
                    return Ok(found);
                }
            }
        }
        Ok(found)
    }

    fn values_differ(&mut self, left: &Value, right: &Value, region: &Condition) -> Result<Truth> {
        let somewhere = |condition: &Condition| self.context.is_possible(&region.and(condition));
        if left.is_unknown() || right.is_unknown() {
            return Ok(somewhere(&Condition::True) & Truth::Unknown);
        } else if left.is_interval() || right.is_interval() {
            let same = left.is_same_set_as(right)?.to_truth().unwrap_or(Truth::Unknown);
            return Ok(somewhere(&Condition::True) & !same);
        } else if let (Some(a), Some(b)) = (left.to_condition(), right.to_condition()) {
            return Ok(if a == b {
                Truth::False
            } else {
                Truth::any([(&a, &b), (&b, &a)].into_iter().map(|(a, b)| somewhere(&a.and(&!b))))
            });
        } else if let (Some(these), Some(those)) = (left.parts(), right.parts())
            && left.has_shape_of(right)
        {
            let mut found = Truth::False;
            for (a, b) in these.iter().zip(those) {
                found = if found.is_true() { break } else { found | self.differ(a, b, region)? };
            }
            return Ok(found);
        }
        Ok(match (left.to_expr(), right.to_expr()) {
            (Some(a), Some(b)) if a == b => Truth::False,
            (Some(a), Some(b)) => {
                let (here, there) = (a.domain(), b.domain());
                let inside = self.context.with(&Condition::all([
                    region.clone(),
                    here.clone(),
                    there.clone(),
                ]));
                let difference = &a - &b;
                let difference = difference.refined(&inside).unwrap_or(difference);
                let unequal = match difference.is_identically_zero(&inside) {
                    true => Condition::False,
                    false => here.and(there).and(&!Condition::vanishes(&difference)),
                };
                Truth::any([here.and(&!there), there.and(&!here), unequal].iter().map(somewhere))
            }
            (Some(e), None) | (None, Some(e)) if left.is_undefined() || right.is_undefined() => {
                somewhere(e.domain())
            }
            (Some(_), None) | (None, Some(_)) => somewhere(&Condition::True),
            _ if left.is_undefined() || right.is_undefined() => {
                somewhere(&(left.is_undefined() != right.is_undefined()).into())
            }
            _ => {
                somewhere(&Condition::True)
                    & !self
                        .compare(Relation::Equal, left, right)?
                        .to_truth()
                        .unwrap_or(Truth::Unknown)
            }
        })
    }

    /// Where `value` is finite.
    pub(crate) fn domain(&mut self, value: &Value) -> Result<Condition> {
        let mut parts = Vec::new();
        for Arm { guard, value } in value.arms() {
            parts.push(guard.and(&match value.parts() {
                Some(entries) => {
                    let domains = entries.iter().map(|entry| limits::deeper(|| self.domain(entry)));
                    Condition::all(domains.collect::<Result<Vec<_>>>()?)
                }
                None if value.is_never_finite() => Condition::False,
                None if matches!(value, Value::Formal(_)) => Condition::True,
                None => value.expr("the argument of `domain`")?.domain().clone(),
            }));
        }
        Ok(Condition::any(parts))
    }

    pub(crate) fn is_complete(&mut self, value: &Value) -> Result<Value> {
        let defined = |arm: Arm<Value>| {
            arm.value.to_expr().map_or(arm.guard.clone(), |e| arm.guard.and(e.domain()))
        };
        known(!self.context.is_possible(&!Condition::any(value.arms().into_iter().map(defined))))
    }
}
