//! Drills, the mock exam and the review.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::rc::Rc;

use hornbook::doc::render::cells;
use hornbook::job;
use hornbook::lesson::practice::{Difficulty, Practice, Topic, exam};
use hornbook::lesson::{Reference, Task, replay, solve};
use hornbook::style::Style;
use hornbook::tui::{Drill, MockExam, Setup};

use super::screens::learning;
use super::with_page;
use crate::terminal::{Terminal, setup};

const SEED: u64 = 1972;

fn drawn(topic: Topic, difficulty: Difficulty, number: usize) -> Box<dyn Task> {
    let exercise = job::complete(Practice { topic, difficulty, seed: SEED }.exercise(number));
    exercise.unwrap().task(Style { notation: Some(hornbook::syntax::Notation::TermFirst), ..Style::default() }).unwrap()
}

fn solution(topic: Topic, difficulty: Difficulty, number: usize) -> Vec<String> {
    solve(&*drawn(topic, difficulty, number), &[])
}

fn keeping(folder: &Path) -> Rc<Setup> {
    Rc::new(Setup { data_folder: Some(folder.to_owned()), ..Setup::clone(&setup()) })
}

fn review(folder: &Path) -> Terminal {
    Terminal::new(Drill::review(keeping(folder), Difficulty::Easy, SEED), 80, 24)
}

fn answer_all(screen: &mut Terminal, entries: &[String]) {
    entries.iter().for_each(|entry| _ = screen.answer(entry).shows("✓ Right."));
    screen.shows("Finished.");
}

#[test]
fn practice_always_draws_an_exercise_that_its_own_solution_finishes() {
    for (topic, difficulty) in Topic::ALL.into_iter().flat_map(|topic| Difficulty::ALL.map(|level| (topic, level))) {
        let finished = |number| {
            let task = drawn(topic, difficulty, number);
            let entries = solve(&*task, &[]);
            let right = job::complete(replay(&*task, &entries));
            assert!(
                right == entries && task.question(&right).is_none(),
                "{topic:?} {difficulty:?} {number}: {entries:?}"
            );
            entries
        };
        let solutions: Vec<_> = (0..6).map(finished).collect();
        assert_eq!(solutions[3], finished(3));
        assert!(solutions.iter().any(|other| *other != solutions[0]), "{topic:?} {difficulty:?}");
    }
}

#[test]
fn a_seed_that_was_shared_gives_the_exercise_that_it_gave() {
    let third = |topic| {
        let exercise = job::complete(Practice { topic, difficulty: Difficulty::Medium, seed: 11 }.exercise(2));
        let rows = cells::rows(&exercise.unwrap().task(Style::default()).unwrap().problem(), 200);
        rows.iter().map(|row| row.to_string().replace(' ', "")).collect::<String>()
    };
    assert!(third(Topic::Unification).contains("p(Z,f(U),f(Y))andp(U,f(Y),f(Z))"));
    assert!(third(Topic::Tree).starts_with("1p(X):-q(X),r(b).2p(X):-q(X).3q(b).4q(c).5r(a).6r(b)."));
    assert!(third(Topic::Cut).starts_with("1p(X):-q(X),s(X).2p(X):-s(X).3q(X):-!,r(X),s(X).4q(X):-s(X).5r(a)."));
}

#[test]
fn hard_is_what_an_exam_would_ask() {
    for (topic, number) in
        [Topic::Tree, Topic::Cut, Topic::Answers].into_iter().flat_map(|it| [0, 1, 2].map(|n| (it, n)))
    {
        let Some(Reference::Program(program)) = drawn(topic, Difficulty::Hard, number).reference() else { panic!() };
        assert!(["|T]", "(T, ", "\\+", "!"].iter().all(|part| program.text().replace("X, T)", "(T, ").contains(part)));
    }
    let verdict = |number| solution(Topic::Unification, Difficulty::Hard, number).concat();
    let verdicts: BTreeSet<char> = (0..12).filter_map(|number| verdict(number).chars().next()).collect();
    assert_eq!(verdicts, ['[', 'c', 'o'].into());
}

#[test]
fn practice_goes_on_for_ever() {
    let practice = Practice { topic: Topic::Cut, difficulty: Difficulty::Hard, seed: 7 };
    let mut screen = Terminal::new(Drill::practice(setup(), practice), 80, 24);
    screen.shows("waits").press("Ctrl-n*3").shows("seed 7 · no. 4").shows("waits");
    screen.press("F6 F7").shows("Practice: answers, easy").press("F6*5").shows("Mock exam, easy");
    screen.press("F6").shows("nothing to review").press("F6").shows("Give an mgu");
}

#[test]
fn an_exam_takes_one_try_at_each_step_and_marks_at_the_end() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = Terminal::new(MockExam::new(keeping(folder.path()), Difficulty::Hard, SEED), 80, 24);
    screen.shows("one try at each step").press("Enter");
    for topic in Topic::ALL {
        let entries = solution(topic, Difficulty::Hard, exam::QUESTION);
        match topic {
            Topic::Answers => {
                screen.answer("X = (").shows("cannot be read").answer("false").shows("That is not right");
                screen.press("F2 F3 F4 F6 F7").shows("And the next?");
                assert!(!screen.has("Hint") && !screen.has("does not fail"));
                answer_all(&mut screen, &entries[1..]);
            }
            Topic::Outcome => {}
            _ => answer_all(&mut screen, &entries),
        }
        screen.press("Ctrl-n");
    }
    screen
        .shows("You have not finished 1 question")
        .press("Enter")
        .shows("of 40 marks")
        .shows("10 of 10")
        .shows("0 of 3");
    screen.press("Ctrl-n*4").shows("You typed false").shows("does not fail").press("Ctrl-n F2").shows("Hint 1 of 1");
    review(folder.path())
        .shows("Review: answers, hard")
        .shows("4 to go")
        .press("Ctrl-n")
        .shows("Review: outcome, hard");
}

#[test]
fn a_mistake_comes_back_in_a_later_run_until_two_exercises_go_right() {
    let folder = tempfile::tempdir().unwrap();
    let practice = Practice { topic: Topic::Answers, difficulty: Difficulty::Medium, seed: SEED };
    Terminal::new(Drill::practice(keeping(folder.path()), practice), 80, 24).answer("error");
    let mut screen = review(folder.path());
    for number in 0..2 {
        answer_all(screen.shows("Review: answers, medium"), &solution(Topic::Answers, Difficulty::Medium, number));
        screen.press("Enter");
    }
    screen.shows("nothing to review");
    learning(&with_page("```exercise mgu\nid: it\nleft: X\nright: a\n```"), Some(folder.path())).answer("clash");
    review(folder.path()).shows("Review: unification, easy");
}

#[test]
fn version_1_of_the_review_opens_and_no_other_file_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let (file, sample) = (folder.path().join("review.json"), include_str!("../../samples/version-1.review.json"));
    fs::write(&file, sample).unwrap();
    review(folder.path()).shows("Review: cut, hard").shows("3 to go").press("Ctrl-n").shows("clausal-form, easy");
    let newer = sample.replace("\"version\": 1", "\"version\": 2");
    fs::write(&file, &newer).unwrap();
    assert!(!review(folder.path()).shows("is not kept").has("nothing to review"));
    assert_eq!(fs::read_to_string(&file).unwrap(), newer);
    fs::write(&file, "{").unwrap();
    review(folder.path()).shows("was damaged");
    assert_eq!(fs::read_to_string(folder.path().join("review.damaged-1.json")).unwrap(), "{");
}
