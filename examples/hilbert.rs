//! A linear system that `f64` cannot solve, in nalgebra: Hilbert's matrix of order 30, whose condition
//! number is above 10^43. The right side is chosen so that every unknown is 1.

use emi::Real256;
use nalgebra::{DMatrix, DVector, RealField};

fn hilbert<T: RealField>(order: usize) -> DMatrix<T> {
    DMatrix::from_fn(order, order, |i, j| T::one() / nalgebra::convert((i + j + 1) as f64))
}

/// The largest error of an unknown.
fn error<T: RealField>(order: usize) -> T {
    let (matrix, ones) = (hilbert::<T>(order), DVector::repeat(order, T::one()));
    let right = &matrix * &ones;
    (matrix.lu().solve(&right).expect("no pivot is zero") - ones).amax()
}

fn main() {
    let (rough, fine) = (error::<f64>(30), error::<Real256>(30));
    println!("largest error: {rough:.1e} on f64, and {fine:.1e} on Real256");
    assert!(rough > 0.1 && fine < 1e-30);
}

#[test]
fn it_runs() {
    main();
}

/// The determinant of order 5 is 1/266,716,800,000.
#[test]
fn every_decomposition_finds_the_determinant() {
    let matrix = hilbert::<Real256>(5);
    let determinants: [Real256; 5] = [
        matrix.clone().full_piv_lu().determinant(),
        matrix.clone().cholesky().unwrap().determinant(),
        matrix.clone().qr().r().diagonal().product().abs(),
        matrix.clone().symmetric_eigen().eigenvalues.product(),
        matrix.singular_values().product(),
    ];
    for determinant in determinants {
        assert!((determinant * 266_716_800_000u64 - 1).abs() < 1e-68, "{determinant}");
    }
}
