//! Finding and reading lessons, and writing into a folder, for the commands that work on lessons.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{Console, Failure};
use crate::lesson::{self, Lesson, Mistake, is_lesson};
use crate::store::{TextFile, make_folder, read_lesson, write_text};
use crate::syntax::Source;

/// What is in a folder, in name order.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> =
        paths.map_err(|error| Failure::Message(format!("cannot read the folder {}: {error}", folder.display())))?;
    paths.sort();
    Ok(paths)
}

pub fn sources(path: Option<&Path>) -> Result<Vec<Rc<Source>>, Failure> {
    let Some(path) = path else { return Ok(lesson::course()) };
    if path.is_dir() {
        let files =
            entries(path)?.into_iter().filter(|file| file.is_file() && file.extension().is_some_and(|end| end == "md"));
        let mut sources = files.map(|file| Ok(TextFile::open(&file)?.source)).collect::<Result<Vec<_>, Failure>>()?;
        sources.retain(|source| is_lesson(source.text()));
        let none =
            || Failure::Message(format!("{} has no .md file that starts with a lesson's header", path.display()));
        return if sources.is_empty() { Err(none()) } else { Ok(sources) };
    }
    match TextFile::open(path) {
        Err(error) if error.is_missing() => {
            let is_named = |source: &Rc<Source>| Lesson::read(source).is_ok_and(|lesson| path == Path::new(&lesson.id));
            let unknown = || Failure::Message(format!("{error}, and `hornbook lesson list` has no such lesson"));
            Ok(vec![lesson::course().into_iter().find(is_named).ok_or_else(unknown)?])
        }
        document => Ok(vec![document?.source]),
    }
}

/// The lessons that can be read, and the mistakes of the others.
pub fn read_all(sources: &[Rc<Source>]) -> (Vec<Lesson>, Vec<(Rc<Source>, Mistake)>) {
    let mut lessons = Vec::<Lesson>::new();
    let mut mistakes = Vec::new();
    for source in sources {
        match read_lesson(source) {
            Ok(lesson) => {
                let namesake = lessons.iter().find(|other| other.id == lesson.id);
                let message = namesake.map(|other| format!("{} has the id `{}` too", other.source.name(), other.id));
                mistakes.extend(message.map(|message| (source.clone(), Mistake { line: 1, message })));
                lessons.push(lesson);
            }
            Err(found) => mistakes.extend(found.into_iter().map(|mistake| (source.clone(), mistake))),
        }
    }
    (lessons, mistakes)
}

pub fn faults(lessons: &[Lesson]) -> impl Iterator<Item = (Rc<Source>, Mistake)> {
    lessons.iter().flat_map(|lesson| lesson::check(lesson).into_iter().map(|mistake| (lesson.source.clone(), mistake)))
}

pub fn placed(source: &Source, mistake: &Mistake) -> String {
    let encoding = source.encoding_note().map(|note| format!(" ({note})")).unwrap_or_default();
    format!("{}:{}: {}{encoding}", source.name(), mistake.line, mistake.message)
}

fn refuse_any(mistakes: &[(Rc<Source>, Mistake)], console: &mut Console) -> Result<(), Failure> {
    for (source, mistake) in mistakes.iter() {
        console.note(&placed(source, mistake));
    }
    if mistakes.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

pub fn lessons(path: Option<&Path>, console: &mut Console) -> Result<Vec<Lesson>, Failure> {
    let (lessons, mistakes) = read_all(&sources(path)?);
    refuse_any(&mistakes, console).map(|()| lessons)
}

pub fn checked_lessons(path: Option<&Path>, console: &mut Console) -> Result<Vec<Lesson>, Failure> {
    let lessons = lessons(path, console)?;
    refuse_any(&faults(&lessons).collect::<Vec<_>>(), console).map(|()| lessons)
}

/// Makes the folder too.
pub fn write_into(folder: &Path, name: &str, text: &str) -> Result<(), Failure> {
    make_folder(folder).map_err(Failure::Message)?;
    write_text(&folder.join(name), text).map_err(Failure::Message)
}
