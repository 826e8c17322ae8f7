//! The time that a formula takes, as a model.
//!
//! A series for `atan(p/q)` has the ratio `P/W` from term to term, and so gains `g = log2 |W/P|` bits a
//! term. For each bit of the result, binary splitting then multiplies about
//!
//! - one bit of powers of `W`, whatever the argument is;
//! - `1/g` of the denominators `2n + 1`, which is the term's share of a Lehmer measure;
//! - `log2 P / g` bits more of powers of `P` and `W`.
//!
//! The time is a weighted sum of the three. Because of the first, a formula with many terms is slow
//! however low its Lehmer measure is.

use emi_fixed::Series;
use emi_series::{Ratio, Summation};

/// The weights of the three, in nanoseconds a bit on an AMD Zen 3. They are a least-squares fit to 20
/// arguments at 10^6 digits: `emi bench X --digits 1e6` times one.
fn weights(series: Series) -> [f64; 3] {
    match series {
        Series::Maclaurin => [11.4, 212.0, 18.2],
        Series::Euler => [8.6, 322.0, 12.6],
        _ => [22.7, 309.0, 31.1],
    }
}

/// What the weights give for Machin's formula by EMI at M = 1, which is the unit of cost.
const UNIT: f64 = 109.15;
/// The measured cost of Chudnovsky's series.
pub const CHUDNOVSKY: f64 = 0.3;
/// About the cost of an arctangent whose argument is reduced first.
pub const REDUCED: f64 = 3.0;

/// The cost of one arctangent, or `None` if the series does not sum it as it stands.
pub fn of_arctangent(summation: Summation, ratio: &Ratio) -> Option<f64> {
    let [fixed, by_term, by_power] = weights(summation.series());
    let is_emi = summation.series() == Series::Emi;
    // EMI's `P` and `W` lose the twos that `p` shares with `2Mq`.
    let twos =
        ratio.p.trailing_zeros().min(1 + u64::from(summation.subintervals().trailing_zeros()));
    let power = 2.0 * (ratio.p.log2() - if is_emi { twos as f64 } else { 0.0 });
    // Later subintervals converge a little faster than the first, which stands for them all.
    let each = fixed + (by_term + by_power * power) / summation.gain(ratio);
    summation.is_practical(ratio).then_some(each * summation.subintervals() as f64 / UNIT)
}
