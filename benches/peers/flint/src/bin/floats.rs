//! Loops on `Float` and `Real`, written with operators, against MPFR's calls in place. FLINT's `nfloat`,
//! which does not round correctly, shows the limit. `methods` sets a function as a method beside the
//! plain call.
//!
//! ```text
//! floats [--simd PATH]... [LOOP | methods]... [BITS]...
//! ```

use emi::{Float, Number, Precision::Bits};
use emi_flint::loops::{LOOPS, Registers, check, in_place, on_float, on_real};
use emi_flint::{LINKED, Options, contender, heading, race, row, show, skip};

const SIZES: &[u64] = &[53, 128, 192, 256, 320, 512, 640, 1024, 3328, 10_240, 33_280];

/// An `__mpfr_struct`. The few that are made are never freed.
type MpfrStruct = [u64; 4];
/// More than a `gr_ctx_struct`.
type Context = [u64; 32];
const NEAREST: i32 = 0;

unsafe extern "C" {
    fn mpfr_init2(out: *mut MpfrStruct, bits: i64);
    fn mpfr_set_si(out: *mut MpfrStruct, value: i64, rounding: i32) -> i32;
    fn mpfr_set(out: *mut MpfrStruct, a: *const MpfrStruct, rounding: i32) -> i32;
    fn mpfr_sqr(out: *mut MpfrStruct, a: *const MpfrStruct, rounding: i32) -> i32;
    fn mpfr_sqrt(out: *mut MpfrStruct, a: *const MpfrStruct, rounding: i32) -> i32;
    fn mpfr_add(out: *mut MpfrStruct, a: *const MpfrStruct, b: *const MpfrStruct, _: i32) -> i32;
    fn mpfr_sub(out: *mut MpfrStruct, a: *const MpfrStruct, b: *const MpfrStruct, _: i32) -> i32;
    fn mpfr_mul(out: *mut MpfrStruct, a: *const MpfrStruct, b: *const MpfrStruct, _: i32) -> i32;
    fn mpfr_div(out: *mut MpfrStruct, a: *const MpfrStruct, b: *const MpfrStruct, _: i32) -> i32;
    fn mpfr_get_d(a: *const MpfrStruct, rounding: i32) -> f64;
    fn nfloat_set_si(out: *mut u64, value: i64, context: *const Context) -> i32;
    fn nfloat_set(out: *mut u64, a: *const u64, context: *const Context) -> i32;
    fn nfloat_sqr(out: *mut u64, a: *const u64, context: *const Context) -> i32;
    fn nfloat_sqrt(out: *mut u64, a: *const u64, context: *const Context) -> i32;
    fn nfloat_add(out: *mut u64, a: *const u64, b: *const u64, context: *const Context) -> i32;
    fn nfloat_sub(out: *mut u64, a: *const u64, b: *const u64, context: *const Context) -> i32;
    fn nfloat_mul(out: *mut u64, a: *const u64, b: *const u64, context: *const Context) -> i32;
    fn nfloat_div(out: *mut u64, a: *const u64, b: *const u64, context: *const Context) -> i32;
    fn nfloat_ctx_init(context: *mut Context, bits: i64, flags: i32) -> i32;
}

/// The methods of [`Registers`] that are one call each, with this last argument.
macro_rules! calls {
    ($own:ident, $last:expr; $integer:ident $set:ident $sqr:ident $sqrt:ident $add:ident $sub:ident $mul:ident $div:ident) => {
        // SAFETY, of each: the registers were set up by the library, and `at` checks its index.
        fn integer(&mut $own, out: usize, value: i32) {
            unsafe { $integer($own.at(out), value.into(), $last) };
        }
        fn set(&mut $own, out: usize, a: usize) {
            unsafe { $set($own.at(out), $own.at(a), $last) };
        }
        fn sqrt(&mut $own, out: usize, a: usize) {
            unsafe { $sqrt($own.at(out), $own.at(a), $last) };
        }
        fn add(&mut $own, out: usize, a: usize, b: usize) {
            unsafe { $add($own.at(out), $own.at(a), $own.at(b), $last) };
        }
        fn sub(&mut $own, out: usize, a: usize, b: usize) {
            unsafe { $sub($own.at(out), $own.at(a), $own.at(b), $last) };
        }
        fn mul(&mut $own, out: usize, a: usize, b: usize) {
            match a == b {
                true => unsafe { $sqr($own.at(out), $own.at(a), $last) },
                false => unsafe { $mul($own.at(out), $own.at(a), $own.at(b), $last) },
            };
        }
        fn div(&mut $own, out: usize, a: usize, b: usize) {
            unsafe { $div($own.at(out), $own.at(a), $own.at(b), $last) };
        }
    };
}

struct Mpfr(Vec<MpfrStruct>);

impl Mpfr {
    fn new(count: usize, bits: u64) -> Mpfr {
        let mut all = vec![[0; 4]; count];
        // SAFETY: each is as large as an `__mpfr_struct`.
        all.iter_mut().for_each(|x| unsafe { mpfr_init2(x, bits as i64) });
        Mpfr(all)
    }

    fn at(&mut self, i: usize) -> *mut MpfrStruct {
        assert!(i < self.0.len());
        self.0.as_mut_ptr().wrapping_add(i)
    }
}

impl Registers for Mpfr {
    calls!(self, NEAREST; mpfr_set_si mpfr_set mpfr_sqr mpfr_sqrt mpfr_add mpfr_sub mpfr_mul mpfr_div);

    fn rough(&self, a: usize) -> f64 {
        // SAFETY: MPFR has set it up.
        unsafe { mpfr_get_d(&self.0[a], NEAREST) }
    }
}

/// Each register is an exponent, a sign and the limbs.
struct Nfloat {
    words: Vec<u64>,
    stride: usize,
    context: Box<Context>,
}

impl Nfloat {
    const MOST_BITS: u64 = 4096;

    fn new(count: usize, bits: u64) -> Nfloat {
        let (stride, mut context) = (2 + bits.div_ceil(64) as usize, Box::new([0; 32]));
        // SAFETY: there is room for a context.
        assert_eq!(unsafe { nfloat_ctx_init(&mut *context, bits as i64, 0) }, 0);
        Nfloat { words: vec![0; count * stride], stride, context }
    }

    fn at(&mut self, i: usize) -> *mut u64 {
        assert!(i * self.stride < self.words.len());
        self.words.as_mut_ptr().wrapping_add(i * self.stride)
    }
}

impl Registers for Nfloat {
    calls!(self, &*self.context; nfloat_set_si nfloat_set nfloat_sqr nfloat_sqrt nfloat_add nfloat_sub nfloat_mul nfloat_div);

    fn rough(&self, a: usize) -> f64 {
        let x = &self.words[a * self.stride..][..self.stride];
        x[self.stride - 1] as f64 * 2f64.powi(x[0] as i32 - 64) * if x[1] == 0 { 1.0 } else { -1.0 }
    }
}

fn loops(options: &Options, name: &str) {
    for &backend in &options.backends {
        let columns = ["Bits", "MPFR", "Float", "Real", "nfloat"];
        heading(&format!("{name} on {}, over MPFR", backend.name()), &columns);
        for bits in options.sizes(SIZES) {
            let mut runs = [
                Some(in_place(name, |count| Mpfr::new(count, bits))),
                Some(on_float(name, bits)),
                on_real(name, bits),
                (bits <= Nfloat::MOST_BITS)
                    .then(|| in_place(name, |count| Nfloat::new(count, bits))),
            ];
            check(runs.iter_mut().flatten());
            let present = runs.each_ref().map(Option::is_some);
            let contenders =
                runs.iter_mut().flatten().map(|run| contender(Some(backend), |_| run(false)));
            let times = race(&mut contenders.collect::<Vec<_>>());
            let mut ratios = times[1..].iter().map(|time| format!("{:.2}", time / times[0]));
            let cells = present[1..]
                .iter()
                .map(|&is| is.then(|| ratios.next()).flatten().unwrap_or_default());
            row(&[bits.to_string(), show(times[0])].into_iter().chain(cells).collect::<Vec<_>>());
        }
    }
}

/// The plain call gets the `Float` itself as its argument, or else a `Number` that was made beforehand.
fn methods(options: &Options) {
    let columns = ["Bits", "Function", "Method", "Over the call", "Over the call on a Number"];
    heading("A function as a method of Float", &columns);
    for bits in options.sizes(&[53, 128, 256, 1024, 3328, 33_280]) {
        let input = |n: u32| Float::new(4 * n + 2, Bits(bits)).expect("it is sound").sqrt() / 17;
        let floats: Vec<Float> = (20..84).map(input).collect();
        let numbers: Vec<Number> = floats.iter().map(Number::from).collect();
        macro_rules! each {
            ($($name:ident)+) => {$(
                let times = race(&mut [
                    contender(options.backends.first().copied(), |i| floats[i % 64].$name()),
                    contender(None, |i| emi::$name(&floats[i % 64], Bits(bits))),
                    contender(None, |i| emi::$name(&numbers[i % 64], Bits(bits))),
                ]);
                let [call, prepared] = [1, 2].map(|i| format!("{:.2}", times[0] / times[i]));
                row(&[bits.to_string(), stringify!($name).into(), show(times[0]), call, prepared]);
            )+};
        }
        each!(sin exp ln);
    }
}

fn main() {
    if !LINKED {
        return skip();
    }
    let options = Options::start();
    LOOPS.into_iter().filter(|name| options.wants(name)).for_each(|name| loops(&options, name));
    if options.wants("methods") {
        methods(&options);
    }
}
