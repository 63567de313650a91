//! `hornbook lattice`: a fact's subsumption lattice.

use std::rc::Rc;

use clap::Args;

use super::wording;
use crate::cli::export::Outlet;
use crate::cli::{Console, Exit, Failure, step};
use crate::engine::{self, HeadlessHost, Options};
use crate::job;
use crate::model::view::{ModelSession, ModelView, Subsumption, is_textbook};
use crate::syntax::{Source, writeq};
use crate::tui::BottomUpScreen;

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
    outlet: Outlet,
}

pub fn run(Arguments { fact, query, meet, outlet }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut wording = wording(console.library(), is_textbook(&fact), console);
    let mut read = |name, text: &String| console.read_argument(name, text, |source| wording.read_atom(source));
    let fact = read("fact", &fact)?;
    let query = query.map(|text| read("query", &text)).transpose()?;
    let meet = meet.iter().map(|text| read("node", text)).collect::<Result<Vec<_>, _>>()?;
    let mut shown = match Subsumption::new(&fact, query.clone(), wording.clone()) {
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
                wording.brief(atom),
                wording.brief(&fact)
            ))
        })?;
    }
    if outlet.wants_screen() {
        // The other views then have this one fact as their program.
        let source = Rc::new(Source::new("fact", writeq(&fact, &wording.program.dialect.operators) + " ."));
        let loaded = job::complete(engine::load(
            engine::library(),
            &[source],
            &Options::default(),
            0,
            &mut HeadlessHost::default(),
        ));
        wording.program = Rc::new(loaded.program);
        let mut session = ModelSession::new(wording, |usual| usual);
        if let Some(query) = query {
            session.ask(query);
        }
        return step::show(
            BottomUpScreen::new("one fact", session, ModelView::Lattice, console.appearance).showing(Box::new(shown)),
            console,
        );
    }
    outlet.print(&shown, console)?;
    Ok(Exit::Yes)
}
