//! Short-lived limbs, on the stack if they are few.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// Room for `N` limbs in place, and for more on the heap. Only what is asked for is cleared.
pub struct Space<const N: usize> {
    near: [MaybeUninit<u64>; N],
    far: Vec<u64>,
}

impl<const N: usize> Space<N> {
    /// Room that holds nothing yet.
    #[inline(always)]
    pub fn empty() -> Self {
        Space { near: [const { MaybeUninit::uninit() }; N], far: Vec::new() }
    }

    /// `len` zero limbs.
    #[inline(always)]
    pub fn zeroed(&mut self, len: usize) -> &mut [u64] {
        let Some(near) = self.near.get_mut(..len) else {
            self.far = alloc::vec![0; len];
            return &mut self.far;
        };
        near.fill(MaybeUninit::new(0));
        // SAFETY: every limb has just been written.
        unsafe { core::slice::from_raw_parts_mut(near.as_mut_ptr().cast(), len) }
    }
}
