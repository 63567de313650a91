//! Work that outlasts a crash, and a second window.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use hornbook::store::{Progress, TextFile};
use hornbook::tui::{Home, Setup, Stepper};

use crate::lessons::screens::learning;
use crate::lessons::with_page;
use crate::process::Folder;
use crate::terminal::{Terminal, setup};

const SAMPLE: &str = include_str!("../samples/version-1.unsaved.json");

fn setup_in(folder: &Folder) -> Rc<Setup> {
    Rc::new(Setup { data_folder: Some(folder.path("data")), ..Setup::clone(&setup()) })
}

fn open(folder: &Folder) -> Terminal {
    let file = TextFile::open(&folder.path("a.pl")).unwrap();
    Terminal::new(Stepper::new(setup_in(folder), vec![file], Some("true".into())), 80, 24)
}

fn edited(folder: &Folder) -> Terminal {
    let mut terminal = open(folder);
    terminal.press("e").type_text("new. ").app.keep_work();
    terminal
}

fn copies(folder: &Folder) -> usize {
    fs::read_dir(folder.path("data/unsaved")).unwrap().count()
}

#[test]
fn edits_outlast_a_panic_and_are_offered_until_they_are_saved() {
    let folder = Folder::with(&[("a.pl", "old.\n")]);
    let mut terminal = open(&folder);
    terminal.press("e").type_text("new. ");
    assert!(catch_unwind(AssertUnwindSafe(|| terminal.app.keeping_work(|_| panic!("on purpose")))).is_err());
    drop(terminal);
    assert!(!open(&folder).shows("Edits to a.pl were never saved.").press("Esc").has("Recover"));
    open(&folder).press("Enter").shows("new. old.").shows("unsaved");
    assert_eq!(folder.read("a.pl"), "old.\n");
    open(&folder).press("Enter Ctrl-s").app.keep_work();
    assert_eq!((&folder.read("a.pl")[..], copies(&folder)), ("new. old.\n", 0));
}

#[test]
fn edits_that_are_given_up_are_not_offered() {
    let folder = Folder::with(&[("a.pl", "old.\n")]);
    edited(&folder).press("Ctrl-c y");
    assert_eq!(copies(&folder), 0);
    edited(&folder);
    open(&folder).type_text("maybe").press("Enter").shows("Recover them?").type_text("no").press("Enter");
    assert_eq!(copies(&folder), 0);
}

#[test]
fn the_edits_of_a_window_that_is_still_open_are_left_to_it() {
    let folder = Folder::with(&[("a.pl", "old.\n")]);
    let first = edited(&folder);
    assert!(!open(&folder).has("Recover"));
    open(&folder).press("q");
    drop(first);
    folder.write("a.pl", "other.\n");
    open(&folder).shows("never saved, and the file has changed since");
}

#[test]
fn a_program_that_never_had_a_file_is_offered_on_the_home_screen() {
    let folder = Folder::with(&[]);
    Terminal::new(Stepper::new(setup_in(&folder), Vec::new(), Some("true".into())), 80, 24)
        .press("e")
        .type_text("mine(1).")
        .app
        .keep_work();
    let mut home = Terminal::new(Home::new(setup_in(&folder)), 80, 24);
    home.shows("▶ Recover untitled.pl").press("Enter Enter").shows("Editor").shows("mine(1).");
}

#[test]
fn version_1_opens_though_its_file_has_gone_and_a_later_one_is_left_alone() {
    let later = SAMPLE.replace("\"version\": 1", "\"version\": 2").replace("family", "later");
    let folder = Folder::with(&[("data/unsaved/1.json", SAMPLE), ("data/unsaved/2.json", &later)]);
    let mut home = Terminal::new(Home::new(setup_in(&folder)), 80, 24);
    assert!(!home.has("later.pl"));
    home.shows("Recover family.pl").press("Enter Enter").shows("2 parent(bob, zoë).").press("Ctrl-c y");
    assert_eq!(folder.read("data/unsaved/2.json"), later);
}

#[test]
fn a_copy_that_cannot_be_kept_is_reported() {
    let folder = Folder::with(&[("a.pl", "old.\n"), ("data", "not a folder")]);
    edited(&folder).draw().shows("No copy of your edits can be kept");
}

#[test]
fn a_second_window_goes_on_from_a_lessons_draft_and_never_erases_it() {
    let page = "```exercise write\nid: a\ndefine: p/1\n```\n```tests\n?- p(X).\n```\n\
        ### Hint\nOne.\n### Hint\nTwo.\n```prolog solution\np(right).\n```";
    let folder = tempfile::tempdir().unwrap();
    let work = || Progress::open(Some(folder.path())).unwrap().work("test", "a").unwrap().clone();
    let [mut first, mut second] = [(); 2].map(|()| learning(&with_page(page), Some(folder.path())));
    first.type_text("p(long").app.keep_work();
    second.press("Ctrl-t Ctrl-t");
    assert_eq!((work().draft.as_deref(), work().hints), (Some("p(long"), 2));
    second.shows("p(long").type_text("er").app.keep_work();
    first.app.keep_work();
    first.settle();
    first.shows("p(longer").type_text(").").app.keep_work();
    assert_eq!(work().draft.as_deref(), Some("p(longer)."));
}
