//! The files that a TPTP problem includes.

use std::path::PathBuf;

use super::TextFile;
use super::text_file::folder_of;
use crate::syntax::Source;

/// Beside the including file, then under `$TPTP`, then where the TPTP library's own layout puts it.
pub fn find_included(from: &Source, name: &str) -> Result<Source, String> {
    let folder = folder_of(from.name());
    let roots = [
        Some(folder.to_owned()),
        std::env::var_os("TPTP").map(PathBuf::from),
        Some(folder.join("../..")),
        Some(".".into()),
    ];
    let path = roots.into_iter().flatten().map(|root| root.join(name)).find(|path| path.is_file());
    let path =
        path.ok_or_else(|| format!("there is no file {name} beside this one, or in the folder that $TPTP names"))?;
    TextFile::open(&path).map(|file| (*file.source).clone()).map_err(|error| error.to_string())
}
