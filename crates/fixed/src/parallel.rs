//! Fork and join, on rayon when it is there and in sequence when it is not.
//!
//! Outside a pool, even to ask rayon for its number of threads starts the global pool, which the
//! caller can then no longer configure. So only long work asks.

use alloc::vec::Vec;

/// The size of the global pool, once work has needed it. It is 1 if the pool could not start.
#[cfg(feature = "parallel")]
static GLOBAL_THREADS: std::sync::OnceLock<usize> = std::sync::OnceLock::new();

/// Starts the global pool unless it is running, and returns its size.
#[cfg(feature = "parallel")]
#[cold]
fn start_global_pool() -> usize {
    use std::error::Error;
    // Left to start by itself, the pool panics where the system refuses a thread. That refusal is the
    // only error with a source. In WebAssembly, rayon's own start does without threads.
    let is_refused = !cfg!(target_family = "wasm")
        && rayon::ThreadPoolBuilder::new().build_global().is_err_and(|e| e.source().is_some());
    // If it was the caller's own attempt that was refused, a panic is all that rayon tells of it.
    if is_refused { 1 } else { std::panic::catch_unwind(rayon::current_num_threads).unwrap_or(1) }
}

/// The number of threads that work may use. Short work gets those that are known to be running, and
/// only long work starts the global pool.
pub fn threads_for(is_long: bool) -> usize {
    #[cfg(feature = "parallel")]
    if rayon::current_thread_index().is_some() {
        return rayon::current_num_threads();
    } else if is_long || GLOBAL_THREADS.get().is_some() {
        return *GLOBAL_THREADS.get_or_init(start_global_pool);
    }
    let _ = is_long;
    1
}

/// The number of threads for long work.
#[inline]
pub fn threads() -> usize {
    threads_for(true)
}

/// The one place that forks, so that rayon's machinery is compiled once.
fn both(fork: bool, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    if fork && threads() > 1 {
        #[cfg(feature = "parallel")]
        {
            let _restore = crate::checkpoint::suspend();
            return rayon::join(a, b).0;
        }
    }
    a();
    b();
}

/// Runs both closures, at the same time if `fork` says that they are long enough.
#[inline]
pub fn join<A: Send, B: Send>(
    fork: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    both(fork, &mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both have run")
}

/// Calls `f` on every item, each as a job of its own if `fork` is set.
#[inline]
pub fn each<T: Send>(fork: bool, items: impl IntoIterator<Item = T>, f: impl Fn(T) + Sync) {
    let items = items.into_iter();
    if fork && items.size_hint().1.is_none_or(|most| most > 1) && threads() > 1 {
        let mut items: Vec<_> = items.map(Some).collect();
        halve(&mut items, &f);
    } else {
        items.for_each(f);
    }
}

fn halve<T: Send>(items: &mut [Option<T>], f: &(dyn Fn(T) + Sync)) {
    if items.len() > 1 {
        let (low, high) = items.split_at_mut(items.len() / 2);
        both(true, &mut || halve(low, f), &mut || halve(high, f));
    } else {
        items.iter_mut().filter_map(Option::take).for_each(f);
    }
}

/// As `each`, with the results in order.
pub fn map<T: Send, R: Send>(
    fork: bool,
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let items: Vec<T> = items.into_iter().collect();
    let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
    each(fork, items.into_iter().zip(&mut results), |(item, result)| *result = Some(f(item)));
    results.into_iter().flatten().collect()
}
