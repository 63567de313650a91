//! From a key to the finished frame, at 120×36, anywhere in a very large record.

use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use hornbook::engine::{self, Limits, Options};
use hornbook::store::TextFile;
use hornbook::tui::{App, Appearance, Input, Key, Setup, Stepper, Theme};
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use crate::{Failure, PROGRAMS, SHAPES, heading, path_of, timed};

const STEPS: usize = 10_000_000;
const PLACES: usize = 100;
/// Pressed at each place after the jump to it: forward, back, and step over.
const STEPPING: &[Key] = &[Key::char(' '), Key::of(KeyCode::Left), Key::char('s')];
/// Among the calls: choose, open and close a few.
const CHOOSING: &[Key] = &[Key::char('k'), Key::char('k'), Key::char('l'), Key::char('h'), Key::char('h')];
/// Step out and both steps back; inspect a goal, as text and as a tree; choose a call of the stack, and retry it.
const DEBUGGING: &[Key] = &[
    Key::char('S'),
    Key::char('['),
    Key::char('{'),
    Key::char('I'),
    Key::char('t'),
    Key::char('I'),
    Key::of(KeyCode::Tab),
    Key::of(KeyCode::Tab),
    Key::char('j'),
    Key::char('G'),
];

struct Bench {
    app: App,
    terminal: Terminal<TestBackend>,
}

pub fn report() -> Result<(), Failure> {
    heading(&[
        "Record",
        "First frame",
        "Tree: median",
        "worst",
        "Top-down",
        "Debugging",
        "Calls",
        "Derivation",
        "Ports",
        "Proof",
        "History",
    ]);
    PROGRAMS.into_iter().chain(SHAPES).try_for_each(measure)
}

fn measure(program: &str) -> Result<(), Failure> {
    let (text, mut terminal) = (std::fs::read_to_string(path_of(program))?, Terminal::new(TestBackend::new(120, 36))?);
    let (first_frame, app) = timed(|| {
        let mut app = open(&text);
        terminal.draw(|frame| app.draw(frame)).map(|_| app)
    });
    let mut bench = Bench { app: app?, terminal };
    bench.jump(STEPS)?;
    bench.finish_work();
    let tree = bench.tour(STEPPING)?;
    let mut figures = vec![first_frame, tree[tree.len() / 2], tree[tree.len() - 1]];
    bench.press(Key::char('t'))?;
    figures.extend(bench.tour(STEPPING)?.last());
    bench.press(Key::char('t'))?;
    figures.extend(bench.tour(DEBUGGING)?.last());
    figures.push(bench.next_view(&[STEPPING, CHOOSING].concat())?);
    // The LD-tree, which comes next, is a small tree of its own.
    bench.app.handle(&Input::Key(Key::char('v')));
    for _ in 0..4 {
        figures.push(bench.next_view(STEPPING)?);
    }
    let cells: Vec<String> = figures.iter().map(|time| format!("{:.1} ms", time.as_secs_f64() * 1e3)).collect();
    println!("| {program} | {} |", cells.join(" | "));
    Ok(())
}

impl Bench {
    /// The worst time in it, with that of opening it.
    fn next_view(&mut self, keys: &[Key]) -> Result<Duration, Failure> {
        self.jump(STEPS)?;
        let opening = self.press(Key::char('v'))?;
        self.finish_work();
        Ok(self.tour(keys)?.into_iter().fold(opening, Duration::max))
    }

    /// The time of each key, in order of size. Each is the better of two tours, to leave out the machine's own pauses.
    fn tour(&mut self, keys: &[Key]) -> Result<Vec<Duration>, Failure> {
        let mut once = || {
            let (mut random, mut times) = (fastrand::Rng::with_seed(1), Vec::new());
            for _ in 0..PLACES {
                times.push(self.jump(random.usize(..STEPS))?);
                for key in keys {
                    times.push(self.press(*key)?);
                }
            }
            Ok::<_, Failure>(times)
        };
        let mut times: Vec<Duration> = once()?.into_iter().zip(once()?).map(|(one, other)| one.min(other)).collect();
        times.sort();
        Ok(times)
    }

    /// Types `g` and the step's number, and times the Enter that follows.
    fn jump(&mut self, step: usize) -> Result<Duration, Failure> {
        self.app.handle(&Input::Key(Key::of(KeyCode::Esc)));
        format!("g{step}").chars().for_each(|c| self.app.handle(&Input::Key(Key::char(c))));
        self.press(Key::of(KeyCode::Enter))
    }

    fn press(&mut self, key: Key) -> Result<Duration, Failure> {
        let (time, drawn) = timed(|| {
            self.app.handle(&Input::Key(key));
            self.terminal.draw(|frame| self.app.draw(frame)).map(drop)
        });
        Ok(drawn.map(|()| time)?)
    }

    fn finish_work(&mut self) {
        while self.app.wake() == Some(Duration::ZERO) {
            self.app.tick();
        }
    }
}

fn open(text: &str) -> App {
    let setup = Setup {
        appearance: Appearance::default(),
        program: engine::library(),
        options: Options { memory: 4096 << 20, ..Options::default() },
        limits: Limits { answers: None, steps: 1_000_000 },
        data_folder: None,
    };
    let stepper =
        Stepper::new(Rc::new(setup), vec![TextFile::untitled("bench.pl", text)], Some("repeat, bench, fail".into()));
    App::new(Box::new(stepper), Theme::default())
}
