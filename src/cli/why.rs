//! `hornbook why`: which outcome a query has, and the reasons.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use clap::Args;

use super::console::columns;
use super::options::{QueryArguments, count};
use super::session::{Prepared, prepare};
use super::terminal::{Terminal, read_line};
use super::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::doc::{DisplayOptions, Line, Role, counted};
use crate::engine::{Limits, ProgramInput, Query, Supply};
use crate::job::Job;
use crate::program::Owner;
use crate::syntax::{Source, indicator, read_term};
use crate::term::{Functor, Shape, Term, TermView};
use crate::why::view::{self, AnalysisWording, Finding, FindingKind};
use crate::why::{Analysis, Dialogue, Explanations, ModeTable, Proof, Turn};

/// For text that does not go to a terminal.
pub(super) const WIDTH: usize = 120;
const LIMITS: Limits = Limits { answers: None, steps: 1_000_000 };
/// For the search, unless a limit is given.
const PATIENCE: Duration = Duration::from_secs(10);
/// The rows of the proof that comes unasked, and of one that was asked for.
const PROOF_ROWS: [usize; 2] = [12, 400];

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook why family.pl -q \"ancestor(ann,X)\"\n  \
    hornbook why family.pl -q \"ancestor(X,ann)\" --wrong 1\n  hornbook why family.pl --modes ancestor/2")]
#[command(mut_arg("answers", |answers| answers.help("Stop right after the Nth answer [default: all]")))]
#[command(mut_arg("steps", |steps| steps.help("Stop after N inferences [default: 1,000,000, or as a last resort ten seconds]")))]
pub struct Arguments {
    /// The Nth answer is unwanted: print its proof, and ask yes/no questions down to the clause at fault
    #[arg(long, value_name = "N", value_parser = count, num_args = 0..=1, default_missing_value = "1")]
    wrong: Option<u64>,
    /// The replies to those questions, as in y,n,y [default: read from standard input]
    #[arg(long, value_name = "y|n,…", requires = "wrong", value_delimiter = ',', value_parser = reply)]
    replies: Option<Vec<bool>>,
    /// Try each pattern of given arguments of a predicate
    #[arg(long, value_name = "NAME/ARITY", conflicts_with = "wrong")]
    modes: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: QueryArguments,
}

fn reply(text: &str) -> Result<bool, &'static str> {
    match text.trim().trim_end_matches('.').to_lowercase().as_str() {
        "y" | "yes" | "true" => Ok(true),
        "n" | "no" | "false" => Ok(false),
        _ => Err("expected y or n"),
    }
}

pub fn run(Arguments { wrong, replies, modes, json, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut terminal = Terminal::new(console, true, task.search.engine().memory);
    let display = if json { DisplayOptions::default() } else { terminal.console.appearance.display };
    let Some(query) = load_query(&task, modes.is_some().then_some("true"), LIMITS, &mut terminal)? else {
        return Ok(Exit::Limit);
    };
    if let Some(name) = modes {
        let functor = predicate(&query, &name)?;
        let Some(table) = finish(ModeTable::of(query, functor), terminal)? else { return Ok(Exit::Limit) };
        if json {
            console.json(view::mode_table_json(table.as_ref(), functor))?;
        } else {
            print(&[view::mode_table(table.as_ref(), functor, display)], console)?;
        }
        return Ok(if table.is_some() { Exit::Yes } else { Exit::Limit });
    }
    if let Some(nth) = wrong {
        let Some(analysis) = finish(Analysis::of_answer(query, nth), terminal)? else { return Ok(Exit::Limit) };
        return question(&AnalysisWording::new(&analysis, display), nth as usize - 1, replies, json, console);
    }
    let Some(report) = finish(
        Explanations::of(if task.search.has_limit() { query } else { query.with_time_limit(PATIENCE) }),
        terminal,
    )?
    else {
        return Ok(Exit::Limit);
    };
    let analysis = &report.analysis;
    let mut findings = view::findings(&report, display);
    let proof = analysis.reading().filter(|_| analysis.has_ended()).and_then(|reading| Proof::of(&reading, 0));
    findings.extend(
        proof.and_then(|proof| view::proof(&AnalysisWording::new(analysis, display), &proof, 0, PROOF_ROWS[0])),
    );
    if json {
        let mut object = Object::start(&mut console.out)?;
        object.fields(view::outcome_json(analysis, &findings[0]))?;
        for (topic, name) in FindingKind::LISTS {
            object.items(name, findings.iter().filter(|finding| finding.topic == topic).map(Finding::json))?;
        }
        object.end()?;
        return Ok(Exit::Yes);
    }
    print(&findings, console)?;
    if findings.last().is_some_and(|last| last.topic == FindingKind::Proof) {
        console.line(&Line::new(Role::Muted, "If the Nth answer is unwanted, --wrong N finds the clause at fault."))?;
    }
    Ok(Exit::Yes)
}

/// Loads the files. `None` if that ended the run. The program's output is dropped, and its input read once.
pub(super) fn load_query(
    task: &QueryArguments,
    default_query: Option<&str>,
    limits: Limits,
    terminal: &mut Terminal,
) -> Result<Option<Query>, Failure> {
    let options = task.search.engine();
    let limits = task.search.limits(limits);
    let Prepared::Query(query) = prepare(task, default_query, options, limits, terminal)? else {
        terminal.console.note("Loading did not finish, so there is nothing to explain.");
        return Ok(None);
    };
    Ok(Some(Query { input: ProgramInput::new(Supply::Function(|| prompted("|: "))), ..query }))
}

fn prompted(prompt: &str) -> Option<String> {
    if io::stdin().is_terminal() {
        io::stderr().write_all(prompt.as_bytes()).ok()?;
    }
    read_line()
}

/// `None` after Ctrl-C.
pub(super) fn finish<T>(work: impl Future<Output = T>, terminal: Terminal) -> Result<Option<T>, Failure> {
    let result = Job::new(work).finish_while(|| !terminal.is_interrupted());
    if result.is_none() {
        terminal.console.note("Interrupted before anything was decided.");
    }
    Ok(result)
}

fn print(findings: &[Finding], console: &mut Console) -> io::Result<()> {
    for (nth, finding) in findings.iter().enumerate() {
        let gap = (nth > 0).then(Line::default);
        let lines =
            gap.into_iter().chain([Line::new(Role::Strong, &finding.heading)]).chain(finding.rows(columns(WIDTH)));
        lines.into_iter().try_for_each(|line| console.line(&line))?;
    }
    Ok(())
}

fn question(
    words: &AnalysisWording,
    nth: usize,
    replies: Option<Vec<bool>>,
    json: bool,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let analysis = words.analysis;
    let outcome = view::outcome(words);
    let missing = || {
        Failure::Message(format!(
            "--wrong {}: only {} could be found and recorded. {}",
            nth + 1,
            counted(analysis.run.answers.count, "answer"),
            outcome.says()
        ))
    };
    let proof = analysis.reading().and_then(|reading| Proof::of(&reading, nth)).ok_or_else(missing)?;
    let shown = view::proof(words, &proof, nth, PROOF_ROWS[1]).ok_or_else(missing)?;
    let mut dialogue = Dialogue::new(proof);
    if json {
        for holds in replies.into_iter().flatten() {
            dialogue.reply(holds);
        }
        let mut object = Object::start(&mut console.out)?;
        object.fields(view::outcome_json(analysis, &outcome))?;
        object.field("proofs", [shown.json()])?;
        object.field("dialogue", view::dialogue(words, &dialogue).as_ref().map(Finding::json))?;
        object.end()?;
        return Ok(Exit::Yes);
    }
    print(&[shown], console)?;
    let mut given = replies.map(Vec::into_iter);
    while let Some(finding) = view::dialogue(words, &dialogue) {
        console.line(&Line::default())?;
        print(&[finding], console)?;
        if !matches!(dialogue.turn(), Turn::Ask(_)) {
            break;
        }
        console.out.flush()?;
        let typed = || std::iter::from_fn(|| prompted("y or n: ")).find_map(|line| reply(&line).ok());
        let Some(holds) = given.as_mut().map_or_else(typed, Iterator::next) else {
            console.note("No reply came, so the fault has not been found. Reply on standard input, or with --replies.");
            return Ok(Exit::Limit);
        };
        if given.is_some() || !io::stdin().is_terminal() {
            console.line(&Line::plain(if holds { "yes" } else { "no" }))?;
        }
        dialogue.reply(holds);
    }
    Ok(Exit::Yes)
}

/// `name/arity`, or a name that the program has with one arity only.
fn predicate(query: &Query, text: &str) -> Result<Functor, Failure> {
    let database = &query.program.database;
    let term = read_term(&Source::new("", text), &query.program.dialect).ok().map(|ast| ast.to_term());
    let parts = |term: &Term| match (term.as_atom(), term.is(Functor::new("/", 2)).then(|| term.arg(1).shape())) {
        (Some(name), _) => Some((name, None)),
        (_, Some(Shape::Number(arity))) => Some((term.arg(0).as_atom()?, Some(arity.to_string()))),
        _ => None,
    };
    let unreadable = || Failure::Message(format!("--modes {text}: expected a name and an arity, as in mult/3"));
    let (name, arity) = term.as_ref().and_then(parts).ok_or_else(unreadable)?;
    let named = database
        .predicates()
        .map(|id| &database[id])
        .filter(|found| found.functor.name == name && found.owner != Owner::Control);
    let named: Vec<Functor> = named.map(|found| found.functor).collect();
    let fitting: Vec<Functor> =
        named.iter().copied().filter(|it| arity.as_ref().is_none_or(|arity| *arity == it.arity.to_string())).collect();
    let known = named.iter().map(|functor| indicator(*functor)).collect::<Vec<_>>().join(", ");
    Err(Failure::Message(match fitting[..] {
        [functor] if functor.arity() <= ModeTable::MAX_ARITY => return Ok(functor),
        [_] => format!("--modes {text}: a table is made for at most {} arguments", ModeTable::MAX_ARITY),
        _ if named.is_empty() => format!("--modes {text}: the program has no such predicate"),
        _ => format!("--modes {text}: the program has {known}"),
    }))
}
