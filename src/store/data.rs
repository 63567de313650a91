//! The data files that a program may read.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::TextFile;
use super::text_file::folder_of;
use crate::engine::{DataFiles, DiskEntry, Unreadable};
use crate::syntax::Source;

/// Of all that is kept.
const MAX_MEGABYTES: usize = 256;
/// What keeping one more name takes, beside its text.
const OVERHEAD: usize = 500;

type Kept<T> = RefCell<FxHashMap<PathBuf, Result<T, Unreadable>>>;

/// Keeps all that it finds, so that a run that is repeated sees the same though the disk has changed.
#[derive(Debug, Default)]
pub struct DataFolder {
    /// By the name that was asked for.
    entries: Kept<(PathBuf, DiskEntry)>,
    /// By the path with its links resolved.
    texts: Kept<Rc<Source>>,
    bytes: Cell<usize>,
}

impl DataFolder {
    fn take_room(&self, bytes: usize) -> Result<(), Unreadable> {
        self.bytes.set(self.bytes.get() + bytes);
        let full = || Unreadable::Refused(format!("a program may read at most {MAX_MEGABYTES} MB of files"));
        (self.bytes.get() <= MAX_MEGABYTES << 20).then_some(()).ok_or_else(full)
    }

    fn entry(&self, name: &str, program: &str) -> Result<(PathBuf, DiskEntry), Unreadable> {
        let folder = Path::new(".").join(folder_of(program));
        let path = folder.join(name);
        if let Some(kept) = self.entries.borrow().get(&path) {
            return kept.clone();
        }
        self.take_room(OVERHEAD + 2 * name.len())?;
        let entry = resolve(&path, &folder, name);
        self.entries.borrow_mut().insert(path, entry.clone());
        entry
    }
}

fn resolve(path: &Path, folder: &Path, name: &str) -> Result<(PathBuf, DiskEntry), Unreadable> {
    let folder = folder
        .canonicalize()
        .map_err(|error| Unreadable::Refused(format!("the program's folder cannot be read: {error}")))?;
    // A name that leads outside is refused whether or not something is there, or the error would tell which.
    let leads_outside = |part: &Path| match part.canonicalize() {
        Ok(target) => Some(!target.starts_with(&folder)),
        Err(_) => part.is_symlink().then_some(true),
    };
    if path.ancestors().find_map(leads_outside).unwrap_or(true) {
        return Err(Unreadable::Refused(format!(
            "`{name}` leads outside the program's folder, and it may read only inside"
        )));
    }
    match path.canonicalize().ok().filter(|target| target.starts_with(&folder)) {
        Some(target) if target.is_file() => Ok((target, DiskEntry::File)),
        Some(target) if target.is_dir() => Ok((target, DiskEntry::Folder)),
        Some(_) => Err(Unreadable::Refused(format!("`{name}` is not an ordinary file"))),
        None => Err(Unreadable::Missing(format!("there is no file `{name}` in the program's folder"))),
    }
}

impl DataFiles for DataFolder {
    fn look(&self, name: &str, program: &str) -> Result<DiskEntry, Unreadable> {
        self.entry(name, program).map(|(_, entry)| entry)
    }

    fn read(&self, name: &str, program: &str) -> Result<Rc<Source>, Unreadable> {
        let (path, _) = self.entry(name, program)?;
        let read = |path: &PathBuf| {
            let source = TextFile::open(path).map_err(|error| Unreadable::Refused(error.to_string()))?.source;
            self.take_room(source.text().len()).map(|()| source)
        };
        self.texts.borrow_mut().entry(path).or_insert_with_key(read).clone()
    }
}
