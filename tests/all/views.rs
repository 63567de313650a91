//! The views of one record, the options menu and search by hand, by their keys.

use std::rc::Rc;

use hornbook::tui::{App, Input, Key, Stepper, Theme};

use crate::terminal::{Terminal, setup};

const BACKTRACK: &str = "p(a).\np(b).\nq(b).";
const MAX: &str = "max(X,Y,Y) :- X =< Y, !.\nmax(X,_,X).";
const MULT: &str =
    "add(0,X,X).\nadd(s(X),Y,s(Z)) :- add(X,Y,Z).\nmult(0,_,0).\nmult(s(X),Y,Z) :- mult(X,Y,U), add(U,Y,Z).";

fn open(program: &str, query: &str) -> Terminal {
    Terminal::stepping(program, query, 80, 24)
}

#[test]
fn every_view_keeps_the_step() {
    let mut terminal = open(BACKTRACK, "p(X), q(X)");
    let tree = terminal.press("Space*3").screen();
    for name in ["Calls", "LD-tree", "Derivation", "Ports", "Proof", "Variable history"] {
        terminal.press("v").shows(&format!("{name} · depth-first · 3/5"));
    }
    assert_eq!(terminal.press("v").screen(), tree);
}

#[test]
fn the_ld_tree_shows_the_answers_that_prolog_loses() {
    open(MAX, "max(1,3,M)").press("v v").shows("□ M = 1").shows("✂ lost to a cut").shows("A cut loses 1 answer.");
    open(MAX, "max(3,1,M)").press("v v").shows("This is the whole LD-tree. Prolog reaches all of it.");
    let mut terminal = open("p :- p.\np.", "p");
    terminal.press("v v").shows("to depth 6.").shows("It misses 6 answers").shows("not reached");
    terminal.press("< <").shows("to depth 4.").press(">").shows("It misses 5 answers");
}

#[test]
fn a_derivation_numbers_its_failed_attempts_on_request() {
    let mut terminal = open(BACKTRACK, "p(X), q(X)");
    terminal.press("; v v v").shows("r0 yes(X) ← p(X), q(X).").shows("r1 yes(b) ← q(b).").shows("r2 yes(b).");
    terminal.press("f").shows("r1 yes(a) ← q(a). ✗ fails").shows("r0 and line 2: p(b). α2 = {X/b}");
    terminal.shows("r3 yes(b).").shows("α3∘α2, rightmost first, on the query's variables: {X/b}");
}

#[test]
fn a_proof_has_conditions_but_no_failed_attempts() {
    let mut terminal = open("r(X) :- p(X), (q(X) -> \\+ p(c) ; fail).\np(a).\np(b).\nq(b).", "r(X)");
    terminal.press("; V V").shows("r(b) rule, line 1").shows("├ p(b) fact, line 3").shows("├ q(b) fact, line 4");
    assert!(!terminal.shows("└ \\+p(c) its goal has no proof").has("├ p(a)"));
}

#[test]
fn enter_jumps_to_where_a_variable_was_bound_or_freed() {
    let mut terminal = open(BACKTRACK, "p(X), q(X)");
    terminal.press("; i").shows("step 1 bound to a by line 1 for p(X)").shows("step 3 undone");
    terminal.press("Up Up Enter").shows("1/5").press("Down Enter").shows("3/5");
}

#[test]
fn the_options_draw_a_tree_as_the_texts_print_it() {
    let mut terminal = open(MULT, "mult(N,M,s(0))");
    terminal.press("Space*2 m Down*4 Space Down Space Down Space Esc").shows("2/…").shows("{N/s(X1), M/Y1, Z1/s(0)}");
    terminal.shows("{X1/0, Y1/_2, U1/0}").shows("waits").press("Space").shows("N = s(0), M = s(0)");
}

#[test]
fn another_search_is_refused_until_cuts_are_ignored() {
    let mut terminal = open(MAX, "max(1,3,M)");
    terminal.press("m Space").shows("The clause for max/3 at test.pl:1 has a cut.").shows("depth-first");
    terminal.press("Down Down Space Esc ;").shows("breadth-first, cuts ignored").shows("M = 1");
    terminal.press("Space*2").shows("The cut is ignored");
}

#[test]
fn deepening_tells_of_its_rounds() {
    let mut terminal = open("p :- p.\np.", "p");
    terminal.press("m Space Space Esc Space*2").shows("waits for the next round");
    terminal.press("Space*2").shows("starts again, with a bound of 2 steps").press("Space*4").shows("An earlier round");
}

#[test]
fn by_hand_a_refused_pick_is_explained() {
    let mut terminal = open(BACKTRACK, "p(X), q(X)");
    terminal.press("u Right Enter").shows("r1 yes(b) ← p(b).").press("Enter");
    terminal.shows("p(b) does not unify with p(a): in the 1st argument, b clashes with a.");
    terminal.press("Backspace Enter p").shows("every branch from here fails").press("Backspace p").shows("□ X = b");
}

#[test]
fn every_view_can_show_every_search_in_the_smallest_window() {
    let program = "p(X) :- (q(X) ; X = c), \\+ X = a, catch(t(X),e,true), (q(X) -> findall(Y,q(Y),_) ; member(_,[1,2])).\n\
        q(a). q(b). t(c) :- throw(e). t(b).";
    for search in ["", "m Space Esc", "m Space Space Esc", "m Down Space Esc", "m Down*5 Space Down Space Esc"] {
        let mut terminal = Terminal::stepping(program, "p(X)", 40, 12);
        terminal.press(search);
        for _ in 0..7 {
            terminal.press("Home Space*16 End Left*6 End Up*3 Down*5 v");
        }
        terminal.shows("No choice is left");
    }
}

#[test]
fn a_view_of_a_long_record_is_there_at_once() {
    let mut terminal = open("count(0). count(N) :- N > 0, M is N - 1, count(M).", "count(4000)");
    terminal.press("; v v").app.handle(&Input::Key(Key::char('v')));
    terminal.draw().shows("r12001");
}

#[test]
fn in_ascii_a_derivation_has_no_arrow_to_mistake_for_less_than() {
    let theme = Theme { ascii: true, colour: false };
    let mut setup = (*setup()).clone();
    setup.appearance.display.ascii = true;
    let setup = Rc::new(setup);
    let stepper = Stepper::new(setup, Vec::new(), Some("X = 1, X < 2".into()));
    Terminal::of(App::new(Box::new(stepper), theme), 80, 24)
        .press("v v v")
        .shows("yes(X) :- X=1, X<2.")
        .shows("Left back");
}
