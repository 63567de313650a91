//! `hornbook lattice`: a fact's subsumption lattice.

use std::rc::Rc;

use clap::Args;
use serde_json::{Value, json};

use super::{Output, argument};
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::render::json::Object;
use crate::engine::{self, HeadlessHost, Options};
use crate::job;
use crate::model::LatticeNode;
use crate::model::view::{Study, Subsumption, Topic, is_textbook};
use crate::syntax::{Source, VariableCase, writeq};
use crate::tui::Meaning;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook lattice \"likes(ann,ann)\" -q \"likes(Who,ann)\"\n  \
    hornbook lattice \"Sells(Ann,Bread)\" --meet \"Sells(x,Bread)\" \"Sells(Ann,y)\"")]
pub struct Arguments {
    /// The fact, as in likes(ann,bob) or Likes(Ann,Bob)
    fact: String,
    /// Light the node that this query hits
    #[arg(short, long)]
    query: Option<String>,
    /// Light the highest common descendant of two nodes
    #[arg(long, num_args = 2, value_name = "NODE", action = clap::ArgAction::Set)]
    meet: Vec<String>,
    #[command(flatten)]
    output: Output,
}

pub fn run(Arguments { fact, query, meet, output }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let is_lower = is_textbook(&fact) || output.convention.dialect().variables == VariableCase::Lower;
    let mut writing = output.writing(engine::library(), is_textbook(&fact), console);
    writing.convention.case = if is_lower { VariableCase::Lower } else { VariableCase::Upper };
    let mut read = |name, text: &String| argument(name, text, console, |source| writing.read_atom(source));
    let (fact, query) = (read("fact", &fact)?, query.map(|text| read("query", &text)).transpose()?);
    let meet = meet.iter().map(|text| read("node", text)).collect::<Result<Vec<_>, _>>()?;
    let mut shown = match Subsumption::new(&fact, query.clone(), writing.clone()) {
        Ok(shown) => shown,
        Err(reason) => {
            console.note(&reason.to_string());
            return Ok(Exit::Limit);
        }
    };
    if let [one, other] = &meet[..] {
        shown.pair([one, other]).map_err(|atom| {
            Failure::Message(format!(
                "{} is no node of the lattice: {} is not an instance of it",
                writing.brief(atom),
                writing.brief(&fact)
            ))
        })?;
    }
    if output.outlet.wants_screen() {
        // The other views then have this one fact as their program.
        let source = Rc::new(Source::new("fact", writeq(&fact, &writing.program.dialect.operators) + " ."));
        let loaded = job::complete(engine::load(
            engine::library(),
            &[source],
            &Options::default(),
            0,
            &mut HeadlessHost::default(),
        ));
        writing.program = Rc::new(loaded.program);
        let mut study = Study::new(writing, |usual| usual);
        query.into_iter().for_each(|query| study.ask(query));
        return step::show(
            Meaning::new("one fact", study, Topic::Lattice, console.looks).showing(Box::new(shown)),
            console,
        );
    }
    output.outlet.print(&shown, console)?;
    Ok(Exit::Yes)
}
