//! A deep orbit of `z → z² + c`, on `Float`s whose precision follows the depth.
//!
//! The point `c = i` is on the edge of the Mandelbrot set. Its orbit falls into a cycle of two points,
//! and each turn moves a nearby orbit away by the factor `4·√2`. So a point `10^-depth` from it takes
//! about `2·depth/log10(4·√2)` steps to escape, where `f64` sees only `i`.

use emi::{Float, Precision::Digits};

fn steps_to_escape(re: &Float, im: &Float) -> u32 {
    let (mut x, mut y) = (re.clone(), im.clone());
    for step in 1.. {
        let (xx, yy) = (&x * &x, &y * &y);
        if &xx + &yy > 4 {
            return step;
        }
        y = 2 * x * y + im;
        x = xx - yy + re;
    }
    unreachable!("the point is outside the set")
}

fn main() -> Result<(), emi::Error> {
    for depth in [30, 300, 3000] {
        let precision = Digits(depth + 30);
        let im = Float::new(format!("1e-{depth}"), precision)? + 1;
        let steps = steps_to_escape(&Float::new(0, precision)?, &im);
        println!("c = (1 + 1e-{depth})i escapes after {steps} steps");
        let expected = 2.0 * depth as f64 / 32f64.sqrt().log10();
        assert!((f64::from(steps) - expected).abs() < 6.0);
    }
    Ok(())
}

#[test]
fn it_runs() -> Result<(), emi::Error> {
    main()
}
