//! Formulas as text that reads back.

use super::{Formula, Term};
use crate::fraction::{Fraction, TimesPi};
use crate::{Error, Monitor};
use alloc::{format, string::String};
use core::fmt;
use emi_fixed::engine::{Int, Progress, join};

/// From this length on, one conversion keeps the pool busy, and two at once would only double
/// the memory.
const SERIAL_BITS: u64 = 1 << 26;
/// The least length for which two conversions are worth two threads.
const FORK_BITS: u64 = 1 << 15;

impl Formula {
    /// What `Display` prints, with progress and cancellation, for a formula of millions of
    /// digits.
    ///
    /// # Errors
    /// If the work is cancelled.
    pub fn to_string_with(&self, monitor: &Monitor) -> Result<String, Error> {
        self.text(Progress::start(Some(monitor)))
    }

    /// The bits in the arguments, at least one for each.
    pub(crate) fn bits(&self) -> u64 {
        self.terms.iter().map(|term| term.argument.bits()).sum()
    }

    fn text(&self, progress: Progress) -> Result<String, Error> {
        let mut text = self.claim.as_ref().map_or(String::new(), |c| format!("{} = ", TimesPi(c)));
        let total = self.bits() as f64;
        for (i, term) in self.terms.iter().enumerate() {
            text.push_str(match (i, term.coefficient.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            });
            term.write_size(&mut text, progress.part(term.argument.bits() as f64 / total))?;
        }
        Ok(text)
    }
}

impl Term {
    fn write_size(&self, text: &mut String, progress: Progress) -> Result<(), Error> {
        let Fraction { numerator, denominator } = &self.coefficient;
        write_ratio(text, numerator, denominator, Progress::NONE)?;
        if self.argument.is_zero() {
            text.push_str("*atan(0)");
            return progress.finish();
        }
        text.push('[');
        write_ratio(text, &self.argument.denominator, &self.argument.numerator, progress)?;
        text.push(']');
        Ok(())
    }
}

/// Writes the size of `top/bottom`.
fn write_ratio(
    text: &mut String,
    top: &Int,
    bottom: &Int,
    progress: Progress,
) -> Result<(), Error> {
    if bottom.is_one() {
        text.push_str(&top.to_decimal_with(progress)?);
        return Ok(());
    }
    let share = top.bits() as f64 / (top.bits() + bottom.bits()) as f64;
    let (top, bottom) = join(
        (FORK_BITS..SERIAL_BITS).contains(&top.bits().min(bottom.bits())),
        || top.to_decimal_with(progress.part(share)),
        || progress.check().and_then(|()| bottom.to_decimal_with(progress.part(1.0 - share))),
    );
    let (top, bottom) = (top?, bottom?);
    // The room for a bracket and a line ending saves copying a long text again.
    text.reserve(top.len() + bottom.len() + 3);
    text.extend([top, "/".into(), bottom]);
    Ok(())
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.text(Progress::NONE).map_err(|_| fmt::Error)?)
    }
}

/// Prints `4[5]` or `-1[239]`.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::from(if self.coefficient.is_negative() { "-" } else { "" });
        self.write_size(&mut text, Progress::NONE).map_err(|_| fmt::Error)?;
        f.pad(&text)
    }
}
