//! Both ways to sum, against the series term by term.

use super::*;
use alloc::vec::Vec;
use emi_fixed::BigInt;
use fastrand::Rng;

const ALL: [Taylor; 5] = [Taylor::Atan, Taylor::Log, Taylor::Exp, Taylor::Sin, Taylor::Cos];

fn big(limbs: &[u64]) -> BigInt {
    (&Int::from_limbs(limbs)).into()
}

/// How many whole units `found` is from `factor` times the series without its factor `t`.
fn distance(series: Taylor, curve: Curve, t: &[u64], factor: BigInt, found: &[u64]) -> BigInt {
    let (bits, t) = (64 * t.len(), big(t));
    let (mut power, mut sum) = (factor << 32u32, BigInt::ZERO);
    for k in 0u64.. {
        let (stride, divisor, ratio) = match series {
            Taylor::Atan => (2, 2 * k + 1, 1),
            Taylor::Log => (1, k + 1, 1),
            Taylor::Exp => (1, 1, k + 2),
            Taylor::Sin => (2, 1, (2 * k + 2) * (2 * k + 3)),
            Taylor::Cos => (2, 1, (2 * k + 1) * (2 * k + 2)),
        };
        sum += &power / divisor * if curve == Curve::Circle && k % 2 == 1 { -1 } else { 1 };
        power = (0..stride).fold(power, |power, _| (power * &t) >> bits) / ratio;
        if power == BigInt::ZERO {
            break;
        }
    }
    ((sum - (big(found) << 32u32)).magnitude() >> 32u32).into()
}

/// Random limbs or all ones, after so many zero bits.
fn fraction(rng: &mut Rng, len: usize, zeros: usize) -> Vec<u64> {
    let ones = rng.bool();
    let limbs: Vec<u64> = (0..len).map(|_| if ones { u64::MAX } else { rng.u64(..) }).collect();
    let mut out = alloc::vec![0; len];
    Int::from_limbs(&limbs).read_window(zeros as i64, &mut out);
    out
}

fn short<const N: usize>(on: Length<N>, least_zeros: usize, rng: &mut Rng) {
    let n = on.limbs();
    for round in 0..400 / n {
        let zeros = if round % 2 == 0 { least_zeros } else { rng.usize(least_zeros..=64 * n) };
        let t = fraction(rng, n, zeros);
        let check = |series, factor, found: [u64; N]| {
            let distance = distance(series, Curve::Circle, &t, factor, &found[..n]);
            assert!(
                distance
                    < (if series == Taylor::Cos { 13 } else { 9 } + (1u128 << on.spare_bits()))
                        .into(),
                "{series:?} at {t:x?}: {distance}"
            );
        };
        for series in &ALL[..4] {
            let mut sum = on.leading(&t);
            series.apply(on, &mut sum).unwrap();
            check(*series, big(&t), sum);
        }
        let (mut sine, mut cosine) = (on.leading(&t), [0; N]);
        sine_and_cosine(on, &mut sine, &mut cosine).unwrap();
        check(Taylor::Sin, big(&t), sine);
        check(Taylor::Cos, BigInt::from(1) << (64 * n), cosine);
    }
    assert!(Taylor::Exp.apply(on, &mut on.leading(&[1 << 41])).is_none());
}

#[test]
fn short_sums_are_within_ten_units() {
    let rng = &mut Rng::with_seed(1);
    short(Length::<2>::FULL, 23, rng);
    short(Length::<4>::FULL, 23, rng);
    short(Length::<8>::FULL, 23, rng);
    short(Length::<10>::for_bits(600), 23, rng);
    short(Length::<2>::for_bits(90), 23, rng);
    short(Length::<3>::for_bits(150), 23, rng);
    short(Length::<12>::FULL, 23, rng);
    short(Length::<12>::for_bits(650), 23, rng);
    (13..=18).for_each(|n| {
        short(Length::<18>::for_bits(64 * n as u64 - rng.u64(..64)), (4 * n - 6).min(58), rng)
    });
    [2, 3, 9, 19, 40, 74].into_iter().for_each(|n| short(Length::<74>::new(n), 23, rng));
}

#[test]
fn long_sums_are_within_their_bound() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..300 {
        let len = rng.usize(1..if round % 10 == 0 { 200 } else { 24 });
        // These are long enough for two threads to share.
        let len = if round % 100 == 1 { 830 } else { len };
        let zeros = (4 + len / 4 + rng.usize(..[8, 200, 64 * len][round % 3])).min(64 * len);
        let (t, series) = (fraction(rng, len, zeros), ALL[rng.usize(..5)]);
        for curve in [Curve::Circle, Curve::Hyperbola] {
            let mut sum = t.clone();
            let terms = rectangular::sum(series, curve, &mut sum, Progress::NONE).unwrap();
            let bound = if zeros >= 16 { 6 } else { rectangular::error(terms) };
            assert!(distance(series, curve, &t, big(&t), &sum) < bound.into(), "{series:?} {t:x?}");
        }
    }
}

fn small<const N: usize>(on: Length<N>, rng: &mut Rng) {
    let n = on.limbs();
    let least = (1..).find(|&zeros| is_small(on, -zeros)).unwrap() as usize;
    for round in 0..24 {
        let zeros = if round % 2 == 0 { least } else { rng.usize(least..=64 * n + 9) };
        let mut mantissa = fraction(rng, n, if round % 3 == 0 { 64 * n } else { 0 });
        mantissa[n - 1] |= 1 << 63;
        let error = [0, 30][round % 4 / 2];
        let x = on.float(round % 5 == 0, &on.leading(&mantissa), -(zeros as i64), error);
        // The far end of the argument's error, in fixed point with two limbs to spare.
        let (mut t, len) = (alloc::vec![0; 2 * n + 4], 2 * n as i64 + 4);
        let end = Int::from_limbs(&mantissa) + &Int::from(1u64 << error);
        end.read_window(64 * (n as i64 - len) + zeros as i64, &mut t);
        for (&series, curve) in
            ALL[..4].iter().flat_map(|s| [(s, Curve::Circle), (s, Curve::Hyperbola)])
        {
            let value = series.of_small(on, curve, &x);
            let (mut found, unit) = (t.clone(), value.exponent + 64 * (len - n as i64));
            Int::from_limbs(&value.mantissa[..n]).read_window(-unit, &mut found);
            assert!(value.negative == x.negative && value.error <= on.with_spare(error.max(5)) + 4);
            let distance = distance(series, curve, &t, big(&t), &found);
            assert!(distance.bits() as i64 <= unit + value.error, "{series:?} at {x:x?}");
        }
    }
}

#[test]
fn small_numbers_keep_their_exponent_and_their_bound() {
    let rng = &mut Rng::with_seed(3);
    small(Length::<2>::FULL, rng);
    small(Length::<3>::for_bits(150), rng);
    small(Length::<12>::FULL, rng);
    small(Length::<12>::for_bits(650), rng);
    small(Length::<18>::new(18), rng);
    [2, 19, 74].into_iter().for_each(|n| small(Length::<74>::new(n), rng));
}
