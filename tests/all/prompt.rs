//! Text that a line offers is selected, and text that is to be mended is not.

use hornbook::tui::{Home, Input};

use crate::lessons::screens::learning;
use crate::lessons::with_page;
use crate::process::Folder;
use crate::terminal::{Terminal, setup};

fn saving() -> Terminal {
    let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
    terminal.press("4").type_text("p.").press("Ctrl-s");
    terminal
}

#[test]
fn typing_or_pasting_replaces_the_name_that_is_offered() {
    assert!(saving().styled().contains("«reversed|untitled.pl»"), "{}", saving().styled());
    saving().type_text("flatten.pl").shows("Save as: flatten.pl A name");
    let mut terminal = saving();
    terminal.input(&Input::Paste("pasted.pl".into()));
    terminal.shows("Save as: pasted.pl A name");
}

#[test]
fn moving_the_cursor_keeps_the_name() {
    for (keys, name) in [
        ("Right", "untitled.pl2"),
        ("End", "untitled.pl2"),
        ("Home", "2untitled.pl"),
        ("Left*3", "untitled2.pl"),
        ("Up", "untitled.pl2"),
    ] {
        saving().press(keys).press("2").shows(&format!("Save as: {name} A name"));
    }
}

#[test]
fn both_terms_of_the_workbench_are_typed_over_or_accepted() {
    let home = || Terminal::new(Home::new(setup()), 80, 24);
    home().press("5").type_text("f(X)").press("Enter").type_text("f(a)").press("Enter End").shows("mgu {X/a}");
    home().press("5 Enter Enter End").shows("mgu {");
}

#[test]
fn an_export_that_is_named_without_an_ending_gets_that_of_its_format() {
    let (folder, mut terminal) = (Folder::with(&[]), Terminal::stepping("p.", "p", 80, 24));
    terminal.press("x Down Right").type_text(folder.path("slide").to_str().unwrap()).press("Enter").shows("Wrote");
    assert!(folder.read("slide.tex").contains("forest"));
}

#[test]
fn text_with_a_mistake_stays_to_be_mended() {
    Terminal::stepping("p(a).", "p(a", 80, 24).type_text("#").shows("?- p");
    let mut lesson = learning(&with_page("```exercise mgu\nid: a\nleft: f(X)\nright: f(a)\n```"), None);
    lesson.type_text("{X/a").press("Enter").type_text("}").press("Enter").shows("✓ Right.");
}
