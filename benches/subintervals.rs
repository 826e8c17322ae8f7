//! The EMI series across M, precision and thread count.
//!
//! A name reads `group/digits=N/threads=T/M=M`, so `cargo bench --bench subintervals -- pi/digits=1000/`
//! runs a part. Neither the cached π nor the reduction tables take part in these sums.

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use emi_atan::{Number, Precision, Rounded};
use std::hint::black_box;
use std::time::Duration;

const DIGITS: [u64; 3] = [1000, 10_000, 100_000];
const SUBINTERVALS: [u64; 4] = [1, 2, 4, 8];

/// The powers of two below the number of cores, and that number.
fn thread_counts() -> impl Iterator<Item = usize> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    (0..).map(|power| 1 << power).take_while(move |&count| count < cores).chain([cores])
}

fn sweep(
    criterion: &mut Criterion,
    name: &str,
    compute: impl Fn(Precision, u64) -> Rounded + Sync,
) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for digits in DIGITS {
        group.throughput(Throughput::Elements(digits));
        for threads in thread_counts() {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let pool = pool.expect("the threads start");
            for m in SUBINTERVALS {
                let id = BenchmarkId::new(
                    format!("digits={digits}/threads={threads}"),
                    format!("M={m}"),
                );
                // The clock runs inside the pool, so handing the work over is not timed.
                group.bench_function(id, |bencher| {
                    bencher.iter_custom(|repeats| {
                        pool.install(|| {
                            let start = std::time::Instant::now();
                            for _ in 0..repeats {
                                black_box(compute(Precision::Digits(digits), black_box(m)));
                            }
                            start.elapsed()
                        })
                    });
                });
            }
        }
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    // Both arguments gain enough a term to be summed as they stand.
    for (name, x) in [("atan_small", "1/239"), ("atan_one", "1")] {
        let x: Number = x.parse().expect("it is a number");
        sweep(&mut criterion, name, |precision, m| {
            let options = emi_atan::Options::new(precision).subintervals(m);
            emi_atan::atan(&x, options).expect("the request is within the limits")
        });
    }
    let machin: emi_machin::PiFormula = "machin".parse().expect("it is in the catalogue");
    sweep(&mut criterion, "pi", |precision, m| {
        let options = emi_machin::Options::new(precision).formula(machin.clone()).subintervals(m);
        emi_machin::pi(options).expect("the request is within the limits")
    });
    criterion.final_summary();
}
