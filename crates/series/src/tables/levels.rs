//! The shape of the tables.

use emi_fixed::engine::short::{MOST_LIMBS, MOST_UNROLLED};

/// The limbs of the entries of the 8-bit levels.
const FEW_LIMBS: usize = 18;
const WIDE_LEVELS: usize = 3;
const NARROW_LEVELS: usize = 15;

/// Which function is tabulated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    /// `-ln(1 - x)`.
    Log,
    /// `atan x`.
    Atan,
}

/// The entries at `j/2^places`, for `j` from 0 to `most`.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "each way of keeping the entries reads only some fields")]
pub struct Level {
    pub table: Table,
    pub places: u32,
    pub most: usize,
    /// The limbs of each entry.
    pub limbs: usize,
    /// The entries of all levels before this one.
    pub entries_before: usize,
    /// Their limbs.
    pub limbs_before: usize,
}

impl Level {
    /// The entries and the limbs of this level and all before it.
    pub const fn end(&self) -> (usize, usize) {
        (self.entries_before + self.most + 1, self.limbs_before + (self.most + 1) * self.limbs)
    }
}

const PER_TABLE: usize = WIDE_LEVELS + NARROW_LEVELS;

/// For each table, the 8-bit levels and then the 4-bit ones.
///
/// A logarithm's picks are cut off, and an arctangent's are rounded, so it needs half as many
/// entries. A few more take up the slack of the estimates that pick them. The first level of the
/// logarithms ends at 1/2, and has one more place so that it leaves as little as the others.
pub const ALL: [Level; 2 * PER_TABLE] = {
    let blank = Level {
        table: Table::Log,
        places: 0,
        most: 0,
        limbs: 0,
        entries_before: 0,
        limbs_before: 0,
    };
    let (mut all, mut end, mut i) = ([blank; 2 * PER_TABLE], (0, 0), 0);
    while i < all.len() {
        let is_log = i < PER_TABLE;
        let (step, index, limbs) = match i % PER_TABLE {
            index @ ..WIDE_LEVELS => (8, index, FEW_LIMBS),
            index => (4, index - WIDE_LEVELS, MOST_LIMBS),
        };
        let most = match (index, is_log) {
            (0, _) => 1 << step,
            (_, true) => (1 << step) + step / 2,
            (_, false) => (1 << step) / 2 + step / 4,
        };
        all[i] = Level {
            table: if is_log { Table::Log } else { Table::Atan },
            places: (step * (index + 1) + (is_log && index == 0) as usize) as u32,
            most,
            limbs,
            entries_before: end.0,
            limbs_before: end.1,
        };
        (end, i) = (all[i].end(), i + 1);
    }
    all
};

/// For each table, the 8-bit levels and the 4-bit ones that go on from them.
const MIXED: [[Level; NARROW_LEVELS - WIDE_LEVELS]; 2] = {
    let (mut mixed, mut i) = ([[ALL[0]; NARROW_LEVELS - WIDE_LEVELS]; 2], 0);
    while i < mixed[0].len() {
        let index = if i < WIDE_LEVELS { i } else { i + 2 * WIDE_LEVELS };
        (mixed[0][i], mixed[1][i]) = (ALL[index], ALL[PER_TABLE + index]);
        i += 1;
    }
    mixed
};

impl Table {
    /// The levels for fractions of so many limbs. A level costs one pass over the limbs, and saves
    /// products. To measure the balance again, time `exp` from 13 to 18 limbs with other counts.
    #[inline(always)]
    pub(super) fn levels(self, limbs: usize) -> &'static [Level] {
        let mixed = &MIXED[self as usize];
        match limbs {
            _ if limbs <= MOST_UNROLLED => &mixed[..WIDE_LEVELS],
            ..=FEW_LIMBS => &mixed[..mixed.len().min(limbs - 4)],
            _ => &ALL[self as usize * PER_TABLE + WIDE_LEVELS..][..NARROW_LEVELS],
        }
    }

    /// The places of the first level for so many limbs.
    #[inline(always)]
    pub fn first_places(self, limbs: usize) -> u32 {
        self.levels(limbs)[0].places
    }
}
