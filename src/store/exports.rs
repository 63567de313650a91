//! Saving exports. Each error is a message that names the file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf, is_separator};

use super::{replace_file, spare_inputs};

/// Never in the place of a file that has been read.
pub fn write_output(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), String> {
    spare_inputs(path)?;
    replace_file(path, write).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

pub fn write_text(path: &Path, text: &str) -> Result<(), String> {
    write_output(path, |file| file.write_all(text.as_bytes()))
}

pub fn make_folder(folder: &Path) -> Result<(), String> {
    fs::create_dir_all(folder).map_err(|error| format!("cannot make {}: {error}", folder.display()))
}

/// Whether it is one, or is written as one.
pub fn is_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(is_separator)
}

/// `tree.svg` gives `tree-001.svg` and so on, and a folder gets `frame-001.svg`.
pub fn frame_path(output: &Path, number: usize) -> PathBuf {
    let mut name = if is_folder(output) { output.join("frame") } else { output.with_extension("") }.into_os_string();
    name.push(format!("-{number:03}.svg"));
    name.into()
}

/// Gives the first and the last file, and the one after them if a longer series has left it there.
pub fn write_frames(output: &Path, frames: &[String]) -> Result<([PathBuf; 2], Option<PathBuf>), String> {
    if is_folder(output) {
        make_folder(output)?;
    }
    let path = |number| frame_path(output, number);
    (1..).zip(frames).try_for_each(|(number, frame)| write_text(&path(number), frame))?;
    Ok(([path(1), path(frames.len())], Some(path(frames.len() + 1)).filter(|next| next.exists())))
}
