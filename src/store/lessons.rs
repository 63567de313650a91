//! Reading a lesson, with the files of tests that it names.

use std::path::Path;
use std::rc::Rc;

use super::TextFile;
use crate::lesson::{Lesson, Mistake};
use crate::syntax::Source;

pub fn read_lesson(source: &Rc<Source>) -> Result<Lesson, Vec<Mistake>> {
    let folder = Path::new(source.name()).parent().unwrap_or(Path::new(""));
    Lesson::read_with(source, &|name| {
        let file = TextFile::open(&folder.join(".").join(name)).map_err(|error| error.to_string())?;
        Ok(file.source.text().to_owned())
    })
}
