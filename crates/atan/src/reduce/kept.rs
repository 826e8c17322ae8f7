//! The angles `atan(2^-z)` of [`multiples`](super::multiples), kept between calls.
//!
//! Each costs a good part of a whole call, so a call adds only a few, and calls get faster until
//! all levels are there. No lock is held while computing, which could deadlock a rayon pool.

use super::multiples::{Multiple, level_places};
use crate::{Ball, Error};
use alloc::{sync::Arc, vec::Vec};
use emi_fixed::engine::Context;
use emi_fixed::engine::{Int, map};
use emi_series::{Ratio, Summation};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The most levels. Their powers together have about half the bits of the precision.
const MOST_LEVELS: u64 = 16;
/// The levels that one call may add.
pub const NEW_LEVELS: u64 = 2;
/// The limbs that all angles together may take: 32 MiB.
const MOST_LIMBS: usize = 1 << 22;

struct Entry {
    places: u64,
    limbs: usize,
    /// Within `2^-64` of a unit of the last limb, so that a multiple is within one.
    angle: Arc<Ball>,
}

fn entries() -> MutexGuard<'static, Vec<Entry>> {
    static ENTRIES: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
    ENTRIES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn find(entries: &[Entry], places: u64, limbs: usize) -> Option<Arc<Ball>> {
    let entry = entries.iter().find(|entry| entry.places == places && entry.limbs >= limbs)?;
    Some(entry.angle.clone())
}

/// The levels to use for a point of `limbs` limbs: those that are kept, and a few more.
pub fn levels(limbs: usize) -> u64 {
    let entries = entries();
    let is_missing = |&level: &u64| find(&entries, level_places(limbs, level), limbs).is_none();
    let most = MOST_LEVELS.min((MOST_LIMBS / (limbs + 8)) as u64).max(NEW_LEVELS);
    (0..most).filter(is_missing).nth(NEW_LEVELS as usize).unwrap_or(most)
}

/// The sum of the multiples, within a few units of the last of `limbs` limbs.
pub fn sum(multiples: &[Multiple], limbs: usize, context: Context) -> Result<Ball, Error> {
    let found: Vec<_> = {
        let entries = entries();
        multiples
            .iter()
            .map(|multiple| (multiple, find(&entries, multiple.places, limbs)))
            .collect()
    };
    let missing = found.iter().filter(|(_, angle)| angle.is_none()).count();
    let each = context.part(1.0 / missing.max(1) as f64);
    let angles = map(missing > 1, found, |(multiple, angle)| {
        let angle = angle.map(Ok).unwrap_or_else(|| {
            // The spare limbs serve the slightly longer requests that tend to follow.
            let (places, limbs) = (multiple.places, limbs + 4);
            let part = [(Int::one(), Ratio { p: Int::one(), q: &Int::one() << places })];
            let angle = Summation::MACLAURIN.combination(&part, 64 * (limbs as u64 + 1), each);
            angle.map(Arc::new).inspect(|angle| keep(Entry { places, limbs, angle: angle.clone() }))
        });
        (multiple.count, angle)
    });
    if missing == 0 {
        each.finish()?;
    }
    let bits = 64 * (limbs as u64 + 1);
    let mut sum = Ball::ZERO;
    for (count, angle) in angles {
        sum = sum.add(&angle?.mul(&count.into(), bits), bits);
    }
    Ok(sum)
}

/// Stores an entry, and drops the oldest to make room.
fn keep(entry: Entry) {
    let mut entries = entries();
    entries.retain(|old| old.places != entry.places || old.limbs > entry.limbs);
    if entry.limbs <= MOST_LIMBS {
        entries.push(entry);
    }
    while entries.iter().map(|entry| entry.limbs).sum::<usize>() > MOST_LIMBS {
        entries.remove(0);
    }
}
