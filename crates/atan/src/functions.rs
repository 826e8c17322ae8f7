//! The five functions, each in one call.

use crate::definitions::{Acos, Acot, Asin, Atan, Atan2};
use crate::{Argument, Error, Options, Rounded};
use emi_fixed::engine::{Arguments, Definition};

#[inline(always)]
fn evaluate(
    definition: &dyn Definition,
    x: impl Argument,
    options: Options,
) -> Result<Rounded, Error> {
    options.evaluator(definition).round(Arguments::one(&*x.to_number()?, options.unit))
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
    let (first, second, options) = (&*y.to_number()?, &*x.to_number()?, options.into());
    options.evaluator(&Atan2).round(Arguments { first, second, unit: options.unit })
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
