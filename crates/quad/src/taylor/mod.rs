//! Taylor arithmetic: the series of `f(c + h·s)` in `s`, from those of its parts.

mod memory;
#[cfg(test)]
mod tests;

use crate::program::{Inverse, Op, Program};
use crate::{Ball, Error};
use alloc::vec;
use emi_fixed::engine::Mag;
use emi_series::power::{PowerAlgebra, PowerSeries};

pub use memory::peak_bytes;

/// Which coefficients a caller reads.
pub enum Wanted<'a> {
    /// The even ones of the result.
    Even,
    /// All those of every step, which are passed to this.
    Every(&'a mut dyn FnMut(usize, &PowerSeries)),
}

/// The series of a program's result, given every step's value at `c`, and `h`.
pub fn expand(
    program: &Program,
    values: &[Ball],
    half_width: &Ball,
    algebra: &mut PowerAlgebra,
    mut wanted: Wanted,
) -> Result<PowerSeries, Error> {
    let mut registers = vec![PowerSeries::around_zero(Mag::ZERO); program.registers];
    let mut cosine = None;
    for (i, step) in program.steps.iter().enumerate() {
        let series = |operand: usize| &registers[program.steps[operand].register];
        let (value, odd) = (&values[i], step.needs_odd || matches!(wanted, Wanted::Every(_)));
        let result = match step.op {
            Op::Variable => algebra.polynomial(&[value, half_width]),
            Op::Number(_) | Op::Constant(_) => algebra.polynomial(&[value]),
            _ if step.degree == 0 => algebra.polynomial(&[value]),
            Op::Neg(a) => series(a).clone().negated_if(true),
            Op::Add(a, b) => algebra.add(series(a), series(b), 1),
            Op::Sub(a, b) => algebra.add(series(a), series(b), -1),
            Op::Mul(a, b) => algebra.mul(series(a), series(b), odd)?,
            Op::Div(a, b) => algebra.div(series(a), series(b), &values[b])?,
            Op::Exp(a) => algebra.exp(series(a), &values[a], value)?,
            Op::Sine(a, curve) => {
                let [sine, partner] =
                    algebra.sine_and_cosine(series(a), curve, [value, &values[i + 1]])?;
                cosine = Some(partner);
                sine
            }
            Op::Cosine(_) => cosine.take().expect("the step before was its sine"),
            Op::Power(a, b) => algebra.power(series(a), &values[b], &values[a], value)?,
            Op::Inverse(function, a, b) => {
                let inner = algebra.derivative(series(a));
                let outer = match function {
                    Inverse::Ln | Inverse::Atan => algebra.div(&inner, series(b), &values[b])?,
                    Inverse::Asin | Inverse::Acos => algebra.mul(&inner, series(b), true)?,
                };
                algebra.primitive(value, &outer.negated_if(function == Inverse::Acos))
            }
            Op::Sign(_) | Op::Floor(_) => PowerSeries::around_zero(Mag::INFINITE),
            Op::Aligned(a, b) => series(a).clone().negated_if(values[b].mantissa().is_negative()),
        };
        if let Wanted::Every(receive) = &mut wanted {
            receive(i, &result);
        }
        registers[step.register] = result;
    }
    Ok(registers.swap_remove(program.steps[program.root].register))
}
