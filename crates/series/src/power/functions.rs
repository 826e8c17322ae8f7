//! Quotients, exponentials, powers and sines of series, each by a recurrence.
//!
//! Write `D` for `s·d/ds`, and `I` for its inverse on series with no constant term. Rounding errors
//! are bounded afterwards, from the residual that they leave in the recurrence, by two facts.
//!
//! 1. `‖I(Du·y)‖ <= ‖u‖·‖y‖`, since `u[k]·y[n - k]` is weighted by `k/n <= 1`.
//! 2. If `e = r + I(Du·e)`, then `‖e‖ <= ‖r‖·exp ‖u‖`. For `r = s^m` the coefficients of `e` are
//!    at most those of `s^m·exp |u|`, whose recurrence divides by `n - m` in place of `n`.

use super::block::Block;
use super::ring::{PowerAlgebra, PowerSeries};
use crate::bounds::{exp_above, exp_near, expm1_above};
use crate::decay::Curve;
use emi_fixed::engine::Mag;
use emi_fixed::engine::magnitude::{one, over_one_minus};
use emi_fixed::{Ball, Error};

impl PowerAlgebra<'_> {
    /// Solves `y = a + I(Du·y) + v·y`, where `u` and `v` have no constant terms.
    ///
    /// The computed `y` leaves a residual `r`: its roundings, the error of `a`, and by fact 1 at
    /// most `‖y‖` times the errors of `u` and `v`. Its error `e` then has
    /// `E = r + I(Du/(1 - v)·E)` for `E = (1 - v)·e`. With `g = 1/(1 - ‖v‖)`, the two facts give
    /// `‖e‖ <= ‖r‖·g·exp(g·‖u‖)`.
    fn solve(
        &mut self,
        a: &PowerSeries,
        u: &PowerSeries,
        v: &PowerSeries,
    ) -> Result<PowerSeries, Error> {
        let growth = over_one_minus(exp_above(over_one_minus(u.size(), v.size())), v.size());
        if growth == Mag::INFINITE {
            return Ok(PowerSeries::around_zero(growth));
        }
        if growth.ceiling_log2() > self.bits as i64 {
            // No bit would survive, and `y = 0` does as well.
            return Ok(PowerSeries::around_zero(a.size() * growth));
        }
        let slope = self.scaled(&u.block, |n| n as i64);
        let memory = slope.len().max(v.block.len());
        let mut y = self.start(self.len, self.place(a.norm));
        for n in 0..self.len {
            if n >= a.block.len().max(y.len() + memory) {
                break;
            }
            if n > 0 && slope.len() > 0 {
                self.sum.add_products(&slope, &y, n, 1..n + 1);
                self.sum.divide(n);
            }
            self.sum.add(&a.block, n, 1);
            self.sum.add_products(&v.block, &y, n, 1..n + 1);
            self.sum.store(&mut y, n);
            self.check(n)?;
        }
        let mut y = PowerSeries::new(y, Mag::ZERO);
        y.error = (a.error + self.sum.error() + y.norm * (u.error + v.error)) * growth;
        Ok(y)
    }

    /// `1/b[0]` and `1 - b/b[0]`, unless `head`, which is `b[0]`, may be zero.
    fn normalise(
        &mut self,
        b: &PowerSeries,
        head: &Ball,
    ) -> Result<Option<(Ball, PowerSeries)>, Error> {
        let Ok(reciprocal) = Ball::from(1).div(head, self.bits) else { return Ok(None) };
        let v = self.scale(&b.tail(), &-reciprocal.clone())?;
        Ok(Some((reciprocal, v)))
    }

    /// `a/b`, given the constant term of `b`.
    pub fn div(
        &mut self,
        a: &PowerSeries,
        b: &PowerSeries,
        head: &Ball,
    ) -> Result<PowerSeries, Error> {
        let Some((reciprocal, v)) = self.normalise(b, head)? else {
            return Ok(PowerSeries::around_zero(Mag::INFINITE));
        };
        let a = self.scale(a, &reciprocal)?;
        self.solve(&a, &PowerSeries::around_zero(Mag::ZERO), &v)
    }

    /// `exp u`, given the constant terms of `u` and of the result. It has `Dy = Du·y`.
    pub fn exp(
        &mut self,
        u: &PowerSeries,
        head: &Ball,
        value: &Ball,
    ) -> Result<PowerSeries, Error> {
        let (a, u) = (self.polynomial(&[value]), u.tail());
        let y = self.solve(&a, &u, &PowerSeries::around_zero(Mag::ZERO))?;
        // Far down a steep slope the factors of the bound overflow, but their product does not.
        let whole = exp_near(head, u.size());
        Ok(if y.error > whole { PowerSeries::around_zero(whole) } else { y })
    }

    /// `b^exponent`, given the constant terms of `b` and of the result. With `b = b[0]·(1 - v)` it
    /// has `D((1 - v)·y) = -(exponent + 1)·Dv·y`.
    pub fn power(
        &mut self,
        b: &PowerSeries,
        exponent: &Ball,
        head: &Ball,
        value: &Ball,
    ) -> Result<PowerSeries, Error> {
        let Some((_, v)) = self.normalise(b, head)? else {
            return Ok(PowerSeries::around_zero(Mag::INFINITE));
        };
        let u = self.scale(&v, &-exponent.add(&1.into(), self.bits))?;
        let a = self.polynomial(&[value]);
        self.solve(&a, &u, &v)
    }

    /// A function of `u`, given its Taylor coefficients at the constant term of `u`, by Horner's rule.
    /// That takes a product for each coefficient.
    pub fn compose(
        &mut self,
        coefficients: &[Ball],
        u: &PowerSeries,
    ) -> Result<PowerSeries, Error> {
        let v = u.tail();
        coefficients.iter().rev().try_fold(
            PowerSeries::around_zero(Mag::ZERO),
            |sum, coefficient| {
                let (product, head) = (self.mul(&sum, &v, true)?, self.polynomial(&[coefficient]));
                Ok(self.add(&head, &product, 1))
            },
        )
    }

    /// The sine and cosine of `u`, given their constant terms: `DS = Du·C` and `DC = ∓Du·S`.
    ///
    /// In the proof of fact 2, a residual reaches its own series by the even powers of `‖u‖` and
    /// the other by the odd powers. So a tiny sine keeps its relative accuracy.
    pub fn sine_and_cosine(
        &mut self,
        u: &PowerSeries,
        curve: Curve,
        values: [&Ball; 2],
    ) -> Result<[PowerSeries; 2], Error> {
        let (u, heads) = (u.tail(), values.map(|value| self.polynomial(&[value])));
        let odd = expm1_above(u.size());
        let spread = |own: Mag, other: Mag| own * (odd + one()) + other * odd;
        let sizes = heads.each_ref().map(PowerSeries::size);
        if odd.ceiling_log2() > self.bits as i64 {
            return Ok([0, 1].map(|i| PowerSeries::around_zero(spread(sizes[i], sizes[1 - i]))));
        }
        let sign = if curve == Curve::Circle { -1 } else { 1 };
        let slopes = [1, sign].map(|sign| self.scaled(&u.block, |n| sign * n as i64));
        let mut blocks = [0, 1].map(|i| {
            let size = sizes[i].max(sizes[1 - i] * odd.min(one()));
            Block::new(self.len, self.place(size), self.bits)
        });
        let mut residuals = heads.each_ref().map(|head| head.error);
        let mut sums = [core::mem::take(&mut self.sum), Default::default()];
        for i in 0..2 {
            sums[i].start(blocks[i].low);
            sums[i].add(&heads[i].block, 0, 1);
            sums[i].store(&mut blocks[i], 0);
        }
        for n in 1..self.len {
            if n >= blocks[0].len().max(blocks[1].len()) + slopes[0].len() {
                break;
            }
            for i in 0..2 {
                sums[i].add_products(&slopes[i], &blocks[1 - i], n, 1..n + 1);
                sums[i].divide(n);
                sums[i].store(&mut blocks[i], n);
            }
            self.check(n)?;
        }
        let mut pair = blocks.map(|block| PowerSeries::new(block, Mag::ZERO));
        for i in 0..2 {
            residuals[i] = residuals[i] + sums[i].error() + pair[1 - i].norm * u.error;
        }
        for i in 0..2 {
            pair[i].error = spread(residuals[i], residuals[1 - i]);
        }
        [self.sum, _] = sums;
        Ok(pair)
    }
}
