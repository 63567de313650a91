//! `hornbook herbrand`: the universe and the base, by depth.

use clap::Args;

use super::{LimitOptions, ModelFiles};
use crate::cli::{Console, Exit, Failure};
use crate::model::view::{Herbrand, ModelSession, ModelView};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook herbrand assets/examples/routes.pl\n  hornbook herbrand assets/examples/numerals.pl --depth 2 --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: ModelFiles,
    /// List terms down to this depth; a constant has depth 0
    #[arg(long, value_name = "N", default_value = "2", value_parser = clap::value_parser!(u8).range(..=ModelSession::MAX_DEPTH as i64))]
    depth: u8,
}

pub fn run(Arguments { input, depth }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut session = input.session(&LimitOptions::default(), console)?;
    session.depth = depth.into();
    if input.outlet.wants_screen() {
        return input.open(session, ModelView::Universe, console);
    }
    input.outlet.print(&Herbrand::new(session.depth, session.wording), console)?;
    Ok(Exit::Yes)
}
