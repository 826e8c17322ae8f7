//! How far this platform's `f64::sinh` is from the truth, in units of the last place.

use emi::Precision::{Bits, F64};
use emi::{Error, Float};

fn main() -> Result<(), Error> {
    let (mut worst, mut misrounded) = (0f64, 0);
    for x in (1..=10_000).map(|i| f64::from(i) / 1000.0) {
        let (given, nearest) = (x.sinh(), emi::sinh(x, F64)?.to_f64());
        let truth = Float::new(x, Bits(128))?.sinh();
        let error = ((truth - given) / (nearest.next_up() - nearest)).abs().to_f64();
        assert_eq!(given == nearest, error <= 0.5, "{x}");
        worst = worst.max(error);
        misrounded += usize::from(given != nearest);
    }
    println!(
        "sinh: {misrounded} of 10,000 are not the nearest f64; the worst is {worst:.3} ulp off"
    );
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}
