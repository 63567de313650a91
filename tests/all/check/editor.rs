//! The checks, live in the editor.

use crate::terminal::Terminal;

#[test]
fn the_message_follows_the_cursor_from_mistake_to_mistake() {
    let mut terminal = Terminal::stepping("bird(wren).\nflies(X) :- brid(X).\nsings(Y).\n", "bird(X)", 100, 24);
    terminal.press("e").shows("1 error and 1 warning").shows("Error on line 2: there is no predicate brid/1");
    terminal.press("Ctrl-g Ctrl-g").shows("Warning on line 3: `Y` occurs only once");
}

#[test]
fn repairs_are_undone_and_redone_in_one_step() {
    let mut terminal = Terminal::stepping("bird(wren)\nBird (heron).\n", "bird(X)", 80, 24);
    terminal.press("e").shows("Ctrl-F does it").press("Ctrl-f").shows("Made 3 repairs").shows("bird(heron).");
    terminal.press("Ctrl-z").shows("Bird (heron).").press("Ctrl-y").shows("bird(wren).");
    terminal.press("Esc ; ;").shows("X = heron");
}

#[test]
fn a_run_time_error_names_its_line_and_the_later_goal() {
    let mut terminal = Terminal::stepping("big(L) :-\n  N > 9,\n  length(L, N).\n", "big([])", 160, 24);
    terminal
        .press("End")
        .shows("On line 2, `N > 9` cannot run while `N` is unbound. `length(L, N)` on line 3 could bind");
}
