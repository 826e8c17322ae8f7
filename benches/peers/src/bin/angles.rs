//! The inverse functions against MPFR and Arb: one thread, the same bits, rounded to nearest.
//! The arguments `later`, `others`, `short` and `first` pick tables, and numbers pick digits.

use emi_atan::{Number, Precision, acos, asin, atan, atan2};
use emi_peers::{
    against, arb, arguments, bits, cycling, float, heading, median, pool, race, row, seconds_from,
    show, sizes,
};
use rug::{Assign, Float};
use std::process::Command;
use std::time::Instant;

const DIGITS: &[u32] = &[30, 100, 1000, 10_000, 100_000, 1_000_000];

/// The same arguments for both, in pairs, and the rounds to run.
struct Cases {
    precision: Precision,
    ours: Vec<[Number; 2]>,
    theirs: Vec<[Float; 2]>,
    out: Float,
    rounds: usize,
}

impl Cases {
    fn new(digits: u32) -> Cases {
        let bits = bits(digits);
        let texts = arguments(bits, 2 * (2_000_000 / bits as usize).clamp(1, 2000));
        Cases {
            precision: Precision::Bits(bits.into()),
            ours: texts.chunks(2).map(|pair| [0, 1].map(|i| pair[i].parse().unwrap())).collect(),
            theirs: texts.chunks(2).map(|pair| [0, 1].map(|i| float(&pair[i], bits))).collect(),
            out: Float::new(bits),
            rounds: if digits > 100_000 { 3 } else { 7 },
        }
    }

    /// Our time and MPFR's on later calls, after checking that the results agree.
    fn race(&mut self, function: &str) -> Vec<f64> {
        let (precision, out) = (self.precision, &mut self.out);
        let index = ["atan", "atan2", "asin", "acos"].iter().position(|&name| name == function);
        let ours = |[x, other]: &[Number; 2]| match index {
            Some(0) => atan(x, precision),
            Some(1) => atan2(x, other, precision),
            Some(2) => asin(x, precision),
            _ => acos(x, precision),
        };
        let theirs = |out: &mut Float, [x, other]: &[Float; 2]| match index {
            Some(0) => out.assign(x.atan_ref()),
            Some(1) => out.assign(x.atan2_ref(other)),
            Some(2) => out.assign(x.asin_ref()),
            _ => out.assign(x.acos_ref()),
        };
        theirs(out, &self.theirs[0]);
        assert!(float(&ours(&self.ours[0]).unwrap().to_string(), out.prec()) == *out);
        self.ours.iter().for_each(|x| drop(ours(x)));
        race(
            self.rounds,
            &mut [&mut cycling(&self.ours, ours), &mut cycling(&self.theirs, |x| theirs(out, x))],
        )
    }
}

fn later_calls() {
    heading("atan, later calls", &["Digits", "emi", "MPFR", "Ratio", "Arb", "Ratio"]);
    for digits in sizes(DIGITS) {
        let times = Cases::new(digits).race("atan");
        let arb = against(times[0], arb("atan", bits(digits), 1));
        row(&[[digits.to_string(), show(times[0])], against(times[0], Some(times[1])), arb]
            .concat());
    }
}

fn other_functions() {
    heading("The other functions, as a share of MPFR's time", &["Digits", "atan2", "asin", "acos"]);
    for digits in sizes(DIGITS) {
        let mut cases = Cases::new(digits);
        let [a, b, c] = ["atan2", "asin", "acos"]
            .map(|name| cases.race(name))
            .map(|t| format!("{:.2}", t[0] / t[1]));
        row(&[digits.to_string(), a, b, c]);
    }
}

fn short_arguments() {
    heading("Short arguments", &["Digits", "Long", "3/4", "1/239", "Arb at 1/239", "Ratio"]);
    for digits in sizes(DIGITS) {
        let Cases { precision, ours, rounds, .. } = Cases::new(digits);
        let long: Vec<Number> = ours.into_iter().map(|[x, _]| x).collect();
        let short = ["3/4", "1/239"].map(|text| [text.parse().unwrap()]);
        long.iter().for_each(|x| drop(atan(x, precision)));
        let [mut a, mut b, mut c] = [&long[..], &short[0], &short[1]]
            .map(|items| cycling(items, move |x| atan(x, precision)));
        let times = race(rounds, &mut [&mut a, &mut b, &mut c]);
        let [arb, ratio] = against(
            times[2],
            (digits >= 10_000).then(|| arb("fraction", bits(digits), 1)).flatten(),
        );
        row(&[digits.to_string(), show(times[0]), show(times[1]), show(times[2]), arb, ratio]);
    }
}

fn first_call(who: &str, digits: u32) -> f64 {
    let bits = bits(digits);
    let text = &arguments(bits, 1)[0];
    let (ours, theirs) = (text.parse::<Number>().unwrap(), float(text, bits));
    let start = Instant::now();
    if who == "emi" {
        std::hint::black_box(atan(&ours, Precision::Bits(bits.into())).unwrap());
    } else {
        std::hint::black_box(theirs.atan());
    }
    start.elapsed().as_secs_f64()
}

fn first_calls() {
    heading(
        "atan, the first call in a fresh process",
        &["Digits", "emi", "MPFR", "Ratio", "Arb", "Ratio"],
    );
    for digits in sizes(DIGITS) {
        let child = |who| {
            seconds_from(Command::new(std::env::current_exe().unwrap()).args([
                "--child",
                who,
                &digits.to_string(),
            ]))
        };
        let rounds = if digits > 100_000 { 1 } else { 7 };
        let samples: Vec<_> = (0..rounds)
            .map(|_| [child("emi"), child("mpfr"), arb("first", bits(digits), 1)])
            .collect();
        let time = |i: usize| {
            samples.iter().map(|sample| sample[i]).collect::<Option<Vec<_>>>().map(median)
        };
        let ours = time(0).unwrap();
        row(&[[digits.to_string(), show(ours)], against(ours, time(1)), against(ours, time(2))]
            .concat());
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let tables: [(&str, fn()); 4] = [
        ("later", later_calls),
        ("others", other_functions),
        ("short", short_arguments),
        ("first", first_calls),
    ];
    let is_named = |name: &str| arguments.iter().any(|argument| argument == name);
    let all = !tables.iter().any(|table| is_named(table.0));
    pool(1).install(|| match &arguments[..] {
        [flag, who, digits] if flag == "--child" => {
            println!("{}", first_call(who, digits.parse().unwrap()))
        }
        _ => tables.iter().filter(|table| all || is_named(table.0)).for_each(|table| table.1()),
    });
}
