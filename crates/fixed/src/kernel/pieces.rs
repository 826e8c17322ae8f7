//! Cutting a transform's data into pieces, for butterflies and for threads.

use crate::parallel;

/// Bytes of data from which work is split between threads.
const FORK_BYTES: usize = 1 << 16;

/// Whether a pass over `data` repays a fork.
pub fn worth_forking<T>(data: &[T]) -> bool {
    size_of_val(data) >= FORK_BYTES
}

/// Calls `f` on matching pieces of slices of one length, in parallel if they are long.
pub fn in_pieces<T: Send, const N: usize>(
    slices: [&mut [T]; N],
    f: &(impl Fn([&mut [T]; N]) + Sync),
) {
    if size_of_val(slices[0]) < 4 * FORK_BYTES || parallel::threads() == 1 {
        return f(slices);
    }
    let mut halves = slices.map(|slice| slice.split_at_mut(slice.len() / 2));
    let low = halves.each_mut().map(|half| core::mem::take(&mut half.0));
    let high = halves.map(|half| half.1);
    parallel::join(true, || in_pieces(low, f), || in_pieces(high, f));
}

/// The `N` equal parts of `data`.
#[inline(always)]
pub fn parts<T, const N: usize>(mut data: &mut [T]) -> [&mut [T]; N] {
    let len = data.len() / N;
    core::array::from_fn(|_| data.split_off_mut(..len).expect("the parts fit"))
}
