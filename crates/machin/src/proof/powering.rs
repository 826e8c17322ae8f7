//! Forms `W` outright. That suits the two-term formulas, whose one long argument is itself as
//! long as the power of the short one.

use crate::Error;
use crate::fraction::Fraction;
use emi_fixed::engine::{Gaussian, Int, Progress};
use emi_series::Ratio;

fn bits(Ratio { p, q }: &Ratio) -> u64 {
    p.bits().max(q.bits()) + 1
}

/// At least the bits in `W`, or `u64::MAX`.
fn product_bits(terms: &[(Int, Ratio)]) -> u64 {
    let power = |(n, ratio): &(Int, Ratio)| n.to_word()?.checked_mul(bits(ratio));
    terms.iter().map(|term| power(term).unwrap_or(u64::MAX)).fold(0, u64::saturating_add)
}

/// The length of `W`, if that is short or within a small multiple of the formula's own. The
/// multiple is lower where memory starts to count.
pub fn bits_if_cheap(terms: &[(Int, Ratio)]) -> Option<u64> {
    let written: u64 = terms.iter().map(|(_, ratio)| bits(ratio)).sum();
    let most = (16 * written).clamp(1 << 13, 1 << 28).max(3 * written);
    Some(product_bits(terms)).filter(|&bits| bits <= most)
}

/// The tangent of `S - quarters·π/4`, an angle that is below π/8 in size.
pub fn slope_of_excess(
    terms: &[(Int, Ratio)],
    quarters: &Int,
    progress: Progress,
) -> Result<Fraction, Error> {
    let Gaussian { mut re, mut im } = product(terms, progress)?;
    // A tangent has the period π. The factor `1 - i` turns back by π/4, and `-i` by π/2.
    let low = quarters.window(0);
    let turns = if quarters.is_negative() { low.wrapping_neg() } else { low };
    if turns & 1 == 1 {
        (re, im) = (&re + &im, im - &re);
    }
    Ok(if turns & 2 == 2 { Fraction::new(-re, im) } else { Fraction::new(im, re) })
}

/// A number with the angle of `W`: conjugates stand for reciprocals.
fn product(terms: &[(Int, Ratio)], progress: Progress) -> Result<Gaussian, Error> {
    match terms {
        [] => progress.finish().map(|()| Gaussian::new(1, 0)),
        [(n, Ratio { p, q })] => {
            let base = Gaussian::new(q.clone(), p.clone().negated_if(n.is_negative()));
            power(base, n.window(0), progress)
        }
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            let [own, half] = progress.split_level(Some(terms.len().ilog2() - 1));
            let product = &product(left, half)? * &product(right, half)?;
            own.finish().map(|()| product)
        }
    }
}

/// `base^exponent` over a power of two, for an exponent above zero.
fn power(base: Gaussian, exponent: u64, progress: Progress) -> Result<Gaussian, Error> {
    if exponent == 1 {
        return progress.finish().map(|()| base);
    }
    let factor = (exponent % 2 == 1).then(|| base.clone());
    let square = without_twos(power(base, exponent / 2, progress.part(0.5))?.square());
    let power = factor.map(|factor| &square * &factor).unwrap_or(square);
    progress.part(0.5).finish().map(|()| power)
}

/// Divides out the power of two that both parts share, unless one of them is zero.
fn without_twos(z: Gaussian) -> Gaussian {
    match z.re.trailing_zeros().min(z.im.trailing_zeros()) {
        0 => z,
        twos => z.shifted_down(twos),
    }
}
