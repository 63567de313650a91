//! The four methods that `Steps` asks for are enough for a screen, text, JSON and every export.

use hornbook::doc::render::{FORMATS, Wrapping};
use hornbook::doc::{DisplayOptions, Line, Object, Pane, Steps, Viewport};
use hornbook::tui::StepsScreen;

use crate::terminal::Terminal;

struct Countdown;

impl Steps for Countdown {
    fn title(&self) -> String {
        "Countdown".into()
    }

    fn steps(&self) -> usize {
        3
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        Line::plain(format!("There are {} left.", 2 - step))
    }

    fn main(&self, step: usize, _: Viewport) -> Pane {
        Pane::from_top("So far", vec![Line::plain("tick ".repeat(step))])
    }
}

#[test]
fn they_are_stepped_through_printed_and_exported() {
    let options = DisplayOptions::default();
    let mut terminal = Terminal::new(StepsScreen::new(Line::plain("rocket"), Box::new(Countdown), options), 80, 24);
    terminal.press("Space").shows("countdown · 1/2").shows("There are 1 left.").press("x").shows("countdown.tex");

    let printed = Vec::from_iter(Countdown.transcript(options, 80).iter().map(Line::to_string));
    assert_eq!(printed, ["There are 2 left.", "There are 1 left.", "There are 0 left.", "", "tick tick "]);

    let mut json = Vec::new();
    let mut object = Object::start(&mut json).unwrap();
    Countdown.json(&mut object, options).and_then(|()| object.end()).unwrap();
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&json).unwrap()["steps"][2]["says"], "There are 0 left.");

    for write in FORMATS.iter().filter_map(|format| format.documents) {
        let document = write(&[Countdown.document(options)], Wrapping::Whole);
        assert!(document.contains("Countdown") && document.contains("tick"), "{document}");
    }
}
