//! An integrand and its interval, and how both become balls.

use crate::magnitude::one;
use crate::program::{Fault, Op, Program, without_value};
use crate::{Ball, Error, ErrorKind, Expr, Number, Precision, Rounding};
use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use emi_fixed::engine::{Context, Int, Mag};

/// The precision at which the integrand is first looked at.
pub const FIRST_BITS: u64 = 60;

/// What this many bits cannot tell from zero is taken to be zero.
pub const LAST_BITS: u64 = 64 * FIRST_BITS;

/// The most bits that may cancel in the integrand, or between the limits.
pub const MOST_LOST_BITS: u64 = 16 * LAST_BITS;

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
    limits: [Program; 2],
    width: Program,
    /// `b - a` to a few bits, unless it cannot be told from zero.
    pub rough_width: Ball,
    /// The bits that cancel in `b - a`.
    width_loss: u64,
    pub subintervals: u64,
}

/// Follows a singularity that no precision has confirmed or ruled out.
pub const DOUBT: &str = ", or comes too close to one to tell";

const LIMITS: [&str; 2] = ["the lower limit", "the upper limit"];

/// Runs `attempt` with more bits while it is undecided, until it has had `LAST_BITS / 2` more.
pub fn settle<T>(mut bits: u64, attempt: impl Fn(u64) -> Result<T, Fault>) -> Result<T, Fault> {
    let last = bits + LAST_BITS / 2;
    loop {
        match attempt(bits) {
            Err(fault) if fault.error.kind() == ErrorKind::Undecided && bits < last => bits *= 2,
            result => return result,
        }
    }
}

/// Whether a few leading bits are known.
pub fn is_known(value: &Ball) -> bool {
    value.error().shifted(12) < value.size_below()
}

fn constants(program: &Program, what: &str, bits: u64) -> Result<Vec<Ball>, Error> {
    settle(bits, |bits| program.constants(bits)).map_err(|fault| without_value(fault.error, what))
}

fn constant(program: &Program, what: &str, bits: u64) -> Result<Ball, Error> {
    let value = constants(program, what, bits)?.swap_remove(program.root);
    if value.size_above() == Mag::INFINITE {
        return Err(Error::new(ErrorKind::Limit, format!("{what} is too large")));
    }
    Ok(value)
}

impl Problem {
    pub fn new(
        integrand: &Expr,
        limits: [Expr; 2],
        subintervals: u64,
        context: Context,
    ) -> Result<Problem, Error> {
        let variable = integrand.check_integrand()?;
        let integrand = Program::compile(integrand, "the integrand", context)?;
        let limit = |i: usize| {
            limits[i].check_constant(LIMITS[i])?;
            let program = Program::compile(&limits[i], LIMITS[i], context)?;
            constant(&program, LIMITS[i], FIRST_BITS).map(|_| program)
        };
        let programs = [limit(0)?, limit(1)?];
        let [lower, upper] = limits;
        let width = Program::compile(&(upper - lower), "a limit", context)?;
        let mut bits = FIRST_BITS;
        let mut rough_width = constant(&width, "a limit", bits)?;
        while !is_known(&rough_width) && !rough_width.is_exact() && bits < MOST_LOST_BITS {
            bits *= 2;
            rough_width = constant(&width, "a limit", bits)?;
        }
        let width_loss = bits - FIRST_BITS;
        Ok(Problem {
            integrand,
            variable,
            limits: programs,
            width,
            rough_width,
            width_loss,
            subintervals,
        })
    }

    pub fn frame(&self, bits: u64) -> Result<Frame, Error> {
        let wide = bits + self.width_loss + 48;
        let width = constant(&self.width, "a limit", wide)?;
        Ok(Frame {
            bits,
            constants: constants(&self.integrand, "a constant in the integrand", bits)?,
            start: constant(&self.limits[0], LIMITS[0], bits)?,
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

    /// The values of all steps at the point that `point` gives for a precision.
    pub fn values(
        &self,
        point: impl Fn(u64) -> Result<Ball, Error>,
        slack: Mag,
    ) -> Result<Vec<Ball>, Error> {
        let attempt = |bits| {
            let point = point(bits).map_err(|error| Fault { step: 0, error })?;
            self.integrand.values(&self.integrand.constants(bits)?, &point, bits)
        };
        match settle(FIRST_BITS, attempt) {
            Ok(values) => Ok(values),
            Err(fault) => Err(self.refusal(&fault, &point(LAST_BITS)?.widened(slack))),
        }
    }

    /// Fails if the integrand is singular at a limit.
    pub fn check_ends(&self) -> Result<(), Error> {
        (0..2).try_for_each(|i| {
            self.values(|bits| constant(&self.limits[i], LIMITS[i], bits), Mag::ZERO).map(drop)
        })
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

    pub fn refusal(&self, fault: &Fault, point: &Ball) -> Error {
        match fault.error.kind() {
            ErrorKind::Limit => {}
            ErrorKind::Undecided => {
                // The point is only near the fault, which matters if that is at zero.
                let blur = self.rough_width.size_above().shifted(-200);
                return self.singularity(fault.step, &point.clone().widened(blur), DOUBT);
            }
            _ => return self.singularity(fault.step, point, ""),
        }
        let message =
            format!("the integrand is too large near {}: {}", self.describe(point), fault.error);
        Error::new(ErrorKind::Limit, message)
    }

    /// The refusal of an integrand whose `step` is singular near `point`.
    pub fn singularity(&self, step: usize, point: &Ball, doubt: &str) -> Error {
        let step = &self.integrand.steps[step];
        let what = match step.op {
            Op::Div(..) => "a pole or a zero divisor",
            _ => "a branch point or a domain error",
        };
        let place = self.describe(point);
        let message = format!("the integrand has {what} near {place}, from {}{doubt}", step.source);
        Error::new(ErrorKind::Domain, message)
    }
}
