//! `hornbook forward`: forward chaining, one inference at a time.

use clap::Args;
use serde_json::{Value, json};

use super::{Input, LimitOptions, argument, conclude, refuse, work};
use crate::cli::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::model::view::{Chaining, Topic};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook forward assets/examples/routes.pl\n  hornbook forward assets/examples/routes.pl --variables lower\n  \
    hornbook forward assets/examples/bakers.txt -q \"Busy(x)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Say which inferences answer this query
    #[arg(short, long, allow_hyphen_values = true)]
    query: Option<String>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(Arguments { input, query, limits }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut study = input.study(&limits, console)?;
    let writing = study.writing.clone();
    if let Some(text) = query {
        study.ask(argument("query", &text, console, |it| writing.read(it))?);
    }
    if input.output.outlet.wants_screen() && study.model.is_ok() {
        return input.open(study, Topic::Forward, console);
    }
    work(&mut study, Topic::Forward, console)?;
    let chaining = match study.chaining() {
        Ok(chaining) => chaining,
        Err(refusal) => return refuse(&refusal, &writing, &input.output, console),
    };
    input.output.outlet.print(&chaining, console)?;
    Ok(conclude(&chaining.model.borrow(), &writing, console))
}
