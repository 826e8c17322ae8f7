use crate::Ball;
use crate::testing::{constant, program, random_ball, random_program, series_at};
use fastrand::Rng;

/// Half of the rounds blur the midpoint and the half width, so that the errors carried from the
/// operands outweigh those of rounding.
#[test]
fn errors_cover_the_distance_to_a_far_more_precise_series() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for round in 0..4000 {
        let program = random_program(&mut rng);
        let (len, bits, zeros) = (rng.usize(2..30), rng.u64(40..160), rng.i64(-2..6));
        let exact = [random_ball(&mut rng, 0), random_ball(&mut rng, zeros)];
        let rough = exact.each_ref().map(|ball| {
            let blur = if round % 2 == 0 { Ball::ZERO } else { random_ball(&mut rng, 25) };
            ball.add(&blur, 200).widened(blur.size_above())
        });
        let Some(series) = series_at(&program, rough.each_ref(), len, bits) else { continue };
        let truth = series_at(&program, exact.each_ref(), len, 500).unwrap();
        let gap = |n| series.coefficient(n).centre().sub(&truth.coefficient(n), 64).size_below();
        let miss = (0..len).fold(Ball::ZERO, |sum, n| sum.add(&gap(n).into(), 64)).size_below();
        assert!(miss <= series.error, "round {round}");
        compared += u32::from(!miss.is_zero() && series.error < series.norm);
    }
    assert!(compared > 1500, "{compared}");
}

/// No bit of 40 survives a growth of `exp(60)`. The first 150 coefficients hold nearly all of it.
#[test]
fn giving_up_leaves_a_bound_on_the_whole_series() {
    for (text, norm) in [("exp(60*t)", "exp(59.9)"), ("sinh(60*t)", "sinh(59.9)")] {
        let series = series_at(&program(text), [&Ball::ZERO, &1.into()], 150, 40).unwrap();
        assert!(series.norm.is_zero() && series.error >= constant(norm).size_above(), "{text}");
    }
}
