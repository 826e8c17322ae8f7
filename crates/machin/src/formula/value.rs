//! What a part of a formula stands for, and how parts combine.

use super::limits::{MAX_TERMS, check_digits, coefficient, too_many_terms};
use super::term::Term;
use crate::fraction::Fraction;
use crate::{Error, ErrorKind, MAX_DIGITS};
use alloc::{vec, vec::Vec};

pub fn one() -> Fraction {
    Fraction::new(1, 1)
}

pub enum Value {
    Number(Fraction),
    Angle(Angle),
    /// The claim that the terms equal this multiple of π.
    Equation(Vec<Term>, Fraction),
}

/// A sum of arctangents and a multiple of π.
#[derive(Default)]
pub struct Angle {
    pub terms: Vec<Term>,
    /// In lowest terms, and `None` if no π was written.
    pub pi: Option<Fraction>,
}

impl Angle {
    pub fn times_pi(multiple: Fraction) -> Angle {
        Angle { terms: Vec::new(), pi: Some(multiple) }
    }

    fn arctangents(terms: impl IntoIterator<Item = (i32, Fraction)>) -> Result<Angle, Error> {
        let term = |(coefficient, argument): (i32, Fraction)| {
            check_digits(&argument.numerator, "an argument", MAX_DIGITS)?;
            check_digits(&argument.denominator, "an argument", MAX_DIGITS)?;
            Ok(Term::new(Fraction::new(coefficient, 1), argument))
        };
        Ok(Angle { terms: terms.into_iter().map(term).collect::<Result<_, Error>>()?, pi: None })
    }

    pub fn atan(x: Fraction) -> Result<Angle, Error> {
        Angle::arctangents([(1, x)])
    }

    /// `acot 0` is π/2.
    pub fn acot(x: Fraction) -> Result<Angle, Error> {
        Angle::arctangents([x.inverse().map_or((2, one()), |x| (1, x))])
    }

    /// The angle of the point `(x, y)`, above -π and up to π. Quarter turns are written with
    /// `atan 1`, so that a formula with no `=` may have them.
    pub fn atan2(y: Fraction, x: Fraction) -> Result<Angle, Error> {
        let sign = if y.is_negative() { -1 } else { 1 };
        Angle::arctangents(match x.inverse() {
            None if y.is_zero() => {
                return Err(Error::new(ErrorKind::Domain, "the point (0, 0) has no angle"));
            }
            None => vec![(2 * sign, one())],
            Some(run) if run.is_negative() => vec![(1, y.times(&run)), (4 * sign, one())],
            Some(run) => vec![(1, y.times(&run))],
        })
    }

    pub fn scaled(self, factor: &Fraction) -> Result<Angle, Error> {
        if *factor == one() {
            return Ok(self);
        }
        let scale = |value: Fraction| coefficient(value.times(factor));
        let term = |term: Term| Ok(Term { coefficient: scale(term.coefficient)?, ..term });
        let terms = self.terms.into_iter().map(term).collect::<Result<_, Error>>()?;
        Ok(Angle { terms, pi: self.pi.map(scale).transpose()? })
    }

    pub fn plus(mut self, other: Angle) -> Result<Angle, Error> {
        self.terms.extend(other.terms);
        if self.terms.len() > MAX_TERMS {
            return Err(too_many_terms());
        }
        self.pi = match (self.pi, other.pi) {
            (Some(a), Some(b)) => Some(coefficient(a.minus(&b.negated_if(true)))?),
            (a, b) => a.or(b),
        };
        Ok(self)
    }

    /// The equation of two sides, with the arctangents gathered on one and π on the other.
    ///
    /// That leaves a choice of sign. A side that is π alone keeps its own. Where π stands among
    /// arctangents, its multiple is made positive. With no π, the right is taken from the left.
    pub fn equals(self, right: Angle) -> Result<Value, Error> {
        let minus_one = Fraction::new(-1, 1);
        let is_mixed =
            [&self, &right].iter().any(|side| side.pi.is_some() && !side.terms.is_empty());
        let is_claim_first = self.terms.is_empty();
        let difference = self.plus(right.scaled(&minus_one)?)?;
        let is_above_zero = |pi: &Fraction| !pi.is_negative() && !pi.is_zero();
        let flips = if is_mixed {
            difference.pi.as_ref().is_some_and(is_above_zero)
        } else {
            is_claim_first
        };
        let Angle { terms, pi } = if flips { difference.scaled(&minus_one)? } else { difference };
        Ok(Value::Equation(terms, pi.map_or(Fraction::new(0, 1), |pi| pi.negated_if(true))))
    }
}
