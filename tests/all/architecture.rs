//! The project's own rules: which module may use which, and that the manual's keys are the real ones.

use std::fs;

use hornbook::store::Recent;
use hornbook::tui::MEANINGS;

use crate::{files_under, root};

#[test]
fn a_module_uses_only_earlier_ones_and_only_the_outer_ones_do_io() {
    let lib = fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let modules: Vec<&str> = lib.lines().filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(';')).collect();
    let first_with_io = modules.iter().position(|module| *module == "store").unwrap();
    for (rank, module) in modules.iter().enumerate() {
        let mut forbidden: Vec<String> = modules[rank + 1..].iter().map(|later| format!("crate::{later}")).collect();
        let io = [
            "std::fs",
            "std::process",
            "std::net",
            "std::env",
            "stdin()",
            "stdout()",
            "println!",
            "ratatui",
            "crossterm",
        ];
        forbidden.extend(io.into_iter().filter(|_| rank < first_with_io).map(str::to_owned));
        // A grouped import would hide a module from this search.
        forbidden.push("crate::{".into());
        let path = root().join("src").join(module);
        for file in files_under(&if path.is_dir() { path } else { path.with_extension("rs") }) {
            let text = fs::read_to_string(&file).unwrap();
            assert_eq!(forbidden.iter().find(|word| text.contains(*word)), None, "in {}", file.display());
        }
    }
}

#[test]
fn a_key_has_one_meaning() {
    let keys = MEANINGS.concat();
    for (index, key) in keys.iter().enumerate() {
        assert!(!keys[..index].contains(key), "{key} has two meanings");
    }
    for file in files_under(&root().join("src/tui")) {
        let text = fs::read_to_string(&file).unwrap().replace("Key::char(' ')", "Space");
        for row in text.split("bind(").skip(1) {
            let keys = row.split_once('"').map_or(row, |(keys, _help)| keys);
            let is_literal = ["Key::char", "Key::ctrl", "F("].iter().any(|literal| keys.contains(literal));
            assert!(!is_literal, "{} binds {keys}; bind a meaning from the keymap", file.display());
        }
    }
}

/// `UPDATE_DOCS=1 cargo test` rewrites the page.
#[test]
fn the_manual_lists_the_keys_of_the_keymap() {
    let mut expected = String::from(
        "# Keys\n\n`?` lists the keys of the screen that is open. This page is made from the same tables.\n\n\
         A key means the same on every screen. While you type, letters are text; `F1` is then help and `Ctrl-C` quits. \
         In the\neditor `Ctrl-Z` undoes, as it does in other editors, and `Ctrl-C` copies while text is selected. The arrows go round\nat the ends of a list or a form.\n\n\
         Text that a line offers, such as a file's name, is selected: typing replaces it, an arrow keeps it, and \
         `Enter`\naccepts it. `Ctrl-U` clears the line up to the cursor.\n\n\
         Finding in the editor starts as you type, tells upper case from lower, and wraps round. `Enter` and `↑` go to \
         the next\nmatch and the one before, and `Esc` goes back to the text with the match selected. It reaches only the first\n65,534 \
         characters of a line.\n",
    );
    for (screen, hints) in hornbook::tui::key_tables() {
        expected += &format!("\n## {screen}\n\n| Key | Does |\n|---|---|\n");
        for hint in hints {
            let keys: Vec<String> = hint.keys.iter().map(|key| format!("`{key}`")).collect();
            expected += &format!("| {} | {} |\n", keys.join(" "), hint.help);
        }
    }
    let page = root().join("docs/keys.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&page, &expected).unwrap();
    }
    assert_eq!(fs::read_to_string(page).unwrap().replace('\r', ""), expected, "run UPDATE_DOCS=1 cargo test");
}

#[test]
fn version_1_of_the_recent_files_opens_and_a_later_one_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (list, sample) = (folder.path().join("recent.json"), include_str!("../samples/version-1.recent.json"));
    fs::write(&list, sample).unwrap();
    Recent::add(folder.path(), &list).unwrap();
    assert_eq!(
        Recent::read(folder.path()).files,
        [list.clone(), "/courses/family.pl".into(), "/courses/lists.pl".into()]
    );

    let later = sample.replace("\"version\":1", "\"version\":2");
    fs::write(&list, &later).unwrap();
    Recent::add(folder.path(), &list).unwrap();
    assert_eq!(fs::read_to_string(&list).unwrap(), later);
}

/// Tests there would never run: the library is not compiled a second time for them.
#[test]
fn the_sources_hold_no_tests() {
    for path in files_under(&root().join("src")) {
        assert!(!fs::read_to_string(&path).unwrap().contains("#[test]"), "{}", path.display());
    }
}
