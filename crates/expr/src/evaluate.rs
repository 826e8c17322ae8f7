//! The ways to evaluate an expression.

use crate::expr::Node;
use crate::{Evaluation, Expr, Function, IntoExpr, Options};
use emi_fixed::engine::{Arguments, Context, Evaluator};
use emi_fixed::{Ball, Error, ErrorKind, Explanation, Number};

/// The exact value of an expression, rounded once.
///
/// # Errors
/// If the text is malformed, and as [`Expr::round`].
pub fn eval(expr: impl IntoExpr, options: impl Into<Options>) -> Result<Evaluation, Error> {
    expr.into_expr()?.round(options)
}

impl Expr {
    /// The exact value, rounded once.
    ///
    /// # Errors
    /// If a name is not bound, a part has no value, or a limit is passed.
    pub fn round(&self, options: impl Into<Options>) -> Result<Evaluation, Error> {
        let options = options.into();
        let rounding = options.chosen_rounding().unwrap_or_default();
        Ok(self.plain()?.round(options.chosen_precision(), rounding)?.into())
    }

    /// As [`round`](Self::round), with an account of what ran.
    ///
    /// # Errors
    /// As [`round`](Self::round).
    pub fn explain(&self, options: impl Into<Options>) -> Result<(Evaluation, Explanation), Error> {
        Ok((self.round(options)?, Explanation::default()))
    }

    /// A ball around the value, with a radius below one unit of the precision's last place, unless
    /// 20,000 extra digits do not bring it that low.
    ///
    /// # Errors
    /// As [`round`](Self::round).
    pub fn enclose(&self, options: impl Into<Options>) -> Result<Ball, Error> {
        Ball::enclosing(self.plain()?, options.into().chosen_precision().bits() + 16)
    }

    fn plain(&self) -> Result<&Number, Error> {
        match self.nodes() {
            ([Node::Number(number)], _) => Ok(&number.0),
            _ => Err(Error::new(ErrorKind::Syntax, "expected a plain number")),
        }
    }
}

impl Function {
    /// The function's value at these expressions, rounded once. An argument that is a plain number
    /// may be a signed zero, an infinity or NaN, as for the function itself.
    ///
    /// # Errors
    /// If the count of arguments is wrong, and as [`Expr::round`].
    pub fn round(
        self,
        arguments: &[Expr],
        options: impl Into<Options>,
    ) -> Result<Evaluation, Error> {
        let options = options.into();
        self.round_in(arguments, &options, options.context())
    }

    /// As [`round`](Self::round), with an account of what ran.
    ///
    /// # Errors
    /// As [`round`](Self::round).
    pub fn explain(
        self,
        arguments: &[Expr],
        options: impl Into<Options>,
    ) -> Result<(Evaluation, Explanation), Error> {
        let options = options.into();
        options.context().explained(|context| self.round_in(arguments, &options, context))
    }

    /// A ball around the function's value, as [`Expr::enclose`] gives.
    ///
    /// # Errors
    /// If the value is infinite or NaN, and as [`round`](Self::round).
    pub fn enclose(self, arguments: &[Expr], options: impl Into<Options>) -> Result<Ball, Error> {
        let options = options.into();
        options.evaluator(self.definition()).enclose(self.plain(arguments, &options)?)
    }

    fn round_in(
        self,
        arguments: &[Expr],
        options: &Options,
        context: Context,
    ) -> Result<Evaluation, Error> {
        let evaluator = Evaluator { context, ..options.evaluator(self.definition()) };
        Ok(evaluator.round(self.plain(arguments, options)?)?.into())
    }

    fn plain<'a>(self, arguments: &'a [Expr], options: &Options) -> Result<Arguments<'a>, Error> {
        if arguments.len() != self.arguments().len() {
            return Err(Error::new(ErrorKind::Syntax, "the count of arguments is wrong"));
        }
        let (first, second) = (arguments[0].plain()?, arguments[arguments.len() - 1].plain()?);
        Ok(Arguments { first, second, unit: options.chosen_unit() })
    }
}
