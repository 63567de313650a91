//! `hornbook lesson grade`: what a class or one student handed in, to marks and feedback.

mod apart;
mod sheet;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::lesson_files::{checked_lessons, lessons, placed, write_into};
use super::options::one_of;
use super::{Console, Exit, Failure};
use crate::doc::clip;
use crate::lesson::class::{Division, FileKind, Student, identical_programs, students};
use crate::lesson::{self, HiddenTests, Lesson};
use crate::store::{Download, spare_inputs, write_output};
use crate::syntax::printable;
use sheet::Sheet;

#[derive(Args)]
pub struct Arguments {
    /// A lesson file, a folder of them, or the id of a built-in lesson
    lesson: PathBuf,
    /// A folder or a zip with a file or a folder for each student, or one student's file
    work: PathBuf,
    /// It is all one student's work. Exit with 1 unless it has full marks
    #[arg(long)]
    single: bool,
    /// Print one JSON object, not CSV
    #[arg(long)]
    json: bool,
    /// Print Gradescope's results.json, for one student's work
    #[arg(long, conflicts_with = "json")]
    gradescope: bool,
    /// Whether feedback quotes a hidden test that failed [default: quote, and conceal for Gradescope]
    #[arg(long, value_name = "HOW", value_parser = one_of(&HiddenTests::ALL, HiddenTests::name))]
    hidden_tests: Option<HiddenTests>,
    /// Write the marks to this file, from which Excel reads accents rightly
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a page of feedback for each student into this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// Mark the student on standard input, for the process that marks them all
    #[arg(long, hide = true)]
    apart: bool,
}

impl Arguments {
    fn hidden_tests(&self) -> HiddenTests {
        self.hidden_tests.unwrap_or(if self.gradescope { HiddenTests::Conceal } else { HiddenTests::Quote })
    }
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    if arguments.apart {
        let student = serde_json::from_reader(io::stdin().lock()).map_err(io::Error::from)?;
        let sheet = mark(&lessons(Some(&arguments.lesson), console)?, &student, arguments.hidden_tests())?;
        serde_json::to_writer(&mut console.out, &sheet).map_err(io::Error::from)?;
        return Ok(Exit::Yes);
    }
    let lessons = checked_lessons(Some(&arguments.lesson), console)?;
    for copy in lessons.iter().filter(|lesson| lesson.is_students_copy) {
        console.note(&format!(
            "{} is the students' copy, without hidden tests or right choices: mark with your own.",
            copy.source.name()
        ));
    }
    let (students, is_single) = read_class(&arguments, &lessons)?;
    let pages = arguments.feedback.iter().flat_map(|folder| students.iter().map(|it| folder.join(page_name(&it.name))));
    for output in pages.chain(arguments.output.clone()) {
        spare_inputs(&output).map_err(Failure::Message)?;
    }
    let mut sheets = apart::mark_all(&arguments, &students, console);
    for (sheet, identical) in sheets.iter_mut().zip(identical_programs(&students)) {
        for note in &sheet.notes {
            console.note(&format!("{}: {note}", sheet.student));
        }
        sheet.identical = identical;
    }
    let out_of = lessons.iter().flat_map(Lesson::exercises).fold(0.0, |sum, exercise| sum + exercise.marks);
    let is_csv = !arguments.json && !arguments.gradescope;
    let write = |out: &mut dyn Write| match &sheets[..] {
        [only] if arguments.gradescope => only.write_gradescope(out),
        _ if is_csv => sheet::write_csv(&sheets, &lessons, out_of, out),
        _ => sheet::write_json(&sheets, out_of, out),
    };
    match &arguments.output {
        // Without a byte order mark, Excel reads a CSV file in the system's old code page.
        Some(path) => write_output(path, |file| {
            file.write_all(if is_csv { "\u{feff}" } else { "" }.as_bytes())?;
            write(file)
        })
        .map_err(Failure::Message)?,
        None => write(&mut console.out)?,
    }
    if let Some(folder) = &arguments.feedback {
        sheets.iter().try_for_each(|sheet| write_into(folder, &page_name(&sheet.student), &sheet.page(out_of)))?;
    }
    Ok(match &sheets[..] {
        [only] if is_single && only.total().is_none() => Exit::Error,
        [only] if is_single && !only.has_full_marks() => Exit::No,
        _ => Exit::Yes,
    })
}

/// The students, of whom there is at least one, and whether the work was said to be one student's.
fn read_class(arguments: &Arguments, lessons: &[Lesson]) -> Result<(Vec<Student>, bool), Failure> {
    let work = &arguments.work;
    let sources = lessons.iter().map(|lesson| Path::new(lesson.source.name()));
    let own: Vec<&Path> = sources.chain([&*arguments.lesson]).chain(arguments.feedback.as_deref()).collect();
    let files = Download::read(work, &own).map_err(Failure::Message)?.files;
    let name = work.file_name().unwrap_or(work.as_os_str()).to_string_lossy();
    let division = match FileKind::of(&name) {
        _ if arguments.single || arguments.gradescope => Division::Single(&name),
        _ if work.is_dir() => Division::Folder,
        Some(FileKind::Zip) => Division::Archive,
        _ => Division::Single(&name),
    };
    let mut students = students(files, division);
    let is_single = matches!(division, Division::Single(_));
    if students.is_empty() && arguments.gradescope {
        // Gradescope takes the lack of a result for a fault of the autograder.
        students.push(Student { name: name.into_owned(), files: Vec::new() });
    }
    if students.is_empty() {
        return Err(Failure::Message(format!("{} has nothing to mark", work.display())));
    }
    Ok((students, is_single))
}

/// A name from an archive may have anything in it.
fn page_name(student: &str) -> String {
    format!("{}.txt", clip(&printable(student), 120).replace(['/', '\\', ':', '\n', '\t'], "_"))
}

fn mark(lessons: &[Lesson], student: &Student, hidden: HiddenTests) -> Result<Sheet, Failure> {
    let (handed, notes) = student.handed();
    let mut sheet = Sheet { student: student.name.clone(), notes, ..Sheet::default() };
    if handed.programs.is_empty() && handed.submissions.is_empty() {
        sheet.notes.push("No work could be read.".into());
        return Ok(sheet);
    }
    sheet.notes.extend(handed.unmarked(lessons));
    for lesson in lessons {
        for exercise in lesson.exercises() {
            let grade = lesson::grade(lesson, exercise, &handed, hidden);
            sheet.exercises.push(grade.map_err(|mistake| Failure::Message(placed(&lesson.source, &mistake)))?);
        }
    }
    Ok(sheet)
}
