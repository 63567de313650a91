//! A flag for each setting of the style.

use clap::{Arg, ArgMatches, Args, Command, Error, FromArgMatches};

use crate::style::{SETTINGS, Setting, Style};

pub struct StyleFlags(pub Style);

fn flag(setting: &'static Setting) -> Arg {
    Arg::new(setting.name)
        .long(setting.name)
        .global(true)
        .value_name("HOW")
        .value_parser(|text: &str| setting.read(text))
        .help(format!("{} [{}]", setting.about, setting.words.join(" | ")))
        .help_heading("Notation (the first value is the default)")
}

impl Args for StyleFlags {
    fn augment_args(command: Command) -> Command {
        command.args(SETTINGS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        StyleFlags::augment_args(command)
    }
}

impl FromArgMatches for StyleFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<StyleFlags, Error> {
        let given = SETTINGS.iter().filter_map(|setting| matches.get_one::<Style>(setting.name).copied());
        Ok(StyleFlags(given.fold(Style::default(), Style::or)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        self.0 = StyleFlags::from_arg_matches(matches)?.0.or(self.0);
        Ok(())
    }
}
