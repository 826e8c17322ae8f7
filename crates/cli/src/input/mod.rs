//! Files and pipes of cases, one a line.
//!
//! `lines` decodes the bytes, `rows` sets the headings apart, and `layout` finds each case's
//! arguments. None of them knows what is computed: a command gives a [`Shape`], and a function from
//! arguments to an [`Answer`].

mod cells;
mod columns;
mod headings;
mod layout;
mod lines;
mod marks;
mod options;
mod rows;
mod stream;

pub use cells::{is_blank, narrowed};
pub use layout::Shape;
pub use lines::Lines;
pub use options::{ColumnArgs, FORMULAS, TableArgs};
pub use rows::Kind as RowKind;
pub use stream::{Answer, Stream, with_hint};
