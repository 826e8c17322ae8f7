//! Fork and join, on rayon when it is there and in sequence when it is not.

use alloc::vec::Vec;

/// The number of threads in the caller's pool.
pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// The one place that calls rayon, so that its machinery is compiled once.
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
    if fork && threads() > 1 {
        let mut items: Vec<_> = items.into_iter().map(Some).collect();
        halve(&mut items, &f);
    } else {
        items.into_iter().for_each(f);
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
