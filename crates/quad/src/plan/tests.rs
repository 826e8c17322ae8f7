use super::disc::{Ladder, RUNGS};
use super::*;
use crate::gauss::{Rule, Span};
use crate::point::Point;
use crate::program::Program;
use crate::testing::{
    constant, overlap, program, random_ball, random_program, series_at, values_at,
};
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
            let [size, shift] = value(end).map_or([Mag::INFINITE; 2], |value| {
                [value.size_below(), value.sub(&values[program.root], 64).size_below()]
            });
            assert!(size <= ladder.most && shift <= ladder.shift, "round {round}");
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

/// Each line has a function, a disc's centre and radius, and the sizes of the function and of its
/// change at a point of the rim where a bound is nearly sharp. Some are off the real line.
#[test]
fn the_ladder_bounds_the_worst_point_of_a_disc() {
    let table = "
        sin(t)                | 0   | 3      | sinh(3)             | sinh(3)
        cos(t)                | 0   | 3      | cosh(3)             | cosh(3) - 1
        cos(t)                | 0   | 20     | cosh(20)            | cosh(20) - 1
        sin(t)                | 0   | 20     | sinh(20)            | sinh(20)
        atan(t)               | 0   | 1/4    | atanh(1/4)          | atanh(1/4)
        1/(1+t^2)             | 0   | 7/8    | 64/15               | 49/15
        1/(1/16+t^2)          | 3   | 2      | 16/17               | 16/17 - 16/145
        1/(1/16+4*t^2)        | 3   | 2      | 16/65               | 16/65 - 16/577
        1/cosh(t)             | 9   | 4      | sech(5)             | sech(5) - sech(9)
        1/(exp(t)+1/1000)     | 0   | 3      | 1/(exp(-3)+1/1000)  | 18
        1/(exp(t)*exp(2*t))   | 0   | 2      | exp(6)              | exp(6) - 1
        1/(exp(t)/exp(-t))    | 0   | 2      | exp(4)              | exp(4) - 1
        1/sqrt(exp(t)+1/1000) | 0   | 3      | 4.43                | 3.43
        (exp(t)+1/1000)^1.5   | 0   | 2      | exp(3)              | exp(3) - 1
        2*(1+t^8-1+2^-20)^2   | 0   | 1/2    | 2^-15               | 2^-15";
    let special = cfg!(feature = "special").then_some("erf(t) | 0 | 1 | 1.6504 | 1.6504");
    for line in table.trim().lines().chain(special) {
        let [f, rest @ ..] = &line.split('|').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (f, [centre, half, most, shift]) =
            (program(f), [0, 1, 2, 3].map(|i| constant(rest[i])));
        let ladder = Ladder::new(&f, &values_at(&f, &centre, 100).unwrap(), &half, 100).unwrap();
        assert!(ladder.hazard.is_none(), "{line}");
        assert!(most.size_below() <= ladder.most && shift.size_below() <= ladder.shift, "{line}");
    }
}

/// By the mean value theorem, no chord is flatter than the least slope.
#[test]
fn a_look_bounds_the_values_and_the_chords() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for round in 0..1500 {
        let program = if round % 5 == 0 { program("t^2") } else { random_program(&mut rng) };
        let zeros = rng.i64(-1..6);
        let (start, width) = (random_ball(&mut rng, -1), random_ball(&mut rng, zeros));
        let point = |n: u32| start.add(&width.mul(&n.into(), 200).shifted(-8), 200);
        let Ok(look) = Look::new(&program, &[point(0), point(256)]).unwrap() else { continue };
        let value = |n| Some(values_at(&program, &point(n), 200)?.swap_remove(program.root));
        for [first, second] in [[0, 1].map(value), [256, 255].map(value)] {
            let Some((first, second)) = first.zip(second) else { continue };
            let rise = first.sub(&second, 64).size_above().shifted(8);
            assert!(overlap(&look.range, &first), "round {round}");
            assert!(look.least_slope <= rise.div_above(width.size_below()), "round {round}");
            compared += u32::from(!look.least_slope.is_zero());
        }
    }
    assert!(compared > 800, "{compared}");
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
