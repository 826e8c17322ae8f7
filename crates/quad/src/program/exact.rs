//! Exact arithmetic on short fractions, so that `t^(4/2)` has an integer exponent and
//! `0.1*10 - 1` is zero.

use crate::{BigInt, BigRational, Number};
use emi_expr::engine::Operator;

/// Longer fractions are left to ball arithmetic.
const MOST_BITS: u64 = 8192;

fn fraction(x: &Number) -> Option<BigRational> {
    (x.expanded_bits() <= MOST_BITS).then(|| x.try_into().ok()).flatten()
}

/// The number as an integer, if it is one and fits.
pub fn integer(x: &Number) -> Option<i64> {
    (x.expanded_bits() <= MOST_BITS).then(|| BigInt::try_from(x).ok()?.try_into().ok()).flatten()
}

/// The result, if it is defined and is a short fraction.
pub fn fold(operator: Operator, a: &Number, b: &Number) -> Option<Number> {
    let (x, y) = (fraction(a)?, fraction(b)?);
    let result = match operator {
        Operator::Add => x + y,
        Operator::Sub => x - y,
        Operator::Mul => x * y,
        Operator::Div if b.is_zero() => return None,
        Operator::Div => x / y,
        Operator::Pow => {
            let exponent = i32::try_from(integer(b)?).ok()?;
            let bits = u64::from(exponent.unsigned_abs()) * a.expanded_bits();
            if bits > MOST_BITS || a.is_zero() && exponent < 0 {
                return None;
            }
            x.pow(exponent)
        }
    };
    Some(result.into())
}
