//! Rising factorials, `(z)_n = z·(z + 1)·…·(z + n - 1)`.

use crate::value::{Value, Work};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use emi_fixed::Error;
use emi_fixed::engine::{Field, Int, join};
use emi_series::Operand;

/// `Π (p + k·q)` over a range, and if asked its derivative in `p`.
fn exactly(p: &Int, q: &Int, range: Range<u64>, is_derived: bool) -> [Int; 2] {
    let (count, middle) = (range.end - range.start, range.start.midpoint(range.end));
    if count <= 24 {
        let (mut product, mut derivative, mut factor) =
            (Int::one(), Int::ZERO, q * range.start + p);
        for _ in range {
            if is_derived {
                derivative *= &factor;
                derivative += &product;
            }
            product *= &factor;
            factor += q;
        }
        return [product, derivative];
    }
    let half = |range| exactly(p, q, range, is_derived);
    let ([a, da], [b, db]) =
        join(count > 4000, || half(range.start..middle), || half(middle..range.end));
    [&a * &b, &a * &db + &(&da * &b)]
}

/// The numerator of `(p/q)_n`, whose denominator is `q^n`.
pub fn numerator(p: &Int, q: &Int, n: u64) -> Int {
    let [product, _] = exactly(p, q, 0..n, false);
    product
}

/// `n!`.
pub fn factorial(n: u64) -> Int {
    numerator(&Int::one(), &Int::one(), n)
}

/// `(z)_n`.
pub fn rising<'a, T: Field>(z: &Operand<T>, n: u64, work: Work<'a>) -> Result<Value<'a, T>, Error> {
    Ok(with_derivative(z, n, false, work)?.0)
}

/// `1/z + … + 1/(z + n - 1)`.
pub fn reciprocals<'a, T: Field>(
    z: &Operand<T>,
    n: u64,
    work: Work<'a>,
) -> Result<Value<'a, T>, Error> {
    let (product, derivative) = with_derivative(z, n, true, work)?;
    Ok(derivative / product)
}

/// Factors from both ends are paired: `(z + k)·(z + n - 1 - k) = w + k·(n - 1 - k)`, with
/// `w = z·(z + n - 1)`. Blocks of `m` such pairs are multiplied out as polynomials in `w`, so that each
/// takes one long product. Nothing cancels for a positive `z`.
fn with_derivative<'a, T: Field>(
    z: &Operand<T>,
    n: u64,
    is_derived: bool,
    work: Work<'a>,
) -> Result<(Value<'a, T>, Value<'a, T>), Error> {
    let work = work.more(u64::from((n + 1).ilog2()) + 2);
    match z {
        _ if n == 0 => return Ok((work.real(1), work.real(0))),
        Operand::Fraction(p, q) if z.length() <= 16 + work.bits / 100 => {
            let [product, derivative] = exactly(p, q, 0..n, is_derived);
            let scale: Value<T> = work.real(emi_fixed::Ball::from(q.clone()).pow(n, work.bits));
            return Ok((work.real(product) / &scale, work.real(&derivative * q) / scale));
        }
        _ => {}
    }
    let (pairs, x) = (n / 2, work.of(z));
    let m = (work.bits / 400).min(pairs.isqrt()).clamp(1, 48);
    // Complex factors turn the rectangle, and the terms of a block may cancel.
    let work = work.more(x.ball.im().map_or(0, |_| pairs / m + 8 * m));
    let x = work.of(z);
    let w = &x * (&x + (n as i64 - 1));
    let (mut product, mut derivative) = (work.real(1), work.real(0));
    let mut powers: Vec<Value<T>> = Vec::new();
    if m > 1 {
        work.aside().reserve_copies(2 * m + 12, work.bits)?;
        powers.extend([work.real(1), w.clone()]);
        (2..=m as usize).for_each(|i| powers.push(&powers[i / 2] * &powers[i - i / 2]));
    }
    for start in (0..pairs).step_by(m as usize) {
        let offset = |k: u64| u128::from(k) * u128::from(n - 1 - k);
        if m == 1 {
            let factor = &w + work.real(offset(start));
            if is_derived {
                derivative = derivative * &factor + &product;
            }
            product = product * factor;
            continue;
        }
        let mut coefficients = vec![Int::one()];
        for offset in (start..pairs.min(start + m)).map(|k| Int::from(offset(k))) {
            coefficients.insert(0, Int::ZERO);
            for i in 1..coefficients.len() {
                let share = &coefficients[i] * &offset;
                coefficients[i - 1] += &share;
            }
        }
        let sum = |terms: &mut dyn Iterator<Item = Int>| {
            terms.zip(&powers).fold(work.real(0), |sum, (c, power)| sum + power * work.real(c))
        };
        let factor = sum(&mut coefficients.iter().cloned());
        if is_derived {
            let slope = sum(&mut coefficients.iter().zip(0u64..).skip(1).map(|(c, i)| c * i));
            derivative = derivative * &factor + slope * &product;
        }
        product = product * factor;
        work.aside().check()?;
    }
    if is_derived {
        derivative = derivative * (x.shifted(1) + (n as i64 - 1));
    }
    if n % 2 == 1 {
        let middle = x + pairs as i64;
        (derivative, product) = (derivative * &middle + &product, product * middle);
    }
    Ok((product, derivative))
}
