//! The functions and the [`Angle`] that this crate offers by itself, each a thin wrapper.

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

    /// See [`atan`]. Fails if the argument is malformed.
    pub fn atan(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Atan, x)
    }

    /// See [`atan2`]. Fails if an argument is malformed.
    pub fn atan2(y: impl Argument, x: impl Argument) -> Result<Angle, Error> {
        let angle = Angle::atan(y)?;
        Ok(Angle { second: Some(x.to_number()?.into_owned()), ..angle })
    }

    /// See [`asin`]. Fails if the argument is malformed or outside `[-1, 1]`.
    pub fn asin(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Asin, x)
    }

    /// See [`acos`]. Fails if the argument is malformed or outside `[-1, 1]`.
    pub fn acos(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Acos, x)
    }

    /// See [`acot`]. Fails if the argument is malformed.
    pub fn acot(x: impl Argument) -> Result<Angle, Error> {
        Angle::new(Function::Acot, x)
    }

    /// Runs `work` with the evaluator turned to this function, and with the arguments.
    fn run<T>(
        &self,
        evaluator: Evaluator,
        unit: Unit,
        work: impl FnOnce(Evaluator, Arguments) -> T,
    ) -> T {
        let definition: &dyn Definition = match self.function {
            Function::Atan if self.second.is_some() => &Atan2,
            Function::Atan => &Atan,
            Function::Acot => &Acot,
            Function::Asin => &Asin,
            Function::Acos => &Acos,
        };
        let numbers = match &self.second {
            Some(second) => &[&self.first, second][..],
            None => &[&self.first],
        };
        work(Evaluator { definition, ..evaluator }, Arguments { numbers, unit })
    }

    /// The exact value, rounded once.
    ///
    /// # Errors
    /// If an option is past its limit, or the work is cancelled.
    pub fn round<'a>(&self, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
        let options = options.into();
        self.run(options.evaluator(&Atan), options.unit, |evaluator, x| evaluator.round(x))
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
        self.run(options.evaluator(&Atan), options.unit, |evaluator, x| evaluator.enclose(x))
    }

    /// Rounds each angle, spreading them over the pool. The results are in the same order.
    pub fn round_all<'a>(
        angles: &[Angle],
        options: impl Into<Options<'a>>,
    ) -> Vec<Result<Rounded, Error>> {
        let options = options.into();
        options.evaluator(&Atan).each(angles, |angle, each| {
            angle.run(each, options.unit, |evaluator, x| evaluator.round_as_part(x))
        })
    }
}

#[inline(always)]
fn evaluate(
    definition: &dyn Definition,
    x: impl Argument,
    options: Options,
) -> Result<Rounded, Error> {
    options
        .evaluator(definition)
        .round(Arguments { numbers: &[&*x.to_number()?], unit: options.unit })
}

/// The arctangent, from −π/2 to π/2.
///
/// ```
/// use emi_atan::{Precision, atan};
///
/// assert_eq!(atan(1, Precision::Bits(53))?.to_f64(), std::f64::consts::FRAC_PI_4);
/// assert_eq!(atan("1e-999999999", Precision::Digits(3))?.to_string(), "1.00e-999999999");
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// If the argument is malformed, an option is past its limit, or the work is cancelled.
pub fn atan<'a>(x: impl Argument, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
    evaluate(&Atan, x, options.into())
}

/// The angle of the point `(x, y)`, from −π to π. Zeros and infinities behave as in C99.
///
/// ```
/// use emi_atan::{Precision, atan2};
///
/// assert_eq!(atan2(-0.0, -1, Precision::Places(4))?.to_string(), "-3.1416");
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// As [`atan`].
pub fn atan2<'a>(
    y: impl Argument,
    x: impl Argument,
    options: impl Into<Options<'a>>,
) -> Result<Rounded, Error> {
    let (y, x, options) = (y.to_number()?, x.to_number()?, options.into());
    options.evaluator(&Atan2).round(Arguments { numbers: &[&y, &x], unit: options.unit })
}

/// The arcsine, from −π/2 to π/2.
///
/// ```
/// use emi_atan::{ErrorKind, Precision::Digits, asin};
///
/// assert_eq!(asin("0.6", Digits(10))?.to_string(), "0.6435011088");
/// assert_eq!(asin(2, Digits(10)).unwrap_err().kind(), ErrorKind::Domain);
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// As [`atan`], and if the argument is outside `[-1, 1]`.
pub fn asin<'a>(x: impl Argument, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
    evaluate(&Asin, x, options.into())
}

/// The arccosine, from 0 to π.
///
/// ```
/// use emi_atan::{Precision::Digits, acos};
///
/// assert_eq!(acos("0.9999999999999999995", Digits(25))?.to_string(), "1.000000000000000000041667e-9");
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// As [`asin`].
pub fn acos<'a>(x: impl Argument, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
    evaluate(&Acos, x, options.into())
}

/// The arccotangent, `atan(1/x)`. So it is odd, and `acot(0)` is π/2.
///
/// ```
/// use emi_atan::{Precision::Digits, acot, atan};
///
/// assert_eq!(acot(-239, Digits(40))?, atan("-1/239", Digits(40))?);
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// As [`atan`].
pub fn acot<'a>(x: impl Argument, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
    evaluate(&Acot, x, options.into())
}
