//! The commands, their JSON and their exit statuses.

use serde_json::{Value, json};

use super::ROUTES;
use crate::process::{Folder, Ran};

const BAKERS: &str = include_str!("../../../assets/examples/bakers.txt");

fn run(program: &str, arguments: &[&str]) -> Ran {
    Folder::with(&[]).feed(&[&[arguments[0], "-"], &arguments[1..]].concat(), program)
}

fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn model_gives_each_iteration_with_its_reasons() {
    let result = run("p(a).\nq(X) :- p(X).", &["model", "--json"]).json();
    assert_eq!(each(&result["iterations"], "new"), json!([["p(a)"], ["q(a)"], []]));
    let clause = json!({"file": "<stdin>", "line": 2, "head": "q(X)", "body": ["p(X)"]});
    let reason = json!({"atom": "q(a)", "clause": clause, "theta": {"X": "a"}, "body": ["p(a)"], "from": ["p(a)"]});
    assert_eq!((&result["iterations"][1]["reasons"][0], &result["fixpoint"]), (&reason, &json!(true)));
}

#[test]
fn a_limit_is_reported_and_a_refusal_is_an_error() {
    let endless = run("n(0). n(s(X)) :- n(X).", &["model", "--iterations", "2"]);
    assert!(endless.status == 0 && endless.out.contains("No fixpoint within the limit of 2 iterations"), "{endless:?}");
    let refused = run("a.\np :- \\+ p.", &["model", "--json"]);
    assert!(refused.status == 2 && refused.err.contains("<stdin>:2:1") && refused.err.contains("not monotone"));
    assert_eq!(refused.json()["refusal"]["reason"], "unstratified");
    for (atom, status) in [("route(skye,barra)", 0), ("route(barra,skye)", 1), ("route(", 2)] {
        assert_eq!(run(ROUTES, &["model", "--proof", atom]).status, status, "{atom}");
    }
    assert_eq!(run("n(0). n(s(X)) :- n(X).", &["model", "--proof", "n(a)"]).status, 3);
}

#[test]
fn herbrand_counts_by_depth_and_leaves_out_the_predicates() {
    let result = run("p(f(a,X)) :- q(X), p(b).", &["herbrand", "--json"]).json();
    assert_eq!(each(&result["universe"]["levels"], "count"), json!([2, 4, 32]));
    assert_eq!(each(&result["base"]["levels"], "count"), json!([4, 8, 64]));
    assert_eq!(result["universe"]["finite"], false);
    let bare = run("p(X) :- q(X,Y).", &["herbrand", "--json"]).json();
    assert_eq!(
        bare["base"],
        json!({"finite": true, "levels": [{"depth": 0, "count": 2, "atoms": ["p(a)", "q(a,a)"]}]})
    );
}

#[test]
fn forward_chaining_has_one_theta_in_either_convention() {
    let result = run(BAKERS, &["forward", "--json", "-q", "Busy(x)"]).json();
    assert_eq!(result["inferences"][0]["theta"], json!({"X": "'Ann'", "Y": "'Ann'"}));
    assert_eq!(each(&result["inferences"][0]["instantiation"]["first"], "used"), json!([true, false, false]));
    assert_eq!(result["answers"], json!([{"bindings": {"X": "'Ann'"}, "inference": 2}]));
    let recased =
        run("wet(X) :- out(X), rain(X). out(ann). rain(Y).", &["forward", "--variables", "lower", "-q", "Wet(z)"]);
    let parts = ["Out(x) ∧ Rain(x) ⇒ Wet(x)", "{x/Ann, y/Ann}", "z = Ann"];
    assert!(parts.iter().all(|part| recased.out.contains(part)), "{recased:?}");
}

#[test]
fn each_index_tries_fewer_and_fetch_renames_apart() {
    let program = "k(a,b). k(a,c). k(d,b). k(X,e). k(c,c). m(a,b).";
    let counts = |goal| each(&run(program, &["fetch", "--json", "-q", goal]).json()["schemes"], "count");
    assert_eq!(counts("k(a,b)"), json!([6, 5, 3, 2, 1]));
    assert_eq!(counts("k(Z,Z)"), json!([6, 5, 5, 5, 2]));
    let fetched = run(program, &["fetch", "--json", "-q", "k(f,X)"]).json();
    assert_eq!(each(&fetched["unifiers"], "mgu"), json!([{"X1": "f", "X": "e"}]));
    assert_eq!(run(program, &["fetch", "-q", "m(b,_)"]).status, 1);
}

#[test]
fn a_lattice_names_the_hit_and_the_meet() {
    let lattice = |arguments: &[&str]| Folder::with(&[]).run(&[&["lattice"], arguments].concat());
    let result = lattice(&["p(a,a)", "--json", "-q", "p(W,W)", "--meet", "p(U,a)", "p(U,U)"]).json();
    assert_eq!(each(&result["nodes"], "atom"), json!(["p(X,Y)", "p(a,Y)", "p(X,X)", "p(X,a)", "p(a,a)"]));
    assert_eq!((&result["hit"], &result["meet"]["id"]), (&json!(2), &json!(4)));
    assert_eq!(lattice(&["p(a,b)", "--meet", "p(X,X)", "p(a,Y)"]).status, 2);
    assert_eq!(lattice(&["p(a,a,a,a,a,a,a,a,a)"]).status, 3);
}

#[test]
fn a_tabled_tree_has_its_tables_and_its_waiting_calls() {
    let tree = run("p :- p.\np.", &["tree", "-q", "p", "--search", "tabled", "--json"]).json();
    assert_eq!(tree["tables"], json!([{"call": "p", "state": "complete", "answers": ["p"]}]));
    let statuses = json!(["inner", "inner", "waiting", "success", "inner", "success", "success"]);
    assert_eq!(each(&tree["nodes"], "status"), statuses);
    let trace = run("p :- p.\np.", &["trace", "-q", "p", "--search", "tabled"]).out;
    assert!(trace.contains("Wait: p") && trace.contains("Resume: p"), "{trace}");
    let figure = run("p :- p.\np.", &["tree", "-q", "p", "--search", "tabled", "--format", "dot"]).out;
    assert!(figure.contains("waits") && !figure.contains('✗'), "{figure}");
}

#[test]
fn tabling_says_what_it_cannot_do() {
    for (program, flags, reason) in [
        (":- table p/0.\np :- \\+ p.", &[][..], "not stratified"),
        (":- table p/0.\np :- p, !.", &[], "a cut follows it"),
        (":- table p(_,min).\np.", &[], "take no modes"),
        ("p :- write(a).", &["--search", "tabled"], "side effect"),
    ] {
        let ran = run(program, &[&["run", "-q", "p"], flags].concat());
        assert!(ran.status == 2 && ran.err.contains(reason), "{ran:?}");
    }
}

#[test]
fn a_goal_that_recurs_under_a_table_is_not_called_a_loop() {
    let program = ":- table p/1.\np(X) :- p(X).\np(X) :- between(1,300,X).";
    assert_eq!(run(program, &["why", "-q", "p(X), X < 0", "--json"]).json()["outcomes"], json!(["fails"]));
}

#[test]
fn the_proof_of_a_tabled_answer_goes_through_the_calls_that_waited() {
    let program = ":- table p/1.\np(Y) :- e(X,Y), p(X), ok(Y).\np(a).\ne(a,b). e(b,c). e(c,a).\nok(_).";
    let said = run(program, &["why", "-q", "p(c), ok(z)"]).out;
    let proof = ["p(c)  line 2", "├ e(b,c)  line 4", "├ p(b)  line 2", "│ ├ e(a,b)  line 4", "│ ├ p(a)  line 3"];
    let rest = ["│ └ ok(b)  line 5", "└ ok(c)  line 5", "ok(z)  line 5"];
    assert!(said.contains(&[&proof[..], &rest].concat().join("\n  ")), "{said}");
    let left = run(":- table p/1.\np(Y) :- p(X), e(X,Y).\np(a).\ne(a,b). e(b,c).", &["why", "-q", "p(Z), Z = c"]).out;
    let proof = ["p(c)  line 2", "├ p(b)  line 2", "│ ├ p(a)  line 3", "│ └ e(a,b)  line 4", "└ e(b,c)  line 4", "c=c"];
    assert!(left.contains(&proof.join("\n  ")), "{left}");
}

#[test]
fn an_endless_table_is_named_at_the_limit() {
    let ran = run(":- table n/1. n(0). n(s(X)) :- n(X).", &["run", "-q", "n(X)", "--steps", "100"]);
    assert!(ran.status == 3 && ran.err.contains("1 table was still filling, with 9"), "{ran:?}");
}

#[test]
fn a_model_of_large_atoms_is_printed_without_reasons() {
    let lists = "l([]). l([a,a,a,a,a,a,a,a|T]) :- l(T). m(X,Y) :- l(X), l(Y).";
    let has_reasons =
        |count| run(lists, &["model", "--json", "--iterations", count]).json()["iterations"][0]["reasons"].is_array();
    assert_eq!(["4", "25"].map(has_reasons), [true, false]);
}
