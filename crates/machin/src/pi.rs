//! π, rounded.

use crate::{Error, ErrorKind, Explanation, Options, PiFormula, Rounded, Series};
use alloc::format;
use emi_fixed::engine::{Context, Goal};
use emi_series::Summation;

/// π, rounded once. It is computed afresh on every call.
///
/// ```
/// use emi_machin::{Options, Precision, Rounding, pi};
///
/// assert_eq!(pi(Precision::HexPlaces(8))?.to_string(), "3.243f6a88");
/// assert_eq!(pi(Options::new(Precision::Places(4)).rounding(Rounding::Nearest))?.to_string(), "3.1416");
/// # Ok::<(), emi_machin::Error>(())
/// ```
///
/// # Errors
/// If an option is past its limit, the work is cancelled, or a verification fails.
pub fn pi<'a>(options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
    let options = options.into();
    compute(&options, options.context)
}

/// As [`pi`], with an account of what ran.
///
/// # Errors
/// As [`pi`].
pub fn explain_pi<'a>(options: impl Into<Options<'a>>) -> Result<(Rounded, Explanation), Error> {
    let options = options.into();
    options.context.explained(|context| compute(&options, context))
}

fn compute(options: &Options, context: Context) -> Result<Rounded, Error> {
    options.precision.check()?;
    context.check_subintervals()?;
    let named = Summation::named(context);
    let formula = options.chosen_formula();
    let summation = named.unwrap_or(Summation::MACLAURIN);
    let bits = options.precision.bits();
    // The second formula of a verification has up to six arctangents.
    let second = if options.verify { Summation::MACLAURIN.copies(6, bits) + 1 } else { 0 };
    let copies = formula.copies(summation, bits).max(second);
    context.reserve_copies(copies, bits)?;

    let context = context.start().part(if options.verify { 0.5 } else { 1.0 });
    let round = |formula: &PiFormula, summation: Summation, context: Context| {
        Goal::new(options.precision, options.rounding).drive(&|| None, |bits| {
            context.attempt(bits);
            formula.enclose(summation, bits, context)
        })
    };
    let rounded = round(&formula, summation, context)?;
    if options.verify {
        let partner = formula.partner();
        let series = if named.is_some() { summation.series() } else { Series::Maclaurin };
        let second = Summation::new(series, 1)?;
        if context.nested(|context| round(&partner, second, context))? != rounded {
            return Err(Error::new(
                ErrorKind::Mismatch,
                format!("verification failed: {partner} gives other digits"),
            ));
        }
        context.note(|| format!("verified: {partner} gives the same digits"));
    }
    Ok(rounded)
}
