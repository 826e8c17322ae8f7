//! At 53 bits, and within its range, a `Float` is an `f64`.

use emi_fixed::Precision::{Bits, F32, F64};
use emi_fixed::Rounding;
use emi_float::Float;
use fastrand::Rng;

fn values() -> Vec<f64> {
    let mut rng = Rng::with_seed(1);
    let mut sizes =
        vec![0.0, 0.25, 0.5, 0.75, 1.0, 1.5, 2.5, 3.0, 1e15 + 0.5, 1e100, f64::INFINITY];
    sizes.extend((0..12).map(|_| rng.f64() * 10f64.powi(rng.i32(-3..18))));
    sizes.iter().flat_map(|&size| [size, -size]).chain([f64::NAN]).collect()
}

fn float(x: f64) -> Float {
    Float::new(x, Bits(53)).unwrap()
}

#[track_caller]
fn same(result: Float, expected: f64, case: &[f64]) {
    let is_same = result.to_f64().to_bits() == expected.to_bits() && result == expected;
    assert!(is_same || result.is_nan() && expected.is_nan(), "{case:?}: {result}, not {expected}");
}

#[test]
fn operations_of_one_operand() {
    for x in values() {
        let a = float(x);
        macro_rules! each {
            ($($name:ident)+) => { $(same(a.$name(), x.$name(), &[x]);)+ };
        }
        each!(abs signum floor ceil round round_ties_even trunc fract recip sqrt);
        if x.is_normal() {
            each!(next_up next_down);
        }
        same(-&a, -x, &[x]);
        same(a.clamp(-1, 2.5), x.clamp(-1.0, 2.5), &[x]);
        same(a.powi(0), 1.0, &[x]);
        same(a.powi(-1), x.recip(), &[x]);
        assert_eq!((a.classify(), a.is_integer()), (x.classify(), x.fract() == 0.0));
        assert!(x.is_nan() || a.to_f32() == x as f32);
    }
}

#[test]
fn operations_of_two_and_three() {
    let all = values();
    for (x, y) in all.iter().flat_map(|&x| all.iter().map(move |&y| (x, y))) {
        let (a, b, case) = (float(x), float(y), &[x, y]);
        same(&a + &b, x + y, case);
        same(&a - y, x - y, case);
        same(x * &b, x * y, case);
        same(&a / &b, x / y, case);
        same(&a % &b, x % y, case);
        same(a.rem_euclid(&b), x.rem_euclid(y), case);
        same(a.div_euclid(y), x.div_euclid(y), case);
        same(a.copysign(y), x.copysign(y), case);
        assert_eq!((a.partial_cmp(&b), a.total_cmp(&b)), (x.partial_cmp(&y), x.total_cmp(&y)));
        if x != y {
            same(a.max(&b), x.max(y), case);
            same(a.min(y), x.min(y), case);
        }
        for z in [0.0, -0.0, 1.5, -x * y, f64::NEG_INFINITY, f64::NAN] {
            same(a.mul_add(&b, z), x.mul_add(y, z), &[x, y, z]);
        }
    }
}

#[test]
fn a_format_has_the_range_of_the_processors_numbers() {
    let (rng, nearest) = (&mut Rng::with_seed(2), Rounding::Nearest);
    for _ in 0..5000 {
        let [x, y] = [(); 2].map(|()| f64::from_bits(rng.u64(..) >> rng.u32(..3) << rng.u32(..3)));
        let (a, case) = (float(x), &[x, y]);
        same(a.mul_rounded(y, F64, nearest).unwrap().0, x * y, case);
        same(a.div_rounded(y, F64, nearest).unwrap().0, x / y, case);
        same(a.sub_rounded(y, F64, nearest).unwrap().0, x - y, case);
        same(Float::new(x, F32).unwrap(), (x as f32).into(), case);
        same(a, x, case);
    }
    same(float(1.0).sub_rounded(1, F64, Rounding::Floor).unwrap().0, -0.0, &[]);
}
