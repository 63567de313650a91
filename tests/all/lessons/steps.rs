//! The student does each step, nothing on the screen does it for them, and work from before that still counts.

use hornbook::job;
use hornbook::lesson::{Handed, Submission, Task, grade, replay, solve};

use super::marking::{converse, finishes, task};
use super::screens::learning;
use super::{SAMPLE, read, with_page};
use crate::terminal::Terminal;

/// Entries that finished four exercises of `SAMPLE` in the first release.
const RELEASED: &str = include_str!("../../samples/version-1.finished.json");

const PICK: &str = "p(X) :- q(X), \\+ r(X), !.\np(c).\nq(a).\nq(b).\nq(c).\nr(a).";

fn page(program: &str, kind: &str, query: &str) -> Terminal {
    let exercise = format!("```prolog program p\n{program}\n```\n```exercise {kind}\nid: it\nquery: {query}\n```");
    learning(&with_page(&exercise), None)
}

fn replayed(task: &dyn Task, entries: &[&str]) -> Vec<String> {
    job::complete(replay(task, &Vec::from_iter(entries.iter().map(|entry| entry.to_string()))))
}

#[test]
fn work_from_the_first_release_keeps_its_marks_and_stays_finished() {
    let lesson = read(SAMPLE).unwrap();
    let handed = Handed { submissions: vec![Submission::read(RELEASED).unwrap()], ..Handed::default() };
    let done = &handed.submissions[0].lessons["sample"];
    assert_eq!(done.len(), 4);
    for id in done.keys() {
        let marked = grade(
            &lesson,
            lesson.exercises().find(|exercise| exercise.id == *id).unwrap(),
            &handed,
            hornbook::lesson::HiddenTests::Quote,
        )
        .unwrap();
        assert_eq!(marked.marks.unwrap(), marked.out_of, "{marked:?}");
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("progress.json"), RELEASED).unwrap();
    let mut screen = learning(SAMPLE, Some(folder.path()));
    for keys in ["Ctrl-n*3", "Ctrl-n*2", "Ctrl-n", "Ctrl-n"] {
        screen.press(keys).shows("Finished.");
    }
}

#[test]
fn an_old_attempt_goes_on_and_a_new_one_skips_nothing() {
    let steps = task(PICK, "next-step", "query: p(X)");
    let old = ["1", "3", "6", "2", "4", "fail", "end"];
    for count in 0..old.len() {
        let right = replayed(&*steps, &old[..count]);
        assert_eq!(right.last().map(String::as_str), old[..count].last().copied());
        let whole = [right.clone(), solve(&*steps, &right)].concat();
        assert_eq!(job::complete(replay(&*steps, &whole)), whole);
    }
    let whole = solve(&*steps, &[]);
    assert_eq!(replayed(&*steps, &old).len(), whole.len());
    for count in 0..whole.len() {
        assert_eq!(job::complete(replay(&*steps, &whole[..count])), whole[..count]);
    }
}

#[test]
fn what_was_accepted_once_stands_only_in_stored_work() {
    let iterations = task("a.\nb.\nc :- a.", "next-iteration", "");
    assert!(iterations.question(&replayed(&*iterations, &["a, b", "c, a", "c"])).is_none());
    converse(&*iterations, &[("a, b", ""), ("c, a", "but not b")]);

    let folder = tempfile::tempdir().unwrap();
    let lesson = with_page("```exercise mgu\nid: it\nleft: f(X)\nright: f(Y)\n```");
    learning(&lesson, Some(folder.path())).answer("{X/Z, Y/Z}").shows("not most general");
    let stored = std::fs::read_to_string(folder.path().join("progress.json")).unwrap();
    let handed = Handed { submissions: vec![Submission::read(&stored).unwrap()], ..Handed::default() };
    let lesson = read(&lesson).unwrap();
    assert_eq!(
        grade(&lesson, lesson.exercises().next().unwrap(), &handed, hornbook::lesson::HiddenTests::Quote)
            .unwrap()
            .marks
            .unwrap(),
        0.0
    );
}

#[test]
fn a_last_mgu_is_still_asked_after_a_break() {
    let folder = tempfile::tempdir().unwrap();
    let lesson =
        with_page("```prolog program p\nq(a).\nq(b).\n```\n```exercise next-step\nid: it\nquery: q(X)\nsteps: 1\n```");
    learning(&lesson, Some(folder.path())).answer("1").shows("Give an mgu");
    learning(&lesson, Some(folder.path())).shows("Give an mgu").answer("X/a").shows("Finished.");
    learning(&lesson, Some(folder.path())).shows("Finished.");
}

#[test]
fn the_tree_numbers_what_waits_and_shows_no_origin_until_it_is_found() {
    // The first fits top-down. The second is too deep, so only its branch is listed.
    let deep = "p(X) :- q(X), s, s, s, s, s, s, s, s, s, s, s, s, s, s, s, s, !.\np(c).\nq(a).\nq(b).\ns.";
    for (program, waits) in [("p(X) :- q(X), !.\np(c).\nq(a).\nq(b).", "(2) waits"), (deep, "(2) line 4 waits")] {
        let mut screen = page(program, "cut", "p(A)");
        screen.shows("(a) p(A)").shows(waits);
        assert!(!screen.has("◂ origin"));
        screen.answer("a").shows("p(A) ◂ origin").shows(waits).answer("1 2").shows("Finished.");
    }
}

#[test]
fn no_sentence_or_mark_comes_before_its_question() {
    let mut screen = page("p(X) :- \\+ r(X), q(X).\nq(b).\nr(a).", "tree", "p(A)");
    screen.answer("\\+ r(A), q(A)").shows("Prolog uses line 1.").shows("of p(A) and the head p(X1)");
    assert!(!screen.has("X1/A"));
    screen.answer("X1/A").answer("empty").answer("A/a").shows("What becomes of \\+r(A)?");
    assert!(!screen.has("flounders") && !screen.has("✗"));
    screen.answer("fail").shows("has a solution");

    let mut screen = page("q(a).\nq(b).\nr(b).", "next-step", "q(X), r(X)");
    screen.answer("1").answer("X/a").answer("fail").shows("(1) q(X), r(X)");
    assert!(!screen.has("waits"));

    let mut screen = Terminal::stepping("p :- p.\n", "p", 80, 24);
    screen.press("End").shows("∞").press("Q").answer("1").answer("1").answer("1");
    assert!(!screen.has("∞") && !screen.has("ancestor"));
}

#[test]
fn a_faulty_starter_has_no_warning_until_it_is_tested() {
    let exercise = "```exercise write\nid: it\ndefine: p/1\n```\n```prolog starter\np(Xs) :- Xz = a.\n```\n\
        ```tests\n?- p(X).\n```\n### Solution\n```prolog solution\np(a).\n```";
    let mut screen = learning(&with_page(exercise), None);
    screen.type_text(" ").press("Up");
    assert!(!screen.has("Line 1"));
    screen.press("Ctrl-r").shows("Line 1");
}

#[test]
fn an_error_may_be_named_but_not_misnamed() {
    for kind in ["answers", "next-step", "tree", "outcome"] {
        let task = task("", kind, "query: X is a + 1");
        for entry in ["type error", "Type Error.", "type_error(evaluable, a/0)", "raises an error", "exception"] {
            finishes(&*task, &[("instantiation error", "no instantiation error"), (entry, "")]);
        }
    }
    let answers = task("p(error).", "answers", "query: p(X)");
    converse(&*answers, &[("type error", "No error is raised"), ("infinite loop", "does not loop"), ("X = error", "")]);
}
