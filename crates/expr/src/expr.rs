//! Expressions, as the caller gives them.

use crate::intern::Interner;
use crate::node::{Column, Node, Operation};
use alloc::{vec, vec::Vec};

/// A real number that is not yet computed, or an integrand: exact constants and names, joined by
/// arithmetic and functions. Nothing is lost until it is [rounded](Expr::round), once.
///
/// It is read from text, or built with Rust's operators and the methods here.
///
/// ```
/// use emi_expr::{Expr, Precision::Digits};
///
/// let angle = (Expr::from(2).sqrt() / 2).asin();
/// assert_eq!(angle.round(Digits(20))?.to_string(), "0.78539816339744830962");
/// assert_eq!((4 * angle - Expr::pi()).round(Digits(20))?.to_string(), "0");
///
/// let area = "pi r^2".parse::<Expr>()?.bind("r", "0.1")?;
/// assert_eq!(area.round(Digits(5))?.to_string(), "0.031416");
/// # Ok::<(), emi_expr::Error>(())
/// ```
///
/// A repeated part is stored and evaluated once, so a recurrence gives an expression of linear size.
///
/// Text has `+ - * /`, `^` or `**`, parentheses, `pi` and `e`, numbers as
/// [`Number`](crate::Number) reads them, every [`Function`](crate::Function), and
/// `abs sign floor ceil min max sec csc cot sech csch coth` and `log(x, base)`. `-t^2` is `-(t^2)`,
/// `2^3^2` is `2^(3^2)`, and `2pi` is a product. Any other name must be [bound](Expr::bind), unless
/// it is the variable of an integral.
#[derive(Clone)]
#[must_use]
pub struct Expr {
    /// Each node's operands come before it, so no walk needs recursion.
    nodes: Interner<Node>,
    columns: Vec<Column>,
    pub(crate) root: usize,
}

impl Expr {
    /// The nodes, and the position of the one that stands for the whole.
    #[doc(hidden)]
    pub fn nodes(&self) -> (&[Node], usize) {
        (&self.nodes, self.root)
    }

    /// Where a node stood in its text.
    #[doc(hidden)]
    pub fn column(&self, position: usize) -> Column {
        self.columns[position]
    }

    /// A start, with no root yet.
    pub(crate) fn empty() -> Expr {
        Expr { nodes: Interner::default(), columns: Vec::new(), root: 0 }
    }

    /// The position of `node`, which is added if it is new.
    pub(crate) fn insert(&mut self, node: Node, column: Column) -> usize {
        let position = self.nodes.insert(node);
        self.columns.resize(self.nodes.len(), column);
        position
    }

    pub(crate) fn with_root(mut self, node: Node) -> Expr {
        self.root = self.insert(node, Column::default());
        self
    }

    /// The operation on this alone.
    pub(crate) fn apply(self, operation: Operation) -> Expr {
        let root = self.root;
        self.with_root(Node::Apply(operation, [root; 2]))
    }

    /// The operation on both. The smaller moves into the larger, so a long chain is built in
    /// near-linear time.
    pub(crate) fn combine(mut self, operation: Operation, mut other: Expr) -> Expr {
        let swapped = self.nodes.len() < other.nodes.len();
        if swapped {
            core::mem::swap(&mut self, &mut other);
        }
        let (kept, moved) = (self.root, self.append(&other, &|_, _| None));
        self.with_root(Node::Apply(operation, if swapped { [moved, kept] } else { [kept, moved] }))
    }

    /// Adds the nodes that the root of `other` needs, and returns its position. `replace` may put
    /// in something else for a node, and give the position of that.
    pub(crate) fn append(
        &mut self,
        other: &Expr,
        replace: &dyn Fn(&mut Expr, &Node) -> Option<usize>,
    ) -> usize {
        let mut is_needed = vec![false; other.root + 1];
        is_needed[other.root] = true;
        for position in (0..=other.root).rev() {
            for &operand in other.nodes[position].operands() {
                is_needed[operand] |= is_needed[position];
            }
        }
        let mut moved = vec![0; other.root + 1];
        for position in (0..=other.root).filter(|&position| is_needed[position]) {
            let node = match other.nodes[position] {
                Node::Apply(operation, [a, b]) => Node::Apply(operation, [moved[a], moved[b]]),
                ref leaf => leaf.clone(),
            };
            moved[position] =
                replace(self, &node).unwrap_or_else(|| self.insert(node, other.columns[position]));
        }
        moved[other.root]
    }

    /// Forgets the text that the nodes from `start` on came from.
    pub(crate) fn forget_columns(&mut self, start: usize) {
        self.columns[start..].fill(Column::default());
    }
}
