//! Named constants, each of which may use those before it.

use super::token::quoted;
use super::{Expr, IntoExpr, parse};
use crate::{Error, ErrorKind};
use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec, vec::Vec};

/// The most parameters.
const MAX_PARAMETERS: usize = 10_000;

/// A list of parameters. Each value is stored once, with references to the earlier ones, so the
/// time to define and bind them is linear in their total length.
#[derive(Clone, Debug, Default)]
pub struct Parameters {
    positions: BTreeMap<String, usize>,
    values: Vec<Expr>,
}

impl Parameters {
    /// No parameters yet.
    pub fn new() -> Parameters {
        Parameters::default()
    }

    /// Reads an expression in which the parameters stand for their values.
    ///
    /// # Errors
    /// If the text is malformed.
    pub fn parse(&self, text: &str) -> Result<Expr, Error> {
        Ok(self.bind(&text.parse()?))
    }

    /// Adds a parameter. Its value may be text, and may use the parameters before it.
    ///
    /// # Errors
    /// If the name is taken or malformed, or the value is malformed or has an unknown name.
    pub fn define(&mut self, name: &str, value: impl IntoExpr) -> Result<(), Error> {
        let value = value.into_expr()?;
        if self.values.len() == MAX_PARAMETERS {
            let message = format!("there may be at most {MAX_PARAMETERS} parameters");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        parse::check_free_name(name)?;
        if self.positions.contains_key(name) {
            let message = format!("the parameter {} is given twice", quoted(name));
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        let mut free = Expr { names: value.names.clone(), ..Expr::empty() };
        free.names.retain(|name, _| !self.positions.contains_key(name));
        free.check_constant("a parameter's value")?;
        self.positions.insert(name.into(), self.values.len());
        self.values.push(value);
        Ok(())
    }

    /// The expression with every parameter replaced by its value. Those that it does not use,
    /// directly or through others, are left out.
    pub fn bind(&self, expr: &Expr) -> Expr {
        let mut is_used = vec![false; self.values.len()];
        let mark = |expr: &Expr, is_used: &mut [bool]| {
            expr.names
                .keys()
                .filter_map(|name| self.positions.get(name))
                .for_each(|&i| is_used[i] = true);
        };
        mark(expr, &mut is_used);
        for (i, value) in self.values.iter().enumerate().rev() {
            if is_used[i] {
                mark(value, &mut is_used);
            }
        }
        let (mut bound, mut roots) = (Expr::empty(), Vec::with_capacity(self.values.len()));
        let mut append = |expr: &Expr, roots: &[usize]| {
            bound.append_with(expr, |_, name| self.positions.get(name).map(|&i| roots[i]))
        };
        for (value, is_used) in self.values.iter().zip(is_used) {
            roots.push(if is_used { append(value, &roots) } else { 0 });
        }
        let root = append(expr, &roots);
        Expr { root, ..bound }
    }
}
