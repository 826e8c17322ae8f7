//! The heap, and measurements of the heap, the stack and the flash.

use core::alloc::{GlobalAlloc, Layout};
use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use embedded_alloc::LlffHeap;

const HEAP_BYTES: usize = 32 * 1024;

/// A heap that remembers its peak. A program that measures nothing needs only the `LlffHeap`.
struct Metered {
    heap: LlffHeap,
    peak: AtomicUsize,
}

#[global_allocator]
static HEAP: Metered = Metered { heap: LlffHeap::empty(), peak: AtomicUsize::new(0) };

// SAFETY: both methods hand their arguments to a sound allocator.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is passed on.
        let block = unsafe { self.heap.alloc(layout) };
        self.peak.fetch_max(self.heap.used(), Relaxed);
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is passed on.
        unsafe { self.heap.dealloc(block, layout) }
    }
}

// The linker script's marks.
unsafe extern "C" {
    static _stack_end: u32;
    static _stack_start: u32;
    static __veneer_limit: u8;
}

/// Gives the heap its memory. It panics if called twice.
pub fn init() {
    let space = cortex_m::singleton!(: MaybeUninit<[u8; HEAP_BYTES]> = MaybeUninit::uninit());
    // SAFETY: the singleton is handed out once, and lives for ever.
    unsafe { HEAP.heap.init(space.expect("the first call").as_mut_ptr() as usize, HEAP_BYTES) }
}

/// The result of `work`, and the most bytes of heap that were in use while it ran.
pub fn heap_peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    HEAP.peak.store(0, Relaxed);
    (work(), HEAP.peak.load(Relaxed))
}

/// The most bytes of stack used so far: those that have lost the paint put on at reset.
pub fn stack_peak() -> usize {
    const PAINT: u32 = 0xcccc_cccc;
    let mut word = &raw const _stack_end;
    // SAFETY: the words are the stack's, and the scan stops at the first that was used.
    while unsafe { word.read_volatile() } == PAINT {
        word = word.wrapping_add(1);
    }
    (&raw const _stack_start).addr() - word.addr()
}

/// The bytes of code and constants. The flash starts at address 0.
pub fn flash() -> usize {
    (&raw const __veneer_limit).addr()
}
