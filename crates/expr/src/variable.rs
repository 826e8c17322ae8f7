//! The names that are left in an expression: none in a constant, and one in an integrand.

use crate::expr::Expr;
use crate::graph::Graph;
use crate::node::Node;
use crate::spelling::quoted;
use crate::text::{names, tips};
use alloc::{format, string::String, vec::Vec};
use emi_fixed::{Error, ErrorKind};

/// How an integrand was read.
#[derive(Clone, Debug, Default)]
pub struct Integrand {
    /// The one name that is left, if there is one.
    pub variable: Option<String>,
    /// Those on its text, and one if the variable looks like a slip.
    pub remarks: Vec<String>,
}

/// Fails if a name is left. `what` says what the expression stands for.
pub fn check_constant(graph: &Graph, what: &str) -> Result<(), Error> {
    graph.free_names().next().map_or(Ok(()), |(column, name)| {
        Err(column.blame(tips::unknown_name(name, what, &|_| false)))
    })
}

/// The name that would be the variable.
pub fn variable(graph: &Graph) -> Option<&str> {
    let find =
        |is_it: fn(&str) -> bool| graph.free_names().map(|(_, name)| name).find(|name| is_it(name));
    find(|name| matches!(name, "t" | "x"))
        // `sin(πx)` must not be taken for the sine of a variable `πx`.
        .or_else(|| find(|name| names::callee(name).is_none() && !name.contains('π')))
        .or_else(|| find(names::was_free))
        .or_else(|| graph.nodes().iter().find_map(Node::yielding_name))
}

/// The remark on a variable such as `sinx`, which was more likely meant for something else.
pub fn remark_on(variable: &str, is_parameter: &dyn Fn(&str) -> bool) -> Option<String> {
    let tip = tips::for_value(variable, is_parameter);
    (!tip.is_empty()).then(|| format!("{} is read as the variable{tip}", quoted(variable)))
}

impl Expr {
    /// Fails if a name is left. `what` says what the expression stands for.
    #[doc(hidden)]
    pub fn check_constant(&self, what: &str) -> Result<(), Error> {
        check_constant(&self.graph(), what)
    }

    /// The same, where this name is a variable even if it is that of a constant, such as `catalan`.
    #[doc(hidden)]
    pub fn with_variable(&self, name: &str) -> Expr {
        let (graph, mut renamed) = (self.graph(), Graph::default());
        let is_it = |node: &Node| node.yielding_name() == Some(name);
        if !graph.nodes().iter().any(is_it) {
            return self.clone();
        }
        renamed.root = renamed.append(&graph, &mut |renamed, node, column| {
            is_it(node).then(|| renamed.insert(Node::Name("t".into()), column))
        });
        Expr::whole(renamed)
    }

    /// Fails if more than one name is left.
    #[doc(hidden)]
    pub fn check_integrand(&self) -> Result<Integrand, Error> {
        let graph = self.graph();
        let variable = variable(&graph);
        let Some((column, other)) = graph.free_names().find(|&(_, name)| Some(name) != variable)
        else {
            let remark = |name| graph.remarks.on_variable(name).or(remark_on(name, &|_| false));
            let remarks = graph.remarks.made().into_iter().chain(variable.and_then(remark));
            return Ok(Integrand {
                variable: variable.map(String::from),
                remarks: remarks.collect(),
            });
        };
        let place = match variable {
            Some(variable) => format!("the integrand, whose variable is {variable}"),
            None => "the integrand".into(),
        };
        Err(column.blame(match other {
            "t" | "x" => Error::new(
                ErrorKind::Syntax,
                "both t and x are free: bind one of them as a parameter",
            ),
            _ => tips::unknown_name(other, &place, &|name| Some(name) == variable),
        }))
    }
}
