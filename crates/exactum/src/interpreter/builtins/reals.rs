//! Quantifiers and extrema, which bind one name or a list of them.

use super::{Builtin, Run, Topic};
use crate::interpreter::Interpreter;
use crate::symbolic::{Quantifier, Symbol};
use crate::syntax::{Expr as Syntax, Name, Node};
use crate::value::Value;
use crate::{Error, Result, limits};

pub(super) static TOPIC: Topic = Topic {
    title: "Quantifiers and extrema",
    builtins: &[
        Builtin::new(
            "exists(x, c)",
            Run::Lazy(|this, all| this.quantifier(true, all)),
            "Where `c` holds for some real `x`, or for some values of a list of names.",
            ("exists(x, x^2 + b*x + c == 0)", "b^2 >= 4*c"),
        ),
        Builtin::new(
            "forall(x, c)",
            Run::Lazy(|this, all| this.quantifier(false, all)),
            "Where `c` holds for every real `x`, or for all values of a list of names.",
            ("forall([x, y], x^2 + y^2 >= k*x*y)", "-2 <= k <= 2"),
        ),
        Builtin::new(
            "infimum(e, x, [c])",
            Run::Lazy(|this, all| this.bound_of(true, all)),
            "The greatest lower bound of the real values of `e` where `c` holds; `x` may be a list.",
            ("infimum(x + y, [x, y], x*y > 1 and x > 0)", "2"),
        ),
        Builtin::new(
            "supremum(e, x, [c])",
            Run::Lazy(|this, all| this.bound_of(false, all)),
            "The least upper bound of the real values of `e` where `c` holds; `x` may be a list.",
            ("supremum(x - x^2, x)", "1/4"),
        ),
    ],
};

/// The argument that holds the bound names, if this is a call of one of the functions here.
pub(in crate::interpreter) fn bound_argument<'a>(
    this: &Interpreter,
    name: &Name,
    arguments: &'a [Syntax],
) -> Option<&'a Syntax> {
    match this.builtin(name)?.name() {
        "exists" | "forall" => arguments.first(),
        "infimum" | "supremum" => arguments.get(1),
        _ => None,
    }
}

fn bound_names(argument: &Syntax) -> Result<Vec<&Name>> {
    let all = if let Node::List(all) = &argument.node {
        &all[..]
    } else {
        std::slice::from_ref(argument)
    };
    let refusal = |part: &Syntax| {
        Error::domain("this argument must be a name, or a list of names").at(part.span.range())
    };
    all.iter().map(|part| part.as_name().ok_or_else(|| refusal(part))).collect()
}

impl Interpreter {
    /// The values of `bodies` with each name as a symbol of its own, and those symbols. One is an
    /// integer if the bodies use it as one, or if a program has passed it as one.
    fn over(&mut self, names: &[&Name], bodies: &[&Syntax]) -> Result<(Vec<Value>, Vec<Symbol>)> {
        let is_passed = |name: &Name| {
            let mut operands =
                self.locals.iter().filter(|local| !local.captures && local.name == *name);
            operands.any(|local| local.value.to_symbol() == Some(Symbol::integer(name.clone())))
        };
        let mut integers: Vec<bool> = names.iter().map(|name| is_passed(name)).collect();
        loop {
            names.iter().for_each(|name| _ = self.bound_integers.remove(*name));
            let result = self.with_variables(names, &integers, bodies);
            let used = names
                .iter()
                .zip(&integers)
                .map(|(name, was)| *was || self.bound_integers.contains(*name));
            let used: Vec<bool> = used.collect();
            if used == std::mem::replace(&mut integers, used.clone()) {
                return result;
            }
        }
    }

    fn with_variables(
        &mut self,
        names: &[&Name],
        integers: &[bool],
        bodies: &[&Syntax],
    ) -> Result<(Vec<Value>, Vec<Symbol>)> {
        let Some((name, inner)) = names.split_first() else {
            return Ok((
                bodies.iter().map(|body| self.eval(body)).collect::<Result<_>>()?,
                Vec::new(),
            ));
        };
        self.with_variable(name, integers[0], |this, symbol| {
            let (values, mut symbols) =
                limits::deeper(|| this.with_variables(inner, &integers[1..], bodies))?;
            symbols.insert(0, symbol.clone());
            Ok((values, symbols))
        })
    }

    /// Quantifiers that stand right inside each other are removed together, which is much cheaper.
    fn quantifier(&mut self, exists: bool, arguments: &[Syntax]) -> Result<Value> {
        let (mut blocks, mut body) = (vec![(exists, bound_names(&arguments[0])?)], &arguments[1]);
        while let Node::Call(name, inner) = &body.node
            && let (Some(kind @ ("exists" | "forall")), [names, rest]) =
                (self.builtin(name).map(Builtin::name), &inner[..])
        {
            blocks.push((kind == "exists", bound_names(names)?));
            body = rest;
        }
        let names: Vec<&Name> = blocks.iter().flat_map(|(_, names)| names.clone()).collect();
        let (matrix, mut symbols) = self.over(&names, &[body])?;
        let block = |(exists, names): (bool, Vec<_>)| Quantifier {
            exists,
            symbols: symbols.drain(..names.len()).collect(),
        };
        let prefix: Vec<_> = blocks.into_iter().map(block).collect();
        self.quantified(&prefix, &matrix[0]).map_err(|error| error.at(body.span.range()))
    }

    fn bound_of(&mut self, is_lower: bool, arguments: &[Syntax]) -> Result<Value> {
        let bodies: Vec<&Syntax> = [&arguments[0]].into_iter().chain(arguments.get(2)).collect();
        let (values, mut symbols) = self.over(&bound_names(&arguments[1])?, &bodies)?;
        symbols.sort();
        symbols.dedup();
        self.extremum(is_lower, &values[0], &symbols, values.get(1).unwrap_or(&Value::Bool(true)))
    }
}
