//! Rounded results.

use crate::cases::{cases, count};
use crate::rows::{ROWS, Row};
use emi::{Ball, Error, ErrorKind, Number, Options, Precision, Rounding, Series, Unit};

/// A ball around the value, by the function on balls, which knows of no unit and no exact case.
fn reference(row: &Row, case: &[Number], unit: Unit, bits: u64) -> Result<Ball, Error> {
    let half_turn = match unit {
        Unit::Degrees => Ball::from(180),
        Unit::Turns => Ball::enclosing(0.5, 64)?,
        _ => emi::ball::pi(bits)?,
    };
    let radian = half_turn.div(&emi::ball::pi(bits)?, bits)?;
    let argument = |x: &Number| match row.function.takes_angle() {
        true => Ball::enclosing(x, bits)?.div(&radian, bits),
        false => Ball::enclosing(x, bits),
    };
    let value = (row.on_balls)(&case.iter().map(argument).collect::<Result<Vec<_>, _>>()?, bits)?;
    Ok(if row.function.takes_unit() && !row.function.takes_angle() {
        value.mul(&radian, bits)
    } else {
        value
    })
}

#[test]
fn every_rounding_agrees_with_a_much_finer_enclosure() {
    let mut random = fastrand::Rng::with_seed(3);
    for row in ROWS {
        let (all, mut decided) = (cases(row, row.by_cost(150, 12), &mut random), 0);
        for case in &all {
            let unit = random.choice(Unit::ALL).copied().unwrap();
            let length = count(&mut random, 10);
            let kinds = [Precision::Digits, Precision::Places, Precision::Bits];
            let precision = random.choice(kinds).unwrap()(length);
            let options = Options::new(precision).unit(unit);
            let name = format!("{} in {unit} to {precision:?}", row.show(case));
            let size = match (row.call)(case, &Options::new(Precision::Bits(8)).unit(unit)) {
                // A pole, at a whole number of degrees or a simple fraction of a turn.
                Err(error) if error.kind() == ErrorKind::Domain && unit != Unit::Radians => {
                    continue;
                }
                rough => rough.expect(&name).exponent().max(0) as u64,
            };
            let (low, high) =
                reference(row, case, unit, 8 * length + size + 1500).expect(&name).bounds();
            for &rounding in Rounding::ALL {
                let result = (row.call)(case, &options.clone().round(rounding)).expect(&name);
                let [least, most] =
                    [&low, &high].map(|end| Number::from(end.round(precision, rounding).unwrap()));
                let value = Number::from(&result);
                assert!(least <= value && value <= most, "{name}, {rounding}: {result}");
                let sides = [&low, &high].map(|end| value.partial_cmp(end).unwrap());
                assert!((sides[1]..=sides[0]).contains(&result.direction()), "{name}, {rounding}");
                decided += usize::from(least == most);
            }
        }
        assert!(2 * decided > all.len() * Rounding::ALL.len(), "{}", row.function);
    }
}

#[test]
fn no_series_and_no_m_changes_a_digit() {
    let mut random = fastrand::Rng::with_seed(4);
    for row in ROWS {
        for case in cases(row, row.by_cost(30, 2), &mut random) {
            let options = Options::new(Precision::Digits(count(&mut random, 9)));
            let expected = (row.call)(&case, &options).unwrap();
            for &series in Series::ALL {
                let named = options.clone().series(series).subintervals(random.u64(1..6));
                let name = format!("{} with {named:?}", row.show(&case));
                assert_eq!((row.call)(&case, &named).expect(&name), expected, "{name}");
            }
        }
    }
}

#[test]
fn every_way_to_call_gives_the_same() {
    let mut random = fastrand::Rng::with_seed(5);
    let options = Options::new(Precision::Digits(30)).round(Rounding::Floor);
    for row in ROWS {
        let (function, all) = (row.function, cases(row, row.by_cost(200, 20), &mut random));
        for (case, in_batch) in all.iter().zip(function.apply_all(&all, &options)) {
            let (expected, name) = ((row.call)(case, &options).unwrap(), row.show(case));
            let expressions: Vec<_> = case.iter().map(|x| x.clone().into()).collect();
            let (explained, _) = function.explain(&expressions, &options).unwrap();
            assert_eq!(explained, expected.clone().into(), "{name}");
            assert_eq!(function.apply(case, &options).unwrap(), expected, "{name}");
            assert_eq!(in_batch.unwrap(), expected, "{name}");
        }
        assert_eq!(function.apply(&[1, 1, 1], &options).unwrap_err().kind(), ErrorKind::Syntax);
    }
}
