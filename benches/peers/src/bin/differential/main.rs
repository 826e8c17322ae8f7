//! Seeded cases against MPFR, over every function, precision, rounding and unit, and on balls.
//!
//! ```text
//! differential [COUNT] [FUNCTION]... [--seed N] [--from N] [--bits LEAST-MOST] [--simd PATH]
//!              [--threads N]
//! ```
//!
//! Each difference, panic or very slow case gets a line that ends with the arguments that repeat
//! it. A difference, a panic or a case that does not end makes the status 1.
//!
//! MPFR bounds the value at a higher precision, and `truth` rounds those bounds. If an argument is
//! not binary, they may never exclude a rounding boundary, as for `sqrt 0.01`. Such a case is counted
//! as undecided, and the result need only be right for a value on or beside that boundary.

mod argument;
mod balls;
mod case;
mod mpfr;
mod rounding;
mod settings;
mod shapes;
mod truth;

use case::{Case, Task};
use settings::Settings;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{ExitCode, exit};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

#[derive(Default)]
struct Counts {
    started: AtomicU64,
    undecided: AtomicU64,
    slow: AtomicU64,
    wrong: AtomicU64,
}

/// A thread's case, since when it has run, and who is at work.
type Activity = Mutex<Option<(u64, Instant, &'static str)>>;

const MAKER: &str = "making the case";

/// Very slow is 50 ms, and then 1 s for each 10^5 bits.
fn patience(bits: u32) -> Duration {
    Duration::from_micros(50_000 + 10 * u64::from(bits))
}

/// How long this thread has run, which a busy machine does not lengthen.
fn thread_time() -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live `timespec`.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// The result, and the time if it is very slow twice running.
fn timed<R>(case: &Case, call: impl Fn() -> R) -> (R, Option<Duration>) {
    let once = || {
        let start = thread_time();
        (call(), Some(thread_time() - start).filter(|&time| time > patience(case.bits)))
    };
    let (result, slow) = once();
    (result, slow.and_then(|_| once().1))
}

fn run(settings: &Settings, number: u64, counts: &Counts, activity: &Activity) {
    let start = |who| *activity.lock().unwrap() = Some((number, Instant::now(), who));
    start(MAKER);
    let case = settings.case(number);
    let report = |count: &AtomicU64, text: &str| {
        count.fetch_add(1, Relaxed);
        println!("{case}: {text}  [{}]", settings.to_repeat(number));
    };
    start("emi");
    let outcome = catch_unwind(AssertUnwindSafe(|| match case.task {
        Task::Round(ref roundings, series) => {
            let (results, slow) = timed(&case, || rounding::by_emi(&case, roundings, series));
            start("MPFR");
            (rounding::check(&case, &results), slow)
        }
        Task::Enclose(good_bits) => {
            let (ball, slow) = timed(&case, || balls::by_emi(&case, good_bits));
            start("MPFR");
            (balls::check(&case, good_bits, &ball), slow)
        }
    }));
    let (verdict, slow) = outcome.unwrap_or((Err("panicked".into()), None));
    match verdict {
        Ok(is_decided) => _ = counts.undecided.fetch_add(u64::from(!is_decided), Relaxed),
        Err(fault) => report(&counts.wrong, &fault),
    }
    if let Some(time) = slow {
        report(&counts.slow, &format!("slow, {time:.1?}"));
    }
}

/// Ends the program if a case does not end.
fn watch(settings: &Settings, activity: &Activity) {
    let limit = Duration::from_secs(60) + 20 * patience(settings.sizes.map_or(0, |sizes| sizes[1]));
    if let Some((number, start, who)) = *activity.lock().unwrap()
        && start.elapsed() > limit
    {
        println!("{who} does not end  [{}]", settings.to_repeat(number));
        if who != MAKER {
            println!("{}", settings.case(number));
        }
        exit(1);
    }
}

fn main() -> ExitCode {
    let settings = Settings::read().unwrap_or_else(|fault| {
        eprintln!("{fault}");
        exit(2)
    });
    mpfr::widen_range();
    let (counts, start) = (Counts::default(), Instant::now());
    let activities: Vec<Activity> = (0..settings.threads).map(|_| Mutex::new(None)).collect();
    let work = |activity: &Activity| {
        mpfr::widen_range();
        let next = || Some(counts.started.fetch_add(1, Relaxed)).filter(|&i| i < settings.count);
        std::iter::from_fn(next).for_each(|i| run(&settings, settings.from + i, &counts, activity));
        *activity.lock().unwrap() = None;
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> = activities.iter().map(|own| scope.spawn(|| work(own))).collect();
        while !workers.iter().all(|worker| worker.is_finished()) {
            std::thread::sleep(Duration::from_millis(50));
            activities.iter().for_each(|activity| watch(&settings, activity));
        }
    });
    let [undecided, slow, wrong] =
        [counts.undecided, counts.slow, counts.wrong].map(AtomicU64::into_inner);
    let (count, path, time) = (settings.count, emi::simd_path(), start.elapsed());
    println!(
        "{count} cases on {path} in {time:.1?}: {wrong} wrong, {slow} slow, {undecided} undecided"
    );
    u8::from(wrong > 0).into()
}
