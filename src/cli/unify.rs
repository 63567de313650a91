//! `hornbook unify`: an mgu computation, on the screen, as text or as JSON.

use std::io;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use serde_json::json;

use super::console::terminal_columns;
use super::export::Outlet;
use super::options::count;
use super::step::show;
use super::terms::{Convention, JsonTerms, pair};
use super::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::syntax::{Dialect, Spelling};
use crate::term::packed::OccursCheck;
use crate::tui::Workbench;
use crate::unify::view::{Scene, Style, bad_choice, paper, substitutions, transcript};
use crate::unify::{self, Algorithm, Outcome, Plan, Problem, Substitution, Trace};

/// Text is wrapped for a terminal of the usual width, or for a wider one if it goes there.
const WIDTH: usize = 80;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook unify \"p(X,f(Y))\" \"p(a,f(X))\"\n  \
    hornbook unify \"Knows(John,x)\" \"Knows(y,Mother(y))\" --variables lower --algorithm aima\n  \
    hornbook unify \"p(X,f(Y))\" \"p(a,f(X))\" -o steps.tex")]
pub struct Arguments {
    /// The first term; without terms, the screen opens with an example to edit
    #[arg(value_name = "TERM", requires = "right", allow_hyphen_values = true)]
    left: Option<String>,
    /// The second term; a variable in both terms is the same variable
    #[arg(value_name = "TERM", allow_hyphen_values = true)]
    right: Option<String>,
    /// Whose rules to follow [default: martelli-montanari]
    #[arg(short, long, value_parser = algorithms())]
    algorithm: Option<Algorithm>,
    /// Martelli–Montanari takes these equations in S0, S1…, counting from 1; after them, the first that a rule fits
    #[arg(long, value_name = "N,N…", value_delimiter = ',', value_parser = count)]
    choose: Vec<u64>,
    /// Bind a variable to a term that contains it, as Prolog does
    #[arg(long, overrides_with = "occurs_check")]
    no_occurs_check: bool,
    /// Never bind a variable to a term that contains it [default]
    #[arg(long)]
    occurs_check: bool,
    /// First rename the second term's variables that the first has too
    #[arg(long)]
    rename_apart: bool,
    #[command(flatten)]
    convention: Convention,
    #[command(flatten)]
    outlet: Outlet,
}

pub fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let values = Algorithm::ALL.map(|algorithm| PossibleValue::new(algorithm.name()).help(algorithm.title()));
    PossibleValuesParser::new(values).map(|name| Algorithm::named(&name).unwrap_or_default())
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let Arguments { rename_apart, outlet: Outlet { json, .. }, .. } = arguments;
    let preferred = if arguments.choose.is_empty() { console.looks.algorithm } else { Algorithm::MartelliMontanari };
    let algorithm = arguments.algorithm.unwrap_or(preferred);
    let dialect = arguments.convention.dialect();
    let occurs_check = if arguments.no_occurs_check { OccursCheck::Off } else { OccursCheck::On };
    let choices: Vec<usize> = arguments.choose.iter().map(|number| *number as usize - 1).collect();
    if !choices.is_empty() && algorithm != Algorithm::MartelliMontanari {
        return Err(Failure::Message(format!(
            "--choose needs martelli-montanari: {} leaves no choice",
            algorithm.name()
        )));
    }
    arguments.outlet.destination.check([])?;
    let on_screen = arguments.outlet.wants_screen();
    let given = arguments.left.zip(arguments.right);
    let terms = match &given {
        Some((left, right)) => pair([left, right], &dialect, console)?,
        None if on_screen => Workbench::example(&dialect).terms,
        None => return Err(Failure::Message("give two terms, as in: hornbook unify \"p(X,b)\" \"p(a,Y)\"".into())),
    };
    let plan = Plan { problem: Problem { terms, occurs_check }, algorithm, rename_apart, choices };
    let (renaming, style) = (plan.posed().1, console.looks.unification_style(&dialect));
    let trace = plan.trace().map_err(|choice| Failure::Message(format!("--choose: {}", bad_choice(&choice, style))))?;
    if on_screen {
        let workbench = Workbench::new(plan, dialect, console.looks);
        return show(if given.is_some() { workbench } else { workbench.editing() }, console);
    }
    if json {
        write_json(&trace, renaming.as_ref(), &dialect, console)?;
    } else if arguments.outlet.destination.is_wanted() {
        let advice = "--print and --json give it as it is";
        arguments.outlet.destination.deliver(paper(&trace, renaming.as_ref(), style), advice, console)?;
    } else {
        let columns = terminal_columns();
        let width = columns.map_or(WIDTH, |columns| usize::from(columns).max(WIDTH));
        let renamed = renaming.map(|renaming| substitutions::renamed_apart(&renaming, style));
        renamed.iter().chain(&transcript(&trace, style, width)).try_for_each(|line| console.line(line))?;
    }
    Ok(if matches!(trace.outcome, Outcome::Failed(_)) { Exit::No } else { Exit::Yes })
}

fn write_json(
    trace: &Trace,
    renaming: Option<&Substitution>,
    dialect: &Dialect,
    console: &mut Console,
) -> io::Result<()> {
    let spelling = Spelling { variables: dialect.variables, ..Spelling::WRITEQ };
    let style = Style { spelling, ascii: false, ..console.looks.unification_style(dialect) };
    let (result, reason) = match &trace.outcome {
        Outcome::Unified(result) | Outcome::Cyclic(result) => (Some(result), None),
        Outcome::Failed(unify::Failure::Clash(_)) => (None, Some("clash")),
        Outcome::Failed(unify::Failure::Occurs { .. }) => (None, Some("occurs")),
    };
    let (mut object, mut terms) = (Object::start(&mut console.out)?, JsonTerms::new(dialect));
    object.field("algorithm", trace.algorithm.name())?;
    if let Some(renaming) = renaming {
        object.field("renamed", terms.bindings(renaming.bindings()))?;
    }
    object.field("unifiable", result.is_some())?;
    object.field("cyclic", matches!(trace.outcome, Outcome::Cyclic(_)))?;
    object.field("reason", reason)?;
    object.field("mgu", result.map(|result| terms.bindings(result.bindings())))?;
    object.field("instance", result.map(|result| terms.term(&result.apply(&trace.problem.terms.left))))?;
    if terms.shortened {
        object.field("shortened", true)?;
        object.field("triangular", JsonTerms::new(dialect).bindings(&trace.problem.solve().1))?;
    }
    object.list("steps")?;
    for scene in (0..trace.steps.len()).map(|step| Scene::new(trace, step, style)) {
        object.item(json!({"rule": scene.rule(), "state": scene.state(), "says": scene.says().to_string()}))?;
    }
    object.end()
}
