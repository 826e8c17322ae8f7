//! Seeded improper integrals: derivatives of functions whose limits are known.
//!
//! A draw is a function `F` of a distance `u > 0`, which vanishes at the difficult end, with its
//! derivative.

use crate::check::assert_right;
use emi_quad::Precision::Digits;
use emi_quad::{ErrorKind, Expr, integrate};
use fastrand::Rng;

/// A function and its derivative.
#[derive(Clone)]
struct Pair(Expr, Expr);

impl Pair {
    fn plus(self, other: Pair) -> Pair {
        Pair(self.0 + other.0, self.1 + other.1)
    }

    fn times(self, other: Pair) -> Pair {
        Pair(&self.0 * &other.0, self.1 * other.0 + self.0 * other.1)
    }

    fn affine(self, factor: Expr, offset: Expr) -> Pair {
        Pair(&factor * self.0 + offset, factor * self.1)
    }

    fn pow(self, exponent: Expr) -> Pair {
        Pair(self.0.pow(&exponent), self.0.pow(&exponent - 1) * exponent * self.1)
    }

    fn exp(self) -> Pair {
        Pair(self.0.exp(), self.0.exp() * self.1)
    }

    fn ln(self) -> Pair {
        Pair(self.0.ln(), self.1 / self.0)
    }

    fn sin(self) -> Pair {
        Pair(self.0.sin(), self.0.cos() * self.1)
    }

    fn atan(self) -> Pair {
        Pair(self.0.atan(), self.1 / (1 + self.0.pow(2)))
    }
}

fn positive(rng: &mut Rng) -> Expr {
    let fraction = Expr::from(rng.i32(1..8)) / rng.i32(2..6);
    if rng.u32(..6) == 0 { fraction.sqrt() } else { fraction }
}

fn signed(rng: &mut Rng) -> Expr {
    if rng.bool() { positive(rng) } else { -positive(rng) }
}

/// It grows slower than any power of `u` and of `1/u`.
fn tame(rng: &mut Rng, u: &Pair) -> Pair {
    let (u, a, b) = (u.clone(), positive(rng), positive(rng));
    match rng.u32(..7) {
        0 => u.ln(),
        1 => u.clone().ln().times(u.affine(a, b).ln()),
        2 => u.affine(a, signed(rng)).atan(),
        3 => u.affine(a, b).pow((-1).into()).exp(),
        4 => u.ln().affine(a, b).sin(),
        5 => u.affine(a, signed(rng)).sin(),
        _ => u.affine(0.into(), a),
    }
}

/// It tends to zero with `u`.
fn vanishing(rng: &mut Rng, u: &Pair) -> Pair {
    let (v, a, zero) = (u.clone(), positive(rng), Expr::from(0));
    let factor = match rng.u32(..6) {
        0 => v.pow((-1).into()).affine(-a, zero).exp(),
        1 => v.clone().times(v.ln()).exp().affine(a.clone(), -a),
        2 => v.clone().sin().plus(v.clone().affine((-1).into(), zero)).times(v.pow((-2).into())),
        3 => v.clone().pow(a).times(v.pow((-1).into()).sin()),
        _ => v.pow(a),
    };
    factor.times(tame(rng, u))
}

/// It tends to zero as `u` grows.
fn fading(rng: &mut Rng, u: &Pair) -> Pair {
    let (v, a, b) = (u.clone(), positive(rng), positive(rng));
    let factor = match rng.u32(..6) {
        0 => v.clone().affine(-a, b).exp().times(v.pow(signed(rng))),
        1 => v.affine(a, (-rng.i32(0..50)).into()).pow(2.into()).affine(-b, 0.into()).exp(),
        2 => v.affine(a, 0.into()).exp().affine(b, 1.into()).pow((-1).into()),
        3 => v.clone().pow(-a).times(v.pow(2.into()).affine(b / 8, 1.into()).sin()),
        4 => v.pow(2.into()).affine(a, b).pow(-positive(rng)),
        _ => v.pow(-a),
    };
    factor.times(tame(rng, u))
}

/// A place, which is often irrational, and the distance from it to one side.
fn distance(rng: &mut Rng) -> (Expr, i32, Pair) {
    let place = if rng.u32(..4) == 0 { Expr::pi() * signed(rng) } else { signed(rng) };
    let side = if rng.bool() { 1 } else { -1 };
    let u = Pair((Expr::variable() - &place) * side, side.into());
    (place, side, u)
}

fn at(function: &Expr, point: &Expr) -> Expr {
    function.bind("t", point).unwrap()
}

fn check(rng: &mut Rng, slope: &Expr, [a, b]: [Expr; 2], truth: Expr) {
    let digits = rng.u64(1..35);
    let case = format!("{slope} from {a} to {b}, {digits} digits");
    let result = integrate(slope, a, b, Digits(digits));
    let truth = truth.enclose(Digits(180)).unwrap();
    assert_right(&result.unwrap_or_else(|error| panic!("{case}: {error}")), &truth, &case);
}

fn infinity(side: i32) -> Expr {
    Expr::from(f64::INFINITY * f64::from(side))
}

const ROUNDS: u32 = 80;

#[test]
fn singular_ends() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..ROUNDS {
        let (place, side, u) = distance(&mut rng);
        let Pair(function, slope) = vanishing(&mut rng, &u).plus(vanishing(&mut rng, &u));
        let far = &place + positive(&mut rng) * side;
        let truth = at(&function, &far);
        check(&mut rng, &slope, [place, far], truth);
    }
}

#[test]
fn singular_points_inside() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..ROUNDS {
        let (place, _, Pair(u, side)) = distance(&mut rng);
        let Pair(function, slope) = vanishing(&mut rng, &Pair(u.abs(), u.sign() * side));
        let [a, b] = [-1, 1].map(|side| &place + positive(&mut rng) * side);
        let truth = at(&function, &b) - at(&function, &a);
        check(&mut rng, &slope, [a, b], truth);
    }
}

#[test]
fn tails() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..ROUNDS {
        let (place, side, u) = distance(&mut rng);
        let Pair(function, slope) = fading(&mut rng, &u).plus(fading(&mut rng, &u));
        let start = place + positive(&mut rng) * side;
        let truth = -at(&function, &start);
        check(&mut rng, &slope, [start, infinity(side)], truth);
    }
}

/// The same functions of a variable in units from 10^-40 to 10^40.
#[test]
fn extreme_scales() {
    let mut rng = Rng::with_seed(6);
    for round in 0..ROUNDS / 2 {
        let (scale, side) =
            (Expr::from(10).pow(rng.i32(-40..=40)), if rng.bool() { 1 } else { -1 });
        let u = Pair(&scale * side * Expr::variable(), &scale * side);
        let (Pair(function, slope), end) = match round % 2 {
            0 => (fading(&mut rng, &u), infinity(side)),
            _ => (vanishing(&mut rng, &u), 0.into()),
        };
        let start = positive(&mut rng) * side / scale;
        let truth = -at(&function, &start);
        check(&mut rng, &slope, [start, end], truth);
    }
}

/// Continuous functions of an argument that turns, so that their corners are at no short numbers.
#[test]
fn corners_and_jumps() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..ROUNDS {
        let (_, _, line) = distance(&mut rng);
        let wave = line.clone().sin().affine(signed(&mut rng) * 2, signed(&mut rng));
        let Pair(u, du) = wave.plus(line.affine(positive(&mut rng) / 4, 0.into()));
        let (n, level) = (u.floor(), signed(&mut rng));
        let (function, slope) = match rng.u32(..5) {
            0 => (&u * u.abs() / 2, u.abs()),
            1 => (u.abs(), u.sign()),
            2 => (&n * &u - &n * (&n + 1) / 2, n),
            3 => (&n * &u - &n * (&n + 1) / 2 + &u, u.ceil()),
            _ => ((&u - &level).max(0).pow(2) / 2 + &level * &u, u.max(&level)),
        };
        let [a, b] = [0; 2].map(|_| Expr::from(rng.i32(-999..999)) / 307);
        let truth = at(&function, &b) - at(&function, &a);
        check(&mut rng, &(slope * du), [a, b], truth);
    }
}

/// A tiny multiple of a function without a limit spoils any of the others.
#[test]
fn divergent_integrals_are_never_answered() {
    let mut rng = Rng::with_seed(5);
    for round in 0..ROUNDS {
        let (place, side, u) = distance(&mut rng);
        let start = &place + positive(&mut rng) * side;
        let (sound, end, growing) = match round % 2 {
            0 => (vanishing(&mut rng, &u), place, u.pow((-1).into())),
            _ => (fading(&mut rng, &u), infinity(side), u),
        };
        let spoiler = match rng.u32(..4) {
            0 => growing.ln(),
            1 => growing.affine(1.into(), 2.into()).ln().ln(),
            2 => growing.sin(),
            _ => growing.pow(positive(&mut rng) / 100),
        };
        let slope = sound.1 + spoiler.1 * Expr::from(10).pow(-rng.i32(0..80));
        match integrate(&slope, &start, &end, Digits(rng.u64(1..30))) {
            Ok(result) => panic!("{slope} from {start} to {end} gave {result}"),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Domain, "{slope}: {error}"),
        }
    }
}
