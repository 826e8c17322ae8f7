//! Short-lived limbs, on the stack if they are few.

use super::scratch::advise_huge_pages;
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
        // A constant number of stores costs less than a call that clears memory.
        let cleared = if len <= 16 { self.near.get_mut(..16) } else { None };
        if let Some(near) = cleared {
            near.fill(MaybeUninit::new(0));
        } else if let Some(near) = self.near.get_mut(..len) {
            near.fill(MaybeUninit::new(0));
        } else {
            self.far = alloc::vec![0; len];
            advise_huge_pages(&mut self.far);
            return &mut self.far;
        }
        // SAFETY: at least the first `len` limbs have just been written.
        unsafe { core::slice::from_raw_parts_mut(self.near.as_mut_ptr().cast(), len) }
    }
}
