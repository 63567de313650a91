//! The workbench, by its keys.

use hornbook::syntax::Dialect;
use hornbook::tui::{Appearance, Home, Workbench};
use hornbook::unify::MguPlan;

use super::problem;
use crate::terminal::{Terminal, setup};

fn workbench(left: &str, right: &str) -> Terminal {
    Terminal::new(Workbench::new(MguPlan::new(problem(left, right)), Dialect::default(), Appearance::default()), 80, 24)
}

#[test]
fn the_user_replays_a_textbook_trace_by_choosing_equations() {
    let mut terminal = workbench("p(X,f(f(a,b),X))", "p(g(c),f(Y,Z))");
    terminal.press("Down*2 Space").shows("f(f(a,b),X) = f(Y,Z) ← rule 1").shows("X = Z");
    terminal.press("Space").shows("X = g(c) ← rule 5");
    terminal.press("Down Up Space").shows("no rule fits X = g(c) in S2");
    terminal.press("Down*2 Space").shows("Rule 4: g(c) = Z is turned round");
    terminal.press("Space Space").shows("mgu {X/g(c), Y/f(a,b), Z/g(c)}");
}

#[test]
fn keys_switch_the_algorithm_the_notation_and_the_checks() {
    let mut terminal = workbench("p(X,Y,Y)", "p(f(Y),Z,a)");
    terminal.press("End v").shows("Robinson").shows("σ = [f(Y)/X; Z/Y; a/Z]");
    terminal.press("v").shows("θ = {X/f(Y), Y/Z, Z/a}").press("T T").shows("mgu [X=f(a), Y=a, Z=a]");
    terminal.press("V V d").shows("X = X: delete it");
    let mut terminal = workbench("p(X)", "p(f(X))");
    terminal.press("End").shows("X occurs in f(X)").press("O End").shows("That is no unifier");
    terminal.press("O A End").shows("mgu {X/f(X1)}");
}

#[test]
fn terms_are_typed_from_the_home_screen_and_a_mistake_loses_nothing() {
    let mut terminal = Terminal::new(Home::new(setup()), 80, 24);
    terminal.press("5 Ctrl-u").type_text("Knows(John,x)").press("Enter Ctrl-u").type_text("Knows(y,q)");
    terminal.press("Enter").shows("Ctrl-L switches").shows("and Knows(y,q)");
    terminal.press("Ctrl-l Tab Enter End").shows("mgu {y/John, x/q}");
}

#[test]
fn substitutions_are_judged_on_the_two_terms() {
    let mut terminal = workbench("d(f(Y),Y)", "d(X,Y)");
    terminal.press("y").type_text("[f(Y)/X]").press("Enter").type_text("[f(Y)/X; a/Y]").press("Enter");
    terminal.shows("σ is an mgu").shows("it also fixes Y as a").press("Down*9").shows("ω = {Y/a}");
    terminal.press("Esc").shows("Martelli–Montanari").press("y").shows("[f(Y)/X; a/Y]");
}

#[test]
fn enter_opens_it_on_a_step_of_a_derivation() {
    let mut terminal = Terminal::stepping("p(a,f(Y),Y).", "p(X,f(b),Z)", 80, 24);
    terminal.press("Space Enter v End").shows("Robinson").shows("mgu {X/a, ").press("Esc").shows("Tree");
}

#[test]
fn a_long_working_scrolls_back_to_its_first_set() {
    let mut terminal = workbench("p(A,B,C,D,E,F)", "p(a,f(A),f(B),f(C),f(D),f(E))");
    let end = terminal.press("End").screen();
    assert!(!terminal.has("S0"), "{end}");
    terminal.press("K*40").shows("S0");
    assert!(!terminal.press("J").has("S0"), "scrolling past the top is not remembered");
    assert_eq!(terminal.press("J*40").screen(), end);
}
