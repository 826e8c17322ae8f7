//! The arctangent against the pure-Rust libraries: one thread, later calls, the same arguments
//! and bits, rounded to nearest. Those that keep constants in a cache are given one.

use astro_float::{BigFloat, Consts, RoundingMode, Sign};
use dashu_float::{ConstCache, Context, Repr, round::mode::HalfEven};
use dashu_int::UBig;
use emi_atan::{Number, Precision, atan};
use emi_peers::{against, arguments, bits, cycling, float, heading, pool, race, row, show, sizes};
use malachite::{Float, Natural};
use rug::integer::Order;

/// Above these, astro-float and dashu take minutes a call.
const MOST_ASTRO_DIGITS: u32 = 100_000;
const MOST_DASHU_DIGITS: u32 = 10_000;

fn compare(digits: u32) {
    let bits = bits(digits);
    let texts = arguments(bits, (200_000 / bits as usize).clamp(1, 500));
    // Each argument is these limbs over `2^places`.
    let places = bits.next_multiple_of(64);
    let limbs = |text: &String| {
        let scaled = float(text, bits) << places;
        scaled.to_integer().unwrap().to_digits::<u64>(Order::Lsf)
    };
    let limbs: Vec<_> = texts.iter().map(limbs).collect();

    let ours: Vec<Number> = texts.iter().map(|text| text.parse().unwrap()).collect();
    let by_emi = |x: &Number| atan(x, Precision::Bits(bits.into())).unwrap();

    let to_float = |limbs: &Vec<u64>| {
        Float::from_natural_prec(Natural::from_limbs_asc(limbs), bits.into()).0 >> places
    };
    let malachite: Vec<_> = limbs.iter().map(to_float).collect();
    let by_malachite = |x: &Float| x.atan_prec_ref(bits.into()).0;

    let to_repr = |limbs: &Vec<u64>| Repr::new(UBig::from_words(limbs).into(), -(places as isize));
    let dashu: Vec<_> = limbs.iter().map(to_repr).collect();
    let (context, mut cache) = (Context::<HalfEven>::new(bits as usize), ConstCache::new());
    let mut by_dashu = |x: &Repr<2>| context.atan(x, Some(&mut cache)).unwrap().value();

    let astro: Vec<_> = limbs.iter().map(|x| BigFloat::from_words(x, Sign::Pos, 0)).collect();
    let mut constants = Consts::new().unwrap();
    let by_astro = |x: &BigFloat| x.atan(bits as usize, RoundingMode::ToEven, &mut constants);

    let expected = by_emi(&ours[0]).to_f64();
    assert!(digits > MOST_DASHU_DIGITS || by_dashu(&dashu[0]).to_f64().value() == expected);
    assert!((by_malachite(&malachite[0]) - Float::from(expected)) < 1e-15);

    ours.iter().for_each(|x| drop(by_emi(x)));
    let contenders: &mut [&mut dyn FnMut()] = &mut [
        &mut cycling(&ours, by_emi),
        &mut cycling(&malachite, by_malachite),
        &mut cycling(&astro, by_astro),
        &mut cycling(&dashu, by_dashu),
    ];
    let count =
        2 + usize::from(digits <= MOST_ASTRO_DIGITS) + usize::from(digits <= MOST_DASHU_DIGITS);
    let times = race(if digits < 100_000 { 5 } else { 3 }, &mut contenders[..count]);
    let ratios = (1..4).flat_map(|i| against(times[0], times.get(i).copied()));
    row(&[digits.to_string(), show(times[0])].into_iter().chain(ratios).collect::<Vec<_>>());
}

fn main() {
    let columns = ["Digits", "emi", "malachite", "Ratio", "astro-float", "Ratio", "dashu", "Ratio"];
    heading("atan against pure Rust", &columns);
    pool(1).install(|| {
        sizes(&[30, 100, 1000, 10_000, 100_000, 1_000_000]).into_iter().for_each(compare)
    });
}
