//! `hornbook lesson worksheet`.

use std::collections::BTreeSet;

use hornbook::doc::render::{Format, Wrapping};
use hornbook::doc::{Block, Document};
use hornbook::lesson::practice::{Difficulty, Topic};
use hornbook::lesson::worksheet::Worksheet;
use hornbook::lesson::{Lesson, course};

use super::{assert_has, shown};
use crate::process::Folder;

const LESSON: &str = "---\nhornbook-lesson: 1\nid: pets\n---\n\n# Pets\n\n## Owners\n\nWho has *a* pet? <!-- ann -->\n\n\
    ```prolog program pets\nowns(ann, cat).\nowns(bob, dog).\n```\n\n\
    ```exercise answers\nid: who\nmarks: 2\nunknown: fail\nquery: owns(W, _)\n```\n\n### Hint\n\nLook.\n\n### Solution\n\nBoth do.\n\n\
    ## Terms\n\n```exercise mgu\nid: terms\nleft: h(X,b)\nright: h(a,Y)\n```\n\n### Hint\n\nLook.\n";

fn written(format: &str, blocks: Vec<Block>) -> String {
    Format::named(format).unwrap().documents.unwrap()(
        &[Document { title: Default::default(), blocks }],
        Wrapping::Fragment,
    )
}

#[test]
fn every_exercise_of_the_course_has_a_printed_problem_and_a_worked_solution() {
    for lesson in course().iter().map(|source| Lesson::read(source).unwrap()) {
        for exercise in lesson.exercises() {
            let task = exercise.task(Default::default()).unwrap();
            let [problem, solution] =
                [task.problem(), task.solution()].map(|blocks| shown(&written("markdown", blocks)).join("\n"));
            let place = format!("{}/{}:\n{problem}\n{solution}", lesson.id, exercise.id);
            assert!(!problem.is_empty() && !solution.is_empty(), "{place}");
            assert!(!["Type ", " type ", "Ctrl-", "✓"].iter().any(|word| problem.contains(word)), "{place}");
            assert!(!solution.contains("knows no whole solution"), "{place}");
            let latex = written("latex", task.problem().into_iter().chain(task.solution()).collect());
            assert!(!latex.contains("\\hbchar"), "a sign has no LaTeX in {place}");
        }
    }
}

#[test]
fn a_lesson_gives_problems_and_apart_from_them_solutions() {
    let folder = Folder::with(&[("pets.md", LESSON)]);
    let ran = folder.run(&["lesson", "worksheet", "pets.md", "-o", "week.md"]);
    assert_eq!((ran.status, &ran.err[..]), (0, "Wrote week.md and week-solutions.md.\n"));
    let (problems, solutions) = (shown(&folder.read("week.md")), shown(&folder.read("week-solutions.md")));
    assert_eq!(
        problems,
        [
            "Pets",
            "1. Owners (2 marks)",
            "Who has a pet?",
            "1  owns(ann, cat).\n2  owns(bob, dog).\n",
            "Give all the answers, in Prolog's order, to ?- owns(W, _). Say so if it fails, or ends in an error.",
            "A call of an undefined predicate fails.",
            "2. Terms (1 mark)",
            "Unify h(X,b) and h(a,Y). Give an mgu, or say why there is none.",
        ]
    );
    assert_has(&solutions, &["W = ann", "W = bob", "Both do.", "✓ mgu: {X/a, Y/b}"]);

    let refusal = folder.run(&["lesson", "worksheet", "pets.md", "-o", "pets.md"]);
    assert_eq!((refusal.status, &folder.read("pets.md")[..]), (2, LESSON));
    assert_eq!(folder.run(&["lesson", "pack", "pets.md", "-o", "copy"]).status, 0);
    let files = folder.run(&["lesson", "worksheet", "copy/pets.md", "-o", "own.tex", "--json"]).json()["files"].clone();
    assert_eq!(files, serde_json::json!(["own.tex"]));
}

#[test]
fn a_lessons_variants_have_other_data_and_their_own_solutions() {
    let folder = Folder::with(&[("pets.md", LESSON)]);
    let ran = folder.run(&[
        "lesson",
        "worksheet",
        "pets.md",
        "--variants",
        "2",
        "--seed",
        "1",
        "--format",
        "markdown",
        "-o",
        "out",
    ]);
    assert_eq!(ran.status, 0, "{ran:?}");
    let read = |sheet: &str| ["001", "002"].map(|number| shown(&folder.read(&format!("out/{sheet}-{number}.md"))));
    let ([one, other], solutions) = (read("problems"), read("solutions"));
    let programs = BTreeSet::from([one[2].as_str(), other[2].as_str()]);
    assert_eq!(
        programs,
        ["1  owns(ann, cat).\n2  owns(bob, dog).\n", "1  owns(bob, dog).\n2  owns(ann, cat).\n"].into()
    );
    for (problems, solutions) in [&one, &other].into_iter().zip(&solutions) {
        let first = solutions.iter().find(|line| line.starts_with("W = ")).unwrap();
        assert!(problems[2].starts_with(&format!("1  owns({}", &first[4..])), "{solutions:?}");
        assert_has(solutions, &["Seed 1.", "A call of an undefined predicate fails."]);
        assert!(!problems.concat().contains("Seed") && !solutions.concat().contains("Both do."));
    }
    assert_ne!(one.last(), other.last());
    let refusal = folder.run(&["lesson", "worksheet", "refutation", "--variants", "2"]);
    assert!(refusal.status == 2 && refusal.err.contains("--practice"), "{refusal:?}");
    let mixed = folder.run(&["lesson", "worksheet", "cut", "--seed", "2"]);
    assert!(mixed.status == 0 && mixed.err.contains("The same on every sheet: 2 of 8"), "{}", mixed.err);
}

#[test]
fn a_seed_gives_the_same_sheets_again_however_many_are_made() {
    let sheets = |seed, count| {
        let arguments =
            ["lesson", "worksheet", "--count", "3", "--format", "markdown", "--seed", seed, "--variants", count];
        Folder::with(&[]).run(&arguments).out
    };
    let (two, three) = (sheets("5", "2"), sheets("5", "3"));
    assert!(three.starts_with(&two) && three.len() > two.len());
    assert_ne!(sheets("6", "2"), two);
}

#[test]
fn no_two_students_get_one_problem_and_all_have_as_much_to_do() {
    // There are fewer easy trees than students here, so some come back with other letters.
    for (topic, difficulty) in
        [(Topic::Tree, Difficulty::Easy), (Topic::Unification, Difficulty::Hard), (Topic::Cut, Difficulty::Medium)]
    {
        let mut worksheet = Worksheet::of_practice(&[topic], difficulty, 1, 9, Default::default());
        let (mut problems, mut lengths) = (BTreeSet::new(), BTreeSet::new());
        for number in 1..=if topic == Topic::Tree { 60 } else { 12 } {
            let sheets = worksheet.deal(Some(number)).unwrap();
            let solution = sheets.solutions.blocks.iter().skip_while(|block| !matches!(block, Block::Subheading(_)));
            lengths.insert(solution.skip(1).map(Block::length).sum::<usize>());
            assert!(problems.insert(written("markdown", sheets.problems.blocks)), "{topic:?} {number} is a repeat");
        }
        let (least, most) = (*lengths.first().unwrap(), *lengths.last().unwrap());
        assert!(least > 3 && most - least <= most / 5, "{topic:?}: {lengths:?}");
    }
}
