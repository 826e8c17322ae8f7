//! The bit-burst method (Brent and Zimmermann, *Modern Computer Arithmetic*, 4.9).
//!
//! A point whose slope has `z` leading zeros is turned back by `atan(p/2^(2z))`, which
//! doubles the zeros. So `p` is long only when its series is short, and binary splitting sums
//! each piece in about the same time. The pieces are independent, and run in parallel. The
//! first few would be the dearest, so [`multiples`] take their place.

use super::multiples;
use super::point::Point;
use crate::{Ball, Error};
use alloc::{format, vec::Vec};
use emi_fixed::engine::Context;
use emi_fixed::engine::Int;
use emi_series::{Ratio, Summation};

/// The zeros from which rectangular splitting is faster than another piece.
fn enough_zeros(places: u64) -> u64 {
    (places / 600).max(8)
}

pub fn arctangent(mut point: Point, context: Context) -> Result<Ball, Error> {
    let summation = Summation::named(context);
    let (limbs, places) = (point.limbs(), 64 * point.limbs() as u64);
    let is_kept = cfg!(feature = "std") && summation.is_none();
    let multiples = multiples::turn_back(&mut point, if is_kept { kept::levels(limbs) } else { 1 });

    let piece = |coefficient: i64, p: &Int, places: u64| {
        let twos = p.trailing_zeros().min(places);
        (coefficient.into(), Ratio { p: (p >> twos).abs(), q: &Int::one() << (places - twos) })
    };
    let (kept, summed) = multiples.split_at(if is_kept { multiples.len() } else { 0 });
    let mut pieces: Vec<_> = summed.iter().map(|m| piece(m.count, &Int::one(), m.places)).collect();
    // With a third of the places zero, the slope is its own arctangent.
    let goal = if summation.is_some() { places / 3 + 2 } else { enough_zeros(places) };
    while point.zeros() < goal as i64 {
        context.check()?;
        let piece_places = 2 * point.zeros().max(2) as u64 + 2;
        let p = point.slope(piece_places);
        point.turn_back(&p, piece_places);
        pieces.push(piece(if p.is_negative() { -1 } else { 1 }, &p, piece_places));
    }

    let counts = (multiples.len(), pieces.len() - summed.len());
    context.note_reduction(|| {
        format!("reduction by {} multiples and {} bit-burst pieces", counts.0, counts.1)
    });
    // The rest costs about as much as two pieces, and so do the angles that may be new.
    let weights = if summation.is_some() { [0.0, 0.1] } else { [1.0, 2.0] };
    let share = |weight: f64| weight / (weights[0] + weights[1] + pieces.len() as f64);
    let series = summation.unwrap_or(Summation::MACLAURIN);
    let fork = places > 20_000;
    let (sum, (known, rest)) = context.join(
        fork,
        |context| series.combination(&pieces, places - 8, context.part(share(pieces.len() as f64))),
        |context| {
            context.join(
                fork,
                |context| kept::sum(kept, limbs, context.part(share(weights[0]))),
                |context| point.into_angle(context.part(share(weights[1]))),
            )
        },
    );
    Ok(known?.add(&sum?, places).add(&rest?, places))
}

#[cfg(feature = "std")]
use super::kept;

/// Without `std` nothing is kept.
#[cfg(not(feature = "std"))]
mod kept {
    use super::{Ball, Context, Error, multiples::Multiple};

    pub fn levels(_: usize) -> u64 {
        1
    }

    pub fn sum(_: &[Multiple], _: usize, context: Context) -> Result<Ball, Error> {
        context.finish().map(|()| Ball::ZERO)
    }
}
