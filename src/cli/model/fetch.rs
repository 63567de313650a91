//! `hornbook fetch`: the clauses that each index would try for a goal, and the unifiers.

use clap::Args;
use serde_json::{Value, json};

use super::{Input, LimitOptions, argument, place_json};
use crate::cli::terms::JsonTerms;
use crate::cli::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::model::view::{Fetching, Topic};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook fetch assets/examples/routes.pl -q \"ferry(X,harris)\"\n  hornbook fetch assets/examples/bakers.txt -q \"Baker(x)\" --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The goal to look up [default: the files' first ?- line]
    #[arg(short, long, allow_hyphen_values = true)]
    query: Option<String>,
}

pub fn run(Arguments { input, query }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut study = input.study(&LimitOptions::default(), console)?;
    let (writing, program) = (study.writing.clone(), study.writing.program.clone());
    let goal = query.as_ref().or(program.example_queries.first());
    let goal = goal.map(|text| argument("query", text, console, |it| writing.read_atom(it))).transpose()?;
    if input.output.outlet.wants_screen() {
        goal.into_iter().for_each(|goal| study.ask(goal));
        return input.open(study, Topic::Fetch, console);
    }
    let goal = goal.ok_or(Failure::Message("there is no goal: give one with -q, as in -q \"knows(john,X)\"".into()))?;
    let fetching = Fetching::new(&goal, writing);
    let fetch = &fetching.fetch;
    let exit = if fetch.unifiers().next().is_some() { Exit::Yes } else { Exit::No };
    if !input.output.outlet.json {
        input.output.present(Topic::Fetch, &fetching, console)?;
        return Ok(exit);
    }
    let (mut object, mut terms) = (Object::start(&mut console.out)?, JsonTerms::new(&program.dialect));
    object.field("goal", terms.term(&goal))?;
    object.field("stored", fetch.sentences.len())?;
    object.list("schemes")?;
    for &(scheme, count) in &fetching.schemes {
        let tried: Value = fetch.tried(scheme).map(|sentence| place_json(&program, Some(sentence.clause))).collect();
        object.item(json!({"scheme": scheme.name(), "count": count, "tried": tried}))?;
    }
    object.list("unifiers")?;
    for (sentence, mgu) in fetch.unifiers() {
        let (clause, fact) = (place_json(&program, Some(sentence.clause)), program.database[sentence.clause].is_fact());
        object.item(json!({"clause": clause, "head": terms.term(&sentence.head), "fact": fact, "mgu": terms.bindings(mgu.bindings())}))?;
    }
    object.end()?;
    Ok(exit)
}
