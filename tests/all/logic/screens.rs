//! The logic screens, by their keys.

use hornbook::logic::read::read;
use hornbook::tui::{Home, LogicInput, LogicScreen, LogicTask, RefutationScreen};

use super::source;
use crate::terminal::{Terminal, setup};

const SKOLEM: &str = include_str!("../../../assets/logic/skolem.fol");
const GRANDPARENT: &str = include_str!("../../../assets/logic/grandparent.fol");

fn subject(text: &str) -> LogicInput {
    LogicInput::new("test.fol", read(&source(text)))
}

fn open(text: &str, task: LogicTask) -> Terminal {
    Terminal::new(LogicScreen::new(setup(), subject(text), task), 80, 24)
}

fn by_hand(text: &str) -> Terminal {
    Terminal::new(RefutationScreen::new(&subject(text), setup().appearance), 80, 24)
}

#[test]
fn the_screens_look_as_they_should() {
    insta::assert_snapshot!("skolemising", open(SKOLEM, LogicTask::Clausify).press("Space*9").screen());
    insta::assert_snapshot!("resolving", open(GRANDPARENT, LogicTask::Prove).press("Space").screen());
    insta::assert_snapshot!(
        "countermodel",
        open("∀X∃Y r(X,Y) ⊢ ∃Y∀X r(X,Y)", LogicTask::Prove).press("End Left").screen()
    );
}

#[test]
fn every_step_of_every_example_draws_at_every_size_and_steps_back() {
    for (index, (columns, rows)) in [(40, 12), (80, 24), (160, 45)].into_iter().cycle().take(7).enumerate() {
        let mut terminal = Terminal::new(LogicScreen::example(setup(), index), columns, rows);
        let first = terminal.press("Home").screen();
        assert_ne!(terminal.press("Space*45").screen(), first);
        assert_eq!(terminal.press("Down*3 Home").screen(), first);
    }
}

#[test]
fn the_home_screen_leads_to_logic_and_to_formulas_of_ones_own() {
    let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
    terminal.press("6").shows("grandparent.fol").press("c").shows("barber.fol");
    terminal.press("n").type_text("p & |- q").press("Enter").shows("something is missing after `&`");
    terminal.press("Right Right").type_text("q ").press("Enter End").shows("Theorem.");
    terminal.press("e").shows("p ∧ q ⊢ q").press("Esc Esc").shows("Choose, then Enter");
}

#[test]
fn a_surprising_reach_is_pointed_out_on_the_screen_too() {
    open("∀X p(X) → q", LogicTask::Clausify).shows("reaches as far right as it can");
}

#[test]
fn a_step_opens_its_mgu_in_the_workbench() {
    open(GRANDPARENT, LogicTask::Prove)
        .press("Space Enter")
        .shows("grand(ann,W)")
        .press("End")
        .shows("X/ann")
        .press("Esc")
        .shows("Refutation");
}

#[test]
fn horn_clauses_open_in_the_stepper_and_come_back_as_formulas() {
    let mut terminal = open(GRANDPARENT, LogicTask::Clausify);
    terminal
        .press("o ;")
        .shows("W = cy")
        .press("Home Space R")
        .shows("For all X and Z, grand(X,Z) holds if, for some Y,");
    open(SKOLEM, LogicTask::Clausify).press("o").shows("Not a Prolog program.");
}

#[test]
fn by_hand_a_wrong_move_is_explained_and_a_right_one_is_made() {
    let mut terminal = by_hand("p(a), q ⊢ ∃X p(X)");
    terminal.press("Space Down Space").shows("The predicates differ, p/1 and q/0").shows("0 moves");
    terminal.press("F2").shows("Try resolving");
    terminal.press("End y").type_text("X = b").press("Enter").shows("4. {¬p(b)}");
    terminal.press("Space Home Space").shows("b would have to equal a").press("Backspace").shows("0 moves");
    terminal.press("Home Space End Space").shows("Theorem.").shows("X = a");
}

#[test]
fn by_hand_a_written_line_is_checked_and_an_equation_can_be_used_anywhere() {
    by_hand("{p, q}, {¬p, ¬q}").press("n").type_text("{} from 1 and 2").press("Enter").shows("never two");
    by_hand("a = b, r(a,a)").press("Space Down Space").shows("3. {r(b,a)}").press("Tab").shows("3. {r(a,b)}");
    by_hand("⊤").press("Space Down Right Backspace o y Enter Esc F2").shows("satisfiable");
}
