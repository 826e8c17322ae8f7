//! The bit-burst method (Brent and Zimmermann, *Modern Computer Arithmetic*, 4.9).
//!
//! A point whose slope has `z` leading zeros is turned back by `atan(p/2^(2z))`, which
//! doubles the zeros. So `p` is long only when its series is short, and binary splitting sums
//! each piece in about the same time. The pieces are independent, and run in parallel.

use super::point::Point;
use crate::enclose::Context;
use crate::series::{Ratio, Summation};
use crate::{Ball, Error};
use alloc::vec::Vec;
use emi_fixed::internal::{Int, join};

/// The places of the first piece.
const FIRST_PLACES: u64 = 8;

/// The zeros from which rectangular splitting is faster than another piece.
fn enough_zeros(places: u64) -> u64 {
    (places / 1400).max(FIRST_PLACES)
}

pub fn arctangent(mut point: Point, context: &mut Context) -> Result<Ball, Error> {
    let places = 64 * point.limbs() as u64;
    // With a third of the places zero, the slope is its own arctangent.
    let goal = if context.summation.is_some() { places / 3 + 2 } else { enough_zeros(places) };
    let mut pieces = Vec::new();
    let mut add_piece = |p: Int, places: u64| {
        let twos = p.trailing_zeros().min(places);
        let sign = Int::one().negated_if(p.is_negative());
        pieces.push((sign, Ratio { p: (&p >> twos).abs(), q: &Int::one() << (places - twos) }));
    };
    // No series gains much near a slope of 1, so the first piece is a single power of two.
    if point.zeros() < 2 {
        let quarters = point.slope(2);
        let halvings = if quarters.bits() > 1 { 1 } else { 2 };
        if !quarters.is_zero() {
            point.turn_back(&Int::one(), halvings);
            add_piece(Int::one(), halvings);
        }
    }
    while point.zeros() < goal as i64 {
        context.progress.check()?;
        let piece_places = (2 * point.zeros().max(0) as u64)
            .min(goal + 1)
            .max(FIRST_PLACES)
            .max(point.zeros().max(0) as u64 + 4);
        let p = point.slope(piece_places);
        point.turn_back(&p, piece_places);
        add_piece(p, piece_places);
    }

    let Context { summation, progress, trace } = context;
    trace.note(|| alloc::format!("bit-burst reduction into {} pieces", pieces.len()));
    let rest_share = if summation.is_some() { 0.02 } else { 3.0 / (pieces.len() + 3) as f64 };
    let mut rest_trace = trace.branch();
    let (sum, rest) = join(
        places > 20_000,
        || {
            summation.unwrap_or(Summation::MACLAURIN).combination(
                &pieces,
                places - 8,
                progress.part(1.0 - rest_share),
                trace,
            )
        },
        || {
            point.into_angle(&mut Context {
                summation: None,
                progress: progress.part(rest_share),
                trace: &mut rest_trace,
            })
        },
    );
    trace.append(rest_trace);
    Ok(sum?.add(&rest?, places))
}
