//! Byrd's boxes.

use hornbook::doc::Step;
use hornbook::trace::ports::{Boxes, passages};

use crate::prolog::{machine, recording, transcript};

/// Each port as `invocation depth Port goal`, joined by ` | `.
fn trace(program: &str, query: &str) -> String {
    let limits = hornbook::engine::Limits { answers: None, steps: 1000 };
    let machine = transcript(machine(program, query, recording()), limits).1;
    let (reading, mut boxes) = (machine.reading().unwrap(), Boxes::default());
    boxes.reach(&reading, reading.record.newest());
    let all = (0..=reading.last_step().0).flat_map(|step| passages(reading, &boxes, Step(step)));
    let line = |at: hornbook::trace::ports::Passage| {
        format!("{} {} {} {}", at.invocation, at.depth, at.port.name(), at.goal(&reading))
    };
    all.map(line).collect::<Vec<_>>().join(" | ")
}

#[test]
fn backtracking_redoes_every_box_that_has_exited() {
    assert_eq!(
        trace("p(X) :- q(X), r(X). q(a). q(b). r(b).", "p(Y)"),
        "1 1 Call p(Y) | 2 2 Call q(Y) | 2 2 Exit q(a) | 3 2 Call r(a) | 3 2 Fail r(a) | 2 2 Redo q(a) | \
         2 2 Exit q(b) | 3 2 Call r(b) | 3 2 Exit r(b) | 1 1 Exit p(b) | 1 1 Redo p(b) | 3 2 Redo r(b) | \
         3 2 Fail r(b) | 2 2 Redo q(b) | 2 2 Fail q(Y) | 1 1 Fail p(Y)"
    );
}

#[test]
fn the_goals_before_a_cut_are_not_redone() {
    assert_eq!(
        trace("p :- q, !. p. q. q.", "p"),
        "1 1 Call p | 2 2 Call q | 2 2 Exit q | 3 2 Call ! | 3 2 Exit ! | 1 1 Exit p | 1 1 Redo p | 3 2 Redo ! | \
         3 2 Fail ! | 1 1 Fail p"
    );
    assert_eq!(trace("q.", "q, !"), "1 1 Call q | 1 1 Exit q | 2 1 Call ! | 2 1 Exit ! | 2 1 Redo ! | 2 1 Fail !");
}

#[test]
fn branches_and_conditions_are_no_boxes() {
    assert_eq!(
        trace("q. q.", "(q -> fail ; q) ; fail"),
        "1 1 Call q | 1 1 Exit q | 2 1 Call fail | 2 1 Fail fail | 1 1 Call fail | 1 1 Fail fail"
    );
}

#[test]
fn a_negation_holds_the_boxes_of_its_goal() {
    assert_eq!(trace("q. q.", "\\+ q"), "1 1 Call \\+q | 2 2 Call q | 2 2 Exit q | 1 1 Fail \\+q");
    assert_eq!(
        trace("q(a).", "\\+ q(b)"),
        "1 1 Call \\+q(b) | 2 2 Call q(b) | 2 2 Fail q(b) | 1 1 Exit \\+q(b) | 1 1 Redo \\+q(b) | 1 1 Fail \\+q(b)"
    );
}

#[test]
fn a_library_predicate_is_one_box() {
    assert_eq!(
        trace("", "member(X,[a,b])"),
        "1 1 Call member(X,[a,b]) | 1 1 Exit member(a,[a,b]) | 1 1 Redo member(a,[a,b]) | 1 1 Exit member(b,[a,b]) | \
         1 1 Redo member(b,[a,b]) | 1 1 Fail member(X,[a,b])"
    );
}

#[test]
fn an_exception_leaves_each_box_up_to_its_catcher() {
    assert_eq!(
        trace("p :- throw(x).", "catch(p,x,fail)"),
        "1 1 Call catch(p,x,fail) | 2 2 Call p | 3 3 Call throw(x) | 3 3 Exception throw(x) | 2 2 Exception p | \
         2 2 Call fail | 2 2 Fail fail | 1 1 Fail catch(p,x,fail)"
    );
}
