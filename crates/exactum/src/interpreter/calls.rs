//! Calls, and the definitions with guards that they choose among.

use std::sync::Arc;

use super::Interpreter;
use super::builtins::{Builtin, Run, is_reserved};
use super::scope::Local;
use crate::syntax::{Clause, Expr, Name};
use crate::value::Arms;
use crate::value::Choice;
use crate::value::Value;
use crate::{Error, ErrorKind, Result};

/// The most calls of defined functions that may be under way at once.
const MAX_RECURSION: usize = 20_000;

impl Interpreter {
    pub(crate) fn define(&mut self, name: &Name, clause: &Arc<Clause>) -> Result<()> {
        let key = match Builtin::find(name).filter(|_| is_reserved(name)) {
            Some(_) if clause.guard.is_none() => {
                let message = format!(
                    "`{name}` is a built-in function; to compare write `==`, to extend it add a guard with `if`, or choose another name"
                );
                return Err(Error::new(ErrorKind::Name, message));
            }
            Some(builtin) => builtin.name().into(),
            None => name.clone(),
        };
        let mut clauses = self.functions.get(&key).cloned().unwrap_or_default();
        match clauses.iter_mut().find(|known| known.has_head_of(clause)) {
            Some(known) => *known = clause.clone(),
            None => clauses.push(clause.clone()),
        }
        self.functions.insert_mut(key, clauses);
        Ok(())
    }

    /// Whether the user has given this function a clause.
    #[inline]
    pub(super) fn is_defined(&self, name: &str) -> bool {
        !self.functions.is_empty() && self.functions.contains_key(name)
    }

    /// The built-in function of this name, unless it has given way to the script's own.
    pub(super) fn builtin(&self, name: &str) -> Option<&'static Builtin> {
        if !self.is_defined(name) {
            return Builtin::find(name);
        }
        Builtin::spelled(name).filter(|_| is_reserved(name))
    }

    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Value> {
        let builtin = self.builtin(name);
        if let Some(builtin) = builtin.filter(|_| self.functions.is_empty()) {
            return self.call_builtin(builtin, arguments, None);
        }
        let extension = || self.functions.get(builtin?.name()).filter(|_| is_reserved(name));
        let known = self.functions.get(name).or_else(extension);
        let clauses: Vec<Arc<Clause>> = known
            .into_iter()
            .flatten()
            .filter(|clause| clause.parameters.len() == arguments.len())
            .cloned()
            .collect();
        match (builtin, known) {
            (Some(builtin), _) if clauses.is_empty() => {
                return self.call_builtin(builtin, arguments, None);
            }
            (None, None) => return Err(self.no_such_function(name)),
            (None, Some(known)) if clauses.is_empty() && !known.is_empty() => {
                let wanted = known[0].parameters.len();
                return Err(wrong_count(name, &count_of_arguments(wanted), arguments.len()));
            }
            _ => {}
        }
        let values = self.eval_all(arguments)?;
        self.first_match(name, &clauses, &values, &mut |this| match builtin {
            Some(builtin) => this.call_builtin(builtin, arguments, Some(&values)),
            None => this.unmatched_call(name, &values),
        })
    }

    fn call_builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &[Expr],
        evaluated: Option<&[Value]>,
    ) -> Result<Value> {
        builtin.check_count(arguments.len())?;
        match (builtin.run, evaluated) {
            (Run::Lazy(run), _) => run(self, arguments),
            (_, Some(values)) => self.run_builtin(builtin, values),
            (_, None)
                if builtin.name() == "approx"
                    && let Some(values) = self.approximated_integral(arguments)? =>
            {
                self.run_builtin(builtin, &values)
            }
            (_, None) => {
                let values = self.eval_all(arguments)?;
                self.run_builtin(builtin, &values)
            }
        }
    }

    /// Calls a built-in function on as many values as it takes.
    pub(super) fn run_builtin(&mut self, builtin: &Builtin, values: &[Value]) -> Result<Value> {
        match builtin.run {
            Run::Function(function) => self.apply(function, values[0].clone()),
            Run::Pair(function) => self.apply_pair(function, values[0].clone(), values[1].clone()),
            Run::Test(property) => self.test(property, values[0].clone()),
            Run::Eager(run) => self.apply_builtin(run, values),
            Run::Lazy(_) => {
                Err(Error::domain(format!("`{}` takes expressions, not values", builtin.name())))
            }
        }
    }

    fn first_match(
        &mut self,
        name: &str,
        clauses: &[Arc<Clause>],
        values: &[Value],
        unmatched: Choice<Self>,
    ) -> Result<Value> {
        for (position, clause) in clauses.iter().enumerate() {
            let mut body = |this: &mut Self| {
                this.in_frame(name, clause, values, |this| this.eval_shown(&clause.body))
            };
            let Some(guard) = &clause.guard else { return body(self) };
            match self.in_frame(name, clause, values, |this| this.eval(guard))? {
                Value::Bool(true) => return body(self),
                Value::Bool(false) => {}
                condition => {
                    let later = &clauses[position + 1..];
                    return self.branch(condition, &mut body, &mut |this| {
                        this.first_match(name, later, values, unmatched)
                    });
                }
            }
        }
        unmatched(self)
    }

    /// Does `work` on the body of a function of the script. `None` unless it has one clause, with no guard.
    pub(super) fn in_only_clause(
        &mut self,
        name: &str,
        arguments: &[Expr],
        work: impl FnOnce(&mut Self, &Expr) -> Result<Value>,
    ) -> Result<Option<Value>> {
        let Some([clause]) = self.functions.get(name).map(|clauses| &clauses[..]) else {
            return Ok(None);
        };
        if clause.guard.is_some() || clause.parameters.len() != arguments.len() {
            return Ok(None);
        }
        let (clause, values) = (clause.clone(), self.eval_all(arguments)?);
        self.in_frame(name, &clause, &values, |this| work(this, &clause.body)).map(Some)
    }

    /// Does `work` where the parameters of `clause` are the only locals in sight.
    fn in_frame(
        &mut self,
        name: &str,
        clause: &Clause,
        values: &[Value],
        work: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        if self.calls >= MAX_RECURSION {
            return Err(Error::limit(format!(
                "the recursion is past the limit of {MAX_RECURSION} calls"
            )));
        }
        let outer = std::mem::replace(&mut self.frame, self.locals.len());
        let parameters = clause.parameters.iter().cloned().zip(values.iter().cloned());
        self.locals.extend(parameters.map(|(name, value)| Local { name, value, captures: false }));
        self.calls += 1;
        let result = work(self);
        self.calls -= 1;
        self.locals.truncate(self.frame);
        self.frame = outer;
        // The definition may come from another text, so the error is placed at the outermost call.
        result.map_err(|error| match self.calls {
            0 => Error::new(error.kind(), format!("{} (in the call of `{name}`)", error.message())),
            _ => error,
        })
    }

    fn no_such_function(&self, name: &Name) -> Error {
        /// Comparing a name with all the others takes time in proportion to its length.
        const LONGEST_TYPO: usize = 64;
        let lowercase: String = name.to_lowercase().chars().take(LONGEST_TYPO).collect();
        let defined =
            self.functions.keys().map(|known| &**known).filter(|known| known.len() <= LONGEST_TYPO);
        let spellings =
            Builtin::all().flat_map(Builtin::spellings).map(|spelling| -> &str { spelling });
        let nearest = (defined.chain(spellings))
            .map(|known| {
                (
                    strsim::osa_distance(&lowercase, &known.to_lowercase()),
                    !known.starts_with(&lowercase),
                    known,
                )
            })
            .min();
        let foreign = super::advice::in_place_of(name);
        let advice = match nearest {
            _ if self.has_value(name) => format!("to multiply, write `{name}*( )`"),
            _ if foreign.is_some() && name.len() == 1 => {
                format!("to multiply write `{name}*( )`, or else: {}", foreign.unwrap_or_default())
            }
            _ if foreign.is_some() => foreign.unwrap_or_default().into(),
            Some((distance, _, known)) if distance <= lowercase.chars().count() / 2 => {
                format!("did you mean `{known}`?")
            }
            _ => format!("define it as `{name}(x) = ...`, or to multiply write `{name}*( )`"),
        };
        Error::new(ErrorKind::Name, format!("there is no function `{name}`; {advice}"))
    }
}

pub(super) fn count_of_arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

pub(super) fn wrong_count(function: &str, wanted: &str, given: usize) -> Error {
    Error::domain(format!("`{function}` takes {wanted}, not {given}"))
}
