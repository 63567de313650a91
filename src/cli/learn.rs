//! `hornbook learn`, `quiz` and `practice`: the screens that ask.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::lesson::LessonPath;
use super::lesson_files::lessons;
use super::options::{QueryArguments, one_of};
use super::step::{default_setup, require_terminal, setup, show, show_boxed};
use super::{Console, Exit, Failure, unify};
use crate::doc::counted;
use crate::job::{self, Job};
use crate::lesson::practice::{Difficulty, fresh_seed};
use crate::lesson::{Lesson, LoadedProgram, Submission, Works, quiz};
use crate::store::{Progress, TextFile, data_folder, read_sources, write_output};
use crate::tui::{Drill, Learn, Programme};
use crate::unify::Algorithm;

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook learn\n  hornbook learn cut\n  hornbook learn --submit -o ann.json")]
pub struct Arguments {
    #[command(flatten)]
    course: LessonPath,
    /// Write your answers and programs to one file, to hand in
    #[arg(long)]
    submit: bool,
    /// The file that --submit writes
    #[arg(short, long, value_name = "FILE", requires = "submit", default_value = "submission.json")]
    output: PathBuf,
}

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook quiz family.pl -q \"ancestor(tom,X)\"\n  \
    hornbook quiz --unify \"p(X,f(Y))\" \"p(a,f(X))\" --algorithm robinson")]
pub struct QuizArguments {
    /// Ask for each resolvent, not only for its clause
    #[arg(long)]
    resolvents: bool,
    /// Ask about the unification of these two terms instead
    #[arg(long, num_args = 2, value_name = "TERM", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["files", "query", "resolvents"])]
    unify: Vec<String>,
    /// Whose rules --unify follows [default: martelli-montanari]
    #[arg(short, long, requires = "unify", value_parser = unify::algorithms())]
    algorithm: Option<Algorithm>,
    #[command(flatten)]
    task: QueryArguments,
}

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook practice\n  hornbook practice cut --difficulty hard --seed 7\n  \
    hornbook practice exam\n  hornbook practice review")]
pub struct PracticeArguments {
    /// A topic; or a mock exam on them all; or a review of those that you got wrong
    #[arg(default_value = "unification", value_parser = one_of(&Programme::ALL, Programme::name))]
    topic: Programme,
    /// How large the terms and programs are [default: easy, and hard for an exam]
    #[arg(short, long, value_parser = one_of(&Difficulty::ALL, Difficulty::name))]
    difficulty: Option<Difficulty>,
    /// The same seed gives the same exercises [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let lessons = lessons(arguments.course.path.as_deref(), console)?;
    if arguments.submit {
        return submit(arguments.course.path.is_some().then_some(&lessons), &arguments.output, console);
    }
    require_terminal()?;
    show(Learn::new(default_setup(console), lessons).map_err(Failure::Message)?, console)
}

/// Without `lessons`, the work on every lesson, a lecturer's own too.
fn submit(lessons: Option<&[Lesson]>, output: &Path, console: &mut Console) -> Result<Exit, Failure> {
    let mut progress = Progress::open(data_folder().as_deref()).map_err(|error| Failure::Message(error.to_string()))?;
    if let Some(report) = progress.take_report() {
        console.note(&report);
    }
    let mut works: Works = progress.works().clone();
    works.retain(|id, _| lessons.is_none_or(|lessons| lessons.iter().any(|lesson| lesson.id == *id)));
    let all = || works.values().flat_map(|lesson| lesson.values());
    let begun = all().count();
    let finished = all().filter(|work| work.finished.is_some()).count();
    if begun == 0 {
        return Err(Failure::Message("there is no work to hand in yet".into()));
    }
    if output.is_file() && !TextFile::peek(output).is_ok_and(|old| Submission::read(old.source.text()).is_ok()) {
        return Err(Failure::Message(format!(
            "{} is not an earlier submission, so it is not replaced",
            output.display()
        )));
    }
    write_output(output, |file| file.write_all(&serde_json::to_vec_pretty(&Submission::new(works))?))
        .map_err(Failure::Message)?;
    console.note(&format!("Wrote {}: {}, {finished} finished.", output.display(), counted(begun, "exercise")));
    Ok(Exit::Yes)
}

pub fn quiz(arguments: QuizArguments, console: &mut Console) -> Result<Exit, Failure> {
    let QuizArguments { resolvents, unify, algorithm, task } = arguments;
    let style = console.appearance.display.style;
    let setup = setup(&task.search, console);
    let algorithm = algorithm.unwrap_or(console.appearance.algorithm);
    let (title, questions) = match &unify[..] {
        [left, right] => (format!("{left} and {right}"), quiz::on_terms([left, right], algorithm, style)),
        _ => {
            let sources = read_sources(&task.files)?;
            let subject = job::complete(LoadedProgram::load(setup.program.clone(), sources.clone()));
            if subject.errors().next().is_some() {
                console.reports(&subject.reports);
                return Err(Failure::Reported);
            }
            let advice = || Failure::Message("give a file and a query with -q, or two terms with --unify".into());
            let query = task.query.or(subject.example_query().map(String::from)).ok_or_else(advice)?;
            (query.clone(), quiz::on_query(setup.program.clone(), &sources, &query, resolvents, style))
        }
    };
    let questions = questions.and_then(job::complete).map_err(Failure::Message)?;
    require_terminal()?;
    show(Drill::quiz(setup, &title, Job::done(Ok(questions))), console)
}

pub fn practise(
    PracticeArguments { topic, difficulty, seed }: PracticeArguments,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let difficulty = difficulty.unwrap_or(if topic == Programme::Exam { Difficulty::Hard } else { Difficulty::Easy });
    require_terminal()?;
    show_boxed(topic.open(default_setup(console), difficulty, seed.unwrap_or_else(fresh_seed)), console)
}
