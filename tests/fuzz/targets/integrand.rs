//! An integral is refused or found within a cap on memory, and its enclosure meets the sum of those
//! over two parts of the interval, which are found by another rule and to more digits.
//!
//! The bytes choose the limits and the integrand. `SHOW_INTEGRAL=1` prints them.

#![no_main]

use cap::Cap;
use emi_quad::{Expr, Options, Precision, integrate};
use std::alloc::System;

/// An allocation past this aborts. The integrals are told of a quarter of it.
const MOST_BYTES: usize = 256 << 20;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, MOST_BYTES);

const SHORT: &[&str] = &["0", "1", "2", "-1", "1/2", "1/3", "-3", "100", "1.02", "pi", "sqrt(2)"];
const HUGE: &[&str] = &["1e3", "1e6", "1e12", "1e30", "1e300", "2^70", "1e9999", "1e999999999"];
const TINY: &[&str] =
    &["exp(-30)", "exp(-140)", "exp(-200)", "2^-190", "1e-900", "exp(-1e12)", "(1-tanh(1e6))"];
const FUNCTIONS: &[&str] = &[
    "abs", "sign", "floor", "ceil", "sqrt", "cbrt", "exp", "ln", "sin", "cos", "tan", "atan",
    "acot", "asin", "sinh", "sech", "tanh", "asinh", "expm1", "acos", "cosh", "acosh", "atanh",
    "log1p", "log2", "-", "1/", "1+", "1-",
];

struct Draw<'a> {
    bytes: std::slice::Iter<'a, u8>,
    /// Limits and corners crowd around this number, in steps of that one.
    centre: &'static str,
    step: &'static str,
}

impl Draw<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.bytes.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn pick(&mut self, texts: &[&'static str]) -> &'static str {
        texts[self.below(texts.len())]
    }

    fn number(&mut self) -> String {
        match self.below(6) {
            0 | 1 => format!("({})", self.pick(SHORT)),
            2 => format!("({}{})", self.pick(&["", "-", "1/", "-1/"]), self.pick(HUGE)),
            _ => format!("({1}+({0}-8)*{2})", self.below(17), self.centre, self.step),
        }
    }

    fn limit(&mut self) -> String {
        if self.below(4) == 3 { self.pick(&["inf", "-inf"]).into() } else { self.number() }
    }

    fn function(&mut self, depth: u32) -> String {
        match self.below(if depth == 0 { 3 } else { 10 }) {
            0 => "x".into(),
            1 => format!("(x-{})", self.number()),
            2 => format!("(x*{})", self.number()),
            3 => format!("({}^{})", self.function(depth - 1), self.number()),
            4..7 => format!("({}({}))", self.pick(FUNCTIONS), self.function(depth - 1)),
            kind => {
                let [u, v] = [0; 2].map(|_| self.function(depth - 1));
                match kind {
                    7 => format!("{}({u},{v})", self.pick(&["max", "min", "atan2", "hypot"])),
                    _ => format!("({u}{}{v})", self.pick(&["*", "+", "-", "/", "^"])),
                }
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut draw = Draw { bytes: bytes.iter(), centre: "", step: "" };
    (draw.centre, draw.step) = (draw.pick(SHORT), draw.pick(TINY));
    let (a, b, between) = (draw.limit(), draw.limit(), draw.number());
    let text = draw.function(4);
    if std::env::var_os("SHOW_INTEGRAL").is_some() {
        eprintln!("{text} from {a} to {b}, split at {between}");
    }
    let integrand: Expr = text.parse().expect("the text is well formed");
    let run = |a: &str, b: &str, options: Options| {
        let options = options.work_limit(30_000_000).memory_limit(MOST_BYTES as u64 / 4);
        integrate(&integrand, a, b, options).map(|integral| integral.enclosure().clone())
    };
    let coarse =
        if bytes.len().is_multiple_of(4) { Precision::Places(3) } else { Precision::Digits(3) };
    let fine = Options::new(Precision::Digits(20));
    if let Ok(whole) = run(&a, &b, Options::new(coarse).subintervals(1))
        && let Ok(first) = run(&a, &between, fine)
        && let Ok(second) = run(&between, &b, fine)
    {
        let order = whole.compare(&first.add(&second, 200));
        assert!(order.is_none_or(|order| order.is_eq()), "{text} from {a} to {b}, at {between}");
    }
});
