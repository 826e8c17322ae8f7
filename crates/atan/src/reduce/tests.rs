//! Every method of the dispatcher against an independent arctangent, on both sides of its
//! thresholds.

use super::*;
use crate::testing::{assert_encloses, random_integer, reference, scaled};
use crate::{Angle, BigInt, Options, Precision, Series};
use alloc::{string::String, string::ToString, vec::Vec};
use emi_fixed::engine::map;
use fastrand::Rng;

/// Checks `atan(rise/run)` over several calls, and returns the last one's account.
fn check(
    rise: &BigInt,
    run: &BigInt,
    places: u64,
    summation: Option<Summation>,
    calls: u32,
) -> String {
    // The reference must be finer than the ball, which has whole limbs.
    let finer = places + 400;
    let truth = scaled(reference(rise, run, finer), finer);
    let call = |_| {
        let context = summation.map_or(Context::NONE, |named| {
            Context::NONE.with_series(named.series()).with_subintervals(named.subintervals())
        });
        let (angle, account) = context
            .explained(|context| arctangent(&rise.into(), &run.into(), places, context))
            .unwrap();
        assert_encloses(&angle, &truth, places - 2, (rise, run, places));
        account.to_string()
    };
    (0..calls).map(call).collect::<Vec<_>>().pop().unwrap()
}

/// Points with random slopes, with slopes of 1 and next to 1, and with slopes on and between
/// the entries of the tables.
fn points(rng: &mut Rng, places: u64) -> Vec<[BigInt; 2]> {
    let run = random_integer(rng, places + 1);
    let shorter = rng.u64(1..places.min(90));
    let rises = [
        random_integer(rng, places),
        random_integer(rng, places - shorter),
        run.clone(),
        &run - 1,
        (&run * rng.u32(1..512)) >> 9,
    ];
    rises.into_iter().map(|rise| [rise, run.clone()]).collect()
}

#[test]
fn short_work_at_every_number_of_limbs_and_past_the_last() {
    let rng = &mut Rng::with_seed(1);
    let limbs = (1..=19).cycle().take(100).chain([30, 50, 74]);
    for places in limbs.flat_map(|limbs| [64 * limbs - 14, 64 * limbs - 13]) {
        for [rise, run] in points(rng, places) {
            let account = check(&rise, &run, places, None, 1);
            let has_tables = emi_series::HAS_TABLES && places <= 64 * 74 - 14;
            assert!(account.contains("so small") || account.contains("tables") == has_tables);
        }
    }
}

/// The legs' own errors count here, as they do not for a ball's midpoint.
#[cfg(any(feature = "std", feature = "tables"))]
#[test]
fn a_short_angle_holds_those_of_its_legs_ends_in_every_octant() {
    fn run<const N: usize>(on: Length<N>, rng: &mut Rng) {
        let places = on.bits() as u64 + 99;
        let pi = reference(&1.into(), &1.into(), places + 2);
        for _ in 0..300 / on.limbs() {
            let [y, x] = [0; 2].map(|_| {
                let size = Int::from(&random_integer(rng, on.bits() as u64));
                let leg = on.scaled(rng.bool(), &size, rng.i64(0..3));
                Short { error: [0, 30][rng.usize(..2)], ..leg }
            });
            let angle = on.to_ball(&short::angle(on, &y, &x)).unwrap();
            for side in [-1, 1] {
                let [rise, run] = [(&y, side), (&x, -side)].map(|(leg, side)| {
                    let size = BigInt::from(&Int::from_limbs(&leg.mantissa[..on.limbs()]));
                    (size + (BigInt::from(side) << leg.error)) << (leg.exponent - on.bits())
                });
                let acute = reference(&rise, &run, places);
                let size = if x.negative { &pi - acute } else { acute };
                assert!(angle.contains(&scaled(if y.negative { -size } else { size }, places)));
            }
        }
    }
    let rng = &mut Rng::with_seed(2);
    run(Length::<2>::FULL, rng);
    run(Length::<8>::for_bits(470), rng);
    run(Length::<18>::new(13), rng);
    [5, 30].into_iter().for_each(|limbs| run(Length::<74>::new(limbs), rng));
}

#[test]
fn long_work_as_its_angles_are_kept_from_inside_the_pool() {
    let rng = &mut Rng::with_seed(3);
    for places in [6000, 33_000, 70_000] {
        let points = points(rng, places).into_iter().take(if places < 40_000 { 5 } else { 1 });
        let accounts = map(true, points, |[rise, run]| check(&rise, &run, places, None, 9));
        assert!(accounts[0].contains("multiples") && accounts[0].contains("rectangular"));
    }
}

#[test]
fn a_named_series_sums_all_that_is_left() {
    let rng = &mut Rng::with_seed(4);
    for places in [10, 60, 700, 9000] {
        for (series, m) in
            [(Series::Emi, 1), (Series::Emi, 5), (Series::Maclaurin, 1), (Series::Euler, 1)]
        {
            for [rise, run] in points(rng, places) {
                let account = check(&rise, &run, places, Summation::new(series, m).ok(), 1);
                assert!(!account.contains("the rest"), "{account}");
            }
        }
    }
}

#[test]
fn arguments_around_the_size_that_stands_for_its_arctangent() {
    let rng = &mut Rng::with_seed(5);
    for (places, zeros) in
        [90, 900, 9000].into_iter().flat_map(|p| (p / 3 - 2..p / 3 + 4).map(move |z| (p, z)))
    {
        check(&random_integer(rng, places), &random_integer(rng, places + zeros), places, None, 1);
    }
}

#[test]
fn short_fractions_on_both_sides_of_their_own_series() {
    let mut direct = Vec::new();
    for (p, q) in [(1u64, 239u64), (3, 4), (3, 11), (123_456_789, 987_654_329)] {
        for bits in [7000, 9000, 26_000] {
            let angle = Angle::atan2(p, q).unwrap();
            let (rounded, account) = angle.explain(Options::new(Precision::Bits(bits))).unwrap();
            let truth = scaled(reference(&p.into(), &q.into(), bits + 99), bits + 99);
            assert_eq!(truth.round(Precision::Bits(bits), Default::default()), Ok(rounded));
            direct.push(!account.to_string().contains("reduction"));
        }
    }
    assert!(direct.contains(&true) && direct.contains(&false));
}
