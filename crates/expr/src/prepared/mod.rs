//! An expression that is read once, and evaluated at many values.
//!
//! A [`program`] tries each case in one pass, which nearly always decides the rounding. Any other case
//! has its values put into the expression, which is then evaluated as every other is.

mod program;
mod value;

use crate::graph::Graph;
use crate::intern::Interner;
use crate::node::Node;
use crate::parameters::check_new_name;
use crate::text::{parse, tips};
use crate::{Argument, Error, ErrorKind, Evaluation, Expr, IntoExpr, Options, Parameters};
use alloc::{borrow::Cow, format, string::String, vec::Vec};
use program::Program;

/// An expression in some names, made ready to be evaluated at many values of them.
///
/// Each result is the exact value rounded once, as from [`Expr::round`], in a small part of the time.
/// Threads may share one.
///
/// ```
/// use emi_expr::{Precision::Places, Prepared};
///
/// let payment = Prepared::new("P*(rate/12)/(1 - (1 + rate/12)^-n)", ["P", "rate", "n"], Places(2))?;
/// assert_eq!(payment.at(&["250000", "0.05", "360"])?.to_string(), "1342.05");
/// assert_eq!(payment.at(&["18000", "0.072", "48"])?.to_string(), "432.70");
/// # Ok::<(), emi_expr::Error>(())
/// ```
#[derive(Clone)]
pub struct Prepared {
    graph: Graph,
    names: Interner<String>,
    options: Options,
    program: Option<Program>,
}

impl Parameters {
    /// As [`Prepared::new`], for an expression that may also use these parameters.
    ///
    /// # Errors
    /// Also if a parameter has one of the names.
    pub fn prepare(
        &self,
        expr: impl IntoExpr,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        options: impl Into<Options>,
    ) -> Result<Prepared, Error> {
        let mut own = Interner::default();
        for name in names {
            let name = String::from(name.as_ref());
            check_new_name(&name, own.len(), self.has(&name) || own.position(&name).is_some())?;
            own.insert(name);
        }
        let is_own = |name: &str| own.position(&name.into()).is_some();
        let is_known = |name: &str| self.has(name) || is_own(name);
        let read = match expr.as_expr_text() {
            Some(text) => parse::parse(text, &is_known)?,
            None => expr.into_expr()?.graph_with_words().into_owned(),
        };
        let bound = self.bind_graph(&read.with_words_as_names(&is_own));
        let mut graph = Graph::without_words(Cow::Owned(bound)).into_owned();
        if let Some((column, free)) = graph.free_names().find(|(_, name)| !is_own(name)) {
            return Err(column.blame(tips::unknown_name(free, "the expression", &is_known)));
        }
        graph.remarks.learn(&is_own);
        let options = options.into();
        options.chosen_precision().check()?;
        options.context().check_subintervals()?;
        let program = Program::new(&graph, own.len(), |node| place(&own, node), &options);
        Ok(Prepared { graph, names: own, options, program })
    }
}

fn place(names: &Interner<String>, node: &Node) -> Option<usize> {
    if let Node::Name(name) = node { names.position(name) } else { None }
}

impl Prepared {
    /// Reads the expression, and works out its constant parts. The names are those that
    /// [`Parameters`] allows, and their order is that of the values.
    ///
    /// # Errors
    /// If the text is malformed or has any other name, a name is malformed or repeated, or an option is
    /// past its limit.
    pub fn new(
        expr: impl IntoExpr,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        options: impl Into<Options>,
    ) -> Result<Prepared, Error> {
        Parameters::new().prepare(expr, names, options)
    }

    /// The exact value where the names have these values, rounded once.
    ///
    /// # Errors
    /// As [`bind`](Self::bind) and [`Expr::round`].
    pub fn at(&self, values: &[impl Argument]) -> Result<Evaluation, Error> {
        let numbers = values.iter().map(|value| value.to_number().ok().map(Cow::into_owned));
        let program = self.program.as_ref().filter(|_| values.len() == self.names.len());
        match program.and_then(|program| program.run(numbers, &self.options)) {
            Some(rounded) => self.options.context().start().finish().map(|()| rounded.into()),
            None => self.bind(values)?.round(&self.options),
        }
    }

    /// The expression with these values in place of the names, to explain it or to round it otherwise.
    ///
    /// # Errors
    /// If a value is no number, or there is not one for each name.
    pub fn bind(&self, values: &[impl Argument]) -> Result<Expr, Error> {
        if values.len() != self.names.len() {
            let (wanted, given) = (self.names.len(), values.len());
            let message = format!("there must be a value for each of {wanted} names, not {given}");
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        let number = |value| Ok(Node::Number(Argument::to_number(value)?.into_owned().into()));
        let numbers = values.iter().map(number).collect::<Result<Vec<_>, Error>>()?;
        let mut bound = Graph::default();
        bound.root = bound.append(&self.graph, &mut |bound, node, column| {
            Some(bound.insert(numbers[place(&self.names, node)?].clone(), column))
        });
        Ok(Expr::whole(bound))
    }

    /// The [remarks](Expr::remarks) on the text.
    pub fn remarks(&self) -> Vec<String> {
        self.graph.remarks.made()
    }
}

/// Shows the names and the expression.
impl core::fmt::Debug for Prepared {
    fn fmt(&self, f: &mut core::fmt::Formatter) -> core::fmt::Result {
        write!(f, "Prepared({:?}, {})", &self.names[..], Expr::whole(self.graph.clone()))
    }
}
