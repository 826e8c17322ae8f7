//! Real values of any kind, as small handles that Rust's operators apply to.
//!
//! The values themselves stay on a tape. The first step that fails is remembered there, and all later ones
//! are skipped, so a formula needs no `?`.

use crate::function::Function;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};
use emi_fixed::{Ball, Error};

/// What can be done to real values. A step with fewer than two operands ignores the others.
#[derive(Clone, Copy)]
pub enum Step {
    Whole(i32),
    Pi,
    Neg,
    Add,
    Sub,
    Mul,
    Div,
    /// The product with 2 to a small power.
    Shift(i32),
    Abs,
    /// -1 below zero, and otherwise 1: the side of a cut.
    Side,
    /// In radians. A formula takes a square root only of what is never negative.
    Call(Function),
}

/// A kind of real value.
pub trait Reals {
    type Value;

    fn step(&mut self, step: Step, x: &Self::Value, y: &Self::Value) -> Result<Self::Value, Error>;

    /// The sine and the cosine, or else the hyperbolic ones.
    fn both(
        &mut self,
        functions: [Function; 2],
        x: &Self::Value,
    ) -> Result<[Self::Value; 2], Error> {
        let [first, second] = functions.map(Step::Call);
        Ok([self.step(first, x, x)?, self.step(second, x, x)?])
    }

    /// Whether it is known at once to be zero.
    fn is_zero(&self, x: &Self::Value) -> bool;

    /// The sign, if that can be proved.
    fn sign(&mut self, x: &Self::Value) -> Option<Ordering>;

    /// About the value, to choose among formulas that all hold.
    fn guess(&mut self, x: &Self::Value) -> f64;

    /// Twice the value, if that is known to be a small whole number.
    fn halves(&self, x: &Self::Value) -> Option<i64>;
}

/// About `±leading·2^(top - 32)`, with its size brought within `2^±500` so that its square is an `f64` too.
pub fn guess(negative: bool, leading: u32, top: i64) -> f64 {
    let size =
        f64::from(leading) * f64::from_bits(((top.clamp(-500, 500) - 32 + 1023) as u64) << 52);
    if negative { -size } else { size }
}

/// The same for a midpoint.
pub fn guess_of(x: &Ball) -> f64 {
    guess(x.leans_negative(), x.mantissa().window(x.mantissa().bits() as i64 - 32) as u32, x.top())
}

struct Record<R: Reals> {
    reals: R,
    values: Vec<R::Value>,
    failure: Option<Error>,
}

/// The values of one run of a formula.
pub struct Tape<R: Reals>(RefCell<Record<R>>);

impl<R: Reals> Tape<R> {
    /// Runs a formula on at least one input.
    pub fn run<const N: usize>(
        reals: R,
        inputs: [R::Value; N],
        formula: impl for<'a> FnOnce([Real<'a>; N]) -> [Real<'a>; 2],
    ) -> Result<[R::Value; 2], Error>
    where
        R::Value: Clone,
    {
        /// Enough for most formulas.
        const ROOM: usize = 24;
        let mut values = Vec::with_capacity(ROOM);
        values.extend(inputs);
        let tape = Tape(RefCell::new(Record { reals, values, failure: None }));
        let results = formula(core::array::from_fn(|at| Real { tape: &tape, at })).map(|x| x.at);
        let Record { values, failure, .. } = tape.0.into_inner();
        failure.map_or_else(|| Ok(results.map(|at| values[at].clone())), Err)
    }
}

/// A tape of any kind, with positions for values.
trait Positions {
    fn step(&self, step: Step, x: usize, y: usize) -> usize;
    fn both(&self, functions: [Function; 2], x: usize) -> [usize; 2];
    fn is_zero(&self, x: usize) -> bool;
    fn sign(&self, x: usize) -> Option<Ordering>;
    fn guess(&self, x: usize) -> f64;
    fn halves(&self, x: usize) -> Option<i64>;
}

impl<R: Reals> Positions for Tape<R> {
    fn step(&self, step: Step, x: usize, y: usize) -> usize {
        let Record { reals, values, failure } = &mut *self.0.borrow_mut();
        if failure.is_none() {
            match reals.step(step, &values[x], &values[y]) {
                Ok(value) => values.push(value),
                Err(error) => *failure = Some(error),
            }
        }
        values.len() - 1
    }

    fn both(&self, functions: [Function; 2], x: usize) -> [usize; 2] {
        let Record { reals, values, failure } = &mut *self.0.borrow_mut();
        if failure.is_none() {
            match reals.both(functions, &values[x]) {
                Ok(both) => values.extend(both),
                Err(error) => *failure = Some(error),
            }
        }
        [values.len().saturating_sub(2), values.len() - 1]
    }

    fn is_zero(&self, x: usize) -> bool {
        let record = self.0.borrow();
        record.reals.is_zero(&record.values[x])
    }

    fn sign(&self, x: usize) -> Option<Ordering> {
        let Record { reals, values, failure } = &mut *self.0.borrow_mut();
        if failure.is_none() { reals.sign(&values[x]) } else { None }
    }

    fn guess(&self, x: usize) -> f64 {
        let Record { reals, values, .. } = &mut *self.0.borrow_mut();
        reals.guess(&values[x])
    }

    fn halves(&self, x: usize) -> Option<i64> {
        let record = self.0.borrow();
        record.reals.halves(&record.values[x])
    }
}

/// A value on a tape. Its methods are those of [`Reals`] and [`Step`].
#[derive(Clone, Copy)]
pub struct Real<'a> {
    tape: &'a dyn Positions,
    at: usize,
}

impl Real<'_> {
    fn then(self, step: Step, other: Self) -> Self {
        Real { at: self.tape.step(step, self.at, other.at), ..self }
    }

    /// A number on the same tape.
    pub fn whole(self, n: i32) -> Self {
        self.then(Step::Whole(n), self)
    }

    pub fn pi(self) -> Self {
        self.then(Step::Pi, self)
    }

    pub fn shifted(self, shift: i32) -> Self {
        self.then(Step::Shift(shift), self)
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    pub fn square(self) -> Self {
        self * self
    }

    pub fn abs(self) -> Self {
        self.then(Step::Abs, self)
    }

    pub fn side(self) -> Self {
        self.then(Step::Side, self)
    }

    pub fn call(self, function: Function) -> Self {
        self.then(Step::Call(function), self)
    }

    pub fn call_with(self, function: Function, second: Self) -> Self {
        self.then(Step::Call(function), second)
    }

    pub fn both(self, functions: [Function; 2]) -> [Self; 2] {
        self.tape.both(functions, self.at).map(|at| Real { at, ..self })
    }

    pub fn is_zero(self) -> bool {
        self.tape.is_zero(self.at)
    }

    pub fn sign(self) -> Option<Ordering> {
        self.tape.sign(self.at)
    }

    /// Whether it is proved to be above zero.
    pub fn is_positive(self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    pub fn guess(self) -> f64 {
        self.tape.guess(self.at)
    }

    pub fn halves(self) -> Option<i64> {
        self.tape.halves(self.at)
    }
}

impl Neg for Real<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.then(Step::Neg, self)
    }
}

macro_rules! operators {
    ($($step:ident $method:ident),+) => {$(
        impl $step for Real<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.then(Step::$step, other)
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);
