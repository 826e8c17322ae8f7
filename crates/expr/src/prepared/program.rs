//! An expression as a list of steps, with its constant parts worked out, for one try at one precision.

use super::value::{Arithmetic, Value};
use crate::Options;
use crate::function::Function;
use crate::graph::Graph;
use crate::node::{Node, Operation};
use alloc::vec::Vec;
use emi_fixed::engine::{Goal, Mag};
use emi_fixed::{Number, Rounded};

/// Beyond this, the general evaluation adds nothing to speak of, and it reports its progress.
const MOST_BITS: u64 = 1 << 16;
/// The bits that may cancel before a try fails.
const GUARD_BITS: u64 = 40;
/// The bits that a value is expected to have before the point, if the precision counts places.
const WHOLE_BITS: i64 = 48;

#[derive(Clone, Copy, Debug)]
enum Source {
    Constant(usize),
    /// One of the values given, or after those, the result of a step.
    Variable(usize),
}

#[derive(Clone, Debug)]
pub struct Program {
    bits: u64,
    constants: Vec<Value>,
    steps: Vec<(Operation, [Source; 2])>,
    result: Source,
}

fn arithmetic(bits: u64, options: &Options) -> Arithmetic<'_> {
    Arithmetic { bits, unit: options.chosen_unit(), context: options.context().aside() }
}

impl Program {
    /// `None` if the options or a constant part call for the general evaluation. `place` finds a name
    /// among the `count` whose values will be given.
    pub fn new(
        graph: &Graph,
        count: usize,
        place: impl Fn(&Node) -> Option<usize>,
        options: &Options,
    ) -> Option<Program> {
        let (precision, context) = (options.chosen_precision(), options.context());
        precision.check().ok()?;
        let goal = Goal::new(precision, Default::default()).with_top(WHOLE_BITS).ok()?;
        let bits = (goal.bits() + GUARD_BITS).next_multiple_of(64);
        if bits > MOST_BITS || context.names_series() {
            return None;
        }
        context
            .reserve(graph.nodes().len() as u64 * (bits / 4 + size_of::<Value>() as u64))
            .ok()?;

        let on = arithmetic(bits, options);
        let (mut constants, mut steps, mut sources) = (Vec::new(), Vec::new(), Vec::new());
        for node in graph.nodes() {
            if let Some(place) = place(node) {
                sources.push(Source::Variable(place));
                continue;
            }
            let constant = match *node.resolved() {
                Node::Number(ref number) => Value::exact(Number::clone(number)),
                Node::Pi => on.pi(),
                Node::E => {
                    Value::exact(1.into()).and_then(|one| on.call(Function::Exp, &one, &one))
                }
                Node::Degree => on.div(&on.half_turn()?, &Value::exact(180.into())?),
                Node::Apply(operation, operands) => {
                    match operands.map(|operand| sources[operand]) {
                        [Source::Constant(x), Source::Constant(y)] => {
                            on.apply(operation, &constants[x], &constants[y])
                        }
                        operands => {
                            sources.push(Source::Variable(count + steps.len()));
                            steps.push((operation, operands));
                            continue;
                        }
                    }
                }
                _ => None,
            };
            sources.push(Source::Constant(constants.len()));
            constants.push(constant?);
        }
        Some(Program { bits, constants, steps, result: sources[graph.root] })
    }

    /// The value rounded once, if one pass decides it. The options are those that it was made for.
    pub fn run(
        &self,
        values: impl ExactSizeIterator<Item = Option<Number>>,
        options: &Options,
    ) -> Option<Rounded> {
        let on = arithmetic(self.bits, options);
        let mut variables = Vec::with_capacity(values.len() + self.steps.len());
        for value in values {
            variables.push(Value::exact(value?)?);
        }
        for &(operation, [x, y]) in &self.steps {
            let value =
                on.apply(operation, self.value(x, &variables), self.value(y, &variables))?;
            variables.push(value);
        }
        let (precision, rounding) = (options.chosen_precision(), options.chosen_rounding());
        // A long whole part must be counted against the budget of memory.
        let is_short =
            |size: Mag| precision.is_relative() || size.ceiling_log2() < MOST_BITS as i64;
        match self.value(self.result, &variables) {
            Value::Exact(x) if is_short(Mag::power_of_two(x.rough_top())) => {
                x.round(precision, rounding.unwrap_or_default()).ok()
            }
            Value::Near(x) if is_short(x.size_above()) => {
                x.round(precision, rounding.unwrap_or_default()).ok()
            }
            _ => None,
        }
    }

    fn value<'a>(&'a self, source: Source, variables: &'a [Value]) -> &'a Value {
        match source {
            Source::Constant(place) => &self.constants[place],
            Source::Variable(place) => &variables[place],
        }
    }
}
