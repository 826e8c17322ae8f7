//! Finds singularities quickly, by a change of sign or by a guess.

use super::guess::guess_fault;
use crate::Ball;
use crate::problem::{Place, Problem, Stop};
use alloc::vec::Vec;

/// The halvings that locate a singularity once it is known to be there.
const HALVINGS: u64 = 48;

/// Fails if some divisor has opposite signs at the two ends of a subinterval. It then vanishes in
/// between, unless it is singular there itself.
pub fn check_signs(problem: &Problem, place: &Place) -> Result<(), Stop> {
    let point = |place: &Place, bits| {
        problem.frame(place.frame_bits(bits)).map(|frame| frame.point(place, bits))
    };
    let slack = |place: &Place| problem.rough_width.size_above().shifted(-(place.depth as i64));
    let values = |place: &Place| {
        problem
            .values(
                &problem.integrand,
                |bits| point(place, bits + place.depth),
                slack(place).shifted(-64),
            )
            .map(|(_, values)| values)
    };
    let (lower, upper) = (values(&place.beside(-1, 0))?, values(&place.beside(1, 0))?);
    let differ = |a: &Ball, b: &Ball| a.sign().zip(b.sign()).is_some_and(|(a, b)| a != b);
    let dependents: Vec<_> = problem.integrand.dependents();
    let found = (0..lower.len())
        .find_map(|i| Some((i, dependents[i].filter(|_| differ(&lower[i], &upper[i]))?)));
    let Some((divisor, step)) = found else { return Ok(()) };
    let mut place = place.clone();
    for _ in 0..HALVINGS {
        let is_passed = differ(&lower[divisor], &values(&place)?[divisor]);
        place = place.beside(if is_passed { -1 } else { 1 }, 1);
    }
    Err(problem.singularity(step, &point(&place, 256 + place.depth)?.widened(slack(&place)), ""))
}

/// Fails if the integrand is singular at a point that is guessed near a subinterval. That finds
/// the zeros at which a divisor keeps its sign.
pub fn check_guesses(problem: &Problem, place: &Place) -> Result<(), Stop> {
    let bits = place.depth + 128;
    let frame = problem.frame(place.frame_bits(bits))?;
    let near = frame.point(place, bits).widened(frame.half_width(place).size_above().shifted(3));
    guess_fault(problem, &near)?.map_or(Ok(()), |(_, stop)| Err(stop))
}
