//! Integer operations against FLINT's. Sizes are in limbs of 64 bits.

use emi_fixed::internal::{Backend, mul};
use emi_flint::{LINKED, Options, contender, heading, race, row, show, skip};
use std::hint::black_box;

unsafe extern "C" {
    fn flint_mpn_mul_n(out: *mut u64, a: *const u64, b: *const u64, len: isize);
}

fn main() {
    if !LINKED {
        return skip();
    }
    let options = Options::start();
    let mut columns = vec!["Limbs", "FLINT"];
    columns.extend(options.backends.iter().map(|backend| backend.name()));
    heading("Products", &columns);
    let mut rng = fastrand::Rng::with_seed(1);
    for len in options.sizes(&[2, 4, 8, 16, 32, 64, 128, 512, 2048, 16_384, 131_072]) {
        let n = len as usize;
        let [a, b] = &[(); 2].map(|()| (0..n).map(|_| rng.u64(..)).collect::<Vec<_>>());
        let mut out = vec![0; 2 * n];
        // SAFETY: the output is as long as both operands together.
        let mut contenders = vec![contender(None, move |_| unsafe {
            flint_mpn_mul_n(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), n as isize)
        })];
        for &backend in &options.backends {
            let mut out = vec![0; 2 * n];
            let product = move |_| mul::mul(Backend::current(), &mut out, black_box(a), b);
            contenders.push(contender(Some(backend), product));
        }
        let times = race(&mut contenders);
        let mut cells = vec![len.to_string(), show(times[0])];
        cells.extend(times[1..].iter().map(|time| format!("{:.2}", time / times[0])));
        row(&cells);
    }
}
