//! The list of commands in `emi --help`, with the functions by family.

use clap::Command;
use emi::Function::{self, *};
use std::fmt::Write;

const FAMILIES: [(&str, &[Function]); 9] = [
    ("Exponentials", &[Exp, Expm1, Exp2, Exp10, Ln, Log1p, Log2, Log10]),
    ("Roots and powers", &[Sqrt, Cbrt, Rootn, Pow, Hypot]),
    ("Circular", &[Sin, Cos, Tan, Asin, Acos, Atan, Atan2, Acot]),
    ("Hyperbolic", &[Sinh, Cosh, Tanh, Asinh, Acosh, Atanh]),
    ("Gamma", &[Gamma, Lgamma, Digamma, Factorial, Beta, Binomial, GammaUpper, GammaLower]),
    ("Error and integrals", &[Erf, Erfc, Erfinv, Ei, Si, Ci]),
    ("Zeta", &[Zeta, Li2]),
    ("Bessel", &[Besselj, Bessely, Besseli, Besselk, Airyai]),
    ("Means and inverses", &[Agm, Ellipk, Ellipe, Lambertw]),
];

/// The root command, with this list in place of one line for each function.
pub fn with_overview(root: Command) -> Command {
    let styles = root.get_styles();
    let (heading, name) = (styles.get_header(), styles.get_literal());
    let mut list = format!("{heading}Commands:{heading:#}\n");
    for command in
        root.get_subcommands().filter(|command| command.get_name().parse::<Function>().is_err())
    {
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        let _ = writeln!(list, "  {name}{:12}{name:#} {about}", command.get_name());
    }
    let _ = writeln!(
        list,
        "  {name}{:12}{name:#} Describe a command or a function, as in: emi help gamma",
        "help"
    );
    let _ = writeln!(list, "\n{heading}Functions:{heading:#}");
    for (family, functions) in FAMILIES {
        let names = Vec::from_iter(functions.iter().map(|function| function.name()));
        let _ = writeln!(list, "  {family:20} {name}{}{name:#}", names.join(" "));
    }
    let options = format!("{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    root.help_template(format!("{{about}}\n\n{{usage-heading}} {{usage}}\n\n{list}\n{options}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_is_in_one_family() {
        let mut listed = FAMILIES.map(|(_, functions)| functions).concat();
        listed.sort();
        assert_eq!(listed, Function::ALL);
    }
}
