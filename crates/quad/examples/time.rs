//! Times integrals for `benches/peers/quadrature.py`.
//!
//! Each line of standard input has an integrand, two limits and a number of digits, split by tabs.
//! Each line of output has the least time of a call in seconds, parsing included, and then the
//! subintervals, the terms and the result.

use emi_quad::{Precision, integrate};
use std::error::Error;
use std::time::{Duration, Instant};

fn main() -> Result<(), Box<dyn Error>> {
    for line in std::io::stdin().lines() {
        let line = line?;
        let [integrand, a, b, digits] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("expected four fields in {line:?}").into());
        };
        let precision = Precision::Digits(digits.parse()?);
        let (start, mut least) = (Instant::now(), Duration::MAX);
        for round in 1.. {
            let call = Instant::now();
            let result = integrate(integrand, a, b, precision);
            least = least.min(call.elapsed());
            if round >= 3 && start.elapsed().as_millis() > 40 || least.as_millis() > 300 {
                let text = result.map_or_else(
                    |error| format!("0\t0\t{error}"),
                    |result| format!("{}\t{}\t{result}", result.subintervals(), result.terms()),
                );
                println!("{:.3e}\t{text}", least.as_secs_f64());
                break;
            }
        }
    }
    Ok(())
}
