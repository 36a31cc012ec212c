//! Bytes as choices that build a well-formed script.

use std::sync::LazyLock;

use exactum::Builtin;

const OPENINGS: &[&str] = &[
    "",
    "",
    "",
    "",
    "model(affine); ",
    "model(projective); ",
    "x = _; ",
    "assume(_ > _); ",
    "f(x) = _ if _ < _; y = f(_); ",
];

const LEAVES: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "7",
    "(-1)",
    "(-2)",
    "(1/2)",
    "(-2/3)",
    "12",
    "1000",
    "(2^63)",
    "(10^40 + 1)",
    "1e-30",
    "pi",
    "e",
    "i",
    "sqrt(2)",
    "log(3)",
    "x",
    "x",
    "y",
    "inf",
    "(-inf)",
    "uinf",
    "inf()",
    "undefined",
    "unknown",
    "true",
    "[]",
];

/// Each `_` is a further expression.
const SHAPES: &[&str] = &[
    "(_ + _)",
    "(_ - _)",
    "(_*_)",
    "(_/_)",
    "(_^_)",
    "(-_)",
    "(_)!",
    "sqrt(_)",
    "exp(_)",
    "log(_)",
    "sin(_)",
    "(_ == _)",
    "(_ < _)",
    "(_ <= _ and _ != _)",
    "(not _ or _)",
    "(_ == _ (mod _))",
    "[_, _]",
    "[_ for x in _.._]",
    "_[_]",
    "cases(_ > _: _, else: _)",
    "interval(_, _)",
    "matrix([[_, _], [_, _]])",
    "subs(_, x = _)",
];

static BUILTINS: LazyLock<Vec<&Builtin>> = LazyLock::new(|| Builtin::all().collect());

struct Writer<'a> {
    choices: std::slice::Iter<'a, u8>,
    text: String,
}

pub fn script(bytes: &[u8]) -> String {
    let mut writer = Writer { choices: bytes.iter(), text: String::new() };
    let opening = writer.pick(OPENINGS);
    writer.fill(opening);
    writer.expression();
    writer.text
}

impl Writer<'_> {
    /// The first choice once the bytes are used up, which ends every expression.
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.choices.next().map_or(0, |&byte| usize::from(byte) % choices.len())]
    }

    fn fill(&mut self, shape: &str) {
        shape.chars().for_each(|c| if c == '_' { self.expression() } else { self.text.push(c) });
    }

    fn expression(&mut self) {
        let rule =
            self.pick(&[Self::leaf, Self::leaf, Self::shape, Self::call] as &[fn(&mut Self)]);
        rule(self);
    }

    fn leaf(&mut self) {
        let leaf = self.pick(LEAVES);
        self.text += leaf;
    }

    fn shape(&mut self) {
        let shape = self.pick(SHAPES);
        self.fill(shape);
    }

    fn call(&mut self) {
        let builtin = self.pick(&BUILTINS);
        self.text.extend([builtin.name(), "("]);
        let parameters = builtin.usage()[builtin.name().len()..].trim_matches(['(', ')']);
        for (position, parameter) in parameters.split_terminator(", ").enumerate() {
            if parameter.starts_with(['[', '.']) && self.pick(&[true, false, false]) {
                break;
            }
            self.text += if position > 0 { ", " } else { "" };
            // In a later place, these are mostly the variable that the function works on.
            let is_variable = position > 0 && ["x", "[x]", "[k]"].contains(&parameter);
            if is_variable && self.pick(&[true, true, false]) {
                self.text.push('x')
            } else {
                self.expression()
            }
        }
        self.text.push(')');
    }
}
