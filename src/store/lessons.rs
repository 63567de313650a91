//! Reading a lesson, with the files of tests that it names.

use std::rc::Rc;

use super::TextFile;
use super::text_file::folder_of;
use crate::lesson::{Lesson, Mistake};
use crate::syntax::Source;

pub fn read_lesson(source: &Rc<Source>) -> Result<Lesson, Vec<Mistake>> {
    let folder = folder_of(source.name());
    Lesson::read_with(source, &|name| {
        let file = TextFile::open(&folder.join(".").join(name)).map_err(|error| error.to_string())?;
        Ok(file.source.text().to_owned())
    })
}
