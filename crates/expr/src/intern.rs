//! A list that holds each item once.

use alloc::{vec, vec::Vec};
use core::hash::{Hash, Hasher};
use core::ops::Deref;

/// Items in the order in which they first came, with a hash table of their positions. It takes a
/// tenth of the code of a `BTreeMap`, which counts in the npm package.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    items: Vec<T>,
    /// Open addressing, at most half full. A slot holds a position plus one, or zero.
    slots: Vec<usize>,
}

/// Mixes in each word by a product whose halves are folded together, so that every bit counts.
struct Folding(u64);

impl Hasher for Folding {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            self.write_u64(chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    fn write_u64(&mut self, word: u64) {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let product = u128::from(self.0 ^ word ^ GOLDEN) * u128::from(GOLDEN);
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { items: Vec::new(), slots: vec![0; 16] }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The slot that holds the item, or the empty one where it belongs.
    fn slot(&self, item: &T) -> usize {
        let mut hasher = Folding(0);
        item.hash(&mut hasher);
        let mask = self.slots.len() - 1;
        let mut slot = hasher.finish() as usize & mask;
        while self.slots[slot] != 0 && self.items[self.slots[slot] - 1] != *item {
            slot = (slot + 1) & mask;
        }
        slot
    }

    pub fn position(&self, item: &T) -> Option<usize> {
        self.slots[self.slot(item)].checked_sub(1)
    }

    /// The position of the item, which goes at the end if it is new.
    pub fn insert(&mut self, item: T) -> usize {
        if 2 * self.items.len() >= self.slots.len() {
            self.slots = vec![0; 2 * self.slots.len()];
            for position in 0..self.items.len() {
                let slot = self.slot(&self.items[position]);
                self.slots[slot] = position + 1;
            }
        }
        let slot = self.slot(&item);
        if self.slots[slot] == 0 {
            self.items.push(item);
            self.slots[slot] = self.items.len();
        }
        self.slots[slot] - 1
    }
}

impl<T> Deref for Interner<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

/// A map from keys to positions.
#[derive(Default)]
pub struct Positions {
    keys: Interner<usize>,
    positions: Vec<usize>,
}

impl Positions {
    pub fn get(&self, key: usize) -> Option<usize> {
        self.keys.position(&key).map(|index| self.positions[index])
    }

    /// Does nothing if the key has a position.
    pub fn set(&mut self, key: usize, position: usize) {
        self.keys.insert(key);
        self.positions.resize(self.keys.len(), position);
    }
}
