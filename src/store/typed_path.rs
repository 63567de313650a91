//! A path as it is typed, or as a terminal writes it when a file is dragged in.

use std::path::is_separator;

/// Without the quoting that a shell would take off, and with the home folder in place of `~/`.
pub fn typed_path(text: &str) -> String {
    let text = text.trim();
    let path = if let Some(quoted) = text.strip_prefix('\'') {
        quoted.strip_suffix('\'').unwrap_or(quoted).replace(r"'\''", "'")
    } else if text.starts_with('"') || is_separator('\\') {
        text.trim_matches('"').to_owned()
    } else {
        let mut characters = text.chars();
        std::iter::from_fn(|| characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) }))
            .collect()
    };
    match path.strip_prefix('~').filter(|rest| rest.starts_with(is_separator)).zip(std::env::home_dir()) {
        Some((rest, home)) => format!("{}{rest}", home.display()),
        None => path,
    }
}
