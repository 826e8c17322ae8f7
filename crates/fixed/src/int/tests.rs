//! Integer operations against `num-bigint`.

use super::Product::{Minus, Plus};
use super::{Gaussian, Int, sums_of_products};
use crate::kernel::Backend;
use crate::progress::Progress;
use crate::testing::limb_patterns;
use alloc::{format, string::ToString};
use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Signed;

fn random(rng: &mut Rng, len: usize) -> (Int, BigInt) {
    let pattern = rng.usize(..3);
    let int = &Int::from_limbs(&limb_patterns(rng, len)[pattern]) >> rng.u64(..64);
    let int = int.negated_if(rng.bool());
    let big = BigInt::from(&int);
    (int, big)
}

fn random_up_to(rng: &mut Rng, most: usize) -> (Int, BigInt) {
    let len = rng.usize(..=most);
    random(rng, len)
}

#[test]
fn ring_operations_and_shifts() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..3000 {
        let ((a, x), (b, y)) = (random_up_to(&mut rng, 9), random_up_to(&mut rng, 9));
        let shift = rng.u64(..200);
        assert_eq!(&a + &b, Int::from(&(&x + &y)));
        assert_eq!(&a - &b, Int::from(&(&x - &y)));
        assert_eq!(&a * &b, Int::from(&(&x * &y)));
        assert_eq!(a.pow(shift % 7), Int::from(&x.pow(shift as u32 % 7)));
        assert_eq!(&a << shift, Int::from(&(&x << shift)));
        assert_eq!(&a >> shift, Int::from(&(&x / (BigInt::from(1) << shift))));
        let (start, mut window) = (rng.i64(-1000..700), alloc::vec![7; rng.usize(..16)]);
        a.read_window(start, &mut window);
        let bits =
            ((x.abs() << 1000u32) >> (1000 + start)) % (BigInt::from(1) << (64 * window.len()));
        assert_eq!(crate::testing::big(&window), bits);
        assert_eq!(a.cmp(&b), x.cmp(&y));
        let mut sum = a.clone();
        sum.add_shifted(&b, shift);
        assert_eq!(sum, Int::from(&(x + (y << shift))));
    }
}

#[test]
fn shared_products() {
    let mut rng = Rng::with_seed(11);
    for most in [5, 150, 400, 1500].repeat(12) {
        let [(a, w), (b, x), (c, y), (d, z)] = [(); 4].map(|()| random_up_to(&mut rng, most));
        let sums =
            sums_of_products([&[Plus(&a, &b), Minus(&c, &d), Plus(&a, &a)], &[], &[Minus(&b, &c)]]);
        assert!(
            sums == [Int::from(&(&w * &x - &y * &z + &w * &w)), Int::ZERO, Int::from(&-(x * y))]
        );
        let g = Gaussian::new(a, b);
        assert!(g.pow(3) == &(&g * &g) * &g);
        assert!(&g * &g.clone().conjugate() == Gaussian::new(g.norm(), 0));
    }
}

#[test]
fn division_on_both_sides_of_the_threshold() {
    let mut rng = Rng::with_seed(12);
    let edge = Backend::current().thresholds().newton[1];
    let lens = [1, 2, 3, 7, edge - 1, edge, edge + 1, edge + 2, 2 * edge + 3, 700];
    for (n, quotient_len) in lens.into_iter().flat_map(|n| lens.map(|len| (n, len))) {
        for case in 0..8 {
            let ((d, y), (q, _)) = (random(&mut rng, n), random(&mut rng, quotient_len));
            let offset = [Int::ZERO, Int::from(-1), Int::one(), random(&mut rng, n).0];
            let a = &d * &q + &offset[case % 4];
            let x = BigInt::from(&a);
            if d.is_zero() {
                continue;
            }
            assert!(
                a.div_rem(&d) == (Int::from(&(&x / &y)), Int::from(&(&x % &y))),
                "{n}, {quotient_len}"
            );
            let shift = rng.i64(-100..100);
            let (estimate, exact) = a.div_approx(&d, shift);
            let miss = ((BigInt::from(&estimate) * &y) << 100u32) - (&x << (100 + shift));
            assert!(miss.abs() < (y.abs() << 100u32) * 2 && exact == (miss == BigInt::ZERO));
            assert!(exact || (&x << (100 + shift)) % (&y << 100u32) != BigInt::ZERO);
        }
    }
}

#[test]
fn square_roots() {
    let mut rng = Rng::with_seed(13);
    for len in (1..40).chain([150, 333, 900]).flat_map(|len| [len; 6]) {
        let (a, x) = random(&mut rng, len);
        if a.is_zero() {
            continue;
        }
        let (bits, limbs) = (a.bits().next_multiple_of(2), len.div_ceil(2));
        let exact = (x.abs() << (128 * limbs) >> bits).sqrt();
        let mut root = a.sqrt_of_fraction(bits, limbs);
        root.trim();
        let miss = BigInt::from(&root) - exact;
        assert!(BigInt::from(-1) <= miss && miss <= BigInt::from(1), "{len} limbs");
    }
}

/// The kernel's root of a square may be too low, and that of the number before may be too high.
#[test]
fn whole_roots_of_squares_and_their_neighbours() {
    let rng = &mut Rng::with_seed(14);
    let edge = Backend::current().thresholds().root;
    for len in (1..12).flat_map(|len| [len; 40]).chain([edge; 20]) {
        let root = random(rng, len).0.abs() + &Int::one();
        let (square, one) = (root.square(), Int::one());
        assert!(square.sqrt_floor() == root && (&square + &one).sqrt_floor() == root);
        assert!((&square - &one).sqrt_floor() == &root - &one);
    }
}

#[test]
fn text_both_ways() {
    let mut rng = Rng::with_seed(14);
    for len in (0..140).chain([255, 256, 257, 1100, 2500]) {
        let (a, x) = random(&mut rng, len);
        assert!(a.to_string() == x.to_string(), "{len} limbs");
        assert!(a.to_hex() == format!("{:x}", x.abs()));
        assert!(Int::from_decimal(a.to_decimal().as_bytes()) == a.clone().abs());
        assert!(Int::from_hex(a.to_hex().to_uppercase().as_bytes()) == a.abs());
    }
}

/// Runs of nines and zeros put the printer's fractions next to whole numbers.
#[test]
fn long_runs_of_nines_and_zeros() {
    let mut rng = Rng::with_seed(15);
    for digits in [1216, 1217, 1235, 2432, 5000, 30_000] {
        let nines = "9".repeat(digits);
        let zeros = format!("1{}", "0".repeat(digits));
        let runs = (0..digits / 150).map(|_| ["0", "9"][rng.usize(..2)].repeat(rng.usize(1..300)));
        let mixed = format!("5{}", runs.collect::<alloc::string::String>());
        for text in [nines, zeros, mixed] {
            let value = Int::from(&text.parse::<BigInt>().unwrap());
            assert!(value.to_decimal() == text && Int::from_decimal(text.as_bytes()) == value);
        }
    }
}

/// Fractions that are tiny, or just above a short decimal, put a product next to a whole number.
#[test]
fn a_fractions_digits_are_never_above_it_nor_far_below() {
    let mut rng = Rng::with_seed(21);
    for words in [33, 40, 64, 65, 130, 300, 1100] {
        let (digits, bits) = (19 * words, 64 * words + 200);
        let scale = BigInt::from(10).pow(digits as u32);
        for case in 0..24 {
            let fraction = match case % 3 {
                0 => BigInt::from(case.min(1)) << rng.usize(..bits),
                kind => {
                    let places = 19 * rng.u32(1..words as u32);
                    let (short, above) =
                        (BigInt::from(rng.u8(1..4)), rng.usize(..300) * (kind - 1));
                    (short << bits) / BigInt::from(10).pow(places) + (BigInt::from(1) << above)
                }
            };
            let mut text = alloc::vec::Vec::new();
            let pieces =
                super::Pieces { text: &mut text, on_piece: &mut |_| Ok(()), most_digits: 2000 };
            Int::from(&fraction)
                .fraction_digits(-(bits as i64), digits, pieces, Progress::NONE)
                .unwrap();
            let found = BigInt::parse_bytes(&text, 10).unwrap();
            let exact = fraction * &scale;
            let lowest = (&exact - (BigInt::from(1) << (bits - 30))) >> bits;
            assert!((lowest..=exact >> bits).contains(&found), "{words} words, case {case}");
        }
    }
}

/// Long runs of zeros and ones make parts of products far shorter than their places.
#[test]
#[cfg(all(feature = "parallel", target_arch = "x86_64"))]
fn long_numbers_made_of_runs_on_several_threads() {
    let mut rng = Rng::with_seed(15);
    let mut runs = |len: usize| {
        let mut limbs = alloc::vec![1];
        while limbs.len() < len {
            let (run, kind) = (rng.usize(1..=len - limbs.len()), rng.usize(..4));
            limbs.extend((0..run).map(|_| [0, 0, u64::MAX, rng.u64(..)][kind]));
        }
        limbs.reverse();
        Int::from_limbs(&limbs)
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for len in [30_001, 60_003, 100_001].repeat(4) {
        let (quotient, divisor, rest) = (runs(len), runs(len + 5), runs(len));
        pool.install(|| {
            let dividend = &quotient * &divisor + &rest;
            let residue = |int: &Int| int.div_rem(&u64::MAX.into()).1;
            let expected = &residue(&quotient) * &residue(&divisor) + &residue(&rest);
            assert!(residue(&dividend) == residue(&expected));
            assert!(dividend.div_rem(&divisor) == (quotient, rest.clone()));
            let zeros = "0".repeat(30 * len);
            let text = format!("1{zeros}{}", rest.to_decimal());
            assert!(Int::from_decimal(text.as_bytes()).to_decimal() == text);
        });
    }
}

#[test]
fn division_with_no_remainder() {
    let mut rng = Rng::with_seed(16);
    for most in [3, 40, 900].repeat(20) {
        let odd = (&random_up_to(&mut rng, most).0.abs() << 1) + &Int::one();
        let divisor = super::OddDivisor::new(odd.clone(), rng.u64(..128 * most as u64));
        for quotient in [(); 3].map(|()| random_up_to(&mut rng, most).0) {
            assert_eq!(divisor.divide(&(&quotient * &odd)), quotient);
        }
    }
}

/// The other factors' lengths wander over several plans and come back, on both sides of each span.
#[test]
fn reused_factors_give_the_same_sums() {
    let rng = &mut Rng::with_seed(23);
    for len in [2, 45, 130, 700] {
        let ((a, x), (b, y)) = (random(rng, len), random(rng, len));
        let [a, b] = [a, b].map(super::Reused::new);
        for step in (0..60).chain((0..60).rev()) {
            let ((c, z), (d, w)) = (random(rng, len + step * len / 40), random(rng, 2 * len));
            let lists: [&[_]; 3] =
                [&[Plus(&c, &a), Minus(&d, &b)], &[Plus(&a, &b)], &[Minus(&a, &a)]];
            let sums = super::sums_reusing(&[&a, &b], lists).map(|sum| BigInt::from(&sum));
            assert!(sums == [&z * &x - &w * &y, &x * &y, -&x * &x], "{len} limbs, step {step}");
            let [alone] = super::sums_reusing(&[&b], [&[Plus(&c, &b)]]);
            assert!(BigInt::from(&alone) == &z * &y);
        }
    }
}

/// With little room, sums go in pieces, one by one, or product by product.
#[test]
fn sums_in_any_room() {
    let rng = &mut Rng::with_seed(24);
    for (long, short) in [(900, 100), (500, 450), (33_000, 3)] {
        let [(a, x), (b, y), (c, z)] = [long, long - 7, short].map(|len| random(rng, len));
        for room in [0, 3000, 8000, 1 << 20] {
            let mut results = [Int::ZERO; 2];
            let lists: [&[_]; 2] = [&[Plus(&a, &c), Minus(&b, &c)], &[Minus(&c, &b)]];
            super::products::fill(&mut results, &lists, &[], room);
            assert!(results.map(|sum| BigInt::from(&sum)) == [(&x - &y) * &z, -&z * &y], "{room}");
        }
    }
}
