//! `emi completions` and `emi man`, which both come from the definition of the command line.

use crate::common::Common;
use crate::failure::Failure;
use crate::output::Output;
use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use std::io;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(emi completions bash)")]
pub struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

pub fn completions(
    args: &CompletionsArgs,
    mut root: Command,
    common: &Common,
) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut root, "emi", &mut script);
    print(&script, common)
}

/// One page for the whole program.
pub fn man(root: Command, common: &Common) -> Result<(), Failure> {
    let root = root.disable_help_subcommand(true);
    let man = Man::new(root.clone());
    let mut page = Vec::new();
    let mut render = || {
        man.render_title(&mut page)?;
        man.render_name_section(&mut page)?;
        man.render_synopsis_section(&mut page)?;
        man.render_options_section(&mut page)?;
        describe_commands(&root, "emi", &mut page)
    };
    render().expect("memory takes every write");
    page.extend(b".SH EXIT STATUS\n0 for success; 1 for a bad value, a false formula or a failed write; 2 for bad usage.\n");
    print(&page, common)
}

/// A section for each command, with its own sections as subsections.
fn describe_commands(parent: &Command, path: &str, page: &mut Vec<u8>) -> io::Result<()> {
    for command in parent.get_subcommands() {
        let path = format!("{path} {}", command.get_name());
        let man = Man::new(command.clone().bin_name(&path).disable_help_flag(true));
        let mut sections = Vec::new();
        man.render_description_section(&mut sections)?;
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        if let Some(examples) = command.get_after_help() {
            let examples = examples.to_string().replace('\\', "\\e").replace('-', "\\-");
            sections
                .extend(format!(".PP\n.nf\n\\&{}\n.fi\n", examples.replace('\n', "\n\\&")).bytes());
        }
        let sections = String::from_utf8_lossy(&sections).replace(".SH ", ".SS ");
        page.extend(format!(".SH {}\n{sections}", path.to_uppercase()).bytes());
        describe_commands(command, &path, page)?;
    }
    Ok(())
}

fn print(text: &[u8], common: &Common) -> Result<(), Failure> {
    let mut output = Output::open(common.output.as_deref())?;
    output.write(text)?;
    output.finish()
}
