//! The key that exports, on each screen that has something to export.

use hornbook::lesson::practice::{Difficulty, Practice, Topic};
use hornbook::tui::{BottomUpScreen, Drill, Home, Input, Key, LogicScreen};

use super::{CUT, assert_has, shown, texts, tree};
use crate::process::Folder;
use crate::terminal::{Terminal, setup};

fn stepping() -> Terminal {
    Terminal::stepping(CUT, "", 80, 24)
}

/// With the dialogue open: names the file, makes some choices, and writes.
fn write(terminal: &mut Terminal, folder: &Folder, name: &str, choices: &str) {
    terminal.press("Ctrl-u").input(&Input::Paste(folder.path(name).to_str().unwrap().into()));
    terminal.press(choices).press("Enter");
}

#[track_caller]
fn exported(terminal: &mut Terminal, name: &str, choices: &str) -> String {
    let folder = Folder::with(&[]);
    write(terminal.press("F9"), &folder, name, choices);
    terminal.shows("Wrote");
    folder.read(name)
}

#[test]
fn the_dialogue_offers_what_the_format_can_do() {
    insta::assert_snapshot!("dialogue", stepping().press("Space*3 x Down Right").screen());
    assert!(!stepping().press("x Down Right*3").shows("test.dot").has("Frames"));
    assert!(!stepping().press("x Esc").has("Export"));
    Terminal::new(Home::new(setup()), 80, 24).press("x").shows("There is nothing to export here.");
}

#[test]
fn the_tree_is_exported_up_to_the_step_and_with_its_folds() {
    let whole = tree(CUT, &["--format", "svg"]).out;
    assert_eq!(exported(stepping().press("End"), "t.svg", ""), whole);
    assert_eq!(exported(&mut stepping(), "t.svg", "Down*2 Left"), whole);
    let early = texts(&exported(stepping().press("Space*2"), "t.svg", ""));
    assert!(early.contains(&"!, seat(Seat)".into()) && !early.concat().contains("pruned"), "{early:?}");
    let folded = texts(&exported(stepping().press("End k f"), "t.svg", ""));
    assert_has(&folded, &["2 more nodes, with a success"]);
    assert!(!folded.concat().contains("Seat = window"), "{folded:?}");
    let exam = exported(stepping().press("End"), "t.tex", "Up Right Up Right");
    assert_eq!(exam, tree(CUT, &["--format", "latex", "--fragment", "--blank", "mgus"]).out);
}

#[test]
fn an_export_is_of_the_present_run_even_before_that_is_drawn() {
    let mut terminal = stepping();
    terminal.press("End");
    "cx".chars().for_each(|key| terminal.app.handle(&Input::Key(Key::char(key))));
    assert_eq!(texts(&exported(terminal.press("Esc"), "t.svg", ""))[0], "trip(walk,Seat)");
}

#[test]
fn a_file_is_replaced_only_after_a_warning() {
    let (folder, mut terminal) = (Folder::with(&[("t.svg", "old")]), stepping());
    write(terminal.press("x"), &folder, "t.svg", "");
    terminal.shows("Enter replaces it").press("Down Enter").shows("Enter replaces it");
    assert_eq!(folder.read("t.svg"), "old");
    terminal.press("Enter").shows("Wrote");
    assert!(folder.read("t.svg").starts_with("<svg"));
    write(terminal.press("x"), &folder, "t.pl", "");
    write(terminal.shows("The name must end in one of .svg"), &folder, "none/t.svg", "");
    terminal.shows("Not exported: cannot write");
}

#[test]
fn of_a_tree_that_is_too_large_the_window_can_be_had() {
    let (folder, mut terminal) = (Folder::with(&[]), Terminal::stepping("d(N) :- M is N + 1, d(M).", "d(0)", 80, 24));
    write(terminal.press("g").type_text("2000").press("Enter x"), &folder, "t.svg", "");
    terminal.shows("has over 500 nodes").press("Down*2 Right Enter").shows("Wrote");
    assert_has(&texts(&folder.read("t.svg")), &["…", "d(1000)"]);
}

#[test]
fn the_other_views_and_screens_export_their_workings() {
    assert_has(
        &texts(&exported(stepping().press("v v"), "t.svg", "")),
        &["✂ lost to a cut", "Tram = walk, Seat = none"],
    );
    let command = tree(CUT, &["--derivation", "--format", "markdown"]).out;
    assert_eq!(exported(stepping().press("; v*3"), "t.md", ""), command);
    assert!(exported(stepping().press("; v*4"), "t.md", "").contains("Exit: seat(window)"));
    assert!(exported(stepping().press("; v"), "t.md", "").contains("tram(Tram)  ✓ Tram = five"));
    assert!(exported(stepping().press("Space Enter"), "t.md", "").contains("mgu: `{T1/Tram, S1/Seat}`"));
    assert!(exported(stepping().press("u Down Enter"), "t.md", "").contains("`yes(walk,none).`"));
    let logic = || Terminal::new(LogicScreen::example(setup(), 0), 80, 24);
    assert_has(&shown(&exported(logic().press("C"), "t.md", "")), &["Clausal form", "Step ¦ By ¦ Result"]);
    assert_has(&shown(&exported(logic().press("u"), "t.md", "")), &["Refutation", " ¦ Clause ¦ Source"]);
    let meaning = exported(&mut Terminal::new(BottomUpScreen::example(&setup()), 80, 24), "t.md", "");
    assert_has(&shown(&meaning), &["T_P²(∅) = T_P(∅) ∪ 4 atoms"]);
    let practice = Practice { topic: Topic::Tree, difficulty: Difficulty::Easy, seed: 4 };
    let sheet = exported(&mut Terminal::new(Drill::practice(setup(), practice), 80, 24), "t.md", "Down*2 Right");
    assert_has(&shown(&sheet), &["Practice, easy: solutions", "Seed 4.", "6. A Prolog tree"]);
}
