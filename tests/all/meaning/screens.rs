//! The bottom-up screen, and tables on the stepping screen.

use hornbook::tui::BottomUpScreen;
use insta::assert_snapshot;

use super::ROUTES;
use crate::terminal::{Terminal, setup};

const TABLING: &str = include_str!("../../../assets/examples/tabling.pl");

fn routes() -> Terminal {
    Terminal::new(BottomUpScreen::example(&setup()), 80, 24)
}

#[test]
fn a_new_atom_shows_its_instance_and_opens_as_a_proof() {
    let mut terminal = routes();
    assert_snapshot!(terminal.press("Space*3 Down").screen());
    terminal.press("Enter").shows("└ ferry(uist,harris) line 5").press("Esc").shows("▶ route(harris,harris)");
    terminal.press("End").shows("This is a fixpoint.");
}

#[test]
fn the_stepping_screen_opens_its_program_bottom_up() {
    let mut terminal = Terminal::stepping(ROUTES, "ferry(uist,X)", 80, 24);
    terminal.press("B V").shows("Herbrand universe finite").press("v*3").shows("X = barra iteration 1 2nd answer");
    terminal
        .press("v n")
        .type_text("ferry(a")
        .press("Enter")
        .shows("Atoms:")
        .press("End")
        .type_text(",b)")
        .press("Enter End");
    terminal.shows("I is not the least model").press("v Space").shows("Universal instantiation: 16 instances");
    terminal.press("Ctrl-l").shows("Ferry(a,b) ⇒ Route(a,b)").press("Ctrl-l v Space*3").shows("FETCH tries 2 clauses.");
    terminal.press("Esc").shows("Prolog tree");
    Terminal::stepping("p :- !.", "p", 80, 24).press("B").shows("Line 1 is refused");
}

#[test]
fn two_nodes_of_a_lattice_light_their_highest_common_descendant() {
    assert_snapshot!(Terminal::stepping("p(a,a,b).", "p(X,X,Y)", 80, 24).press("B V*2 Down Enter Down*3").screen());
}

#[test]
fn a_repeated_call_waits_and_the_next_clause_is_tried() {
    assert_snapshot!(Terminal::stepping(":- table p/0.\np :- p.\np.", "p", 80, 24).press("Space*3").screen());
}

#[test]
fn a_table_fills_while_a_call_is_resumed() {
    let mut terminal = Terminal::stepping(TABLING, "", 120, 36);
    assert_snapshot!(terminal.press("Space*8").screen());
    terminal.press(";").shows("so it is complete, with 2 answers").press("Home").shows("none yet");
    terminal.press("v v").shows("does not follow the LD-tree");
    Terminal::stepping(ROUTES, "", 80, 24).press("m Space*3 Esc End").shows("3 answers");
}

#[test]
fn every_view_is_drawn_at_any_size_for_any_program() {
    for program in ["", "p(X,f(X)). q(g(X,X),Y) :- p(X,Y), \\+ r(a).", "n(1). q(Y) :- n(X), Y is X/0.", ROUTES] {
        for (columns, rows) in [(40, 12), (130, 20)] {
            let mut terminal = Terminal::stepping(program, "true", columns, rows);
            terminal.press("B n").type_text("p(A,B)").press("Enter");
            for _ in 0..8 {
                for key in "Space Down Enter Left End Down*2 Tab Down ; , v".split(' ') {
                    assert!(terminal.press(key).shows("▸").is_intact(), "{}", terminal.screen());
                }
            }
        }
    }
}
