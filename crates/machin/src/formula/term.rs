//! One arctangent and its coefficient.

use crate::fraction::Fraction;
use crate::{BigInt, BigRational, Number};
use core::f64::consts::{LN_10, LOG10_2};
use emi_fixed::engine::Int;
use emi_fixed::engine::gcd;

/// One term of a [`Formula`](crate::Formula): `coefficient·atan(argument)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// In lowest terms.
    pub(crate) coefficient: Fraction,
    /// Not negative.
    pub(crate) argument: Fraction,
}

impl Term {
    /// The coefficient is in lowest terms.
    pub(crate) fn new(coefficient: Fraction, argument: Fraction) -> Term {
        /// Above this, a gcd costs more than reading or proving does.
        const MOST_REDUCED_BITS: u64 = 1 << 16;
        let shorter = argument.numerator.bits().min(argument.denominator.bits());
        let argument = if shorter <= MOST_REDUCED_BITS { argument.reduced() } else { argument };
        let negative = argument.is_negative();
        Term {
            coefficient: coefficient.negated_if(negative),
            argument: argument.negated_if(negative),
        }
    }

    /// The least common multiple of `denominator` and that of the coefficient.
    pub(crate) fn common_denominator(&self, denominator: &Int) -> Int {
        let own = &self.coefficient.denominator;
        &own.div_rem(&gcd(own, denominator)).0 * denominator
    }

    /// The coefficient, which carries the term's sign.
    pub fn coefficient(&self) -> BigRational {
        self.coefficient.to_rational()
    }

    /// The argument of the arctangent: 1/5 for `4[5]`. It is never negative.
    pub fn argument(&self) -> Number {
        self.argument.to_number()
    }

    /// The argument's numerator and denominator. They are in lowest terms, unless the caller
    /// gave both with more than 2^16 bits and a common factor.
    pub fn argument_fraction(&self) -> (BigInt, BigInt) {
        ((&self.argument.numerator).into(), (&self.argument.denominator).into())
    }

    pub(super) fn lehmer_measure(&self) -> f64 {
        let Fraction { numerator: p, denominator: q } = &self.argument;
        if p >= q {
            f64::INFINITY
        } else if p.is_zero() {
            0.0
        } else if q.bits() > p.bits() + 500 {
            1.0 / ((q.log2() - p.log2()) * LOG10_2)
        } else {
            // The difference of two logarithms would cancel next to 1.
            let rough = |value: &Int| value.window(value.bits() as i64 - 64) as f64;
            let gap = q - p;
            let scale = (gap.bits() as i64 - p.bits() as i64).max(-2000) as i32;
            LN_10 / libm::log1p(libm::ldexp(rough(&gap) / rough(p), scale))
        }
    }
}
