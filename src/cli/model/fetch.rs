//! `hornbook fetch`: the clauses that each index would try for a goal, and the unifiers.

use clap::Args;

use super::{LimitOptions, ModelFiles};
use crate::cli::{Console, Exit, Failure};
use crate::model::view::{Fetching, ModelView};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook fetch assets/examples/routes.pl -q \"ferry(X,harris)\"\n  hornbook fetch assets/examples/bakers.txt -q \"Baker(x)\" --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: ModelFiles,
    /// The goal to look up [default: the files' first ?- line]
    #[arg(short, long, allow_hyphen_values = true)]
    query: Option<String>,
}

pub fn run(Arguments { input, query }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut session = input.session(&LimitOptions::default(), console)?;
    let wording = session.wording.clone();
    let program = session.wording.program.clone();
    let goal = query.as_ref().or(program.example_queries.first());
    let goal = goal.map(|text| console.read_argument("query", text, |it| wording.read_atom(it))).transpose()?;
    if input.outlet.wants_screen() {
        if let Some(goal) = goal {
            session.ask(goal);
        }
        return input.open(session, ModelView::Fetch, console);
    }
    let goal = goal.ok_or(Failure::Message("there is no goal: give one with -q, as in -q \"knows(john,X)\"".into()))?;
    let fetching = Fetching::new(&goal, wording);
    input.outlet.print(&fetching, console)?;
    Ok(if fetching.fetch.unifiers().next().is_some() { Exit::Yes } else { Exit::No })
}
