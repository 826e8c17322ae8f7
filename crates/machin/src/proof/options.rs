//! What a caller may choose for a proof.

use crate::{Error, Monitor, memory};
use emi_fixed::internal::Progress;

/// Options for [`Formula::prove_with`](crate::Formula::prove_with). A reference to a [`Monitor`]
/// converts into them.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct ProofOptions<'a> {
    monitor: Option<&'a Monitor>,
    memory_limit: Option<u64>,
}

impl<'a> ProofOptions<'a> {
    /// No monitor and no limit.
    pub fn new() -> Self {
        ProofOptions::default()
    }

    /// Reports progress to `monitor`, which can also cancel the work.
    pub fn monitor(self, monitor: &'a Monitor) -> Self {
        ProofOptions { monitor: Some(monitor), ..self }
    }

    /// Refuses work whose estimated peak of memory is more than this many bytes.
    pub fn memory_limit(self, bytes: u64) -> Self {
        ProofOptions { memory_limit: Some(bytes), ..self }
    }

    pub(crate) fn start(self) -> Progress<'a> {
        Progress::start(self.monitor)
    }

    /// Fails unless there is room for `copies` numbers of this many bits.
    pub(crate) fn reserve(self, copies: u64, bits: u64) -> Result<(), Error> {
        memory::reserve(copies, bits, self.memory_limit)
    }
}

impl<'a> From<&'a Monitor> for ProofOptions<'a> {
    fn from(monitor: &'a Monitor) -> Self {
        ProofOptions::new().monitor(monitor)
    }
}
