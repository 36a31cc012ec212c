//! LaTeX for math mode, using `amsmath`.

use super::printer::Printer;
use super::{Binding, Form, Relation, merge_sign};
use crate::limits;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
    sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega";

impl Form {
    pub(crate) fn latex(&self) -> String {
        let mut printer = Latex(String::new());
        printer.form(self, Binding::Or);
        printer.0
    }
}

struct Latex(String);

impl Printer for Latex {
    const BRACKETS: [&str; 2] = [r"\left(", r"\right)"];

    fn put(&mut self, text: &str) {
        self.0.push_str(text);
    }

    fn bare(&mut self, form: &Form) {
        match form {
            Form::Sum(parts) if parts.is_empty() => self.put("0"),
            Form::Product(parts) if parts.is_empty() => self.put("1"),
            Form::And(parts) if parts.is_empty() => self.name("true"),
            Form::Or(parts) if parts.is_empty() => self.name("false"),
            Form::Numeral(digits) => match digits.split_once('e') {
                Some((mantissa, exponent)) => {
                    self.0.extend([
                        mantissa,
                        r" \cdot 10^{",
                        exponent.trim_start_matches('+'),
                        "}",
                    ]);
                }
                None => self.put(digits),
            },
            Form::Name(name) => self.name(name),
            Form::Call(name, arguments) => self.call(name, arguments),
            Form::Power(base, exponent) => {
                self.bracketed_if(base.binding() < Binding::Atom || is_raised(base), base);
                self.braced("^{", exponent);
            }
            Form::Product(factors) => self.product(factors),
            Form::Quotient(numerator, denominator) => {
                match numerator.unwrapped() {
                    Form::Negative(magnitude) => self.braced(r"-\frac{", magnitude),
                    _ => self.braced(r"\frac{", numerator),
                }
                self.braced("{", denominator);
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
            // In square brackets these would read as a group or an interval.
            Form::List(entries) if matches!(entries.len(), 1 | 2) => {
                self.enclosed(r"\left\langle ", entries, r"\right\rangle");
            }
            Form::List(entries) => self.enclosed(r"\left[", entries, r"\right]"),
            Form::Comparison(first, rest) => {
                self.form(first, Binding::Sum);
                for (relation, side) in rest {
                    self.put(relation_symbol(*relation));
                    self.form(side, Binding::Sum);
                }
            }
            Form::Congruence(parts) => {
                self.joined(&parts[..2], r" \equiv ", Binding::Sum);
                self.braced(r" \pmod{", &parts[2]);
            }
            Form::Not(operand) => {
                self.put(r"\lnot ");
                self.form(operand, Binding::Atom);
            }
            Form::And(parts) => self.joined(parts, r" \land ", Binding::And),
            Form::Or(parts) => self.joined(parts, r" \lor ", Binding::Not),
            Form::Cases(arms) => self.cases(arms),
            Form::Matrix(rows) => {
                self.put(r"\begin{pmatrix} ");
                for (index, row) in rows.iter().enumerate() {
                    self.put(if index > 0 { r" \\ " } else { "" });
                    self.joined(row, " & ", Binding::Or);
                }
                self.put(r" \end{pmatrix}");
            }
        }
    }
}

impl Latex {
    fn braced(&mut self, open: &str, part: &Form) {
        self.enclosed(open, std::slice::from_ref(part), "}");
    }

    fn product(&mut self, factors: &[Form]) {
        self.form(&factors[0], Binding::Signed);
        for (previous, factor) in factors.iter().zip(&factors[1..]) {
            self.put(" ");
            let start = self.0.len();
            self.form(factor, Binding::Product);
            // Side by side, these would read as one numeral, a mixed fraction or a call.
            let written = &self.0[start..];
            let is_call = written.starts_with(r"\left(")
                && matches!(previous.unwrapped(), Form::Name(name) if name == "Gamma" || name == "zeta");
            if written.starts_with(|c: char| c.is_ascii_digit())
                || written.starts_with(r"\frac")
                || is_call
            {
                self.0.insert_str(start, r"\cdot ");
            } else if is_word(previous) || is_word(factor) {
                self.0.insert_str(start, r"\, ");
            }
        }
    }

    fn cases(&mut self, arms: &[(Form, Form)]) {
        self.put(r"\begin{cases} ");
        for (index, (condition, value)) in arms.iter().enumerate() {
            self.put(if index > 0 { r" \\ " } else { "" });
            self.form(value, Binding::Or);
            if matches!(condition, Form::Name(name) if name == "else") {
                self.put(r" & \text{otherwise}");
            } else {
                self.put(r" & \text{if } ");
                self.form(condition, Binding::Or);
            }
        }
        self.put(r" \end{cases}");
    }

    fn name(&mut self, name: &str) {
        match name {
            "inf" => self.put(r"\infty"),
            "uinf" => self.put(r"\tilde{\infty}"),
            "euler_gamma" => self.put(r"\gamma_{\mathrm{E}}"),
            "E_" | "I_" => self.put(&name[..1]),
            "empty" => self.put(r"\emptyset"),
            _ if GREEK.split(' ').any(|letter| letter == name) => self.0.extend([r"\", name]),
            _ if name.len() == 1 && name != "_" => self.put(name),
            _ if indexed(name).is_some() => {
                let (letter, index) = indexed(name).unwrap_or_default();
                self.name(letter);
                self.0.extend(["_{", index, "}"]);
            }
            _ if name.is_ascii() => self.escaped(r"\mathrm{", name),
            _ => self.escaped(r"\text{", name),
        }
    }

    /// Of the characters that a name can hold, only the underscore means something to TeX.
    fn escaped(&mut self, open: &str, name: &str) {
        self.0.extend([open, &name.replace('_', r"\_"), "}"]);
    }

    fn call(&mut self, name: &str, arguments: &[Form]) {
        match (name, arguments) {
            ("sqrt", [x]) => self.braced(r"\sqrt{", x),
            // The sign of an odd root stands for the real one.
            ("cbrt", [x]) if is_plainly_positive(x) => self.braced(r"\sqrt[3]{", x),
            ("cbrt", [x]) => {
                self.bracketed_if(x.binding() < Binding::Atom || is_raised(x), x);
                self.put(r"^{\frac{1}{3}}");
            }
            ("real_root", [x, Form::Numeral(degree)])
                if degree.ends_with(['1', '3', '5', '7', '9']) =>
            {
                self.braced(&format!(r"\sqrt[{degree}]{{"), x);
            }
            ("binomial", [n, k]) => {
                self.braced(r"\binom{", n);
                self.braced("{", k);
            }
            ("factorial", [n]) => {
                self.bracketed_if(n.binding() < Binding::Atom || is_raised(n), n);
                self.put("!");
            }
            ("exp", [x]) => self.braced("e^{", x),
            ("conj", [x]) => self.braced(r"\overline{", x),
            ("abs", [_]) => self.enclosed(r"\left|", arguments, r"\right|"),
            ("floor", [_]) => self.enclosed(r"\left\lfloor ", arguments, r"\right\rfloor"),
            ("ceil", [_]) => self.enclosed(r"\left\lceil ", arguments, r"\right\rceil"),
            ("bessel_j" | "bessel_y" | "bessel_i" | "bessel_k" | "polylog", [order, _]) => {
                let letter = name.strip_prefix("bessel_").map_or("Li".into(), str::to_uppercase);
                self.braced(&format!(r"\operatorname{{{letter}}}_{{"), order);
                self.enclosed(r"\left(", &arguments[1..], r"\right)");
            }
            ("interval", [lower, upper]) => {
                self.put(if is_infinite(lower) { r"\left(" } else { r"\left[" });
                let close = if is_infinite(upper) { r"\right)" } else { r"\right]" };
                self.enclosed("", arguments, close);
            }
            ("exterior", [below, above]) => {
                let infinity = Form::name("inf");
                let left =
                    Form::call("interval", [Form::negative(infinity.clone()), below.clone()]);
                let right = Form::call("interval", [above.clone(), infinity]);
                self.joined(&[left, right], r" \cup ", Binding::Atom);
            }
            ("union", [_, _, ..]) => self.joined(arguments, r" \cup ", Binding::Atom),
            _ => {
                self.function_name(name);
                self.enclosed(r"\left(", arguments, r"\right)");
            }
        }
    }

    fn function_name(&mut self, name: &str) {
        match name {
            "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "sinh" | "cosh" | "tanh" | "coth"
            | "log" | "arg" | "min" | "max" | "gcd" | "det" | "zeta" => self.0.extend([r"\", name]),
            "asin" | "acos" | "atan" => self.0.extend([r"\arc", &name[1..]]),
            "gamma" | "gamma_upper" => self.put(r"\Gamma"),
            "re" | "im" | "ei" | "si" | "ci" | "shi" | "chi" => {
                self.escaped(r"\operatorname{", &(name[..1].to_uppercase() + &name[1..]));
            }
            _ => self.escaped(r"\operatorname{", name),
        }
    }
}

/// Whether it is, or is a power of, a name in several letters, which would run into its neighbours.
fn is_word(form: &Form) -> bool {
    let base = if let Form::Power(base, _) = form.unwrapped() { base } else { form };
    let Form::Name(name) = base.unwrapped() else { return false };
    let mut printer = Latex(String::new());
    printer.name(name);
    name.chars().count() > 1
        && (printer.0.starts_with(r"\mathrm") || printer.0.starts_with(r"\text"))
}

/// Whether an atom of the text may end in an exponent or a `!` in LaTeX.
fn is_raised(form: &Form) -> bool {
    match form.unwrapped() {
        Form::Call(name, _) => name == "exp" || name == "factorial" || name == "cbrt",
        Form::Numeral(digits) => digits.contains('e'),
        _ => false,
    }
}

/// The parts of a name such as `x_1` or `alpha_n`.
fn indexed(name: &str) -> Option<(&str, &str)> {
    let (letter, index) = name.split_once('_')?;
    let is_latin = |text: &str| matches!(text.as_bytes(), [c] if c.is_ascii_alphabetic());
    let is_numeral = !index.is_empty() && index.bytes().all(|c| c.is_ascii_digit());
    let is_letter = is_latin(letter) || GREEK.split(' ').any(|known| known == letter);
    (is_letter && (is_numeral || is_latin(index)) && name != "gamma_E").then_some((letter, index))
}

fn is_plainly_positive(form: &Form) -> bool {
    limits::deeper(|| match form {
        Form::Numeral(_) => true,
        Form::Name(name) => name == "pi" || name == "e",
        Form::Call(name, parts) if name == "sqrt" || name == "cbrt" => {
            is_plainly_positive(&parts[0])
        }
        Form::Sum(parts) | Form::Product(parts) => parts.iter().all(is_plainly_positive),
        Form::Quotient(a, b) | Form::Power(a, b) => {
            is_plainly_positive(a) && is_plainly_positive(b)
        }
        _ => false,
    })
}

fn is_infinite(end: &Form) -> bool {
    let magnitude = if let Form::Negative(magnitude) = end { magnitude } else { end };
    matches!(magnitude, Form::Name(name) if name == "inf")
}

fn relation_symbol(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => " = ",
        Relation::NotEqual => r" \ne ",
        Relation::Less => " < ",
        Relation::LessEqual => r" \le ",
        Relation::Greater => " > ",
        Relation::GreaterEqual => r" \ge ",
    }
}
