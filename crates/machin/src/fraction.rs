//! Fractions on the fast integers.

use crate::{Ball, BigRational, Number};
use core::fmt;
use emi_fixed::engine::Int;
use emi_fixed::engine::gcd;

/// A numerator over a positive denominator. Only [`Fraction::reduced`] cancels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub numerator: Int,
    pub denominator: Int,
}

impl Fraction {
    /// The denominator is not zero.
    pub fn new(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Fraction {
        let denominator = denominator.into();
        let numerator = numerator.into().negated_if(denominator.is_negative());
        Fraction { numerator, denominator: denominator.abs() }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// The bits in the longer integer.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    pub fn negated_if(self, negate: bool) -> Fraction {
        Fraction { numerator: self.numerator.negated_if(negate), ..self }
    }

    /// The reciprocal, unless this is zero.
    pub fn inverse(self) -> Option<Fraction> {
        (!self.is_zero()).then(|| Fraction::new(self.denominator, self.numerator))
    }

    pub fn times(mut self, other: &Fraction) -> Fraction {
        self.numerator *= &other.numerator;
        self.denominator *= &other.denominator;
        self
    }

    pub fn minus(&self, other: &Fraction) -> Fraction {
        let numerator =
            &self.numerator * &other.denominator - &(&other.numerator * &self.denominator);
        Fraction { numerator, denominator: &self.denominator * &other.denominator }
    }

    /// In lowest terms.
    pub fn reduced(self) -> Fraction {
        let shared = gcd(&self.numerator, &self.denominator);
        if shared.is_one() {
            return self;
        }
        Fraction::new(self.numerator.div_rem(&shared).0, self.denominator.div_rem(&shared).0)
    }

    pub fn to_number(&self) -> Number {
        Number::new(self.numerator.clone(), self.denominator.clone(), 0, 0)
    }

    pub fn to_ball(&self, bits: u64) -> Ball {
        self.to_number().to_ball(bits)
    }

    /// For a fraction in lowest terms.
    pub fn to_rational(&self) -> BigRational {
        BigRational::new_raw((&self.numerator).into(), (&self.denominator).into())
    }
}

/// Prints a fraction of π in lowest terms: `0`, `pi`, `-pi/4`, `3*pi/4`.
pub struct TimesPi<'a>(pub &'a Fraction);

impl fmt::Display for TimesPi<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Fraction { numerator, denominator } = self.0;
        match numerator.to_word() {
            Some(0) => return f.write_str("0"),
            Some(1) => f.write_str(if numerator.is_negative() { "-pi" } else { "pi" })?,
            _ => write!(f, "{numerator}*pi")?,
        }
        if denominator.is_one() { Ok(()) } else { write!(f, "/{denominator}") }
    }
}
