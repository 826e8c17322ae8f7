//! What the comparisons share: timing side by side, and printing tables.

use std::time::Instant;

/// The median seconds a call of each contender. They take turns, after a warm-up that also
/// sets how many calls fill a sample, so that a noisy moment harms them alike.
pub fn race(rounds: usize, contenders: &mut [&mut dyn FnMut()]) -> Vec<f64> {
    const SAMPLE_SECONDS: f64 = 0.02;
    let time = |f: &mut dyn FnMut(), calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| f());
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let warm_up = |f: &mut &mut dyn FnMut()| {
        let mut calls = 1;
        while time(f, calls) * f64::from(calls) < SAMPLE_SECONDS {
            calls *= 2;
        }
        calls
    };
    let calls: Vec<u32> = contenders.iter_mut().map(warm_up).collect();
    let mut samples = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for ((f, &calls), samples) in contenders.iter_mut().zip(&calls).zip(&mut samples) {
            samples.push(time(f, calls));
        }
    }
    samples.into_iter().map(median).collect()
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// A time to three digits, with its unit.
pub fn show(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

/// Starts a Markdown table.
pub fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

pub fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("the threads start")
}
