//! Intervals of MPFR's numbers, whose range of exponents is over a thousand times emi's.

use gmp_mpfr_sys::mpfr::{self, mpfr_t, rnd_t};
use rug::Float;
use std::ffi::{CString, c_int};

const BITS: u32 = 800;

pub type Unary = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, rnd_t) -> c_int;
pub type Binary = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, *const mpfr_t, rnd_t) -> c_int;

/// The ends are rounded outward, which holds past MPFR's own range too: an end is then zero or infinite.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Float,
    pub high: Float,
}

/// The least and the greatest of the values that `compute` writes for the corners, unless one is NaN.
fn hull(corners: usize, compute: impl Fn(*mut mpfr_t, usize, rnd_t) -> c_int) -> Option<Interval> {
    let extreme = |mode, choose: fn(Float, &Float) -> Float| {
        let values = (0..corners).map(|corner| {
            let mut value = Float::new(BITS);
            compute(value.as_raw_mut(), corner, mode);
            Some(value).filter(|value| !value.is_nan())
        });
        values.reduce(|a, b| Some(choose(a?, &b?)))?
    };
    Some(Interval {
        low: extreme(rnd_t::RNDD, Float::min)?,
        high: extreme(rnd_t::RNDU, Float::max)?,
    })
}

impl Interval {
    /// From decimal or hexadecimal text.
    pub fn new(text: &str) -> Interval {
        let text = CString::new(text).expect("a number has no NUL");
        // SAFETY: both pointers are valid for the call.
        hull(1, |out, _, mode| unsafe { mpfr::set_str(out, text.as_ptr(), 0, mode) })
            .expect("it is a number")
    }

    pub fn pi() -> Interval {
        // SAFETY: the pointer is to a live number.
        hull(1, |out, _, mode| unsafe { mpfr::const_pi(out, mode) }).expect("it is a number")
    }

    fn end(&self, side: usize) -> *const mpfr_t {
        [&self.low, &self.high][side].as_raw()
    }

    /// For a function that is monotonic on the interval.
    pub fn map(&self, function: Unary) -> Option<Interval> {
        // SAFETY: the pointers are to live numbers.
        hull(2, |out, side, mode| unsafe { function(out, self.end(side), mode) })
    }

    /// For a function that is monotonic in each argument, whatever the other is.
    pub fn zip(&self, other: &Interval, function: Binary) -> Option<Interval> {
        // SAFETY: the pointers are to live numbers.
        hull(4, |out, at, mode| unsafe { function(out, self.end(at / 2), other.end(at % 2), mode) })
    }

    pub fn abs(&self) -> Interval {
        let opposite = -self.high.clone();
        let low = self.low.clone().max(&opposite).max(&Float::new(BITS));
        Interval { low, high: (-self.low.clone()).max(&self.high) }
    }

    pub fn without_zero(&self) -> Option<&Interval> {
        (self.low > 0 || self.high < 0).then_some(self)
    }

    pub fn above(&self, least: i32) -> Option<&Interval> {
        (self.low > least).then_some(self)
    }

    pub fn divided_by(&self, divisor: &Interval) -> Option<Interval> {
        self.zip(divisor.without_zero()?, mpfr::div)
    }

    /// For the sine or the cosine, which moves by no more than its argument does.
    pub fn wave(&self, function: Unary) -> Option<Interval> {
        let start = Interval { low: self.low.clone(), high: self.low.clone() };
        let value = (self.abs().high < 1e150).then(|| start.map(function))??;
        value.zip(&self.zip(self, mpfr::sub)?, mpfr::add)
    }
}
