use super::disc::{Ladder, RUNGS};
use super::*;
use crate::gauss::{Rule, Span};
use crate::point::Point;
use crate::program::Program;
use crate::testing::{random_ball, random_program, series_at, values_at};
use crate::{Ball, Expr, Precision};
use emi_fixed::engine::{Context, Progress};
use fastrand::Rng;

#[test]
fn the_ladder_bounds_the_coefficients_and_the_values() {
    let (mut rng, mut compared) = (Rng::with_seed(1), 0);
    for round in 0..4000 {
        let program = random_program(&mut rng);
        let zeros = rng.i64(-2..8);
        let (centre, half) = (random_ball(&mut rng, -1), random_ball(&mut rng, zeros));
        let Some(values) = values_at(&program, &centre, 100) else { continue };
        let ladder = Ladder::new(&program, &values, &half, 100).unwrap();
        if ladder.hazard.is_some() {
            continue;
        }
        let value = |offset: Ball| {
            let values = values_at(&program, &centre.add(&offset, 2000), 1000);
            values.map(|mut values| values.swap_remove(program.root))
        };
        for end in [half.clone(), -half.clone()] {
            // A value that overflows must have no finite bound.
            let size = value(end).map_or(Mag::INFINITE, |value| value.size_below());
            assert!(size <= ladder.most, "round {round}");
        }
        // A short step keeps the series accurate whatever the radius.
        let series = series_at(&program, [&centre, &half.clone().shifted(-4)], 24, 600).unwrap();
        for (&bound, rung) in ladder.bounds().iter().zip(RUNGS) {
            for k in 1..24 {
                let size = series.coefficient(k).size_below().shifted(k as i64 * (rung + 4));
                assert!(size <= Mag::power_of_two(bound), "round {round}, rung {rung}, term {k}");
            }
            compared += 1;
        }
    }
    assert!(compared > 8000, "{compared}");
}

#[test]
fn remainders_cover_what_the_terms_leave_out() {
    for (text, integral) in
        [("1/(1-t/3)", "3*ln(2)"), ("1/(t+2.01)", "ln(301/101)"), ("cosh(9*t)", "2*sinh(9)/9")]
    {
        let integrand: Expr = text.parse().unwrap();
        let precise = Options::new(Precision::Digits(90));
        let truth = crate::integrate(integral, 0, 1, precise).unwrap().enclosure;
        let program = Program::compile(&integrand, "the integrand", Context::NONE).unwrap();
        let limits = [-1, 1].map(|limit| Point::inner(limit.into()).unwrap());
        let problem = Problem::new(program, "t", limits, &precise).unwrap();
        let mut planner = Planner::new(problem, &precise).unwrap();
        let piece = &planner.start().ok().unwrap()[0];
        let (program, choices) = (&planner.problem.integrand, &planner.choices);
        let constants = program.constants(400).ok().unwrap();
        for bits in 1..200 {
            let tolerance = Mag::power_of_two(-bits);
            let taylor = piece.taylor(choices, tolerance, false).unwrap();
            let raw = crate::integrate(&integrand, -1, 1, precise.terms(taylor.terms)).unwrap();
            let gauss = piece.gauss(choices, tolerance, false).unwrap();
            let rule = Rule::get(gauss.terms, 400, Progress::NONE).unwrap();
            let span =
                Span { program, constants: &constants, midpoint: &0.into(), half: &1.into() };
            let weighted = rule.sum(span, 400, Progress::NONE).ok().unwrap();
            for (plan, sum) in [(taylor, raw.enclosure), (gauss, weighted)] {
                assert!(sum.sub(&truth, 400).size_above() <= plan.remainder, "{text}, {bits} bits");
                assert!(plan.remainder <= tolerance);
            }
        }
    }
}
