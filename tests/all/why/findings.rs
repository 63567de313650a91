//! What each explanation finds.

use hornbook::doc::{DisplayOptions, Step};
use hornbook::job;
use hornbook::term::Functor;
use hornbook::why::view::{self, AnalysisWording, FindingKind};
use hornbook::why::{Analysis, Comparison, Dialogue, Difference, Explanations, ModeTable, Proof, Turn, Variation};
use serde_json::{Value, json};

use super::{FAMILY, FLIGHTS, FREE, PICK, TIMES, asked};

/// One field of each finding on a topic.
fn found(program: &str, query: &str, topic: FindingKind, field: &str) -> Value {
    let findings =
        view::findings(&job::complete(Explanations::of(asked(program, query, 20_000))), DisplayOptions::default());
    findings
        .iter()
        .filter(|finding| finding.topic == topic)
        .map(|finding| json!(finding.json())[field].clone())
        .collect()
}

fn clauses(program: &str, query: &str, topic: FindingKind) -> Vec<String> {
    let all = found(program, query, topic, "clauses");
    all[0].as_array().into_iter().flatten().map(|clause| clause["text"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_slice_keeps_only_what_the_loop_needs() {
    let slice = |program, query| clauses(program, query, FindingKind::Slice);
    assert_eq!(slice(FLIGHTS, "trip(oslo, X)"), ["trip(A,C) :- trip(A,B), false.", "?- trip(oslo,X), false."]);
    assert_eq!(
        slice("go :- ok, \\+ bad(a), go, done.\nok.\nbad(b).\ndone.", "go, done"),
        ["go :- ok, \\+bad(a), go, false.", "ok.", "?- go, false."]
    );
    assert_eq!(slice(FAMILY, "sister(X, Y)"), [""; 0]);
}

#[test]
fn an_order_is_suggested_only_if_it_was_seen_to_help() {
    let order = |program, query| clauses(program, query, FindingKind::Order);
    assert_eq!(order(FLIGHTS, "trip(oslo, X)"), ["trip(A,C) :- hop(B,C), trip(A,B)."]);
    assert_eq!(order(TIMES, "plus(A, B, C), plus(C, C, s(s(0)))"), ["?- plus(C,C,s(s(0))), plus(A,B,C)."]);
    assert_eq!(found("p :- p.\np.", "p", FindingKind::Order, "ends"), json!([false]));
    assert_eq!(order("p.\np :- p.", "p"), [""; 0]);
    // With the negation first it would end, but only by floundering.
    assert_eq!(order("n(0).\nn(s(X)) :- n(X).\nbad(_).\nq(X) :- n(X), \\+ bad(X).", "q(X)"), [""; 0]);
}

#[test]
fn a_failure_has_its_furthest_goal_with_each_clash() {
    assert_eq!(found(FAMILY, "sister(ben, cleo)", FindingKind::DeadEnd, "goal")[0], "female(ben)");
    let clashes = found(FAMILY, "parent(ada, dev)", FindingKind::DeadEnd, "clashes");
    assert_eq!(
        clashes[0].as_array().unwrap().iter().map(|it| it["argument"].clone()).collect::<Value>(),
        json!([2, 2, 1])
    );
}

#[test]
fn a_generalisation_gives_up_as_little_as_it_can() {
    let queries = |program, query| found(program, query, FindingKind::Generalisation, "query");
    assert_eq!(queries(FAMILY, "parent(ada, dev)"), json!(["parent(A,dev)", "parent(ada,A)"]));
    assert_eq!(queries("", "append([a], [b], [a, c])"), json!(["append([a],[A],[a,c])", "append([a],[b],[a,A])"]));
    assert_eq!(queries("", "append([a], [b], [c, d])")[0], "append([a],[b],[A,B])");
    assert_eq!(queries("", "member(X, [1]), X > 1"), json!(["member(X,[1])"]));
    assert_eq!(queries("p(_) :- fail.", "p(a)"), json!([]));
}

#[test]
fn replies_lead_to_the_clause_at_fault() {
    let analysis = job::complete(Analysis::of(asked(FAMILY, "sister(cleo, cleo)", 1000)));
    let (words, mut dialogue) = (
        AnalysisWording::new(&analysis, DisplayOptions::default()),
        Dialogue::new(Proof::of(&analysis.reading().unwrap(), 0).unwrap()),
    );
    while let Turn::Ask(_) = dialogue.turn() {
        dialogue.reply(json!(view::dialogue(&words, &dialogue).unwrap().facts)["question"] != "sibling(cleo,cleo)");
    }
    assert_eq!(
        json!(view::dialogue(&words, &dialogue).unwrap().facts),
        json!({"fault": "clause", "goal": "sibling(cleo,cleo)", "line": 5})
    );
}

#[test]
fn a_long_proof_takes_few_questions() {
    let analysis = job::complete(Analysis::of(asked(
        "len([], 1).\nlen([_|T], N) :- len(T, M), N is M + 1.",
        "length(L, 200), len(L, N)",
        5000,
    )));
    let mut dialogue = Dialogue::new(Proof::of(&analysis.reading().unwrap(), 0).unwrap());
    (0..8).for_each(|_| dialogue.reply(false));
    assert_eq!(
        json!(view::dialogue(&AnalysisWording::new(&analysis, DisplayOptions::default()), &dialogue).unwrap().facts)["line"],
        1
    );
}

#[test]
fn a_cut_is_red_only_if_the_answers_differ_without_it() {
    let cuts = |program, query, field| found(program, query, FindingKind::Cut, field);
    assert_eq!(cuts(PICK, "pick(X)", "removed"), json!([["X = milk"]]));
    assert_eq!(cuts(PICK, "pick(milk)", "colour"), json!(["green"]));
    assert_eq!(cuts("", "member(a, [a, a]), !", "colour"), json!(["green"]));
    assert_eq!(cuts("", "member(X, [a, b]), !", "removed"), json!([["X = b"]]));
    assert_eq!(cuts("no(X) :- X = a, !, fail.\nno(_).", "\\+ no(a)", "added"), json!([["true"]]));
    assert_eq!(cuts("d(0) :- !.\nd(N) :- M is N - 1, d(M).", "d(3)", "colour"), json!(["green"]));
    assert_eq!(cuts("d(a) :- !.\nd(N) :- N > 0.", "d(a)", "colour"), json!(["guard"]));
    assert_eq!(cuts("d(0) :- !.\nd(N) :- between(1, 999999, N), fail.", "d(N)", "colour"), json!(["undecided"]));
}

#[test]
fn a_given_result_that_slips_past_a_red_cut_is_explained() {
    let larger = "larger(A, B, B) :- A =< B, !.\nlarger(A, _, A).";
    assert_eq!(found(larger, "larger(2, 5, 2)", FindingKind::MissedCut, "answers"), json!([["Result = 5"]]));
    assert_eq!(found(larger, "larger(5, 2, 5)", FindingKind::MissedCut, "answers"), json!([]));
    assert_eq!(found(larger, "larger(2, 5, M)", FindingKind::Cut, "removed"), json!([["M = 2"]]));
}

#[test]
fn a_negation_flounders_only_on_a_variable_that_also_occurs_outside_it() {
    let warned = |program, query, field| found(program, query, FindingKind::Floundering, field);
    assert_eq!(warned(FREE, "free(S)", "later_goals"), json!([["seat(S)"]]));
    assert_eq!(warned(FREE, "free(S)", "reading"), json!(["¬∃S ∃_1 booked(S,_1)"]));
    assert_eq!(warned(FREE, "free(a1)", "goal"), json!([]));
    assert_eq!(found(FREE, "free(a1)", FindingKind::Negation, "reading"), json!(["¬∃_1 booked(a1,_1)"]));
    assert_eq!(warned("", "X \\= a, X = b", "later_goals"), json!([["X=b"]]));
    assert_eq!(
        warned("other(X, Y) :- not(X = Y).", "other(A, b), member(A, [c])", "later_goals"),
        json!([["member(A,[c])"]])
    );
    assert_eq!(warned("", "X \\= Y, write(X), Y = 1, X is Y", "later_goals"), json!([["Y=1", "X is Y"]]));
    for query in ["\\+ member(X, [a])", "L = [_], L \\= []", "a \\= [_|_]", "forall(member(X, [_]), X = a)"] {
        assert_eq!(warned("", query, "goal"), json!([]), "{query}");
    }
}

#[test]
fn a_call_that_fits_no_mode_comment_is_reported() {
    let broken = |comment: &str, query| found(&format!("{comment}\n{TIMES}"), query, FindingKind::Mode, "goal");
    assert_eq!(broken("% plus(+,?,?).", "plus(A, B, 0)"), json!(["plus(A,B,0)"]));
    assert_eq!(broken("% The modes are plus(+X,?Y,?Z) and plus(?X,?Y,+Z).", "plus(A, B, 0)"), json!([]));
    assert_eq!(broken("/* plus(?, ?, –) */", "plus(0, 0, 0)"), json!(["plus(0,0,0)"]));
    assert_eq!(broken("%! plus(+X:nat(a,b), ?Y, -Z) is det", "times(s(0), 0, 0)"), json!(["plus(0,0,0)"]));
    assert_eq!(broken("% Never call plus(-,-,-), or plus(-1,-2,-3).", "plus(0, 0, 0)"), json!([]));
}

#[test]
fn the_mode_table_shows_which_patterns_end() {
    let functor = Functor::new("times", 3);
    let table = job::complete(ModeTable::of(asked(TIMES, "true", 2000), functor));
    let rows = json!(view::mode_table_json(table.as_ref(), functor))["modes"].as_array().unwrap().clone();
    let ending = rows.iter().filter(|row| row["outcomes"] == json!(["terminates"])).map(|row| row["mode"].clone());
    assert_eq!((rows.len(), ending.collect::<Value>()), (8, json!(["times(+,+,+)", "times(+,+,-)"])));
    let first = Functor::new("first", 1);
    let table = job::complete(ModeTable::of(asked("first(a) :- !.\nfirst(b).", "true", 2000), first));
    assert!(view::mode_table_json(table.as_ref(), first).modes[1].loses_answer);
    assert!(job::complete(ModeTable::of(asked("p(X) :- p(X).", "true", 2000), Functor::new("p", 1))).is_none());
}

#[test]
fn a_comparison_ignores_names_and_lines() {
    let compare = |left, right| job::complete(Comparison::of([asked(left, "p(A)", 1000), asked(right, "p(A)", 1000)]));
    assert_eq!(compare("p(X) :- q(X, _).\nq(a, b).", "q(a, b).\n\np(Y) :- q(Y, _Z).").difference, Difference::None);
    let different = compare("p(a).\np(b).", "p(a).\np(c).");
    assert_eq!(
        (different.difference, different.only(0).len(), different.only(1).len()),
        (Difference::At(Step(2)), 1, 1)
    );
    let depth = asked(FLIGHTS, "trip(oslo, X)", 300);
    let searches = job::complete(Comparison::of([depth.clone(), Variation::ALL[1].of(&depth)]));
    assert_eq!((searches.only(0).len(), searches.only(1).len()), (0, 2));
}
