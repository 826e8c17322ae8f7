//! emi against itself.

use crate::cases::{Cases, Place, by_emi, interval, spread, variety};
use crate::report::{Job, SIZES, ratio};
use emi::{Number, Precision};
use emi_flint::{contender, heading, race, row, show};
use std::time::Instant;

pub fn decimal(job: &Job) {
    let columns = ["Function", "Bits", "Digits", "Path", "Binary", "Decimal", "Ratio"];
    heading("A decimal argument and result, over binary ones", &columns);
    for (calls, bits) in job.each(&[&[67], &SIZES[1..9]].concat()) {
        let digits = (bits as f64 * std::f64::consts::LOG10_2) as u64;
        let mut rng = fastrand::Rng::with_seed(bits);
        let mut number = |index, (start, width): (u8, i64)| -> Number {
            let head = f64::from(start) + spread(index) * f64::from(1 << width);
            let tail: String = (3..digits).map(|_| rng.digit(10)).collect();
            format!("{:.3}{tail}", (head * 1e3).floor() / 1e3).parse().expect("it is a number")
        };
        let pair = |index| [number(index, interval(calls.name)), number(7 * index + 2, (0, 1))];
        let numbers: Vec<_> = (0..variety(bits)).map(pair).collect();
        let cases = Cases::ordinary(calls, bits);
        for &backend in &job.options.backends {
            let in_decimal = by_emi(calls, &numbers, Precision::Digits(digits), backend);
            let times = race(&mut [cases.by_emi(backend), in_decimal]);
            let [binary, decimal] = [0, 1].map(|i| show(times[i] / numbers.len() as f64));
            let [name, path] = [calls.name, backend.name()].map(String::from);
            let share = ratio(times[1] / times[0]);
            row(&[name, bits.to_string(), digits.to_string(), path, binary, decimal, share]);
        }
    }
}

/// From the least size to the greatest, in steps of 8 bits or of a sixteenth. A step that long
/// costs at most 1.13 times as much with quadratic products.
pub fn sweep(job: &Job) {
    let ends = job.options.sizes(&[64, 40_000]);
    let next = |&bits: &u64| Some(bits + (bits / 16).max(8));
    let sizes = std::iter::successors(Some(ends[0]), next);
    let sizes: Vec<_> = sizes.take_while(|&bits| bits <= ends[ends.len() - 1]).collect();
    heading("The steepest steps between neighbouring sizes", &["Function", "Path", "Bits: ratio"]);
    for calls in &job.functions {
        let count = variety(ends[ends.len() - 1]).max(if ends[0] < 10_000 { 8 } else { 1 });
        let cases = sizes.iter().flat_map(|&bits| Cases::new(calls, bits, Place::Ordinary, count));
        let cases: Vec<_> = cases.collect();
        for &backend in &job.options.backends {
            // All sizes take turns in one race, so that a noisy moment makes no step.
            let times = race(&mut cases.iter().map(|c| c.by_emi(backend)).collect::<Vec<_>>());
            let mut steps: Vec<_> =
                (1..sizes.len()).map(|i| (times[i] / times[i - 1], i)).collect();
            steps.sort_by(|a, b| b.0.ln().abs().total_cmp(&a.0.ln().abs()));
            let step = |&(step, i): &(f64, usize)| {
                format!("{} to {}: {}", sizes[i - 1], sizes[i], ratio(step))
            };
            let steepest: Vec<_> = steps.iter().take(4).map(step).collect();
            row(&[calls.name.into(), backend.name().into(), steepest.join("; ")]);
        }
    }
}

pub fn threads(job: &Job) {
    heading("Two threads", &["Function", "Bits", "Path", "One", "Two", "Speed-up"]);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("threads start");
    for (calls, bits) in job.each(&[332_800, 3_328_000]) {
        let cases = Cases::new(calls, bits, Place::Ordinary, 1).expect("each function has them");
        let [x, y] = &cases.numbers[0];
        let call = || (calls.emi)(x, y, Precision::Bits(bits)).expect("it has a value");
        assert!(call() == pool.install(call), "the threads change {}", calls.name);
        for &backend in &job.options.backends {
            let on_two = contender(Some(backend), |_| pool.install(call));
            let times = race(&mut [cases.by_emi(backend), on_two]);
            let [name, path] = [calls.name, backend.name()].map(String::from);
            let gain = ratio(times[0] / times[1]);
            row(&[name, bits.to_string(), path, show(times[0]), show(times[1]), gain]);
        }
    }
}

/// Two seconds of each function and size, on the first path.
pub fn repeat(job: &Job) {
    for (calls, bits) in job.each(&[128]) {
        let (cases, backend) = (Cases::ordinary(calls, bits), job.options.backends[0]);
        let (mut pass, start, mut passes) = (cases.by_emi(backend), Instant::now(), 0);
        while start.elapsed().as_secs() < 2 {
            pass(1);
            passes += 1;
        }
        let mean = start.elapsed().as_secs_f64() / (passes * cases.numbers.len()) as f64;
        println!("{} at {bits} bits on {}: {}", calls.name, backend.name(), show(mean));
    }
}
