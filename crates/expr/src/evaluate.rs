//! The ways to evaluate an expression.

use crate::exact::Simplified;
use crate::node::{Node, Operation};
use crate::variable::check_constant;
use crate::{Evaluation, Expr, Function, IntoExpr, Options};
use alloc::vec::Vec;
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

    /// The number, if the expression is nothing but one, with or without a sign, or if it is worked
    /// out to one rational.
    #[doc(hidden)]
    pub fn exact(&self, options: &Options) -> Result<Option<Number>, Error> {
        Ok(match self.graph().nodes() {
            [Node::Number(number)] => Some(Number::clone(number)),
            [Node::Number(number), Node::Apply(Operation::Neg, _)] => Some(-Number::clone(number)),
            _ => self.simplified(options, options.context())?.rational(0),
        })
    }

    fn simplified(&self, options: &Options, context: Context) -> Result<Simplified, Error> {
        options.chosen_precision().check()?;
        context.check_subintervals()?;
        let graph = self.graph();
        check_constant(&graph, "the expression")?;
        Simplified::new(&graph, &[graph.root], options.chosen_unit(), context)
    }

    fn round_in(&self, options: &Options, context: Context) -> Result<Evaluation, Error> {
        let (context, rounding) = (context.start(), options.chosen_rounding().unwrap_or_default());
        let mut simplified = self.simplified(options, context)?;
        let evaluation = simplified.round(options.chosen_precision(), rounding, context)?;
        context.finish().map(|()| evaluation)
    }
}

impl Function {
    /// The function's value at these expressions, rounded once. If they all come to exact numbers,
    /// this is [`apply`](Self::apply), with its signed zeros, infinities and NaN.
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
        match self.prepared(arguments, &options)? {
            Call::Exact(numbers) => {
                let numbers = &Vec::from_iter(&numbers);
                let arguments = Arguments { numbers, unit: options.chosen_unit() };
                options.evaluator(self.definition()).enclose(arguments)
            }
            Call::Whole(expr) => expr.enclose(options),
        }
    }

    pub(crate) fn round_in(
        self,
        arguments: &[Expr],
        options: &Options,
        context: Context,
    ) -> Result<Evaluation, Error> {
        match &self.prepared(arguments, options)? {
            Call::Exact(numbers) => {
                let evaluator = Evaluator { context, ..options.evaluator(self.definition()) };
                let (numbers, unit) = (&Vec::from_iter(numbers), options.chosen_unit());
                Ok(evaluator.round(Arguments { numbers, unit })?.into())
            }
            Call::Whole(expr) => expr.round_in(options, context),
        }
    }

    fn prepared(self, arguments: &[Expr], options: &Options) -> Result<Call, Error> {
        if arguments.len() != self.arguments().len() {
            return Err(self.wrong_count(arguments.len()));
        }
        let exact = arguments.iter().map(|x| x.exact(options)).collect::<Result<Vec<_>, _>>()?;
        // An expression's zero has no sign, but this one picks the side of the cut.
        let is_minus_zero = exact[0].as_ref().is_some_and(|y| y.is_zero() && y.is_sign_negative());
        let whole = || Expr::call(self, arguments.to_vec());
        Ok(match exact.into_iter().collect() {
            Some(numbers) => Call::Exact(numbers),
            None if self == Function::Atan2 && is_minus_zero => Call::Whole(-whole()),
            None => Call::Whole(whole()),
        })
    }
}

/// A function with its arguments.
enum Call {
    /// They are all numbers, so the function's own rounding serves.
    Exact(Vec<Number>),
    Whole(Expr),
}
