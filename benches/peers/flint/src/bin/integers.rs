//! Integer operations against FLINT, on operands of a number of 64-bit limbs. Where FLINT, GMP
//! and MPFR offer several routines for a job, the fastest at each size is the peer.

use emi_fixed::internal::{Backend, mul, mul_high, square_high};
use emi_flint::{Contender, LINKED, Options, contender, heading, race, row, show, skip};
use std::hint::black_box;

unsafe extern "C" {
    fn flint_mpn_mul(out: *mut u64, a: *const u64, m: isize, b: *const u64, n: isize) -> u64;
    fn flint_mpn_mul_n(out: *mut u64, a: *const u64, b: *const u64, n: isize);
    fn flint_mpn_sqr(out: *mut u64, a: *const u64, n: isize) -> u64;
    fn flint_mpn_mulhigh_n(out: *mut u64, a: *const u64, b: *const u64, n: isize) -> u64;
    fn flint_mpn_sqrhigh(out: *mut u64, a: *const u64, n: isize) -> u64;
}

const SIZES: &[u64] = &[2, 4, 8, 16, 32, 64, 128, 512, 2048, 16_384, 131_072];
/// The longer operand of an unbalanced product is this many times the shorter.
const SKEW: usize = 16;
/// The calls take this many operands in turn, so that no branch on their values is learnt.
const VARIETY: usize = 256;

/// Random limbs, each with its top bit set, and room for any result.
struct Bench {
    n: usize,
    limbs: Vec<u64>,
    backends: Vec<Backend>,
}

impl Bench {
    /// Calls `f` with room for the result, and two operands that are at least `SKEW·n` long.
    fn entry<'a, R>(
        &'a self,
        backend: Option<Backend>,
        mut f: impl FnMut(&mut [u64], &[u64], &[u64]) -> R + 'a,
    ) -> Contender<'a> {
        let mut out = vec![0; (SKEW + 1) * self.n];
        let (a, b) = self.limbs.split_at(self.limbs.len() / 2);
        contender(backend, move |count| {
            let first = count % VARIETY;
            f(black_box(&mut out), &a[first..], &b[first..])
        })
    }

    fn theirs<'a, R>(
        &'a self,
        f: impl Fn(*mut u64, *const u64, *const u64) -> R + 'a,
    ) -> Contender<'a> {
        self.entry(None, move |out, a, b| f(out.as_mut_ptr(), a.as_ptr(), b.as_ptr()))
    }

    /// The time of the fastest peer, and then ours on each path.
    fn against<'a, R>(
        &'a self,
        peers: impl IntoIterator<Item = Contender<'a>>,
        ours: impl Fn(&mut [u64], &[u64], &[u64]) -> R + Copy + 'a,
    ) -> Vec<f64> {
        let mut all: Vec<_> = peers.into_iter().collect();
        let count = all.len();
        all.extend(self.backends.iter().map(|&backend| self.entry(Some(backend), ours)));
        let mut times = race(&mut all);
        let fastest = times.drain(..count).fold(f64::INFINITY, f64::min);
        times.insert(0, fastest);
        times
    }

    fn times(&self, operation: &str) -> Vec<f64> {
        let (n, len) = (self.n, self.n as isize);
        let product = |out: &mut [u64], a: &[u64], b: &[u64]| {
            mul::mul(Backend::current(), &mut out[..a.len() + b.len()], a, b)
        };
        // SAFETY: `entry` gives more limbs than any routine reads or writes, and no top limb is 0.
        unsafe {
            match operation {
                "product" => self.against(
                    [self.theirs(move |out, a, b| flint_mpn_mul_n(out, a, b, len))],
                    move |out, a, b| product(out, &a[..n], &b[..n]),
                ),
                "square" => self.against(
                    [self.theirs(move |out, a, _| flint_mpn_sqr(out, a, len))],
                    move |out, a, _| product(out, &a[..n], &a[..n]),
                ),
                "unbalanced" => self.against(
                    [self.theirs(move |out, a, b| {
                        flint_mpn_mul(out, a, SKEW as isize * len, b, len)
                    })],
                    move |out, a, b| product(out, &a[..SKEW * n], &b[..n]),
                ),
                "high-product" => self.against(
                    [self.theirs(move |out, a, b| flint_mpn_mulhigh_n(out, a, b, len))],
                    move |out, a, b| mul_high(&mut out[..n], &a[..n], &b[..n]),
                ),
                _ => self.against(
                    [self.theirs(move |out, a, _| flint_mpn_sqrhigh(out, a, len))],
                    move |out, a, _| square_high(&mut out[..n], &a[..n]),
                ),
            }
        }
    }
}

fn main() {
    if !LINKED {
        return skip();
    }
    let options = Options::start();
    let mut operations = vec!["product", "square", "unbalanced", "high-product", "high-square"];
    operations.retain(|name| options.wants(name));
    let paths: Vec<_> = options.backends.iter().map(|backend| backend.name()).collect();
    let title = format!("The peer's time, and emi's over it: {}", paths.join(", "));
    heading(&title, &[&["Limbs"], &operations[..]].concat());
    let mut rng = fastrand::Rng::with_seed(1);
    for size in options.sizes(SIZES).into_iter().filter(|&size| size > 0) {
        let n = size as usize;
        let limbs = (0..2 * (SKEW * n + VARIETY)).map(|_| rng.u64(..) | 1 << 63).collect();
        let bench = Bench { n, limbs, backends: options.backends.clone() };
        let cell = |operation: &&str| {
            let times = bench.times(operation);
            let ratios: Vec<_> =
                times[1..].iter().map(|t| format!("{:.2}", t / times[0])).collect();
            format!("{}: {}", show(times[0]), ratios.join(", "))
        };
        row(&[vec![size.to_string()], operations.iter().map(cell).collect()].concat());
    }
}
