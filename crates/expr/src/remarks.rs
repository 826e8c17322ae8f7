//! What to tell a user whose text could have meant something else.

use alloc::{string::String, vec::Vec};

/// Later ones are dropped, so that a long text cannot fill the screen or the memory.
const MOST_REMARKS: usize = 16;

/// When a remark is worth making.
#[derive(Clone, PartialEq)]
enum Occasion {
    Always,
    /// Once this is known to be a name: `d`, for the number `2d+1`.
    Name(String),
    /// If this is the variable of an integral.
    Variable(String),
}

/// In the order of the text, each once.
#[derive(Clone, Default)]
pub struct Remarks(Vec<(Occasion, String)>);

impl Remarks {
    fn push(&mut self, occasion: Occasion, text: &dyn Fn() -> String) {
        // One remark for each name is enough, and leaves room for the others.
        let has_name =
            occasion != Occasion::Always && self.0.iter().any(|(old, _)| *old == occasion);
        if self.0.len() < MOST_REMARKS && !has_name {
            let remark = (occasion, text());
            if !self.0.contains(&remark) {
                self.0.push(remark);
            }
        }
    }

    pub fn add(&mut self, text: String) {
        self.push(Occasion::Always, &|| text.clone());
    }

    pub fn add_if_name(&mut self, name: &str, text: &dyn Fn() -> String) {
        self.push(Occasion::Name(name.into()), text);
    }

    /// Replaces any earlier one, which knew of fewer parameters.
    pub fn set_if_variable(&mut self, name: &str, text: String) {
        self.0.retain(|(occasion, _)| !matches!(occasion, Occasion::Variable(_)));
        self.0.push((Occasion::Variable(name.into()), text));
    }

    pub fn extend(&mut self, others: &Remarks) {
        others.0.iter().for_each(|(occasion, text)| self.push(occasion.clone(), &|| text.clone()));
    }

    /// Makes the remarks that waited for one of these names.
    pub fn learn(&mut self, is_name: &dyn Fn(&str) -> bool) {
        for (occasion, _) in &mut self.0 {
            if matches!(occasion, Occasion::Name(name) if is_name(name)) {
                *occasion = Occasion::Always;
            }
        }
    }

    pub fn made(&self) -> Vec<String> {
        self.on(Occasion::Always).collect()
    }

    pub fn on_variable(&self, name: &str) -> Option<String> {
        self.on(Occasion::Variable(name.into())).next()
    }

    fn on(&self, wanted: Occasion) -> impl Iterator<Item = String> {
        self.0.iter().filter(move |(occasion, _)| *occasion == wanted).map(|(_, text)| text.clone())
    }
}
