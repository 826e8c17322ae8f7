//! From an expression to steps.

use super::{Curve, Inverse, Op, Program, Step, UNBOUNDED, exact};
use crate::{Error, ErrorKind, Expr, Number};
use alloc::collections::BTreeMap;
use alloc::{format, vec::Vec};
use emi_expr::engine::{Function, Literal, Node, Operator};
use emi_fixed::engine::Int;

/// A number that has needed no step so far, or a step.
#[derive(Clone)]
enum Operand {
    Exact(Number),
    Step(usize),
}

#[derive(Default)]
struct Builder {
    steps: Vec<Step>,
    positions: BTreeMap<Op, usize>,
    source: &'static str,
}

impl Program {
    /// Every name in `expr` is taken as the variable. `what` says what it stands for.
    pub fn compile(expr: &Expr, what: &str) -> Result<Program, Error> {
        let (nodes, root) = expr.nodes();
        let mut builder = Builder::default();
        let mut operands: Vec<Operand> = Vec::with_capacity(nodes.len());
        for node in nodes {
            let operand = match *node {
                Node::Number(Literal(ref number)) if !number.is_finite() => {
                    let found = if number.is_nan() { "is not a number" } else { "is infinite" };
                    let part = if nodes.len() > 2 { "a constant in " } else { "" };
                    let message = format!("{part}{what} {found}; it must be finite");
                    return Err(Error::new(ErrorKind::Domain, message));
                }
                Node::Number(Literal(ref number)) => Operand::Exact((**number).clone()),
                Node::Name(_) => Operand::Step(builder.push(Op::Variable)),
                Node::Pi => Operand::Step(builder.push(Op::Pi)),
                Node::Neg(a) => match operands[a] {
                    Operand::Exact(ref number) => Operand::Exact(-number.clone()),
                    Operand::Step(a) => Operand::Step(builder.push(Op::Neg(a))),
                },
                Node::Binary(operator, a, b) => {
                    builder.binary(operator, &operands[a], &operands[b])
                }
                Node::Call(function, a) => {
                    let argument = builder.step(&operands[a]);
                    Operand::Step(builder.call(function, argument))
                }
            };
            operands.push(operand);
        }
        let root = builder.step(&operands[root]);
        Ok(Program::new(builder.steps, root))
    }
}

impl Builder {
    /// The position of `op`, which is added if it is new.
    fn push(&mut self, op: Op) -> usize {
        if let Some(&position) = self.positions.get(&op) {
            return position;
        }
        let [a, b] = op.operands().map_or([0; 2], |pair| pair.map(|i| self.steps[i].degree));
        let degree = match op {
            Op::Variable => 1,
            Op::Neg(_) | Op::Add(..) | Op::Sub(..) => a.max(b),
            Op::Mul(..) => a.saturating_add(b),
            _ if a == 0 && b == 0 => 0,
            _ => UNBOUNDED,
        };
        self.positions.insert(op.clone(), self.steps.len());
        self.steps.push(Step { op, degree, source: self.source, register: 0, needs_odd: false });
        self.steps.len() - 1
    }

    fn number(&mut self, number: impl Into<Number>) -> usize {
        self.push(Op::Number(Literal(number.into().into())))
    }

    fn step(&mut self, operand: &Operand) -> usize {
        match operand {
            Operand::Exact(number) => self.number(number.clone()),
            Operand::Step(position) => *position,
        }
    }

    fn is_constant(&self, step: usize) -> bool {
        self.steps[step].degree == 0
    }

    fn binary(&mut self, operator: Operator, left: &Operand, right: &Operand) -> Operand {
        if let (Operand::Exact(a), Operand::Exact(b)) = (left, right)
            && let Some(result) = exact::fold(operator, a, b)
        {
            return Operand::Exact(result);
        }
        self.source = if operator == Operator::Pow { "a power" } else { "a division" };
        let a = self.step(left);
        if let (Operator::Pow, Operand::Exact(exponent)) = (operator, right)
            && let Some(exponent) = exact::integer(exponent)
        {
            return Operand::Step(self.integer_power(a, exponent));
        }
        let b = self.step(right);
        Operand::Step(match operator {
            Operator::Add => self.push(Op::Add(a.min(b), a.max(b))),
            // The steps of `a` stay, so a singularity in them is still found.
            Operator::Sub if a == b => return Operand::Exact(0.into()),
            Operator::Sub => self.push(Op::Sub(a, b)),
            Operator::Mul => self.push(Op::Mul(a.min(b), a.max(b))),
            Operator::Div => self.quotient(a, b),
            Operator::Pow => self.real_power(a, b),
        })
    }

    fn quotient(&mut self, a: usize, b: usize) -> usize {
        if self.is_constant(a) || !self.is_constant(b) {
            return self.push(Op::Div(a, b));
        }
        let reciprocal = self.reciprocal(b);
        self.push(Op::Mul(a, reciprocal))
    }

    fn reciprocal(&mut self, a: usize) -> usize {
        let one = self.number(1);
        self.push(Op::Div(one, a))
    }

    fn integer_power(&mut self, base: usize, exponent: i64) -> usize {
        let size = exponent.unsigned_abs();
        let Some(top) = size.checked_ilog2() else { return self.number(1) };
        let power = (0..top).rev().fold(base, |power, bit| {
            let square = self.push(Op::Mul(power, power));
            if size >> bit & 1 == 1 { self.push(Op::Mul(base, square)) } else { square }
        });
        if exponent < 0 { self.reciprocal(power) } else { power }
    }

    fn real_power(&mut self, base: usize, exponent: usize) -> usize {
        let logarithm = match self.steps[base].op {
            Op::Exp(logarithm) => logarithm,
            _ if self.is_constant(exponent) => return self.push(Op::Power(base, exponent)),
            _ => self.push(Op::Inverse(Inverse::Ln, base, base)),
        };
        let is_one = matches!(&self.steps[logarithm].op, Op::Number(x) if *x.0 == 1.into());
        let product = if is_one { exponent } else { self.push(Op::Mul(logarithm, exponent)) };
        self.push(Op::Exp(product))
    }

    /// `base` to the power `halves/2`.
    fn root(&mut self, base: usize, halves: i32) -> usize {
        let exponent = self.number(Number::dyadic(Int::from(halves), -1));
        self.push(Op::Power(base, exponent))
    }

    fn sine_and_cosine(&mut self, u: usize, curve: Curve) -> (usize, usize) {
        let sine = self.push(Op::Sine(u, curve));
        (sine, self.push(Op::Cosine(sine)))
    }

    fn call(&mut self, function: Function, u: usize) -> usize {
        self.source = function.name();
        match function {
            Function::Sqrt => self.root(u, 1),
            Function::Exp => self.push(Op::Exp(u)),
            Function::Ln => self.inverse(Inverse::Ln, u),
            Function::Atan => self.inverse(Inverse::Atan, u),
            Function::Asin => self.inverse(Inverse::Asin, u),
            Function::Acos => self.inverse(Inverse::Acos, u),
            Function::Sin => self.sine_and_cosine(u, Curve::Circle).0,
            Function::Cos => self.sine_and_cosine(u, Curve::Circle).1,
            Function::Sinh => self.sine_and_cosine(u, Curve::Hyperbola).0,
            Function::Cosh => self.sine_and_cosine(u, Curve::Hyperbola).1,
            Function::Tan => {
                let (sine, cosine) = self.sine_and_cosine(u, Curve::Circle);
                self.push(Op::Div(sine, cosine))
            }
            Function::Tanh => self.tanh(u),
        }
    }

    fn inverse(&mut self, function: Inverse, u: usize) -> usize {
        if function == Inverse::Ln || self.is_constant(u) {
            return self.push(Op::Inverse(function, u, u));
        }
        let (one, square) = (self.number(1), self.push(Op::Mul(u, u)));
        let slope = if function == Inverse::Atan {
            self.push(Op::Add(one.min(square), one.max(square)))
        } else {
            let gap = self.push(Op::Sub(one, square));
            self.root(gap, -1)
        };
        self.push(Op::Inverse(function, u, slope))
    }

    /// `σ·(2/(1 + e^(-2σu)) - 1)`, which holds for either sign `σ`. With the sign of `u` the
    /// exponential stays small, so the flat ends need few subintervals.
    fn tanh(&mut self, u: usize) -> usize {
        let [one, two, minus_two] = [1, 2, -2].map(|number| self.number(number));
        let size = self.push(Op::Aligned(u, u));
        let exponent = self.push(Op::Mul(minus_two, size));
        let decay = self.push(Op::Exp(exponent));
        let divisor = self.push(Op::Add(one, decay));
        let quotient = self.push(Op::Div(two, divisor));
        let difference = self.push(Op::Sub(quotient, one));
        self.push(Op::Aligned(difference, u))
    }
}
