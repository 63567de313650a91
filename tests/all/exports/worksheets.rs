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

/// What each variant's problems and solutions show, and what was said about them.
fn variants(lesson: &str, count: usize) -> (Vec<[Vec<String>; 2]>, String) {
    let folder = Folder::with(&[("l.md", lesson)]);
    let options = ["--variants", &count.to_string(), "--seed", "1", "--format", "markdown", "-o", "out"];
    let ran = folder.run(&[&["lesson", "worksheet", "l.md"], &options[..]].concat());
    assert_eq!(ran.status, 0, "{ran:?}");
    let read =
        |number| ["problems", "solutions"].map(|sheet| shown(&folder.read(&format!("out/{sheet}-{number:03}.md"))));
    ((1..=count).map(read).collect(), ran.err)
}

fn lesson(pages: &[(&str, &str, &str)]) -> String {
    let page = |(number, (prose, program, exercise)): (usize, &(&str, &str, &str))| {
        let program =
            if program.is_empty() { String::new() } else { format!("```prolog program p{number}\n{program}```\n") };
        format!("## Page\n\n{prose}\n\n{program}\n```exercise {exercise}\nid: e{number}\n```\n\n### Hint\n\nLook.\n\n")
    };
    "---\nhornbook-lesson: 1\nid: own\n---\n\n# Own\n\n".to_owned() + &(1..).zip(pages).map(page).collect::<String>()
}

#[test]
fn a_lessons_variants_have_other_names_and_their_own_solutions() {
    let (sheets, _) = variants(LESSON, 6);
    let program = |problems: &[String]| problems.iter().find(|line| line.starts_with("1  owns(")).unwrap().clone();
    assert_eq!(BTreeSet::from_iter(sheets.iter().map(|[problems, _]| program(problems))).len(), 6);
    assert_eq!(BTreeSet::from_iter(sheets.iter().map(|[problems, _]| problems.last())).len(), 6);
    for [problems, solutions] in &sheets {
        let first = solutions.iter().find(|line| line.get(1..4) == Some(" = ")).unwrap();
        assert!(program(problems).starts_with(&format!("1  owns({},", &first[4..])), "{solutions:?}");
        assert_has(solutions, &["Seed 1.", "A call of an undefined predicate fails."]);
        assert!(!problems.concat().contains("Seed"));
    }
}

#[test]
fn a_variant_of_a_cut_question_is_the_same_question() {
    let program = "% p is for picking.\np(X) :- q(X), !, r(X).\np(d).\nq(a).\nq(b).\nr(a).\nr(c).\n";
    let (sheets, _) = variants(&lesson(&[("Show your working.", program, "cut\nquery: p(X)")]), 8);
    let mut orders = BTreeSet::new();
    let titled = lesson(&[("", program, "cut\nquery: p(X)")]).replace("## Page", "## About `p`");
    assert_eq!(variants(&titled, 1).0[0][0][1], "1. Exercise");
    for [problems, solutions] in &sheets {
        assert_has(problems, &["Show your working."]);
        let listing = &problems[3];
        assert!(listing.lines().count() == 6 && listing.contains(", !, ") && !listing.contains('%'), "{listing}");
        orders.insert(listing.lines().position(|line| line.contains('!')));
        // Only with the rule before the fact does the cut still prune two branches.
        assert_eq!(solutions.last().unwrap().matches("pruned by the cut").count(), 2, "{solutions:?}");
    }
    assert!(orders.len() > 1, "the clauses never move");
}

#[test]
fn a_variant_keeps_what_a_rule_depends_on_and_drops_prose_that_may_be_wrong() {
    let program = "len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.\n";
    let (sheets, _) = variants(&lesson(&[("Mind the second clause.", program, "answers\nquery: len([a,7], N)")]), 5);
    for [problems, solutions] in &sheets {
        assert!(!problems.concat().contains("second clause"), "{problems:?}");
        assert!(solutions.iter().any(|line| line.ends_with(" = 2")), "{solutions:?}");
    }
    assert!(sheets.iter().any(|[problems, _]| !problems.concat().contains(",7]")));
}

#[test]
fn an_exercise_on_domains_varies_too() {
    let page = ("", ":- use_module(library(clpfd)).\n", "domains\nquery: X in 1..5, Y in 2..4, X #> Y");
    let (sheets, said) = variants(&lesson(&[page]), 3);
    assert!(!said.contains("The same on every sheet"), "{said}");
    assert_eq!(BTreeSet::from_iter(sheets.iter().map(|[problems, _]| problems.last())).len(), 3);
}

#[test]
fn the_exercises_that_could_not_vary_are_named_with_the_reason() {
    let essay = ("Why?", "", "text");
    let bare = ("", "", "mgu\nleft: one(two)\nright: one(three)");
    let proof = ("", "", "refutation\nformula: p(a), forall X (p(X) -> q(X)) |- q(a)");
    let (sheets, said) = variants(&lesson(&[essay, proof, bare]), 2);
    assert_ne!(sheets[0][0][1..], sheets[1][0][1..]);
    let report = "The same on every sheet: 2 of 3 exercises.\n  1. e1: its question is in the lesson's own words.\n  \
        3. e3: it has no names, constants or clauses to exchange.\n";
    assert!(said.starts_with(report), "{said}");

    let folder = Folder::with(&[("l.md", &lesson(&[essay]))]);
    let refusal = folder.run(&["lesson", "worksheet", "l.md", "--variants", "2"]);
    assert!(refusal.status == 2 && refusal.err.contains("--practice"), "{refusal:?}");
    let json = folder.run(&["lesson", "worksheet", "l.md", "--seed", "2", "-o", "l.tex", "--json"]).json();
    assert_eq!(json["unvaried"][0]["id"], "e1");
}

#[test]
fn an_exam_paper_has_a_name_line_room_to_answer_and_a_total() {
    let folder = Folder::with(&[("pets.md", LESSON)]);
    assert_eq!(folder.run(&["lesson", "worksheet", "pets.md", "--exam", "-o", "exam.md"]).status, 0);
    let paper = shown(&folder.read("exam.md"));
    assert!(
        paper[1].starts_with("Name: ____") && paper.last().unwrap().starts_with("Total, out of 3: __"),
        "{paper:?}"
    );
    assert_has(&paper, &["2 questions, for a total of 3 marks.", "2. Terms (1 mark)"]);
    assert_eq!(paper.iter().filter(|block| block.starts_with("\n\n\n\n\n\n")).count(), 2);
    assert!(!folder.read("exam-solutions.md").contains("Name:"));
    let latex = folder.run(&["lesson", "worksheet", "--count", "3", "--seed", "1", "--exam"]).out;
    assert_eq!((latex.matches("\\framebox").count(), latex.matches("(1 mark)").count()), (3, 3));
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
