//! Loops on `Float` and `Real` against the pure-Rust libraries, all rounding to nearest.
//!
//! ```text
//! rust_floats [BITS]...
//! ```

use astro_float::{BigFloat, RoundingMode::ToEven};
use dashu_float::{FBig, round::mode::HalfEven};
use emi_peers::loops::{LOOPS, Registers, Run, check, in_place, on_float, on_real};
use emi_peers::{heading, pool, race, row, show, sizes, with_operators};
use malachite::base::num::{arithmetic::traits::Sqrt, conversion::traits::RoundingFrom};
use malachite::base::rounding_modes::RoundingMode::Nearest;

/// astro-float has calls that take a precision, and no operators.
struct Astro(Vec<BigFloat>, usize);

macro_rules! calls {
    ($($name:ident)+) => {$(
        fn $name(&mut self, out: usize, a: usize, b: usize) {
            self.0[out] = self.0[a].$name(&self.0[b], self.1, ToEven);
        }
    )+};
}

impl Registers for Astro {
    calls!(add sub mul div);

    fn integer(&mut self, out: usize, value: i32) {
        self.0[out] = BigFloat::from_i32(value, self.1.max(64));
    }

    fn set(&mut self, out: usize, a: usize) {
        self.0[out] = self.0[a].clone();
    }

    fn sqrt(&mut self, out: usize, a: usize) {
        self.0[out] = self.0[a].sqrt(self.1, ToEven);
    }

    fn rough(&self, a: usize) -> f64 {
        self.0[a].to_string().parse().expect("it prints a decimal")
    }
}

fn peers(name: &str, bits: u32) -> [Run; 3] {
    type Dashu = FBig<HalfEven>;
    let dashu = |n: i32| Dashu::from(n).with_precision(bits as usize).value();
    let malachite = |n: i32| malachite::Float::from_signed_prec(n, bits.into()).0;
    let root = |x: Dashu| x.context().sqrt(x.repr()).expect("it is positive").value();
    [
        with_operators!(name, malachite, |x: malachite::Float| x.sqrt(), |x: &malachite::Float| {
            f64::rounding_from(x, Nearest).0
        }),
        with_operators!(name, dashu, root, |x: &Dashu| x.to_f64().value()),
        in_place(name, |count| Astro(vec![BigFloat::new(64); count], bits as usize)),
    ]
}

fn main() {
    pool(1).install(|| {
        for name in LOOPS {
            let columns = ["Bits", "malachite", "dashu", "astro-float", "Float", "Real"];
            heading(&format!("{name}, with emi over the fastest"), &columns);
            for bits in sizes(&[53, 128, 256, 512, 1024, 3328, 33_280]) {
                let mut runs = Vec::from(peers(name, bits));
                runs.push(on_float(name, bits.into()));
                runs.extend(on_real(name, bits.into()));
                check(&mut runs);
                let mut calls: Vec<_> = runs.iter_mut().map(|run| || _ = run(false)).collect();
                let times = race(
                    3,
                    &mut calls.iter_mut().map(|call| call as &mut dyn FnMut()).collect::<Vec<_>>(),
                );
                let best = times[..3].iter().copied().fold(f64::INFINITY, f64::min);
                let ratio = |i: usize| {
                    times.get(i).map_or(String::new(), |time| format!("{:.2}", time / best))
                };
                row(&[
                    bits.to_string(),
                    show(times[0]),
                    show(times[1]),
                    show(times[2]),
                    ratio(3),
                    ratio(4),
                ]);
            }
        }
    });
}
