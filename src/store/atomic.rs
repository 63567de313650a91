//! Replacing a file's contents, and nothing else about it.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

/// Writes a new file beside `path` and renames it, so that a crash or a full disk leaves the old one whole. Where a new
/// file cannot stand in for the old one, the finished contents are copied into that.
pub fn replace_file(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    // Through a symbolic link, it is the target that changes.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = match fs::symlink_metadata(&path) {
        Err(_) => None,
        Ok(old) if !old.is_file() => return write(&mut File::create(&path)?),
        Ok(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        // Renaming asks only the folder's permission. Opening asks the file's.
        Ok(_) => Some(File::options().write(true).open(&path)?),
    };
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Writing may take long. This file has no name, so nothing is left of it however the process ends.
    let mut contents = tempfile::tempfile_in(folder).or_else(|_| tempfile::tempfile())?;
    write(&mut contents)?;
    contents.rewind()?;

    // Made by hand because tempfile's own files are private to their owner.
    let make = || tempfile::Builder::new().prefix(".hornbook").make_in(folder, |path| File::create_new(path));
    let mut new = match old {
        None => make()?,
        Some(old) if links(&old)? > 1 => return overwrite(old, contents),
        Some(old) => match make().and_then(|new| resemble(new.as_file(), &old.metadata()?).map(|()| new)) {
            Ok(new) => new,
            Err(_) => return overwrite(old, contents),
        },
    };
    io::copy(&mut contents, new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}

/// What goes past the old end is written first, so that a full disk shows before anything is changed.
fn overwrite(mut file: File, mut contents: File) -> io::Result<()> {
    let old_length = file.seek(SeekFrom::End(0))?;
    contents.seek(SeekFrom::Start(old_length))?;
    if let Err(error) = io::copy(&mut contents, &mut file).and_then(|_| file.sync_all()) {
        return file.set_len(old_length).and(Err(error));
    }
    file.rewind()?;
    contents.rewind()?;
    io::copy(&mut (&contents).take(old_length), &mut file)?;
    file.set_len(contents.metadata()?.len())?;
    file.sync_all()
}

fn resemble(new: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(new, Some(old.uid()), Some(old.gid()))?;
    }
    new.set_permissions(old.permissions())
}

#[cfg(unix)]
fn links(file: &File) -> io::Result<u64> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&file.metadata()?))
}

#[cfg(windows)]
fn links(file: &File) -> io::Result<u64> {
    Ok(winapi_util::file::information(file)?.number_of_links())
}
