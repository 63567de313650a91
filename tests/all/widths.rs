//! Every screen at every width.

use std::collections::BTreeSet;

use hornbook::tui::{Home, key_tables};
use ratatui::backend::TestBackend;

use crate::terminal::{Terminal, setup};

/// The keys that lead from the home screen to each screen, and into its views.
const WAYS: &[&str] = &[
    "",
    "?",
    ":",
    "1",
    "1 Enter Ctrl-n",
    "2",
    "3",
    "4",
    "4 Ctrl-/",
    "5",
    "5 Enter Enter Space*2",
    "5 Enter Enter y",
    "5 Enter Enter y Enter Enter",
    "6 Space*3",
    "6 c P End",
    "6 c P End t",
    "6 u",
    "6 E Space*3",
    "6 S Space",
    "7 Space*2",
    "7 v Space",
    "7 v*2 Space",
    "7 v*3 Space",
    "7 v*4 Space",
    "7 v*5 Space",
    "8",
    "8 End Enter",
    "Enter Space*4",
    "Enter Space*4 v",
    "Enter Space*4 v*2",
    "Enter Space*4 v*3",
    "Enter Space*4 v*4",
    "Enter Space I",
    "Enter Space R",
    "Enter m",
    "Enter n",
    "Enter u",
    "Enter x",
];

#[test]
fn every_screen_is_drawn_at_every_width_up_to_300() {
    let mut seen = BTreeSet::new();
    for way in WAYS {
        let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
        terminal.press(way);
        seen.extend(terminal.app.keys().iter().map(|hint| hint.help));
        for columns in 1..=300 {
            let backend = TestBackend::new(columns, [12, 13, 18][usize::from(columns) % 3]);
            terminal.app.draw(&mut ratatui::Terminal::new(backend).unwrap().get_frame());
        }
    }
    let is_reached =
        |keys: &[hornbook::tui::KeyHint]| keys.iter().filter(|hint| seen.contains(hint.help)).count() * 2 > keys.len();
    let missed = Vec::from_iter(key_tables().into_iter().filter(|(_, keys)| !is_reached(keys)).map(|(name, _)| name));
    assert_eq!(missed, ["Everywhere"], "these were never reached");
}
