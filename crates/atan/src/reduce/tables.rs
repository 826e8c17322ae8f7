//! The reduction tables: `atan(j/2^r)`, as running sums of EMI subintervals.
//!
//! Subinterval `m` of M at `x = 1` sums to `atan(m/M) - atan((m - 1)/M)`. Entry `j` is the entry
//! without its lowest bit plus one such sum, so an entry on first need costs at most one sum for
//! each of its bits.
//!
//! No thread ever waits for another's sum, which could deadlock a rayon pool: each computes
//! what it misses, and the first to finish stores it.

use alloc::boxed::Box;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
use emi_fixed::engine::{Int, Progress};
use emi_fixed::internal::limbs;
use emi_series::{Length, Ratio, Subinterval};
use std::sync::OnceLock;

/// An entry with its guard limb cut off is within this many units of its last limb.
pub const ENTRY_ERROR: u64 = 2;

/// `atan(j/2^places)·B^len`. The lowest limb is a guard, which takes the errors of the sums.
type Entry = OnceLock<Box<[u64]>>;

/// The entries with one denominator. `j` is at most `2^places`.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub entries: &'a [Entry],
    pub places: u32,
    /// The limbs of an entry, without its guard.
    pub len: usize,
}

impl<'a> Level<'a> {
    /// The top `len` limbs of entry `j`.
    #[inline]
    pub fn get(&self, j: usize, len: usize) -> &'a [u64] {
        let entry = match self.entries[j].get() {
            Some(entry) => entry,
            None => self.fill(j),
        };
        &entry[entry.len() - len..]
    }

    #[cold]
    fn fill(&self, j: usize) -> &'a [u64] {
        let mut entry = alloc::vec![0; self.len + 1].into_boxed_slice();
        if j > 0 {
            entry.copy_from_slice(self.get(j & (j - 1), self.len + 1));
            let (width, one) = (j.trailing_zeros(), Ratio { p: Int::one(), q: Int::one() });
            let places = 64 * self.len as u64 + 12;
            let subinterval =
                Subinterval::new(&one, (j >> width) as u64, 1 << (self.places - width));
            let sum = subinterval
                .sum(Length::Converged, places, Progress::NONE)
                .expect("it converges, unwatched")
                .ball;
            // So the sums of an entry, at most eight, err by under half a unit together.
            assert!(sum.error().ceiling_log2() <= 7 - places as i64);
            limbs::add(&mut entry, sum.mid_on_grid(-64 * (self.len as i64 + 1)).0.limbs());
        }
        self.entries[j].get_or_init(|| entry)
    }
}

/// The bits that each level of a [`Table`] takes off.
pub const LEVEL_BITS: u32 = 4;
const MOST_LEVELS: usize = 12;
const ENTRIES: usize = (1 << LEVEL_BITS) + 1;

/// The limbs of each table, its levels, and the calls to let pass before using it. When all
/// are full they hold about 1 MB.
const SHAPES: [(usize, usize, u8); 5] =
    [(24, 8, 0), (48, 10, 0), (96, 12, 2), (192, 12, 8), (384, 12, 16)];

/// The levels for precisions up to some number of limbs.
pub struct Table {
    levels: [[Entry; ENTRIES]; MOST_LEVELS],
    calls: AtomicU8,
}

static TABLES: [OnceLock<Box<Table>>; SHAPES.len()] = [const { OnceLock::new() }; SHAPES.len()];

impl Table {
    /// The levels to use for a call at `len` limbs, if any. This counts the call.
    pub fn for_call(len: usize) -> Option<impl Iterator<Item = Level<'static>>> {
        let index = SHAPES.iter().position(|shape| len <= shape.0)?;
        let (len, levels, patience) = SHAPES[index];
        let table = TABLES[index].get_or_init(|| {
            Box::new(Table {
                levels: [const { [const { OnceLock::new() }; ENTRIES] }; MOST_LEVELS],
                calls: AtomicU8::new(0),
            })
        });
        let waiting = table
            .calls
            .fetch_update(Relaxed, Relaxed, |calls| (calls < patience).then_some(calls + 1))
            .is_ok();
        let level = move |(entries, i): (&'static [Entry; ENTRIES], u32)| Level {
            entries,
            places: LEVEL_BITS * i,
            len,
        };
        (!waiting).then(|| table.levels[..levels].iter().zip(1..).map(level))
    }
}

/// A point in `f64`, which picks each level's entry. A poor pick would only leave a larger
/// angle to sum.
pub struct Guide {
    pub x: f64,
    pub y: f64,
}

impl Guide {
    /// The `j` for which `atan(j/2^places)` is nearest to the point's angle, which is then
    /// turned back by that. `|j|` is at most `most`.
    #[inline]
    pub fn pick(&mut self, places: u32, most: i64) -> i64 {
        /// Adding this rounds to an integer, which the low bits then hold.
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let scale = f64::from_bits(u64::from(1023 + places) << 52);
        let unit = f64::from_bits(u64::from(1023 - places) << 52);
        let rounded = self.y * scale / self.x + ROUNDER;
        let slope = (rounded - ROUNDER) * unit;
        (self.x, self.y) = (self.x + self.y * slope, self.y - self.x * slope);
        i64::from(rounded.to_bits() as i32).clamp(-most, most)
    }
}
