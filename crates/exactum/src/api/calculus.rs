//! Limits, series, sums and products for programs in Rust.

use super::Expression;
use super::expression::attempted;
use crate::extended::Extended;
use crate::form::Operator;
use crate::interval::Interval;
use crate::value::Side;
use crate::value::Value;
use crate::{Error, ErrorKind, Result};

impl Expression {
    /// `inf`, as a point, a bound or a limit. Its negation is `-inf`.
    pub fn infinity() -> Expression {
        Expression(Extended::INFINITY.into())
    }

    /// The limit as `symbol` tends to `point`, in cases over the other symbols. It has no value where
    /// there is no limit, and is `unknown` where none was found.
    ///
    /// ```
    /// use exactum::{Expression, Side};
    /// let (a, x) = (Expression::symbol("a")?, Expression::symbol("x")?);
    /// let limit = (&a * &x).exp().limit(&x, &Expression::infinity(), Side::Both)?;
    /// assert_eq!(limit.substitute(&[(&a, (-2).into())])?.to_string(), "0");
    /// assert_eq!(x.floor().limit(&x, &1.into(), Side::Left)?.to_string(), "0");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `symbol` is not one, or the point is neither real nor a real infinity, and past a limit.
    pub fn limit(&self, symbol: &Expression, point: &Expression, side: Side) -> Result<Expression> {
        attempted(|this| {
            let (function, x) =
                this.bound_in(&self.0, &symbol.0, false, std::slice::from_ref(&point.0))?;
            this.limit_of(&function, &x, &point.0, side)
        })
    }

    /// The limit as the integer `symbol` grows.
    ///
    /// # Errors
    /// If `symbol` is not one, and past a limit.
    pub fn sequence_limit(&self, symbol: &Expression) -> Result<Expression> {
        attempted(|this| {
            let (sequence, n) = this.bound_in(&self.0, &symbol.0, true, &[])?;
            this.sequence_limit(&sequence, &n)
        })
    }

    /// The one zero from `low` to `high`. It is a number even where it has no closed form.
    ///
    /// ```
    /// use exactum::Expression;
    /// let x = Expression::symbol("x")?;
    /// let root = (x.cos() - &x).root_between(&x, &0.into(), &1.into())?;
    /// assert_eq!(root.cos().equals(&root).to_string(), "true");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the range holds no zero or several, and as [`Expression::limit`].
    pub fn root_between(
        &self,
        symbol: &Expression,
        low: &Expression,
        high: &Expression,
    ) -> Result<Expression> {
        let bounds = [low.0.clone(), high.0.clone()];
        attempted(|this| {
            let (e, x) = this.bound_in(&self.0, &symbol.0, false, &bounds)?;
            this.root_between(&e, &x, &bounds)
        })
    }

    /// The finite values that it comes near again and again as `symbol` tends to `point`.
    ///
    /// # Errors
    /// As [`Expression::limit`]. `Undecided` if the set was not found, or depends on a symbol.
    pub fn limit_set(
        &self,
        symbol: &Expression,
        point: &Expression,
        side: Side,
    ) -> Result<Interval> {
        let set = attempted(|this| {
            let (function, x) =
                this.bound_in(&self.0, &symbol.0, false, std::slice::from_ref(&point.0))?;
            this.limit_set_of(&function, &x, &point.0, side)
        })?;
        match set.0 {
            Value::Interval(set) => Ok(set),
            _ => Err(Error::new(
                ErrorKind::Undecided,
                "could not find the cluster values as one set",
            )),
        }
    }

    /// The terms of the expansion about `point` whose exponents are below `order`. At an infinity
    /// they are powers of the reciprocal.
    ///
    /// # Errors
    /// As [`Expression::limit`], and if the point depends on `symbol`.
    pub fn series(
        &self,
        symbol: &Expression,
        point: &Expression,
        order: i64,
    ) -> Result<Expression> {
        attempted(|this| Ok(this.series_of(&self.0, &symbol.0, &point.0, order)?.plain()))
    }

    /// The sum over the integers `index` from `low` to `high`, which may be symbolic or infinite.
    /// It has a value only where the bounds are integers, so make their symbols as integers.
    ///
    /// ```
    /// use exactum::Expression;
    /// let (k, one) = (Expression::integer_symbol("k")?, Expression::from(1));
    /// let sum = (&one / (&k * &k)).sum_over(&k, &one, &Expression::infinity())?;
    /// assert_eq!(sum.to_string(), "pi^2/6");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `index` is not a symbol, or a bound is a number that is not an integer, and past a limit.
    pub fn sum_over(
        &self,
        index: &Expression,
        low: &Expression,
        high: &Expression,
    ) -> Result<Expression> {
        self.joined(Operator::Add, index, [low, high])
    }

    /// The product, as [`Expression::sum_over`].
    ///
    /// # Errors
    /// As [`Expression::sum_over`].
    pub fn product_over(
        &self,
        index: &Expression,
        low: &Expression,
        high: &Expression,
    ) -> Result<Expression> {
        self.joined(Operator::Multiply, index, [low, high])
    }

    fn joined(
        &self,
        operator: Operator,
        index: &Expression,
        bounds: [&Expression; 2],
    ) -> Result<Expression> {
        let bounds = bounds.map(|bound| bound.0.clone());
        attempted(|this| {
            let (term, k) = this.bound_in(&self.0, &index.0, true, &bounds)?;
            this.closed_form_of(operator, &term, &k, &bounds)
        })
    }
}
