//! `Real` in code that knows only the traits.

use emi_float::{Real, Real128, Real256};
use num_complex::Complex;
use num_traits::{FloatConst, Num, ToPrimitive, cast};

#[test]
fn num_complex_runs_on_it() {
    let z = Complex::new(Real256::from(3), Real256::from(-4));
    assert_eq!((z.norm(), z * z.conj()), (5.into(), Complex::new(25.into(), 0.into())));
    assert!(
        (z.ln().exp() - z).norm() < 1e-75
            && (z.sqrt() - Complex::new(2.into(), (-1).into())).norm() < 1e-75
    );
    assert!((Complex::new(Real256::ZERO, Real256::PI()).exp() + Real256::ONE).norm() < 1e-76);
}

#[test]
fn casts_agree_with_those_of_f64() {
    let edges =
        [0.0, 0.9, 1.0, 255.5, 2f64.powi(63), 2f64.powi(64), 2f64.powi(127), 2f64.powi(128)];
    for x in edges.into_iter().chain([f64::INFINITY, f64::NAN]).flat_map(|x| [x, -x, x.next_down()])
    {
        let (a, b): (Real256, Real<1>) = (x.into(), x.into());
        assert_eq!((a.to_i64(), a.to_u64(), a.to_u8()), (x.to_i64(), x.to_u64(), x.to_u8()), "{x}");
        assert_eq!((b.to_i128(), b.to_u128()), (x.to_i128(), x.to_u128()), "{x}");
    }
    assert_eq!(cast::<_, Real128>(u128::MAX).unwrap().to_u128(), Some(u128::MAX));
    assert_eq!(cast::<_, Real128>(-1e300).unwrap(), -1e300);
}

#[test]
fn other_bases_are_read() {
    assert_eq!(Real128::from_str_radix("-ff.8", 16).unwrap(), -255.5);
    assert_eq!(Real128::from_str_radix("0.1", 3).unwrap(), Real128::ONE / 3);
    for (text, radix) in [("", 2), ("1.2", 2), (".-1", 2), ("1", 99)] {
        assert!(Real128::from_str_radix(text, radix).is_err(), "{text}");
    }
}

#[cfg(feature = "nalgebra")]
#[test]
fn it_is_a_field_in_both_releases_of_simba() {
    fn newer<T: simba::scalar::RealField + Copy>() -> T {
        (T::frac_pi_6().sin() * T::from_subset(&8.0)).try_sqrt().unwrap()
    }
    fn older<T: simba_0_9::scalar::RealField>() -> T {
        (-T::e()).modulus().ln()
    }
    approx::assert_ulps_eq!(newer::<Real256>(), Real256::from(2));
    approx::assert_relative_eq!(older::<Real256>(), Real256::ONE);
    approx::assert_ulps_ne!(Real256::from(99), 99 + Real256::EPSILON * 640);
    approx::assert_ulps_ne!(Real256::MAX, Real256::MIN);
    approx::assert_ulps_eq!(Real256::MAX, Real256::MAX.next_down());
    approx::assert_relative_ne!(Real256::ONE, Real256::INFINITY);
}
