//! The names in a text, before it is known which of them a table's headings will give values.

use super::names::{callee, was_free};
use super::parse::{check_free_name, parse};
use super::token::{Kind, Tokens};
use crate::intern::Interner;
use crate::node::Column;
use alloc::{string::String, vec::Vec};
use emi_fixed::Error;
use emi_fixed::engine::narrowed;

/// Each name once, in the order of the text. Those of parameters are left out.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    /// Those that must be given values.
    pub free: Vec<String>,
    /// Those that a value would give another meaning, such as `E`, and the `rate` of `rate(1 + n)`.
    pub optional: Vec<String>,
    /// The constants that nothing can hide.
    pub fixed: Vec<String>,
}

impl Vocabulary {
    /// Fails if the text is malformed, whatever values are given.
    pub fn of(text: &str, is_parameter: &dyn Fn(&str) -> bool) -> Result<Vocabulary, Error> {
        let text = &*narrowed(text);
        let (mut names, mut bare) = (Interner::<&str>::default(), Interner::<String>::default());
        let mut tokens = Tokens::new(text, Column(1), is_parameter);
        let mut token = tokens.read();
        while token.kind != Kind::End {
            let next = tokens.read();
            if token.kind == Kind::Name && !is_parameter(token.text) {
                names.insert(token.text);
                if next.kind != Kind::Open || matches!(token.text, "t" | "x") {
                    bare.insert(token.text.into());
                }
            }
            token = next;
        }
        // An unknown function is a factor if it gets a value, and is refused later if it does not.
        let may_be_factor = |name: &str| {
            is_parameter(name) || names.position(&name).is_some() && callee(name).is_none()
        };
        let graph = parse(text, is_parameter)
            .or_else(|error| parse(text, &may_be_factor).map_err(|_| error))?;

        let mut free = Interner::<String>::default();
        for (_, name) in graph.free_names() {
            let name = String::from(name);
            let is_only_called =
                names.position(&&*name).is_some() && bare.position(&name).is_none();
            if !is_parameter(&name) && !is_only_called {
                free.insert(name);
            }
        }
        let mut vocabulary = Vocabulary { free: free.to_vec(), ..Vocabulary::default() };
        for &name in names.iter().filter(|&&name| free.position(&name.into()).is_none()) {
            if matches!(name, "e" | "pi" | "π") {
                vocabulary.fixed.push(name.into());
            } else if (callee(name).is_none() || was_free(name)) && check_free_name(name).is_ok() {
                vocabulary.optional.push(name.into());
            }
        }
        Ok(vocabulary)
    }
}
