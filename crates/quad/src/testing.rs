//! Inputs for the unit tests.

use crate::program::Program;
use crate::taylor::{Wanted, expand};
use crate::{Ball, Expr, Precision};
use alloc::vec::Vec;
use emi_fixed::engine::{Context, Progress};
use emi_series::power::{PowerAlgebra, PowerSeries};
use fastrand::Rng;

/// A function of `t`, which may be singular anywhere.
pub fn random_program(rng: &mut Rng) -> Program {
    fn build(rng: &mut Rng, depth: u32) -> Expr {
        if depth == 0 {
            return Expr::variable() * (rng.f64() * 4.0 - 2.0) + (rng.f64() * 3.0 - 1.0);
        }
        let (u, v) = (build(rng, depth - 1), build(rng, depth / 2));
        let functions = [Expr::sqrt, Expr::exp, Expr::ln, Expr::sin, Expr::cos, Expr::tan];
        let others = [Expr::atan, Expr::asin, Expr::acos, Expr::sinh, Expr::cosh, Expr::tanh];
        let aligned = [Expr::abs, Expr::cbrt, Expr::asinh];
        match rng.usize(..22) {
            n @ ..6 => functions[n](&u),
            n @ ..12 => others[n - 6](&u),
            12 => u + v,
            13 => u * v,
            14 => u / v,
            15 => u.pow(rng.i32(-3..4)),
            16 => u.pow(rng.f64() * 8.0 - 4.0),
            17 => 1 / (u.exp() - 1 - u),
            n @ 18..21 => aligned[n - 18](&u),
            _ => (&u + v * 1e-3 - u).exp(),
        }
    }
    let depth = rng.u32(1..4);
    Program::compile(&build(rng, depth), "the integrand", Context::NONE).unwrap()
}

/// A number from 0 to `2^-zeros`.
pub fn random_ball(rng: &mut Rng, zeros: i64) -> Ball {
    Ball::from(rng.u64(1..)).shifted(-64 - zeros)
}

pub fn values_at(program: &Program, point: &Ball, bits: u64) -> Option<Vec<Ball>> {
    program.values(&program.constants(bits).ok()?, point, bits).ok()
}

/// All the coefficients of the result, unless the program has no value at the midpoint.
pub fn series_at(program: &Program, at: [&Ball; 2], len: usize, bits: u64) -> Option<PowerSeries> {
    let values = values_at(program, at[0], bits)?;
    let algebra = &mut PowerAlgebra::new(len, bits, Progress::NONE);
    expand(program, &values, at[1], algebra, Wanted::Every(&mut |_, _| {})).ok()
}

pub fn program(text: &str) -> Program {
    Program::compile(&text.parse().unwrap(), "the integrand", Context::NONE).unwrap()
}

/// A constant expression, to 200 digits.
pub fn constant(text: &str) -> Ball {
    text.parse::<Expr>().unwrap().enclose(Precision::Digits(200)).unwrap()
}

pub fn overlap(a: &Ball, b: &Ball) -> bool {
    a.compare(b).is_none_or(|order| order.is_eq())
}
