//! Reading, checking and packing lesson files.

use hornbook::lesson::{self, Lesson, check, pack};

use super::{SAMPLE, read, with_page};

fn mistakes(text: &str) -> Vec<String> {
    let found = read(text).map_or_else(|mistakes| mistakes, |lesson| check(&lesson));
    found.iter().map(|mistake| format!("{}: {}", mistake.line, mistake.message)).collect()
}

#[test]
fn the_built_in_course_passes_its_check_and_has_no_weakness() {
    let course = lesson::course();
    assert!(!course.is_empty());
    for source in course {
        let lesson = Lesson::read(&source).unwrap();
        assert_eq!([check(&lesson), lesson::weaknesses(&lesson)].concat(), [], "{}", source.name());
        assert!(lesson.part.is_some());
    }
}

#[test]
fn the_sample_and_the_manuals_lesson_pass() {
    let manual = include_str!("../../../docs/writing-lessons.md").split("````").nth(1).unwrap();
    let manual = manual.strip_prefix("markdown\n").unwrap();
    assert_eq!(mistakes(manual), [""; 0]);
    assert_eq!(hornbook::lesson::weaknesses(&read(manual).unwrap()), []);
    assert_eq!(mistakes(SAMPLE), [""; 0]);
}

#[test]
fn a_mistake_is_reported_on_its_line() {
    let write = |starter: &str, solution: &str| {
        format!(
            "```exercise write\nid: w\ndefine: p/1\n```\n```prolog starter\n{starter}\n```\n```tests\n?- p(X).\n```\n### Hint\nh\n```prolog solution\n{solution}\n```"
        )
    };
    let cases = [
        ("```exercise guess\nid: a\n```".into(), "8: there is no kind of exercise `guess`"),
        ("```exercise mgu\nid: a\nleft: a\nrigth: b\n```".into(), "11: rigth: there is no such field"),
        ("```exercise mgu\nid: a\nleft: a\nright: b\n```".into(), "8: this exercise needs a `### Hint`"),
        ("```live unify\nleft: f(\nright: b\n```".into(), "9: left:"),
        ("```live tree\nprogram: none\nquery: p\n```".into(), "9: this lesson has no `prolog program none`"),
        ("```prolog program p\np(a).\np(b) q.\n```\n```live tree\nquery: p(X)\n```".into(), "10: "),
        (
            "```prolog program p\np :- p.\n```\n```exercise tree\nid: a\nquery: p\n```\n### Hint\nh".into(),
            "13: query: this search is endless",
        ),
        ("- ```exercise mgu\n  id: a\n  ```".into(), "8: this block cannot stand in a list"),
        ("### Hint\nh".into(), "8: hints and solutions follow an exercise"),
        (write("p(a).", "p(a)."), "12: the starter passes every test"),
        (write("", "p(X) :- p(X)."), "16: the solution fails this test"),
        (
            write("", "p(X) :- X is 1."),
            "20: the solution calls `is/2` (line 1), which the exercise does not allow: add it",
        ),
    ];
    for (page, start) in cases {
        let found = mistakes(&with_page(&page));
        assert!(found.len() == 1 && found[0].starts_with(start), "{page}\n{found:?}");
    }
    assert!(mistakes(&SAMPLE.replace("lesson: 1", "lesson: 2"))[0].contains("needs a newer Hornbook"));
    assert!(mistakes("")[0].starts_with("1: a lesson starts with"));
}

#[test]
fn the_students_copy_keeps_no_secret_and_still_marks() {
    let packed = pack(&read(SAMPLE).unwrap()).unwrap();
    assert_eq!(packed, include_str!("../../samples/version-1.student.md"));
    assert!(["Solution", "app(Rest", "secret", "before the fact"].iter().all(|secret| !packed.contains(secret)));
    assert_eq!(mistakes(&packed), [""; 0]);
    let copy = read(&packed).unwrap();
    let task = copy.exercises().find(|exercise| exercise.id == "write").unwrap().task(Default::default()).unwrap();
    assert!(task.mark(&[], "reverse(L, L).").is_err());
    assert!(task.mark(&[], "reverse([],[]). reverse([H|T],R) :- reverse(T,S), app(S,[H],R).").is_ok());
}

#[test]
fn prose_is_wrapped_with_its_lists_and_code() {
    let markdown = "One *two* `three` four five.\n\n1. six seven eight nine\n2. ten\n\n```prolog\np(X).\n```\n\n| a | b |\n|-|-|\n| cc | d |";
    let lines: Vec<String> = hornbook::doc::render::cells::rows(&hornbook::doc::prose(markdown), 20)
        .iter()
        .map(|line| line.to_string().trim_end().into())
        .collect();
    assert_eq!(
        lines.join("\n"),
        "One two three four\nfive.\n\n1. six seven eight\n   nine\n2. ten\n\n  p(X).\n\na   b\ncc  d"
    );
}
