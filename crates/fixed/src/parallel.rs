//! Fork and join, on rayon when it is there and in sequence when it is not.

use alloc::vec::Vec;

/// The number of threads in the caller's pool.
pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs both closures, at the same time if `fork` says that they are long enough.
pub fn join<A: Send, B: Send>(
    fork: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if fork && threads() > 1 {
        #[cfg(feature = "parallel")]
        return rayon::join(a, b);
    }
    (a(), b())
}

/// Maps `items` in order, each as a job of its own if `fork` is set.
pub fn map<T: Send, R: Send>(
    fork: bool,
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    if fork && threads() > 1 {
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            let items: Vec<T> = items.into_iter().collect();
            return items.into_par_iter().with_max_len(1).map(f).collect();
        }
    }
    items.into_iter().map(f).collect()
}
