//! `hornbook model`: the iterations of T_P, and what they say of a query, an atom or a set of atoms.

use std::io;

use clap::Args;
use serde_json::{Value, json};

use super::{
    Input, LimitOptions, argument, bindings_json, conclude, inference_json, place_json, refuse, work, write_end,
};
use crate::cli::logic::print_paragraph;
use crate::cli::terms::JsonTerms;
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::Line;
use crate::doc::render::json::Object;
use crate::engine::Stop;
use crate::logic::view::Show;
use crate::model::Model;
use crate::model::view::{Beside, Checking, Claim, Ground, Iterations, Proof, Remark, Study, Topic, Writing, ending};
use crate::term::{Term, TermView};
use crate::tui::Meaning;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook model assets/examples/routes.pl\n  hornbook model assets/examples/numerals.pl --iterations 3 --ground --depth 2\n  \
    hornbook model assets/examples/routes.pl -q \"route(skye,X)\"\n  hornbook model assets/examples/routes.pl --apply \"ferry(a,b), route(a,a)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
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
    #[arg(long, value_name = "N", conflicts_with = "question", value_parser = clap::value_parser!(u8).range(..=Study::MAX_DEPTH as i64))]
    depth: Option<u8>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let Arguments { input, query, apply, proof, ground, depth, limits } = arguments;
    let mut study = input.study(&limits, console)?;
    let (writing, output) = (study.writing.clone(), &input.output);
    let proof = proof.map(|text| argument("atom", &text, console, |it| writing.read_atom(it))).transpose()?;
    let query = query.map(|text| argument("query", &text, console, |it| writing.read(it))).transpose()?;
    study.atoms = apply.map(|text| argument("atoms", &text, console, |it| writing.read_atoms(it))).transpose()?;
    study.depth = depth.map_or(study.depth, usize::from);
    let topic = match (&query, &study.atoms) {
        (Some(_), _) => Topic::Prolog,
        (_, Some(_)) => Topic::Candidate,
        _ if ground || depth.is_some() => Topic::Ground,
        _ => Topic::Iterations,
    };
    query.into_iter().for_each(|query| study.ask(query));
    if output.outlet.wants_screen() && proof.is_none() && study.model.is_ok() {
        return input.open(study, topic, console);
    }
    work(&mut study, topic, console)?;
    let parts = study.iterations(topic == Topic::Ground).and_then(|all| Ok((all, study.beside()?, study.checking()?)));
    let (iterations, beside, checking) = match parts {
        Ok(parts) => parts,
        Err(refusal) => return refuse(&refusal, &writing, output, console),
    };
    let model = iterations.model.clone();
    let proof = proof.map(|atom| {
        let fact = model.borrow_mut().base.covering(&atom);
        fact.map(|fact| Proof::new(&model.borrow(), &[(atom.clone(), fact)], writing.clone())).ok_or(atom)
    });
    let exit = match &proof {
        Some(Err(_)) if model.borrow().is_fixpoint() => Exit::No,
        Some(Err(_)) => Exit::Limit,
        _ => Exit::Yes,
    };
    if output.outlet.json {
        let (mut object, mut terms) = (Object::start(&mut console.out)?, JsonTerms::new(&writing.program.dialect));
        write_iterations(&mut object, &iterations, &mut terms)?;
        beside.iter().try_for_each(|beside| write_beside(&mut object, beside, &mut terms))?;
        checking.iter().try_for_each(|checking| write_checking(&mut object, checking, &mut terms))?;
        proof.iter().try_for_each(|proof| {
            object.field("proof", proof.as_ref().ok().map(|it| proof_json(it, &writing, &mut terms)))
        })?;
        object.field("shortened", terms.shortened)?;
        object.end()?;
    } else {
        match (proof, beside, checking) {
            (Some(Ok(proof)), ..) if output.outlet.wants_screen() => {
                return step::show(
                    Meaning::new(&input.name(), study, topic, console.looks).showing(Box::new(proof)),
                    console,
                );
            }
            (Some(Ok(proof)), ..) => output.present(topic, &proof, console)?,
            (Some(Err(atom)), ..) if output.outlet.destination.is_wanted() => {
                output.present(topic, &Remark(absence(&atom, &model.borrow(), &writing), writing.clone()), console)?
            }
            (Some(Err(atom)), ..) => print_paragraph(&absence(&atom, &model.borrow(), &writing), console)?,
            (_, Some(beside), _) => output.present(topic, &beside, console)?,
            (_, _, Some(checking)) => output.present(topic, &checking, console)?,
            _ => output.present(topic, &iterations, console)?,
        }
    }
    // T_P of a given set does not depend on how far the iterations from ∅ got.
    let ended = if topic == Topic::Candidate { Exit::Yes } else { conclude(&model.borrow(), &writing, console) };
    Ok(if ended == Exit::Yes { exit } else { ended })
}

fn absence(atom: &Term, model: &Model, writing: &Writing) -> Line {
    let said = match atom.variables().next() {
        Some(_) => " is not covered by one atom of the model. -q lists its true instances. ",
        None if model.is_fixpoint() => " is not in the model, so it has no proof. ",
        None => " is not among the atoms found so far. ",
    };
    writing.brief(atom).and(said).then(&ending(model, writing))
}

fn write_iterations(object: &mut Object, iterations: &Iterations, terms: &mut JsonTerms) -> io::Result<()> {
    let (model, program) = (iterations.model.borrow(), &iterations.writing.program);
    let is_explained = iterations.is_explained();
    object.list("iterations")?;
    for (iteration, number) in model.iterations().iter().zip(1..iterations.steps()) {
        let grounding = iterations.grounding.as_ref();
        let new: Vec<String> = match grounding {
            Some(grounding) => grounding.added[number - 1].iter().map(|(atom, _)| terms.term(atom)).collect(),
            None => iteration.added().map(|fact| terms.written(|spelling| model.base.write(fact, spelling))).collect(),
        };
        let complete =
            iteration.complete && grounding.and_then(|it| it.shortened_from).is_none_or(|from| number < from);
        let mut value = json!({"new": new, "stratum": iteration.stratum + 1, "complete": complete});
        if is_explained {
            let inferences = (0..new.len()).filter_map(|row| iterations.inference(number, row));
            value["reasons"] = inferences.map(|inference| inference_json(&inference, program, terms)).collect();
        }
        object.item(value)?;
    }
    write_end(object, model.end(), &iterations.writing)?;
    object.field("atoms", model.base.count())
}

fn write_beside(object: &mut Object, beside: &Beside, terms: &mut JsonTerms) -> io::Result<()> {
    object.list("answers")?;
    for row in 0..beside.rows() {
        let bindings = bindings_json(&beside.query, &beside.values(row), terms);
        let (iteration, prolog, says) = (beside.iteration(row), beside.number(row), beside.verdict(row));
        object.item(json!({"bindings": bindings, "iteration": iteration, "prolog": prolog, "says": says}))?;
    }
    let rival = beside.rival.borrow();
    object.field("answers_complete", rival.truths.complete)?;
    let end = if beside.loops { Some("loops") } else { rival.run.stop.map(Stop::name) };
    let says = beside.search_summary().to_string();
    object.field(
        "prolog",
        json!({"answers": rival.answers(), "end": end, "steps": rival.run.machine.steps(), "says": says}),
    )
}

fn write_checking(object: &mut Object, checking: &Checking, terms: &mut JsonTerms) -> io::Result<()> {
    let candidate = &checking.candidate;
    let mut atom = |fact| terms.term(&candidate.base.term(fact));
    object.field("given", candidate.given.iter().map(|fact| atom(*fact)).collect::<Vec<_>>())?;
    object.field("image", candidate.image.iter().map(|(fact, _)| atom(*fact)).collect::<Vec<_>>())?;
    object.field("model", candidate.is_model.decided())?;
    object.field("least", candidate.is_least.decided())?;
    object.field("says", format!("{} {}", checking.model_says(), checking.least_says()))
}

fn proof_json(proof: &Proof, writing: &Writing, terms: &mut JsonTerms) -> Value {
    let claim = |claim: &Claim| {
        let (by, clause, iteration) = match claim.ground {
            Ground::Clause(clause, iteration) => {
                ("clause", Some(place_json(&writing.program, clause)), Some(iteration))
            }
            Ground::Above => ("above", None, None),
            Ground::Evaluated => ("evaluation", None, None),
            Ground::Absent => ("absence", None, None),
        };
        json!({"atom": terms.term(&claim.atom), "depth": claim.depth, "by": by, "clause": clause, "iteration": iteration})
    };
    json!({"lines": proof.claims.iter().map(claim).collect::<Value>(), "complete": proof.complete})
}
