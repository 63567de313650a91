//! More than two terms, sets of equations, and disagreement sets.

use hornbook::unify::Algorithm;
use serde_json::json;

use crate::process::{Folder, Ran};

fn unify(arguments: &[&str]) -> Ran {
    Folder::with(&[]).run(&[&["unify"], arguments].concat())
}

#[test]
fn every_algorithm_takes_several_terms_and_equations() {
    for algorithm in Algorithm::ALL.map(Algorithm::name) {
        let solve = |given: &[&str]| unify(&[given, &["--json", "-a", algorithm]].concat()).json();
        assert_eq!(solve(&["f(X,b,Z)", "f(a,Y,Z)", "f(X,Y,c)"])["instance"], "f(a,b,c)", "{algorithm}");
        assert_eq!(solve(&["{p(X), p(a), p(b)}"])["reason"], "clash", "{algorithm}");
        assert_eq!(solve(&["X", "Y", "f(Y)"])["reason"], "occurs", "{algorithm}");
        let solved = solve(&["{X = f(Y), g(Y) = g(a)}"]);
        assert_eq!(
            (&solved["mgu"], &solved["instance"]),
            (&json!({"X": "f(a)", "Y": "a"}), &json!(null)),
            "{algorithm}"
        );
    }
    // Two arguments are two terms, even if they are equations.
    assert_eq!(unify(&["X = a", "b = Y", "--json"]).json()["instance"], "b=a");
}

#[test]
fn each_disagreement_set_is_shown() {
    let text = unify(&["p(X,f(Y))", "p(a,Z)", "p(W,f(b))", "-a", "disagreement"]).out;
    let sets = ["D0 = {X, a, W}", "D1 = {a, W}", "D2 = {f(Y), Z, f(b)}", "D3 = {Y, b}", "p(a,f(b))"];
    assert!(sets.iter().all(|set| text.contains(set)), "{text}");
}

#[test]
fn what_is_no_problem_is_refused() {
    for (given, reason) in [
        (&["p(X)"][..], "this is one term"),
        (&["{X = a, p(X)}"], "each equation needs"),
        (&["a", "b", "p("], "3rd term"),
        (&["X", "X", "X", "--rename-apart"], "exactly two"),
        (&["X"; 101], "more than 100"),
    ] {
        let ran = unify(given);
        assert!(ran.status == 2 && ran.err.contains(reason), "{ran:?}");
    }
}
