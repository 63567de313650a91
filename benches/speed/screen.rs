//! From a key to the finished frame, at 120×36, anywhere in a very large record.

use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use hornbook::engine::{self, Limits, Options};
use hornbook::store::Document;
use hornbook::syntax::Spelling;
use hornbook::tui::{App, Input, Key, Looks, Setup, Stepper, Theme};
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use crate::{Failure, PROGRAMS, path_of, timed};

const STEPS: usize = 10_000_000;
const JUMPS: usize = 300;

/// The extremes of shape: one branch, and one node with all the others as its children.
const SHAPES: [(&str, &str); 2] =
    [("deep", "bench :- grow(z).\ngrow(X) :- grow(s(X)), true."), ("wide", "bench :- between(1, inf, _), fail.")];

pub fn report() -> Result<(), Failure> {
    println!("\n| Record | First frame | Jump: median | worst | Frame: median | worst |");
    println!("|---|--:|--:|--:|--:|--:|");
    for program in PROGRAMS {
        measure(program, &std::fs::read_to_string(path_of(program))?)?;
    }
    SHAPES.iter().try_for_each(|(name, text)| measure(name, text))
}

fn measure(name: &str, text: &str) -> Result<(), Failure> {
    let mut terminal = Terminal::new(TestBackend::new(120, 36))?;
    let (first_frame, app) = timed(|| {
        let mut app = open(text);
        terminal.draw(|frame| app.draw(frame)).map(|_| app)
    });
    let mut app = app?;
    jump(&mut app, STEPS);
    while app.wake() == Some(Duration::ZERO) {
        app.tick();
    }
    let (mut random, mut jumps, mut frames) = (fastrand::Rng::with_seed(1), Vec::new(), Vec::new());
    for _ in 0..JUMPS {
        jumps.push(jump(&mut app, random.usize(..STEPS)));
        let (time, drawn) = timed(|| terminal.draw(|frame| app.draw(frame)).map(drop));
        drawn?;
        frames.push(time);
    }
    let milliseconds = |time: Duration| format!("{:.3} ms", time.as_secs_f64() * 1e3);
    let spread = |mut times: Vec<Duration>| {
        times.sort();
        format!("{} | {}", milliseconds(times[JUMPS / 2]), milliseconds(times[JUMPS - 1]))
    };
    println!("| {name} | {} | {} | {} |", milliseconds(first_frame), spread(jumps), spread(frames));
    Ok(())
}

fn open(text: &str) -> App {
    let setup = Setup {
        looks: Looks { spelling: Spelling::WRITEQ, ..Looks::default() },
        program: engine::library(),
        options: Options { memory: 4096 << 20, ..Options::default() },
        limits: Limits { answers: None, steps: 1_000_000 },
        data_folder: None,
    };
    let stepper =
        Stepper::new(Rc::new(setup), vec![Document::untitled("bench.pl", text)], Some("repeat, bench, fail".into()));
    App::new(Box::new(stepper), Theme::default())
}

/// Types `g` and the step's number, and times the Enter that follows.
fn jump(app: &mut App, step: usize) -> Duration {
    format!("g{step}").chars().for_each(|c| app.handle(&Input::Key(Key::char(c))));
    timed(|| app.handle(&Input::Key(Key::of(KeyCode::Enter)))).0
}
