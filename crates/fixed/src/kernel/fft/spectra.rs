//! The transforms of an operand that many products share.

use super::convolve::Spectrum;
use super::plan::Plan;
use crate::kernel::backend::Backend;
use alloc::{sync::Arc, vec::Vec};
use std::sync::{Mutex, PoisonError};

/// Neighbouring products differ little in length, so two plans serve nearly all of them.
const MOST_KEPT: usize = 2;
/// The longest transform that is kept: 512 KiB. Few products share a longer one.
const MOST_POINTS: usize = 1 << 15;

/// What tells one transform of an operand from another: the backend, the points, the width of a
/// digit, and how many of the operand's limbs it holds.
type Key = (Backend, [usize; 3]);

/// The latest transforms of one operand's low limbs. It must never serve another operand.
#[derive(Default)]
pub struct Spectra(Mutex<Vec<(Key, Arc<Spectrum>)>>);

impl Spectra {
    /// The transform of `limbs`, unless it is too long to keep.
    pub(super) fn get(&self, backend: Backend, plan: Plan, limbs: &[u64]) -> Option<Arc<Spectrum>> {
        if plan.points > MOST_POINTS {
            return None;
        }
        let key = (backend, [plan.points, plan.bits, limbs.len()]);
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, spectrum)) = kept().iter().find(|(known, _)| *known == key) {
            return Some(spectrum.clone());
        }
        let (spectrum, mut kept) = (Arc::new(Spectrum::new(backend, plan, limbs)), kept());
        kept.truncate(MOST_KEPT - 1);
        kept.insert(0, (key, spectrum.clone()));
        Some(spectrum)
    }
}
