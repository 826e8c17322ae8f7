//! Tightens the tolerance until the enclosure gives the digits, or shows that there are none.

use crate::integral::{Effort, Outcome};
use crate::plan::{Goal, Mass, Planner};
use crate::problem::{MOST_LOST_BITS, Problem};
use crate::sum::{Pass, ROUNDING_SLACK};
use crate::{Ball, Error, ErrorKind, Integral, IntoExpr, Number, Options, Precision, Rounding};
use alloc::{format, vec::Vec};
use core::f64::consts::LOG10_2;
use emi_fixed::engine::{Int, Mag};

/// The enclosure is this many bits narrower than the last place, so the digits are nearly always
/// the correctly rounded ones.
const SPARE_BITS: u64 = 8;

/// Bits allowed at first for an integral that is smaller than its integrand.
const CANCELLATION_BITS: u64 = 8;

/// The integral from `a` to `b`, within one unit of its last place.
///
/// The limits may be reversed or equal. The result is the same for any number of threads.
///
/// ```
/// use emi_quad::{ErrorKind, Precision::Digits, integrate};
///
/// let ripples = integrate("sin(1000*t)/(1+t^2)", 0, "pi", Digits(10))?;
/// assert_eq!(ripples.to_string(), "0.0009080023762");
///
/// let pole = integrate("tan(t)", 0, 2, Digits(10)).unwrap_err();
/// assert_eq!(pole.kind(), ErrorKind::Domain);
/// assert!(pole.to_string().contains("near t = 1.5708"));
/// # Ok::<(), emi_quad::Error>(())
/// ```
///
/// # Errors
/// - [`ErrorKind::Syntax`] for malformed text or an unknown name.
/// - [`ErrorKind::Domain`] for an infinite limit, and for a pole, a branch point or a domain error
///   on the interval, its ends included. A removable singularity counts too.
/// - [`ErrorKind::Limit`], [`ErrorKind::Memory`] or [`ErrorKind::Cancelled`], as the options say.
pub fn integrate<'a>(
    integrand: impl IntoExpr,
    a: impl IntoExpr,
    b: impl IntoExpr,
    options: impl Into<Options<'a>>,
) -> Result<Integral, Error> {
    let options = options.into();
    options.check()?;
    let integrand = integrand.into_expr()?;
    let problem = Problem::new(
        &integrand,
        [a.into_expr()?, b.into_expr()?],
        options.subintervals,
        options.context,
    )?;
    solve(&problem, &options)
}

fn solve(problem: &Problem, options: &Options) -> Result<Integral, Error> {
    let precision = options.precision;
    let bits = precision.bits();
    let mut planner = Planner::new(problem, options)?;
    planner.check_work(planner.cost.sum(1, bits))?;
    let first = planner.start()?;
    // A raw sum keeps its own subintervals, but a singular integrand is refused all the same.
    let raw = options.terms.map(|terms| (terms, first.clone()));
    let mut pieces = planner.make_regular(first)?;

    let width = &problem.rough_width;
    if width.sign().is_none_or(|sign| sign.is_eq()) {
        if width.size_above() > Mag::power_of_two(-2 * bits as i64) {
            let message = format!("the limits cannot be told apart at {MOST_LOST_BITS} bits");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let most = pieces.iter().fold(Mag::ZERO, |most, piece| most.max(piece.ladder.most));
        let enclosure = printable(Ball::around_zero(most * width.size_above()))?;
        let outcome = near_zero(&enclosure, Mag::ZERO, precision)?;
        return Ok(Integral { outcome, enclosure, effort: Effort::default(), attempts: 0 });
    }

    // A pass misses its goal by at most the slack and one bit for the remainders.
    let margin = ROUNDING_SLACK + 2;
    let below = |size: Mag, bits: u64| size.shifted(-(bits as i64));
    let wanted = bits + SPARE_BITS;
    let mut goal = match precision.is_relative() {
        true => Goal::Relative(wanted + margin + CANCELLATION_BITS),
        false => Goal::Absolute(below(Mag::power_of_two(0), wanted + margin)),
    };
    for attempts in 1..=8 {
        let (jobs, tolerance, mass) = match &raw {
            Some((terms, first)) => {
                let (mass, degree) = (Mass::ZERO.of(first), problem.integrand.degree());
                let tolerance = goal.share(mass, first.len());
                let jobs =
                    first.iter().map(|piece| piece.raw(degree, *terms, tolerance, &planner.cost));
                (jobs.collect::<Vec<_>>(), tolerance, mass)
            }
            None => {
                let (jobs, tolerance) = planner.refine(&mut pieces, goal)?;
                (jobs, tolerance, Mass::ZERO.of(&pieces))
            }
        };
        let size = mass.size();
        if precision.is_relative() && !size.is_zero() && size.ceiling_log2().abs() > 1 << 44 {
            break;
        }
        let (enclosure, effort) =
            Pass { problem, planner: &planner, options, jobs: &jobs, tolerance }.run()?;
        let enclosure = printable(enclosure)?;
        let (least, radius) = (enclosure.size_below(), enclosure.error());
        let outcome = if !precision.is_relative() || radius < below(least, wanted) {
            Outcome::Value(enclosure.midpoint().round(precision, Rounding::Nearest)?)
        } else if !least.is_zero() {
            goal = Goal::Absolute(below(least, wanted + margin));
            continue;
        } else if radius > below(size, 2 * bits + 4) {
            goal = Goal::Relative(2 * bits + 4 + margin);
            continue;
        } else {
            near_zero(&enclosure, size, precision)?
        };
        return Ok(Integral { outcome, enclosure, effort, attempts });
    }
    Err(Error::new(
        ErrorKind::Limit,
        "the size of the integrand must be from 2^-(2^44) to 2^(2^44)",
    ))
}

/// The enclosure with a radius that can be rounded to decimal digits. A radius alone may leave the
/// range of exponents in which arithmetic keeps any digits.
fn printable(enclosure: Ball) -> Result<Ball, Error> {
    /// Past the size of any integrand, and within that of a rounded result.
    const MOST_EXPONENT: i64 = 3 << 43;
    let (radius, least) = (enclosure.error(), Mag::power_of_two(-MOST_EXPONENT));
    if radius.ceiling_log2() > MOST_EXPONENT {
        return Err(Error::new(ErrorKind::Limit, "the integrand is too large to be bounded"));
    }
    Ok(if radius.is_zero() || radius > least { enclosure } else { enclosure.widened(least) })
}

/// The outcome for an enclosure that holds zero. The bound is a power of ten: the one near `size`,
/// lowered by twice the digits. Were the enclosure wider than that, its own bound would stand.
fn near_zero(enclosure: &Ball, size: Mag, precision: Precision) -> Result<Outcome, Error> {
    let reach = enclosure.size_above();
    if reach.is_zero() && size.is_zero() {
        return Ok(Outcome::Value(Number::from(0).round(precision, Rounding::Nearest)?));
    }
    let mut bound = Ball::around_zero(reach).radius();
    if !size.is_zero() {
        let digits = match precision {
            Precision::Digits(digits) => digits as f64,
            _ => precision.bits() as f64 * LOG10_2,
        };
        let exponent = libm::floor((size.log2() + 1.0) * LOG10_2 - 2.0 * digits) as i64;
        let power = Number::new(Int::one(), Int::one(), exponent, exponent);
        bound = if power > bound { power } else { bound };
    }
    Ok(Outcome::NearZero(bound.round(Precision::Digits(1), Rounding::Ceil)?))
}
