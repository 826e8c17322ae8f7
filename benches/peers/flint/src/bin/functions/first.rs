//! The first call in a fresh process, which is this program again.

use crate::arb::Arb;
use crate::calls::Calls;
use crate::cases::{Cases, Place};
use crate::report::{Job, SIZES, cells};
use emi::Precision::Bits;
use emi_fixed::internal::Backend;
use emi_flint::{median, row};
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

/// The first argument of the fresh process. Then come who calls, the function and the bits.
pub const CHILD: &str = "--child";

/// Prints the seconds of one call by `arb`, or by emi on the path `who`. Choosing the path is timed.
pub fn child(who: &str, calls: &Calls, bits: u64) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().expect("there is no pool yet");
    let cases = Cases::new(calls, bits, Place::Ordinary, 1).expect("each function has them");
    let mut out = Arb::default();
    black_box(Instant::now().elapsed());
    let start = Instant::now();
    if who == "arb" {
        (calls.arb)(&mut out, &cases.balls[0][0], &cases.balls[0][1], bits as i64);
    } else {
        Backend::available().find(|path| path.name() == who).expect("it is a path").select();
        _ = black_box(&(calls.emi)(&cases.numbers[0][0], &cases.numbers[0][1], Bits(bits)));
    }
    println!("{}", start.elapsed().as_secs_f64());
}

pub fn first_calls(job: &Job) {
    job.heading("The first call in a fresh process", &["Function", "Bits"], &["Arb"]);
    let paths = job.options.backends.iter().map(|backend| backend.name());
    let callers: Vec<_> = ["arb"].into_iter().chain(paths).collect();
    for (calls, bits) in job.each(SIZES) {
        let run = |who: &&str| -> f64 {
            let mut child = Command::new(std::env::current_exe().expect("it has a path"));
            // The loader finds FLINT's symbols before the clock starts.
            child.args([CHILD, who, calls.name, &bits.to_string()]).env("LD_BIND_NOW", "1");
            let output = child.output().expect("it starts").stdout;
            String::from_utf8_lossy(&output).trim().parse().expect("it prints a time")
        };
        let rounds = if bits > 100_000 { 3 } else { 11 };
        let runs: Vec<Vec<_>> = (0..rounds).map(|_| callers.iter().map(run).collect()).collect();
        let time = |caller: usize| median(runs.iter().map(|run| run[caller]).collect());
        let times: Vec<_> = (0..callers.len()).map(time).collect();
        row(&cells(&[&calls.name, &bits], &times, 1));
    }
}
