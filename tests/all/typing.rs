//! Keys, pastes, clicks and paths as other systems' terminals give them.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use hornbook::store::TextFile;
use hornbook::tui::{Burst, HeldKeys, Home, Input, Key, Stepper};
use ratatui::layout::Position;
use unicode_width::UnicodeWidthStr;

use crate::process::Folder;
use crate::terminal::{Terminal, setup};

const CLAUSE: &str = "q(X) :-\n    a(X),\n\tb(X).\n";

fn event(c: char, kind: KeyEventKind) -> Event {
    let (code, modifiers) = match c {
        '\r' => (KeyCode::Enter, KeyModifiers::NONE),
        '\n' => (KeyCode::Char('j'), KeyModifiers::CONTROL),
        '\t' => (KeyCode::Tab, KeyModifiers::NONE),
        _ => (KeyCode::Char(c), KeyModifiers::NONE),
    };
    Event::Key(KeyEvent::new_with_kind(code, modifiers, kind))
}

/// As Windows gives it: each key goes down and up, all at once.
fn paste(terminal: &mut Terminal, text: &str) {
    let events = text.chars().flat_map(|c| [event(c, KeyEventKind::Press), event(c, KeyEventKind::Release)]);
    let mut burst = Burst::new(events.collect(), &mut HeldKeys::default());
    while let Some(input) = burst.next(terminal.app.is_typing()) {
        terminal.input(&input);
    }
}

fn editing(program: &str) -> Terminal {
    let mut terminal = Terminal::stepping(program, "true", 80, 24);
    terminal.press("e");
    terminal
}

#[test]
fn keys_that_come_together_are_pasted_as_they_are_with_any_line_end() {
    for end in ["\r", "\n", "\r\n"] {
        let folder = Folder::with(&[("a.pl", "")]);
        let file = TextFile::open(&folder.path("a.pl")).unwrap();
        let mut terminal = Terminal::new(Stepper::new(setup(), vec![file], Some("true".into())), 80, 24);
        paste(&mut terminal, &format!("e{}", CLAUSE.replace('\n', end)));
        terminal.press("Ctrl-s");
        assert_eq!(folder.read("a.pl"), CLAUSE);
    }
}

#[test]
fn a_pasted_query_does_not_quit() {
    let mut terminal = Terminal::stepping("q(1). p.", "true", 80, 24);
    paste(&mut terminal, "q(X)\r");
    terminal.press(";").shows("X = 1").press("n");
    paste(&mut terminal, "p,\rq(Y)\r");
    terminal.press(";").shows("Y = 1");
    paste(&mut terminal, "q");
    assert!(terminal.app.has_quit());
}

#[test]
fn a_release_is_a_character_only_if_no_key_was_down() {
    use KeyEventKind::{Press, Release};
    let mut held = HeldKeys::default();
    let keys =
        [('a', Press), ('a', Press), ('(', Press), ('a', Release), ('9', Release), ('¬', Release), ('^', Release)];
    let typed: String = keys.map(|(c, kind)| Burst::new(vec![event(c, kind)], &mut held).text()).concat();
    assert_eq!(typed, "aa(¬");
}

#[test]
fn what_a_terminal_may_keep_for_itself_has_a_second_key() {
    let mut terminal = editing("one.\ntwo.\n");
    terminal.press("Ctrl-q Down Down Ctrl-c F10").shows("3 one.").shows("4 two.");
    terminal.press("Up Ctrl-e").shows("line 4, column 5").press("Ctrl-e").shows("line 4, column 1");
    for (_, hints) in hornbook::tui::key_tables() {
        for hint in hints {
            let is_kept = |key: &Key| {
                [Key::of(KeyCode::Home), Key::of(KeyCode::End), Key::ctrl('v')].contains(key)
                    || key.modifiers == KeyModifiers::SHIFT
            };
            assert!(!hint.keys.iter().all(is_kept), "{}", hint.help);
        }
    }
}

#[test]
fn a_click_lands_on_its_character_after_tabs_and_wide_characters() {
    let far = format!("p({}@).", "語,\t".repeat(30));
    for line in ["\tp(@).", "p(a,\t\t@).", "p('語語語', @).", "p(e\u{301}, '😀', @).", "語(X,\t12,\t@).", &far] {
        let mut terminal = editing(&format!("{line}\n"));
        terminal.press("End");
        let screen = terminal.screen();
        let (y, row) = screen.lines().enumerate().find(|(_, row)| row.contains('@')).unwrap();
        let x = row.split('@').next().unwrap().width();
        terminal.input(&Input::Click(Position::new(x as u16, y as u16)));
        terminal.shows(&format!("line 1, column {}", line.chars().position(|c| c == '@').unwrap() + 1));
    }
}

#[cfg(unix)]
#[test]
fn a_dragged_path_opens_however_it_is_quoted() {
    let folder = Folder::with(&[("my files/ann's (1).pl", "found.\n")]);
    let path = folder.path("my files/ann's (1).pl").display().to_string();
    let escaped: String =
        path.chars().flat_map(|c| " '()".contains(c).then_some('\\').into_iter().chain([c])).collect();
    let to_root = "/..".repeat(std::env::home_dir().unwrap().canonicalize().unwrap().components().count());
    let quoted = format!("'{}' ", path.replace('\'', r"'\''"));
    for typed in [&path, &format!("{escaped} "), &quoted, &format!("\"{path}\""), &format!("~{to_root}{escaped}")] {
        let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
        terminal.press("3").input(&Input::Paste(typed.clone()));
        terminal.press("Enter").shows("ann's (1).pl").shows("Type a query");
    }
}

#[test]
fn the_top_level_takes_several_queries_at_once() {
    let folder = Folder::with(&[]);
    let ran = folder.feed(&["repl"], "X = 1. member(Y, [a,b,c]). ; Z = 'a. b'. % done\n");
    assert_eq!(ran.printed(), "X = 1.\nY = a ;\nY = b .\nZ = 'a. b'.\n");
    let queries = "A is 1+1.\rmember(B, [b,c]).\rC is 2+2.\r";
    for pasted in [format!("\x1b[200~{queries}\x1b[201~\r"), queries.replace("member(B, [b,c])", "B = b")] {
        let mut session = folder.open(&["repl"]);
        session.until(|screen| screen.contents().contains("?-")).send(&pasted);
        session.until(|screen| ["A = 2", "\nB = b", "C = 4"].iter().all(|answer| screen.contents().contains(answer)));
    }
}

#[test]
fn a_long_paste_that_the_terminal_does_not_mark_arrives_whole() {
    let folder = Folder::with(&[("a.pl", "")]);
    let text = CLAUSE.repeat(300) + "the_end.";
    let mut session = folder.open(&["a.pl", "-q", "true"]);
    session.until(|screen| screen.contents().contains("Tree")).send("e");
    session.until(|screen| screen.contents().contains("Editor")).send(&text.replace('\n', "\r"));
    session.until(|screen| screen.contents().contains("the_end.")).send("\x13");
    session.until(|screen| screen.contents().contains("Saved"));
    assert_eq!(folder.read("a.pl"), text);
}
