//! A function of the table at exact numbers, once or in batches.

use crate::{Function, Options};
use alloc::vec::Vec;
use emi_fixed::engine::{Arguments, Evaluator};
use emi_fixed::{Argument, Error, Number, Rounded, Unit};

impl Function {
    /// The function's value at these numbers, rounded once.
    ///
    /// # Errors
    /// If the count of arguments is wrong, one is malformed or outside the domain, an option or the
    /// result is past its limit, or the work is cancelled.
    pub fn apply(
        self,
        arguments: &[impl Argument],
        options: impl Into<Options>,
    ) -> Result<Rounded, Error> {
        let options = options.into();
        let evaluator = options.evaluator(self.definition());
        let whole = Evaluator { context: evaluator.context.start(), ..evaluator };
        self.apply_with(arguments, options.chosen_unit(), whole)
    }

    /// Applies the function to each case, spreading them over the pool. The results are in the same
    /// order, and the monitor follows them all as one piece of work.
    ///
    /// The results count against [`Options::memory_limit`]. A case that does not fit beside the
    /// others' results is refused, with [`ErrorKind::Memory`](emi_fixed::ErrorKind::Memory).
    ///
    /// ```
    /// use emi_expr::{Function, Precision::Digits};
    ///
    /// let angles = Function::Atan2.apply_all(&[[1, 1], [0, -1]], Digits(5));
    /// assert_eq!(angles[1].clone()?.to_string(), "3.1416");
    /// # Ok::<(), emi_expr::Error>(())
    /// ```
    pub fn apply_all<A: Argument>(
        self,
        cases: &[impl AsRef<[A]> + Sync],
        options: impl Into<Options>,
    ) -> Vec<Result<Rounded, Error>> {
        let options = options.into();
        let unit = options.chosen_unit();
        let evaluator = options.evaluator(self.definition());
        evaluator.each(cases, |case, share| self.apply_with(case.as_ref(), unit, share))
    }

    /// How many cases of a long stream to have in hand at a time: enough to keep the pool busy, and
    /// few enough for the budget of memory. It knows only the precision, so to a number of places,
    /// results with many digits before the point may still not all fit.
    ///
    /// # Errors
    /// If an option is past its limit, or not even one case fits the budget.
    pub fn batch_len(self, options: impl Into<Options>) -> Result<usize, Error> {
        options.into().evaluator(self.definition()).batch_len()
    }

    #[inline]
    fn apply_with(
        self,
        arguments: &[impl Argument],
        unit: Unit,
        evaluator: Evaluator,
    ) -> Result<Rounded, Error> {
        let round = |numbers: &[&Number]| evaluator.round_as_part(Arguments { numbers, unit });
        match (arguments, self.arguments().len()) {
            ([x], 1) => round(&[&*x.to_number()?]),
            ([x, y], 2) => round(&[&*x.to_number()?, &*y.to_number()?]),
            _ => Err(self.wrong_count(arguments.len())),
        }
    }
}
