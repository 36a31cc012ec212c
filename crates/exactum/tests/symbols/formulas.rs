//! Random expressions and conditions in `x` and `y`, as text.

use fastrand::Rng;

const LEAVES: [&str; 12] =
    ["x", "x", "x", "y", "y", "(x - 1)", "(x + y)", "1", "2", "(-1)", "(1/2)", "pi"];
const FUNCTIONS: [&str; 29] = [
    "sqrt", "sqrt", "sqrt", "abs", "abs", "abs", "log", "log", "exp", "exp", "sgn", "floor",
    "ceil", "round", "trunc", "sin", "cos", "tan", "asin", "acos", "atan", "tanh", "acosh",
    "atanh", "cbrt", "re", "im", "arg", "asinh",
];
const POWERS: [&str; 7] = ["2", "2", "3", "(-1)", "(3/2)", "(-1/2)", "(2/3)"];
pub const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
pub const VALUES: [&str; 10] = ["0", "1", "-1", "2", "-2", "1/2", "-1/2", "3", "-5/3", "7/4"];

pub fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Makes formulas, and keeps every step of their evaluation.
pub struct Maker {
    pub rng: Rng,
    pub steps: Vec<String>,
}

impl Maker {
    pub fn new(rng: Rng) -> Maker {
        Maker { rng, steps: Vec::new() }
    }

    pub fn expression(&mut self, depth: u32) -> String {
        if depth == 0 || self.rng.u8(..8) == 0 {
            return pick(&mut self.rng, &LEAVES).into();
        }
        let first = self.expression(depth - 1);
        let text = match self.rng.u8(..20) {
            0..7 => format!("{}({first})", pick(&mut self.rng, &FUNCTIONS)),
            7..9 => format!("({first}^{})", pick(&mut self.rng, &POWERS)),
            9 => format!("({first}^{})", self.expression(0)),
            10 => format!(
                "{}({first}, {})",
                pick(&mut self.rng, &["min", "max", "atan2", "mod"]),
                self.expression(depth - 1)
            ),
            11 => {
                let guard = format!("{} {} 0", self.expression(1), pick(&mut self.rng, &RELATIONS));
                format!("cases({guard}: {first}, else: {})", self.expression(depth - 1))
            }
            _ => format!(
                "({first} {} {})",
                pick(&mut self.rng, &["+", "-", "*", "/"]),
                self.expression(depth - 1)
            ),
        };
        self.steps.push(text.clone());
        text
    }

    pub fn condition(&mut self, depth: u32) -> String {
        match self.rng.u8(..if depth > 0 { 6 } else { 1 }) {
            0..3 => {
                let (left, right) = (self.expression(2), self.expression(1));
                self.steps.push(format!("({left} - {right})"));
                format!("{left} {} {right}", pick(&mut self.rng, &RELATIONS))
            }
            3 => format!("not ({})", self.condition(depth - 1)),
            choice => format!(
                "({}) {} ({})",
                self.condition(depth - 1),
                if choice == 4 { "and" } else { "or" },
                self.condition(depth - 1)
            ),
        }
    }
}
