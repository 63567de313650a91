//! The file that was probably meant.

use std::fs;
use std::path::{Path, PathBuf};

/// How many of a folder's entries are looked at.
const MAX_ENTRIES: usize = 10_000;

/// A file whose path differs from a missing one by an extension, by letter case or by a slip.
pub(super) fn near_miss(missing: &Path) -> Option<PathBuf> {
    let mut found = PathBuf::new();
    for part in missing.components() {
        let next = found.join(part);
        found = if next.exists() { next } else { found.join(nearest(&found, part.as_os_str().to_str()?)?) };
    }
    Some(found).filter(|found| found.is_file())
}

fn nearest(folder: &Path, wanted: &str) -> Option<String> {
    let entries = fs::read_dir(if folder.as_os_str().is_empty() { Path::new(".") } else { folder }).ok()?;
    let names = entries.take(MAX_ENTRIES).filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let wanted = wanted.to_lowercase();
    names.filter_map(|name| Some((distance(&wanted, &name.to_lowercase())?, name))).min().map(|(_, name)| name)
}

/// Lower is likelier. Notepad and browsers add an extension that the file manager then hides.
fn distance(wanted: &str, name: &str) -> Option<(usize, bool)> {
    let stem = |name| str::split(name, ['.', ' ']).next().filter(|stem| !stem.is_empty());
    let slips = strsim::osa_distance(wanted, name);
    let rank = match name.strip_prefix(wanted) {
        Some("") => 0,
        Some(rest) if rest.starts_with('.') => 1,
        _ if stem(wanted).is_some() && stem(wanted) == stem(name) => 2,
        _ if slips <= (stem(wanted)?.len() / 3).min(2) => 2 + slips,
        _ => return None,
    };
    Some((rank, !name.ends_with(".pl")))
}
