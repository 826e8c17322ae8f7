//! Enclosures.

use crate::cases::{cases, count};
use crate::rows::{ROWS, overlap};
use emi::{Ball, ErrorKind, Expr, MAX_BITS, Number, Precision};

/// Whether the radius is at most `2^-bits` of the midpoint.
fn is_within(ball: &Ball, bits: u64) -> bool {
    let radius = Ball::enclosing(ball.radius(), 64).unwrap();
    radius.mul(&Ball::from(2).pow(bits, 64), 64).midpoint() <= ball.midpoint().abs()
}

/// An exact ball near the number.
fn exact(x: &Number) -> Ball {
    Ball::enclosing(Ball::enclosing(x, 400).unwrap().midpoint(), 1000).unwrap()
}

#[test]
fn balls_at_two_precisions_overlap_and_shrink() {
    let mut random = fastrand::Rng::with_seed(1);
    for row in ROWS {
        for case in cases(row, row.by_cost(60, 8), &mut random) {
            let balls: Vec<_> = case.iter().map(exact).collect();
            let points: Vec<Expr> = balls.iter().map(|ball| ball.midpoint().into()).collect();
            let coarse = 8 + count(&mut random, 12);
            let precisions = [coarse, coarse + count(&mut random, 13)];
            let name = format!("{} at {precisions:?} bits", row.show(&case));
            let all = precisions.map(|bits| {
                let at_balls = (row.on_balls)(&balls, bits).expect(&name);
                let at_numbers = row.function.enclose(&points, Precision::Bits(bits)).expect(&name);
                assert!(is_within(&at_balls, bits - 6), "{name}: {at_balls}");
                assert!(is_within(&at_numbers, bits), "{name}: {at_numbers}");
                [at_balls, at_numbers]
            });
            let all = all.as_flattened();
            assert!(all.iter().all(|a| all.iter().all(|b| overlap(a, b))), "{name}");
        }
    }
}

#[test]
fn a_wide_ball_holds_the_values_at_its_ends_and_its_middle() {
    let mut random = fastrand::Rng::with_seed(2);
    for row in ROWS {
        let mut checked = 0;
        for case in cases(row, 100, &mut random) {
            let radius = format!("0x1p{}", 3 - count(&mut random, 6) as i64);
            let wide: Vec<_> =
                case.iter().map(|x| Ball::with_radius(x, &radius, 100).unwrap()).collect();
            let name = format!("{} within {radius}", row.show(&case));
            let whole = match (row.on_balls)(&wide, 64) {
                Err(error) if error.kind() == ErrorKind::Undecided => continue,
                whole => whole.expect(&name),
            };
            for places in row.combinations(&[-1, 0, 1]) {
                let step = |place: i32| exact(&radius.parse().unwrap()).mul(&place.into(), 64);
                let point = |(ball, &place): (&Ball, _)| {
                    exact(&ball.midpoint()).add(&step(place), 1000).midpoint().into()
                };
                let point: Vec<Expr> = wide.iter().zip(&places).map(point).collect();
                let value = row.function.enclose(&point, Precision::Bits(300)).expect(&name);
                assert!(overlap(&whole, &value), "{name}: {whole} misses {value}");
            }
            checked += 1;
        }
        assert!(checked > 20 || row.is_discrete(), "{}", row.function);
    }
}

#[test]
fn any_count_of_bits_gives_a_ball_or_is_refused() {
    for row in ROWS {
        let balls: Vec<_> = row.example().iter().map(exact).collect();
        let [none, some] = [0, 100].map(|bits| (row.on_balls)(&balls, bits).unwrap());
        assert!(overlap(&none, &some), "{}", row.function);
        for bits in [MAX_BITS + 1, u64::MAX] {
            assert_eq!((row.on_balls)(&balls, bits).unwrap_err().kind(), ErrorKind::Limit);
        }
    }
    assert_eq!(emi::ball::pi(u64::MAX).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_ball_that_all_but_reaches_one_keeps_a_narrow_arccosine() {
    let x = Ball::with_radius("0.9999999999", "0.999999e-10", 128).unwrap();
    let angle = emi::ball::acos(&x, 64).unwrap();
    // The arccosine of `1 - g` is just above `√(2g)`.
    for end in ["1.41421e-8", "1.9999996e-5"] {
        assert!(angle.contains(&end.parse().unwrap()), "{angle}");
    }
    assert!(angle.radius() < "2.1e-5".parse::<Number>().unwrap(), "{angle}");
}
