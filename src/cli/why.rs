//! `hornbook why`: which outcome a query has, and the reasons.

use std::io;
use std::time::Duration;

use clap::Args;

use super::console::{argument, columns};
use super::dialogue::{self, prompted, reply};
use super::options::{QueryArguments, count};
use super::session::{Prepared, case_of, prepare};
use super::terminal::Terminal;
use super::{Console, Exit, Failure};
use crate::cause::view::DiagnosisWording;
use crate::cause::{Diagnosis, Effort, Expectation, kept};
use crate::doc::render::json::Object;
use crate::doc::{DisplayOptions, Line, Role};
use crate::engine::{Limits, ProgramInput, Query, Supply};
use crate::job::Job;
use crate::program::Owner;
use crate::store::TextFile;
use crate::syntax::{Source, indicator, read_term};
use crate::term::{Functor, Shape, Term, TermView};
use crate::why::view::{self, AnalysisWording, Finding, FindingKind};
use crate::why::{Analysis, Explanations, ModeTable, Proof};

/// For text that does not go to a terminal.
pub(super) const WIDTH: usize = 120;
const LIMITS: Limits = Limits { answers: None, steps: 1_000_000 };
/// For the search, unless a limit is given.
const PATIENCE: Duration = Duration::from_secs(10);
/// Of the proof that comes unasked.
const PROOF_ROWS: usize = 12;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook why family.pl -q \"ancestor(ann,X)\"\n  \
    hornbook why family.pl -q \"ancestor(X,ann)\" --expect false\n  \
    hornbook why family.pl -q \"ancestor(X,ann)\" --wrong 1\n  hornbook why family.pl --modes ancestor/2")]
#[command(mut_arg("answers", |answers| answers.help("Stop right after the Nth answer [default: all]")))]
#[command(mut_arg("steps", |steps| steps.help("Stop after N inferences [default: 1,000,000, or as a last resort ten seconds]")))]
pub struct Arguments {
    /// An answer that is wanted, such as "X = a, Y = [1]" or true; once for each. Or false alone, or ... to allow more
    #[arg(long, value_name = "ANSWER", conflicts_with_all = ["dialogue", "modes"], allow_hyphen_values = true)]
    expect: Vec<String>,
    /// Keep those answers in a comment of the first file, so that every later explanation uses them
    #[arg(long, requires = "expect")]
    keep: bool,
    /// This answer is missing: ask yes/no questions down to the predicate that lacks a case
    #[arg(long, value_name = "ANSWER", group = "dialogue", num_args = 0..=1, default_missing_value = "true")]
    missing: Option<String>,
    /// The Nth answer is unwanted: print its proof, and ask yes/no questions down to the clause at fault
    #[arg(long, value_name = "N", group = "dialogue", value_parser = count, num_args = 0..=1, default_missing_value = "1")]
    wrong: Option<u64>,
    /// The replies to those questions, as in y,n,y [default: read from standard input]
    #[arg(long, value_name = "y|n,…", requires = "dialogue", value_delimiter = ',', value_parser = reply)]
    replies: Option<Vec<bool>>,
    /// Try each pattern of given arguments of a predicate
    #[arg(long, value_name = "NAME/ARITY", conflicts_with = "dialogue")]
    modes: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: QueryArguments,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let Arguments { expect, keep, missing, wrong, replies, modes, json, task } = arguments;
    let mut terminal = Terminal::new(console, true, task.search.memory());
    let display = if json { DisplayOptions::default() } else { terminal.console.appearance.display };
    let Some(query) = load_query(&task, modes.is_some().then_some("true"), LIMITS, &mut terminal)? else {
        return Ok(Exit::Limit);
    };
    if let Some(name) = modes {
        let functor = predicate(&query, &name)?;
        let Some(table) = finish(ModeTable::of(query, functor), terminal) else { return Ok(Exit::Limit) };
        if json {
            console.json(view::mode_table_json(table.as_ref(), functor))?;
        } else {
            print(&[view::mode_table(table.as_ref(), functor, display)], console)?;
        }
        return Ok(if table.is_some() { Exit::Yes } else { Exit::Limit });
    }
    if let Some(nth) = wrong {
        let Some(analysis) = finish(Analysis::of_answer(query, nth), terminal) else { return Ok(Exit::Limit) };
        return dialogue::about_wrong(
            &AnalysisWording::new(&analysis, display),
            nth as usize - 1,
            replies,
            json,
            console,
        );
    }
    if let Some(answer) = missing {
        let wanted = expectation(&query, "--missing", &[answer], terminal.console)?;
        let Some(analysis) =
            finish(Analysis::of_missing(query, wanted.answers.first().map(|it| wanted.instance(it))), terminal)
        else {
            return Ok(Exit::Limit);
        };
        return dialogue::about_missing(&AnalysisWording::new(&analysis, display), replies, json, console);
    }
    let mut case = case_of(&task, query.clone(), terminal.console);
    if !expect.is_empty() {
        case.expect(expectation(&query, "--expect", &expect, terminal.console)?);
    }
    if keep {
        keep_expectation(&task, &query, &expect, terminal.console)?;
    }
    let query = if task.search.has_limit() { query } else { query.with_time_limit(PATIENCE) };
    let work = async { (Explanations::of(query).await, Diagnosis::of(case, Effort::Full).await) };
    let Some((report, diagnosis)) = finish(work, terminal) else { return Ok(Exit::Limit) };
    let causes = DiagnosisWording::new(&diagnosis, display);
    let analysis = &report.analysis;
    let mut findings = view::findings(&report, display);
    let proof = analysis.reading().filter(|_| analysis.has_ended()).and_then(|reading| Proof::of(&reading, 0));
    findings
        .extend(proof.and_then(|proof| view::proof(&AnalysisWording::new(analysis, display), &proof, 0, PROOF_ROWS)));
    if json {
        let mut object = Object::start(&mut console.out)?;
        object.fields(view::outcome_json(analysis, &findings[0]))?;
        object.fields(causes.json())?;
        for (topic, name) in FindingKind::LISTS {
            object.items(name, findings.iter().filter(|finding| finding.topic == topic).map(Finding::json))?;
        }
        object.end()?;
        return Ok(Exit::Yes);
    }
    let mut pages = causes.before(findings.clone());
    // A cause speaks of signs such as `is` and `_`, which are lost in a sentence that has no bold type.
    if !console.appearance.theme().colour {
        pages.iter_mut().filter(|page| page.topic == FindingKind::Cause).for_each(Finding::quote_terms);
    }
    print(&pages, console)?;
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
    let options = task.search.engine(terminal.console.style());
    let limits = task.search.limits(limits);
    let Prepared::Query(query) = prepare(task, default_query, options, limits, terminal)? else {
        terminal.console.note("Loading did not finish, so there is nothing to explain.");
        return Ok(None);
    };
    Ok(Some(Query { input: ProgramInput::new(Supply::Function(|| prompted("|: "))), ..*query }))
}

/// `None` after Ctrl-C.
pub(super) fn finish<T>(work: impl Future<Output = T>, terminal: Terminal) -> Option<T> {
    let result = Job::new(work).finish_while(|| !terminal.is_interrupted());
    if result.is_none() {
        terminal.console.note("Interrupted before anything was decided.");
    }
    result
}

pub(super) fn print(findings: &[Finding], console: &mut Console) -> io::Result<()> {
    for (nth, finding) in findings.iter().enumerate() {
        let gap = (nth > 0).then(Line::default);
        let lines =
            gap.into_iter().chain([Line::new(Role::Strong, &finding.heading)]).chain(finding.rows(columns(WIDTH)));
        lines.into_iter().try_for_each(|line| console.line(&line))?;
    }
    Ok(())
}

/// Reports what is wrong with an answer that an option gives.
fn expectation(query: &Query, option: &str, answers: &[String], console: &mut Console) -> Result<Expectation, Failure> {
    let entries: Vec<Source> = answers.iter().map(|answer| argument(option, answer)).collect();
    console.read_one_of(&entries, Expectation::read(query.goal.clone(), &entries, &query.program.dialect))
}

fn keep_expectation(
    task: &QueryArguments,
    query: &Query,
    answers: &[String],
    console: &mut Console,
) -> Result<(), Failure> {
    let refusal =
        || Failure::Message("--keep writes in the first file, so it needs one that is not standard input".into());
    let path = task.files.first().filter(|path| path.as_os_str() != "-").ok_or_else(refusal)?;
    let mut file = TextFile::open(path)?;
    let asked = task.query_text(&query.program).ok_or_else(refusal)?;
    file.save_as(path, &kept::with_kept(&file.source.clone(), asked, answers, &query.program.dialect))?;
    console.note(&format!("The expectation is kept in {}.", path.display()));
    Ok(())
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
