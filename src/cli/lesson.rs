//! `hornbook lesson`: tools for those who write and mark lessons.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::{Args, Subcommand};

use super::lesson_files::{checked_lessons, faults, lessons, placed, read_all, sources, write_into};
use super::{Console, Exit, Failure, grade, worksheet};
use crate::doc::{Line, Role, counted, json_types, marked};
use crate::lesson::{self, Exercise, Lesson, Mistake, solve};
use crate::store::TextFile;
use crate::syntax::Source;

json_types! {
    ListJson { lessons: Vec<LessonJson> }
    LessonJson { id: String, title: String, part: Option<String>, optional: bool, exercises: Vec<ExerciseJson> }
    ExerciseJson { id: String, kind: &'static str, marks: f64 }
    CheckJson { lessons: usize, exercises: usize, mistakes: Vec<MistakeJson>, weaknesses: Vec<MistakeJson> }
    MistakeJson { file: String, line: usize, message: String }
}

#[derive(Args)]
#[command(after_help = "Examples:\n  hornbook lesson list\n  hornbook lesson check pets.md")]
pub struct Arguments {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(Subcommand)]
enum Tool {
    /// List the lessons and their exercises
    #[command(after_help = "Examples:\n  hornbook lesson list\n  hornbook lesson list pets.md --json")]
    List {
        #[command(flatten)]
        course: LessonPath,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Prove that solutions pass and starters fail, and look for wrong programs that the tests let through
    #[command(after_help = "Examples:\n  hornbook lesson check pets.md\n  hornbook lesson check cut --solutions")]
    Check {
        #[command(flatten)]
        course: LessonPath,
        /// Also print each question, with what Hornbook takes to be right
        #[arg(long, conflicts_with = "json")]
        solutions: bool,
        /// Exit with 1 for a weakness of the tests too
        #[arg(long)]
        strict: bool,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Write the students' copy, without solutions or hidden tests
    #[command(after_help = "Example:\n  hornbook lesson pack pets.md -o students")]
    Pack {
        #[command(flatten)]
        course: LessonPath,
        /// The folder to write to
        #[arg(short, long, value_name = "FOLDER")]
        output: PathBuf,
    },
    /// Mark the work of a class or of one student, to CSV, JSON or Gradescope
    #[command(after_help = "Example:\n  hornbook lesson grade pets.md submissions --feedback pages -o marks.csv")]
    Grade(grade::Arguments),
    /// Write a sheet of problems and one of worked solutions, in LaTeX or Markdown
    Worksheet(worksheet::Arguments),
}

#[derive(Args)]
pub struct LessonPath {
    /// A lesson file, a folder of them, or the id of a built-in lesson [default: the built-in course]
    #[arg(value_name = "LESSON")]
    pub path: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    match arguments.tool {
        Tool::List { course, json } => list(&lessons(course.path.as_deref(), console)?, json, console),
        Tool::Check { course, solutions, strict, json } => {
            let (mistakes, weaknesses) = check(&sources(course.path.as_deref())?, solutions, json, console)?;
            Ok(if mistakes > 0 || (strict && weaknesses > 0) { Exit::No } else { Exit::Yes })
        }
        Tool::Pack { course, output } => pack(&checked_lessons(course.path.as_deref(), console)?, &output, console),
        Tool::Grade(arguments) => grade::run(arguments, console),
        Tool::Worksheet(arguments) => worksheet::run(arguments, console),
    }
}

fn list(lessons: &[Lesson], json: bool, console: &mut Console) -> Result<Exit, Failure> {
    if json {
        let exercise = |each: &Exercise| ExerciseJson { id: each.id.clone(), kind: each.kind.name, marks: each.marks };
        let lessons = lessons.iter().map(|lesson| LessonJson {
            id: lesson.id.clone(),
            title: lesson.title.clone(),
            part: lesson.part.clone(),
            optional: lesson.is_optional,
            exercises: lesson.exercises().map(exercise).collect(),
        });
        console.json(ListJson { lessons: lessons.collect() })?;
        return Ok(Exit::Yes);
    }
    let widest = lessons.iter().map(|lesson| lesson.id.len()).max().unwrap_or(0);
    for lesson in lessons {
        let mut notes = vec![counted(lesson.exercises().count(), "exercise")];
        notes.extend(lesson.part.clone());
        notes.extend(lesson.is_optional.then(|| "optional".into()));
        let name = Line::new(Role::Strong, &lesson.id).padded(widest + 2).and(&lesson.title);
        console.line(&name.with(Role::Muted, format!("  ({})", notes.join("; "))))?;
    }
    Ok(Exit::Yes)
}

/// How many mistakes and how many weaknesses there are.
fn check(
    sources: &[Rc<Source>],
    solutions: bool,
    json: bool,
    console: &mut Console,
) -> Result<(usize, usize), Failure> {
    let (lessons, mut mistakes) = read_all(sources);
    if let Some(copy) = lessons.iter().find(|lesson| solutions && lesson.is_students_copy) {
        let name = copy.source.name();
        return Err(Failure::Message(format!("{name} is a students' copy, so its solutions are not shown")));
    }
    mistakes.extend(faults(&lessons));
    let exercises = lessons.iter().flat_map(Lesson::exercises).count();
    let attacked =
        |lesson: &Lesson| lesson::weaknesses(lesson).into_iter().map(|it| (lesson.source.clone(), it)).collect();
    let weaknesses: Vec<(Rc<Source>, Mistake)> = lessons.iter().flat_map::<Vec<_>, _>(attacked).collect();
    if json {
        let each = |(source, it): &(Rc<Source>, Mistake)| MistakeJson {
            file: source.name().into(),
            line: it.line,
            message: it.message.clone(),
        };
        let [mistakes, weaknesses] = [&mistakes, &weaknesses].map(|found| found.iter().map(each).collect());
        console.json(CheckJson { lessons: sources.len(), exercises, mistakes, weaknesses })?;
    } else {
        lessons.iter().filter(|_| solutions).try_for_each(|lesson| print_solutions(lesson, console))?;
        mistakes.iter().try_for_each(|(source, mistake)| console.line(&Line::plain(placed(source, mistake))))?;
        for (source, weakness) in &weaknesses {
            let message = format!("weakness: {}", weakness.message);
            console.line(&Line::plain(placed(source, &Mistake { message, line: weakness.line })))?;
        }
        let found = if mistakes.is_empty() { "no mistakes".into() } else { counted(mistakes.len(), "mistake") };
        let checked = format!("{} and {}", counted(sources.len(), "lesson"), counted(exercises, "exercise"));
        console.line(&Line::new(Role::Strong, format!("Checked {checked}: {found}.")))?;
        if !weaknesses.is_empty() {
            let count = counted(weaknesses.len(), "weakness");
            let advice = "Add a test that such a program fails; if it is right, say why in a `survivors` block.";
            console.line(&Line::new(Role::Notice, format!("The tests have {count}. ")).then(&marked(advice)))?;
        }
    }
    Ok((mistakes.len(), weaknesses.len()))
}

fn print_solutions(lesson: &Lesson, console: &mut Console) -> std::io::Result<()> {
    for exercise in lesson.exercises() {
        let Ok(task) = exercise.task(console.appearance.display.style) else { continue };
        console.line(&Line::new(Role::Strong, format!("{}/{} ({})", lesson.id, exercise.id, exercise.kind.name)))?;
        let entries = solve(&*task, &[]);
        if let lesson::Board::Notes(_, lines) = task.board(&[]) {
            lines.iter().try_for_each(|line| console.line(&Line::plain("  ").then(line)))?;
        }
        for (count, entry) in entries.iter().enumerate() {
            let Some(question) = task.question(&entries[..count]) else { continue };
            let options: String = question.options.iter().map(|(key, text)| format!("  {key}) {text}")).collect();
            console.line(&Line::plain("  ").then(&marked(&question.asks)).and(options))?;
            entry.lines().try_for_each(|line| console.line(&Line::plain("    ").with(Role::Success, line)))?;
        }
    }
    Ok(())
}

fn pack(lessons: &[Lesson], folder: &Path, console: &mut Console) -> Result<Exit, Failure> {
    let mut copies = Vec::new();
    for lesson in lessons {
        let name = lesson.source.short_name();
        let source = &lesson.source;
        let is_copy = |old: TextFile| Lesson::read(&old.source).is_ok_and(|old| old.is_students_copy);
        if folder.join(name).exists() && !TextFile::peek(&folder.join(name)).is_ok_and(is_copy) {
            let path = folder.join(name);
            return Err(Failure::Message(format!("{} is not a students' copy, so it is not replaced", path.display())));
        }
        copies.push((name, lesson::pack(lesson).map_err(|mistake| Failure::Message(placed(source, &mistake)))?));
    }
    copies.iter().try_for_each(|(name, text)| write_into(folder, name, text))?;
    console.note(&format!("Wrote the students' copy of {} to {}.", counted(copies.len(), "lesson"), folder.display()));
    Ok(Exit::Yes)
}
