//! Random keys, clicks and resizes through every screen. Screens save files, so this is a process of its own, in an
//! empty working folder.
#![cfg(test)]

use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use crossterm::event::KeyCode::*;
use fastrand::Rng;
use hornbook::doc::DisplayOptions;
use hornbook::engine::{self, Limits, Options};
use hornbook::tui::{App, Appearance, Home, Input, Key, KeyHint, Setup, Theme, key_tables};
use ratatui::backend::TestBackend;
use ratatui::layout::Position;

const INPUTS: usize = 100_000;
/// Inputs from one start at the home screen to the next.
const VISIT: usize = 250;

const SIZES: [(u16, u16); 10] =
    [(80, 24), (80, 24), (40, 12), (40, 12), (41, 13), (64, 16), (40, 40), (132, 14), (101, 30), (7, 2)];
const EDITING: [KeyCode; 9] = [Left, Right, Up, Down, KeyCode::Home, End, Backspace, Delete, Enter];
/// There is no separator of paths here or in `TEXTS`, so that no file outside the folder can be named.
const CHARACTERS: &str = "abfpqXYZ_012 (),[]|=!;'\"%é語\u{301}\u{1b}\t";
const TEXTS: [&str; 16] = [
    "member(X,[a,b]), !",
    "append(X,Y,Z)",
    "findall(X,(between(1,3,X), not(X = 2)),L)",
    "catch(throw(e),_,write(oops))",
    "X = f(X)",
    "p(X) :- q(X), !.\nq(a). q(b).\nr :- r, p(_).\n?- p(X).\n?- r.\n",
    "s --> [a], s.\ns --> [].\n?- phrase(s,[a,a]).\n",
    "Broken (clause :- X <= 1",
    "f(X,g(Y))",
    "f(g(Z),X)",
    "[X=a, Y=f(X)]",
    "forall X exists Y (p(X) -> q(X,Y))",
    "p -> q, p |- q",
    "a = b, r(a) |- r(b)",
    "3",
    "tree.svg",
];

const TESTS: &str = ":- begin_tests(own).\ntest(one) :- p(a).\ntest(all, all(X == [b])) :- q(X).\n\
    test(none) :- p(c).\ntest(later, blocked(r)) :- r.\n:- end_tests(own).\n";

fn input(random: &mut Rng, offered: &[KeyHint], (columns, rows): (u16, u16)) -> Input {
    let place = Position::new(random.u16(..=columns), random.u16(..=rows));
    let is_typing = offered.iter().flat_map(|hint| hint.keys).all(|key| *key != Key::char(' '));
    match random.u8(..100) {
        ..6 => Input::Click(place),
        6..9 => Input::Scroll(place, random.choice([(0, 3), (0, -3), (6, 0), (-6, 0)]).unwrap()),
        9..11 => Input::Key(Key::of(Esc)),
        11 => Input::Key(Key::of(F(1))),
        12..15 => Input::Key(Key::of(random.choice(EDITING).unwrap())),
        15..17 => Input::Key(Key::char(random.choice(Vec::from_iter(CHARACTERS.chars())).unwrap())),
        17..32 if is_typing => Input::Paste(random.choice(TEXTS).unwrap().into()),
        32..40 if is_typing => Input::Key(Key::ctrl('u')),
        17..30 => Input::Key(Key::char(' ')),
        _ => Input::Key(*random.choice(offered).and_then(|hint| random.choice(hint.keys)).unwrap_or(&Key::of(Esc))),
    }
}

/// Returns the help of each key that was offered on the way.
fn visit(seed: u64) -> BTreeSet<&'static str> {
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    std::fs::write("own.pl", TEXTS[5]).unwrap();
    std::fs::write("own.plt", TESTS).unwrap();
    let mut random = Rng::with_seed(seed);
    let theme = Theme { colour: random.bool(), ascii: random.bool() };
    let setup = Rc::new(Setup {
        appearance: Appearance {
            colour: theme.colour,
            display: DisplayOptions { ascii: theme.ascii, ..DisplayOptions::default() },
            ..Appearance::default()
        },
        program: engine::library(),
        options: Options { memory: 64 << 20, ..Options::default() },
        limits: Limits { answers: None, steps: 200 },
        data_folder: None,
    });
    let home = || App::new(Box::new(Home::new(setup.clone())), theme);
    let (mut app, mut size, mut seen) = (home(), SIZES[0], BTreeSet::new());
    let mut terminal = ratatui::Terminal::new(TestBackend::new(size.0, size.1)).unwrap();
    for _ in 0..VISIT {
        if app.has_quit() {
            app = home();
        }
        let offered = app.keys();
        seen.extend(offered.iter().map(|hint| hint.help));
        let resizes = random.u8(..40) == 0;
        if resizes {
            let any = (random.u16(1..=300), random.u16(1..=70));
            size = if random.u8(..3) == 0 { any } else { random.choice(SIZES).unwrap() };
            terminal.backend_mut().resize(size.0, size.1);
        } else {
            let input = input(&mut random, &offered, size);
            // The file browser lists the parent folder, and must not go there.
            let is_browser = offered.iter().any(|hint| hint.help == "Complete the path");
            if is_browser && matches!(input, Input::Key(Key { code: Enter | Tab, .. })) {
                let name = [Input::Key(Key::of(End)), Input::Key(Key::ctrl('u')), Input::Paste("own".into())];
                name.iter().for_each(|input| app.handle(input));
            }
            app.handle(&input);
        }
        if app.wake() == Some(Duration::ZERO) && random.bool() {
            app.tick();
        }
        // Drawing is most of the time that this takes.
        if resizes || random.u8(..6) == 0 {
            terminal.draw(|frame| app.draw(frame)).unwrap();
        }
    }
    seen
}

/// `FIRST_SEED=400 cargo test --test random_input` tries other inputs.
#[test]
fn no_input_makes_a_screen_panic() {
    let first: u64 = std::env::var("FIRST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let visit = |seed| std::panic::catch_unwind(|| visit(seed)).unwrap_or_else(|_| panic!("with seed {seed}"));
    let seen = BTreeSet::from_iter((first..).take(INPUTS / VISIT).flat_map(visit));
    let is_reached = |keys: &[KeyHint]| keys.iter().filter(|hint| seen.contains(hint.help)).count() * 2 > keys.len();
    let missed = Vec::from_iter(key_tables().into_iter().filter(|(_, keys)| !is_reached(keys)).map(|(name, _)| name));
    assert_eq!(missed, ["Everywhere"], "these were never reached");
}
