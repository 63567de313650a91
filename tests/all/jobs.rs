//! Long work leaves the screen free, and Esc stops it.

use std::time::Duration;

use hornbook::tui::{Input, Key};

use crate::lessons::screens::learning;
use crate::lessons::with_page;
use crate::terminal::Terminal;

/// Few steps, of which each is slow.
const SLOW: &str = "slow(0).\nslow(N) :- N > 0, _ is 7 ** 60000, M is N - 1, slow(M).\n";

/// Draws the screen after a key, without letting its work finish.
#[track_caller]
fn start(terminal: &mut Terminal, key: Key) -> &mut Terminal {
    terminal.app.handle(&Input::Key(key));
    assert_eq!(terminal.app.wake(), Some(Duration::ZERO));
    terminal.draw()
}

#[test]
fn prolog_takes_its_turn_in_a_search_by_hand_in_slices() {
    let mut terminal = Terminal::stepping(SLOW, "slow(300)", 80, 24);
    start(terminal.press("u"), Key::char('p')).shows("Prolog is searching.");
    terminal.press("Esc").shows("Prolog was stopped.").shows("by hand · 0 steps");
    terminal.press("Down Enter").shows("by hand · 1 step").press("p").shows("the derivation has succeeded");
}

#[test]
fn a_quiz_is_made_in_slices() {
    let mut terminal = Terminal::stepping(SLOW, "slow(2000)", 80, 24);
    start(&mut terminal, Key::char('Q')).shows("Quiz: slow(2000)").shows("Running the program.");
    terminal.press("Esc").shows("The query is the root of the tree.");
}

#[test]
fn a_page_is_read_while_its_exercise_is_made() {
    let exercise = format!("```prolog program p\n{SLOW}```\n```exercise answers\nid: a\nquery: slow(300)\n```");
    let mut terminal = learning(&with_page(&format!("First.\n## Next\nThink.\n{exercise}")), None);
    start(&mut terminal, Key::ctrl('n')).shows("Think.").shows("Running the program.");
    terminal.press("q").shows("What is the first answer?").answer("true").shows("✓ Right.");
    start(terminal.press("Ctrl-p"), Key::ctrl('n')).press("Esc").shows("Lessons");
}
