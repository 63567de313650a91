//! A source file, with what is needed to save it as it was stored.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use super::encoding::{TextFormat, decode};
use super::near_miss::near_miss;
use super::{note_input, replace_file};
use crate::syntax::Source;

const MAX_MEGABYTES: u64 = 64;

#[derive(Debug)]
pub struct FileError {
    pub path: PathBuf,
    cause: Trouble,
}

#[derive(Debug)]
enum Trouble {
    Folder,
    TooLarge,
    NotText,
    Read(io::Error),
    Write(io::Error),
}

impl FileError {
    pub(crate) fn is_missing(&self) -> bool {
        matches!(&self.cause, Trouble::Read(error) if error.kind() == io::ErrorKind::NotFound)
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path.display();
        match &self.cause {
            _ if self.is_missing() => match near_miss(&self.path) {
                Some(near) => write!(f, "there is no file {path}, but there is {}", near.display()),
                None => write!(f, "there is no file {path}"),
            },
            Trouble::Folder => write!(f, "{path} is a folder, not a file"),
            Trouble::TooLarge => write!(f, "{path} is larger than the limit of {MAX_MEGABYTES} MB"),
            Trouble::NotText => {
                write!(f, "{path} is not a text file. If it is UTF-16, add --encoding utf-16le or utf-16be")
            }
            Trouble::Read(error) => write!(f, "cannot read {path}: {error}"),
            Trouble::Write(error) => write!(f, "cannot save {path}: {error}"),
        }
    }
}

/// Differs whenever something has written the file.
pub(super) type Stamp = Option<(SystemTime, u64)>;

pub(super) fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

#[derive(Debug, Clone)]
pub struct TextFile {
    /// As it was last read or saved.
    pub source: Rc<Source>,
    path: Option<PathBuf>,
    format: TextFormat,
    stamp: Stamp,
}

impl TextFile {
    /// Text that has no file yet.
    pub fn untitled(name: &str, text: &str) -> TextFile {
        TextFile { source: Rc::new(Source::new(name, text)), path: None, format: TextFormat::default(), stamp: None }
    }

    /// `-` reads standard input. From now on no output can replace the file.
    pub fn open(path: &Path) -> Result<TextFile, FileError> {
        note_input(if path == Path::new("-") { Path::new("/dev/stdin") } else { path });
        TextFile::peek(path)
    }

    pub(crate) fn open_all(paths: &[PathBuf]) -> Result<Vec<TextFile>, FileError> {
        paths.iter().map(|path| TextFile::open(path)).collect()
    }

    /// Reads a file only to see whether it may be replaced.
    pub(crate) fn peek(path: &Path) -> Result<TextFile, FileError> {
        let error = |cause| FileError { path: path.to_owned(), cause };
        if path.is_dir() {
            return Err(error(Trouble::Folder));
        }
        let piped = path == Path::new("-");
        let stamp = stamp(path);
        let limit = MAX_MEGABYTES << 20;
        let mut bytes = Vec::new();
        let reader: io::Result<Box<dyn Read>> =
            if piped { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
        reader
            .and_then(|reader| reader.take(limit + 1).read_to_end(&mut bytes))
            .map_err(|cause| error(Trouble::Read(cause)))?;
        if bytes.len() as u64 > limit {
            return Err(error(Trouble::TooLarge));
        }
        let (text, format) = decode(&bytes).ok_or_else(|| error(Trouble::NotText))?;
        let name = if piped { "<stdin>".into() } else { path.to_string_lossy() };
        Ok(TextFile {
            source: Rc::new(Source::new(name, text).read_as(format.unusual_encoding())),
            path: (!piped).then(|| path.to_owned()),
            format,
            stamp,
        })
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Whether another program has written the file since it was read or saved here.
    pub(crate) fn changed_on_disk(&self) -> bool {
        self.path().and_then(stamp).is_some_and(|now| Some(now) != self.stamp)
    }

    /// Keeps the line ends and the encoding, unless only UTF-8 can hold the text: then it returns false.
    pub fn save_as(&mut self, path: &Path, text: &str) -> Result<bool, FileError> {
        let bytes = self.format.encode(text);
        let kept = bytes.is_some();
        let format = if bytes.is_some() { self.format.clone() } else { self.format.in_utf8() };
        let bytes = bytes.or_else(|| format.encode(text)).unwrap_or_else(|| text.into());
        replace_file(path, |file| file.write_all(&bytes))
            .map_err(|cause| FileError { path: path.to_owned(), cause: Trouble::Write(cause) })?;
        note_input(path);
        let source = Rc::new(Source::new(path.to_string_lossy(), text).read_as(format.unusual_encoding()));
        *self = TextFile { source, path: Some(path.to_owned()), format, stamp: stamp(path) };
        Ok(kept)
    }
}

/// The texts of files that are not going to be saved.
pub fn read_sources(paths: &[PathBuf]) -> Result<Vec<Rc<Source>>, FileError> {
    Ok(TextFile::open_all(paths)?.into_iter().map(|file| file.source).collect())
}

/// The folder of the file that a source is named after. It is empty for the current one.
pub(super) fn folder_of(name: &str) -> &Path {
    Path::new(name).parent().unwrap_or(Path::new(""))
}
