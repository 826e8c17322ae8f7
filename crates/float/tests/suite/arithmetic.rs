//! Each operation against exact fractions.

use crate::model::{self, Exact};
use emi_fixed::{BigInt, Number, Precision::Bits, Rounding};
use emi_float::{Float, Real};
use fastrand::Rng;
use std::cmp::Ordering::{self, Equal};

#[track_caller]
fn check(result: impl Into<Number>, exact: &Exact, bits: u64, rounding: Rounding) -> Ordering {
    let result = Exact::of(result);
    assert_eq!(result.cmp(&exact.round(bits, rounding)), Equal, "{exact:x?} to {bits}, {rounding}");
    result.cmp(exact)
}

/// A partner for `a`: any number, one that nearly cancels it, or one that makes a product, a quotient
/// or a root fall on or beside a boundary.
fn partner(rng: &mut Rng, a: &Float, bits: u64) -> Float {
    let spread = [1, 70, 2 * bits as i32][rng.usize(..3)];
    let other = model::float(rng, bits, spread);
    let short = rng.u64(1..=bits);
    let boundary = Float::new(model::float(rng, short, 3), Bits(2 * bits + 9)).unwrap();
    let value = match rng.u8(..8) {
        0 => other.ldexp(-rng.i32(0..2 * bits as i32)) - a,
        1 => boundary / a,
        2 => boundary * a,
        3 => &boundary * &boundary,
        _ => other.clone(),
    };
    let value = Float::new(if value.is_zero() { other } else { value }, Bits(bits)).unwrap();
    [value.next_up(), value.next_down(), value.clone(), value][rng.usize(..4)].clone()
}

#[test]
fn every_precision_and_rounding() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..12_000 {
        let common = if round % 100 == 0 { rng.u64(1500..14_000) } else { model::bits(rng) };
        let [p, q, bits] =
            [(); 3].map(|()| if rng.u8(..4) == 0 { model::bits(rng) } else { common });
        let a = model::float(rng, p, 3);
        let (b, c) = (partner(rng, &a, q), partner(rng, &a, common));
        let (x, y, z) = (Exact::of(&a), Exact::of(&b), Exact::of(&c));
        let (to, rounding) = (Bits(bits), *rng.choice(Rounding::ALL).unwrap());
        let cases = [
            (Float::new_rounded(&a, to, rounding), x.clone()),
            (a.add_rounded(&b, to, rounding), x.add(&y)),
            (a.sub_rounded(&b, to, rounding), x.add(&y.neg())),
            (a.mul_rounded(&b, to, rounding), x.mul(&y)),
            (b.mul_rounded(&b, to, rounding), y.mul(&y)),
            (b.div_rounded(&a, to, rounding), y.mul(&x.recip())),
            (b.abs().sqrt_rounded(to, rounding), Exact::of(b.abs()).sqrt(bits)),
            (a.mul_add_rounded(&b, &c, to, rounding), x.mul(&y).add(&z)),
        ];
        for (result, exact) in cases {
            let (value, direction) = result.unwrap();
            assert_eq!(value.precision(), to);
            assert_eq!(check(value, &exact, bits, rounding), direction, "round {round}");
        }
    }
}

/// Every way to write each operator gives the exact result rounded to nearest.
macro_rules! check_operators {
    ($rng:expr, $a:expr, $b:expr, $own:expr, $bits:expr) => {{
        let (a, b, own, bits) = (&$a, &$b, $own, $bits);
        let (x, y) = (Exact::of(a), Exact::of(b));
        let check = |result, exact: &Exact, bits| check(result, exact, bits, Rounding::Nearest);
        let (word, long) = ($rng.i32(..) >> $rng.u32(..30) | 1, $rng.i128(..));
        let double = $rng.f64() + 0.1;
        macro_rules! each {
            ($operator:tt $assigning:tt $exact:expr) => {{
                let exact: fn(&Exact, &Exact) -> Exact = $exact;
                let (mut assigned, expected) = (Clone::clone(a), exact(&x, &y));
                assigned $assigning b;
                let (left, right) = (|| Clone::clone(a), || Clone::clone(b));
                for result in [a $operator b, left() $operator b, a $operator right(), left() $operator right(), assigned] {
                    check(result, &expected, bits);
                }
                check(a $operator 2, &exact(&x, &Exact::of(2)), own);
                check(left() $operator word, &exact(&x, &Exact::of(word)), own);
                check(a $operator long, &exact(&x, &Exact::of(long)), own);
                check(word $operator left(), &exact(&Exact::of(word), &x), own);
                check(double $operator a, &exact(&Exact::of(double), &x), own);
            }};
        }
        each!(+ += Exact::add);
        each!(- -= |x, y| x.add(&y.neg()));
        each!(* *= Exact::mul);
        each!(/ /= |x, y| x.mul(&y.recip()));
        each!(% %= |x, y| x.add(&x.mul(&y.recip()).trunc().mul(y).neg()));
        let other = Float::from(Clone::clone(b)).precision().bits();
        check(b.abs().sqrt(), &Exact::of(b.abs()).sqrt(other), other);
        let power = $rng.i32(-5..9);
        let base = if power < 0 { x.recip() } else { x.clone() };
        check(a.powi(power), &(0..power.abs()).fold(Exact::of(1), |product, _| product.mul(&base)), own);
        assert_eq!(PartialOrd::partial_cmp(a, b), Some(x.cmp(&y)));
    }};
}

#[test]
fn operators_on_floats() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..2000 {
        let own = model::bits(rng);
        let other = if rng.u8(..4) == 0 { model::bits(rng) } else { own };
        let a = model::float(rng, own, 3);
        check_operators!(rng, a, partner(rng, &a, other), own, own.max(other));
    }
}

#[test]
fn operators_on_reals() {
    fn run<const WORDS: usize>() {
        let (rng, bits) = (&mut Rng::with_seed(3), 64 * WORDS as u64);
        for _ in 0..300 {
            let a = model::float(rng, bits, 3);
            let [a, b] = [&a, &partner(rng, &a, bits)].map(|x| Real::<WORDS>::new(x).unwrap());
            check_operators!(rng, a, b, bits, bits);
        }
    }
    run::<1>();
    run::<4>();
    run::<16>();
    run::<19>();
}

/// Powers that miss a boundary by less than the error of the squarings.
#[test]
fn powers_beside_a_boundary() {
    let near_one = Float::new(1, Bits(640)).unwrap().next_up();
    for power in [3, 1000, i32::MAX, -7, i32::MIN] {
        assert_eq!(near_one.powi(power), near_one.pow(power), "{power}");
    }
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let (x, power) = (1 + model::float(rng, 128, 2).ldexp(-20), rng.i32(..));
        assert_eq!(x.powi(power), x.pow(power), "{x}^{power}");
    }
}

/// With `e` the gap above 1, `(1 + m·e)^k` is `1 + k·m·e + c·m²·e² + …`, where `c = k(k - 1)/2`. If the
/// third term is about half a gap, the power misses a tie by about `e^1.5`, which the spare limbs
/// cannot tell.
#[test]
fn powers_beside_a_tie() {
    for (bits, k) in [(400u64, 3i32), (400, -2), (640, 7), (640, 100), (640, -9)] {
        // Below 1 the gaps are half as wide.
        let divisor = k * (k - 1) * if k < 0 { 2 } else { 1 };
        let middle = BigInt::sqrt(&((BigInt::from(1) << (bits - 1)) / divisor));
        for offset in -40..40 {
            let x = 1 + Float::new(&middle + offset, Bits(bits)).unwrap().ldexp(1 - bits as i32);
            assert_eq!(x.powi(k), x.pow(k), "{x}^{k}");
        }
    }
}

#[test]
fn sums_and_products_of_iterators() {
    let terms: Vec<_> = (1..=20).map(|k| Float::new(k, Bits(60 + k)).unwrap()).collect();
    let product: Float = terms.iter().product();
    assert!(product == 2_432_902_008_176_640_000u64 && product.precision() == Bits(80));
    assert_eq!(terms.into_iter().sum::<Float>(), 210);
    let (zero, one): (Float, Float) =
        (std::iter::empty::<Float>().sum(), std::iter::empty::<&Float>().product());
    assert!(zero == 0 && one == 1 && one.precision() == Bits(1));
}
