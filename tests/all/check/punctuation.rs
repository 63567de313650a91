//! Syntax mistakes, and their repairs.

use super::{findings, fixed};

#[test]
fn certain_repairs_give_what_was_meant() {
    for (broken, meant) in [
        ("a(1)\na(2)\na(3)", "a(1).\na(2).\na(3)."),
        ("a(1),\na(2);\na(3),", "a(1).\na(2).\na(3)."),
        ("a(1).a(2)..", "a(1). a(2)."),
        ("p :- nl\np :- nl,\np :- nl.", "p :- nl.\np :- nl.\np :- nl."),
        ("p(X) :-\n  X > 1\n  write(X) nl, .", "p(X) :-\n  X > 1,\n  write(X), nl ."),
        ("p :-\n  nl.\n  nl,\n  nl.", "p :-\n  nl,\n  nl,\n  nl."),
        (
            "p : nl, nl.\np : - nl.\np <- nl.\np ;- nl.\np(1) if nl and nl.",
            "p :- nl, nl.\np :- nl.\np :- nl.\np :- nl.\np(1) :- nl , nl.",
        ),
        ("p(X) :- X <= 1 || X => 3 && X < = 9.", "p(X) :- X =< 1 ; X >= 3 , X =< 9."),
        ("p(X):-\\+X=-1.", "p(X):- \\+X= -1."),
        (
            "// it's one. Two\na(1). # three\n(* four *)\np :-\n  -- five\n  nl.",
            "% it's one. Two\na(1). % three\n/* four */\np :-\n  % five\n  nl.",
        ),
        ("a('don't').\na(\"b').\na('c’).", "a('don''t').\na(\"b\").\na('c')."),
        ("a(1.\na(2)).\np(X :- a(X.", "a(1).\na(2).\np(X) :- a(X)."),
        ("BIRD (wren).\ngo() :- Write(.5).", "bird(wren).\ngo :- write(0.5)."),
        ("even(X) :- X mod 2 = 0.\nsq(X, Y) :- X * X is Y.", "even(X) :- X mod 2 =:= 0.\nsq(X, Y) :- Y is X * X."),
        ("n(0).\nup :- retract(n(_)), assertz(n(1)).", ":- dynamic(n/1).\nn(0).\nup :- retract(n(_)), assertz(n(1))."),
    ] {
        assert_eq!(fixed(broken), meant);
        assert_eq!(findings(meant).replace("2 hint double-quotes", ""), "", "{meant}");
    }
}

#[test]
fn a_repair_that_is_a_guess_is_only_offered() {
    for (broken, found) in [
        ("a(f(1, 2).", "1 error unclosed-bracket"),
        ("p :- write(1,\n  nl.", "1 error unclosed-bracket"),
        ("p :-\nwrite(1)\nwrite(2).", "2 error missing-comma"),
        ("p(X) :- X != 3.", "1 error foreign-operator"),
        ("p(X, Y) :-\n  Y is X % 2.\nq.", "2 error foreign-operator"),
        ("p(F, X) :- F(X).", "1 error capitalised-name"),
        (":- dynamc seen/1.", "1 error missing-operator"),
        ("a(barn owl).", "1 error space-in-name"),
        ("bird(wren).\np :- brid(wren).", "2 error unknown-predicate"),
    ] {
        assert_eq!(findings(broken), found, "{broken}");
        assert_eq!(fixed(broken), broken);
    }
}

#[test]
fn one_mistake_gives_one_message() {
    assert_eq!(findings("p :-\n  write('hello), nl,\n  nl.\nq :- write('x')."), "2 error unclosed-quote");
    assert_eq!(findings("a(1.\np :- a(1)."), "1 error unclosed-bracket");
}

#[test]
fn more_mistakes_than_one_check_shows_are_all_repaired() {
    assert_eq!(fixed(&"a(1)\n".repeat(70)), "a(1).\n".repeat(70));
}

#[test]
fn pasted_characters_are_repaired_outside_quotes_and_comments_only() {
    let pasted = "% a – b\nﬁ(‘x – y’, “z”)\u{a0}←\u{200b} cre\u{302}pe(–1).\ncrêpe(_).";
    assert_eq!(fixed(pasted), "% a – b\nfi('x – y', \"z\") :- crêpe(-1).\ncrêpe(_).");
    assert_eq!(findings("a('“–\u{a0}’ '). % ←"), "");
}

#[test]
fn a_file_full_of_pasted_characters_gets_few_warnings() {
    let text = "a(1,\u{a0}2).\n".repeat(500);
    assert_eq!(findings(&text).matches("pasted-character").count(), 3);
    assert_eq!(fixed(&text), "a(1, 2).\n".repeat(500));
}

#[test]
fn a_term_that_may_be_meant_as_written_is_left_alone() {
    let text = ":- op(800, xfy, =>).\nrule(X=>wet(X)).";
    assert_eq!(fixed(text), text);
    assert_eq!(fixed("rule(X=>wet(X))."), "rule(X=>wet(X)).");
}
