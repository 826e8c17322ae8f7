//! An expression as a list of nodes, in which a repeated part stands once.

use crate::intern::{Interner, Positions};
use crate::node::{Column, Node};
use alloc::{vec, vec::Vec};

/// Each node's operands come before it, so no walk needs recursion.
#[derive(Clone, Default)]
pub struct Graph {
    nodes: Interner<Node>,
    columns: Vec<Column>,
    /// The position of the node that stands for the whole.
    pub root: usize,
}

impl Graph {
    /// The nodes, by position.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Where a node stood in its text.
    pub fn column(&self, position: usize) -> Column {
        self.columns[position]
    }

    /// The names that are no constants, and where each first stood.
    pub(crate) fn free_names(&self) -> impl Iterator<Item = (Column, &str)> {
        self.nodes.iter().zip(&self.columns).filter_map(|(node, &column)| match node.resolved() {
            Node::Name(name) => Some((column, name.as_str())),
            _ => None,
        })
    }

    /// The position of `node`, which is added if it is new.
    pub(crate) fn insert(&mut self, node: Node, column: Column) -> usize {
        let position = self.nodes.insert(node);
        self.columns.resize(self.nodes.len(), column);
        position
    }

    /// Adds the nodes of `other`, and returns the position of its root. `replace` may put in
    /// something else for a node, and give the position of that.
    pub(crate) fn append(
        &mut self,
        other: &Graph,
        replace: &mut dyn FnMut(&mut Graph, &Node, Column) -> Option<usize>,
    ) -> usize {
        let mut moved = Vec::with_capacity(other.nodes.len());
        for (node, &column) in other.nodes.iter().zip(&other.columns) {
            let node = match *node {
                Node::Apply(operation, [a, b]) => Node::Apply(operation, [moved[a], moved[b]]),
                ref leaf => leaf.clone(),
            };
            moved.push(replace(self, &node, column).unwrap_or_else(|| self.insert(node, column)));
        }
        moved[other.root]
    }

    /// Adds one part of `other` at this column, in a time that does not depend on the rest of
    /// `other`. `moved` has the nodes that were added before.
    pub(crate) fn import(
        &mut self,
        other: &Graph,
        part: usize,
        column: Column,
        moved: &mut Positions,
    ) -> usize {
        let (mut stack, mut position) = (vec![part], 0);
        while let Some(&top) = stack.last() {
            let node = match other.nodes[top] {
                Node::Apply(operation, pair) => match pair.map(|operand| moved.get(operand)) {
                    [Some(a), Some(b)] => Node::Apply(operation, [a, b]),
                    [a, _] => {
                        stack.push(pair[usize::from(a.is_some())]);
                        continue;
                    }
                },
                ref leaf => leaf.clone(),
            };
            position = self.insert(node, column);
            moved.set(top, position);
            stack.pop();
        }
        position
    }
}
