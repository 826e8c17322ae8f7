//! Progress and cancellation.

use crate::{Error, ErrorKind};
use alloc::boxed::Box;
use core::fmt;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

/// The count that stands for all of the work.
const WHOLE: u32 = 1 << 30;

type Callback = Box<dyn Fn(f64) -> ControlFlow<()> + Send + Sync>;

/// Watches a long computation, and can stop it.
///
/// Another thread may poll [`fraction`](Monitor::fraction) and call
/// [`cancel`](Monitor::cancel); without threads, use [`with_callback`](Monitor::with_callback).
/// A stopped computation returns [`ErrorKind::Cancelled`].
#[derive(Default)]
pub struct Monitor {
    done: AtomicU32,
    cancelled: AtomicBool,
    callback: Option<Callback>,
}

impl Monitor {
    /// A monitor to poll.
    pub fn new() -> Monitor {
        Monitor::default()
    }

    /// A monitor that passes each new fraction to `callback`, on whichever thread did the
    /// work. Returning `Break` cancels.
    pub fn with_callback(
        callback: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Monitor {
        Monitor { callback: Some(Box::new(callback)), ..Monitor::default() }
    }

    /// An estimate, from 0 to 1, of how much of the latest computation is done.
    pub fn fraction(&self) -> f64 {
        f64::from(self.done.load(Relaxed)) / f64::from(WHOLE)
    }

    /// Stops every computation that uses this monitor, now or later.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether the monitor has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    fn advance(&self, share: f64) -> Result<(), Error> {
        let step = (share * f64::from(WHOLE)) as u32;
        if step > 0 {
            let _ = self
                .done
                .fetch_update(Relaxed, Relaxed, |done| Some(done.saturating_add(step).min(WHOLE)));
            if self.callback.as_ref().is_some_and(|callback| callback(self.fraction()).is_break()) {
                self.cancel();
            }
        }
        if self.is_cancelled() {
            Err(Error::new(ErrorKind::Cancelled, "cancelled"))
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Monitor")
            .field("fraction", &self.fraction())
            .field("cancelled", &self.cancelled)
            .finish()
    }
}

/// The share of a monitor's work that one step stands for.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    monitor: Option<&'a Monitor>,
    share: f64,
}

impl<'a> Progress<'a> {
    /// Work that nobody watches.
    pub const NONE: Progress<'static> = Progress { monitor: None, share: 0.0 };

    /// The whole of a new computation.
    #[inline]
    pub fn start(monitor: Option<&'a Monitor>) -> Progress<'a> {
        if let Some(monitor) = monitor {
            monitor.done.store(0, Relaxed);
        }
        Progress { monitor, share: 1.0 }
    }

    /// All the work that `monitor` watches.
    #[inline]
    pub fn of(monitor: &'a Monitor) -> Progress<'a> {
        Progress { monitor: Some(monitor), share: 1.0 }
    }

    /// The whole of a new computation, for the same monitor.
    #[inline]
    pub fn restart(self) -> Progress<'a> {
        Progress::start(self.monitor)
    }

    /// Whether there is a monitor.
    #[inline]
    pub fn is_watched(self) -> bool {
        self.monitor.is_some()
    }

    /// A fraction of this share.
    #[inline]
    pub fn part(self, fraction: f64) -> Progress<'a> {
        Progress { share: self.share * fraction, ..self }
    }

    /// For a node of a binary tree, the shares of its own step and of each half. `levels`
    /// counts the levels from here down that report, which cost about the same; with
    /// `None` the node reports for its whole subtree.
    #[inline]
    pub fn split_level(self, levels: Option<u32>) -> [Progress<'a>; 2] {
        match levels {
            Some(levels) => {
                let own = 1.0 / f64::from(levels + 2);
                [self.part(own), self.part((1.0 - own) / 2.0)]
            }
            None => [self, Progress::NONE],
        }
    }

    /// Reports this share as done. Fails if the work has been cancelled.
    #[inline]
    pub fn finish(self) -> Result<(), Error> {
        self.monitor.map_or(Ok(()), |monitor| monitor.advance(self.share))
    }

    /// Fails if the work has been cancelled.
    #[inline]
    pub fn check(self) -> Result<(), Error> {
        self.part(0.0).finish()
    }

    /// Runs plain arithmetic, which is about as long as so many `products` of `bits` bits, and
    /// reports this share. Work of seconds also reports, and can be cancelled, on the way.
    #[inline]
    pub fn over<T>(self, products: f64, bits: u64, work: impl FnOnce() -> T) -> Result<T, Error> {
        #[cfg(feature = "parallel")]
        if self.is_watched() && bits >= 1 << 24 {
            let (mut work, mut result) = (Some(work), None);
            self.follow(products, bits, &mut || result = work.take().map(|work| work()))?;
            return Ok(result.expect("only a cancellation stops the work"));
        }
        let (result, _) = (work(), (products, bits));
        self.finish().map(|()| result)
    }

    #[cfg(feature = "parallel")]
    fn follow(self, products: f64, bits: u64, work: &mut dyn FnMut()) -> Result<(), Error> {
        // A product has twice the limbs, in three passes for each of about four primes.
        let expected = products * 24.0 * (bits / 64) as f64;
        let left = core::cell::Cell::new(1.0f64);
        let hook = |limbs: usize| {
            let step = (limbs as f64 / expected).min(left.get() / 8.0);
            left.set(left.get() - step);
            self.part(step).finish().is_ok()
        };
        crate::checkpoint::with(&hook, work);
        self.part(left.get()).finish()
    }
}

#[cfg(all(test, feature = "parallel"))]
mod tests {
    use super::*;
    use crate::int::Int;
    use std::sync::Arc;

    #[test]
    fn one_long_product_reports_on_the_way_and_stops_when_cancelled() {
        const BITS: u64 = 1 << 24;
        let x = (&Int::one() << BITS) - &Int::one();
        let square = (&Int::one() << (2 * BITS)) - &(&x << 1) - &Int::one();
        for last in [2, u32::MAX] {
            let calls = Arc::new(AtomicU32::new(0));
            let counted = calls.clone();
            let monitor = Monitor::with_callback(move |_| match counted.fetch_add(1, Relaxed) {
                count if count < last => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            });
            let mut has_ended = false;
            let result = Progress::of(&monitor).over(1.0, BITS, || (x.square(), has_ended = true));
            if last == 2 {
                assert!(!has_ended && result.is_err_and(|e| e.kind() == ErrorKind::Cancelled));
            } else {
                assert!(result.unwrap().0 == square);
                assert!(calls.load(Relaxed) > 6 && monitor.fraction() > 0.999);
            }
            // The hook has gone.
            let before = calls.load(Relaxed);
            assert!(x.square() == square && calls.load(Relaxed) == before);
        }
    }
}
