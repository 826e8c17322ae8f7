//! Progress, cancellation, the budget of memory, and the limits.

use crate::rows::ROWS;
use emi::Precision::{Bits, Digits, Places};
use emi::{ErrorKind, Function, MAX_DIGITS, Monitor, Options};
use std::ops::ControlFlow;
use std::sync::Arc;

#[test]
fn the_monitor_reaches_the_end() {
    for row in ROWS {
        for precision in [Bits(53), Digits(300), Places(row.by_cost(20_000, 4000))] {
            let monitor = Arc::new(Monitor::new());
            (row.call)(&row.example(), &Options::new(precision).monitor(monitor.clone())).unwrap();
            assert!(monitor.fraction() > 0.95, "{} to {precision:?}: {monitor:?}", row.function);
        }
    }
}

#[test]
fn work_can_be_cancelled() {
    for row in ROWS {
        for precision in [Bits(53), Digits(300), Digits(row.by_cost(100_000, 10_000))] {
            let monitor = Arc::new(Monitor::with_callback(|_| ControlFlow::Break(())));
            let options = Options::new(precision).monitor(monitor);
            let name = format!("{} to {precision:?}", row.function);
            let stopped = (row.call)(&row.example(), &options).map(drop).expect_err(&name);
            assert_eq!(stopped.kind(), ErrorKind::Cancelled, "{name}");
            let batch = row.function.apply_all(&[row.example(), row.example()], &options);
            assert!(batch.iter().all(Result::is_err), "{name}");
        }
    }
}

#[test]
fn the_budget_of_memory_is_kept() {
    for row in ROWS {
        let within = |precision| Options::new(precision).memory_limit(1 << 20);
        for precision in [Digits(MAX_DIGITS), Places(1_000_000)] {
            let refused = (row.call)(&row.example(), &within(precision)).map(drop).unwrap_err();
            assert_eq!(refused.kind(), ErrorKind::Memory, "{}", row.function);
            assert!(row.function.batch_len(within(precision)).is_err());
        }
        let [bounded, free] = [within(Digits(100)), Digits(100).into()]
            .map(|options| (row.call)(&row.example(), &options).unwrap());
        assert_eq!(bounded, free);
        assert!(row.function.batch_len(within(Digits(100))).unwrap() > 1);
    }
}

/// To 0 places 2^80,000 takes 10,000 bytes, which the precision does not show.
#[test]
fn the_results_of_a_batch_count_against_the_budget() {
    const LIMIT: u64 = 8 << 20;
    let options = Options::new(Places(0)).memory_limit(LIMIT);
    let alone = emi::pow(2, 80_000, Places(0)).unwrap();
    let results = Function::Pow.apply_all(&[[2, 80_000]; 2000], &options);
    let kept = results.iter().flatten().count() as u64;
    assert!((LIMIT / 8..=LIMIT).contains(&(10_000 * kept)), "{kept} results");
    for result in results {
        assert!(result.map_or_else(|error| error.kind() == ErrorKind::Memory, |x| x == alone));
    }

    // A case that needs much of the budget gets it, wherever it stands among short ones.
    let mut cases = vec![[2, 10]; 3000];
    cases[1234] = [2, 80_000];
    let results = Function::Pow.apply_all(&cases, &options);
    assert!(results.iter().all(Result::is_ok) && results[1234] == Ok(alone));
    assert_eq!(results.iter().flatten().filter(|x| x.to_f64() == 1024.0).count(), 2999);
}

#[test]
fn options_past_their_limits_are_refused() {
    let precisions = [Digits(0), Bits(0), Digits(MAX_DIGITS + 1), Places(u64::MAX), Bits(u64::MAX)];
    let ms = [0, u64::MAX].map(|m| Options::new(Digits(5)).subintervals(m));
    for options in precisions.map(Options::new).iter().chain(&ms) {
        for row in ROWS {
            assert_eq!((row.call)(&row.example(), options).unwrap_err().kind(), ErrorKind::Limit);
        }
        assert_eq!(emi::pi(options).unwrap_err().kind(), ErrorKind::Limit);
    }
}
