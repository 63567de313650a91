//! `hornbook unify`: an mgu computation, on the screen, as text or as JSON.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::export::Outlet;
use super::options::count;
use super::step::show;
use super::terms::{dialect, problem, tell_reading};
use super::{Console, Exit, Failure};
use crate::term::packed::OccursCheck;
use crate::tui::Workbench;
use crate::unify::view::{MguWording, Working, bad_choice};
use crate::unify::{Algorithm, MguOutcome, MguPlan, MguProblem, ProblemForm};

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook unify \"p(X,f(Y))\" \"p(a,f(X))\"\n  \
    hornbook unify \"Knows(John,x)\" \"Knows(y,Mother(y))\" --variables lower --algorithm aima\n  \
    hornbook unify \"f(X,b,Z)\" \"f(a,Y,Z)\" \"f(X,Y,c)\" --algorithm disagreement\n  \
    hornbook unify \"{X = f(Y), g(Y) = g(a)}\"\n  \
    hornbook unify \"p(X,f(Y))\" \"p(a,f(X))\" -o steps.tex")]
pub struct Arguments {
    /// The first term, or alone a set of equations or of terms; without it, the screen opens with an example to edit
    #[arg(value_name = "TERM", allow_hyphen_values = true)]
    left: Option<String>,
    /// The second term; a variable in both terms is the same variable
    #[arg(value_name = "TERM", allow_hyphen_values = true)]
    right: Option<String>,
    /// Further terms, which are all to become one
    #[arg(value_name = "MORE", allow_negative_numbers = true)]
    more: Vec<String>,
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
    outlet: Outlet,
}

pub fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let values = Algorithm::ALL.map(|algorithm| PossibleValue::new(algorithm.name()).help(algorithm.title()));
    PossibleValuesParser::new(values).map(|name| Algorithm::named(&name).unwrap_or_default())
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let preferred =
        if arguments.choose.is_empty() { console.appearance.algorithm } else { Algorithm::MartelliMontanari };
    let algorithm = arguments.algorithm.unwrap_or(preferred);
    let dialect = dialect(console);
    let occurs_check = if arguments.no_occurs_check { OccursCheck::Off } else { OccursCheck::On };
    let choices: Vec<usize> = arguments.choose.iter().map(|number| *number as usize - 1).collect();
    if !choices.is_empty() && algorithm != Algorithm::MartelliMontanari {
        return Err(Failure::Message(format!(
            "--choose needs martelli-montanari: {} leaves no choice",
            algorithm.name()
        )));
    }
    arguments.outlet.destination.check()?;
    let on_screen = arguments.outlet.wants_screen();
    let given: Vec<String> = arguments.left.into_iter().chain(arguments.right).chain(arguments.more).collect();
    let problem = match given[..] {
        [_, ..] => problem(&given, &dialect, occurs_check, console)?,
        [] if on_screen => MguProblem { occurs_check, ..Workbench::example(&dialect) },
        [] => return Err(Failure::Message("give two terms, as in: hornbook unify \"p(X,b)\" \"p(a,Y)\"".into())),
    };
    if arguments.rename_apart && problem.form != ProblemForm::Two {
        return Err(Failure::Message("--rename-apart needs exactly two terms".into()));
    }
    let plan = MguPlan { problem, algorithm, rename_apart: arguments.rename_apart, choices };
    let style = MguWording::of(console.appearance.display, &dialect);
    let refused = |choice| Failure::Message(format!("--choose: {}", bad_choice(&choice, style)));
    let working = Working::new(&plan, dialect.clone()).map_err(refused)?;
    if on_screen {
        let workbench = Workbench::new(plan, dialect, console.appearance);
        return show(if !given.is_empty() { workbench.telling_reading() } else { workbench.editing() }, console);
    }
    tell_reading(plan.problem.members(), &dialect, console);
    arguments.outlet.print(&working, console)?;
    Ok(if matches!(working.trace.outcome, MguOutcome::Failed(_)) { Exit::No } else { Exit::Yes })
}
