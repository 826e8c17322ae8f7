//! Products against GMP, on one thread, each into a number that already has room.

use emi_fixed::engine::Int;
use emi_fixed::internal::Backend;
use emi_peers::{heading, pool, race, row, show, sizes};
use rug::{Assign, Integer, integer::Order};
use std::hint::black_box;

fn main() {
    let fastest = Backend::current();
    let avx2 = Backend::available().find(|backend| backend.name() == "avx2").unwrap_or(fastest);
    heading("Products", &["Bits", "GMP", fastest.name(), "Ratio", avx2.name(), "Ratio"]);
    let mut rng = fastrand::Rng::with_seed(1);
    let all: Vec<u32> = (6..=26).map(|log| 1 << log).collect();
    for bits in sizes(&all) {
        let limbs =
            [(); 2].map(|()| (0..bits / 64).map(|_| rng.u64(..) | 1 << 63).collect::<Vec<_>>());
        let [a, b] = limbs.each_ref().map(|limbs| Int::from_limbs(limbs));
        let [x, y] = limbs.each_ref().map(|limbs| Integer::from_digits(limbs, Order::Lsf));
        let (mut theirs, mut ours, mut other) = (Integer::new(), Int::ZERO, Int::ZERO);
        let ours_on = |backend: Backend, out: &mut Int| {
            backend.select();
            out.assign_product(black_box(&a), black_box(&b));
        };
        let times = pool(1).install(|| {
            let gmp = &mut || theirs.assign(black_box(&x) * black_box(&y));
            race(
                5,
                &mut [gmp, &mut || ours_on(fastest, &mut ours), &mut || ours_on(avx2, &mut other)],
            )
        });
        assert!(ours.limbs() == theirs.to_digits::<u64>(Order::Lsf) && ours == other);
        let label =
            if bits.is_power_of_two() { format!("2^{}", bits.ilog2()) } else { bits.to_string() };
        let ratio = |i: usize| format!("{:.2}", times[i] / times[0]);
        row(&[label, show(times[0]), show(times[1]), ratio(1), show(times[2]), ratio(2)]);
    }
}
