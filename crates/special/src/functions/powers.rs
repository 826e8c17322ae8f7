//! `2^x`, `10^x` and the `n`th root, each as a power.

use crate::domain::{broken, parity, reciprocal};
use emi_elementary::engine::Facts;
use emi_elementary::engine::Signs;
use emi_elementary::engine::functions::{POW, Pow};
use emi_fixed::engine::{Anchor, Arguments, Context, Definition, Mag, Request};
use emi_fixed::{Ball, Error, Number, Rounded};

macro_rules! exponential {
    ($name:ident, $facts:ident, $base:literal) => {
        #[doc = concat!("`", $base, "^x`.")]
        pub struct $name;

        #[doc = concat!("The facts about [`", stringify!($name), "`].")]
        pub static $facts: Facts = Facts {
            signs: Signs::Positive,
            is_total: true,
            grows: true,
            formula: Some(|_, x| POW.of_pair(x.number($base), x)),
            identity: Some(|_, x, _| Some(POW.of_pair(x.number($base), x))),
            ..Facts::NONE
        };

        impl Definition for $name {
            fn exact(&self, x: Arguments, bits: u64) -> Result<Option<Number>, Error> {
                Pow.exact(Arguments { numbers: &[&$base.into(), x.numbers[0]], ..x }, bits)
            }

            fn hugs(&self, x: Arguments) -> Option<Anchor> {
                Pow.hugs(Arguments { numbers: &[&$base.into(), x.numbers[0]], ..x })
            }

            fn enclose(&self, x: Arguments, bits: u64, context: Context) -> Result<Ball, Error> {
                Pow.enclose(
                    Arguments { numbers: &[&$base.into(), x.numbers[0]], ..x },
                    bits,
                    context,
                )
            }

            fn on_balls(&self, x: &[&Ball], bits: u64, context: Context) -> Result<Ball, Error> {
                Pow.on_balls(&[&$base.into(), x[0]], bits, context)
            }

            fn quickly(&self, x: &Arguments, request: &Request) -> Result<Rounded, Error> {
                Pow.quickly(&Arguments { numbers: &[&$base.into(), x.numbers[0]], ..*x }, request)
            }
        }
    };
}

exponential!(Exp2, EXP2, 2);
exponential!(Exp10, EXP10, 10);

/// The root of the first argument, whose degree is the second.
pub struct Rootn;

/// The facts about [`Rootn`].
pub static ROOTN: Facts = Facts {
    formula: Some(|x, n| match n.known().and_then(|n| parity(&n)) {
        Some(true) => x[0].sign() * POW.of_pair(x[0] * x[0].sign(), 1 / n),
        Some(false) => POW.of_pair(x[0], 1 / n),
        // A degree that is not known to be whole gives no value.
        None => 1 / n.number(0),
    }),
    ..Facts::NONE
};

const DEGREE: &str = "the degree of a root must be a whole number other than 0";
const EVEN: &str = "a negative number has no root of even degree";

/// Runs `work` on `|x|` and `1/n`, and on whether the root is negative.
fn as_power<R>(
    arguments: &Arguments,
    work: impl FnOnce(Arguments, bool) -> Result<R, Error>,
) -> Result<R, Error> {
    let [x, n] = arguments.unpack();
    let is_odd = parity(n).filter(|_| !n.is_zero()).ok_or_else(|| broken(DEGREE, true))?;
    if x.is_sign_negative() && !x.is_zero() && !is_odd {
        return Err(broken(EVEN, true));
    }
    work(
        Arguments { numbers: &[&x.abs(), &reciprocal(n)], ..*arguments },
        is_odd && x.is_sign_negative(),
    )
}

impl Definition for Rootn {
    fn exact(&self, arguments: Arguments, bits: u64) -> Result<Option<Number>, Error> {
        if arguments.numbers.iter().any(|x| x.is_nan()) {
            return Ok(Some(f64::NAN.into()));
        }
        as_power(&arguments, |power, negative| {
            Ok(Pow.exact(power, bits)?.map(|size| size.with_sign(negative)))
        })
    }

    fn hugs(&self, arguments: Arguments) -> Option<Anchor> {
        as_power(&arguments, |power, negative| {
            Ok(Pow.hugs(power).map(|anchor| anchor.negated_if(negative)))
        })
        .ok()?
    }

    fn enclose(&self, arguments: Arguments, bits: u64, context: Context) -> Result<Ball, Error> {
        as_power(&arguments, |power, negative| {
            Ok(Pow.enclose(power, bits, context)?.negated_if(negative))
        })
    }

    fn on_balls(&self, balls: &[&Ball], bits: u64, context: Context) -> Result<Ball, Error> {
        let (x, n) = (balls[0], balls[1]);
        if !n.is_exact() {
            let rest = emi_series::Operand::Ball(n.clone()).split().1.to_ball(0);
            return Err(broken(
                DEGREE,
                rest.sign().is_some() && rest.size_above() < emi_fixed::engine::magnitude::one(),
            ));
        }
        let at = |x: &Ball| {
            let arguments =
                Arguments { numbers: &[&x.midpoint(), &n.midpoint()], unit: Default::default() };
            match self.exact(arguments, 512)? {
                Some(exact) => context.finish().and_then(|()| Ball::enclosing(exact, bits)),
                None => self.enclose(arguments, bits + 2, context),
            }
        };
        if x.is_exact() {
            return at(x);
        }
        // The root is monotonic on each side of 0, and across it for an odd positive degree.
        let is_odd = parity(&n.midpoint()).ok_or_else(|| broken(DEGREE, true))?;
        match x.sign() {
            None if !is_odd || n.leans_negative() => Err(broken(EVEN, false)),
            None => {
                // A size with an extreme exponent has no exact ball, and `at` reads only a midpoint.
                let size = Ball::from(x.size_above().max(Mag::power_of_two(-1 << 55)));
                Ok(Ball::around_zero(if size.is_exact() {
                    at(&size)?.size_above()
                } else {
                    Mag::INFINITE
                }))
            }
            Some(sign) => {
                let is_negative = sign.is_lt();
                if is_negative && !is_odd {
                    return Err(broken(EVEN, true));
                }
                let exponent = Ball::from(1).div(n, bits + 64).map_err(|_| broken(DEGREE, true))?;
                Ok(Pow.on_balls(&[&x.abs(), &exponent], bits, context)?.negated_if(is_negative))
            }
        }
    }
}
