//! The files that a program may load.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::TextFile;
use super::near_miss::near_miss;
use super::text_file::folder_of;
use crate::engine::Files;
use crate::syntax::Source;

/// A stranger's program must not get at other files, not even through the lines that a syntax error quotes.
const EXTENSIONS: [&str; 5] = ["pl", "pro", "prolog", "p", "plt"];

const TEST_ENDINGS: [&str; 2] = [".plt", "_tests.plt"];

#[derive(Debug)]
pub struct Disk;

pub fn is_tests(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "plt")
}

/// The files, and if they are all programs or all tests, the other of each pair too. Programs come first.
pub fn with_counterparts(given: &[PathBuf]) -> Vec<PathBuf> {
    let names = given.iter().filter_map(|path| path.to_str());
    if given.iter().all(|path| is_tests(path)) {
        let stems = names.flat_map(|name| TEST_ENDINGS.iter().filter_map(|ending| name.strip_suffix(ending)));
        let programs = stems.map(|stem| PathBuf::from(format!("{stem}.pl"))).filter(|path| path.is_file());
        return programs.chain(given.iter().cloned()).collect();
    }
    let tests = names.filter_map(|name| Disk.tests_beside(name)).filter(|_| !given.iter().any(|path| is_tests(path)));
    given.iter().cloned().chain(tests.map(PathBuf::from)).collect()
}

fn is_prolog(path: &Path) -> bool {
    path.extension().is_some_and(|given| EXTENSIONS.iter().any(|known| given.eq_ignore_ascii_case(known)))
}

impl Files for Disk {
    fn find(&self, name: &str, from: &str) -> Result<String, String> {
        let folders = [folder_of(from), Path::new("")];
        let names = EXTENSIONS.iter().map(|extension| format!("{name}.{extension}")).chain([name.to_owned()]);
        let candidates: Vec<PathBuf> =
            folders.iter().flat_map(|folder| names.clone().map(|name| folder.join(name))).collect();
        let Some(path) = candidates.iter().find(|path| path.is_file()) else {
            let likeliest = if is_prolog(Path::new(name)) { folders[0].join(name) } else { candidates[0].clone() };
            // Nor may it learn the names of other files.
            let near = near_miss(&likeliest).filter(|near| is_prolog(near) || is_prolog(&near.with_extension("")));
            let near = near.map(|near| format!(", but there is {}", near.display()));
            return Err(format!("there is no file {}{}", likeliest.display(), near.unwrap_or_default()));
        };
        if path.canonicalize().is_ok_and(|target| is_prolog(&target)) {
            return Ok(path.to_string_lossy().into_owned());
        }
        Err(format!(
            "a program may load only files whose names end in .pl, .pro, .prolog, .p or .plt, and not {}",
            path.display()
        ))
    }

    fn full_path(&self, path: &str) -> Option<String> {
        Some(Path::new(path).canonicalize().ok()?.to_string_lossy().into_owned())
    }

    fn read(&self, path: &str) -> Result<Rc<Source>, String> {
        TextFile::open(Path::new(path)).map(|file| file.source).map_err(|error| error.to_string())
    }

    /// `queens.plt`, as plunit has it, or `queens_tests.plt`.
    fn tests_beside(&self, path: &str) -> Option<String> {
        let stem = Path::new(path).with_extension("");
        let mut names = TEST_ENDINGS.iter().map(|ending| format!("{}{ending}", stem.display()));
        names.find(|name| name != path && Path::new(name).is_file())
    }
}
