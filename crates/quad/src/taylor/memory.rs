//! The memory that the series of a program take.

use crate::program::{Op, Program};
use alloc::vec;
use emi_series::power::DIGIT;

/// An estimate of the most bytes that [`expand`](super::expand) holds at once, for series of `len`
/// coefficients.
///
/// It follows the registers step by step, counting coefficients. A polynomial has only as many as
/// its degree calls for, so `exp(t)` holds just one long series.
pub fn peak_bytes(program: &Program, len: u64, bits: u64) -> u64 {
    let length = |step: usize| program.steps[step].degree.saturating_add(1).min(len);
    let mut registers = vec![0; program.registers];
    let (mut held, mut peak) = (0, 0);
    for (i, step) in program.steps.iter().enumerate() {
        // What the step holds beside its result: scaled copies of its operands, and for the sine
        // and the inverse functions, further long series.
        let working = match step.op {
            Op::Mul(a, b) if a == b => length(a),
            Op::Div(a, b) => length(a) + 2 * length(b),
            Op::Exp(a) => 2 * length(a),
            Op::Sine(a, _) => 3 * length(a) + length(i),
            Op::Power(a, _) => 3 * length(a),
            Op::Inverse(_, a, b) => 2 * length(a) + length(b) + 2 * length(i),
            Op::Special(_, _, b) => length(b) + 3 * length(i),
            _ => 0,
        };
        peak = peak.max(held + working + length(i));
        held = held - registers[step.register] + length(i);
        registers[step.register] = length(i);
    }
    // A series that outgrows its first term doubles the room that its block reserved.
    let planes = 2 * (bits / DIGIT as u64 + 3);
    peak.saturating_mul(planes).saturating_mul(size_of::<f64>() as u64)
}
