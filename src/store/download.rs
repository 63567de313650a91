//! What a class handed in, read into memory from a folder, a zip or one file. No link is followed.

use std::fs::{self, File};
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::encoding::decode;
use super::note_input;
use crate::lesson::class::{Content, FileKind, HandedFile, is_litter};

const MAX_FILE_BYTES: u64 = 4 << 20;
/// Zips inside zips, counting the outermost.
const MAX_DEPTH: usize = 3;
/// Of folders inside folders.
const MAX_NESTING: usize = 40;

/// What may still be unpacked.
#[derive(Clone, Copy)]
struct Allowance {
    bytes: u64,
    files: usize,
}

/// For the archive that is named, and for each one that is found, with all that is in it.
const CLASS: Allowance = Allowance { bytes: 2048 << 20, files: 100_000 };
const STUDENT: Allowance = Allowance { bytes: 128 << 20, files: 5000 };
/// Of text, for the whole class.
const MAX_KEPT_BYTES: usize = 1 << 30;

#[derive(Default)]
pub struct Download {
    /// In name order.
    pub files: Vec<HandedFile>,
    /// The lecturer's own, which are no student's work.
    own: Vec<PathBuf>,
    bytes: usize,
}

/// A name that is not UTF-8 is read as the text of a file would be.
fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    decode(name.as_encoded_bytes()).map_or_else(|| name.to_string_lossy().into(), |(text, _)| text)
}

fn content(kind: FileKind, reader: impl Read) -> Content {
    let mut bytes = Vec::new();
    match reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes) {
        Err(error) => Content::Unreadable(error.to_string()),
        Ok(length) if length as u64 > MAX_FILE_BYTES => {
            Content::Unreadable(format!("it is over {} MB", MAX_FILE_BYTES >> 20))
        }
        Ok(_) => {
            decode(&bytes).map_or(Content::Unreadable("it is not text".into()), |(text, _)| Content::Text(kind, text))
        }
    }
}

impl Download {
    /// From now on no output can replace one of its files. An error is a sentence.
    pub fn read(path: &Path, own: &[&Path]) -> Result<Download, String> {
        let own = own.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut download = Download { own, ..Download::default() };
        let failed = |reason: String| format!("cannot read {}: {reason}", path.display());
        if path.is_dir() {
            download.folder(path, &[]).map_err(|error| failed(error.to_string()))?;
        } else {
            note_input(path);
            let file = File::open(path).map_err(|error| failed(error.to_string()))?;
            let name = name_of(path);
            match FileKind::of(&name) {
                Some(FileKind::Zip) => {
                    download.archive(BufReader::new(file), &[], &mut CLASS.clone(), 1).map_err(failed)?
                }
                // It was named, so its ending does not matter.
                kind => download.add(vec![name], content(kind.unwrap_or(FileKind::Program), file)),
            }
        }
        if download.is_full() {
            return Err(failed(format!("it has over {} MB of text", MAX_KEPT_BYTES >> 20)));
        }
        download.files.sort_by(|one, other| one.path.cmp(&other.path));
        Ok(download)
    }

    fn is_full(&self) -> bool {
        self.bytes > MAX_KEPT_BYTES
    }

    fn add(&mut self, path: Vec<String>, content: Content) {
        if let Content::Text(_, text) = &content {
            self.bytes += text.len();
        }
        if !self.is_full() {
            self.files.push(HandedFile { path, content });
        }
    }

    fn folder(&mut self, folder: &Path, above: &[String]) -> io::Result<()> {
        let before = self.files.len();
        for entry in fs::read_dir(folder)? {
            let (file_type, path) = entry.and_then(|entry| Ok((entry.file_type()?, entry.path())))?;
            let name = name_of(&path);
            if is_litter(&name)
                || (!file_type.is_symlink() && path.canonicalize().is_ok_and(|it| self.own.contains(&it)))
            {
                continue;
            }
            let kind = FileKind::of(&name);
            let names = [above, &[name]].concat();
            note_input(&path);
            let read = match kind {
                _ if file_type.is_dir() && names.len() > MAX_NESTING => Err("it is nested too deep".into()),
                _ if file_type.is_dir() => self.folder(&path, &names).map_err(|error| error.to_string()),
                _ if !file_type.is_file() => Err("it is a link, or not an ordinary file".into()),
                None => {
                    self.add(names.clone(), Content::Other);
                    Ok(())
                }
                Some(kind) => File::open(&path).map_err(|error| error.to_string()).and_then(|file| match kind {
                    FileKind::Zip => self.archive(BufReader::new(file), &names, &mut STUDENT.clone(), 1),
                    _ => {
                        self.add(names.clone(), content(kind, file));
                        Ok(())
                    }
                }),
            };
            read.unwrap_or_else(|reason| self.add(names, Content::Unreadable(reason)));
        }
        if above.len() == 1 && self.files.len() == before {
            self.add(above.to_vec(), Content::Unreadable("it is empty".into()));
        }
        Ok(())
    }

    /// All of it or nothing. The sizes that it states are checked before anything is unpacked, and no more is read.
    fn archive(
        &mut self,
        reader: impl Read + Seek,
        above: &[String],
        left: &mut Allowance,
        depth: usize,
    ) -> Result<(), String> {
        let (files, bytes) = (self.files.len(), self.bytes);
        let unpacked = self.unpack(reader, above, left, depth);
        if unpacked.is_err() {
            self.files.truncate(files);
            self.bytes = bytes;
        } else if !above.is_empty() && self.files.len() == files {
            return Err("it is empty".into());
        }
        unpacked
    }

    fn unpack(
        &mut self,
        reader: impl Read + Seek,
        above: &[String],
        left: &mut Allowance,
        depth: usize,
    ) -> Result<(), String> {
        if depth > MAX_DEPTH {
            return Err(format!("it has zips inside zips, more than {MAX_DEPTH} deep"));
        }
        let whole = if above.is_empty() { CLASS } else { STUDENT };
        let mut archive =
            ZipArchive::new(reader).map_err(|error| format!("it is no zip that can be read ({error})"))?;
        left.files =
            left.files.checked_sub(archive.len()).ok_or_else(|| format!("it has over {} files", whole.files))?;
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).map_err(|error| error.to_string())?;
            let too_large = || format!("it unpacks to over {} MB", whole.bytes >> 20);
            left.bytes = left.bytes.checked_sub(entry.size()).ok_or_else(too_large)?;
            // Many programs write UTF-8 without saying so.
            let name = str::from_utf8(entry.name_raw()).map(Into::into).or_else(|_| entry.name());
            let name = name.map_err(|error| error.to_string())?;
            let names = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
            let names: Vec<String> = names.map(str::to_owned).collect();
            if !entry.is_dir() && !names.is_empty() && !names.iter().any(|name| is_litter(name)) {
                entries.push((index, names, entry.size(), entry.is_symlink()));
            }
        }
        for (index, names, size, is_link) in entries {
            let kind = names.last().and_then(|name| FileKind::of(name));
            let names = [above, &names].concat();
            let found = match (kind, archive.by_index(index)) {
                _ if is_link => Content::Unreadable("it is a link".into()),
                (None, _) => Content::Other,
                (_, Err(error)) => Content::Unreadable(error.to_string()),
                (Some(FileKind::Zip), Ok(_)) if size > STUDENT.bytes => {
                    Content::Unreadable(format!("it is over {} MB", STUDENT.bytes >> 20))
                }
                (Some(FileKind::Zip), Ok(entry)) => {
                    let mut bytes = Vec::new();
                    let read = entry.take(size).read_to_end(&mut bytes).map_err(|error| error.to_string());
                    // One student's archive spoils only their own work.
                    let mut own = STUDENT;
                    let left = if above.is_empty() { &mut own } else { &mut *left };
                    match read.and_then(|_| self.archive(Cursor::new(bytes), &names, left, depth + 1)) {
                        Ok(()) => continue,
                        Err(reason) => Content::Unreadable(reason),
                    }
                }
                (Some(kind), Ok(entry)) => content(kind, entry.take(size.saturating_add(1))),
            };
            self.add(names, found);
        }
        Ok(())
    }
}
