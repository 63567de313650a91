//! Every right answer is accepted, and a wrong one is diagnosed.

use hornbook::lesson::Task;
use hornbook::style::Style;

use super::{SAMPLE, read, with_page};

pub fn task(program: &str, kind: &str, fields: &str) -> Box<dyn Task> {
    let page = format!("```prolog program p\n{program}\n```\n```exercise {kind}\nid: it\n{fields}");
    let page = if kind == "write" { page } else { page + "\n```" };
    read(&with_page(&page)).unwrap().exercises().next().unwrap().task(Style::default()).unwrap()
}

/// Each entry is accepted if it comes with no text, and otherwise refused in words that hold that text.
#[track_caller]
pub fn converse(task: &dyn Task, turns: &[(&str, &str)]) -> Vec<String> {
    let mut given = Vec::new();
    for (entry, objection) in turns {
        assert!(task.question(&given).is_some(), "nothing is asked when {entry} is typed");
        match task.mark(&given, entry).map_err(|objection| objection.says.replace('`', "")) {
            Ok(_) if objection.is_empty() => given.push(entry.to_string()),
            verdict => assert!(
                !objection.is_empty() && verdict.as_ref().is_err_and(|says| says.contains(objection)),
                "{entry}: {verdict:?}"
            ),
        }
    }
    given
}

#[track_caller]
pub fn finishes(task: &dyn Task, turns: &[(&str, &str)]) {
    assert!(task.question(&converse(task, turns)).is_none(), "there is more to answer");
}

#[test]
fn answers_count_up_to_names_and_order_of_bindings() {
    let task = task("p(f(A), A).\np(B, B).\np(a, C) :- C is x.", "answers", "query: p(X, Y)");
    for first in ["X = f(Y)", "Y = Q, X = f(Q).", "{X/f(Y)}", "[f(Y)/X]", "f(Y) = X ;"] {
        converse(&*task, &[(first, "")]);
    }
    finishes(
        &*task,
        &[
            ("X = Y", "another comes before it"),
            ("X = f(_)", "which variables this answer makes the same"),
            ("X = f(a), Y = a", "You say more about X"),
            ("f(Y)", "X = …, Y = …"),
            ("no", "does not fail"),
            ("X = f(Y)", ""),
            ("Y = X", ""),
            ("false", "does not simply fail"),
            ("error", ""),
        ],
    );
}

#[test]
fn a_slip_in_the_case_of_a_name_is_named() {
    let task = task("grows(rose).\ngrows(thyme).", "answers", "query: grows(Plant)");
    converse(
        &*task,
        &[
            ("Plant = Rose", "Rose starts with a capital, so it is a variable"),
            ("Plant = _", "gives Plant a value, and yours does not"),
            ("plant = rose", "plant starts with a small letter"),
            ("Plant = rose, Plant = thyme", "Give one answer at a time"),
        ],
    );
    assert!(task.mark(&[], "Plant = rose, Plant = thyme").is_err_and(|objection| !objection.is_wrong));
}

#[test]
fn any_mgu_in_any_notation_is_right() {
    let task = task("", "mgu", "left: d(f(Y), Y, U)\nright: d(X, Y, V)");
    for mgu in ["{X/f(Y), U/V}", "[V=U, X=f(Y)]", "{X/f(Z), Y/Z, Z/Y, U/V}", "X = f(Y), U = V"] {
        finishes(&*task, &[(mgu, "")]);
    }
    converse(
        &*task,
        &[
            ("{X/f(a), Y/a, U/V}", "not most general: it also fixes Y"),
            ("[f(Z)/X; Z/Y; V/U]", "not most general: it also ties down Z"),
            ("{X/f(Y), U/V, Q/a}", "not most general: it also ties down Q"),
            ("{X/f(Y)}", "does not unify"),
            ("clash", "these terms unify"),
        ],
    );
}

#[test]
fn any_reason_that_some_order_meets_is_right() {
    let both = task("", "mgu", "left: f(X, a)\nright: f(g(X), b)");
    finishes(&*both, &[("no", "say why"), ("occurs", "")]);
    finishes(&*both, &[("clash", "")]);
    finishes(
        &*task("", "mgu", "left: f(X, Y)\nright: f(Y, g(X))"),
        &[("clash", "not for that reason"), ("occurs check", "")],
    );
}

#[test]
fn martelli_montanari_goes_by_any_legal_step() {
    let task = task("", "algorithm", "left: p(a, f(X))\nright: p(X, f(Y))");
    finishes(
        &*task,
        &[
            ("a5", "only its right side"),
            ("done", "still fits"),
            ("b 1", ""),
            ("b5", ""),
            ("a4", ""),
            ("a5", ""),
            ("a5", "No rule fits"),
            ("done", ""),
        ],
    );
    converse(&*task, &[("{f(X) = f(Y), X = a}", ""), ("{X = a, Y = a}", "No single use")]);
}

#[test]
fn a_resolvent_is_diagnosed() {
    let task = task("t(X, Y) :- u(Y, Z), v(X, Z).", "resolvent", "query: t(Z, a), w(Z)\nunknown: fail");
    finishes(
        &*task,
        &[
            ("u(a,Z), v(Z,Z), w(Z)", "not renamed apart"),
            ("u(Y,Z1), v(Z,Z1), w(Z)", "has not been applied throughout the 1st goal"),
            ("w(Z), u(a,Z1), v(Z,Z1)", "another order"),
            ("u(a,Z1), v(Z,Z1)", "You have 2 goals"),
            ("?- u(a,Q), v(P,Q), w(P).", ""),
        ],
    );
}

#[test]
fn steps_through_negation_and_a_cut_are_predicted() {
    let task = task("p(X) :- q(X), \\+ r(X), !.\np(c).\nq(a).\nq(b).\nq(c).\nr(a).", "next-step", "query: p(X)");
    finishes(
        &*task,
        &[
            ("2", "an earlier one does too"),
            ("3", "no clause with the name"),
            ("1", ""),
            ("{X/a, X1/a}", "not most general"),
            ("{X/X1}", ""),
            ("3", ""),
            ("{X/b}", "does not unify"),
            ("X = a", ""),
            ("6", ""),
            ("true", "The side tree has a success"),
            ("fail", ""),
            ("1", "the latest choice goes first"),
            ("2", ""),
            ("3", "has been tried"),
            ("line 4", ""),
            ("mgu: [b/X]", ""),
            ("6", "b meets a"),
            ("fail", ""),
            ("fail", "Every branch of the side tree has failed"),
            ("true", ""),
            ("b", "already among the goals when q(X) was called"),
            ("1", "Type the letter"),
            ("a", ""),
            ("2", "have been pruned"),
            ("end", ""),
        ],
    );
}

#[test]
fn a_program_is_told_what_it_does_wrong() {
    let lesson = read(SAMPLE).unwrap();
    let task = lesson.exercises().find(|exercise| exercise.id == "write").unwrap().task(Style::default()).unwrap();
    let right = "reverse([],[]).\nreverse([H|T],R) :- reverse(T,S), app(S,[H],R).\n";
    finishes(
        &*task,
        &[
            ("", "no clause for reverse/2"),
            ("reverse([],[]", "Line 1"),
            ("reverse(_,_).", "gives an answer that binds nothing, but should give R = []"),
            ("reverse(L,L).", "gives R = [1,2], but should give R = [2,1]"),
            (&format!("{right}reverse([1,2],[2,1])."), "gives R = [2,1] twice"),
            ("reverse(L,R) :- reverse(L,R).", "The query diverges"),
            ("reverse(L,R) :- helper(L,R).\nhelper(L,R) :- permutation(L,R).", "without permutation/2 (line 2)"),
            ("reverse(L,R) :- G = permutation(L,R), G.", "without call/1"),
            (&format!("{right}app(a,b,c)."), "Line 3: app/3 is given"),
            ("reverse([],[]).\nreverse([1,2],[2,1]) :- !.\nreverse([A,B,C],[A,B,C]).", "does not pass the check"),
            ("reverse([],[]).\nreverse([A,B],[B,A]).\nreverse([A,B,C],[B,C,A]).", "reverse([secret,b,c], R)"),
            (right, ""),
        ],
    );
}

#[test]
fn tests_compare_as_they_are_told() {
    let with = |fields: &str| {
        task(
            "",
            "write",
            &format!("define: p/1\n```\n```tests\n?- p(X).\n   {fields}\n```\n```prolog solution\np(a). p(b).\n```"),
        )
    };
    converse(&*with("compare: sequence"), &[("p(b). p(a).", "the 1st answer should be X = a")]);
    finishes(
        &*with("compare: bag"),
        &[("p(b).", "misses the answer X = a"), ("p(b). p(a). p(b).", "twice"), ("p(b). p(a).", "")],
    );
    finishes(&*with("compare: set"), &[("p(a). p(b). p(X) :- p(X).", "does not end"), ("p(b). p(a). p(b).", "")]);
    finishes(&*with("answers: 2"), &[("p(a). p(b). p(X) :- p(X).", "")]);
}

#[test]
fn an_iteration_may_be_given_whole_and_a_wrong_atom_is_told_why() {
    let iterations = task("e(a,_).\np(X,Y) :- e(X,Y).\nq :- p(a,b).", "next-iteration", "skip: 1");
    let turns = [
        ("p(a,b)", "only an instance"),
        ("p(X,Y)", "says too much"),
        ("p(a,Z), q", "comes later"),
        ("p(b,a)", "No clause gives"),
        ("none", "lacks 1 atom"),
        ("p(a", "cannot be read"),
        ("{e(a,b), p(a,_)}", "only the new atoms, or else the whole set"),
        ("{e(a,X), p(a,_), p(a,c)}", ""),
        ("q, p(a,X)", "but not e(a,X)"),
        ("q.", ""),
        ("r", "No clause gives"),
        ("q", "or else the whole set"),
        ("{}", ""),
    ];
    assert!(iterations.question(&converse(&*iterations, &turns)).is_none());
}
