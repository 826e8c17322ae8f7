//! A real number that is given by an expression.

use crate::program::{Program, constant};
use crate::{Ball, Error, Expr};
use emi_fixed::engine::Context;

pub struct Constant {
    pub expr: Expr,
    program: Program,
    /// What it stands for, in a message.
    what: &'static str,
}

impl Constant {
    pub fn new(expr: Expr, what: &'static str, context: Context) -> Result<Constant, Error> {
        let program = Program::compile(&expr, what, context)?;
        Ok(Constant { expr, program, what })
    }

    /// One that the integrator has chosen.
    pub fn inner(expr: Expr) -> Result<Constant, Error> {
        Constant::new(expr, "a point of the interval", Context::NONE)
    }

    pub fn ball(&self, bits: u64) -> Result<Ball, Error> {
        constant(&self.program, self.what, bits)
    }
}
