//! A function along the real line: its smooth pieces, its zeros and its ends.
//!
//! [`Line::cut`] is the one cutter. It asks a question of an open [`Cell`], which either answers
//! for all its points or names the points at which to cut. On a cell an expression is first made
//! [smooth], by rules that refuse what they do not know, and only then are its [zeros](mod@zeros)
//! sought and its sign taken from a sample. Every question about parameters goes to the branch.
//!
//! Outside this module the fact is the type [`Smooth`], which nothing else can make.

mod cell;
mod comparison;
pub(crate) mod ends;
pub(crate) mod pieces;
mod range;
mod signs;
mod smooth;
mod zeros;

pub(super) use cell::{Cell, OnCell, Stop};
pub(crate) use pieces::{Smooth, zeros};
pub(crate) use range::Range;
pub(super) use range::{End, bounded};
pub(super) use zeros::Zeros;

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::function::Function;
use crate::symbolic::{Bindings, Branch, Condition, Context, Expr, Kernel, Signs, Symbol};
use crate::{Error, ErrorKind, Result, limits};

/// Protects memory, and the reader of an answer that would have as many cases.
const MOST_CELLS: usize = 20_000;

/// The line of one variable.
pub(super) struct Line<'a> {
    /// A real symbol of which the branch assumes nothing.
    pub(super) x: Symbol,
    pub(super) branch: &'a Branch,
    /// The real roots, rising, of the polynomials in `x` that were met, and of Lambert's equations.
    roots: RefCell<BTreeMap<Expr, Vec<Expr>>>,
    /// How deep the present search for zeros is, and how many derivatives it has taken.
    depth: std::cell::Cell<u32>,
    derivatives: std::cell::Cell<u32>,
    /// Whether an outer search will turn to balls if this one fails.
    has_fallback: std::cell::Cell<bool>,
}

impl<'a> Line<'a> {
    pub(super) fn new(x: &Symbol, branch: &'a Branch) -> Line<'a> {
        let (roots, depth, derivatives, has_fallback) = Default::default();
        Line { x: x.clone(), branch, roots, depth, derivatives, has_fallback }
    }

    /// The parts of a range, rising, on each of which the question has one answer.
    pub(super) fn cut<T>(
        &self,
        range: &Range,
        question: impl FnMut(&Cell) -> OnCell<T>,
    ) -> Result<Vec<(Range, T)>> {
        Cell::new(self, range.clone()).cut(question)
    }

    pub(super) fn context(&self) -> Context {
        self.branch.context()
    }

    pub(super) fn variable(&self) -> Expr {
        self.x.clone().into()
    }

    /// A condition at a point.
    pub(super) fn at(&self, condition: &Condition, point: &Expr) -> Result<Condition> {
        condition.substitute(&Bindings::from([(self.x.clone(), point.clone())]), &self.context())
    }

    /// Whether the point was found as a root of a factor of the numerator, so that no proof is needed.
    pub(super) fn is_known_root(&self, point: &Expr, e: &Expr) -> bool {
        let divides =
            |factor: &Expr| (e.numerator() / factor).is_ok_and(|quotient| quotient.is_polynomial());
        self.roots.borrow().iter().any(|(factor, roots)| roots.contains(point) && divides(factor))
    }

    /// The kernels of the numerator and the denominator in which the unknown occurs.
    pub(super) fn varying(&self, e: &Expr) -> Vec<Kernel> {
        e.kernels().into_iter().filter(|kernel| kernel.depends_on(&self.x)).collect()
    }

    /// The slope and the constant of an expression of degree one.
    pub(super) fn linear(&self, e: &Expr) -> Option<(Expr, Expr)> {
        let [constant, slope] = <[Expr; 2]>::try_from(e.coefficients_in(&self.x)?).ok()?;
        Some((slope, constant))
    }

    /// For an expression that is free of the unknown and has a value.
    pub(super) fn is_real(&self, e: &Expr) -> Result<bool> {
        if e.is_plainly_real() {
            return Ok(true);
        } else if e.is_polynomial() && e.is_rational_function() {
            return self.branch.is_zero(&e.call(Function::Im, &self.context())?);
        }
        self.branch.holds(&Condition::sign(e, Signs::REAL))
    }

    /// The one sign of such an expression.
    pub(super) fn sign(&self, e: &Expr) -> Result<Signs> {
        Ok(if self.is_real(e)? { self.branch.sign(e)?.into() } else { Signs::OTHER })
    }

    /// The order of two real points.
    pub(super) fn compare(&self, a: &Expr, b: &Expr) -> Result<Ordering> {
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
    pub(super) fn sorted(&self, points: impl IntoIterator<Item = Expr>) -> Result<Vec<Expr>> {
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

impl Cell<'_> {
    fn cut<T>(self, mut question: impl FnMut(&Cell) -> OnCell<T>) -> Result<Vec<(Range, T)>> {
        let (mut parts, mut pending) = (Vec::new(), vec![self]);
        while let Some(cell) = pending.pop() {
            limits::checkpoint();
            match question(&cell) {
                Ok(answer) => parts.push((cell.range, answer)),
                Err(Stop::Cut(points)) => pending.extend(cell.divided(&points).into_iter().rev()),
                Err(Stop::Failed(error)) => return Err(error),
            }
            if parts.len() + pending.len() > MOST_CELLS {
                return Err(unsolved(&format!(
                    "the line falls into more than {MOST_CELLS} pieces"
                )));
            }
        }
        Ok(parts)
    }
}

/// Does `work` one level deeper, or gives `None` at the level `most`.
fn nested<T>(level: &std::cell::Cell<u32>, most: u32, work: impl FnOnce() -> T) -> Option<T> {
    let outer = Some(level.get()).filter(|&outer| outer < most)?;
    level.set(outer + 1);
    let result = limits::deeper(work);
    level.set(outer);
    Some(result)
}

/// The error for what lies outside the classes that are solved.
pub(super) fn unsolved(reason: &str) -> Error {
    Error::new(ErrorKind::Undecided, format!("could not solve: {reason}"))
}
