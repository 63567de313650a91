//! `hornbook config`, `completions` and `man`: the files that go with an installation.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Console, Exit, Failure};
use crate::store::Config;
use crate::unify::Algorithm;

#[derive(Args)]
#[command(after_help = "Settings come from your own file, then from hornbook.toml in the current folder, then from \
    flags. --config or HORNBOOK_CONFIG names one file to read instead.\n\n\
    Examples:\n  hornbook config\n  hornbook config --notation t/x --algorithm robinson > hornbook.toml")]
pub struct ConfigArguments {
    /// The algorithm that unify, quiz and the home screen start with
    #[arg(short, long, value_parser = super::unify::algorithms())]
    algorithm: Option<Algorithm>,
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook completions bash > hornbook.bash\n  hornbook completions zsh > _hornbook"
)]
pub struct CompletionsArguments {
    /// The shell that is to complete commands and flags
    shell: Shell,
}

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook man > hornbook.1\n  hornbook man -o man1")]
pub struct ManArguments {
    /// Write a page for every command into this folder
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

pub fn config(ConfigArguments { algorithm }: ConfigArguments, console: &mut Console) -> Result<Exit, Failure> {
    console.out.write_all(Config { algorithm, ..Config::default() }.or(console.config).text().as_bytes())?;
    let files = console.config_files.clone();
    for file in &files {
        console.note(&format!("Read {}.", file.display()));
    }
    if let Some(own) = Config::user_file().filter(|own| !files.contains(own)) {
        console.note(&format!("Your own settings go in {}.", own.display()));
    }
    Ok(Exit::Yes)
}

pub fn completions(
    CompletionsArguments { shell }: CompletionsArguments,
    console: &mut Console,
) -> Result<Exit, Failure> {
    // The generator panics if it cannot write, so it does not get standard output itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hornbook", &mut script);
    console.out.write_all(&script)?;
    Ok(Exit::Yes)
}

pub fn man(ManArguments { output }: ManArguments, console: &mut Console) -> Result<Exit, Failure> {
    let command = Cli::command().disable_help_subcommand(true);
    match output {
        None => clap_mangen::Man::new(command).render(&mut console.out)?,
        Some(folder) => std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(command, &folder))
            .map_err(|error| Failure::Message(format!("cannot write to {}: {error}", folder.display())))?,
    }
    Ok(Exit::Yes)
}
