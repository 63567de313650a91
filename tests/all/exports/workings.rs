//! Unifications, derivations, clausal forms and refutations as documents.

use super::{CUT, assert_has, shown, tree};
use crate::process::Folder;

const SYLLOGISM: &str = "forall X (p(X) -> q(X)); p(a) |- q(a)";

#[track_caller]
fn markdown(arguments: &[&str], status: i32) -> Vec<String> {
    let ran = Folder::with(&[("a.pl", CUT), ("p.pl", "e(a,[b|c]).\np(X) :- e(X,Y).\n")])
        .run(&[arguments, &["--format", "markdown"]].concat());
    assert_eq!(ran.status, status, "{ran:?}");
    shown(&ran.out)
}

#[test]
fn a_unification_has_each_set_and_its_outcome() {
    let lines = markdown(&["unify", "p([X|Y],Y)", "p(Z,a)"], 0);
    let sets: Vec<&str> =
        lines.iter().filter(|line| line.starts_with('S')).filter_map(|line| line.split(" ¦ ").nth(1)).collect();
    assert_eq!(sets, ["{[X|Y] = Z, Y = a}", "{Z = [X|Y], Y = a}", "{Z = [X|a], Y = a}"]);
    assert_has(&lines, &["✓ mgu: {Z/[X|a], Y/a}", "instance: p([X|a],a)"]);
    assert_has(&markdown(&["unify", "X", "f(X)", "--algorithm", "robinson"], 1), &["✗ no unifier"]);
}

#[test]
fn a_derivation_is_of_the_answer_that_is_asked_for() {
    let second = markdown(&["tree", "a.pl", "--derivation=2"], 0);
    assert_has(&second, &["r4 ¦ yes(five,aisle). ¦ r3 and line 8: seat(aisle). ¦ α4 = {Seat/aisle}"]);
    assert!(second.last().unwrap().ends_with("The answer is Tram = five, Seat = aisle."), "{second:?}");
    let all = markdown(&["tree", "a.pl", "--derivation=all"], 0);
    assert_has(&all, &["r5 ¦ yes(five,aisle). ¦ r3 and line 8: seat(aisle). ¦ α5 = {Seat/aisle}"]);
    assert_has(
        &markdown(&["tree", "a.pl", "-q", "seat(roof)", "--derivation"], 1),
        &["r0 ¦ yes ← seat(roof). ✗ fails ¦ the query"],
    );
    assert!(tree(CUT, &["--derivation=3"]).err.contains("the search gave 2 answers"));
    assert!(tree(CUT, &["--derivation"]).out.contains("□ Tram = five, Seat = window"));
}

#[test]
fn a_long_derivation_is_refused_until_it_is_narrowed() {
    let (program, arguments) =
        ("d(0).\nd(N) :- M is N - 1, d(M).\n?- d(900).", ["--derivation", "--format", "markdown", "--answers", "1"]);
    let refusal = tree(program, &arguments);
    assert!(refusal.status == 2 && refusal.out.is_empty() && refusal.err.contains("--depth N"), "{refusal:?}");
    let start = shown(&tree(program, &[&arguments[..], &["--depth", "2"]].concat()).out);
    assert_eq!((start.len(), start.last().unwrap().as_str()), (6, "… It goes on."));
}

#[test]
fn a_clausal_form_and_a_refutation_are_tables() {
    let form = markdown(&["clausify", "-f", SYLLOGISM], 0);
    assert_has(
        &form,
        &["0. Remove → and ↔ ¦ definition of →: A → B ≡ ¬A ∨ B ¦ ∀X (¬p(X) ∨ q(X))", "3 ¦ {¬q(a)} ¦ Horn: a goal"],
    );
    let proof = markdown(&["prove", "-f", SYLLOGISM], 0);
    assert_has(&proof, &["Refutation", "3 ¦ {¬q(a)} ¦ negated conclusion"]);
    assert!(proof.iter().any(|line| line.starts_with("5 ¦ {} ¦ from")), "{proof:?}");
    assert_has(
        &markdown(&["prove", "-f", "p |- q"], 1),
        &["No refutation found", "universe = {0}\np = true\nq = false\n"],
    );
}

#[test]
fn latex_is_a_document_or_a_piece_of_one() {
    let folder = Folder::with(&[("f.md", SYLLOGISM)]);
    assert_eq!(folder.run(&["prove", "f.md", "-o", "p.tex"]).status, 0);
    let (whole, piece) = (folder.read("p.tex"), folder.run(&["prove", "f.md", "--format", "latex", "--fragment"]).out);
    assert!(whole.starts_with("\\documentclass") && whole.is_ascii(), "{whole}");
    assert!(
        whole.contains(piece.splitn(4, '\n').last().unwrap().strip_suffix("\\hbrestore\n").unwrap())
            && piece.contains("\\ensuremath{\\neg}q(a)"),
        "{piece}"
    );
    for (output, advice) in [("f.md", "f.md is being read"), ("p.dot", "LaTeX or Markdown")] {
        let ran = folder.run(&["prove", "f.md", "-o", output]);
        assert!(ran.status == 2 && ran.err.contains(advice), "{ran:?}");
    }
}

#[test]
fn each_iteration_of_t_p_is_a_table_of_new_atoms_with_their_reasons() {
    let lines = markdown(&["model", "p.pl"], 0);
    let iterations = &lines[3..];
    assert_eq!(
        iterations,
        [
            "T_P(∅) = ∅ ∪ 1 atom",
            "New atom ¦ Clause ¦ With ¦ From",
            "e(a,[b|c]) ¦ line 1",
            "T_P²(∅) = T_P(∅) ∪ 1 atom",
            "New atom ¦ Clause ¦ With ¦ From",
            "p(a) ¦ line 2 ¦ {X/a, Y/[b|c]} ¦ e(a,[b|c]) in T_P(∅)",
            "T_P³(∅) = T_P²(∅)",
            "This is a fixpoint. The least Herbrand model has 2 atoms.",
        ]
    );
    let folder = Folder::with(&[("n.pl", "n(0).\nn(M) :- n(N), M is N + 1.\n")]);
    let refusal = folder.run(&["model", "n.pl", "-o", "n.tex"]);
    assert!(refusal.status == 2 && refusal.err.contains("--iterations N"), "{refusal:?}");
    assert_eq!(folder.run(&["model", "n.pl", "-o", "n.tex", "--iterations", "2"]).status, 0);
    let latex = folder.read("n.tex");
    assert!(
        latex.contains("T\\textsubscript{P}\\textsuperscript{2}") && latex.contains("No fixpoint within"),
        "{latex}"
    );
}
