//! Each function that takes complex arguments, as a method.

use super::arithmetic::conjugate;
use super::limits::limit;
use super::nearest::{GUARD_BITS, from_complex_ball, from_expr, to_complex_ball, to_expr};
use super::number::{Complex, copied};
use super::quick::{Work, quickly};
use crate::arithmetic::{Head, Parts};
use crate::functions::apply as apply_real;
use crate::operand::Storage;
use crate::{Float, Operand};
use emi_expr::complex::on_complex;
use emi_expr::{Expr, Function};
use emi_fixed::engine::{ComplexBall, Context};
use emi_fixed::{Ball, Error};

/// The function at exact points, and whether each part is exactly zero. It fails at a pole.
fn nearest(
    function: Function,
    at: &[&ComplexBall],
    bits: u64,
) -> Result<(Complex, [bool; 2]), Error> {
    for working in [bits + GUARD_BITS, bits + bits / 4 + 128] {
        let Ok(ball) = on_complex(function, at, working, Context::NONE) else { break };
        if let Some(value) = from_complex_ball(&ball, bits) {
            return Ok((value, [&ball.re, &ball.im].map(|part| part.size_above().is_zero())));
        }
    }
    from_expr(&Expr::call(function, at.iter().map(|z| to_expr(z)).collect()), bits)
}

/// The function of finite arguments, of which `w` is the second if there is one.
///
/// The formulas know no signed zeros. So the side of a cut is chosen by symmetry, and a part that is exactly
/// zero takes the sign that it has when each zero in `z` is moved a little to its own side.
fn of_finite(
    function: Function,
    z: [Parts; 2],
    w: Option<[Parts; 2]>,
    bits: u64,
) -> Result<Complex, Error> {
    /// Far below the square of any number's reciprocal.
    const NUDGE: i64 = -1 << 36;
    let is_minus_zero = |part: Parts| part.head == Head::zero(true);
    if let Some(value) = quickly(Work::Call(function), z, w.unwrap_or(z), bits) {
        return Ok(value);
    } else if is_minus_zero(z[0]) && (function.facts().parity < 0 || function == Function::Acot) {
        return of_finite(function, z.map(|part| part.negated_if(true)), w, bits)
            .map(|value| -value);
    } else if is_minus_zero(z[1]) {
        return of_finite(function, conjugate(z), w.map(conjugate), bits).map(|value| value.conj());
    }
    let second = w.map(to_complex_ball);
    let run = |first: &ComplexBall, bits| match &second {
        Some(second) => nearest(function, &[first, second], bits),
        None => nearest(function, &[first], bits),
    };
    let mut first = to_complex_ball(z);
    let (mut value, are_zero) = run(&first, bits)?;
    if are_zero.contains(&true) && z.iter().any(|part| part.head.is_zero()) {
        for (ball, part) in [&mut first.re, &mut first.im].into_iter().zip(z) {
            if part.head.is_zero() {
                *ball = Ball::from(1).shifted(NUDGE).negated_if(part.head.is_negative());
            }
        }
        if let Ok((Complex { re, im }, _)) = run(&first, 1) {
            value.re = if are_zero[0] { value.re.copysign(re) } else { value.re };
            value.im = if are_zero[1] { value.im.copysign(im) } else { value.im };
        }
    }
    Ok(value)
}

fn widened(z: &Complex, bits: u64) -> Complex {
    Complex { re: copied(z.re.view(), bits), im: copied(z.im.view(), bits) }
}

fn unary(function: Function, z: &Complex) -> Complex {
    let bits = z.bits();
    let finite = z.is_finite().then(|| of_finite(function, z.view(), None, bits).ok());
    finite.flatten().unwrap_or_else(|| {
        let z = widened(z, bits);
        limit(function, &z).unwrap_or_else(|| {
            // Where annex G says nothing, the real axis keeps its values.
            let nan = || copied(Parts::special(Head::NAN), bits);
            let real = Float::build(bits, |target| {
                apply_real(target, function.definition(), [z.re.view()])
            });
            if z.im.is_zero() {
                Complex { re: real, im: z.im }
            } else {
                Complex { re: nan(), im: nan() }
            }
        })
    })
}

fn power(z: &Complex, w: [Parts; 2], bits: u64) -> Complex {
    if w.iter().all(|part| part.head.is_zero()) {
        return copied(Parts::ONE, bits).into();
    }
    let is_finite = z.is_finite() && w.iter().all(|part| part.head.is_finite());
    let finite = is_finite.then(|| of_finite(Function::Pow, z.view(), Some(w), bits).ok());
    finite.flatten().unwrap_or_else(|| {
        let [re, im] = w.map(|part| copied(part, bits));
        (Complex { re, im } * widened(z, bits).ln()).exp()
    })
}

macro_rules! method {
    ($variant:ident pow) => {};
    ($variant:ident $name:ident) => {
        emi_expr::if_complex!($name {
            impl Complex {
                #[doc = concat!("The principal value of `", stringify!($name), "`.")]
                pub fn $name(&self) -> Complex {
                    unary(Function::$variant, self)
                }
            }
        });
    };
}

macro_rules! methods {
    ($($variant:ident $name:ident $arguments:tt $summary:literal $fields:tt)+) => {
        $(method!($variant $name);)+
    };
}

emi_expr::for_each_function!(methods);

impl Complex {
    /// The principal power, `exp(exponent·ln self)`. Anything to the power 0 is 1.
    pub fn pow(&self, exponent: &Complex) -> Complex {
        power(self, exponent.view(), self.bits().max(exponent.bits()))
    }

    /// The same with a real exponent.
    pub fn powf(&self, exponent: impl Operand<Float>) -> Complex {
        let zero = Parts::special(Head::zero(false));
        exponent.with(|exponent, bits| power(self, [exponent, zero], bits.max(self.bits())))
    }

    /// This to a whole power, rounded once.
    pub fn powi(&self, exponent: i32) -> Complex {
        if exponent == 2 { self * self } else { self.powf(exponent) }
    }

    /// `1/self`.
    pub fn recip(&self) -> Complex {
        1 / self
    }
}
