//! Products of powers of `y`, of its logarithms and of exponentials, with exact exponents.
//!
//! A monomial is `exp(Σ e·g(y))`. Each `g` is a *scale*, a function that rises to infinity, and
//! each exponent `e` is a sum of small fractions times *symbols*, which stand for 1 and for other
//! real constants. So `y^α` has the exponent `α` on the scale `ln y`. Monomials that are stored
//! alike are equal, and only those are ever merged.

use super::doubt::Doubt;
use crate::Number;
use alloc::vec::Vec;
use core::cmp::Ordering;
use emi_fixed::engine::Int;

/// The scale `ln ln ln y`, whose exponent is the power of `ln ln y`.
pub const LOG_LOG: usize = 0;
/// The scale `ln ln y`, whose exponent is the power of `ln y`.
pub const LOG: usize = 1;
/// The scale `ln y`, whose exponent is the power of `y`. All later scales rise faster.
pub const POWER: usize = 2;

/// The symbol that stands for 1.
pub const UNIT: usize = 0;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ratio {
    pub numerator: i64,
    pub denominator: i64,
}

impl Ratio {
    pub const fn whole(numerator: i64) -> Ratio {
        Ratio { numerator, denominator: 1 }
    }

    /// Fails unless both integers are below 2^62 in size once they are reduced.
    pub fn new(numerator: i128, denominator: i128) -> Result<Ratio, Doubt> {
        let (mut common, mut rest) = (numerator.abs(), denominator);
        while rest != 0 {
            (common, rest) = (rest, common % rest);
        }
        let short = |n: i128| (n.abs() < 1 << 62).then_some(n as i64).ok_or(Doubt::Shape);
        Ok(Ratio {
            numerator: short(numerator / common)?,
            denominator: short(denominator / common)?,
        })
    }

    /// The number, if it is so short that sums of a few such cannot overflow.
    pub fn of(number: &Number) -> Option<Ratio> {
        let (numerator, denominator) =
            (number.expanded_bits() < 200).then(|| number.to_fraction())?;
        let word = |int: Int| int.abs().to_word().map(i128::from);
        let sign = if number.is_sign_negative() { -1 } else { 1 };
        let ratio = Ratio::new(sign * word(numerator)?, word(denominator)?).ok()?;
        (ratio.numerator.abs() < 1 << 36 && ratio.denominator < 1 << 20).then_some(ratio)
    }

    pub fn number(self) -> Number {
        Number::new(self.numerator.into(), self.denominator.into(), 0, 0)
    }

    fn wide(self) -> (i128, i128) {
        (self.numerator.into(), self.denominator.into())
    }

    fn plus(self, other: Ratio) -> Result<Ratio, Doubt> {
        let sum = self.numerator + other.numerator;
        if self.denominator == 1 && other.denominator == 1 && sum.abs() < 1 << 62 {
            return Ok(Ratio::whole(sum));
        }
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        Ratio::new(a * d + c * b, b * d)
    }

    pub fn times(self, other: Ratio) -> Result<Ratio, Doubt> {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        Ratio::new(a * c, b * d)
    }

    fn negated(self) -> Ratio {
        Ratio { numerator: -self.numerator, ..self }
    }
}

/// `exp(ratio·symbol·scale)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Factor {
    pub scale: usize,
    pub symbol: usize,
    pub ratio: Ratio,
}

/// The derived order serves only for lookups. It is not that of size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    /// The rational power of `y`. Most monomials have nothing else, and so need no allocation.
    power: Ratio,
    /// By scale and symbol. No ratio is zero.
    others: Vec<Factor>,
}

impl Monomial {
    pub const ONE: Monomial = Monomial::power_of_y(0);

    pub const fn power_of_y(exponent: i64) -> Monomial {
        Monomial { power: Ratio::whole(exponent), others: Vec::new() }
    }

    /// `ln y` for [`LOG`], and `ln ln y` for [`LOG_LOG`].
    pub fn logarithm(scale: usize) -> Monomial {
        let factor = Factor { scale, symbol: UNIT, ratio: Ratio::whole(1) };
        Monomial { others: alloc::vec![factor], ..Monomial::ONE }
    }

    pub fn is_one(&self) -> bool {
        *self == Monomial::ONE
    }

    /// The exponent, if this is a rational power of `y` alone.
    pub fn plain_power(&self) -> Option<Ratio> {
        self.others.is_empty().then_some(self.power)
    }

    pub fn factors(&self) -> impl Iterator<Item = Factor> {
        let power = Factor { scale: POWER, symbol: UNIT, ratio: self.power };
        (self.power.numerator != 0).then_some(power).into_iter().chain(self.others.iter().copied())
    }

    pub fn has(&self, scale: usize) -> bool {
        self.factors().any(|factor| factor.scale == scale)
    }

    pub fn has_exponential(&self) -> bool {
        self.others.iter().any(|factor| factor.scale > POWER)
    }

    /// Multiplies by one factor.
    pub fn include(&mut self, factor: Factor) -> Result<(), Doubt> {
        let key = |factor: &Factor| (factor.scale, factor.symbol);
        if key(&factor) == (POWER, UNIT) {
            self.power = self.power.plus(factor.ratio)?;
            return Ok(());
        }
        match self.others.binary_search_by_key(&key(&factor), key) {
            Ok(i) => self.others[i].ratio = self.others[i].ratio.plus(factor.ratio)?,
            Err(i) => self.others.insert(i, factor),
        }
        self.others.retain(|factor| factor.ratio.numerator != 0);
        Ok(())
    }

    pub fn times(&self, other: &Monomial) -> Result<Monomial, Doubt> {
        let mut product = self.clone();
        other.factors().try_for_each(|factor| product.include(factor))?;
        Ok(product)
    }

    pub fn over(&self, other: &Monomial) -> Result<Monomial, Doubt> {
        self.times(&other.inverse())
    }

    pub fn inverse(&self) -> Monomial {
        let others = self.others.iter().map(|&f| Factor { ratio: f.ratio.negated(), ..f });
        Monomial { power: self.power.negated(), others: others.collect() }
    }

    /// The factors that `keep` picks, to a power.
    pub fn raised(
        &self,
        exponent: Ratio,
        keep: impl Fn(&Factor) -> bool,
    ) -> Result<Monomial, Doubt> {
        let mut power = Monomial::ONE;
        for factor in self.factors().filter(keep) {
            power.include(Factor { ratio: factor.ratio.times(exponent)?, ..factor })?;
        }
        Ok(power)
    }

    /// The order of size, where the rational powers of `y` decide it.
    pub fn plain_order(&self, other: &Monomial) -> Option<Ordering> {
        let ((a, b), (c, d)) = (self.power.wide(), other.power.wide());
        let order = (a * d).cmp(&(c * b));
        let has_only_logs = |m: &Monomial| m.others.last().is_none_or(|last| last.scale < POWER);
        let decides = order.is_ne() && has_only_logs(self) && has_only_logs(other);
        (decides || self.others == other.others).then_some(order)
    }
}
