//! Every row on complex balls.

use emi::{Ball, ComplexBall, ErrorKind, Expr, Function, Precision::Bits, complex};
use emi_expr::complex::enclose;

macro_rules! names {
    ($($variant:ident $name:ident $arguments:tt $summary:literal $fields:tt)+) => {{
        let mut names = Vec::new();
        $(emi_expr::if_complex!($name { names.push(stringify!($name)); });)+
        names
    }};
}

/// The rectangles lie across the axes and the branch points. Expressions give the values at their corners.
#[test]
fn a_rectangle_holds_the_values_on_both_sides_of_a_cut() {
    let (offered, mut held) = (emi_expr::for_each_function!(names), 0);
    let exponent = ComplexBall { re: Ball::from(3), im: Ball::from(1) };
    for &function in Function::ALL {
        for (x, y) in [(-3, 0), (0, 0), (1, 0), (0, 2), (0, -1), (2, 3)] {
            let [re, im] = [x, y].map(|part| Ball::with_radius(part, 0.125, 64).unwrap());
            let z = ComplexBall { re, im };
            let arguments = &[&z, &exponent][..function.arguments().len()];
            let ball = match enclose(function, arguments, 64) {
                Err(error) if (x, y) != (2, 3) || !offered.contains(&function.name()) => {
                    assert!(
                        matches!(error.kind(), ErrorKind::Undecided | ErrorKind::Domain),
                        "{function}"
                    );
                    continue;
                }
                ball => ball.unwrap(),
            };
            assert!(offered.contains(&function.name()), "{function}");
            for (right, up) in [(-0.125, -0.125), (-0.125, 0.125), (0.125, -0.125), (0.125, 0.125)]
            {
                let corner = (f64::from(y) + up) * Expr::i() + (f64::from(x) + right);
                let at = [corner, 3 + Expr::i()][..arguments.len()].to_vec();
                let value = complex::eval(Expr::call(function, at), Bits(50)).unwrap();
                let [re, im] = [&value.re, &value.im].map(|part| part.value().into());
                assert!(ball.re.contains(&re) && ball.im.contains(&im), "{function} at {x} + {y}i");
                held += 1;
            }
        }
    }
    assert!(held > 400, "{held}");
}
