//! A course's style, in flags, in the settings and in a lesson, and the LD-tree in print.

use std::rc::Rc;

use hornbook::doc::render::cells;
use hornbook::lesson::{Lesson, Task, pack};
use hornbook::style::{Labels, Style, Unknown};
use hornbook::syntax::Source;

use crate::process::Folder;

const SEATS: &str = "% Seats.\n\nseat(a). seat(b).\n\npick(X, Y) :-\n    seat(X), !, seat(Y).\n";
const STYLE: &str = include_str!("../samples/version-1.style.toml");

fn tree(program: &str, query: &str, flags: &[&str]) -> String {
    let ran = Folder::with(&[("p.pl", program)]).run(&[&["tree", "p.pl", "-q", query], flags].concat());
    assert!(ran.status < 2, "{ran:?}");
    ran.out
}

#[track_caller]
fn check(text: &str, has: &[&str], lacks: &[&str]) {
    assert!(has.iter().all(|part| text.contains(part)) && !lacks.iter().any(|part| text.contains(part)), "{text}");
}

#[test]
fn text_and_pictures_obey_each_setting() {
    for format in ["text", "dot"] {
        let drawn = |flags: &[&str]| tree(SEATS, "pick(P,Q)", &[flags, &["--format", format]].concat());
        check(&drawn(&["--labels", "C"]), &["C1", "C2", "C3"], &["C5"]);
        check(&drawn(&["--labels", "clause"]), &["pick(X1,Y1)", "seat(X1), !"], &[]);
        check(&drawn(&["--notation", "x->t"]), &["P ↦ a"], &["P/a"]);
        check(&drawn(&["--mgus", "goal"]), &["P/a"], &["X1/P"]);
        check(&drawn(&["--mgus", "none"]), &["P = a"], &["P/a", "X1"]);
        check(&drawn(&["--prefix", "←"]), &["← seat(Q)"], &["← □"]);
        check(&drawn(&["--renamed", "subscript"]), &["X₁/P"], &["X1"]);
        check(&drawn(&["--bind", "goal"]), &["P/X1"], &["X1/P"]);
        check(&drawn(&["--pruned", "full"]), &["P = b", "lost to a cut"], &[]);
    }
    let flags = ["--ascii", "--notation", "x->t", "--prefix", "<-", "--renamed", "subscript"];
    check(&tree(SEATS, "pick(P,Q)", &flags), &["X1 -> P", "<- seat(Q)"], &["₁"]);
}

#[test]
fn one_tree_has_one_scheme_of_renaming() {
    let program = "p([H|T], T3) :- q(H, T, T3).\nq(_, _, _).\n";
    check(&tree(program, "p([a],R)", &[]), &["H_1/a", "T_1/[]", "T3_1/R"], &["H1"]);
    check(&tree(program, "p([a],R)", &["--renamed", "subscript"]), &["H₁/a", "T3₁/R"], &["_1"]);
    // X with the subscript 1 would be the query's own variable.
    check(&tree("p(f(X)).", "p(X₁)", &["--renamed", "subscript"]), &["X₁/f(X1)"], &[]);
}

#[test]
fn the_ld_tree_has_what_prolog_misses_and_full_pruning_keeps_side_trees() {
    check(&tree(SEATS, "pick(P,Q)", &["--ld"]), &["This is the whole LD-tree", "A cut loses 2 answers"], &["▶"]);
    let endless = Folder::with(&[("p.pl", "p :- p.\np.\n")]).run(&["tree", "p.pl", "-q", "p", "--ld", "--depth", "3"]);
    check(&endless.out, &["to depth 3", "It misses 3 answers"], &[]);
    let program = "a(1). a(2).\np(X) :- \\+ a(3), a(X), !, nat(_).\nnat(0).\n";
    check(&tree(program, "p(X)", &["--pruned", "full"]), &["a(3) ✗", "X = 2"], &[]);
}

#[test]
fn frames_with_pruned_subtrees_follow_prolog_and_a_blank_hides_them() {
    let frames = tree(SEATS, "pick(P,Q)", &["--pruned", "full", "--format", "html"]);
    check(&frames, &["It prunes", "P = b"], &["is ignored"]);
    let blank = tree(SEATS, "pick(P,Q)", &["--pruned", "full", "--format", "dot", "--blank", "pruned"]);
    check(&blank, &["P/b"], &["✂", "dotted"]);
}

#[test]
fn the_settings_hold_a_whole_style_and_a_flag_beats_them() {
    let folder = Folder::with(&[("hornbook.toml", STYLE), ("p.pl", SEATS)]);
    assert_eq!(folder.run(&["config"]).out.parse::<toml::Table>(), STYLE.parse());
    check(&folder.run(&["tree", "p.pl", "-q", "pick(P,Q)"]).out, &["C3", "← seat(X₁)", "P ↦ X₁", "lost to a cut"], &[]);
    assert_eq!(folder.run(&["run", "-q", "missing"]).status, 1);
    assert_eq!(folder.run(&["run", "-q", "missing", "--unknown", "error"]).status, 2);
    let mut screen = folder.open(&["p.pl", "-q", "pick(P,Q)"]);
    screen.until(|screen| ["C3   pick(X, Y)", "lost to a cut"].iter().all(|part| screen.contents().contains(part)));
    assert!(screen.send("q").succeeded());

    folder.write("hornbook.toml", "labels = 'roman'");
    check(&folder.run(&["config"]).err, &["hornbook.toml:1:10", "line, number, C, clause"], &[]);
}

#[test]
fn terms_and_formulas_have_the_same_variables_and_say_which() {
    let run = |arguments: &[&str]| Folder::with(&[]).run(arguments);
    let all = run(&["unify", "P(a,x)", "P(b,y)", "--variables", "lower"]);
    assert!(all.status == 0 && all.err.contains("a, x, b and y as variables"), "{all:?}");
    let some = run(&["unify", "P(a,x)", "P(b,y)", "--variables", "u-z"]);
    assert!(some.status == 1 && some.err.contains("x and y as variables, and a and b as constants"), "{some:?}");
    let guessed = run(&["prove", "-f", "P(a) |- P(b)"]);
    assert!(guessed.status == 1 && guessed.err.contains("a and b as constants"), "{guessed:?}");
    assert_eq!(run(&["prove", "-f", "P(a) |- P(b)", "--variables", "lower"]).status, 0);
    assert_eq!(run(&["unify", "a", "b", "--variables", "z-a"]).status, 2);
}

#[test]
fn a_verdict_of_no_mentions_the_scope_that_turns_it_round() {
    let prove =
        |formula, flags: &[&str]| Folder::with(&[]).run(&[&["prove", "--json", "-f", formula], flags].concat()).json();
    let says = |formula, flags: &[&str]| prove(formula, flags)["says"].as_str().unwrap().to_owned();
    let narrow = "|- ∀x P(x) → P(a) ∧ P(b)";
    check(&says(narrow, &[]), &["Not a theorem", "--scope narrow"], &[]);
    assert_eq!(prove(narrow, &["--scope", "narrow"])["status"], "Theorem");
    check(&says("|- ∃x P(x) → P(a)", &["--scope", "narrow"]), &["Not a theorem", "--scope wide"], &[]);
    assert_eq!(prove("|- ∃x. P(x) → P(a)", &["--scope", "narrow"])["status"], "Theorem");
    assert_eq!(prove("|- ¬∀x ¬∃y R(x,y) → ∃z ∃w R(z,w)", &["--scope", "narrow"])["status"], "Theorem");
    check(&says("|- ∀x P(x) ∧ Q", &[]), &["Not a theorem"], &["--scope"]);
}

#[test]
fn the_iterations_of_strata_are_no_powers_of_t_p() {
    let model = |program| Folder::with(&[("p.pl", program)]).run(&["model", "p.pl", "--labels", "C"]).out;
    check(&model("a. c :- a.\nb :- c, \\+ d.\nd :- e.\n"), &["I₂ = I₁ ∪", "C2"], &["T_P"]);
    check(&model("a. c :- a.\n"), &["T_P²(∅)"], &["I₂"]);
}

fn lesson(header: &str, exercise: &str) -> Lesson {
    let page = format!("## Page\n```prolog program p\n{SEATS}```\n```exercise {exercise}\nid: it\n```\n");
    let text = format!("---\nhornbook-lesson: 1\nid: test\n{header}\n---\n# Test\n\n{page}");
    Lesson::read(&Rc::new(Source::new("lesson.md", text))).unwrap()
}

fn task(lesson: &Lesson, reader: Style) -> Box<dyn Task> {
    lesson.exercises().next().unwrap().task(reader).unwrap()
}

#[test]
fn a_lesson_has_its_own_style_and_students_get_it() {
    let own = lesson("labels: C\nmgus: none\npruned: full", "next-step\nquery: pick(P,Q)\nmgus: goal");
    let packed = Lesson::read(&Rc::new(Source::new("lesson.md", pack(&own).unwrap()))).unwrap();
    assert_eq!(packed.style, own.style);
    let task = task(&packed, Style { labels: Some(Labels::Line), ..Style::default() });
    assert_eq!(task.suggest(&[]).unwrap(), "C3");
    assert!(["C3", "3", "clause 3", "line 5"].iter().all(|entry| task.mark(&[], entry).is_ok()));
    assert!(task.mark(&[], "5").is_err_and(|objection| objection.is_wrong));
    let rows = |blocks: &[_]| cells::rows(blocks, 100).iter().map(|row| format!("{row}\n")).collect::<String>();
    check(&rows(&task.problem()), &["C1–2 seat(a)"], &[]);
}

#[test]
fn a_readers_style_never_changes_what_is_right() {
    let reader = Style { labels: Some(Labels::Number), unknown: Some(Unknown::Fail), ..Style::default() };
    let steps = task(&lesson("", "next-step\nquery: pick(P,Q)"), reader);
    assert!(steps.mark(&[], "3").is_err_and(|objection| !objection.is_wrong));
    let marker = task(&lesson("", "next-step\nquery: pick(P,Q)"), Style::default());
    assert!(marker.mark(&[], &steps.suggest(&[]).unwrap()).is_ok());
    assert!(task(&lesson("", "next-step\nquery: missing"), reader).mark(&[], "fail").is_err());
    assert!(task(&lesson("unknown: fail", "next-step\nquery: missing"), Style::default()).mark(&[], "fail").is_ok());
    let terms = task(&lesson("variables: u-z", "mgu\nleft: P(a,x)\nright: P(y,John)"), Style::default());
    assert!(terms.mark(&[], "{y/a, x/John}").is_ok());
}
