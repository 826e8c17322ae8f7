//! The best formulas so far, and jobs that add to them.

use super::candidate::Candidate;
use crate::Error;
use alloc::{collections::BTreeSet, vec::Vec};
use emi_fixed::engine::map;

/// A candidate, and what its term adds to a formula's score. A larger `b` is lighter.
pub struct Weighed {
    pub candidate: Candidate,
    pub weight: f64,
}

/// The sets of `b` with the lowest scores. Ties go by the numbers, so the order of work has no say.
pub struct Ranking {
    /// The bits of each score, which is positive, and the `b` in rising order.
    entries: BTreeSet<(u64, Vec<u64>)>,
    capacity: usize,
    /// A bound that other entries, held elsewhere, have set.
    ceiling: f64,
    /// About how many entries have been computed on the way.
    pub work: u64,
}

impl Ranking {
    pub fn new(capacity: usize) -> Ranking {
        Ranking { entries: BTreeSet::new(), capacity, ceiling: f64::INFINITY, work: 0 }
    }

    /// No higher score can enter. There is room for the rounding of a sum in another order.
    pub fn bound(&self) -> f64 {
        match self.entries.last().filter(|_| self.entries.len() == self.capacity) {
            Some(&(score, _)) => self.ceiling.min(f64::from_bits(score) + 1e-12),
            None => self.ceiling,
        }
    }

    pub fn add(&mut self, mut terms: Vec<&Weighed>) {
        terms.sort_by_key(|term| term.candidate.b);
        let score: f64 = terms.iter().map(|term| term.weight).sum();
        self.insert((score.to_bits(), terms.iter().map(|term| term.candidate.b).collect()));
    }

    fn insert(&mut self, entry: (u64, Vec<u64>)) {
        self.entries.insert(entry);
        if self.entries.len() > self.capacity {
            self.entries.pop_last();
        }
    }

    /// Runs the jobs in rounds, each within the bound that the rounds before it left. The rounds do not
    /// depend on the number of threads, so neither does the count of work.
    pub fn run(
        &mut self,
        jobs: usize,
        job: impl Fn(usize, &mut Ranking) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let mut done = 0;
        while done < jobs {
            let end = jobs.min(done + (done / 2).clamp(2, 64));
            let (capacity, ceiling) = (self.capacity, self.bound());
            let parts = map(true, done..end, |index| {
                let mut part = Ranking { ceiling, ..Ranking::new(capacity) };
                job(index, &mut part).map(|()| part)
            });
            for part in parts {
                let Ranking { entries, work, .. } = part?;
                entries.into_iter().for_each(|entry| self.insert(entry));
                self.work += work;
            }
            done = end;
        }
        Ok(())
    }

    /// The sets, from the best.
    pub fn into_sets(self) -> Vec<Vec<u64>> {
        self.entries.into_iter().map(|(_, set)| set).collect()
    }
}
