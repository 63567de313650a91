//! Causes and repairs: what each says, where it points, and that what is offered works.

use hornbook::cause::view::DiagnosisWording;
use hornbook::cause::{Case, Diagnosis, Effort, Expectation, Extent};
use hornbook::doc::DisplayOptions;
use hornbook::syntax::Source;
use hornbook::{engine, job};

use super::{QUEENS, SEARCH_TREE, asked};
use crate::process::Folder;
use crate::terminal::Terminal;

const MERGE: &str = include_str!("../../../assets/testing/merge.pl");

fn diagnosed(program: &str, query: &str, expected: &[&str], effort: Effort) -> Diagnosis {
    let (mut case, unread) = Case::new(engine::library(), asked(program, query, 20_000));
    assert!(unread.is_empty());
    if !expected.is_empty() {
        let entries: Vec<Source> = expected.iter().map(|answer| Source::new("expect", *answer)).collect();
        let expectation = Expectation::read(case.query.goal.clone(), &entries, &case.query.program.dialect);
        case.expect(expectation.unwrap());
    }
    job::complete(Diagnosis::of(case, effort))
}

/// The first cause's kind, line and words, and the program as its repair leaves it.
fn first(program: &str, query: &str, expected: &[&str]) -> (&'static str, usize, String, Option<String>) {
    let diagnosis = diagnosed(program, query, expected, Effort::Brief);
    let cause = diagnosis.causes.first().unwrap_or_else(|| panic!("no cause for {query} in {program}"));
    let line = program[..cause.place.unwrap().span.start()].matches('\n').count() + 1;
    let repaired = cause.repair.as_ref().map(|repair| repair.after().text().to_owned());
    if let Some(repaired) = repaired.as_ref().filter(|_| !expected.is_empty()) {
        let after = diagnosed(repaired, query, expected, Effort::Brief);
        assert_eq!((after.is_as_expected(), after.causes.len()), (Some(true), 0), "{repaired}");
    }
    (cause.kind.name(), line, cause.says.to_string(), repaired)
}

#[test]
fn each_question_finds_its_cause_with_the_values() {
    type Row<'a> = (&'a str, &'a str, &'a [&'a str], &'a str, usize, &'a str);
    let cases: [Row; 14] = [
        (
            "copy([], Out).\ncopy([X|Xs], [X|Ys]) :- copy(Xs, Ys).",
            "copy([a], L)",
            &["L = [a]"],
            "result-never-bound",
            1,
            "Out",
        ),
        (
            "rev([], _, _).\nrev([X|Xs], A, R) :- rev(Xs, [X|A], R).",
            "rev([a,b], [], R)",
            &["R = [b,a]"],
            "accumulator-not-returned",
            1,
            "2nd argument",
        ),
        ("dup([], _).\ndup([X|Xs], R) :-\n  dup(Xs, [X,X|R]).", "dup([a], R)", &[], "result-passed-down", 3, "[a,a|R]"),
        (
            "n(1).\nn(2).\napart(A, B) :- A \\== B.\npair(A, B) :-\n  apart(A, B),\n  n(A), n(B).",
            "pair(A, B)",
            &[],
            "test-too-early",
            5,
            "both sides have become 1",
        ),
        (
            "up(0, z).\nup(N, s(P)) :- N > 0, up(N - 1, P).",
            "up(1, P)",
            &["P = s(z)"],
            "expression-as-term",
            2,
            "stays the term 1-1",
        ),
        (
            "twice(X, Y) :- Y is 2 * X.\nfour(X, Y) :- Y is twice(X) * 2.",
            "four(1, Y)",
            &["Y = 4"],
            "goal-as-term",
            2,
            "twice(1)",
        ),
        ("area(_, H, A) :- A is _ * H.", "area(2, 3, A)", &["A = 6"], "anonymous-variable", 1, "new variable"),
        (
            "age(a, 1).\nage(b, 2).\nall(L) :- setof(P, age(P, _), L).",
            "all(L)",
            &["L = [a,b]"],
            "setof-without-caret",
            3,
            "separate list",
        ),
        (
            "big(a, 1).\nbig(a, 2).\nsome(X) :- big(X, Size), Size > 0.",
            "some(X)",
            &[],
            "two-proofs",
            3,
            "Size is 1 in one and 2 in the other",
        ),
        (
            "sign(X, plus) :- X > 0.\nsign(_, other).",
            "sign(1, S)",
            &["S = plus"],
            "overlapping-clauses",
            1,
            "S = other",
        ),
        (
            MERGE,
            "merge_sorted([3], [3], M)",
            &["M = [3,3]"],
            "missing-case",
            4,
            "3<3 fails on line 4 and 3>3 fails on line 5",
        ),
        (
            "swap([], []).\nswap([X,Y|T], [Y,Y|R]) :- swap(T, R).",
            "swap([a,b], L)",
            &["L = [b,a]"],
            "dropped-data",
            2,
            "takes a as X",
        ),
        ("c(1).\nc(2).\nlate(X) :- c(X), !, X > 1.", "late(X)", &["X = 2"], "misplaced-cut", 3, "takes away"),
        ("in(X, [X|_]).\nin(X, [_|T]) :- in(X, T).", "in(a, [a,b])", &[], "choice-left", 2, "no other answer"),
    ];
    for (program, query, expected, kind, line, words) in cases {
        let found = first(program, query, expected);
        assert_eq!((found.0, found.1), (kind, line), "{program}\n{}", found.2);
        assert!(found.2.contains(words), "{}", found.2);
        assert!(expected.is_empty() || found.3.is_some(), "no repair of {program}");
    }
}

#[test]
fn a_loop_names_the_input_that_it_does_not_consume() {
    let (kind, line, says, _) = first("nat(0).\nnat(N) :-\n  nat(M),\n  N is M + 1.", "nat(2)", &[]);
    assert_eq!((kind, line), ("input-not-consumed", 3));
    assert!(says.contains("knows 2 in its 1st argument"), "{says}");
}

#[test]
fn a_repair_keeps_the_layout_and_the_comments() {
    let program = "len([], 0).  % empty\nlen([_,T], N) :-\n    len(T, M),  % the rest\n    N is M + 1.\n";
    assert_eq!(first(program, "len([a,b,c], N)", &["N = 3"]).3.unwrap(), program.replace("_,T", "_|T"));
}

#[test]
fn advice_is_given_only_if_it_helps_when_it_is_run() {
    // Moving the sum after the call would end the error, but only because that clause could then never succeed.
    let counting = "count([], 0).\ncount([_|T], N) :- N is N + 1, count(T, N).\n";
    assert_eq!(
        first(counting, "count([a], N)", &[]).3.unwrap(),
        "count([], 0).\ncount([_|T], N) :- count(T, N1), N is N1 + 1.\n"
    );
    let open = "card([1]).\ncard([C]) :- C > 7.\nhas(C) :- card(Cs), member(C, Cs).\n";
    let (kind, line, says, repaired) = first(open, "has(2)", &[]);
    assert_eq!((kind, line, repaired), ("error", 2, None));
    assert!(!says.contains("member"), "{says}");
}

#[test]
fn no_repair_states_the_answer_or_hides_the_fault() {
    assert_eq!(
        first("likes(ann, tea).\nlikes(ann, tea).\n", "likes(ann, X)", &["X = tea"]).3.unwrap().lines().count(),
        1
    );
    assert_eq!(first("size(1).\n", "size(2)", &["true"]).3, None);
    let hands = "hand([1], low).\nhand([C], high) :- C > 7.\nholds(C, N) :- hand(Cs, N), member(C, Cs).\n";
    assert_eq!(first(hands, "holds(1, N)", &["N = low"]).1, 2);
    // A cut would end this query, and lose nat(4).
    let repaired = first("nat(1).\nnat(N) :- nat(M), N is M + 1.\n", "nat(3)", &["true"]).3;
    assert!(repaired.is_none_or(|text| !text.contains('!')));
}

#[test]
fn a_limit_is_not_taken_for_a_no() {
    let diagnosis =
        diagnosed("down(0).\ndown(N) :- N > 0, M is N - 1, down(M).", "down(1000000)", &["true"], Effort::Brief);
    assert_eq!(diagnosis.is_as_expected(), None);
    assert!(diagnosis.causes.iter().all(|cause| cause.repair.is_none()));
}

#[test]
fn expectations_are_a_bag_of_the_variables_that_they_name() {
    let program = "p(1, a).\np(2, b).\np(2, c).";
    let verdict = |expected: &[&str]| diagnosed(program, "p(X, Y)", expected, Effort::Brief).is_as_expected();
    assert_eq!(verdict(&["X = 2", "1 = X ; X = 2"]), Some(true));
    assert_eq!(verdict(&["X = 1", "X = 2"]), Some(false));
    assert_eq!(verdict(&["Y = c", "..."]), Some(true));
    assert_eq!(verdict(&["false"]), Some(false));
}

#[test]
fn version_1_of_kept_expectations_is_read() {
    let diagnosis = diagnosed(include_str!("../../samples/version-1.expectations.pl"), "true", &[], Effort::Brief);
    assert_eq!((diagnosis.judgements.len(), diagnosis.is_as_expected()), (3, Some(true)));
}

#[test]
fn every_command_gives_the_same_cause() {
    let program = "seat(a).\nseat(b).\ntaken(a).\nfree(S) :-\n    \\+ taken(S),\n    seat(S).\n";
    let tests = ":- begin_tests(t).\ntest(one, all(S == [b])) :- free(S).\n:- end_tests(t).\n";
    let folder = Folder::with(&[("a.pl", program), ("b.plt", tests)]);
    let why = folder.run(&["why", "a.pl", "-q", "free(S)", "--json"]).json();
    assert_eq!(why["causes"], folder.run(&["check", "a.pl", "-q", "free(S)", "--json"]).json()["causes"]);
    assert_eq!((why["causes"][0]["line"].as_u64(), why["as_expected"].is_null()), (Some(5), true));
    let advice = "move `\\+ taken(S)` after `seat(S)`";
    assert!(why["causes"][0]["repair"]["says"].as_str().unwrap().contains(advice));
    assert!(folder.run(&["run", "a.pl", "-q", "free(S)"]).err.contains(advice));
    assert!(folder.run(&["test", "a.pl", "b.plt"]).out.contains("move `\\+ taken(S)` after `seat(S)`"));
    assert_eq!(folder.run(&["why", "a.pl", "b.plt", "-q", "seat(_)", "--json"]).json()["as_expected"], false);
}

#[test]
fn an_expectation_is_kept_once_and_a_bad_one_is_explained() {
    let folder = Folder::with(&[("a.pl", "p(1).\n")]);
    for answer in ["X = 2", "X = 1"] {
        folder.run(&["why", "a.pl", "-q", "p(X)", "--expect", answer, "--keep"]);
    }
    assert_eq!(folder.read("a.pl"), "p(1).\n\n% ?- p(X).\n% expect: X = 1\n");
    assert!(folder.run(&["why", "a.pl", "-q", "p(X)"]).out.starts_with("As expected"));
    for (answers, says) in [(["Y = 1", "true"], "no answer to the query"), (["false", "X = 1"], "must stand alone")] {
        let (status, _, err) =
            folder.run(&["why", "a.pl", "-q", "p(X)", "--expect", answers[0], "--expect", answers[1]]).parts();
        assert!(status == 2 && err.contains(says), "{err}");
    }
}

#[test]
fn questions_lead_from_a_missing_answer_to_its_predicate() {
    let folder = Folder::with(&[("a.pl", "kid(a, b).\nkid(b, c).\ngrand(X, Z) :- kid(X, Y), kid(Y, Z).\n")]);
    let after = |replies: &str| {
        folder.run(&["why", "a.pl", "-q", "grand(a, Z)", "--missing", "Z = d", "--replies", replies, "--json"]).json()["dialogue"].clone()
    };
    assert_eq!(after("y")["goal"], "kid(b,d)");
    assert_eq!(after("n")["question"], "kid(a,Y)");
    assert_eq!(after("n,n")["goal"], "grand(a,d)");
}

#[test]
fn the_screen_takes_an_expectation_makes_the_repair_and_takes_it_back() {
    let mut terminal = Terminal::stepping(MERGE, "merge_sorted([3], [3], M)", 80, 24);
    terminal.press("W").shows("I expected:").type_text("M = [3,3").press("Enter").shows("Column");
    terminal
        .press("End")
        .type_text("]")
        .press("Enter")
        .shows("A case that no clause covers")
        .shows("▶ Make this change");
    terminal.press("Enter").shows("answer is now M = [3,3]").shows("Ctrl-Z").press("End").shows("M = [3,3]");
    terminal.press("w").shows("All 2 queries do what you expect").press("Esc");
    terminal.press("Ctrl-z").shows("taken back").press("w").shows("A case that no clause covers");
    terminal.press("Down Down Enter").shows("The predicate at fault");
}

#[test]
fn the_slip_is_found_from_one_of_several_answers_and_is_called_a_guess() {
    for expected in [&["Qs = [2,4,6,1,3,5]"][..], &["Qs = [2,4,6,1,3,5]", "..."], &["true"]] {
        let (mut case, _) = Case::new(engine::library(), asked(QUEENS, "queens(6, Qs)", 1_000_000));
        let entries: Vec<Source> = expected.iter().map(|answer| Source::new("expect", *answer)).collect();
        case.expect(Expectation::read(case.query.goal.clone(), &entries, &case.query.program.dialect).unwrap());
        let diagnosis = job::complete(Diagnosis::of(case, Effort::Full));
        let repairs: Vec<_> = diagnosis.causes.iter().filter_map(|cause| cause.repair.as_ref()).collect();
        assert_eq!(repairs[0].after().text(), QUEENS.replace("no_attack(Q1", "no_attack(Q"), "{expected:?}");
        assert_eq!(repairs[0].excess.len(), if expected.len() == 1 { 3 } else { 0 });
        assert!(repairs.len() > 1 && repairs.iter().all(|repair| repair.is_guess() && repair.dispute.is_some()));
    }
}

#[test]
fn a_repair_in_json_does_just_what_is_expected() {
    let folder = Folder::with(&[("a.pl", QUEENS)]);
    let why = folder.run(&["why", "a.pl", "-q", "queens(6, Qs)", "--expect", "Qs = [2,4,6,1,3,5]", "--json"]).json();
    let [wider, exact] = [0, 1].map(|nth| &why["causes"][nth]);
    assert!(wider["repair"].is_null() && wider["wider_repair"]["says"].as_str().unwrap().contains("[3,6,2,5,1,4]"));
    assert!(exact["wider_repair"].is_null() && exact["repair"]["is_guess"] == true);
}

#[test]
fn a_repair_is_the_answer_only_with_two_expectations_and_no_rival() {
    let is_guess = |kept: &str| {
        let program = format!("size([], 0).\nsize([_,T], N) :- size(T, M), N is M + 1.\n{kept}");
        diagnosed(&program, "size([a,b,c], N)", &["N = 3"], Effort::Brief).causes[0].repair.as_ref().unwrap().is_guess()
    };
    assert!(is_guess(""));
    assert!(!is_guess("% ?- size([a], N).\n% expect: N = 1\n"));
    // Doubling and squaring agree on 0 and on 2.
    let program = "f(X, Y) :- Y is X - X.\n% ?- f(0, Y).\n% expect: Y = 0\n% ?- f(2, Y).\n% expect: Y = 4\n";
    let diagnosis = diagnosed(program, "f(2, Y), f(3, _)", &["Y = 4"], Effort::Brief);
    let repair = diagnosis.causes[0].repair.as_ref().unwrap();
    assert!(repair.support == 3 && repair.is_guess());
}

#[test]
fn with_nothing_expected_a_singleton_is_guessed_at_only_where_values_go_missing() {
    let (kind, line, _, repaired) = first(SEARCH_TREE, "build([5,3,8,7,9], nil, T)", &[]);
    assert_eq!((kind, line), ("singleton", 3));
    assert_eq!(repaired.unwrap(), SEARCH_TREE.replace("insert(X, L, R1)", "insert(X, R, R1)"));
    for (program, query) in [
        ("in(X, [X|T]).\nin(X, [H|T]) :- in(X, T).", "in(X, [a,b,c])"),
        ("len([], 0).\nlen([H|T], N) :- len(T, M), N is M + 1.", "len([a,b], N)"),
        ("keys([], []).\nkeys([K-V|T], [K|R]) :- keys(T, R).", "keys([a-1,b-2], L)"),
    ] {
        assert_eq!(first(program, query, &[]).3, None, "{program}");
    }
}

#[test]
fn with_nothing_expected_a_failure_is_guessed_at_only_between_two_strict_comparisons() {
    let program = "larger(X, Y, X) :- X > Y.\nlarger(X, Y, Y) :- X < Y.\nabove(X, Y) :- X > Y.\n";
    assert_eq!(first(program, "larger(2, 2, Z)", &[]).3.unwrap(), program.replacen("X > Y", "X >= Y", 1));
    assert_eq!(first(program, "above(2, 2)", &[]).3, None);
}

#[test]
fn a_hopeless_search_for_a_repair_ends_before_its_time_limit() {
    for (program, query) in [
        ("twice(X, Y) :- Y is 2 * X.\n", "twice(2, X), X == 5, twice(X, _)"),
        ("pair(X, Y) :- Y = [X, X].\n", "pair(a, Y), Y == b"),
    ] {
        let (mut case, _) = Case::new(engine::library(), asked(program, query, 1_000_000));
        case.expect(Expectation::success(case.query.goal.clone(), Extent::AtLeast));
        let diagnosis = job::complete(Diagnosis::of(case, Effort::Full));
        assert!(diagnosis.has_searched && !diagnosis.is_late, "{query}");
    }
}

#[test]
fn an_edit_that_gives_too_many_answers_yields_to_the_repair_that_completes_it() {
    let program = "size(N, S) :- N > 9, S is big.\nsize(_, S) :- S is small.\n";
    let diagnosis = diagnosed(program, "size(12, S)", &["S = big"], Effort::Full);
    let repair = diagnosis.causes[0].repair.as_ref().unwrap();
    assert!(repair.excess.is_empty() && repair.steps.len() == 2, "{}", repair.after().text());
}

#[test]
fn no_cut_is_added_on_top_of_another_edit_to_get_round_an_error() {
    let hands = "hand([1], low).\nhand([C], high) :- C > 7.\nholds(C, N) :- hand(Cs, N), member(C, Cs).\n";
    let diagnosis = diagnosed(hands, "holds(1, N)", &["N = low"], Effort::Full);
    let mut repairs = diagnosis.causes.iter().filter_map(|cause| cause.repair.as_ref());
    assert!(repairs.all(|repair| !repair.after().text().contains('!')));
}

/// The heading and the text of each cause's page.
fn cards(program: &str, query: &str, expected: &str) -> Vec<(String, String)> {
    let (mut case, _) = Case::new(engine::library(), asked(program, query, 1_000_000));
    let entries = [Source::new("expect", expected)];
    case.expect(Expectation::read(case.query.goal.clone(), &entries, &case.query.program.dialect).unwrap());
    let diagnosis = job::complete(Diagnosis::of(case, Effort::Full));
    let findings = DiagnosisWording::new(&diagnosis, DisplayOptions::default()).findings();
    findings.iter().map(|finding| (finding.heading.clone(), finding.says())).collect()
}

#[test]
fn under_an_open_expectation_each_card_tells_what_else_its_edit_lets_in() {
    let cards = cards(QUEENS, "queens(6, Qs)", "Qs = [2,4,6,1,3,5] ...");
    assert!(cards.len() > 1);
    for (heading, says) in &cards {
        assert!(heading.starts_with("Perhaps: ") || heading.starts_with("Or perhaps: "), "{heading}");
        let counts = ["gives no answer that you did not name", "that you did not name, starting with Qs = ["];
        assert!(counts.iter().any(|count| says.contains(count)), "{says}");
        // None of the edits makes a call succeed that no clause covered.
        assert!(!heading.contains("no clause covers"), "{says}");
        assert!(!says.contains("does what you expect") && says.contains("Another edit fits too: on line"), "{says}");
    }
    let (_, first) = &cards[0];
    assert!(first.contains("gives 3 answers that you did not name, starting with Qs = [3,6,2,5,1,4]"), "{first}");
    assert!(first.contains("an edit there changes is no_attack(2,[4,6,1,3,5],1), which fails"), "{first}");
    assert!(cards[1].1.contains("fits too: on line 12, write Q for Q1"), "{cards:?}");
}

#[test]
fn a_count_of_other_answers_is_exact_only_if_the_search_ends() {
    let says = |program, query, expected| cards(program, query, expected).remove(0).1;
    let endless = says("nat(z).\nnat(s(N)) :- nta(N).", "nat(N)", "s(z) ...");
    assert!(endless.contains("at least") && endless.contains("starting with N = z"), "{endless}");
    let only = says("twice(X, Y) :- Y is X + 2.", "twice(5, Y)", "10 ...");
    assert!(only.contains("gives no answer that you did not name"), "{only}");
}

#[test]
fn no_edit_makes_a_test_that_cannot_fail() {
    for (test, query) in [("X =\\= Y - 1", "p(1, 2)"), ("X > Y + 1", "p(1, 2)"), ("X < Y", "p(2, 2)")] {
        for (_, says) in cards(&format!("p(X, Y) :- X > 0, Y > 0, {test}."), query, "true") {
            let new = says.lines().filter(|row| row.trim_start().starts_with('+')).collect::<String>();
            let foregone = [" \\= Y -", " \\== Y -", "Y =\\= Y - 1", "X =\\= X - 1", "X =< X", "Y =< Y"];
            assert!(foregone.iter().all(|test| !new.contains(test)), "{says}");
        }
    }
    let queens = cards(QUEENS, "queens(6, Qs)", "Qs = [2,4,6,1,3,5] ...");
    assert!(queens.iter().all(|(_, says)| !says.contains("write \\=")), "{queens:?}");
}

#[test]
fn a_call_that_fails_is_not_said_to_be_meant_to_succeed() {
    let (heading, says) = cards("p(X) :- q(X).\nq(X) :- X > 3.", "p(3)", "true").remove(0);
    assert_eq!(heading, "Perhaps: a case that no clause covers");
    assert!(says.contains("That is the fault only if this call should succeed."), "{says}");
}

#[test]
fn a_bare_value_is_that_of_the_only_variable() {
    let read = |query, answers| {
        let query = asked("", query, 1);
        let read = Expectation::read(query.goal, &[Source::new("expect", answers)], &query.program.dialect);
        read.ok().map(|it| format!("{:?}", (it.variables, it.answers, it.extent)))
    };
    assert_eq!(
        read("p(X, _)", "[1,2] ; a-b ; X = c ...").unwrap(),
        read("p(X, _)", "X = [1,2] ; X = a-b ; X = c ...").unwrap()
    );
    for (query, answers) in
        [("p(X, Y)", "a"), ("p(X)", "Y = a"), ("p(X)", "p(a)"), ("p(X)", "X is 3"), ("p(X)", "a, b")]
    {
        assert_eq!(read(query, answers), None, "{answers}");
    }
}

#[test]
fn a_variable_that_another_clause_evaluates_may_still_be_matched() {
    let program = "value(E, V) :- number(E), V is E.\nvalue(E, V) :- E is A + B, value(A, X), value(B, Y), V is X + Y.";
    let (_, says) = cards(program, "value(1 + 2, V)", "V = 3").remove(0);
    assert!(says.contains("write = for is in E is A + B."), "{says}");
}

#[test]
fn a_cut_before_its_test_is_moved() {
    let program = "max(X, Y, X) :- !, X >= Y.\nmax(_, Y, Y).\n";
    for expected in [&[][..], &["M = 2"]] {
        let (kind, _, _, repaired) = first(program, "max(1, 2, M)", expected);
        assert_eq!((kind, repaired), ("misplaced-cut", Some(program.replace("!, X >= Y", "X >= Y, !"))));
    }
}

#[test]
fn an_edit_that_leaves_the_cause_is_no_rival() {
    let program = "len([], 0).\nlen([_|T], N) :- len(T, M), N = M + 1.";
    let diagnosis = diagnosed(program, "len([a,b], N)", &[], Effort::Brief);
    assert!(diagnosis.causes[0].repair.as_ref().unwrap().dispute.is_none());
}

#[test]
fn the_nearest_head_is_a_misspelling_or_else_shares_most_with_the_call() {
    let program = "parent(tom, ann).\nparent(tom, bob).\nparent(tom, liz).";
    let (_, line, says, _) = first(program, "parent(tom, bobb)", &[]);
    assert!(line == 2 && says.contains("misspelt"), "{says}");
    assert_eq!(first(program, "parent(tom, zed)", &[]).1, 1);
    assert_eq!(first("hue(green, fern).\nhue(red, rose).\nhue(blue, iris).", "hue(rose, red)", &[]).1, 2);
}

#[test]
fn two_edits_do_not_spell_out_the_one_expected_answer() {
    let program = "least([X], X).\nleast([H|T], M) :- least(T, M1), H < M1, M is H.";
    let (.., repaired) = first(program, "least([3,1,2], M)", &["M = 1"]);
    assert!(repaired.is_none_or(|text| !text.contains("is 1")));
}

#[test]
fn a_slip_of_notation_is_mended_in_that_notation() {
    let sums = ":- use_module(library(clpfd)).\np(X, Y) :- [X, Y] ins 0..3, GOAL, label([X, Y]).";
    for (program, query, wrong, right) in [
        ("s --> [ann], v.\nv --> [sees].\nv --> GOAL.", "phrase(s, [ann, sleeps])", "sleeps", "[sleeps]"),
        ("term --> [N], GOAL.", "phrase(term, [1])", "number(N)", "{number(N)}"),
        (sums, "p(X, Y)", "X + 1 = 2 * Y", "X + 1 #= 2 * Y"),
        (sums, "p(X, Y)", "X \\= 0, Y \\= 0", "X #\\= 0, Y #\\= 0"),
        ("end([X], X).\nend([_|T], X) :- GOAL.", "end([1,2], E)", "end(T, x)", "end(T, X)"),
    ] {
        let (.., repaired) = first(&program.replace("GOAL", wrong), query, &[]);
        assert_eq!(repaired, Some(program.replace("GOAL", right)));
    }
}

#[test]
fn a_kept_query_is_run_when_no_other_is_given() {
    let folder = Folder::with(&[("a.pl", "double(X, Y) :- Y is X + 1.\n% ?- double(2, Y).\n% expect: Y = 4\n")]);
    assert!(folder.run(&["why", "a.pl"]).out.contains("but you expect `Y = 4`"));
    assert_eq!(folder.run(&["check", "a.pl"]).status, 1);
    // Whether its cause is only a hint by itself, or it has none.
    for program in ["p(X, X) :- !, X > 1.\np(_, 0).\n% ?- p(1, Y).\n", "% ?- Y = 1.\n"] {
        folder.write("a.pl", format!("{program}% expect: Y = 0\n"));
        assert_eq!(folder.run(&["check", "a.pl"]).status, 1, "{program}");
    }
}
