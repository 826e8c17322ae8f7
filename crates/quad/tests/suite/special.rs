//! Integrands with special functions.

use crate::check::check_table;
use emi_quad::{Precision::Digits, integrate};

#[test]
fn error_functions_on_intervals_and_at_ends() {
    let table = "
        erf(x)                  | 0    | 3    | 3*erf(3) + (exp(-9) - 1)/sqrt(pi)
        erf(1000*x)             | -1   | 2    | 2*erf(2000) - erf(1000) + (exp(-4e6) - exp(-1e6))/sqrt(pi)/1000
        erfc(x)                 | 20   | 21   | 21*erfc(21) - 20*erfc(20) + (exp(-400) - exp(-441))/sqrt(pi)
        exp(-x^2)/erf(x)        | 1    | 2    | sqrt(pi)/2*ln(erf(2)/erf(1))
        erf(sin(x))*cos(x)      | 0    | pi/2 | erf(1) + (1/e - 1)/sqrt(pi)
        abs(erf(x) - erf(1))    | 0    | 2    | 2*erf(2) - 2*erf(1) + (1 + exp(-4) - 2/e)/sqrt(pi)
        erf(floor(x))           | 0    | 3    | erf(1) + erf(2)
        erfc(x)                 | 0    | inf  | 1/sqrt(pi)
        1 + erf(x)              | -inf | 0    | 1/sqrt(pi)
        erfc(x)^2               | 0    | inf  | (2 - sqrt(2))/sqrt(pi)
        erfc(sqrt(x))           | 0    | inf  | 1/2
        erf(x)*exp(-x^2)/x      | 0    | inf  | ln(1 + sqrt(2))
        erf(x)^2/x^2            | 0    | inf  | 4/sqrt(pi)*ln(1 + sqrt(2))
        erfc(x)*exp(x^2)/sqrt(x)| 0    | inf  | sqrt(2)*3.6256099082219083119306851558676720029951676828800654674333779995699/2
        ln(erf(x))*exp(-x^2)    | 0    | inf  | -sqrt(pi)/2";
    check_table(table, &[5, 25]);
}

/// `erf` was free to be the variable before it was a function.
#[test]
fn a_bare_new_name_is_still_the_variable() {
    assert_eq!(integrate("erf^2", 0, 3, Digits(3)).unwrap().to_string(), "9.00");
    assert!(
        integrate("sinh^2", 0, 3, Digits(3)).is_err()
            && integrate("erf*x", 0, 3, Digits(3)).is_err()
    );
}
