//! Finding, copying and scrolling in the editor.

use crossterm::event::{KeyCode, KeyModifiers};
use hornbook::tui::{Input, Key};
use ratatui::layout::Position;

use crate::lessons::screens::learning;
use crate::lessons::with_page;
use crate::process::Folder;
use crate::terminal::Terminal;

const BIRDS: &str = "bird(wren).\nbird('é', emu).\nsings(wren).\n";

fn editing(program: &str) -> Terminal {
    let mut terminal = Terminal::stepping(program, "true", 80, 24);
    terminal.press("e");
    terminal
}

fn select_right(terminal: &mut Terminal, characters: usize) {
    for _ in 0..characters {
        terminal.input(&Input::Key(Key { code: KeyCode::Right, modifiers: KeyModifiers::SHIFT }));
    }
}

#[test]
fn finding_goes_from_match_to_match_and_wraps_round() {
    let mut terminal = editing(BIRDS);
    terminal.press("Ctrl-/").type_text("wren").shows("Find: wren 1 of 2").shows("line 1, column 10");
    terminal.press("Enter").shows("wren 2 of 2").shows("line 3, column 11");
    terminal.press("F12").shows("wrapped round, 1 of 2").shows("line 1, column 10");
    terminal.press("Up").shows("wrapped round, 2 of 2").press("Up").shows("wren 1 of 2");
    terminal.press("s").shows("✗ not found").press("Enter Up Backspace").shows("wren 1 of 2");
    terminal.press("Ctrl-u").type_text("emu").shows("line 2, column 14");
    assert!(terminal.styled().contains("«reversed|emu»") && !terminal.has("unsaved"), "{}", terminal.styled());
}

#[test]
fn the_byte_that_a_terminal_sends_for_the_key_finds() {
    let folder = Folder::with(&[("birds.pl", BIRDS)]);
    let mut session = folder.open(&["birds.pl", "-q", "true"]);
    session.until(|screen| screen.contents().contains("Tree")).send("e\x1fsings");
    assert!(session.until(|screen| screen.contents().contains("1 of 1")).send("\x03").succeeded());
}

#[test]
fn in_a_lesson_esc_closes_only_the_find_line() {
    let page = "```exercise write\nid: a\ndefine: p/1\n```\n```prolog starter\np(wrong).\n```\n\
        ```tests\n?- p(X).\n```\n```prolog solution\np(right).\n```";
    let mut terminal = learning(&with_page(page), None);
    terminal.press("Ctrl-/").type_text("wrong").press("Enter").shows("1 of 1").shows("Esc close");
    assert!(!terminal.press("Esc").has("Find:"));
    terminal.type_text("right").shows("p(right).");
    terminal.press("Ctrl-/ Enter").shows("Find: wrong ✗ not found").press("Esc Ctrl-r").shows("✓ Right.");
}

#[test]
fn ctrl_c_copies_what_is_selected_and_otherwise_quits() {
    let mut terminal = editing(BIRDS);
    select_right(&mut terminal, 12);
    assert!(!terminal.press("Ctrl-c").has("unsaved"));
    terminal.press("Ctrl-v Ctrl-v").shows("3 bird(wren).").shows("4 bird('é', emu).");
    terminal.press("Ctrl-c").shows("Unsaved edits");
    assert!(editing(BIRDS).press("Ctrl-a Ctrl-c Ctrl-c").app.has_quit());
}

#[test]
fn pasting_nothing_deletes_nothing() {
    editing(BIRDS).press("Ctrl-a Ctrl-v").shows("3 sings(wren).");
}

#[test]
fn a_selection_shows_over_the_colours() {
    let mut terminal = editing("p(Var, 12) :- q(Var).\nq(_).\n");
    select_right(&mut terminal, 8);
    assert!(terminal.styled().contains("«reversed|p(Var, 1»"), "{}", terminal.styled());
}

#[test]
fn the_line_numbers_stay_when_the_text_scrolls_sideways() {
    let long = format!("p([{}last]).\n", "item, ".repeat(30));
    let mut terminal = editing(&long.repeat(40));
    terminal.press("Down*29 End");
    let screen = terminal.screen();
    let is_numbered = |number| screen.lines().any(|row| row.starts_with(number) && row.contains("last])."));
    assert!(is_numbered("│ 30 ") && is_numbered("│ 15 ") && !screen.contains("p(["), "{screen}");
    let row = screen.lines().position(|row| row.starts_with("│ 20 ")).unwrap();
    let column = screen.lines().nth(row).unwrap().chars().position(|c| c == 'l').unwrap();
    terminal.input(&Input::Click(Position::new(column as u16, row as u16)));
    terminal.shows("line 20, column 184");
}

#[test]
fn a_line_beyond_the_65535th_is_found_shown_and_edited() {
    let mut terminal = editing(&format!("first.{}needle(é, here).{}", "\n".repeat(70_000), "\n".repeat(9000)));
    terminal.press("Ctrl-/").type_text("here").shows("1 of 1").shows("70001 needle(é, here).");
    terminal.press("Esc").type_text("there").shows("70001 needle(é, there).").shows("line 70001, column 16");
    assert!(!terminal.press("PageDown").shows("line 700").has("needle"));
    terminal.press("PageUp").shows("needle");
    terminal.input(&Input::Click(Position::new(9, 2)));
    terminal.shows("line 699").press("Ctrl-/").type_text("first").shows("line 1, column 6").press("Esc Ctrl-a");
    assert!(!terminal.type_text("p.").shows("line 1, column 3").has("│ 2 "));
}
