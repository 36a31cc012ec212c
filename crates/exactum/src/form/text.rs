//! One line of text that the parser reads back.

use super::printer::Printer;
use super::{Binding, Form, merge_sign};

impl Form {
    pub(crate) fn text(&self) -> String {
        let mut printer = Text(String::new());
        printer.form(self, Binding::Or);
        printer.0
    }

    /// The text of a form that may be too deep to drop in the ordinary way.
    pub(crate) fn into_text(self) -> String {
        let text = self.text();
        self.discard();
        text
    }

    /// The text for a message, without its middle if it is long.
    pub(crate) fn excerpt(self) -> String {
        super::shortened(&self.into_text(), 160)
    }
}

struct Text(String);

impl Printer for Text {
    const BRACKETS: [&str; 2] = ["(", ")"];

    fn put(&mut self, text: &str) {
        self.0.push_str(text);
    }

    fn bare(&mut self, form: &Form) {
        match form {
            Form::Sum(parts) if parts.is_empty() => self.put("0"),
            Form::Product(parts) if parts.is_empty() => self.put("1"),
            Form::And(parts) if parts.is_empty() => self.put("true"),
            Form::Or(parts) if parts.is_empty() => self.put("false"),
            Form::Numeral(text) | Form::Name(text) => self.put(text),
            Form::Call(name, arguments) if name == "factorial" && arguments.len() == 1 => {
                self.form(&arguments[0], Binding::Atom);
                self.put("!");
            }
            Form::Call(name, arguments) => {
                self.put(name);
                self.enclosed("(", arguments, ")");
            }
            Form::Power(base, exponent) => {
                self.form(base, Binding::Atom);
                self.put("^");
                self.form(exponent, Binding::Atom);
            }
            Form::Product(factors) => {
                self.form(&factors[0], Binding::Signed);
                self.put("*");
                self.joined(&factors[1..], "*", Binding::Product);
            }
            Form::Quotient(numerator, denominator) => {
                self.form(numerator, Binding::Signed);
                self.put("/");
                self.form(denominator, Binding::Power);
            }
            Form::Negative(operand) => {
                self.put("-");
                self.form(operand, Binding::Product);
            }
            Form::Sum(terms) => {
                self.form(&terms[0], Binding::Signed);
                for term in &terms[1..] {
                    self.put(" + ");
                    let start = self.0.len();
                    self.form(term, Binding::Signed);
                    merge_sign(&mut self.0, start);
                }
            }
            Form::List(entries) => self.enclosed("[", entries, "]"),
            Form::Comparison(first, rest) => {
                self.form(first, Binding::Sum);
                for (relation, side) in rest {
                    self.0.extend([" ", relation.symbol(), " "]);
                    self.form(side, Binding::Sum);
                }
            }
            Form::Congruence(parts) => {
                self.joined(&parts[..2], " == ", Binding::Sum);
                self.enclosed(" (mod ", &parts[2..], ")");
            }
            Form::Not(operand) => {
                self.put("not ");
                self.form(operand, Binding::Not);
            }
            Form::And(parts) => self.joined(parts, " and ", Binding::And),
            // `and` binds more tightly, but not every reader knows that.
            Form::Or(parts) => self.joined(parts, " or ", Binding::Not),
            Form::Cases(arms) => {
                self.put("cases(");
                for (index, (condition, value)) in arms.iter().enumerate() {
                    self.put(if index > 0 { ", " } else { "" });
                    self.form(condition, Binding::Or);
                    self.put(": ");
                    self.form(value, Binding::Or);
                }
                self.put(")");
            }
            Form::Matrix(rows) => {
                self.put("matrix([");
                for (index, row) in rows.iter().enumerate() {
                    self.enclosed(if index > 0 { ", [" } else { "[" }, row, "]");
                }
                self.put("])");
            }
        }
    }
}
