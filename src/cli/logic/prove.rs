//! `hornbook prove`: a refutation, or the reason why there is none.

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;
use serde_json::{Map, Value, json};

use super::{
    Input, TimeLimit, clause_json, interpretation_json, open, page, print_lines, print_paragraph, read_file,
    read_subject,
};
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::render::json::Object;
use crate::doc::{Block, Line, Role, Text};
use crate::logic::Problem;
use crate::logic::clausal::ClausalForm;
use crate::logic::deduction::{Derivation, Rejection, check_refutation};
use crate::logic::prolog::{prolog_text, prolog_variable};
use crate::logic::prover::{Search, Verdict};
use crate::logic::read::{Vocabulary, read_proof};
use crate::logic::view::{self, PAPER, Refutation, Show, Style};
use crate::syntax::{Operator, Operators};
use crate::tui::{ByHand, Task};
use crate::unify::Binding;

#[derive(Args)]
#[command(after_help = "Put |- or ⊢ before the conclusion. Without one, the formulas themselves are refuted.\n\n\
    Examples:\n  hornbook prove -f \"p -> q, q -> r |- p -> r\"\n  hornbook prove problem.p --seconds 60 --json")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    limit: TimeLimit,
    /// Choose the moves yourself
    #[arg(long, conflicts_with_all = ["json", "print", "graph", "check", "format", "output", "fragment"])]
    by_hand: bool,
    /// Print the proof, and draw it as a graph too
    #[arg(long, conflicts_with_all = ["json", "check"])]
    graph: bool,
    /// Mark the refutation in this file, whose lines read "5. {~a, c} from 1 and 2"
    #[arg(long, value_name = "ANSWER", conflicts_with_all = ["format", "output", "fragment"])]
    check: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let (input, source) = (&arguments.input, arguments.input.source()?);
    let (is_late, subject) = (arguments.limit.start(), read_subject(&source, console)?);
    let problem = subject.problem.clone();
    if let Some(answer) = &arguments.check {
        return mark(&problem, answer, input, console);
    }
    if arguments.by_hand {
        let no_terminal =
            || Failure::Message("--by-hand needs a terminal. To mark a written refutation, use --check".into());
        let screen =
            input.outlet.wants_screen().then(|| ByHand::new(&subject, console.looks)).ok_or_else(no_terminal)?;
        return step::show(screen, console);
    }
    if input.outlet.wants_screen() && !arguments.graph {
        return open(arguments.limit.given_to(subject), Task::Prove, console);
    }
    let form = Rc::new(ClausalForm::compact(&problem));
    let mut search = Search::new(&problem, &form);
    let verdict = search.run(is_late);
    // Freeing millions of clauses one by one would keep the user waiting past the limit.
    std::mem::forget(search);
    if input.outlet.json {
        write_json(&problem, &form, &verdict, console)?;
    } else if input.outlet.destination.is_wanted() {
        let style = Style { ascii: false, ..page(console).0 };
        let title = if matches!(verdict, Verdict::Refuted(_)) { "Refutation" } else { "No refutation found" };
        input.export(title, working(problem, form, &verdict, arguments.graph, style), console)?;
    } else {
        print(problem, form, &verdict, arguments.graph, console)?;
    }
    Ok(match verdict {
        Verdict::Refuted(_) => Exit::Yes,
        Verdict::Model(_) | Verdict::Saturated => Exit::No,
        Verdict::GaveUp(_) => Exit::Limit,
    })
}

fn print(
    problem: Rc<Problem>,
    form: Rc<ClausalForm>,
    verdict: &Verdict,
    with_graph: bool,
    console: &mut Console,
) -> io::Result<()> {
    let (style, width) = page(console);
    if let Verdict::Refuted(proof) = verdict {
        let refutation = Refutation { problem, form, proof: proof.clone() };
        print_lines(&refutation.transcript(style, width), console)?;
        let graph = with_graph
            .then(|| [vec![Line::default()], refutation.graph(refutation.steps(), style, width).lines].concat());
        return print_lines(&graph.unwrap_or_default(), console);
    }
    print_paragraph(&view::verdict_says(&problem, verdict), console)?;
    match verdict {
        Verdict::Model(model) => {
            print_lines(&[vec![Line::default()], view::interpretation_lines(model, style, width)].concat(), console)
        }
        _ => Ok(()),
    }
}

fn working(
    problem: Rc<Problem>,
    form: Rc<ClausalForm>,
    verdict: &Verdict,
    with_graph: bool,
    style: Style,
) -> Vec<Block> {
    let says = Block::Paragraph(Text::plain(view::verdict_says(&problem, verdict)));
    let given = Block::Paragraph(Text::code(view::one_line(&problem)));
    match verdict {
        Verdict::Refuted(proof) => {
            let refutation = Refutation { problem, form, proof: proof.clone() };
            let graph = with_graph.then(|| Block::listing(&refutation.graph(refutation.steps(), style, PAPER).lines));
            refutation.working(style).into_iter().chain(graph).collect()
        }
        Verdict::Model(model) => vec![given, says, Block::listing(&view::interpretation_lines(model, style, PAPER))],
        _ => vec![given, says],
    }
}

fn write_json(problem: &Problem, form: &ClausalForm, verdict: &Verdict, console: &mut Console) -> io::Result<()> {
    let (mut object, operators, none) = (Object::start(&mut console.out)?, Operators::default(), Derivation::default());
    let proof = if let Verdict::Refuted(proof) = verdict { proof } else { &none };
    let entry = |each: &Binding| {
        (prolog_variable(each.variable).name().to_owned(), prolog_text(&each.term, &operators, Operator::CLAUSE).into())
    };
    let bindings = |bindings: &[Binding]| bindings.iter().map(entry).collect::<Map<String, Value>>();
    object.field("status", verdict.status(problem))?;
    object.field("says", view::verdict_says(problem, verdict).to_string())?;
    object.field("answers", proof.answers().iter().map(|answer| bindings(answer)).collect::<Vec<_>>())?;
    object
        .field("model", if let Verdict::Model(model) = verdict { interpretation_json(model) } else { Value::Null })?;
    object.field("definitions", form.definitions.iter().map(ToString::to_string).collect::<Vec<_>>())?;
    object.list("proof")?;
    for (index, line) in proof.lines().iter().enumerate() {
        let inference = line.inference();
        object.item(json!({
            "id": index + 1,
            "clause": clause_json(&line.clause, &operators),
            "rule": inference.map_or("given", |inference| inference.step.name()),
            "parents": line.parents().map(|parent| parent + 1).collect::<Vec<_>>(),
            "renaming": bindings(inference.map_or(&[], |inference| inference.renaming.bindings())),
            "mgu": bindings(inference.map_or(&[], |inference| inference.substitution.bindings())),
        }))?;
    }
    object.end()
}

fn mark(problem: &Problem, answer: &Path, input: &Input, console: &mut Console) -> Result<Exit, Failure> {
    let start = Derivation::new(problem, &ClausalForm::for_a_person(problem));
    let (source, steps) = read_file(answer, console, |source| read_proof(source, &Vocabulary::of(start.atoms())))?;
    let rejection = check_refutation(&start, &steps).err();
    let line = if let Some(Rejection::Step(index, _)) = rejection {
        Some(source.line_of(steps[index].span.start()))
    } else {
        None
    };
    let says = match &rejection {
        None => Line::new(Role::Success, "Correct.").and(" Every line follows, and the empty clause is reached."),
        Some(rejection) => Line::new(Role::Failure, "Not a refutation. ").and(view::rejection(rejection, &steps)),
    };
    if input.outlet.json {
        let mut object = Object::start(&mut console.out)?;
        object.field("correct", rejection.is_none())?;
        object.field("line", line)?;
        object.field("says", says.to_string())?;
        object.end()?;
    } else {
        let place = line.map(|line| format!("{}:{line}: ", source.name())).unwrap_or_default();
        print_paragraph(&Line::plain(place).then(&says), console)?;
    }
    Ok(if rejection.is_none() { Exit::Yes } else { Exit::No })
}
