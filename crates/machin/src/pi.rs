//! π, rounded.

use crate::{Error, ErrorKind, Explanation, Options, PiFormula, Rounded, Series};
use alloc::format;
use emi_atan::internal::{Summation, Trace};
use emi_fixed::internal::{Progress, check_memory, drive, peak_memory};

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
    compute(&options.into(), &mut Trace::default())
}

/// As [`pi`], with an account of what ran.
///
/// # Errors
/// As [`pi`].
pub fn explain_pi<'a>(options: impl Into<Options<'a>>) -> Result<(Rounded, Explanation), Error> {
    let mut trace = Trace::new(true);
    let rounded = compute(&options.into(), &mut trace)?;
    Ok((rounded, trace.finish()))
}

fn compute(options: &Options, trace: &mut Trace) -> Result<Rounded, Error> {
    options.precision.check()?;
    let named = Summation::choose(options.series, options.subintervals)?;
    let formula = options.chosen_formula();
    let summation = named.unwrap_or(Summation::MACLAURIN);
    let bits = options.precision.bits();
    // The second formula of a verification has up to six arctangents.
    let second = if options.verify { Summation::MACLAURIN.copies(6, bits) + 1 } else { 0 };
    let copies = formula.copies(summation, bits).max(second);
    check_memory(peak_memory(bits, copies), options.memory_limit)?;

    let progress = Progress::start(options.monitor).part(if options.verify { 0.5 } else { 1.0 });
    let round = |formula: &PiFormula, summation: Summation, trace: &mut Trace| {
        drive(options.precision, options.rounding, &|| None, |bits| {
            trace.attempt(bits);
            formula.enclose(summation, bits, progress, trace)
        })
    };
    let rounded = round(&formula, summation, trace)?;
    if options.verify {
        let (partner, mut second) = (formula.partner(), trace.branch());
        let series = if named.is_some() { summation.series() } else { Series::Maclaurin };
        if round(&partner, Summation::new(series, 1)?, &mut second)? != rounded {
            return Err(Error::new(
                ErrorKind::Mismatch,
                format!("verification failed: {partner} gives other digits"),
            ));
        }
        trace.append(second);
        trace.note(|| format!("verified: {partner} gives the same digits"));
    }
    Ok(rounded)
}
