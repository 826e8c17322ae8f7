//! `--param`, for the commands that read expressions.

use crate::common::Common;
use crate::failure::{Failure, fault, quoted};
use crate::{memory, values};
use emi::Parameters;

#[derive(clap::Args)]
pub struct ParameterArgs {
    /// Give a name a constant value; may be repeated
    #[arg(long = "param", value_name = "NAME=VALUE", value_parser = values::text)]
    parameters: Vec<String>,
}

impl ParameterArgs {
    /// A value may use the names before it.
    pub fn read(&self, common: &Common) -> Result<Parameters, Failure> {
        let mut parameters = Parameters::default();
        for argument in &self.parameters {
            let Some((name, text)) = argument.split_once('=') else {
                let message = format!("--param must be NAME=VALUE, not {}", quoted(argument));
                return Err(Failure::Message(message));
            };
            memory::require_for_text(text)?;
            let defined = parameters.define(name.trim(), text);
            defined.map_err(|error| Failure::Message(fault(text, &error)))?;
        }
        parameters.remarks().into_iter().for_each(|remark| common.remark(remark));
        Ok(parameters)
    }
}
