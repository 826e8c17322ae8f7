//! Conversion to and from decimal digits in softly linear time.
//!
//! Both directions halve the digits, counted in words of 19. Printing divides once,
//! and from then on only multiplies (Bernstein's *Scaled remainder trees*). A node of
//! `k` digits with the value `N` holds a fraction `y` with `y·10^k = N + 1/2 + e`:
//!
//! - The low digits get `f`, the fractional part of `y·10^h`, where `h` counts the high
//!   digits. It has the same form, so it is too far from 0 and 1 to wrap around.
//! - The high digits get `y + (1/2 - f)/10^h`, which is centred again.
//!
//! Fractions keep 40 bits more than their digits need. So a level adds less than 2^-38
//! to `|e|`, which stays far below 1/2, and multiplying out gives exactly `N`.
//!
//! Any other fraction may stand at the root. Only the nodes that end with the last digit are then off
//! centre. There `y·10^h` may be a whole number `H`, or just above one, and the product may be one
//! unit too low, so that `f` wraps around to just below 1. The high digits then get `H - 1/2` over
//! `10^h`, and spell `H - 1`: together they are the digits of a fraction one unit lower.
//!
//! That needs `H > 0`. With `H = 0` a product that could wrap has the floor 0, and `mul::mul_range`
//! never goes below zero. So nothing wraps, and the high digits' fraction is always positive.
//!
//! Each of fewer than 32 levels takes under two units, or 2^-39 of the last place, off the lowest
//! fraction. So the digits are those of a fraction that is not negative, not above the root's, and
//! less than 2^-30 of the last place below it.

use super::{Int, Limbs, Reused, zeroed};
use crate::kernel::{limbs, release_free_pages};
use crate::progress::Progress;
use crate::{Error, parallel};
use alloc::{string::String, vec, vec::Vec};

const WORD_DIGITS: usize = 19;
const WORD: u64 = 10u64.pow(WORD_DIGITS as u32);
/// The most words that are converted in quadratic time.
const LEAF_WORDS: usize = 32;
/// The fewest words for which the halves run in parallel.
const FORK_WORDS: usize = 1000;
/// From this many words, one half's products keep the pool busy, and two would take twice the memory.
const SERIAL_WORDS: usize = 1 << 20;

/// Ten to the power of the digits in `words`, which is `factor·B^zeros`.
struct Power {
    words: usize,
    factor: Reused,
    zeros: usize,
}

/// The powers that halve `words` down to a leaf, smallest first.
fn powers(words: usize) -> Vec<Power> {
    let levels = words.div_ceil(LEAF_WORDS).next_power_of_two().ilog2();
    let mut powers: Vec<Power> = Vec::new();
    for level in 0..levels {
        let words = words.div_ceil(1 << levels) << level;
        let (value, zeros) = match powers.last() {
            Some(last) => (last.factor.square(), 2 * last.zeros),
            None => (Int::from(WORD).pow(words as u64), 0),
        };
        let spare = (value.trailing_zeros() / 64) as usize;
        powers.push(Power {
            words,
            factor: Reused::new(Int::from_limbs(&value.limbs[spare..])),
            zeros: zeros + spare,
        });
    }
    powers
}

/// The largest power with fewer words than a node has, unless the node is a leaf.
fn splitter(powers: &[Power], words: usize) -> Option<&Power> {
    powers.iter().rev().find(|power| power.words < words)
}

/// The limbs of a fraction that holds `words`. A word has under 63.12 bits.
fn fraction_len(words: usize) -> usize {
    (words as u64 * 631_166_339 / 10_000_000 + 41).div_ceil(64) as usize
}

fn write_word(out: &mut [u8], word: u64) {
    let (top, rest) = out.split_at_mut(3);
    let parts = [word / 10u64.pow(16), word / 10u64.pow(8) % 10u64.pow(8), word % 10u64.pow(8)];
    let [first, second, third] = parts.map(|part| {
        // Splits eight digits into two lanes of four, four of two, and eight of one.
        let fours = (part / 10_000) | (part % 10_000) << 32;
        let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
        let twos = hundreds | (fours - 100 * hundreds) << 16;
        let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
        ((tens | (twos - 10 * tens) << 8) + u64::from_le_bytes([b'0'; 8])).to_le_bytes()
    });
    top.copy_from_slice(&first[5..]);
    rest[..8].copy_from_slice(&second);
    rest[8..].copy_from_slice(&third);
}

/// The fractions of a node's high and low digits, and the progress of each.
fn halves<'a>(
    fraction: Limbs,
    words: usize,
    power: &Power,
    progress: Progress<'a>,
) -> Result<([Limbs; 2], Progress<'a>), Error> {
    let mut low = zeroed(fraction_len(words - power.words));
    let start = fraction.len() - power.zeros - low.len();
    let fork = words >= FORK_WORDS;
    let [own, half] = progress.split_level(fork.then(|| (words / FORK_WORDS).ilog2() + 1));
    own.over(1.0, 32 * words as u64, || {
        power.factor.mul_range(&mut low, &fraction, usize::MAX, start)
    })?;

    let len = fraction_len(power.words);
    let mut high = Int::from_limbs(&fraction[fraction.len() - len..]);
    drop(fraction);
    // In units of `B^-len`, where `10^-h` is below 2^112, so that it fits; `f64` errs by 2^-50 of it.
    let top = power.factor.bits() as i64 - 64;
    let unit = libm::ldexp(
        1.0 / power.factor.window(top) as f64,
        (64 * (len - power.zeros) as i64 - top) as i32,
    );
    high += &Int::from(((0.5 - libm::ldexp(low[low.len() - 1] as f64, -64)) * unit) as i128);
    assert!(!high.is_negative(), "a part of a product went below zero");
    high.limbs.resize(len, 0);
    Ok(([high.limbs, low], half))
}

fn write_fraction(
    out: &mut [u8],
    mut fraction: Limbs,
    powers: &[Power],
    progress: Progress,
) -> Result<(), Error> {
    let words = out.len() / WORD_DIGITS;
    let Some(power) = splitter(powers, words) else {
        for out in out.chunks_exact_mut(WORD_DIGITS) {
            write_word(out, limbs::scale(&mut fraction, WORD, 0));
        }
        return Ok(());
    };
    let ([high, low], half) = halves(fraction, words, power, progress)?;
    let (first, second) = out.split_at_mut(power.words * WORD_DIGITS);
    let (first, second) = parallel::join(
        (FORK_WORDS..SERIAL_WORDS).contains(&words),
        || write_fraction(first, high, powers, half),
        || write_fraction(second, low, powers, half),
    );
    first.and(second)
}

/// Takes digits as they are made: each call appends the next ones to `text`, and then `on_piece` may
/// take some away.
pub struct Pieces<'a> {
    pub text: &'a mut Vec<u8>,
    pub on_piece: &'a mut dyn FnMut(&mut Vec<u8>) -> Result<(), Error>,
    /// A piece has fewer digits than this, unless it is very short.
    pub most_digits: usize,
}

impl Pieces<'_> {
    /// Longer pieces would be made one half after the other anyway.
    pub const MOST_DIGITS: usize = SERIAL_WORDS * WORD_DIGITS;

    fn write(
        &mut self,
        words: usize,
        fraction: Limbs,
        powers: &[Power],
        progress: Progress,
    ) -> Result<(), Error> {
        let (known, digits) = (self.text.len(), words * WORD_DIGITS);
        if let Some(power) = splitter(powers, words).filter(|_| digits >= self.most_digits) {
            let ([high, low], half) = halves(fraction, words, power, progress)?;
            self.write(power.words, high, powers, half)?;
            return self.write(words - power.words, low, powers, half);
        }
        let mut text = vec![0; known + digits];
        text[..known].copy_from_slice(self.text);
        write_fraction(&mut text[known..], fraction, powers, progress)?;
        *self.text = text;
        (self.on_piece)(self.text)
    }
}

fn read(digits: &[u8], powers: &[Power]) -> Int {
    let words = digits.len().div_ceil(WORD_DIGITS);
    let Some(power) = splitter(powers, words) else {
        let mut out = zeroed(words);
        for (len, word) in digits.rchunks(WORD_DIGITS).rev().enumerate() {
            let word = word.iter().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
            out[len] = limbs::scale(&mut out[..len], WORD, word);
        }
        return Int::new(false, out);
    };
    let (high, low) = digits.split_at(digits.len() - power.words * WORD_DIGITS);
    let (high, mut low) =
        parallel::join(words >= FORK_WORDS, || read(high, powers), || read(low, powers));
    low.add_limbs(false, (&high * &*power.factor).limbs(), power.zeros);
    low
}

impl Int {
    /// The number that these ASCII decimal digits spell.
    pub fn from_decimal(digits: &[u8]) -> Int {
        read(digits, &powers(digits.len().div_ceil(WORD_DIGITS)))
    }

    /// Makes at least `count` decimals of the fractional part of `|self|·2^exponent`. See above for how
    /// near they are.
    pub(crate) fn fraction_digits(
        self,
        exponent: i64,
        count: usize,
        mut pieces: Pieces,
        progress: Progress,
    ) -> Result<(), Error> {
        let words = count.div_ceil(WORD_DIGITS);
        let mut fraction = zeroed(fraction_len(words));
        self.read_window(-exponent - 64 * fraction.len() as i64, &mut fraction);
        drop(self);
        let powers = progress.part(0.05).over(1.0, 16 * words as u64, || powers(words))?;
        pieces.write(words, fraction, &powers, progress.part(0.95))
    }

    /// The decimal digits of the magnitude.
    pub fn to_decimal(&self) -> String {
        self.to_decimal_with(Progress::NONE).expect("nothing can cancel it")
    }

    /// As [`Int::to_decimal`], with progress and cancellation.
    pub fn to_decimal_with(&self, progress: Progress) -> Result<String, Error> {
        // A word holds more than 63.116 bits.
        let words = (self.bits() * 1000 / 63_116 + 1) as usize;
        let mut out = vec![0; words * WORD_DIGITS];
        if words <= 2 * LEAF_WORDS {
            let mut rest = self.clone();
            out.rchunks_exact_mut(WORD_DIGITS).for_each(|out| write_word(out, rest.div_word(WORD)));
            progress.finish()?;
        } else {
            let (digits, len) = (out.len() as u64, fraction_len(words));
            let start = || {
                // The half that centres the fraction is divided apart, which saves a copy of `self`.
                let (fives, shift) = (Int::from(5).pow(digits), (64 * len as u64 - digits) as i64);
                self.div_approx(&fives, shift).0.abs() + &Int::one().div_approx(&fives, shift - 1).0
            };
            // The division is the peak of memory, so nothing stands beside a long one.
            if words >= SERIAL_WORDS {
                release_free_pages();
            }
            let fork = (FORK_WORDS..SERIAL_WORDS).contains(&words);
            let (mut fraction, powers) = parallel::join(fork, start, || powers(words));
            fraction.limbs.resize(len, 0);
            progress.part(0.35).finish()?;
            write_fraction(&mut out, fraction.limbs, &powers, progress.part(0.65))?;
        }
        let zeros = out.iter().position(|&digit| digit != b'0').unwrap_or(out.len() - 1);
        out.drain(..zeros);
        Ok(String::from_utf8(out).expect("digits are ASCII"))
    }
}
