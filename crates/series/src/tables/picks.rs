//! Picks an entry from each level. One word, the *guide*, follows what is left of the argument.
//! A poor pick costs no digit: it only leaves more, which the callers check.

use super::levels::{Level, Table};
use emi_fixed::engine::short::Length;

/// The limbs of the longest turn, whose factors have 482 bits in all.
const TURN_LIMBS: usize = 8;

/// The sum of some entries, and the product of their factors.
pub struct Picks<const N: usize> {
    /// It is less than 30 units off: 2 for each level.
    pub sum: [u64; N],
    /// The turn as a fraction, and for a circle its imaginary part. They are exact, and at a fixed
    /// length have one limb.
    parts: [[u64; TURN_LIMBS]; 2],
    len: usize,
    /// At least the bits of the parts so far.
    bits: u32,
}

impl<const N: usize> Picks<N> {
    /// Nothing picked yet, for a turn that is scaled by `2^-headroom`.
    #[inline(always)]
    fn new(levels: &[Level], headroom: u32) -> Self {
        let bits = levels.iter().map(|level| level.places).sum::<u32>() + headroom;
        let (mut parts, pad) = ([[0; TURN_LIMBS]; 2], bits.wrapping_neg() % 64);
        parts[0][0] = 1 << pad;
        Picks { sum: [0; N], parts, len: bits.div_ceil(64) as usize, bits: pad + headroom }
    }

    /// The limbs that the turn has once it takes in this level's factor.
    #[inline(always)]
    fn grow(&mut self, level: &Level) -> usize {
        self.bits += level.places;
        self.bits.div_ceil(64) as usize
    }

    /// The limbs of the turn, or of its imaginary part.
    #[inline(always)]
    pub fn limbs(&self, part: usize) -> &[u64] {
        &self.parts[part][..self.len]
    }
}

/// Picks from the logarithms, for a turn of `Π(1 - j/2^b)/2`. For each level, `pick` gets its index
/// and its places, and the top limb of the last entry. It returns `j`.
#[inline(always)]
pub fn logarithmic_picks<const N: usize>(
    on: Length<N>,
    mut pick: impl FnMut(usize, u32, u64) -> u64,
) -> Option<Picks<N>> {
    let levels = Table::Log.levels(on.limbs());
    let (mut picks, mut last) = (Picks::new(levels, 1), 0);
    for (index, level) in levels.iter().enumerate() {
        let j = pick(index, level.places, last);
        let entry = level.entry(j as usize, on.limbs())?;
        on.add_to(&mut picks.sum, entry);
        last = entry[on.limbs() - 1];
        let len = picks.grow(level);
        emi_fixed::internal::limbs::scale(&mut picks.parts[0][..len], (1 << level.places) - j, 0);
    }
    Some(picks)
}

/// Picks from the arctangents, for a turn of `Π(1 + j·i/2^b)/2^headroom`. The first pick is given.
/// `rest` gets the top limb of its entry, and returns the signed angle that is then left, in units of
/// `2^-64`.
///
/// The whole angle is not negative, and a pick leaves less than it takes. So neither the sum nor the
/// imaginary part is ever negative.
#[inline(always)]
pub fn circular_picks<const N: usize>(
    on: Length<N>,
    headroom: u32,
    first: u64,
    rest: impl Fn(u64) -> i64,
) -> Option<Picks<N>> {
    let levels = Table::Atan.levels(on.limbs());
    let (mut picks, mut guide) = (Picks::new(levels, headroom), 0i64);
    for (index, level) in levels.iter().enumerate() {
        let j = if index == 0 { first as i64 } else { ((guide >> (63 - level.places)) + 1) >> 1 };
        let entry = level.entry(j.unsigned_abs() as usize, on.limbs())?;
        on.add_or_sub(&mut picks.sum, entry, j < 0);
        let top = entry[on.limbs() - 1];
        guide = match index {
            0 => rest(top),
            _ => guide - top as i64 * j.signum(),
        };
        let (len, mut carries) = (picks.grow(level), [0i128; 2]);
        let [re, im] = &mut picks.parts;
        for (re, im) in re[..len].iter_mut().zip(im) {
            let (a, b) = (i128::from(*re), i128::from(*im));
            carries[0] += (a << level.places) - b * i128::from(j);
            carries[1] += (b << level.places) + a * i128::from(j);
            (*re, *im) = (carries[0] as u64, carries[1] as u64);
            carries = carries.map(|carry| carry >> 64);
        }
    }
    Some(picks)
}
