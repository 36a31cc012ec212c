//! The complete elliptic integrals: Legendre's relation, the transformations of the parameter, and
//! the two parameters at which they are values of gamma.

use super::{Call, Fact, Rules, Terms};
use crate::Result;
use crate::function::Function::EllipticK;
use crate::function::{Formula, Head};

/// Each parameter, with the first kind and the second there.
const SINGULAR: [[Formula; 3]; 3] = [
    ["1/2", "gamma(1/4)^2/(4*sqrt(pi))", "elliptic_k(x)/2 + pi/(4*elliptic_k(x))"],
    [
        "(2 - sqrt(3))/4",
        "3^(1/4)*gamma(1/3)^3/(2^(7/3)*pi)",
        "(pi/(4*elliptic_k(x)) + (sqrt(3) + 1)/2*elliptic_k(x))/sqrt(3)",
    ],
    ["(2 + sqrt(3))/4", "sqrt(3)*elliptic_k(1 - x)", LEGENDRE],
];

const LEGENDRE: Formula =
    "(pi/2 + elliptic_k(x)*(elliptic_k(1 - x) - elliptic_e(1 - x)))/elliptic_k(1 - x)";

/// Landen's transformation, down and up: the new parameter `m`, and the two kinds in it.
const LANDEN: [[Formula; 3]; 2] = [
    [
        "((1 - sqrt(1 - x))/(1 + sqrt(1 - x)))^2",
        "2*elliptic_k(m)/(1 + sqrt(1 - x))",
        "(1 + sqrt(1 - x))*elliptic_e(m) - sqrt(1 - x)*elliptic_k(x)",
    ],
    [
        "4*sqrt(x)/(1 + sqrt(x))^2",
        "elliptic_k(m)/(1 + sqrt(x))",
        "((1 + sqrt(x))*elliptic_e(m) + (1 - sqrt(x))*elliptic_k(m))/2",
    ],
];

impl<T: Terms> Rules<'_, T> {
    pub(super) fn elliptic(&mut self, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        let (x, is_first_kind) = (call.argument(), call.head == Head::Function(EllipticK));
        let kind = if is_first_kind { 1 } else { 2 };
        let complement = |m: &T::Value| T::Value::from(1) - m.clone();
        if self.terms.proves(&-x.clone(), Fact::Positive) {
            let formulas =
                ["elliptic_k(x/(x - 1))/sqrt(1 - x)", "elliptic_e(x/(x - 1))*sqrt(1 - x)"];
            return self.by(formulas[kind - 1], call);
        }
        let is_inside = [x, &complement(x)].iter().all(|v| self.terms.proves(v, Fact::Positive));
        let mut known = self.parameters.clone();
        for formulas in SINGULAR {
            let parameter = self.terms.at(formulas[0], x)?;
            if self.terms.are_equal(x, &parameter) {
                return self.by(formulas[kind], call);
            }
            known.push(parameter);
        }
        let is_known =
            |terms: &T, m: &T::Value| known.iter().any(|other| terms.are_equal(other, m));
        if is_known(self.terms, x) {
            return Ok(None);
        } else if is_known(self.terms, &complement(x)) {
            // The relation holds off the cuts of both parameters.
            let is_complex = super::Term::as_number(x).is_some_and(|x| x.is_real().is_false());
            return if !is_first_kind && (is_inside || is_complex) {
                self.by(LEGENDRE, call)
            } else {
                Ok(None)
            };
        }
        for formulas in LANDEN.iter().filter(|_| is_inside) {
            let m = self.terms.at(formulas[0], x)?;
            if is_known(self.terms, &m) || is_known(self.terms, &complement(&m)) {
                return self.terms.evaluate(formulas[kind], "xm", &[x, &m]).map(Some);
            }
        }
        self.parameters.push(x.clone());
        Ok(None)
    }
}
