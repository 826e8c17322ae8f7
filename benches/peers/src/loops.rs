//! Four loops of floating-point arithmetic, written once with operators and once with calls in place.
//! The comparisons with FLINT include this file too.
//!
//! | Loop | Work |
//! |---|---|
//! | `logistic` | 16 steps of `x = r·(x - x²)` and `s = √(s + x/r)`, going on from the last call |
//! | `dot` | A dot product of length 1,000, with mixed signs |
//! | `mandelbrot` | 200 steps of `z² + c`, on an orbit that neither settles nor escapes |
//! | `solve` | Gaussian elimination and back substitution on a copy of a 50 × 50 system |

/// The loops' names.
pub const LOOPS: [&str; 4] = ["logistic", "dot", "mandelbrot", "solve"];
/// The order of the system.
pub const ORDER: usize = 50;

/// Runs a loop once. If asked, it gives about the result, by which contenders are compared.
pub type Run = Box<dyn FnMut(bool) -> f64>;

/// A loop's inputs. Each is `±√|n|/d` for a pair `(n, d)`, so that it has all its bits.
pub fn inputs(name: &str) -> Vec<(i32, i32)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |scale| (rng.i32(1..1 << 29) * [4, -4][rng.usize(..2)] + 2, scale);
    match name {
        "logistic" => vec![(1370, 10), (2, 3), (3, 1)],
        "dot" => (0..2000).map(|_| random(30_000)).collect(),
        "mandelbrot" => vec![(-15_252_217, 10_000), (34_432_002, 10_000)],
        // The diagonal is large, so no pivot is sought.
        _ => (0..ORDER * (ORDER + 1))
            .map(|i| random(if i % (ORDER + 2) == 0 { 3 } else { 30_000 }))
            .collect(),
    }
}

/// A loop on a type with operators, given closures for its integers, its root and its nearest `f64`.
#[macro_export]
macro_rules! with_operators {
    ($name:expr, $integer:expr, $sqrt:expr, $rough:expr) => {{
        let (name, integer, sqrt, rough): (&str, _, _, _) = ($name, $integer, $sqrt, $rough);
        let input = |(n, d): (i32, i32)| sqrt(integer(n.abs())) / integer(d * n.signum());
        let mut v: Vec<_> = $crate::loops::inputs(name).into_iter().map(input).collect();
        let (zero, n) = (integer(0), $crate::loops::ORDER);
        let end = move |result: &_, is_asked| {
            if is_asked { rough(result) } else { f64::from(std::hint::black_box((result, 0)).1) }
        };
        let run: $crate::loops::Run = match name {
            "logistic" => Box::new(move |is_asked| {
                let [r, x, s] = &mut v[..] else { unreachable!() };
                for _ in 0..16 {
                    *x = &*r * (&*x - &*x * &*x);
                    *s = sqrt(&*s + &*x / &*r);
                }
                end(&v[2], is_asked)
            }),
            "dot" => Box::new(move |is_asked| {
                let mut sum = Clone::clone(&zero);
                v.chunks_exact(2).for_each(|pair| sum += &pair[0] * &pair[1]);
                end(&sum, is_asked)
            }),
            "mandelbrot" => Box::new(move |is_asked| {
                let (mut x, mut y) = (Clone::clone(&v[0]), Clone::clone(&v[1]));
                for _ in 0..200 {
                    let xy = &x * &y;
                    x = &x * &x - &y * &y + &v[0];
                    y = &xy + &xy + &v[1];
                }
                end(&x, is_asked)
            }),
            _ => Box::new(move |is_asked| {
                let (mut a, at) = (v.clone(), |i: usize, j: usize| i * (n + 1) + j);
                for (k, i) in (0..n).flat_map(|k| (k + 1..n).map(move |i| (k, i))) {
                    let factor = &a[at(i, k)] / &a[at(k, k)];
                    for j in k + 1..=n {
                        let product = &factor * &a[at(k, j)];
                        a[at(i, j)] -= product;
                    }
                }
                for k in (0..n).rev() {
                    a[at(k, n)] = &a[at(k, n)] / &a[at(k, k)];
                    for i in 0..k {
                        let product = &a[at(i, k)] * &a[at(k, n)];
                        a[at(i, n)] -= product;
                    }
                }
                end(&a[n], is_asked)
            }),
        };
        run
    }};
}

/// Numbered registers of one precision. Each operation writes its first.
pub trait Registers: 'static {
    /// Sets one to an integer.
    fn integer(&mut self, out: usize, value: i32);
    /// Copies one.
    fn set(&mut self, out: usize, a: usize);
    /// Adds.
    fn add(&mut self, out: usize, a: usize, b: usize);
    /// Subtracts.
    fn sub(&mut self, out: usize, a: usize, b: usize);
    /// Multiplies, or squares if the operands are one.
    fn mul(&mut self, out: usize, a: usize, b: usize);
    /// Divides.
    fn div(&mut self, out: usize, a: usize, b: usize);
    /// Takes the square root.
    fn sqrt(&mut self, out: usize, a: usize);
    /// About the value of one.
    fn rough(&self, a: usize) -> f64;
}

/// A loop with calls in place. `registers` makes so many of them.
pub fn in_place<R: Registers>(name: &str, registers: impl FnOnce(usize) -> R) -> Run {
    let inputs = inputs(name);
    let (len, n) = (inputs.len(), ORDER);
    let ([t, u, x, y], mut r) = ([0, 1, 2, 3].map(|i| 2 * len + i), registers(2 * len + 4));
    for (i, (square, divisor)) in inputs.into_iter().enumerate() {
        r.integer(t, square.abs());
        r.sqrt(t, t);
        r.integer(u, divisor * square.signum());
        r.div(i, t, u);
    }
    let end = |r: &R, result, is_asked| if is_asked { r.rough(result) } else { 0.0 };
    match name {
        "logistic" => Box::new(move |is_asked| {
            for _ in 0..16 {
                r.mul(t, 1, 1);
                r.sub(u, 1, t);
                r.mul(1, 0, u);
                r.div(t, 1, 0);
                r.add(u, 2, t);
                r.sqrt(2, u);
            }
            end(&r, 2, is_asked)
        }),
        "dot" => Box::new(move |is_asked| {
            r.integer(x, 0);
            for i in (0..len).step_by(2) {
                r.mul(t, i, i + 1);
                r.add(x, x, t);
            }
            end(&r, x, is_asked)
        }),
        "mandelbrot" => Box::new(move |is_asked| {
            r.set(x, 0);
            r.set(y, 1);
            for _ in 0..200 {
                r.mul(t, x, y);
                r.mul(u, x, x);
                r.mul(x, y, y);
                r.sub(y, u, x);
                r.add(x, y, 0);
                r.add(u, t, t);
                r.add(y, u, 1);
            }
            end(&r, x, is_asked)
        }),
        _ => Box::new(move |is_asked| {
            let at = |i: usize, j: usize| len + i * (n + 1) + j;
            (0..len).for_each(|i| r.set(len + i, i));
            for (k, i) in (0..n).flat_map(|k| (k + 1..n).map(move |i| (k, i))) {
                r.div(u, at(i, k), at(k, k));
                for j in k + 1..=n {
                    r.mul(t, u, at(k, j));
                    r.sub(at(i, j), at(i, j), t);
                }
            }
            for k in (0..n).rev() {
                r.div(at(k, n), at(k, n), at(k, k));
                for i in 0..k {
                    r.mul(t, at(i, k), at(k, n));
                    r.sub(at(i, n), at(i, n), t);
                }
            }
            end(&r, at(0, n), is_asked)
        }),
    }
}

/// The loop on `Float`.
pub fn on_float(name: &str, bits: u64) -> Run {
    use emi::{Float, Precision::Bits};
    let integer = |n: i32| Float::new(n, Bits(bits)).expect("the precision is sound");
    with_operators!(name, integer, |x: Float| x.sqrt(), Float::to_f64)
}

/// The loop on `Real`, if one of its aliases has so many bits.
#[allow(clippy::op_ref, reason = "the loops also serve types that are not `Copy`")]
pub fn on_real(name: &str, bits: u64) -> Option<Run> {
    fn run<const WORDS: usize>(name: &str) -> Option<Run> {
        let rough = |x: &emi::Real<WORDS>| x.to_f64();
        Some(with_operators!(name, emi::Real::<WORDS>::from, emi::Real::<WORDS>::sqrt, rough))
    }
    match bits {
        128 => run::<2>(name),
        256 => run::<4>(name),
        512 => run::<8>(name),
        1024 => run::<16>(name),
        _ => None,
    }
}

/// Runs each contender once, and fails unless they agree to 6 digits.
pub fn check<'a>(runs: impl IntoIterator<Item = &'a mut Run>) {
    let results: Vec<f64> = runs.into_iter().map(|run| run(true)).collect();
    assert!(results.iter().all(|x| (x / results[0] - 1.0).abs() < 1e-6), "{results:?}");
}
