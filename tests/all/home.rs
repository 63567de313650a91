//! The home screen, as a newcomer meets it.

use hornbook::tui::{EXAMPLES, Home, Input};
use ratatui::layout::Position;

use crate::terminal::{Terminal, setup};

#[test]
fn it_is_one_list_that_starts_at_the_first_program() {
    insta::assert_snapshot!(Terminal::new(Home::new(setup()), 80, 24).screen());
}

#[test]
fn a_word_of_the_field_is_used_only_where_it_is_explained() {
    let words =
        ["mgu", "unif", "t_p", "refut", "sld", "herbrand", "clause", "goal", "query", "resol", "tabling", "recursi"];
    let mut terminal = Terminal::new(Home::new(setup()), 300, 40);
    for _ in 0..EXAMPLES.len() + 8 {
        let screen = terminal.screen().to_lowercase();
        for row in screen.lines() {
            let unexplained = row.split("is called").next().unwrap().split("textbooks call").next().unwrap();
            assert!(!words.iter().any(|word| unexplained.contains(word)), "{row}");
        }
        terminal.press("Down");
    }
    terminal.shows("▶ Watch a first program run");
}

#[test]
fn the_arrows_go_round_at_the_ends_of_a_list_and_the_wheel_stops() {
    let last = format!("▶ {}", EXAMPLES.last().unwrap().title());
    let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
    terminal.press("Up").shows(&last).press("Down").shows("▶ Watch").press("End End").shows(&last);
    terminal.input(&Input::Scroll(Position::ORIGIN, (0, 3)));
    terminal.shows(&last).press("Home Home").shows("▶ Watch").press("1 Up Down").shows("▶ 1 Facts and queries");
}

#[test]
fn each_digit_opens_what_it_always_has() {
    let screens = ["Facts and queries", "Practice", "Open:", "Editor", "Two terms", "Refutation", "T_P", "Why"];
    for (digit, screen) in (1..).zip(screens) {
        Terminal::new(Home::new(setup()), 80, 24).press(&digit.to_string()).shows(screen);
    }
}
