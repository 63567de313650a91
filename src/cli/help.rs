//! The commands in `--help`, grouped by task.

use clap::Command;

pub(super) struct Task {
    pub title: &'static str,
    /// The names of their variants, which clap writes in lower case.
    pub commands: &'static [&'static str],
}

/// clap lists commands in one block, so its list is hidden and this one takes its place.
pub(super) fn by_task(hornbook: Command, tasks: &[Task]) -> Command {
    let (header, literal) = (*hornbook.get_styles().get_header(), *hornbook.get_styles().get_literal());
    let mut list = format!("{header}Commands:{header:#}\n");
    for task in tasks {
        list += &format!(" {}:\n", task.title);
        for command in task.commands.iter().filter_map(|name| hornbook.find_subcommand(name.to_lowercase())) {
            let about = command.get_about().map(ToString::to_string).unwrap_or_default();
            list += &format!("  {literal}{:<13}{literal:#}{about}\n", command.get_name());
        }
    }
    let layout = ["{about-with-newline}\n{usage-heading} {usage}\n", &list, "{all-args}{after-help}"];
    hornbook
        .mut_subcommands(|command| command.hide(true))
        .override_usage("hornbook [OPTIONS] [FILE]...\n       hornbook <COMMAND>")
        .help_template(layout.join("\n"))
}
