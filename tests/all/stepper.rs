//! The stepping screen, by its keys.

use crate::terminal::Terminal;

const TRIP: &str = include_str!("../../assets/examples/cut.pl");

#[test]
fn a_small_window_asks_for_room_and_loses_nothing() {
    let mut terminal = Terminal::stepping(TRIP, "", 80, 24);
    let before = terminal.press("Space*2").screen();
    terminal.resize(30, 8);
    terminal.shows("Please enlarge the window");
    terminal.resize(80, 24);
    assert_eq!(terminal.screen(), before);
}

#[test]
fn a_new_query_starts_on_an_empty_line() {
    let mut terminal = Terminal::stepping(TRIP, "", 80, 24);
    terminal.press("n").type_text("member(Q,[a,'日本!'])").press("Enter ; ;").shows("Q = '日本!'");
}
