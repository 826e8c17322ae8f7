//! An integrand and its interval, and how both become balls.

use crate::point::Point;
use crate::program::{FIRST_BITS, Fault, LAST_BITS, MOST_LOST_BITS, Op, Program};
use crate::program::{constant, constants, is_known, settle};
use crate::{Ball, Error, ErrorKind, Number, Options, Precision, Rounding};
use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::cmp::Ordering::Less;
use emi_fixed::engine::magnitude::one;
use emi_fixed::engine::{Int, Mag};

/// The most halvings of a subinterval.
pub const MAX_DEPTH: u64 = 4096;

/// The point `a + step·steps/2^depth`, where `step` is `(b - a)/2M`. With an odd number of steps it
/// also names the subinterval that reaches one of them to each side.
#[derive(Clone, Debug)]
pub struct Place {
    pub steps: Int,
    pub depth: u64,
}

impl Place {
    /// The first subintervals.
    pub fn start(subintervals: u64) -> impl Iterator<Item = Place> {
        (0..subintervals).map(|m| Place { steps: Int::from(2 * m + 1), depth: 0 })
    }

    /// The point `offset/2^finer` of the way from the midpoint to the upper end.
    pub fn beside(&self, offset: i32, finer: u64) -> Place {
        Place { steps: (&self.steps << finer) + &Int::from(offset), depth: self.depth + finer }
    }

    pub fn halves(&self) -> [Place; 2] {
        [-1, 1].map(|offset| self.beside(offset, 1))
    }

    /// The precision of a [`Frame`] that serves here.
    pub fn frame_bits(&self, bits: u64) -> u64 {
        bits + self.depth + 24
    }
}

/// All that does not depend on the point, at one precision.
#[derive(Clone)]
pub struct Frame {
    bits: u64,
    pub constants: Vec<Ball>,
    start: Ball,
    step: Ball,
}

impl Frame {
    pub fn point(&self, place: &Place, bits: u64) -> Ball {
        let exact = place.frame_bits(bits);
        let offset = self.step.mul(&Ball::exact(place.steps.clone(), -(place.depth as i64)), exact);
        self.start.add(&offset, exact).trimmed(bits)
    }

    /// Negative if the limits are reversed.
    pub fn half_width(&self, place: &Place) -> Ball {
        self.step.clone().shifted(-(place.depth as i64))
    }
}

pub struct Problem {
    pub integrand: Program,
    variable: String,
    pub limits: [Point; 2],
    /// `b - a`, if both are expressions.
    width: Option<Program>,
    /// `b - a` to a few bits, unless it cannot be told from zero.
    pub rough_width: Ball,
    /// The bits that cancel in `b - a`.
    width_loss: u64,
    pub subintervals: u64,
}

/// Follows a singularity that no precision has confirmed or ruled out.
pub const DOUBT: &str = ", or comes too close to one to tell";

/// Where the integrand is in the way.
pub enum Site {
    Unknown,
    /// At the lower limit for 0, and at the upper for 1.
    End(usize),
    Near(Ball),
}

/// A refusal, which a split or an expansion at its site may get past.
pub struct Stop {
    pub error: Error,
    pub site: Site,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop { error, site: Site::Unknown }
    }
}

#[doc(hidden)]
impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        stop.error
    }
}

impl Problem {
    pub fn new(
        integrand: Program,
        variable: &str,
        limits: [Point; 2],
        options: &Options,
    ) -> Result<Problem, Error> {
        let difference = limits[0].expr().zip(limits[1].expr()).map(|(a, b)| b - a);
        let width = difference.map(|width| Program::compile(&width, "a limit", options.context));
        let mut problem = Problem {
            integrand,
            variable: variable.into(),
            limits,
            width: width.transpose()?,
            rough_width: Ball::ZERO,
            width_loss: 0,
            subintervals: options.subintervals.unwrap_or(1),
        };
        let mut bits = FIRST_BITS;
        let mut rough_width = problem.width(bits)?;
        while !is_known(&rough_width) && !rough_width.is_exact() && bits < MOST_LOST_BITS {
            bits *= 2;
            rough_width = problem.width(bits)?;
        }
        (problem.rough_width, problem.width_loss) = (rough_width, bits - FIRST_BITS);
        Ok(problem)
    }

    fn width(&self, bits: u64) -> Result<Ball, Error> {
        match &self.width {
            Some(width) => constant(width, "a limit", bits),
            None => Ok(self.limits[1].ball(bits)?.sub(&self.limits[0].ball(bits)?, bits)),
        }
    }

    pub fn frame(&self, bits: u64) -> Result<Frame, Error> {
        let wide = bits + self.width_loss + 48;
        let width = self.width(wide)?;
        Ok(Frame {
            bits,
            constants: constants(&self.integrand, "a constant in the integrand", bits)?,
            start: self.limits[0].ball(bits)?,
            step: width.div(&(2 * self.subintervals).into(), bits)?,
        })
    }

    /// `frame`, or a finer one if it does not serve.
    pub fn frame_for<'a>(
        &self,
        frame: &'a Frame,
        place: &Place,
        bits: u64,
    ) -> Result<Cow<'a, Frame>, Error> {
        let bits = place.frame_bits(bits);
        if frame.bits >= bits { Ok(Cow::Borrowed(frame)) } else { self.frame(bits).map(Cow::Owned) }
    }

    /// The point that `point` gives for some precision, and the values of all steps there.
    /// `program` is the integrand, or its first steps.
    pub fn values(
        &self,
        program: &Program,
        point: impl Fn(u64) -> Result<Ball, Error>,
        slack: Mag,
    ) -> Result<(Ball, Vec<Ball>), Stop> {
        let attempt = |bits| {
            let point = point(bits).map_err(|error| Fault { step: 0, error })?;
            let values = program.values(&program.constants(bits)?, &point, bits)?;
            Ok((point, values))
        };
        match settle(FIRST_BITS, attempt) {
            Ok(found) => Ok(found),
            Err(fault) => Err(self.refusal(&fault, &point(LAST_BITS)?.widened(slack))),
        }
    }

    /// A ball around a limit on which `program` is smooth, and the values of all steps on it.
    pub fn at_end(&self, program: &Program, side: usize) -> Result<(Ball, Vec<Ball>), Stop> {
        let found =
            self.values(program, |bits| self.limits[side].ball(bits + self.width_loss), Mag::ZERO);
        found.map_err(|stop| match stop.site {
            Site::Near(_) => Stop { site: Site::End(side), ..stop },
            _ => stop,
        })
    }

    /// Fails if the integrand is singular at a limit.
    pub fn check_ends(&self) -> Result<(), Stop> {
        (0..2).try_for_each(|side| self.at_end(&self.integrand, side).map(drop))
    }

    /// Fails if a step that is constant on this stretch has no value.
    pub fn check_branch(&self) -> Result<(), Error> {
        let Err(fault) = settle(FIRST_BITS, |bits| self.integrand.constants(bits)) else {
            return Ok(());
        };
        Err(self.refusal(&fault, &self.limits[0].ball(4 * FIRST_BITS)?).error)
    }

    /// Whether a point is proved to lie strictly between the limits, which are in order.
    pub fn holds(&self, point: &Point) -> Result<bool, Error> {
        for bits in [2 * FIRST_BITS, 8 * FIRST_BITS, 2 * LAST_BITS] {
            let bits = bits + self.width_loss;
            let (a, x, b) =
                (self.limits[0].ball(bits)?, point.ball(bits)?, self.limits[1].ball(bits)?);
            match [a.compare(&x), x.compare(&b)] {
                [Some(Less), Some(Less)] => return Ok(true),
                [None, None | Some(Less)] | [Some(Less), None] => {}
                _ => break,
            }
        }
        Ok(false)
    }

    /// `t = …`, with enough digits to tell the place within the interval.
    pub fn describe(&self, point: &Ball) -> String {
        let scale = point.size_above().div_above(self.rough_width.size_above()).max(one());
        let digits = if self.rough_width.sign().is_some_and(|sign| sign.is_ne()) {
            6 + (scale.ceiling_log2() as u64 * 3 / 10).min(50)
        } else {
            6
        };
        let rounded = point.midpoint().round(Precision::Digits(digits), Rounding::Nearest);
        let text = match rounded {
            Ok(rounded) if point.sign().is_some() => Number::from(rounded).to_string(),
            _ => "0".into(),
        };
        format!("{} = {text}", self.variable)
    }

    pub fn refusal(&self, fault: &Fault, point: &Ball) -> Stop {
        match fault.error.kind() {
            ErrorKind::Limit => {}
            ErrorKind::Cancelled | ErrorKind::Memory => return fault.error.clone().into(),
            ErrorKind::Undecided => {
                // The point is only near the fault, which matters if that is at zero.
                let blur = self.rough_width.size_above().shifted(-200);
                return self.singularity(fault.step, &point.clone().widened(blur), DOUBT);
            }
            _ => return self.singularity(fault.step, point, ""),
        }
        let message =
            format!("the integrand is too large near {}: {}", self.describe(point), fault.error);
        Error::new(ErrorKind::Limit, message).into()
    }

    /// The refusal of an integrand whose `step` is singular near `point`.
    pub fn singularity(&self, step: usize, point: &Ball, doubt: &str) -> Stop {
        let step = &self.integrand.steps[step];
        let what = match step.op {
            Op::Div(..) => "a pole or a zero divisor",
            Op::Sign(_) | Op::Floor(_) => "a corner or a jump",
            _ => "a branch point or a domain error",
        };
        let place = self.describe(point);
        let message = format!("the integrand has {what} near {place}, from {}{doubt}", step.source);
        Stop { error: Error::new(ErrorKind::Domain, message), site: Site::Near(point.clone()) }
    }
}
