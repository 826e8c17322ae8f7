//! Sums of arctangents of fractions.

mod limits;
mod markup;
mod numerals;
mod parse;
mod print;
mod term;
mod tokens;
mod value;
mod words;

use crate::fraction::Fraction;
use crate::{BigRational, Error};
use alloc::vec::Vec;

pub use limits::{Expander, MAX_COEFFICIENT_DIGITS, MAX_TERMS, inverse};
pub use markup::bare;
pub use term::Term;
pub use words::is_letter;

/// A sum of rational multiples of arctangents of fractions, and perhaps the multiple of π that
/// it is claimed to equal. It may be false: [`prove`](Formula::prove) tells.
///
/// It is read from a name in the [`catalogue`](crate::catalogue()), from `two-term:K` with K up
/// to 22 (see [`TwoTerm`](crate::TwoTerm) for more), or from text, in which `c[b]` stands for
/// `c·atan(1/b)`:
///
/// - `4[5] - 1[239]`
/// - `pi/4 = 4*arctan(1/5) - arctan(1/239)`
/// - `4 (4 arccot 5 − arccot 239) = π`
/// - `{\pi\over4} = \arctan\frac12 + \arctan\frac13`
/// - `atan(1/3) = atan(1/5) + atan(1/8)`, which claims that the left less the right is 0
///
/// `Display` prints the first form, which reads back as an equal formula.
///
/// ```
/// use emi_machin::Formula;
///
/// let formula: Formula = "4 atan(1/5) - atan(1/239)".parse()?;
/// assert_eq!(formula.to_string(), "4[5] - 1[239]");
/// assert_eq!(formula.prove()?.to_string(), "pi/4");
/// assert_eq!(format!("{:.5}", formula.lehmer_measure()), "1.85113");
///
/// let error = "4[5] - 1[239".parse::<Formula>().unwrap_err();
/// assert_eq!(error.column(), Some(13));
/// # Ok::<(), emi_machin::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Formula {
    pub(crate) terms: Vec<Term>,
    /// In lowest terms.
    pub(crate) claim: Option<Fraction>,
}

impl Formula {
    /// The sum of `coefficient·atan(argument)` over these pairs, with no claim.
    ///
    /// ```
    /// use emi_machin::Formula;
    ///
    /// assert_eq!(Formula::from_terms([(2, "1/2"), (-1, "1/7")])?, "hermann".parse()?);
    /// # Ok::<(), emi_machin::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no term, a number is not finite, or a limit is passed.
    pub fn from_terms(
        terms: impl IntoIterator<Item = (impl crate::Argument, impl crate::Argument)>,
    ) -> Result<Formula, Error> {
        let mut expander = limits::Expander::default();
        let terms = terms.into_iter().take(MAX_TERMS + 1).map(|(coefficient, argument)| {
            let coefficient = limits::coefficient(expander.expand(&*coefficient.to_number()?)?)?;
            Ok(Term::new(coefficient, expander.expand(&*argument.to_number()?)?))
        });
        Formula::checked(terms.collect::<Result<_, Error>>()?, None)
    }

    /// Reads a sum or an equation, but no name.
    pub(crate) fn from_text(text: &str) -> Result<Formula, Error> {
        parse::parse(text).and_then(|(terms, claim)| Formula::checked(terms, claim))
    }

    pub(crate) fn checked(terms: Vec<Term>, claim: Option<Fraction>) -> Result<Formula, Error> {
        limits::check_terms(&terms).map(|()| Formula { terms, claim })
    }

    /// The terms, as they were written. Any that must cross the `=` to join the others are negated.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The multiple of π that the terms are claimed to equal, if there is an `=`.
    pub fn claim(&self) -> Option<BigRational> {
        self.claim.as_ref().map(Fraction::to_rational)
    }

    /// Lehmer's measure of the work that the formula takes: the sum of `1/log10(1/x)` over the
    /// terms' arguments. It is infinite if one of them is 1 or more.
    pub fn lehmer_measure(&self) -> f64 {
        self.terms.iter().map(Term::lehmer_measure).sum()
    }
}
