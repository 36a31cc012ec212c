//! The real solutions of a condition in one symbol.
//!
//! The line is cut into points and open [cells](cell) on each of which every comparison has one
//! truth. Asking for that truth either gives it or names the points at which to cut. On a cell an
//! expression is first made [smooth], and then its [zeros] are sought. Those may be too many, since
//! each point is tested in the condition as it was given. Every question about parameters goes to
//! the branch, which splits on it.

mod atoms;
mod cell;
mod complex;
mod exponential;
mod lattice;
mod monotone;
mod periodic;
mod polynomial;
mod prepare;
mod set;
mod signs;
mod smooth;
mod sweep;
mod trigonometric;
mod zeros;

pub(crate) use complex::complex_roots;

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::form::Form;
use crate::function::Function;
use crate::symbolic::{Branch, Condition, Context, Expr, Kernel, Signs, Symbol};
use crate::{Error, ErrorKind, Result};

/// The set of the solutions.
#[derive(Clone, Debug)]
pub(crate) enum Solved {
    /// Rising.
    Finite(Vec<Expr>),
    /// With a form of it that has the unknown alone on one side.
    Where(Condition, Form),
}

/// The values of `symbol` at which the condition and the assumptions on that symbol hold.
pub(crate) fn solve(condition: &Condition, symbol: &Symbol, branch: &Branch) -> Result<Solved> {
    let context = branch.context();
    let assumed = context.assumed().conjuncts().iter().filter(|part| part.depends_on(symbol));
    let condition = condition.and(&Condition::all(assumed.cloned()));
    let line = Line::new(symbol, branch);
    line.solutions(&line.prepared(&condition)?)
}

/// The line of one unknown.
struct Line<'a> {
    /// The unknown as the caller knows it. Congruences keep it, and so does the answer.
    symbol: Symbol,
    /// Its stand-in in comparisons: a real symbol of which nothing is assumed.
    x: Symbol,
    branch: &'a Branch,
    /// The real roots, rising, of the polynomials in `x` that were met.
    roots: RefCell<BTreeMap<Expr, Vec<Expr>>>,
    /// How deep the present search for zeros is, and how many derivatives it has taken.
    depth: Cell<u32>,
    derivatives: Cell<u32>,
    /// Whether only one period is looked at.
    is_circle: bool,
}

impl<'a> Line<'a> {
    fn new(symbol: &Symbol, branch: &'a Branch) -> Line<'a> {
        let x = symbol.stand_in();
        Line {
            symbol: symbol.clone(),
            x,
            branch,
            roots: RefCell::default(),
            depth: Cell::new(0),
            derivatives: Cell::new(0),
            is_circle: false,
        }
    }

    fn context(&self) -> Context {
        self.branch.context()
    }

    fn variable(&self) -> Expr {
        self.x.clone().into()
    }

    /// The kernels of the numerator and the denominator in which the unknown occurs.
    fn varying(&self, e: &Expr) -> Vec<Kernel> {
        e.kernels().into_iter().filter(|kernel| kernel.depends_on(&self.x)).collect()
    }

    /// The slope and the constant of an expression of degree one.
    fn linear(&self, e: &Expr) -> Option<(Expr, Expr)> {
        let [constant, slope] = <[Expr; 2]>::try_from(e.coefficients_in(&self.x)?).ok()?;
        Some((slope, constant))
    }

    /// For an expression that is free of the unknown and has a value.
    fn is_real(&self, e: &Expr) -> Result<bool> {
        if e.is_plainly_real() {
            return Ok(true);
        } else if e.is_polynomial() && e.is_rational_function() {
            return self.branch.is_zero(&e.call(Function::Im, &self.context())?);
        }
        self.branch.holds(&Condition::sign(e, Signs::REAL))
    }

    /// The one sign of such an expression.
    fn sign(&self, e: &Expr) -> Result<Signs> {
        Ok(if self.is_real(e)? { self.branch.sign(e)?.into() } else { Signs::OTHER })
    }

    /// The order of two real points.
    fn compare(&self, a: &Expr, b: &Expr) -> Result<Ordering> {
        let place = |roots: &[Expr], point| roots.iter().position(|root| root == point);
        let among = |roots: &Vec<Expr>| Some(place(roots, a)?.cmp(&place(roots, b)?));
        let known = if a == b {
            Some(Ordering::Equal)
        } else {
            self.roots.borrow().values().find_map(among)
        };
        known.map_or_else(|| self.branch.sign(&(a - b)), Ok)
    }

    /// Rising, each once.
    fn sorted(&self, points: impl IntoIterator<Item = Expr>) -> Result<Vec<Expr>> {
        let mut sorted: Vec<Expr> = Vec::new();
        'points: for point in points {
            let (mut low, mut high) = (0, sorted.len());
            while low < high {
                let middle = usize::midpoint(low, high);
                match self.compare(&point, &sorted[middle])? {
                    Ordering::Less => high = middle,
                    Ordering::Greater => low = middle + 1,
                    Ordering::Equal => continue 'points,
                }
            }
            sorted.insert(low, point);
        }
        Ok(sorted)
    }
}

/// Does `work` one level deeper, or gives `None` at the level `most`.
fn nested<T>(level: &Cell<u32>, most: u32, work: impl FnOnce() -> T) -> Option<T> {
    let outer = Some(level.get()).filter(|&outer| outer < most)?;
    level.set(outer + 1);
    let result = crate::limits::deeper(work);
    level.set(outer);
    Some(result)
}

/// The error for what lies outside the classes that are solved.
fn unsolved(reason: &str) -> Error {
    Error::new(ErrorKind::Undecided, format!("could not solve: {reason}"))
}
