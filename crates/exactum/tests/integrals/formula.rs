//! A reader of formulas and their values on complex balls, which shares no code with the library.

use std::iter::Peekable;
use std::str::Chars;

use exactum_flint::{Ball, ComplexBall, Integer};

pub const BITS: u64 = 80;

pub enum Formula {
    Number(i64),
    Name(char),
    Call(String, Box<Formula>),
    Operation(char, Box<[Formula; 2]>),
}

/// Operators, from the loosest.
const LEVELS: [&str; 3] = ["+-", "*/", "^"];

fn operations(text: &mut Peekable<Chars>, level: usize) -> Formula {
    let Some(operators) = LEVELS.get(level) else { return operand(text) };
    let is_negated = level == 0 && text.peek() == Some(&'-');
    let mut left = if is_negated { Formula::Number(0) } else { operations(text, level + 1) };
    while let Some(operator) = text.next_if(|c| operators.contains(*c)) {
        left = Formula::Operation(operator, Box::new([left, operations(text, level + 1)]));
    }
    left
}

fn operand(text: &mut Peekable<Chars>) -> Formula {
    let word: String = std::iter::from_fn(|| text.next_if(char::is_ascii_alphanumeric)).collect();
    if text.next_if_eq(&'(').is_none() {
        return word.parse().map_or_else(|_| Formula::Name(word.parse().unwrap()), Formula::Number);
    }
    let inner = operations(text, 0);
    assert_eq!(text.next(), Some(')'));
    if word.is_empty() { inner } else { Formula::Call(word, Box::new(inner)) }
}

impl Formula {
    pub fn read(text: &str) -> Formula {
        operations(&mut text.replace(' ', "").chars().peekable(), 0)
    }

    /// On a real ball, the values, if they are proved real and finite. On any other, the values
    /// of a continuation from the real line that is proved to be analytic there.
    pub fn enclose(&self, names: &impl Fn(char) -> ComplexBall) -> Option<ComplexBall> {
        let value = match self {
            Formula::Number(number) => ComplexBall::from(*number),
            Formula::Name(name) => names(*name),
            Formula::Call(function, argument) => call(function, argument.enclose(names)?)?,
            Formula::Operation(operator, operands) => {
                let (a, b) = (operands[0].enclose(names)?, operands[1].enclose(names)?);
                let whole = b.re().midpoint_f64().round() as i64;
                match operator {
                    '+' => a.add(&b, BITS),
                    '-' => a.sub(&b, BITS),
                    '*' => a.mul(&b, BITS),
                    '/' => a.div(&b, BITS),
                    _ if ComplexBall::from(whole).contains(&b) => {
                        a.pow_integer(&Integer::from(whole), BITS)
                    }
                    _ => call("log", a)?.mul(&b, BITS).exp(BITS),
                }
            }
        };
        value.is_finite().then_some(value)
    }
}

fn call(function: &str, z: ComplexBall) -> Option<ComplexBall> {
    let is_small = |part: &Ball| part.abs().is_less_than(&Ball::from(1));
    Some(match function {
        "exp" => z.exp(BITS),
        "sin" => z.sin(BITS),
        "cos" => z.cos(BITS),
        "tan" => z.tan(BITS),
        "sinh" => z.sinh(BITS),
        "cosh" => z.cosh(BITS),
        "erf" => z.erf(BITS),
        "log" if z.re().is_positive() => z.log(BITS),
        "sqrt" if z.re().is_positive() => z.sqrt(BITS),
        "atan" if is_small(z.im()) => z.atan(BITS),
        "asin" if is_small(z.re()) => z.asin(BITS),
        "abs" if z.re().is_positive() => z,
        "abs" if z.re().is_negative() => -z,
        "abs" if z.is_real() => z.re().abs().into(),
        _ => return None,
    })
}
