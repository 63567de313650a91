//! Saving exports. Each error is a message that names the file.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf, is_separator};

use super::replace_file;

pub fn write_text(path: &Path, text: &str) -> Result<(), String> {
    replace_file(path, |file| file.write_all(text.as_bytes()))
        .map_err(|error| format!("cannot write {}: {error}", path.display()))
}

/// Whether it is one, or is written as one.
pub fn is_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(is_separator)
}

/// `tree.svg` gives `tree-001.svg` and so on, and a folder gets `frame-001.svg`. Gives the first and the last file,
/// and the one after them if a longer series has left it there.
pub fn write_frames(output: &Path, frames: &[String]) -> Result<([PathBuf; 2], Option<PathBuf>), String> {
    let is_folder = is_folder(output);
    if is_folder {
        fs::create_dir_all(output).map_err(|error| format!("cannot make {}: {error}", output.display()))?;
    }
    let stem = if is_folder { output.join("frame") } else { output.with_extension("") };
    let path = |number: usize| {
        let mut name = stem.clone().into_os_string();
        name.push(format!("-{number:03}.svg"));
        PathBuf::from(name)
    };
    (1..).zip(frames).try_for_each(|(number, frame)| write_text(&path(number), frame))?;
    Ok(([path(1), path(frames.len())], Some(path(frames.len() + 1)).filter(|next| next.exists())))
}
