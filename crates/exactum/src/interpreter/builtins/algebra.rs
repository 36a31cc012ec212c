//! The built-in functions of algebraic numbers, polynomials and matrices.

use super::{Builtin, Run, Topic, option};
use crate::Result;
use crate::interpreter::Interpreter;
use crate::number::Basis;
use crate::syntax::Expr as Syntax;
use crate::value::Value;
use crate::value::algebra::polynomials::Task;
use crate::value::algebra::{linear, numbers, polynomials, spectral};

pub(super) static NUMBERS: Topic = Topic {
    title: "Algebraic numbers",
    builtins: &[
        Builtin::new(
            "minpoly(a, x)",
            Run::Eager(numbers::minpoly),
            "The minimal polynomial of `a`, with coprime integer coefficients; or that of a matrix, monic.",
            ("minpoly(1/sqrt(2), x)", "2*x^2 - 1"),
        ),
        Builtin::new(
            "roots(p, [x])",
            Run::Eager(polynomials::roots),
            "The distinct roots with their multiplicities: the real ones rising, then the others by real and by imaginary part.",
            ("roots(x^3 - 3*x + 2)", "[[-2, 1], [1, 2]]"),
        ),
        Builtin::new(
            "root(p, k)",
            Run::Eager(numbers::root),
            "The `k`th of the distinct roots, in the order of `roots`.",
            ("root(x^2 - x - 6, 2)", "3"),
        ),
        Builtin::new(
            "root_near(p, z)",
            Run::Eager(numbers::root_near),
            "The root that is nearest to `z`. A tie is an error.",
            ("root_near(x^2 - 2, 1)", "sqrt(2)"),
        ),
        Builtin::new(
            "generators(x)",
            Run::Eager(numbers::generators),
            "The numbers in which `x` is written as a rational function.",
            ("generators(pi^2 + 1/pi)", "[pi]"),
        ),
        Builtin::new(
            "rewrite(x, form)",
            Run::Lazy(rewrite),
            "The same number in `exponential`, `rectangular` or `primitive` form.",
            ("len(generators(rewrite(sqrt(2) + sqrt(3), primitive)))", "1"),
        ),
    ],
};

pub(super) static POLYNOMIALS: Topic = Topic {
    title: "Polynomials",
    builtins: &[
        Builtin::new(
            "degree(p, [x])",
            Run::Eager(|this, all| polynomials::run(this, Task::Degree, all)),
            "The degree in `x`; that of 0 is `-inf`.",
            ("degree((x + 1)^3 - x^3, x)", "2"),
        ),
        Builtin::new(
            "coefficients(p, [x])",
            Run::Eager(|this, all| polynomials::run(this, Task::Coefficients, all)),
            "The coefficients of the powers of `x`, the constant first.",
            ("coefficients(x^2 - pi, x)", "[-pi, 0, 1]"),
        ),
        Builtin::new(
            "poly_gcd(p, q, [x])",
            Run::Eager(|this, all| polynomials::run(this, Task::Gcd, all)),
            "The monic greatest common divisor.",
            ("poly_gcd(x^2 - 2, 3*x - sqrt(18))", "x - sqrt(2)"),
        ),
        Builtin::new(
            "poly_quotient(p, q, [x])",
            Run::Eager(|this, all| polynomials::run(this, Task::Quotient, all)),
            "The quotient of `p` by `q`.",
            ("poly_quotient(x^2 + 1, x - 1)", "x + 1"),
        ),
        Builtin::new(
            "poly_remainder(p, q, [x])",
            Run::Eager(|this, all| polynomials::run(this, Task::Remainder, all)),
            "The remainder of `p` by `q`.",
            ("poly_remainder(x^2 + 1, x - 1)", "2"),
        ),
        Builtin::new(
            "squarefree(p, [x])",
            Run::Eager(|this, all| polynomials::run(this, Task::Squarefree, all)),
            "Monic factors with simple roots, and their multiplicities, which rise.",
            ("squarefree(x^3 - 3*x + 2)", "[[x + 2, 1], [x - 1, 2]]"),
        ),
        Builtin::new(
            "resultant(p, q, [x])",
            Run::Eager(|this, all| polynomials::eliminant(this, 2, all)),
            "The determinant of Sylvester's matrix, which is 0 where the two share a root.",
            ("resultant(x^2 - a, x - b, x)", "b^2 - a"),
        ),
        Builtin::new(
            "discriminant(p, [x])",
            Run::Eager(|this, all| polynomials::eliminant(this, 1, all)),
            "The discriminant, which is 0 where a root is repeated.",
            ("discriminant(x^2 + b*x + c, x)", "b^2 - 4*c"),
        ),
        Builtin::new(
            "apart(e, [x])",
            Run::Eager(polynomials::apart),
            "A rational function, printed as partial fractions.",
            ("apart(1/(x^2 + x), x)", "1/x - 1/(x + 1)"),
        ),
    ],
};

pub(super) static MATRICES: Topic = Topic {
    title: "Matrices",
    builtins: &[
        Builtin::new(
            "matrix(rows)",
            Run::Eager(linear::matrix),
            "The matrix with these rows. It takes `+`, `-`, `*`, powers, `exp` and the other analytic functions; `A[r, c]` is an entry.",
            ("matrix([[1, 1], [1, 0]])^10", "matrix([[89, 55], [55, 34]])"),
        ),
        Builtin::new(
            "identity(n)",
            Run::Eager(linear::identity),
            "The `n` by `n` identity matrix.",
            ("identity(2)", "matrix([[1, 0], [0, 1]])"),
        ),
        Builtin::new(
            "transpose(A)",
            Run::Eager(|_, all| Value::matrix(all[0].grid("the argument")?.transpose())),
            "The matrix with rows and columns exchanged.",
            ("transpose(matrix([[1, 2]]))", "matrix([[1], [2]])"),
        ),
        Builtin::new(
            "trace(A)",
            Run::Eager(linear::trace),
            "The sum of the diagonal.",
            ("trace(matrix([[1, 2], [3, 4]]))", "5"),
        ),
        Builtin::new(
            "det(A)",
            Run::Eager(linear::determinant),
            "The determinant.",
            ("det(matrix([[pi, pi^2], [pi^3, pi^4]]))", "0"),
        ),
        Builtin::new(
            "rank(A)",
            Run::Eager(linear::rank),
            "The number of independent rows.",
            ("rank(matrix([[log(2), log(4)], [log(3), log(9)]]))", "1"),
        ),
        Builtin::new(
            "inverse(A)",
            Run::Eager(linear::inverse),
            "The inverse, or `undefined` where there is none.",
            ("inverse(matrix([[1, pi], [0, 1]]))", "matrix([[1, -pi], [0, 1]])"),
        ),
        Builtin::new(
            "rref(A)",
            Run::Eager(linear::rref),
            "The reduced row echelon form.",
            ("rref(matrix([[2, 4], [3, 6]]))", "matrix([[1, 2], [0, 0]])"),
        ),
        Builtin::new(
            "nullspace(A)",
            Run::Eager(linear::nullspace),
            "A basis of the vectors that `A` takes to zero, as a list of lists.",
            ("nullspace(matrix([[2, 4], [3, 6]]))", "[[-2, 1]]"),
        ),
        Builtin::new(
            "lu(A)",
            Run::Eager(linear::lu),
            "`[P, L, U]` with `P*A == L*U`: a permutation, a unit lower triangular matrix and an echelon form.",
            ("lu(matrix([[1, 2], [3, 4]]))[3]", "matrix([[1, 2], [0, -2]])"),
        ),
        Builtin::new(
            "linsolve(A, b)",
            Run::Eager(linear::linsolve),
            "The list `x` with `A*x == b`, or `undefined` where there is not just one.",
            ("linsolve(matrix([[1, 1], [1, -1]]), [3, 1])", "[2, 1]"),
        ),
        Builtin::new(
            "charpoly(A, x)",
            Run::Eager(linear::charpoly),
            "The determinant of `x*identity(n) - A`.",
            ("charpoly(matrix([[0, 2], [1, 0]]), x)", "x^2 - 2"),
        ),
        Builtin::new(
            "eigenvalues(A)",
            Run::Eager(spectral::eigenvalues),
            "The `roots` of the characteristic polynomial.",
            ("eigenvalues(matrix([[2, 1], [0, 2]]))", "[[2, 2]]"),
        ),
        Builtin::new(
            "eigenvectors(A)",
            Run::Eager(spectral::eigenvectors),
            "`[value, multiplicity, vectors]` for each eigenvalue, with the vectors as from `nullspace`.",
            ("eigenvectors(matrix([[2, 1], [0, 2]]))", "[[2, 2, [[1, 0]]]]"),
        ),
        Builtin::new(
            "jordan_form(A)",
            Run::Eager(spectral::jordan_form),
            "`[P, J]` with `A*P == P*J`: an invertible matrix and the Jordan form.",
            ("jordan_form(matrix([[3, 1], [-1, 1]]))[2]", "matrix([[2, 1], [0, 2]])"),
        ),
    ],
};

fn rewrite(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let forms = [
        ("exponential", Basis::Exponential),
        ("rectangular", Basis::Rectangular),
        ("primitive", Basis::Primitive),
    ];
    let basis = option(&arguments[1], &forms)?;
    match this.eval(&arguments[0])? {
        special @ Value::Special(_) => Ok(special),
        value => value.number("the argument of `rewrite`")?.rewrite(basis).map(numbers::as_written),
    }
}
