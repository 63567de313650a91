//! Which of a download's files are whose, in the layouts of Moodle and Canvas or by plain names.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Handed, Submission};
use crate::doc::listed_few;
use crate::syntax::{Source, code_tokens};

const PROLOG_ENDINGS: [&str; 8] = ["pl", "pro", "prolog", "plg", "p", "swi", "yap", "ecl"];
/// Of one student.
const MAX_FILES: usize = 200;
/// How many other students a note names.
const MAX_NAMED: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum FileKind {
    Program,
    Submission,
    Zip,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Content {
    Text(FileKind, String),
    /// It may well be work. The reason is a clause.
    Unreadable(String),
    /// Its name is not that of any work.
    Other,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct HandedFile {
    /// The names of its folders and archives, and then its own. Never empty.
    pub path: Vec<String>,
    pub content: Content,
}

/// A name and its ending. Some programs put `.txt` after that, and it is left out.
fn split_ending(name: &str) -> (&str, String) {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    let ending = ending.to_lowercase();
    match stem.rsplit_once('.').map(|(stem, inner)| (stem, inner.to_lowercase())) {
        Some((stem, inner)) if ending == "txt" && (PROLOG_ENDINGS.contains(&&*inner) || inner == "json") => {
            (stem, inner)
        }
        _ => (stem, ending),
    }
}

impl FileKind {
    pub fn of(name: &str) -> Option<FileKind> {
        match &*split_ending(name).1 {
            "json" => Some(FileKind::Submission),
            "zip" => Some(FileKind::Zip),
            ending => PROLOG_ENDINGS.contains(&ending).then_some(FileKind::Program),
        }
    }
}

/// What an operating system or an editor leaves about.
pub fn is_litter(name: &str) -> bool {
    let lower = name.to_lowercase();
    ["__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini"].contains(&&*lower)
        || [".", "~$"].iter().any(|start| name.starts_with(start))
        || ["~", "#", ".bak", ".swp"].iter().any(|end| lower.ends_with(end))
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Student {
    pub name: String,
    pub files: Vec<HandedFile>,
}

/// How a download is divided.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Division<'a> {
    /// It is all this one's.
    Single(&'a str),
    Folder,
    /// A folder that holds all the rest is no student.
    Archive,
}

fn is_number(text: &str, least: usize) -> bool {
    text.len() >= least && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// From `Ann Lee_55_assignsubmission_file`, which may be a folder or the start of a file's name.
fn moodle_name(name: &str) -> Option<String> {
    let (student, number) = name.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    is_number(number, 1).then(|| format!("{student} ({number})"))
}

/// From `leeann_101_7001_len.pl` or `leeann_LATE_101_7001_len.pl`: the student's number, and then the file's.
fn canvas_name(name: &str) -> Option<String> {
    let mut parts = name.split('_').filter(|part| !part.eq_ignore_ascii_case("late"));
    let [student, number, file, _] = [parts.next()?, parts.next()?, parts.next()?, parts.next()?];
    (is_number(number, 3) && is_number(file, 4)).then(|| format!("{student} ({number})"))
}

/// In name order. Otherwise than in those layouts, a student is a folder, or the files that differ only in their endings.
pub fn students(files: Vec<HandedFile>, division: Division) -> Vec<Student> {
    let is_inside = |file: &HandedFile| file.path.len() > 1 && file.path[0] == files[0].path[0];
    let top = usize::from(division == Division::Archive && files.iter().all(is_inside));
    let mut students = BTreeMap::<String, Vec<HandedFile>>::new();
    for file in files {
        let first = &file.path[top];
        let is_file = file.path.len() == top + 1 || FileKind::of(first) == Some(FileKind::Zip);
        let name = match division {
            Division::Single(name) => split_ending(name).0.to_owned(),
            _ if let Some(name) = file.path.iter().find_map(|name| moodle_name(name)) => name,
            _ if let Some(name) = canvas_name(first).filter(|_| is_file) => name,
            _ if is_file => split_ending(first).0.to_owned(),
            _ => first.clone(),
        };
        students.entry(name).or_default().push(file);
    }
    students.into_iter().map(|(name, files)| Student { name, files }).collect()
}

impl Student {
    /// What can be marked, and a note on each file that cannot.
    pub fn handed(&self) -> (Handed, Vec<String>) {
        let mut handed = Handed::default();
        let mut notes = Vec::new();
        for HandedFile { path, content } in self.files.iter().take(MAX_FILES) {
            let Some(name) = path.last() else { continue };
            let reason = match content {
                Content::Text(FileKind::Submission, text) => match Submission::read(text) {
                    Ok(submission) => {
                        handed.submissions.push(submission);
                        continue;
                    }
                    Err(reason) => reason,
                },
                Content::Text(_, text) => {
                    handed.programs.push(Source::new(name, text));
                    continue;
                }
                Content::Unreadable(reason) => reason.clone(),
                Content::Other => "it is not named as a Prolog file, a submission or a zip is".into(),
            };
            handed.is_incomplete |= !matches!(content, Content::Other);
            notes.push(format!("{name} was not marked: {reason}."));
        }
        if self.files.len() > MAX_FILES {
            handed.is_incomplete = true;
            notes.push(format!("Only the first {MAX_FILES} files were looked at."));
        }
        (handed, notes)
    }

    /// Each program, or the programs of each submission, without layout and comments, and with the name of its file.
    fn programs(&self) -> impl Iterator<Item = (&str, String)> {
        self.files.iter().take(MAX_FILES).filter_map(|file| {
            let Content::Text(kind, text) = &file.content else { return None };
            let text = match kind {
                FileKind::Submission => Submission::read(text).ok()?.programs(),
                _ => text.clone(),
            };
            let bare: String = code_tokens(&text).flat_map(|word| [&text[word.span.range()], " "]).collect();
            Some((file.path.last()?.as_str(), bare)).filter(|(_, bare)| !bare.is_empty())
        })
    }
}

/// For each student, a note on each of their programs that others have handed in too.
pub fn identical_programs(students: &[Student]) -> Vec<Vec<String>> {
    let mut owners = BTreeMap::<String, BTreeMap<usize, &str>>::new();
    for (index, student) in students.iter().enumerate() {
        for (file, program) in student.programs() {
            owners.entry(program).or_default().insert(index, file);
        }
    }
    let mut notes = vec![Vec::new(); students.len()];
    for alike in owners.values().filter(|alike| alike.len() > 1) {
        for (own, file) in alike {
            let others = alike.keys().filter(|other| *other != own).map(|other| students[*other].name.clone());
            let names = listed_few(others, alike.len() - 1, MAX_NAMED);
            notes[*own].push(format!("But for layout and comments, {file} has the same program as {names}."));
        }
    }
    notes
}
