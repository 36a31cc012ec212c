//! Polynomials in one unknown whose coefficients are expressions in the parameters.
//!
//! The arithmetic is formal: it is right for those parameters at which the result has a value.
//! Only what takes a [`Branch`] asks whether a coefficient vanishes.

use crate::symbolic::{Branch, Expr, Kernel, Symbol};
use crate::{Error, ErrorKind, Result, limits};

pub(crate) type Dense = crate::algebra::Dense<Expr>;

impl PartialEq for Dense {
    fn eq(&self, other: &Dense) -> bool {
        self.coefficients() == other.coefficients()
    }
}

impl Dense {
    pub(crate) fn one() -> Dense {
        Dense::term(Expr::one(), 0)
    }

    pub(crate) fn term(coefficient: Expr, degree: usize) -> Dense {
        Dense::from_iter(std::iter::repeat_n(Expr::zero(), degree).chain([coefficient]))
    }

    /// `None` unless `e` is a polynomial in `x`.
    pub(crate) fn of(e: &Expr, x: &Symbol) -> Result<Option<Dense>> {
        let hides = |kernel: &Kernel| kernel.as_symbol().is_none() && kernel.depends_on(x);
        if e.each_kernel().any(hides) { Ok(None) } else { Dense::in_kernel(e, &x.clone().into()) }
    }

    /// `None` if `kernel` is in the denominator. Its occurrences in other kernels are ignored.
    pub(crate) fn in_kernel(e: &Expr, kernel: &Kernel) -> Result<Option<Dense>> {
        let degree = e.terms().iter().map(|(monomial, _)| monomial.exponent(kernel)).max();
        let (degree, most) = (degree.unwrap_or(0), limits::degree());
        if u64::from(degree) > most {
            let message = format!("the degree {degree} is past the degree limit of {most}");
            return Err(Error::new(ErrorKind::Undecided, message));
        }
        Ok(e.coefficients_of(kernel).map(Dense::from_iter))
    }

    /// The numerator and the denominator of `e`, as polynomials in `kernel`.
    pub(crate) fn fraction(e: &Expr, kernel: &Kernel) -> Result<[Dense; 2]> {
        let side = |e: Expr| Dense::in_kernel(&e, kernel).map(|p| p.unwrap_or_else(Dense::zero));
        Ok([side(e.numerator())?, side(e.denominator())?])
    }

    pub(crate) fn coefficient(&self, degree: usize) -> Expr {
        self.coefficients().get(degree).cloned().unwrap_or_else(Expr::zero)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients().is_empty()
    }

    /// 0 for zero.
    pub(crate) fn written_degree(&self) -> usize {
        self.coefficients().len().saturating_sub(1)
    }

    pub(crate) fn lead(&self) -> Expr {
        self.coefficient(self.written_degree())
    }

    pub(crate) fn without_leading(&self) -> Dense {
        Dense::from_iter(self.coefficients()[..self.written_degree()].iter().cloned())
    }

    pub(crate) fn power(&self, exponent: usize) -> Dense {
        (0..exponent).fold(Dense::one(), |power, _| &power * self)
    }

    pub(crate) fn at(&self, point: &Expr) -> Expr {
        Expr::from_coefficients(self.coefficients().iter().cloned(), point)
    }

    /// The real and imaginary parts at `re + i*im`, for real coefficients.
    pub(crate) fn at_complex(&self, re: &Expr, im: &Expr) -> [Expr; 2] {
        let step = |[u, v]: [Expr; 2], c| [&u * re - &v * im + c, u * im + v * re];
        self.coefficients().iter().rev().fold([Expr::zero(), Expr::zero()], step)
    }

    pub(crate) fn composed(&self, inner: &Dense) -> Dense {
        let step = |sum: Dense, c: &Expr| &(&sum * inner) + &Dense::term(c.clone(), 0);
        self.coefficients().iter().rev().fold(Dense::zero(), step)
    }

    pub(crate) fn quotient(&self, divisor: &Dense) -> Result<Dense> {
        Ok(self.div_rem(divisor)?.0)
    }

    pub(crate) fn remainder(&self, divisor: &Dense) -> Result<Dense> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// The monic gcd, and the factor by which `self` becomes that modulo `other`.
    pub(crate) fn half_bezout(&self, other: &Dense) -> Result<(Dense, Dense)> {
        let (mut earlier, mut later) =
            ((other.clone(), Dense::zero()), (self.clone(), Dense::one()));
        while !later.0.is_zero() {
            let scale = later.0.lead().recip()?;
            let divisor = (later.0.scaled(&scale), later.1.scaled(&scale));
            let (quotient, rest) = earlier.0.div_rem(&divisor.0)?;
            later = (rest, &earlier.1 - &(&quotient * &divisor.1));
            earlier = divisor;
        }
        Ok(earlier)
    }

    /// `self/divisor` modulo `modulus`. `Singular` unless those two are coprime.
    pub(crate) fn over_modulo(&self, divisor: &Dense, modulus: &Dense) -> Result<Dense> {
        let (gcd, inverse) = divisor.remainder(modulus)?.half_bezout(modulus)?;
        if gcd.written_degree() > 0 {
            return Err(Error::singular("a polynomial has no inverse"));
        }
        (&self.remainder(modulus)? * &inverse).remainder(modulus)
    }

    /// Up to its sign.
    pub(crate) fn resultant(&self, other: &Dense) -> Result<Expr> {
        let (mut a, mut b, mut product) = (self.clone(), other.clone(), Expr::one());
        while b.written_degree() > 0 {
            let rest = a.remainder(&b)?;
            product =
                product * b.lead().powi((a.written_degree() - rest.written_degree()) as i64)?;
            (a, b) = (b, rest);
        }
        Ok(product * b.lead().powi(a.written_degree() as i64)?)
    }

    /// The common factor of two trimmed polynomials, unless they are coprime.
    pub(crate) fn common_factor(&self, other: &Dense, branch: &Branch) -> Result<Option<Dense>> {
        // The resultant asks one question where Euclid's algorithm would ask one at each step.
        if other.written_degree() == 0 || !branch.is_zero(&self.resultant(other)?)? {
            return Ok(None);
        }
        Ok(Some(self.gcd(other, &mut &*branch)?).filter(|common| common.written_degree() > 0))
    }
}
