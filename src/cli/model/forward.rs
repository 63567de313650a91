//! `hornbook forward`: forward chaining, one inference at a time.

use clap::Args;

use super::{LimitOptions, ModelFiles, conclude, refuse, work};
use crate::cli::{Console, Exit, Failure};
use crate::model::view::ModelView;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook forward assets/examples/routes.pl\n  hornbook forward assets/examples/routes.pl --variables lower\n  \
    hornbook forward assets/examples/bakers.txt -q \"Busy(x)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: ModelFiles,
    /// Say which inferences answer this query
    #[arg(short, long, allow_hyphen_values = true)]
    query: Option<String>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(Arguments { input, query, limits }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut session = input.session(&limits, console)?;
    let wording = session.wording.clone();
    if let Some(text) = query {
        session.ask(console.read_argument("query", &text, |it| wording.read(it))?);
    }
    if input.outlet.wants_screen() && session.model.is_ok() {
        return input.open(session, ModelView::Forward, console);
    }
    work(&mut session, ModelView::Forward, console)?;
    let chaining = match session.chaining() {
        Ok(chaining) => chaining,
        Err(refusal) => return refuse(&refusal, &wording, &input.outlet, console),
    };
    input.outlet.print(&chaining, console)?;
    Ok(conclude(&chaining.model.borrow(), &wording, console))
}
