//! Reads the limits, and puts them in order.

use crate::cover::Stretch;
use crate::point::Point;
use crate::problem::Problem;
use crate::program::{FIRST_BITS, Program, constants};
use crate::{Error, ErrorKind, Expr, Options};
use core::cmp::Ordering;
use emi_expr::engine::{Node, Operation};

#[allow(clippy::large_enum_variant, reason = "only one is held, on the stack")]
pub enum Range {
    /// The limits are equal, or cannot be told apart.
    Empty(Problem),
    Ordered {
        whole: Stretch,
        /// The same as a problem, if that is at hand.
        problem: Option<Problem>,
        is_reversed: bool,
    },
}

/// The sign of a limit that is an infinity, with any signs before it.
fn infinity(limit: &Expr) -> Option<Ordering> {
    let graph = limit.graph();
    let (Node::Number(number), signs) = graph.nodes().split_first()? else { return None };
    let is_sign = |node: &Node| matches!(node, Node::Apply(Operation::Neg, _));
    let is_negative = number.is_sign_negative() != (signs.len() % 2 == 1);
    (number.is_infinite() && signs.iter().all(is_sign)).then_some(if is_negative {
        Ordering::Less
    } else {
        Ordering::Greater
    })
}

fn point(limit: Expr, what: &'static str, options: &Options) -> Result<Point, Error> {
    limit.check_constant(what)?;
    let point = Point::exact(limit, what, options.context)?;
    point.ball(FIRST_BITS).map(|_| point)
}

impl Range {
    pub fn new(
        program: Program,
        variable: &str,
        [a, b]: [Expr; 2],
        options: &Options,
    ) -> Result<Range, Error> {
        let sides = [&a, &b].map(|limit| infinity(limit).unwrap_or(Ordering::Equal));
        let a = sides[0].is_eq().then(|| point(a, "the lower limit", options)).transpose()?;
        let b = sides[1].is_eq().then(|| point(b, "the upper limit", options)).transpose()?;
        let (order, problem) = match (&a, &b) {
            (Some(a), Some(b)) => {
                let problem =
                    Problem::new(program.clone(), variable, [a.clone(), b.clone()], options)?;
                match problem.rough_width.sign() {
                    Some(Ordering::Greater) => (Ordering::Less, Some(problem)),
                    Some(Ordering::Less) => (Ordering::Greater, None),
                    _ => return Ok(Range::Empty(problem)),
                }
            }
            _ => (sides[0].cmp(&sides[1]), None),
        };
        if order.is_eq() {
            return Err(Error::new(ErrorKind::Domain, "both limits are the same infinity"));
        }
        if problem.is_none() {
            constants(&program, "a constant in the integrand", FIRST_BITS)?;
        }
        let ends = if order.is_gt() { [b, a] } else { [a, b] };
        Ok(Range::Ordered { whole: Stretch { program, ends }, problem, is_reversed: order.is_gt() })
    }
}
