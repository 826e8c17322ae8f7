//! π, which takes another path without the `formulas` feature.

use emi::{ErrorKind, Options, Precision::Places, Rounding, Series};

#[test]
fn every_series_gives_the_digits_of_the_ball() {
    let ball = emi::ball::pi(4000).unwrap();
    for &series in Series::ALL {
        let options = Options::new(Places(1000)).series(series);
        assert_eq!(emi::pi(&options), ball.round(Places(1000), Rounding::Zero));
        let up = options.round(Rounding::Ceil).subintervals(3);
        assert_eq!(emi::pi(up), ball.round(Places(1000), Rounding::Ceil));
    }
}

#[test]
fn the_default_is_the_emi_series_within_the_budget() {
    let (_, explanation) = emi::explain_pi(Places(100)).unwrap();
    let sums: Vec<_> = explanation.steps().iter().filter_map(|step| step.series()).collect();
    assert_eq!(sums, [Series::Emi; 2]);
    let refused = emi::pi(Options::new(Places(1_000_000)).memory_limit(1 << 20));
    assert_eq!(refused.map(drop).unwrap_err().kind(), ErrorKind::Memory);
}
