//! The formulas on short numbers, which carry their errors on the stack. Those have no exact zero, and a step that
//! cannot be done gives a void one.

use super::tape::{Reals, Step, Tape};
use super::{Pair, formula};
use crate::function::Function::{self, *};
use core::cmp::Ordering::{self, Greater, Less};
use emi_atan::engine::short_angle;
use emi_elementary::engine::short::{Circular, HAS_TABLES, circular, exp, ln};
use emi_elementary::engine::short_pi;
use emi_fixed::Error;
use emi_fixed::engine::short::{Length, Short};

struct Shorts<const N: usize>(Length<N>);

impl<const N: usize> Shorts<N> {
    #[inline(never)]
    fn call(&self, function: Function, x: &Short<N>, y: &Short<N>) -> Short<N> {
        let (on, one) = (self.0, self.0.one());
        let of = |function, x: Short<N>, y: &Short<N>| self.call(function, &x, y);
        match function {
            Sqrt => on.sqrt(x),
            Hypot => of(Sqrt, on.add(&on.square(x), &on.square(y)), y),
            Exp => exp(on, x),
            Expm1 => on.sub(&of(Exp, *x, y), &one),
            Ln => ln(on, x),
            Log1p => of(Ln, on.add(x, &one), y),
            Asinh => of(Ln, on.add(x, &of(Hypot, one, x)), y),
            Atanh => of(Ln, on.div(&on.add(&one, x), &on.sub(&one, x)), y).shifted(-1),
            Atan2 => short_angle(on, x, y),
            _ => on.void(),
        }
    }
}

impl<const N: usize> Reals for Shorts<N> {
    type Value = Short<N>;

    #[inline(always)]
    fn step(&mut self, step: Step, x: &Short<N>, y: &Short<N>) -> Result<Short<N>, Error> {
        let on = self.0;
        Ok(match step {
            Step::Whole(1) => on.one(),
            Step::Whole(n) => on.scaled(n < 0, &n.into(), 0),
            Step::Pi => short_pi(on),
            Step::Neg => x.negated_if(true),
            Step::Add => on.add(x, y),
            Step::Sub => on.sub(x, y),
            Step::Mul => on.mul(x, y),
            Step::Div => on.div(x, y),
            Step::Shift(shift) => x.shifted(shift.into()),
            Step::Abs => x.negated_if(x.negative),
            Step::Side if x.is_void() => on.void(),
            Step::Side => on.one().negated_if(x.negative),
            Step::Call(function) => self.call(function, x, y),
        })
    }

    /// Both come from one exponential, or from the tangent of half the angle.
    fn both(&mut self, functions: [Function; 2], x: &Short<N>) -> Result<[Short<N>; 2], Error> {
        let (on, one) = (self.0, self.0.one());
        if functions[0] == Sinh {
            let growth = self.call(Exp, x, x);
            let decay = on.div(&one, &growth);
            return Ok(
                [on.sub(&growth, &decay), on.add(&growth, &decay)].map(|sum| sum.shifted(-1))
            );
        }
        let tangent = circular(on, Circular::Tan, &x.shifted(-1));
        let scale = on.div(&one.shifted(1), &on.add(&one, &on.square(&tangent)));
        Ok([on.mul(&tangent, &scale), on.sub(&scale, &one)])
    }

    fn is_zero(&self, _: &Short<N>) -> bool {
        false
    }

    fn sign(&mut self, x: &Short<N>) -> Option<Ordering> {
        (!x.is_void()).then_some(if x.negative { Less } else { Greater })
    }

    fn guess(&mut self, x: &Short<N>) -> f64 {
        super::tape::guess(x.negative, (self.0.top(&x.mantissa) >> 32) as u32, x.exponent)
    }

    fn halves(&self, _: &Short<N>) -> Option<i64> {
        None
    }
}

/// The parts of an elementary function, given those of its arguments. Either may be void.
pub fn on_short<const N: usize>(
    on: Length<N>,
    function: Function,
    at: [Short<N>; 4],
) -> Option<[Short<N>; 2]> {
    let formula = formula(function).filter(|_| HAS_TABLES)?;
    Tape::run(Shorts(on), at, |[x, y, c, d]| formula(Pair(x, y), Pair(c, d)).parts()).ok()
}
