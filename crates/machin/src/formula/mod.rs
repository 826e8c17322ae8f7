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

use crate::catalogue;
use crate::fraction::Fraction;
use crate::{BigRational, Error, ProofOptions, TwoTerm, Verdict, proof};
use alloc::{format, vec::Vec};
use core::str::FromStr;

pub use limits::{MAX_COEFFICIENT_DIGITS, MAX_TERMS};
pub use markup::bare;
pub use term::Term;

/// The largest k that `two-term:K` may have where nobody can set a budget of memory.
const MOST_PARSED_K: u64 = 22;

/// A sum of rational multiples of arctangents of fractions, and perhaps the multiple of π that
/// it is claimed to equal. It may be false: [`prove`](Formula::prove) tells.
///
/// It is read from a name in the [`catalogue`](crate::catalogue()), from `two-term:K` with K up
/// to 22 (see [`TwoTerm`] for more), or from text, in which `c[b]` stands for `c·atan(1/b)`:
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

    fn checked(terms: Vec<Term>, claim: Option<Fraction>) -> Result<Formula, Error> {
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

    /// Decides, exactly, which rational multiple of π the sum is, or that it is none.
    ///
    /// ```
    /// use emi_machin::Formula;
    ///
    /// let verdict = "4[5] - 1[239] + atan(1e-800)".parse::<Formula>()?.prove()?;
    /// assert!(!verdict.is_true());
    /// assert_eq!(verdict.miss().unwrap().to_string(), "1e-800");
    /// # Ok::<(), emi_machin::Error>(())
    /// ```
    ///
    /// # Errors
    /// Only if the miss is too small to find at the highest working precision. A false formula
    /// is no error.
    pub fn prove(&self) -> Result<Verdict, Error> {
        proof::prove(self, ProofOptions::new())
    }

    /// As [`prove`](Formula::prove), with progress, cancellation or a budget of memory.
    ///
    /// # Errors
    /// Also if the work is cancelled or needs too much memory.
    pub fn prove_with<'a>(&self, options: impl Into<ProofOptions<'a>>) -> Result<Verdict, Error> {
        proof::prove(self, options.into())
    }
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Formula, Error> {
        match Spelling::of(text, &[])? {
            Spelling::Named(entry) => Ok(entry.formula()),
            Spelling::TwoTerm(k @ ..=MOST_PARSED_K) => TwoTerm::new(k).formula(),
            Spelling::TwoTerm(k) => {
                Err(Error::limit("k", format!("at most {MOST_PARSED_K} in a formula's name"), k))
            }
            Spelling::Text(formula) => Ok(formula),
        }
    }
}

/// The ways to give a formula.
pub enum Spelling {
    Named(&'static catalogue::Entry),
    TwoTerm(u64),
    Text(Formula),
}

impl Spelling {
    /// `other_names` are those that the caller knows, for the message about an unknown one.
    pub fn of(text: &str, other_names: &[&'static str]) -> Result<Spelling, Error> {
        let bare = bare(text);
        if let Some(k) = crate::two_term::k_in_name(bare) {
            return k.map(Spelling::TwoTerm);
        }
        let is_name = bare.starts_with(words::is_letter)
            && bare.chars().all(|c| words::is_letter(c) || matches!(c, '0'..='9' | '-' | '_'));
        match parse::parse(text).and_then(|(terms, claim)| Formula::checked(terms, claim)) {
            Err(_) if is_name => catalogue::find(bare, other_names).map(Spelling::Named),
            parsed => parsed.map(Spelling::Text),
        }
    }
}
