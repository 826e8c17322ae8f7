//! Later calls, when the caches are warm, against Arb and MPFR.

use crate::cases::{Cases, Place, variety};
use crate::report::{Job, SIZES, cells, ratio};
use emi_flint::{heading, row};

/// Above this a call of MPFR takes seconds.
const MOST_MPFR_BITS: u64 = 400_000;

/// Arb's time, MPFR's or NaN, and emi's on each path.
fn times(job: &Job, cases: &Cases, with_mpfr: bool) -> Vec<f64> {
    cases.check(&job.options.backends, with_mpfr);
    let peers = [cases.by_arb()].into_iter().chain(with_mpfr.then(|| cases.by_mpfr())).collect();
    let mut times = job.race(cases.numbers.len(), peers, |backend| cases.by_emi(backend));
    if !with_mpfr {
        times.insert(1, f64::NAN);
    }
    times
}

fn ordinary(job: &Job, most_mpfr_bits: u64) {
    job.heading("Later calls", &["Function", "Bits"], &["Arb", "MPFR"]);
    let measure = |(calls, bits)| {
        let times = times(job, &Cases::ordinary(calls, bits), bits <= most_mpfr_bits);
        row(&cells(&[&calls.name, &bits], &times, 2));
        times
    };
    let all: Vec<_> = job.each(SIZES).map(measure).collect();
    let sizes: Vec<_> = job.options.sizes(SIZES).iter().map(u64::to_string).collect();
    if job.functions.len() == 1 || sizes.len() == 1 {
        return;
    }
    let columns: Vec<_> = ["Bits"].into_iter().chain(sizes.iter().map(String::as_str)).collect();
    for (path, backend) in job.options.backends.iter().enumerate() {
        for (peer, name) in ["Arb", "MPFR"].into_iter().enumerate() {
            heading(&format!("Over {name}, on {}", backend.name()), &columns);
            for (calls, times) in job.functions.iter().zip(all.chunks(sizes.len())) {
                let ratios = times.iter().map(|times| ratio(times[2 + path] / times[peer]));
                row(&[calls.name.to_owned()].into_iter().chain(ratios).collect::<Vec<_>>());
            }
        }
    }
}

pub fn quick(job: &Job) {
    ordinary(job, MOST_MPFR_BITS);
}

pub fn full(job: &Job) {
    ordinary(job, u64::MAX);
}

pub fn extremes(job: &Job) {
    let labels = ["Function", "Bits", "Argument"];
    job.heading("Tiny and huge arguments, and those near a zero", &labels, &["Arb", "MPFR"]);
    for (calls, bits) in job.each(&[128, 1024, 10_240]) {
        let n = bits as i64;
        let below = [-4 * n, -n / 4, -20, 20, 1000].map(|n| (Place::Below(n), format!("2^{n}")));
        let near = [20, n / 2].map(|n| (Place::NearZero(n), format!("zero ± 2^-{n}")));
        for (place, label) in below.into_iter().chain(near) {
            let Some(cases) = Cases::new(calls, bits, place, variety(bits)) else { continue };
            let times = times(job, &cases, bits <= MOST_MPFR_BITS);
            row(&cells(&[&calls.name, &bits, &label], &times, 2));
        }
    }
}
