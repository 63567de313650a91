//! The tree holds still, shows what waits, and is whole when it is small.

use std::collections::BTreeMap;
use std::rc::Rc;

use hornbook::store::TextFile;
use hornbook::tui::{Setup, Stepper};
use insta::assert_snapshot;

use crate::process::Folder;
use crate::terminal::{Terminal, setup};

const PICKS: &str = "in(X,[X|_]).\nin(X,[_|Xs]) :- in(X,Xs).\nonce_each([],[]).\n\
    once_each([X|Xs],Ys) :- in(X,Xs), !, once_each(Xs,Ys).\nonce_each([X|Xs],[X|Ys]) :- once_each(Xs,Ys).\n";
const BIRDS: &str = "bird(emu).\nbird(wren).\nheavy(emu).\nflies(B) :- bird(B), \\+ heavy(B).\n";
const ODD: &str = "even(N) :- N mod 2 =:= 0.\nodd_in([X|_],X) :- \\+ even(X).\nodd_in([_|T],X) :- odd_in(T,X).\n";

/// The inside of the first pane.
fn pane(terminal: &Terminal) -> Vec<Vec<char>> {
    let screen = terminal.screen();
    let rows: Vec<Vec<char>> = screen.lines().skip(1).map(|row| row.chars().collect()).collect();
    let right = rows[0].iter().position(|c| *c == '┐').unwrap();
    rows[1..].iter().take_while(|row| row[0] == '│').map(|row| row[1..right].to_vec()).collect()
}

fn text(terminal: &Terminal) -> String {
    pane(terminal).iter().map(|row| String::from_iter(row) + "\n").collect()
}

/// Where each `name(` stands.
fn calls(terminal: &Terminal) -> BTreeMap<(usize, usize), char> {
    let cells = pane(terminal).into_iter().enumerate().flat_map(|(y, row)| {
        (1..row.len()).filter(|x| row[*x] == '(').map(|x| ((y, x), row[x - 1])).collect::<Vec<_>>()
    });
    cells.collect()
}

#[test]
fn in_a_window_that_has_room_no_goal_ever_moves() {
    let cases = [(PICKS, "once_each([a,b,a],L)"), (BIRDS, "flies(B)"), (ODD, "odd_in([1,2,3],X)")];
    for ((program, query), keys) in cases.into_iter().flat_map(|case| [(case, ""), (case, "m Down*5 Space Esc")]) {
        let mut terminal = Terminal::stepping(program, query, 200, 70);
        let mut before = calls(terminal.press(keys));
        let first = before.len();
        for _ in 0..30 {
            let now = calls(terminal.press("Space"));
            assert!(before.iter().all(|(at, name)| now.get(at) == Some(name)), "{query}:\n{}", terminal.screen());
            before = now;
        }
        assert!(before.len() > first + 4 && !text(&terminal).contains('…'), "{}", terminal.screen());
    }
}

#[test]
fn a_small_tree_is_wrapped_and_panned_but_never_shortened() {
    let mut terminal = Terminal::stepping(PICKS, "once_each([alpha,beta,gamma,alpha],Shorter)", 80, 24);
    for _ in 0..25 {
        let tree = text(terminal.press("Space"));
        assert!(tree.contains('▶') && !tree.contains('…') && !tree.contains('•'), "{}", terminal.screen());
    }
}

#[test]
fn a_branch_waits_from_when_its_node_is_expanded_and_the_cut_strikes_it_out() {
    let mut terminal = Terminal::stepping(PICKS, "once_each([a,a],L)", 120, 36);
    assert_eq!(text(terminal.press("Space*2")).matches("waits").count(), 2);
    assert_eq!(text(terminal.press("b")).matches("waits").count(), 0);
    assert!(!terminal.has("waits"));
    let cut = text(terminal.press("b Space"));
    assert_eq!((cut.matches("waits").count(), cut.matches('✂').count()), (0, 2));
}

#[test]
fn what_follows_a_side_tree_is_no_choice() {
    let mut terminal = Terminal::stepping(BIRDS, "\\+ heavy(wren)", 120, 36);
    assert!(!terminal.press("Space").shows("▶ heavy(wren)").has("waits"));
}

#[test]
fn a_small_screen_has_the_clauses_of_the_goal_that_is_next() {
    let mut terminal = Terminal::stepping(PICKS, "once_each([a,b],L)", 80, 24);
    terminal.press("b").shows("3 once_each([],[]).").shows("5 once_each([X|Xs],[X|Ys]) :- once_each(Xs,Ys).");
    assert_snapshot!(terminal.press("b Space").screen());
}

#[test]
fn a_large_tree_is_an_outline_that_grows_only_at_its_end() {
    let mut terminal = Terminal::stepping(ODD, "numlist(1,40,L), odd_in(L,X)", 120, 120);
    let mut before = calls(&terminal);
    for _ in 0..100 {
        let now = calls(terminal.press("Space"));
        let inside = text(&terminal).contains("inside it");
        let last = before.keys().map(|(y, _)| *y).max().unwrap();
        assert!(now.keys().all(|at| at.0 > last || before.contains_key(at)), "{}", terminal.screen());
        if !inside {
            assert!(before.keys().all(|at| now.contains_key(at)), "{}", terminal.screen());
            before = now;
        }
    }
    assert!(!text(&terminal).contains("+3") && text(&terminal).contains("after line 3"));
}

#[test]
fn a_ground_negation_takes_one_row_until_it_is_opened() {
    let mut terminal = Terminal::stepping(ODD, "odd_in([1],X)", 100, 30);
    terminal.press("t Space*2").shows("▸ \\+even(1)").shows("inside it: even(1)");
    assert!(!text(terminal.press(";")).contains("mod"));
    assert!(text(terminal.press("k f")).contains("1 mod 2=:=0 ✗"));
    assert!(text(Terminal::stepping(BIRDS, "\\+ bird(X)", 100, 30).press("t End")).contains("◦ bird(X)"));
}

#[test]
fn an_endless_tree_is_drawn_a_stretch_at_a_time() {
    let mut terminal = Terminal::stepping("up(N) :- up(s(N)).", "up(0)", 100, 30);
    terminal.press("Space*2").shows("∞ repeats ancestor");
    let later = text(terminal.press("Space*60"));
    assert!(later.contains('▶') && !later.contains('•'), "{later}");
}

#[test]
fn an_anonymous_variable_has_a_name_only_if_it_is_shown_twice() {
    let program = "pair(P) :- P = f(_,_), same(P,P).\nsame(X,X).";
    let mut terminal = Terminal::stepping(program, "pair(Q)", 120, 36);
    terminal.press("Space").shows("Q=f(_,_), same(Q,Q)").press("Space").shows("same(f(_A1,_B1),f(_A1,_B1))");
}

#[test]
fn on_first_use_the_first_steps_say_how_to_read_an_edge() {
    let folder = Folder::with(&[("birds.pl", BIRDS)]);
    let setup = Rc::new(Setup { data_folder: Some(folder.path("data")), ..(*setup()).clone() });
    let open = || {
        let file = TextFile::open(&folder.path("birds.pl")).unwrap();
        Terminal::new(Stepper::new(setup.clone(), vec![file], Some("flies(Who)".into())), 160, 36)
    };
    open().press("Space").shows("4 is the line of the clause used, and B1/Who means that B1 (that clause's B) now");
    assert!(!open().press("Space").has("On an edge"));
}

#[test]
fn a_loop_round_a_long_search_is_an_outline() {
    let mut terminal = Terminal::stepping(ODD, "repeat, numlist(1,40,L), odd_in(L,_), fail", 100, 30);
    assert!(text(terminal.press("Space")).contains('•'));
    assert!(!text(Terminal::stepping("", "length(L,N)", 100, 30).press("Space")).contains('•'));
}

#[test]
fn a_quiz_gives_no_hint_of_the_branches_that_wait() {
    let mut terminal = Terminal::stepping("p(X) :- q(X).\np(c).\nq(a).", "p(X)", 120, 36);
    terminal.press("Q").answer("1").answer("X1/X").shows("▶ q(X)");
    let screen = terminal.screen();
    assert!(!screen.contains("waits") && screen.matches('┘').count() == 2 && !screen.contains('├'), "{screen}");
}

#[test]
fn what_a_cut_prunes_is_in_sight_or_pointed_to() {
    let cut = |list: &str, keys| text(Terminal::stepping(PICKS, &format!("once_each({list},L)"), 80, 24).press(keys));
    let near = cut("[1,2,1]", "Space*4");
    assert!(near.contains("✂ 5 {") && near.contains("✂ 2 {") && near.contains('▶'), "{near}");
    let far = cut("[1,2,3,4,1]", "Space*6");
    assert!(far.contains("✂ 5 ↑") && far.contains('▶'), "{far}");
}

#[test]
fn a_node_that_is_mostly_past_the_left_edge_is_an_arrow_and_moves_nothing() {
    let program = "p :- a_goal_with_a_very_long_name(that_has, several_long, arguments_too).\n\
        p :- another_goal_with_a_long_name(and_just, as_many_long, arguments_again).\n\
        a_goal_with_a_very_long_name(x, y, z).\nanother_goal_with_a_long_name(x, y, z).";
    let mut terminal = Terminal::stepping(program, "p", 80, 24);
    let tree = text(terminal.press("End"));
    assert!(tree.contains('←') && !tree.contains("_too") && tree.contains("▶ another_goal"), "{tree}");
    assert!(tree.contains("arguments_again) ✗") && text(terminal.press("H")).contains("_too"), "{tree}");
}
