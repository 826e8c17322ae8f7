//! A function and its arguments, and the ways to evaluate them.

use crate::definitions::{Acos, Acot, Asin, Atan, Atan2};
use crate::problem::{Function, Problem};
use crate::{Argument, Ball, Error, Explanation, Number, Options, Rounded, Unit};
use alloc::vec::Vec;
use emi_fixed::engine::{Arguments, Definition, Evaluator};

/// An angle that is defined exactly, and can be evaluated to any precision.
///
/// ```
/// use emi_atan::{Angle, Options, Precision, Series};
///
/// let angle = Angle::atan("1/5")?;
/// let (low, high) = angle.enclose(Precision::Digits(20))?.bounds();
/// assert!(low > "0.19739555984988075837".parse()? && high < "0.19739555984988075838".parse()?);
///
/// let (_, explanation) = angle.explain(Options::new(Precision::Digits(100)).subintervals(4))?;
/// assert_eq!(explanation.steps()[0].series(), Some(Series::Emi));
/// # Ok::<(), emi_atan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Angle {
    function: Function,
    first: Number,
    second: Option<Number>,
}

impl Angle {
    fn new(function: Function, x: impl Argument) -> Result<Angle, Error> {
        let first = x.to_number()?.into_owned();
        Problem { function, first: &first, second: None }.check()?;
        Ok(Angle { function, first, second: None })
    }

    /// See [`atan`](crate::atan). Fails if the argument is malformed.
    pub fn atan(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Atan, x)
    }

    /// See [`atan2`](crate::atan2). Fails if an argument is malformed.
    pub fn atan2(y: impl Argument, x: impl Argument) -> Result<Angle, Error> {
        let angle = Angle::atan(y)?;
        Ok(Angle { second: Some(x.to_number()?.into_owned()), ..angle })
    }

    /// See [`asin`](crate::asin). Fails if the argument is malformed or outside `[-1, 1]`.
    pub fn asin(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Asin, x)
    }

    /// See [`acos`](crate::acos). Fails if the argument is malformed or outside `[-1, 1]`.
    pub fn acos(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Acos, x)
    }

    /// See [`acot`](crate::acot). Fails if the argument is malformed.
    pub fn acot(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Acot, x)
    }

    fn definition(&self) -> &'static dyn Definition {
        match self.function {
            Function::Atan if self.second.is_some() => &Atan2,
            Function::Atan => &Atan,
            Function::Acot => &Acot,
            Function::Asin => &Asin,
            Function::Acos => &Acos,
        }
    }

    fn arguments(&self, unit: Unit) -> Arguments<'_> {
        Arguments { first: &self.first, second: self.second.as_ref().unwrap_or(&self.first), unit }
    }

    /// The exact value, rounded once.
    ///
    /// # Errors
    /// If an option is past its limit, or the work is cancelled.
    pub fn round<'a>(&self, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
        let options = options.into();
        options.evaluator(self.definition()).round(self.arguments(options.unit))
    }

    /// As [`round`](Angle::round), with an account of what ran.
    ///
    /// # Errors
    /// As [`round`](Angle::round).
    pub fn explain<'a>(
        &self,
        options: impl Into<Options<'a>>,
    ) -> Result<(Rounded, Explanation), Error> {
        let options = options.into();
        options.context.explained(|context| self.round(Options { context, ..options }))
    }

    /// A ball that contains the angle, with a radius below one unit of the precision's last
    /// place. Unlike a rounded result, its midpoint depends on the method.
    ///
    /// # Errors
    /// As [`round`](Angle::round), and if the angle is NaN.
    pub fn enclose<'a>(&self, options: impl Into<Options<'a>>) -> Result<Ball, Error> {
        let options = options.into();
        options.evaluator(self.definition()).enclose(self.arguments(options.unit))
    }

    /// Rounds each angle, spreading them over the pool. The results are in the same order.
    pub fn round_all<'a>(
        angles: &[Angle],
        options: impl Into<Options<'a>>,
    ) -> Vec<Result<Rounded, Error>> {
        let options = options.into();
        options.evaluator(&Atan).each(angles, |angle, each| {
            Evaluator { definition: angle.definition(), ..each }
                .round_as_part(angle.arguments(options.unit))
        })
    }
}
