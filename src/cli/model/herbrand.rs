//! `hornbook herbrand`: the universe and the base, by depth.

use clap::Args;
use serde_json::{Value, json};

use super::{Input, LimitOptions};
use crate::cli::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::model::Count;
use crate::model::view::{Herbrand, Study, Topic};
use crate::syntax::indicator;
use crate::term::{Functor, Term};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook herbrand assets/examples/routes.pl\n  hornbook herbrand assets/examples/numerals.pl --depth 2 --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// List terms down to this depth; a constant has depth 0
    #[arg(long, value_name = "N", default_value = "2", value_parser = clap::value_parser!(u8).range(..=Study::MAX_DEPTH as i64))]
    depth: u8,
}

pub fn run(Arguments { input, depth }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut study = input.study(&LimitOptions::default(), console)?;
    study.depth = depth.into();
    if input.output.outlet.wants_screen() {
        return input.open(study, Topic::Universe, console);
    }
    input.output.outlet.print(&Herbrand::new(study.depth, study.writing), console)?;
    Ok(Exit::Yes)
}
