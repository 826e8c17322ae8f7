//! Working memory for transforms.
//!
//! Fresh pages cost about as much as the transform that fills them, so with `std`
//! each thread keeps a few buffers of bounded size, and large ones ask for huge pages. Larger
//! buffers are kept too, but only while some long computation holds a [`KeepScratch`].

use alloc::{vec, vec::Vec};

/// Spare words, so that the vectors can start on a cache line.
const SLACK: usize = 8;

#[cfg(feature = "std")]
std::thread_local! {
    static SPARE: core::cell::RefCell<Vec<Vec<u64>>> = const { core::cell::RefCell::new(Vec::new()) };
}

/// The most that a thread keeps: 40 MiB.
#[cfg(feature = "std")]
const KEPT_WORDS: usize = 5 << 20;

/// While there is a [`KeepScratch`], longer buffers than this pass between threads: 4 MiB.
#[cfg(feature = "std")]
const SHARED_WORDS: usize = 1 << 19;

/// The number of [`KeepScratch`] values, and the buffers that they keep.
#[cfg(feature = "std")]
fn large() -> std::sync::MutexGuard<'static, (usize, Vec<Vec<u64>>)> {
    static LARGE: std::sync::Mutex<(usize, Vec<Vec<u64>>)> = std::sync::Mutex::new((0, Vec::new()));
    LARGE.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}

/// While one exists, large buffers are kept from one product for the next.
pub struct KeepScratch(());

impl KeepScratch {
    /// One for work on numbers of `bits` bits, if that can need so large a buffer.
    #[inline]
    pub fn for_bits(bits: u64) -> Option<KeepScratch> {
        if bits < 1 << 23 {
            return None;
        }
        #[cfg(feature = "std")]
        {
            large().0 += 1;
        }
        Some(KeepScratch(()))
    }
}

#[cfg(feature = "std")]
impl Drop for KeepScratch {
    fn drop(&mut self) {
        let mut large = large();
        large.0 -= 1;
        if large.0 == 0 {
            large.1 = Vec::new();
        }
    }
}

/// A buffer with arbitrary contents.
pub struct Scratch(Vec<u64>);

impl Scratch {
    fn words<V>(len: usize) -> usize {
        (len * size_of::<V>()).div_ceil(8) + SLACK
    }

    /// The words before the first cache line.
    fn skip(&self) -> usize {
        (self.0.as_ptr().addr().wrapping_neg() % 64) / 8
    }

    /// Room for `len` vectors.
    pub fn new<V>(len: usize) -> Scratch {
        #[cfg(feature = "std")]
        {
            let words = Scratch::words::<V>(len);
            let shared = (words > SHARED_WORDS).then(|| {
                // Those that are too short go, so the kept ones never outweigh a peak of use.
                let kept = &mut large().1;
                kept.retain(|buffer| buffer.len() >= words);
                kept.pop()
            });
            let own = || SPARE.try_with(|spare| spare.borrow_mut().pop()).unwrap_or(None);
            if let Some(spare) = shared.flatten().or_else(own).filter(|spare| spare.len() >= words)
            {
                return Scratch(spare);
            }
        }
        Scratch::exactly::<V>(len)
    }

    /// As [`Scratch::new`], but never a longer buffer that is spare.
    pub fn exactly<V>(len: usize) -> Scratch {
        let mut buffer = vec![0; Scratch::words::<V>(len)];
        advise_huge_pages(&mut buffer);
        Scratch(buffer)
    }

    /// The first `len` vectors.
    ///
    /// # Safety
    /// Every bit pattern must be a valid `V`, which must have no padding.
    pub unsafe fn vectors<V>(&mut self, len: usize) -> &mut [V] {
        let skip = self.skip();
        // SAFETY: the words are initialised, and the caller promises the rest.
        let (_, vectors, _) = unsafe { self.0[skip..].align_to_mut() };
        &mut vectors[..len]
    }

    /// As [`Scratch::vectors`], to read.
    ///
    /// # Safety
    /// Every bit pattern must be a valid `V`.
    #[cfg(feature = "std")]
    pub unsafe fn read<V>(&self, len: usize) -> &[V] {
        // SAFETY: the words are initialised, and the caller promises the rest.
        let (_, vectors, _) = unsafe { self.0[self.skip()..].align_to() };
        &vectors[..len]
    }

    /// Frees the buffer, which dropping might keep as a spare.
    #[cfg(feature = "std")]
    pub fn free(&mut self) {
        self.0 = Vec::new();
    }
}

#[cfg(feature = "std")]
impl Drop for Scratch {
    fn drop(&mut self) {
        if self.0.is_empty() {
            return;
        } else if self.0.len() > SHARED_WORDS {
            let (keepers, kept) = &mut *large();
            if *keepers > 0 {
                return kept.push(core::mem::take(&mut self.0));
            }
        }
        let _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.iter().map(Vec::len).sum::<usize>() + self.0.len() <= KEPT_WORDS {
                spare.push(core::mem::take(&mut self.0));
            }
        });
    }
}

/// Asks Linux to back a large buffer with 2 MiB pages. Elsewhere it does nothing.
#[inline]
pub fn advise_huge_pages(buffer: &mut [u64]) {
    #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
    {
        const PAGE: usize = 1 << 21;
        let skip = buffer.as_ptr().addr().wrapping_neg() % PAGE;
        let bytes = size_of_val(buffer).saturating_sub(skip) / PAGE * PAGE;
        if bytes > 0 {
            // SAFETY: the range is inside the buffer, and this advice changes no contents.
            unsafe {
                libc::madvise(buffer.as_mut_ptr().byte_add(skip).cast(), bytes, libc::MADV_HUGEPAGE)
            };
        }
    }
    let _ = buffer;
}

/// Gives the allocator's free pages back to the system. glibc keeps those of blocks under 32 MiB, and
/// cannot use them for longer ones. Elsewhere it does nothing.
pub fn release_free_pages() {
    #[cfg(all(feature = "std", target_os = "linux", target_env = "gnu", not(miri)))]
    // SAFETY: it touches no block that is in use.
    unsafe {
        libc::malloc_trim(0);
    }
}
