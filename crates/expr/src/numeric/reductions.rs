//! Huge exact angles, which are reduced once however often the precision rises.
//!
//! Reducing `1e9999999` takes π to ten million digits, beside which the precision of the result hardly
//! counts. So the rest is found to many more bits than are asked for, and kept.

use crate::function::Function;
use alloc::vec::Vec;
use emi_elementary::engine::short::Circular;
use emi_elementary::engine::{check_angle, reduce};
use emi_fixed::engine::Context;
use emi_fixed::{Ball, Error, Number};

/// An angle is huge if it has this many bits before its point.
const HUGE_BITS: i64 = 1 << 16;

/// The most spare bits: more than the rounding ever adds.
const MOST_SPARE_BITS: u64 = 1 << 17;

/// No more rests are kept, and none for a higher precision. So they take at most 3 MiB.
const MOST_KEPT: usize = 64;
const MOST_BITS: u64 = 1 << 18;

/// `angle = quarters·π/2 + rest`, apart from whole turns.
#[derive(Clone, Debug)]
struct Reduced {
    angle: Number,
    quarters: u64,
    rest: Ball,
    /// About the significant bits of the rest.
    bits: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Reductions(Vec<Reduced>);

impl Reductions {
    /// The function's value, if it is the sine, the cosine or the tangent of a huge angle.
    pub fn value(
        &mut self,
        function: Function,
        angle: &Number,
        bits: u64,
        context: Context,
    ) -> Result<Option<Ball>, Error> {
        let circular = match function {
            _ if angle.is_zero() || angle.rough_top() < HUGE_BITS || bits > MOST_BITS => {
                return Ok(None);
            }
            Function::Sin => Circular::Sin,
            Function::Cos => Circular::Cos,
            Function::Tan => Circular::Tan,
            _ => return Ok(None),
        };
        let is_same = |kept: &Reduced| {
            kept.angle.parts() == angle.parts()
                && kept.angle.is_sign_negative() == angle.is_sign_negative()
        };
        let context = context.fastest();
        let reduced = match self.0.iter().position(is_same).map(|at| self.0.swap_remove(at)) {
            Some(kept) if kept.bits >= bits => {
                context.note_reduction(|| "reduction by a multiple of pi/2, as before".into());
                kept
            }
            _ => Reduced::new(angle, bits, context)?,
        };
        let value =
            circular.past(reduced.quarters, &reduced.rest.truncated(bits + 8), bits, context);
        if self.0.len() < MOST_KEPT {
            self.0.push(reduced);
        }
        value.map(Some)
    }
}

impl Reduced {
    fn new(angle: &Number, bits: u64, context: Context) -> Result<Reduced, Error> {
        check_angle(angle)?;
        let top = angle.rough_top() as u64;
        let bits = bits + (top / 16).min(MOST_SPARE_BITS);
        let working = top + bits + 32;
        context.reserve_copies(10, working)?;
        let (quarters, rest) = reduce(&angle.to_ball(working), bits + 4, context)?;
        Ok(Reduced { angle: angle.clone(), quarters, rest, bits })
    }
}
