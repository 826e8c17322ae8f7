//! The ways to evaluate an expression.

use crate::exact::Simplified;
use crate::node::{Node, Operation};
use crate::{Evaluation, Expr, Function, IntoExpr, Options};
use emi_fixed::engine::{Arguments, Context, Evaluator};
use emi_fixed::{Ball, Error, Explanation, Number};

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
        self.round_in(&options, options.context())
    }

    /// As [`round`](Self::round), with an account of what ran.
    ///
    /// # Errors
    /// As [`round`](Self::round).
    pub fn explain(&self, options: impl Into<Options>) -> Result<(Evaluation, Explanation), Error> {
        let options = options.into();
        options.context().explained(|context| self.round_in(&options, context))
    }

    /// A ball around the value, with a radius below one unit of the precision's last place, unless
    /// 20,000 extra digits do not bring it that low.
    ///
    /// # Errors
    /// As [`round`](Self::round).
    pub fn enclose(&self, options: impl Into<Options>) -> Result<Ball, Error> {
        let options = options.into();
        let context = options.context().start();
        let ball =
            self.simplified(&options, context)?.enclose(options.chosen_precision(), context)?;
        context.finish().map(|()| ball)
    }

    /// The number, if the expression is nothing but one, with or without a sign.
    fn plain(&self) -> Option<Number> {
        match self.nodes() {
            ([Node::Number(number)], _) => Some(Number::clone(number)),
            ([Node::Number(number), Node::Apply(Operation::Neg, _)], 1) => {
                Some(-Number::clone(number))
            }
            _ => None,
        }
    }

    fn simplified(&self, options: &Options, context: Context) -> Result<Simplified, Error> {
        options.chosen_precision().check()?;
        context.check_subintervals()?;
        self.check_constant("the expression")?;
        Simplified::new(self, &[self.root], options.chosen_unit(), context)
    }

    fn round_in(&self, options: &Options, context: Context) -> Result<Evaluation, Error> {
        let (context, rounding) = (context.start(), options.chosen_rounding().unwrap_or_default());
        let simplified = self.simplified(options, context)?;
        let evaluation = simplified.round(options.chosen_precision(), rounding, context)?;
        context.finish().map(|()| evaluation)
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
        match self.plain(arguments)? {
            Some([first, second]) => {
                let arguments =
                    Arguments { first: &first, second: &second, unit: options.chosen_unit() };
                options.evaluator(self.definition()).enclose(arguments)
            }
            None => self.of(arguments).enclose(options),
        }
    }

    fn round_in(
        self,
        arguments: &[Expr],
        options: &Options,
        context: Context,
    ) -> Result<Evaluation, Error> {
        let Some([first, second]) = &self.plain(arguments)? else {
            return self.of(arguments).round_in(options, context);
        };
        let evaluator = Evaluator { context, ..options.evaluator(self.definition()) };
        Ok(evaluator.round(Arguments { first, second, unit: options.chosen_unit() })?.into())
    }

    /// The first and the last argument, if they are plain numbers. Fails if the count is wrong.
    fn plain(self, arguments: &[Expr]) -> Result<Option<[Number; 2]>, Error> {
        if arguments.len() != self.arguments().len() {
            return Err(self.wrong_count(arguments.len()));
        }
        Ok(arguments[0].plain().zip(arguments[arguments.len() - 1].plain()).map(Into::into))
    }

    /// The call, with the right count of arguments.
    fn of(self, arguments: &[Expr]) -> Expr {
        let (first, call) = (arguments[0].clone(), Operation::Call(self));
        match arguments.get(1) {
            Some(second) => first.combine(call, second.clone()),
            None => first.apply(call),
        }
    }
}
