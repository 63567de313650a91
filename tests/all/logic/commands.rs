//! `clausify`, `prove` and `evaluate`, as a script sees them.

use serde_json::json;

use crate::process::{Folder, Ran};

fn run(files: &[(&str, &str)], arguments: &[&str]) -> Ran {
    Folder::with(files).run(arguments)
}

fn example(command: &str, text: &str, more: &[&str]) -> Ran {
    run(
        &[("in", text), ("clock", include_str!("../../../assets/logic/clock.interpretation"))],
        &[&[command, "in"], more].concat(),
    )
}

#[test]
fn the_examples_print_as_they_should() {
    insta::assert_snapshot!("clausify", example("clausify", include_str!("../../../assets/logic/skolem.fol"), &[]).out);
    insta::assert_snapshot!(
        "prove",
        example("prove", include_str!("../../../assets/logic/grandparent.fol"), &["--graph"]).out
    );
    insta::assert_snapshot!(
        "evaluate",
        example("evaluate", include_str!("../../../assets/logic/clock.fol"), &["--in", "clock"]).out
    );
    insta::assert_snapshot!(
        "skolemised",
        example("evaluate", include_str!("../../../assets/logic/drinker.fol"), &["--skolemised"]).out
    );
}

#[test]
fn the_exit_status_tells_yes_from_no_from_gave_up() {
    let endless = "∀X ¬(X < X)\n∀X,Y,Z. X < Y ∧ Y < Z → X < Z\n∀X X < s(X)\n∀X,Y. X < Y → s(X) < s(Y)";
    let cases = [
        ("p ⊢ p", 0, "Theorem"),
        ("p, ¬p", 0, "Unsatisfiable"),
        ("p ⊢ q", 1, "CounterSatisfiable"),
        ("p", 1, "Satisfiable"),
        (endless, 3, "GaveUp"),
    ];
    for (text, status, word) in cases {
        let ran = example("prove", text, &["--json", "--seconds", "0.05"]);
        assert_eq!((ran.status, &ran.json()["status"]), (status, &json!(word)));
    }
    assert_eq!(example("evaluate", "early(0)", &["--in", "clock"]).status, 0);
    assert_eq!(example("evaluate", "early(2)", &["--in", "clock"]).status, 1);
    assert_eq!(
        example("evaluate", "late(2)", &["--in", "clock"]).err,
        "error: Cannot evaluate: the interpretation gives the predicate late/1 no meaning.\n"
    );
    assert_eq!(example("evaluate", "⊢ p ∨ ¬p", &[]).status, 1);
    let broken = example("prove", "p ∧", &["--json"]);
    assert!(broken.status == 2 && broken.out.is_empty() && broken.err.contains("in:1:3"));
}

#[test]
fn json_has_terms_as_prolog_writes_them() {
    let proof = example("prove", "∀x King(x) ⊢ King(John)", &["--json"]).json()["proof"].clone();
    assert_eq!((&proof[0]["clause"], &proof[1]["clause"]), (&json!(["'King'(X)"]), &json!(["~'King'('John')"])));
    assert_eq!(
        (&proof[2]["clause"], &proof[2]["rule"], &proof[2]["mgu"]),
        (&json!([]), &json!("resolve"), &json!({"X": "'John'"}))
    );
}

#[test]
fn a_countermodel_can_be_given_back_to_evaluate() {
    let swap = include_str!("../../../assets/logic/swap.fol");
    let found = example("prove", swap, &["--json"]).json();
    let ran = run(
        &[("in", swap), ("model", found["model"]["text"].as_str().unwrap())],
        &["evaluate", "in", "--in", "model", "--json"],
    );
    assert_eq!([0, 1].map(|index| ran.json()["formulas"][index]["value"].clone()), [true, false]);
}

#[test]
fn an_explosion_is_refused_with_its_size_and_prove_says_how_it_avoids_one() {
    let text = format!("{} ⊢ {}", (0..20).map(|n| format!("p{n} ∧ q")).collect::<Vec<_>>().join(" ∨ "), "q");
    let refused = example("clausify", &text, &[]);
    assert!(refused.status == 3 && refused.err.contains("1,048,576 clauses") && refused.err.contains("10,000 clauses"));
    let proved = example("prove", &text, &[]);
    assert!(
        proved.out.replace('\n', " ").contains("Subformulas were named")
            && proved.out.contains("Definition: def1 → p3 ∧ q")
    );
}

#[test]
fn includes_are_found_beside_the_file() {
    assert_eq!(
        run(&[("a.p", "include('b.ax'). fof(c,conjecture,p)."), ("b.ax", "fof(b,axiom,p).")], &["prove", "a.p"]).status,
        0
    );
}

#[test]
fn answers_are_marked() {
    let mark = |command, answer| {
        run(&[("in", "∃X p(X) ⊢ ∃X p(X)"), ("answer", answer)], &[command, "in", "--check", "answer"])
    };
    assert_eq!(mark("clausify", "{p(sk)}\n{¬p(Y)}").status, 0);
    assert_eq!(mark("clausify", "{p(sk)}").out, "Not the clausal form. A clause is missing: one with 1 literal.\n");
    assert_eq!(mark("prove", "3. {} from 1 and 2").status, 0);
    assert_eq!(
        mark("prove", "\n3. {} from 1").out,
        "answer:2: Not a refutation. {} does not follow. No substitution turns line 1 into this clause.\n"
    );
}

#[test]
fn a_prolog_program_is_shown_as_formulas_and_in_words() {
    let program = ":- op(700, xfx, loves).\nsingle(X) :- human(X), \\+ X loves _.\n?- single(Who).\n";
    let formulas = run(&[("a.pl", program)], &["clausify", "a.pl", "--json"]).json()["formulas"].clone();
    assert_eq!(formulas[0]["formula"], "∀X (human(X) ∧ ¬(∃Y loves(X,Y)) → single(X))");
    assert_eq!(formulas[0]["words"], "For all X, single(X) holds if human(X) holds and loves(X,Y) holds for no Y.");
    assert_eq!(
        (&formulas[0]["pure"], &formulas[1]["words"]),
        (&json!(false), &json!("Is it true for some Who that single(Who) holds?"))
    );
}

#[test]
fn a_prolog_program_is_read_with_the_operators_and_flags_that_loading_it_would_give() {
    for (directives, fact, formula) in [
        (":- use_module(library(clpfd)).", "p(1 in 2).", "p(in(1,2))"),
        (":- op(700, xfx, likes), op(200, fy, old).", "a likes old b.", "likes(a,old(b))"),
        ("?- op(700, xfx, likes).\n:- op(200, fy, old).", "a likes old b.", "likes(a,old(b))"),
        (":- module(m, [op(700, xfx, likes)]).", "a likes b.", "likes(a,b)"),
        (":- set_prolog_flag(double_quotes, atom).", "p(\"a\").", "p(a)"),
        (":- use_module(library(nosuch)).\n:- halt.", "p.", "p"),
    ] {
        let ran = run(&[("a.pl", &format!("{directives}\n{fact}\n"))], &["clausify", "a.pl", "--json"]);
        assert_eq!(ran.json()["formulas"][0]["formula"], formula, "{directives}");
    }
}

#[test]
fn horn_clauses_run_as_a_program() {
    let program = example("clausify", include_str!("../../../assets/logic/grandparent.fol"), &["--prolog"]).out;
    assert!(run(&[("a.pl", &program)], &["run", "a.pl"]).out.starts_with("W = cy"));
}

#[test]
fn ascii_output_is_ascii_and_names_cannot_act_on_the_terminal() {
    for command in ["clausify", "prove", "evaluate"] {
        let ran = example(command, "∀X∃Y (X ≠ Y ↔ ¬'\u{1b}[2J'(X)) ⊢ ⊤ ∧ q", &["--ascii"]);
        assert!(ran.out.is_ascii() && ran.out.contains("x1B") && !ran.out.contains('\u{1b}'), "{}", ran.out);
    }
}
