//! Many cases of one function, spread over the pool and kept within one budget of memory.
//!
//! A case's size is known only once it is tried: to 0 places, 10^300000 has 300,001 digits. So the
//! cases go in waves. A wave shares out what the results so far have left of the budget, and a case
//! that its share does not hold is tried again in a narrower wave, and at last alone.

use crate::evaluator::{Evaluator, SHORT_BYTES};
use crate::limits::{FEWEST_COPIES, peak_memory};
use crate::parallel::{map, threads_for};
use crate::{Error, ErrorKind, Rounded};
use alloc::vec::Vec;

/// What a case costs beside its precision, in bits of precision.
const OVERHEAD_BITS: u64 = 200;
/// Short cases go in runs of this many bits, so that a job outlasts the cost of handing it over.
const RUN_BITS: u64 = 20_000;
/// A batch of this many bits takes a few times as long as it does to start the global pool.
const LONG_BITS: u64 = 1 << 18;

/// A case's result, once it has one.
type Slot = Option<Result<Rounded, Error>>;

impl Evaluator<'_> {
    /// The peak in bytes of one case that has no more bits than the precision.
    fn usual_peak(&self, bits: u64) -> u64 {
        peak_memory(bits, self.definition.copies(None, bits, self.context)).max(2 * SHORT_BYTES)
    }

    /// How many cases a stream should have in hand at a time: enough to keep the pool busy, and few
    /// enough for the budget. Fails if not even the easiest fits, or an option is past its limit.
    pub fn batch_len(&self) -> Result<usize, Error> {
        self.check()?;
        let bits = self.precision.bits();
        self.context.reserve_copies(FEWEST_COPIES, bits)?;
        let len = ((1 << 22) / (bits + 1000)).max(threads_for(bits >= LONG_BITS) as u64);
        let room = self.context.memory_limit.map_or(u64::MAX, |limit| {
            let for_results = limit.saturating_sub(self.usual_peak(bits)) / 2;
            for_results / (size_of::<Slot>() as u64 + bits / 4)
        });
        Ok(len.min(room).max(1) as usize)
    }

    /// Calls `round` on each case with its share of the work, spreading the cases over the pool.
    /// The results are in the same order, and count against the budget.
    pub fn each<T: Sync>(
        self,
        cases: &[T],
        round: impl Fn(&T, Evaluator) -> Result<Rounded, Error> + Sync,
    ) -> Vec<Result<Rounded, Error>> {
        let context = self.context.start().part(1.0 / cases.len() as f64);
        // Fills the empty slots of a run from its share, and returns the bytes that they now hold.
        let fill = |(run, slots): &mut (&[T], &mut [Slot]),
                    share: Option<u64>,
                    is_last_try: bool| {
            let mut held = 0;
            for (case, slot) in run.iter().zip(&mut **slots).filter(|(_, slot)| slot.is_none()) {
                let mut context = context;
                context.memory_limit = share.map(|share| share.saturating_sub(held));
                let result = round(case, Evaluator { context, ..self });
                if is_last_try || !result.as_ref().is_err_and(|e| e.kind() == ErrorKind::Memory) {
                    held += result.as_ref().map_or(0, |rounded| rounded.scaled().0.heap_bytes());
                    *slot = Some(result);
                }
            }
            held
        };

        let bits = self.precision.check().map_or(0, |()| self.precision.bits());
        let run_len = (RUN_BITS / (bits + OVERHEAD_BITS) + 1) as usize;
        let is_long = (cases.len() as u64).saturating_mul(bits + OVERHEAD_BITS) >= LONG_BITS;
        let fork = cases.len() > run_len && threads_for(is_long) > 1;
        let mut slots: Vec<Slot> = cases.iter().map(|_| None).collect();
        let slot_bytes = size_of_val(&slots[..]) as u64;
        let mut left = context.memory_limit.map(|limit| limit.saturating_sub(slot_bytes));
        let mut width = match left {
            None => usize::MAX,
            Some(left) if fork => (left / self.usual_peak(bits)).clamp(1, 1 << 16) as usize,
            Some(_) => 1,
        };
        while slots.iter().any(Option::is_none) {
            let runs = cases.chunks(run_len).zip(slots.chunks_mut(run_len));
            let mut runs: Vec<_> =
                runs.filter(|(_, slots)| slots.iter().any(Option::is_none)).collect();
            for wave in runs.chunks_mut(width) {
                let share = left.map(|left| left / wave.len() as u64);
                let is_last_try = share == left;
                let held = map(fork, wave, |run| fill(run, share, is_last_try));
                left = left.map(|left| left.saturating_sub(held.iter().sum()));
            }
            width = width.min(runs.len()).div_ceil(8);
        }
        slots.into_iter().map(|slot| slot.expect("every slot is filled")).collect()
    }
}
