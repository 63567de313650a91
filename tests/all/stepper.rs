//! The stepping screen and the home screen, by their keys.

use std::fs;

use crossterm::event::KeyCode;
use hornbook::store::TextFile;
use hornbook::tui::{App, Home, Input, Key, Stepper, Theme, key_tables, screen_for};
use insta::assert_snapshot;
use ratatui::layout::Position;

use crate::process::Folder;
use crate::terminal::{Terminal, setup};

const TRIP: &str = "tram(five).\ntram(nine).\nseat(window).\nseat(aisle).\ntrip(T, S) :- tram(T), !, seat(S).\ntrip(walk, none).\n\
                    ?- trip(Tram, Seat).\n?- trip(walk, Seat).\n";
const BIRDS: &str = "bird(emu).\nbird(wren).\nheavy(emu).\nflies(B) :- bird(B), \\+ heavy(B).\n";
const COLOURS: &str = include_str!("../../assets/examples/colouring.pl");

fn trip() -> Terminal {
    Terminal::stepping(TRIP, "", 80, 24)
}

#[test]
fn a_cut_marks_its_origin_and_keeps_what_it_prunes() {
    assert_snapshot!(Terminal::stepping(TRIP, "", 120, 24).press("Space*3").screen());
}

#[test]
fn a_negation_has_its_side_tree_in_a_box() {
    assert_snapshot!(Terminal::stepping(BIRDS, "flies(Who)", 80, 24).press(";").screen());
}

#[test]
fn a_failed_leaf_lists_each_clash() {
    assert_snapshot!(Terminal::stepping(TRIP, "tram(T), seat(T)", 80, 24).press("Space*2").screen());
}

#[test]
fn a_large_tree_is_an_outline() {
    assert_snapshot!(Terminal::stepping(COLOURS, "", 80, 24).press(";").screen());
}

#[test]
fn a_newcomer_sees_a_tree_grow_in_two_keys() {
    let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
    terminal.press("Enter Space").shows("parent(ada,Y1), parent(Y1,Who)");
    terminal.press("Esc").shows("Examples");
}

#[test]
fn every_way_to_start_is_in_sight_at_80_by_24() {
    let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
    let (_, keys) = key_tables().into_iter().find(|(screen, _)| *screen == "The home screen").unwrap();
    let tools = keys.iter().filter(|hint| hint.keys[0].to_string().parse::<u8>().is_ok());
    assert!(tools.map(|tool| _ = terminal.shows(&format!("{} {}", tool.keys[0], tool.help))).count() >= 6);
}

#[test]
fn a_file_opens_on_the_screen_for_its_kind() {
    let open = |name: &str, text: &str| {
        let folder = Folder::with(&[(name, text)]);
        let screen = screen_for(setup(), TextFile::open(&folder.path(name)).unwrap());
        screen.map(|screen| Terminal::of(App::new(screen, Theme::default()), 80, 24))
    };
    open("a.fol", "p, p -> q |- q").unwrap().shows("clausal form");
    open("a.p", "% A problem\nfof(a, axiom, p).").unwrap().shows("clausal form");
    open("b.p", "p.\n?- p.").unwrap().shows("The query is the root of the tree.");
    open("a.md", "---\nhornbook-lesson: 1\nid: a\n---\n# Pets\n## Cats\nThey purr.").unwrap().shows("They purr.");
    assert!(open("b.fol", "p &\n").err().unwrap().starts_with("b.fol: Error on line 1"));
    assert!(open("b.md", "---\nhornbook-lesson: 9\n---\n").err().unwrap().starts_with("b.md:2: "));
}

#[test]
fn every_example_runs_and_only_left_recursion_is_warned_of() {
    for example in hornbook::tui::EXAMPLES {
        let mut terminal = Terminal::new(Stepper::new(setup(), vec![example.document()], None), 120, 36);
        terminal.shows("The query is the root of the tree.");
        assert_eq!(terminal.has("Warning"), terminal.has("calls itself first"), "{}", terminal.screen());
    }
}

#[test]
fn a_step_looks_the_same_however_it_is_reached() {
    let mut terminal = Terminal::stepping(COLOURS, "early(A, B, C)", 80, 24);
    let forwards: Vec<String> = (0..25).map(|_| terminal.press("PageDown").screen()).collect();
    for (step, screen) in forwards.iter().enumerate().rev() {
        assert_eq!(terminal.press("End g").type_text(&(step + 1).to_string()).press("Enter").screen(), *screen);
    }
    assert_eq!(terminal.press("Space*9 PageUp*4").screen(), forwards[5]);
    let prepared =
        Stepper::new(setup(), vec![TextFile::untitled("test.pl", COLOURS)], Some("early(A, B, C)".into())).at(12);
    assert_eq!(Terminal::new(prepared, 80, 24).screen(), forwards[11]);
}

#[test]
fn the_smallest_step_is_one_clause_tried() {
    let mut terminal = Terminal::stepping(TRIP, "seat(aisle)", 80, 24);
    terminal.press("z Space").shows("Prolog tries line 3 for seat(aisle).").shows("aisle clashes with window");
    terminal.press("Space").shows("1/2").press("Left").shows("0.1/2");
}

#[test]
fn the_cursor_runs_to_an_answer_over_a_goal_to_a_clause_or_to_some_text() {
    trip().press("; ;").shows("Tram = five, Seat = aisle").press(",").shows("4/6");
    Terminal::stepping(BIRDS, "flies(B), bird(C)", 80, 24).press("s").shows("▶ bird(C)");
    trip().press("r").type_text("4").press("Enter").shows("5/6").press("N").shows("That clause is not used again.");
    trip().press("/").type_text("seat( Seat").press("Enter N N").shows("▶ seat(Seat)");
}

#[test]
fn a_node_can_be_chosen_and_folded_with_keys_or_the_mouse() {
    let mut terminal = Terminal::stepping(BIRDS, "flies(Who)", 80, 24);
    terminal.press("End Up h").shows("heavy(emu) has a solution").press("f").shows("✗ 3 nodes");
    assert!(!terminal.press("f").has("3 nodes"));
    let (row, line) = terminal
        .screen()
        .lines()
        .enumerate()
        .skip(1)
        .find(|(_, line)| line.contains("flies(Who)"))
        .map(|(row, line)| (row, line.to_owned()))
        .unwrap();
    let column = line.chars().position(|c| c == 'f').unwrap();
    terminal.input(&Input::Click(Position::new(column as u16, row as u16)));
    terminal.shows("Step 0:").press("g").shows("0/10");
}

#[test]
fn enter_opens_the_unification_and_escape_returns() {
    let mut terminal = trip();
    let before = terminal.press("Space").screen();
    terminal.press("Enter End").shows("T1/Tram, S1/Seat");
    assert_eq!(terminal.press("Esc").screen(), before);
}

#[test]
fn a_lecturer_cycles_queries_and_hides_what_comes_next() {
    let mut terminal = trip();
    terminal.press("c").shows("?- trip(walk, Seat).").press("c b Space").shows("?- trip(Tram, Seat).").shows("1/?");
    assert!(!terminal.has("unifies"));
}

#[test]
fn a_library_predicate_opens_at_the_same_node() {
    let mut terminal = Terminal::stepping("", "X = 1, append([a], [b], L)", 120, 36);
    terminal
        .press("Space o")
        .shows("append/3 is open")
        .press("Space")
        .shows("append([],[b],Zs")
        .shows("library(lists)");
}

#[test]
fn the_program_pane_follows_the_database_both_ways() {
    let mut terminal = Terminal::stepping(":- dynamic n/1.\nn(1).", "retract(n(1)), assertz(n(2)), write(hi)", 120, 36);
    terminal.press("End").shows("-2 n(1).").shows("+ n(2).").shows("Output").press("Home");
    assert!(!terminal.has("+ n(2).") && !terminal.has("-2 n(1).") && !terminal.has("Output"));
}

#[test]
fn a_grammar_rule_is_shown_as_written_with_its_translation_a_key_away() {
    let mut terminal = Terminal::stepping("pair --> one, one.\none --> [1].", "pair(L, [])", 80, 24);
    terminal
        .press("Space")
        .shows("pair --> one, one.")
        .press("d")
        .shows("As a clause, line 1 is pair(")
        .shows(") :- one(");
}

#[test]
fn a_program_that_reads_gets_a_prompt() {
    let mut terminal = Terminal::stepping("", "get_char(C)", 80, 24);
    terminal.press("Space").shows("The program is reading.").type_text("q").press("Enter").shows("C = q");
}

#[test]
fn bad_input_is_explained_and_the_user_carries_on() {
    let mut terminal = Terminal::stepping("p :- between(1, 99999, _), fail.\nq(X) :- X is foo + 1.", "p", 80, 24);
    terminal.press("End").shows("with the search still going");
    terminal.press("n").type_text("q(X").press("Enter").shows("Column 2:").press("End").type_text(")");
    terminal.press("Enter End").shows("⚠ error").shows("foo");
    terminal.press("n Up Up Enter").shows("?- p.");
}

#[test]
fn a_syntax_error_is_mended_in_the_editor_and_the_query_runs() {
    let mut terminal = Terminal::stepping("p(1).\np(2)\np(3).\n", "p(X)", 80, 24);
    terminal.shows("test.pl:2:5").press("e").type_text(".").press("Esc End").shows("with 3 answers");
    terminal.press("q").shows("Unsaved edits").press("n e Ctrl-z Esc").shows("test.pl:2:5").press("q");
    assert!(terminal.app.has_quit());
}

#[test]
fn saving_keeps_the_encoding_and_another_editor_never_overwrites_edits() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("menu.pl");
    fs::write(&path, b"dish('cr\xeape').\r\n").unwrap();
    let mut terminal =
        Terminal::new(Stepper::new(setup(), vec![TextFile::open(&path).unwrap()], Some("dish(D)".into())), 80, 24);
    terminal.press("e").type_text("dish(thé).").press("Enter Ctrl-s Esc");
    assert_eq!(fs::read(&path).unwrap(), b"dish(th\xe9).\r\ndish('cr\xeape').\r\n");

    fs::write(&path, "dish(soup).\n").unwrap();
    assert!(terminal.app.tick());
    terminal.press(";").shows("D = soup").press("e").type_text("dish(mine). ");
    fs::write(&path, "dish(theirs).\n").unwrap();
    terminal.app.tick();
    terminal.press("Ctrl-s").shows("dish(mine).").shows("Enter replaces it");
    assert_eq!(fs::read_to_string(&path).unwrap(), "dish(theirs).\n");
}

#[test]
fn a_small_window_asks_for_room_and_loses_nothing() {
    let mut terminal = trip();
    let before = terminal.press("Space*2").screen();
    terminal.resize(30, 8);
    terminal.shows("Please enlarge the window");
    terminal.resize(80, 24);
    assert_eq!(terminal.screen(), before);
}

#[test]
fn random_keys_clicks_and_resizes_do_not_panic() {
    let program = "p(X) :- q(X), \\+ r(X), !.\np('日本\\e[31m') :- catch(_ is a, _, true).\nq(X) :- (member(X, [a,b]) ; X = f(X)).\n\
                   r(X) :- findall(Y, q(Y), [X|_]) -> write(X) ; p(_).\n?- p(A), q(B).\n?- between(1, inf, N), p(N).\n";
    let mut terminal = Terminal::stepping(program, "", 100, 30);
    let letters = "       ;,szgr/NhjklfFHJKLtaocbne?(|é日3".chars().map(Key::char);
    let named = [
        KeyCode::Left,
        KeyCode::Up,
        KeyCode::Down,
        KeyCode::Enter,
        KeyCode::Esc,
        KeyCode::Esc,
        KeyCode::Esc,
        KeyCode::Tab,
        KeyCode::Home,
    ];
    let (keys, mut random): (Vec<Key>, _) =
        (letters.chain(named.map(Key::of)).chain([Key::ctrl('z')]).collect(), fastrand::Rng::with_seed(7));
    for round in 0..600 {
        let at = Position::new(random.u16(..130), random.u16(..40));
        match random.u8(..20) {
            _ if round % 100 == 0 => terminal = Terminal::stepping(program, "", 100, 30),
            0 => terminal.resize(at.x, at.y),
            1 | 2 => terminal.input(&Input::Click(at)),
            3 => terminal.input(&Input::Scroll(at, (random.isize(-6..7), random.isize(-3..4)))),
            _ => terminal.input(&Input::Key(keys[random.usize(..keys.len())])),
        }
        assert!(!terminal.screen().contains('\x1b'));
    }
}

#[test]
fn a_program_without_a_query_offers_its_entry_points() {
    let program = "colour(red).\neven(0).\neven(s(N)) :- odd(N).\nodd(s(N)) :- even(N).\nstep(a, b).\n\
        walk(A, A).\nwalk(A, C) :- step(A, B), walk(B, C).\nsolve(End) :- walk(a, End).\ngreeting(Who) --> [hi, Who].";
    let mut terminal = Terminal::stepping(program, "", 80, 24);
    terminal.shows("▶ solve(End) line 8, uses 2 other predicates").shows("?- solve(End)");
    terminal.shows("even(A)").shows("odd(A)").shows("phrase(greeting(Who), Words)").shows("colour(A)");
    let screen = terminal.screen();
    let (_, offers) = screen.split_once("Where this").unwrap();
    assert!(!offers.contains("walk(") && !terminal.press("Enter ;").shows("End = a").press("n").has("Where this"));
    Terminal::stepping(program, "", 80, 24).press("Down*4 Enter ;").shows("Words = [hi,Who]");
    Terminal::stepping("arrow('-->', right).", "", 80, 24).shows("?- arrow(A, B)");
    Terminal::stepping(program, "", 80, 24)
        .press("Esc n")
        .shows("▶ solve")
        .type_text("odd(X)")
        .press("Enter ;")
        .shows("X = s(0)");
    assert!(!Terminal::stepping("", "", 80, 24).shows("Type a query").has("Where this"));
}

#[test]
fn a_narrow_screen_without_a_run_shows_the_program() {
    let mut asking = Terminal::stepping("p(a).\nq(X) :- p(X), p(Y).\n", "", 80, 24);
    asking.shows("┌ Program").shows("2!q(X) :- p(X), p(Y).").shows("1 warning");
    assert!(!asking.has("┌ Tree"));
    let broken = format!("{}q(X :- p(X).\n", "p(a).\n".repeat(40));
    Terminal::stepping(&broken, "q(X)", 80, 24).shows("┌ Mistakes").shows("test.pl:41:").shows("41!q(X :- p(X).");
}

#[test]
fn the_first_sentence_has_a_warning_that_bears_on_the_query() {
    let program = "p(X).\nq(Y).\nr(Z) :- q(Z).\ns :- parnet(a).\nparent(a).\n";
    let mut screen = Terminal::stepping(program, "r(a)", 100, 30);
    screen.shows("Warning on line 2").shows("1 error and 2 warnings").shows("4!s :- parnet(a).");
    screen.press("!").shows("1 of 3.");
    Terminal::stepping(program, "parent(a)", 100, 30).shows("Warning on line 1");
}

#[test]
fn a_step_that_is_named_is_gone_to_whatever_the_step_size() {
    let mut screen = Terminal::stepping("p(a).\np(b).\n", "p(b)", 80, 24);
    screen.press("z Space").shows(" 0.1/").press("Home g 1 Enter").shows(" 1/");
}

#[test]
fn the_question_before_quitting_offers_to_save() {
    let mut screen = Terminal::stepping("p(a).\n", "p(X)", 80, 24);
    screen.press("e").type_text("p(b). ").press("Esc q").shows("Ctrl-S goes back and saves them.");
    screen.press("Ctrl-s").shows("Save as:");
}
