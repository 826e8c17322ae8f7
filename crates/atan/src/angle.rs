//! A function and its arguments, and the ways to evaluate them.

use crate::enclose::Context;
use crate::explain::Trace;
use crate::series::Summation;
use crate::{Argument, Ball, Error, ErrorKind, Explanation, Number, Options, Rounded};
use alloc::vec::Vec;
use emi_fixed::internal::{Progress, check_memory, drive, map, peak_memory, threads};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// With a second argument, `atan2`.
    Atan,
    Acot,
    Asin,
    Acos,
}

/// A function at arguments that are in its domain.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub function: Function,
    pub first: &'a Number,
    pub second: Option<&'a Number>,
}

impl<'a> Problem<'a> {
    #[inline]
    pub fn new(
        function: Function,
        first: &'a Number,
        second: Option<&'a Number>,
    ) -> Result<Problem<'a>, Error> {
        if matches!(function, Function::Asin | Function::Acos)
            && !first.is_nan()
            && first.cmp_abs(&1.into()).is_gt()
        {
            let name = if function == Function::Asin { "asin" } else { "acos" };
            return Err(Error::new(
                ErrorKind::Domain,
                alloc::format!("{name} takes an argument from -1 to 1"),
            ));
        }
        Ok(Problem { function, first, second })
    }

    pub fn round(&self, options: &Options, trace: &mut Trace) -> Result<Rounded, Error> {
        self.round_with(options, Progress::start(options.monitor), trace)
    }

    /// Without `std` there are no tables, and so no short cut.
    #[cfg(not(feature = "std"))]
    pub fn round_quickly(&self, options: &Options) -> Result<Rounded, Error> {
        self.round(options, &mut Trace::default())
    }

    fn round_with(
        &self,
        options: &Options,
        progress: Progress,
        trace: &mut Trace,
    ) -> Result<Rounded, Error> {
        let summation = check(options)?;
        if let Some(exact) = self.exact_value(options.unit) {
            check_memory(memory_needed(options.precision.bits(), 1), options.memory_limit)?;
            trace.note(|| "the angle is exact".into());
            progress.finish()?;
            return exact.round(options.precision, options.rounding);
        }
        drive(options.precision, options.rounding, &|| self.anchor(options.unit), |bits| {
            check_memory(memory_needed(bits, 1), options.memory_limit)?;
            trace.attempt(bits);
            self.enclose(options.unit, bits, &mut Context { summation, progress, trace })
        })
    }
}

#[inline]
fn check(options: &Options) -> Result<Option<Summation>, Error> {
    options.precision.check()?;
    Summation::choose(options.series, options.subintervals)
}

/// The peak, in bytes, of `angles` at once, with their printing.
#[inline]
fn memory_needed(bits: u64, angles: u64) -> u64 {
    let (series, angles) =
        (Summation::MACLAURIN, if angles > 1 { angles.min(threads() as u64) } else { 1 });
    let others = 2 * (angles - 1) * series.copies(1, bits);
    peak_memory(bits, series.copies_with_reduction(bits) + others)
}

impl Options<'_> {
    /// Checks the options, and says how many angles a stream should have in hand at a time:
    /// enough to keep the pool busy, and few enough for the memory limit.
    #[doc(hidden)]
    pub fn batch_len(&self) -> Result<usize, Error> {
        check(self)?;
        let bits = self.precision.bits();
        check_memory(memory_needed(bits, 1), self.memory_limit)?;
        let len = ((1 << 22) / (bits + 1000)).max(threads() as u64);
        Ok(if check_memory(memory_needed(bits, len), self.memory_limit).is_ok() {
            len as usize
        } else {
            1
        })
    }
}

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
        Problem::new(function, &first, None)?;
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

    fn problem(&self) -> Problem<'_> {
        Problem { function: self.function, first: &self.first, second: self.second.as_ref() }
    }

    /// The exact value, rounded once.
    ///
    /// # Errors
    /// If an option is past its limit, or the work is cancelled.
    pub fn round<'a>(&self, options: impl Into<Options<'a>>) -> Result<Rounded, Error> {
        self.problem().round_quickly(&options.into())
    }

    /// As [`round`](Angle::round), with an account of what ran.
    ///
    /// # Errors
    /// As [`round`](Angle::round).
    pub fn explain<'a>(
        &self,
        options: impl Into<Options<'a>>,
    ) -> Result<(Rounded, Explanation), Error> {
        let mut trace = Trace::new(true);
        let rounded = self.problem().round(&options.into(), &mut trace)?;
        Ok((rounded, trace.finish()))
    }

    /// A ball that contains the angle, with a radius below one unit of the precision's last
    /// place. Unlike a rounded result, its midpoint depends on the method.
    ///
    /// # Errors
    /// As [`round`](Angle::round), and if the angle is NaN.
    pub fn enclose<'a>(&self, options: impl Into<Options<'a>>) -> Result<Ball, Error> {
        let options = options.into();
        let summation = check(&options)?;
        let bits = options.precision.bits() + 16;
        check_memory(memory_needed(bits, 1), options.memory_limit)?;
        if let Some(exact) = self.problem().exact_value(options.unit) {
            return Ball::enclosing(&exact, bits);
        }
        let (progress, trace) = (Progress::start(options.monitor), &mut Trace::default());
        self.problem().enclose(options.unit, bits, &mut Context { summation, progress, trace })
    }

    /// Rounds each angle, spreading them over the pool. The results are in the same order.
    pub fn round_all<'a>(
        angles: &[Angle],
        options: impl Into<Options<'a>>,
    ) -> Vec<Result<Rounded, Error>> {
        let options = options.into();
        let bits = options.precision.check().map_or(0, |()| options.precision.bits());
        let together =
            check_memory(memory_needed(bits, angles.len() as u64), options.memory_limit).is_ok();
        let each = Progress::start(options.monitor).part(1.0 / angles.len() as f64);
        // Short angles go in runs, so that a job outlasts the cost of handing it over.
        let runs = angles.chunks((20_000 / (bits + 200) + 1) as usize);
        let round =
            |angle: &Angle| angle.problem().round_with(&options, each, &mut Trace::default());
        map(together && runs.len() > 1, runs, |run| run.iter().map(round).collect::<Vec<_>>())
            .into_iter()
            .flatten()
            .collect()
    }
}
