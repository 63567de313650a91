//! Snapshots that see colours and attributes.

use hornbook::store::TextFile;
use hornbook::tui::{App, Stepper, Theme};

use crate::terminal::{Terminal, setup};

const PICK: &str = "pick(tea) :- !, stocked(tea).\npick(milk).\nstocked(milk).\n";

fn stepping(program: &str, query: &str, colour: bool) -> Terminal {
    let stepper = Stepper::new(setup(), vec![TextFile::untitled("test.pl", program)], Some(query.into()));
    Terminal::of(App::new(Box::new(stepper), Theme { colour, ascii: false }), 100, 24)
}

#[test]
fn the_goal_and_its_clause_are_lit_and_what_is_pruned_is_struck_out() {
    insta::assert_snapshot!(stepping(PICK, "pick(X)", true).press("Space*2").styled());
}

#[test]
fn without_colour_the_attributes_stay() {
    let styled = stepping(PICK, "pick(X)", false).press("Space*2").styled();
    assert!(styled.contains("«bold reversed|stocked(tea)»") && styled.contains("«crossed_out|pick(milk)»"), "{styled}");
    assert!(!styled.contains("cyan") && !styled.contains("darkgray"), "{styled}");
}

#[test]
fn the_ld_tree_dims_what_prolog_never_reaches() {
    insta::assert_snapshot!(stepping(PICK, "pick(X)", true).press("End v v").styled());
}

#[test]
fn a_failure_slice_strikes_out_clauses_and_goals() {
    let program = "hop(a,b).\ntrip(A,C) :- trip(A,B), hop(B,C).\n";
    insta::assert_snapshot!(stepping(program, "trip(a,X)", true).press("w Space Space").styled());
}

#[test]
fn the_workbench_lights_the_pair_that_it_compares() {
    insta::assert_snapshot!(stepping("p(f(X),X).", "p(f(a),Y)", true).press("Space Enter Space").styled());
}

#[test]
fn only_the_first_sixteen_colours_are_rewritten() {
    use std::io::Write;
    let mut written = Vec::new();
    let mut out = hornbook::tui::SixteenColours::new(&mut written);
    write!(out, "\x1b[38;5;4;49ma\x1b[38;5;8m38;5;1m\x1b[38;5;200m").and_then(|()| out.flush()).unwrap();
    assert_eq!(written, b"\x1b[34;49ma\x1b[90m38;5;1m\x1b[38;5;200m");
}
