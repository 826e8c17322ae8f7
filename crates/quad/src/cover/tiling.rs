//! Checks that the stretches and the ends are in order and fill the interval.
//!
//! Each must start at the very point where another stops. If each has a positive width as well,
//! then none overlaps another or reaches past a limit.

use crate::point::Point;
use crate::problem::Problem;
use crate::{Error, ErrorKind};
use alloc::{format, vec::Vec};

/// A point, or an infinity.
type Limit = Option<Point>;

pub struct Tiling {
    /// All is filled from the lower limit to here.
    reached: Limit,
    /// Tiles that lie further on, with the nearest last. An upper end is cut off before the
    /// stretch below it is finished.
    waiting: Vec<[Limit; 2]>,
}

fn is_same(a: &Limit, b: &Limit) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => a.is(b),
        _ => a.is_none() && b.is_none(),
    }
}

impl Tiling {
    pub fn new(lower: Limit) -> Tiling {
        Tiling { reached: lower, waiting: Vec::new() }
    }

    pub fn lay(&mut self, tile: [Limit; 2]) {
        self.waiting.push(tile);
        while let Some([_, end]) = self.waiting.pop_if(|[start, _]| is_same(start, &self.reached)) {
            self.reached = end;
        }
    }

    /// Fails unless the tiles reach the upper limit, and none is left over.
    pub fn check(&self, upper: &Limit) -> Result<(), Error> {
        if self.waiting.is_empty() && is_same(&self.reached, upper) {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Domain, "the parts of the interval do not fit together"))
    }
}

/// Fails if a stretch is reversed or empty. One that is too narrow for any precision passes, as that
/// from 0 to where `sin(x)` is `exp(-1e12)` does.
pub fn check_order(problem: &Problem) -> Result<(), Error> {
    if problem.rough_width.sign().is_none_or(|sign| sign.is_gt()) {
        return Ok(());
    }
    let place = problem.describe(&problem.limits[0].rough()?);
    let message = format!("the points that split the interval near {place} are not in order");
    Err(Error::new(ErrorKind::Domain, message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::program::Program;
    use crate::{Expr, Precision};
    use emi_fixed::engine::Context;

    #[test]
    fn gaps_and_overlaps_are_found() {
        let points = [0, 1, 2, 3].map(|n| Point::inner(n.into()).ok());
        let fits = |tiles: &[[usize; 2]]| {
            let mut tiling = Tiling::new(points[0].clone());
            tiles.iter().for_each(|tile| tiling.lay(tile.map(|i| points[i].clone())));
            tiling.check(&points[3]).is_ok()
        };
        assert!(fits(&[[0, 1], [1, 3]]) && fits(&[[2, 3], [0, 1], [1, 2]]));
        for tiles in [&[[0, 1], [2, 3]][..], &[[0, 2], [1, 3]], &[[0, 2]], &[[0, 3], [1, 2]]] {
            assert!(!fits(tiles), "{tiles:?}");
        }
    }

    #[test]
    fn a_reversed_or_empty_stretch_is_refused() {
        for (end, is_sound) in [("1+exp(-200)", true), ("1-exp(-200)", false), ("1", false)] {
            let program = Program::compile(&Expr::variable(), "", Context::NONE).unwrap();
            let limits = ["1", end].map(|text| Point::inner(text.parse().unwrap()).unwrap());
            let problem = Problem::new(program, "t", limits, &Precision::Digits(5).into()).unwrap();
            assert_eq!(check_order(&problem).is_ok(), is_sound, "{end}");
        }
    }
}
