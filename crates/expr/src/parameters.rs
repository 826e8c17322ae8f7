//! Values for the names in an expression.

use crate::convert::IntoExpr;
use crate::expr::Expr;
use crate::graph::Graph;
use crate::intern::{Interner, Positions};
use crate::node::{Node, is_imaginary_unit};
use crate::spelling::quoted;
use crate::text::{parse, tips, vocabulary::Vocabulary};
use crate::variable::{remark_on, variable};
use alloc::{format, string::String, vec::Vec};
use core::fmt;
use emi_fixed::{Error, ErrorKind};

/// The most parameters.
const MAX_PARAMETERS: usize = 10_000;

/// Named constants, each of which may use those before it.
///
/// A parameter may have any name but `pi`, `e`, `inf`, `nan`, and those of the functions
/// `sqrt exp ln log sin cos tan atan asin acos sinh cosh tanh arctan arcsin arccos`. It hides any
/// other function or constant of its name.
///
/// ```
/// use emi_expr::{Parameters, Precision::Digits};
///
/// let mut parameters = Parameters::new();
/// parameters.define("E", "2e11")?;
/// parameters.define("stress", "E/1000")?;
/// assert_eq!(parameters.parse("stress/E")?.round(Digits(2))?.to_string(), "0.0010");
/// # Ok::<(), emi_expr::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Parameters {
    names: Interner<String>,
    /// The position of each name's value among `values`, which they all share. So the time to
    /// define them is linear in their total length.
    roots: Vec<usize>,
    values: Graph,
}

/// Fails unless `name` may follow so many others.
pub fn check_new_name(name: &str, before: usize, is_taken: bool) -> Result<(), Error> {
    if before == MAX_PARAMETERS {
        let message = format!("there may be at most {MAX_PARAMETERS} parameters");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    parse::check_free_name(name)?;
    if is_taken {
        let message = format!("the parameter {} is given twice", quoted(name));
        return Err(Error::new(ErrorKind::Syntax, message));
    }
    Ok(())
}

impl Parameters {
    /// No parameters yet.
    pub fn new() -> Parameters {
        Parameters::default()
    }

    /// Adds a parameter. Its value may be text, and may use the parameters before it.
    ///
    /// # Errors
    /// If the name is taken or malformed, or the value is malformed or has an unknown name.
    pub fn define(&mut self, name: &str, value: impl IntoExpr) -> Result<(), Error> {
        match value.as_expr_text() {
            Some(text) => self.define_as(name, &parse::parse(text, &|name| self.has(name))?),
            None => self.define_as(name, &value.into_expr()?.graph_with_words()),
        }
    }

    fn define_as(&mut self, name: &str, value: &Graph) -> Result<(), Error> {
        check_new_name(name, self.roots.len(), self.has(name))?;
        let named = value.with_words_as_names(&|name| self.has(name));
        let value = &*Graph::without_words(named);
        if let Some((column, free)) =
            value.free_names().find(|(_, name)| !self.has(name) && !is_imaginary_unit(name))
        {
            let error = tips::unknown_name(free, "a parameter's value", &|name| self.has(name));
            return Err(column.blame(error));
        }
        let mut values = core::mem::take(&mut self.values);
        // A name that is a constant here stays one, whatever is defined later.
        let root = values.append(value, &mut |values, node, column| {
            let constant = if node.is_imaginary_unit() { &Node::I } else { node.resolved() };
            self.root(node).or_else(|| Some(values.insert(constant.clone(), column)))
        });
        values.remarks.learn(&|name| self.has(name));
        self.values = values;
        self.roots.push(root);
        self.names.insert(name.into());
        Ok(())
    }

    /// The [remarks](Expr::remarks) on the parameters' values. An expression that uses the parameters
    /// does not repeat them.
    pub fn remarks(&self) -> Vec<String> {
        self.values.remarks.made()
    }

    /// Reads an expression in which the parameters stand for their values.
    ///
    /// # Errors
    /// If the text is malformed.
    pub fn parse(&self, text: &str) -> Result<Expr, Error> {
        let graph = parse::parse(text, &|name| self.has(name))?;
        Ok(Expr::whole(if self.roots.is_empty() { graph } else { self.bind_graph(&graph) }))
    }

    /// The expression with every parameter replaced by its value. A fault in a value gets the column
    /// of the parameter's name.
    pub fn bind(&self, expr: &Expr) -> Expr {
        Expr::whole(self.bind_graph(&expr.graph_with_words()))
    }

    /// The names in a text, but for the parameters and those that `is_given`.
    #[doc(hidden)]
    pub fn vocabulary(
        &self,
        text: &str,
        is_given: &dyn Fn(&str) -> bool,
    ) -> Result<Vocabulary, Error> {
        Vocabulary::of(text, &|name| self.has(name) || is_given(name))
    }

    pub(crate) fn bind_graph(&self, graph: &Graph) -> Graph {
        let has = |name: &str| self.has(name);
        let (mut bound, mut moved) = (Graph::default(), Positions::default());
        bound.root = bound.append(&graph.with_words_as_names(&has), &mut |bound, node, column| {
            Some(bound.import(&self.values, self.root(node)?, column, &mut moved))
        });
        bound.remarks.learn(&has);
        // Only here is it known that the variable `kx` holds the parameter `k`.
        let name = variable(&bound).map(String::from).unwrap_or_default();
        if let Some(remark) = remark_on(&name, &has) {
            bound.remarks.set_if_variable(&name, remark);
        }
        bound
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.position(&name.into()).is_some()
    }

    fn root(&self, node: &Node) -> Option<usize> {
        let Node::Name(name) = node else { return None };
        self.names.position(name).map(|position| self.roots[position])
    }
}

/// Lists the names.
impl fmt::Debug for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.names.iter()).finish()
    }
}

impl Expr {
    /// Gives `name` a constant value wherever it stands.
    ///
    /// # Errors
    /// [`ErrorKind::Syntax`] if the name is not one that [`Parameters`] allows, or if the value is
    /// malformed or has a name of its own that is not bound.
    pub fn bind(&self, name: &str, value: impl IntoExpr) -> Result<Expr, Error> {
        let mut parameters = Parameters::new();
        parameters.define(name, value)?;
        let mut bound = parameters.bind_graph(&self.graph_with_words());
        bound.remarks.extend(&parameters.values.remarks);
        Ok(Expr::whole(bound))
    }
}
