//! The arithmetic of `Real` never allocates.
#![allow(unsafe_code, reason = "an allocator that counts")]

use emi_float::Real;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

thread_local!(static ALLOCATIONS: Cell<u64> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<const WORDS: usize>() -> u64 {
    let before = ALLOCATIONS.get();
    let (seven, huge) = (Real::<WORDS>::from(7), Real::<WORDS>::from(1e300));
    let values =
        [seven, seven.sqrt(), huge / 3, -seven.recip(), seven * seven, Real::ZERO, Real::NAN];
    for (a, b) in values.iter().flat_map(|&a| values.map(|b| (a, b))) {
        black_box([a + b, a - b, a * b, a / b, a % b, a.mul_add(b, a), (a * a).sqrt(), a * b / b]);
        black_box([
            a.floor(),
            a.next_up(),
            a.max(b),
            a + u128::MAX,
            0.3 / a,
            seven.sqrt().powi(-5),
        ]);
        black_box(a < b);
    }
    ALLOCATIONS.get() - before
}

#[test]
fn nothing_is_allocated() {
    assert_eq!(
        [allocations::<1>(), allocations::<4>(), allocations::<16>(), allocations::<32>()],
        [0; 4]
    );
}
