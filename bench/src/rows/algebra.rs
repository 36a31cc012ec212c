//! Polynomials and matrices, each system with its own types for them.

use exactum::{Matrix, Number, Polynomial};
use exactum_flint::peer::{Ca, CaMatrix, CaPoly};

use super::digest;
use crate::formula::evaluate;
use crate::row::{Row, beside_ca};
use crate::system::{Exact, Function, all};

/// Polynomials are their coefficients, constant first, and matrices are their rows.
trait Algebra: Exact {
    fn product(a: Vec<Self>, b: Vec<Self>) -> Vec<Self>;
    fn gcd(a: Vec<Self>, b: Vec<Self>) -> Option<Vec<Self>>;
    fn determinant(rows: &[Vec<Self>]) -> Option<Self>;
    fn inverse(rows: &[Vec<Self>]) -> Option<Vec<Vec<Self>>>;
    /// Each as often as its multiplicity.
    fn eigenvalues(rows: &[Vec<Self>]) -> Option<Vec<Self>>;
}

impl Algebra for Number {
    fn product(a: Vec<Number>, b: Vec<Number>) -> Vec<Number> {
        (&Polynomial::new(a) * &Polynomial::new(b)).coefficients().to_vec()
    }
    fn gcd(a: Vec<Number>, b: Vec<Number>) -> Option<Vec<Number>> {
        Some(Polynomial::new(a).gcd(&Polynomial::new(b)).ok()?.coefficients().to_vec())
    }
    fn determinant(rows: &[Vec<Number>]) -> Option<Number> {
        Matrix::from_rows(rows).ok()?.determinant().ok()
    }
    fn inverse(rows: &[Vec<Number>]) -> Option<Vec<Vec<Number>>> {
        let inverse = Matrix::from_rows(rows).ok()?.inverse().ok()?;
        Some(square(rows.len(), |r, c| inverse[(r, c)].clone()))
    }
    fn eigenvalues(rows: &[Vec<Number>]) -> Option<Vec<Number>> {
        let values = Matrix::from_rows(rows).ok()?.eigenvalues().ok()?;
        Some(values.into_iter().flat_map(|(value, count)| vec![value; count]).collect())
    }
}

impl Algebra for Ca {
    fn product(a: Vec<Ca>, b: Vec<Ca>) -> Vec<Ca> {
        CaPoly::new(&a).times(&CaPoly::new(&b)).coefficients()
    }
    fn gcd(a: Vec<Ca>, b: Vec<Ca>) -> Option<Vec<Ca>> {
        Some(CaPoly::new(&a).gcd(&CaPoly::new(&b))?.coefficients())
    }
    fn determinant(rows: &[Vec<Ca>]) -> Option<Ca> {
        CaMatrix::new(rows).determinant().finite()
    }
    fn inverse(rows: &[Vec<Ca>]) -> Option<Vec<Vec<Ca>>> {
        Some(CaMatrix::new(rows).inverse()?.rows())
    }
    fn eigenvalues(rows: &[Vec<Ca>]) -> Option<Vec<Ca>> {
        CaMatrix::new(rows).eigenvalues()
    }
}

fn square<T>(size: usize, entry: impl Fn(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..size).map(|r| (0..size).map(|c| entry(r, c)).collect()).collect()
}

fn matrix<T>(size: usize, entry: impl Fn(i64, i64) -> Option<T>) -> Option<Vec<Vec<T>>> {
    square(size, |r, c| entry(r as i64, c as i64))
        .into_iter()
        .map(|row| row.into_iter().collect())
        .collect()
}

/// The product of `x + offset ± roots[0] ± roots[1] ...` over all choices of signs.
fn over_all_signs<T: Algebra>(offset: T, roots: &[T]) -> Vec<T> {
    let [rest @ .., root] = roots else { return vec![offset, T::from(1)] };
    T::product(over_all_signs(offset.plus(root), rest), over_all_signs(offset.minus(root), rest))
}

fn swinnerton_dyer<T: Algebra>(&count: &usize) -> Option<String> {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29].into_iter().take(count);
    let roots = primes
        .map(|prime: i64| T::from(prime).apply(Function::Sqrt))
        .collect::<Option<Vec<T>>>()?;
    let coefficients = over_all_signs(T::from(0), &roots);
    let integers = coefficients.iter().map(T::to_integer).collect::<Option<Vec<_>>>()?;
    Some(digest(format!("{integers:?}").into_bytes()))
}

fn hilbert_eigenvalues<T: Algebra>(&size: &usize) -> Option<bool> {
    let rows = matrix(size, |r, c| T::from(1).over(&T::from(r + c + 1)))?;
    let values = T::eigenvalues(&rows)?;
    let trace = (0..size).fold(T::from(0), |sum, k| sum.plus(&rows[k][k]));
    let sum = values.iter().fold(T::from(0), |sum, value| sum.plus(value));
    let product = values.iter().fold(T::from(1), |product, value| product.times(value));
    all([sum.equals(&trace), product.equals(&T::determinant(&rows)?)])
}

fn matrix_of<T: Algebra>(function: Function) -> Option<Vec<Vec<T>>> {
    matrix(6, |r, c| T::from(r + c + 2).apply(function))
}

/// The digits but for the last few, which the systems may round differently.
pub fn leading_digits<T: Exact>(value: &T) -> Option<String> {
    let digits: String = value
        .decimal(25)?
        .chars()
        .filter(char::is_ascii_digit)
        .skip_while(|&digit| digit == '0')
        .take(15)
        .collect();
    // Where much cancels, `ca` can give a ball with no right digit.
    (!digits.is_empty()).then_some(digits)
}

fn determinant<T: Algebra>(&function: &Function) -> Option<String> {
    leading_digits(&T::determinant(&matrix_of(function)?)?)
}

/// The inverse, with a proof that the matrix times its first column is a unit vector.
fn inverse<T: Algebra>(&function: &Function) -> Option<bool> {
    let rows = matrix_of::<T>(function)?;
    let inverse = T::inverse(&rows)?;
    all(rows.iter().enumerate().map(|(r, row)| {
        let mut entry = T::from(0);
        row.iter().zip(&inverse).for_each(|(a, b)| entry.add_product(a, &b[0]));
        entry.equals(&T::from(i64::from(r == 0)))
    }))
}

fn polynomial_gcd<T: Algebra>((): &()) -> Option<bool> {
    let polynomial = |text: &str| text.split(',').map(evaluate).collect::<Option<Vec<T>>>();
    let common = polynomial("pi^2 - sqrt(2), 3*pi, 1 + sqrt(2)*pi, 1")?;
    let first = T::product(common.clone(), polynomial("2, pi + 1, -sqrt(2), pi*sqrt(2), 1")?);
    let second = T::product(common.clone(), polynomial("sqrt(2) - pi, 5, pi^2, 1 - sqrt(2), pi")?);
    let gcd = T::gcd(first, second)?;
    all(gcd.iter().zip(&common).map(|(a, b)| a.equals(b)).chain([Some(gcd.len() == common.len())]))
}

pub fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    rows.extend(
        [8, 10]
            .map(|n| beside_ca!(format!("Swinnerton-Dyer {n}"), swinnerton_dyer, n).long_if(n > 8)),
    );
    rows.extend([5, 6, 7].map(|n| {
        beside_ca!(format!("eigenvalues of Hilbert {n}"), hilbert_eigenvalues, n)
            .expecting(true)
            .long_if(n > 5)
    }));
    for (name, function) in [("square roots", Function::Sqrt), ("logarithms", Function::Log)] {
        rows.push(beside_ca!(format!("determinant of 6x6 {name}"), determinant, function));
        rows.push(
            beside_ca!(format!("inverse of 6x6 {name}"), inverse, function)
                .expecting(true)
                .long_if(true),
        );
    }
    rows.push(beside_ca!("gcd over Q(pi, sqrt(2))", polynomial_gcd, ()).expecting(true));
    rows
}
