//! `hornbook model`: the iterations of T_P, and what they say of a query, an atom or a set of atoms.

use clap::Args;

use super::{LimitOptions, ModelFiles, conclude, refuse, work};
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::render::json::Object;
use crate::doc::{Line, Steps};
use crate::model::Model;
use crate::model::view::{AtomProof, ModelRemark, ModelSession, ModelView, ModelWording, ending, json};
use crate::term::{Term, TermView};
use crate::tui::BottomUpScreen;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook model assets/examples/routes.pl\n  hornbook model assets/examples/numerals.pl --iterations 3 --ground --depth 2\n  \
    hornbook model assets/examples/routes.pl -q \"route(skye,X)\"\n  hornbook model assets/examples/routes.pl --apply \"ferry(a,b), route(a,a)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: ModelFiles,
    /// Set the query's true instances beside what Prolog finds
    #[arg(short, long, allow_hyphen_values = true, group = "question")]
    query: Option<String>,
    /// Apply T_P once to this set, and say whether it is a model, and the least
    #[arg(long, value_name = "ATOMS", group = "question")]
    apply: Option<String>,
    /// Show the proof of an atom of the model
    #[arg(long, value_name = "ATOM", group = "question")]
    proof: Option<String>,
    /// List ground instances in place of atoms with variables
    #[arg(long, conflicts_with = "question")]
    ground: bool,
    /// How deep the arguments of those instances may be; implies --ground [default: 2]
    #[arg(long, value_name = "N", conflicts_with = "question", value_parser = clap::value_parser!(u8).range(..=ModelSession::MAX_DEPTH as i64))]
    depth: Option<u8>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let Arguments { input, query, apply, proof, ground, depth, limits } = arguments;
    let mut session = input.session(&limits, console)?;
    let wording = session.wording.clone();
    let outlet = &input.outlet;
    let proof = proof.map(|text| console.read_argument("atom", &text, |it| wording.read_atom(it))).transpose()?;
    let query = query.map(|text| console.read_argument("query", &text, |it| wording.read(it))).transpose()?;
    session.atoms = apply.map(|text| console.read_argument("atoms", &text, |it| wording.read_atoms(it))).transpose()?;
    session.depth = depth.map_or(session.depth, usize::from);
    let topic = match (&query, &session.atoms) {
        (Some(_), _) => ModelView::Prolog,
        (_, Some(_)) => ModelView::Candidate,
        _ if ground || depth.is_some() => ModelView::Ground,
        _ => ModelView::Iterations,
    };
    if let Some(query) = query {
        session.ask(query);
    }
    if outlet.wants_screen() && proof.is_none() && session.model.is_ok() {
        return input.open(session, topic, console);
    }
    work(&mut session, topic, console)?;
    let parts = session
        .iterations(topic == ModelView::Ground)
        .and_then(|all| Ok((all, session.beside()?, session.checking()?)));
    let (iterations, beside, checking) = match parts {
        Ok(parts) => parts,
        Err(refusal) => return refuse(&refusal, &wording, outlet, console),
    };
    let model = iterations.model.clone();
    let proof = proof.map(|atom| {
        let fact = model.borrow_mut().base.covering(&atom);
        fact.map(|fact| AtomProof::new(&model.borrow(), &[(atom.clone(), fact)], wording.clone())).ok_or(atom)
    });
    let exit = match &proof {
        Some(Err(_)) if model.borrow().is_fixpoint() => Exit::No,
        Some(Err(_)) => Exit::Limit,
        _ => Exit::Yes,
    };
    if outlet.json {
        let mut object = Object::start(&mut console.out)?;
        let mut fields = json::Fields::new(&mut object, &wording);
        fields.iterations(&iterations)?;
        match (&proof, &beside, &checking) {
            (Some(proof), ..) => fields.proof(proof.as_ref().ok())?,
            (_, Some(beside), _) => fields.beside(beside)?,
            (_, _, Some(checking)) => fields.checking(checking)?,
            _ => {}
        }
        fields.shortened()?;
        object.end()?;
    } else {
        let steps: Box<dyn Steps> = match (proof, beside, checking) {
            (Some(Ok(proof)), ..) if outlet.wants_screen() => {
                let screen = BottomUpScreen::new(&input.name(), session, topic, console.appearance);
                return step::show(screen.showing(Box::new(proof)), console);
            }
            (Some(Ok(proof)), ..) => Box::new(proof),
            (Some(Err(atom)), ..) => Box::new(ModelRemark(absence(&atom, &model.borrow(), &wording), wording.clone())),
            (_, Some(beside), _) => Box::new(beside),
            (_, _, Some(checking)) => Box::new(checking),
            _ => Box::new(iterations),
        };
        outlet.print(&*steps, console)?;
    }
    // T_P of a given set does not depend on how far the iterations from ∅ got.
    let ended = if topic == ModelView::Candidate { Exit::Yes } else { conclude(&model.borrow(), &wording, console) };
    Ok(if ended == Exit::Yes { exit } else { ended })
}

fn absence(atom: &Term, model: &Model, wording: &ModelWording) -> Line {
    let said = match atom.variables().next() {
        Some(_) => " is not covered by one atom of the model. -q lists its true instances. ",
        None if model.is_fixpoint() => " is not in the model, so it has no proof. ",
        None => " is not among the atoms found so far. ",
    };
    wording.brief(atom).and(said).then(&ending(model, wording))
}
