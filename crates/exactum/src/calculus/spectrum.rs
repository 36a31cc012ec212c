//! Eigenvalues of matrices with parameters, and the primary function of any square matrix.
//!
//! `f(A)` is the sum, over the distinct eigenvalues, of the Taylor coefficients of `f` there times
//! matrices that depend on `A` alone. A coefficient whose matrix is zero need not exist.

use super::limit::{Approach, Limit, limit};
use super::not_found;
use super::roots::{in_order, roots_of_product};
use crate::algebra::{Exact, Grid, Matrix, Polynomial, Powers, Scalar};
use crate::function::{Cut, Family, Function, Regularity};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{
    Branch, Cases, Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol,
};
use crate::{Error, ErrorKind, Result};

/// A function of one complex variable.
pub(crate) enum Analytic {
    /// An expression in a symbol of its own, built with no rule that holds only for real values.
    Formula(Expr, Symbol),
    /// The principal power with this exponent.
    Power(Expr),
}

impl Analytic {
    /// `None` for a function such as `abs` or `floor`.
    pub(crate) fn of(function: Function) -> Option<Result<Analytic>> {
        let x = Symbol::fresh("x");
        matches!(function.record().regularity, Regularity::Analytic(..)).then(|| {
            Ok(Analytic::Formula(Expr::from(x.clone()).call(function, &Context::blind())?, x))
        })
    }

    /// The member of a family that has this order.
    pub(crate) fn of_family(family: Family, order: Expr) -> Analytic {
        let x = Symbol::fresh("x");
        let call = Kind::Apply(Operation::Family(family), vec![order, x.clone().into()]);
        Analytic::Formula(call.unevaluated(), x)
    }

    /// The Taylor coefficient of this order at a point that has the lower ones, or `Singular`.
    fn coefficient(&self, order: usize, point: &Expr, branch: &Branch) -> Result<Expr> {
        match self {
            Analytic::Power(exponent) => power_coefficient(exponent, order, point, branch),
            Analytic::Formula(formula, x) if order == 0 => value_at(formula, x, point, branch),
            Analytic::Formula(formula, x) => {
                let mut slope = formula.clone();
                for k in 1..=order as i64 {
                    let share = Number::from(Rational::new(1, k));
                    slope = slope.derivative(x, &Context::blind())?.scaled(&share);
                }
                slope_at(formula, &slope, x, point, branch)
            }
        }
    }
}

fn no_value() -> Error {
    Error::singular("the function lacks a value or a derivative at an eigenvalue")
}

fn value_at(formula: &Expr, x: &Symbol, point: &Expr, branch: &Branch) -> Result<Expr> {
    if point.as_constant().is_none() || formula.symbols().len() > 1 {
        let bindings = [(x.clone(), point.clone())].into();
        if !branch.holds(&formula.domain().substitute(&bindings, &branch.context())?)? {
            return Err(no_value());
        }
    }
    // The domain of the formula speaks of real arguments only.
    let value = formula.at(x, point, &branch.context())?;
    if branch.holds(value.domain())? { Ok(value) } else { Err(no_value()) }
}

/// The formula of a derivative can fail where the function is analytic, as `sin(x)/x` does at 0.
fn slope_at(
    formula: &Expr,
    slope: &Expr,
    x: &Symbol,
    point: &Expr,
    branch: &Branch,
) -> Result<Expr> {
    match value_at(slope, x, point, branch) {
        Err(error) if error.kind() == ErrorKind::Singular => {}
        value => return value,
    }
    let context = branch.context();
    for edge in formula.all_kernels().iter().flat_map(distances_to_branch_points) {
        if branch.is_zero(&edge.at(x, point, &context)?)? {
            return Err(no_value());
        }
    }
    let sides = [Approach::Right(point.clone()), Approach::Left(point.clone())];
    let found =
        context.is_real(point).then(|| limit(&Cases::total(slope.clone()), x, &sides, branch));
    match found.transpose()? {
        Some(Limit::Finite(value)) => Ok(value),
        _ => Err(not_found("a derivative of the function at an eigenvalue")),
    }
}

fn distances_to_branch_points(kernel: &Kernel) -> Vec<Expr> {
    if let Some((base, _)) = kernel.as_radical() {
        return vec![base.clone()];
    }
    // Some members of a family lack its cuts, so there the limit decides.
    let Kind::Call(function, u) = kernel.kind() else { return Vec::new() };
    let ends = |cut: &Cut| {
        let (stretch, unit) = match *cut {
            Cut::Real(stretch) => (stretch, Number::one()),
            Cut::Imaginary(stretch) => (stretch, Number::i()),
        };
        stretch.ends().map(move |(end, ..)| u - Expr::from(end).scaled(&unit))
    };
    function.record().cuts().iter().flat_map(ends).collect()
}

/// `binomial(s, order)*point^(s - order)`, or its limit at 0.
fn power_coefficient(s: &Expr, order: usize, point: &Expr, branch: &Branch) -> Result<Expr> {
    let rest = s - Expr::from(order as i64);
    if !branch.is_zero(point)? {
        let factor = |k: i64| (s - Expr::from(k)).scaled(&Rational::new(1, k + 1).into());
        let binomial: Expr = (0..order as i64).map(factor).product();
        return binomial * point.pow(s, &branch.context())? / point.powi(order as i64)?;
    } else if branch.is_zero(&rest)? {
        return Ok(Expr::one());
    }
    let is_natural = Condition::integer(s).and(&Condition::sign(s, Signs::NONNEGATIVE));
    let is_flat = Condition::sign(&rest.call(Function::Re, &branch.context())?, Signs::POSITIVE);
    if branch.holds(&is_natural.or(&is_flat))? { Ok(Expr::zero()) } else { Err(no_value()) }
}

/// The distinct eigenvalues with their multiplicities, in no order.
fn unordered_eigenvalues(matrix: &Grid<Expr>, branch: &Branch) -> Result<Vec<(Expr, usize)>> {
    let blocks = matrix.diagonal_blocks()?;
    let polynomials =
        blocks.iter().map(|block| Ok(block.characteristic_polynomial()?.into_coefficients()));
    roots_of_product(polynomials.collect::<Result<_>>()?, branch)
}

/// The distinct eigenvalues of a square matrix with their multiplicities, in the order of `roots`.
pub(crate) fn eigenvalues(matrix: &Grid<Expr>, branch: &Branch) -> Result<Vec<(Expr, usize)>> {
    let found = match Pencil::of(matrix) {
        Some(pencil) if !branch.is_zero(&pencil.scale)? => {
            let roots = pencil.numbers.characteristic_polynomial()?.unsorted_roots()?;
            roots.into_iter().map(|(root, count)| (pencil.at(&root), count)).collect()
        }
        Some(pencil) => vec![(pencil.shift, matrix.rows())],
        None => unordered_eigenvalues(matrix, branch)?,
    };
    in_order(found, branch)
}

/// `scale*numbers + shift*I`, whose eigenvalues need no formula in the parameters.
struct Pencil {
    numbers: Matrix,
    scale: Expr,
    shift: Expr,
}

impl Pencil {
    fn of(matrix: &Grid<Expr>) -> Option<Pencil> {
        let with_shift = |shift: Expr| {
            let rest = matrix.shifted(&shift);
            let first = rest.entries().iter().find(|entry| !entry.is_zero());
            let scale = match first {
                Some(first) if first.as_constant().is_none() => first.split_content().2,
                _ => Expr::one(),
            };
            let number = |entry: &Expr| {
                let quotient = if scale.is_one() { entry.clone() } else { (entry / &scale)? };
                quotient.as_constant().cloned().ok_or_else(|| Error::domain("not a number"))
            };
            let numbers = Matrix(rest.try_map(number).ok()?);
            Some(Pencil { numbers, scale, shift })
        };
        let pencil = with_shift(Expr::zero()).or_else(|| with_shift(matrix[(0, 0)].clone()))?;
        // `exp(-i*t*H)` is easier with the real eigenvalues of `H`.
        let turned = pencil.numbers.scaled(&Number::i());
        let is_real = |matrix: &Matrix| matrix.0.entries().iter().all(Number::is_plainly_real);
        Some(match is_real(&turned) && !is_real(&pencil.numbers) {
            true => Pencil { numbers: turned, scale: pencil.scale.scaled(&-Number::i()), ..pencil },
            false => pencil,
        })
    }

    fn at(&self, eigenvalue: &Number) -> Expr {
        self.scale.scaled(eigenvalue) + &self.shift
    }

    /// At `t*B + c*I`, the function is `x -> f(t*x + c)` at `B`.
    fn apply(&self, function: &Analytic, branch: &Branch) -> Result<Grid<Expr>> {
        let mut powers = Powers::new(&self.numbers.0)?;
        let characteristic = self.numbers.characteristic_polynomial()?;
        let minimal = powers.minimal_polynomial(&characteristic.0, &mut Exact)?;
        let (mut weights, mut components) = (Vec::new(), Vec::new());
        for (root, count) in Polynomial::from(minimal.clone()).unsorted_roots()? {
            let point = self.at(&root);
            for (order, component) in
                powers.components(&minimal, &root, count)?.into_iter().enumerate()
            {
                match function.coefficient(order, &point, branch) {
                    Err(error) if order > 0 && error.kind() == ErrorKind::Singular => {
                        if branch.is_zero(&self.scale)? { break } else { return Err(error) }
                    }
                    found => weights.push(found? * self.scale.raised(order)),
                }
                components.push(component);
            }
        }
        match weights.iter().map(|w| w.as_constant().cloned()).collect::<Option<Vec<_>>>() {
            Some(weights) => {
                Ok(combination(&weights, &components)?.map(|entry| entry.clone().into()))
            }
            None => {
                let lifted = |grid: &Grid<Number>| grid.map(|entry| Expr::from(entry.clone()));
                combination(&weights, &components.iter().map(lifted).collect::<Vec<_>>())
            }
        }
    }
}

fn combination<T: Scalar>(weights: &[T], matrices: &[Grid<T>]) -> Result<Grid<T>> {
    let size = matrices[0].rows();
    let entry = |r, c| Ok(T::dot(weights.iter().zip(matrices.iter().map(|m| &m[(r, c)]))));
    Grid::try_from_fn(size, size, entry)
}

fn with_parameters(
    matrix: &Grid<Expr>,
    function: &Analytic,
    branch: &Branch,
) -> Result<Grid<Expr>> {
    let roots = unordered_eigenvalues(matrix, branch)?;
    let matrix = matrix.try_map(|entry| branch.refined(entry))?;
    if let Some(pencil) = Pencil::of(&matrix) {
        return pencil.apply(function, branch);
    }
    let (characteristic, mut powers) = (matrix.characteristic_polynomial()?, Powers::new(&matrix)?);
    let (mut weights, mut components) = (Vec::new(), Vec::new());
    for (root, count) in roots {
        let root = branch.refined(&root)?;
        for (order, component) in
            powers.components(&characteristic, &root, count)?.into_iter().enumerate()
        {
            match function.coefficient(order, &root, branch) {
                Err(error) if order > 0 && error.kind() == ErrorKind::Singular => {
                    let is_zero =
                        Condition::all(component.entries().iter().map(Condition::vanishes));
                    if branch.holds(&is_zero)? { break } else { return Err(error) }
                }
                found => weights.push(found?),
            }
            components.push(component);
        }
    }
    combination(&weights, &components)
}

/// The primary function of a square matrix whose entries have values on the branch.
pub(crate) fn matrix_function(
    matrix: &Grid<Expr>,
    function: &Analytic,
    branch: &Branch,
) -> Result<Grid<Expr>> {
    let result = match Pencil::of(matrix) {
        Some(pencil) => pencil.apply(function, branch)?,
        None => with_parameters(matrix, function, branch)?,
    };
    if !matrix.entries().iter().all(Expr::is_plainly_real) {
        return Ok(result);
    }
    // Conjugate eigenvalues leave waves in place of complex exponentials.
    let context = branch.context();
    Ok(result.map(|entry| {
        let is_open = entry.as_constant().is_none() && !entry.is_plainly_real();
        match is_open.then(|| entry.plain_parts(&context)).flatten() {
            Some([re, im]) if im.is_zero() => re,
            _ => entry.clone(),
        }
    }))
}
