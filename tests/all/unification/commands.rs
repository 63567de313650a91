//! `hornbook unify` and `hornbook subst`, as a script sees them.

use serde_json::{Value, json};

use crate::process::Folder;

/// The exit status, and standard output followed by standard error.
fn hornbook(arguments: &[&str]) -> (i32, String) {
    let ran = Folder::with(&[]).run(arguments);
    (ran.status, ran.printed())
}

#[track_caller]
fn check(arguments: &[&str], status: i32, part: &str) {
    let (actual, text) = hornbook(arguments);
    assert!(actual == status && text.contains(part), "{actual}: {text}");
}

fn object(arguments: &[&str]) -> Value {
    serde_json::from_str(&hornbook(&[arguments, &["--json"]].concat()).1).unwrap()
}

#[test]
fn unify_prints_its_steps_and_exits_with_the_verdict() {
    check(&["unify", "p(X,a)", "p(b,Y)"], 0, "a = Y  ← rule 4");
    check(&["unify", "p(X,a)", "p(b,Y)", "--notation", "x=t"], 0, "[X=b, Y=a]");
    check(&["unify", "X", "f(X)"], 1, "X occurs in f(X)");
    check(&["unify", "X", "f(X)", "--no-occurs-check"], 0, "That is no unifier");
    check(&["unify", "-1", "-X"], 1, "-1 and -X clash");
    check(&["unify", "[s(s(s(0)))]", "X", "--no-sugar", "--short-numerals"], 0, "{X/.(s³(0),[])}");
    check(&["unify", "Knows(John,x)", "Knows(x,Eve)", "--variables", "lower"], 1, "John and Eve clash");
    check(&["unify", "Knows(John,x)", "Knows(x,Eve)", "--variables", "lower", "--rename-apart"], 0, "{x1/John, x/Eve}");
}

#[test]
fn terms_from_a_book_with_small_variables_get_a_word_on_the_option() {
    check(&["unify", "p(x,f(y))", "p(a,f(x))"], 1, "Read x, y and a as constants. --variables says");
    for [left, right] in [["p(a)", "p(b)"], ["p(x,Y)", "p(a,b)"]] {
        assert!(!hornbook(&["unify", left, right]).1.contains("--variables"));
    }
}

#[test]
fn bad_usage_is_named() {
    check(&["unify"], 2, "give two terms");
    check(&["unify", "a", "p(X"], 2, "second term:1:2");
    check(&["unify", "p(X,a)", "p(b,Y)", "--choose", "1"], 2, "no rule fits X = b in S0");
    check(&["unify", "a", "a", "--choose", "1", "--algorithm", "aima"], 2, "leaves no choice");
    check(&["subst", "apply", "{a/X}", "X"], 2, "the variable must come before the slash");
}

#[test]
fn ascii_output_has_nothing_else() {
    for algorithm in ["martelli-montanari", "robinson", "aima", "recursive", "composition"] {
        let (_, text) = hornbook(&["unify", "p(X,a,f(Y))", "p(b,a,f(X))", "--ascii", "--algorithm", algorithm]);
        assert!(text.is_ascii() && text.contains("{X/b, Y/b}"), "{text}");
    }
}

#[test]
fn json_has_the_mgu_and_the_steps() {
    let result = object(&["unify", "p(b,_,_)", "p(X,a,c)"]);
    assert_eq!((&result["mgu"], &result["instance"]), (&json!({"X": "b", "_A": "a", "_B": "c"}), &json!("p(b,a,c)")));
    assert_eq!(result["steps"][1]["state"], "{X = b, _A = a, _B = c}");
    assert_eq!(object(&["unify", "X", "f(X)"])["reason"], "occurs");
    assert_eq!(object(&["unify", "X", "f(X)", "--no-occurs-check"])["cyclic"], true);
}

#[test]
fn subst_answers_each_question() {
    check(&["subst", "apply", "[f(Y)/X; g(a)/Y]", "d(X,Y)"], 0, "is d(f(g(a)),g(a))");
    check(&["subst", "compose", "{X/f(Y)}", "{Y/a}"], 0, "σ first, then τ: σ;τ = τ∘σ = {X/f(a), Y/a}");
    check(&["subst", "is-unifier", "{X/a, Y/a}", "p(X)", "p(Y)"], 0, "makes both terms p(a)");
    check(&["subst", "is-mgu", "{X/a, Y/a}", "p(X)", "p(Y)"], 1, "it also fixes Y as a");
    check(&["subst", "is-more-general", "{X/Y}", "{X/a}"], 1, "is not more general");
    assert_eq!(object(&["subst", "is-more-general", "{X/Y}", "{X/a}", "--on", "X"])["witness"], json!({"Y": "a"}));
}
