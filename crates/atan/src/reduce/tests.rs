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
    // The reference must be finer than the ball, which has 512 bits or more on 32-bit targets.
    let finer = places.max(512) + 300;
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
fn short_work_at_every_number_of_limbs() {
    let rng = &mut Rng::with_seed(1);
    for places in (1..=18).flat_map(|limbs| [64 * limbs - 6, 64 * limbs - 5]).cycle().take(300) {
        for [rise, run] in points(rng, places) {
            let account = check(&rise, &run, places, None, 1);
            let most = if cfg!(target_pointer_width = "64") { 1018 } else { 506 };
            let on_stack = cfg!(feature = "std") && places <= most;
            assert!(account.contains("so small") || account.contains("Horner") == on_stack);
        }
    }
}

#[test]
fn each_table_and_the_first_precision_past_it() {
    let rng = &mut Rng::with_seed(2);
    for limbs in [24, 48, 96, 192, 384] {
        for places in [64 * limbs - GUARD_BITS, 64 * limbs - GUARD_BITS + 1] {
            for [rise, run] in points(rng, places).into_iter().take(if limbs > 96 { 1 } else { 5 })
            {
                let account = check(&rise, &run, places, None, 18);
                let has_table = cfg!(feature = "std") && places + GUARD_BITS <= 64 * 384;
                assert_eq!(account.contains("tables"), has_table, "{places}: {account}");
            }
        }
    }
}

#[cfg(feature = "std")]
#[test]
fn every_entry_of_a_table_is_within_its_bound() {
    for (level, j) in
        tables::Table::for_call(24).unwrap().flat_map(|l| (0..=16).map(move |j| (l, j)))
    {
        let truth = reference(&j.into(), &(BigInt::from(1) << level.places), 64 * 24 + 8);
        let entry = BigInt::from(&emi_fixed::engine::Int::from_limbs(level.get(j, 24)));
        let error: BigInt = (entry << 8) - truth;
        assert!(error.magnitude() < &(256 * tables::ENTRY_ERROR).into());
    }
}

#[test]
fn long_work_as_its_angles_are_kept_from_inside_the_pool() {
    let rng = &mut Rng::with_seed(3);
    for places in [33_000, 70_000] {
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
