//! The printed form of a value: a tree that knows no mathematics, and its text and LaTeX.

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
    /// A `Negative` after the first term is printed as a subtraction.
    Sum(Vec<Form>),
    List(Vec<Form>),
}
