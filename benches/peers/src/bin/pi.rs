//! π, computed and printed, against MPFR and Arb. Every run is a fresh process, so nothing is
//! cached and all memory is new.

use emi_machin::{Options, Precision, pi};
use emi_peers::{against, arb, bits, heading, median, pool, row, seconds_from, show, sizes};
use rug::{Float, float::Constant, float::Round};
use std::process::Command;
use std::time::Instant;

fn by_mpfr(places: u32) -> String {
    let pi = Float::with_val(bits(places) + 30, Constant::Pi);
    pi.to_string_radix_round(10, Some(places as usize + 1), Round::Zero)
}

fn by_emi(formula: &str, places: u32) -> String {
    let mut options = Options::new(Precision::Places(places.into()));
    if formula != "emi" {
        options = options.formula(formula.parse().unwrap());
    }
    pi(options).unwrap().to_string()
}

fn main() {
    if let [_, flag, who, places, threads] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--child"
    {
        let (places, pool, start) =
            (places.parse().unwrap(), pool(threads.parse().unwrap()), Instant::now());
        std::hint::black_box(if who == "mpfr" {
            by_mpfr(places)
        } else {
            pool.install(|| by_emi(who, places))
        });
        return println!("{}", start.elapsed().as_secs_f64());
    }
    assert!(
        by_emi("emi", 100_000) == by_mpfr(100_000)
            && by_emi("chudnovsky", 100_000) == by_mpfr(100_000)
    );
    heading("Pi", &["Places", "Method", "Threads", "emi", "MPFR", "Ratio", "Arb", "Ratio"]);
    let runs = [
        ("mpfr", 1),
        ("arb", 1),
        ("arb", 2),
        ("emi", 1),
        ("emi", 2),
        ("chudnovsky", 1),
        ("chudnovsky", 2),
    ];
    for places in sizes(&[1_000_000, 10_000_000]) {
        let mut samples = runs.map(|_| Vec::new());
        for _ in 0..if places > 2_000_000 { 3 } else { 15 } {
            for (&(who, threads), samples) in runs.iter().zip(&mut samples) {
                let mut child = Command::new(std::env::current_exe().unwrap());
                child.args(["--child", who, &places.to_string(), &threads.to_string()]);
                samples.extend(if who == "arb" {
                    arb("pi", places, threads)
                } else {
                    seconds_from(&mut child)
                });
            }
        }
        let times = samples.map(|samples| (!samples.is_empty()).then(|| median(samples)));
        for (&(who, threads), time) in runs.iter().zip(times).skip(3) {
            let time = time.unwrap();
            let ours = [places.to_string(), who.into(), threads.to_string(), show(time)];
            row(&[&ours[..], &against(time, times[0]), &against(time, times[threads])].concat());
        }
    }
}
