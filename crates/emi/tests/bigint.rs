//! `emi::bigint` against `num-bigint`'s own arithmetic, on both sides of each threshold.

use emi::{BigInt, ErrorKind, bigint};
use num_integer::Integer;

fn random(rng: &mut fastrand::Rng) -> BigInt {
    let most = [130, 3000, 20_000][rng.usize(..3)];
    let bits = rng.usize(..most);
    let sparse = rng.bool();
    let byte = |_| if sparse { [0, 255][usize::from(rng.u8(..) > 3)] } else { rng.u8(..) };
    BigInt::from_signed_bytes_le(&(0..bits / 8).map(byte).collect::<Vec<_>>())
}

#[test]
fn it_agrees_with_num_bigint() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let (a, b) = (random(rng), random(rng));
        assert_eq!(bigint::mul(&a, &b), &a * &b);
        assert_eq!(bigint::div_rem(&a, &b).ok(), (b != BigInt::ZERO).then(|| a.div_rem(&b)));
        assert_eq!(bigint::gcd(&a, &b), a.gcd(&b));
        assert_eq!(bigint::to_string(&a), a.to_string());
        assert_eq!(bigint::parse(&a.to_string()), Ok(a.clone()));
        let exponent = rng.u32(..6);
        assert_eq!(bigint::pow(&a, exponent.into()), Ok(a.pow(exponent)));
        let square = bigint::mul(&a, &a);
        for near in [&square + 1, &square + &a * &a, square.clone(), (square - 1u8).max(0.into())] {
            assert_eq!(bigint::sqrt(&near), Ok(near.sqrt()));
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused() {
    assert_eq!(bigint::sqrt(&(-1).into()).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(bigint::pow(&2.into(), u64::MAX).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(bigint::pow(&(-1).into(), u64::MAX), Ok((-1).into()));
    for digits in ["12", &"12".repeat(1000)] {
        for pattern in
            ["+#", "-#_#", "#_", "_#", "-_#", "--#", "+-#", "-+#", " #", "#.0", "#e1", "", "-"]
        {
            let text = pattern.replace('#', digits);
            assert_eq!(bigint::parse(&text).ok(), text.parse().ok(), "{pattern}");
        }
    }
}
