//! The functions on short numbers against plain series, at the ends of their arguments' errors.

use super::*;
use emi_fixed::engine::Int;
use emi_fixed::engine::short::{Length, Short};
use emi_fixed::{BigInt, BigRational, Number};
use fastrand::Rng;

/// Numbers as integers with so many bits after the point.
struct Reference(u64);

impl Reference {
    fn of(&self, x: &Number) -> BigInt {
        (BigRational::try_from(x).unwrap() * (BigInt::from(1) << self.0)).to_integer()
    }

    /// `e^x` as `[e^x, 0]`, or `e^(x·i)`: the series at `x/2^64`, and then squares.
    fn exp(&self, x: &BigInt, imaginary: bool) -> [BigInt; 2] {
        let (mut term, mut sum) = (BigInt::from(1) << self.0, [BigInt::ZERO, BigInt::ZERO]);
        for k in 0..self.0 as usize / 16 {
            let quarter = if imaginary { k % 4 } else { 0 };
            sum[quarter % 2] += &term * if quarter < 2 { 1 } else { -1 };
            term = ((term * x) >> (self.0 + 64)) / (k + 1);
        }
        (0..64).fold(sum, |[a, b], _| [(&a * &a - &b * &b) >> self.0, (a * b) >> (self.0 - 1)])
    }
}

/// A mantissa that is random, or on or beside a point of the tables.
fn random<const N: usize>(
    on: Length<N>,
    rng: &mut Rng,
    exponents: core::ops::Range<i64>,
) -> Short<N> {
    let (kept, fill) = (rng.u32(1..64), [None, Some(0), Some(u64::MAX)][rng.usize(..3)]);
    let mut mantissa = [0; N].map(|_| fill.unwrap_or_else(|| rng.u64(..)));
    mantissa[on.limbs() - 1] = rng.u64(..) << (64 - kept) | mantissa[0] >> kept | 1 << 63;
    mantissa[0] ^= rng.u64(..4);
    let error = [0, 0, 20][rng.usize(..3)];
    Short { mantissa, exponent: rng.i64(exponents), error, negative: rng.bool() }
}

fn check<const N: usize>(on: Length<N>, rng: &mut Rng) {
    let reference = Reference(on.bits() as u64 + 700);
    let ends = |x: &Short<N>| {
        let mid = BigInt::from(&Int::from_limbs(&x.mantissa[..on.limbs()]).negated_if(x.negative));
        let shift = reference.0 as i64 + x.exponent - on.bits();
        [-1, 1].map(|side| (&mid + (BigInt::from(side) << x.error)) << shift)
    };
    let holds = |result: &Short<N>, truth: &BigInt| {
        let [low, high] = ends(result);
        (low..high).contains(truth)
    };
    for round in 0..600 / on.limbs() {
        let x = random(on, rng, if round % 4 == 0 { -70..8 } else { -2..3 });
        let value = exp(on, &x);
        assert!(
            value.error <= on.with_spare((x.error + x.exponent).max(x.exponent + 2).max(5) + 1) + 2
        );
        assert!(ends(&x).iter().all(|x| holds(&value, &reference.exp(x, false)[0])), "exp {x:?}");

        let size = x.negated_if(x.negative);
        if let Some(log) = Some(ln(on, &size)).filter(|log| !log.is_void()) {
            let [low, high] = ends(&log).map(|log| reference.exp(&log, false)[0].clone());
            assert!(ends(&size).iter().all(|x| (&low..&high).contains(&x)), "ln {x:?}");
        } else {
            assert!(matches!(size.exponent, 0 | 1), "only next to 1 are all bits lost");
        }

        let [low, high] = ends(&cube_root(on, &x)).map(|root| root.pow(3) >> (2 * reference.0));
        assert!(ends(&x).iter().all(|x| (&low..&high).contains(&x)), "cbrt {x:?}");

        let x = if round % 8 == 1 { x.shifted(rng.i64(0..41)) } else { x };
        let values = [Circular::Cos, Circular::Sin, Circular::Tan].map(|f| circular(on, f, &x));
        for [cosine, sine] in ends(&x).map(|x| reference.exp(&x, true)) {
            let tangent = (&sine << reference.0) / &cosine;
            let mut pairs = values.iter().zip([cosine, sine, tangent]);
            assert!(pairs.all(|(value, truth)| holds(value, &truth)), "circular {x:?}");
        }
    }
    for (log, of) in [(ln_2(on), 2), (ln_10(on), 10)] {
        let [low, high] = ends(&log).map(|log| reference.exp(&log, false)[0].clone());
        assert!((low..high).contains(&reference.of(&of.into())));
    }
    let [low, high] = ends(&pi(on)).map(|pi| reference.exp(&pi, true)[1].clone());
    assert!(low > BigInt::ZERO && high < BigInt::ZERO);
}

#[test]
fn results_hold_the_values_at_the_ends_of_their_arguments() {
    let rng = &mut Rng::with_seed(1);
    check(Length::<2>::FULL, rng);
    check(Length::<3>::FULL, rng);
    check(Length::<8>::FULL, rng);
    check(Length::<9>::for_bits(540), rng);
    check(Length::<18>::for_bits(1068), rng);
    check(Length::<2>::for_bits(92), rng);
    check(Length::<12>::for_bits(660), rng);
    [13, 16, 18].into_iter().for_each(|limbs| check(Length::<18>::new(limbs), rng));
    [2, 10, 19, 74].into_iter().for_each(|limbs| check(Length::<74>::new(limbs), rng));
}
