//! The printed form of a value: a tree that knows no mathematics, and its text and LaTeX.

mod arrange;
mod latex;
mod operator;
mod printer;
mod relation;
mod rows;
#[cfg(test)]
mod tests;
mod text;
mod walk;

pub(crate) use operator::Operator;
pub(crate) use relation::Relation;
pub use walk::Part;

/// An answer as it is written. The printers add the brackets that the tree needs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Form {
    /// Digits with no sign, perhaps with a point and an exponent.
    Numeral(String),
    /// A constant, a symbol or a word.
    Name(String),
    Call(String, Vec<Form>),
    Power(Box<Form>, Box<Form>),
    Product(Vec<Form>),
    Quotient(Box<Form>, Box<Form>),
    Negative(Box<Form>),
    /// A `Negative` after the first term is printed as a subtraction, and a sum among the terms in
    /// brackets.
    Sum(Vec<Form>),
    List(Vec<Form>),
    /// One comparison, or a chain such as `0 < x <= 1`.
    Comparison(Box<Form>, Vec<(Relation, Form)>),
    /// `a == b (mod m)`, as `[a, b, m]`.
    Congruence(Box<[Form; 3]>),
    Not(Box<Form>),
    And(Vec<Form>),
    Or(Vec<Form>),
    /// Pairs of a condition, which may be the name `else`, and a value.
    Cases(Vec<(Form, Form)>),
    /// The rows.
    Matrix(Vec<Vec<Form>>),
}

/// How tightly a form holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Signed,
    Product,
    Power,
    Atom,
}

impl Form {
    pub(crate) fn name(name: impl Into<String>) -> Form {
        Form::Name(name.into())
    }

    /// An integer of either sign.
    pub(crate) fn integer(integer: impl ToString) -> Form {
        let digits = integer.to_string();
        match digits.strip_prefix('-') {
            Some(magnitude) => Form::negative(Form::Numeral(magnitude.into())),
            None => Form::Numeral(digits),
        }
    }

    pub(crate) fn call(name: impl Into<String>, arguments: impl Into<Vec<Form>>) -> Form {
        Form::Call(name.into(), arguments.into())
    }

    pub(crate) fn power(base: Form, exponent: Form) -> Form {
        Form::Power(Box::new(base), Box::new(exponent))
    }

    pub(crate) fn quotient(numerator: Form, denominator: Form) -> Form {
        Form::Quotient(Box::new(numerator), Box::new(denominator))
    }

    pub(crate) fn negative(form: Form) -> Form {
        Form::Negative(Box::new(form))
    }

    pub(crate) fn comparison(left: Form, relation: Relation, right: Form) -> Form {
        Form::Comparison(Box::new(left), vec![(relation, right)])
    }

    /// The one part of a sum, product, conjunction or disjunction that has only one.
    fn unwrapped(&self) -> &Form {
        let mut form = self;
        while let Form::Sum(parts) | Form::Product(parts) | Form::And(parts) | Form::Or(parts) =
            form
            && let [only] = &parts[..]
        {
            form = only;
        }
        form
    }

    fn binding(&self) -> Binding {
        match self.unwrapped() {
            Form::Or(_) => Binding::Or,
            Form::And(_) => Binding::And,
            Form::Not(_) => Binding::Not,
            Form::Comparison(..) | Form::Congruence(_) => Binding::Comparison,
            Form::Sum(_) => Binding::Sum,
            form if form.starts_with_minus() => Binding::Signed,
            Form::Product(_) | Form::Quotient(..) => Binding::Product,
            Form::Power(..) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    /// Whether this is a negation, or a product or quotient that begins with one.
    fn starts_with_minus(&self) -> bool {
        let mut form = self;
        loop {
            form = match form.unwrapped() {
                Form::Negative(_) => return true,
                Form::Product(factors) if !factors.is_empty() => &factors[0],
                Form::Quotient(numerator, _) => numerator,
                _ => return false,
            }
        }
    }

    /// Drops a tree of any depth without recursion.
    pub(crate) fn discard(self) {
        let mut pending = vec![self];
        while let Some(form) = pending.pop() {
            match form {
                Form::Numeral(_) | Form::Name(_) => {}
                Form::Call(_, parts)
                | Form::Product(parts)
                | Form::Sum(parts)
                | Form::List(parts)
                | Form::And(parts)
                | Form::Or(parts) => pending.extend(parts),
                Form::Power(a, b) | Form::Quotient(a, b) => pending.extend([*a, *b]),
                Form::Negative(a) | Form::Not(a) => pending.push(*a),
                Form::Comparison(first, rest) => {
                    pending.push(*first);
                    pending.extend(rest.into_iter().map(|(_, side)| side));
                }
                Form::Congruence(parts) => pending.extend(*parts),
                Form::Cases(arms) => pending.extend(arms.into_iter().flat_map(<[Form; 2]>::from)),
                Form::Matrix(rows) => pending.extend(rows.into_iter().flatten()),
            }
        }
    }
}

/// One line of at most `most` characters, with `...` in place of the middle of a longer text.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    let count = text.chars().count();
    let one_line = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c });
    if count <= most {
        return one_line.collect();
    }
    let kept = most / 2 - 2;
    one_line.clone().take(kept).chain("...".chars()).chain(one_line.skip(count - kept)).collect()
}

/// Turns the ` + -` that ends at `term` into ` - `.
fn merge_sign(out: &mut String, term: usize) {
    if out[term..].starts_with('-') {
        out.replace_range(term - 2..=term, "- ");
    }
}
