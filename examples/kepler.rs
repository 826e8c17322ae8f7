//! Kepler's equation, `E - e·sin E = M`, solved by one generic function on `f64` and on `Real256`.

use emi::Real256;
use num_traits::Float;

/// The eccentric anomaly `E`, by Newton's method.
fn kepler<T: Float>(mean: T, eccentricity: T) -> T {
    let mut anomaly = mean + eccentricity * mean.sin();
    loop {
        let (sin, cos) = anomaly.sin_cos();
        let step = (anomaly - eccentricity * sin - mean) / (T::one() - eccentricity * cos);
        anomaly = anomaly - step;
        // The next step would be about the square of this one.
        if step * step <= T::epsilon() / T::from(100).expect("it is a number") {
            return anomaly;
        }
    }
}

fn main() -> Result<(), emi::Error> {
    // About the eccentricity of Halley's comet.
    let (mean, eccentricity): (Real256, Real256) = ("0.5".parse()?, "0.967".parse()?);
    let (rough, fine) = (kepler(0.5, 0.967), kepler(mean, eccentricity));
    println!("f64:     {rough}\nReal256: {fine}");
    assert!((fine - rough).abs() < 1e-15);
    assert!((fine - eccentricity * fine.sin() - mean).abs() < 1e-75);
    Ok(())
}

#[test]
fn it_runs() -> Result<(), emi::Error> {
    main()
}
