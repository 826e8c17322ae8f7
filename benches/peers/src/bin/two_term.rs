//! The exact two-term formula, printed, on one thread: emi against the same work on GMP.
//!
//! The arguments are the values of k; the default is 16, 19 and 22.

use emi::{Monitor, formula::TwoTerm};
use emi_peers::{heading, pool, race, row, show};
use rug::{Complete, Integer};
use std::hint::black_box;

/// Two products a squaring, which is faster on GMP than three squares. GMP is given γ.
fn by_gmp(k: u64, gamma: u64) -> String {
    let (mut re, mut im) = (Integer::from(gamma), Integer::from(1));
    for _ in 1..k {
        let next = (&re + &im).complete() * (&re - &im).complete();
        im *= re;
        re = next;
        // Both parts are even only after the first squaring of an odd γ.
        if re.is_even() {
            re >>= 1;
        } else {
            im <<= 1;
        }
    }
    let (numerator, denominator) = ((&im - &re).complete(), re + im);
    let [top, bottom] = [denominator, numerator].map(|part| part.to_string_radix(10));
    format!("{}[{gamma}] - 1[{top}/{bottom}]", 1u64 << (k - 1))
}

fn by_emi(k: u64) -> String {
    let formula = TwoTerm::new(k).formula().expect("k is in range");
    formula.to_string_with(&Monitor::new()).expect("nothing cancels it")
}

fn main() {
    let given: Vec<u64> = std::env::args().skip(1).map(|k| k.parse().expect("k")).collect();
    let pool = pool(1);
    heading("The two-term formula, printed", &["k", "Characters", "emi", "GMP", "Ratio"]);
    for k in if given.is_empty() { vec![16, 19, 22] } else { given } {
        assert!(k >= 4, "below k = 4 the numerator is 1, and is not printed");
        let gamma = TwoTerm::new(k).gamma().expect("k is in range").to_f64() as u64;
        let (mut ours, mut theirs) = (String::new(), String::new());
        let times = race(
            3,
            &mut [&mut || ours = pool.install(|| by_emi(black_box(k))), &mut || {
                theirs = by_gmp(black_box(k), gamma)
            }],
        );
        assert!(ours == theirs, "the formulas differ at k = {k}");
        let ratio = format!("{:.2}", times[0] / times[1]);
        row(&[k.to_string(), ours.len().to_string(), show(times[0]), show(times[1]), ratio]);
    }
}
