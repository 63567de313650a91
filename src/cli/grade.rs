//! `hornbook lesson grade`: a folder of students' work to marks and feedback.

use std::fs;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::Args;
use serde::{Deserialize, Serialize};

use super::lesson_files::{checked_lessons, entries, lessons, placed, write_into};
use super::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::lesson::{self, Grade, Handed, Lesson, Submission};
use crate::store::{Config, TextFile, note_input, spare_inputs, write_output};
use crate::syntax::{Source, printable};

/// Every query has limits of its own. This is for whatever they miss.
const TIME_FOR_A_STUDENT: Duration = Duration::from_secs(600);
const MAX_FILE_BYTES: u64 = 4 << 20;
const MAX_FILES: usize = 200;

#[derive(Args)]
pub struct Arguments {
    /// A lesson file, a folder of them, or the id of a built-in lesson
    lesson: PathBuf,
    /// Holds a file or a folder for each student
    folder: PathBuf,
    /// Print one JSON object, not CSV
    #[arg(long)]
    json: bool,
    /// Write the marks to this file, from which Excel reads accents rightly
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a page of feedback for each student into this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// Mark only this student, for the process that marks them all
    #[arg(long, hide = true)]
    only: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
struct Sheet {
    exercises: Vec<Grade>,
    /// Files that could not be marked, and why.
    notes: Vec<String>,
}

#[derive(Serialize)]
struct StudentJson<'a> {
    student: &'a str,
    total: Option<f64>,
    #[serde(flatten)]
    sheet: &'a Sheet,
}

impl Sheet {
    fn total(&self) -> f64 {
        (self.exercises.iter().fold(0.0, |sum, grade| sum + grade.marks) * 100.0).round() / 100.0
    }
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let students = students(&arguments)?;
    if let Some(name) = &arguments.only {
        let paths = students.into_iter().filter(|(other, _)| other == name).flat_map(|(_, paths)| paths);
        let sheet = mark(&lessons(Some(&arguments.lesson), console)?, paths.collect())?;
        serde_json::to_writer(&mut console.out, &sheet).map_err(io::Error::from)?;
        return Ok(Exit::Yes);
    }
    let lessons = checked_lessons(Some(&arguments.lesson), console)?;
    if students.is_empty() {
        return Err(Failure::Message(format!("{} has nothing to mark", arguments.folder.display())));
    }
    for path in students.values().flatten() {
        note_handed_in(path);
    }
    let pages = arguments.feedback.iter().flat_map(|folder| students.keys().map(|name| folder.join(page_name(name))));
    for output in pages.chain(arguments.output.clone()) {
        spare_inputs(&output).map_err(Failure::Message)?;
    }
    let mut sheets = Vec::new();
    for (name, _) in students {
        let unmarked = |error| Sheet { exercises: Vec::new(), notes: vec![format!("Not marked: {error}.")] };
        let sheet = mark_apart(&arguments, &name, console.config).unwrap_or_else(unmarked);
        for note in &sheet.notes {
            console.note(&format!("{name}: {note}"));
        }
        sheets.push((name, sheet));
    }
    let out_of = lessons.iter().flat_map(Lesson::exercises).fold(0.0, |sum, exercise| sum + exercise.marks);
    let write = |out: &mut dyn Write| {
        if arguments.json { write_json(&sheets, out_of, out) } else { write_csv(&sheets, &lessons, out_of, out) }
    };
    match &arguments.output {
        // Without a byte order mark, Excel reads a CSV file in the system's old code page.
        Some(path) => write_output(path, |file| {
            file.write_all(if arguments.json { "" } else { "\u{feff}" }.as_bytes())?;
            write(file)
        })
        .map_err(Failure::Message)?,
        None => write(&mut console.out)?,
    }
    if let Some(folder) = &arguments.feedback {
        sheets.iter().try_for_each(|(name, sheet)| write_into(folder, &page_name(name), &page(name, sheet, out_of)))?;
    }
    Ok(Exit::Yes)
}

fn page_name(student: &str) -> String {
    format!("{student}.txt")
}

/// Other processes read these files, so this one has to be told of them.
fn note_handed_in(path: &Path) {
    if path.is_symlink() || !path.is_dir() {
        return note_input(path);
    }
    // A folder that cannot be read is reported when it is marked.
    for inner in entries(path).into_iter().flatten() {
        note_handed_in(&inner);
    }
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX")
}

/// A student is a folder, or the files whose names differ only in their endings.
fn students(arguments: &Arguments) -> Result<std::collections::BTreeMap<String, Vec<PathBuf>>, Failure> {
    let own = [Some(&arguments.lesson), arguments.feedback.as_ref()].map(|path| fs::canonicalize(path?).ok());
    let mut students = std::collections::BTreeMap::<String, Vec<PathBuf>>::new();
    for path in entries(&arguments.folder)?.into_iter().filter(|path| !is_hidden(path)) {
        let is_folder = fs::symlink_metadata(&path).is_ok_and(|metadata| metadata.is_dir());
        let name = if is_folder { path.file_name() } else { path.file_stem() }.unwrap_or_default();
        if path.is_symlink() || !fs::canonicalize(&path).is_ok_and(|real| own.contains(&Some(real))) {
            students.entry(name.to_string_lossy().into()).or_default().push(path.clone());
        }
    }
    Ok(students)
}

/// In a process of its own, so that nothing in one student's work can touch another's.
fn mark_apart(arguments: &Arguments, name: &str, config: Config) -> io::Result<Sheet> {
    let mut output = tempfile::tempfile()?;
    let started = Instant::now();
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["lesson", "grade", &format!("--only={name}")]);
    if let Some(encoding) = config.encoding {
        command.args(["--encoding", encoding.name()]);
    }
    command.arg("--").args([&arguments.lesson, &arguments.folder]);
    let mut child = command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(Stdio::null()).spawn()?;
    while child.try_wait()?.is_none() {
        if started.elapsed() > TIME_FOR_A_STUDENT {
            child.kill().and_then(|()| child.wait())?;
            return Err(io::Error::other(format!("it took over {} seconds", TIME_FOR_A_STUDENT.as_secs())));
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    let status = child.wait()?;
    let mut text = String::new();
    output.rewind().and_then(|()| output.read_to_string(&mut text))?;
    serde_json::from_str(&text).map_err(|_| io::Error::other(format!("marking ended with {status}")))
}

fn mark(lessons: &[Lesson], mut pending: Vec<PathBuf>) -> Result<Sheet, Failure> {
    let mut handed = Handed::default();
    let mut sheet = Sheet::default();
    pending.reverse();
    while let Some(path) = pending.pop() {
        if handed.programs.len() + handed.submissions.len() + sheet.notes.len() == MAX_FILES {
            sheet.notes.push(format!("Only the first {MAX_FILES} files were looked at."));
            break;
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let taken = take_in(&path, &mut handed, &mut pending);
        sheet.notes.extend(taken.err().map(|reason| format!("{name} was not marked: {reason}.")));
    }
    for lesson in lessons {
        for exercise in lesson.exercises() {
            let grade = lesson::grade(lesson, exercise, &handed);
            sheet.exercises.push(grade.map_err(|mistake| Failure::Message(placed(&lesson.source, &mistake)))?);
        }
    }
    Ok(sheet)
}

/// No link is followed, so nothing outside the folder is read.
fn take_in(path: &Path, handed: &mut Handed, pending: &mut Vec<PathBuf>) -> Result<(), String> {
    let metadata = fs::symlink_metadata(path).map_err(|error| error.to_string())?;
    let text =
        || TextFile::open(path).map(|document| document.source.text().to_owned()).map_err(|error| error.to_string());
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        _ if metadata.is_dir() => {
            let inside = entries(path).or(Err("the folder cannot be read"))?;
            pending.extend(inside.into_iter().rev().filter(|path| !is_hidden(path)));
        }
        _ if !metadata.is_file() => return Err("it is a link, or not an ordinary file".into()),
        "pl" | "json" if metadata.len() > MAX_FILE_BYTES => {
            return Err(format!("it is over {} MB", MAX_FILE_BYTES >> 20));
        }
        "pl" => handed.programs.push(Source::new("yours.pl", text()?)),
        "json" => handed.submissions.push(Submission::read(&text()?)?),
        _ => return Err("its name ends in neither .pl nor .json".into()),
    }
    Ok(())
}

fn write_json(sheets: &[(String, Sheet)], out_of: f64, out: &mut dyn Write) -> io::Result<()> {
    let mut object = Object::start(out)?;
    object.field("out_of", out_of)?;
    object.list("students")?;
    for (student, sheet) in sheets {
        let total = (!sheet.exercises.is_empty()).then(|| sheet.total());
        object.item(StudentJson { student, total, sheet })?;
    }
    object.end()
}

/// Text that no spreadsheet takes for a formula, whichever character it splits cells at.
fn inert(text: &str) -> String {
    let text = printable(text).replace(['\n', '\t', ';'], " ");
    if text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        format!("'{text}")
    } else {
        text
    }
}

/// The marks of a student who could not be marked are empty, not 0.
fn write_csv(sheets: &[(String, Sheet)], lessons: &[Lesson], out_of: f64, out: &mut dyn Write) -> io::Result<()> {
    let ids =
        lessons.iter().flat_map(|lesson| lesson.exercises().map(|each| inert(&format!("{}/{}", lesson.id, each.id))));
    let (ids, mut table): (Vec<String>, _) = (ids.collect(), csv::Writer::from_writer(out));
    table.write_record(
        ["student", "total", "out of"].into_iter().chain(ids.iter().map(String::as_str)).chain(["notes"]),
    )?;
    for (name, sheet) in sheets {
        let total = if sheet.exercises.is_empty() { String::new() } else { sheet.total().to_string() };
        let marks =
            (0..ids.len()).map(|nth| sheet.exercises.get(nth).map(|grade| grade.marks.to_string()).unwrap_or_default());
        table.write_record(
            [inert(name), total, out_of.to_string()].into_iter().chain(marks).chain([inert(&sheet.notes.join(" "))]),
        )?;
    }
    table.flush()
}

fn page(name: &str, sheet: &Sheet, out_of: f64) -> String {
    let mut lines = vec![format!("{name}: {} out of {out_of}", sheet.total())];
    lines.extend(sheet.notes.iter().cloned());
    for grade in &sheet.exercises {
        lines.push(format!("\n{}/{}: {} out of {}", grade.lesson, grade.id, grade.marks, grade.out_of));
        lines.extend(grade.feedback.iter().map(|sentence| format!("  {sentence}")));
        if grade.saw_solution {
            lines.push("  The solution had been shown.".into());
        }
    }
    printable(&(lines.join("\n") + "\n")).into_owned()
}
