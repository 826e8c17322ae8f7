//! What a proof found.

use crate::fraction::{Fraction, TimesPi};
use crate::{BigRational, Number};
use alloc::string::ToString;
use core::fmt;

/// The exact outcome of [`Formula::prove`](crate::Formula::prove).
///
/// `Display` prints one word: the multiple of π that a true formula equals (`pi`, `pi/4`,
/// `-3*pi/4`, `0`), or `false`.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// In lowest terms.
    pub(crate) multiple: Option<Fraction>,
    pub(crate) miss: Option<Number>,
    pub(crate) explanation: &'static str,
}

impl Verdict {
    /// Whether the sum is a rational multiple of π, and the one claimed if there is a claim.
    pub fn is_true(&self) -> bool {
        self.miss.is_none()
    }

    /// The sum divided by π, if that is rational. A formula with a wrong claim may have one.
    pub fn multiple(&self) -> Option<BigRational> {
        self.multiple.as_ref().map(Fraction::to_rational)
    }

    /// For a false formula, the sum less the claim, to six significant digits. Without a
    /// claim it is the sum less the nearest multiple of π/(4L), where L is the coefficients'
    /// common denominator: no other multiple of π is possible.
    pub fn miss(&self) -> Option<&Number> {
        self.miss.as_ref()
    }

    /// The method that decided, in words that may change.
    pub fn explanation(&self) -> &'static str {
        self.explanation
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.multiple {
            Some(multiple) if self.is_true() => f.pad(&TimesPi(multiple).to_string()),
            _ => f.pad("false"),
        }
    }
}
