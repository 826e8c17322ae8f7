//! `emi converge`.

use crate::args::Common;
use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: &Common) -> Result<(), Failure> {
    Err(Failure::Usage("converge is not available".into()))
}
